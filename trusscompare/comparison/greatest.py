"""The greatest value of a quantity in one load case, and where it is."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..assessment.curve import Extremes
from ..assessment.diagrams import axial_range, curves, largest_movement
from ..model import Floats, InputError, Solution

if TYPE_CHECKING:
    from .case_result import CaseComparison

TIE = 1 - 1e-9
# The sign that is sought, or 0 for either.
_SIGNS = {"tension": 1, "compression": -1, "tensile": 1, "compressive": -1, "sagging": 1, "hogging": -1}


class Peak(NamedTuple):
    value: float  # with its sign. It is 0 where there is none
    quantity: str
    members: tuple[int, ...] = ()  # all that share it, for a force or stress that is the same all along a bar
    t: float | None = None


def peak(result: "CaseComparison", fea: Solution, name: str, member: int | None = None) -> Peak:
    """`name` is such as tension, "hogging moment" or deflection. With a `member`, it is the greatest in that."""
    model = result.model
    sign = _SIGNS.get(name.split()[0], 0)
    if name == "deflection":
        return _movement(result, fea, member)
    if name == "shear":
        return _peak(curves(fea)["shear"].extremes(), sign, member, "force", result.scales.force.zero)
    if name == "beam stress" and result.fibres:
        stresses = Extremes(*(np.where(result.fibres.known, part, 0) for part in result.fibres.extremes()))
        return _peak(stresses, sign, member, "stress", result.stress_scale.zero)
    if name.endswith("moment"):
        found = curves(fea)["moment"].extremes()
        if sign and (model.spans[:, 0] <= 0)[slice(None) if member is None else member].any():
            raise InputError("sagging and hogging need members that run from left to right; ask for 'greatest moment'")
        return _peak(found, sign, member, "moment", result.scales.moment.zero)
    forces = axial_range(fea).cleaned(result.scales.force)
    nowhere = np.full(len(model.lengths), np.nan)
    if not name.endswith("stress"):
        return _peak(Extremes(forces.least, nowhere, forces.greatest, nowhere), sign, member, "force", 0)
    found = Extremes(forces.least / model.members.A, nowhere, forces.greatest / model.members.A, nowhere)
    bends = model.members.bends
    in_beams = Extremes(nowhere, nowhere, nowhere, nowhere)
    if result.fibres:
        in_beams = Extremes(*(np.where(result.fibres.known, part, np.nan) for part in result.fibres.extremes()))
    found = Extremes(*(np.where(bends, of_beam, of_bar) for of_beam, of_bar in zip(in_beams, found, strict=True)))
    if np.isnan(found.least[slice(None) if member is None else member]).any():
        raise InputError("some member has no size to give its stress; give A, and for a beam a section or S")
    return _peak(found, sign, member, "stress", 0)


def _peak(found: Extremes, sign: int, member: int | None, quantity: str, zero: float) -> Peak:
    values: Floats = np.r_[found.greatest, found.least]
    count = len(found.least)
    sizes = sign * values if sign else np.abs(values)
    if member is not None:
        sizes = np.where(np.arange(2 * count) % count == member, sizes, 0)
    if not sizes.max() > zero:
        return Peak(0.0, quantity)
    ties = np.flatnonzero(sizes >= TIE * sizes.max())
    t = np.r_[found.greatest_at, found.least_at][ties[0]]
    if np.isnan(t):
        alike = ties[values[ties] * values[ties[0]] > 0]
        return Peak(float(values[ties[0]]), quantity, tuple(np.unique(alike % count).tolist()))
    return Peak(float(values[ties[0]]), quantity, (int(ties[0] % count),), float(t))


def _movement(result: "CaseComparison", fea: Solution, member: int | None) -> Peak:
    """Of a straight beam or of one member it is the deflection, with its sign. Otherwise it is a distance."""
    model = result.model
    zero = result.scales.displacement.zero
    if fea.displacements is None:
        raise InputError("the members' stiffness is not given; give E, with A or I")
    if model.is_straight_beam or (member is not None and model.is_frame):
        level = np.abs(model.spans[:, 0]) > 1e-9 * model.lengths
        to_up_or_right = np.where(level, np.sign(model.spans[:, 0]), -np.sign(model.spans[:, 1]))
        return _peak(curves(fea)["deflection"].times(to_up_or_right).extremes(), 0, member, "displacement", zero)
    if member is not None:
        raise InputError("a bar stays straight; ask for the displacement of a joint")
    size, moved, t = largest_movement(fea)
    return Peak(size, "displacement", (moved,), t) if size > zero else Peak(0.0, "displacement")
