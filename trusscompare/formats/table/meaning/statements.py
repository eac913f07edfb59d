"""Which set of parts makes which statement. A new statement is a row of the table here."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ....text import units
from ....text.words import quoted
from ...document.schema import COLUMNS, FACES
from ...document.tokens import Unclear
from ..phrases.clause import Clause, Part, refuse
from .loads import state_load
from .properties import state_properties
from .scene import Scene
from .strains import state_heat, state_misfit, state_weight
from .supports import state_hinge, state_settlement, state_support


class _Statement(NamedTuple):
    noun: str
    kind: str
    takes: str  # the kinds of part that it may have, besides names
    state: Callable[[Clause, Scene], None]


def _statements(materials: set[str]) -> list[_Statement]:
    """They are carried out in this order, since each may need those above it."""
    properties = partial(state_properties, materials=materials)
    return [
        _Statement("an internal hinge", "hinge", "support all", state_hinge),
        _Statement(
            "a support",
            "support",
            "value axis axes spring restraint unturning sense turn aim change settle all",
            state_support,
        ),
        _Statement("a settlement", "settle", "value sense axis turn aim restraint all case", state_settlement),
        _Statement("a change of temperature", "heat", "value change sense spread face all type case", state_heat),
        _Statement("a misfit", "misfit", "value all type case", state_misfit),
        _Statement("self-weight", "gravity", "value all type case", state_weight),
        _Statement("a load", "load", "value sense axis turn aim couple spread peak place all type case", state_load),
        _Statement(
            "properties", "properties", "value label type material set constant spring all support hinge", properties
        ),
    ]


def understand(clauses: list[Clause], scene: Scene) -> None:
    """Add what the clauses state to the sections."""
    log = scene.tables.log
    statements = _statements({part.text for clause in clauses for part in clause.of("material", "set")})
    waiting: list[tuple[int, Clause]] = []
    for whole in clauses:
        try:
            for clause in _split(whole, scene):
                k = [statement.kind for statement in statements].index(_kind(clause, scene))
                _refuse_strays(clause, statements[k])
                waiting.append((k, clause))
        except Unclear as error:
            log.error(whole.place, str(error))
    # A stated property goes before a material's, which it outranks.
    for k, clause in sorted(waiting, key=lambda entry: (entry[0], bool(entry[1].of("material", "set")))):
        counts = {name: len(scene.tables[name]) for name in COLUMNS}
        try:
            statements[k].state(clause, scene)
        except Unclear as error:
            log.error(clause.place, str(error))
        added = [(name, row) for name, count in counts.items() for row in range(count, len(scene.tables[name]))]
        clause.made[statements[k].kind] = added


def _split(clause: Clause, scene: Scene) -> list[Clause]:
    """A member's row may give its properties, and its heat or misfit too."""
    if not clause.rows or not clause.of("heat", "misfit"):
        return [clause]

    def is_strain(part: Part) -> bool:
        is_size = part.kind == "value" and not part.label and scene.dimension(part) in (units.TEMPERATURE, units.LENGTH)
        return is_size or part.kind in ("heat", "change", "misfit", "face")

    halves = ([part for part in clause.parts if is_strain(part) == wanted] for wanted in (True, False))
    return [replace(clause, parts=parts) for parts in halves if parts]


def _kind(clause: Clause, scene: Scene) -> str:
    """The statement's: by a word that only it has, or else by the row's units, its heading or its section."""
    kinds = {part.kind for part in clause.parts}
    dimensions = {scene.dimension(part) for part in clause.of("value") if part.label in ("", "?")}
    labels = {part.label for part in clause.parts} - {"", "?"}
    is_force = bool(dimensions & {units.FORCE, units.MOMENT, units.PER_LENGTH} or "spread" in kinds)
    is_aimed = bool(kinds & {"sense", "turn"})
    on_joints = all(map(scene.is_joint, clause.of("name")))
    names_support = bool(kinds & {"support", "axes", "spring"})
    only_hinges = kinds <= {"name", "support"} and set(clause.meanings("support")) <= {"hinge", "pin"}
    at_top = clause.section == "properties"
    is_of_members = "settle" not in kinds and not is_aimed and not (on_joints and kinds & {"support", "hinge"})
    tests = {
        "heat": "heat" in kinds or labels & set(FACES) or ("face" in kinds and not is_force),
        "misfit": "misfit" in kinds,
        "gravity": "gravity" in kinds,
        "properties": clause.section == "members"
        or kinds & {"material", "set", "constant"}
        or (at_top and is_of_members),
        "hinge": "hinge" in kinds or (clause.implies == "hinge" and only_hinges),
        "support": names_support
        or (clause.section == "supports" and not ("settle" in kinds or (is_force and is_aimed))),
        "settle": "settle" in kinds or (clause.section == "settlements" and not is_force),
    }
    if found := next((kind for kind, holds in tests.items() if holds), None):
        return found
    if not is_force and (units.TEMPERATURE in dimensions or clause.implies in ("heat", "misfit")):
        if units.TEMPERATURE in dimensions:
            return "heat"
        return clause.implies
    is_movement = (dimensions == {units.LENGTH} and not labels) or (labels and labels <= {"ux", "uy", "uz", "rz"})
    if is_movement and on_joints:
        return "settle"
    return "load"


def _refuse_strays(clause: Clause, statement: _Statement) -> None:
    """A word that has no part in the statement is never skipped."""
    for part in clause.parts:
        if statement.kind == "load" and part.typed.lower() in ("inclined", "sloping", "free"):  # "at the free end"
            continue
        if part.kind not in ("name", statement.kind, *statement.takes.split()):
            refuse(f"{quoted(part.typed)} has no place in {statement.noun}", clause.with_(part, ""))
