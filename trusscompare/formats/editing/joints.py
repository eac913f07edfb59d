"""Naming, placing and moving a joint."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_lowercase, ascii_uppercase

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import listed
from ..build.structure import turn
from ..cells import ZERO
from ..document.expression import parse_text
from ..document.header import unit_in_heading
from ..grammar.statements import Joint, LineLoad, Load, Members, Value, values_in
from .amounts import amount, in_words, is_arithmetic, model_unit, worked_out
from .document import header_of
from .draft import Draft, along
from .sliding import keep_loads_in_place
from .subjects import less_members
from .work import Work

_SAME_PLACE = 1e-5  # of the structure's size
_SHORT = 8  # characters of a number that needs no arithmetic to explain it
_LONGEST_SUM = 24


def next_names(taken: Sequence[str]) -> Iterator[str]:
    """Letters, as books have them, unless the names so far are numbered. O is left out, since it looks like zero."""
    used = {name.casefold() for name in taken}
    numbered = re.fullmatch(r"([^\W\d]*)(\d{1,9})", taken[-1]) if taken else None
    is_lettered = any(len(name) == 1 and name.isalpha() for name in taken)
    if numbered and not is_lettered:
        names = (f"{numbered[1]}{k}" for k in count(int(numbered[2]) + 1))
    else:
        alphabet = ascii_lowercase if taken and taken[0].islower() else ascii_uppercase
        names = (f"{letter}{lap or ''}" for lap in count() for letter in alphabet if letter not in "oO")
    return (name for name in names if name.casefold() not in used)


def new_joint(draft: Draft, place: Sequence[Value]) -> Joint:
    """With a name that means nothing else in the file."""
    values = values_in(tuple(stated.statement for stated in draft.stated))
    meant = {name for value in values for name in value.leaves("name")} | set(draft.tables.named.parameters)
    meant |= set(draft.tables["members"].said)  # in `A D  E = 70 GPa`, a joint E would leave a doubt
    if not all(name.isdigit() for name in draft.joints):
        meant |= set(draft.members)
    name = next(name for name in next_names(draft.joints) if name not in meant)
    has_y = draft.scene.coords.shape[1] > 1 or not draft.joints
    return Joint(name, (place[0], place[1] if has_y else None, None))


def point_at(draft: Draft, place: Sequence[Value]) -> Floats:
    return np.array([draft.number(value, units.LENGTH) for value in place])


def joint_near(draft: Draft, point: Floats) -> str | None:
    if not draft.joints:
        return None
    gaps = np.linalg.norm(draft.points - point, axis=1)
    size = np.ptp(np.vstack([draft.points, point]), axis=0).max()
    return draft.joints[int(gaps.argmin())] if gaps.min() <= _SAME_PLACE * size else None


def coordinate(draft: Draft, joint: str, axis: int) -> Value:
    """As it is typed."""
    stated = draft.about(joint, Joint)[0]
    assert isinstance(stated.statement, Joint)
    return amount(draft, stated.statement.coords[axis] or ZERO, units.LENGTH, stated.said.unit)


def coordinate_unit(draft: Draft) -> str:
    """The one that the joints are typed in, which may not be the model's."""
    assert draft.understood is not None
    typed = [coordinate(draft, joint, axis) for joint in draft.joints[:-6:-1] for axis in range(2)]
    found = [value.unit for value in sorted(typed, key=lambda value: value.text == "0")]
    for passage in draft.understood.passages:
        if passage.section == "nodes":
            header = header_of(passage, bool(draft.joints), draft.tables.suits)
            found += header.units if header else [unit_in_heading(passage.note, "nodes")]
    return next(filter(None, found), model_unit(draft, units.LENGTH))


def distance_of(draft: Draft, number: float) -> Value:
    return worked_out(draft, number, units.LENGTH, coordinate_unit(draft))


def coordinates_for(draft: Draft, point: Floats) -> list[Value]:
    """A long number is written as another joint has it, if one does, so that `4*sin(60)` stays exact."""
    unit = coordinate_unit(draft)
    size = np.abs(np.vstack([draft.points, point])).max()
    place = []
    for axis, number in enumerate(np.where(np.abs(point) < 1e-12 * size, 0, point).tolist()):
        value = worked_out(draft, number, units.LENGTH, unit)
        level = np.flatnonzero(np.abs(draft.points[:, axis] - number) <= 1e-11 * abs(number))
        if len(value.text) > _SHORT and len(level):
            value = coordinate(draft, draft.joints[level[0]], axis)
        place.append(value)
    return place


def reached(draft: Draft, start: str, length: Value, angle: Value) -> list[Value]:
    """The coordinates at a distance and an angle from a joint. One that is no round number shows its arithmetic."""
    direction = np.ravel(turn(np.array([draft.number(angle, units.ANGLE)])))
    place = coordinates_for(draft, draft.point_of(start) + draft.number(length, units.LENGTH) * direction)
    factor = f"({length.text})" if length.tree[0] in ("+", "-") or length.is_signed else length.text
    for axis, function in enumerate(("cos", "sin")):
        base = coordinate(draft, start, axis)
        text = f"{base.text}+{factor}*{function}({angle.text})".removeprefix("0+")
        is_long = len(place[axis].text) > _SHORT and not is_arithmetic(place[axis])
        adds_up = base.text == "0" or base.unit == length.unit
        if is_long and adds_up and angle.unit == "°" and len(text) <= _LONGEST_SUM:
            place[axis] = replace(parse_text(text, draft.tables.names, units.LENGTH), unit=length.unit)
    return place


def into_the_plane(work: Work) -> None:
    """Give a y to joints that have only x."""
    draft = work.draft
    if draft.scene.coords.shape[1] == 1 and draft.joints:
        for stated in draft.stated:
            if isinstance(joint := stated.statement, Joint):
                work.changes[stated] = (replace(joint, coords=(joint.coords[0], ZERO, None)),)
        work.step()
        work.notes.append("The joints had only x, so each now has a y too.")


def move_joint(work: Work, name: str, point: Floats) -> None:
    """As a drag does. It asks before it overwrites arithmetic."""
    draft = work.draft
    size = np.abs(np.vstack([draft.points, point])).max()
    new = {}
    lost = []
    for axis in np.flatnonzero(np.abs(point - draft.point_of(name)) > 1e-11 * size).tolist():
        old = coordinate(draft, name, axis)
        new[axis] = worked_out(draft, float(point[axis]), units.LENGTH, old.unit or coordinate_unit(draft))
        if is_arithmetic(old):
            lost.append(f"{'xy'[axis]} = {old.text} with {in_words(new[axis]).text}")
    if lost:
        work.ask(f"The place of {name} is an expression. Replace {listed(lost)}?", {"yes": "Replace"})
    set_place(work, name, new)


def set_place(work: Work, name: str, values: dict[int, Value]) -> None:
    """By axis."""
    point = work.draft.point_of(name).copy()
    point[list(values)] = point_at(work.draft, list(values.values()))
    if point[1]:
        into_the_plane(work)
    draft = work.draft
    own = draft.about(name, Joint)[0]
    assert isinstance(own.statement, Joint)
    coords = tuple(values.get(axis, old) for axis, old in enumerate(own.statement.coords))
    work.changes[own] = (Joint(name, coords),)
    turned = [member for member in draft.members_at(name) if _turns(draft, member, name, point)]
    _loosen_lines(work, turned)
    slid = [member for member in draft.members_at(name) if member not in turned]
    keep_loads_in_place(work, name, slid, coordinate_unit(draft))
    work.step(follows=lambda statement: isinstance(statement, Load | LineLoad))


def _turns(draft: Draft, member: int, joint: str, point: Floats) -> bool:
    other = next(end for end in draft.ends[member] if end != joint)
    share, offset = along(draft.point_of(other), draft.point_of(joint), point)
    return bool(share <= 0 or offset > 1e-9)


def _loosen_lines(work: Work, turned: list[int]) -> None:
    """A row about `A to C` needs the joints between those to stay in line. Each member is named instead."""
    draft = work.draft
    for stated in dict.fromkeys(stated for member in turned for stated in draft.about(member)):
        statement = stated.statement
        if not isinstance(statement, Joint | Members) and len(stated.members) > max(1, len(statement.on)):
            work.changes[stated] = less_members(draft, stated, (), ("all", "group", "member"), turned)
