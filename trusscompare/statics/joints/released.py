"""The method of joints for the further loads that other methods put on a truss, less any redundants."""

from typing import NamedTuple

import numpy as np

from ...model import Floats, Ints, LoadCase, refined
from ..equations import Equations
from ..steps import Steps
from .by_hand import MethodOfJoints

MOST_DERIVED = 25  # members


class Derived(NamedTuple):
    values: Floats  # every unknown
    steps: Steps


def derived(equations: Equations, case: LoadCase | None, values: Floats, redundants: Ints | None) -> Derived | None:
    """The steps that give `values` from the case's loads and the redundants' own values. Only for a small truss."""
    model = equations.model
    if model.is_frame or len(model.lengths) > MOST_DERIVED:
        return None
    loads = np.zeros(model.active.shape)
    if case is not None:
        loads = model.by_node(equations.loads(case))
        loads[np.abs(loads) < 1e-14 * np.abs(loads).max()] = 0
    by_hand = MethodOfJoints(model, loads)
    if redundants is not None:
        by_hand.take_as_known(redundants, values[redundants])
    steps = by_hand.solve()
    return Derived(refined(by_hand.forces, values), steps)
