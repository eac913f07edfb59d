"""The gestures that change or remove a load."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...text import units
from ..cells import negated
from ..document.tokens import Unclear
from ..grammar.statements import LineLoad, Load, Ref, Statement, Value
from .amounts import in_words, spelt, typed
from .arrows import ANGLED, DIMENSIONS, SENSES, SQUARE, TURNS, Arrow, arrows_of, arrows_on, normal_of
from .boxes import Statements, angle_of, is_one_value, typed_distance
from .draft import Draft, Stated
from .joints import coordinate_unit, distance_of
from .request import Request
from .subjects import less
from .typed_loads import SIGNED, ZERO_LOAD, kind_named, typed_loads
from .work import Refused, Work

PERS = {"": "length of member", "horizontal": "horizontal length", "vertical": "vertical length"}


def is_sloping(draft: Draft, on: str | int) -> bool:
    return isinstance(on, int) and bool(np.abs(normal_of(draft, on)).min() > 1e-9)


def ways_of(draft: Draft, kind: str, on: str | int) -> list[str]:
    if kind == "couple":
        return list(TURNS)
    return [*SENSES, *(SQUARE if is_sloping(draft, on) else ()), ANGLED]


def fields_of(draft: Draft, arrow: Arrow) -> list[str]:
    names = ["size", "last"] if arrow.kind == "line" else ["size"]
    names += ["way", "angle"] if arrow.way == ANGLED else ["way"]
    if arrow.kind == "line" and (arrow.per or is_sloping(draft, arrow.on)):
        names.append("per")
    if isinstance(arrow.on, int):
        names += ["start", "end"] if arrow.kind == "line" else ["at"]
    return names


def _size(draft: Draft, text: str, like: Value, kind: str) -> Value:
    """One end of a line load may be zero."""
    size = typed(draft, text, like.unit, "the size", DIMENSIONS[kind])
    number = draft.number(size, DIMENSIONS[kind])
    if number <= 0 and kind != "line":
        raise Refused(SIGNED if number else ZERO_LOAD)
    return size


def _is_zero(draft: Draft, arrow: Arrow) -> bool:
    return not any(draft.number(size, DIMENSIONS[arrow.kind]) for size in (arrow.size, arrow.last) if size)


def _arrow_meant(draft: Draft, request: Request) -> tuple[Arrow, Stated]:
    arrows = arrows_on(draft, request.member(draft) if "member" in request else request.joint(draft))
    return arrows[request.index("load", len(arrows))]


def remove_load(work: Work, request: Request) -> None:
    old, stated = _arrow_meant(work.draft, request)
    work.notes.append(f"The load '{spelt(old.statement(work.draft))}' is removed.")
    restate(work, old, stated, ())


def reverse_load(work: Work, request: Request) -> None:
    """End for end."""
    old, stated = _arrow_meant(work.draft, request)
    if old.last:
        restate(work, old, stated, replace(old, size=old.last, last=old.size))


def edit_load(work: Work, request: Request) -> None:
    """One field of one load."""
    draft = work.draft
    old, stated = _arrow_meant(draft, request)
    text = request.text("text").strip()
    field = request.choice("field", fields_of(draft, old))
    is_number = is_one_value(draft, text) and kind_named(draft, text) in (None, old.kind)
    if field in ("size", "last", "angle") and not is_number:
        size = in_words(old.size).text
        words = {"size": text, "last": f"{size} to {text}", "angle": f"{size}, {text}"}[field]
        return restate(work, old, stated, typed_loads(work, words, old.statement(draft), is_turned=True))
    if field == "way":
        new = replace(old, way=request.choice("text", ways_of(draft, old.kind, old.on)), angle=None)
        if new.way == ANGLED:
            new = replace(new, angle=angle_of(draft, old.direction(draft)))
    elif field == "per":
        new = replace(old, per=request.choice("text", PERS))
    elif field == "angle":
        new = replace(old, angle=typed(draft, text, "°", "the angle", units.ANGLE))
    elif field == "size":
        new = replace(old, size=_size(draft, text, old.size, old.kind))
    elif field == "last":
        new = replace(old, last=_size(draft, text, old.last or old.size, old.kind) if text else None)
    else:
        new = _placed(work, old, field, text)
    if _is_zero(draft, new):
        raise Refused("A load of zero does nothing. For a triangle, type both its ends, as in '0 to 12'.")
    return restate(work, old, stated, new)


def _placed(work: Work, arrow: Arrow, field: str, text: str) -> Arrow:
    draft = work.draft
    old: Value | None = getattr(arrow, field)
    distance = None
    if text or field == "at":
        distance = typed_distance(work, text, int(arrow.on), old.unit if old else coordinate_unit(draft))
        length = draft.length_of(int(arrow.on))
        if not 0 <= draft.number(distance, units.LENGTH) <= length * (1 + 1e-9):
            raise Refused(f"That is off the member, which is {in_words(distance_of(draft, length)).text} long.")
    new = replace(arrow, **{field: distance})  # type: ignore[arg-type]
    start, end = new.extent(draft)
    if arrow.kind == "line" and start >= end:
        raise Refused("A line load must end further on than it starts.")
    return new


def restate(work: Work, old: Arrow, stated: Stated, new: Arrow | Statements) -> None:
    """With another arrow in its place, or with any statements. The others that its row gives stay."""
    draft = work.draft
    in_columns = bool(stated.said.header)
    own = list(arrows_of(draft, stated.statement, stated.said.unit, old.on))
    load = stated.statement
    if isinstance(new, Arrow):
        amended = _amended(draft, stated, new) if len(own) == 1 else None
        if not amended and isinstance(load, LineLoad) and load.is_total:
            work.notes.append(f"The load was a total of {load.size.text}. It is now given per length.")
        new = (amended or new.statement(draft, in_columns and not new.per),)
    statements: list[Statement] = []
    for arrow in own:
        statements += new if arrow == old else [arrow.statement(draft, in_columns)]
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
