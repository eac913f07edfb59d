"""Warnings for answers that are right by linear theory, where that theory may not hold."""

import numpy as np

from .model import Model
from .results import Solution
from .statics.determinacy import Rank

NEAR_ANGLE = 0.02  # radians
LARGE_ROTATION = 0.05  # radians
LARGE_STRAIN = 0.02


def near_mechanism(rank: Rank) -> list[str]:
    """Warn where turning one member by about a degree would make a mechanism.

    A small singular value alone would accuse every long truss, so it is set against its rate of change.
    """
    equations, model = rank.equations, rank.equations.model
    strength, mode = rank.weakest
    if strength > 0.1:
        return []
    moved = model.by_node(mode * equations.row_scale)[:, : model.dim]
    pulls = (equations.matrix.T @ mode) / strength
    shift = moved[model.members.ends[:, 1]] - moved[model.members.ends[:, 0]]
    sideways = np.linalg.norm(shift - np.sum(shift * equations.along, axis=1)[:, None] * equations.along, axis=1)
    direction, at = model.supports.direction[:, : model.dim], moved[model.supports.node]
    slides = np.linalg.norm(at - np.sum(at * direction, axis=1)[:, None] * direction, axis=1) * direction.any(axis=1)
    rates = np.r_[pulls[: len(shift)] * sideways, pulls[equations.first_reaction :] * slides]
    if strength > NEAR_ANGLE * np.abs(rates).max():
        return []
    node = model.node_ids[np.linalg.norm(moved, axis=1).argmax()]
    return [
        f"the structure is nearly a mechanism, weakest at node {node}: turning one member or support by about "
        f"{np.degrees(strength / np.abs(rates).max()):.2g}° would make it one, so small errors in the coordinates "
        "change the results greatly"
    ]


def large_displacement(model: Model, solution: Solution) -> list[str]:
    if (moved := solution.displacements) is None:
        return []
    ends, dim = model.members.ends, model.dim
    shift = (moved.take(ends[:, 1], 0) - moved.take(ends[:, 0], 0))[:, :dim] / model.lengths[:, None]
    strain = np.einsum("ij,ij->i", shift, model.spans) / model.lengths
    turn = np.sqrt(np.maximum(np.einsum("ij,ij->i", shift, shift) - strain**2, 0))
    if model.is_frame:
        turn = np.maximum(turn, np.abs(moved[ends, 2] * model.members.rigid).max(axis=1))
    if turn.max() > LARGE_ROTATION:
        what = f"member {model.member_ids[turn.argmax()]} turns by {turn.max():.2g} rad"
    elif np.abs(strain).max() > LARGE_STRAIN:
        what = f"member {model.member_ids[np.abs(strain).argmax()]} has a strain of {np.abs(strain).max():.2g}"
    else:
        return []
    case = f" in case {solution.case.name}" if len(model.cases) > 1 else ""
    return [
        f"displacements are not small{case}: {what}, so a linear answer is "
        "doubtful; check the stiffnesses and their units"
    ]
