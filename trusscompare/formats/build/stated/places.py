"""A place in words, as a distance along a line of members."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....text import units
from ....text.words import quoted
from ...document.expression import parse_text
from ...document.tokens import Unclear
from ...grammar.statements import Place, Refusal, Statement
from ..member_loads import ROUNDED
from .directions import SENSES
from .scene import Line, Scene


def station(place: Place, line: Line, scene: Scene, is_named: bool, restated: Callable[[Place], Statement]) -> float:
    """From the line's start. `is_named` where the row names its members."""
    forms = scene.tables.forms
    length = line.stations[-1]
    first, last = scene.ends_of(line)
    if place.share:
        value = place.share
        distance = forms.multiply(length, scene.number(value, "share", units.NUMBER))
    elif place.distance:
        value = place.distance
        distance = scene.number(value, "at", units.LENGTH)
        if value.is_fraction and distance < 1 and not scene.tables.suits(scene.row.unit, units.LENGTH):
            as_length = replace(place, distance=parse_text(f"{distance:.6g}", ()))
            as_share = replace(place, distance=None, share=value)
            raise Refusal(
                f"{value.text} could be a share of the member, or a distance", *map(restated, (as_share, as_length))
            )
    else:
        return _of_joint(place.joint, line, scene)
    if place.side == "x":
        start = float(scene.coords[line.joints[0], 0])
        if abs(line.axis[0]) != 1 or (is_named and (start or line.axis[0] < 0) and distance <= length):
            places = [Place(value, joint=first)]
            if abs(line.axis[0]) == 1:
                places.append(Place(parse_text(f"{(distance - start) * line.axis[0]:.12g}", ()), joint=first))
            remedy = f"give distances, as in '{value.text} from {first}'"
            raise Refusal(
                "x could be a distance along the member, or a coordinate", *map(restated, places), remedy=remedy
            )
        origin, sense = -start * line.axis[0], int(line.axis[0])
    else:
        origin, sense = _origin(place, line, scene, restated)
    found = forms.add(origin, sense * distance)
    if not -ROUNDED * length <= found <= (1 + ROUNDED) * length:
        raise Unclear(
            f"{quoted(value.text)} is off the member, which runs {length:g} from {first} to {last}; correct it"
        )
    return float(np.clip(found, 0, length))


def _origin(place: Place, line: Line, scene: Scene, restated: Callable[[Place], Statement]) -> tuple[float, int]:
    """Where a distance is measured from, and whether it runs with the line (+1) or against it."""
    length = line.stations[-1]
    toward_end = place.side == "last"
    if place.side in SENSES:
        axis, sign = SENSES[place.side]
        if not line.axis[axis]:
            options = (restated(replace(place, joint=end, side="")) for end in scene.ends_of(line))
            raise Refusal("the member does not run that way", *options)
        toward_end = line.axis[axis] * sign > 0
    if not place.joint:
        return (length, -1) if toward_end else (0.0, 1)
    origin = _of_joint(place.joint, line, scene)
    if place.side and place.distance and (cosine := abs(line.axis[SENSES[place.side][0]])) < 1 - 1e-9:
        along = parse_text(f"{scene.number(place.distance, 'at', units.LENGTH) / cosine:.6g}", ())
        options = (restated(Place(distance, joint=place.joint)) for distance in (along, place.distance))
        remedy = "give the distance along the member, from one of its ends"
        raise Refusal("this member slopes, so the distance could be along it or not", *options, remedy=remedy)
    if place.side:
        return origin, 1 if toward_end else -1
    if 0 < origin < length:
        sides = ("right", "left") if line.axis[0] else ("up", "down")
        raise Refusal(
            f"this could be on either side of {place.joint}", *(restated(replace(place, side=side)) for side in sides)
        )
    return origin, -1 if origin else 1


def _of_joint(name: str, line: Line, scene: Scene) -> float:
    joint = scene.joint(name)
    if joint not in line.joints:
        raise Unclear(
            f"joint {name} is not on the member between {' and '.join(scene.ends_of(line))}; measure from one of those"
        )
    return line.stations[line.joints.index(joint)]


def local(line: Line, k: int, place: float, scene: Scene) -> float:
    """From the first node of the line's member k, which may run against the line."""
    add = scene.tables.forms.add
    if scene.ends[line.members[k], 0] == line.joints[k]:
        return max(0.0, add(place, -line.stations[k]))
    return max(0.0, add(line.stations[k + 1], -place))
