"""Arithmetic as books print it, parsed into a tree. It is never run as code.

sum      product, then any more after + or -
product  signed, then any more after * or /, or with no sign between (2L, 4 sin 60), or a unit
signed   power, after any signs
power    atom, then any exponent
atom     a number, a name, a function of an atom, or a sum in brackets
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...text import units
from ...text.words import quoted
from ..reading import limits
from .measures import doubt_in, leading_measure, leading_unit
from .tokens import END, Token, lex, spelled, typed

Tree = tuple[Any, ...]  # a number, name or unit with its text, or an operator or function with its operands
MASSES = ("kg", "kgs", "t", "ton", "tons", "tonne", "tonnes", "lbm", "slug", "slugs")
_BOOK_LETTERS = re.compile("[PFWMEAILwqkabhl]{2,3}")  # which books run together as a product, as in PL and EA
_NEVER_SYMBOLS = ("nan", "inf", "infinity", "o", "none", "null", "true", "false")
_MINUS = "-−–"
_TON = "which could be either ton; write tonne-force for the weight of 1000 kg, or short ton for 2000 lb"
_MASS = "which is a mass; give a force, as in 50*9.81 N, or a row of its own, as in 'B mass 50 kg'"
_NOT_A_NUMBER = "which is not a number; write it like 12.5, 2.1e11 or 4*sin(60)"


class QuantityError(ValueError):
    """The message follows the value's text, as in: y is '1/0', which divides by zero."""


class NotAValue(QuantityError):
    """The text is not written like one value."""


@dataclass(frozen=True)
class Expression:
    text: str  # as typed
    tree: Tree = field(compare=False)  # ("fault", why) where it is written like one value, but cannot be used
    unit: str = ""  # named near it, as in a heading. It serves where the value names none of its own
    span: tuple[int, int] = field(default=(0, 0), compare=False)  # in its row

    @property
    def is_negative(self) -> bool:
        """As typed."""
        return self.text.lstrip("(").startswith(tuple(_MINUS))

    @property
    def is_signed(self) -> bool:
        return self.is_negative or self.text.startswith("+")

    @property
    def is_fraction(self) -> bool:
        """One bare number over another."""
        return self.tree[0] == "/" and self.tree[1][0] == self.tree[2][0] == "number"

    def leaves(self, kind: str) -> list[str]:
        """The text of each "number", "name" or "unit" in it."""
        return [node[1] for node in nodes_of(self.tree) if node[0] == kind]


def nodes_of(tree: Tree) -> Iterator[Tree]:
    yield tree
    for branch in tree[1:]:
        if isinstance(branch, tuple):
            yield from nodes_of(branch)


def parse(tokens: Sequence[Token], parameters: Collection[str], wanted: units.Dimension | None = None) -> Expression:
    """Raises `NotAValue`. What is `wanted` tells a unit from a name: 2k is 2 kip only where a force belongs."""
    text = typed(tokens)
    span = (tokens[0].start, tokens[-1].end) if tokens else (0, 0)
    try:
        if len(text) > limits.EXPRESSION:
            raise QuantityError(f"past the limit of {limits.EXPRESSION} characters; name its parts as parameters")
        tree = _Parser(tokens, parameters, wanted).whole()
        if doubt := doubt_in(tokens, parameters):
            raise QuantityError(doubt)
        return Expression(text, tree, span=span)
    except NotAValue:
        raise
    except QuantityError as error:
        return Expression(text, ("fault", str(error)), span=span)


def parse_text(text: str, parameters: Collection[str], wanted: units.Dimension | None = None) -> Expression:
    """For a whole cell, which can only be meant as a value."""
    try:
        return parse(lex(text, parameters), parameters, wanted)
    except NotAValue as error:
        return Expression(text, ("fault", str(error)))


def value_of(tokens: Sequence[Token], parameters: Collection[str], wanted: units.Dimension | None) -> Expression | None:
    """None where the tokens are not written like one value."""
    try:
        return parse(tokens, parameters, wanted)
    except NotAValue:
        return None


def with_unit(value: Expression, unit: str, sign: str = "*") -> Expression:
    """Times the unit, or with the sign "/", per that unit."""
    text = f"({value.text})" if value.tree[0] in ("+", "-") else value.text
    joiner = "/" if sign == "/" else " " * (unit != "°")
    return replace(value, text=text + joiner + unit, tree=(sign, value.tree, ("unit", unit)))


def unsigned(value: Expression) -> Expression:
    def bare(tree: Tree) -> Tree:
        if tree[0] == "negative":
            return tree[1]
        return (tree[0], bare(tree[1]), *tree[2:]) if isinstance(tree[-1], tuple) else tree

    return replace(value, text=re.sub(rf"^(\(*)[{_MINUS}+] *", r"\1", value.text), tree=bare(value.tree))


def letters_of(name: str, parameters: Collection[str]) -> list[str]:
    """The names that are multiplied in one that is typed."""
    run_together = _BOOK_LETTERS.fullmatch(name) or (len(name) < 4 and all(letter in parameters for letter in name))
    if run_together and name not in parameters:
        return list(name)
    return [name]


def is_symbol(name: str, parameters: Collection[str]) -> bool:
    """Whether a word is a parameter, or looks like a book's symbols and not like English."""
    letters = letters_of(name, parameters)
    return name in parameters or name == "pi" or all(re.fullmatch(r".\d?", letter) for letter in letters)


class _Parser:
    def __init__(self, tokens: Sequence[Token], parameters: Collection[str], wanted: units.Dimension | None) -> None:
        self._tokens = tokens
        self._parameters = parameters
        self._wanted = wanted
        self._at = 0
        self._depth = 0

    def _next(self, ahead: int = 0) -> Token:
        if self._at + ahead < len(self._tokens):
            return self._tokens[self._at + ahead]
        return END

    def _take(self, *signs: str) -> str:
        token = self._next()
        if token.kind != "mark" or token.text not in signs:
            return ""
        self._at += 1
        return token.text

    def whole(self) -> Tree:
        tree = self._sum()
        if self._next() is not END:
            raise NotAValue(_NOT_A_NUMBER)
        return tree

    def _sum(self) -> Tree:
        tree = self._product()
        while self._next().text in ("+", "-"):
            if self._next().gap and not self._next(1).gap and not self._depth:
                raise NotAValue("which could be one value or two; put a space on both sides of the sign, or on none")
            tree = (self._take("+", "-"), tree, self._product())
        return tree

    def _product(self) -> Tree:
        tree = self._signed()
        slash = 0  # where the last sign is, if it divides
        while True:
            if unit := self._unit():
                if slash and tree[0] == "/":
                    tree = ("/ unit", *tree[1:], unit)
                else:
                    tree = ("*", tree, unit)
            elif sign := self._take("*", "/"):
                slash = self._at - 1 if sign == "/" else 0
                tree = (sign, tree, self._signed())
            elif self._next().kind in ("word", "function") or self._next().text == "(":
                self._refuse_doubtful_factor(slash)
                tree = ("*", tree, self._power())
            else:
                return tree

    def _refuse_doubtful_factor(self, slash: int) -> None:
        """For a factor with no sign before it."""
        word = ""
        if self._next().kind == "word":
            word = self._next().text
        if word and word not in self._parameters:
            if word.lower() in MASSES:
                raise QuantityError(_TON if word.lower() in ("t", "ton", "tons") else _MASS)
            if word == "e" or not is_symbol(word, self._parameters):
                raise NotAValue(f"which is not a number: {quoted(word)} is no unit or parameter; check its spelling")
        if slash:
            head = typed(self._tokens[:slash])
            divisor = typed(self._tokens[slash + 1 : self._at])
            rest = typed(self._tokens[self._at :])
            raise QuantityError(
                f"which could mean {head}/({divisor}*{rest}) or {head}/{divisor}*{rest}; write one of those"
            )

    def _signed(self) -> Tree:
        sign = self._take("+", "-")
        if sign == "-":
            return ("negative", self._power())
        return self._power()

    def _power(self) -> Tree:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise QuantityError(f"nested past the limit of {limits.NESTING} deep; name its parts as parameters")
        *leading, tree = self._atom()
        if self._take("^"):
            tree = ("^", tree, self._signed())
        for factor in reversed(leading):  # in wL^2, only L is squared
            tree = ("*", factor, tree)
        self._depth -= 1
        return tree

    def _atom(self) -> list[Tree]:
        """One value, or one for each letter of a name that runs several together."""
        token = self._next()
        if self._take("("):
            tree = self._sum()
            if not self._take(")"):
                raise NotAValue("whose brackets do not match; check them")
            return [tree]
        if token.kind in ("number", "share"):
            tree, count = leading_measure(self._tokens[self._at :], self._parameters)
            self._at += count
            return [tree]
        self._at += 1
        if token.kind == "function":
            return [self._function(token.text.lower().replace("arc", "a").replace("√", "sqrt"))]
        if token.kind == "word":
            return [self._named(name) for name in letters_of(token.text, self._parameters)]
        raise NotAValue(_NOT_A_NUMBER)

    def _function(self, function: str) -> Tree:
        for inverse in (["^", "-", "1"], ["^", "(", "-", "1", ")"]):
            if function in ("sin", "cos", "tan") and [self._next(k).text for k in range(len(inverse))] == inverse:
                self._at += len(inverse)
                function = f"a{function}"
        if self._next().text == "(":
            argument = self._atom()[0]
        else:
            argument = self._signed()
        if self._next().text in ("°", "deg", "degrees", "rad"):
            argument = ("*", argument, ("unit", self._next().text))
            self._at += 1
        return function, argument

    def _named(self, name: str) -> Tree:
        if name in self._parameters:
            return "name", name
        if name.lower() == "pi":
            return ("pi",)
        if name.lower() in _NEVER_SYMBOLS or (len(name) > 1 and name not in ("M2", "M3") and units.parse(name)):
            raise NotAValue(_NOT_A_NUMBER)
        return "name", name

    def _unit(self) -> Tree | None:
        """The longest unit that comes next, unless it is meant as a name."""
        rest = self._tokens[self._at :]
        for count, text, dimension in leading_unit(rest, self._parameters, self._wanted):
            if self._means_unit(spelled(rest[:count]), dimension):
                self._at += count
                return "unit", text
        return None

    def _means_unit(self, text: str, dimension: units.Dimension) -> bool:
        word = text.strip("/() ")
        spaced = bool(self._next().gap)
        suits = dimension == self._wanted or (self._wanted is None and (spaced or word == "k"))
        if not word.isalnum() or (text[0] == "/" and dimension == units.EXPANSION and self._wanted == dimension):
            return True
        if word in self._parameters:
            if suits and self._wanted and word not in "Mnfc":
                raise QuantityError(
                    f"where {word} could be the unit or the parameter; write *{word} for the parameter, or rename it"
                )
            return False
        could_be_name = (len(word) == 1 and word not in "mN") or (word == "Pa" and self._wanted == units.MOMENT)
        return (suits and (spaced or word not in "Mnfc")) or not could_be_name
