"""What each row of a text was read as, in the words that `spell` has for it."""

from dataclasses import replace
from functools import lru_cache

from ...text import units
from ..cells import OWN_Y
from ..grammar.statements import Joint, LineLoad, Load, Statement, Way, values_in
from .amounts import amount, spelt
from .arrows import DIMENSIONS, arrows_of
from .document import Said, with_values
from .draft import Draft
from .typed_loads import kind_of

_ROUNDS = 5  # of leaving out faulty lines, since each may expose others


def without_faults(draft: Draft) -> Draft:
    """With as many of its lines as can be read."""
    for _ in range(_ROUNDS):
        faulty = {fault.line for fault in draft.faults} - {0}
        if draft.understood or not faulty:
            break
        draft = Draft(_blanked(draft.lines, faulty), draft.name)
    return draft


def round_line(text: str, number: int) -> Draft:
    """The rest of a text, which stays the same while one line is typed."""
    lines = text.split("\n")
    if lines[number - 1].partition(":")[2].strip():  # a heading may have rows after it
        lines[number - 1] = lines[number - 1].partition(":")[0] + ":"
        draft = _read("\n".join(lines))
        if draft.understood and any(passage.place == number for passage in draft.understood.passages):
            return draft
    return _read(_blanked(lines, {number}))


@lru_cache(2)
def _read(text: str) -> Draft:
    return without_faults(Draft(text, ""))


def _blanked(lines: list[str], numbers: set[int]) -> str:
    return "\n".join("" if number in numbers else line for number, line in enumerate(lines, 1))


def read_back(draft: Draft) -> dict[int, str]:
    """By line. It is nothing where that is just what was typed."""
    faulty = {fault.line for fault in draft.faults}
    draft = without_faults(draft)
    if not draft.understood:
        return {}
    rows: dict[int, list[Said]] = {}
    for place in draft.document:
        if place.line not in faulty and place.statements:
            rows.setdefault(place.line, []).append(place)
    found = {}
    for number, places in rows.items():
        reading = " ".join(", ".join(_spelt(draft, place, one) for place in places for one in place.statements).split())
        typed = " ".join(draft.lines[number - 1][places[0].start : places[-1].end].split())
        found[number] = "" if reading == typed else reading
    return found


def _spelt(draft: Draft, place: Said, statement: Statement) -> str:
    """With the units and the direction that the row leaves to be understood."""
    if isinstance(statement, Joint):
        return spelt(with_values(statement, lambda value: amount(draft, value, units.LENGTH, place.unit)))
    if not isinstance(statement, Load | LineLoad) or getattr(statement, "kind", "") == "mass":
        return spelt(statement)
    is_unaimed = isinstance(statement, LineLoad) and statement.way == Way()
    if is_unaimed and not any(value.is_negative for value in values_in(statement)):
        statement = replace(statement, way=Way(("down",)))
    elif (is_unaimed or statement.way == OWN_Y) and draft.is_plane and not draft.has_several_load_symbols:
        return spelt(tuple(arrow.statement(draft) for arrow in arrows_of(draft, statement, place.unit)))
    if statement.way.angle:
        angle = amount(draft, statement.way.angle, units.ANGLE)
        statement = replace(statement, way=replace(statement.way, angle=angle))
    kind = "force" if getattr(statement, "is_total", False) else kind_of(statement)
    statement = replace(statement, size=amount(draft, statement.size, DIMENSIONS[kind], place.unit))
    if isinstance(statement, LineLoad) and statement.last:
        statement = replace(statement, last=amount(draft, statement.last, DIMENSIONS[kind], place.unit))
    return spelt(statement)
