"""The text that is drawn on, and what becomes of it when another version meets it."""

from collections import Counter

from ...formats.editing import Draft, Refused
from ...formats.editing.stored import text_of, with_text
from ...model import InputError
from ...text.words import listed, quoted
from ..structure import Data
from .history import History
from .merging import Clash, Merged, carried, likeliest_bases, merge, rows_gone, unmerged, without_foreign

MOST_BYTES = 1 << 18
_REMEMBERED = 300  # versions, of which another program may hold a copy
_READINGS = 20  # of one save, which are tried


def checked_text(data: bytes, name: str) -> str:
    """Raises `InputError` for what is no text, or is too long."""
    if len(data) > MOST_BYTES:
        limit = f"this is past the limit of {MOST_BYTES >> 10} KiB for drawing"
        raise InputError(f"{limit}; edit it as text, with 'trusscompare view' beside it", file=name)
    return text_of(data, name)


class Versions:
    """Where two versions clash, the other program's lines stand, and ours are shown beside them until one is chosen."""

    def __init__(self, data: bytes, name: str) -> None:
        self.history = History(data)
        self.text = checked_text(data, name)
        self.notice = ""  # of another program's last save
        self._name = name
        self._known = [self.text]  # the other program's last save, and then the earliest first
        self._clashes: list[Clash] = []  # always as they stand in the text
        self._own: set[str] = set()  # rows that the page was the last to add or remove
        self._foreign: set[str] = set()  # and those that another program was
        self._as_saved = ""  # the other program's version, where it was merged
        self._merged = ""  # and what that gave

    def write(self, text: str, step: str = "") -> list[str]:
        """Gives any note. Raises `Refused`."""
        before = self.text
        notes = self._store(text, step)
        self._follow(before, [], is_own=True)
        return notes

    def _store(self, text: str, step: str = "") -> list[str]:
        if text == self.text:
            return []
        encoded = with_text(self.history.data, text)
        try:
            checked_text(encoded.data, self._name)
        except InputError as error:
            raise Refused(f"Not saved: {error.messages[0].text}.") from None
        self.history.change(encoded.data, step)
        self._catch_up()
        if encoded.recoded:
            return ["The file's encoding cannot hold that, so it is now saved as UTF-8."]
        return []

    def type(self, base: str, text: str, step: str) -> list[str]:
        """Typing that was done on `base`, which may be the text no longer."""
        before = self.text
        merged = merge(base, text, before)
        notes = self._store(merged.text, step)
        self._follow(before, merged.clashes, is_own=True)
        return notes

    def travel(self, is_undo: bool) -> None:
        before = self.text
        if is_undo:
            self.history.undo()
        else:
            self.history.redo()
        self._catch_up()
        self._follow(before, [], is_own=True)

    def receive(self, data: bytes) -> None:
        """Another program's save, which must be a text. It may have been made from a copy that lacks our changes."""
        mine = self.text
        known = [*self._known, mine]
        self.history.interrupt(data)
        self._catch_up()
        theirs = self.text
        self._known = [theirs, *(text for text in self._known if text != theirs)]
        merged = self._met(likeliest_bases(theirs, known), mine, theirs)
        self.notice = f"Another program changed {self._name}, and this is now its version. Undo gives the one before."
        self._as_saved = ""
        if merged.text != theirs:
            self._store(merged.text)
            self.notice = f"Another program seems to have saved an older copy of {self._name}. "
            self.notice += _kept(theirs, self.text)
            self._as_saved = theirs
            self._merged = self.text
        if lost := self._drawn_but_not_in(self.text, mine):
            self.notice += f" No longer in the file: your {listed([quoted(row) for row in lost], 12)}."
        self._follow(mine, merged.clashes, is_own=False)

    def _met(self, bases: list[str], mine: str, theirs: str) -> Merged:
        """Of bases that are equally likely, the one that loses the fewest drawn rows counts."""
        if bases in ([], [mine]):
            return Merged(theirs, [])
        as_it_is = unmerged(without_foreign(theirs, mine, self._foreign), theirs)
        if theirs in bases:  # to go back to an earlier version may be just what was meant
            return as_it_is
        older = [base for base in bases[:_READINGS] if base != mine]
        readings = [merge(base, without_foreign(base, mine, self._foreign), theirs) for base in older]
        merged = min(readings, key=lambda reading: len(self._drawn_but_not_in(reading.text, mine)))
        is_too_long = len(with_text(self.history.data, merged.text).data) > MOST_BYTES
        if is_too_long or (Draft(merged.text, self._name).faults and not Draft(theirs, self._name).faults):
            return as_it_is
        return merged

    def _drawn_but_not_in(self, text: str, mine: str) -> list[str]:
        return [" ".join(row.split()) for row in rows_gone(mine, text) if row in self._own and row.strip()]

    def _follow(self, before: str, clashes: list[Clash], is_own: bool) -> None:
        """After every change of the text, with any clashes that came of it."""
        self._clashes = carried(Merged(before, self._clashes), Merged(self.text, clashes))
        changed = {*rows_gone(before, self.text), *rows_gone(self.text, before)}
        authors, others = (self._own, self._foreign) if is_own else (self._foreign, self._own)
        authors |= changed
        others -= changed

    def settle(self, choice: str) -> None:
        """Every clash: with "mine", "theirs" or "both"."""
        if choice != "theirs":
            self.write(Merged(self.text, self._clashes).settled(keeps_theirs=choice == "both"))
        self._clashes = []

    def unmerge(self) -> None:
        """Take out what the last merge put back."""
        if self._as_saved:
            self.write(merge(self._merged, self.text, self._as_saved).text)
            self._as_saved = ""

    def data(self) -> Data:
        return {
            "text": self.text,
            "undoSteps": len(self.history.past),
            "redoSteps": len(self.history.future),
            "notice": self.notice,
            "canUnmerge": bool(self.notice and self._as_saved),
            "clashes": [clash._asdict() for clash in self._clashes],
        }

    def _catch_up(self) -> None:
        self.text = text_of(self.history.data, self._name)
        if self.text not in self._known:
            self._known.append(self.text)
        if len(self._known) > _REMEMBERED:
            del self._known[_REMEMBERED // 2]  # the first and the last are the likeliest to be open elsewhere


def _kept(theirs: str, merged: str) -> str:
    """What our changes did to their version."""
    before = Counter(" ".join(line.split()) for line in theirs.split("\n"))
    after = Counter(" ".join(line.split()) for line in merged.split("\n"))
    parts = [quoted(line) for line in after - before if line]
    parts = parts or [f"the removal of {quoted(line)}" for line in before - after if line]
    return f"Its changes are merged with yours: {listed(parts or ['the spacing'], 4)}."
