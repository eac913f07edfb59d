"""What the user says of a file: the claims to set aside (`--ignore`), and what some lines hold (`--layout`)."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model import END_FORCES, InputError
from ..text.words import quoted, suggestion
from .entries import Key, Reading, Submission, ranges

UNPLACED = "unplaced"
IGNORABLE = ("forces", "reactions", "displacements", "stresses", "strains", "elongations", UNPLACED)
_ALSO = {"forces": {"end_forces", "senses"}, "reactions": {"nodal forces"}}
COLUMNS: dict[str, Key] = {
    "force": ("forces", ""),
    "stress": ("stresses", ""),
    "strain": ("strains", ""),
    "elongation": ("elongations", ""),
    **{f"u{axis}": ("displacements", axis) for axis in ("", *"xyz")},
    **{f"R{axis}": ("reactions", axis) for axis in ("", *"xyz")},
    **{f"KQ{axis}": ("nodal forces", axis) for axis in ("", *"xyz")},
    "rz": ("displacements", "rz"),
    "M": ("reactions", "rz"),
    **{name: ("end_forces", name) for name in END_FORCES},
}
IDS = ("id", "dof")
SKIPPED = "-"
_LINES = re.compile(r"\d{1,9}(?:-\d{1,9})?(?:,\d{1,9}(?:-\d{1,9})?)*")


class Lines(NamedTuple):
    stretches: tuple[range, ...] = ()

    def has(self, line: int) -> bool:
        return any(line in stretch for stretch in self.stretches)


class Column(NamedTuple):
    name: str
    factor: float = 0  # that turns it into the model's units and signs, where one is given


class GivenLayout(NamedTuple):
    text: str
    lines: Lines
    columns: tuple[Column, ...]


@dataclass(frozen=True)
class Choices:
    kinds: frozenset[str] = frozenset()  # to set aside
    lines: Lines = Lines()
    layouts: tuple[GivenLayout, ...] = ()

    @classmethod
    def of(cls, ignore: Sequence[str] = (), layouts: Sequence[str] = ()) -> "Choices":
        """Raises `InputError`."""
        kinds = set()
        stretches: tuple[range, ...] = ()
        for text in map(str, ignore):
            if text in IGNORABLE:
                kinds |= {text, *_ALSO.get(text, ())}
            elif text[:1].isdigit():
                stretches += _lines(text).stretches
            else:
                raise InputError(
                    f"{quoted(text)} is no kind to ignore, nor lines such as 5-13; {suggestion(text, IGNORABLE)}"
                )
        return cls(frozenset(kinds), Lines(stretches), tuple(map(_layout, layouts)))

    @classmethod
    def of_kinds(cls, ignore: Sequence[str]) -> "Choices":
        """For many outputs, whose lines differ."""
        for text in ignore:
            if text not in IGNORABLE:
                raise InputError(f"{quoted(text)} is no kind to ignore; {suggestion(text, IGNORABLE)}")
        return cls.of(ignore)

    def set_aside(self, found: Submission) -> None:
        """Take out what is ignored, once all has been read, so that the rest is read as it would be without."""
        spots = []
        for case, entries in found.cases.items():
            is_kept = [entry.key[0] not in self.kinds and not self.lines.has(entry.spot[0]) for entry in entries]
            found.cases[case] = [entry for entry, kept in zip(entries, is_kept, strict=True) if kept]
            spots += [entry.spot for entry, kept in zip(entries, is_kept, strict=True) if not kept]
        lines = {line for line, _ in spots}
        readings = []
        for reading in found.readings:
            kept = self._kept_of(reading)
            lines.update(set(reading.lines) - set(kept.lines if kept else ()))
            readings += [kept] if kept else []
        blocked = {line for reading in readings if reading.outcome == "unplaced" for line in reading.lines}
        spots += [spot for spot, remark in found.remarks.items() if remark == "NOT PLACED" and spot[0] not in blocked]
        found.remarks.update(dict.fromkeys(spots, "set aside"))
        if spots or readings != found.readings:
            readings.append(Reading(tuple(sorted(lines - {0})), "ignored", "set aside by --ignore"))
        found.readings = readings

    def _kept_of(self, reading: Reading) -> Reading | None:
        if reading.outcome == "other":
            return reading
        if reading.kinds & self.kinds or (reading.outcome == "unplaced" and UNPLACED in self.kinds):
            return None
        lines = tuple(line for line in reading.lines if not self.lines.has(line))
        return replace(reading, lines=lines) if lines or not reading.lines else None


def _lines(text: str) -> Lines:
    compact = "".join(text.split())
    if not _LINES.fullmatch(compact):
        raise InputError(f"{quoted(text)} is not a list of lines; write one as 7, 5-13 or 5-13,20")
    ends = [list(map(int, part.split("-"))) for part in compact.split(",")]
    if any(pair[0] > pair[-1] or pair[0] == 0 for pair in ends):
        raise InputError(f"the lines {quoted(text)} must count from 1, with the lower first, as in 5-13")
    return Lines(tuple(range(pair[0], pair[-1] + 1) for pair in ends))


def _layout(text: str) -> GivenLayout:
    lines, colon, names = text.partition(":")
    if not colon or not names.split():
        raise InputError(f'the layout {quoted(text)} needs lines, a colon and columns, as in "5-13: id ux uy"')
    return GivenLayout(text, _lines(lines), tuple(map(_column, names.replace(",", " ").split())))


def _column(text: str) -> Column:
    name, times, factor = text.partition("*")
    known = (*COLUMNS, *IDS, SKIPPED)
    if name not in known:
        raise InputError(f"a layout has no column {quoted(name)}; {suggestion(name, known)}")
    try:
        size = float(factor) if times else 0
    except ValueError:
        size = math.nan
    if times and not 0 < abs(size) < math.inf:
        raise InputError(f"the column {quoted(text)} needs a number after its *, as in force*-1 or uy*0.001")
    return Column(name, size)


def how_to_ignore(readings: list[Reading], by_lines: bool = True) -> str:
    """The option that sets aside what is not placed, and nothing else."""
    unplaced = [reading for reading in readings if reading.outcome == "unplaced"]
    placed = [reading for reading in readings if reading.outcome == "result"]
    kinds = {reading.kinds for reading in unplaced}
    placed_kinds = {kind for reading in placed for kind in reading.kinds}
    if len(kinds) == 1 and len(named := kinds.pop()) == 1 and named <= set(IGNORABLE):
        (kind,) = named
        if placed_kinds.isdisjoint({kind, *_ALSO.get(kind, ())}):
            return f"--ignore {kind}"
    lines = {line for reading in unplaced for line in reading.lines}
    are_apart = all(lines.isdisjoint(reading.lines) for reading in placed)
    if by_lines and are_apart and all(reading.lines for reading in unplaced) and len(stretches := ranges(lines)) <= 8:
        return f"--ignore {','.join(stretches)}"
    return f"--ignore {UNPLACED}"
