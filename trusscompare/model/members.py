"""The members and their properties, held as arrays. There are m of them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from .arrays import Bools, Floats, Frozen, Ints, constant
from .shapes import Shape

_PROPERTIES = ("EA", "EI", "E", "A", "I", "alpha", "fy", "weight", "h", "S", "allowable", "length_factor")


@dataclass(frozen=True, eq=False)
class Members(Frozen):
    """Bars and beams. Each property is (m,), with NaN where it was not given."""

    ids: Sequence[str]
    ends: Ints  # (m, 2): from, to
    EA: Floats
    EI: Floats
    E: Floats
    A: Floats
    I: Floats
    alpha: Floats
    fy: Floats
    weight: Floats  # per unit volume
    h: Floats  # the depth, with the centroid half-way
    S: Floats  # the section modulus, where that is stated
    allowable: Floats  # a working stress
    length_factor: Floats  # the effective length for buckling, over the length
    beam: Bools
    hinge: Bools  # (m, 2)
    spring: Bools  # a bar whose EA is its k times its length, and which has no strain
    cable: Bools  # a bar that cannot push
    counter: Bools  # a bar that goes slack in place of pushing, and is then left out
    rigid_body: Bools  # a beam that does not deform, and has no E, I, EA or EI
    section: Ints  # the place of each member's shape in `shapes`, or -1
    shapes: tuple[Shape, ...]

    @classmethod
    def bars(cls, ids: Sequence[str], ends: Ints, **given: Floats) -> "Members":
        """Pin-ended bars with only the properties given."""
        count = len(ends)
        values: dict[str, Any] = {name: given.get(name, constant(np.nan, count)) for name in _PROPERTIES}
        none = np.zeros(count, bool)
        kinds: dict[str, Any] = dict.fromkeys(("beam", "spring", "cable", "counter", "rigid_body"), none)
        no_section = np.broadcast_to(np.intp(-1), count)
        return cls(ids, ends, **values, **kinds, hinge=np.zeros((count, 2), bool), section=no_section, shapes=())

    def take(self, rows: Ints) -> "Members":
        arrays = {
            part.name: getattr(self, part.name)[rows] for part in fields(self) if part.name not in ("ids", "shapes")
        }
        return replace(self, ids=[self.ids[row] for row in rows.tolist()], **arrays)

    def of_shapes(self, name: str) -> Floats:
        """(m,): an attribute of each member's shape, or NaN where it has none."""
        return np.array([*(getattr(shape, name) for shape in self.shapes), np.nan])[self.section]

    @cached_property
    def section_modulus(self) -> Floats:
        """(m,): a moment over the stress that it causes in the outer fibres. Unless stated, it is I/(h/2)."""
        inertia = np.where(np.isnan(self.I), self.EI / self.E, self.I)
        return np.where(np.isnan(self.S), inertia / (self.h / 2), self.S)

    @cached_property
    def stress_limit(self) -> Floats:
        """(m,): the allowable stress or fy, whichever is lower."""
        return np.fmin(self.allowable, self.fy)

    @cached_property
    def is_by_allowable(self) -> Bools:
        """(m,): where the allowable stress sets that limit."""
        return self.allowable == self.stress_limit

    @property
    def strain_stiffness(self) -> Floats:
        """(m,): force over strain. That is EA, except that a spring has no strain."""
        if self.spring.any():
            return np.where(self.spring, np.nan, self.EA)
        return self.EA

    @property
    def hinge_kind(self) -> Ints:
        """(m,): 0 with no hinge, 1 with one at the first end, 2 at the second, and 3 at both."""
        return self.hinge @ np.array([1, 2])

    @cached_property
    def bends(self) -> Bools:
        """(m,): the beams that are not rigid bodies."""
        return self.beam & ~self.rigid_body

    @cached_property
    def rigid(self) -> Bools:
        """(m, 2): the ends that carry a moment."""
        return self.beam[:, None] & ~self.hinge
