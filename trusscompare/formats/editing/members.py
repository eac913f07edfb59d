"""Adding and removing members, and keeping up with the numbers that the reader gives them."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...text.ids import JOINERS
from ...text.words import listed, quoted
from ..grammar.statements import Joint, Load, Member, Members, Properties, Ref, Refs, Settlement, Statement, Value
from .document import mapped
from .draft import Draft, is_on_all, is_on_joints
from .joints import next_names
from .keywords import set_default
from .properties import own_value
from .subjects import SETS, less_joint, less_members, member_refs
from .work import Work

_LONGEST_LIST = 40  # characters in a row of members, past which the next begins another


def joiner_in(member: Member) -> str | None:
    """What stands between the joints in an id that is spelt from them."""
    ends = [(member.first, member.second), (member.second, member.first)]
    spellings = {f"{first}{mark}{second}".casefold(): mark for first, second in ends for mark in ("", *JOINERS)}
    return None if member.id.isdigit() else spellings.get(member.id.casefold())


def named_like(like: Member, first: str, second: str, taken: Sequence[str]) -> Member:
    joiner = joiner_in(like)
    if joiner is None:
        return Member(like.id and next(next_names(sorted(taken, key=lambda name: (len(name), name)))), first, second)
    is_plain = len(first + second) == 2 and (first + second).isalpha() and first + second not in taken
    return Member(first + (joiner or "-" * (not is_plain)) + second, first, second)


def follows_members(statement: Statement) -> bool:
    """Whether it is about all members, or a group, whichever those come to be."""
    return not is_on_joints(statement) and (
        is_on_all(statement) or any(ref.kind in SETS for ref in getattr(statement, "on", ()))
    )


def add_member(work: Work, first: str, second: str, kind: str) -> None:
    """`kind` is "bar" or "beam". The first member of a file sets the default."""
    if not work.draft.ends and _needs_its_type(work.draft, kind):
        set_default(work, "type", kind)
    draft = work.draft
    values: dict[str, Value | str] = {"type": kind} if _needs_its_type(draft, kind) else {}
    values |= _of_a_neighbour(work, {first, second}, kind)
    rows = [stated for stated in draft.stated if isinstance(stated.statement, Members)]
    last = rows[-1].statement if rows else Members((Member("AB", "A", "B"),))
    assert isinstance(last, Members)
    member = named_like(
        last.members[-1], first, second, [*draft.members, *draft.joints * (joiner_in(last.members[-1]) == "")]
    )
    is_listed = any(len(row.members) > 1 for row in rows) or (len(draft.ends) == 1 and joiner_in(member) is not None)
    is_open = is_listed and not (values or last.said or last.group or rows[-1].said.header)
    if is_open and rows[-1].said.end - rows[-1].said.start <= _LONGEST_LIST and not rows[-1].said.passage.implies:
        work.changes[rows[-1]] = (replace(last, members=(*last.members, member)),)
    else:
        work.added.append(Members((member,), (Properties(values=tuple(values.items())),) * bool(values)))
    work.step(follows=lambda statement: is_on_all(statement) and not is_on_joints(statement))


def _needs_its_type(draft: Draft, kind: str) -> bool:
    return (draft.word_of(None, "type") == "beam") != (kind == "beam")


def _of_a_neighbour(work: Work, ends: set[str], kind: str) -> dict[str, Value]:
    """What every other member of its kind has of its own, with no default to take. Springs and rigid ones need none."""
    draft = work.draft
    has_section = (k for k in range(len(draft.ends)) if "k" not in draft.own(k) and draft.word_of(k, "type") != "rigid")
    members = list(has_section)
    peers = [member for member in members if (draft.word_of(member, "type") == "beam") == (kind == "beam")] or members
    if not peers:
        return {}
    neighbour = max(peers, key=lambda member: (bool(set(draft.ends[member]) & ends), member))
    copied = {}
    for name in draft.own(neighbour):
        is_needed = name not in draft.tables.keywords and all(name in draft.own(peer) for peer in peers)
        if is_needed and (value := own_value(draft, neighbour, name)):
            copied[name] = value
    if copied:
        work.notes.append(f"The new member has the {listed(list(copied))} of member {draft.members[neighbour]}.")
    return copied


def drop_what_turns(work: Work, gone: Collection[int], deleted_joint: str = "") -> None:
    """A joint that is to lose its last beam can keep no couple, and no settlement that turns it."""
    for joint in dict.fromkeys(end for member in gone for end in work.draft.ends[member] if end != deleted_joint):
        draft = work.draft
        if any(draft.takes_moment(member) for member in draft.members_at(joint) if member not in gone):
            continue
        for stated in draft.about(joint, Load, Settlement):
            old = stated.statement
            if isinstance(old, Settlement) and any(move.is_rotation for move in old.movements):
                moves = tuple(move for move in old.movements if not move.is_rotation)
                rest = (replace(old, on=(Ref("joint", joint),), movements=moves),) * bool(moves)
                work.changes[stated] = (*less_joint(draft, stated, joint), *rest)
            elif isinstance(old, Load) and old.kind == "couple":
                work.changes[stated] = less_joint(draft, stated, joint)
        if work.changes:
            work.notes.append(f"No beam is left at {joint}, so the couple or rotation given there was removed.")
            work.step()


def remove_members(work: Work, gone: Collection[int]) -> None:
    """With all that is said of them. The step is left to be taken."""
    draft = work.draft
    for stated in dict.fromkeys(stated for member in gone for stated in draft.about(member)):
        statement = stated.statement
        if isinstance(statement, Members):
            left = tuple(one for k, one in zip(stated.members, statement.members, strict=True) if k not in gone)
            work.changes[stated] = (replace(statement, members=left),) * bool(left)
        else:
            work.changes[stated] = less_members(draft, stated, gone, keeps=SETS)
    for stated in list(work.changes):
        for row in work.now(stated):
            if isinstance(row, Members) and row.group and len(row.members) == 1:
                work.changes[stated] = (replace(row, group=""),)  # over one member, a label would be its id
                work.notes.append(f"The group {quoted(row.group)} would have one member left, so its label is removed.")
                _name_members_of(work, row.group, gone)
    renumber(work, [name for member, name in enumerate(draft.members) if member not in gone])


def _name_members_of(work: Work, group: str, gone: Collection[int]) -> None:
    """In each row that is about the group."""
    draft = work.draft

    def named(ref: Ref, row: Statement) -> Refs:
        if ref.kind != "group" or ref.name.casefold() != group.casefold():
            return (ref,)
        return member_refs(draft, (member for member in draft.scene.members_in((ref,), row) if member not in gone))

    for stated in draft.stated:
        work.changes[stated] = tuple(
            row if isinstance(row, Joint | Members) else replace(row, on=sum((named(ref, row) for ref in row.on), ()))
            for row in work.now(stated)
        )


def renumber(work: Work, names: Sequence[str]) -> None:
    """Members with no id are numbered by their places. `names` are what the changes call those that will be there."""
    rows = [row for stated in work.draft.stated for row in work.now(stated) if isinstance(row, Members)]
    members = [member for row in rows for member in row.members]
    new = {name: str(k) for k, (name, member) in enumerate(zip(names, members, strict=True), 1) if not member.id}

    def renumbered(part: object) -> object:
        if isinstance(part, Ref) and part.kind == "member":
            return Ref("member", new.get(part.name, part.name))
        return part

    if new:
        for stated in work.draft.stated:
            if stated.members and not isinstance(stated.statement, Members):
                work.changes[stated] = mapped(work.now(stated), renumbered)
