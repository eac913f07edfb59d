"""The load cases and combinations of a table file."""

from typing import Any

import numpy as np

from ...model import Floats, LoadCase, Model
from ...text.words import listed, suggestion
from ..document.names import Names
from ..reading.validate import check_case_count
from .columns import Section
from .forms import Forms
from .member_loads import Targets, read_member_loads
from .structure import turn
from .sums import Sums, vectors
from .values import Tables

_SECTIONS = ("loads", "settlements", "member loads")


def read_cases(tables: Tables, model: Model, nodes: Names, targets: Targets) -> tuple[LoadCase, ...]:
    log = tables.log
    count = len(model.member_ids)
    mentions = sorted(
        (p, name) for s in _SECTIONS for p, name in zip(tables[s].places, tables[s].text("case"), strict=True)
    )
    names = list(dict.fromkeys(name or "1" for _, name in mentions)) or ["1"]
    check_case_count(log, len(names) + len(set(tables["combinations"].text("name"))), count + len(nodes.ids))
    unnamed = next((place for place, name in mentions if not name), None)
    if unnamed and len(names) > 1:
        log.warn(unnamed, "this row names no case, so it goes in a case of its own, named 1, and not in the others")
    if len(names) < 100:
        for place, name in mentions:
            if name.lower() in ("kn", "lb", "lbs", "lbf", "kip", "kips", "kn/m", "mm"):
                remedy = "join it to its number, or give the case another name"
                log.error(place, f"{name} could be a unit, or the name of a load case; {remedy}")
                break
    if len({name.casefold() for name in names}) < len(names):
        log.warn(0, f"some load cases differ only in letter case, and are kept apart: {listed(names)}")
    shapes: dict[str, tuple[int, ...]] = {
        "loads": model.active.shape,
        "settlement": model.supports.node.shape,
        "dT": (count,),
        "dT_across": (count,),
        "dT_unapplied": (count,),
        "misfit": (count,),
        "distributed": (count, model.dim),
    }
    sums = {name: Sums(shapes, tables.forms) for name in names}
    of_row = {s: [sums[name or "1"] for name in tables[s].text("case")] for s in _SECTIONS}
    _nodal_loads(tables["loads"], of_row["loads"], model, nodes, tables.forms)
    _settlements(tables["settlements"], of_row["settlements"], model, nodes)
    read_member_loads(tables["member loads"], of_row["member loads"], model, targets, tables.forms)
    if not np.isnan(model.members.weight).all() and not np.nan_to_num(tables["member loads"].values("gravity")).any():
        log.note("Self-weight acts in no case, because no [member loads] row gives all members a gravity factor.")
    return (*(part.case(name) for name, part in sums.items()), *_combinations(tables["combinations"], sums, shapes))


def _with_rotation(section: Section, name: str, parts: Floats, model: Model, at: Any) -> Floats:
    turns = section.values(name)
    rotating = model.active[at, -1] & model.is_frame
    remedy = "use type: beam"
    if model.is_frame:
        remedy = "put it on the end of one beam"
    section.refuse(
        (np.nan_to_num(turns) != 0) & ~rotating & (at >= 0),
        f"{name} acts on a node that is a pin, where no beam is joined rigidly; {remedy}, or remove {name}",
    )
    if not model.is_frame:
        return parts
    return np.column_stack([parts, turns])


def _nodal_loads(section: Section, cases: list[Sums], model: Model, nodes: Names, forms: Forms) -> None:
    at = nodes.find_column(section, "node", "this load is at")
    forces = np.nan_to_num(vectors(section, "F", model.dim))
    size = section.values("F")
    angle = section.values("angle")
    sized, aimed = (np.array(list(map(bool, section.text(name))), bool) for name in ("F", "angle"))
    section.refuse(sized & ~aimed & (model.dim > 1), "F needs an angle, in degrees from +x; give one, or use Fx and Fy")
    section.refuse(~sized & (np.nan_to_num(angle) != 0), "an angle needs a size F, and does not turn Fx or Fy; give F")
    section.refuse(sized & (model.dim == 3), "F at an angle works only in the plane; use Fx, Fy and Fz")
    ratios = np.column_stack(turn(np.nan_to_num(angle)))
    polar = np.nan_to_num(size)[:, None] * ratios
    forms.note_ratios(angle[aimed], *ratios[aimed].T)
    forms.note_all(polar[sized], "*", size[sized, None], ratios[sized])
    section.refuse((polar[:, 1] != 0) & (model.dim == 1), "this load points off the x axis; add a y column to [nodes]")
    forces[sized, :2] = forms.add(forces[sized, :2], polar[sized, : model.dim])
    for row in np.flatnonzero(polar.all(axis=1)):
        cases[row].aimed.append((int(at[row]), polar[row, 0], polar[row, 1]))
    for case, node, load in zip(cases, at, np.nan_to_num(_with_rotation(section, "M", forces, model, at)), strict=True):
        case.add("loads", node, load)


def _settlements(section: Section, cases: list[Sums], model: Model, nodes: Names) -> None:
    at = nodes.find_column(section, "node", "this settlement is at")
    moves = np.nan_to_num(_with_rotation(section, "rz", vectors(section, "u", model.dim), model, at))
    restraints: dict[int, list[int]] = {}
    for row, node in enumerate(model.supports.node.tolist()):
        restraints.setdefault(node, []).append(row)
    seen: dict[tuple[int, int], Floats] = {}
    for case, node, move, place in zip(cases, at, moves, section.places, strict=True):
        if node < 0 or not move.any():
            continue
        name = nodes.ids[node]
        earlier = seen.setdefault((id(case), node), np.zeros(len(move)))
        if node not in restraints:
            section.log.error(place, f"node {name} settles, but has no support; add one that holds that direction")
            continue
        if ((earlier != 0) & (move != 0)).any():
            section.log.error(
                place, f"contradictory settlements: node {name} already has one in this case; keep one row"
            )
        earlier += move
        held = model.supports.direction[restraints[node]]
        if idle := [axis for k, axis in enumerate(model.axes) if move[k] and not held[:, k].any()]:
            section.log.warn(
                place, f"node {name} is not held in {listed(idle)}, so that part of its settlement does nothing"
            )
        case.add("settlement", restraints[node], case.forms.dot(held, move))


def _combinations(section: Section, sums: dict[str, Sums], shapes: dict[str, tuple[int, ...]]) -> list[LoadCase]:
    terms: dict[str, list[tuple[str, float]]] = {}
    folded = {name.casefold(): name for name in sums}
    columns = section.text("name"), section.text("case"), section.text("factor"), section.values("factor")
    for name, case, typed, factor, place in zip(*columns, section.places, strict=True):
        if case not in sums:
            case = folded.get(case.casefold(), case)
        if not name or not typed:
            section.log.error(place, "each term of a combination needs a name, a case and a factor")
        elif name in sums:
            section.log.error(place, f"combination {name} has the name of a load case; rename one")
        elif case not in sums:
            section.log.error(
                place, f"combination {name} uses case {case}, which has no loads; {suggestion(case, sums)}"
            )
        else:
            terms.setdefault(name, []).append((case, float(factor)))
    combined = []
    for name, parts in terms.items():
        total = Sums(shapes, sums[parts[0][0]].forms)
        for case, factor in parts:
            total.add_times(sums[case], factor)
        combined.append(total.case(name, tuple(parts)))
    return combined
