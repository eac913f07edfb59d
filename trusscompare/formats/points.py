"""A point of a member, as it is named in an option: `AB:2`, `AB:1.5 ft`, `AB:L/3`, `AB:50%` or `AB:mid`."""

from dataclasses import replace
from fractions import Fraction

from ..model import InputError, Model, Point
from ..text import units
from ..text.ids import member_named, splits
from ..text.notation import measured
from ..text.words import quoted, suggestion
from .build.evaluate import Scope
from .build.quantity import Quantity, plain
from .document.expression import QuantityError, parse_text
from .reading.log import Log
from .reading.numbers import Numbers

_MIDDLE = ("mid", "middle", "midspan", "centre", "center")


def point_named(model: Model, text: str) -> Point:
    """The distance is from the member's first node. Where it is named by its joints, it is from the first of those."""
    name, _, place = (part.strip() for part in text.rpartition(":"))
    if not name or not place:
        example = f"{model.member_ids[0]}:{model.lengths[0] / 2:.3g}"
        raise InputError(f"{quoted(text)} needs a member and a distance along it, as in {example}", file=model.source)
    member = member_named(model, name)
    if member is None:
        raise InputError(f"there is no member {name[:40]}; {suggestion(name, model.member_ids)}", file=model.source)

    length = float(model.lengths[member])
    distance = plain(0.0)
    share = plain(0.0)
    try:
        if place.lower() in _MIDDLE:
            share = plain(0.5)
        elif place.endswith("%"):
            share = _value(model, place[:-1]) / plain(100.0)
        else:
            distance = _distance(model, place)
    except (QuantityError, units.UnitError) as error:
        raise InputError(f"the distance in {quoted(text)} is {quoted(place)}, {error}", file=model.source) from None
    along = distance.number + share.number * length
    if not -1e-9 * length <= along <= (1 + 1e-9) * length:
        whole = measured(length, model, "length", 10)
        raise InputError(f"{quoted(text)} is off the member; give a distance from 0 to {whole}", file=model.source)

    from_end = _end_named_first(model, name, member)
    x = min(max(along, 0.0), length)
    if from_end:
        x = length - x
    return Point(text, member, x, from_end, distance.form, share.form)


def _end_named_first(model: Model, name: str, member: int) -> int:
    if name == model.member_ids[member]:
        return 0
    first, second = (model.node_ids[node] for node in model.members.ends[member])
    return int((second, first) in splits(name, (first, second)))


def _distance(model: Model, text: str) -> Quantity:
    """A model in symbols is solved with each as 1, so its distances must be multiples of its length."""
    value = _value(model, text)
    if value.has_unit and not value.loose and value.dimension != units.LENGTH:
        raise QuantityError(f"which is no length; {units.remedy(units.LENGTH)}")
    symbol = model.symbols.names.get("length") if model.symbols else None
    if symbol and value.number and value.symbols != {symbol: Fraction(1)}:
        raise QuantityError(f"but the model's lengths are multiples of {symbol}; write it like {symbol}/2, or as 50%")
    if not symbol and value.symbols:
        raise QuantityError(f"but {next(iter(value.symbols))} has no value; give a number, or a share such as 50%")
    return replace(value, symbols={})


def _value(model: Model, text: str) -> Quantity:
    def number(digits: str) -> float:
        value, doubt = Numbers(Log("")).reading(digits)
        if doubt:
            raise QuantityError(doubt)
        return value

    converter = units.Converter(model.units)
    scope = Scope(model.parameters, number, lambda unit, kind: converter.factor(unit, kind, "it"))
    return scope.evaluate(parse_text(text, model.parameters, units.LENGTH).tree, units.LENGTH)
