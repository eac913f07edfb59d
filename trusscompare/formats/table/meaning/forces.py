"""A force or a couple, on joints or at a point of a member."""

from dataclasses import dataclass

import numpy as np

from ....model import Floats
from ....text import units
from ....text.words import quoted
from ...document.section import Cell
from ..phrases.clause import Clause, Part, refuse
from .directions import Size, signs_of, way_of
from .places import Places
from .scene import Line, Scene

KINDS = {units.FORCE: "F", units.MOMENT: "M", units.PER_LENGTH: "w"}
_DIMENSIONS = {name: dimension for dimension, name in KINDS.items()}


@dataclass
class Load:
    clause: Clause
    scene: Scene
    found: Places
    sizes: list[Size]
    kinds: list[str]

    def _add(self, section: str, cells: dict[str, Cell]) -> None:
        self.scene.tables[section].add(self.clause.place, cells | self.found.case)

    def _value(self, size: Size, kind: str) -> float:
        return self.scene.number(size.part, kind, _DIMENSIONS[kind], self.clause.place)

    def _components(self, prefix: str, vector: Floats, suffix: str = "") -> dict[str, Cell]:
        return {prefix + axis + suffix: float(part) for axis, part in zip("xyz", vector, strict=True) if part}

    def _couple(self, size: Size) -> float:
        turns = size.of("turn")
        if len(size.aims) > len(turns[:1]) or (turns and size.is_signed):
            refuse(
                "a couple has a size with no sign, and turns one way", f"... {size.part.text.lstrip('-−')} clockwise"
            )
        if not (turns or size.is_signed or size.part.label == "M" or size.part.text.startswith("+")):
            lines = (self.clause.with_(size.part, f"{size.part.typed} {way}") for way in ("clockwise", "anticlockwise"))
            refuse("this couple could turn either way", *lines)
        if turns and turns[0].text == "-":
            return -self._value(size, "M")
        return self._value(size, "M")

    def _are_components(self) -> bool:
        """`(3, -4) kN at C`"""
        bare = all(not size.aims and size.part.label in ("", "?") for size in self.sizes)
        return bare and len(self.sizes) == max(2, self.scene.coords.shape[1]) and set(self.kinds) == {"F"}

    def _vector(self, size: Size, kind: str, line: Line | None, joint: int = -1) -> Floats:
        """(3,): the load in global axes."""
        clause = self.clause
        scene = self.scene
        aim = next((part for part in size.of("aim")), None)
        if size.of("turn") and not size.of("value"):
            refuse(
                f"{quoted(size.part.typed)} is a force, which does not turn", clause.with_(size.of("turn")[0], "down")
            )
        if aim and aim.text == "toward" and joint >= 0 and self.found.target and len(size.aims) == 1:
            direction = scene.toward(joint, scene.joint(self.found.target.text))[0]
        elif aim:
            direction = self._by_member(size, aim, line)
        elif way := way_of(size, clause, scene):
            direction = way.vector
        elif self._are_components():
            direction = np.eye(3)[self.sizes.index(size)]
        else:
            direction = self._unsaid(size, kind, line)
        return scene.tables.forms.multiply(self._value(size, kind), direction)

    def _by_member(self, size: Size, aim: Part, line: Line | None) -> Floats:
        """Square to the member or along it, to the side that a word such as `down` picks."""
        signs = signs_of(size.of("sense"), self.clause, self.scene)
        if line is None or aim.text == "toward" or size.is_signed or self.scene.coords.shape[1] == 3:
            refuse(
                f"{quoted(aim.typed)} is in doubt here",
                self.clause.with_(aim, "down and to the right, 30° from vertical"),
            )
        if aim.text == "along":
            direction = line.axis
        else:
            direction = np.array([-line.axis[1], line.axis[0], 0])
        agreeing = np.sign(direction.round(9) * signs)[signs != 0]
        if abs(agreeing.sum()) != max(1, len(agreeing)):
            if abs(direction[1]) > 0.3:
                words = ("down", "up")
            else:
                words = ("right", "left")
            refuse(
                f"{quoted(aim.typed)} could be to either side",
                *(self.clause.with_(aim, f"{aim.typed}, {w}") for w in words),
            )
        return direction * agreeing[0]

    def _unsaid(self, size: Size, kind: str, line: Line | None) -> Floats:
        """A line load acts down unless the row says otherwise. Nothing else goes without saying."""
        part = size.part
        in_space = self.scene.coords.shape[1] == 3
        if kind == "w" and line and abs(line.axis[0]) > 0.1 and not in_space and not part.text.startswith("+"):
            return np.array([0, 1 if size.is_signed else -1, 0])
        unsigned = part.typed.lstrip("+-−– ")
        if in_space:
            words = [f"in {'+-'[size.is_signed]}{axis}" for axis in "xyz"]
        elif size.is_signed:
            words = ["down", "left"]
        else:
            words = ["down", "up", "right", "left"]
        refuse("this load has no direction", *(self.clause.with_(part, f"{unsigned} {word}") for word in words))

    def on_joints(self) -> None:
        if self.clause.of("spread", "peak"):
            refuse("this is about a line load, but names only joints", "AB 5 kN/m down")
        for joint in self.scene.joints_in(self.found.without_target(self.clause)):
            for size, kind in zip(self.sizes, self.kinds, strict=True):
                cells: dict[str, Cell] = {"node": self.scene.joints.ids[joint]}
                way = None
                if kind == "F" and size.of("value"):
                    way = way_of(size, self.clause, self.scene)
                if kind == "M":
                    cells["M"] = self._couple(size)
                elif way and way.degrees is not None and self.scene.coords.shape[1] == 2:
                    cells |= {"F": self._value(size, kind), "angle": way.degrees}
                else:
                    cells |= self._components("F", self._vector(size, kind, None, joint))
                self._add("loads", cells)

    def at_points(self) -> None:
        for line, places in self.found.along_lines(self.clause, self.scene, is_point=True):
            if not places:
                start = self.scene.joints.ids[line.joints[0]]
                unit = self.scene.length_unit
                lines = [self.clause.plus(f"at {line.stations[-1] / 2:g}{unit} from {start}")]
                if self.scene.dimension(self.sizes[0].part) is None:
                    lines.append(self.clause.with_(self.sizes[0].part, f"UDL {self.sizes[0].part.typed}"))
                refuse("a load on a member needs its place", *lines)
            if len(places) != len(self.sizes) and 1 not in (len(places), len(self.sizes)):
                refuse("these loads and places do not pair off", "AB 20 kN down at 2 m from A")
            for k in range(max(len(places), len(self.sizes))):
                self._at_point(
                    self.sizes[k % len(self.sizes)], self.kinds[k % len(self.sizes)], line, places[k % len(places)]
                )

    def _at_point(self, size: Size, kind: str, line: Line, place: float) -> None:
        k = max(0, int(np.searchsorted(line.stations, place * (1 - 1e-12))) - 1)
        cells: dict[str, Cell] = {"member": self.scene.members.ids[line.members[k]], "at": self._local(line, k, place)}
        if kind == "M":
            cells["M"] = self._couple(size)
        else:
            cells |= self._components("F", self._vector(size, kind, line))
        self._add("member loads", cells)

    def _local(self, line: Line, k: int, place: float) -> float:
        """From the first node of the line's member k, which may run against the line."""
        add = self.scene.tables.forms.add
        if self.scene.ends[line.members[k], 0] == line.joints[k]:
            return max(0.0, add(place, -line.stations[k]))
        return max(0.0, add(line.stations[k + 1], -place))
