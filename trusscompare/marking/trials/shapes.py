"""The joints, members and supports of random trusses, on whole numbers. Joints are numbered from left to right."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .features import BASICS, NEEDS
from .truss import Truss

E = 70_000.0
AREA = 3.0  # so that, with loads of a few hundred, displacements print well to four decimals and are still small


def bare(coords: ArrayLike, ends: ArrayLike, pin: int, roller: int) -> Truss:
    """With no loads yet."""
    points = np.array(coords, float)
    pairs = np.array(ends, np.intp)
    held = np.zeros(points.shape, bool)
    held[pin] = True
    held[roller, 1] = True
    ones = np.ones(len(pairs))
    zeros = np.zeros(points.shape)
    return Truss(points, pairs, E * ones, AREA * ones, held, zeros, zeros.copy(), np.zeros(len(points)))


def triangle(features: Collection[str] = BASICS, pin: int = 0) -> Truss:
    """Its sides are 15, 20 and 25, so a calculator can follow it. The pin is at joint 0 or 2."""
    truss = bare([[0, 0], [9, 12], [25, 0]], [[0, 1], [0, 2], [1, 2]], pin, roller=2 - pin)
    return _with_basics(truss, features, loaded=1, tie=1)


def mechanism(features: Collection[str] = BASICS) -> Truss:
    """It passes the count, m + r = 2j, but one panel has both diagonals and the other has none."""
    coords = [[0, 0], [1, 4], [6, 0], [7, 5], [12, 4], [13, 0]]
    ends = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3], [2, 5], [3, 4], [4, 5]]
    return _with_basics(bare(coords, ends, pin=0, roller=5), features, loaded=3, tie=6)


def _with_basics(truss: Truss, features: Collection[str], loaded: int, tie: int) -> Truss:
    """Where there may be no roller, a second pin does the work of the member `tie`."""
    truss.loads[loaded] = 350 if "sideways-loads" in features else 0, -1100
    if "rollers" in features:
        return truss
    truss.held[truss.rollers] = True
    return truss.with_members(np.arange(len(truss.ends)) != tie)


def shape(features: Collection[str], joints: int, random: np.random.Generator) -> Truss:
    if "space" in features:
        truss = _tower(max(joints, 5), random)
    elif "compound" in features:
        truss = _triangle_in_a_triangle(random)
    else:
        truss = _warren(joints, features, random)
    _move_supports(truss, features, random)
    if "redundancy" in features:
        truss = _braced(truss, random)
    else:  # each reaction past those that statics needs takes a member's place
        between_supports = truss.supported[truss.ends].all(axis=1) & ("rollers" not in features)
        order = np.argsort(random.random(len(truss.ends)) - between_supports)
        truss = truss.with_members(order[truss.redundancy :])
    return truss.renumbered(np.argsort(truss.coords[:, 0], kind="stable"))


def _warren(joints: int, features: Collection[str], random: np.random.Generator) -> Truss:
    """Even joints are on the bottom chord, and odd ones on the top."""
    steps = random.integers(2, 7, joints - 1)
    if "vertical" in features:
        steps[[1, 4]] = 0  # one runs down, and one up
    x = np.r_[0, np.cumsum(steps)]
    y = np.zeros(joints, int)
    y[1::2] = random.integers(4, 10, joints // 2) + joints // 4
    if "directions" in features:  # the top chord will run left, level and then downhill
        y[[3, 5]] = y[1] + random.integers(1, 4)
    if "directions" in features or "rollers" not in features:
        y[2] = random.integers(1, 3)
    coords = np.column_stack([x, y]).tolist()
    ends = [[k, k + 1] for k in range(joints - 1)] + [[k, k + 2] for k in range(joints - 2)]
    if "size" in features:  # so that six members meet at a joint, and two cross
        ends[ends.index([5, 7])] = [4, 7]
        ends[ends.index([1, 3])] = [1, 4]
    if "zero-force" in features:  # a joint in a straight chord, whose third member carries nothing
        coords[2][1] = 0
        coords.append([random.integers(1, x[2]), 0])
        ends.remove([0, 2])
        ends += [[0, joints], [joints, 2], [joints, 1]]
    return bare(coords, ends, pin=0, roller=joints - 1 if "rollers" in features else 1)  # on pins, it is a cantilever


def _triangle_in_a_triangle(random: np.random.Generator) -> Truss:
    """Three bars join the two, so that three members meet at every joint."""
    outer = np.array([[0, 0], [random.integers(10, 16), random.integers(17, 22)], [26, 0]])
    inner = np.array([[7, 6], [15, 11], [17, 3]]) + random.integers(-1, 2, (3, 2))
    ends = [[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5], [0, 3], [1, 4], [2, 5]]
    return bare(np.vstack([outer, inner]), ends, pin=0, roller=2)


def _tower(joints: int, random: np.random.Generator) -> Truss:
    """It stands on three pins, and each joint is tied to the three before it."""
    turn = random.uniform(0, 2 * np.pi) + 2.2 * np.arange(joints) + random.uniform(0, 0.6, joints)
    radius = random.uniform(5, 9, joints)
    height = np.maximum(0, 3 * np.arange(joints) - 4) * (np.arange(joints) > 2)
    coords = np.column_stack([10 + radius * np.cos(turn), 10 + radius * np.sin(turn), height]).round()
    ends = [[joint - back, joint] for joint in range(3, joints) for back in (1, 2, 3)]
    truss = bare(coords, ends, pin=0, roller=1)
    truss.held[:3] = True
    return truss


def _move_supports(truss: Truss, features: Collection[str], random: np.random.Generator) -> None:
    held = truss.held
    if "overhang" in features:
        held[:] = False
        held[1, 1] = True
        held[random.choice([2, 4])] = True
    if "wall-roller" in features:
        held[truss.rollers] = False
        held[random.choice([1, 3]), 0] = True
    if "redundancy" in features and not any(NEEDS.get(name) == "rollers" for name in features):
        held[truss.rollers] = True
    if "supports" in features:  # two more rollers where they need take no member's place
        count = 2 if "redundancy" in features and "rollers" in features else 1
        held[random.permutation(np.flatnonzero(~truss.supported)[1:4])[:count], 1] = True
    if "rollers" not in features:
        held[truss.rollers] = True


def _braced(truss: Truss, random: np.random.Generator) -> Truss:
    """With one more member where there is room, and none between two pins, where it would carry nothing."""
    joined = np.sort(truss.ends).tolist()
    pinned = truss.supported & ~truss.rollers
    spare = [[i, j] for j in range(len(pinned)) for i in range(j) if [i, j] not in joined and not pinned[[i, j]].all()]
    ends = np.vstack([truss.ends, spare[random.integers(len(spare))]])
    truss = replace(truss, ends=ends, E=np.full(len(ends), E), areas=np.full(len(ends), AREA))
    return truss.with_members(~pinned[ends].all(axis=1))
