"""The element matrices in symbols: in the member's own axes, the rotation T, and in global axes."""

from collections.abc import Iterator

from ....model import Model
from ..blocks import Block, Formula, Fraction, Matrix, Paragraph, Symbol, Term, marked

EA_OVER_L = Fraction([Symbol("EA")], [Symbol("L")])
EI_OVER_L3 = Fraction([Symbol("EI")], [Symbol("L", sup="3")])
_TURNED: list[Term] = [Symbol("k"), " = ", Symbol("T", sup="T"), Symbol("k′"), Symbol("T"), " = "]

BENDING = {  # by the hinge: at neither end, at i, or at j
    0: ("v_i θ_i v_j θ_j", "12 6L -12 6L | 6L 4L² -6L 2L² | -12 -6L 12 -6L | 6L 2L² -6L 4L²"),
    1: ("v_i v_j θ_j", "3 -3 3L | -3 3 -3L | 3L -3L 3L²"),
    2: ("v_i θ_i v_j", "3 3L -3 | 3L 3L² -3L | -3 -3L 3"),
}
FRAME_OWN = (
    "a 0 0 -a 0 0 | 0 12b 6Lb 0 -12b 6Lb | 0 6Lb 4L²b 0 -6Lb 2L²b | "
    "-a 0 0 a 0 0 | 0 -12b -6Lb 0 12b -6Lb | 0 6Lb 2L²b 0 -6Lb 4L²b"
)
FRAME_TURN = "c s 0 0 0 0 | -s c 0 0 0 0 | 0 0 1 0 0 0 | 0 0 0 c s 0 | 0 0 0 -s c 0 | 0 0 0 0 0 1"
FRAME_GLOBAL = (
    "p q -r -p -q -r | q u t -q -u t | -r t 4L²b r -t 2L²b | -p -q r p q r | -q -u -t q u -t | -r t 2L²b r -t 4L²b"
)
FRAME_TERMS = "p = ac² + 12bs², q = (a − 12b)cs, u = as² + 12bc², r = 6Lbs, t = 6Lbc"


def labels_of(labels: str) -> list[str]:
    return [marked(label) for label in labels.split()]


def _matrix(rows: str, labels: str = "") -> Matrix:
    return Matrix([row.replace("-", "−").split() for row in rows.split("|")], labels_of(labels), labels_of(labels))


def symbol_blocks(model: Model) -> Iterator[Block]:
    """For each kind of element that the model has."""
    if not model.members.beam.all():
        yield from _bar(model.dim)
    kinds = sorted(set(model.members.hinge_kind[model.members.bends].tolist()) & set(BENDING))
    for kind in kinds:
        hinge = ("", " With a hinge at end i, that θ drops out.", " With a hinge at end j, that θ drops out.")[kind]
        lead = ""
        if kind == kinds[0]:
            lead = "A beam bends by the deflection v and the rotation θ of its ends i and j."
        yield Paragraph((lead + hinge).strip())
        labels, rows = BENDING[kind]
        name = Symbol("k") if model.is_straight_beam else Symbol("k", "b")
        yield Formula([[name, " = ", EI_OVER_L3, _matrix(rows, labels)]])
    if model.is_straight_beam and (model.spans[:, 0] < 0).any():
        yield Paragraph("Where a member runs from right to left, its own v points down, so 6L and 3L change sign.")
    if kinds and not model.is_straight_beam:
        yield from _frame(hinged=kinds != [0])


def _bar(dim: int) -> Iterator[Block]:
    own = _matrix("1 -1 | -1 1")
    if dim == 1:
        yield Paragraph("Each bar has the same matrix, for the displacements of its two ends.")
        yield Formula([[Symbol("k"), " = ", EA_OVER_L, own]])
        return
    if dim == 2:
        names = "cs"
        cosines = "c = cos θ and s = sin θ"
    else:
        names = "lmn"
        cosines = "its direction cosines l, m and n"
    yield Paragraph(f"Along itself a bar has the matrix k′. T turns it into the global axes, with {cosines}.")
    yield Formula([[Symbol("k′"), " = ", EA_OVER_L, own]])
    yield Formula([[Symbol("T"), " = ", Matrix([[*names, *"0" * dim], [*"0" * dim, *names]])]])
    same_end = [[_product(a, b) for b in names] for a in names]
    other_end = [[f"−{cell}" for cell in row] for row in same_end]
    upper = [same + other for same, other in zip(same_end, other_end, strict=True)]
    lower = [other + same for same, other in zip(same_end, other_end, strict=True)]
    yield Formula([[*_TURNED, EA_OVER_L, Matrix(upper + lower)]])


def _product(a: str, b: str) -> str:
    """Of two direction cosines: c², or cs."""
    if a == b:
        return f"{a}²"
    return "".join(sorted(a + b))


def _frame(hinged: bool) -> Iterator[Block]:
    text = "With its axial stiffness added, that is k′, where a = EA/L and b = EI/L³. T turns it into the global axes, "
    yield Paragraph(text + "with c = cos θ and s = sin θ of the member's slope.")
    yield Formula([[Symbol("k′"), " = ", _matrix(FRAME_OWN, "u_i v_i θ_i u_j v_j θ_j")]])
    yield Formula([[Symbol("T"), " = ", _matrix(FRAME_TURN)]])
    yield Formula([[*_TURNED, _matrix(FRAME_GLOBAL)]])
    text = f"Here {FRAME_TERMS}."
    if hinged:
        text += " A hinged beam is turned alike, less that θ."
    yield Paragraph(text)
