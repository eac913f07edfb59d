"""The stiffness method up to the assembled K, which every load case shares."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from ....comparison import Comparison
from ....model import Floats, Model, largest
from ....stiffness import StiffnessWorking
from ....text.notation import MOST_DIGITS, number, significant, titled
from ....text.words import named
from ..blocks import (
    Artist,
    Block,
    Column,
    Formula,
    Heading,
    Matrix,
    Paragraph,
    Picture,
    Symbol,
    Table,
    Term,
    marked,
    tidy,
)
from .element_symbols import BENDING, labels_of, symbol_blocks

MOST_ELEMENTS = 60
_MOST_SPARE = 6  # digits that a system may carry beyond those of its solution


def cells(values: Floats, digits: int) -> list[list[str]]:
    return [[number(value, digits) for value in row] for row in tidy(values).tolist()]


def digits_needed(record: StiffnessWorking, widest: int) -> int:
    """The fewest with which the printed system gives Q back, to the digits that Q is printed with."""
    shown = significant()
    least = significant(5)
    most = min(shown + _MOST_SPARE, MOST_DIGITS)

    def suffices(digits: int, right: Floats) -> bool:
        rounded = np.vectorize(lambda value, places: float(f"{value:.{places}g}"))
        exact = np.linalg.solve(record.reduced, right).astype(float)
        redone = np.linalg.solve(rounded(record.reduced, digits), rounded(right, max(shown, digits)))
        return bool((np.abs(redone - exact) <= 10.0**-shown * np.maximum(np.abs(exact), 0.01 * largest(exact))).all())

    if not 0 < len(record.reduced) <= widest:
        return least
    for digits in range(least, most):
        with suppress(np.linalg.LinAlgError):  # too few digits can make it singular
            if all(suffices(digits, vectors.reduced) for vectors in record.cases.values()):
                return digits
    return most


def factored(values: Floats, labels: Sequence[str], digits: int, shaded: Sequence[int] = ()) -> list[Term]:
    """A matrix with a power of ten taken out."""
    size = largest(values)
    if 0.1 <= size < 1:
        power = 0
    else:
        power = 3 * int(np.log10(size or 1) // 3)
    if size >= 1 and np.abs(values)[tidy(values) != 0].min() < 0.01 * 10.0**power and size < 10.0 ** (power + 1):
        power -= 3
    matrix = Matrix(cells(values / 10.0**power, digits), labels, labels, shaded)
    if power:
        return [Symbol("10", sup=str(power)), " × ", matrix]
    return [matrix]


def structure_blocks(comparison: Comparison, widest: int, digits: int, artist: Artist | None) -> Iterator[Block]:
    """The steps that every load case shares. A matrix with more than `widest` columns is not printed."""
    assert comparison.working and comparison.working.stiffness
    record = comparison.working.stiffness
    model = comparison.model
    yield Heading("Degrees of freedom", 2)
    yield from _freedoms(model, record, artist)
    yield Heading("Element matrices", 2)
    yield from symbol_blocks(model)
    yield _element_table(model, record, digits)
    digits = min(digits, significant())  # only the reduced system may need more
    yield from _element_matrices(model, record, digits)

    yield Heading("Assembly", 2)
    held = record.held
    springs = ""
    if np.isfinite(model.supports.stiffness).any():
        springs = " Each spring adds its k at its own node."
    yield Paragraph(f"Each element matrix is added into the rows and columns that label it.{springs}")
    if len(held) <= widest:
        labels = [str(k + 1) for k in range(len(held))]
        shaded = np.flatnonzero(held).tolist()
        yield Formula([[Symbol("K"), " = ", *factored(record.assembled, labels, digits, shaded)]])
        how = "shaded" if artist else "starred"
        yield Paragraph(f"Rows and columns of held displacements are {how}.", "aside")
    elif artist:
        caption = (
            f"K is {len(held)} × {len(held)}, too wide to print. These are its non-zero "
            "entries, with held rows and columns shaded."
        )
        yield Picture(partial(artist.pattern, record.assembled, held), caption)
    else:
        yield Paragraph(f"K is {len(held)} × {len(held)}, too wide to print, and is left out.", "aside")


def _freedoms(model: Model, record: StiffnessWorking, artist: Artist | None) -> Iterator[Block]:
    if not model.elastic:
        yield Paragraph("A stiffness that was not given is taken as 1, so only the forces mean anything.", "warning")
    if model.is_straight_beam:
        yield Paragraph("Nothing acts along the beam, so a node only deflects (y) and turns (rz).")
    elif model.has_no_area.any():
        members = named("member", model.member_ids, np.flatnonzero(model.has_no_area))
        yield Paragraph(
            f"No EA is given for {members}. As in hand methods, such a member keeps its length: its matrix has "
            "bending alone (a = 0), and its two ends move alike along it."
        )
    if len(rigid := np.flatnonzero(model.members.rigid_body)):
        yield Paragraph(
            marked(
                "There is no matrix for rigid {}. Such a member ties its two ends together: they move alike along "
                "it, and each end with no hinge turns with it, by (v_j − v_i)/L.",
                named("member", model.member_ids, rigid),
            )
        )
    if artist and artist.can_number(record):
        yield Picture(
            partial(artist.freedoms, record), "The numbers of the displacements Q. The supports hold the grey ones."
        )
        return
    columns = [
        Column(axis, [_freedom_label(record, dof) for dof in dofs])
        for axis, dofs in zip(model.axes, record.dofs.T, strict=True)
        if (dofs >= 0).any()
    ]
    yield Table("The numbers of the displacements Q", [Column("node", model.node_ids), *columns])


def _freedom_label(record: StiffnessWorking, dof: int) -> str:
    if dof < 0:
        return "-"
    if record.held[dof]:
        return f"{dof + 1} (held)"
    return str(dof + 1)


def _element_table(model: Model, record: StiffnessWorking, digits: int) -> Table:
    digits = max(significant(), digits)
    columns = [
        Column("member", model.member_ids),
        Column("nodes", [f"{model.node_ids[a]} → {model.node_ids[b]}" for a, b in model.members.ends]),
        Column(titled("L", model, "length"), record.length, digits),
    ]
    if model.dim > 1 and not model.is_straight_beam:
        names = "cs" if model.dim == 2 else "lmn"
        columns += [Column(name, values, digits) for name, values in zip(names, tidy(record.cosines).T, strict=True)]
    if np.isfinite(record.axial).any():
        name = "EA/L"
        if model.members.spring.any():
            name = "EA/L or k"
        columns.append(Column(titled(name, model, "stiffness"), record.axial, digits))
    if model.members.bends.any():
        bending = np.where(model.members.bends, model.EI / record.length**3, np.nan)
        columns.append(Column(titled("EI/L³", model, "stiffness"), bending, digits))
    return Table("The elements", columns)


def _element_matrices(model: Model, record: StiffnessWorking, digits: int) -> Iterator[Block]:
    for member, element in enumerate(record.elements[:MOST_ELEMENTS]):
        name = model.member_ids[member]
        labels = [str(dof + 1) for dof in element.dofs]
        if not element.matrix.any():
            continue
        if element.bending.size:
            factor = model.EI[member] / record.length[member] ** 3
        else:
            factor = record.axial[member]
        times = f" = {number(factor)} × "
        if model.is_straight_beam or not element.bending.size:
            yield Formula([[Symbol("k", name), times, Matrix(cells(element.matrix / factor, digits), labels, labels)]])
            continue
        if kind := int(model.members.hinge_kind[member]):  # with no hinge, k is given in symbols above
            own = labels_of(BENDING[kind][0])
            yield Formula(
                [[Symbol("k", f"b, {name}"), times, Matrix(cells(element.bending / factor, digits), own, own)]]
            )
        yield Formula([[Symbol("k", name), " = ", *factored(element.matrix, labels, digits)]])
    if len(record.elements) > MOST_ELEMENTS:
        yield Paragraph(f"The other {len(record.elements) - MOST_ELEMENTS} element matrices are left out.", "aside")
