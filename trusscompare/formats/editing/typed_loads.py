"""The loads that a box gives. What its words leave unsaid is as in another load, that of the page's choices."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from ...text import units
from ...text.words import quoted
from ..document.expression import parse_text
from ..document.tokens import Unclear
from ..grammar.statements import Action, LineLoad, Load, Statement, Value, Way
from ..spell import spell_place, spell_subjects
from .amounts import Refused, amount, in_words, model_unit, symbol_for, typed, worked_out
from .arrows import DIMENSIONS, arrows_of
from .boxes import Attempt, Box, Statements, is_one_value, read, with_lengths
from .document import with_values
from .draft import Draft
from .work import Work

ZERO_LOAD = "A load of zero does nothing. Give it a size, or remove it."
SIGNED = "A size has no sign. Type it without, and choose its direction."
_HEADINGS = {"force": "N", "couple": "N*m", "line": "N/m"}  # which only tell the kind


def kind_of(load: Load | LineLoad) -> str:
    return "line" if isinstance(load, LineLoad) else load.kind


def usual_size(draft: Draft, kind: str) -> Value | None:
    """Of a new load: that of the last of its kind, or else a round number. Among several symbols there is none."""
    if draft.has_several_load_symbols:
        return None
    for stated in reversed(draft.stated):
        load = stated.statement
        if isinstance(load, Load | LineLoad) and kind_of(load) == kind:
            for arrow in arrows_of(draft, load, stated.said.unit):
                if draft.number(arrow.size, DIMENSIONS[kind]) > 0:
                    return arrow.size
    number = 10
    if symbol_for(draft, DIMENSIONS[kind]):
        number = 1
    elif draft.tables.units and draft.tables.units.force in ("N", "lbf"):
        number = 1000 if kind == "force" else 100
    return worked_out(draft, number, DIMENSIONS[kind])


def kind_named(draft: Draft, text: str) -> str | None:
    """As in the file, a unit says whether a size is a force, a couple or a line load."""
    with suppress(Unclear):
        quantity = draft.tables.quantity(parse_text(text, draft.tables.names), "it", None)
        if quantity.has_unit and not (quantity.loose or quantity.symbols):
            return next((kind for kind, dimension in DIMENSIONS.items() if dimension == quantity.dimension), None)
    return None


def typed_loads(work: Work, text: str, like: Load | LineLoad, is_turned: bool = False) -> Statements:
    """`is_turned` where only the direction is new, so that a quadrant which it leaves open is the old one."""
    draft = work.draft
    text = " ".join(text.split())
    box = Box("loads", partial(_completed, draft, like))
    if is_turned:
        box = box._replace(is_likely=lambda option: _quadrant(draft, option[0]) == _quadrant(draft, like))
    row = f"{spell_subjects(like.on)} {text}"
    attempts = [Attempt(row, _HEADINGS[kind_of(like)])]
    if isinstance(like, Load) and like.place:
        placed = f"{row}, at {spell_place(with_values(like.place, in_words))}"
        attempts += [attempts[0]._replace(row=placed), Attempt(row, _HEADINGS["line"])]
    if is_one_value(draft, text):
        statements: Statements = (_of_size(draft, text, like),)
    else:
        statements = read(work, box, *attempts)
    for load in statements:
        if isinstance(load, Load | LineLoad) and not any(size.text.strip("0.") for size in _sizes(load)):
            raise Refused(ZERO_LOAD)
    return statements


def _sizes(load: Load | LineLoad) -> list[Value]:
    return [load.size, load.last] if isinstance(load, LineLoad) and load.last else [load.size]


def _quadrant(draft: Draft, load: Statement) -> list[float]:
    return np.sign(next(arrows_of(draft, load)).direction(draft).round(9)).tolist()


def _of_size(draft: Draft, text: str, like: Load | LineLoad) -> Statement:
    kind = kind_named(draft, text) or kind_of(like)
    size = typed(draft, text, _unit(draft, kind, like), "the size", DIMENSIONS[kind])
    if (number := draft.number(size, DIMENSIONS[kind])) <= 0:
        raise Refused(SIGNED if number else ZERO_LOAD)
    if isinstance(like, LineLoad) and kind != "line":
        example = f"5 {model_unit(draft, units.PER_LENGTH)}".strip()
        raise Refused(f"A load along a beam is a force per length, as in '{example}', or a total: '{text} spread'.")
    if kind == "line" and like.on[0].kind == "joint":
        raise Refused("A line load acts along a beam. Click the beam, or drag along it.")
    if kind == "line":
        return _completed(draft, like, LineLoad(like.on, size))
    point: Literal["force", "couple"] = "force" if kind == "force" else "couple"
    return _completed(draft, like, Load(like.on, point, size, place=getattr(like, "place", None)))


def _unit(draft: Draft, kind: str, like: Load | LineLoad) -> str:
    """Of a plain number."""
    size = like.size if kind == kind_of(like) else usual_size(draft, kind)
    return size.unit if size else ""


def _completed(draft: Draft, like: Load | LineLoad, said: Statement) -> Statement:
    is_point_for_line = isinstance(like, LineLoad) and isinstance(said, Load)
    if not isinstance(said, Action) or is_point_for_line or draft.subjects_of(said) != draft.subjects_of(like):
        raise Unclear(f"this box is for a load on {quoted(spell_subjects(like.on))} alone; put the rest in the text")
    said = replace(said, on=like.on, case=said.case or like.case)
    if not isinstance(said, Load | LineLoad) or kind_of(said) == "mass":
        return with_lengths(draft, said)
    kind = kind_of(said)
    is_total = isinstance(said, LineLoad) and said.is_total
    measure = "force" if is_total else kind

    def sized(size: Value) -> Value:
        size = amount(draft, size, DIMENSIONS[measure], size.unit or _unit(draft, measure, like))
        usual = model_unit(draft, DIMENSIONS[measure])
        if usual and len(size.unit) > len(usual) and units.parse(size.unit) == units.parse(usual):  # kN per metre
            return replace(size, unit=usual)
        return size

    said = replace(said, size=sized(said.size))
    if said.way == Way():
        said = replace(said, way=_way_for(said, like))
    if isinstance(said, LineLoad):
        said = replace(said, last=said.last and sized(said.last))
    if isinstance(said, LineLoad) and isinstance(like, LineLoad):
        said = replace(said, last=said.last or like.last, per=said.per or like.per)
        if not (said.start or said.end or said.length):
            said = replace(said, start=like.start, end=like.end)
    return with_lengths(draft, said)


def _way_for(load: Load | LineLoad, like: Load | LineLoad) -> Way:
    if any(size.is_negative for size in _sizes(load)):
        raise Refused(SIGNED)
    if kind_of(load) == "couple":
        return like.way if like.way.turn else Way(turn="-")
    if kind_of(like) == "couple":
        raise Refused("Only a couple turns. Give its size as a moment, or give its direction.")
    return like.way
