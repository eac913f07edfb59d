"""The sizes in a load's row, each with its kind and its direction."""

from itertools import pairwise
from typing import Literal, NamedTuple

from ...text import units
from ...text.words import quoted
from ..document.expression import parse_text
from ..document.tokens import Unclear
from .parser import Phrase
from .slots import Amount, Slots, Stray
from .statements import Value, Way
from .ways import aims_of, way_of

Kind = Literal["force", "couple", "mass", "line"]
ZERO = parse_text("0", ())
FILLERS = ("called", "acts", "placed")  # of any load
_KINDS: dict[object, Kind] = {units.FORCE: "force", units.MOMENT: "couple", units.PER_LENGTH: "line"}
_LABELS = (None, "", "F", "Fx", "Fy", "Fz", "P", "M", "w", "wx", "wy", "wz", "w2", "wx2", "wy2", "wz2")


class Size(NamedTuple):
    amount: Amount
    kind: Kind
    way: Way

    @property
    def value(self) -> Value:
        return self.amount.value

    @property
    def is_aimed(self) -> bool:
        return self.way != Way()


def sizes_of(amounts: list[Amount], angles: list[Amount], is_on_joints: bool, slots: Slots) -> list[Size]:
    amounts = sorted([*amounts, *_in_other_phrases(slots)], key=lambda amount: amount.phrase.start)
    if not amounts:
        raise Stray("this load has no size", 2)
    all_aims = aims_of(amounts, angles, slots)
    kinds = [_kind(amount, aims, amounts, is_on_joints, slots) for amount, aims in zip(amounts, all_aims, strict=True)]
    are_components = set(kinds) == {"force"} and not any(all_aims) and _are_components(amounts, slots)
    sizes = []
    for k, (amount, kind, aims) in enumerate(zip(amounts, kinds, all_aims, strict=True)):
        if amount.label in _LABELS:
            slots.use(amount, *(("from", "to") if kind == "line" else ("by",)))
        axis = "xyz"[k] if are_components else (amount.label or "")[1:].rstrip("2")
        if amount.label == "M" and not aims:
            axis = "z"
        sizes.append(Size(amount, kind, way_of(aims, axis, slots)))
    slots.take(*{"couple", "mass"}.intersection(kinds))
    return sizes


def _in_other_phrases(slots: Slots) -> list[Amount]:
    """The parts of a vector, and the word `zero`."""
    found = [
        Amount(phrase, ZERO, None, "w") for phrase in slots.take("peak", where=lambda peak: peak.meaning() == "zero")
    ]
    for phrase in slots.take("vector", where=lambda vector: vector.meaning("LABEL") in ("", "F", "P")):
        for axis, value in phrase.items[-1].components:
            found.append(Amount(phrase, value, slots.declared.measure(value), f"F{axis}"))
    return found


def _are_components(amounts: list[Amount], slots: Slots) -> bool:
    """`3 kN, -4 kN at B`: one for each axis, side by side, and with a unit on all or on none."""
    if len(amounts) != max(2, slots.declared.axes) or any(amount.label for amount in amounts):
        return False
    dimensions = {amount.dimension for amount in amounts if amount.value != ZERO}
    return len(dimensions) < 2 and all(
        slots.before(second.phrase) is first.phrase for first, second in pairwise(amounts)
    )


def _kind(amount: Amount, aims: list[Phrase], amounts: list[Amount], is_on_joints: bool, slots: Slots) -> Kind:
    """By its unit, or else by its label, the words near it, its heading or its symbol."""
    is_spread = bool(slots.of("spread", "per"))
    if amount.phrase.of("MASS"):
        return "mass"
    if amount.value.tree[0] == "fault":
        raise Unclear(f"this load is {quoted(amount.value.text)}, {amount.value.tree[1]}")
    if amount.dimension:
        if amount.dimension not in _KINDS or (is_spread and amount.dimension == units.MOMENT):
            raise Stray(f"{quoted(amount.value.text)} is no force, couple or load per length")
        return "line" if is_spread else _KINDS[amount.dimension]
    own = [units.parse(unit) for unit in amount.value.leaves("unit")]
    if amount.value.tree[0] == "-" and own and not any(unit and unit.dimension in _KINDS for unit in own):
        raise Stray(f"{quoted(amount.value.text)} is no load; for a range, write 'from' and 'to'")
    before = slots.before(amount.phrase)
    is_called_couple = (before and before.kind == "couple") or (len(amounts) == 1 and slots.of("couple"))
    if amount.label == "M" or is_called_couple or [aim.kind for aim in aims] == ["turn"]:
        return "couple"
    named = [units.parse(unit) for other in amounts for unit in other.value.leaves("unit")]
    dimensions = [unit.dimension for unit in named if unit] + [other.dimension for other in amounts]
    if is_spread or (amount.label or "").startswith("w") or units.PER_LENGTH in dimensions:
        return "line"
    if of_heading := _KINDS.get(slots.heading_dimension()):
        return of_heading
    is_w = [name[0] for name in amount.value.leaves("name")] in (["w"], ["q"]) or slots.setting.implies == "spread"
    return "line" if is_w and not is_on_joints else "force"
