"""Making one joint of two, or of a joint and the member that passes it. A rounded number may leave them just apart."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model import Floats
from ...text import units
from ..grammar.statements import Hinge, Joint, Members, Ref, Settlement, Support, Value
from .amounts import size_of, symbol_for
from .draft import Draft, along
from .joints import coordinate_unit, coordinates_for, joint_near, move_joint, point_at, set_place
from .members import follows_members, remove_members
from .renaming import with_joints_renamed
from .request import Request
from .splitting import add_joint, members_through, split_at
from .subjects import less_joint
from .work import Refused, Work

_ROUNDED = 1.5e-3  # of a typed length: as near as three or four figures come
_NEAR = 0.02  # of a length: near enough to ask
_CLEAR = 0.03  # of a member's length, from its ends


class Miss(NamedTuple):
    """What lies very near a point."""

    other: str | int  # a joint, or a member
    point: Floats  # of that
    gap: float

    def called(self, draft: Draft) -> str:
        return f"joint {self.other}" if isinstance(self.other, str) else f"member {draft.members[self.other]}"

    def distance(self, draft: Draft) -> str:
        return _shown(draft, self.gap, 2)


def _shown(draft: Draft, length: float, figures: int) -> str:
    unit = coordinate_unit(draft)
    number = length / size_of(draft, unit, units.LENGTH)
    return f"{number:.{figures}g} {symbol_for(draft, units.LENGTH) or unit}".strip()


def _nearest(draft: Draft, point: Floats, within: float, joint: str) -> Miss | None:
    """Other than this joint and its members. A joint outranks a member."""
    own = draft.scene.joint(joint)
    gaps = np.linalg.norm(draft.points - point, axis=1)
    gaps[own] = np.inf
    if gaps.min() <= within:
        return Miss(draft.joints[gaps.argmin()], draft.points[gaps.argmin()], float(gaps.min()))
    starts, ends = (draft.points[draft.scene.ends[:, k]] for k in range(2))
    shares = along(starts, ends, point)[0]
    feet = starts + shares[:, None] * (ends - starts)
    gaps = np.linalg.norm(feet - point, axis=1)
    gaps[(np.abs(shares - 0.5) > 0.5 - _CLEAR) | (draft.scene.ends == own).any(axis=1)] = np.inf
    if gaps.min(initial=np.inf) <= within:
        return Miss(int(gaps.argmin()), feet[gaps.argmin()], float(gaps.min()))
    return None


def _on_line(draft: Draft, miss: Miss, start: Floats, end: Floats) -> Floats:
    """Where a line meets the member, so that it keeps its angle. Or else the nearest point."""
    if isinstance(miss.other, str):
        return miss.point
    first, second = draft.points_of(miss.other)
    normal = (second - first)[::-1] * [1, -1]
    toward = float((end - start) @ normal)
    if abs(toward) < 0.1 * np.linalg.norm(end - start) * np.linalg.norm(normal):
        return miss.point
    return start + (end - start) * float((first - start) @ normal) / toward


def typed_end(work: Work, start: str, place: Sequence[Value]) -> str:
    """The joint at the end of a typed member, which is taken to what it only just misses."""
    draft = work.draft
    point = point_at(draft, place)
    length = float(np.linalg.norm(point - draft.point_of(start)))
    miss = _nearest(draft, point, _NEAR * length, start)
    if not miss or miss.gap <= 1e-9 * length:
        return joint_near(draft, point) or add_joint(work, place)
    question = f"That ends {miss.distance(draft)} from {miss.called(draft)}."
    if miss.gap > _ROUNDED * length and work.ask(question, {"join": "Join them", "yes": "Leave them apart"}) == "yes":
        return joint_near(draft, point) or add_joint(work, place)
    point = _on_line(draft, miss, draft.point_of(start), point)
    exact = _shown(draft, float(np.linalg.norm(point - draft.point_of(start))), 6)
    work.notes.append(f"It is joined to {miss.called(draft)}, which makes it {exact} long.")
    return joint_near(draft, point) or add_joint(work, coordinates_for(draft, point))


def near_misses(draft: Draft) -> Iterator[tuple[str, Miss]]:
    """Each joint that all but lies on an earlier one, or on a member."""
    lengths = np.linalg.norm(np.diff(draft.points[draft.scene.ends], axis=1)[:, 0], axis=1)
    shortest = np.full(len(draft.joints), lengths.max(initial=0))
    np.minimum.at(shortest, draft.scene.ends, lengths[:, None])
    for k, joint in enumerate(draft.joints):
        miss = _nearest(draft, draft.points[k], _NEAR / 2 * shortest[k], joint)
        if not miss or _would_double(draft, joint, miss.other):
            continue
        if isinstance(miss.other, int) or draft.scene.joint(miss.other) < k:
            yield joint, miss


def _would_double(draft: Draft, joint: str, other: str | int) -> bool:
    """Whether a half of the member would lie on one that the joint has already."""
    neighbours = {end for member in draft.members_at(joint) for end in draft.ends[member]}
    return isinstance(other, int) and not neighbours.isdisjoint(draft.ends[other])


def join(work: Work, request: Request) -> str:
    """A joint, to what it nearly lies on."""
    draft = work.draft
    joint = request.joint(draft)
    miss = dict(near_misses(draft)).get(joint)
    if not miss:
        raise Refused(f"Nothing lies at {joint} now.")
    if isinstance(miss.other, str):
        return _merge(work, joint, miss.other)
    others = [end for member in draft.members_at(joint) for end in draft.ends[member] if end != joint]
    point = _on_line(draft, miss, draft.point_of(others[0]), draft.point_of(joint)) if others else miss.point
    if not members_through(draft, draft.point_of(joint)):
        set_place(work, joint, dict(enumerate(coordinates_for(draft, point))))
    split_at(work, joint)
    return joint


def put_joint(work: Work, joint: str, point: Floats, typed: dict[int, Value] | None = None) -> str:
    """Where it is dragged or `typed` to. If something is there, the user is asked whether they are to be joined."""
    other = joint_near(work.draft, point)
    if other and other != joint:
        work.ask(f"Joint {other} is there already.", {"join": f"Join {joint} to it"})
        return _merge(work, joint, other)
    if typed:
        set_place(work, joint, typed)
    else:
        move_joint(work, joint, point)
    draft = work.draft
    crossed = members_through(draft, point)
    if crossed and not any(_would_double(draft, joint, member) for member in crossed):
        question = f"That puts {joint} on member {draft.members[crossed[0]]}."
        if work.ask(question, {"join": "Join them", "yes": "Leave them apart"}) == "join":
            split_at(work, joint)
    return joint


def _merge(work: Work, gone: str, kept: str) -> str:
    """The members and loads of one joint go to another."""
    draft = work.draft
    if not draft.tables["nodes"].has("id") and gone != draft.joints[-1]:
        raise Refused("The joints are numbered by their order, so the later ones would change. Give them an id column.")
    reached = {kept, *(end for member in draft.members_at(kept) for end in draft.ends[member])}
    needless = [member for member in draft.members_at(gone) if set(draft.ends[member]) - {gone} <= reached]
    for member in needless:
        if any(not follows_members(each.statement) for each in draft.about(member)[1:]):
            name = draft.members[member]
            raise Refused(f"Member {name} would be left over, and has loads or properties. Delete it first.")
    remove_members(work, needless)
    for kinds in ((Support, Settlement), (Hinge,)):
        if draft.about(kept, kinds[0]) and draft.about(gone, kinds[0]):
            work.notes.append(f"{kept} keeps its own {kinds[0].__name__.lower()}, and that of {gone} is removed.")
            work.changes |= {stated: less_joint(draft, stated, gone) for stated in draft.about(gone, *kinds)}
    work.step(follows_members)
    draft = work.draft
    for stated, statement in with_joints_renamed(draft, {gone: kept}):
        work.changes[stated] = (statement,)
        if not isinstance(statement, Joint | Members) and statement.on.count(Ref("joint", kept)) > 1:
            once = replace(statement, on=tuple(dict.fromkeys(statement.on)))
            work.changes[stated] = (once, replace(statement, on=(Ref("joint", kept),)))
    work.changes[draft.about(gone, Joint)[0]] = ()
    work.step(follows=lambda statement: True)
    work.notes.append(f"{gone} is now one joint with {kept}.")
    return kept
