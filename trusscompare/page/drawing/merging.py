"""Two texts that were each made from a third, as one. The rows of a model stand alone, so neighbours do not clash."""

from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

_ALIKE = 0.5  # two rows that are added at one place, and share this much, may be one row and its correction
Lines = list[str]


class Clash(NamedTuple):
    line: int  # where it is in the merged text, counted from 1
    mine: Lines
    theirs: Lines


class Merged(NamedTuple):
    text: str  # with their lines wherever the two clash
    clashes: list[Clash]

    def settled(self, keeps_theirs: bool) -> str:
        """With my lines where the two clash: after theirs, or in their place."""
        lines = self.text.split("\n")
        for line, mine, theirs in reversed(self.clashes):
            lines[line - 1 : line - 1 + len(theirs)] = [*theirs, *mine] if keeps_theirs else mine
        return "\n".join(lines)


class _Change(NamedTuple):
    start: int  # among the lines of the base
    end: int
    lines: Lines
    is_mine: bool


def merge(base: str, mine: str, theirs: str, is_base_sure: bool = True) -> Merged:
    """Where it is not sure that they began from the base, a row of theirs may be meant in the place of a new one."""
    old = base.split("\n")
    lines: Lines = []
    clashes = []
    done = 0
    for group in _overlapping([*_changes(old, mine, True), *_changes(old, theirs, False)]):
        start = group[0].start
        end = max(change.end for change in group)
        my_lines = _applied(old, start, end, [change for change in group if change.is_mine])
        their_lines = _applied(old, start, end, [change for change in group if not change.is_mine])
        lines += old[done:start]
        done = end
        if their_lines == old[start:end]:
            lines += my_lines
        elif my_lines in (old[start:end], their_lines):
            lines += their_lines
        elif start == end and not _are_alike(my_lines, their_lines) and (is_base_sure or _are_remarks(their_lines)):
            lines += my_lines + their_lines
        else:
            clashes.append(Clash(len(lines) + 1, my_lines, their_lines))
            lines += their_lines
    return Merged("\n".join(lines + old[done:]), clashes)


def unmerged(mine: str, theirs: str) -> Merged:
    """Theirs, with every difference as a clash."""
    own = mine.split("\n")
    other = theirs.split("\n")
    differences = (opcode[1:] for opcode in SequenceMatcher(None, own, other).get_opcodes() if opcode[0] != "equal")
    return Merged(theirs, [Clash(start + 1, own[low:high], other[start:end]) for low, high, start, end in differences])


def likeliest_bases(text: str, versions: Sequence[str]) -> list[str]:
    """The versions from which the least typing would have made a text. There are none for a text that is mostly new."""
    lines = Counter(filter(None, text.split("\n")))
    typing = {}
    for version in versions:
        old = Counter(filter(None, version.split("\n")))
        added = (lines - old).total()
        typing[version] = (added, max(added, (old - lines).total()))
    least = min(typing.values())
    if least[0] > lines.total() / 2:
        return []
    return [version for version, amount in typing.items() if amount == least]


def _changes(old: Lines, text: str, is_mine: bool) -> Iterator[_Change]:
    """Line by line, for as long as the lines that come can be paired with those that go."""
    new = text.split("\n")
    for kind, start, end, low, high in SequenceMatcher(None, old, new).get_opcodes():
        if kind == "equal":
            continue
        while start < end and low < high and (end - start == high - low or _are_alike([old[start]], [new[low]])):
            yield _Change(start, start + 1, [new[low]], is_mine)
            start += 1
            low += 1
        if start < end or low < high:
            yield _Change(start, end, new[low:high], is_mine)


def _overlapping(changes: list[_Change]) -> list[list[_Change]]:
    """Those that share a line, or that add lines at one place."""
    groups: list[list[_Change]] = []
    for change in sorted(changes):
        last = groups[-1] if groups else []
        if any(change.start < other.end or change[:2] == other[:2] for other in last):
            last.append(change)
        else:
            groups.append([change])
    return groups


def _applied(old: Lines, start: int, end: int, changes: list[_Change]) -> Lines:
    lines = old[start:end]
    for change in reversed(changes):
        lines[change.start - start : change.end - start] = change.lines
    return lines


def _are_alike(mine: Lines, theirs: Lines) -> bool:
    """Whether a row of one is like a row of the other. Two new joints of one name are, for example."""
    pairs = ((own.split(), other.split()) for own in mine for other in theirs if own.strip() and other.strip())
    return any(own[0] == other[0] or SequenceMatcher(None, own, other).ratio() > _ALIKE for own, other in pairs)


def _are_remarks(lines: Lines) -> bool:
    return all(line.strip()[:1] in ("", "#") for line in lines)
