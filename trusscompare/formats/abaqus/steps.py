"""Steps as load cases. A general step starts from the one before it; a perturbation step stands alone."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...model import Floats, LoadCase, Supports, constant
from ...text.words import listed, quoted
from ..reading.log import Log
from ..reading.numbers import plain
from ..reading.validate import check_case_count
from .axes import Axes, Restraint
from .cards import Card
from .keywords import Deck, Group, named
from .loading import Gravity, Held, Outside, StepReader
from .mesh import Mesh
from .sections import Sections


@dataclass
class _State:
    held: Held = field(default_factory=dict)
    loads: dict[tuple[int, int], float] = field(default_factory=dict)
    heat: dict[int, float] = field(default_factory=dict)  # change from the initial temperature
    gravity: dict[tuple[str, tuple[float, ...]], Gravity] = field(default_factory=dict)  # by set name and direction
    lines: dict[tuple[int, str], Floats] = field(default_factory=dict)  # by element and type of load
    outside: Outside = field(default_factory=dict)
    place: int = 0
    step: int = 0
    time: float = 0  # in all, at the end of the step


class Steps(NamedTuple):
    supports: Supports
    support_places: list[int]
    cases: tuple[LoadCase, ...]
    gravity: float  # the first acceleration that is given, or NaN


def read_steps(deck: Deck, mesh: Mesh, sections: Sections, log: Log, wanted: str | None) -> Steps:
    """With a `wanted` step, only those are kept that share its supports and stay in the plane."""
    check_case_count(log, len(deck.steps), len(mesh.coords) + len(mesh.ends))
    axes = Axes(mesh, log)
    states = _sharing_supports(_in_the_plane(_states(deck, mesh, sections, log), wanted, log), wanted, mesh, log)
    log.check()
    held = next(iter(states.values())).held
    rows = _restraints(held, mesh, axes, sections, log)
    supports = Supports(
        mesh.index[np.array([row.node for row in rows], np.intp)],
        np.array([row.direction for row in rows]).reshape(-1, len(mesh.dofs)),
        np.array([row.stiffness for row in rows], float),
        np.zeros(len(rows), bool),
    )
    pulls = (np.linalg.norm(load.acceleration) for state in states.values() for load in state.gravity.values())
    g = float(next(filter(None, pulls), np.nan))
    cases = []
    for name, state in states.items():
        moves = np.array([state.held[dof][0] for dof in held] + [0.0] * (len(rows) - len(held)))
        cases.append(_case(name, state, moves, mesh, axes, sections, g))
    return Steps(supports, [row.place for row in rows], tuple(cases), g)


def _restraints(held: Held, mesh: Mesh, axes: Axes, sections: Sections, log: Log) -> list[Restraint]:
    """Those of *Boundary, in the order of `held`, then inclined rollers, then springs."""
    rows = [Restraint(node, axes.direction(node, dof), np.inf, place) for (node, dof), (_, place) in held.items()]
    rows += [roller for roller in axes.rollers() if mesh.index[roller.node] >= 0]
    for node, dof, stiffness, place in sections.ground_springs:
        if mesh.index[node] < 0 or (dof == 6 and not mesh.turns[node]):
            log.fail(place, f"the spring at node {mesh.node_ids[node]} has no element to act on; connect or remove it")
        rows.append(Restraint(node, axes.spring_direction(node, dof), stiffness, place))
    return rows


def _in_the_plane(states: dict[str, _State], wanted: str | None, log: Log) -> dict[str, _State]:
    plane = [name for name, state in states.items() if not any(state.outside.values())]
    other = ""
    if plane:
        other = f", or solve another step, as with --case {plane[0]}"
    kept = {name: state for name, state in states.items() if wanted in (None, name) or name in plane}
    for place, text in dict.fromkeys(each for state in kept.values() for each in state.outside.values() if each):
        log.error(place, text + other)
    return kept


def _sharing_supports(states: dict[str, _State], wanted: str | None, mesh: Mesh, log: Log) -> dict[str, _State]:
    if wanted is None:
        _check_same_supports(states, mesh, log)
        wanted = next(iter(states))
    elif wanted not in states:
        log.fail(0, f"there is no load case {wanted}; use {listed(list(states), 12, 'or')}")
    return {name: state for name, state in states.items() if state.held.keys() == states[wanted].held.keys()}


def _check_same_supports(states: dict[str, _State], mesh: Mesh, log: Log) -> None:
    first = next(iter(states.values()))
    for name, state in states.items():
        if differing := state.held.keys() ^ first.held.keys():
            node, dof = min(differing)
            log.error(
                state.place,
                f"this step's supports (*Boundary) differ from the first step's, at node {mesh.node_ids[node]} in "
                f"direction {dof}; all load cases share one structure, so solve one at a time, as with --case {name}",
            )


def _states(deck: Deck, mesh: Mesh, sections: Sections, log: Log) -> dict[str, _State]:
    reader = StepReader(mesh, sections, log)
    initial = reader.temperatures(named(deck.cards, "INITIALCONDITIONS"))
    base = _State(reader.boundaries(named(deck.cards, "BOUNDARY")), outside=reader.take_outside())
    states = dict[str, _State]()
    _warn_of_early_movement(base.held, mesh, log)
    after_perturbation = False
    time = 0.0
    for step in deck.steps:
        perturbation = "PERTURBATION" in step.head.options
        if perturbation:
            old = _State({dof: (0.0, place) for dof, (_, place) in base.held.items()})
        else:
            old = base
        cards = {name: named(step.cards, name) for name in ("BOUNDARY", "CLOAD", "TEMPERATURE", "DLOAD")}
        kept = _carried_over(old, cards, reader)
        heat = reader.temperatures(cards["TEMPERATURE"])
        if perturbation and any(initial.get(node) for node in heat):
            log.warn(step.head.place, "in a perturbation step a *Temperature is a change, not a total, as in Abaqus")
        if not perturbation:  # a general step gives totals
            heat = {node: total - initial.get(node, 0) for node, total in heat.items()}
        time += _period(step)
        state = _State(
            held=kept.held | reader.boundaries(cards["BOUNDARY"]),
            loads=kept.loads | reader.loads(cards["CLOAD"]),
            heat=kept.heat | heat,
            gravity=kept.gravity | reader.gravity(cards["DLOAD"]),
            lines=kept.lines | reader.line_loads(cards["DLOAD"]),
            outside=kept.outside | reader.take_outside(),
            place=step.head.place,
            step=step.head.step,
            time=time,
        )
        if initial and (unset := [node for node in heat if node not in initial and mesh.index[node] >= 0]):
            log.warn(
                cards["TEMPERATURE"][0].place,
                f"node {mesh.node_ids[unset[0]]} has no initial temperature, so it starts from 0, as in Abaqus; "
                "CalculiX needs one for every node",
            )
        _warn_of_added_gravity(kept, state, log)
        if after_perturbation and not perturbation:
            log.warn(
                step.head.place,
                "this step starts from the last general step, as in Abaqus. CalculiX would keep the loads of the "
                "perturbation step before it; to agree with both, give every load again with OP=NEW",
            )
        if perturbation and states and step.head.keyword == "STEP":
            log.warn(
                step.head.place,
                "this perturbation step is solved on the unloaded structure, as in Abaqus without NLGEOM. CalculiX "
                "would let the earlier loads change its stiffness",
            )
        after_perturbation = perturbation
        name = step.head.options["NAME"].strip('"')
        if name in states:
            log.error(step.head.place, f"two steps are named {quoted(name)}; rename one")
        if state.heat and np.isnan(sections.alpha).all() and any(state.heat.values()):
            log.error(step.head.place, "this step changes temperature, but no material has an alpha; add *Expansion")
        states[name] = state
        if not perturbation:
            base = state
    return states


def _carried_over(old: _State, cards: dict[str, list[Card]], reader: StepReader) -> _State:
    """What a step keeps of the one before. OP=NEW drops all that is of its keyword's kind."""
    kept = replace(old)
    anew = {name for name, own in cards.items() if reader.starts_anew(own)}
    if "BOUNDARY" in anew:
        kept.held = {}
    if "CLOAD" in anew:
        kept.loads = {}
    if "TEMPERATURE" in anew:
        kept.heat = {}
    if "DLOAD" in anew:
        kept.gravity = {}
        kept.lines = {}
    kept.outside = {name: refusal for name, refusal in old.outside.items() if name[0] not in anew}
    return kept


def _warn_of_early_movement(held: Held, mesh: Mesh, log: Log) -> None:
    for (node, _), (movement, place) in held.items():
        if movement:
            log.warn(
                place,
                f"node {mesh.node_ids[node]} is moved before the first step. That is honoured, as in CalculiX, but "
                "Abaqus allows only zero there; put the line inside a *Step",
            )
            return


def _period(step: Group) -> float:
    """The step's length in time, which changes no result but tells its results from others'."""
    lines = [line.split(",") for card in named(step.cards, "STATIC") for _, line in card.lines]
    if not lines or len(lines[0]) < 2:
        return 1.0
    return plain(lines[0][1]) or 1.0


def _warn_of_added_gravity(old: _State, new: _State, log: Log) -> None:
    kept = {element for name, load in old.gravity.items() if new.gravity[name] is load for element in load.elements}
    for name, load in new.gravity.items():
        if name not in old.gravity and kept.intersection(load.elements):
            log.warn(
                load.place,
                "this gravity has another direction or set than an earlier step's, so it is added to that, as in "
                "CalculiX. Abaqus may not add it; to agree with both, list all gravity under *Dload, OP=NEW",
            )


def _case(name: str, state: _State, moves: Floats, mesh: Mesh, axes: Axes, sections: Sections, g: float) -> LoadCase:
    loads = np.zeros((len(mesh.coords), len(mesh.dofs)))
    heat = np.zeros(len(mesh.coords))
    for (node, dof), force in state.loads.items():
        loads[node] += force * axes.direction(node, dof)
    heat[list(state.heat)] = list(state.heat.values())
    change = np.where(np.isnan(sections.alpha), 0, heat[mesh.ends].mean(axis=1))[mesh.members]
    along = np.zeros((len(mesh.ends), mesh.dim))
    for load in state.gravity.values():
        along[load.elements] += np.outer((sections.density * sections.A)[load.elements], load.acceleration)
    gravity = _as_self_weight(along, np.nan_to_num(sections.density * sections.A * g))
    if gravity:
        along[:] = 0
    for (element, _), vector in state.lines.items():
        along[element] += vector
    return LoadCase(
        name,
        loads[mesh.used],
        moves,
        change,
        constant(0, len(change)),
        along[mesh.members],
        gravity=gravity,
        step=state.step,
        time=state.time,
    )


def _as_self_weight(pulls: Floats, weights: Floats) -> float:
    """The factor on every element's weight, where gravity is just that. Otherwise it is a load like any other."""
    if not weights.any() or pulls[:, :-1].any():
        return 0.0
    factor = float(-pulls[weights.argmax(), -1] / weights.max())
    if np.allclose(-pulls[:, -1], factor * weights, rtol=1e-12, atol=0):
        return round(factor, 14)
    return 0.0
