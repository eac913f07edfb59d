"""Every reading of a row. One that says several things is cut into clauses, each about its own subjects."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...text import units
from ..document.schema import FACES
from ..document.tokens import Token, Unclear, lex
from ..reading import limits
from . import of_loads, of_members, of_strains, of_supports
from .lexer import Lexer
from .parser import MOST, Phrase, Stuck, parses
from .slots import Setting, Slots, Stray, hoisted
from .statements import Clause, Heat, LineLoad, Reading, Refusal, Statement, Way
from .subjects import names_joints
from .unknown import unparsed, with_examples

_FILLS: dict[str, Callable[[Slots], list[Statement]]] = {
    "joint": of_members.joint,
    "members": of_members.members,
    "properties": of_members.properties,
    "hinge": of_supports.hinges,
    "support": of_supports.supports,
    "settlement": of_supports.settlements,
    "heat": of_strains.heat,
    "misfit": of_strains.misfit,
    "weight": of_strains.weight,
    "load": of_loads.loads,
}
_FORCES = (units.FORCE, units.MOMENT, units.PER_LENGTH)
_HINGES = ("pin", "hinge")
_NAMES = ("name", "mark", "between")


class _Failure(NamedTuple):
    distance: tuple[int, ...]  # from a reading: the nearest is reported
    error: Unclear


def readings(tokens: list[Token], setting: Setting, corrects: bool = True) -> list[Reading]:
    """Those of lower rank come first. Raises `Unclear` where there is none."""
    if len(setting.line.strip()) > limits.WORDED_ROW:
        raise Unclear(f"this row is past the limit of {limits.WORDED_ROW:,} characters; split it into several")
    lexer = Lexer(tokens, setting.section, setting.declared, setting.implies)
    found: dict[tuple[Statement, ...], Reading] = {}
    failures: list[_Failure] = []
    stuck = []
    count = 0
    for items in islice(lexer.paths(), MOST + 1):
        try:
            runs = parses(items)
        except Stuck as error:
            stuck.append((items, error.at))
            runs = []
        count += len(runs) or 1
        if count > MOST:
            raise Unclear("this row says too much to be read for sure; split it into several")
        for run in filter(_binds_labels, runs):
            for reading in _of_run(list(hoisted(run)), setting, failures):
                reading = reading._replace(rank=reading.rank + sum(item.rank for item in items))
                known = found.setdefault(reading.statements, reading)
                found[reading.statements] = min(known, reading, key=lambda one: one.rank)
    if found:
        return sorted(found.values(), key=lambda reading: reading.rank)
    if not (failures or stuck):
        raise Unclear("this label and its value do not go together; write them as in 'A = 600 mm2'")
    if not failures:
        raise unparsed(stuck, setting, lambda line: corrects and _is_read(line, setting))
    nearest = min(failures, key=lambda failure: failure.distance).error
    raise with_examples(str(nearest), nearest.kind, setting) if isinstance(nearest, Stray) else nearest


def _binds_labels(phrases: list[Phrase]) -> bool:
    """In `A = 5`, the label has that value and no other."""
    kinds = " ".join(phrase.kind for phrase in phrases if phrase.kind != "link")
    return "label amount" not in kinds


def _is_read(line: str, setting: Setting) -> bool:
    with suppress(Unclear):
        return bool(readings(lex(line, setting.declared.parameters), setting._replace(line=line), corrects=False))
    return False


def _of_run(phrases: list[Phrase], setting: Setting, failures: list[_Failure]) -> list[Reading]:
    whole = list(_of_clause(phrases, setting, failures, 1))
    clauses = _cut(phrases)
    if whole or len(clauses) == 1:
        return whole
    found = [Reading(())]
    for k, clause in enumerate(clauses):
        own = list(_of_clause(clause, setting, failures, -k))
        found = [Reading(first.clauses + more.clauses, first.rank + more.rank) for first in found for more in own]
        if not found or len(found) > MOST:
            return []
    if _leaves_out_a_sense(found[0].statements):
        cause = "this direction or sense could be for one of these, or for them all; give each its own"
        failures.append(_Failure((-len(clauses),), Unclear(cause)))
        return []
    return found


def _leaves_out_a_sense(statements: tuple[Statement, ...]) -> bool:
    """Alone, `BC 3 kN/m` acts down and `BC 20 C` is a rise. Beside a clause that says otherwise, they may not."""
    ways = {said.way for said in statements if isinstance(said, LineLoad)}
    changes = [change for said in statements if isinstance(said, Heat) and not said.before for change in said.changes]
    senses = {change.sense for change in changes if not change.size.is_signed}
    return (Way() in ways and bool(ways - {Way(), Way(("down",))})) or senses >= {"", "-"}


def _of_clause(phrases: list[Phrase], setting: Setting, failures: list[_Failure], lack: int) -> Iterator[Reading]:
    """Once for each way through the forks. The more clauses that were read before it, the less its `lack`."""
    telling = [phrase for phrase in phrases if phrase.kind != "comma"] or phrases
    end = telling[-1].end
    span = (telling[0].start, len(setting.line) - len(setting.line[end:].lstrip(")]}.")))
    forks: list[bool] = []
    while True:
        slots = Slots(phrases, setting, forks)
        kind = _kind(slots)
        try:
            statements = tuple(_FILLS[kind](slots))
            yield Reading((Clause(*span, statements),), slots.rank)
        except Stray as error:
            error.kind = kind
            failures.append(_Failure((min(lack, 0), 1, error.count, len(phrases)), error))
        except Unclear as error:
            if isinstance(error, Refusal):
                error.span = span
            failures.append(_Failure((min(lack, 0), 0, slots.rank, len(phrases)), error))
        while forks and not forks[-1]:
            forks.pop()
        if not forks:
            return
        forks[-1] = False


def _kind(slots: Slots) -> str:
    """The statement's: by a word that only it has, or else by the row's units, its heading or its section."""
    section = slots.setting.section
    implies = slots.setting.implies
    if section in ("nodes", "members"):
        return "joint" if section == "nodes" else "members"
    kinds = {phrase.kind for phrase in slots.phrases}
    amounts = slots.amounts()
    dimensions = {amount.dimension or slots.heading_dimension() for amount in amounts if not amount.label}
    labels = {amount.label for amount in amounts if amount.label}
    is_force = bool(dimensions & set(_FORCES) or "spread" in kinds)
    is_aimed = bool(kinds & {"sense", "turn"})
    on_joints = all(names_joints(name, slots) for name in slots.of("name"))
    has_support = any(phrase.of("SUPPORT", "FIXED", "AXES", "SPRING") for phrase in slots.phrases)
    moves = "settle" in kinds or (amounts and any(phrase.meaning() == "moves" for phrase in slots.of("free")))
    is_of_members = not (moves or is_aimed or (on_joints and slots.of("name") and kinds & {"support", "hinge"}))
    is_only_hinged = not kinds & {"holds", "free", "spring"} and all(
        p.meaning() in _HINGES for p in slots.of("support")
    )
    tests = {
        "heat": "heat" in kinds or labels & {"dT", *FACES} or ("face" in kinds and not is_force),
        "misfit": "misfit" in kinds or "misfit" in labels,
        "weight": "gravity" in kinds or "gravity" in labels,
        "properties": kinds & {"material", "set", "constant"} or (section == "properties" and is_of_members),
        "hinge": "hinge" in kinds or (implies == "hinge" and is_only_hinged),
        "support": has_support or (section == "supports" and not (moves or (is_force and is_aimed))),
        "settlement": moves or (section == "settlements" and not is_force),
    }
    if found := next((kind for kind, holds in tests.items() if holds), None):
        return found
    if not is_force and (units.TEMPERATURE in dimensions or implies in ("heat", "misfit")):
        return "heat" if units.TEMPERATURE in dimensions else implies
    is_movement = (dimensions == {units.LENGTH} and not labels) or (labels and labels <= set(of_supports.HELD_BY))
    return "settlement" if is_movement and on_joints else "load"


def _cut(phrases: list[Phrase]) -> list[list[Phrase]]:
    """`A pin, B roller` and `pin at A, roller at B` are two clauses each."""
    clauses: list[list[Phrase]] = [[]]
    for k, phrase in enumerate(phrases):
        if _begins_another(phrase, clauses[-1], phrases[k + 1 :]):
            clauses.append([])
        clauses[-1].append(phrase)
    return clauses


def _begins_another(phrase: Phrase, so_far: list[Phrase], later: list[Phrase]) -> bool:
    said = [other for other in so_far if other.kind not in ("comma", "link")]
    if not said or phrase.kind in ("comma", "link"):
        return False
    first = said[0]
    after_comma = so_far[-1].kind == "comma"
    if first.kind == "name":
        leads_alike = not phrase.lead or (phrase.lead == first.lead and after_comma)
        says_more = any(other.kind not in ("name", "comma") for other in later) or (after_comma and not phrase.lead)
        is_sure = after_comma or said[-1].kind in ("support", "hinge", "sense", "turn")
        return phrase.kind == "name" and said[-1].kind != "name" and leads_alike and says_more and is_sure
    has_subject = any(other.kind in _NAMES for other in said)
    gets_subject = any(other.kind in _NAMES for other in later)
    if phrase.kind in ("support", "hinge", "spring"):
        return has_subject and gets_subject
    is_like_first = phrase.kind in (first.kind, "amount", "labelled", "called", "spread", "couple")
    return is_like_first and after_comma and not phrase.lead and has_subject and gets_subject
