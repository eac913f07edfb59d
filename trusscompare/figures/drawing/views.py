"""The size of figure that suits a model, and its margins."""

from typing import NamedTuple

import numpy as np

from ...model import Model
from ...pictures.style import LANE
from ...pictures.views import lanes, projection

WIDTH = 470.0  # points: the report's text width
BARE = (28.0, 34.0)  # the margins of a figure with no arrows


def margins(model: Model, width: float) -> tuple[float, float]:
    """Points at the sides and at the top and bottom, for supports, arrows and their labels."""
    if model.dim == 1:
        return 70.0, 40.0
    if model.dim == 2 and _needs_the_width(model, width):
        return 28.0, 58.0
    return 62.0, 58.0


def _needs_the_width(model: Model, width: float) -> bool:
    """Whether a plane model's members need the room at its sides more than its arrows do."""
    pushed_sideways = any(case.loads[:, 0].any() for case in model.cases)
    if len(model.lengths) > 15 and not pushed_sideways:
        return True
    return bool(width < 330 and (width - 124) * float(np.median(model.lengths)) < 70 * np.ptp(model.coords[:, 0]))


class NaturalSize(NamedTuple):
    """In points."""

    height: float  # less the key
    short_member: float  # the drawn length that three members in four reach


def natural_size(model: Model, width: float, view: str | None = None, tallest: float = 470) -> NaturalSize:
    """Of a drawing that suits a width."""
    matrix = projection(model, view)
    sides, ends = margins(model, width)
    spans = np.maximum(np.ptp(model.coords @ matrix, axis=0), 1e-9 * model.size)
    drawn = np.linalg.norm(model.spans[:: 1 + len(model.spans) // 999] @ matrix, axis=1)
    typical = float(np.median(drawn)) or model.size
    filling = min((width - 2 * sides) / spans[0], (tallest - 2 * ends) / spans[1])
    ample = max(_ample_length(model) / typical, 150 / spans.max())  # a few members need not fill the page
    scale = min(filling, ample)
    height = spans[1] * scale + 2 * ends + 2 * LANE * lanes(model).max()
    return NaturalSize(float(height), float(np.quantile(drawn, 0.25) * scale))


def _ample_length(model: Model) -> float:
    """The points that a member needs for all that is written on it."""
    if model.dim == 3:
        return 170
    if model.is_frame:
        return 140
    return 110
