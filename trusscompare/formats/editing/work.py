"""An edit under way: changes to a draft's statements, and the guard on the text that they give."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...text import units
from ...text.words import quoted
from ..cells import OWN_Y
from ..document.schema import COLUMNS
from ..document.tokens import Unclear
from ..grammar import statements as said
from ..grammar.statements import Statement, Value
from .amounts import Refused, in_words
from .document import Said, with_values
from .draft import Draft, Stated
from .printing import Printer
from .splices import Span

__all__ = ["Question", "Refused", "Work", "fault_of"]
Follows = Callable[[Statement], bool]


class Question(Exception):
    """The edit waits for one of these answers, each with its label."""

    def __init__(self, text: str, answers: dict[str, str]) -> None:
        super().__init__(text)
        self.answers = answers


class Work:
    def __init__(self, draft: Draft, answers: Sequence[str] = ()) -> None:
        self.answers = answers  # to the questions so far
        self.notes: list[str] = []  # of anything that was done besides
        self._begin(draft)

    def _begin(self, draft: Draft) -> None:
        self.draft = draft
        self.changes: dict[Stated, tuple[Statement, ...]] = {}
        self.added: list[Statement] = []
        self.splices: list[tuple[int, Span, str]] = []  # in lines such as `E: 200 GPa`, which are no statements
        self.top_lines: list[str] = []

    def ask(self, text: str, answers: dict[str, str]) -> str:
        """The answer, if the gesture came with one."""
        for answer in self.answers:
            if answer in answers:
                return answer
        raise Question(text, answers)

    def now(self, stated: Stated) -> tuple[Statement, ...]:
        return self.changes.get(stated, (stated.statement,))

    def printed(self) -> Draft:
        printer = Printer(self.draft)
        changed: dict[Said, list[Statement]] = {stated.said: [] for stated in self.changes}
        for stated in self.draft.stated:
            if stated.said in changed:
                changed[stated.said] += self.now(stated)
        for place in sorted(changed, key=lambda place: (place.line, -place.start)):
            printer.restate(place, changed[place])
        for statement in self.added:
            printer.add(statement)
        for splice in sorted(self.splices, reverse=True):
            printer.splice(*splice)
        for line in self.top_lines:
            printer.add_to_top(line)
        text = printer.text()
        if text == self.draft.text:
            return self.draft
        draft = Draft(text, self.draft.name, self.draft)
        if not draft.understood:
            raise Refused(fault_of(draft))
        return draft

    def rewrite(self) -> None:
        """Write changes that are meant to alter what other rows mean, so that there is nothing to guard."""
        self._begin(self.printed())

    def step(self, follows: Follows = lambda statement: False) -> None:
        """Write the changes. Statements for which `follows` is true may change their meaning along with them."""
        draft = self.printed()
        if not draft.is_plane:
            raise Refused("The text would no longer be read as a plane structure.")
        try:
            self._guard(draft, follows)
        except Unclear as error:
            raise Refused(fault_of(draft) or f"The file would then have a fault: {error}.") from None
        self._begin(draft)

    def _guard(self, new: Draft, follows: Follows) -> None:
        """The new text must say what the changes do, and all that the rest of the old one did."""
        found = Counter((each.statement, each.said.unit) for each in new.stated)
        meant: Counter[object] = Counter()
        for stated in self.draft.stated:
            statement = stated.statement
            key = (statement, stated.said.unit)
            is_settled = isinstance(statement, said.Members) or (isinstance(statement, said.Joint) and not self.splices)
            if self.now(stated) != (statement,):
                meant.update(part for one in self.now(stated) for part in _meaning(new, one, stated.said.unit))
            elif found[key] and (is_settled or follows(statement)):
                found[key] -= 1
            elif follows(statement):
                meant.update(_meaning(new, *key))
            elif found[key] and set(_meaning(self.draft, *key)) == set(_meaning(new, *key)):
                found[key] -= 1
            elif found[key]:
                row = quoted(self.draft.lines[stated.said.line - 1][stated.said.start : stated.said.end])
                raise Refused(f"It would also change the meaning of the row {row}. Make this change in the text.")
            else:
                meant.update(_meaning(self.draft, *key))
        meant.update(part for statement in self.added for part in _meaning(new, statement, ""))
        if meant != Counter(part for key in found.elements() for part in _meaning(new, *key)):
            raise Refused(
                fault_of(new) or "The rows would not be read as they are meant. Make this change in the text."
            )


def _meaning(draft: Draft, statement: Statement, unit: str) -> Iterator[object]:
    """The cells that a statement gives, with each member known by its joints, since numbers may shift."""
    if unit:
        statement = with_values(statement, in_words)
    if isinstance(statement, said.Joint):
        yield statement.name, *(_plain(draft, "nodes", "x", value or 0.0, unit) for value in statement.coords)
    elif isinstance(statement, said.Members):
        for _, first, second in statement.members:
            ends = tuple(draft.joints[draft.scene.joint(end)] for end in (first, second))
            yield ends, statement.group
            for part in statement.said:
                yield from ((ends, each) for each in _said(draft, part, unit))
    elif isinstance(statement, said.Properties):
        for ends in [draft.ends[member] for member in draft.subjects_of(statement)[1]] or [("", "")]:
            yield from ((ends, each) for each in _said(draft, statement, unit))
    else:
        for section, cells in draft.entries(statement, unit):
            plain = {name: _plain(draft, section, name, cell, unit) for name, cell in cells.items()}
            if cells.get("member") in draft.scene.members:
                plain["member"] = draft.ends[draft.scene.member(str(cells["member"]))]
            yield section, getattr(statement, "way", None) == OWN_Y, frozenset(plain.items())


def _said(draft: Draft, part: Statement, unit: str) -> Iterator[object]:
    if not isinstance(part, said.Properties):
        yield replace(part, on=())  # type: ignore[arg-type]
        return
    yield from ((name, _plain(draft, "members", name, cell, unit)) for name, cell in part.values)
    yield from filter(None, [*part.sets, *part.constant, part.material, part.hinged_at, part.is_inextensible])


def _plain(draft: Draft, section: str, name: str, cell: Value | str | float, unit: str) -> object:
    dimension = COLUMNS.get(section, {}).get(name)
    if isinstance(cell, Value) and dimension:
        is_turning = name == "k" and (draft.scene.declared.measure(in_words(cell)) or units.NUMBER)[0] == 1
        dimension = units.MOMENT if is_turning else dimension
        cell = draft.number(replace(cell, unit=unit) if draft.tables.suits(unit, dimension) else cell, dimension)
    if isinstance(cell, float):
        return float(f"{cell:.9g}")
    return getattr(cell, "text", cell)


def fault_of(draft: Draft) -> str:
    return f"The file would then have a fault: {draft.faults[0].text}." if draft.faults else ""
