"""Reducing a row to its parts: names, values and words. Small words are dropped, and no other word is."""

from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import NoReturn

from ....text import units
from ....text.words import quoted
from ...document.names import Declared
from ...document.schema import COLUMNS, YIELDING, canonical
from ...document.shapes import MAY_HOLD_SHAPE
from ...document.tokens import Token, Unclear, apart, typed
from ...reading.numbers import is_number
from .clause import Part, refuse, rewritten
from .name_or_value import Surroundings
from .shapes import shape_at
from .values import Values, per
from .words import FACE_NOUNS, FACES, SPELLINGS, is_id_after_all, word_at

_SMALL_MARKS = ("(", ")", "[", "]", "{", "}", ":", "=", ".")
_LABELS = {"nodes": ["nodes"], "members": ["members"], "properties": ["members"]}
_LABELS_OF_LOADS = ["loads", "settlements", "member loads", "supports", "nodes"]


@dataclass
class _Before:
    """The small words since the last part."""

    lead: str = ""
    noun: str = ""
    after_comma: bool = False


def parts_of(tokens: list[Token], section: str, declared: Declared, implies: str = "") -> list[Part]:
    return _Scanner(tokens, section, declared, implies).parts()


class _Scanner:
    def __init__(self, tokens: list[Token], section: str, declared: Declared, implies: str) -> None:
        self._section = section
        self._declared = declared
        self._parts: list[Part] = []
        self._before = _Before()
        self._at = 0
        kinds = {implies} | {word[0] for at in range(len(tokens)) if (word := word_at(tokens, at))}
        if any(token.text.lower() in ("face", "side") for token in tokens):  # as in "20 C on the left face"
            kinds.add("heat")
        only_forces = kinds & {"sense", "turn", "support"} and "heat" not in kinds and section != "members"
        self._row = Values(tokens, declared.parameters, declared.is_name, units.FORCE if only_forces else None)
        self._tokens = [piece for at in range(len(tokens)) for piece in self._settled(at)]
        self._row.tokens = self._tokens
        self._may_hold_shape = section in ("members", "properties") and bool(MAY_HOLD_SHAPE.search(typed(tokens)))

    def _settled(self, at: int) -> list[Token]:
        """10,000 lb is one number, and 1,2 pinned is a list."""
        row = self._row
        if row[at].kind != "number" or "," not in row[at].text:
            return [row[at]]
        before = word_at(row.tokens, at - 1) if at else None
        may_be_list = (
            not at or self._section in ("nodes", "members", "supports") or (before and before[0] in ("lead", "noun"))
        )
        is_size = row.unit_at(at + 1)[0] or not may_be_list
        in_arithmetic = row[at - 1].text in ("=", "*", "/", "(") or row[at + 1].text in ("*", "/", ")")
        if is_number(row[at].text) and (is_size or in_arithmetic):
            return [row[at]]
        return apart(row[at])

    def parts(self) -> list[Part]:
        """A declared name outranks a word. One that differs in letter case does not."""
        while self._at < len(self._tokens):
            if self._shape():
                continue
            if self._label() or self._name(True) or self._word() or self._name(False):
                continue
            if not (self._value() or self._face()):
                self._mark()
        return _with_labels_bound(self._parts)

    def _add(self, kind: str, text: str, end: int) -> bool:
        return self._take([Part(kind, text, self._tokens[self._at : end])], end)

    def _take(self, parts: list[Part], end: int) -> bool:
        self._parts += [replace(parts[0], **vars(self._before)), *parts[1:]]
        return self._move_on(end)

    def _move_on(self, end: int) -> bool:
        self._before = _Before()
        self._at = end
        return True

    def _last(self, kind: str) -> Part | None:
        if self._parts and self._parts[-1].kind == kind:
            return self._parts[-1]
        return None

    def _shape(self) -> bool:
        """A section is one value, whatever its count of sizes. `A = 40 mm x 40 mm` is one too."""
        begins_member = self._section == "members" and not self._parts
        if not self._may_hold_shape or begins_member or not (found := shape_at(self._row, self._at, self._declared)):
            return False
        part, end = found
        if (label := self._last("label")) and label.text == "A":
            self._parts.pop()
        return self._take([part], end)

    def _column_named(self) -> tuple[str, int]:
        """The column that the next words name, and where they end."""
        most = 5 if len(self._row[self._at].text) > 1 else 1  # "F x" is no Fx
        for end in range(self._at + most, self._at, -1):
            if self._row[end - 1].kind == "word":
                for scope in _LABELS.get(self._section, _LABELS_OF_LOADS):
                    name = canonical(scope, typed(self._tokens[self._at : end]))
                    if name and COLUMNS[scope].get(name):
                        return name, end
        return "", self._at + 1

    def _label(self) -> bool:
        """`A =`, `Fx`, `moment of inertia`. Any other name before `=`, as in `P1 = 10 kN`, only names its value."""
        token = self._row[self._at]
        if token.kind != "word":
            return False
        column, end = self._column_named()
        word = word_at(self._tokens, self._at)
        is_name = self._declared.is_name(token.text) and end == self._at + 1
        is_subject = not self._parts and (is_name or self._section in ("nodes", "members"))
        if (word and word[0] not in ("small", "axis") and word[2] >= end) or (
            is_subject and self._section != "properties"
        ):
            return False
        if is_name and self._names_member(end):
            return False
        is_declared = is_name or token.text in (*self._declared.parameters, *self._declared.sets)
        yields = column in YIELDING and end == self._at + 1 and (is_declared or len(token.text) == 1)
        if yields and self._row[end].text != "=":
            return False
        if self._row[end].text == "=" or (self._row[end].text == ":" and column):
            return self._add("label", column, end + 1)
        if self._section == "properties":
            is_label = not self._parts or not (
                token.text in self._declared.parameters or (is_name and len(token.text) > 1)
            )
            is_label &= token.text != "a" and not self._before.lead
        elif len(token.text) == 1 and end == self._at + 1:  # it may be a symbol, as P is in "C P down"
            is_label = self._section == "members" and not is_name and self._row[end].kind == "number"
        else:
            is_label = not (is_name or token.text in self._declared.parameters or (word and word[2] >= end))
        return bool(column and is_label and self._add("label", column, end))

    def _names_member(self, end: int) -> bool:
        """AE is a member, and no rigidity, in `AE, BD: counter` and `AE: A = 5`."""
        token = self._row[self._at]
        if self._section != "properties" or not self._declared.is_member(token.text) or len(token.text) == 1:
            return False
        if self._parts and self._parts[-1].kind != "name":
            return False
        word = word_at(self._tokens, end + 1) if end + 1 < len(self._tokens) else None
        is_kind = word is not None and word[0] in ("type", "material")
        is_described = is_kind or self._row[end + 1].text in self._declared.sets or self._row[end + 2].text == "="
        return self._row[end].text == "," or (self._row[end].text == ":" and is_described)

    def _name(self, exactly: bool) -> bool:
        token = self._row[self._at]
        if token.kind == "quoted":
            return self._add_name(token.text, self._at + 1)
        if token.kind == "mark" or (self._last("label") and self._row[self._at - 1].text in ("=", ":")):
            return False
        around = Surroundings(self._row, self._at, self._section, self._parts, self._declared, **vars(self._before))
        for end in self._ends_of_name():
            text = typed(self._tokens[self._at : end])
            if text in self._declared.sets and not (self._before.noun or self._declared.is_name(text)):
                return self._add("set", text, end)
            if around.is_name(text, end, exactly):
                return self._add_name(text, end)
        return False

    def _ends_of_name(self) -> list[int]:
        """An id may hold any mark but a space or a comma. It is also tried without a bracket or colon after it."""
        end = self._at + 1
        while not (self._row[end].gap or self._row[end].separates):
            end += 1
        shorter = [at for at in range(self._at + 1, end) if self._row[at].text in _SMALL_MARKS][:1]
        may_be_new = self._section in ("nodes", "members") and not self._declared.is_name(
            typed(self._tokens[self._at : end])
        )
        if may_be_new and shorter and self._row[shorter[0]].text != ".":
            return [*shorter, end]
        return [end, *shorter]

    def _add_name(self, text: str, end: int) -> bool:
        """`C to E` and `between C and E` are one part."""
        last = self._last("name")
        if not last or last.second or last.lead == "at" or any(map(self._declared.is_member, (last.text, text))):
            return self._add("name", text, end)
        if self._before.lead != "to" and not (last.lead == "between" and self._before.after_comma):
            return self._add("name", text, end)
        last.second = text
        last.tokens = [*last.tokens, self._tokens[end - 1]]
        return self._move_on(end)

    def _word(self) -> bool:
        word = word_at(self._tokens, self._at)
        is_parameter = word and word[2] == self._at + 1 and self._row[self._at].text in self._declared.parameters
        if not word or is_parameter or self._last("case") or self._is_dash():
            return False
        kind, meaning, end = word
        if is_id_after_all(self._row[self._at], meaning, self._declared):
            return False
        if meaning == "per":
            return self._per(end)
        if kind == "and":
            self._before.after_comma = True
        elif kind == "lead":
            self._before.lead = meaning
        elif kind == "noun":
            self._before.noun = meaning
        elif kind != "small":
            self._add(kind, meaning, end)
            if kind == "type" and self._section != "members":  # as in "on beam 2"
                self._before = _Before(self._parts[-1].lead, "member")
        self._at = end
        return True

    def _is_dash(self) -> bool:
        """And no minus sign, as in `A - B` or `C - 10 kN down`."""
        return self._row[self._at].text == "-" and bool(self._row[self._at + 1].gap and self._last("name"))

    def _per(self, at: int) -> bool:
        """`per metre`, or `per horizontal metre`."""
        word = word_at(self._tokens, at)
        if word and word[0] == "axis":
            axis, start = word[1:]
        else:
            axis = ""
            start = at
        unit, end = self._row.unit_at(start)
        size = next((part for part in reversed(self._parts) if part.value), None)
        if not (unit and size and size.value):
            return False
        size.value = per(size.value, unit)
        if axis:
            return self._add("spread", f"per {axis}", end)
        return self._move_on(end)

    def _value(self) -> bool:
        if self._is_dash():
            return False
        parts, end = self._row.at(self._at)
        if not parts:
            return False
        earlier = self._last("value")
        if earlier and earlier.value and parts[0].value and self._before.lead == "to":  # 2 to 5 m
            earlier.value = replace(earlier.value, unit=next(iter(parts[0].value.leaves("unit")), ""))
        return self._take(parts, end)

    def _face(self) -> bool:
        """`top`, `bottom surface`, or the `face` of `left face`."""
        word = self._row[self._at].text.lower()
        if word in FACES:
            has_noun = self._row[self._at + 1].text.lower() in FACE_NOUNS
            return self._add("face", FACES[word], self._at + 1 + has_noun)
        if word in FACE_NOUNS and (side := self._last("sense")):
            side.kind = "face"
            return self._move_on(self._at + 1)
        return False

    def _mark(self) -> None:
        token = self._row[self._at]
        following = self._row[self._at + 1]
        is_dash = token.text == "-" and (following.gap or (following.kind == "word" and not token.gap))
        if not (token.separates or token.text in _SMALL_MARKS or is_dash):
            self._refuse_word()
        self._at += 1
        is_measure = following.kind == "number" and self._row.unit_at(self._at + 1)[0]
        if is_dash and self._last("name") and not is_measure:
            names = (typed(self._tokens[self._at : end]) for end in self._ends_of_name())
            self._before.lead = ""
            if any(self._declared.joint(name) is not None for name in names):
                self._before.lead = "to"
        self._before.after_comma |= token.separates

    def _refuse_word(self) -> NoReturn:
        tokens = self._tokens[self._at : max(self._ends_of_name())]
        word = typed(tokens)
        if word.lower() in ("no", "not", "without", "except", "but"):
            raise Unclear(
                f"{quoted(word)} is not understood; say what is so, as in 'B roller, holds y' or 'others ...'"
            )
        known = [*SPELLINGS, *self._declared.sets, *self._declared.parameters]
        if len(word) > 3 and (close := get_close_matches(word.lower()[:40], known, n=1, cutoff=0.75)):
            refuse(f"{quoted(word)} is not understood", rewritten(self._tokens, tokens, close[0]))
        if not self._parts and self._section == "properties":
            line = quoted(typed(self._tokens))
            raise Unclear(f"{line} is not understood; write 'name: value', put it under a heading, or start it with #")
        if not (self._parts or word.islower()) or self._before.noun or (self._before.lead and len(word) < 4):
            raise Unclear(f"{quoted(word)} is no joint or member ({self._declared.known()}); correct it")
        line = f"{rewritten(self._tokens, tokens, '')[:100]}  # {word[:40]}"
        raise Unclear(f"{quoted(word)} is not understood; if it is only a remark, write '{line}'")


def _with_labels_bound(parts: list[Part]) -> list[Part]:
    """A label goes to the value after it, past any names, or else to the one before: `20 mm diameter`."""
    bound = []
    for k, label in enumerate(parts):
        if label.kind != "label":
            continue
        following = [part for part in parts[k + 1 : k + 60] if part.kind != "name"][:1]
        unlabelled = [part for part in following + parts[max(0, k - 1) : k] if part.kind == "value" and not part.label]
        if unlabelled:
            unlabelled[0].label = label.text or "?"
            bound.append(label)
        if unlabelled and unlabelled[0] in parts[k + 1 : k + 2]:
            unlabelled[0].lead = label.lead
            unlabelled[0].after_comma = label.after_comma
    return [part for part in parts if part not in bound]
