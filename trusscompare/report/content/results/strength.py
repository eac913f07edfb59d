"""The section "Will it hold?": the load factors, what was not checked and why, and each member's shares."""

from collections.abc import Iterator

import numpy as np

from ....assessment.strength.checks import TEXTBOOK
from ....assessment.strength.resistance import total_weight
from ....comparison import Comparison
from ....text.notation import measured, significant
from ....text.words import named
from ..blocks import Block, Heading, Paragraph
from . import holds, utilisation
from .load_factors import load_factor_blocks

_LIMITS = (
    "This is an elastic check of stress and buckling, not a design code's check. It has no imperfections or "
    "connections, and no safety factor but that in an allowable stress. A real strut of middling length fails below "
    "both its yield load and its Euler load."
)
_LIMITS_OF_BEAMS = " Deflection, and the buckling of thin walls, are left out."
_BEAM_NEEDS = "A beam needs allowable or fy, and a section: or else S, or I and h, with A if it has an axial force."


def _gaps(comparison: Comparison) -> Iterator[Paragraph]:
    model = comparison.model
    for kind, why, members in holds.gaps(comparison):
        which = named("member", model.member_ids, np.flatnonzero(members))
        yield Paragraph(f"Not checked: {kind} in {which}. {why}", "warning")
    if len(rigid := np.flatnonzero(model.members.rigid_body)):
        yield Paragraph(f"What is rigid is taken to hold: {named('member', model.member_ids, rigid)}.", "aside")


def capacity_blocks(comparison: Comparison, most: int | None) -> Iterator[Block]:
    model = comparison.model
    is_asked = holds.is_asked(comparison)
    if is_asked:
        yield Heading("Will it hold?")
    yield from load_factor_blocks(comparison)
    if (weight := total_weight(model)) is not None:
        yield Paragraph(f"The members weigh {measured(weight, model, 'force', significant(4))} in all.")
    if not is_asked:
        if comparison.verdict != "unstable":
            yield from _why_no_check(comparison)
        return
    yield from _gaps(comparison)
    limits = _LIMITS
    if model.members.bends.any():
        limits += _LIMITS_OF_BEAMS
    yield Paragraph(limits, "aside")
    if (worst := holds.worst(comparison)) and worst.check.kind not in TEXTBOOK:
        text = "Utilisation in the tables is of stress and buckling by linear theory. The table of checks has the rest."
        yield Paragraph(text, "aside")
    if len(model.cases) > 1:
        yield from utilisation.in_worst_case(comparison, most)
    else:
        yield from utilisation.in_case(comparison.case(), most).values()
    yield from utilisation.by_check(comparison.cases, most)


def _why_no_check(comparison: Comparison) -> Iterator[Paragraph]:
    """For a model that gives a limit, or a section, to no effect."""
    model = comparison.model
    members = model.members
    has_modulus = np.isfinite(members.section_modulus[members.beam]).any()
    if model.symbols and (has_modulus or np.isfinite(members.allowable).any()):
        yield Paragraph(
            "Bending stresses, sizes and the capacity check need numbers. Give each symbol a value with --set: with a "
            "load of 1, the load factor is the largest load.",
            "aside",
        )
    elif not np.isnan(members.stress_limit).all() and not any(case.required for case in comparison.cases):
        text = "There is no check of stress: it needs a sound result, and bars with fy and A, all as numbers."
        if members.bends.any():
            text += f" {_BEAM_NEEDS}"
        yield Paragraph(text, "aside")
