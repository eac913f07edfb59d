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


_SHARES = [k / 8 for k in range(9)]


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
    def has_thin_walls(self) -> bool:
        """A flat steel wall that is 45 times as wide as it is thick buckles at about 350 MPa."""
        return self.kind in ("tube", "box", "I") and max(self.sizes) > 45 * min(self.sizes)

    def shear_flow(self) -> list[tuple[float, float]]:
        """Heights y from the neutral axis outward, each with Q/Ib: the shear stress there for a force of 1."""
        size = dict(zip(SHAPES[self.kind].sizes, self.sizes, strict=True))
        outer = self.depth / 2
        if "D" in size:
            inner = outer - size.get("T", outer)
            Q = 2 / 3 * (outer**3 - inner**3)
            # In a ring the shear stress falls as the cosine of the angle round it.
            peak = Q / (self.I * 2 * (outer - inner))
            return [(outer * share, peak * (1 - share**2) ** (0.5 if inner else 1)) for share in _SHARES[:-1]]
        wall = size.get("T", 0.0)
        web = size.get("W", 2 * wall or size["B"])
        of_flange = size["B"] * wall * (outer - wall / 2)
        heights = [(outer - wall) * share for share in _SHARES]
        return [(y, (of_flange + web * ((outer - wall) ** 2 - y**2) / 2) / (self.I * web)) for y in heights]
