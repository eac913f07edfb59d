"""The tables of results. Each takes the most rows to show, or None for all, and says so where it leaves some out."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....assessment.curve import Extremes
from ....assessment.diagrams import curves
from ....assessment.scales import Scale
from ....comparison import CONSISTENCY, CaseComparison, Comparison
from ....model import Floats, Ints, Model
from ....text.notation import shown, significant, titled
from ..blocks import Column, Table, tidy

_SHORTLIST = 20


def ids_at(ids: Sequence[str], rows: Ints) -> list[str]:
    return [ids[k] for k in rows.tolist()]


class Shortlist(NamedTuple):
    rows: Ints
    remark: str  # to add to the caption, where rows are left out


def shortlist(most: int | None, *scores: Floats) -> Shortlist:
    """All rows, or the highest few by each score."""
    count = len(scores[0])
    if most is None or count <= most:
        return Shortlist(np.arange(count), "")
    each = max(1, min(most, _SHORTLIST) // len(scores))
    scores = tuple(score for score in scores if not np.isnan(score).all()) or (np.zeros(count),)
    rows = np.unique([np.argpartition(-np.nan_to_num(score, nan=-np.inf), each)[:each] for score in scores])
    return Shortlist(rows, f": {len(rows)} of {count:,}, with the extremes")


def checks(result: CaseComparison, tolerance: float) -> Table:
    meaning = {"equilibrium": "every joint in equilibrium", "compatibility": "every deformation compatible"}
    meaning[CONSISTENCY] = "no counter pushing, and none slack but stretched"
    values = np.array(list(result.checks.values()))
    return Table(
        "Checks, with each difference as a share of the largest value",
        [
            Column("check", [meaning.get(name, name) for name in result.checks]),
            Column("largest", values, 2),
            Column("result", ["passed" if value <= tolerance else "FAILED" for value in values]),
        ],
    )


def beam_extremes(result: CaseComparison, most: int | None) -> list[Table]:
    """The least and greatest of each diagram on each beam, and where they lie."""
    model = result.model
    if result.fea is None or not model.is_frame:
        return []
    beams = np.flatnonzero(model.members.beam)
    found = curves(result.fea)
    tables = []
    for kind, name, quantity in (
        ("axial", "Axial force N", "force"),
        ("shear", "Shear V", "force"),
        ("moment", "Bending moment M", "moment"),
        ("deflection", "Deflection along local y", "displacement"),
    ):
        if kind not in found:
            continue
        scale = getattr(result.scales, quantity)
        tables += _extremes(model, name, quantity, found[kind].extremes(), beams, scale, most)
    if fibres := result.fibres:
        name = "Stress in the outer fibres, N/A ± M/S"
        tables += _extremes(
            model, name, "stress", fibres.extremes(), np.flatnonzero(fibres.known), result.stress_scale, most
        )
    return tables


def _extremes(
    model: Model, name: str, quantity: str, found: Extremes, beams: Ints, scale: Scale, most: int | None
) -> list[Table]:
    """One table, or none where all is zero."""
    low = scale.clean(found.least[beams])
    high = scale.clean(found.greatest[beams])
    if not (low.any() or high.any()):
        return []
    kept, cut = shortlist(most, -low, high)
    columns = [Column("member", ids_at(model.member_ids, beams[kept]))]
    for header, values, t in (("least", low, found.least_at), ("greatest", high, found.greatest_at)):
        varying = np.where(high - low <= scale.zero, np.nan, t[beams])
        columns.append(Column(header, values[kept] * shown(model, quantity).factor))
        columns.append(_places(model, beams[kept], varying[kept]))
    return [Table(shown(model, quantity).titled(name) + cut, columns)]


def from_left_end(model: Model, x: Floats) -> Column:
    """Places on a straight beam, from their coordinates."""
    left = int(model.coords[:, 0].argmin())
    distances = tidy(x - model.coords[left, 0], model.size)
    return Column(titled(f"from {model.node_ids[left]}", model, "length"), distances)


def _places(model: Model, members: Ints, t: Floats) -> Column:
    """The header names where they are measured from."""
    if model.is_straight_beam:
        return from_left_end(model, model.coords[model.members.ends[members, 0], 0] + t * model.spans[members, 0])
    return Column(titled("from end i", model, "length"), t * model.lengths[members])


def envelope(comparison: Comparison, most: int | None) -> Table:
    found = comparison.envelope
    model = comparison.model
    assert found is not None
    rows, cut = shortlist(most, found.tension, -found.compression)
    names = [*(case.name for case in comparison.cases), "-"]
    columns = [
        Column("member", ids_at(model.member_ids, rows)),
        Column("tension", found.tension[rows]),
        Column("in case", ids_at(names, found.tension_case[rows])),
        Column("compression", found.compression[rows]),
        Column("in case", ids_at(names, found.compression_case[rows])),
    ]
    return Table(titled("Greatest axial forces over all cases", model, "force") + cut, columns)


def beam_envelopes(comparison: Comparison, most: int | None, for_csv: bool = False) -> dict[str, Table]:
    """Under `shear` and `moment`. A CSV file measures every place from its member's first node."""
    model = comparison.model
    beams = np.flatnonzero(model.members.beam)
    names = [case.name for case in comparison.cases]
    tables = {}
    for kind, found in comparison.beam_envelopes.items():
        name, quantity = {"shear": ("Shear V", "force"), "moment": ("Bending moment M", "moment")}[kind]
        scale = comparison.widest_scale(quantity)
        extremes = found.extremes()
        kept, cut = shortlist(most, -extremes.least[beams], extremes.greatest[beams])
        rows = beams[kept]
        columns = [Column("member", ids_at(model.member_ids, rows))]
        for header, values, t, case in (
            ("least", extremes.least, extremes.least_at, found.least_case),
            ("greatest", extremes.greatest, extremes.greatest_at, found.greatest_case),
        ):
            columns.append(Column(header, scale.clean(values[rows])))
            if for_csv:
                columns.append(Column(titled("at x", model, "length"), (t * model.lengths)[rows]))
            else:
                columns.append(_places(model, rows, t[rows]))
            columns.append(Column("in case", ids_at(names, case[rows])))
        tables[kind] = Table(titled(f"{name} over all cases", model, quantity) + cut, columns)
    return tables


def secondary(pinned: CaseComparison, rigid: CaseComparison) -> dict[str, Floats]:
    """Each member's axial force with pins and with rigid joints, and its secondary moments."""
    assert rigid.fea is not None and rigid.fea.end_forces is not None
    if pinned.fea:
        before = pinned.scales.force.clean(pinned.fea.forces)
    else:
        before = np.full(len(rigid.fea.forces), np.nan)
    after = rigid.scales.force.clean(rigid.fea.forces)
    first, second = rigid.scales.moment.clean(rigid.fea.end_values("M")).T
    moments = curves(rigid.fea)["moment"].extremes()
    peak = rigid.scales.moment.clean(np.maximum(-moments.least, moments.greatest))
    change = rigid.scales.force.clean(after - before)
    return {"pinned": before, "rigid": after, "change": change, "Mi": first, "Mj": second, "largest M": peak}


def rigid_joints(pinned: CaseComparison, rigid: CaseComparison, most: int | None) -> Table:
    model = pinned.model
    found = secondary(pinned, rigid)
    rows, cut = shortlist(most, np.abs(found["change"]), found["largest M"])
    digits = {"pinned": 5, "rigid": 5}
    columns = [Column(name, values[rows], significant(digits.get(name, 4))) for name, values in found.items()]
    caption = f"{titled('Axial forces', model, 'force')} and {titled('secondary moments', model, 'moment')}{cut}"
    return Table(caption, [Column("member", ids_at(model.member_ids, rows)), *columns])
