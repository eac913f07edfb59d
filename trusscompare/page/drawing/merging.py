"""Two texts that were each made from a third, as one. The rows of a model stand alone, so neighbours do not clash."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

_ALIKE = 0.5  # two rows that are added at one place, and share this much, may be one row and its correction
_REACH = 20  # lines, among which a changed row is looked for
Lines = list[str]


class Clash(NamedTuple):
    line: int  # where it is in the merged text, counted from 1
    mine: Lines
    theirs: Lines

    @property
    def end(self) -> int:
        """The line after it."""
        return self.line + len(self.theirs)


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


def merge(base: str, mine: str, theirs: str) -> Merged:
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
        elif start == end:
            added, rivals = _both_added(my_lines, their_lines, len(lines))
            lines += added
            clashes += rivals
        else:
            clashes.append(Clash(len(lines) + 1, my_lines, their_lines))
            lines += their_lines
    return Merged("\n".join(lines + old[done:]), clashes)


def _both_added(mine: Lines, theirs: Lines, above: int) -> tuple[Lines, list[Clash]]:
    """At one place. Only a row of mine that is like one of theirs is left out, and it clashes with that one alone."""
    kept = []
    rivals: dict[int, Lines] = {}
    for line in mine:
        alike = [k for k, other in enumerate(theirs) if _are_alike(line, other)]
        if not alike:
            kept.append(line)
        elif line not in theirs:
            nearest = max(alike, key=lambda k: _likeness(line, theirs[k]))
            rivals.setdefault(nearest, []).append(line)
    if len(kept) == len(mine):
        return mine + theirs, []
    return theirs + kept, [Clash(above + k + 1, rivals[k], [theirs[k]]) for k in sorted(rivals)]


def unmerged(mine: str, theirs: str) -> Merged:
    """Theirs, with every difference as a clash."""
    other = theirs.split("\n")
    changes = _changes(other, mine, True)
    return Merged(theirs, [Clash(start + 1, lines, other[start:end]) for start, end, lines, _ in changes])


def without_foreign(base: str, mine: str, foreign: set[str]) -> str:
    """Mine, less the changes to the base that only add or remove another program's rows."""
    old = base.split("\n")
    changes = []
    for change in _changes(old, mine, True):
        own = [line for line in change.lines if line not in foreign]
        is_own_removal = not change.lines and not foreign.issuperset(old[change.start : change.end])
        if own or is_own_removal:
            changes.append(change._replace(lines=own))
    return "\n".join(_applied(old, 0, len(old), changes))


def carried(old: Merged, new: Merged) -> list[Clash]:
    """The clashes of both, as they stand in the new text. One is over when my rows are back, or I have a later one."""
    if not old.clashes:
        return new.clashes
    lines = new.text.split("\n")
    changes = list(_changes(old.text.split("\n"), new.text, False))
    come = rows_gone(new.text, old.text)
    clashes = []
    for clash in old.clashes:
        start = _moved(clash.line - 1, changes, is_end=False)
        end = max(start, _moved(clash.end - 1, changes, is_end=True))
        mine = [line for line in clash.mine if line not in come]
        for later in new.clashes:
            if later.line <= end and start + 1 < later.end:
                mine = [line for line in mine if not any(_are_alike(line, own) for own in later.mine)]
                start = end = later.end - 1
        is_open = any(map(str.strip, mine)) or (mine == clash.mine and mine != lines[start:end])
        if is_open:
            clashes.append(Clash(start + 1, mine, lines[start:end]))
    return sorted([*clashes, *new.clashes], key=lambda clash: (clash.line, clash.end))


def _moved(index: int, changes: list[_Change], is_end: bool) -> int:
    """Where an edge of a run of lines has gone. Lines that are added at the edge fall outside the run."""
    moved = index
    for start, end, lines, _ in changes:
        if start < index or (end == index and not is_end):
            passed = min(index, end) - start
            moved += (len(lines) if end <= index else min(len(lines), passed)) - passed
    return moved


def rows_gone(old: str, new: str) -> Lines:
    return list((Counter(old.split("\n")) - Counter(new.split("\n"))).elements())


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
    corrected = {version: _corrected(version, text) for version, amount in typing.items() if amount == least}
    most = max(corrected.values())
    return [version for version, count in corrected.items() if count == most]


def _corrected(old: str, new: str) -> int:
    """How many rows are as they were but for one number. That is less typing than a new row."""

    def blanked(line: str) -> set[tuple[str, ...]]:
        words = line.split()
        return {(*words[:k], "", *words[k + 1 :]) for k, word in enumerate(words) if re.match(r"[-+.]*\d", word)}

    gone = {form for line in rows_gone(old, new) for form in blanked(line)}
    return sum(not gone.isdisjoint(blanked(line)) for line in rows_gone(new, old))


def _changes(old: Lines, text: str, is_mine: bool) -> Iterator[_Change]:
    """Line by line, for as long as the lines that come can be paired with those that go."""
    new = text.split("\n")
    for kind, start, end, low, high in SequenceMatcher(None, old, new).get_opcodes():
        if kind == "equal":
            continue
        while pair := _first_pair(old[start:end], new[low:high]):
            gone, come = pair
            if gone or come:
                yield _Change(start, start + gone, new[low : low + come], is_mine)
            yield _Change(start + gone, start + gone + 1, [new[low + come]], is_mine)
            start += gone + 1
            low += come + 1
        if start < end or low < high:
            yield _Change(start, end, new[low:high], is_mine)


def _first_pair(old: Lines, new: Lines) -> tuple[int, int] | None:
    """Where a row and its correction are. The longer side may have other rows before it."""
    if not old or not new:
        return None
    if len(old) == len(new):
        return 0, 0
    skips = range(min(abs(len(old) - len(new)), _REACH) + 1)
    pairs = [(k, 0) if len(old) > len(new) else (0, k) for k in skips]
    alike = [(gone, come) for gone, come in pairs if _are_alike(old[gone], new[come])]
    return max(alike, key=lambda pair: _likeness(old[pair[0]], new[pair[1]]), default=None)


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


def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one.split(), other.split()).ratio()


def _are_alike(one: str, other: str) -> bool:
    """Two new joints of one name are, for example."""
    if not one.strip() or not other.strip():
        return False
    return one.split()[0] == other.split()[0] or _likeness(one, other) > _ALIKE
