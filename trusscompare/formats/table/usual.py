"""Rows with no header. One that is only an id and values is in the usual columns, and any other is in words."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ...text import units
from ..document.cell_boundaries import BLANK
from ..document.cells import Splitter, TooManyCells, words_of
from ..document.expression import Expression, parse_text, unsigned, with_unit
from ..document.header import Header
from ..document.layout import Passage
from ..document.names import Declared
from ..document.schema import SUPPORT_TYPES
from ..document.tokens import Token, Unclear, lex, typed
from ..grammar.statements import Load, Ref, Refusal, Way
from ..grammar.words import SPELLINGS, has_words
from ..reading.numbers import plain

_NOUNS = ("node", "joint", "at")
_BRACKETED = re.compile(r"\([^(),]+(?:, [^(),]+){1,2}\)")  # coordinates, as in B (4, 3)


@dataclass
class Usual:
    passage: Passage
    declared: Declared
    unit: str  # of the heading

    def header(self) -> Header | None:
        name = self.passage.section
        first = self.passage.lines[0]
        names = {"supports": ["node", "type"], "combinations": ["name", "case", "factor"]}.get(name, [])
        if name == "nodes":
            names = ["id", *"xyz"[: self._axes]]
        elif name == "members":
            if len(words_of(lex(first))) < 3:
                names = ["from", "to"]
            else:
                names = ["id", "from", "to"]
        elif name in ("loads", "settlements") and not self.passage.implies:
            prefix = "F" if name == "loads" else "u"
            names = ["node", *(prefix + axis for axis in "xyz"[: max(2, self._axes)])]
        if not names:
            return None
        return Header("", 0, names, [""] * len(names), _delimiter(first), min(len(names), self._axes + 1))

    @cached_property
    def _axes(self) -> int:
        """As many as the joints have, or as most of the first rows of joints that can be read in only one way."""
        if self.passage.section != "nodes":
            return self.declared.axes
        header = Header("", 0, ["id", *"xyz"], [""] * 4, needed=2)
        splitter = Splitter(header, [None, *[units.LENGTH] * 3], self.declared.parameters)
        counts: Counter[int] = Counter()
        for line in self.passage.lines[:50]:
            with suppress(Unclear):
                counts[len(_in_columns(lex(line, self.declared.parameters), splitter)) - 1] += 1
            if bracketed := _BRACKETED.search(line):
                counts[bracketed[0].count(",") + 1] += 1
        return next((count for count, _ in counts.most_common() if count > 0), 2)

    def are_plain(self, cells: list[str], header: Header) -> bool:
        """Whether a run of plain rows has declared joints wherever the usual columns have them."""
        if self.passage.section == "nodes":
            return True
        width = len(header.names)
        joints = self.declared.joints.index.keys() if self.declared.joints else set()
        columns = [k for k, name in enumerate(header.names) if name in ("node", "from", "to")]
        begins_with_word = header.names[0] == "id" and cells[0].lower() in SPELLINGS
        if begins_with_word or (self.passage.note and not any(header.units)):
            return False
        return all(joints >= set(cells[k::width]) for k in columns)

    def cells(self, line: str, splitter: Splitter) -> list[str]:
        """Nothing, where the row is in words."""
        name = self.passage.section
        tokens = lex(line, self.declared.parameters)
        if name == "combinations":
            return splitter(line, _delimiter(line))
        if name in ("members", "supports"):
            words = [word.text for word in words_of(tokens)]
            return words if (tokens[0].kind != "quoted" and self._is_member(words)) or self._is_support(words) else []
        if tokens[0].text.lower() in _NOUNS:
            after_noun = tokens[1:]
        else:
            after_noun = tokens
        if name != "nodes" and (has_words(after_noun, self.declared) or (self.unit and not any(splitter.header.units))):
            return []
        try:
            cells = _in_columns(tokens, splitter)
        except TooManyCells:
            return []
        if name == "nodes" or not cells:
            return cells
        is_member = self.declared.joint(cells[0]) is None and self.declared.is_like_name(cells[0])
        values = [parse_text(cell, self.declared.parameters, splitter.dimensions[1]) for cell in cells[1:]]
        if is_member or len(values) < min(2, self._axes) or any(_says_more(value, splitter) for value in values):
            return []
        if name == "loads":
            _refuse_two_meanings(typed(tokens), cells[0], values)
        return cells

    def _is_member(self, words: list[str]) -> bool:
        """An id may be any word, as in `top B C`. One that begins several rows is no id, as in `beam B C`."""
        if self.passage.section != "members" or len(words) not in (2, 3) or self.passage.note:
            return False
        if None in map(self.declared.joint, words[-2:]):
            return False
        if len(words) == 3 and (words[0].lower() in SPELLINGS or words[0] in self.declared.sets):
            return self._first_words[words[0]] == 1
        return len(words) == 2 or words[0][-1:] not in ":=.)"

    def _is_support(self, words: list[str]) -> bool:
        """In `B x`, the x is no joint, even where one is called so."""
        if self.passage.section != "supports" or len(words) != 2 or self.passage.implies:
            return False
        return self.declared.joint(words[0]) is not None and bool(
            re.fullmatch("[xyzr]+", words[1]) or words[1] in SUPPORT_TYPES
        )

    @cached_property
    def _first_words(self) -> Counter[str]:
        return Counter(re.split(r"[\s,;]", line.lstrip(" \t,;"))[0] for line in self.passage.lines)


def _refuse_two_meanings(line: str, joint: str, values: list[Expression]) -> None:
    """`C 10 kN 30` and `C 1,500`, under Loads."""
    if len(values) != 2:
        return
    first, second = values
    on = (Ref("joint", joint),)
    is_force = any(units.named_in(unit, units.FORCE) for unit in first.leaves("unit"))
    if is_force and 0 < abs(plain(second.text) or 0) <= 360:
        other = Load(on, "force", first, Way(angle=with_unit(second, "°")))
        cause = f"{second.text} could be Fy, or an angle"
        second = with_unit(second, first.leaves("unit")[-1])
    elif (
        re.fullmatch(rf"\S*[^\s,]\s+{re.escape(first.text)},{re.escape(second.text)}", line)
        and second.text[0].isdigit()
    ):
        whole = parse_text(first.text + "." * (len(second.text) != 3) + second.text, ())
        other = Load(on, "force", unsigned(whole), Way(("down",)))
        cause = f"{first.text},{second.text} could be Fx and Fy, or one number"
    else:
        return
    raise Refusal(cause, (Load(on, "force", first, Way(axis="x")), Load(on, "force", second, Way(axis="y"))), other)


def _delimiter(line: str) -> str:
    line = line.strip(" \t,;")
    delimiter = next((mark for mark in ";\t" if mark in line and "\t\t" not in line), "")
    is_listed = re.match(r"[^\s,]+, ", line) and not re.search(r"\d,\d", line)
    return delimiter or ("," if is_listed else "")


def _in_columns(tokens: list[Token], splitter: Splitter) -> list[str]:
    """`A 0 3`, `A: 0, 3` and `joint A 0 3` are one row. There are no cells, unless all after the id are values."""
    while tokens and tokens[0].separates:
        tokens = tokens[1:]
    if len(typed(tokens).split()) > 2 and tokens[0].text.lower() in _NOUNS and tokens[1].gap:
        tokens = tokens[1:]
    line = re.sub(r'^([^\s,;:=("]+)\s*[:=]\s*', r"\1 ", typed(tokens)).rstrip(" \t,;")
    cells = splitter(line, _delimiter(line))
    for k, cell in enumerate(cells):
        if splitter.dimensions[k] and cell not in BLANK and not splitter.is_value(cell, k):
            return []
    return cells


def _says_more(value: Expression, splitter: Splitter) -> bool:
    """Whether a value is no plain component: a measure of another kind, as in 5 kN/m, or a word of English."""
    named = [units.parse(unit) for unit in value.leaves("unit")]
    if any(name.isalpha() and name.islower() and len(name) > 3 for name in value.leaves("name")):
        return not set(value.leaves("name")) <= set(splitter.parameters)
    is_measure = len(named) == 1 and not value.leaves("name") and value.tree[0] == "*" and value.tree[2][0] == "unit"
    return bool(is_measure and named[0] and named[0].dimension != splitter.dimensions[1])
