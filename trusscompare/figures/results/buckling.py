"""The shape in which a structure buckles as a whole."""

import numpy as np
from matplotlib.axes import Axes

from ...comparison import Comparison
from ...model import InputError
from ...text.notation import short
from ..drawing.structure import Drawing
from ..drawing.style import ACCENT, FAINT
from ..drawing.views import BARE, projection

_SAMPLES = np.linspace(0, 1, 33)


def plot_buckling(ax: Axes, comparison: Comparison, case: str | None = None) -> None:
    """The first mode, over the original. Its size and its sense mean nothing."""
    result = comparison.case(case)
    model = comparison.model
    found = result.capacity.buckled if result.capacity else None
    if found is None or found.pieces is None or found.mode is None:
        raise InputError(
            "there is no buckled shape to draw; it needs a stable structure with members in "
            "compression, and their E and I as numbers",
            file=model.source,
        )
    shifts = found.pieces.deflections(found.mode, _SAMPLES)
    largest = shifts.ravel()[np.argmax(np.abs(shifts) >= (1 - 1e-6) * np.abs(shifts).max())]
    size = min(0.1 * model.size, 0.25 * float(model.lengths[found.driving].sum()))
    points = model.coords[model.members.ends[:, :1]] + _SAMPLES[:, None] * model.spans[:, None]
    shape = (points + shifts * size / largest) @ projection(model)
    drawing = Drawing(ax, model, also=shape.reshape(-1, 2), margin=BARE)
    sheet = drawing.sheet
    drawing.ghost()
    shape = sheet.points(shape)
    sheet.lines(shape[~result.is_slack], ACCENT, drawing.weight)
    if drawing.roomy:
        sheet.dots(shape[:, [0, -1]][~model.members.rigid & ~result.is_slack[:, None]], 4.5, "white", ACCENT)
    sheet.key("original", FAINT)
    assert result.capacity is not None
    if found is result.capacity.critical and found.factor:
        sheet.key(f"buckled, under {short(found.factor)} × the loads", ACCENT)
    else:
        sheet.key("buckled", ACCENT)
    drawing.finish()
