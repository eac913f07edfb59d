"""The gestures that put a load on, and that change one."""

from contextlib import suppress
from dataclasses import replace
from math import atan2, degrees

import numpy as np

from ...model import Floats
from ...text import units
from ..document.expression import parse_text
from ..document.tokens import Unclear
from .amounts import Amount, model_unit, symbol_for, typed, worked_out
from .draft import Draft
from .joints import coordinate_unit, joint_near
from .loading import add_load, change_load
from .loads import ANGLED, DIMENSIONS, SENSES, SQUARE, TURNS, Load, loads_in, loads_on
from .request import Request
from .splitting import along
from .work import Refused, Work

_IN_LINE = 1e-3  # of a length, as the reader allows


def usual_size(draft: Draft, kind: str) -> Amount:
    """Of a new load: that of the last of its kind, or else a round number."""
    if draft.has_several_load_symbols:
        return Amount("", "", 1)  # its author must say which
    for statement in reversed(draft.statements):
        for load in (load for row in statement.rows for load in loads_in(draft, row)):
            if load.kind == kind and load.size.value > 0:
                return replace(load.size, source=None)
    number = 10
    if symbol_for(draft, DIMENSIONS[kind]):
        number = 1
    elif draft.tables.units and draft.tables.units.force in ("N", "lbf"):
        number = 1000 if kind == "force" else 100
    return worked_out(draft, number, DIMENSIONS[kind])


def ways_of(draft: Draft, kind: str, member: int | None) -> list[str]:
    if kind == "couple":
        return list(TURNS)
    is_sloping = member is not None and np.abs(draft.finder.span_of(member)).min() > 1e-9 * draft.length_of(member)
    return [*SENSES, *(SQUARE if is_sloping else ()), ANGLED]


def _kind_named(draft: Draft, text: str) -> str | None:
    """As in the file, a unit says whether a size is a force, a couple or a line load."""
    with suppress(Unclear):
        quantity = draft.tables.quantity(parse_text(text, draft.tables.names), "it", None)
        if quantity.has_unit and not (quantity.loose or quantity.symbols):
            return next((kind for kind, dimension in DIMENSIONS.items() if dimension == quantity.dimension), None)
    return None


def _size(draft: Draft, text: str, unit: str, kind: str, may_be_zero: bool = False) -> Amount:
    size = typed(draft, text, unit or model_unit(draft, DIMENSIONS[kind]), "the size", DIMENSIONS[kind])
    if size.value < 0 and not may_be_zero:
        raise Refused("A size has no sign. Type it without, and choose its direction.")
    if not size.value and not may_be_zero:
        raise Refused("A load of zero does nothing. Give it a size, or remove it.")
    return size


def put_load(work: Work, request: Request) -> None:
    """At a point, which is a joint or on a member; or with `to`, along the members between two points."""
    draft = work.draft
    text, _, last = request.text("size").strip().partition(" to ")  # as in "4 to 0"
    kind = "line" if "to" in request else request.choice("kind", DIMENSIONS, "force")
    way = request.choice("way", [*SENSES, *TURNS], "down")
    usual = usual_size(draft, kind)
    if last:
        kind = "line"
    else:
        kind = _kind_named(draft, text) or ("couple" if way in TURNS else kind)
    if kind == "couple" and way not in TURNS:
        way = "clockwise"
    if way not in ways_of(draft, kind, None):
        raise Refused("Only a couple turns. Give its size as a moment, or choose another direction.")
    load = Load(kind, (), None, usual_size(draft, kind), way, _case(draft, request.text("case")))
    if last:
        load = _varying(draft, load, text, last)
    elif text:
        load = replace(load, size=_size(draft, text, usual.unit, kind))
    point = request.point("at")
    if "to" in request:
        _put_along(work, load, point, request.point("to"))
    elif "member" not in request and (joint := joint_near(draft, point)):
        _put_on_joint(work, replace(load, subject=(joint,)))
    else:
        _put_on_member(work, load, request.member(draft), point)


def _varying(draft: Draft, load: Load, first: str, last: str) -> Load:
    """A unit after the last size is that of both."""
    far = _size(draft, last, load.size.unit, "line", may_be_zero=True)
    near = _size(draft, first, far.unit, "line", may_be_zero=True)
    if not (near.value or far.value):
        raise Refused("A load of zero does nothing. Give it a size, or remove it.")
    return replace(load, size=near, last=far)


def _case(draft: Draft, name: str) -> str:
    cases = draft.sketch.cases if draft.sketch else ()
    case = next((case for case in cases if case.name == name), cases[0])
    if case.terms:
        raise Refused(f"{case.name} is a combination. Choose one of its load cases first.")
    return case.name


def _put_on_joint(work: Work, load: Load) -> None:
    """It takes the place of one that points the same way, since the drawing would show only their sum."""
    if load.kind == "line":
        raise Refused("A line load acts along a beam. Click the beam, or drag along it.")
    for old in loads_on(work.draft, load.subject):
        if (old.way, old.case) == (load.way, load.case):
            change_load(work, old, replace(old, size=load.size))
            return
    add_load(work, load)


def _put_on_member(work: Work, load: Load, member: int, point: Floats) -> None:
    draft = work.draft
    load = replace(load, subject=draft.ends[member], member=member)
    if load.kind != "line":
        share = np.clip(along(*draft.points_of(member), point)[0], 0, 1)
        load = replace(load, at=_distance(draft, float(share) * draft.length_of(member)))
    add_load(work, load)


def _distance(draft: Draft, number: float) -> Amount:
    return worked_out(draft, number, units.LENGTH, coordinate_unit(draft))


def _put_along(work: Work, load: Load, start: Floats, end: Floats) -> None:
    if load.kind != "line":
        raise Refused(f"A load along a beam is a force per length, as in 5 {model_unit(work.draft, units.PER_LENGTH)}.")
    draft = work.draft
    pieces = []
    for member in range(len(draft.ends)):
        shares, offsets = along(*draft.points_of(member), np.array([start, end]))
        low, high = np.clip(np.sort(shares), 0, 1).tolist()
        if offsets.max() < _IN_LINE and high - low > _IN_LINE:
            length = draft.length_of(member)
            piece = replace(load, subject=draft.ends[member], member=member)
            if low > _IN_LINE:
                piece = replace(piece, start=_distance(draft, low * length))
            if high < 1 - _IN_LINE:
                piece = replace(piece, end=_distance(draft, high * length))
            if load.last:
                reaches = (np.array([low, high]) - shares[0]) / (shares[1] - shares[0])
                near, far = (_size_along(draft, load.size, load.last, share) for share in reaches.tolist())
                piece = replace(piece, size=near, last=far)
            pieces.append(piece)
    if not pieces:
        raise Refused("No member lies along that line. Drag along a beam to spread a load on it.")
    for piece in pieces:
        add_load(work, piece)


def _size_along(draft: Draft, first: Amount, last: Amount, share: float) -> Amount:
    if share < _IN_LINE:
        return first
    if share > 1 - _IN_LINE:
        return last
    return worked_out(draft, first.value + share * (last.value - first.value), units.PER_LENGTH, last.unit)


def load_meant(draft: Draft, request: Request) -> Load:
    if "member" in request:
        member = request.member(draft)
        loads = loads_on(draft, draft.ends[member], member)
    else:
        loads = loads_on(draft, (request.joint(draft),))
    return loads[request.index("load", len(loads))]


def edit_load(work: Work, request: Request) -> None:
    """One field of one load."""
    draft = work.draft
    old = load_meant(draft, request)
    text = request.text("text").strip()
    field = request.choice("field", fields_of(old))
    if field == "way":
        new = _turned(draft, old, request.choice("text", ways_of(draft, old.kind, old.member)))
    elif field == "angle":
        new = replace(old, angle=typed(draft, text, "°", "the angle", units.ANGLE))
    elif field == "size":
        new = replace(old, size=_size(draft, text, old.size.unit, old.kind, may_be_zero=old.kind == "line"))
    elif field == "last":
        last = _size(draft, text, (old.last or old.size).unit, old.kind, may_be_zero=True) if text else None
        new = replace(old, last=last)
    else:
        new = _placed(draft, old, field, text)
    if not new.size.value and not (new.last and new.last.value):
        raise Refused("A load of zero does nothing. For a triangle, give the size at its other end first.")
    change_load(work, old, new)


def fields_of(load: Load) -> list[str]:
    names = ["size", "last"] if load.kind == "line" else ["size"]
    names += ["way", "angle"] if load.way == ANGLED else ["way"]
    if load.member is not None:
        names += ["start", "end"] if load.kind == "line" else ["at"]
    return names


def _turned(draft: Draft, load: Load, way: str) -> Load:
    if way != ANGLED:
        return replace(load, way=way, angle=None)
    x, y = load.direction(draft)
    return replace(load, way=way, angle=worked_out(draft, round(degrees(atan2(y, x)) % 360, 10), units.ANGLE))


def _placed(draft: Draft, load: Load, field: str, text: str) -> Load:
    assert load.member is not None
    old: Amount | None = getattr(load, field)
    distance = None
    if text or field == "at":
        distance = typed(draft, text, old.unit if old else coordinate_unit(draft), "the distance", units.LENGTH)
        length = draft.length_of(load.member)
        if not 0 <= distance.value <= length * (1 + 1e-9):
            raise Refused(f"That is off the member, which is {_distance(draft, length).in_words} long.")
    new = replace(load, **{field: distance})  # type: ignore[arg-type]
    start, end = new.extent(draft)
    if load.kind == "line" and start >= end:
        raise Refused("A line load must end further on than it starts.")
    return new
