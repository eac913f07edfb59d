"""The cells of forces, couples and masses, and of loads along members."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ....model import Floats
from ....text import units
from ....text.notation import number
from ...document.section import Cell
from ...grammar.statements import LineLoad, Load, Place, Ref, Refusal, Way
from ..member_loads import ROUNDED
from .directions import Aim
from .places import local, station
from .scene import Entry, Line, Scene, components, in_case


def load(said: Load, scene: Scene) -> Iterator[Entry]:
    aim = Aim(said.size, said.way, scene, lambda size, way: replace(said, size=size, way=way))
    if said.place is None:
        for joint in scene.joints_in(said.on):
            cells = _point_load(said, replace(aim, joint=joint))
            yield Entry("loads", {"node": scene.joints.ids[joint], **cells, **in_case(said.case)})
        return
    for line in _lines(said, scene):
        place = station(said.place, line, scene, bool(said.on), lambda other: replace(said, place=other))
        k = max(0, int(np.searchsorted(line.stations, place * (1 - 1e-12))) - 1)
        where: dict[str, Cell] = {"member": scene.members.ids[line.members[k]], "at": local(line, k, place, scene)}
        yield Entry("member loads", where | _point_load(said, replace(aim, line=line)) | in_case(said.case))


def _lines(said: Load | LineLoad, scene: Scene) -> list[Line]:
    if said.on:
        return scene.lines(said.on, said)
    if whole := scene.whole_beam():
        return [whole]
    first = Ref("between", *(scene.joints.ids[end] for end in scene.ends[0]))
    raise Refusal(
        "this load names no member", replace(said, on=(first,)), replace(said, on=(Ref("all"),)), remedy="name one"
    )


def _point_load(said: Load, aim: Aim) -> dict[str, Cell]:
    scene = aim.scene
    if said.kind == "couple":
        return {"M": aim.turning("couple") * scene.number(said.size, "M", units.MOMENT)}
    size = scene.number(said.size, "F", units.FORCE)
    if said.kind == "mass":
        down = "-z" if scene.in_space else "down"
        if said.way not in (Way(), Way(("down",)), Way(("-y",)), Way(("-z",))) or said.size.is_negative:
            aim.refuse("a mass has only its weight, which acts down", Way((down,)))
        aim = replace(aim, way=said.way if said.way.senses not in ((), ("down",)) else Way((down,)))
        scene.tables.log.infer(
            f"A mass acts as its weight, with g = 9.80665 m/s²{', in -z' * (aim.way == Way(('-z',)))}."
        )
    if aim.way.angle and aim.line is None and scene.coords.shape[1] == 2:
        return {"F": size, "angle": aim.degrees()}
    direction = aim.vector()
    if direction is None:
        aim.refuse_unaimed("load")
    return components("F", scene.tables.forms.multiply(size, direction))


def line_load(said: LineLoad, scene: Scene) -> Iterator[Entry]:
    forms = scene.tables.forms
    lines = _lines(said, scene)
    is_each = said.on[:1] and said.on[0].kind == "all" and not said.is_total
    if (said.is_total or said.last) and len(lines) > 1 and not is_each:
        remedy = "give each its own row, or name a line of them by its two ends"
        raise Refusal("this load could be for each member, or for them all together", remedy=remedy)
    for line in lines:
        start, end = _reach(said, line, scene)
        first = _intensity(
            said, Aim(said.size, said.way, scene, lambda size, way: replace(said, size=size, way=way), line)
        )
        last = first
        if said.last:
            way = said.way if said.last_way == Way() else said.last_way
            last = _intensity(
                said, Aim(said.last, way, scene, lambda size, way: replace(said, last=size, last_way=way), line)
            )
            if way == Way() and said.size.is_negative != said.last.is_negative and first.any() and last.any():
                raise Refusal(
                    "this load changes its sense",
                    remedy="give each end its direction, as in '3 kN/m down at A to 2 kN/m up at B'",
                )
        if said.is_total:
            first = last = forms.divide(first, abs(forms.add(end, -start)))
        share = _projected(said, line, first if first.any() else last)
        if share != 1:
            _explain_projection(said, line, share, scene)
        for cells in _spread(line, start, end, forms.multiply(share, first), forms.multiply(share, last), scene):
            yield Entry("member loads", cells | in_case(said.case))


def _reach(said: LineLoad, line: Line, scene: Scene) -> tuple[float, float]:
    length = line.stations[-1]
    start = 0.0
    end = length
    distances = [place for place in (said.start, said.end) if place and place.distance and not place.joint]
    if said.per and distances and np.abs(line.axis).max() < 1:
        remedy = f"give them along the member, as in '2 m from {scene.ends_of(line)[0]}'"
        raise Refusal("this member slopes, so the distances could be along it or on plan", remedy=remedy)
    if said.length and abs(scene.number(said.length, "at", units.LENGTH) - length) > ROUNDED * length:
        whole = replace(said, length=None)
        options = replace(whole, end=Place(said.length)), replace(whole, start=Place(said.length, side="last"))
        raise Refusal(f"{said.length.text} could lie at either end", *options, remedy="correct the length")
    if said.start:
        start = station(said.start, line, scene, bool(said.on), lambda place: replace(said, start=place))
    if said.end:
        end = station(said.end, line, scene, bool(said.on), lambda place: replace(said, end=place))
    is_from_joint = said.start is not None and said.start.is_joint
    if said.start and is_from_joint and not said.end:
        if 0 < start < length:
            raise Refusal(
                f"{said.start.joint} is no end of this line of members",
                remedy="give the load's size at each of its ends",
            )
        end = 0.0 if start else length
    if said.start and said.end and is_from_joint and start and said.end == Place(said.end.distance):
        origins = (scene.ends_of(line)[0], said.start.joint)
        measured = (replace(said, end=replace(said.end, joint=joint)) for joint in origins)
        raise Refusal("this distance could be measured from either joint", *measured)
    if start == end:
        raise Refusal("this load ends where it starts", remedy="correct one of its ends")
    return start, end


def _intensity(said: LineLoad, aim: Aim) -> Floats:
    """(3,). A load along a member acts down unless the row says otherwise, and with no upright member."""
    scene = aim.scene
    assert aim.line is not None
    size = scene.number(aim.size, *(("F", units.FORCE) if said.is_total else ("w", units.PER_LENGTH)))
    direction = aim.vector()
    if direction is None:
        if abs(aim.line.axis[0]) <= 0.1 or scene.in_space or aim.size.text.startswith("+"):
            aim.refuse_unaimed("load")
        direction = np.array([0, 1 if aim.size.is_negative else -1, 0])
    return scene.tables.forms.multiply(size, direction)


def _projected(said: LineLoad, line: Line, intensity: Floats) -> float:
    """The length that the load is given per, for each unit of the member's own."""
    if not said.per or said.is_total:
        return 1.0
    if said.per == "horizontal" or (said.per == "projected" and not intensity[0]):
        share = abs(line.axis[0])
    elif said.per == "vertical" or (said.per == "projected" and not intensity[1]):
        share = abs(line.axis[1])
    else:
        share = 0
    if not share or line.axis[2]:
        options = (replace(said, per=per) for per in ("horizontal", "vertical", "") if per != said.per)
        raise Refusal("this load has no such projection on its member", *options)
    return share


def _explain_projection(said: LineLoad, line: Line, share: float, scene: Scene) -> None:
    """Everything that follows shows the load for each unit of the member's own length."""
    first, last = scene.ends_of(line)
    length = line.stations[-1]
    scene.tables.log.note(
        f"The load {said.size.text} from {first} to {last} is given per {said.per} length. That length is "
        f"{number(share * length)} of the member's {number(length)}, so along the member it is "
        f"{number(share)} times as much, which is how it is shown and worked."
    )


def _spread(
    line: Line, start: float, end: float, first: Floats, last: Floats, scene: Scene
) -> Iterator[dict[str, Cell]]:
    """A row for each member that the load reaches."""
    forms = scene.tables.forms

    def intensity(place: float) -> Floats:
        if place == end:
            return last
        along = forms.divide(forms.add(place, -start), forms.add(end, -start))
        return forms.add(first, forms.multiply(along, forms.add(last, -first)))

    for k, (near, far) in enumerate(pairwise(line.stations)):
        reached = [max(near, min(start, end)), min(far, max(start, end))]
        if reached[1] - reached[0] <= 1e-9 * line.stations[-1]:
            continue
        low, high = sorted(reached, key=lambda place: local(line, k, place, scene))
        cells: dict[str, Cell] = {"member": scene.members.ids[line.members[k]], **components("w", intensity(low))}
        if (first != last).any():
            cells |= {
                f"w{axis}2": float(part)
                for axis, part in zip("xyz", intensity(high), strict=True)
                if part or f"w{axis}" in cells
            }
        if reached != [near, far]:
            cells |= {"start": local(line, k, low, scene), "end": local(line, k, high, scene)}
        yield cells
