"""A direction in words, as a vector."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from ....model import Floats
from ....text import units
from ...document.expression import parse_text, unsigned, with_unit
from ...grammar.statements import Refusal, Statement, Value, Way
from ..structure import turn
from .scene import Line, Scene

SENSES = {"down": (1, -1), "up": (1, 1), "right": (0, 1), "left": (0, -1)}
_WORDS = list(SENSES)
SENSES |= {sign + axis: (k, int(f"{sign}1")) for k, axis in enumerate("xyz") for sign in "-+"}
_AXES = {"x": 0, "y": 1, "z": 2, "horizontal": 0, "vertical": 1}
_POLAR = {"x": 0, "+x": 0, "+y": 90, "-x": 180, "-y": 270}
_QUADRANTS = [(first, second) for first in ("down", "up") for second in ("right", "left")]


@dataclass
class Aim:
    """A size and its direction. `restated` gives the statement with another size and direction in their place."""

    size: Value
    way: Way
    scene: Scene
    restated: Callable[[Value, Way], Statement]
    line: Line | None = None  # that the load is on
    joint: int = -1  # or else

    def refuse(self, cause: str, *ways: Way) -> NoReturn:
        options = (self.restated(unsigned(self.size), way) for way in ways)
        raise Refusal(cause, *options, remedy="give its direction once, in words such as 'down' or 'in -z'")

    def refuse_unaimed(self, noun: str) -> NoReturn:
        senses = list(SENSES)[4:] if self.scene.in_space else _WORDS
        if self.size.is_negative:
            senses = [sense for sense in senses if SENSES[sense][1] < 0]
        self.refuse(f"this {noun} has no direction", *(Way((sense,)) for sense in senses))

    def signs(self) -> Floats:
        """(3,): +1, -1 or 0 along each axis."""
        signs = np.zeros(3)
        for sense in self.way.senses:
            axis, sign = SENSES[sense]
            if self.scene.in_space and sense in _WORDS:
                ways = (Way((f"{'+-'[sign < 0]}{name}",)) for name in ("zy" if axis else "xy"))
                self.refuse(f"in space '{sense}' could be along any axis", *ways)
            if signs[axis] == -sign:
                self.refuse("this points both ways", *(replace(self.way, senses=(one,)) for one in self.way.senses))
            signs[axis] = sign
        if signs.any() and self.size.is_negative:
            opposite = tuple(
                other
                for s in self.way.senses
                for other in SENSES
                if SENSES[other] == (SENSES[s][0], -SENSES[s][1]) and (other in _WORDS) == (s in _WORDS)
            )
            self.refuse(
                "a minus sign may repeat the word for the direction, or reverse it",
                *(replace(self.way, senses=senses, axis="") for senses in (self.way.senses, opposite)),
            )
        return signs

    def vector(self) -> Floats | None:
        """(3,), of length 1. None where no direction is given."""
        way = self.way
        signs = self.signs()
        if way.angle:
            degrees = np.array([self.degrees()])
            cos, sin = turn(degrees)
            self.scene.tables.forms.note_ratios(degrees, cos, sin)
            return np.array([cos[0], sin[0], 0])
        if way.turn:
            self.refuse("a force does not turn", replace(way, turn=""))
        if way.slope:
            return self._on_slope(signs)
        if way.toward:
            if self.joint < 0 or way != Way(toward=way.toward) or self.scene.joint(way.toward) == self.joint:
                self.refuse("only a force on another joint can point toward a joint, and it needs no other direction")
            return self.scene.toward(self.joint, self.scene.joint(way.toward))[0]
        if way.aim:
            return self._by_member(signs)
        if np.count_nonzero(signs) > 1:
            raise Refusal(
                "a sloping direction needs its angle", remedy="add it, as in '30° from horizontal' or 'slope 3/4'"
            )
        if not way.axis:
            return signs if signs.any() else None
        along = np.eye(3)[_AXES[way.axis]]
        if (np.abs(signs) == along).all():
            return signs
        is_word = len(way.axis) > 1
        if signs.any():
            self.refuse(f"'{way.axis}' and '{way.senses[0]}' are two directions")
        if is_word and (self.scene.in_space or not self.size.is_signed):
            senses = [sense for sense in SENSES if SENSES[sense][0] == _AXES[way.axis]]
            self.refuse(
                "this could be either way along its axis",
                *(Way((sense,)) for sense in senses[: 4 if self.scene.in_space else 2]),
            )
        return along

    def _on_slope(self, signs: Floats) -> Floats:
        assert self.way.slope is not None
        if not signs[:2].all() or self.scene.in_space or self.way.axis:
            ways = (replace(self.way, senses=both, axis="") for both in _QUADRANTS if set(both) >= set(self.way.senses))
            self.refuse("a slope needs both its senses, and lies in the plane", *ways)
        rise, run = (self.scene.number(side, "slope", units.NUMBER) for side in self.way.slope)
        if min(rise, run) <= 0:
            self.refuse("the sides of a slope must be above zero")
        sides = np.array([[run, rise, 0]]) * signs
        return self.scene.tables.forms.unit_vectors(sides, np.linalg.norm(sides, axis=1))[0]

    def _by_member(self, signs: Floats) -> Floats:
        """Square to the member or along it, to the side that a word such as `down` picks."""
        if self.line is None or self.size.is_negative or self.scene.in_space or self.way.axis:
            self.refuse("only a load on a member in the plane can be square to it, or along it")
        x, y, _ = self.line.axis
        direction = np.array([x, y, 0] if self.way.aim == "along" else [-y, x, 0])
        agreeing = np.sign(direction.round(9) * signs)[signs != 0]
        if abs(agreeing.sum()) != max(1, len(agreeing)):
            senses = ("down", "up") if abs(direction[1]) > 0.3 else ("right", "left")
            self.refuse("this could act to either side", *(Way((sense,), aim=self.way.aim) for sense in senses))
        return direction * agreeing[0]

    def degrees(self) -> float:
        """From +x, counter-clockwise, of a direction that has an angle."""
        way = self.way
        assert way.angle is not None
        if self.scene.in_space or way.axis:
            raise Refusal(
                "an angle gives a direction only in the plane, and alone",
                remedy="give components, as in '10i + 60j + 20k kN'",
            )
        if way.angle.is_fraction:
            rise, run = (parse_text(number, ()) for number in way.angle.leaves("number"))
            slopes = (Way(both, slope=(rise, run)) for both in _QUADRANTS if set(both) >= set(way.senses))
            self.refuse(
                f"{way.angle.text} could be a slope, or degrees", *slopes, replace(way, angle=with_unit(way.angle, "°"))
            )
        degrees = self.scene.number(way.angle, "angle", units.ANGLE)
        signs = self.signs()[:2]
        if signs.any():
            return self._in_quadrant(degrees, signs)
        is_plain = way.reference in ("", "x", "+x") or (way.turn and way.reference in _POLAR)
        if not is_plain:
            reference = "vertical" if way.reference[-1] in "yz" or way.reference == "vertical" else "horizontal"
            ways = (Way(both, angle=way.angle, reference=reference) for both in _QUADRANTS)
            self.refuse(f"{way.angle.text} from {way.reference} leaves four directions open", *ways)
        if not (way.reference or way.turn):
            self.scene.tables.log.infer("A load's angle is taken from +x, counter-clockwise.")
        turned = -degrees if way.turn == "-" else degrees
        return float(self.scene.tables.forms.add(_POLAR.get(way.reference, 0), turned))

    def _in_quadrant(self, degrees: float, signs: Floats) -> float:
        """An angle beside words such as `down and to the left`."""
        way = self.way
        assert way.angle is not None
        if way.reference[:1] in ("+", "-") and way.reference[1] != "z":  # as in "30° below +x"
            axis, sign = SENSES[way.reference]
            signs[axis] = signs[axis] or sign
        references = [way.reference] if way.reference else ["horizontal", "vertical"]
        is_own_quadrant = (np.sign(np.ravel(turn(np.array([degrees])))) == signs).all()
        if not way.reference and not way.turn and is_own_quadrant and not 0 < degrees < 90:
            return degrees
        if not signs.all() or way.turn or way.reference[-1:] in ("z", "r"):
            quadrants = (both for both in _QUADRANTS if set(both) >= set(way.senses))
            ways = (Way(both, angle=way.angle, reference=reference) for both in quadrants for reference in references)
            self.refuse(
                "a sloping direction needs both its senses, and the axis that its angle is measured from", *ways
            )
        if not (way.reference or degrees == 45 or is_own_quadrant) or not 0 <= degrees <= 90:
            ways = (replace(way, reference=reference) for reference in ("horizontal", "vertical"))
            self.refuse(f"{way.angle.text} could be measured from either axis, and must be from 0 to 90°", *ways)
        forms = self.scene.tables.forms
        from_x = forms.add(90, -degrees) if way.reference in ("y", "+y", "-y", "vertical") else degrees
        return float(forms.add(0 if signs[0] > 0 else 180, signs[0] * signs[1] * from_x))

    def turning(self, noun: str) -> int:
        """+1 or -1, of a couple or a rotation."""
        way = self.way
        is_own_sign = way == Way(axis="z") or (way == Way() and self.size.is_signed)
        if is_own_sign:
            return 1
        if way != Way(turn=way.turn) or not way.turn or self.size.is_negative:
            self.refuse(f"this {noun} needs one sense of turning", Way(turn="-"), Way(turn="+"))
        return int(f"{way.turn}1")
