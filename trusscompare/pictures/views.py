"""How a model is laid on the paper."""

from functools import lru_cache

import numpy as np

from ..model import Floats, Ints, Model
from .depth import crossings, hidden, toward_viewer

PLANES = {"xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
VIEW_NAMES = {"xy": "plan (x, y)", "xz": "front (x, z)", "yz": "side (y, z)"}
MOST_LABELLED = 130  # members


@lru_cache(8)
def projection(model: Model, view: str | None = None) -> Floats:
    """(dim, 2): an orthographic projection, so that proportions are true. A space model has z up."""
    if model.dim < 3:
        return np.eye(2)[: model.dim]
    flat = [name for name, axes in PLANES.items() if not np.ptp(np.delete(model.coords, axes, axis=1))]
    if view or (flat and not any(np.delete(case.loads, PLANES[flat[0]], axis=1).any() for case in model.cases)):
        return np.eye(3)[:, PLANES[view or flat[0]]]
    if not 0 < len(model.lengths) <= 150 or not model.lengths.all():
        return USUAL_VIEW
    azimuths = [azimuth for azimuth in range(-170, 0, 5) if 12 < azimuth % 90 < 78]
    views = [USUAL_VIEW, *(_seen_from(azimuth, elevation) for elevation in (20, 28, 13, 36) for azimuth in azimuths)]
    return min(views, key=lambda matrix: round(clutter(model, matrix), 6))


def _seen_from(azimuth: float, elevation: float) -> Floats:
    a, e = np.radians([azimuth, elevation])
    right = [-np.sin(a), np.cos(a), 0]
    up = [-np.cos(a) * np.sin(e), -np.sin(a) * np.sin(e), np.cos(e)]
    return np.column_stack([right, up])


USUAL_VIEW = _seen_from(-60, 20)


def clutter(model: Model, matrix: Floats) -> float:
    """Counts members that cross, nodes that lie near other members, and members that are seen nearly end on."""
    xy = (model.coords - model.coords[0]) @ matrix / model.size
    ends = model.members.ends
    start = xy[ends[:, 0]]
    run = xy[ends[:, 1]] - xy[ends[:, 0]]
    offset = xy[:, None] - start
    squares = np.maximum(np.sum(run * run, axis=1), 1e-12)
    t = (np.sum(offset * run, axis=2) / squares).clip(0, 1)
    distance = np.linalg.norm(offset - t[:, :, None] * run, axis=2)
    distance[ends.T, np.arange(len(ends))] = np.inf
    near = (1 - distance / 0.06).clip(0) ** 2
    shortened = (1 - 2 * np.sqrt(squares) * model.size / model.lengths).clip(0)
    return float(np.isfinite(crossings(xy[ends])).sum() / 2 + 8 * near.sum() + 8 * shortened.sum())


def corners(points: Floats) -> Floats:
    """(2, 2): the lowest and the highest of (k, 2) points. A column at a time is much quicker, where there are many."""
    return np.array([[column.min(), column.max()] for column in points.T]).T


def is_pictorial(model: Model) -> bool:
    """Whether it is drawn in three dimensions."""
    return model.dim == 3 and bool(np.count_nonzero(projection(model)) > 2)


def is_tangled(model: Model) -> bool:
    """Whether so many members cross that a label for each belongs in the plan and elevations."""
    if not is_pictorial(model) or len(model.lengths) > MOST_LABELLED:
        return False
    crossed = np.isfinite(crossings((model.coords @ projection(model))[model.members.ends])).sum() / 2
    return bool(crossed > max(8, 0.6 * len(model.lengths)))


def hidden_in_every_plane(model: Model) -> Ints:
    ends = model.coords[model.members.ends] * 300 / model.size
    planes = [np.eye(3)[:, axes] for axes in PLANES.values()]
    return np.flatnonzero(np.all([hidden(ends @ plane, ends @ toward_viewer(plane)) for plane in planes], axis=0))


def lanes(model: Model) -> Ints:
    """In a chain of bars, those that overlap are drawn one above another."""
    found = np.zeros(len(model.lengths), np.intp)
    if model.dim == 1 and len(found) <= 200:
        spans = np.sort(model.coords[model.members.ends, 0], axis=1)
        reached: list[float] = []  # how far along x each lane is taken
        for member in np.argsort(spans[:, 0], kind="stable"):
            left, right = spans[member]
            lane = next((k for k, end in enumerate(reached) if end <= left), len(reached))
            if lane == len(reached):
                reached.append(right)
            else:
                reached[lane] = right
            found[member] = lane
    return found
