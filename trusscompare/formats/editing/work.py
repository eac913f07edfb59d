"""An edit under way. Each step proposes texts, and takes the first that reads back as intended."""

from collections.abc import Callable, Iterable, Sequence

from ...model import InputError
from ...text.words import quoted
from .draft import Draft
from .facts import Fact, unmatched

Exempt = Callable[[Fact], bool]


class Refused(ValueError):
    """The edit was not made. The message says why."""


class Question(Exception):
    """The edit waits for one of these answers, each with its label."""

    def __init__(self, text: str, answers: dict[str, str]) -> None:
        super().__init__(text)
        self.answers = answers


class Work:
    def __init__(self, draft: Draft, answer: str = "") -> None:
        self.draft = draft
        self.answer = answer
        self.notes: list[str] = []  # of anything that was done besides

    def ask(self, text: str, answers: dict[str, str]) -> str:
        """The answer, if the gesture came with one."""
        if self.answer not in answers:
            raise Question(text, answers)
        return self.answer

    def step(
        self, texts: Iterable[str], gone: Sequence[Fact] = (), new: Sequence[Fact] = (), exempt: Exempt | None = None
    ) -> None:
        """Take the first text that says all that the draft does, less the facts that are `gone`, plus the `new`."""
        wanted = [*unmatched(self.draft.facts, gone), *new]
        reasons = []
        for text in texts:
            draft = Draft(text, self.draft.name, self.draft)
            if reason := self._objection(draft, wanted, exempt):
                reasons.append(reason)
            else:
                self.draft = draft
                return
        raise Refused(reasons[0] if reasons else "The rows are not laid out in a way that allows it. Use the text.")

    def tries(
        self, texts: Iterable[str], gone: Sequence[Fact] = (), new: Sequence[Fact] = (), exempt: Exempt | None = None
    ) -> bool:
        """The same, where there is another way if none will do."""
        try:
            self.step(texts, gone, new, exempt)
        except Refused:
            return False
        return True

    def _objection(self, draft: Draft, wanted: list[Fact], exempt: Exempt | None) -> str:
        if not draft.understood:
            return fault_of(draft)
        if not draft.is_plane:
            return "The text would no longer be read as a plane structure."
        try:
            found = draft.facts
        except InputError:  # too many faults to list
            return fault_of(draft)
        for source, odd in ((draft, unmatched(found, wanted)), (self.draft, unmatched(wanted, found))):
            for fact in odd:
                if not (exempt and exempt(fact)):
                    return fault_of(draft) or _side_effect(source, fact)
        return ""


def fault_of(draft: Draft) -> str:
    if not draft.faults:
        return ""
    return f"The file would then have a fault: {draft.faults[0].text}."


def _side_effect(draft: Draft, fact: Fact) -> str:
    if not fact.place:
        return f"It would also change the {fact.kind} of {'-'.join(fact.subject)}. Make this change in the text."
    row = " ".join(draft.locator.lines[fact.place - 1].split())
    return f"It would also change the meaning of the row {quoted(row)}. Make this change in the text."
