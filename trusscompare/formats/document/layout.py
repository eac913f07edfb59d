"""The shape of a table file: its keyword lines, and the lines under each heading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...text.words import quoted, suggestion
from ..reading.log import Log
from .asked import TELLING, Questions
from .cells import without_comment
from .keywords import Keywords
from .schema import COLUMNS, canonical

SHEET_BREAK = "\f"  # a line that ends any section
_BRACKETED = re.compile(r'[\s,;]*"?\[([^\]]*)\]"?:?[\s,;"]*$')
_BARE = re.compile(r'[\s,;"]*([A-Za-z][A-Za-z _]{2,28}?)\s*(?:[(\[]([^()]*)[)\]])?\s*(?::(.*)|[\s,;"]*)$')
_RESULTS = re.compile(r'[\s,;"]*(?:(?:support|member|bar) )?(?:reactions|forces|displacements)[\s,;"]*', re.I)
_POUNDS = re.compile(r"\d#(?![^\s/])")
_KIPS = re.compile(r"\bk(ips?)?\b")
_NO_DIGIT = re.compile(r"\n(?=[^0-9\n]*+\n)")


@dataclass
class Passage:
    """The lines under one heading. The section "properties" also has the lines at the top that are no keywords."""

    section: str
    place: int
    note: str = ""  # as in "Joints (ft):"
    implies: str = ""  # the kind of word that its rows may leave out, as under "Hinges:"
    tabbed: bool = False  # the heading ends in a tab, as a spreadsheet pads it
    lines: list[str] = field(default_factory=list)
    places: list[int] = field(default_factory=list)


def bare_heading(line: str) -> str | None:
    """The section that a line such as `Joints:` opens."""
    if match := _BARE.match(line):
        return canonical("sections", match[1])
    return None


def read_layout(lines: list[str], places: Sequence[int], keywords: Keywords, log: Log) -> list[Passage]:
    reader = _Reader(keywords, log)
    done = 0
    for k in _telling_lines(lines):
        reader.take_rows(lines[done:k], places[done:k])
        reader.take(lines[k], places[k])
        done = k + 1
    reader.take_rows(lines[done:], places[done:])
    keywords.questions = reader.questions.labelled()
    keywords.varied = tuple(reader.questions.varied)
    log.check()
    return reader.passages


def _telling_lines(lines: list[str]) -> Iterator[int]:
    """Those that may be more than a row. They are found at the speed of C, since a file may have millions of rows."""
    text = "\n".join(["", *lines, ""])
    starts = {match.start() for match in _NO_DIGIT.finditer(text)}
    for mark in (*":=[()#", *TELLING):
        at = text.find(mark)
        while at >= 0:
            starts.add(text.rfind("\n", 0, at))
            at = text.find(mark, text.find("\n", at))
    line = 0
    counted = 0
    for start in sorted(starts):
        line += text.count("\n", counted, start)
        counted = start
        yield line


class _Reader:
    def __init__(self, keywords: Keywords, log: Log) -> None:
        self.passages: list[Passage] = []
        self.questions = Questions(log)
        self._keywords = keywords
        self._log = log
        self._open: Passage | None = None
        self._begun = False

    def take_rows(self, lines: list[str], places: Sequence[int]) -> None:
        if self._open and not self.questions.listing:
            self._open.lines += lines
            self._open.places += places
        else:
            for line, place in zip(lines, places, strict=True):
                self.take(line, place)

    def take(self, raw: str, place: int) -> None:
        if raw == SHEET_BREAK:
            self._open = None
            self.questions.listing = ""
        line = without_comment(raw)
        if not line.replace('""', "").strip().strip(",; \t\u00a0"):
            return
        units = self._keywords.given.get("units")
        is_load = self._open and self._open.section in ("loads", "member loads")
        if is_load and units and _KIPS.search(units.text) and _POUNDS.match(raw, len(line) - 1):
            self._log.error(place, "this # could mean pounds, or start a comment; write lb, or put a space before it")
        first = not self._begun
        self._begun = True
        if self.questions.take(line, place, first):
            return
        is_question = self.questions.listing and _RESULTS.fullmatch(line)
        if not is_question and self._heading(line, place, first):
            return
        if self._keywords.take(raw, place, self._open.section if self._open else "", first):
            return
        if self.questions.listing:
            self.questions.add(line, place)
        elif self._open:
            self.take_rows([line], [place])
        else:
            self.passages.append(Passage("properties", 0, lines=[line], places=[place]))

    def _heading(self, line: str, place: int, first: bool) -> bool:
        if match := _BRACKETED.match(line):
            self._start(match[1], place, "", line, f"[{match[1][:40]}]")
            return True
        if not (match := _BARE.match(line)):
            return False
        name = match[1]
        rest = (match[3] or "").strip(' \t,;"')
        if self._is_header(name, line):
            return False
        stands_alone = ":" in line and not rest
        is_further = canonical("further sections", name) and (stands_alone or not first)
        if rest and not name.lower().endswith(("hinges", "loads", "properties")):  # "Temperature: +10 F" is a row
            is_further = False
        if not (canonical("sections", name) or is_further or (stands_alone and self._open)):
            return False
        self._start(name, place, match[2] or "", line, quoted(name))
        if rest:
            self.take_rows([match[3].strip()], [place])
        return True

    def _is_header(self, name: str, line: str) -> bool:
        """A lone `member` under [members] names its one column."""
        if not self._open or self._open.lines or ":" in line or self._open.section not in COLUMNS:
            return False
        return canonical(self._open.section, name) in ("id", "node")

    def _start(self, name: str, place: int, note: str, line: str, shown: str) -> None:
        self.questions.listing = ""
        section, _, implies = (canonical("further sections", name) or canonical("sections", name) or "").partition(":")
        if implies in ("cable", "counter", "rigid"):
            note = f"{implies} {note}"
        self._open = Passage(section, place, note, implies, line.endswith("\t"))
        if section:
            self.passages.append(self._open)
        else:
            self._log.error(place, f"unknown section {shown}; {suggestion(name, [*COLUMNS, 'hinges', 'properties'])}")
