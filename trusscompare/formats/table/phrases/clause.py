"""A row in words is a set of parts. One that says several things is cut into clauses, each about its own subjects."""

from dataclasses import dataclass, field
from typing import NoReturn

from ....text.words import listed
from ...document.expression import Expression
from ...document.tokens import Token, Unclear, typed

_KINDS_OF_SUPPORT = ("support", "hinge", "spring")


@dataclass(eq=False)
class Part:
    kind: str  # name, value, label, set, or a kind in `words`
    text: str  # an id, a column, or a word's meaning
    tokens: list[Token]
    lead: str = ""  # the preposition before it
    noun: str = ""  # "joint", "member" or "members", where one stands before it
    after_comma: bool = False
    second: str = ""  # of two joints, as in "C to E"
    label: str = ""  # the column that a value is given for, or "?" after a name that is no column's
    value: Expression | None = None

    @property
    def typed(self) -> str:
        return typed(self.tokens)


@dataclass
class Clause:
    section: str
    place: int
    parts: list[Part]
    tokens: list[Token]
    implies: str = ""  # by its heading
    rows: list[int] = field(default_factory=list)  # the members that it declares
    # For whoever edits the row: its parts before any was used up, and by kind of statement, the rows that it added.
    as_typed: tuple[Part, ...] = ()
    made: dict[str, list[tuple[str, int]]] = field(default_factory=dict)

    def of(self, *kinds: str) -> list[Part]:
        return [part for part in self.parts if part.kind in kinds]

    def meanings(self, kind: str) -> list[str]:
        return [part.text for part in self.of(kind)]

    def after(self, part: Part) -> Part | None:
        following = self.parts[self.parts.index(part) + 1 :]
        return following[0] if following else None

    def before(self, part: Part) -> Part | None:
        k = self.parts.index(part)
        return self.parts[k - 1] if k else None

    def with_(self, part: Part, text: str) -> str:
        """The user's line, with this text in place of a part."""
        return rewritten(self.tokens, part.tokens, text)

    def plus(self, text: str) -> str:
        """The user's line, with this text after the clause."""
        last = self.parts[-1]
        if text.startswith(","):
            return self.with_(last, last.typed + text)
        return self.with_(last, f"{last.typed} {text}")


def rewritten(row: list[Token], old: list[Token], new: str) -> str:
    line = row[0].line
    return " ".join(f"{line[row[0].start : old[0].start]}{new}{line[old[-1].end : row[-1].end]}".split())


def refuse(cause: str, *lines: str) -> NoReturn:
    """With the lines that the user could write instead."""
    shortened = [line if len(line) <= 120 else line[:117] + "..." for line in lines]
    shown = [f"'{line}'" for line in shortened]
    raise Unclear(f"{cause}; write {listed(shown, word='or')}")


def comma_groups(parts: list[Part]) -> list[list[Part]]:
    groups: list[list[Part]] = []
    for part in parts:
        if part.after_comma or not groups:
            groups.append([])
        groups[-1].append(part)
    return groups


def clauses_of(parts: list[Part]) -> list[list[Part]]:
    """`A pin, B roller` and `pin at A, roller at B` are two clauses each."""
    clauses: list[list[Part]] = [[]]
    for k, part in enumerate(parts):
        if clauses[-1] and _begins_another(part, clauses[-1], parts[k + 1 : k + 40]):
            clauses.append([])
        clauses[-1].append(part)
    return clauses


def _begins_another(part: Part, so_far: list[Part], later: list[Part]) -> bool:
    first = so_far[0]
    if first.kind == "name":
        leads_alike = not part.lead or (part.lead == first.lead and part.after_comma)
        says_more = any(other.kind != "name" for other in later) or (part.after_comma and not part.lead)
        return part.kind == "name" and so_far[-1].kind != "name" and leads_alike and says_more
    has_subject = any(other.kind == "name" for other in so_far)
    gets_subject = any(other.kind == "name" and other.lead in ("", "at", "on") for other in later)
    if part.kind in _KINDS_OF_SUPPORT:
        return has_subject and gets_subject
    return part.kind in (first.kind, "value") and part.after_comma and not part.lead and has_subject and gets_subject
