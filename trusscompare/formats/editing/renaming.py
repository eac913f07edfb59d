"""Giving a joint the name that the book has for it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ...text.ids import splits
from ..grammar.statements import Joint, Member, Members, Place, Properties, Ref, Statement, Way
from .document import mapped
from .draft import Draft, Stated
from .members import joiner_in, named_like
from .work import Refused, Work

_LONGEST = 20
_NAME = re.compile(r"[\w′]+")
_JOINT_IN: dict[type, str] = {Joint: "name", Place: "joint", Way: "toward", Properties: "hinged_at"}


def rename_joint(work: Work, old: str, new: str) -> None:
    """Members that are spelt from it follow. A joint that has the new name takes the old one."""
    draft = work.draft
    if not re.fullmatch(r"[\w′]+", new) or len(new) > _LONGEST:
        raise Refused(f"A name is up to {_LONGEST} letters and digits, with no space.")
    if not draft.tables["nodes"].has("id"):
        raise Refused("The joints are numbered by their order. Give them an id column first.")
    joints = {old: new}
    if new in draft.joints and new != old:
        joints[new] = old
        work.notes.append(f"The joint that was {new} is now {old}.")
    work.changes = {stated: (statement,) for stated, statement in with_joints_renamed(draft, joints)}
    assert draft.understood is not None
    for line in {asked.line for asked in draft.understood.questions}:
        text = draft.lines[line - 1]
        work.splices.append((line, (0, len(text)), _NAME.sub(partial(_renamed_in_question, draft, joints), text)))
    work.step(follows=lambda statement: True)


def _renamed_in_question(draft: Draft, joints: Mapping[str, str], word: re.Match[str]) -> str:
    """A joint, or a member that is spelt from two. A number is a joint only after "at", "of", "from" or "joint"."""
    name = word[0]
    before = word.string[: word.start()]
    is_distance = re.match(r"[ .]?[\w%]* from\b", word.string[word.end() :]) is not None
    is_a_place = re.search(r"(?:\b(?:at|of|from|joints?|nodes?) |-)$", before) and not is_distance
    if name in draft.joints and (is_a_place or word.string.startswith("-", word.end()) or name[0].isupper()):
        return joints.get(name, name)
    if not name.isdigit() and (ends := splits(name, draft.joints, any_case=False)):
        return "".join(joints.get(end, end) for end in ends[0])
    return name


def with_joints_renamed(draft: Draft, joints: Mapping[str, str]) -> list[tuple[Stated, Statement]]:
    """Every statement, as it would then be."""

    def joint(name: str) -> str:
        index = draft.scene.joints.near(name)
        return name if index is None else joints.get(draft.joints[index], name)

    def member(before: Member) -> Member:
        after = Member(before.id, joint(before.first), joint(before.second))
        if after == before or joiner_in(before) is None:
            return after
        return named_like(before, after.first, after.second, ())

    rows = [stated.statement for stated in draft.stated if isinstance(stated.statement, Members)]
    ids = {each.id: member(each).id for row in rows for each in row.members}

    def renamed(part: object) -> object:
        if isinstance(part, Joint | Place | Way | Properties):
            field = _JOINT_IN[type(part)]
            return replace(part, **{field: joint(getattr(part, field))})  # type: ignore[arg-type]
        if isinstance(part, Ref) and part.kind in ("joint", "between"):
            return Ref(part.kind, joint(part.name), joint(part.second))
        if isinstance(part, Ref) and part.kind == "member":
            return Ref("member", ids.get(part.name, part.name))
        return member(part) if isinstance(part, Member) else part

    return [(stated, mapped(stated.statement, renamed)) for stated in draft.stated]
