"""A unit that only a cell's format, a title or a comment shows must be the one that the numbers are read in."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ....model import Model
from ....text import units
from ...reading.log import Log


class UnreadUnit(NamedTuple):
    place: int
    unit: str
    doubt: str  # the refusal, with {} for the unit that the numbers are read in
    read_in: str = ""  # where that is not the model's own
    is_format: bool = False  # a title describes a model that has no units, where formats may not agree with each other


def check_unread_units(found: Iterable[UnreadUnit], model: Model, log: Log) -> None:
    converter = units.Converter(model.units)
    if model.degree:
        converter.factor(model.degree, units.TEMPERATURE, "")  # the first scale that it meets serves for all
    plain = "with no unit"
    if model.units:
        plain = f"in the units {model.units.length} and {model.units.force}"
    for unread in found:
        if (model.units or unread.is_format) and not _is_read_in(unread, converter):
            log.error(unread.place, unread.doubt.replace("{}", unread.read_in or plain))
    log.check()


def _is_read_in(unread: UnreadUnit, converter: units.Converter) -> bool:
    shown = units.parse(unread.unit)
    assert shown
    read_in = unread.read_in
    if not read_in and shown.dimension == units.ANGLE:
        read_in = "deg"
    try:
        size = converter.factor(read_in, shown.dimension, "") if read_in else 1
        return math.isclose(converter.factor(unread.unit, shown.dimension, ""), size)
    except units.UnitError:  # it is of another kind, or the model has no units
        return False
