"""Supports, internal hinges and settlements in words."""

from dataclasses import replace

import numpy as np

from ....model import Floats
from ....text import units
from ....text.words import quoted
from ...build.structure import read_restraints
from ...document.section import Cell
from ..phrases.clause import Clause, Part, refuse
from .directions import SENSES, Size, way_of, with_aims
from .places import take_case
from .scene import Scene

_HELD_BY = {"ux": "x", "uy": "y", "uz": "z", "rz": "r"}
_SLOPING = ("incl", "slop", "ramp")


def state_hinge(clause: Clause, scene: Scene) -> None:
    for joint in scene.joints_in(clause):
        scene.tables.hinges[joint] = clause.place


def state_support(clause: Clause, scene: Scene) -> None:
    """Also `B roller, settles 15 mm`, where all from the word for settling on is about that."""
    joints = scene.joints_in(clause)
    cut = _where_settling_begins(clause, scene)
    own = replace(clause, parts=clause.parts[:cut])
    rows = _restraints(own, scene)
    if not rows:  # as in "B ux = 0"
        rows = [{"type": _HELD_BY[part.label]} for part in clause.of("value") if part.label in _HELD_BY]
    if clause.of("unturning") and not any(_holds_rotation(row) for row in rows):
        rows.append({"type": "r"})
    if not rows and "free" not in own.meanings("restraint"):
        refuse(
            "this row does not say what kind of support it is",
            clause.plus("pin"),
            clause.plus("roller"),
            clause.plus("fixed"),
        )
    for joint in joints:
        is_first = "simple" in own.meanings("support") and not len(scene.tables["supports"])
        own_rows: list[dict[str, Cell]] = [{"type": "pin"}] if is_first else rows
        for cells in own_rows:
            scene.tables["supports"].add(clause.place, {"node": scene.joints.ids[joint], **cells})
    if "simple" in own.meanings("support"):
        scene.tables.log.infer("The first simple support is taken as a pin, and any other as a roller.")
    if cut < len(clause.parts):
        state_settlement(replace(clause, parts=[*own.of("name"), *clause.parts[cut:]]), scene)


def _holds_rotation(row: dict[str, Cell]) -> bool:
    kind = str(row["type"])
    return kind == "fixed" or ("r" in kind and set(kind) <= set("xyzr"))


def _where_settling_begins(clause: Clause, scene: Scene) -> int:
    for k, part in enumerate(clause.parts):
        is_movement = part.kind == "value" and (part.label in _HELD_BY or scene.dimension(part) == units.LENGTH)
        if part.kind == "settle" or is_movement:
            before = clause.before(part)
            if before and before.kind == "restraint" and before.text == "free":
                return k - 1
            return k
    return len(clause.parts)


def _restraints(clause: Clause, scene: Scene) -> list[dict[str, Cell]]:
    """The rows of [supports] that the words amount to."""
    kinds = set(clause.meanings("support"))
    held, free, surface = _axes(clause, scene)
    values = clause.of("value")
    angles = [part for part in values if scene.dimension(part) == units.ANGLE or part.label == "angle"]
    normal: dict[str, Cell] = {part.label: part.value for part in values if part.label[:1] == "n" and part.value}
    springs = [part for part in values if part not in angles and part.label not in normal]
    if "guided" in kinds and not (held or free):
        refuse("this guide could slide either way", clause.plus(", free in y"), clause.plus(", free in x"))
    if "guided" in kinds or (held and kinds == {"fixed", "roller"}):
        kinds = {"fixed"}
        held += "r" * ("guided" in clause.meanings("support") and bool(held) and "r" not in held)
    if len({"pin" if kind == "hinge" else kind for kind in kinds}) > 1:
        refuse("this names two kinds of support", *(clause.with_(part, "") for part in clause.of("support")[1::-1]))
    kind = max(kinds, default="")
    if springs or clause.of("spring"):
        spring = _spring(springs, held, clause, scene) | normal
        if angles:
            spring["angle"] = _slope(angles[0], clause, scene)
        if kind in ("pin", "hinge", "fixed") or (kind == "roller" and spring["type"] == "r"):
            return [{"type": kind}, spring]
        return [spring]
    if len(angles) > 1 or ((angles or normal) and kind not in ("roller", "")):
        refuse("only a roller takes an angle, and only one", f"{clause.of('name')[0].typed} roller on a 30° incline")
    if angles:
        return [{"type": "roller", "angle": _slope(angles[0], clause, scene)}]
    if normal:
        return [{"type": "roller", **normal}]
    if any(part.typed.lower().startswith(_SLOPING) for part in clause.of("restraint")):
        refuse("this slope needs its angle", clause.plus("at 30°"))
    for part in clause.of("sense", "aim", "turn", "change"):
        refuse(f"{quoted(part.typed)} says nothing of a support", clause.with_(part, ""))
    everything = "xyz"[: max(2, scene.coords.shape[1])]
    if kind == "roller" and surface:
        free += surface
    if held or free:
        if kind == "fixed":
            whole = everything + "r"
        else:
            whole = everything
        letters = held or "".join(axis for axis in whole if axis not in free)
        if letters and (held or kind):
            return [{"type": letters}]
        return []
    if not kind:
        return []
    return [{"type": "roller" if kind == "simple" else kind}]


def _axes(clause: Clause, scene: Scene) -> tuple[str, str, str]:
    """The axes that are said to be held, those that are said to be free, and those that a surface runs along."""
    found = {"holds": "", "free": "", "surface": "", "wall": ""}
    has_angle = any(scene.dimension(part) == units.ANGLE for part in clause.of("value"))
    for part in clause.of("axis", "axes"):
        if has_angle:  # then an axis only says what the angle is measured from
            break
        k = clause.parts.index(part)
        following = clause.after(part)
        verbs = [other for other in clause.parts[:k] if other.kind == "restraint" or other.text == "fixed"][-1:]
        if following and (following.kind == "restraint" or following.text == "fixed") and not following.after_comma:
            verbs = [following]
        if not verbs and "roller" in clause.meanings("support"):
            name = clause.of("name")[0].typed
            axis, other = ("x", "y") if part.text == "x" else ("y", "x")
            refuse(
                f"a roller with {quoted(part.typed)} may roll along {axis} or hold {axis}",
                f"{name} roller, holds {axis}",
                f"{name} roller, holds {other if scene.coords.shape[1] < 3 else 'z'}",
            )
        if scene.coords.shape[1] == 3 and len(part.typed) > 4 and part.text != "r":
            refuse(
                f"in space {quoted(part.typed)} could be along any axis",
                clause.with_(part, "z"),
                clause.with_(part, "y"),
            )
        role = "holds"
        if verbs and verbs[0].kind == "restraint":
            role = verbs[0].text
        found[role] += "".join(letter for letter in part.text if letter not in found[role])
    on_wall = ""
    if "wall" in clause.meanings("restraint"):
        on_wall = "y"
    return found["holds"], found["free"], found["surface"] + on_wall


def _slope(angle: Part, clause: Clause, scene: Scene) -> float:
    """Of the surface that a roller runs on, counter-clockwise from +x."""
    forms = scene.tables.forms
    degrees = scene.number(angle, "angle", units.ANGLE, clause.place)
    senses = [SENSES[text] for text in clause.meanings("sense")]
    falls = ("-" in clause.meanings("change")) + ("-" in clause.meanings("turn")) + sum(sign < 0 for _, sign in senses)
    is_upright = "y" in clause.meanings("axis")
    if (
        is_upright
        or (falls and Size(angle).is_signed)
        or ("holds" in clause.meanings("restraint") and (senses or falls))
    ):
        name = clause.of("name")[0].typed
        if is_upright:
            slope = 90 - abs(degrees)
        else:
            slope = abs(degrees)
        lines = (f"{name} roller on a {slope:g}° incline rising to the {side}" for side in ("right", "left"))
        refuse("this slope could lean either way", *lines)
    if clause.of("aim"):
        refuse("this angle could be the surface's or the reaction's", f"... roller on a {angle.typed} incline")
    if "holds" in clause.meanings("restraint"):  # the angle is the reaction's
        return float(forms.add(degrees, -90))
    if not (senses or falls):
        scene.tables.log.infer("A roller's angle is taken as the slope of the surface that it runs on.")
    return -degrees if falls % 2 else degrees


def _spring(values: list[Part], held: str, clause: Clause, scene: Scene) -> dict[str, Cell]:
    """It holds y, unless it says otherwise. A moment per angle makes it rotational."""
    name = "B"
    if clause.of("name"):
        name = clause.of("name")[0].typed
    spring = f"{name} spring 100 kN/m in y"
    if not values:
        refuse("this spring has no k", spring)
    dimension = scene.dimension(values[0]) or units.NUMBER
    if len(values) > 1 or not (clause.of("spring") or values[0].label == "k" or dimension == units.PER_LENGTH):
        refuse(f"{quoted(values[-1].typed)} is left over", f"{name} roller at 30°", spring, f"{name} settles 10 mm")
    assert values[0].value is not None
    is_chain = scene.coords.shape[1] == 1 and not scene.tables.said_beam
    if dimension[0] == 1:
        held = "r"
    if is_chain and not held:
        refuse("this spring has no direction", clause.plus("in x"), clause.plus("in y"))
    return {"type": held or "spring", "k": values[0].value}


def state_settlement(clause: Clause, scene: Scene) -> None:
    case = take_case(clause)
    values = clause.of("value")
    if not values:
        refuse("this settlement has no size", clause.plus("10 mm"))
    for part in values:
        if part.label in ("x", "y", "z"):  # as in "B y = -5 mm"
            part.label = f"u{part.label}"
    sizes = with_aims(values, clause.of("sense", "axis", "turn"), clause)
    for joint in scene.joints_in(clause):
        cells: dict[str, Cell] = {"node": scene.joints.ids[joint], **case}
        for size in sizes:
            if _is_turn(size, scene):
                moved = _turned(size, clause, scene)
            else:
                moved = _moved(size, joint, clause, scene)
            if set(moved) & set(cells):
                refuse("this gives two movements in one direction", clause.with_(size.part, ""))
            cells |= moved
        scene.tables["settlements"].add(clause.place, cells)
        if "imposed" in clause.meanings("settle") and cells["node"] not in scene.tables["supports"].text("node"):
            held = "".join(_HELD_BY.get(name, "") for name in cells)
            scene.tables["supports"].add(clause.place, {"node": cells["node"], "type": held})


def _is_turn(size: Size, scene: Scene) -> bool:
    return scene.dimension(size.part) == units.ANGLE or size.part.label == "rz" or bool(size.of("turn"))


def _turned(size: Size, clause: Clause, scene: Scene) -> dict[str, Cell]:
    turns = size.of("turn")
    has_own_sign = size.is_signed or (size.part.label == "rz" and not turns)
    if has_own_sign == bool(turns) or size.of("sense"):
        unsigned = size.part.typed.lstrip("-−– ")
        refuse(
            "this rotation needs one sense",
            *(f"... rotates {unsigned} {way}" for way in ("clockwise", "anticlockwise")),
        )
    angle = scene.number(size.part, "rz", units.ANGLE, clause.place)
    if turns and turns[0].text == "-":
        return {"rz": -angle}
    return {"rz": angle}


def _moved(size: Size, joint: int, clause: Clause, scene: Scene) -> dict[str, Cell]:
    length = scene.number(size.part, "uy", units.LENGTH, clause.place)
    sinks = "down" in clause.meanings("settle") or clause.section == "settlements"
    into_ground = {"into", "holds"} & set(clause.meanings("restraint")) or "across" in clause.meanings("aim")
    if into_ground and [part.text for part in size.aims] in ([], ["down"]):
        size.aims = []
        sinks = True
    elif {"surface", "wall"} & set(clause.meanings("restraint")) or clause.of("aim"):
        refuse("a support moves only in the direction that it holds", f"... settles {size.part.typed}")
    if sinks and [part.typed.lower()[:4] for part in size.aims] == ["vert"]:
        size.aims = []
    direction = None
    if way := way_of(size, clause, scene):
        direction = way.vector
    elif sinks and not size.is_signed:
        direction = _along_support(joint, scene)
    if direction is None:
        unsigned = size.part.typed.lstrip("-−– ")
        if scene.coords.shape[1] == 3:
            words = ["in -z", "in -y"]
        else:
            words = ["down", "up", "right", "left"]
        refuse("this movement has no direction", *(clause.with_(size.part, f"{unsigned} {word}") for word in words))
    moved = scene.tables.forms.multiply(length, direction)
    return {f"u{axis}": float(part) for axis, part in zip("xyz", moved, strict=True) if part}


def _along_support(joint: int, scene: Scene) -> Floats | None:
    """Into the ground: down, or square to a roller's slope. None where that is not plain."""
    dim = max(2, scene.coords.shape[1])
    held = [row.direction[:3] for row in read_restraints(scene.tables, scene.joints, dim) if row.node == joint]
    held = [direction for direction in held if direction.any()]
    if len(held) == 1:
        upward = held[0][1] if dim == 2 else held[0][1:].sum()
        if abs(upward) > 1e-9:
            return -np.sign(upward) * held[0]
        return None
    return np.array([0.0, -1.0, 0.0]) if dim == 2 else None
