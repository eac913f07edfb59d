"""Chains of dimensions beneath and beside a drawing."""

from itertools import pairwise

import numpy as np

from ...model import Floats, Model
from ...pictures.marks import left_of
from ...text.notation import short, unit
from .sheet import Sheet

ROOM = 16.0  # points, that a chain adds to a margin
_GREY = "#555555"
_MOST = 16


def draw_dimensions(sheet: Sheet, model: Model, points: Floats) -> None:
    """Between (k, 2) places on the sheet. They go outside all that is on it, so draw them last."""
    low, high = sheet.extent()
    beneath = max(low[1] - 14, 4 - sheet.half[1])
    if -low[0] <= high[0] + 12:
        beside = max(low[0] - 9, 13 - sheet.half[0])
    else:
        beside = min(high[0] + 15, sheet.half[0] - 4)
    for axis, level in enumerate((beneath, beside)):
        along = np.eye(2)[axis]
        stations, counts = _stations(points[:, axis])
        marks = np.outer(stations, along) + level * along[::-1]
        if len(marks) < 2:
            continue
        sheet.lines(marks[[0, -1]][None], _GREY, 0.4)
        sheet.lines(marks[:, None] + [[-1.8, -1.8], [1.8, 1.8]], _GREY, 0.8)
        for ends, count in zip(pairwise(marks), counts, strict=True):
            size = short(float(np.linalg.norm(ends[1] - ends[0])) / sheet.scale / count, 5)
            text = f"{size} {unit(model, 'length')}".strip()
            if count > 1:
                text = f"{count} × {text}"
            if not sheet.label_along(np.array(ends), text, _GREY, 7):
                sheet.label_near(np.mean(ends, axis=0), left_of(along), text, _GREY, 6.5)
        for mark in marks:
            own = points[np.abs(points[:, axis] - mark[axis]) < 0.5]
            _extension_line(sheet, mark, own[np.linalg.norm(own - mark, axis=1).argmin()])


def _stations(places: Floats) -> tuple[Floats, list[int]]:
    """Where a chain has its marks, and how many equal steps each link stands for. If crowded, the overall size."""
    places = np.unique(places)
    places = places[np.r_[True, np.diff(places) > 1e-6]]
    steps = np.diff(places)
    joined = (np.abs(np.diff(steps)) < 1e-6) & (steps[1:] < 30)
    kept = np.flatnonzero(np.r_[True, ~joined, True][: len(places)])
    links = np.diff(places[kept])
    if len(links) > _MOST or np.count_nonzero(links < 14) > 2:
        return places[[0, -1]], [1]
    return places[kept], np.diff(kept).tolist()


def _extension_line(sheet: Sheet, mark: Floats, target: Floats) -> None:
    """From a mark toward what it measures, as far as the way is clear."""
    distance = float(np.linalg.norm(target - mark))
    way = (target - mark) / distance
    steps = np.arange(6, distance - 3, 2.0)
    if len(steps):
        free = np.r_[sheet.clear(mark + np.outer(steps, way), way, (1.5, 0.8)), False]
        sheet.lines(np.array([[mark, mark + way * (3 + 2 * free.argmin())]]), "#999999", 0.3, z=1)
