"""A displacement by virtual work, as a table."""

from collections.abc import Iterator

import numpy as np

from ....comparison import CaseComparison, Comparison
from ....model import Ints
from ....statics import Equations, JointsWorking
from ....text.notation import measured, restraint_axis, titled
from ..blocks import Block, Column, Formula, Fraction, Heading, Paragraph, Symbol, Table, Term, tidy
from ..results.tables import ids_at
from .arching import arching_blocks
from .equations import summed
from .integrals import product_integral, span_rotations

_BENDING = (
    "Each beam's integral follows from its end moments, M under the loads and m under the unit load. φ is an end's "
    "rotation if the beam were a simple span under its own loads."
)
_SPAN_LOADS = "For loads along local y, with a force at a from end i and at b from end j:"


def virtual_work_blocks(comparison: Comparison, result: CaseComparison, record: JointsWorking) -> Iterator[Block]:
    work = record.virtual
    model = comparison.model
    equations = comparison.equations
    assert work is not None
    axis = model.axes[work.axis]
    node = model.node_ids[work.node]
    if axis == "rz":
        quantity = "rotation"
        load = "A unit counter-clockwise moment"
        name = Symbol("θ", node)
    else:
        quantity = "displacement"
        load = f"A unit load in +{axis}"
        name = Symbol("u", node + axis)
    scale = getattr(result.scales, quantity)
    effects = "end moments m" if model.is_straight_beam else "forces n"
    yield Heading("A displacement by virtual work", 2)
    if comparison.redundancy:
        yield Paragraph(
            f"{load} at node {node} causes the {effects} in the released structure. Any forces that balance it will "
            "do, since the real ones, from the sum above, already fit together."
        )
    else:
        yield Paragraph(
            f"{load} at node {node} causes the {effects}, found by the same steps as those under the loads."
        )

    sums: list[list[Term]] = []
    if not (model.is_straight_beam or model.axially_rigid.all()):
        sums.append(["Σ", Fraction([Symbol("NnL")], [Symbol("EA")])])
    if work.imposed.any():
        sums.append(["Σ", Symbol("n"), " (", Symbol("α"), "Δ", Symbol("TL"), " + misfit)"])
    if sums:
        yield _axial_table(equations, result, record, quantity)
    if model.members.rigid_body.any():
        yield Paragraph("The forces in a rigid member do no work, since they do not deform it.")
    if model.members.bends[equations.moment_member].any():
        yield Paragraph(_BENDING)
        yield product_integral("ij")
        if result.case.spread:
            yield Paragraph(_SPAN_LOADS)
            yield from span_rotations()
        yield from arching_blocks(result)
        yield _bending_table(equations, result, record, quantity)
        sums.append(["Σ∫", Fraction([Symbol("Mm")], [Symbol("EI")])])
    if len(rows := np.flatnonzero(scale.clean(work.supports))):
        yield _support_table(equations, result, record, rows)
        sums.append(["Σ", Symbol("r"), " (", Symbol("R"), "/", Symbol("k"), " − Δ)"])
    total = measured(float(scale.clean(np.array(work.total))), model, quantity)
    yield Formula([[name, " = ", *summed([(1, part) for part in sums]), f" = {total}"]])


def _axial_table(equations: Equations, result: CaseComparison, record: JointsWorking, quantity: str) -> Table:
    work = record.virtual
    model = result.model
    assert work is not None
    count = len(model.lengths)
    scale = getattr(result.scales, quantity)
    rigidity = "EA or kL" if model.members.spring.any() else "EA"
    columns = [
        Column("member", model.member_ids),
        Column(titled("N", model, "force"), result.scales.force.clean(work.real[:count])),
        Column("n", work.unit[:count]),
        Column(titled("L", model, "length"), equations.length),
        Column(titled(rigidity, model, "axial rigidity"), model.members.EA),
        Column(titled("NnL/EA", model, quantity), scale.clean(work.elastic)),
    ]
    if work.imposed.any():
        columns.append(Column("n (αΔT L + misfit)", scale.clean(work.imposed)))
    return Table("Virtual work of the axial forces", columns)


def _bending_table(equations: Equations, result: CaseComparison, record: JointsWorking, quantity: str) -> Table:
    work = record.virtual
    model = result.model
    assert work is not None
    beams = np.intersect1d(equations.moment_member, np.flatnonzero(model.members.bends))
    real = np.zeros((len(model.lengths), 2))
    virtual = np.zeros((len(model.lengths), 2))
    real[equations.moment_member, equations.moment_end] = result.scales.moment.clean(work.real[equations.moments])
    virtual[equations.moment_member, equations.moment_end] = work.unit[equations.moments]
    columns = [
        Column("member", ids_at(model.member_ids, beams)),
        Column("Mi", real[beams, 0]),
        Column("Mj", real[beams, 1]),
        Column("mi", virtual[beams, 0]),
        Column("mj", virtual[beams, 1]),
    ]
    if result.case.spread or result.case.dT_across is not None:
        turns = result.scales.rotation.clean(equations.free_turns(result.case))[beams]
        columns += [Column("φi", turns[:, 0]), Column("φj", turns[:, 1])]
    columns += [
        Column(titled("L", model, "length"), equations.length[beams]),
        Column(titled("EI", model, "rigidity"), model.EI[beams]),
        Column(titled("∫Mm/EI", model, quantity), getattr(result.scales, quantity).clean(work.bending[beams])),
    ]
    return Table("Virtual work of bending", columns)


def _support_table(equations: Equations, result: CaseComparison, record: JointsWorking, rows: Ints) -> Table:
    work = record.virtual
    model = result.model
    assert work is not None
    names = [f"{model.node_ids[model.supports.node[row]]} {restraint_axis(model, row)}" for row in rows]
    columns = [
        Column("support", names),
        Column("R", tidy(work.real[equations.first_reaction :])[rows]),
        Column("r", work.unit[equations.first_reaction + rows]),
        Column("settlement Δ", result.case.settlement[rows]),
        Column("r (R/k − Δ)", work.supports[rows]),
    ]
    return Table("Virtual work at springs and settling supports", columns)
