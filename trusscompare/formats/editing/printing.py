"""The text of a draft, with some of its statements changed and others added. The rest is left as it was typed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...text import units
from ..cells import Cells, rows_of
from ..document.cell_boundaries import NOTE
from ..document.cells import delimited
from ..document.header import Header
from ..document.layout import Passage
from ..grammar import statements as said
from ..grammar.statements import Statement, Value, values_in
from .amounts import apart, in_cell, in_words, spelt
from .document import PADDING, Said, code_span, header_of, with_values
from .draft import Draft, has_plain_places, is_on_joints
from .splices import Span, cell_spans, extended, replaced, spaced_like, with_names, without

ORDER = ("nodes", "members", "properties", "supports", "settlements", "loads", "member loads")
_SECTIONS: dict[type, str] = {said.Joint: "nodes", said.Members: "members", said.Properties: "properties"}
_SECTIONS |= {said.Support: "supports", said.Hinge: "supports", said.Settlement: "settlements"}
_FIRST_JOINT = ("A  0     0", [(0, 1), (3, 4), (9, 10)])


class Printer:
    def __init__(self, draft: Draft) -> None:
        assert draft.understood is not None
        self._draft = draft
        self._passages = [passage for passage in draft.understood.passages if passage.place]
        self._lines = dict(enumerate(draft.lines, 1))
        self._after: dict[int, list[str]] = defaultdict(list)  # new lines, by the line that they follow
        self._sections: dict[str, list[str]] = defaultdict(list)  # new ones
        self._headers: dict[int, Header | None] = {}  # by heading, as they are widened

    def text(self) -> str:
        lines = list(self._after[0])
        for number, old in enumerate(self._draft.lines, 1):
            if self._lines[number] or not old:
                lines.append(self._lines[number])
            lines += self._after[number]
            for section in sorted(self._sections, key=ORDER.index):
                if number == self._end_of_earlier(section):
                    lines += ["", heading_of(section), *self._sections[section]]
        return "\n".join(lines)

    def splice(self, line: int, span: Span, new: str) -> None:
        """Those of one line must come from right to left."""
        old = self._lines[line]
        self._lines[line] = replaced(old, span, new) if new else without(old, span)

    def add_to_top(self, line: str) -> None:
        """After the last line before the first heading that says anything."""
        lines = self._draft.lines[: self._passages[0].place - 1] if self._passages else self._draft.lines
        said_on = [number for number, text in enumerate(lines, 1) if code_span(text)[1]]
        if said_on:
            self._after[said_on[-1]].append(line)
        else:
            self._after[len("\n".join(lines).rstrip().splitlines())] += [line, *[""] * bool(self._passages)]

    def restate(self, place: Said, statements: Sequence[Statement]) -> None:
        """Put these in the span of a clause or a row."""
        if tuple(statements) == place.statements:
            return
        if place.header and statements and (place.header.place or self._fit(statements, place.header)):
            self._restate_cells(place, statements)
        elif place.header or not self._restate_values(place, tuple(statements)):
            typed = self._lines[place.line][place.start : place.end]
            rows = [spelt(_less_heading(statement, place)) for statement in statements]
            before = [spelt(_less_heading(statement, place)) for statement in place.statements]
            if len(rows) == len(before) and (same_words := with_names(typed, ", ".join(before), ", ".join(rows))):
                rows = [same_words]
            else:
                rows = [spaced_like(row, typed) for row in rows]
                if self._follows_name(place):  # a name at its start would join that list, so it takes a new line
                    rows = ["", *rows]
            self.splice(place.line, (place.start, place.end), rows[0] if rows else "")
            self._after[place.line][:0] = [self._indent(place.line) + row for row in rows[1:]]

    def _follows_name(self, place: Said) -> bool:
        """As the second clause of `pin at A, rollers at B and C` does."""
        before = self._lines[place.line][: place.start].removesuffix("and ").rstrip(" \t,;").split()
        return len(before) > 1 and self._draft.scene.declared.is_name(before[-1]) and place.passage.section != "members"

    def _restate_values(self, place: Said, statements: tuple[Statement, ...]) -> bool:
        """Where only values differ, the words round them can stay."""
        if with_values(statements, bool) != with_values(place.statements, bool):
            return False
        splices = {}
        for old, new in zip(values_in(place.statements), values_in(statements), strict=True):
            span = (place.offset + old.span[0], place.offset + old.span[1])
            shown = self._lines[place.line][slice(*span)]
            if old == new:
                continue
            if shown == old.text and old.leaves("unit"):
                splices[span] = in_words(new).text
            elif shown == old.text:
                splices[span] = in_cell(self._draft, new, place.unit)
            elif shown == apart(old).text and new.unit == apart(old).unit:  # the unit is further on, as in (4, 3) m
                splices[span] = new.text
            else:
                return False
        for span in sorted(splices, reverse=True):
            self.splice(place.line, span, splices[span])
        return True

    def _restate_cells(self, place: Said, statements: Sequence[Statement]) -> None:
        assert place.header is not None
        header = self._header(place.passage) if place.header.place else place.header
        assert header is not None
        in_columns = [statement for statement in statements if self._fit([statement], header)]
        rows = _merged(in_columns)
        header = self._widened(place.passage, header, rows)
        if rows:
            self._change_cells(place, header, _merged(place.statements)[0], rows[0])
        else:
            self.splice(place.line, (place.start, place.end), "")
        self._after[place.line][:0] = [self._row(header, cells, place, place.passage) for cells in rows[1:]]
        for statement in statements:
            if statement not in in_columns:
                self.add(statement)

    def _change_cells(self, place: Said, header: Header, old: Cells, new: Cells) -> None:
        line = self._lines[place.line]
        spans = cell_spans(line, (place.start, place.end), place.typed[: len(header.names)])
        cells = self._texts(header, new, place.passage)
        count = max((k + 1 for k, name in enumerate(header.names) if name in new), default=0)
        end = spans[-1][1]
        row = line[:end]
        for name, span, cell in reversed(list(zip(header.names, spans, cells, strict=False))):
            if old.get(name) != new.get(name):
                row = replaced(row, span, cell)
        row = extended(row, len(spans), cells[len(spans) : count], *self._ruler(header, place))
        self._lines[place.line] = replaced(line, (0, end), row)

    def add(self, statement: Statement) -> None:
        """At the end of its section, in the style of the last row there."""
        section = _SECTIONS.get(type(statement), "loads" if is_on_joints(statement) else "member loads")
        plain = [passage for passage in reversed(self._passages) if not passage.implies]
        passages = [passage for passage in plain if passage.section == section]
        if section == "member loads":
            section = "loads"
            passages += [passage for passage in plain if passage.section == section and not self._header(passage)]
        for passage in passages:
            like = next((place for place in reversed(self._draft.document) if place.passage is passage), None)
            header = self._header(passage) or self._usual_header(passage, like)
            last = max([passage.place, *passage.places])
            if header and self._fit([statement], header):
                header = self._widened(passage, header, rows_of(statement))
                self._after[last] += [self._row(header, cells, like, passage) for cells in rows_of(statement)]
                return
            if not self._header(passage) and (not passage.note or units.parse(passage.note)):
                above = self._draft.lines[like.line - 1][like.start : like.end] if like else ""
                self._after[last].append(self._indent(last) + spaced_like(spelt(statement), above))
                return
        if isinstance(statement, said.Joint):
            header = Header("", 0, ["id", "x", "y"], [""] * 3)
            self._sections[section].append(self._row(header, rows_of(statement)[0], None, Passage(section, 0)))
        else:
            self._sections[section].append(spelt(statement))

    def _header(self, passage: Passage) -> Header | None:
        if passage.place not in self._headers:
            has_statements = any([place.line] == passage.places[:1] for place in self._draft.document)
            header = header_of(passage, has_statements, self._draft.tables.suits)
            self._headers[passage.place] = None if header and header.names == ["id"] else header
        return self._headers[passage.place]

    def _usual_header(self, passage: Passage, like: Said | None) -> Header | None:
        if like and like.header:
            return like.header
        if passage.section != "nodes":
            return None
        names = ["id", "x"] if like and self._draft.scene.coords.shape[1] == 1 else ["id", "x", "y"]
        return Header("", 0, names, ["", *[like.unit if like else passage.note] * (len(names) - 1)])

    def _fit(self, statements: Sequence[Statement], header: Header) -> bool:
        """A row that names the columns can be given more, unless a note takes up the rest of each line."""
        rows = [rows_of(statement) * has_plain_places(self._draft, statement) for statement in statements]
        lacking = _lacking(header, (cells for some in rows for cells in some))
        if {"node", "member"} & set(lacking):  # it belongs in another section
            return False
        if not header.place:  # `B x` is a support, but words say it better
            is_plain = all(getattr(statement, "held", "") == "" for statement in statements)
            return all(rows) and is_plain and lacking in ([], ["y"])
        return all(rows) and not (lacking and NOTE in header.names)

    def _widened(self, passage: Passage, header: Header, rows: list[Cells]) -> Header:
        if not (more := _lacking(header, rows)):
            return header
        unit = header.units[header.names.index("x")] if more == ["y"] and not header.place else ""
        wider = replace(header, names=[*header.names, *more], units=[*header.units, *[unit] * len(more)])
        if header.place:
            line, spans = self._ruler(header, None)
            end = spans[-1][1]
            self._lines[header.place] = replaced(line, (0, end), extended(line[:end], len(spans), more, line, spans))
            self._headers[passage.place] = wider
        return wider

    def _ruler(self, header: Header, like: Said | None) -> tuple[str, list[Span]]:
        """A line for cells to follow: that of a row, unless the header has more columns to go by."""
        if like and like.header and like.line != like.passage.place:
            line = self._draft.lines[like.line - 1]
            spans = cell_spans(line, (like.start, like.end), like.typed)
            if len(spans) >= len(header.names) or not header.place:
                return line, spans
        if not header.place:
            return _FIRST_JOINT
        line = self._lines[header.place]
        start, end = code_span(line, any(passage.place == header.place for passage in self._passages))
        names = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", line[start:end])
        if header.delimiter:
            names = delimited(line[start:end], header.delimiter)
        return line, cell_spans(line, (start, end), names)

    def _row(self, header: Header, cells: Cells, like: Said | None, passage: Passage) -> str:
        texts = self._texts(header, cells, passage)
        while texts[-1] in ("", "-"):
            texts.pop()
        line, spans = self._ruler(header, like)
        return extended(line[: len(line) - len(line.lstrip(" "))], 0, texts, line, spans)

    def _texts(self, header: Header, cells: Cells, passage: Passage) -> list[str]:
        texts = []
        for name, unit in zip(header.names, header.units, strict=True):
            cell = cells.get(name, "")
            if isinstance(cell, Value):
                texts.append(in_cell(self._draft, cell, unit))
            elif cell:
                needs_quotes = name != "section" and re.search(r'[\s,;#"\[:=]', cell)
                texts.append('"' + cell.replace('"', '""') + '"' if needs_quotes else cell)
            elif passage.section == "loads" and name in ("Fx", "Fy") and "F" not in cells:
                texts.append("0")
            else:
                texts.append("" if header.delimiter or not name else "-")
        return texts

    def _indent(self, number: int) -> str:
        line = self._draft.lines[number - 1]
        return line[: len(line) - len(line.lstrip(" \t"))]

    def _end_of_earlier(self, section: str) -> int:
        """The last line of the sections that usually come before this one, or else of all."""
        earlier = ORDER[: ORDER.index(section) + 1]
        ends = [max([passage.place, *passage.places]) for passage in self._passages if passage.section in earlier]
        return max(ends, default=self._draft.text.rstrip(PADDING + "\n").count("\n") + 1)


def heading_of(section: str) -> str:
    return "Joints:" if section == "nodes" else f"{section.title()}:"


def _less_heading(statement: Statement, place: Said) -> Statement:
    """A heading such as `Cables:` gives its members their last property."""
    if isinstance(statement, said.Members) and place.passage.note and not place.unit:
        return replace(statement, said=statement.said[:-1])
    return statement


def _lacking(header: Header, rows: Iterable[Cells]) -> list[str]:
    """Columns that these rows need. Without the others, a row's place gives its id, or its id gives its ends."""
    names = dict.fromkeys(name for cells in rows for name in cells)
    return [name for name in names if name not in (*header.names, "id", "from", "to")]


def _merged(statements: Iterable[Statement]) -> list[Cells]:
    """Loads on one joint or member share a row, as far as their columns allow."""
    rows: list[Cells] = []
    for cells in (cells for statement in statements for cells in rows_of(statement)):
        last = rows[-1] if rows else {}
        places = {"node", "member", "case"}
        if all(any(name[0] == "w" for name in row) for row in (last, cells)):
            places |= {"start", "end"}
        if "at" in last and "at" in cells:
            places.add("at")
        if last and not (set(last) & set(cells)) - places and all(last.get(name) == cells.get(name) for name in places):
            rows[-1] = {**last, **cells}
        else:
            rows.append(cells)
    return rows
