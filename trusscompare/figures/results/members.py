"""Figures that put a value on each member."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, LinearSegmentedColormap

from ...assessment.scales import Scales
from ...assessment.strength.checks import FULL
from ...assessment.strength.usage import Usage, usage_of
from ...comparison import CaseComparison, Comparison
from ...model import Bools, Floats, InputError, Ints, Model, Solution, largest
from ...statics import Equations
from ...text.notation import sense, short, shown, titled
from ..drawing.structure import Drawing
from ..drawing.style import ACCENT, COMPRESSION, FAINT, INK, REACTION, TENSION, ZERO
from ..drawing.views import BARE, VIEW_NAMES, hidden_in_every_plane

SIGNED = LinearSegmentedColormap.from_list("signed", [COMPRESSION, "#C4C4C4", TENSION])
USED = LinearSegmentedColormap.from_list("used", ["#B8C7D1", TENSION, "#6A3D9A"])
FAILED = "#C1121F"


class _Labels(NamedTuple):
    members: Ints
    texts: list[str]
    colours: list[str]


def solution_of(result: CaseComparison, method: str | None = None) -> Solution:
    if method not in (None, "statics", "force_method", "fea"):
        raise InputError(f"there is no method {method}; use statics, force_method or fea")
    if method == "force_method" and result.best and not result.force_method:
        raise InputError(
            "the force method was not used on this structure; use statics or fea", file=result.model.source
        )
    if (solution := getattr(result, method or "best")) is None:
        raise InputError(
            "the structure is unstable, so it has no such results; plot its mechanism", file=result.model.source
        )
    return solution


def _graded(drawing: Drawing, shares: Floats, colours: Colormap, weakest: int) -> None:
    """Colour members by a share from 0 to 1, in grades from 0 to 20, with the weakest grade beneath."""
    grades = np.round(shares * 20)
    for grade in sorted(np.unique(grades[np.isfinite(grades)]), key=lambda grade: abs(grade - weakest)):
        drawing.members(colours(grade / 20), grades == grade, 1.2)


def signed_members(drawing: Drawing, values: Floats, name: str, slack: Bools | None = None) -> _Labels:
    """Draw members by the sign of their values, and return the labels that they need."""
    sheet = drawing.sheet
    if slack is not None:
        drawing.leave_slack(slack)
    unknown = np.isnan(values)
    drawing.members(ZERO, unknown, 0.55, "--")
    if not values.any():
        name += ", zero throughout"
    sheet.key(name)
    if drawing.roomy:
        labelled = _in_two_colours(drawing, values)
        unknown_key = "? not fixed by statics"
    else:
        labelled = _in_graded_colours(drawing, values)
        unknown_key = "not fixed by statics"
    if unknown.any():
        sheet.key(unknown_key, ZERO, 0.9, "--")
    if drawing.slack.any():
        sheet.key("slack", ZERO, 0.9, ":")
    colours = {"T": TENSION, "C": COMPRESSION}
    shown = values[labelled]
    texts = ["slack" if drawing.slack[member] else with_sense(values[member]) for member in labelled]
    return _Labels(labelled, texts, [colours.get(sense(value), "#666666") for value in shown])


def _in_two_colours(drawing: Drawing, values: Floats) -> Ints:
    """Tension and compression, thicker for more. Returns the members to label."""
    beam = drawing.model.members.beam
    if drawing.pictorial:  # there, thickness shows nearness
        weights = np.ones(len(values))
    else:
        weights = np.round(0.7 + 0.7 * np.abs(values) / (largest(values) or 1), 1)
    drawing.members(ZERO, (values == 0) & ~beam, 0.45)
    drawing.members(ZERO, (values == 0) & beam)
    for text, colour, which in (("T tension", TENSION, values > 0), ("C compression", COMPRESSION, values < 0)):
        for weight in np.unique(weights[which]):
            drawing.members(colour, which & (weights == weight), weight)
        if which.any():
            drawing.sheet.key(text, colour)
    if drawing.tangled:
        return np.union1d(_extremes(values), hidden_in_every_plane(drawing.model))
    return np.flatnonzero((values != 0) | ~beam)


def _in_graded_colours(drawing: Drawing, values: Floats) -> Ints:
    """With a colour bar, where there is no room for labels. Returns the few members to label."""
    peak = largest(values) or 1
    _graded(drawing, (values / peak + 1) / 2, SIGNED, weakest=10)
    extremes = _extremes(values)
    if len(extremes):
        drawing.sheet.colour_bar(SIGNED, f"{short(peak)} C", f"{short(peak)} T")
    return extremes


def _extremes(values: Floats) -> Ints:
    known = np.nan_to_num(values)
    return np.array([k for k in {int(known.argmin()), int(known.argmax())} if known[k]], np.intp)


def with_sense(value: float) -> str:
    if np.isnan(value):
        return "?"
    if not value:
        return "0"
    return f"{short(abs(value))} {sense(value)}"


def plot_forces(ax: Axes, comparison: Comparison, case: str | None = None, method: str | None = None) -> None:
    """Axial forces, loads and reactions. `method` is statics, force_method or fea; by default the fullest."""
    result = comparison.case(case)
    model = comparison.model
    solution = solution_of(result, method)
    drawing = Drawing(ax, model)
    scales = result.scales
    title = f"{_method_name(result, solution)}: {titled('axial force', model, 'force')}"
    labels = signed_members(drawing, scales.force.clean(solution.forces), title, result.is_slack)
    if solution is result.force_method and result.statics:
        _star(drawing, labels, (np.isfinite(result.statics.forces) & ~result.is_slack)[labels.members])
    drawing.joints()
    drawing.supports()
    drawing.loads(result.case)
    reactions = cleaned_reactions(solution, scales)
    drawing.reactions(reactions)
    if np.nan_to_num(reactions).any():
        drawing.sheet.key("reaction", REACTION, 1.1)
    drawing.finish(*labels)


def _method_name(result: CaseComparison, solution: Solution) -> str:
    if solution is result.force_method:
        return "Force method"
    if solution is result.fea:
        return "FEA"
    return "Statics"


def _star(drawing: Drawing, labels: _Labels, by_equilibrium: Bools) -> None:
    for k in np.flatnonzero(by_equilibrium):
        labels.texts[k] += "*"
    if by_equilibrium.any():
        drawing.sheet.key("* by equilibrium alone")


def cleaned_reactions(solution: Solution, scales: Scales) -> Floats:
    forces, moments = np.hsplit(solution.reactions, [solution.model.dim])
    return np.hstack([scales.force.clean(forces), scales.moment.clean(moments)])


def plot_forces_in_view(ax: Axes, result: CaseComparison, view: str) -> None:
    """A space truss in plan or elevation."""
    drawing = Drawing(ax, result.model, view, margin=(16, 16))
    labels = signed_members(
        drawing, result.scales.force.clean(solution_of(result).forces), VIEW_NAMES[view], result.is_slack
    )
    drawing.joints()
    drawing.finish(*labels)


def has_areas(model: Model) -> bool:
    """A rigid member needs none."""
    areas = model.members.A[~model.members.rigid_body]
    return len(areas) > 0 and not np.isnan(areas).any()


def axial_stresses(model: Model, forces: Floats) -> Floats:
    """With 0 for a rigid member that has no area, which is then drawn plain."""
    return np.where(np.isnan(model.members.A), 0, forces / model.members.A)


def plot_stress(ax: Axes, comparison: Comparison, case: str | None = None) -> None:
    """Axial stresses."""
    result = comparison.case(case)
    model = comparison.model
    if not has_areas(model):
        raise InputError("stresses need every member's area; give A or d, or plot the forces", file=model.source)
    stresses = axial_stresses(model, result.scales.force.clean(solution_of(result).forces))
    drawing = Drawing(ax, model, margin=BARE)
    stress = shown(model, "stress")
    labels = signed_members(drawing, stresses * stress.factor, stress.titled("Axial stress"), result.is_slack)
    drawing.joints()
    drawing.supports()
    drawing.finish(*labels)


def plot_utilisation(ax: Axes, comparison: Comparison, case: str | None = None) -> None:
    """The share of each member's resistance that is used: in one case, or by default in its worst."""
    model = comparison.model
    title = "Utilisation"
    usage = None
    if case is None:
        usage = comparison.worst_use
        if len(model.cases) > 1:
            title += ", worst of all cases"
    elif capacity := comparison.case(case).capacity:
        usage = usage_of(capacity)
    if usage is None:
        raise InputError(
            "utilisation needs a structure that solves, and members with fy (or allowable) "
            "and A (or a section); give them",
            file=model.source,
        )
    drawing = Drawing(ax, model, margin=BARE)
    used = usage.most
    failed = used > FULL
    drawing.members(FAINT, np.isnan(used), 0.6)
    _graded(drawing, np.where(failed, np.nan, used), USED, weakest=0)
    drawing.members(FAILED, failed, 1.7)
    drawing.joints()
    drawing.supports()
    drawing.sheet.key(title)
    drawing.sheet.colour_bar(USED, "0", "100%")
    if failed.any():
        drawing.sheet.key("over 100%", FAILED, 2.6)
    for text in usage_key(usage):
        drawing.sheet.key(text)
    if drawing.roomy:
        labelled = np.flatnonzero(np.isfinite(used))
    else:
        labelled = np.array([np.nanargmax(used)])
    texts = [used_text(usage, k) for k in labelled.tolist()]
    drawing.finish(labelled, texts, [FAILED if failed[k] else INK for k in labelled])


def usage_key(usage: Usage) -> list[str]:
    """What the marks in the labels mean."""
    is_labelled = np.isfinite(usage.most)
    marks = {"B: buckling governs": usage.buckles, "≥: a check is not made": usage.is_partial}
    return [text for text, marked in marks.items() if (marked & is_labelled).any()]


def used_text(usage: Usage, member: int) -> str:
    """`85%`, or `≥85% B` where a check is not made and buckling governs."""
    share = usage.most[member]
    if np.isnan(share):
        return ""
    percent = round(100 * share)
    if share > FULL:
        percent = max(percent, 101)
    return f"{'≥' * bool(usage.is_partial[member])}{percent}%{' B' * bool(usage.buckles[member])}"


def plot_redundancy(ax: Axes, comparison: Comparison) -> None:
    """What shares the redundancy of an indeterminate structure, and a set of things that could be removed."""
    comparison = comparison.leading
    model = comparison.model
    shared = comparison.redundancy
    equations = comparison.equations
    if shared is None:
        raise InputError(
            f"the structure is {comparison.classification.kind}, so there is no redundancy to draw", file=model.source
        )
    drawing = Drawing(ax, model)
    count = len(model.lengths)
    releases = shared.releases
    if releases is None:
        releases = np.zeros(0, np.intp)
    sharing = np.isin(np.arange(count), shared.members)
    cut = np.isin(np.arange(count), releases)
    for text, colour, which, weight, style in (
        ("fixed by statics", ZERO, ~sharing, 0.6, "-"),
        ("shares the redundancy", ACCENT, sharing & ~cut, 1.1, "-"),
        ("shares it, and can be removed", ACCENT, cut, 1.1, ":"),
    ):
        drawing.members(colour, which, weight, style)
        if which.any():
            drawing.sheet.key(text, colour, 1.4, style)
    drawing.joints()
    drawing.supports()
    removable = releases - equations.first_reaction
    if drawing.pictorial:
        drawing.restraints(removable[removable >= 0], removable)
    else:
        drawing.restraints(shared.restraints, removable)
    for moment in releases[(releases >= count) & (releases < equations.first_reaction)] - count:
        _suggest_hinge(drawing, equations, moment)
    if drawing.tangled:
        labelled = np.flatnonzero(cut)
    else:
        labelled = drawing.members_with_room()
    drawing.finish(
        labelled,
        [drawing.member_name(k) for k in labelled.tolist()],
        [ACCENT if sharing[k] else "#666666" for k in labelled],
    )


def _suggest_hinge(drawing: Drawing, equations: Equations, moment: int) -> None:
    segment = drawing.segments[equations.moment_member[moment]]
    end = equations.moment_end[moment]
    at = 0.9 * segment[end] + 0.1 * segment[1 - end]
    drawing.sheet.dots(at[None], 5, "white", ACCENT)
    drawing.remark(at, np.array([0.0, 1.0]), "add hinge", ACCENT)
