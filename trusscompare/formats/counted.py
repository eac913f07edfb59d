"""The counted format: a title, then nodes, members, constraints and loads, each after its count."""

import numpy as np

from ..model import InputError, LoadCase, Members, Model, Numbering, Supports
from ..text.words import listed
from .reading.log import Log
from .reading.rows import Block, Rows, cells
from .reading.validate import Places, finish
from .writers.notation import bare_stiffness, exact, lumped_loads, refuse


def is_counted(lines: list[str]) -> bool:
    """Whether a count stands alone after the title, or in its place."""
    first = next((k for k, line in enumerate(lines) if line.strip()), 0)
    return len(Rows(lines, Log(""), first + 1).peek() or []) == 1 or lines[first].strip(" \t,;").isdigit()


def read_counted(lines: list[str], log: Log) -> Model:
    first = next((k for k, line in enumerate(lines) if line.strip()), 0)
    following = Rows(lines, log, first + 1).peek() or []
    untitled = len(cells(lines[first])) == 1 and len(following) > 1 and lines[first].strip(" \t,;").isdigit()
    if untitled:
        title = ""
        rows = Rows(lines, log, first)
    else:
        title = lines[first].strip().rstrip(",;\t ").strip('"')
        rows = Rows(lines, log, first + 1)
    if len(rows.peek() or []) != 1:
        log.fail(
            min(rows.at + 1, len(lines)),
            "the format is not recognised: expected a heading such as Nodes, an Abaqus *Node keyword, or a title "
            "and then the number of nodes; 'trusscompare new assignment' writes an example",
        )

    count, place = _count(rows, "node", "title")
    dim = len(rows.peek() or [])
    expected = "expected a count above zero, then a row of x y or x y z for each node"
    if not count:
        log.fail(place, expected)
    if not 1 <= dim <= 3:
        log.fail(place + 1, expected)
    nodes = rows.block(count, list("xyz"[:dim]), "node", place)
    members = _block(rows, ["node", "node", "EA"], "member", "node")
    constraints = _block(rows, ["node", "direction", "displacement"], "constraint", "member")
    loaded = _block(rows, ["node", "P1", "P2", "P3"][: dim + 1], "loaded node", "constraint")
    rows.end("loaded node")

    ids = np.arange(1.0, count + 1)
    ends = np.column_stack([rows.indices(members, k, ids, "member") for k in (0, 1)])
    held = rows.indices(constraints, 0, ids, "constraint")
    direction = constraints.values[:, 1]
    for row in np.flatnonzero(~np.isin(direction, range(1, dim + 1)) & ~np.isnan(direction)):
        choices = listed([f"{k + 1} for {axis}" for k, axis in enumerate("xyz"[:dim])], word="or")
        log.error(constraints.places[row], f"constraint {row + 1} has direction {direction[row]:g}; use {choices}")
    loads = np.zeros((count, dim))
    np.add.at(loads, rows.indices(loaded, 0, ids, "load"), loaded.values[:, 1:])
    log.check()

    axes = np.eye(dim)[direction.astype(int) - 1]
    model = Model(
        title,
        None,
        Numbering(count),
        nodes.values,
        Members.bars(Numbering(len(ends)), ends, EA=members.values[:, 2].copy()),
        Supports(held, axes, np.full(len(held), np.inf), np.zeros(len(held), bool)),
        (LoadCase.nodal("1", loads, constraints.values[:, 2].copy(), len(ends)),),
        format="counted",
    )
    return finish(model, log, Places(nodes.places, members.places, constraints.places))


def _count(rows: Rows, what: str, before: str) -> tuple[int, int]:
    found = rows.peek()
    if found is None:
        last = max(k for k, line in enumerate(rows.lines, 1) if line.strip())
        rows.log.fail(last, f"the file ends before the number of {what}s; add it (0 if there are none)")
    if len(found) != 1:
        rows.log.fail(
            rows.at + 1,
            f"expected the number of {what}s, but this line is {rows.shown()}; check that the count of {before}s "
            "matches its rows",
        )
    count = rows.count(found[0], what)
    rows.at += 1
    return count, rows.at


def _block(rows: Rows, names: list[str], what: str, before: str) -> Block:
    count, place = _count(rows, what, before)
    return rows.block(count, names, what, place)


def write_counted(model: Model, warnings: list[str]) -> str:
    supports = model.supports
    case = model.cases[0]
    given = np.flatnonzero(~model.supports.implied)
    if len(model.cases) > 1:
        raise InputError("the counted format holds one load case; choose one with --case", file=model.source)
    lacking = {
        "beams": bool(model.members.bends.any()),
        "rigid members": bool(model.members.rigid_body.any()),
        "counters": bool(model.members.counter.any()),
        "inclined supports": bool((np.count_nonzero(supports.direction[given], axis=1) > 1).any()),
        "springs": bool(np.isfinite(supports.stiffness).any()),
        "temperature or misfit": bool(case.dT.any() or case.misfit.any()),
    }
    refuse(model, "counted", lacking)
    if any(name != str(k) for ids in (model.node_ids, model.member_ids) for k, name in enumerate(ids, 1)):
        warnings.append("the counted format has no ids; nodes and members are numbered from 1 in order")
    if not np.isnan(model.members.A).all():
        warnings.append("only the product EA is written, so stresses will not be given")
    axes = np.abs(supports.direction).argmax(axis=1)
    loads = lumped_loads(model, case, warnings)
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
