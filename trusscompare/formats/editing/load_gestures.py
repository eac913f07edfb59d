"""The gestures that put a load on, and that change or remove one."""

from contextlib import suppress
from dataclasses import replace
from math import atan2, degrees

import numpy as np

from ...model import Floats
from ...text import units
from ..cells import negated
from ..document.expression import parse_text
from ..document.tokens import Unclear
from ..grammar.statements import LineLoad, Load, Ref, Statement, Value
from .amounts import in_words, model_unit, symbol_for, typed, worked_out
from .arrows import ANGLED, DIMENSIONS, SENSES, SQUARE, TURNS, Arrow, arrows_of, arrows_on, normal_of
from .draft import Draft, Stated, along
from .joints import coordinate_unit, joint_near
from .request import Request
from .subjects import less
from .work import Refused, Work

_IN_LINE = 1e-3  # of a length, as the reader allows
_ZERO = "A load of zero does nothing. Give it a size, or remove it."


def usual_size(draft: Draft, kind: str) -> Value | None:
    """Of a new load: that of the last of its kind, or else a round number. Among several symbols there is none."""
    if draft.has_several_load_symbols:
        return None
    for stated in reversed(draft.stated):
        load = stated.statement
        if isinstance(load, Load | LineLoad) and getattr(load, "kind", "line") == kind:
            for arrow in arrows_of(draft, load, stated.said.unit):
                if draft.number(arrow.size, DIMENSIONS[kind]) > 0:
                    return arrow.size
    number = 10
    if symbol_for(draft, DIMENSIONS[kind]):
        number = 1
    elif draft.tables.units and draft.tables.units.force in ("N", "lbf"):
        number = 1000 if kind == "force" else 100
    return worked_out(draft, number, DIMENSIONS[kind])


def ways_of(draft: Draft, kind: str, on: str | int) -> list[str]:
    if kind == "couple":
        return list(TURNS)
    is_sloping = isinstance(on, int) and np.abs(normal_of(draft, on)).min() > 1e-9
    return [*SENSES, *(SQUARE if is_sloping else ()), ANGLED]


def fields_of(arrow: Arrow) -> list[str]:
    names = ["size", "last"] if arrow.kind == "line" else ["size"]
    names += ["way", "angle"] if arrow.way == ANGLED else ["way"]
    if isinstance(arrow.on, int):
        names += ["start", "end"] if arrow.kind == "line" else ["at"]
    return names


def _kind_named(draft: Draft, text: str) -> str | None:
    """As in the file, a unit says whether a size is a force, a couple or a line load."""
    with suppress(Unclear):
        quantity = draft.tables.quantity(parse_text(text, draft.tables.names), "it", None)
        if quantity.has_unit and not (quantity.loose or quantity.symbols):
            return next((kind for kind, dimension in DIMENSIONS.items() if dimension == quantity.dimension), None)
    return None


def _size(draft: Draft, text: str, like: Value | None, kind: str, may_be_zero: bool = False) -> Value:
    size = typed(draft, text, like.unit if like else "", "the size", DIMENSIONS[kind])
    number = draft.number(size, DIMENSIONS[kind])
    if number <= 0 and not may_be_zero:
        raise Refused("A size has no sign. Type it without, and choose its direction." if number else _ZERO)
    return size


def _is_zero(draft: Draft, arrow: Arrow) -> bool:
    return not any(draft.number(size, DIMENSIONS[arrow.kind]) for size in (arrow.size, arrow.last) if size)


def put_load(work: Work, request: Request) -> None:
    """At a point, which is a joint or on a member; or with `to`, along the members between two points."""
    draft = work.draft
    arrow = _new_arrow(draft, request)
    point = request.point("at")
    if "to" in request:
        arrows = _along(draft, arrow, point, request.point("to"))
    elif "member" not in request and (joint := joint_near(draft, point)):
        if arrow.kind == "line":
            raise Refused("A line load acts along a beam. Click the beam, or drag along it.")
        arrows = [replace(arrow, on=joint)]
        for old, stated in arrows_on(draft, joint):  # the drawing would show only the sum of two that point one way
            if (old.way, old.case or "1") == (arrow.way, arrow.case or "1"):
                return _restate(work, old, stated, replace(old, size=arrow.size))
    else:
        member = request.member(draft)
        distance = float(np.clip(along(*draft.points_of(member), point)[0], 0, 1)) * draft.length_of(member)
        arrows = [replace(arrow, on=member, at=None if arrow.kind == "line" else _distance(draft, distance))]
    work.added += [arrow.statement(draft) for arrow in arrows]
    return work.step()


def _new_arrow(draft: Draft, request: Request) -> Arrow:
    text, _, last = request.text("size").strip().partition(" to ")  # as in "4 to 0"
    kind = "line" if "to" in request else request.choice("kind", DIMENSIONS, "force")
    way = request.choice("way", [*SENSES, *TURNS], "down")
    offered = usual_size(draft, kind)
    kind = "line" if last else _kind_named(draft, text) or ("couple" if way in TURNS else kind)
    if kind == "couple" and way not in TURNS:
        way = "clockwise"
    if way not in ways_of(draft, kind, ""):
        raise Refused("Only a couple turns. Give its size as a moment, or choose another direction.")
    far = _size(draft, last, usual_size(draft, kind), kind, may_be_zero=True) if last else None
    size = _size(draft, text, far or offered, kind, bool(far)) if text else usual_size(draft, kind)
    if not size:
        raise Refused("The loads have several symbols. Type the size of this one.")
    arrow = Arrow(kind, "", size, way, _case(draft, request.text("case")), last=far)
    if _is_zero(draft, arrow):
        raise Refused(_ZERO)
    return arrow


def _case(draft: Draft, name: str) -> str:
    """Nothing, in a file that names none."""
    assert draft.sketch is not None
    cases = draft.sketch.cases
    case = next((case for case in cases if case.name == name), cases[0])
    if case.terms:
        raise Refused(f"{case.name} is a combination. Choose one of its load cases first.")
    is_named = any(getattr(stated.statement, "case", "") for stated in draft.stated)
    return (case.part_of or case.name) * is_named


def _distance(draft: Draft, number: float) -> Value:
    return worked_out(draft, number, units.LENGTH, coordinate_unit(draft))


def _along(draft: Draft, whole: Arrow, start: Floats, end: Floats) -> list[Arrow]:
    """A piece for each member that lies along a line."""
    if whole.kind != "line":
        raise Refused(f"A load along a beam is a force per length, as in 5 {model_unit(draft, units.PER_LENGTH)}.")
    pieces = []
    for member in range(len(draft.ends)):
        shares, offsets = along(*draft.points_of(member), np.array([start, end]))
        low, high = np.clip(np.sort(shares), 0, 1).tolist()
        if offsets.max() < _IN_LINE and high - low > _IN_LINE:
            piece = replace(whole, on=member)
            if low > _IN_LINE:
                piece = replace(piece, start=_distance(draft, low * draft.length_of(member)))
            if high < 1 - _IN_LINE:
                piece = replace(piece, end=_distance(draft, high * draft.length_of(member)))
            if whole.last:
                reaches = (np.array([low, high]) - shares[0]) / (shares[1] - shares[0])
                near, far = (_size_along(draft, whole.size, whole.last, share) for share in reaches.tolist())
                piece = replace(piece, size=near, last=far)
            pieces.append(piece)
    if not pieces:
        raise Refused("No member lies along that line. Drag along a beam to spread a load on it.")
    return pieces


def _size_along(draft: Draft, first: Value, last: Value, share: float) -> Value:
    if not _IN_LINE < share < 1 - _IN_LINE:
        return first if share < 0.5 else last
    if draft.has_several_load_symbols:
        raise Refused("The loads have several symbols. Change them in the text.")
    near, far = (draft.number(size, units.PER_LENGTH) for size in (first, last))
    return worked_out(draft, near + share * (far - near), units.PER_LENGTH, last.unit)


def _arrow_meant(draft: Draft, request: Request) -> tuple[Arrow, Stated]:
    arrows = arrows_on(draft, request.member(draft) if "member" in request else request.joint(draft))
    return arrows[request.index("load", len(arrows))]


def remove_load(work: Work, request: Request) -> None:
    _restate(work, *_arrow_meant(work.draft, request), None)


def edit_load(work: Work, request: Request) -> None:
    """One field of one load."""
    draft = work.draft
    old, stated = _arrow_meant(draft, request)
    text = request.text("text").strip()
    field = request.choice("field", fields_of(old))
    if field == "way":
        new = replace(old, way=request.choice("text", ways_of(draft, old.kind, old.on)), angle=None)
        if new.way == ANGLED:
            angle = degrees(atan2(*old.direction(draft)[::-1])) % 360
            new = replace(new, angle=worked_out(draft, round(angle, 10), units.ANGLE))
    elif field == "angle":
        new = replace(old, angle=typed(draft, text, "°", "the angle", units.ANGLE))
    elif field == "size":
        new = replace(old, size=_size(draft, text, old.size, old.kind, may_be_zero=old.kind == "line"))
    elif field == "last":
        new = replace(old, last=_size(draft, text, old.last or old.size, old.kind, True) if text else None)
    else:
        new = _placed(draft, old, field, text)
    if _is_zero(draft, new):
        raise Refused("A load of zero does nothing. For a triangle, give the size at its other end first.")
    _restate(work, old, stated, new)


def _placed(draft: Draft, arrow: Arrow, field: str, text: str) -> Arrow:
    old: Value | None = getattr(arrow, field)
    distance = None
    if text or field == "at":
        distance = typed(draft, text, old.unit if old else coordinate_unit(draft), "the distance", units.LENGTH)
        length = draft.length_of(int(arrow.on))
        if not 0 <= draft.number(distance, units.LENGTH) <= length * (1 + 1e-9):
            raise Refused(f"That is off the member, which is {in_words(_distance(draft, length)).text} long.")
    new = replace(arrow, **{field: distance})  # type: ignore[arg-type]
    start, end = new.extent(draft)
    if arrow.kind == "line" and start >= end:
        raise Refused("A line load must end further on than it starts.")
    return new


def _restate(work: Work, old: Arrow, stated: Stated, new: Arrow | None) -> None:
    draft = work.draft
    own = [new if arrow == old else arrow for arrow in arrows_of(draft, stated.statement, stated.said.unit, old.on)]
    statements: list[Statement] = [arrow.statement(draft, bool(stated.said.header)) for arrow in own if arrow]
    load = stated.statement
    if new and len(own) == 1 and (amended := _amended(draft, stated, new)):
        statements = [amended]
    elif new and isinstance(load, LineLoad) and load.is_total:
        work.notes.append(f"The load was a total of {load.size.text}. It is now given per length.")
    work.changes[stated] = (*less(draft, stated, old.on), *statements)
    work.step()


def _amended(draft: Draft, stated: Stated, new: Arrow) -> Statement | None:
    """The statement with one part changed, if that gives the arrow. It keeps "30° from vertical" and "midspan"."""
    load = stated.statement
    assert isinstance(load, Load | LineLoad)
    if isinstance(new.on, str):
        load = replace(load, on=(Ref("joint", new.on),))
    elif len(stated.members) > 1:
        if not (own := _ref_to(draft, load, new.on)):
            return None
        load = replace(load, on=(own,))
    afresh = new.statement(draft, bool(stated.said.header))
    options = [replace(load, size=negated(new.size) if load.size.is_negative else new.size)]
    if isinstance(load, Load) and load.kind == "mass":  # the size that is shown is its weight
        options = []
    if not (stated.said.header or load.size.is_signed):
        options.append(replace(load, way=afresh.way))
    if isinstance(load, Load) and isinstance(afresh, Load):
        options.append(replace(load, place=afresh.place))
    for option in options:
        with suppress(Unclear):
            if list(arrows_of(draft, option, stated.said.unit)) == list(arrows_of(draft, afresh)):
                return option
    return None


def _ref_to(draft: Draft, load: Load | LineLoad, member: int) -> Ref | None:
    """The one member among those that a load lists. There is none where it is only a part of a line."""
    for ref in load.on:
        if [member] in [line.members for line in draft.scene.lines((ref,), load)]:
            return ref if ref.kind == "between" else Ref("member", draft.scene.members.ids[member])
    return None
