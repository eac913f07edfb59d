"""The shortest working that gives the answers to a model's questions, for an answer key."""

from collections.abc import Iterator

import numpy as np

from ...comparison import CaseComparison, Comparison
from ...comparison.answers import Answer
from ...comparison.leads import OF_A_BAR
from .blocks import Artist, Block
from .results import counters
from .statics.beams import beam_blocks
from .statics.force_method import force_blocks
from .statics.joints import joints_blocks, reaction_blocks
from .statics.points import bar_blocks, point_working_blocks
from .statics.virtual_work import virtual_work_blocks
from .strength_working import strength_working_blocks
from .worked import Worked
from .working import sections_blocks, worked_case


def key_blocks(comparison: Comparison, result: CaseComparison, artist: Artist | None = None) -> Iterator[Block]:
    """For one case of a comparison that has its working. The answers themselves are `answer_blocks`."""
    work = worked_case(comparison, result, artist)
    if result.name not in work.comparison.by_statics.working or not work.leads.answers:
        return
    if result.counters:
        yield work.heading("The counters")
        yield from counters.search_blocks(result)
    needed = _unknowns_needed(work)
    if needed is not None:
        needed -= {*work.joints.body.found.tolist(), *work.leads.sections}
    if needed == set():
        yield from _by_cuts(work)
    elif work.result.completion:
        yield from force_blocks(work)
    else:
        yield from joints_blocks(work, needed)
        yield from reaction_blocks(work)
        if needed is None:
            yield from beam_blocks(work)
        elif work.leads.sections:
            yield from sections_blocks(work)
        yield from point_working_blocks(work)
    if work.leads.is_virtual_asked:
        yield from virtual_work_blocks(work)
    yield from bar_blocks(work)
    if any(answer.wanted.quantity == "largest load" or _is_bending_stress(answer) for answer in work.leads.answers):
        yield from strength_working_blocks(comparison)


def _is_bending_stress(answer: Answer) -> bool:
    return answer.quantity == "stress" and answer.t is not None


def _by_cuts(work: Worked) -> Iterator[Block]:
    """Where the whole body and a few cuts give everything."""
    yield from reaction_blocks(work)
    if work.leads.sections:
        yield from sections_blocks(work)
    yield from point_working_blocks(work)


def _unknowns_needed(work: Worked) -> set[int] | None:
    """As the equations number them. None where the answers need every force."""
    model = work.result.model
    first_reaction = work.comparison.equations.first_reaction
    held = ~model.supports.implied
    needed: set[int] = set()
    for answer in work.leads.answers:
        wanted = answer.wanted
        if wanted.quantity == "reaction":
            along = model.supports.direction[:, model.axes.index(wanted.axis)] != 0
            needed.update(
                (first_reaction + np.flatnonzero(held & along & (model.supports.node == wanted.node))).tolist()
            )
        elif wanted.quantity in OF_A_BAR and wanted.member is not None:
            needed.add(wanted.member)
        elif model.is_straight_beam and wanted.quantity in ("shear", "moment"):
            needed.update((first_reaction + np.flatnonzero(held)).tolist())
        else:
            return None
    return needed
