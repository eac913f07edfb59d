"""Which phrases say which way each size points."""

from ...text import units
from ..document.expression import parse_text
from .parser import Phrase
from .slots import Amount, Slots, Stray
from .statements import Value, Way
from .subjects import joint_named, noun_of

_AIMS = ("sense", "axis", "turn", "aim", "toward", "slope", "triangle")


def aims_of(sizes: list[Amount], angles: list[Amount], slots: Slots) -> list[list[Phrase]]:
    """For each size. Directions follow their sizes, unless the row has one before its first size."""
    aims = sorted([*slots.of(*_AIMS), *(angle.phrase for angle in angles)], key=lambda phrase: phrase.start)
    aims_lead = bool(aims) and len(sizes) > 1 and aims[0].start < sizes[0].phrase.start
    found: list[list[Phrase]] = [[] for _ in sizes]
    for aim in aims:
        earlier = sum(size.phrase.start < aim.start for size in sizes)
        found[min(earlier, len(found) - 1) if aims_lead else max(earlier - 1, 0)].append(aim)
    return found


def way_of(aims: list[Phrase], axis: str, slots: Slots) -> Way:
    """`axis` is that of a label such as Fx. What does not fit is left over."""
    own = slots.part(aims)
    angle = own.one("amount", "labelled", where=lambda phrase: phrase.lead in ("", "at", "of", "on"))
    reference = None
    if angle:
        slots.take("surface", where=lambda phrase: phrase.meaning() == "sloping" and len(phrase.items) == 1)
        reference = own.one("axis", where=lambda phrase: phrase.start > angle.start or phrase.lead)
    for sense in own.of("sense"):  # "the left span" is a place
        if (following := slots.after(sense)) and not following.lead and noun_of(following) in ("member", "members"):
            raise slots.stray(sense, "is no direction here; name the member alone")
    senses = [phrase.meaning() for phrase in own.take("sense")]
    is_along = own.take("axis", where=lambda phrase: phrase.lead in ("", "in", "along", "on", "to"))
    senses += [phrase.meaning("SIGNED") for phrase in is_along if phrase.of("SIGNED")]
    axes = {phrase.meaning("AXIS", "AXES") for phrase in is_along if not phrase.of("SIGNED")} | {axis} - {""}
    if len(axes) > 1 or axes - {"x", "y", "z", "horizontal", "vertical"}:
        raise Stray("this does not give one direction")
    turn = own.one("turn")
    aim = own.one("aim", where=lambda phrase: not phrase.of("SURFACE"))
    toward = own.one("toward")
    slope = _slope(own)
    own.finish()
    if (angle and angle.inner) or sum(map(bool, (angle, aim, toward, slope))) > 1:
        raise slots.stray(aims[-1], "is a second direction")
    return Way(
        senses=tuple(dict.fromkeys(senses)),
        axis=max(axes, default=""),
        angle=angle.value if angle else None,
        reference=reference.meaning("AXIS", "SIGNED", "AXES") if reference else "",
        turn=turn.meaning() if turn else "",
        slope=slope,
        aim=(aim.meaning() or "along") if aim else "",
        toward=joint_named(toward.names[0], slots) if toward else "",
    )


def _slope(own: Slots) -> tuple[Value, Value] | None:
    """Rise and run, from `slope 3/4` or `3 vertical to 4 horizontal`."""
    if ratio := own.one(
        "slope", where=lambda phrase: phrase.value.is_fraction and phrase.meaning("SURFACE") != "level"
    ):
        _, rise, run = ratio.value.tree
        return parse_text(rise[1], (), units.NUMBER), parse_text(run[1], (), units.NUMBER)
    for triangle in own.of("triangle")[:1]:
        values = [item.value for item in triangle.items if item.value]
        sides = dict(zip((item.meaning for item in triangle.of("AXIS")), values, strict=True))
        if set(sides) == {"vertical", "horizontal"}:
            own.one("triangle")
            return sides["vertical"], sides["horizontal"]
    return None
