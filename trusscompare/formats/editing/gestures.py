"""What each gesture does to a draft. A new gesture is a function here, and a row of the table at the end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import quoted
from .. import format_of
from ..document.expression import parse_text
from ..document.schema import COLUMNS, DEFAULTS
from ..grammar.statements import Joint, Value, values_in
from ..reading.numbers import is_number
from .amounts import apart, in_words, typed, worked_out
from .document import with_values
from .draft import Draft, along, is_on_all
from .joints import (
    coordinate,
    coordinate_unit,
    coordinates_for,
    into_the_plane,
    joint_near,
    move_joint,
    point_at,
    reached,
    set_place,
)
from .keywords import begin, set_default, set_shown, set_units, shown_now
from .load_gestures import edit_load, remove_load, reverse_load
from .members import add_member, drop_what_turns, follows_members, remove_members
from .new_loads import put_load
from .properties import Setting, set_for_all, set_for_one, shown_unit
from .renaming import rename_joint
from .request import Request
from .splitting import add_joint, members_through
from .subjects import less_joint
from .supports import KINDS, name_simple_supports, set_support, settlement_notes, supports_of, toggle_hinge
from .work import Refused, Work, fault_of

_THROUGH = 1e-3  # of a new member's length: a joint this near its line is joined
KINDS_OF_MEMBER = ("bar", "beam", "cable", "counter", "rigid")
UNITS_SHOWN = ("", "mm MPa", "in ksi", "in psi")
_WORDS = {"type": KINDS_OF_MEMBER, "hinge": ("", "none", "from", "to", "both")}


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
    _keep_the_kind(work, may_ask=name in ("load", "change load"))
    if work.draft.faults:  # a roller, for one, means nothing where the joints have only x
        into_the_plane(work)
    if work.draft.faults:
        raise Refused(fault_of(work.draft))
    if format_of(work.draft.text, work.draft.lines) != "table":
        raise Refused("The text would no longer be taken for the table format. Begin it with a 'units:' line.")
    if name in ("support", "slope", "hinge") and draft.sketch and work.draft.sketch:
        work.notes += settlement_notes(draft, work.draft)
    return Edited(work.draft, work.notes, joint)


def _keep_the_kind(work: Work, may_ask: bool) -> None:
    """The reader infers whether members with no type are bars or beams. No gesture may change that unannounced."""
    draft = work.draft
    inferred = draft.inferred_kind()
    if "type" in draft.tables.keywords or not draft.ends:
        return
    if inferred == "beam" != draft.untyped and may_ask:
        work.ask("Only beams can carry this load here, and the members are bars.", {"yes": "Let them bend"})
        set_default(work, "type", "beam")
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
        place = _typed_place(work.draft, start, request)
        end = joint_near(work.draft, point_at(work.draft, place)) or add_joint(work, place)
    for pair in pairwise(_joints_between(work.draft, start, end)):
        if set(pair) not in map(set, work.draft.ends):
            add_member(work, *_in_order(work.draft, pair, kind), kind)
    return end


def _typed_place(draft: Draft, start: str, request: Request) -> list[Value]:
    unit = coordinate_unit(draft)
    if "length" in request:
        length = typed(draft, request.text("length"), unit, "the length", units.LENGTH)
        return reached(draft, start, length, typed(draft, request.text("angle"), "°", "the angle", units.ANGLE))
    steps = [typed(draft, request.text(name) or "0", unit, name, units.LENGTH) for name in ("dx", "dy")]
    return coordinates_for(draft, draft.point_of(start) + point_at(draft, steps))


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
    joint = request.joint(work.draft)
    move_joint(work, joint, request.point("to"))
    return joint


def _place(work: Work, request: Request) -> str:
    joint = request.joint(work.draft)
    name = request.choice("axis", ("x", "y"))
    axis = "xy".index(name)
    unit = coordinate(work.draft, joint, axis).unit
    set_place(work, joint, {axis: typed(work.draft, request.text("text"), unit, name, units.LENGTH)})
    return joint


def _support(work: Work, request: Request) -> str:
    """A roller that is put where there is one turns from the floor to the wall, and back."""
    joint = _joint_meant(work, request)
    kind = request.choice("text", ("", *KINDS))
    present, slope = supports_of(work.draft).get(joint, ("", None))
    if kind == present == "roller" and slope and slope.text == "0":
        set_support(work, joint, kind, worked_out(work.draft, 90, units.ANGLE))
    elif kind != present or kind == "roller":
        set_support(work, joint, kind)
    if kind == "fixed" and not work.draft.bends_at(joint):
        work.notes.append("It holds like a pin until a beam ends there. Bars turn freely on their ends.")
    return joint


def _slope(work: Work, request: Request) -> str:
    joint = request.joint(work.draft)
    slope = typed(work.draft, request.text("text") or "0", "°", "the slope", units.ANGLE)
    set_support(work, joint, "roller", slope)
    return joint


def _hinge(work: Work, request: Request) -> str:
    """On, or else off."""
    joint = _joint_meant(work, request)
    toggle_hinge(work, joint)
    return joint


def _property(work: Work, request: Request) -> None:
    """Of one member, or with none named, of all."""
    draft = work.draft
    member = request.member(draft) if "member" in request else None
    name = request.choice("name", [name for name in DEFAULTS if COLUMNS["members"][name] or name in _WORDS])
    setting: Setting = request.text("text").strip()
    dimension = COLUMNS["members"][name]
    if not dimension:
        setting = request.choice("text", _WORDS[name])
        if name == "hinge" and member is not None:
            setting = setting or "none"
    elif setting and not (setting == "constant" and member is None):
        setting = typed(draft, request.text("text"), shown_unit(draft, member, name), name, dimension)
        if draft.number(setting, dimension) <= 0 and name not in ("alpha", "weight"):
            raise Refused(f"{name} must be above zero.")
    begin(work)
    if member is None:
        set_for_all(work, name, setting)
    else:
        set_for_one(work, member, name, setting)


def _number(work: Work, request: Request) -> None:
    """Any other number of a statement, such as a spring's k or a settlement. A plain one keeps the old one's unit."""
    draft = work.draft
    place = draft.document[request.index("statement", len(draft.document))]
    values = list(values_in(place.statements))
    old = values[request.index("value", len(values))]
    text = " ".join(request.text("text").split())
    new = replace(parse_text(text, draft.tables.names), unit=old.unit)
    if new.tree[0] == "fault":
        raise Refused(f"{quoted(text)} is not a number.")
    if is_number(text) and old.leaves("unit"):
        new = in_words(replace(new, unit=apart(old).unit))
    for stated in draft.stated:
        if stated.said is place:
            work.changes[stated] = (with_values(stated.statement, lambda value: new if value is old else value),)
    work.step()


def _delete(work: Work, request: Request) -> None:
    """A load, a member, or a joint with all that is at it."""
    if "load" in request:
        remove_load(work, request)
    elif "member" in request:
        gone = [request.member(work.draft)]
        drop_what_turns(work, gone)
        remove_members(work, gone)
        work.step(follows_members)
    else:
        _delete_joint(work, request.joint(work.draft))


def _delete_joint(work: Work, joint: str) -> None:
    if not work.draft.tables["nodes"].has("id") and joint != work.draft.joints[-1]:
        raise Refused("The joints are numbered by their order, so the later ones would change. Give them an id column.")
    name_simple_supports(work)
    drop_what_turns(work, work.draft.members_at(joint), joint)
    draft = work.draft
    for stated in draft.about(joint):
        if isinstance(stated.statement, Joint):
            work.changes[stated] = ()
        elif not is_on_all(stated.statement):
            work.changes[stated] = less_joint(draft, stated, joint)
    remove_members(work, draft.members_at(joint))
    work.step(follows=lambda statement: is_on_all(statement) or follows_members(statement))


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
    "slope": _slope,
    "hinge": _hinge,
    "load": put_load,
    "change load": edit_load,
    "reverse load": reverse_load,
    "property": _property,
    "number": _number,
    "delete": _delete,
    "rename": _rename,
    "show": _show,
    "sagging": _sagging,
    "units": _units,
}
