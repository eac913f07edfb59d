"""Warnings for answers that are right by linear theory, where that theory may not hold."""

import numpy as np

from ..model import Bools, Floats, Ints, Message, Model, Solution, largest
from ..text.words import named
from .scales import Scales

LARGE_ROTATION = 0.05  # radians
LARGE_STRAIN = 0.02
LOCKED = 25  # times the loads: what two members carry across a kink of 0.04 rad


def _turn_and_strain(solution: Solution) -> tuple[Floats, Floats]:
    """(m,) each. Both are zero where there are no displacements."""
    model = solution.model
    if (moved := solution.displacements) is None or model.symbols:
        return np.zeros(len(model.lengths)), np.zeros(len(model.lengths))
    ends = model.members.ends
    dim = model.dim
    shift = (moved.take(ends[:, 1], 0) - moved.take(ends[:, 0], 0))[:, :dim] / model.lengths[:, None]
    strain = np.einsum("ij,ij->i", shift, model.spans) / model.lengths
    if dim > 1:
        turn = np.sqrt(np.maximum(np.einsum("ij,ij->i", shift, shift) - strain**2, 0))
    else:
        turn = 0 * strain
    strain[model.members.spring] = 0  # a spring may stretch by any share of its length
    if model.is_frame:
        turn = np.maximum(turn, np.abs(moved[ends, 2] * model.members.rigid).max(axis=1))
    return turn, strain


def moves_too_far(solution: Solution) -> Bools:
    turn, strain = _turn_and_strain(solution)
    return (turn > LARGE_ROTATION) | (np.abs(strain) > LARGE_STRAIN)


def large_displacement(model: Model, solution: Solution) -> list[Message]:
    turn, strain = _turn_and_strain(solution)
    if turn.max() > LARGE_ROTATION:
        what = f"member {model.member_ids[int(turn.argmax())]} turns by {turn.max():.2g} rad"
    elif np.abs(strain).max() > LARGE_STRAIN:
        what = f"member {model.member_ids[int(np.abs(strain).argmax())]} has a strain of {np.abs(strain).max():.2g}"
    else:
        return []
    case = ""
    if len(model.cases) > 1:
        case = f" in case {solution.case.name}"
    remedy = "check the stiffnesses and their units"
    text = f"displacements are not small{case}: {what}, so a linear answer is doubtful; {remedy}"
    return [Message(text, "large displacement")]


def stand_in_stiffness(model: Model) -> str:
    """For an indeterminate structure whose stiffness is not given."""
    lacking = "I" if model.members.bends.any() else "A"
    if model.members.bends.any():
        taken = (
            "E is taken as equal throughout, as is any I left out, and members with no A as rigid along their length"
        )
    elif np.isnan(model.members.A).all() and np.isnan(model.members.E).all():
        taken = "the forces are found with equal EA in every member"
    else:
        taken = "the forces are found with the missing one as equal in every member"
    return f"E or {lacking} is not given, and an indeterminate structure's forces depend on them: {taken}"


def shared_axial_force(solution: Solution, scales: Scales, sharing: Ints) -> list[str]:
    """For members with no A whose axial forces equilibrium leaves open. Where those are zero, any EA gives the same."""
    model = solution.model
    if not len(sharing) or not scales.force.clean(solution.end_values("N")[sharing]).any():
        return []
    return [
        f"equilibrium leaves the axial force open in {named('member', model.member_ids, sharing)}, with no EA to "
        "settle it: the result is the limit of equal, large EA; give A (with E) or EA if the sections differ"
    ]


def open_in_rigid(solution: Solution, scales: Scales, bending: Ints, axial: Ints) -> list[str]:
    """For rigid members that are held more than they need be. Where they carry nothing, any stiffness gives that."""
    model = solution.model
    is_bent = scales.moment.clean(solution.end_values("M")[bending]).any()
    is_loaded = is_bent or scales.force.clean(solution.end_values("V")[bending]).any()
    members = np.zeros(0, np.intp)
    if is_loaded:
        members = bending
    if is_loaded or scales.force.clean(solution.end_values("N")[axial]).any():
        members = np.union1d(members, axial)
    if not len(members):
        return []
    return [
        f"equilibrium leaves the forces open in rigid {named('member', model.member_ids, members)}, and nothing can "
        "give to settle them. Those forces, and any reactions that share in them, are only the limit of equal, large "
        "stiffness, and the displacements do not depend on them; for the real ones, use type beam with E, A and I"
    ]


def flat_arch(solution: Solution) -> list[str]:
    """For an indeterminate frame. Nearly in line, members that cannot shorten lock where real ones would bend."""
    model = solution.model
    forces = np.where(model.has_no_area, np.abs(solution.forces), 0)
    if not forces.any():
        return []
    loads = np.abs(solution.case.loads[:, :2]).sum() + np.abs(model.member_load_vectors(solution.case)).sum()
    in_springs = solution.restraint_forces[np.isfinite(model.supports.stiffness)]
    others = largest(solution.end_values("V"), solution.forces[~model.axially_rigid], in_springs)  # as from heat
    if not loads or forces.max() <= LOCKED * max(loads, others):
        return []
    return [
        f"member {model.member_ids[int(forces.argmax())]} carries {forces.max() / loads:.3g} times the loads along its "
        "length, which with no EA cannot change. A real member would give, and the frame would bend far more; give A "
        "(with E) or EA, and if the members should be in one line, check the coordinates"
    ]
