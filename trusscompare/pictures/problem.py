"""The problem as it is set."""

import numpy as np

from ..model import LoadCase, Model
from ..text.notation import face_names, restraint_axis, short, unit
from .loads import add_loads
from .marks import DOWN, Labels, Note
from .picture import Picture
from .style import ACCENT, INK, MEMBER_NAME, RIGID_WIDTH
from .views import hidden_in_every_plane


def describe_model(picture: Picture, case: LoadCase) -> None:
    """The structure as it was read, with one case's loads. It need not be stable."""
    members = picture.model.members
    picture.members(INK, ~members.counter)
    if members.counter.any():
        picture.members(INK, members.counter, 0.7, "--")
        picture.key("counter", INK, 1.0, "--")
    picture.joints()
    picture.supports()
    add_loads(picture, case)
    add_support_remarks(picture, case)
    _label_members(picture, case)
    if picture.labels.texts:
        picture.key("member ids are in brackets")
    if members.rigid_body.any():
        picture.key("rigid", INK, RIGID_WIDTH * picture.weight)
    add_load_key(picture, case)


def name_members(picture: Picture, members: np.ndarray) -> None:
    names = list(map(picture.member_name, members.tolist()))
    picture.labels = Labels(members, names, [MEMBER_NAME] * len(names))


def _label_members(picture: Picture, case: LoadCase) -> None:
    model = picture.model
    members = picture.members_with_room().tolist()
    named = set(members)
    if picture.tangled:
        named = set(hidden_in_every_plane(model).tolist())
    texts = {}
    for member in members:
        acting = _imposed_on(model, case, member) if case.imposed else ""
        if acting or member in named:
            texts[member] = picture.member_name(member) + acting
    picture.labels = Labels(np.array(list(texts), np.intp), list(texts.values()), [MEMBER_NAME] * len(texts))


def _imposed_on(model: Model, case: LoadCase, member: int) -> str:
    """Its heat and misfit, to follow its name."""
    text = ""
    heat = case.dT[member]
    if case.dT_across is not None and (across := case.dT_across[member]):
        first, second = face_names(model, member)
        text += f" ΔT {short(heat + across / 2)} {first}, {short(heat - across / 2)} {second}"
    elif heat:
        text += f" ΔT {short(heat)}"
    if misfit := case.misfit[member]:
        text += f" misfit {short(misfit)} {unit(model, 'length')}".rstrip()
    return text


def add_load_key(picture: Picture, case: LoadCase) -> None:
    if case.aimed:
        picture.key("angles are counter-clockwise from +x")
    if case.gravity:
        picture.key(f"self-weight × {short(case.gravity)}")
    if (case.distributed.any() or case.inside) and not picture.roomy:
        picture.key("loads along members are not drawn")


def add_support_remarks(picture: Picture, case: LoadCase) -> None:
    """Settlements, and the slope on which an inclined roller runs."""
    model = picture.model
    supports = model.supports
    for row in np.flatnonzero(case.settlement)[: picture.most_symbols]:
        axis = restraint_axis(model, row)
        quantity = "rotation" if axis == "rz" else "length"
        text = f"Δ{axis} = {short(case.settlement[row])} {unit(model, quantity)}"
        picture.add(Note(model.coords[supports.node[row]], DOWN, text.strip(), ACCENT))
    if model.dim != 2:
        return
    inclined = supports.direction[:, :2].all(axis=1) & np.isinf(supports.stiffness) & ~supports.implied
    for row in np.flatnonzero(inclined)[: picture.most_symbols]:
        x, y = supports.direction[row, :2] * np.sign(supports.direction[row, 1])
        text = f"slope {short(np.degrees(np.arctan2(-x, y)))}°"
        picture.add(Note(model.coords[supports.node[row]], (-x, -y), text, by=(-17 * x, -17 * y)))
