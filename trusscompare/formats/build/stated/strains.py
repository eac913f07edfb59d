"""The cells of heat, misfit and self-weight."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....text import units
from ...document.expression import unsigned
from ...document.schema import FACES
from ...document.section import Cell
from ...grammar.statements import Change, Heat, Misfit, Refusal, Value, Weight
from .scene import Entry, Scene, in_case

_OUTWARD = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}
_SIGN = "a minus sign may repeat the word for its sense, or reverse it"


def _on_each(said: Heat | Misfit | Weight, scene: Scene, cells: dict[str, Cell]) -> Iterator[Entry]:
    members = scene.members_in(said.on, said)
    is_all = not said.on or said.on[0].kind == "all"
    names = ["all"] if is_all and "all" not in scene.members else [scene.members.ids[member] for member in members]
    return (Entry("member loads", {"member": name, **cells, **in_case(said.case)}) for name in names)


def heat(said: Heat, scene: Scene) -> Iterator[Entry]:
    first = said.changes[0]
    if said.before:
        scales = {
            units.named_in(unit, units.TEMPERATURE)
            for value in (said.before, first.size)
            for unit in value.leaves("unit")
        }
        if len(scales - {None}) > 1:
            raise Refusal("these temperatures are on two scales", remedy="give both on one, or give the change")
        rise = scene.tables.forms.add(_degrees(first.size, scene), -_degrees(said.before, scene))
        if first.sense and rise * int(f"{first.sense}1") < 0:
            raise Refusal("these temperatures change the other way", replace(said, changes=(first._replace(sense=""),)))
        return _on_each(said, scene, {"dT": float(rise)})
    if any(change.sense and change.size.is_negative for change in said.changes):
        options = (replace(said, changes=(Change(unsigned(first.size), sense, first.face),)) for sense in "-+")
        raise Refusal(_SIGN, *(options if len(said.changes) == 1 else ()), remedy="keep only one of them")
    changes = {face or "dT": _degrees(size, scene) * int(f"{sense}1") for size, sense, face in said.changes}
    if first.face in ("", *FACES):
        return _on_each(said, scene, dict(changes))
    return _on_faces(said, changes, scene)


def _on_faces(said: Heat, changes: dict[str, float], scene: Scene) -> Iterator[Entry]:
    """In words, the top is the face that is uppermost, whichever way the member runs."""
    for member in scene.members_in(said.on, said):
        name = scene.members.ids[member]
        x, y, _ = scene.line_of(member).axis
        cells: dict[str, Cell] = {}
        for face, change in changes.items():
            outward = np.dot(_OUTWARD[face], (-y, x))  # along local y
            if abs(outward) < 1e-6:
                others = "left face or right face" if face in ("top", "bottom") else "top or bottom"
                raise Refusal(f"member {name} has no such face", remedy=f"name its {others}")
            cells["dT_top" if outward > 0 else "dT_bottom"] = change
        if len(cells) < len(changes):
            raise Refusal(f"these are the same face of member {name}", remedy="name its top and bottom")
        yield Entry("member loads", {"member": name, **cells, **in_case(said.case)})


def _degrees(value: Value, scene: Scene) -> float:
    if scene.declared.measure(value) != units.ANGLE:
        return scene.number(value, "dT", units.TEMPERATURE)
    scene.tables.factor("", units.TEMPERATURE, "dT", scene.row.place)  # 50° names no scale
    return scene.number(value, "angle", units.ANGLE)


def misfit(said: Misfit, scene: Scene) -> Iterator[Entry]:
    if said.sense and said.size.is_negative:
        raise Refusal(_SIGN, *(replace(said, size=unsigned(said.size), sense=sense) for sense in "-+"))
    size = scene.number(said.size, "misfit", units.LENGTH)
    lengths = (scene.line_of(member).stations[-1] for member in scene.members_in(said.on, said))
    if said.sense == "long" and size > min(lengths) / 10:
        remedy = "give the difference, as in 'AB 5 mm too long'"
        raise Refusal("this is a member's length, which its joints give, and no misfit", remedy=remedy)
    return _on_each(said, scene, {"misfit": -size if said.sense == "-" else size})


def weight(said: Weight, scene: Scene) -> Iterator[Entry]:
    factor = scene.number(said.factor, "gravity", units.NUMBER) if said.factor else 1.0
    return _on_each(said, scene, {"gravity": factor})
