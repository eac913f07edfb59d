"""The cells of supports, internal hinges and settlements."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....model import Floats
from ....text import units
from ...document.section import Cell
from ...grammar.statements import Hinge, Movement, Refusal, Settlement, Support
from ..structure import read_restraints
from .directions import Aim
from .scene import Entry, Scene, components, in_case


def hinge(said: Hinge, scene: Scene) -> Iterator[Entry]:
    return (Entry("hinges", {"node": scene.joints.ids[joint]}) for joint in scene.joints_in(said.on))


def support(said: Support, scene: Scene) -> Iterator[Entry]:
    rows = _restraints(said, scene)
    if said.cannot_turn and not any(row["type"] == "fixed" or str(row["type"]).strip("xyz") == "r" for row in rows):
        rows.append({"type": "r"})
    if said.kind == "simple" and len(scene.tables["supports"]):
        scene.tables.log.infer("A simple support that follows another support is taken as a roller.")
    elif said.kind == "simple":
        scene.tables.log.infer("The first simple support is taken as a pin, and any other as a roller.")
    for k, joint in enumerate(scene.joints_in(said.on)):
        is_first = said.kind == "simple" and not k and not len(scene.tables["supports"])
        for cells in rows:
            yield Entry("supports", {"node": scene.joints.ids[joint], **cells, **({"type": "pin"} if is_first else {})})


def _restraints(said: Support, scene: Scene) -> list[dict[str, Cell]]:
    """The rows of [supports] that the words amount to."""
    kind = said.kind.replace("simple", "roller")
    aimed: dict[str, Cell] = dict(said.normal)
    if said.slope:
        aimed["angle"] = _slope(said, scene)
    if said.spring:
        spring = _spring(said, scene)
        beside = _restraints(replace(said, spring=None, held=""), scene) if kind else []
        is_its_own = kind == "roller" and (not said.held or _held_by(beside[0]) == said.held) and spring["type"] != "r"
        if is_its_own and said.held:  # a roller that stands on the spring
            return [spring]
        return [spring | aimed] if is_its_own or not kind else [*beside, spring]
    if aimed:
        if said.kind not in ("roller", "") or said.held.strip("r") or said.free.strip("rx"):
            raise Refusal(
                "an angle is for a roller alone, which then holds square to its slope",
                replace(said, kind="roller", held="", free=""),
            )
        roller: dict[str, Cell] = {"type": "roller", **aimed}
        return [roller, {"type": "r"}] if said.held else [roller]
    everything = "xyz"[: max(2, scene.coords.shape[1])]
    if kind == "guided" and not (said.held or said.free).strip("r"):
        raise Refusal("this guide could slide either way", replace(said, free="y"), replace(said, free="x"))
    if said.held == "r" and kind in ("pin", "hinge", "roller"):
        return [{"type": kind}, {"type": "r"}]
    if said.held:
        return [{"type": said.held + "r" * (kind == "guided" and "r" not in said.held)}]
    if kind and said.free.strip("r" * (kind != "fixed")):
        letters = "".join(axis for axis in everything + "r" * (kind in ("fixed", "guided")) if axis not in said.free)
        return [{"type": letters}] * bool(letters)
    if not kind and set(said.free) & set(everything) and set(everything) - set(said.free):
        raise Refusal("this does not say what is held", replace(said, kind="roller"), replace(said, kind="guided"))
    return [{"type": kind}] * bool(kind)


def _held_by(roller: dict[str, Cell]) -> Cell:
    return "y" if roller == {"type": "roller"} else roller["type"]


def _slope(said: Support, scene: Scene) -> float:
    """Of the surface that a roller runs on, counter-clockwise from +x."""
    assert said.slope is not None
    degrees = scene.number(said.slope, "angle", units.ANGLE)
    if said.leans == "reaction":
        return float(scene.tables.forms.add(degrees, -90))
    if not said.leans:
        scene.tables.log.infer("A roller's angle is taken as the slope of the surface that it runs on.")
    return -degrees if said.leans == "left" else degrees


def _spring(said: Support, scene: Scene) -> dict[str, Cell]:
    """It holds y, unless it says otherwise. A moment per angle makes it rotational."""
    assert said.spring is not None
    held = said.held
    if (scene.declared.measure(said.spring) or units.NUMBER)[0] == 1:
        if held.strip("r"):
            raise Refusal("a moment per angle resists only rotation", replace(said, held="r"))
        held = "r"
    if not held and ((scene.coords.shape[1] == 1 and not scene.tables.said_beam) or said.free):
        raise Refusal("this spring has no direction", *(replace(said, held=axis, free="") for axis in "xy"))
    return {"type": held or "spring", "k": scene.in_heading_unit(said.spring, units.PER_LENGTH)}


def settlement(said: Settlement, scene: Scene) -> Iterator[Entry]:
    for joint in scene.joints_in(said.on):
        name = scene.joints.ids[joint]
        cells: dict[str, Cell] = {}
        for k in range(len(said.movements)):
            moved = _moved(said, k, joint, scene)
            if set(moved) & set(cells):
                raise Refusal("this gives two movements in one direction", remedy="give each joint its own row")
            cells |= moved
        yield Entry("settlements", {"node": name, **cells, **in_case(said.case)})
        if said.is_imposed and name not in scene.tables["supports"].text("node"):
            yield Entry("supports", {"node": name, "type": "".join(column.strip("u")[0] for column in cells)})


def _moved(said: Settlement, k: int, joint: int, scene: Scene) -> dict[str, Cell]:
    movement = said.movements[k]
    before = said.movements[:k]
    after = said.movements[k + 1 :]
    aim = Aim(
        movement.size,
        movement.way,
        scene,
        lambda size, way: replace(
            said,
            sinks=said.sinks and len(said.movements) > 1,
            movements=(*before, Movement(size, way, movement.is_rotation), *after),
        ),
    )
    if movement.is_rotation:
        return {"rz": aim.turning("rotation") * scene.number(movement.size, "rz", units.ANGLE)}
    length = scene.number(movement.size, "uy", units.LENGTH)
    direction = aim.vector()
    if direction is None and said.sinks and not movement.size.is_signed:
        direction = _along_support(joint, scene)
    if direction is None:
        aim.refuse_unaimed("movement")
    return components("u", scene.tables.forms.multiply(length, direction))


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
