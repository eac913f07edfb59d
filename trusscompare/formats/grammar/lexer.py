"""A row's tokens as items for the grammar. Where a token could begin several, each makes a path to be parsed."""

from collections.abc import Iterator
from dataclasses import replace

from ...text import units
from ..document.names import Declared
from ..document.schema import COLUMNS, canonical
from ..document.tokens import Token, apart
from ..reading.numbers import is_number
from .items import BRACKETS, Item, Offer, Tokens, less_likely
from .naming import declared_names, ends_of_name, is_listed, other_names, title
from .values import unit_at, values_at

_LABELS = {"nodes": ["nodes"], "members": ["members"], "properties": ["members"]}
_LABELS_OF_LOADS = ["loads", "settlements", "member loads", "supports", "nodes", "combinations"]
_BEGIN_SENTENCES = {"CALLED", "SUPPORT", "FIXED", "COUPLE", "SPREAD", "SPRING", "HINGE"}  # as in "A load of ..."


class Lexer:
    """`implies` is the kind of word that the row's heading stands for."""

    def __init__(self, tokens: list[Token], section: str, declared: Declared, implies: str = "") -> None:
        row = Tokens(tokens, section, declared)
        self._kinds = {word.kind for word in row.words if word}
        if implies == "heat" or self._kinds & {"HEAT", "SIDE"}:
            row.wanted = units.TEMPERATURE
        elif self._kinds & {"SENSE", "SIGNED", "TURN", "SUPPORT", "FIXED"} and section != "members":
            row.wanted = units.FORCE
        settled = [piece for at in range(len(tokens)) for piece in _with_commas_settled(row, at)]
        self._row = row if len(settled) == len(tokens) else replace(row, tokens=settled)
        self._offers: dict[int, list[Offer]] = {len(settled): []}

    def paths(self) -> Iterator[tuple[Item, ...]]:
        """Each run of items that covers the row. One that is not known ends its path."""
        waiting: list[tuple[tuple[Item, ...], int]] = [((), 0)]
        while waiting:
            items, at = waiting.pop()
            if at >= len(self._row.tokens) or (items and items[-1].kind == "UNKNOWN"):
                yield items
                continue
            for item, end in reversed(self._offers_at(at)):
                waiting.append((items if item.kind == "BRACKET" else (*items, item), end))

    def _offers_at(self, at: int) -> list[Offer]:
        if at not in self._offers:
            self._offers[at] = self._marks(at) or self._case(at) or self._unit_after_per(at) or self._others(at)
        return self._offers[at]

    def _marks(self, at: int) -> list[Offer]:
        row = self._row
        token = row[at]
        if token.separates:
            return [row.offer("COMMA", "", at)]
        if token.kind == "mark" and token.text in (":", "="):
            return [row.offer("COLON", token.text, at)]
        if token.kind == "quoted":
            return [*title(row, at), row.offer("NAME", token.text, at)]
        if token.text == "-" and row[at + 1].text != "-" and self._is_dash(at):
            is_pair = any(item.kind in ("NAME", "EITHER") for item, _ in self._offers_at(at + 1))
            negative = [] if row.declares or row[at + 1].kind != "number" else values_at(row, at, False, False)
            is_minus = token.line[token.start] == "−"
            return negative if is_minus and negative else [row.offer("DASH" if is_pair else "COMMA", "", at), *negative]
        return []

    def _is_dash(self, at: int) -> bool:
        """Or it may be, as in `A - B` or `C - 10 kN down`."""
        row = self._row
        follows_name = row.declared.is_name(row[at - 1].text)
        if not at or at + 1 == len(row.tokens) or not row[at + 1].gap or row[at - 1].text == "=":
            return False
        if row[at + 1].text in ("x", "y", "z") and not follows_name:
            return False
        return follows_name or row.declares or bool(row.word(at + 1))

    def _case(self, at: int) -> list[Offer]:
        """`case wind`, or `load case: 2`."""
        row = self._row
        name = at + 1 + (row[at].text.lower() == "load")
        if row[name - 1].text.lower() != "case" or row.declared.is_name(row[at].text):
            return []
        name += row[name].text in (":", "=")
        if row[name].kind in ("mark", "end"):
            return []
        end = min(ends_of_name(row, name))
        return [row.offer("CASE", row[name].text if row[name].kind == "quoted" else row.typed(name, end), at, end)]

    def _unit_after_per(self, at: int) -> list[Offer]:
        row = self._row
        if "per" in (row[at - 1].text.lower(), row[at - 2].text.lower()):
            unit, end = unit_at(row, at)
            if unit:
                return [row.offer("UNIT", unit, at, end)]
        return []

    def _others(self, at: int) -> list[Offer]:
        row = self._row
        token = row[at]
        names = declared_names(row, at)
        reach = names[0].end if names else 0  # top-U1 is no face, and A-B no area
        word = row.word(at)
        words = self._words(at, bool(names)) if word and word.end >= reach else []
        labels = [label for label in self._labels(at, bool(names), words) if label.end >= reach]
        if labels and row[at + 1].text == "=":  # so x = 3 m is no axis, and only a row's first word is a name
            may_be_name = not at and row.section != "properties"
            return [*title(row, at), *labels, *(words if len(token.text) > 1 else []), *(names if may_be_name else [])]
        if names and len(token.text) > 1:  # AE is a member before it is a rigidity
            labels = less_likely(labels)
        if not (names or words or labels):
            names = other_names(row, at)
        values = self._with_values(at, names, bool(words))
        if labels and not names:  # the AE of "AE constant" is a label before it is a symbol
            values = less_likely(values)
        if found := [*title(row, at), *words, *labels, *values]:
            return found
        if token.text in BRACKETS:
            return [row.offer("BRACKET", "", at)]
        if token.text == "-" and row[at + 1].kind == "word" and not token.gap:  # as in down-right
            return [row.offer("COMMA", "", at)]
        return [row.offer("UNKNOWN", "", at, max(ends_of_name(row, at)))]

    def _words(self, at: int, is_name: bool) -> list[Offer]:
        """A declared name outranks a word, unless it is in small letters, as English is."""
        row = self._row
        word = row.word(at)
        text = row[at].text
        assert word is not None
        if word.kind == "ARTICLE":
            is_joint = text == "A" and (at or not self._kinds & _BEGIN_SENTENCES)
            is_third = all((later := row.word(at + k)) and later.kind == "ARTICLE" for k in (1, 2))
            if is_joint or is_third or (is_name and row.declares):
                return []
            led = [offer for offer in self._offers_at(word.end) if offer.item.kind not in ("COMMA", "COLON", "BRACKET")]
            return less_likely(led) if is_name and not at else led
        if word.end == at + 1:
            is_parameter = text in row.declared.parameters and row[at + 1].text != "="
            follows_noun = (before := row.word(at - 1)) is not None and before.kind == "NOUN"
            if is_name and (row.declares or follows_noun or not text.islower()):
                return []
            if is_parameter and (len(text) == 1 or row[at - 1].text == "="):
                return []
        if row.section == "nodes" and word.kind not in ("NOUN", "AT", "COMMA", "IS", "PLACED"):
            return []
        found = [row.offer(word.kind, word.meaning, at, word.end)]
        if word.kind == "TO" and text.lower() == "up":  # 3 kN/m up to 6 kN/m down
            found.append(row.offer("SENSE", "up", at))
        return found

    def _labels(self, at: int, is_name: bool, words: list[Offer]) -> list[Offer]:
        """`A =`, `Fx`, `moment of inertia`. Any other name before `=`, as in `P1 = 10 kN`, only names its value."""
        row = self._row
        if row[at].kind != "word":
            return []
        column, end = self._column_named(at)
        reach = words[0].end if words else 0
        is_taken = is_name or row[at].text in row.declared.parameters
        if row[end].text == "=" or (row[end].text == ":" and column):
            is_label = reach <= end and bool(column or not (words or row.section in _LABELS))
        elif not column or reach >= end:
            is_label = False
        elif row.section in ("members", "properties"):
            is_label = not is_taken or row[end].kind == "number" or row.section == "properties"
        else:  # a letter may be a symbol, as P is in "C P down"
            is_label = not is_taken and len(row[at].text) > 1
        return [row.offer("LABEL", column, at, end)] if is_label else []

    def _column_named(self, at: int) -> tuple[str, int]:
        row = self._row
        most = 5 if len(row[at].text) > 1 else 1  # "F x" is no Fx
        for end in range(at + most, at, -1):
            if row[end - 1].kind == "word" and all(row[k].kind != "number" for k in range(at, end)):
                for scope in _LABELS.get(row.section, _LABELS_OF_LOADS):
                    name = canonical(scope, row.typed(at, end))
                    if name and (COLUMNS[scope].get(name) or name == "section"):
                        return name, end
        return "", at + 1

    def _with_values(self, at: int, names: list[Offer], is_word: bool) -> list[Offer]:
        """The names and the values that begin there. One item serves where they are the same tokens."""
        row = self._row
        values = values_at(row, at, bool(names), is_word)
        if not names:
            return values
        name, end = names[0]
        if row[at].kind == "word":  # A is a joint before it is the area
            return [*names, *less_likely(values)]
        if self._begins_a_measure(end) and (at or not row.declares):
            return values
        same = [offer for offer in values if offer.item.kind == "PLAIN" and offer.end == end]
        others = [offer for offer in values if offer not in same]
        if same and name.kind == "NAME" and not is_listed(row, at, end):
            return [Offer(replace(name, kind="EITHER", value=same[0].item.value), end), *others]
        return [*names, *others]

    def _begins_a_measure(self, end: int) -> bool:
        """2 kN and 2 * P name no joint."""
        unit, after = unit_at(self._row, end)
        is_unit = unit and not (unit == "in" and self._row.word(after))
        return bool(is_unit or self._row[end].text in ("*", "^"))


def _with_commas_settled(row: Tokens, at: int) -> list[Token]:
    """10,000 lb is one number, and 1,2 pinned is a list."""
    if row[at].kind != "number" or "," not in row[at].text:
        return [row[at]]
    before = row.word(at - 1)
    follows_lead = before is not None and before.kind in ("AT", "ON", "NOUN", "BETWEEN")
    may_be_list = not at or follows_lead or row.section in ("nodes", "members", "supports")
    in_arithmetic = row[at - 1].text in ("=", "*", "/", "(") or row[at + 1].text in ("*", "/", ")")
    if is_number(row[at].text) and (unit_at(row, at + 1)[0] or in_arithmetic or not may_be_list):
        return [row[at]]
    return apart(row[at])
