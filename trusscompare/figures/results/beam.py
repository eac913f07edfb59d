"""A straight beam with its shear and moment diagrams lined up beneath it."""

from collections.abc import Callable

from matplotlib.figure import Figure

from ...assessment.diagrams import curves
from ...comparison import CaseComparison
from ...model import InputError
from ...text.notation import titled
from ..drawing.structure import Drawing
from ..drawing.views import WIDTH
from .diagrams import NAMES, QUANTITIES, draw_diagram
from .members import cleaned_reactions, solution_of
from .outline import UPRIGHT_DEPTH

_SIDES = 62.0
_TOP = 136.0
_PANEL = UPRIGHT_DEPTH * (WIDTH - 2 * _SIDES) + 54  # so that its width sets each panel's scale


def beam_figure(result: CaseComparison, new: Callable[..., Figure] = Figure) -> Figure:
    if not result.model.is_straight_beam:
        raise InputError(
            "this is not one level beam with loads across it; plot the shear or moment", file=result.model.source
        )
    model = result.model
    solution = solution_of(result, "fea")
    height = _TOP + 2 * _PANEL
    figure = new(figsize=(WIDTH / 72, height / 72))
    loaded = Drawing(figure.add_axes((0, 1 - _TOP / height, 1, _TOP / height)), model, margin=(_SIDES, 40), keyed=False)
    loaded.members()
    loaded.joints()
    loaded.supports()
    loaded.loads(result.case)
    loaded.reactions(cleaned_reactions(solution, result.scales))
    loaded.finish()
    found = curves(solution)
    for row, kind in enumerate(("shear", "moment")):
        ax = figure.add_axes((0, (1 - row) * _PANEL / height, 1, _PANEL / height))
        title = titled(NAMES[kind], model, QUANTITIES[kind])
        if kind == "moment":
            side = "above" if model.sagging_up else "below"
            title += f", sagging positive and drawn {side}"
        scale = getattr(result.scales, QUANTITIES[kind])
        drawing = draw_diagram(ax, model, found[kind], kind, scale, title, _SIDES, upright=True)
        drawing.finish(ids=len(model.lengths) <= 24)
    return figure
