"""How big must it be? The area that each bar needs, and the section modulus that each beam does."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....assessment.diagrams import axial_range
from ....comparison import CaseComparison, Comparison
from ....model import Floats, Ints
from ....text.notation import titled
from ....text.words import named
from ..blocks import Block, Column, Heading, Paragraph, Table
from .tables import ids_at, shortlist

_KINDS = {  # the size, the force that sets it, and their quantities
    "area": ("A", "force", "area"),
    "modulus": ("S", "moment", "section modulus"),
}


def size_tables(results: Sequence[CaseComparison], most: int | None) -> dict[str, Table]:
    """Under `area` and `modulus`, where any member needs one. Each member is taken in the worst of these cases."""
    sized = [result for result in results if result.required]
    if not sized:
        return {}
    tables = {kind: _table(kind, sized, len(results) > 1, most) for kind in _KINDS}
    return {kind: table for kind, table in tables.items() if len(table)}


def _table(kind: str, results: list[CaseComparison], several: bool, most: int | None) -> Table:
    model = results[0].model
    letter, action, quantity = _KINDS[kind]
    sizes = np.array([getattr(result.required, kind) for result in results])
    actions = np.array([getattr(result.required, action) for result in results])
    rows = np.flatnonzero(np.isfinite(sizes).any(axis=0))
    sizes = np.nan_to_num(sizes)
    kept, cut = shortlist(most, sizes[:, rows].max(axis=0))
    rows = rows[kept]
    worst = np.argmax(sizes[:, rows] >= (1 - 1e-12) * sizes[:, rows].max(axis=0), axis=0)
    needed = sizes[worst, rows]

    columns = [Column("member", ids_at(model.member_ids, rows))]
    if several:
        columns.append(Column("in case", ids_at([result.name for result in results], worst)))
    columns.append(Column(titled(action, model, action), actions[worst, rows]))
    columns.append(Column(titled(f"{letter} needed", model, quantity), needed))
    given: Floats = model.members.section_modulus
    if kind == "area":
        columns.append(Column(titled("as a rod, d", model, "length"), np.sqrt(4 * needed / np.pi)))
        given = model.members.A
    if np.isfinite(given[rows]).any():
        columns.append(Column(titled(f"{letter} given", model, quantity), given[rows]))
    noun = "bar"
    if kind == "modulus":
        noun = "beam" if model.members.beam[rows].all() else "bent member"
    return Table(f"The {quantity} at which each {noun} is just allowable{cut}", columns)


def size_cautions(comparison: Comparison) -> Iterator[Paragraph]:
    """What the sizes do not allow for."""
    model = comparison.model
    members = model.members
    results = [result for result in comparison.cases if result.required]
    if not results:
        return
    if any(result.verdict == "indeterminate" for result in results):
        text = "The structure is indeterminate, so these sizes hold only for the present ratios of "
        text += "stiffness." if members.bends.any() else "area."
        if any(result.case.imposed for result in results) or np.isfinite(model.supports.stiffness).any():
            text += " With heat, misfit, settlement or springs, even a change of all sizes alike changes the forces."
        yield Paragraph(f"{text} Put the new sizes in, and solve again.", "warning")
    if any(result.case.gravity for result in results):
        yield Paragraph("The self-weight is that of the present sizes, and does not bend the bars.", "warning")
    ranges = [axial_range(result.fea).cleaned(result.scales.force) for result in results if result.fea]
    sized = np.isfinite(members.allowable)
    pushed = np.any([forces.least < 0 for forces in ranges], axis=0) & sized
    pulled = np.any([forces.greatest > 0 for forces in ranges], axis=0) & sized
    bent = np.any([np.isfinite(result.required.modulus) for result in results if result.required], axis=0)
    gaps: dict[str, Ints] = {
        "A bar in compression may need more, so as not to buckle: {}.": np.flatnonzero(pushed & ~members.beam),
        "S is for the moment alone. An axial force adds N/A in {}.": np.flatnonzero((pushed | pulled) & bent),
    }
    for text, which in gaps.items():
        if len(which):
            yield Paragraph(text.format(named("member", model.member_ids, which)), "warning")
    if len(results) < len(comparison.cases):
        yield Paragraph("A case with no sound result is left out of these sizes.", "warning")


def size_blocks(comparison: Comparison, most: int | None) -> Iterator[Block]:
    if tables := size_tables(comparison.cases, most):
        yield Heading("How big must it be?")
        yield from size_cautions(comparison)
        yield from tables.values()
