"""Figures of movement: the deformed shape, and the motion of a mechanism."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ...assessment.diagrams import curves, largest_movement
from ...comparison import Comparison
from ...model import Floats, InputError, Model, Solution, largest
from ...text.notation import short, shown
from ..drawing import symbols
from ..drawing.sheet import left_of
from ..drawing.structure import Drawing
from ..drawing.style import ACCENT, FAINT, INK, REACTION, TENSION
from ..drawing.views import BARE, projection
from .members import solution_of

_SAMPLES = np.linspace(0, 1, 21)


class Samples(NamedTuple):
    """(m, k, dim) each."""

    points: Floats
    shifts: Floats  # the displacement of each point


def along_members(model: Model, solution: Solution, moved: Floats) -> Samples:
    """Points along every member. A beam follows its elastic curve."""
    ends = model.coords[model.members.ends]
    if not model.is_frame:
        return Samples(ends, moved[model.members.ends])
    found = curves(solution)
    along = (model.spans / model.lengths[:, None])[:, None]
    slide = found["slide"].at(_SAMPLES)[:, :, None] * along
    deflection = found["deflection"].at(_SAMPLES)[:, :, None] * left_of(along)
    return Samples(ends[:, :1] + _SAMPLES[:, None] * model.spans[:, None], slide + deflection)


def plot_deformed(ax: Axes, comparison: Comparison, case: str | None = None, scale: float | None = None) -> None:
    """The deformed shape over the original. `scale` is the magnification; by default a round one that shows well."""
    result = comparison.case(case)
    model = comparison.model
    solution = solution_of(result, "fea")
    if solution.displacements is None:
        section = "I" if model.is_frame else "A"
        raise InputError(f"displacements need the members' stiffness; give E and {section}", file=model.source)
    if scale is not None and not 0 < scale < 1e100:
        raise InputError(f"the magnification is {scale:g}; give a number above zero")
    moved = result.scales.displacement.clean(solution.displacements[:, : model.dim])
    matrix = projection(model)
    points, shifts = along_members(model, solution, moved)
    sizes = np.linalg.norm(result.scales.displacement.clean(shifts), axis=2)
    if scale is None:
        scale = 1.0
        if sizes.max():
            scale = round_down(0.1 * model.size / sizes.max())
    shape = (points + scale * shifts) @ matrix
    drawing = Drawing(ax, model, also=shape.reshape(-1, 2), margin=BARE)
    sheet = drawing.sheet
    drop = np.zeros(2)
    if model.dim == 1:  # a chain is drawn below its original
        drop[1] = -26
    shape = sheet.points(shape) + drop
    nodes = sheet.points((model.coords + scale * moved) @ matrix) + drop
    drawing.ghost()
    slack = result.is_slack
    sheet.lines(shape[~slack], TENSION, drawing.weight)
    if slack.any():
        sheet.lines(shape[slack], TENSION, 0.5 * drawing.weight, ":")
    if drawing.roomy:
        sheet.dots(nodes[~(model.active[:, -1] & model.is_frame)], 4.5, "white", TENSION)
        if model.dim == 1:
            sheet.lines(np.stack([drawing.nodes, nodes], axis=1), FAINT, 0.5, z=1)
    if sizes.max():
        member, station = np.unravel_index(sizes.argmax(), sizes.shape)
        as_shown = shown(model, "displacement")
        text = f"largest: {short(largest_movement(solution).size * as_shown.factor)} {as_shown.unit}".strip()
        sheet.dots(shape[member, station][None], 3, TENSION, TENSION, z=6)
        drawing.remark(shape[member, station], np.array([0.0, -1.0]), text, TENSION)
    sheet.key("original", FAINT)
    if sizes.max():
        sheet.key(f"deformed, with displacements × {short(scale)}", TENSION)
    else:
        sheet.key("nothing moves", TENSION)
    if slack.any():
        sheet.key("slack", TENSION, 0.9, ":")
    drawing.finish()


def plot_mechanism(ax: Axes, comparison: Comparison, mode: int = 0) -> None:
    """A free motion of an unstable structure, with the bars or supports that would cure it."""
    comparison = comparison.leading
    model = comparison.model
    instability = comparison.instability
    if instability is None:
        raise InputError(
            "the structure is stable, so it has no mechanism to draw; try the deformed shape", file=model.source
        )
    matrix = projection(model)
    motion = instability.modes[mode][:, : model.dim]
    size = max(0.04 * model.size, min(0.12 * model.size, 0.3 * float(np.median(model.lengths))))
    shifted = (model.coords + motion * size / (largest(motion) or 1)) @ matrix
    drawing = Drawing(ax, model, also=shifted, margin=(62, 44))
    sheet = drawing.sheet
    nodes = sheet.points(shifted)
    drawing.ghost()
    drawing.joints(FAINT)
    sheet.lines(nodes[model.members.ends], ACCENT, drawing.weight)
    sheet.key("as given", FAINT)
    sheet.key("free motion, exaggerated", ACCENT)
    if drawing.roomy:
        sheet.dots(nodes, 4.5, "white", ACCENT)
        for start, end in zip(drawing.nodes, nodes, strict=True):
            if (length := np.linalg.norm(end - start)) > 12:
                symbols.shaft(sheet, np.array([start, end - 3 * (end - start) / length]), INK, 0.7, 5)
    if cure := instability.cure:
        for bar in cure.bars:
            sheet.lines(drawing.nodes[list(bar)][None], REACTION, 1.3, "--")
            drawing.remark(drawing.nodes[list(bar)].mean(axis=0), np.array([0.0, 1.0]), "add bar", REACTION)
        for node, axis in cure.supports:
            if matrix[axis].any():
                way = matrix[axis] / np.linalg.norm(matrix[axis])
            else:
                way = np.array([0.6, 0.8])
            end = symbols.arrow(sheet, drawing.nodes[node], way, REACTION)
            drawing.remark(*end, f"hold in {model.axes[axis]}", REACTION)
        sheet.key("a cure", REACTION, 1.3, "--" if cure.bars else "-")
    drawing.finish()


def round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than the value."""
    power = 10.0 ** np.floor(np.log10(value))
    return float(max(step for step in (0.5, 1, 2, 5) if step * power <= value) * power)
