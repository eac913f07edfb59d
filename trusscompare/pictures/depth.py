"""What lies in front of what, in a drawing of a space truss."""

from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Ints

MOST_SORTED = 400  # members
_GAP = 2.6  # points, on either side of a nearer member


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def toward_viewer(matrix: Floats) -> Floats:
    return np.cross(matrix[:, 0], matrix[:, 1])


def crossings(segments: Floats) -> Floats:
    """(m, m): how far along the first of two segments the second crosses it, or NaN."""
    start = segments[:, 0]
    run = segments[:, 1] - segments[:, 0]
    turn = _cross(run[:, None], run)
    t = _cross(start - start[:, None], run) / np.where(np.abs(turn) > 1e-9 * np.abs(turn).max(), turn, np.nan)
    inside = (t > 1e-6) & (t < 1 - 1e-6)
    return np.where(inside & inside.T, t, np.nan)


class Pieces(NamedTuple):
    segments: Floats
    member: Ints


def broken(segments: Floats, nearness: Floats) -> Pieces:
    """The members, with a gap wherever a nearer one passes in front. `nearness` is (m, 2), of either end."""
    t = crossings(segments)
    at_crossing = nearness[:, :1] + t * np.diff(nearness)
    behind = at_crossing < at_crossing.T - 1e-6 * np.ptp(nearness)
    pieces = []
    owners = []
    for member, (start, end) in enumerate(segments):
        gap = _GAP / max(float(np.linalg.norm(end - start)), 1e-9)
        places = np.sort(t[member, behind[member]])
        for low, high in zip([0, *places + gap], [*places - gap, 1], strict=True):
            if high > low:
                pieces.append(start + np.outer([low, high], end - start))
                owners.append(member)
    return Pieces(np.array(pieces), np.array(owners))


def hidden(segments: Floats, nearness: Floats) -> Bools:
    """In a plan or an elevation: the members that are seen end on, or lie wholly behind nearer ones. In points."""
    start = segments[:, 0]
    run = segments[:, 1] - segments[:, 0]
    length = np.linalg.norm(run, axis=1)
    way = run / np.maximum(length, 1e-9)[:, None]
    samples = start[:, None] + np.linspace(0.02, 0.98, 7)[:, None] * run[:, None]
    offset = samples[:, :, None] - start  # (this member, a point on it, the other member, 2)
    along = np.sum(offset * way, axis=-1)
    upon = (np.abs(_cross(offset, way)) < 0.5) & (along > -0.5) & (along < length + 0.5)
    middle = nearness.mean(axis=1)
    in_front = (middle > middle[:, None] + 1e-9 * np.ptp(nearness)) & (np.abs(_cross(way[:, None], way)) < 0.01)
    return (length < 0.5) | (upon & in_front[:, None]).any(axis=2).all(axis=1)
