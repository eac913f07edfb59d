"""Each joint, member and load of a draft, with the fields that edit it. `static/draw/types.js` describes the shapes.

A field carries the gesture that it sends, so the page needs to know nothing of what it means.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...formats.document.schema import COLUMNS, DEFAULTS
from ...formats.editing import Draft
from ...formats.editing.amounts import Amount, number_and_unit, size_of, symbol_for, worked_out
from ...formats.editing.facts import Fact, Subject
from ...formats.editing.gestures import KINDS_OF_MEMBER, UNITS_SHOWN
from ...formats.editing.joints import coordinate, coordinate_unit
from ...formats.editing.keywords import shown_now
from ...formats.editing.load_gestures import fields_of, usual_size, ways_of
from ...formats.editing.loads import DIMENSIONS, SENSES, Load, loads_on
from ...formats.editing.properties import default_of, members_of, own_settings, shown_unit
from ...formats.editing.statements import Statement
from ...formats.editing.supports import support_at
from ...text import units
from ...text.notation import number
from ..structure import Data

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


def _text_field(label: str, amount: Amount | None, edit: Data, unit: str = "", hint: str = "") -> Data:
    """`unit` is that of a plain number, where there is no amount to tell it."""
    if amount:
        return {"label": label, "text": amount.text, "unit": amount.unit, "hint": hint, "edit": edit}
    return {"label": label, "text": "", "unit": unit, "hint": hint, "edit": edit}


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
        self._index = {statement: k for k, statement in enumerate(draft.statements)}
        self._lines_naming: dict[int, list[int]] = {}
        for statement in draft.statements:
            for member in members_of(draft, statement):
                self._lines_naming.setdefault(member, []).append(statement.line)
        self._loads: list[Data] = []
        self._defaults: dict[str, tuple[Amount | None, str]] = {}

    def data(self) -> Data:
        draft = self._draft
        sizes = {kind: usual_size(draft, kind) for kind in DIMENSIONS}
        return {
            "unit": self._unit._asdict(),
            "joints": [self._joint(name) for name in draft.joints],
            "members": [self._member(member) for member in range(len(draft.ends))],
            "loads": self._loads,
            "usual": {kind: {"text": size.text, "unit": size.unit} for kind, size in sizes.items()},
            "general": self._general(),
        }

    def _joint(self, name: str) -> Data:
        draft = self._draft
        joint = draft.joint(name)
        own = {"joint": name}
        point = draft.points[joint].tolist()
        place = [
            _text_field(axis, coordinate(draft, joint, k), {"do": "place", "axis": axis, **own})
            for k, axis in enumerate("xy")
        ]
        called = _text_field("Name", Amount(name, "", 0), {"do": "rename", **own})
        support = support_at(draft, name)
        held = [_choice("Support", support.kind, _SUPPORTS, {"do": "support", **own})]
        if support.kind == "roller":
            held.append(_text_field("Slope", support.slope, {"do": "slope", **own}))
        facts = draft.about((name,), "nodes", "supports", "hinges", "settlements", "loads")
        is_hinged = any(fact.kind == "hinges" for fact in facts)
        bends = draft.bends_at(name)
        if bends or is_hinged:
            held.append({"label": "Internal hinge", "checked": is_hinged, "edit": {"do": "hinge", **own}})
        loads = self._loads_on((name,))
        way = next((way for way in SENSES if way not in [load.way for load in loads]), "down")
        adding = [{"label": "Add a force", "edit": {"do": "load", "at": point, "way": way}}]
        if bends and not is_hinged:
            adding.append({"label": "Add a couple", "edit": {"do": "load", "at": point, "way": "clockwise"}})
        others = [
            fact for fact in facts if fact.kind == "settlements" or (fact.kind, support.kind) == ("supports", "other")
        ]
        groups = [
            _group(f"Joint {name}", *place, *held, called),
            *self._load_groups(loads, own),
            *self._as_typed(others),
        ]
        return {"id": name, "at": point, "lines": _lines(facts), "groups": groups, "buttons": adding}

    def _member(self, member: int) -> Data:
        draft = self._draft
        name = draft.scene.members.ids[member]
        own = {"member": name}
        first, second = draft.ends[member]
        kind = draft.kind_of(member)
        fields = [_choice("Kind", kind, [[each, each] for each in KINDS_OF_MEMBER], _setting("type", own))]
        bends = draft.takes_moment(member)
        if bends:
            hinge = str((draft.finder.defaults | draft.finder.own(member)).get("hinge", ""))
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
        facts = draft.on_member(member, "loads", "strains")
        lines = [draft.statement_of(("members", member)).line, *self._lines_naming.get(member, []), *_lines(facts)]
        return {
            "id": name,
            "ends": draft.scene.ends[member].tolist(),
            "lines": list(dict.fromkeys(lines)),
            "groups": [
                _group(title, *fields),
                *self._load_groups(self._loads_on((first, second), member), own),
                *self._as_typed([fact for fact in facts if fact.kind == "strains"]),
                _group(f"Member {name} alone", *self._own_properties(member, own), last=True),
            ],
            "bends": bends,
            "buttons": adding if bends else [],
        }

    def _own_properties(self, member: int, own: Data) -> Iterator[Data]:
        """Each with the default, which holds while it is empty."""
        settings = own_settings(self._draft, member)
        for name in self._properties(self._draft.kind_of(member) == "beam", settings):
            amount = settings.get(name)
            default, unit = self._default(name)
            hint = default.text if default else ""
            yield _text_field(name, amount if isinstance(amount, Amount) else None, _setting(name, own), unit, hint)

    def _default(self, name: str) -> tuple[Amount | None, str]:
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
        kinds = {draft.kind_of(member) for member in range(len(draft.ends))}
        kind = min(kinds) if len(kinds) == 1 else "mixed"
        fields = [_choice("Kind", kind, [["bar", "bar"], ["beam", "beam"]], _setting("type", {}))]
        for name in self._properties("beam" in kinds, {}):
            default, unit = self._default(name)
            fields.append(_text_field(name, default, _setting(name, {}), unit))
        return [_group("All members", *fields), *self._as_typed(draft.about((), "strains")), *self._results(kinds)]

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

    def _loads_on(self, subject: Subject, member: int | None = None) -> list[Load]:
        """Loads in several symbols have no fields. They are changed in the text."""
        if self._draft.has_several_load_symbols:
            return []
        return loads_on(self._draft, subject, member)

    def _load_groups(self, loads: list[Load], owner: Data) -> Iterator[Data]:
        draft = self._draft
        has_cases = draft.sketch is not None and len(draft.sketch.cases) > 1
        for k, load in enumerate(loads):
            own = {"load": k, **owner}
            self._loads.append(self._mark(load, own))
            title = _LOAD_TITLES[load.kind] + (f", in case {load.case}" if has_cases else "")
            fields = [
                self._load_field(load, name, {"do": "change load", "field": name, **own}) for name in fields_of(load)
            ]
            yield _group(title, *fields, remove={"do": "delete", **own}, load=k)

    def _load_field(self, load: Load, name: str, edit: Data) -> Data:
        draft = self._draft
        if name == "way":
            return _choice("Direction", load.way, [[way, way] for way in ways_of(draft, load.kind, load.member)], edit)
        if name == "size":
            return _text_field(f"Size, {load.subject[0]} side" if load.kind == "line" else "Size", load.size, edit)
        if name == "last":
            return _text_field(f"Size, {load.subject[1]} side", load.last, edit, load.size.unit, "same")
        if name == "angle":
            return _text_field("Angle from +x", load.angle, edit)
        assert load.member is not None
        whole = worked_out(draft, float(number(draft.length_of(load.member))), units.LENGTH, self._unit.name)
        label, hint = {"at": ("Distance", ""), "start": ("Start", "0"), "end": ("End", whole.text)}[name]
        return _text_field(f"{label} from {load.subject[0]}", getattr(load, name), edit, whole.unit, hint)

    def _mark(self, load: Load, own: Data) -> Data:
        """Where it is drawn, so that a click on an arrow can find it."""
        draft = self._draft
        if load.member is None:
            ends = [draft.points[draft.joint(load.subject[0])]] * 2
        else:
            start, end = draft.points_of(load.member)
            ends = [
                start + (end - start) * distance / (draft.length_of(load.member) or 1)
                for distance in load.extent(draft)
            ]
        size = {"text": load.size.text, "unit": load.size.unit}
        way = load.direction(draft).tolist()
        return {
            "own": own,
            "kind": load.kind,
            "case": load.case,
            "ends": np.array(ends).tolist(),
            "way": way,
            "size": size,
        }

    def _as_typed(self, facts: list[Fact]) -> Iterator[Data]:
        """Springs, settlements, heat and the like: each number of the row that gives them."""
        draft = self._draft
        statements: list[Statement] = [each for each in dict.fromkeys(map(draft.source_of, facts)) if each]
        for statement in statements:
            fields = []
            for k, value in enumerate(statement.values):
                text, unit = number_and_unit(value.expression)
                edit = {"do": "number", "statement": self._index[statement], "value": k}
                fields.append(_text_field(value.column or "Size", Amount(text, unit or value.expression.unit, 0), edit))
            if fields:
                yield _group(" ".join(statement.span.of(draft.text).split()), *fields)


def _setting(name: str, own: Data) -> Data:
    return {"do": "property", "name": name, **own}


def _lines(facts: list[Fact]) -> list[int]:
    return list(dict.fromkeys(fact.place for fact in facts))
