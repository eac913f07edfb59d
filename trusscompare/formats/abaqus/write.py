"""A truss as a deck that both Abaqus and CalculiX run."""

import re
from collections.abc import Sequence

import numpy as np

from ...model import Floats, InputError, LoadCase, Model, largest
from ..writers.notation import bare_stiffness, exact, lumped_loads, refuse


def _field(value: float | str) -> str:
    """CalculiX reads only the first 20 characters of a number."""
    if isinstance(value, str):
        return value
    return next(text for text in (exact(value), f"{value:.15g}", f"{value:.13g}") if len(text) <= 20)


def _row(*values: float | str) -> str:
    return ", ".join(map(_field, values))


def _numbers(ids: Sequence[str], noun: str, warnings: list[str]) -> Sequence[str]:
    if all(re.fullmatch(r"[1-9][0-9]{0,8}", name) for name in ids):
        return ids
    warnings.append(f"a deck's ids are numbers, so the {noun}s are numbered from 1 in order")
    return [str(k + 1) for k in range(len(ids))]


def _expansion(model: Model, warnings: list[str]) -> tuple[Floats, list[float]]:
    """An alpha for each member and one temperature for each case. A deck heats nodes, where the model heats members."""
    if all(not case.misfit.any() and not np.ptp(case.dT) for case in model.cases):
        return np.nan_to_num(model.members.alpha), [float(case.dT[0]) for case in model.cases]
    strains = [model.free_stretch(case) / model.lengths for case in model.cases]
    pattern = max(strains, key=largest)
    heats = [float(strain @ pattern / (pattern @ pattern or 1)) for strain in strains]
    if any(
        largest(strain - heat * pattern) > 1e-12 * largest(pattern) for strain, heat in zip(strains, heats, strict=True)
    ):
        raise InputError(
            "a deck cannot hold these cases' different temperatures or misfits; use --case", file=model.source
        )
    warnings.append("members' temperatures and misfits are written as their alpha, under a temperature rise of 1")
    return pattern, heats


def _own_axes(model: Model) -> dict[int, Floats]:
    """For each node on an inclined support, axes whose first rows span its held directions."""
    supports = model.supports
    found = {}
    for node in np.unique(supports.node[np.count_nonzero(supports.direction, axis=1) > 1]):
        held = supports.direction[supports.node == node]
        axes = np.linalg.svd(held)[2]
        axes[-1] *= np.sign(np.linalg.det(axes))
        found[int(node)] = axes
    return found


def write_abaqus(model: Model, warnings: list[str]) -> str:
    supports = model.supports
    members = model.members
    dim = max(2, model.dim)
    lacking = {"beams": members.bends, "rigid members": members.rigid_body, "counters": members.counter}
    lacking["springs"] = np.isfinite(supports.stiffness)
    refuse(model, "abaqus", {name: bool(which.any()) for name, which in lacking.items()})
    if model.dim == 1:
        warnings.append("a chain of bars is written as a plane truss, held in y")
    if any(case.terms for case in model.cases):
        warnings.append("each combination is written as a step with its summed loads")
    nodes = _numbers(model.node_ids, "node", warnings)
    names = _numbers(model.member_ids, "member", warnings)
    lines = ["*Heading", model.title.lstrip("* ") or "Truss", "*Node, nset=Nall"]
    lines += [_row(name, *point, *[0.0] * (dim - model.dim)) for name, point in zip(nodes, model.coords, strict=True)]
    lines.append(f"*Element, type=T{dim}D2, elset=Eall")
    lines += [_row(name, nodes[a], nodes[b]) for name, (a, b) in zip(names, members.ends, strict=True)]

    alpha, heats = _expansion(model, warnings)
    heated = any(heats)
    lines += _section_lines(model, names, alpha, heated, warnings)
    turned = _own_axes(model)
    for node, axes in turned.items():
        lines += [f"*Nset, nset=Turned{nodes[node]}", nodes[node], f"*Transform, nset=Turned{nodes[node]}"]
        lines.append(_row(*np.pad(axes[:2], ((0, 0), (0, 3 - model.dim))).ravel()))
    if heated:
        lines += ["*Initial Conditions, type=temperature", "Nall, 0"]

    for case, label, heat in zip(model.cases, _step_names(model, warnings), heats, strict=True):
        lines += [f"*Step, name={label}", "*Static"]
        lines += _boundary_lines(model, case, nodes, turned)
        lines += _load_lines(lumped_loads(model, case, warnings), nodes, turned)
        if heated:
            lines += ["*Temperature", _row("Nall", heat)]
        lines += ["*Node Print, nset=Nall, global=yes", "U, RF", "*El Print, elset=Eall", "S", "*End Step"]
    return "\n".join(lines) + "\n"


def _section_lines(model: Model, names: Sequence[str], alpha: Floats, heated: bool, warnings: list[str]) -> list[str]:
    """A set, a material and a section for each group of members with the same A, E and alpha."""
    members = model.members
    area = np.nan_to_num(members.A, nan=1)
    modulus = np.where(np.isnan(members.E * members.A), bare_stiffness(model, warnings) / area, members.E)
    kinds, kind = np.unique(np.column_stack([area, modulus, alpha]), axis=0, return_inverse=True)
    order = np.argsort(kind.ravel(), kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(kind.ravel()))[:-1])
    lines = []
    for number, group in enumerate(groups, 1):
        A, E, expansion = kinds[number - 1]
        lines.append(f"*Elset, elset=Section{number}")
        lines += [", ".join(names[m] for m in group[first : first + 10]) for first in range(0, len(group), 10)]
        lines += [f"*Material, name=Material{number}", "*Elastic", _row(E, 0.0)]
        if heated:
            lines += ["*Expansion", _row(expansion)]
        lines += [f"*Solid Section, elset=Section{number}, material=Material{number}", _row(A)]
    return lines


def _step_names(model: Model, warnings: list[str]) -> list[str]:
    labels = [re.sub(r"[^A-Za-z0-9_+-]+", "_", case.name)[:70] for case in model.cases]
    if len({label.lower() for label in labels}) < len(labels):
        labels = [f"{label}_{k}" for k, label in enumerate(labels, 1)]
    if labels != [case.name for case in model.cases]:
        warnings.append("some load cases are renamed to suit a deck")
    return labels


def _boundary_lines(model: Model, case: LoadCase, nodes: Sequence[str], turned: dict[int, Floats]) -> list[str]:
    supports = model.supports
    lines = ["*Boundary"]
    # CalculiX lets a T2D2 move out of its plane unless direction 3 is held. Abaqus only remarks on that.
    if model.dim < 3:
        lines.append(f"Nall, {model.dim + 1}, 3")
    for node, direction, move in zip(supports.node, supports.direction, case.settlement, strict=True):
        if node not in turned:
            dof = np.abs(direction).argmax() + 1
            lines.append(_row(nodes[node], dof, dof, move * direction.sum()))
    for node, axes in turned.items():
        own = supports.node == node
        ground = axes @ np.linalg.lstsq(supports.direction[own], case.settlement[own])[0]
        lines += [_row(nodes[node], k + 1, k + 1, ground[k]) for k in range(own.sum())]
    return lines


def _load_lines(loads: Floats, nodes: Sequence[str], turned: dict[int, Floats]) -> list[str]:
    """The load on a node that has axes of its own is written in those."""
    loads = loads.copy()
    for node, axes in turned.items():
        loads[node] = axes @ loads[node]
    lines = ["*Cload, op=NEW"]
    for node, axis in np.argwhere(loads):
        lines.append(_row(nodes[node], axis + 1, loads[node, axis]))
    return lines
