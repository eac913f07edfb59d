"""The bars that bow between their pins: those that have EI, and a load inside their span.

Linear theory needs only their ends. In buckling and in the deflected shape, each is a beam that is hinged at both ends.
"""

from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats, LoadCase, Model, Solution
from ..curve import Curve
from ..diagrams import curves, simple_span_moment


class Bending(NamedTuple):
    """In one plane, by linear theory."""

    moment: Curve
    slope: Curve


def across(model: Model) -> list[Floats]:
    """(m, dim) each: the directions in which a member can be bent. In space, its depth is in the first, and upright."""
    along = model.spans / model.lengths[:, None]
    if model.dim < 3:
        return [along[:, ::-1] * [-1, 1]] * (model.dim - 1)
    level = np.cross([0, 0, 1], along)
    level[np.linalg.norm(level, axis=1) < 1e-9] = [0, 1, 0]
    level /= np.linalg.norm(level, axis=1)[:, None]
    return [np.cross(along, level), level]


def bowing_bars(model: Model, case: LoadCase) -> Bools:
    """(m,). Any other bar has an even force and no moment, so that its bow and the sway of its ends do not interact."""
    members = model.members
    is_bar = ~(members.beam | members.spring | members.cable | members.counter)
    is_loaded = np.count_nonzero(model.line_loads(case), axis=1) > 0
    if case.inside:
        is_loaded[case.inside.member] = True
    return is_bar & is_loaded & np.isfinite(members.EI) & (model.dim > 1)


def rigidities(model: Model, length_factors: Floats | float = 1) -> list[Floats]:
    """(m,) each: EI in each plane. A bar's is divided by K², which gives it the Euler load that K implies."""
    members = model.members
    upright = model.EI / np.where(members.beam, 1, np.nan_to_num(length_factors, nan=1)) ** 2
    if model.dim < 3:
        return [upright]
    return [upright, upright * np.nan_to_num(members.of_shapes("I_sideways") / members.I, nan=1)]


def linear_bending(solution: Solution, bowing: Bools, rigidity: list[Floats]) -> list[Bending]:
    """Of the beams and the `bowing` bars, in each plane."""
    model = solution.model
    lengths = model.lengths
    assert solution.motion is not None
    moved = solution.motion[model.members.ends, : model.dim]
    found = []
    for way, EI in zip(across(model), rigidity, strict=True):
        moment = simple_span_moment(model, solution.case, way).times(bowing.astype(float))
        slope = moment.times(1 / EI).integral(lengths)
        at_start = -slope.integral(lengths).at_end() / lengths
        if model.is_frame:
            of_frame = curves(solution)
            moment = moment.plus(of_frame["moment"])
            slope = slope.plus(of_frame["deflection"].slope(lengths))
        else:
            at_start += np.sum((moved[:, 1] - moved[:, 0]) * way, axis=1) / lengths
        found.append(Bending(moment, slope.plus_line(at_start, at_start)))
    return found
