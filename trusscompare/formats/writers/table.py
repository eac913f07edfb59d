"""A model in the table format, which can hold all of it."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from ...model import Floats, LoadCase, Members, Model, SpanLoads
from ...text.units import usual_stress
from .notation import exact

_LOAD_COLUMNS = {"x": "Fx", "y": "Fy", "z": "Fz", "rz": "M"}
_SETTLEMENT_COLUMNS = {"x": "ux", "y": "uy", "z": "uz", "rz": "rz"}


def section(name: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    """A section of the table format, aligned, and without the columns that are empty throughout."""
    columns = [c for c in zip(header, *rows, strict=True) if any(cell != "-" for cell in c[1:])]
    padded = [[cell.ljust(width) for cell in c] for c in columns for width in [max(map(len, c))]]
    if not columns:
        return []
    return ["", f"[{name}]", *("  ".join(row).rstrip() for row in zip(*padded, strict=True))]


def _cell(text: str) -> str:
    if not re.search(r'[\s,;#"\[:=]', text):
        return text
    return '"' + text.replace('"', '""') + '"'


def _properties(members: Members) -> dict[str, Floats]:
    """The columns from which the reader gets each property back, and gets none that the model lacks."""
    columns = {name: getattr(members, name) for name in ("E", "A", "I", "alpha", "fy", "weight")}
    columns |= {name: getattr(members, name) for name in ("h", "S", "allowable", "length_factor")}
    # E beside EA would imply an area.
    columns["E"] = np.where(np.isnan(members.A) & ~np.isnan(members.EA), np.nan, members.E)
    for factor in "AI":
        stiffness = getattr(members, f"E{factor}")
        implied = np.abs(columns["E"] * columns[factor] - stiffness) <= 1e-15 * stiffness
        columns[f"E{factor}"] = np.where(implied, np.nan, stiffness)
    for name in ("A", "I", "h"):  # a section gives these
        columns[name] = np.where(members.section < 0, columns[name], np.nan)
    return columns


def write_table(model: Model, warnings: list[str]) -> str:
    axes = "xyz"[: model.dim]
    nodes = list(map(_cell, model.node_ids))
    names = list(map(_cell, model.member_ids))
    plain_names = {case.name for case in model.cases if not case.terms}
    combined = [case for case in model.cases if case.terms and {name for name, _ in case.terms} <= plain_names]
    cases = [case for case in model.cases if case not in combined]

    lines = [f"title: {model.title}"]
    if model.units:
        lines.append(f"units: {model.units.length} {model.units.force}")
    shown = [unit.name for unit in model.show.values() if not (model.units and unit == usual_stress(model.units))]
    if model.sagging_up:
        shown.append("sagging up")
    if shown:
        lines.append(f"show: {' '.join(shown)}")
    lines += _node_section(model, nodes)
    lines += _member_section(model, nodes, names)
    lines += section("supports", ["node", "type", *(f"n{a}" for a in axes), "k"], _support_rows(model, nodes))
    lines += _load_section(model, cases, nodes)
    lines += _settlement_section(model, cases, nodes)
    lines += _member_load_sections(axes, cases, names)
    terms = ([_cell(case.name), _cell(name), exact(factor)] for case in combined for name, factor in case.terms)
    lines += section("combinations", ["name", "case", "factor"], terms)
    if model.questions:
        lines += ["", "Find:", *(f"({asked.label}) {asked.text}" for asked in model.questions)]
    return "\n".join(lines) + "\n"


def _node_section(model: Model, nodes: list[str]) -> list[str]:
    points = model.coords
    if model.is_frame and model.supports.implied.any() and not points[:, 1].any():
        points = points[:, :1]  # with x alone, the reader holds the beam along its length again
    rows = ([node, *map(exact, point)] for node, point in zip(nodes, points, strict=True))
    return section("nodes", ["id", *"xyz"[: points.shape[1]]], rows)


def _member_section(model: Model, nodes: list[str], names: list[str]) -> list[str]:
    members = model.members
    properties = _properties(members) | {"k": np.where(members.spring, members.EA / model.lengths, np.nan)}
    properties["EA"] = np.where(members.spring, np.nan, properties["EA"])
    # Members with no type would be taken for beams, or questioned, where they have I or carry loads.
    could_be_beams = np.isfinite(np.fmax(members.I, members.EI)).any() or any(case.spread for case in model.cases)
    bar = "bar" if could_be_beams else "-"
    kinds = {"rigid": members.rigid_body, "beam": members.beam, "cable": members.cable, "counter": members.counter}
    types = np.select(list(kinds.values()), list(kinds), bar)
    hinges = np.array(["-", "from", "to", "both"])[members.hinge_kind]
    starts = [nodes[node] for node in members.ends[:, 0]]
    ends = [nodes[node] for node in members.ends[:, 1]]
    values = [map(exact, column) for column in properties.values()]
    shapes = [*(_cell(f"{shape.kind} {' x '.join(map(exact, shape.sizes))}") for shape in members.shapes), "-"]
    rows = zip(names, starts, ends, *values, types, hinges, np.array(shapes)[members.section], strict=True)
    return section("members", ["id", "from", "to", *properties, "type", "hinge", "section"], rows)


def _load_section(model: Model, cases: list[LoadCase], nodes: list[str]) -> list[str]:
    rows = []
    for case in cases:
        loaded = np.flatnonzero(case.loads.any(axis=1)).tolist()
        if not loaded:  # a row of zeros keeps the cases in order, since they are ordered by first mention
            loaded = [0]
        name = _cell(case.name)
        rows += [[name, nodes[node], *map(exact, case.loads[node])] for node in loaded]
    return section("loads", ["case", "node", *(_LOAD_COLUMNS[axis] for axis in model.axes)], rows)


def _settlement_section(model: Model, cases: list[LoadCase], nodes: list[str]) -> list[str]:
    supports = model.supports
    rows = []
    for case in cases:
        for node in np.unique(supports.node[case.settlement != 0]):
            own = supports.node == node
            ground = np.linalg.lstsq(supports.direction[own], case.settlement[own])[0]
            rows.append([_cell(case.name), nodes[node], *map(exact, ground)])
    return section("settlements", ["case", "node", *(_SETTLEMENT_COLUMNS[axis] for axis in model.axes)], rows)


def _member_load_sections(axes: str, cases: list[LoadCase], names: list[str]) -> list[str]:
    """One for what acts on whole members, one for heat across them, and one for loads inside a span."""
    whole = []
    faces = []
    inside = []
    for case in cases:
        name = _cell(case.name)
        values = np.column_stack([case.dT, case.misfit, case.distributed])
        for member in np.flatnonzero(values.any(axis=1)):
            whole.append([name, names[member], *(exact(value or np.nan) for value in values[member]), "-"])
        if case.dT_across is not None:
            for member in np.flatnonzero(case.dT_across):
                half = case.dT_across[member] / 2
                faces.append([name, names[member], exact(half), exact(-half)])
        if case.gravity:
            whole.append([name, "all", *"-" * values.shape[1], exact(case.gravity)])
        if case.inside:
            inside += [[name, *row] for row in _span_rows(case.inside, names)]
    forces = [f"F{axis}" for axis in axes]
    w = [f"w{axis}" for axis in axes]
    w2 = [f"w{axis}2" for axis in axes]
    lines = section("member loads", ["case", "member", "dT", "misfit", *w, "gravity"], whole)
    lines += section("member loads", ["case", "member", "dT_top", "dT_bottom"], faces)
    lines += section("member loads", ["case", "member", "at", *forces, "M", "start", "end", *w, *w2], inside)
    return lines


def _support_rows(model: Model, nodes: list[str]) -> list[list[str]]:
    supports = model.supports
    rows = []
    letters = "xyr" if model.is_frame else "xyz"
    blank = ["-"] * model.dim
    for (node, k), group in groupby(
        np.flatnonzero(~supports.implied), lambda r: (supports.node[r], supports.stiffness[r])
    ):
        held = ""
        spring = exact(k) if np.isfinite(k) else "-"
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


def _span_rows(loads: SpanLoads, names: list[str]) -> list[list[str]]:
    is_point = (loads.end == loads.start)[:, None]
    couples = np.where(loads.couple, loads.couple, np.nan)  # NaN is written as a dash
    as_point = np.column_stack([loads.start, loads.force, couples])
    as_line = np.column_stack([loads.start, loads.end, loads.w_start, loads.w_end])
    values = np.hstack([np.where(is_point, as_point, np.nan), np.where(is_point, np.nan, as_line)])
    return [[names[member], *map(exact, row)] for member, row in zip(loads.member, values, strict=True)]
