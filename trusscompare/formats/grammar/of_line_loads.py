"""A load along members: uniform or varying, on all of a line of them or on a part."""

import re
from dataclasses import replace

from ...text import units
from ...text.words import quoted
from ..document.expression import parse_text, with_unit
from .marks import Mark
from .sizes import FILLERS, ZERO, Size
from .slots import Slots, Stray
from .statements import LineLoad, Place, Ref, Refs, Refusal, Statement, Way

_PER = {"x": "horizontal", "y": "vertical"}


def line_loads(on: Refs, sizes: list[Size], marks: list[Mark], case: str, slots: Slots) -> list[Statement]:
    if {size.kind for size in sizes} != {"line"}:
        raise Stray("a load per length needs a row of its own")
    if not marks and {sense for size in sizes for sense in size.way.senses} == {"left", "right"}:
        raise Stray("left and right could be its ends or its directions; name the joints, as in '2 at A to 5 at B'", 0)
    first = sizes[0]
    words = {phrase.meaning() for phrase in slots.take("spread")}
    is_bare_total = "total" in words and not (first.amount.dimension or slots.heading_dimension() == units.PER_LENGTH)
    is_total = not slots.of("per") and (is_bare_total or any(size.amount.dimension == units.FORCE for size in sizes))
    if "total" in words and slots.of("per") and slots.declared.measure(first.amount.phrase.value) != units.PER_LENGTH:
        raise Stray("a load is a total that is spread, or is per length, and not both", 0)
    load = LineLoad(on, first.value, first.way, per=_per(first, words, slots), case=case)
    varies = bool(slots.one("peak") or words & {"varying", "changing"}) or _are_ends(sizes, marks)
    slots.finish(*FILLERS)
    if varies:
        if is_total or ("uniform" in words and not words & {"varying", "changing"}):
            raise Stray("a load that varies needs its size per length at each end")
        load = _varying(load, sizes, marks, "changing" in words, slots)
        if load.way == Way():
            _refuse_unless_downward(load, first, slots)
        return [load]
    load = _extent(load, marks)
    if is_total and "total" not in words:
        raise Refusal("this could be a total, or a load per length", replace(load, is_total=True), load)
    if len(sizes) > 1 and not all(size.is_aimed for size in sizes):
        way = first.way if first.is_aimed else sizes[1].way
        apart = tuple(replace(load, size=size.value, way=way) for size in sizes)
        raise Refusal(
            "these could be two loads, or the ends of one", apart, replace(load, way=way, last=sizes[1].value)
        )
    if not first.is_aimed:
        _refuse_unless_downward(load, first, slots)
    elif len(sizes) == 1 and _may_be_axial(first, slots) and slots.either():
        sizes = [first._replace(way=replace(first.way, aim="along"))]
    _refuse_range(load)
    return [replace(load, size=size.value, way=size.way, is_total=is_total) for size in sizes]


def _per(size: Size, words: set[str], slots: Slots) -> str:
    axis = ""
    if per := slots.one("per"):
        is_bare = not (size.amount.dimension or size.value.leaves("name") or slots.setting.unit)
        if is_bare and per.of("UNIT"):
            raise slots.stray(per, "needs the unit of force before it")
        axis = per.meaning("AXIS")
    return _PER.get(axis, axis) or max(words & {"projected", "horizontal", "vertical"}, default="")


def _are_ends(sizes: list[Size], marks: list[Mark]) -> bool:
    """`3 to 6`, `w1 = 3, w2 = 6`, `zero at A`, or `3 at A, 6 at B`."""
    amounts = [size.amount for size in sizes]
    if any(amount.lead == "to" or (amount.label or "").endswith("2") for amount in amounts[1:]):
        return True
    is_each_placed = len(sizes) == 2 and [mark.lead for mark in marks] == ["at", "at"]
    return is_each_placed or any(amount.phrase.kind == "peak" for amount in amounts)


def _may_be_axial(size: Size, slots: Slots) -> bool:
    """`along the member, up`."""
    kinds = [
        phrase.kind
        for phrase in slots.phrases
        if phrase.kind == "sense" or (phrase.kind, phrase.lead) == ("all", "along")
    ]
    is_length = any(phrase.of("EXTENT") for phrase in slots.phrases)  # which says only where it lies
    return kinds[:1] == ["all"] and not is_length and size.way == Way(size.way.senses)


def _refuse_unless_downward(load: LineLoad, size: Size, slots: Slots) -> None:
    """A load with no direction acts down, unless a word casts doubt on that."""
    is_along = any(phrase.kind == "all" and phrase.lead == "along" for phrase in slots.phrases)
    is_wind = any(phrase.meaning() == "wind" for phrase in slots.of("called"))
    is_oddly_named = size.amount.label == "" and not re.match(
        r"[wqpgW]_?(\d|max|[dlDL])?\b", slots.text(size.amount.phrase)
    )
    if is_along or is_wind or is_oddly_named or load.per == "vertical":
        aims = ["along"] if is_along else ["", "across"]
        ways = [*(Way((sense,), aim=aim) for aim in aims for sense in ("right", "left")), Way(("down",))]
        raise Refusal("this load needs its direction", *(replace(load, way=way) for way in ways))


def _extent(load: LineLoad, marks: list[Mark]) -> LineLoad:
    leads = [mark.lead for mark in marks]
    if not marks:
        return load
    if leads in (["from", "to"], ["", "to"], ["at", "to"], ["between", ""]):
        start, end = (mark.place for mark in marks)
        if start.is_joint and end.is_joint and load.on == (Ref("between", start.joint, end.joint),):
            return load
        return replace(load, start=start, end=end)
    if len(marks) > 2:
        raise Stray("this names more than one stretch; give each its own row")
    place = marks[0].place
    if leads != ["on"] or not place.distance:
        raise Stray("a load per length needs both its ends, as 'from 1 m to 3 m' gives them, or neither")
    if place.side == "last":
        return replace(load, start=place)
    if place.joint:
        return replace(load, start=Place(joint=place.joint), end=place)
    if place.side:
        return replace(load, start=replace(place, distance=ZERO), end=place)
    if marks[0].phrase.of("PART"):
        return replace(load, end=place)
    return replace(load, length=place.distance)


def _varying(load: LineLoad, sizes: list[Size], marks: list[Mark], needs_both: bool, slots: Slots) -> LineLoad:
    """With one joint, it is that of the size before it. With one size, the other is zero."""
    is_at_joint = len(marks) == 1 and marks[0].lead == "at" and marks[0].place.is_joint
    if len(sizes) == 1 and is_at_joint and not needs_both:
        return replace(load, last=ZERO, start=marks[0].place)
    if len(sizes) != 2:
        triangles = [replace(load, size=ZERO, last=load.size), replace(load, last=ZERO)]
        remedy = "give one row to each straight part, as in '0 at A to 6 kN/m at B'"
        raise Refusal("a load that varies needs its size at each end", *([] if marks else triangles), remedy=remedy)
    first, last = sizes
    if first.value != ZERO:
        slots.share_unit(first.amount, last.amount)
    if is_at_joint:
        before = slots.before(marks[0].phrase)
        is_of_last = marks[0].phrase.start > last.amount.phrase.start
        if before and before.kind == "peak" and before.meaning() == "most":
            is_of_last = first.value == ZERO
        if is_of_last:
            last, first = sizes
        load = replace(load, start=marks[0].place)
    elif [mark.lead for mark in marks] == ["at", "at"]:
        load = _extent(load, [marks[0]._replace(lead="from"), marks[1]._replace(lead="to")])
    else:
        load = _extent(load, marks)
    way = first.way if first.is_aimed else last.way
    return replace(load, size=first.value, way=way, last=last.value, last_way=Way() if last.way == way else last.way)


def _refuse_range(load: LineLoad) -> None:
    """`3-6 kN/m` is more likely a load that varies than a subtraction."""
    size = load.size
    if size.tree[0] == "-" and not size.leaves("name"):
        first, _, last = size.text.replace("–", "-").rpartition("-")
        low = parse_text(first.strip(), ())
        if size.leaves("unit") and not low.leaves("unit"):
            low = with_unit(low, size.leaves("unit")[-1])
        varying = replace(load, size=low, last=parse_text(last.strip(), ()))
        raise Refusal(f"{quoted(size.text)} could be a range, or a subtraction to be worked out", varying)
