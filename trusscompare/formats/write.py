"""Writers. Each refuses what its format cannot hold, and warns of what it changes without changing the answer."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from ..errors import InputError
from ..model import Floats, LoadCase, Model
from ..words import listed


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    if np.isnan(value):
        return "-"
    short = f"{value + 0.0:g}"
    return short if float(short) == value else repr(float(value)).removesuffix(".0")


def refuse(model: Model, target: str, lacking: dict[str, bool]) -> None:
    if found := [name for name, present in lacking.items() if present]:
        raise InputError(f"{model.source}: the {target} format cannot hold {listed(found, word='or')}; use --to table")


def lumped_loads(model: Model, case: LoadCase, warnings: list[str]) -> Floats:
    """A truss's nodal loads, with the loads along its bars moved to their ends."""
    loads = case.loads.copy()
    if case.spread:
        warnings.append("self-weight and loads along bars are written as loads on their ends")
        for end in model.members.ends.T:
            np.add.at(loads, end, model.line_loads(case) * model.lengths[:, None] / 2)
    return loads


def bare_stiffness(model: Model, warnings: list[str]) -> Floats:
    """EA, for a format that has nothing else of the model's properties or units."""
    if model.units:
        warnings.append(f"the format has no units; numbers are in {model.units.length} and {model.units.force}")
    if not model.elastic:
        warnings.append("the model lacks E or A, so 1 stands in for it, and displacements will mean nothing")
    if dropped := [name for name in ("fy", "I", "weight") if not np.isnan(getattr(model.members, name)).all()]:
        warnings.append(f"{listed(dropped)} cannot be written, and will be missing from capacity checks")
    return model.EA


def write_counted(model: Model, warnings: list[str]) -> str:
    supports, case, given = model.supports, model.cases[0], np.flatnonzero(~model.supports.implied)
    if len(model.cases) > 1:
        raise InputError(f"{model.source}: the counted format holds one load case; choose one with --case")
    lacking = {
        "beams": model.is_frame,
        "inclined supports": bool((np.count_nonzero(supports.direction[given], axis=1) > 1).any()),
        "springs": bool(np.isfinite(supports.stiffness).any()),
        "temperature or misfit": bool(case.dT.any() or case.misfit.any()),
    }
    refuse(model, "counted", lacking)
    if any(name != str(k) for ids in (model.node_ids, model.member_ids) for k, name in enumerate(ids, 1)):
        warnings.append("the counted format has no ids; nodes and members are numbered from 1 in order")
    if not np.isnan(model.members.A).all():
        warnings.append("only the product EA is written, so stresses will not be given")
    axes, loads = np.abs(supports.direction).argmax(axis=1), lumped_loads(model, case, warnings)
    loaded = np.flatnonzero(loads.any(axis=1))
    blocks = [
        model.coords,
        np.column_stack([model.members.ends + 1, bare_stiffness(model, warnings)]),
        np.column_stack([supports.node + 1, axes + 1, case.settlement * supports.direction.sum(axis=1)])[given],
        np.column_stack([loaded + 1, loads[loaded]]),
    ]
    lines = [model.title]
    for block in blocks:
        lines += [str(len(block)), *(" ".join(map(exact, row)) for row in block.tolist())]
    return "\n".join(lines) + "\n"


def section(name: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    """A section of the table format, aligned, and without the columns that are empty throughout."""
    columns = [c for c in zip(header, *rows, strict=True) if any(cell != "-" for cell in c[1:])]
    padded = [[cell.ljust(width) for cell in c] for c in columns for width in [max(map(len, c))]]
    return ["", f"[{name}]", *("  ".join(row).rstrip() for row in zip(*padded, strict=True))] if columns else []


def _cell(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if re.search(r'[\s,;#"\[:=]', text) else text


def write_table(model: Model, warnings: list[str]) -> str:
    members, axes = model.members, "xyz"[: model.dim]
    nodes, names = list(map(_cell, model.node_ids)), list(map(_cell, model.member_ids))
    lines = [f"title: {model.title}"] + ([f"units: {model.units.length} {model.units.force}"] if model.units else [])
    implied_hold = model.is_frame and model.supports.implied.any() and not model.coords[:, 1].any()
    points = model.coords[:, :1] if implied_hold else model.coords
    lines += section("nodes", ["id", *axes[: points.shape[1]]], ([n, *map(exact, p)] for n, p in zip(nodes, points, strict=True)))

    properties = {name: getattr(members, name) for name in ("E", "A", "I", "alpha", "fy", "weight")}
    properties["EA"] = np.where(np.isnan(members.E * members.A), members.EA, np.nan)
    hinges = np.array(["-", "from", "to", "both"])[members.hinge @ [1, 2]]
    columns = [names, *([nodes[n] for n in end] for end in members.ends.T), *(map(exact, v) for v in properties.values())]
    rows = zip(*columns, np.where(members.beam, "beam", "-"), hinges, strict=True)
    lines += section("members", ["id", "from", "to", *properties, "type", "hinge"], rows)
    lines += section("supports", ["node", "type", *(f"n{a}" for a in axes), "k"], _support_rows(model, nodes))

    loads, moves, along = [], [], []
    for case in (case for case in model.cases if not case.terms):
        name = _cell(case.name)
        loaded = np.flatnonzero(case.loads.any(axis=1))
        # A row of zeros keeps the cases in order, since they are ordered by first mention.
        loads += [[name, nodes[n], *map(exact, case.loads[n])] for n in (loaded if len(loaded) else [0])]
        for node in np.unique(model.supports.node[case.settlement != 0]):
            own = model.supports.node == node
            ground = np.linalg.lstsq(model.supports.direction[own], case.settlement[own])[0]
            moves.append([name, nodes[node], *map(exact, ground)])
        values = np.column_stack([case.dT, case.misfit, case.distributed])
        along += [[name, names[m], *(exact(v or np.nan) for v in values[m]), "-"] for m in np.flatnonzero(values.any(axis=1))]
        if case.gravity:
            along.append([name, "all", *"-" * values.shape[1], exact(case.gravity)])
    lines += section("loads", ["case", "node", *("M" if a == "rz" else f"F{a}" for a in model.axes)], loads)
    lines += section("settlements", ["case", "node", *(a if a == "rz" else f"u{a}" for a in model.axes)], moves)
    lines += section("member loads", ["case", "member", "dT", "misfit", *(f"w{a}" for a in axes), "gravity"], along)
    terms = ([_cell(case.name), _cell(name), exact(factor)] for case in model.cases for name, factor in case.terms)
    return "\n".join(lines + section("combinations", ["name", "case", "factor"], terms)) + "\n"


def _support_rows(model: Model, nodes: list[str]) -> list[list[str]]:
    supports, rows, letters = model.supports, [], "xyr" if model.is_frame else "xyz"
    blank = ["-"] * model.dim
    for (node, k), group in groupby(np.flatnonzero(~supports.implied), lambda r: (supports.node[r], supports.stiffness[r])):
        held, spring = "", exact(k) if np.isfinite(k) else "-"
        for direction in supports.direction[list(group)]:
            if np.count_nonzero(direction) > 1:
                rows.append([nodes[node], "roller", *map(exact, direction[: model.dim]), spring])
            elif spring == "-":
                held += letters[np.abs(direction).argmax()]
            else:
                rows.append([nodes[node], letters[np.abs(direction).argmax()], *blank, spring])
        if held:
            whole = {"xyz"[: model.dim]: "pin", "xyr": "fixed"}
            rows.append([nodes[node], whole.get(held, held), *blank, "-"])
    return rows
