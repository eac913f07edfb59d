"""The rows under one heading. Under a header they are in its columns, and long runs of plain ones are read at once."""

import re
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from ...text import units
from ...text.words import quoted
from ..document.cell_boundaries import NOTE
from ..document.cells import Splitter
from ..document.header import Header, is_header, read_header, unit_in_heading
from ..document.layout import Passage
from ..document.names import BY_NAME, Declared
from ..document.schema import COLUMNS
from ..document.section import LONG, Cells
from ..document.tokens import Unclear, lex
from ..grammar.statements import Refusal, Row
from ..grammar.words import SPELLINGS, has_words

if TYPE_CHECKING:
    from .usual import Usual

_LONGEST_RUN = 4096
_ROLLER_AXIS = re.compile(r"(?:roller|rocker)[\s_(-]+(?:(?:in|on)\s+)?([xy])\b(?=[\s,;)\"]*$)", re.I)


class Rows:
    def __init__(self, passage: Passage, section: Cells, declared: Declared) -> None:
        self._passage = passage
        self._section = section
        self._declared = declared
        self._log = section.log
        self._unit = unit_in_heading(passage.note, passage.section)
        self._tabs_explained = passage.tabbed
        self._worded: list[Row] = []

    @cached_property
    def _usual(self) -> "Usual":
        from .usual import Usual  # which a file that is all tables never loads

        return Usual(self._passage, self._declared, self._unit)

    def read(self) -> list[Row]:
        """Add the cells to the section, and give the rows that are in words."""
        lines = self._passage.lines
        places = self._passage.places
        try:
            header = self._header()
        except Unclear as error:  # the rows under a faulty header would only mislead
            self._log.error(places[0], str(error))
            return []
        at = 1 if header else 0
        if not header or header.names == ["id"]:  # then several names may share a line
            header = self._usual.header()
        splitter = self._splitter(header) if header else None
        stride = 1
        while at < len(lines):
            # Plain rows are taken in runs, which grow for as long as nothing else turns up.
            taken = 0
            if splitter and len(lines) > LONG:
                taken = self._take_plain(splitter, at, stride)
            if taken == stride:
                stride = min(2 * stride, _LONGEST_RUN)
            else:
                stride = 1
            if not taken:
                try:
                    self._take(lines[at], places[at], splitter)
                except Refusal as error:
                    self._worded.append(Row(self._section.name, places[at], lines[at], self._unit, fault=error))
                except Unclear as error:
                    self._log.error(places[at], str(error))
            at += taken or 1
        return self._worded

    def _header(self) -> Header | None:
        """The first row, where it names the columns."""
        name = self._section.name
        line = self._passage.lines[0]
        header = None
        if name in COLUMNS and is_header(line, name, self._declared.is_name, self._is_known):
            header = read_header(line, self._passage.places[0], name)
        unit = units.parse(self._unit) if self._unit else None
        names = header.names if header else "xyz"
        suits = unit is not None and any(COLUMNS.get(name, {}).get(column) == unit.dimension for column in names)
        is_for_words = not header and name != "nodes" and (unit or name == "members")
        if self._passage.note and not (suits or is_for_words):
            raise Unclear(f"{quoted(self._passage.note)} in the heading is no unit of these columns; remove it")
        return header

    def _is_known(self, word: str) -> bool:
        return word.lower() in SPELLINGS or word in self._declared.parameters or self._declared.is_name(word)

    def _splitter(self, header: Header) -> Splitter:
        dimensions = [COLUMNS[self._section.name].get(name) for name in header.names]
        unit = units.parse(self._unit) if self._unit else None
        of_heading = [self._unit if unit and dimension == unit.dimension else "" for dimension in dimensions]
        own_units = [own or other for own, other in zip(header.units, of_heading, strict=True)]
        return Splitter(replace(header, units=own_units), dimensions, self._declared.parameters)

    def _is_by_name(self, header: Header) -> bool:
        return self._section.name == "members" and "from" not in header.names

    def _take_plain(self, splitter: Splitter, at: int, stride: int) -> int:
        """How many of the next lines were rows that need no more thought."""
        header = splitter.header
        cells = splitter.plain(self._passage.lines[at : at + stride])
        if not cells or self._is_by_name(header) or not (header.place or self._usual.are_plain(cells, header)):
            return 0
        count = len(cells) // len(header.names)
        self._store(header, cells, self._passage.places[at : at + count])
        return count

    def _store(self, header: Header, cells: list[str], places: list[int]) -> None:
        if header.names == ["from", "to"] and not header.place:
            numbers = map(str, range(len(self._section) + 1, len(self._section) + len(places) + 1))
            cells = [cell for row in zip(numbers, cells[::2], cells[1::2], strict=True) for cell in row]
            header = replace(header, names=["id", "from", "to"], units=[""] * 3)
        self._section.extend(header.names, header.units, header.place, cells, places)

    def _take(self, line: str, place: int, splitter: Splitter | None) -> None:
        if splitter and splitter.header.place:
            header, cells = self._under_header(line, place, splitter)
        elif splitter:
            cells = self._usual.cells(line, splitter)
            header = splitter.header
            if self._section.name == "members":
                header = replace(header, names=["id", "from", "to"][-len(cells) :], units=[""] * 3)
            header = replace(header, names=header.names[: len(cells)], units=header.units[: len(cells)])
        if splitter and cells:
            self._store(header, cells, [place])
        else:
            from .worded import read_row  # and with it the parser

            row = Row(self._section.name, place, line, self._unit)
            read_row(row, self._passage, self._section, self._declared)
            self._worded.append(row)

    def _under_header(self, line: str, place: int, splitter: Splitter) -> tuple[Header, list[str]]:
        """There are no cells where the row is in words after all, as `B 10 kN down` may be under `node Fx Fy`."""
        header = splitter.header
        may_be_words = self._section.name != "nodes" and not ({NOTE, "case"} & set(header.names) or any(header.units))
        if self._section.name == "supports" and NOTE not in header.names and _ROLLER_AXIS.search(line):
            return header, []
        try:
            cells = splitter(line, header.delimiter)
        except Unclear:
            if may_be_words and has_words(lex(line), self._declared):
                return header, []
            raise
        if splitter.empty_tabs and not self._tabs_explained:
            self._log.warn(place, "two tabs in a row were read as an empty cell; put - there, or use one tab")
            self._tabs_explained = True
        numeric = [cell for cell, dimension in zip(cells, splitter.dimensions, strict=False) if dimension]
        if may_be_words and any(SPELLINGS.get(cell.lower(), [""])[0] in ("SENSE", "TURN") for cell in numeric):
            return header, []
        cells += [""] * (len(header.names) - len(cells))
        if self._is_by_name(header):
            cells += self._declared.ends_of(cells[header.names.index("id")])
            self._log.infer(BY_NAME)
            header = replace(header, names=[*header.names, "from", "to"], units=[*header.units, "", ""])
        return header, cells
