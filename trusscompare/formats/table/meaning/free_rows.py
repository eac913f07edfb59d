"""Rows with no header. One that is only an id and values is in the usual columns, and any other is in words."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ....text import units
from ....text.words import quoted
from ...document.cell_boundaries import BLANK
from ...document.cells import Splitter, TooManyCells, words_of
from ...document.expression import Expression, parse_text
from ...document.header import Header
from ...document.layout import Passage
from ...document.names import Declared
from ...document.section import Cells
from ...document.tokens import END, Token, Unclear, lex, typed
from ..phrases.clause import Clause, Part, clauses_of
from ..phrases.parts import parts_of
from ..phrases.words import SPELLINGS, YIELDING_TYPES, has_words
from .ambiguities import question_components
from .members import declare_members
from .nodes import declare_nodes

_NOUNS = ("node", "joint", "at")
_BRACKETED = re.compile(r"\([^(),]+(?:, [^(),]+){1,2}\)")  # coordinates, as in B (4, 3)


@dataclass
class FreeRows:
    passage: Passage
    section: Cells
    declared: Declared
    unit: str  # of the heading
    nodes: Cells

    def usual_header(self) -> Header | None:
        name = self.section.name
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
        if self.section.name != "nodes":
            return sum(self.nodes.has(axis) for axis in "xyz")
        header = Header("", 0, ["id", *"xyz"], [""] * 4, needed=2)
        splitter = Splitter(header, [None, *[units.LENGTH] * 3], self.declared.parameters)
        counts: Counter[int] = Counter()
        for line in self.passage.lines[:50]:
            with suppress(Unclear):
                counts[len(_in_columns(lex(line, self.declared.parameters), splitter)) - 1] += 1
            if bracketed := _BRACKETED.search(line):
                counts[bracketed[0].count(",") + 1] += 1
        return next((count for count, _ in counts.most_common() if count > 0), 2)

    def are_usual(self, cells: list[str], header: Header) -> bool:
        """Whether a run of plain rows has declared joints wherever the usual columns have them."""
        if self.section.name == "nodes":
            return True
        width = len(header.names)
        joints = self.declared.joints.index.keys() if self.declared.joints else set()
        columns = [k for k, name in enumerate(header.names) if name in ("node", "from", "to")]
        begins_with_word = header.names[0] == "id" and cells[0].lower() in SPELLINGS
        if begins_with_word or (self.passage.note and not any(header.units)):
            return False
        return all(joints >= set(cells[k::width]) for k in columns)

    def in_usual_columns(self, line: str, place: int, splitter: Splitter) -> list[str]:
        """Nothing, where the row is in words."""
        name = self.section.name
        tokens = lex(line, self.declared.parameters)
        if name == "combinations":
            return splitter(line, _delimiter(line))
        if name in ("members", "supports"):  # in "B x", the x is no joint, even where one is called so
            words = [word.text for word in words_of(tokens)]
            is_held = name == "supports" and len(words) == 2 and re.fullmatch("[xyzr]+", words[1])
            if is_held and self.declared.joint(words[0]) is not None:
                return words
            return []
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
            question_components(tokens, values, place, self.section.log)
        return cells

    def in_words(self, line: str, place: int) -> list[Clause]:
        """Joints and members are declared at once, since later rows name them."""
        name = self.section.name
        tokens = self._unquoted(lex(line, self.declared.parameters))
        if typed(tokens).lower() == "none":
            return []
        of_heading = []
        if not self.unit:
            of_heading = parts_of(lex(self.passage.note), "properties", self.declared)
        clauses = []
        for parts in clauses_of(self._parts(tokens, place)):
            if not parts:
                raise Unclear(f"{quoted(line.strip())} says nothing; if it is a remark, start it with #")
            for part in parts:
                if part.value and not part.value.unit:
                    part.value = replace(part.value, unit=self.unit)
            clause = Clause(name, place, parts + of_heading, tokens, self.passage.implies, as_typed=tuple(parts))
            self.passage.clauses.append(clause)
            if name == "nodes":
                declare_nodes(clause, self.section)
                continue
            if name == "members":
                declare_members(clause, self.section, self.declared)
            if clause.parts:
                clauses.append(clause)
        return clauses

    def _parts(self, tokens: list[Token], place: int) -> list[Part]:
        """A member's id may be any word, as in `top B C`. One that begins several rows is no id, as in `beam B C`."""
        words = []
        if self.section.name == "members":
            words = [word.text for word in words_of(tokens)]
        if len(words) == 3 and ":" not in words[0] and None not in map(self.declared.joint, words[1:]):
            kind = SPELLINGS.get(words[0].lower(), [""])[0]
            is_id = not (kind or words[0] in self.declared.sets) or self._first_words[words[0]] == 1
            if is_id and kind == "type" and words[0].lower() != "bar":
                self._question_id(words, place)
            if is_id:
                return [Part("name", word, tokens) for word in words]
        parts = parts_of(tokens, self.section.name, self.declared, self.passage.implies)
        if words and len(parts) > 1 and words[0].lower() in YIELDING_TYPES and self._first_words[words[0]] == 1:
            first, second = parts[:2]
            begins_with_joint = (
                second.kind == "name" and not second.noun and self.declared.joint(second.text) is not None
            )
            is_spelled = second.second and not second.lead  # as in "rigid A-B"
            if first.kind == "type" and first.typed == words[0] and begins_with_joint and not is_spelled:
                self._question_id(words, place)
                parts[0] = Part("name", words[0], first.tokens)
        return parts

    def _question_id(self, words: list[str], place: int) -> None:
        line = " ".join([*words[1:], words[0]])
        self.section.log.warn(place, f"{words[0]} is read as this member's id; if it is its type, write '{line}'")

    @cached_property
    def _first_words(self) -> Counter[str]:
        return Counter(re.split(r"[\s,;]", line.lstrip(" \t,;"))[0] for line in self.passage.lines)

    def _unquoted(self, tokens: list[Token]) -> list[Token]:
        """A spreadsheet puts quotes round the words in a cell. Only those round an id are kept."""
        line = tokens[0].line
        declares = self.section.name in ("nodes", "members") and len(tokens) > 1
        for before, token in pairwise([END, *tokens]):
            is_id = declares or self.declared.is_name(token.text) or before.text.lower() == "case"
            if token.kind == "quoted" and not is_id:
                line = f"{line[: token.start]}{token.text:{token.end - token.start}}{line[token.end :]}"
        if line == tokens[0].line or not line.strip():
            return tokens
        return lex(line, self.declared.parameters)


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
