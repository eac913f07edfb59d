"""Pictures of what statics cannot fix."""

from dataclasses import replace

import numpy as np

from ..assessment.diagrams import curves
from ..assessment.scales import Scale
from ..model import Solution, largest
from ..statics import Equations, Redundancy
from .diagrams import describe_diagram
from .marks import UP, Dots, Labels, Note
from .members import signed_members, steady
from .nodal_forces import add_push, add_restraints, components, described
from .outline import outline_of
from .picture import Picture
from .style import ACCENT, MUTED, REACTION, ZERO


def describe_redundancy(picture: Picture, shared: Redundancy, equations: Equations) -> None:
    """What shares the redundancy, and a set of things that could be removed."""
    count = len(picture.runs)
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
        picture.members(colour, which, weight, style)
        if which.any():
            picture.key(text, colour, 1.4, style)
    picture.joints()
    picture.supports()
    removable = releases - equations.first_reaction
    if picture.pictorial:
        add_restraints(picture, removable[removable >= 0], removable)
    else:
        add_restraints(picture, shared.restraints, removable)
    for moment in releases[(releases >= count) & (releases < equations.first_reaction)] - count:
        at = picture.along(equations.moment_member[moment], 0.1 + 0.8 * equations.moment_end[moment])
        picture.add(Dots(at[None], ACCENT, 5), Note(at, UP, "add hinge", ACCENT))
    labelled = np.flatnonzero(cut) if picture.tangled else picture.members_with_room()
    names = list(map(picture.member_name, labelled.tolist()))
    picture.labels = Labels(labelled, names, [ACCENT if sharing[k] else MUTED for k in labelled])


def own_scale(solution: Solution) -> Scale:
    """For forces that are no load case's."""
    size = largest(solution.forces, solution.reactions, solution.end_forces)
    return Scale(size, 1e-9 * size)


def describe_self_stress(picture: Picture, state: Solution) -> None:
    """Forces that balance with no load. They are plain numbers, with a redundant at 1."""
    model = picture.model
    scale = own_scale(state)
    if model.is_frame and scale.clean(state.end_values("M")).any():
        outline = outline_of(model, curves(state)["moment"], "moment", scale)
        describe_diagram(picture, outline, scale, "Moments that balance with no load")
    else:
        signed_members(picture, steady(scale.clean(state.forces)), "Forces that balance with no load")
        picture.labels.texts[:] = ["" if text == "0" else text for text in picture.labels.texts]
        picture.joints()
        picture.supports()
    unitless = replace(model, units=None, symbols=None)
    for push in components(scale.clean(state.reactions))[: picture.most_arrows]:
        add_push(picture, push, REACTION, described(push, unitless))
