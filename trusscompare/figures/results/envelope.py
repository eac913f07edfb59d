"""The least and the greatest shear and moment over all the load cases."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from ...comparison import Comparison
from ...model import InputError, largest
from ...text.notation import titled
from ..drawing.structure import Drawing
from ..drawing.style import COMPRESSION, INK, TENSION, ZERO
from .diagrams import NAMES, QUANTITIES, Mark, draw_outline, label_marks, side_of
from .outline import outline_of

_MOST_LABELLED = 24


def plot_envelope(ax: Axes, comparison: Comparison, kind: str = "moment") -> None:
    """Of the shear or the moment, with each beam's extremes."""
    model = comparison.model
    if kind not in comparison.beam_envelopes:
        raise InputError(
            "an envelope is drawn of the shear or moment, for beams with sound results in several load cases",
            file=model.source,
        )
    scale = comparison.widest_scale(QUANTITIES[kind])
    upright = model.is_straight_beam
    outlines = [outline_of(model, curve, kind, scale, 2, upright) for curve in comparison.beam_envelopes[kind].bounds()]
    peak = largest(*(outline.points.values for outline in outlines))
    depth = min(outline.depth for outline in outlines if outline.peak == peak)
    outlines = [replace(outline, peak=peak, depth=depth / (1 + upright)) for outline in outlines]
    edges = np.vstack([outline.edge().reshape(-1, 2) for outline in outlines])
    drawing = Drawing(ax, model, also=edges, margin=(50, 26))
    drawing.members(INK, weight=0.7, z=3)
    drawing.supports()
    for outline in outlines:
        draw_outline(drawing, outline)
    drawing.joints(ZERO)

    beams = outlines[0].shown
    extremes = [outline.curve.extremes() for outline in outlines]
    marks = []
    for member in beams.tolist():
        least = min((each.least[member], each.least_at[member]) for each in extremes)
        greatest = max((each.greatest[member], each.greatest_at[member]) for each in extremes)
        marks += [Mark(member, t, float(scale.clean(value)), False) for value, t in (least, greatest)]
    marks.sort(key=lambda mark: mark.value)
    wanted = [marks[0], marks[-1]]
    if drawing.roomy and len(beams) <= _MOST_LABELLED:
        wanted += marks[1:-1]
    label_marks(drawing, outlines[0], kind, wanted, upright)
    drawing.sheet.key(f"{titled(NAMES[kind], model, QUANTITIES[kind])}, all cases, {side_of(model, kind)}")
    drawing.sheet.key("positive", TENSION, 3)
    drawing.sheet.key("negative", COMPRESSION, 3)
    drawing.finish(ids=len(model.lengths) <= _MOST_LABELLED)
