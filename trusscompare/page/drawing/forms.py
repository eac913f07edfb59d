"""Each joint, member and load of a draft, with the fields that edit it. `static/draw/types.js` describes the shapes.

A field carries the gesture that it sends, so the page needs to know nothing of what it means.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...formats.document.schema import COLUMNS, DEFAULTS
from ...formats.editing import Draft
from ...formats.editing.amounts import apart, size_of, symbol_for, worked_out
from ...formats.editing.arrows import DIMENSIONS, SENSES, Arrow, arrows_on
from ...formats.editing.draft import Stated, is_on_all
from ...formats.editing.gestures import KINDS_OF_MEMBER, UNITS_SHOWN
from ...formats.editing.joints import coordinate, coordinate_unit
from ...formats.editing.keywords import default_of, shown_now
from ...formats.editing.load_gestures import fields_of, usual_size, ways_of
from ...formats.editing.properties import own_value, shown_unit
from ...formats.editing.supports import supports_of
from ...formats.grammar.statements import Heat, Hinge, Misfit, Settlement, Support, Value, Weight, values_in
from ...text import units
from ...text.notation import number
from ..structure import Data

_STRAINS = (Heat, Misfit, Weight)
_LOAD_TITLES = {"force": "Force", "couple": "Couple", "line": "Line load"}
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


def _text_field(label: str, amount: Value | None, edit: Data, unit: str = "", hint: str = "") -> Data:
    """`unit` is that of a plain number, where there is no amount to tell it."""
    return {"label": label, **_shown(amount, unit), "hint": hint, "edit": edit}


def _shown(amount: Value | None, unit: str = "") -> Data:
    return {"text": amount.text, "unit": amount.unit} if amount else {"text": "", "unit": unit}


def _choice(label: str, chosen: str, options: list[list[str]], edit: Data) -> Data:
    if chosen not in [value for value, _ in options]:
        options = [*options, [chosen, "as typed" if chosen == "other" else chosen]]
    return {"label": label, "text": chosen, "options": options, "edit": edit}


def _group(title: str, *fields: Data, **more: Any) -> Data:
    return {"title": title, "fields": list(fields), **more}


class Forms:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._unit = length_unit(draft)
        self._index = {place: k for k, place in enumerate(draft.document)}
        self._supports = supports_of(draft)
        self._loads: list[Data] = []
        self._defaults: dict[str, tuple[Value | None, str]] = {}

    def data(self) -> Data:
        draft = self._draft
        sizes = {kind: usual_size(draft, kind) for kind in DIMENSIONS}
        return {
            "unit": self._unit._asdict(),
            "joints": [self._joint(name) for name in draft.joints],
            "members": [self._member(member) for member in range(len(draft.ends))],
            "loads": self._loads,
            "usual": {kind: _shown(size) for kind, size in sizes.items()},
            "general": self._general(),
        }

    def _joint(self, name: str) -> Data:
        draft = self._draft
        own = {"joint": name}
        point = draft.point_of(name).tolist()
        place = [
            _text_field(axis, coordinate(draft, name, k), {"do": "place", "axis": axis, **own})
            for k, axis in enumerate("xy")
        ]
        called = _text_field("Name", None, {"do": "rename", **own}) | {"text": name}
        support, slope = self._supports.get(name, ("", None))
        held = [_choice("Support", support, _SUPPORTS, {"do": "support", **own})]
        if support == "roller":
            held.append(_text_field("Slope", slope, {"do": "slope", **own}))
        is_hinged = bool(draft.about(name, Hinge))
        bends = draft.bends_at(name)
        if bends or is_hinged:
            held.append({"label": "Internal hinge", "checked": is_hinged, "edit": {"do": "hinge", **own}})
        loads = self._loads_on(name)
        way = next((way for way in SENSES if way not in [load.way for load in loads]), "down")
        adding = [{"label": "Add a force", "edit": {"do": "load", "at": point, "way": way}}]
        if bends and not is_hinged:
            adding.append({"label": "Add a couple", "edit": {"do": "load", "at": point, "way": "clockwise"}})
        others = draft.about(name, Settlement, Support) if support == "other" else draft.about(name, Settlement)
        groups = [
            _group(f"Joint {name}", *place, *held, called),
            *self._load_groups(loads, own),
            *self._as_typed(others),
        ]
        return {"id": name, "at": point, "lines": _lines(draft.about(name)), "groups": groups, "buttons": adding}

    def _member(self, member: int) -> Data:
        draft = self._draft
        name = draft.members[member]
        own = {"member": name}
        first, second = draft.ends[member]
        kind = draft.word_of(member, "type")
        fields = [_choice("Kind", kind, [[each, each] for each in KINDS_OF_MEMBER], _setting("type", own))]
        bends = draft.takes_moment(member)
        if bends:
            hinge = draft.word_of(member, "hinge")
            ends = [["", "neither end"], ["from", first], ["to", second], ["both", "both ends"]]
            fields.append(_choice("Hinged at", hinge, ends, _setting("hinge", own)))
        start, end = (point.tolist() for point in draft.points_of(member))
        middle = np.mean([start, end], axis=0).tolist()
        adding = [
            {"label": "Add a force", "edit": {"do": "load", "at": middle, **own}},
            {"label": "Spread a force", "edit": {"do": "load", "at": start, "to": end}},
            {"label": "Add a couple", "edit": {"do": "load", "at": middle, "way": "clockwise", **own}},
        ]
        title = f"Member {name}, {self._unit.shown(draft.length_of(member))} long"
        strains = [stated for stated in draft.about(member, *_STRAINS) if not is_on_all(stated.statement)]
        return {
            "id": name,
            "ends": draft.scene.ends[member].tolist(),
            "lines": _lines(draft.about(member)),
            "groups": [
                _group(title, *fields),
                *self._load_groups(self._loads_on(member), own),
                *self._as_typed(strains),
                _group(f"Member {name} alone", *self._own_properties(member, own), last=True),
            ],
            "bends": bends,
            "buttons": adding if bends else [],
        }

    def _own_properties(self, member: int, own: Data) -> Iterator[Data]:
        """Each with the default, which holds while it is empty."""
        settings = self._draft.own(member)
        for name in self._properties(self._draft.word_of(member, "type") == "beam", settings):
            default, unit = self._default(name)
            hint = default.text if default else ""
            yield _text_field(name, own_value(self._draft, member, name), _setting(name, own), unit, hint)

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
        fields = [_choice("Kind", kind, [["bar", "bar"], ["beam", "beam"]], _setting("type", {}))]
        for name in self._properties("beam" in kinds, {}):
            default, unit = self._default(name)
            fields.append(_text_field(name, default, _setting(name, {}), unit))
        strains = [each for each in draft.stated if isinstance(each.statement, _STRAINS) and is_on_all(each.statement)]
        return [_group("All members", *fields), *self._as_typed(strains), *self._results(kinds)]

    def _results(self, kinds: set[str]) -> Iterator[Data]:
        """How they are shown."""
        draft = self._draft
        units_shown, sagging_up = shown_now(draft)
        fields = []
        if draft.tables.units and not draft.symbols:
            options = [[each, each.replace(" ", ", ") or "as the file"] for each in UNITS_SHOWN]
            fields.append(_choice("Movement and stress in", units_shown, options, {"do": "show"}))
        if kinds & {"beam", "rigid"}:
            side = "above" if sagging_up else "below"
            fields.append(_choice("Sagging drawn", side, [["below", "below"], ["above", "above"]], {"do": "sagging"}))
        if fields:
            yield _group("Results", *fields)

    def _loads_on(self, subject: str | int) -> list[Arrow]:
        return [arrow for arrow, _ in arrows_on(self._draft, subject)]

    def _load_groups(self, loads: list[Arrow], owner: Data) -> Iterator[Data]:
        draft = self._draft
        has_cases = draft.sketch is not None and len(draft.sketch.cases) > 1
        for k, load in enumerate(loads):
            own = {"load": k, **owner}
            self._loads.append(self._mark(load, own))
            title = _LOAD_TITLES[load.kind] + (f", in case {load.case or 1}" if has_cases else "")
            fields = [
                self._load_field(load, name, {"do": "change load", "field": name, **own}) for name in fields_of(load)
            ]
            yield _group(title, *fields, remove={"do": "delete", **own}, load=k)

    def _load_field(self, load: Arrow, name: str, edit: Data) -> Data:
        draft = self._draft
        first, second = draft.ends[load.on] if isinstance(load.on, int) else ("", "")
        if name == "way":
            return _choice("Direction", load.way, [[way, way] for way in ways_of(draft, load.kind, load.on)], edit)
        size = f"Size per {load.per} length" if load.per else "Size"
        if name == "size":
            return _text_field(f"{size}, {first} side" if load.kind == "line" else size, load.size, edit)
        if name == "last":
            return _text_field(f"{size}, {second} side", load.last, edit, load.size.unit, "same")
        if name == "angle":
            return _text_field("Angle from +x", load.angle, edit)
        whole = worked_out(draft, float(number(draft.length_of(int(load.on)))), units.LENGTH, self._unit.name)
        label, hint = {"at": ("Distance", ""), "start": ("Start", "0"), "end": ("End", whole.text)}[name]
        return _text_field(f"{label} from {first}", getattr(load, name), edit, whole.unit, hint)

    def _mark(self, load: Arrow, own: Data) -> Data:
        """Where it is drawn, so that a click on an arrow can find it."""
        draft = self._draft
        if isinstance(load.on, str):
            ends = [draft.point_of(load.on)] * 2
        else:
            start, end = draft.points_of(load.on)
            ends = [
                start + (end - start) * distance / (draft.length_of(load.on) or 1) for distance in load.extent(draft)
            ]
        way = load.direction(draft).tolist()
        return {
            "own": own,
            "kind": load.kind,
            "case": load.case or "1",
            "ends": np.array(ends).tolist(),
            "way": way,
            "size": _shown(load.size),
        }

    def _as_typed(self, stated: list[Stated]) -> Iterator[Data]:
        """Springs, settlements, heat and the like: each number of the row that gives them."""
        for place in dict.fromkeys(each.said for each in stated):
            columns = {id(cell): name for name, cell in place.cells.items()}
            fields = []
            for k, value in enumerate(values_in(place.statements)):
                edit = {"do": "number", "statement": self._index[place], "value": k}
                fields.append(_text_field(columns.get(id(value), "Size"), apart(value), edit))
            if fields:
                yield _group(" ".join(self._draft.lines[place.line - 1][place.start : place.end].split()), *fields)


def _setting(name: str, own: Data) -> Data:
    return {"do": "property", "name": name, **own}


def _lines(stated: list[Stated]) -> list[int]:
    return list(dict.fromkeys(each.said.line for each in stated))
