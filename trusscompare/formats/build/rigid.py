"""Rigid members: beams that do not deform, and so take few of the properties that the others share."""

from collections.abc import Sequence

import numpy as np

from ...model import Bools, Floats, Ints, Model
from ...text.words import listed, named
from .columns import Section
from .values import Tables

_UNUSED = ("E", "EA", "I", "EI", "h", "S", "fy", "allowable", "length_factor")


def refuse_outside_the_plane(tables: Tables, ids: Sequence[str], rigid: Bools, beam: Bools, dim: int) -> None:
    first = int(rigid.argmax())
    start = f"member {ids[first]} is rigid, but rigid members are solved only in the plane, and this is a"
    if dim == 3:
        tables.log.fail(tables["members"].places[first], f"{start} space model; make it a bar with its real EA")
    if dim == 1 and not beam.all():
        remedy = "join the bars at one joint in its place, since its two ends move alike"
        tables.log.fail(tables["members"].places[first], f"{start} chain of bars; {remedy}")


def explain_joints(tables: Tables, ends: Ints, rigid: Bools, carries_moment: Bools) -> None:
    """Books call a pin-ended link a rigid bar too."""
    beams_at = np.bincount(ends[carries_moment], minlength=ends.max() + 1)
    if (beams_at[ends[carries_moment & rigid[:, None]]] > 1).any():
        tables.log.infer(
            "A rigid member is joined to other rigid members and beams with no pin, unless it has a hinge."
        )


def without_stiffness(
    tables: Tables, ids: Sequence[str], rigid: Bools, properties: dict[str, Floats]
) -> dict[str, Floats]:
    """A rigid member keeps its weight, and an area or alpha that is given for it alone."""
    section = tables["members"]
    for member in np.flatnonzero(rigid & np.any([section.given(name) for name in _UNUSED], axis=0))[:1]:
        unused = listed([name for name in _UNUSED if section.given(name)[member]])
        tables.log.warn(section.places[member], f"member {ids[member]} is rigid, so no use is made of its {unused}")
    has_own = {
        "A": section.given("A") | section.given("d") | section.given("section"),
        "alpha": section.given("alpha"),
        "weight": np.ones(len(rigid), bool),
    }
    return {name: np.where(rigid & ~has_own.get(name, ~rigid), np.nan, values) for name, values in properties.items()}


def able_to_expand(section: Section, row: int, model: Model, members: Ints) -> Ints:
    """Those of a row's members that its heat acts on."""
    is_inert = model.members.rigid_body[members] & np.isnan(model.members.alpha[members])
    if is_inert.any():
        inert = named("member", model.member_ids, members[is_inert])
        if section.text("member")[row].lower() == "all":
            section.log.note(f"Heat does not act on rigid {inert}. One that should expand needs its own alpha.")
        else:
            remedy = "if it should expand, give alpha on its own row"
            section.log.warn(section.places[row], f"heat does nothing to rigid {inert}; {remedy}")
    return members[~is_inert]


def with_weight(section: Section, row: int, model: Model, members: Ints) -> Ints:
    """Those of a row's members that must have a weight."""
    is_weightless = model.members.rigid_body[members] & np.isnan((model.members.A * model.members.weight)[members])
    if is_weightless.any():
        rigid = named("member", model.member_ids, members[is_weightless])
        remedy = "give A and weight on its own row, or put its weight in as a load"
        section.log.warn(section.places[row], f"no self-weight acts on rigid {rigid}; {remedy}")
    return members[~is_weightless]
