"""Random trusses that have just the features asked for, and answers that are easy to tell apart."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...model import Floats
from .features import features_of
from .shapes import shape
from .truss import Truss

_MOST_CONDITION = 150  # of the equilibrium equations, so that single precision is enough
_CLEAR_GAP = 0.12  # by which any two forces should differ, as a share of the gap that even spacing would give
_ONE_SHAPE = ("space", "compound")  # each has a shape of its own, which leaves no room for these:
_OF_THE_WARREN = {"vertical", "zero-force", "size"}


def truss_with(features: Collection[str], random: np.random.Generator) -> Truss:
    """Of many that have these features and no others, the one whose answers differ most."""
    candidates: list[tuple[float, Truss]] = []
    enough = 40 if len(features) <= 2 else 10  # a mixture is large, and its forces cannot be far apart
    for _ in range(500 * enough):
        truss = _random_truss(features, random)
        if _shows_faults(truss) and is_well_conditioned(truss) and features_of(truss) == set(features):
            gap = least_gap(truss)
            candidates.append((gap, truss))
            if gap > _CLEAR_GAP / truss.coords.size or len(candidates) == enough:
                break
    return max(candidates, key=lambda candidate: candidate[0])[1]


def mixture(allowed: Collection[str], random: np.random.Generator) -> set[str]:
    """Some of the allowed features, which can all be in one truss."""
    features = set()
    for name in allowed:
        share = 0.2 if name in ("size", *_ONE_SHAPE) else 0.55
        if name != "mechanism" and random.random() < share:
            features.add(name)
    if "space" in features:
        features -= {"compound", "inclined"}
    if features.intersection(_ONE_SHAPE):
        features -= _OF_THE_WARREN
    if features & {"compound", "inclined"}:
        features.discard("redundancy")
    return features


def is_well_conditioned(truss: Truss) -> bool:
    if truss.redundancy < 0 or not truss.lengths.all():
        return False
    sizes = np.linalg.svd(truss.equilibrium(), compute_uv=False)
    return bool(sizes[0] < _MOST_CONDITION * sizes[-1])


def least_gap(truss: Truss) -> float:
    """The smallest difference in size between two forces, or between one and zero, as a share of the largest.

    Sizes that are exactly equal, as on either side of a zero-force member, count as one.
    """
    sizes = np.abs(_forces(truss))
    gaps = np.diff(np.sort(np.r_[0, sizes])) / sizes.max()
    equal = gaps < 1e-9
    allowed = 0 if np.abs(sizes[: len(truss.ends)]).min() > 1e-9 * sizes.max() else 2
    if np.count_nonzero(equal) > allowed:
        return 0.0
    return float(gaps[~equal].min())


def _forces(truss: Truss) -> Floats:
    """In the members, and then the reactions: those of least energy that balance the loads."""
    A = truss.equilibrium()
    count = len(truss.ends)
    flexibility = np.diag(np.r_[truss.lengths / (truss.E * truss.areas), np.zeros(A.shape[1] - count)])
    system = np.block([[flexibility, A.T], [A, np.zeros((len(A), len(A)))]])
    right = np.r_[np.zeros(count), truss.settlements[truss.held], -truss.loads.ravel()]
    return np.linalg.solve(system, right)[: A.shape[1]].astype(float)


def _shows_faults(truss: Truss) -> bool:
    """If every member were turned alike, a fault would look like another convention of signs.

    And on the first joints, a load may be in its right place even where the load vector has the wrong stride.
    """
    if (truss.spans[:, 0] < 0).all() or (truss.ends[:, 0] > truss.ends[:, 1]).all():
        return False
    return truss.dim == 2 or bool((truss.loads * ~truss.held)[3:].any())


def _random_truss(features: Collection[str], random: np.random.Generator) -> Truss:
    truss = shape(features, _joint_count(features, random), random)
    truss = _loaded(truss, features, random)
    if "areas" in features:
        count = len(truss.ends)
        truss = replace(truss, areas=random.permutation(np.arange(2.0, 8 + count))[:count])
    if "inclined" in features:
        truss.slopes[truss.held.sum(axis=1) == 1] = random.choice([-30, 20, 30, 40])
    if "decimals" in features:
        truss = _with_decimals(truss, random)
    if "settlement" in features:
        truss = _settled(truss, "decimals" in features)
    return _numbered(truss, features, random)


def _joint_count(features: Collection[str], random: np.random.Generator) -> int:
    if "size" in features:
        return int(random.choice([11, 13]))
    if not features:  # as many as any other truss has, so that what fails for its size fails here
        return 7
    if len(features) > 3:
        return int(random.choice([5, 7]))
    if set(features) <= {"support-load", "areas", "decimals", "inclined", "settlement"}:
        return 3
    return 5


def _loaded(truss: Truss, features: Collection[str], random: np.random.Generator) -> Truss:
    supported = truss.supported
    count = 1
    if "loads" in features:
        count = max(3, len(supported) // 2)
    free = random.permutation(np.flatnonzero(~supported))
    if truss.dim == 3:  # a tower's members above its highest load would carry nothing
        free = free[np.argsort(-truss.coords[free, 2])]
    joints = list(free[:count])
    if "support-load" in features:
        joints += list(np.flatnonzero(supported)[[0, -1]])
    loads = np.zeros(truss.coords.shape)
    for joint in joints:
        loads[joint] = 10 * random.integers(12, 95, truss.dim) * random.choice([-1, 1], truss.dim)
    return replace(truss, loads=loads)


def _with_decimals(truss: Truss, random: np.random.Generator) -> Truss:
    """Every number is small, so that cutting off its decimals would show in the answers."""
    loads = truss.loads / 100 + 0.05 * np.sign(truss.loads)
    scale = random.choice([0.35, 0.45, 0.65], truss.dim)
    return replace(
        truss, coords=(truss.coords * scale).round(2), loads=loads.round(2), areas=truss.areas - 0.5, E=712.5
    )


def _settled(truss: Truss, may_have_decimals: bool) -> Truss:
    """The last support moves by about as much as the loads move the joints."""
    joint = np.flatnonzero(truss.supported)[-1]
    movement = np.array([0.02, -0.05, 0.03])
    if not may_have_decimals:  # a truss a hundred times the size has movements that are whole numbers
        truss = replace(truss, coords=100 * truss.coords)
        movement = np.array([2.0, -5.0, 3.0])
    truss.settlements[joint] = movement[: truss.dim] * truss.held[joint]
    return truss


def _numbered(truss: Truss, features: Collection[str], random: np.random.Generator) -> Truss:
    """Unless a feature says otherwise, each member runs rightward from its lower joint, and they are in order."""
    may_turn = "directions" in features or "reversed" in features
    if may_turn and ("numbering" in features or truss.dim == 3):
        truss = truss.renumbered(random.permutation(len(truss.coords)))
    elif may_turn:  # as books often do: along the bottom, and back along the top
        x, y = truss.coords.T
        on_top = y > y.max() / 3
        truss = truss.renumbered(np.lexsort((np.where(on_top, -x, x), on_top)))

    truss = truss.in_order()
    if "numbering" in features:
        truss = truss.with_members(random.permutation(len(truss.ends)))
    if "reversed" in features:
        turned = truss.spans[:, 0] < 0
        if "directions" in features:
            turned = random.random(len(truss.ends)) < 0.5
        truss.ends[turned] = truss.ends[turned, ::-1]
    return truss
