"""Each joint, member and load of a draft, with the fields that edit it. `static/draw/types.js` has the shapes."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ...formats.document.schema import COLUMNS, DEFAULTS
from ...formats.editing import Draft
from ...formats.editing.amounts import apart, size_of, symbol_for
from ...formats.editing.arrows import DIMENSIONS, SENSES, arrows_on
from ...formats.editing.draft import Stated, is_on_all
from ...formats.editing.gestures import UNITS_SHOWN
from ...formats.editing.joining import near_misses
from ...formats.editing.joints import coordinate, coordinate_unit
from ...formats.editing.keywords import default_of, shown_now
from ...formats.editing.properties import own_value, shown_unit
from ...formats.editing.settings import KINDS_OF_MEMBER
from ...formats.editing.supports import supports_of
from ...formats.editing.typed_loads import usual_size
from ...formats.grammar.statements import Heat, Hinge, Misfit, Settlement, Support, Value, Weight, values_in
from ...text import units
from ...text.notation import number
from ..structure import Data
from .fields import choice, group, shown, text_field
from .load_forms import LoadForms, ways_offered

_STRAINS = (Heat, Misfit, Weight)
_ADDING = {"do": "load", "beside": True}
_SUPPORTS = [["", "none"], ["pin", "pin"], ["roller", "roller"], ["fixed", "fixed"]]


class LengthUnit(NamedTuple):
    """The one that the joints are typed in, or the symbol that they are multiples of."""

    name: str
    size: float  # in the model's units

    def shown(self, length: float) -> str:
        return f"{number(length / self.size, 4)} {self.name}".strip()


def length_unit(draft: Draft) -> LengthUnit:
    if symbol := symbol_for(draft, units.LENGTH):
        return LengthUnit(symbol, 1.0)
    unit = coordinate_unit(draft)
    return LengthUnit(unit, size_of(draft, unit, units.LENGTH))


class Forms:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._unit = length_unit(draft)
        self._index = {place: k for k, place in enumerate(draft.document)}
        self._supports = supports_of(draft)
        self._loads = LoadForms(draft)
        self._defaults: dict[str, tuple[Value | None, str]] = {}

    def data(self) -> Data:
        draft = self._draft
        sizes = {kind: usual_size(draft, kind) for kind in DIMENSIONS}
        return {
            "unit": self._unit._asdict(),
            "joints": [self._joint(name) for name in draft.joints],
            "members": [self._member(member) for member in range(len(draft.ends))],
            "loads": self._loads.drawn,
            "usual": {kind: shown(size) for kind, size in sizes.items()},
            "general": self._general(),
        }

    def _joint(self, name: str) -> Data:
        draft = self._draft
        own = {"joint": name}
        point = draft.point_of(name).tolist()
        place = [
            text_field(axis, coordinate(draft, name, k), {"do": "place", "axis": axis, **own})
            for k, axis in enumerate("xy")
        ]
        called = text_field("Name", None, {"do": "rename", **own}) | {"text": name}
        support, slope = self._supports.get(name, ("", None))
        held = [choice("Support", support, _SUPPORTS, {"do": "support", **own})]
        if support == "roller":
            held.append(text_field("Slope", slope, {"do": "slope", **own}))
        is_hinged = bool(draft.about(name, Hinge))
        bends = draft.bends_at(name)
        if bends or is_hinged:
            held.append({"label": "Internal hinge", "checked": is_hinged, "edit": {"do": "hinge", **own}})
        loads = [arrow for arrow, _ in arrows_on(draft, name)]
        way = next((way for way in SENSES if way not in [load.way for load in loads]), "down")
        adding = [{"label": "Add a force", "edit": {**_ADDING, "at": point, "way": way}}]
        if bends and not is_hinged:
            adding.append({"label": "Add a couple", "edit": {**_ADDING, "at": point, "way": "clockwise"}})
        others = draft.about(name, Settlement, Support) if support == "other" else draft.about(name, Settlement)
        groups = [
            group(f"Joint {name}", *place, *held, called),
            *self._loads.groups(name, own),
            *self._as_typed(others),
        ]
        return {
            "id": name,
            "at": point,
            "lines": _lines(draft.about(name)),
            "groups": groups,
            "buttons": adding,
        }

    def _member(self, member: int) -> Data:
        draft = self._draft
        name = draft.members[member]
        own = {"member": name}
        first, second = draft.ends[member]
        kind = draft.word_of(member, "type")
        fields = [choice("Kind", kind, [[each, each] for each in KINDS_OF_MEMBER], _setting("type", own))]
        bends = draft.takes_moment(member)
        if bends:
            hinge = draft.word_of(member, "hinge")
            ends = [["", "as its joints are"], ["from", first], ["to", second], ["both", "both ends"]]
            fields.append(choice("Hinged at", hinge, ends, _setting("hinge", own)))
        start, end = (point.tolist() for point in draft.points_of(member))
        middle = np.mean([start, end], axis=0).tolist()
        adding = [
            {"label": "Add a force", "edit": {**_ADDING, "at": middle, **own}},
            {"label": "Spread a force", "edit": {**_ADDING, "at": start, "to": end}},
            {"label": "Add a couple", "edit": {**_ADDING, "at": middle, "way": "clockwise", **own}},
        ]
        title = f"Member {name}, {self._unit.shown(draft.length_of(member))} long"
        strains = [stated for stated in draft.about(member, *_STRAINS) if not is_on_all(stated.statement)]
        return {
            "id": name,
            "ends": draft.scene.ends[member].tolist(),
            "lines": _lines(draft.about(member)),
            "groups": [
                group(title, *fields),
                *self._loads.groups(member, own),
                *self._as_typed(strains),
                group(f"Member {name} alone", *self._own_properties(member, own), last=True),
            ],
            "bends": bends,
            "ways": ways_offered(draft, member),
            "buttons": adding if bends else [],
        }

    def _own_properties(self, member: int, own: Data) -> Iterator[Data]:
        """Each with the default, which holds while it is empty."""
        settings = self._draft.own(member)
        for name in self._properties(self._draft.word_of(member, "type") == "beam", settings):
            default, unit = self._default(name)
            hint = default.text if default else ""
            yield text_field(name, own_value(self._draft, member, name), _setting(name, own), unit, hint)

    def _default(self, name: str) -> tuple[Value | None, str]:
        """And the unit of a plain number."""
        if name not in self._defaults:
            self._defaults[name] = default_of(self._draft, name), shown_unit(self._draft, None, name)
        return self._defaults[name]

    def _properties(self, bends: bool, settings: dict[str, Any]) -> list[str]:
        """The usual ones, and any other that is given."""
        usual = ["E", "I", "EI", "A"] if bends else ["E", "A"]
        given = [*settings, *self._draft.tables.keywords]
        return usual + [name for name in DEFAULTS if COLUMNS["members"][name] and name in given and name not in usual]

    def _general(self) -> list[Data]:
        draft = self._draft
        if not draft.ends:
            return []
        kinds = {draft.word_of(member, "type") for member in range(len(draft.ends))}
        kind = min(kinds) if len(kinds) == 1 else "mixed"
        fields = [choice("Kind", kind, [["bar", "bar"], ["beam", "beam"]], _setting("type", {}))]
        for name in self._properties("beam" in kinds, {}):
            default, unit = self._default(name)
            fields.append(text_field(name, default, _setting(name, {}), unit))
        strains = [each for each in draft.stated if isinstance(each.statement, _STRAINS) and is_on_all(each.statement)]
        return [group("All members", *fields), *self._as_typed(strains), *self._results(kinds)]

    def _results(self, kinds: set[str]) -> Iterator[Data]:
        """How they are shown."""
        draft = self._draft
        units_shown, sagging_up = shown_now(draft)
        fields = []
        if draft.tables.units and not draft.symbols:
            options = [[each, each.replace(" ", ", ") or "as the file"] for each in UNITS_SHOWN]
            fields.append(choice("Movement and stress in", units_shown, options, {"do": "show"}))
        if kinds & {"beam", "rigid"}:
            side = "above" if sagging_up else "below"
            fields.append(choice("Sagging drawn", side, [["below", "below"], ["above", "above"]], {"do": "sagging"}))
        if fields:
            yield group("Results", *fields)

    def _as_typed(self, stated: list[Stated]) -> Iterator[Data]:
        """Springs, settlements, heat and the like: each number of the row that gives them."""
        for place in dict.fromkeys(each.said for each in stated):
            columns = {id(cell): name for name, cell in place.cells.items()}
            fields = []
            for k, value in enumerate(values_in(place.statements)):
                edit = {"do": "number", "statement": self._index[place], "value": k}
                fields.append(text_field(columns.get(id(value), "Size"), apart(value), edit))
            if fields:
                yield group(" ".join(self._draft.lines[place.line - 1][place.start : place.end].split()), *fields)


def joins_offered(draft: Draft) -> list[Data]:
    offers = []
    for joint, miss in islice(near_misses(draft), 3):
        where = f"is {miss.distance(draft)} from" if miss.gap > 1e-9 * np.ptp(draft.points) else "lies on"
        text = f"Joint {joint} {where} {miss.called(draft)}, and is not joined to it."
        offers.append({"text": text, "label": "Join", "edit": {"do": "join", "joint": joint}})
    return offers


def _setting(name: str, own: Data) -> Data:
    return {"do": "property", "name": name, **own}


def _lines(stated: list[Stated]) -> list[int]:
    return list(dict.fromkeys(each.said.line for each in stated))
