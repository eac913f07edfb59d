"""A new joint on a member makes two of it, which together have its properties and carry its loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import listed, quoted
from ..document.expression import parse_text
from ..grammar.statements import Joint, LineLoad, Load, Member, Members, Misfit, Ref, Statement, Value, values_in
from .amounts import amount, apart, is_arithmetic, parameters_in, worked_out
from .arrows import SQUARE, arrows_of
from .draft import Draft, Stated, along
from .joints import into_the_plane, new_joint, point_at
from .members import joiner_in, named_like, renumber
from .properties import set_property
from .subjects import SETS, about_only, less_members, member_refs
from .work import Refused, Work

_ON_THE_LINE = 1e-6  # of a member's length
Halves = dict[int, tuple[str, str]]  # what the two halves of each member are called


def members_through(draft: Draft, point: Floats) -> list[int]:
    """Those that pass through it, and do not end there."""
    starts, ends = (draft.points[draft.scene.ends[:, k]] for k in range(2))
    shares, offsets = along(starts, ends, point)
    return np.flatnonzero((offsets < _ON_THE_LINE) & (shares > _ON_THE_LINE) & (shares < 1 - _ON_THE_LINE)).tolist()


def add_joint(work: Work, place: Sequence[Value]) -> str:
    """And give its name. It splits every member that it lies on."""
    point = point_at(work.draft, place)
    if point[1]:
        into_the_plane(work)
    joint = new_joint(work.draft, place)
    _cut_members(work, point, joint.name, [joint])
    return joint.name


def split_at(work: Work, joint: str) -> None:
    """The members that pass through a joint."""
    _cut_members(work, work.draft.point_of(joint), joint, [])


def _cut_members(work: Work, point: Floats, joint: str, added: list[Joint]) -> None:
    draft = work.draft
    crossed = members_through(draft, point)
    for one, other in combinations(crossed, 2):
        if along(*draft.points_of(one), np.array(draft.points_of(other)))[1].max() < _ON_THE_LINE:
            raise Refused("Two members lie on top of each other there. Delete one before splitting the other.")
    if draft.sketch and draft.sketch.members.spring[crossed].any():
        raise Refused("That is a spring, and its two halves would not have its k. Delete it, and draw two.")
    _set_misfits_apart(work, crossed)
    hinges = {draft.ends[member]: hinge for member in crossed if (hinge := draft.word_of(member, "hinge"))}
    for ends in hinges:
        set_property(work, [work.draft.ends.index(ends)], "hinge", "")
    work.added += added
    _split(work, point, joint)
    for (first, second), hinge in hinges.items():
        for ends, end in (((first, joint), "from"), ((joint, second), "to")):
            set_property(work, [work.draft.ends.index(ends)], "hinge", end if hinge in (end, "both") else "none")


def _set_misfits_apart(work: Work, crossed: list[int]) -> None:
    """In the member's own row, each half would have the whole of it."""
    draft = work.draft
    for stated in dict.fromkeys(draft.about(member, Members)[0] for member in crossed):
        row = stated.statement
        assert isinstance(row, Members)
        if misfits := [part for part in row.said if isinstance(part, Misfit)]:
            work.changes[stated] = (replace(row, said=tuple(part for part in row.said if part not in misfits)),)
            work.added += [replace(misfit, on=member_refs(draft, stated.members)) for misfit in misfits]
    if work.changes:
        work.step()


def _split(work: Work, point: Floats, joint: str) -> None:
    draft = work.draft
    crossed = members_through(draft, point)
    halves = _halve_members(work, crossed, joint)
    loads = []
    for stated in draft.stated:
        statement = stated.statement
        if not stated.members or isinstance(statement, Joint | Members):
            continue
        is_crossed = not set(crossed).isdisjoint(stated.members)
        if isinstance(statement, Misfit) and is_crossed:
            work.changes[stated] = (*less_members(draft, stated, crossed), *_misfits(draft, stated, halves, point))
        elif not isinstance(statement, Load | LineLoad):
            if is_crossed:
                work.changes[stated] = _on_halves(draft, statement, halves)
        elif (is_crossed and not _suits_halves(statement)) or not statement.on:  # `at 2 m` would move with a beam's end
            work.changes[stated] = less_members(draft, stated, crossed)
            loads.append(stated)
    renumber(work, [name for k, whole in enumerate(draft.members) for name in halves.get(k, [whole])])
    if loads:
        unloaded = work.printed()
        lost: list[str] = []
        for stated in loads:
            shares = tuple(_shares(draft, unloaded, stated, crossed, joint))
            work.changes[stated] += shares
            lost += _arithmetic_lost(draft, stated, shares or work.now(stated))
        if lost:
            shown = listed([quoted(text) for text in dict.fromkeys(lost)])
            work.ask(f"This would put plain numbers in the place of {shown}.", {"yes": "Replace"})
    on_crossed = {stated.statement for member in crossed for stated in draft.about(member)}
    work.step(follows=lambda statement: statement in on_crossed)


def _halve_members(work: Work, crossed: list[int], joint: str) -> Halves:
    """The halves take the member's place in its row. The first keeps an id that is not spelt from its joints."""
    draft = work.draft
    taken = list(draft.members)
    halves: Halves = {}
    for stated in dict.fromkeys(draft.about(member, Members)[0] for member in crossed):
        row = stated.statement
        assert isinstance(row, Members)
        members: list[Member] = []
        for k, whole in zip(stated.members, row.members, strict=True):
            if k not in crossed:
                members.append(whole)
                continue
            first = whole._replace(second=joint)
            if joiner_in(whole) is not None:
                first = named_like(whole, whole.first, joint, taken)
            second = named_like(whole, joint, whole.second, taken)
            members += [first, second]
            taken += filter(None, [first.id, second.id])
            halves[k] = (first.id or draft.members[k], second.id or f"{draft.members[k]} after {joint}")
        work.changes[stated] = (replace(row, members=tuple(members)),)
    return halves


def _on_halves(draft: Draft, statement: Statement, halves: Halves) -> tuple[Statement, ...]:
    """Properties, heat and weight are those of both."""
    assert not isinstance(statement, Joint | Members)
    refs: list[Ref] = []
    for ref in statement.on or [Ref("all")]:
        members = draft.scene.members_in((ref,), statement)
        if ref.kind in SETS or halves.keys().isdisjoint(members):
            refs.append(ref)
            continue
        for member in members:
            refs += [Ref("member", name) for name in halves.get(member, ())] or member_refs(draft, [member])
    return (statement,) if refs == [Ref("all")] else about_only(statement, refs)


def _misfits(draft: Draft, stated: Stated, halves: Halves, point: Floats) -> Iterator[Misfit]:
    """Each half has its share by length, so that the new joint moves as that point of the member did."""
    whole = stated.statement
    assert isinstance(whole, Misfit)
    size = amount(draft, whole.size, units.LENGTH, stated.said.unit)
    for member in sorted(halves.keys() & stated.members):
        first = float(along(*draft.points_of(member), point)[0])
        for name, share in zip(halves[member], (first, 1 - first), strict=True):
            part = worked_out(draft, share * draft.number(size, units.LENGTH), units.LENGTH, size.unit)
            if parameters_in(draft, size):
                part = replace(parse_text(f"{share:.12g}*({size.text})", draft.tables.names), unit=size.unit)
            yield replace(whole, on=(Ref("member", name),), size=part)


def _suits_halves(load: Load | LineLoad) -> bool:
    """An even load on a group, or on all members, is still that."""
    is_even = isinstance(load, LineLoad) and not (load.last or load.start or load.end or load.length or load.is_total)
    return is_even and all(ref.kind in SETS for ref in load.on)


def _shares(before: Draft, after: Draft, stated: Stated, crossed: list[int], joint: str) -> Iterator[Statement]:
    """A load on a member is the same load on the line between that member's ends, which the reader shares out."""
    in_columns = bool(stated.said.header)
    for whole in arrows_of(before, stated.statement, stated.said.unit):
        if whole.on not in crossed:
            continue
        line = (Ref("between", *before.ends[int(whole.on)]),)
        for arrow in arrows_of(after, replace(whole.statement(before, in_columns), on=line)):
            member = int(arrow.on)
            is_at_end = arrow.at and arrow.extent(after)[0] > (1 - 1e-10) * after.length_of(member)
            if is_at_end and after.ends[member][1] == joint and arrow.way not in SQUARE:
                arrow = replace(arrow, on=joint, at=None)
            yield arrow.statement(after, in_columns)


def _arithmetic_lost(draft: Draft, stated: Stated, shares: Sequence[Statement]) -> Iterator[str]:
    """What the shares of a load no longer say, and each parameter that a size worked out at the cut does not follow."""
    whole = stated.statement
    assert isinstance(whole, Load | LineLoad)
    clause = draft.lines[stated.said.line - 1][stated.said.start : stated.said.end]
    kept = [value.text for value in values_in(tuple(shares)) if is_arithmetic(value)]
    typed = {"0", *(apart(value).text.lstrip("-−") for value in values_in(whole))}
    sizes = values_in(tuple((share.size, share.last) for share in shares if isinstance(share, LineLoad)))
    at_the_cut = [size for size in sizes if size.text.lstrip("-−") not in typed]
    for value in values_in(whole):
        is_kept = any(value.text.lstrip("-−") in text for text in kept)
        is_followed = all(parameters_in(draft, value) <= parameters_in(draft, size) for size in at_the_cut)
        is_frozen = not is_followed and value is not whole.way.angle
        if is_arithmetic(value) and value.span != (0, 0) and (is_frozen or not is_kept):
            yield value.text if value.text in clause else clause  # midspan is a share of 1/2
