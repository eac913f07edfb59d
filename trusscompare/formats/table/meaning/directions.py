"""Which way a force or a movement points: `down`, `in +z`, `at 240°`, `down and left, 30° from vertical`."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ....model import Floats
from ....text import units
from ....text.words import quoted
from ...build.structure import turn
from ..phrases.clause import Clause, Part, refuse
from .scene import Scene

SENSES = {"right": (0, 1), "left": (0, -1), "up": (1, 1), "down": (1, -1)}
SENSES |= {sign + axis: (k, int(f"{sign}1")) for k, axis in enumerate("xyz") for sign in "+-"}
_POLAR = {"x": 0, "+x": 0, "+y": 90, "y": 90, "-x": 180, "-y": 270}


@dataclass
class Size:
    """A value, with the parts that say which way it points."""

    part: Part
    aims: list[Part] = field(default_factory=list)

    def of(self, kind: str) -> list[Part]:
        return [aim for aim in self.aims if aim.kind == kind]

    @property
    def is_signed(self) -> bool:
        return self.part.text.lstrip("(").startswith(("-", "−", "–"))


class Way(NamedTuple):
    vector: Floats  # (3,), of length 1
    degrees: float | None = None  # from +x, where it was given by an angle


def with_aims(sizes: list[Part], aims: list[Part], clause: Clause) -> list[Size]:
    """Directions follow their sizes, unless the row has one before its first size."""
    found = [Size(part) for part in sizes]
    places = [clause.parts.index(part) for part in sizes]
    aims_lead = bool(aims) and len(sizes) > 1 and clause.parts.index(aims[0]) < places[0]
    for aim in aims:
        earlier = sum(place < clause.parts.index(aim) for place in places)
        if aims_lead:
            its_size = min(earlier, len(found) - 1)
        else:
            its_size = max(earlier - 1, 0)
        found[its_size].aims.append(aim)
    return found


def signs_of(senses: list[Part], clause: Clause, scene: Scene) -> Floats:
    """(3,): +1, -1 or 0 along each axis."""
    signs = np.zeros(3)
    for part in senses:
        axis, sign = SENSES[part.text]
        if scene.coords.shape[1] == 3 and part.text.isalpha():
            lines = [clause.with_(part, f"in {'+-'[sign < 0]}{name}") for name in ("zy" if axis else "xy")]
            refuse(f"in space {quoted(part.typed)} could be along any axis", *lines)
        if part.lead == "from" or signs[axis] == -sign:
            refuse(
                f"{quoted(part.typed)} is in doubt here",
                *(f"... {word}" for word in SENSES if SENSES[word][0] == axis and word.isalpha()),
            )
        signs[axis] = sign
    return signs


def way_of(size: Size, clause: Clause, scene: Scene) -> Way | None:
    """None where the row does not say."""
    label = size.part.label
    if label[-1:] in ("x", "y", "z") and len(label) == 2:
        along = np.eye(3)["xyz".index(label[-1])]
        signs = signs_of(size.of("sense"), clause, scene)
        if signs.any() and (np.abs(signs) != along).any() or size.of("value"):
            refuse(f"{label} has its own direction", clause.with_(size.aims[0], ""))
        return Way(signs if signs.any() else along)
    if size.of("sense") and size.is_signed:
        line = clause.with_(size.part, size.part.text.lstrip("-−– "))
        refuse("this needs a size with no sign, since its direction is given in a word", line)
    if size.of("value"):
        return _at_angle(size, clause, scene)
    signs = signs_of(size.of("sense"), clause, scene)
    axes = size.of("axis")
    if np.count_nonzero(signs) > 1 or len({part.text for part in axes}) > 1:
        refuse("a sloping direction needs its angle", clause.plus(", 30° from horizontal"))
    if not axes:
        return Way(signs) if signs.any() else None
    along = np.eye(4)["xyzr".index(axes[0].text), :3]
    if signs.any() and (np.abs(signs) == along).all():
        return Way(signs)
    is_clear = len(axes[0].typed) == 1 or size.is_signed or size.part.text.startswith("+")
    if signs.any() or not along.any() or not is_clear or (scene.coords.shape[1] == 3 and len(axes[0].typed) > 1):
        if axes[0].text == "x":
            words = ("right", "left")
        else:
            words = ("down", "up")
        refuse(f"{quoted(axes[0].typed)} could be either way", *(clause.with_(axes[0], word) for word in words))
    return Way(along)


def _at_angle(size: Size, clause: Clause, scene: Scene) -> Way:
    angle, *others = size.of("value")
    if others or scene.coords.shape[1] == 3:
        refuse("only one angle can be given, and only in the plane", "A  10i + 60j + 20k kN")
    degrees = scene.number(angle, "angle", units.ANGLE, clause.place)
    later = size.aims[size.aims.index(angle) + 1 :]
    references = [part for part in later if part.kind == "axis" or (part.kind == "sense" and part.text in _POLAR)][:1]
    references = references or [part for part in size.of("axis") if part.lead]
    signs = signs_of([part for part in size.of("sense") if part not in references], clause, scene)[:2]
    if references and references[0].kind == "sense" and signs.any():  # as in "30° below +x"
        axis, sign = SENSES[references[0].text]
        signs[axis] = signs[axis] or sign
    if signs.any():
        degrees = _in_quadrant(degrees, signs, references, angle, clause, scene)
    else:
        degrees = _polar(degrees, references, size.of("turn"), angle, clause, scene)
    cos, sin = turn(np.array([degrees]))
    scene.tables.forms.note_ratios(np.array([degrees]), cos, sin)
    return Way(np.array([cos[0], sin[0], 0]), degrees)


def _polar(
    degrees: float, references: list[Part], turns: list[Part], angle: Part, clause: Clause, scene: Scene
) -> float:
    """An angle with no word for the force's sense."""
    reference = references[0] if references else None
    is_x = reference is None or (reference.text in ("x", "+x") and len(reference.typed.split()[-1]) < 3)
    if reference and (reference.text not in _POLAR or not (is_x or (turns and reference.text != "y"))):
        lines = (clause.plus(f", {words}") for words in ("down and to the right", "up and to the left"))
        refuse(f"{angle.typed} from {reference.typed} leaves four directions open", *lines)
    if not reference and not turns:
        scene.tables.log.infer("A load's angle is taken from +x, counter-clockwise.")
    if turns and turns[0].text == "-":
        turned = -degrees
    else:
        turned = degrees
    return float(scene.tables.forms.add(_POLAR[reference.text] if reference else 0, turned))


def _in_quadrant(
    degrees: float, signs: Floats, references: list[Part], angle: Part, clause: Clause, scene: Scene
) -> float:
    """An angle beside words such as `down and to the left`."""
    if not signs.all():
        if signs[1]:
            words = ("to the right", "to the left")
        else:
            words = ("down", "up")
        lines = (clause.plus(f"{'' if references else 'from horizontal'}, {word}") for word in words)
        refuse("a sloping direction needs both its senses", *lines)
    if not references and (np.sign(np.ravel(turn(np.array([degrees])))) == signs).all():
        return degrees
    if (not references and degrees != 45) or not 0 <= degrees <= 90:
        lines = (clause.with_(angle, f"{abs(degrees) % 90:g}° from {axis}") for axis in ("horizontal", "vertical"))
        refuse(f"{angle.typed} could be measured from either axis", *lines)
    forms = scene.tables.forms
    if references and references[0].text[-1] == "y":
        from_x = forms.add(90, -degrees)
    else:
        from_x = degrees
    horizontal = 0 if signs[0] > 0 else 180
    return float(forms.add(horizontal, signs[0] * signs[1] * from_x))
