"""Sorting a load's parts into its sizes, its directions, and where on its members it acts."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ....text import units
from ....text.words import quoted
from ...document.expression import parse
from ...document.section import Cell
from ...document.tokens import Unclear
from ..phrases.clause import Clause, Part, refuse
from .directions import SENSES
from .scene import Line, Scene

_ROUNDED = 5e-4  # of a length: a distance this little past the end is the length, rounded up
_PLACING = ("at", "from", "to", "between")


@dataclass
class Places:
    sizes: list[Part] = field(default_factory=list)
    aims: list[Part] = field(default_factory=list)
    distances: list[Part] = field(default_factory=list)
    origins: dict[Part, list[Part]] = field(default_factory=dict)  # of a distance: a joint, a side, or both
    target: Part | None = None  # as in "toward D"
    case: dict[str, Cell] = field(default_factory=dict)

    def without_target(self, clause: Clause) -> Clause:
        return replace(clause, parts=[part for part in clause.parts if part is not self.target])

    def each_has_place(self, clause: Clause) -> bool:
        """As in `3 kN/m at B, 6 kN/m at C`."""
        return sum(part.lead == "at" for part in clause.parts) == 2

    def along_lines(
        self, clause: Clause, scene: Scene, is_point: bool, as_one: bool = False
    ) -> Iterator[tuple[Line, list[float]]]:
        """Each member or line of members that the load is on, with the distances along it that the row gives."""
        used = [part for origin in self.origins.values() for part in origin]
        names = [part for part in clause.of("name") if part not in used]
        joints = [part for part in names if part.lead in _PLACING and scene.is_joint(part) and not part.second]
        subjects = [part for part in names if part not in joints]
        extents = [part for part in subjects if part.second and part.lead in _PLACING and len(subjects) > 1]
        subjects = [part for part in subjects if part not in extents]
        marks = [p for p in clause.parts if p in self.distances or p in joints or p in extents or p.text == "middle"]
        for line in self._lines(subjects, joints, clause, scene, as_one or bool(marks)):
            places = [place for mark in marks for place in self._places(mark, line, clause, scene, is_point)]
            yield line, places

    def _lines(
        self, subjects: list[Part], joints: list[Part], clause: Clause, scene: Scene, as_one: bool
    ) -> list[Line]:
        if subjects:
            return scene.lines(subjects, clause)
        if len(joints) == 2 and not self.distances:
            return [scene.line_between(*(scene.joint(part.text) for part in joints))]
        whole = scene.whole_beam()
        if clause.of("all") and not (whole and as_one):
            return [scene.line_of(member) for member in range(len(scene.ends))]
        if not whole:
            refuse(
                "this load names no member",
                clause.plus("on " + "-".join(scene.joints.ids[end] for end in scene.ends[0])),
            )
        return [whole]

    def _places(self, mark: Part, line: Line, clause: Clause, scene: Scene, is_point: bool) -> list[float]:
        length = line.stations[-1]
        if mark.kind == "place":
            return [scene.tables.forms.divide(length, 2.0)]
        if mark.kind == "name":
            if mark.text.isdigit() and not mark.noun and is_point:
                start = scene.joints.ids[line.joints[0]]
                readings = f"joint {mark.text}", f"{mark.text} from {start}"
                refuse(f"{mark.text} could be a joint or a distance", *(clause.with_(mark, text) for text in readings))
            return [_station(name, line, scene) for name in (mark.text, mark.second) if name]
        distance = scene.number(mark, "at", units.LENGTH, clause.place)
        origin, sense = self._origin(mark, line, clause, scene)
        place = scene.tables.forms.add(origin, sense * distance)
        if not -_ROUNDED * length <= place <= (1 + _ROUNDED) * length:
            ends = " to ".join(scene.joints.ids[line.joints[k]] for k in (0, -1))
            raise Unclear(
                f"{quoted(mark.typed)} is off the member: it is only {length:g} from {ends}; correct the distance"
            )
        place = float(np.clip(place, 0, length))
        is_extent = mark.lead == "on" or {"first", "last"} & set(clause.meanings("place"))
        if is_extent and not is_point and len(self.distances) == 1:
            if not (self.origins or clause.of("place")) and abs(distance - length) > _ROUNDED * length:
                lines = (clause.with_(mark, f"{mark.typed} from {scene.joints.ids[line.joints[k]]}") for k in (0, -1))
                refuse(f"{quoted(mark.typed)} could lie at either end", *lines)
            return [origin, place]
        return [place]

    def _origin(self, mark: Part, line: Line, clause: Clause, scene: Scene) -> tuple[float, int]:
        """Where a distance is measured from, and whether it runs with the line (+1) or against it."""
        parts = self.origins.get(mark) or next(reversed(self.origins.values()), [])
        sides = [
            float(line.axis[SENSES[part.text][0]]) * SENSES[part.text][1] for part in parts if part.kind == "sense"
        ]
        names = [part for part in parts if part.kind == "name"]
        length = line.stations[-1]
        if mark.label == "x":
            return _x_origin(mark, line, clause, scene)
        if sides and not sides[0]:
            refuse("the member does not run that way", clause.with_(parts[0], scene.joints.ids[line.joints[0]]))
        if not names:
            if sides:
                from_far_end = sides[0] > 0
            else:
                from_far_end = "last" in clause.meanings("place")
            return (length, -1) if from_far_end else (0.0, 1)
        origin = _station(names[0].text, line, scene)
        if sides:
            return origin, 1 if sides[0] > 0 else -1
        if 0 < origin < length:
            if line.axis[0]:
                words = ("right of", "left of")
            else:
                words = ("above", "below")
            lines = (clause.with_(mark, f"{mark.typed} {word} {names[0].text}").split(" from ")[0] for word in words)
            refuse(f"this could be on either side of {names[0].text}", *lines)
        return origin, -1 if origin else 1


def _x_origin(mark: Part, line: Line, clause: Clause, scene: Scene) -> tuple[float, int]:
    """`x = 3 m` is a coordinate. Where it could also be measured along the member, the row must say which."""
    start = float(scene.coords[line.joints[0], 0])
    distance = scene.number(mark, "at", units.LENGTH, clause.place)
    is_level = abs(line.axis[0]) == 1
    names_member = any(not scene.is_joint(part) or not part.lead for part in clause.of("name"))
    if not is_level or (names_member and (start or line.axis[0] < 0) and distance <= line.stations[-1]):
        first = scene.joints.ids[line.joints[0]]
        refuse("x could be a coordinate, or a distance along the member", f"... at {mark.typed} from {first}")
    return -start * line.axis[0], int(line.axis[0])


def _station(name: str, line: Line, scene: Scene) -> float:
    joint = scene.joint(name)
    if joint not in line.joints:
        on = " and ".join(scene.joints.ids[line.joints[k]] for k in (0, -1))
        raise Unclear(f"joint {name} is not on the member between {on}; measure from one of those")
    return line.stations[line.joints.index(joint)]


def take_case(clause: Clause) -> dict[str, Cell]:
    """`in case wind`, which is taken out of the clause."""
    for word in clause.of("case"):
        name = clause.after(word)
        if name is None or name.kind != "name":
            refuse("this case has no name", clause.with_(word, "case wind"))
        clause.parts = [part for part in clause.parts if part not in (word, name)]
        return {"case": name.text}
    return {}


def sort_out(clause: Clause, scene: Scene) -> Places:
    found = Places(case=take_case(clause))
    names = clause.of("name")
    on_one_joint = len(names) == 1 and scene.is_joint(names[0]) and names[0].lead in ("", "at", "on")
    if on_one_joint and names[0].text in scene.members:  # "2 10 kN down at 3" may be on member 2
        on_one_joint = len(clause.of("sense")) != 1
    for part in clause.parts:
        before = clause.before(part)
        if before and (origin := _origin_of(part, before, found, clause)) is not None:
            found.origins.setdefault(origin, []).append(part)
        elif part.kind == "name" and before and before.text == "toward":
            found.target = part
        elif part.kind in ("sense", "axis", "turn", "aim"):
            found.aims.append(part)
        elif part.kind == "value":
            dimension = scene.dimension(part)
            is_bare_angle = dimension is None and part.lead == "at" and on_one_joint and part.label in ("", "?")
            if dimension == units.ANGLE or part.label == "angle" or is_bare_angle:
                found.aims.append(part)
            elif dimension == units.LENGTH or (dimension is None and _is_distance(part, found, clause)):
                found.distances.append(part)
            else:
                found.sizes.append(part)
                _refuse_range(part, clause, scene)
    if not found.sizes and len(names) > 1 and names[-1].text.isdigit() and not names[-1].lead:  # as in "1 4 at 30°"
        names[-1].kind = "value"
        names[-1].value = parse(names[-1].tokens, ())
        found.sizes.append(names[-1])
    return found


def _origin_of(part: Part, before: Part, found: Places, clause: Clause) -> Part | None:
    """The distance that this part is the origin of: `2 m from A`, `2 m from the left`, `2 m to the right of A`."""
    following = clause.after(part)
    is_of_joint = following is not None and following.kind == "name" and following.lead in ("of", "")
    if before in found.distances:
        is_joint = part.kind == "name" and part.lead == "from" and not part.second
        is_side = part.kind == "sense" and (part.lead == "from" or is_of_joint)
        if is_joint or is_side:
            return before
        return None
    last = found.distances[-1] if found.distances else None
    if last and found.origins.get(last) == [before] and before.kind == "sense" and before.lead != "from":
        return last
    return None


def _is_distance(part: Part, found: Places, clause: Clause) -> bool:
    """For a value with no unit."""
    following = clause.after(part)
    if part.label not in ("", "?"):
        return part.label in ("x", "at", "start", "end")
    if part.lead in ("at", "on", "between"):
        return True
    if part.lead == "from":  # "from 1 to 3" is where a load lies, unless these are its only values
        is_range = following is not None and following.lead == "to"
        return is_range and any(other not in (part, following) for other in clause.of("value"))
    before = clause.before(part)
    ends_a_range = part.lead == "to" or part.after_comma
    return ends_a_range and before in found.distances and before is not None and before.lead in ("from", "between")


def _refuse_range(part: Part, clause: Clause, scene: Scene) -> None:
    """`3-6 kN/m` is more likely a load that varies than a subtraction."""
    assert part.value is not None
    is_per_length = any(scene.tables.suits(unit, units.PER_LENGTH) for unit in part.value.leaves("unit"))
    if part.value.tree[0] == "-" and (is_per_length or clause.of("spread")) and not part.value.leaves("name"):
        line = clause.with_(part, " to ".join(piece.strip() for piece in part.typed.replace("–", "-").rsplit("-", 1)))
        refuse(f"{quoted(part.typed)} could be a range or a subtraction", line, clause.with_(part, f"({part.typed})*1"))
