"""What a truss may have that a triangle has not, and that a program may get wrong."""

from collections.abc import Collection

import numpy as np

from ...model import InputError
from ...text.words import quoted, suggestion
from .truss import Truss

FEATURES = {
    "directions": "members that point left",
    "vertical": "vertical members",
    "reversed": "members from a higher joint number to a lower",
    "size": "many joints and members",
    "numbering": "members and joints in no order",
    "loads": "loads on several joints",
    "support-load": "a load on a support",
    "upward": "a load that points up",
    "leftward": "a load that points left",
    "level-load": "a load with no y part",
    "areas": "different areas",
    "moduli": "different values of E",
    "decimals": "numbers that are not whole",
    "magnitudes": "numbers as large and as small as steel has in SI",
    "negative": "negative coordinates",
    "overhang": "a free left end, with the roller left of the pin",
    "wall-roller": "a roller on a wall",
    "supports": "three supports or more",
    "zero-force": "a zero-force member",
    "redundancy": "more members or supports than statics needs",
    "compound": "no joint to start from",
    "settlement": "a support that moves",
    "inclined": "an inclined roller",
    "space": "three dimensions",
    "mechanism": "an unstable truss, to be refused",
}
ON_REQUEST = ("settlement", "inclined", "space", "mechanism")
BASICS = ("rollers", "sideways-loads")  # they have no rung: any truss may have them, unless they are turned off
NEEDS = {
    "leftward": "sideways-loads",
    "level-load": "sideways-loads",
    "space": "sideways-loads",
    "overhang": "rollers",
    "wall-roller": "rollers",
    "inclined": "rollers",
    "compound": "rollers",
    "magnitudes": "decimals",
}
MANY_JOINTS = 10


def chosen(method: str, with_: Collection[str], without: Collection[str]) -> list[str]:
    """The basics, and the features to try in the ladder's order."""
    known = (*BASICS, *FEATURES)
    if method not in ("joints", "fea"):
        raise InputError(f"there is no method {quoted(method)}; use joints or fea")
    for name in (*with_, *without):
        if name not in known:
            raise InputError(f"there is no feature {quoted(name)}; {suggestion(name, known)}")
        if name in with_ and name in without:
            raise InputError(f"the feature {name} is turned both on and off; keep one")
        if name in with_ and NEEDS.get(name) in without:
            raise InputError(f"the feature {name} needs {NEEDS[name]}, which is turned off; keep one")
    if method == "joints" and "redundancy" in with_:
        raise InputError("the method of joints cannot solve a truss with redundancy; leave that out, or use fea")
    off = {*without, *set(ON_REQUEST).difference(with_)}
    if method == "joints":
        off.add("redundancy")
    return [name for name in known if name not in off and NEEDS.get(name) not in off]


def features_of(truss: Truss) -> set[str]:
    """Of a stable truss."""
    supported = truss.supported
    loaded = truss.loads.any(axis=1)
    pairs = np.sort(truss.ends).tolist()
    numbers = np.r_[truss.coords.ravel(), truss.loads.ravel(), truss.settlements.ravel(), truss.areas, truss.E]
    x = truss.coords[:, 0]
    has = {
        "rollers": truss.rollers.any(),
        "sideways-loads": truss.loads[:, 0].any(),
        "directions": (truss.spans[:, 0] < 0).any(),
        "vertical": (truss.spans[:, 0] == 0).any(),
        "reversed": (truss.ends[:, 0] > truss.ends[:, 1]).any(),
        "size": len(truss.coords) >= MANY_JOINTS,
        "numbering": pairs != sorted(pairs),
        "loads": np.count_nonzero(loaded & ~supported) > 1,
        "support-load": (loaded & supported).any(),
        "upward": (truss.loads[:, 1:] > 0).any(),
        "leftward": (truss.loads[:, 0] < 0).any(),
        "level-load": (loaded & (truss.loads[:, 1] == 0)).any(),
        "areas": np.ptp(truss.areas) > 0,
        "moduli": np.ptp(truss.E) > 0,
        "decimals": (numbers != numbers.round()).any(),
        "magnitudes": truss.E.max() > 1e9,
        "negative": (truss.coords < 0).any(),
        "overhang": truss.rollers.any() and x.min() < x[supported].min(),
        "wall-roller": truss.on_wall.any(),
        "supports": np.count_nonzero(supported) > truss.dim,
        "zero-force": _has_idle_member(truss),
        "redundancy": truss.redundancy > 0,
        "compound": truss.redundancy == 0 and _stalls(truss),
        "settlement": truss.settlements.any(),
        "inclined": truss.slopes.any(),
        "space": truss.dim == 3,
    }
    return {name for name, present in has.items() if present}


def _has_idle_member(truss: Truss) -> bool:
    """The forces of least size have the same zeros as the true ones, but for chance."""
    forces = np.linalg.lstsq(truss.equilibrium(), truss.loads.ravel())[0]
    return bool((np.abs(forces[: len(truss.ends)]) < 1e-9 * np.abs(forces).max()).any())


def _stalls(truss: Truss) -> bool:
    """Whether the method of joints comes to where every joint has too many unknowns.

    The reactions are taken as known, unless every support is a pin.
    """
    may_start = ~truss.supported | truss.rollers.any()
    unknown = truss.ends
    while len(unknown):
        counts = np.bincount(unknown.ravel())
        solved = ((counts[unknown] <= truss.dim) & may_start[unknown]).any(axis=1)
        if not solved.any():
            return True
        unknown = unknown[~solved]
    return False
