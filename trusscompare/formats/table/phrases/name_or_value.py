"""A joint may be called 2 or P, and so may a load. What stands around it in the row decides which is meant."""

from dataclasses import dataclass

from ....text import units
from ...document.names import Declared
from .clause import Part
from .values import Values
from .words import word_at

_DECLARING = ("nodes", "members")


@dataclass
class Surroundings:
    row: Values
    at: int
    section: str
    parts: list[Part]  # so far
    declared: Declared
    lead: str
    noun: str
    after_comma: bool

    def is_name(self, text: str, end: int, exactly: bool) -> bool:
        if self._follows("case"):
            return True
        if exactly:
            found = self._is_declared(text, end)
        else:
            found = self._may_be_name(text, end)
        if found and self.noun and not self._follows("all"):
            return not (text.isdigit() and len(self.row.unit_at(end)[0]) > 1)
        return found and not self._is_value(text, end)

    def _follows(self, *kinds: str) -> bool:
        return bool(self.parts) and self.parts[-1].kind in kinds

    def _has(self, kind: str) -> bool:
        return any(part.kind == kind for part in self.parts[-50:])

    def _is_declared(self, text: str, end: int) -> bool:
        """Where joints are small letters, `at` and `be` are still words, and so is the `a` of `on a 30° slope`."""
        is_word = self._word_after(self.at)[0] in ("noun", "lead", "and")
        if self.section == "nodes" and text[0].isalpha() and not is_word:
            return not self._follows("name")
        if self.section == "members" and not self.parts and self.row[end].text == ":" and not is_word:
            return True
        if text == "a" and self.row[self.at - 1].text == "is" and self.row[end].kind == "word":
            return False
        if text == "a" and self.row[end].kind in ("number", "word") and self._has("name") and self.lead != "from":
            return self.section == "members" or self.lead in ("at", "to")
        word = word_at(self.row.tokens, self.at)
        if word and word[0] == "sense" and self._follows("value") and self.lead != "at":
            return False
        is_english = text.islower() and word is not None and word[2] >= end and self.section != "members"
        return self.declared.is_name(text, spelled=not is_english)

    def _may_be_name(self, text: str, end: int) -> bool:
        """One that is new, or is spelt in other letters, or is not defined and will be named as such."""
        if text in self.declared.parameters:
            return False
        if self.declared.is_like_name(text):
            return True
        if self.section not in _DECLARING:
            return text.isdigit() and (bool(self.noun) or not (self.parts or self._word_after(end)[0] == "lead"))
        if self.noun or all(part.kind == "type" for part in self.parts):
            return True
        if self.section == "members":
            continues = self._follows("name")
        else:
            continues = self.after_comma and text[0].isalpha()
        return continues and not self._is_quantity(text)

    def _is_quantity(self, text: str) -> bool:
        """600mm2, 2EI and 0.5, which could be ids but for where they stand."""
        parts, _ = self.row.at(self.at)
        return bool(parts) and not text.isdigit() and not text[0].isalpha()

    def _word_after(self, end: int) -> tuple[str, str, int]:
        return word_at(self.row.tokens, end) or ("", "", end)

    def _direction_after(self, end: int) -> int:
        """Where a direction that comes next ends, past any small words as in `to the right`. Otherwise 0."""
        kind, meaning, after = self._word_after(end)
        if self.row[end].separates and self._follows("name"):
            if end < self.at + 8:
                return self._direction_after(end + 1)
            return 0
        if kind == "small" or meaning in ("to", "on"):
            if after < self.at + 8:
                return self._direction_after(after)
            return 0
        return after if kind in ("sense", "turn", "aim") else 0

    def _is_value(self, text: str, end: int) -> bool:
        is_digits = text.replace("-", "").replace(".", "").isdigit()
        if self.section in _DECLARING and all(part.kind == "type" for part in self.parts):
            return False
        if is_digits and self._follows("name") and self.section not in _DECLARING and self._ends_list(end):
            return True
        if is_digits and self._begins_a_measure(end):
            return True
        if self.section in _DECLARING:
            return is_digits and self._is_adrift(end) and not self.row.at(end)[0]
        if self.section == "supports":
            return is_digits and self._is_adrift(end) and self._follows("spring", "settle", "label", "axis")
        if self._direction_after(end) and (is_digits or len(text) == 1 or text in self.declared.parameters):
            return self._is_size_of_direction(end)
        return text.isdigit() and (self._is_placed(end) or self._is_adrift(end))

    def _ends_list(self, end: int) -> bool:
        """After a name, the 2 of `C 2 down`, `3 2 P down` and `3 2 cos 60°`. In `1 2 w` it is a joint still."""
        following = self.row[end]
        if self.lead or self.section == "supports":
            return False
        if not self.parts[-1].text[-1:].isdigit() or not self.parts[-1].text[0].isdigit():
            return self.declared.joint(self.row[self.at].text) is None or not self.after_comma
        is_factor = following.text in self.declared.parameters or following.text in ("P", "F", "W")
        return not self.after_comma and (following.kind == "function" or (is_factor and following.text[0] not in "wq"))

    def _begins_a_measure(self, end: int) -> bool:
        """2 kN, 2 * P, 2 to 5 m, and after the subject also 1 1/2 in and 10 000 N."""
        row = self.row
        _, meaning, after = self._word_after(end)
        if row.unit_at(end)[0] or row[end].text in ("*", "^"):
            return True
        if (
            meaning == "to"
            and self.lead != "at"
            and not self._is_origin()
            and row[after].kind == "number"
            and row.unit_at(after + 1)[0]
        ):
            return True
        is_fraction = row[end + 1].text == "/" and row[end + 2].kind == "number"
        continues = row[end].gap == " " and row[end].text.isdigit() and (is_fraction or len(row[end].text) == 3)
        if not continues or not self._follows("name") or self.after_comma or self.lead or self.section in _DECLARING:
            return False
        unit = units.parse(row.unit_at(end + 1 + 2 * is_fraction)[0] or "1")
        is_on_member = unit is not None and unit.dimension not in (units.FORCE, units.LENGTH)  # as in "1 2 500 N/m"
        return row[end].text[0] == "0" or not is_on_member

    def _is_size_of_direction(self, end: int) -> bool:
        """The 10 of `2 10 down` or `10 down at 2`, but not the 2 of `2 down 10 kN` or `10 kN at 2 down`."""
        after = self._direction_after(end)
        if self.lead in ("at", "on") or self._is_origin():
            return False
        sizes_and_senses = [part.kind for part in self.parts if part.kind in ("value", "sense", "turn")]
        if sizes_and_senses[-1:] == ["value"] and self.lead != "to":
            return False
        if self._has("name"):
            return True
        has_subject_later = any(self.declared.is_name(token.text) for token in self.row.tokens[after : after + 40])
        return has_subject_later and self.row[after].kind != "number"

    def _is_placed(self, end: int) -> bool:
        """The 3 of `AB 3 at A to 6 at B`, and of `at 3 from A`."""
        meaning = self._word_after(end)[1]
        if meaning == "at" and self._has("name") and self.lead not in ("at", "on"):
            return self.lead == "to" or not self._has("value")
        return self.lead == "at" and meaning == "from"

    def _is_origin(self) -> bool:
        """The 1 of `at 2 m from 1`, and of `2 m to the right of 1`."""
        if self.lead == "from":
            return self._follows("value") and self.parts[-1].lead in ("at", "to")
        return self.lead == "of" and self._follows("sense", "place")

    def _is_adrift(self, end: int) -> bool:
        """Whether nothing here begins or continues a list of names."""
        if not self.parts or self.lead in ("at", "on", "from", "between") or self._is_origin():
            return False
        if self._follows("name"):
            return self._word_after(self.at - 1)[0] == "small"  # as in "2 is 4 too long"
        begins_clause = self.after_comma or not self._has("name")
        return not (
            self._follows("aim")
            or (
                begins_clause
                and (
                    self.row[end].kind == "number" or self.row[end].separates or self.section in ("members", "supports")
                )
            )
        )
