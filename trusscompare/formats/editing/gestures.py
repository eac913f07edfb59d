"""What each gesture does to a draft. A new gesture is a function here, and a row of the table at the end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import quoted
from .. import format_of
from ..grammar.statements import Value
from .amounts import typed, worked_out
from .bending import bend, let_bend, newly_loaded
from .boxes import typed_angle, typed_direction, value_and_words
from .deleting import delete
from .draft import Draft, along
from .joining import join, put_joint, typed_end
from .joints import (
    coordinate,
    coordinate_unit,
    coordinates_for,
    into_the_plane,
    joint_near,
    reached,
)
from .keywords import begin, set_default, set_shown, set_units, shown_now
from .load_gestures import edit_load, reverse_load
from .members import add_member
from .new_loads import put_load
from .renaming import rename_joint
from .request import Request
from .settings import change_number, change_property, change_slope
from .splitting import add_joint, members_through
from .supports import KINDS, set_support, settlement_notes, supports_of, toggle_hinge
from .work import Refused, Work, fault_of

_THROUGH = 1e-3  # of a new member's length: a joint this near its line is joined
UNITS_SHOWN = ("", "mm MPa", "in ksi", "in psi")


@dataclass(frozen=True)
class Edited:
    draft: Draft
    notes: list[str]
    joint: str | None  # that the gesture ended at


def edit(draft: Draft, gesture: Mapping[str, Any]) -> Edited:
    """Raises `Refused`, or `Question`. The draft that it gives has no faults."""
    request = Request(gesture)
    name = request.choice("do", _GESTURES)
    if draft.faults:
        line = f"line {draft.faults[0].line}" if draft.faults[0].line else "the text"
        raise Refused(f"Mend {line} first, or undo: {draft.faults[0].text}.")
    if not draft.is_plane:
        raise Refused("Only a plane structure with coordinates can be drawn. Change this one in its text.")
    work = Work(draft, request.answers)
    joint = _GESTURES[name](work, request)
    _keep_the_kind(work, draft if name in ("load", "change load") else None)
    if work.draft.faults:  # a roller, for one, means nothing where the joints have only x
        into_the_plane(work)
    if work.draft.faults:
        raise Refused(fault_of(work.draft))
    if format_of(work.draft.text, work.draft.lines) != "table":
        raise Refused("The text would no longer be taken for the table format. Begin it with a 'units:' line.")
    if name in ("support", "slope", "hinge") and draft.sketch and work.draft.sketch:
        work.notes += settlement_notes(draft, work.draft)
    return Edited(work.draft, work.notes, joint)


def _keep_the_kind(work: Work, unloaded: Draft | None) -> None:
    """The reader infers whether members with no type are bars or beams. No gesture may change that unannounced.

    After a load, there is the draft as it was before.
    """
    draft = work.draft
    inferred = draft.inferred_kind()
    if "type" in draft.tables.keywords or not draft.ends:
        return
    if inferred == "beam" != draft.untyped and unloaded:
        let_bend(work, newly_loaded(unloaded, draft), "Only beams can carry this load here, and the members are bars.")
    elif draft.faults or inferred not in ("", draft.untyped):
        set_default(work, "type", draft.untyped)
        work.notes.append(f"The line 'type: {draft.untyped}' was added, so that the members stay {draft.untyped}s.")


def _joint_at(work: Work, point: Floats) -> str:
    return joint_near(work.draft, point) or add_joint(work, coordinates_for(work.draft, point))


def _draw(work: Work, request: Request) -> str:
    """A joint `at` a point, or at a typed distance; and members to it `from` another point."""
    kind = request.choice("kind", ("bar", "beam"), "bar")
    begin(work)
    if "from" not in request:
        return _joint_at(work, request.point("at"))
    start = _joint_at(work, request.point("from"))
    if "at" in request:
        end = _joint_at(work, request.point("at"))
    else:
        end = typed_end(work, start, _typed_place(work, start, request))
    for pair in pairwise(_joints_between(work.draft, start, end)):
        if set(pair) not in map(set, work.draft.ends):
            add_member(work, *_in_order(work.draft, pair, kind), kind)
    return end


def _typed_place(work: Work, start: str, request: Request) -> list[Value]:
    """A length may have its own direction, as in `4 m up`."""
    draft = work.draft
    unit = coordinate_unit(draft)
    if "length" in request:
        text, way = value_and_words(draft, request.text("length"))
        length = typed(draft, text, unit, "the length", units.LENGTH)
        return reached(draft, start, length, typed_angle(work, way or request.text("angle"), start))
    point = draft.point_of(start).copy()
    for axis, name in enumerate(("dx", "dy")):
        text, way = value_and_words(draft, request.text(name) or "0")
        sense = typed_direction(work, way, start)[axis] if way else 1
        if abs(sense) != 1:
            raise Refused(f"{quoted(way)} is not along {name[1]}. Type it as a length, or in the other box.")
        point[axis] += sense * draft.number(typed(draft, text, unit, name, units.LENGTH), units.LENGTH)
    return coordinates_for(draft, point)


def _joints_between(draft: Draft, start: str, end: str) -> list[str]:
    """From one to the other, with all that lie on the line."""
    if start == end:
        return []
    shares, offsets = along(draft.point_of(start), draft.point_of(end), draft.points)
    between = np.flatnonzero((offsets < _THROUGH) & (shares > _THROUGH) & (shares < 1 - _THROUGH))
    return [start, *(draft.joints[k] for k in between[np.argsort(shares[between])]), end]


def _in_order(draft: Draft, pair: tuple[str, str], kind: str) -> tuple[str, str]:
    """A bar is AB and never BA. A beam runs to the right, or up, so that its diagrams have the usual signs."""
    if kind == "beam":
        first, second = sorted(pair, key=lambda name: draft.point_of(name).round(9).tolist())
    else:
        first, second = sorted(pair, key=draft.scene.joint)
    return first, second


def _joint_meant(work: Work, request: Request) -> str:
    """By its name, or by a point. A point on a member becomes a joint."""
    if "joint" in request:
        return request.joint(work.draft)
    point = request.point("at")
    if not (joint_near(work.draft, point) or members_through(work.draft, point)):
        raise Refused("There is no joint or member there.")
    return _joint_at(work, point)


def _move(work: Work, request: Request) -> str:
    return put_joint(work, request.joint(work.draft), request.point("to"))


def _place(work: Work, request: Request) -> str:
    joint = request.joint(work.draft)
    name = request.choice("axis", ("x", "y"))
    axis = "xy".index(name)
    unit = coordinate(work.draft, joint, axis).unit
    value = typed(work.draft, request.text("text"), unit, name, units.LENGTH)
    point = work.draft.point_of(joint).copy()
    point[axis] = work.draft.number(value, units.LENGTH)
    return put_joint(work, joint, point, {axis: value})


def _support(work: Work, request: Request) -> str:
    """A roller that is put where there is one turns from the floor to the wall, and back."""
    joint = _joint_meant(work, request)
    kind = request.choice("text", ("", *KINDS))
    present, slope = supports_of(work.draft).get(joint, ("", None))
    if kind == present == "roller" and slope and slope.text == "0":
        set_support(work, joint, kind, worked_out(work.draft, 90, units.ANGLE))
    elif kind != present or kind == "roller":
        set_support(work, joint, kind)
    if present and not kind:
        work.notes.append(f"The support at {joint} is removed.")
    if kind == "fixed" and not work.draft.bends_at(joint):
        work.notes.append("It holds like a pin until a beam ends there. Bars turn freely on their ends.")
    return joint


def _hinge(work: Work, request: Request) -> str:
    """On, or else off."""
    joint = _joint_meant(work, request)
    toggle_hinge(work, joint)
    return joint


def _rename(work: Work, request: Request) -> str:
    name = request.text("text").strip()
    rename_joint(work, request.joint(work.draft), name)
    return name


def _show(work: Work, request: Request) -> None:
    _, sagging_up = shown_now(work.draft)
    set_shown(work, request.choice("text", UNITS_SHOWN), sagging_up)


def _sagging(work: Work, request: Request) -> None:
    units_shown, _ = shown_now(work.draft)
    set_shown(work, units_shown, request.choice("text", ("below", "above")) == "above")


def _units(work: Work, request: Request) -> None:
    set_units(work, request.text("text"))


_GESTURES: dict[str, Callable[[Work, Request], str | None]] = {
    "draw": _draw,
    "move": _move,
    "place": _place,
    "support": _support,
    "slope": change_slope,
    "hinge": _hinge,
    "load": put_load,
    "change load": edit_load,
    "reverse load": reverse_load,
    "property": change_property,
    "number": change_number,
    "delete": delete,
    "join": join,
    "bend": bend,
    "rename": _rename,
    "show": _show,
    "sagging": _sagging,
    "units": _units,
}
