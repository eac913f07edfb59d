"""Refusals of a moving load whose numbers would not be true of the structure."""

from collections.abc import Sequence

import numpy as np

from ..assessment.curved_lines import PLACES, CurvedLine
from ..assessment.diagrams import axial_range
from ..model import Floats, InputError, Model
from ..text.notation import measured
from ..text.words import named
from .result import Comparison

MOST_AXLES = 200
_LONGEST_TRAIN = 10_000  # times the path: past that, round-off blurs where an axle is


def check_no_counters(model: Model) -> None:
    if model.members.counter.any():
        raise InputError(
            "influence lines need the effects of loads to add, which they do not where counters go "
            "slack; keep one diagonal of each pair as a bar, or make each position of the load a load case",
            file=model.source,
        )


def check_has_a_down(model: Model) -> None:
    if model.dim == 1:
        raise InputError(
            "a chain of bars carries no load that acts down; for a beam, add 'type: beam'", file=model.source
        )
    if model.dim == 3 and np.ptp(model.coords[:, 2]) <= model.resolution * model.size:
        raise InputError(
            "in space the load acts along -z, out of the plane of this truss, so no member would "
            "carry it; give the nodes x and y alone (in a deck, T2D2 elements), or stand the truss up along z",
            file=model.source,
        )


def check_train(model: Model, train: Sequence[tuple[float, float]], path_length: float) -> None:
    if not train:
        return
    if len(train) > MOST_AXLES or not all(0 < load < 1e30 and 0 <= behind < 1e30 for load, behind in train):
        raise InputError(
            f"a train has at most {MOST_AXLES} axles, each with a load above zero and its distance "
            "behind the first, as in 35@0,145@4.3",
            file=model.source,
        )
    length = np.ptp([behind for _, behind in train])
    if length and model.symbols and (symbol := model.symbols.names.get("length")):
        raise InputError(
            f"the axles' distances are numbers, but the model's lengths are multiples of {symbol}; "
            f"give it a value, as with --set {symbol}=10, or --set {symbol}=1 if the distances are multiples too",
            file=model.source,
        )
    if not path_length:
        raise InputError("the path has no length for a train to cross; name nodes that lie apart", file=model.source)
    if length > _LONGEST_TRAIN * path_length:
        raise InputError(
            f"the train is over {_LONGEST_TRAIN:,} times as long as the path; give its distances in the model's units",
            file=model.source,
        )


def check_implied_restraints(comparison: Comparison) -> None:
    """The reader holds a free motion at zero where the file's loads leave it alone. The moving load may not."""
    model = comparison.model
    implied = np.flatnonzero(model.supports.implied)
    for case in comparison.cases:
        assert case.fea is not None
        scale = case.scales.force
        negligible = max(scale.zero, model.resolution * scale.size)
        driven = implied[np.abs(case.fea.restraint_forces[implied]) > negligible]
        if len(driven):
            raise InputError(f"the moving load {_what_gives_way(model, driven[0])}", file=model.source)


def _what_gives_way(model: Model, restraint: int) -> str:
    node = model.node_ids[model.supports.node[restraint]]
    if model.is_frame:
        return (
            f"would make the structure sway or slide, since nothing holds node {node} that way; add a support or a "
            "brace against that motion"
        )
    remedy = "add a support or a brace there"
    if model.may_be_frame:
        remedy += ", or if these are beams, add 'type: beam'"
    return f"acts out of the line or plane of this truss, and nothing holds node {node} that way; {remedy}"


def check_cables_taut(model: Model, comparison: Comparison, breaks: Floats) -> None:
    """`comparison` took the model's cables for bars. `breaks` are the distances that bound the lines' pieces."""
    cables = np.flatnonzero(model.members.cable)
    if not len(cables) or comparison.verdict == "disagree":
        return
    least = np.array([axial_range(case.fea).least[cables] for case in comparison.cases if case.fea]).T
    zero = 10 * max(case.scales.force.zero for case in comparison.cases)
    if model.is_frame:
        # A curve may dip below zero between the places where the load was put.
        dips = [CurvedLine(breaks, samples.reshape(-1, len(PLACES)), zero).extremes()[1] for samples in least]
        forces = np.array([dip.value for dip in dips])
        places = np.array([dip.first_axle_at for dip in dips])
    else:
        forces = least.min(axis=1)
        places = breaks[least.argmin(axis=1)]
    slack = cables[forces < -zero]
    if len(slack):
        distance = measured(places[forces.argmin()], model, "length", 4)
        raise InputError(
            f"{named('cable', model.member_ids, slack)} would go slack, as with the load {distance} "
            "along the path: a cable cannot push, so these lines would not describe the structure; if other loads "
            "keep it taut, make it a bar, and add their force to its line's; if not, remove it or shorten the path",
            file=model.source,
        )
