"""What may come next in a row that is being typed. Each word of the grammar, and each of the file's names, is tried."""

import re
from collections.abc import Container, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...text import units
from ..build.stated.choosing import chosen
from ..document.cells import without_comment
from ..document.layout import Passage
from ..document.schema import COLUMNS, DEFAULTS
from ..document.tokens import Unclear, lex
from ..grammar.clauses import readings
from ..grammar.lexer import Lexer
from ..grammar.parser import Stuck, parses
from ..grammar.slots import Setting
from ..grammar.statements import Action, Hinge, Joint, Members, Properties, Refusal, Row, Settlement, Support
from ..grammar.words import SPELLINGS, Word
from ..spell import spell, spell_name
from .amounts import model_unit
from .document import code_span
from .draft import Draft
from .printing import ORDER, heading_of

_MOST = 14
_LONGEST_ROW = 160  # characters
_STANDS = 2  # in this structure
_IS_UNDERSTOOD = 1  # though it lacks something, such as its direction
_DIRECTIONS = ("SENSE", "SIGNED", "AXIS", "TURN", "AIM")  # which are offered after their size
_LEADS = ("AT", "ON", "FROM", "TO", "PER", "AXIS")  # which may be bound to the words before them
_FILLERS = {"ARTICLE", "COMMA", "IS", "WITH", "NOUN", "END", "HOLDER", "EXTENT", "ALL", "EACH", "ONLY", "CALLED"}
_FILLERS |= {"PLACED", "ALONG", "AGAINST", "OF", "IN", "INTO", "BY", "BETWEEN", "MADE", "JOINS", "ABOUT", "ACTS"}
_BELONGING = {  # the statements that are offered under each heading
    "nodes": Joint,
    "members": Members,
    "properties": Properties,
    "supports": Support | Hinge | Settlement,
    "settlements": Settlement,
}
_MEASURES = (units.PER_LENGTH, units.FORCE, units.MOMENT, units.LENGTH, units.ANGLE)


class Suggestion(NamedTuple):
    text: str
    replaces: int  # characters before the caret
    then: str = ""  # an example of what must follow it
    ends: str = " "  # and is typed with it


class _Verdict(NamedTuple):
    worth: int
    meaning: object = None
    is_in_doubt: bool = False  # between meanings, and not just unfinished
    words: str = ""  # as they would be spelt


def suggestions(draft: Draft, number: int, typed: str) -> list[Suggestion]:
    """For line `number`, of which this much is typed. The draft is the rest of the text."""
    if not draft.understood or without_comment(typed) != typed or len(typed) > _LONGEST_ROW:
        return []
    passages = [passage for passage in draft.understood.passages if 0 < passage.place <= number]
    passage = passages[-1] if passages else Passage("properties", 0)
    row = typed[code_span(typed, is_heading=passage.place == number)[0] :].lstrip()
    begun = re.findall(r"[^\W\d][\w′]*$|$", row)[0]
    trial = _Trial(draft, passage)
    if row == begun:
        found = [*trial.subjects(begun), *_openings(draft, passage, typed.lstrip())]
        found += trial.words(row, begun) if len(begun) > 1 else []
    else:
        kinds = (trial.values, trial.labels, trial.names, trial.words)
        found = [suggestion for kind in kinds for suggestion in kind(row, begun)]
    return list(islice(dict.fromkeys(each for each in found if each.text != begun or not begun), _MOST))


def _openings(draft: Draft, passage: Passage, begun: str) -> Iterator[Suggestion]:
    """Headings that the text lacks, and at its top, the keywords."""
    assert draft.understood is not None
    present = {other.section for other in draft.understood.passages if other.place}
    openings = [heading_of(section) for section in ORDER if section not in present]
    if not passage.place:
        keywords = ["units", *(name for name in DEFAULTS if begun or name in ("type", "E", "A", "I", "EI"))]
        openings[:0] = [f"{name}:" for name in keywords if name not in draft.tables.keywords]
    for text in openings:
        if _begins(text, begun):
            yield Suggestion(text, len(begun), ends="\n" if text in map(heading_of, ORDER) else " ")


def _begins(text: str, begun: str) -> bool:
    return text.lower().startswith(begun.lower())


class _Trial:
    def __init__(self, draft: Draft, passage: Passage) -> None:
        self._draft = draft
        self._passage = passage
        self._declared = draft.scene.declared
        self._unit = passage.note if units.parse(passage.note or "?") else ""
        self._units = {dimension: model_unit(draft, dimension) for dimension in _MEASURES}
        length = min(map(draft.length_of, range(len(draft.ends))), default=3) / 3
        self._examples = {  # of each terminal that the lexer marks
            "LENGTH": [f"{length:.1g} {self._units[units.LENGTH]}".strip()],
            "ANGLE": ["30°"],
            "SIZE": [f"10 {self._units[dimension]}".strip() for dimension in _MEASURES[:3]],
            "EXTENT": ["horizontal length", "length"],
            "AXIS": ["vertical", "horizontal"],
            "NAME": [spell_name(name) for name in (*draft.joints[:2], *draft.members[:1])],
        }

    def _verdict(self, row: str) -> _Verdict:
        draft = self._draft
        setting = Setting(row, self._passage.section, self._declared, self._passage.implies, self._unit)
        try:
            found = readings(lex(row, self._declared.parameters), setting, corrects=False)
        except Refusal as refusal:
            return _Verdict(_IS_UNDERSTOOD, refusal.options, is_in_doubt=True)
        except Unclear:
            return _Verdict(0)
        if not all(isinstance(said, _BELONGING.get(setting.section, Action)) for said in found[0].statements):
            return _Verdict(0)
        draft.scene.row = whole = Row(setting.section, 0, row, self._unit, found)
        try:
            statements = chosen(whole, draft.scene).statements
            meaning = repr([draft.entries(said, self._unit) or said for said in statements])
            return _Verdict(_STANDS, meaning, words=spell(statements).lower().replace("-w", " w"))
        except Refusal as refusal:
            return _Verdict(_IS_UNDERSTOOD, found[0].statements, is_in_doubt=bool(refusal.options))
        except Unclear:
            return _Verdict(0)

    def _wanted(self, row: str) -> set[str] | None:
        """The terminals with which its last phrase must go on. None, where that phrase is whole."""
        tokens = lex(row, self._declared.parameters)
        wanted: set[str] = set()
        for items in islice(Lexer(tokens, self._passage.section, self._declared).paths(), 8):
            try:
                with suppress(Unclear):
                    parses(items)
                    return None
            except Stuck as stuck:
                wanted |= stuck.expected if stuck.at == len(items) else set()
        return wanted

    def _best(self, row: str, may_go_on: bool = False, known: Container[object] = ()) -> tuple[_Verdict, str]:
        """Of the row as it is, or else with an example that it needs: for choice, one whose meaning is not `known`."""
        wanted = self._wanted(row)
        if wanted is None and (verdict := self._verdict(row)).worth:
            return verdict, ""
        kinds = [kind for kind in self._examples if kind in (wanted or ())]
        if wanted is None and may_go_on:  # as "settles" needs its number
            kinds = ["SIZE", "LENGTH", "AXIS"]
        best = _Verdict(0), ""
        for example in (example for kind in kinds for example in self._examples[kind]):
            verdict = self._verdict(f"{row} {example}")
            if verdict.worth == _STANDS and verdict.meaning not in known:
                return verdict, example
            if verdict.worth > best[0].worth and (wanted or verdict.worth == _STANDS):
                best = verdict, example
        return best

    def subjects(self, begun: str) -> list[Suggestion]:
        """That a row of this section may begin with."""
        draft = self._draft
        section = self._passage.section
        names = []
        if section in ("members", "supports", "settlements", "loads"):
            names += draft.joints
        if section in ("loads", "member loads", "properties") and (begun or self._passage.place):
            names += [*draft.members, *self._declared.groups]
        return [Suggestion(spell_name(name), len(begun)) for name in names if _begins(name, begun)][: _MOST - 3]

    def names(self, row: str, begun: str) -> Iterator[Suggestion]:
        """Where one is begun, or where a phrase needs one."""
        draft = self._draft
        lead = row.removesuffix(begun)
        is_member_begun = self._passage.section == "members" and not self._verdict(lead).worth
        if not (begun or is_member_begun or "NAME" in (self._wanted(lead) or ())):
            return
        names = [*draft.joints, *draft.members, *self._declared.groups, *self._declared.sets]
        names += sorted(self._declared.parameters)
        for name in islice((name for name in names if _begins(name, begun)), 3 * _MOST):
            if self._verdict(lead + spell_name(name)).worth or (begun and lead.rstrip().endswith(",")):
                yield Suggestion(spell_name(name), len(begun))

    def values(self, row: str, begun: str) -> Iterator[Suggestion]:
        """After a number, the model's units. Where a number may come, an example, which is not to be taken."""
        lead = row.removesuffix(begun)
        if re.search(r"\s[-(]?[\d.]+ ?$", lead):
            for unit in filter(None, self._units.values()):
                if _begins(unit, begun) and self._best(lead + unit)[0].worth:
                    yield Suggestion(unit, len(begun))
        elif not begun and self._passage.section != "members" and not self._verdict(lead).worth:
            examples = [example for kind in ("SIZE", "LENGTH", "ANGLE") for example in self._examples[kind]]
            if possible := [example for example in examples if self._verdict(lead + example).worth]:
                yield Suggestion("", 0, " or ".join(dict.fromkeys(possible[:3])))

    def words(self, row: str, begun: str) -> list[Suggestion]:
        """With nothing begun, only those that `spell` would use, and that add a meaning."""
        lead = row.removesuffix(begun)
        if not begun and (not lead.endswith(" ") or self._passage.section == "nodes"):
            return []
        so_far = self._best(lead)[0] if self._wanted(lead) is None else _Verdict(0)
        known = {so_far.meaning}
        has_size = bool(re.search(r"\s[-(]?\d", lead))
        found = []
        for spelling, word, replaces in self._spellings(row, begun):
            may_go_on = not has_size and word.kind not in _DIRECTIONS and self._passage.section != "members"
            # After a comma a word is parsed apart, and so only once for all rows. That rules out most of them quickly.
            may_stand_apart = so_far.worth and not replaces and word.kind not in _LEADS
            if may_stand_apart and not self._best(f"{lead.rstrip(' ,')}, {spelling}", may_go_on)[0].worth:
                continue
            verdict, then = self._best(row[: len(row) - replaces] + spelling, may_go_on, known)
            may_be_unfinished = not so_far.worth or (word.kind == "SENSE" and not verdict.is_in_doubt)
            is_standard = spelling in verdict.words if verdict.worth == _STANDS else may_be_unfinished
            is_a_step = is_standard and verdict.meaning not in known
            if verdict.worth and (begun or is_a_step):
                known.add(verdict.meaning)
                order = (not is_a_step, -verdict.worth, bool(then))
                found.append((order, Suggestion(spelling, replaces, then)))
        return [suggestion for _, suggestion in sorted(found, key=lambda entry: entry[0])]

    def labels(self, row: str, begun: str) -> Iterator[Suggestion]:
        """A member's columns."""
        lead = row.removesuffix(begun)
        if self._passage.section in ("members", "properties") and (begun or lead.endswith(" ")):
            for name in filter(COLUMNS["members"].get, DEFAULTS if begun else ("A", "E", "I")):
                if _begins(name, begun) and self._verdict(f"{lead}{name} = 1").worth:
                    yield Suggestion(f"{name} =", len(begun))

    def _spellings(self, row: str, begun: str) -> Iterator[tuple[str, Word, int]]:
        """The first of each word that fits, with how much of it is typed."""
        starts = [match.start() for match in re.finditer(r"(?<![\w′])[^\W\d]", row)][-3:]
        seen = set()
        for typed in dict.fromkeys([*(row[start:] for start in starts), begun]):
            wanted = None if typed else self._wanted(row)
            for spelling, word in SPELLINGS.items():
                is_wanted = word.kind != "AXES" and (wanted is None or word.kind in wanted)
                if is_wanted and word not in seen and _begins(spelling, typed) and (typed or self._is_usual(word)):
                    seen.add(word)
                    yield re.sub(r"^([-+]) ", r"\1", spelling), word, len(typed)

    def _is_usual(self, word: Word) -> bool:
        """The others are offered once they are begun."""
        if word.kind == "SIGNED" or word.meaning == "z":
            return self._draft.scene.in_space
        return word.kind not in _FILLERS and word.meaning != "r"
