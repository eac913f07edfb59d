"""Cross-sections. Each is symmetric about both of its axes, and its depth lies in the plane of the structure."""

from dataclasses import dataclass
from typing import NamedTuple


class ShapeKind(NamedTuple):
    """The reader works these formulas out, and the report prints them."""

    sizes: dict[str, str]  # each letter, in the order typed, with the word that may follow its value
    depth: str
    A: str
    I: str  # for bending in the plane
    I_sideways: str  # about the other axis


SHAPES = {
    "rect": ShapeKind({"B": "wide", "H": "deep"}, "H", "B·H", "B·H³/12", "H·B³/12"),
    "circle": ShapeKind({"D": "diameter"}, "D", "π·D²/4", "π·D⁴/64", "π·D⁴/64"),
    "tube": ShapeKind(
        {"D": "diameter", "T": "thick"}, "D", "π·T·(D − T)", "π·(D⁴ − (D − 2·T)⁴)/64", "π·(D⁴ − (D − 2·T)⁴)/64"
    ),
    "box": ShapeKind(
        {"B": "wide", "H": "deep", "T": "thick"},
        "H",
        "B·H − (B − 2·T)·(H − 2·T)",
        "(B·H³ − (B − 2·T)·(H − 2·T)³)/12",
        "(H·B³ − (H − 2·T)·(B − 2·T)³)/12",
    ),
    "I": ShapeKind(
        {"B": "wide", "H": "deep", "T": "flange", "W": "web"},
        "H",
        "2·B·T + W·(H − 2·T)",
        "(B·H³ − (B − W)·(H − 2·T)³)/12",
        "(2·T·B³ + (H − 2·T)·W³)/12",
    ),
}


@dataclass(frozen=True)
class Shape:
    """One section, in the model's units."""

    kind: str  # in SHAPES
    sizes: tuple[float, ...]
    depth: float
    A: float
    I: float
    I_sideways: float

    @property
    def shear_area(self) -> float:
        """Ib/Q at the neutral axis, where b is the width there and Q the first moment of the half above."""
        size = dict(zip(SHAPES[self.kind].sizes, self.sizes, strict=True))
        if "D" in size:
            bore = size["D"] - 2 * size.get("T", size["D"] / 2)
            return self.I * (size["D"] - bore) / ((size["D"] ** 3 - bore**3) / 12)
        wall = size.get("T", 0.0)
        web = size.get("W", 2 * wall or size["B"])
        Q = (size["B"] * size["H"] ** 2 - (size["B"] - web) * (size["H"] - 2 * wall) ** 2) / 8
        return self.I * web / Q
