"""Refusals of a moving load that the structure as solved carries, and the real one would not."""

import numpy as np

from ..model import InputError, Model
from .result import Comparison


def check_has_a_down(model: Model) -> None:
    if model.dim == 1:
        raise InputError(
            f"{model.source}: a chain of bars carries no load that acts down; for a beam, add 'type: beam'"
        )
    if model.dim == 3 and np.ptp(model.coords[:, 2]) <= model.resolution * model.size:
        raise InputError(
            f"{model.source}: in space the load acts along -z, out of the plane of this truss, so no member would "
            "carry it; give the nodes x and y alone (in a deck, T2D2 elements), or stand the truss up along z"
        )


def check_implied_restraints(comparison: Comparison) -> None:
    """The reader holds a free motion at zero where the file's loads leave it alone. The moving load may not."""
    model = comparison.model
    implied = np.flatnonzero(model.supports.implied)
    for case in comparison.cases:
        assert case.fea is not None
        scale = case.scales.force
        negligible = max(scale.zero, model.resolution * scale.size)
        driven = implied[np.abs(case.fea.restraint_forces[implied]) > negligible]
        if len(driven):
            raise InputError(f"{model.source}: the {case.name} {_what_gives_way(model, driven[0])}")


def _what_gives_way(model: Model, restraint: int) -> str:
    node = model.node_ids[model.supports.node[restraint]]
    if model.is_frame:
        return (
            f"would make the structure sway or slide, since nothing holds node {node} that way; add a support or a "
            "brace against that motion"
        )
    remedy = "add a support or a brace there"
    if model.may_be_frame:
        remedy += ", or if these are beams, add 'type: beam'"
    return f"acts out of the line or plane of this truss, and nothing holds node {node} that way; {remedy}"
