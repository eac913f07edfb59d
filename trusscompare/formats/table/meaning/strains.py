"""What acts on whole members and is no force: heat, misfit, and their own weight."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ....text import units
from ....text.words import quoted
from ...document.schema import FACES
from ...document.section import Cell
from ..phrases.clause import Clause, Part, comma_groups, refuse
from .directions import Size
from .places import take_case
from .scene import Scene

_FACES_EXAMPLE = "AB 20 C on top, -20 C on bottom"
_OUTWARD = {"up": (0, 1), "down": (0, -1), "left": (-1, 0), "right": (1, 0)}


def _add(clause: Clause, scene: Scene, cells: dict[str, Cell]) -> None:
    members = scene.members_in(clause)
    if "others" in clause.meanings("all") or any(part.lead == "at" for part in clause.of("name")):
        refuse("this needs its members named", "AB, BC ...")
    ids = scene.members.ids
    if members is None and "all" in scene.members:
        members = list(range(len(ids)))
    for name in ["all"] if members is None else [ids[member] for member in members]:
        scene.tables["member loads"].add(clause.place, {"member": name, **cells})


def _sign(clause: Clause, size: Part, *kinds: str) -> int:
    signs = {part.text for part in clause.of(*kinds)} - {""}
    signs = {{"up": "+", "down": "-"}.get(sign, sign) for sign in signs}
    if len(signs) > 1 or signs - {"+", "-"} or (signs and Size(size).is_signed):
        line = clause.with_(size, size.typed.lstrip("-−– "))
        refuse("this needs a size with no sign, and one word for its sense", line)
    return -1 if "-" in signs else 1


def state_heat(clause: Clause, scene: Scene) -> None:
    case = take_case(clause)
    values = clause.of("value")
    if any(part.label in FACES for part in values):
        return _add(clause, scene, {**_on_local_faces(clause, scene), **case})
    if clause.of("face"):
        return _state_faces(clause, scene, case)
    is_range = len(values) == 2 and values[1].lead == "to"
    if len(values) != 1 and not is_range:
        refuse("this needs one change of temperature", "all members temperature rise 30 C")
    if not is_range and values[0].lead in ("to", "at"):
        refuse(f"{quoted(values[0].typed)} is a temperature, and not a change", f"... from 20 to {values[0].typed}")
    degrees = [_degrees(part, clause, scene) for part in values]
    if is_range:
        change = scene.tables.forms.add(degrees[1], -degrees[0])
    else:
        change = degrees[0] * _sign(clause, values[0], "heat", "change", "sense")
    _add(clause, scene, {"dT": float(change), **case})


def _on_local_faces(clause: Clause, scene: Scene) -> dict[str, Cell]:
    """`AB dT_top = 20, dT_bottom = -20`."""
    values = clause.of("value")
    cells: dict[str, Cell] = {part.label: _degrees(part, clause, scene) for part in values}
    if len(cells) < len(values) or set(cells) - set(FACES) or clause.of("face", "change", "sense"):
        refuse("this needs a signed change for each face", _FACES_EXAMPLE)
    return cells


def _state_faces(clause: Clause, scene: Scene, case: Mapping[str, Cell]) -> None:
    """In words, the top is the face that is uppermost, whichever way the member runs."""
    changes = _changes_by_face(clause, scene)
    members = scene.members_in(clause)
    if "others" in clause.meanings("all") or any(part.lead == "at" for part in clause.of("name")):
        refuse("this needs its members named", _FACES_EXAMPLE)
    for member in range(len(scene.ends)) if members is None else members:
        name = scene.members.ids[member]
        x, y, _ = scene.line_of(member).axis
        cells: dict[str, Cell] = {}
        for face, change in changes.items():
            outward = np.dot(_OUTWARD[face], (-y, x))  # along local y
            if abs(outward) < 1e-6:
                other = "left face" if face in ("up", "down") else "top"
                refuse(f"member {name} has no such face", f"{name} {change:g} on the {other}")
            cells["dT_top" if outward > 0 else "dT_bottom"] = change
        if len(cells) < len(changes):
            refuse(f"these are the same face of member {name}", _FACES_EXAMPLE)
        scene.tables["member loads"].add(clause.place, {"member": name, **cells, **case})


def _changes_by_face(clause: Clause, scene: Scene) -> dict[str, float]:
    """Each value goes with the face beside it, and with any word for its sense between the commas."""
    faces = clause.of("face")
    values = clause.of("value")
    in_turn = all(a.kind != b.kind for a, b in pairwise(clause.of("face", "value")))
    named = {part.text for part in faces}
    if not in_turn or not len(named) == len(faces) == len(values) or named - set(_OUTWARD) or clause.of("sense"):
        refuse("this needs one change of temperature for each face", _FACES_EXAMPLE)
    worded = [part for part in clause.of("heat", "change") if part.text]
    groups = [replace(clause, parts=group) for group in comma_groups(clause.parts)]
    changes = {}
    for face, value in zip(faces, values, strict=True):
        group = next(group for group in groups if value in group.parts)
        is_clear = len(group.of("value")) == 1 and (set(worded) & set(group.parts) or Size(value).is_signed)
        if worded and not is_clear:
            refuse("this does not say which way each face changes", _FACES_EXAMPLE)
        if any(token.text.lower() in ("warmer", "hotter", "colder") for token in clause.tokens) and len(faces) == 1:
            refuse("a difference alone does not give the mean change, which stretches the beam", _FACES_EXAMPLE)
        changes[face.text] = _degrees(value, clause, scene) * _sign(group, value, "heat", "change")
    return changes


def _degrees(part: Part, clause: Clause, scene: Scene) -> float:
    if scene.dimension(part) != units.ANGLE:
        return scene.number(part, "dT", units.TEMPERATURE, clause.place)
    scene.tables.factor("", units.TEMPERATURE, "dT", clause.place)  # 50° names no scale
    return scene.number(part, "angle", units.ANGLE, clause.place)


def state_misfit(clause: Clause, scene: Scene) -> None:
    case = take_case(clause)
    values = clause.of("value")
    if len(values) != 1 or not (clause.rows or clause.of("name", "all")):
        refuse("a misfit needs its member and one length", "AB is 5 mm too short")
    size = scene.number(values[0], "misfit", units.LENGTH, clause.place)
    _add(clause, scene, {"misfit": size * _sign(clause, values[0], "misfit"), **case})


def state_weight(clause: Clause, scene: Scene) -> None:
    case = take_case(clause)
    factors = [scene.number(part, "gravity", units.NUMBER, clause.place) for part in clause.of("value")]
    if len(factors) > 1:
        refuse("self-weight takes one factor at most", "self-weight")
    _add(clause, scene, {"gravity": factors[0] if factors else 1.0, **case})
