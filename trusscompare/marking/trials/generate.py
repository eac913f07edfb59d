"""Random trusses that have just the features asked for, and answers that are easy to tell apart."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...model import Floats
from .features import BASICS, NEEDS, features_of
from .shapes import shape
from .truss import Truss

_MOST_CONDITION = 150  # of the equilibrium equations, so that single precision is enough
_CLEAR_GAP = 0.12  # by which any two forces should differ, as a share of the gap that even spacing would give
_OF_THE_WARREN = {"vertical", "zero-force", "size", "overhang", "wall-roller", "supports"}
_CLASHES = {  # what each leaves no room for
    "space": {*_OF_THE_WARREN, "compound", "inclined"},
    "compound": {*_OF_THE_WARREN, "redundancy"},
    "wall-roller": {"overhang", "inclined"},
    "level-load": {"upward"},
}
_RARE = ("size", "space", "compound")
_NEED_SEVEN_JOINTS = {"directions", "vertical", "supports"}
_NEED_FIVE_JOINTS = {"reversed", "numbering", "loads", "zero-force", "redundancy", "overhang", "wall-roller"}


def truss_with(features: Collection[str], random: np.random.Generator) -> Truss:
    """Of many that have these features and no others, the one whose answers differ most. It may lack a basic one."""
    return max(_candidates(features, random, tries=20_000, enough=40), key=least_gap)


def mixed_truss(allowed: Collection[str], random: np.random.Generator, share: float = 0.5) -> Truss:
    """Where a mixture makes no sound truss, as with one load and two free ends, a thinner one is drawn."""
    while not (found := _candidates(mixture(allowed, random, share), random, tries=100, enough=5)):
        share *= 0.9
    return max(found, key=least_gap)


def _candidates(features: Collection[str], random: np.random.Generator, tries: int, enough: int) -> list[Truss]:
    wanted = set(features).difference(BASICS)
    found = []
    for _ in range(tries):
        truss = _random_truss(features, _joint_count(wanted), random)
        if is_well_conditioned(truss) and _shows_faults(truss) and wanted <= features_of(truss) <= set(features):
            found.append(truss)
            if len(found) == enough or least_gap(truss) > _CLEAR_GAP / truss.coords.size:
                break
    return found


def mixture(allowed: Collection[str], random: np.random.Generator, share: float) -> set[str]:
    """The basics, and about this share of the other allowed features, which can all be in one truss."""
    features = set(allowed).intersection(BASICS)
    for name in random.permutation([name for name in allowed if name != "mechanism"]).tolist():
        joined = features | {name, NEEDS.get(name, name)}
        has_room = not any(joined & _CLASHES.get(each, set()) for each in joined)
        if has_room and random.random() < (0.25 if name in _RARE else share):
            features = joined
    return features


def is_well_conditioned(truss: Truss) -> bool:
    if truss.redundancy < 0 or not truss.lengths.all() or len(np.unique(truss.ends)) < len(truss.coords):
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
    if not truss.loads.any(axis=0).all():  # the reactions along the axis with no load cancel
        allowed += 1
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
    if len(truss.coords) == 3 and np.abs(truss.loads).max() < 10 and truss.loads[:, 0].any():
        return bool(np.abs(_forces(truss)[: len(truss.ends)]).min() < 1)  # which a program may take for zero
    return truss.dim == 2 or bool((truss.loads * ~truss.held)[3:].any())


def _random_truss(features: Collection[str], joints: int, random: np.random.Generator) -> Truss:
    truss = _loaded(shape(features, joints, random), features, random)
    count = len(truss.ends)
    if "areas" in features:
        truss = replace(truss, areas=random.permutation(np.arange(2.0, 8 + count))[:count])
    if "moduli" in features:
        truss = replace(truss, E=10_000 * random.permutation(np.arange(4.0, 10 + count))[:count])
    if "inclined" in features:  # downhill on its own rung, so that a lost sign shows there
        truss.slopes[truss.rollers] = random.choice([20, 30, 40]) * (1 if "loads" in features else -1)
    if "negative" in features:  # off centre, or without its signs the truss would fold flat
        truss = replace(truss, coords=truss.coords - np.ptp(truss.coords, axis=0) // 3 - truss.coords.min(axis=0))
    if "decimals" in features:
        truss = _with_decimals(truss, random)
    if "magnitudes" in features:  # the displacements stay much as they were
        areas = (truss.areas * 2e-5).round(9)
        truss = replace(truss, E=truss.E * 3e8, areas=areas, loads=(truss.loads * 1e4).round())
    if "settlement" in features:
        truss = _settled(truss, "decimals" in features)
    return _numbered(truss, features, random)


def _joint_count(features: set[str]) -> int:
    """The plain truss has as many as any other but `size`, so that what fails for its size fails there."""
    if "size" in features:
        return 13
    if not features or len(features) > 3 or features & _NEED_SEVEN_JOINTS:
        return 7
    return 5 if features & _NEED_FIVE_JOINTS else 3


def _loaded(truss: Truss, features: Collection[str], random: np.random.Generator) -> Truss:
    """Loads point down and to the right, but for the first where a feature turns it. The second is straight down."""
    supported = truss.supported
    free = random.permutation(np.flatnonzero(~supported))
    members_at = np.bincount(truss.ends.ravel(), minlength=len(supported))
    free = free[np.argsort(members_at[free] > truss.dim, kind="stable")]  # a tip with no load would carry nothing
    count = max(3, len(supported) // 2) if "loads" in features else 1
    joints = list(free[:count])
    if "support-load" in features:
        joints += list(np.flatnonzero(supported)[[0, -1]])
    loads = np.zeros(truss.coords.shape)
    loads[joints] = -10 * random.integers(12, 95, (len(joints), truss.dim))
    loads[:, 0] = np.abs(loads[:, 0]) * ("sideways-loads" in features)
    loads[free[1:count][:1], 0] = 0
    if "leftward" in features:
        loads[free[0], 0] *= -1
    if "upward" in features:
        loads[free[0], 1:] *= -1
    if "level-load" in features:
        loads[free[0], 1] = 0
    return replace(truss, loads=loads)


def _with_decimals(truss: Truss, random: np.random.Generator) -> Truss:
    """Every number is small, so that cutting off its decimals would show in the answers."""
    loads = truss.loads / 100 + 0.05 * np.sign(truss.loads)
    coords = truss.coords * random.choice([0.35, 0.45, 0.65], truss.dim)
    return replace(truss, coords=coords.round(2), loads=loads.round(2), areas=truss.areas - 0.5, E=truss.E / 100 + 12.5)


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
    elif may_turn:  # along the bottom and back along the top, with the ends still first and last
        x, y = truss.coords.T
        on_top = y > y.min() + np.ptp(y) / 3
        truss = truss.renumbered(np.lexsort((np.where(on_top, -x, x), on_top, x == x.max())))

    truss = truss.in_order()
    if "numbering" in features:
        truss = truss.with_members(random.permutation(len(truss.ends)))
    if "reversed" in features:
        turned = truss.spans[:, 0] < 0
        if "directions" in features:
            turned = random.random(len(truss.ends)) < 0.5
        truss.ends[turned] = truss.ends[turned, ::-1]
    return truss
