"""What the lines of words above a record say about it."""

from .headers import Header
from .statements import Statement
from .words import NO_WORDS, Words, merged

MOST_IDS = 5
_MOST_HEADERS = 3
_SHORT = 4  # words, in a heading such as "Results for element 2"


class Headings:
    def __init__(self) -> None:
        self.words = NO_WORDS  # of all that still apply
        self.last = NO_WORDS  # of the last, while nothing stands between it and the record
        self.pattern: tuple[str, ...] = ()  # of the last
        self.headers: list[Header] = []  # the last few, each of which may name the columns
        self.subject: tuple[str, ...] = ()  # the ids in a line such as "Node 4"
        self.sense = 0  # as in "Members in tension"
        self.used = False  # whether numbers have followed
        self.section = 0  # counts the headings that numbers have followed
        self._subject_lasts = False
        self._last_pattern: tuple[str, ...] | None = None  # of the last record under the heading

    def add(self, statement: Statement, words: Words, header: Header | None) -> None:
        ids = statement.ids[:MOST_IDS]
        if header and header.is_spaced:  # another quantity, or an axis, belongs to its own column
            words = words._replace(other=False, hedged=False, axis="")
        if words.answer:  # as in "Results of the stiffness analysis"
            words = words._replace(other=False)
        if self.used:
            self._start_again(is_subheading=bool(ids) and not words.names_something)
        if ids:
            self.subject = ids
        elif words.noun or not (self._subject_lasts or self.words.kinds):
            self.subject = ()

        earlier = self.words._replace(axis="", hint="", summary=self.words.summary if ids else "")
        if not (earlier.kinds or self.subject):
            earlier = earlier._replace(noun="")
        if words.names_something:
            earlier = earlier._replace(units=())
        self.words = merged(words, earlier)

        if ids:  # "Element 2" goes on through other headings, and "k2 =" or a whole sentence does not
            self._subject_lasts = bool(words.noun) and len(" ".join(statement.pattern).split()) <= _SHORT
        if statement.labels[0].pattern != "ans":  # Matlab's name for what has none
            self.pattern = statement.pattern
            self.last = words
        if header:
            if header.is_spaced and (words.noun or words.kinds):  # so what is above it in plain words is a title
                self.headers = [above for above in self.headers if above.is_spaced]
            self.headers = [*self.headers, header][-_MOST_HEADERS:]
        self.sense = 0 if header and header.has_columns else statement.sense

    def _start_again(self, is_subheading: bool) -> None:
        self._last_pattern = None
        if not is_subheading:
            self.section += 1
            self.words = Words(noun=self.words.noun) if self._subject_lasts else NO_WORDS
        if not self._subject_lasts:
            self.subject = ()
        self.last = NO_WORDS
        self.pattern = ()
        self.headers = []
        self.used = False

    def skip_blank_line(self, statement: Statement) -> None:
        """A table may go on after a blank line. A vector's name does not, nor what is said of members for nodes."""
        if not self.used:
            return
        self.last = NO_WORDS
        self.words = self.words._replace(other=False)
        pattern = statement.pattern[:-1]
        if any(pattern):
            self.headers = []
        is_new_form = any(pattern) and pattern != self._last_pattern and not statement.labels[0].words.summary
        if is_new_form and not statement.ids:
            self.words = NO_WORDS
        if {self.words.noun, statement.labels[0].words.noun} == {"member", "node"}:
            self.words = NO_WORDS

    def use_for(self, label: Words, pattern: tuple[str, ...]) -> None:
        """A record whose own label names another kind of result ends the heading's.

        A heading for some other quantity holds only while the records are of one form.
        """
        if label.kinds and not label.kinds & self.words.kinds:
            self.words = self.words._replace(kinds=frozenset(), hint="")
        if self._last_pattern not in (None, pattern):
            self.words = self.words._replace(other=False)
        self._last_pattern = pattern
        self.used = True
