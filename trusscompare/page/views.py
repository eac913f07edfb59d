"""What each view of the page draws: colours, labels, shapes and diagrams, as in the PDF."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from matplotlib.colors import Colormap, to_hex

from ..assessment.diagrams import DIAGRAMS, curves, largest_movement
from ..assessment.scales import Scale
from ..assessment.strength.checks import FULL
from ..assessment.strength.usage import Usage, usage_of
from ..comparison import CaseComparison, Comparison
from ..figures.drawing.nodal_forces import components, reaction_pushes
from ..figures.drawing.style import (
    ACCENT,
    COMPRESSION,
    FAINT,
    INK,
    MEMBER_NAME,
    REACTION,
    RIGID_WIDTH,
    TENSION,
    ZERO,
    colour_of_sign,
)
from ..figures.drawing.views import MOST_LABELLED
from ..figures.results.deformed import along_members, round_down
from ..figures.results.diagrams import NAMES, QUANTITIES, marks, side_of, value_text
from ..figures.results.members import (
    FAILED,
    SIGNED,
    USED,
    axial_stresses,
    cleaned_reactions,
    has_areas,
    usage_key,
    used_text,
    with_sense,
)
from ..figures.results.outline import SAMPLES, Outline, members_with, outline_of
from ..model import Bools, Floats, Ints, LoadCase, Model, Solution, largest
from ..report.content.results.summary import release_names
from ..text.notation import short, shown, titled
from .structure import Data, arrows, member_names, places, vectors

_MOST_MARKED = 200  # beams
_MOST_URGENT = 40  # failing members that are labelled however crowded the picture is
_SMALL = 500  # members, from which each is drawn so small that a few points make its curve


def _stroke(which: Bools, colour: str, width: float = 1, dashed: bool = False, ink: str = "") -> Data:
    return {
        "members": np.flatnonzero(which).tolist(),
        "colour": colour,
        "width": width,
        "dashed": dashed,
        "ink": ink or colour,
    }


def _plain(model: Model, colour: str = INK, width: float = 1) -> list[Data]:
    beam = model.members.beam
    kinds = [(~beam, 1.0), (model.members.bends, 1.4)]
    if model.members.rigid_body.any():
        kinds.append((model.members.rigid_body, RIGID_WIDTH))
    return [_stroke(which, colour, times * width, ink=MEMBER_NAME) for which, times in kinds]


def _graded(shares: Floats, colours: Colormap, weakest: int) -> list[Data]:
    grades = np.round(shares * 20)
    ordered = sorted(np.unique(grades[np.isfinite(grades)]), key=lambda grade: abs(grade - weakest))
    return [_stroke(grades == grade, to_hex(colours(grade / 20)), 1.2, ink=INK) for grade in ordered]


def _bar(colours: Colormap, low: str, high: str) -> Data:
    return {"text": low, "ramp": [to_hex(colours(k / 4)) for k in range(5)], "to": high}


def model_view(model: Model, case: LoadCase) -> Data:
    key: list[Data] = [{"text": "member ids are in brackets"}]
    if model.members.rigid_body.any():
        key.append({"text": "the thickest members are rigid"})
    if case.gravity:
        key.append({"text": f"self-weight × {short(case.gravity)}"})
    strokes = _plain(model)
    if model.members.counter.any():
        strokes = _dashing(strokes, model.members.counter, INK, MEMBER_NAME)
        key.append({"text": "counter", "colour": INK, "dashed": True})
    return {"name": "Model", "strokes": strokes, "labels": member_names(model, case), "loaded": True, "key": key}


def _signed(name: str, title: str, values: Floats) -> Data:
    peak = largest(values) or 1
    key = [{"text": title}]
    strokes = [_stroke(np.isnan(values), ZERO, 0.6, dashed=True, ink="#666666")]
    if len(values) > MOST_LABELLED:
        strokes += _graded((values / peak + 1) / 2, SIGNED, 10)
        key.append(_bar(SIGNED, f"{short(peak)} C", f"{short(peak)} T"))
    else:
        widths = np.round(0.7 + 0.7 * np.abs(values) / peak, 1)
        strokes.append(_stroke(values == 0, ZERO, 0.5, ink="#666666"))
        for text, colour, which in (("T tension", TENSION, values > 0), ("C compression", COMPRESSION, values < 0)):
            strokes += [_stroke(which & (widths == width), colour, width) for width in np.unique(widths[which])]
            if which.any():
                key.append({"text": text, "colour": colour})
    if np.isnan(values).any():
        key.append({"text": "? not fixed by statics"})
    return {"name": name, "strokes": strokes, "labels": list(map(with_sense, values.tolist())), "key": key}


def _dashing(strokes: list[Data], which: Bools, colour: str, ink: str) -> list[Data]:
    """With these members taken out of the strokes, and drawn thin and dashed."""
    rest = [stroke | {"members": [k for k in stroke["members"] if not which[k]]} for stroke in strokes]
    return [*rest, _stroke(which, colour, 0.6, dashed=True, ink=ink)]


def _with_slack(view: Data, slack: Bools) -> Data:
    if not slack.any():
        return view
    labels = ["slack" if is_slack else label for label, is_slack in zip(view["labels"], slack, strict=True)]
    key = [*view["key"], {"text": "slack", "colour": ZERO, "dashed": True}]
    return view | {"strokes": _dashing(view["strokes"], slack, ZERO, "#666666"), "labels": labels, "key": key}


def case_views(result: CaseComparison, wanted: Callable[[str], bool] = lambda name: True) -> Iterator[Data]:
    """Those that are slow to make are left out unless they are `wanted`."""
    model = result.model
    solution = result.best
    yield model_view(model, result.case)
    if solution is None:
        return
    forces = result.scales.force.clean(solution.forces)
    by = "FEA" if result.fea else "statics"
    view = _signed("Forces", f"{titled('Axial force', model, 'force')}, by {by}", forces)
    if model.is_straight_beam:
        view |= {"strokes": _plain(model), "labels": [], "key": [{"text": f"Loads and reactions, by {by}"}]}
    view["key"].append({"text": "reaction", "colour": REACTION})
    yield _with_slack(view, result.is_slack) | {
        "loaded": True,
        "reactions": arrows(model, reaction_pushes(model, cleaned_reactions(solution, result.scales))),
    }
    if has_areas(model):
        stress = shown(model, "stress")
        view = _signed("Stress", stress.titled("Axial stress"), axial_stresses(model, forces) * stress.factor)
        for member in np.flatnonzero(np.isnan(model.members.A)):
            view["labels"][member] = "rigid"
        yield _with_slack(view, result.is_slack)
    if result.fea and model.elastic and wanted("Deformed"):
        yield _deformed(result, result.fea)
    if wanted("Utilisation") and result.capacity and result.capacity.is_asked:
        yield _utilisation(usage_of(result.capacity))
    if result.fea and model.is_frame:
        for kind in (kind for kind in DIAGRAMS if wanted(kind.capitalize())):
            if kind == "axial" and model.is_straight_beam:
                continue
            title = titled(NAMES[kind], model, QUANTITIES[kind])
            yield _diagram(kind.capitalize(), title, solution, kind, getattr(result.scales, QUANTITIES[kind]))


def _utilisation(usage: Usage) -> Data:
    used = usage.most
    failed = used > FULL
    strokes = [_stroke(np.isnan(used), FAINT, 0.6), *_graded(np.where(failed, np.nan, used), USED, 0)]
    key = [{"text": "Utilisation"}, _bar(USED, "0", "100%"), *({"text": text} for text in usage_key(usage))]
    if failed.any():
        key.append({"text": "over 100%", "colour": FAILED, "dashed": True})
    worst_first = np.argsort(-used)[: min(np.count_nonzero(failed), _MOST_URGENT)]
    return {
        "name": "Utilisation",
        "strokes": [*strokes, _stroke(failed, FAILED, 1.9, dashed=True)],
        "labels": [used_text(usage, member) for member in range(len(used))],
        "urgent": worst_first.tolist(),
        "key": key,
    }


def _deformed(result: CaseComparison, solution: Solution) -> Data:
    assert solution.displacements is not None
    model = result.model
    peak = largest_movement(solution).size
    moved = result.scales.displacement.clean(solution.displacements[:, : model.dim])
    scale = 1.0
    text = "nothing moves"
    if peak > result.scales.displacement.zero:
        scale = round_down(0.1 * model.size / peak)
        text = f"largest movement: {shown(model, 'displacement').measured(peak, 4)}"
    shape: Data = {"nodes": vectors(moved * scale / model.size), "scale": scale, "colour": TENSION}
    if model.is_frame:
        shifts = along_members(model, solution, moved).shifts
        if len(model.lengths) >= _SMALL:
            shifts = shifts[:, ::5]
        shape["curves"] = vectors(shifts * scale / model.size)
    key = [{"text": "original", "colour": FAINT}, {"text": "deformed", "colour": TENSION}, {"text": text}]
    notes = _movement_notes(model, moved)
    if notes:
        axes = ", ".join("xyz"[: model.dim])
        key.append({"text": shown(model, "displacement").titled(f"at joints: movement in {axes}")})
    return {"name": "Deformed", "strokes": _plain(model, FAINT, 0.6), "shape": shape, "notes": notes, "key": key}


def _movement_notes(model: Model, moved: Floats) -> list[Data]:
    """The components at each joint that moves, as books ask for them."""
    if len(moved) > _MOST_MARKED:
        return []
    factor = shown(model, "displacement").factor
    notes = []
    for node in np.flatnonzero(moved.any(axis=1)).tolist():
        parts = ", ".join(short(part * factor) for part in moved[node].tolist())
        notes.append({"at": places(model, model.coords[node]), "text": f"({parts})", "colour": TENSION})
    return notes


def _diagram(name: str, title: str, solution: Solution, kind: str, scale: Scale) -> Data:
    model = solution.model
    samples = SAMPLES
    if not solution.case.spread or len(members_with(model, kind)) >= _SMALL:
        samples = 5  # the lines are straight, or their curves too small to see
    outline = outline_of(model, curves(solution)[kind], kind, scale, samples)
    areas = []
    for area in outline.areas():
        lines = np.hstack([area.base[:, :1], area.edge, area.base[:, -1:]])
        areas.append({"colour": area.colour, "outlines": places(model, lines)})
    key = [
        {"text": f"{title}, {side_of(model, kind) if outline.peak else 'zero throughout'}"},
        {"text": "positive", "colour": TENSION},
        {"text": "negative", "colour": COMPRESSION},
    ]
    notes = _value_notes(outline, kind, scale)
    return {"name": name, "strokes": _plain(model, INK, 0.7), "areas": areas, "notes": notes, "key": key}


def _value_notes(outline: Outline, kind: str, scale: Scale) -> list[Data]:
    """Each value once on its member, and a little way in from the joints."""
    notes: dict[tuple[int, str], Data] = {}
    for mark in marks(outline.curve, scale, outline.shown, every=len(outline.shown) <= _MOST_MARKED):
        text = value_text(kind, mark.value)
        if mark.value and (mark.member, text) not in notes:
            at = outline.at(mark.member, min(max(mark.t, 0.06), 0.94), mark.value)
            notes[mark.member, text] = {
                "at": places(outline.model, at),
                "toward": vectors(outline.normal[mark.member] * np.sign(mark.value)),
                "text": text,
                "colour": colour_of_sign(mark.value),
            }
    return list(notes.values())


def structure_views(comparison: Comparison) -> Iterator[Data]:
    """Those that no load changes: free motions, and states of self-stress. Several of one name are alternatives."""
    model = comparison.model
    if comparison.parts:
        kept = comparison.parts[0].kept
        yield from (_of_the_whole(view, model, kept) for view in structure_views(comparison.leading))
        return
    if comparison.instability:
        count = comparison.classification.mechanisms
        for k, mode in enumerate(comparison.instability.modes, 1):
            yield _mechanism(model, mode[:, : model.dim], f"{k} of {count:,}")
    if comparison.redundancy:
        names = release_names(comparison)
        degree = comparison.classification.redundancy
        for k, state in enumerate(comparison.redundancy.states):
            option = f"a mixture of all {degree:,}"
            if names:
                option = f"{k + 1} of {degree:,}: {names[k]} = 1"
            yield _self_stress(model, state, option)


def _of_the_whole(view: Data, model: Model, kept: Ints) -> Data:
    """From a view of what is left when counters go slack."""
    slack = ~np.isin(np.arange(len(model.lengths)), kept)
    strokes = [stroke | {"members": kept[stroke["members"]].tolist()} for stroke in view["strokes"]]
    labels = dict(zip(kept.tolist(), view.get("labels", ()), strict=False))
    return _with_slack(view | {"strokes": strokes, "labels": [labels.get(k, "") for k in range(len(slack))]}, slack)


def _mechanism(model: Model, shifts: Floats, option: str) -> Data:
    size = max(0.04, min(0.12, 0.3 * float(np.median(model.lengths)) / model.size))
    return {
        "name": "Mechanism",
        "option": option,
        "strokes": _plain(model, FAINT, 0.6),
        "shape": {"nodes": vectors(shifts * size / (largest(shifts) or 1)), "colour": ACCENT, "swings": True},
        "key": [{"text": "as given", "colour": FAINT}, {"text": "free motion, exaggerated", "colour": ACCENT}],
    }


def _self_stress(model: Model, state: Solution, option: str) -> Data:
    size = largest(state.forces, state.reactions, state.end_forces)
    scale = Scale(size, 1e-9 * size)
    if model.is_frame and scale.clean(state.end_values("M")).any():
        view = _diagram("Self-stress", "Moments that balance with no load", state, "moment", scale)
    else:
        view = _signed("Self-stress", "Forces that balance with no load", scale.clean(state.forces))
        view["labels"] = ["" if label == "0" else label for label in view["labels"]]
    unitless = replace(model, units=None, symbols=None)
    return view | {"reactions": arrows(unitless, components(scale.clean(state.reactions))), "option": option}
