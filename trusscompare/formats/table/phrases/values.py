"""Where a value ends, in a row of words: one quantity, a bracketed list of them, or a vector in i, j and k."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from ....text import units
from ...document.expression import Expression, is_symbol, value_of
from ...document.measures import leading_unit
from ...document.tokens import END, Token, apart
from .clause import Part
from .words import word_at

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩"}
_MOST_TOKENS = 80  # in one value


@dataclass
class Values:
    tokens: list[Token]
    parameters: Collection[str]
    is_name: Callable[[str], bool]
    wanted: units.Dimension | None  # FORCE where no temperature can be meant, so that C and F are no degrees

    def __getitem__(self, at: int) -> Token:
        if 0 <= at < len(self.tokens):
            return self.tokens[at]
        return END

    def unit_at(self, at: int) -> tuple[str, int]:
        """The unit that begins there, and where it ends."""
        for count, text, dimension in leading_unit(self.tokens[at : self._limit(at)], self.parameters, None):
            if self[at + count].text in "=:" and self[at + count] is not END:
                break
            is_degree = dimension == units.TEMPERATURE and self.wanted is None and text.isupper()
            if text not in self.parameters and (len(text) > 1 or text in "mNk°" or is_degree):
                return text, at + count
        return "", at

    def at(self, start: int) -> tuple[list[Part], int]:
        """The values that begin there, and where they end."""
        opens = self[start].text in _CLOSERS
        found = self._vector(start) or (opens and (self._vector(start + 1) or self._list(start))) or self._one(start)
        return found or ([], start)

    def _part(self, tokens: list[Token], value: Expression, label: str = "") -> Part:
        return Part("value", value.text, tokens, label=label, value=value)

    def _one(self, start: int) -> tuple[list[Part], int] | None:
        for end in range(self._limit(start), start, -1):
            ends_well = self[end].gap or self[end].kind == "mark" or word_at(self.tokens, end)
            value = None
            if ends_well:
                value = value_of(self.tokens[start:end], self.parameters, self.wanted)
            if value and all(is_symbol(name, self.parameters) or "_" in name for name in value.leaves("name")):
                return [self._part(self.tokens[start:end], value)], end
        return None

    def _limit(self, start: int) -> int:
        """The first token that cannot belong to a value that begins there."""
        for at in range(start + 1, min(start + _MOST_TOKENS, len(self.tokens))):
            if self[at].separates or self[at].text in "=:" or (self[at].gap and self._stands_apart(at)):
                return at
        return min(start + _MOST_TOKENS, len(self.tokens))

    def _stands_apart(self, at: int) -> bool:
        token = self[at]
        before = self[at - 1]
        if token.kind == "number":  # 10 000 is one number, but 200 600 may be two
            return before.kind == "number" and not (token.text[0] == "0" or self[at + 1].text == "/")
        if token.text == "(":
            return before.kind == "word" and before.text not in self.parameters
        if token.kind != "word" or self[at + 1].text in ("=", ":"):
            return token.kind == "word"
        if before.kind == "function" or before.text in ("*", "/", "^", "+", "-", "("):
            return False
        follows_number = before.kind in ("number", "share") or before.text in (")", "°")
        if token.text == "in" and not follows_number:  # as in "10 kN in +x", but not "50 kip in clockwise"
            following = word_at(self.tokens, at + 1)
            return following is not None and following[0] in ("sense", "axis", "small", "case", "noun", "all")
        if follows_number and token.text in self.parameters:
            return False
        if self.is_name(token.text) and not (
            follows_number and len(token.text) > 1 and units.parse(token.text)
        ):  # in "50 C" it is a unit, although there is a joint C
            letters = "Nmk" if self.wanted else "NmkCFK"
            return not (token.text in letters and (follows_number or before.text.lower().startswith("deg")))
        if units.parse(token.text) or token.text.lower() in ("sq", "square") or before.text.lower() in ("sq", "square"):
            return False
        return not follows_number or bool(word_at(self.tokens, at) and token.text not in self.parameters)

    def _list(self, start: int) -> tuple[list[Part], int] | None:
        """(3, -4) kN"""
        depth = 0
        for end in range(start, min(start + _MOST_TOKENS, len(self.tokens))):
            depth += (self[end].text in _CLOSERS) - (self[end].text in _CLOSERS.values())
            if not depth:
                break
        inside = self.tokens[start + 1 : end]
        if not any(token.separates for token in inside):
            inside = [piece for token in inside for piece in apart(token)]
        groups: list[list[Token]] = [[]]
        for token in inside:
            if token.separates:
                groups.append([])
            else:
                groups[-1].append(token)
        values = [value_of(group, self.parameters, self.wanted) for group in groups]
        if depth or len(groups) < 2 or not all(value and self._is_arithmetic(value) for value in values):
            return None
        return self._with_unit(
            [self._part(g, value) for g, value in zip(groups, values, strict=True) if value], end + 1
        )

    def _is_arithmetic(self, value: Expression) -> bool:
        names = value.leaves("name")
        return all(name in self.parameters or (is_symbol(name, ()) and not self.is_name(name)) for name in names)

    def _vector(self, start: int) -> tuple[list[Part], int] | None:
        """10i + 60j - 20k kN"""
        parts: list[Part] = []
        while not parts or self[start].text in ("+", "-"):
            ends = (at for at in range(start + 1, start + 20) if self[at].text in ("i", "j", "k"))
            end = next(ends, start)
            if self[end].gap and self.is_name(self[end].text):
                break
            value = value_of(self.tokens[start:end], self.parameters, units.FORCE)
            if not value or not self._is_arithmetic(value):
                break
            parts.append(self._part(self.tokens[start : end + 1], value, "F" + "xyz"["ijk".index(self[end].text)]))
            start = end + 1
        while parts and self[start].text in _CLOSERS.values():
            start += 1
        unit = units.parse(self.unit_at(start)[0] or "1")
        only_k = [part.label for part in parts] == ["Fz"]
        if not parts or (only_k and not (unit and unit.dimension == units.FORCE)):  # 12 k is twelve kips
            return None
        return self._with_unit(parts, start)

    def _with_unit(self, parts: list[Part], at: int) -> tuple[list[Part], int]:
        unit, end = self.unit_at(at)
        for part in parts:
            part.value = part.value and replace(part.value, unit=unit)
        return parts, end


def per(value: Expression, unit: str) -> Expression:
    """`2 kN per metre`. What is per length already, as in `2 kN/m per horizontal metre`, stays as it is."""
    divisor = units.parse(unit)
    named = [units.parse(text) for text in value.leaves("unit")]
    if divisor and divisor.dimension == units.LENGTH and not any(u and u.dimension == units.FORCE for u in named):
        return value
    return replace(value, tree=("/", value.tree, ("unit", unit)))
