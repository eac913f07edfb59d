"""With no `units:` line, the first units named for coordinates and for loads become the model's."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ...model import Units
from ...text import units
from ..document.expression import Expression
from ..document.keywords import Keywords
from ..reading.log import Log

_SEARCHED = 10_000  # values


def infer_units(lengths: Iterable[str], forces: Iterable[str], log: Log) -> Units | None:
    """From the units that are named in each kind of row."""
    length = next(filter(None, (units.named_in(text, units.LENGTH) for text in lengths)), None)
    force = next(filter(None, (units.named_in(text, units.FORCE) for text in forces)), None)
    if length and force:
        log.infer(f"There is no units line, so results and plain numbers are in {length} and {force}, as first named.")
        return Units(length, force)
    if length or force:
        imperial = length in ("in", "ft", "yd") or force in ("lbf", "kip")
        usual_length, usual_force = ("ft", "kip") if imperial else ("m", "kN")
        line = f"units: {length or usual_length} {force or usual_force}"
        lacking = "loads name no unit of force" if length else "coordinates name no unit"
        log.fail(0, f"the {lacking}, and there is no units line; add a line such as '{line}'")
    return None


def units_named(values: Iterable[Expression], keywords: Keywords) -> Iterator[str]:
    """In these values, and in the parameters that they use."""
    waiting = list(islice(values, _SEARCHED))[::-1]
    followed: set[str] = set()
    while waiting:
        value = waiting.pop()
        yield from [*value.leaves("unit"), value.unit]
        for name in sorted(set(value.leaves("name")) & keywords.parameters.keys() - followed):
            followed.add(name)
            waiting.append(keywords.parameters[name].expression(keywords, None))
