"""The one lexer of the table format. Each token keeps its place, so a message can quote what was typed."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from ..reading.numbers import NUMBER, bind_thousands

NAME = re.compile(r"[^\W\d][\w′]*")
FUNCTION = re.compile(r"√|(?:sqrt|(?:a|arc)?(?:sin|cos|tan))(?![^\W\d])", re.I)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_SHARES = "¼½¾⅛⅜⅝⅞"
_LOWERED = str.maketrans(_RAISED, "0123456789-")
# Each becomes one plainer character, so that places do not move.
_PLAINER = str.maketrans("×·⋅÷’″”º˚∆", '***/\'""°°Δ') | str.maketrans(dict.fromkeys("−–—‐‑‒", "-"))
_PLAINER |= {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
_RESPELLED = {"**": "^", "''": '"', "′": "'", "π": "pi", "x": "*", "X": "*"}
_TOKEN = re.compile(
    rf"""(?P<quoted>(?<![^\s,;])"(?:[^"]|"")*")
    | (?P<number>{NUMBER})
    | (?P<raised>[{_RAISED}]+)
    | (?P<share>[{_SHARES}])
    | (?P<function>(?i:{FUNCTION.pattern}))
    | (?P<times>(?:(?<=[\d)])|(?<=[\d)]\s)|(?<=[\d)]\s\s))[xX](?=\s*10\s*(?:\^|\*\*|[{_RAISED}])))
    | (?P<word>π|[^\W\d{_RAISED}{_SHARES}](?:[^\W{_RAISED}{_SHARES}π]|′)*)
    | (?P<mark>\*\*|''|\S)""",
    re.X,
)
_SIGNED_EXPONENT = re.compile(r"([\d.,]+)([eEdD])[+-](\d+)")


class Unclear(ValueError):
    """A row has no reading, or has two. The message gives the cause and the remedy."""

    def __init__(self, message: str, rewrites: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.rewrites = rewrites  # the whole row, in each way that the message offers


class Token(NamedTuple):
    kind: str  # number, share (such as ½), word, function, mark or quoted
    text: str  # in its plainest spelling
    start: int
    end: int
    gap: str  # the space before it
    line: str

    @property
    def separates(self) -> bool:
        return self.kind == "mark" and self.text in ",;"


END = Token("end", "", 0, 0, " ", "")


def lex(line: str, parameters: Container[str] = ()) -> list[Token]:
    """A comma between digits stays in its number, until `apart` is asked to split it."""
    plain = bind_thousands(line).translate(_PLAINER)
    tokens: list[Token] = []
    at = 0
    while match := _TOKEN.search(plain, at):
        kind = match.lastgroup or ""
        text = match[0]
        start = match.start()
        if kind == "number" and _is_sum(text, parameters):
            text = text[: text.lower().index("d")]
        token = Token(kind, text, start, start + len(text), line[at:start], line)
        at = token.end
        if kind == "raised":
            digits = text.translate(_LOWERED)
            tokens.append(token._replace(kind="mark", text="^"))
            tokens += [token._replace(kind=part.kind, text=part.text, gap="") for part in lex(digits)]
        elif kind == "quoted":
            tokens.append(token._replace(text=line[start + 1 : at - 1].replace('""', '"').strip()))
        elif kind in ("times", "mark") or text == "π":
            tokens.append(token._replace(kind=kind.replace("times", "mark"), text=_RESPELLED.get(text, text)))
        else:
            tokens.append(token)
    return tokens


def _is_sum(digits: str, parameters: Container[str]) -> bool:
    """2d+1 is a sum where d is a parameter, although Fortran writes 2.1d+11 for a power of ten."""
    match = _SIGNED_EXPONENT.fullmatch(digits)
    if not match or match[2] not in "dD" or match[2] not in parameters:
        return False
    return not ("." in match[1] and len(match[3]) == 2)


def exponent_in_doubt(digits: str, parameters: Container[str]) -> str:
    """The letter in a number such as 3e-1, where it is a parameter too. E is the modulus, which no sum begins with."""
    match = _SIGNED_EXPONENT.fullmatch(digits.lstrip("+-−"))
    if match and match[2] != "E" and match[2] in parameters:
        return match[2]
    return ""


def apart(token: Token) -> list[Token]:
    """A number such as 4,0 as two numbers and a comma."""
    if token.kind != "number" or "," not in token.text:
        return [token]
    pieces = []
    for match in re.finditer(",|[^,]+", token.text):
        kind = "mark" if match[0] == "," else "number"
        gap = "" if match.start() else token.gap
        pieces.append(Token(kind, match[0], token.start + match.start(), token.start + match.end(), gap, token.line))
    return pieces


def typed(tokens: Sequence[Token]) -> str:
    """What was typed, from the first of these tokens to the last."""
    if not tokens:
        return ""
    return tokens[0].line[tokens[0].start : tokens[-1].end]


def spelled(tokens: Sequence[Token]) -> str:
    """The same in its plainest spelling, as the table of units has it."""
    return "".join(f"{' ' if token.gap else ''}{token.text}" for token in tokens).strip()
