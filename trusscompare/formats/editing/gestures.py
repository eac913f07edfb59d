"""What each gesture does to a draft. A new gesture is a function here, and a row of the table at the end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import listed, quoted
from .. import format_of
from ..document.expression import parse_text
from ..document.schema import COLUMNS, DEFAULTS
from ..reading.numbers import is_number
from .amounts import Amount, is_arithmetic, number_and_unit, typed, worked_out
from .draft import Draft
from .joints import (
    coordinate,
    coordinate_unit,
    coordinates_for,
    into_the_plane,
    joint_near,
    move_joint,
    reached,
    remove_joint_row,
    set_place,
)
from .keywords import begin, set_shown, set_units, shown_now
from .load_gestures import edit_load, load_meant, put_load
from .loading import remove_facts, remove_load
from .members import add_member, remove_member
from .properties import Setting, dimension_of, set_default, set_for_all, set_property, shown_unit
from .renaming import rename_joint
from .request import Request
from .splices import replaced
from .splitting import add_joint_splitting, along, members_through
from .supports import KINDS, Support, set_hinge, set_support, support_at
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
    work = Work(draft, request.text("answer"))
    try:
        return _carry_out(work, name, request)
    except Refused:
        if draft.scene.coords.shape[1] > 1 or not draft.joints:
            raise
    work = Work(draft, request.text("answer"))  # a roller, for one, means nothing where the joints have only x
    into_the_plane(work)
    return _carry_out(work, name, request)


def _carry_out(work: Work, name: str, request: Request) -> Edited:
    before = work.draft
    joint = _GESTURES[name](work, request)
    _keep_the_kind(work, may_ask=name in ("load", "change load"))
    if work.draft.faults:
        raise Refused(fault_of(work.draft))
    if format_of(work.draft.text, work.draft.locator.lines) != "table":
        raise Refused("The text would no longer be taken for the table format. Begin it with a 'units:' line.")
    if name in ("draw", "support", "hinge") and "at" in request:
        _ask_before_losing_arithmetic(work, before)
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


def _ask_before_losing_arithmetic(work: Work, before: Draft) -> None:
    """A split may have to work out a load's pieces."""
    values = [value for statement in before.statements for value in statement.values]
    worked = [value.expression.text for value in values if is_arithmetic(value.expression)]
    if lost := [quoted(text) for text in dict.fromkeys(worked) if text.lstrip("-−") not in work.draft.text]:
        work.ask(f"This would put plain numbers in the place of {listed(lost)}.", {"yes": "Replace"})


def _joint_at(work: Work, point: Floats) -> str:
    return joint_near(work.draft, point) or add_joint_splitting(work, coordinates_for(work.draft, point))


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
        end = joint_near(work.draft, np.array([amount.value for amount in place])) or add_joint_splitting(work, place)
    for pair in pairwise(_joints_between(work.draft, start, end)):
        if set(pair) not in map(set, work.draft.ends):
            add_member(work, *_in_order(work.draft, pair, kind), kind)
    return end


def _typed_place(draft: Draft, start: str, request: Request) -> list[Amount]:
    unit = coordinate_unit(draft)
    if "length" in request:
        length = typed(draft, request.text("length"), unit, "the length", units.LENGTH)
        return reached(draft, start, length, typed(draft, request.text("angle"), "°", "the angle", units.ANGLE))
    steps = [typed(draft, request.text(name) or "0", unit, name, units.LENGTH).value for name in ("dx", "dy")]
    return coordinates_for(draft, draft.points[draft.joint(start)] + steps)


def _joints_between(draft: Draft, start: str, end: str) -> list[str]:
    """From one to the other, with all that lie on the line."""
    if start == end:
        return []
    shares, offsets = along(draft.points[draft.joint(start)], draft.points[draft.joint(end)], draft.points)
    between = np.flatnonzero((offsets < _THROUGH) & (shares > _THROUGH) & (shares < 1 - _THROUGH))
    return [start, *(draft.joints[k] for k in between[np.argsort(shares[between])]), end]


def _in_order(draft: Draft, pair: tuple[str, str], kind: str) -> tuple[str, str]:
    """A bar is AB and never BA. A beam runs to the right, or up, so that its diagrams have the usual signs."""
    if kind == "beam":
        first, second = sorted(pair, key=lambda name: draft.points[draft.joint(name)].round(9).tolist())
    else:
        first, second = sorted(pair, key=draft.joint)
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
    unit = coordinate(work.draft, work.draft.joint(joint), axis).unit
    set_place(work, joint, {axis: typed(work.draft, request.text("text"), unit, name, units.LENGTH)})
    return joint


def _support(work: Work, request: Request) -> str:
    """A roller that is put where there is one turns from the floor to the wall, and back."""
    joint = _joint_meant(work, request)
    kind = request.choice("text", ("", *KINDS))
    present = support_at(work.draft, joint)
    slope = None
    if kind == present.kind == "roller" and not present.degrees:
        slope = worked_out(work.draft, 90, units.ANGLE)
    set_support(work, joint, Support(kind, slope))
    if kind == "fixed" and not work.draft.bends_at(joint):
        work.notes.append("It holds like a pin until a beam ends there. Bars turn freely on their ends.")
    return joint


def _slope(work: Work, request: Request) -> str:
    joint = request.joint(work.draft)
    slope = typed(work.draft, request.text("text") or "0", "°", "the slope", units.ANGLE)
    set_support(work, joint, Support("roller", slope))
    return joint


def _hinge(work: Work, request: Request) -> str:
    """On, or else off."""
    joint = _joint_meant(work, request)
    set_hinge(work, joint, not work.draft.about((joint,), "hinges"))
    return joint


def _property(work: Work, request: Request) -> None:
    """Of one member, or with none named, of all."""
    draft = work.draft
    member = request.member(draft) if "member" in request else None
    name = request.choice("name", [name for name in DEFAULTS if COLUMNS["members"][name] or name in _WORDS])
    setting: Setting = request.text("text").strip()
    if name in _WORDS:
        setting = request.choice("text", _WORDS[name])
    elif setting:
        is_constant = setting == "constant" and member is None
        text = name if is_constant else request.text("text")
        setting = typed(draft, text, shown_unit(draft, member, name), name, dimension_of(name))
        if is_constant:
            setting = replace(setting, text="constant")
        if setting.value <= 0 and name not in ("alpha", "weight"):
            raise Refused(f"{name} must be above zero.")
    begin(work)
    if member is None:
        set_for_all(work, name, setting)
    else:
        set_property(work, member, name, setting)


def _number(work: Work, request: Request) -> None:
    """Any other number of a statement, such as a spring's k or a settlement. A plain one keeps the old one's unit."""
    draft = work.draft
    statement = draft.statements[request.index("statement", len(draft.statements))]
    value = statement.values[request.index("value", len(statement.values))]
    text = " ".join(request.text("text").split())
    if parse_text(text, draft.tables.names).tree[0] == "fault":
        raise Refused(f"{quoted(text)} is not a number.")
    if is_number(text):
        text = f"{text} {number_and_unit(value.expression)[1]}".strip()
    subjects = {(fact.kind, fact.subject) for fact in draft.said_by(statement)}
    work.step(
        [replaced(draft.text, value.span, text)],
        exempt=lambda fact: fact.place == statement.line and (fact.kind, fact.subject) in subjects,
    )


def _delete(work: Work, request: Request) -> None:
    """A load, a member, or a joint with all that is at it."""
    if "load" in request:
        remove_load(work, load_meant(work.draft, request))
    elif "member" in request:
        remove_member(work, request.member(work.draft))
    else:
        joint = request.joint(work.draft)
        remove_facts(work, work.draft.about((joint,), "loads", "settlements", "hinges", "supports"))
        while members := work.draft.members_at(joint):
            remove_member(work, members[-1])
        remove_joint_row(work, joint)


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
    "property": _property,
    "number": _number,
    "delete": _delete,
    "rename": _rename,
    "show": _show,
    "sagging": _sagging,
    "units": _units,
}
