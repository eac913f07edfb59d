"""A cross-section as it is typed: `rect 150 mm x 300 mm`, `40 x 40 mm`, `tube 50 mm diameter x 4 mm thick`."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ...model import SHAPES
from ...text import units
from ...text.words import listed
from ..reading import limits
from .expression import Expression, Tree, value_of
from .tokens import lex

_KINDS = {
    "rect": "rect, rectangle, rectangular",
    "square": "square",
    "circle": "circle, circular, round",
    "tube": "tube, pipe, round tube, circular tube, hollow circle",
    "box": "box, square tube, rectangular tube",
    "I": "i, i beam",
}
_KIND_OF = {spelling: kind for kind, spellings in _KINDS.items() for spelling in spellings.split(", ")}
_ROLES = {
    "wide": "wide width",
    "deep": "deep depth high height tall",
    "diameter": "diameter dia",
    "thick": "thick wall",
    "flange": "flange flanges",
    "web": "web",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_ANY_KIND = "|".join(spelling.replace(" ", "[ -]") for spelling in sorted(_KIND_OF, key=len, reverse=True))
_NAMED = rf"(?:solid )?({_ANY_KIND})(?:[ -](?:section|shape|bar|rod))?"
_LEADING = re.compile(rf"{_NAMED}(?:[\s:,]+|(?<!i)(?=[\d.]))(.+)", re.I)
_TRAILING = re.compile(rf"(.+?)\s+{_NAMED}", re.I)
_NO_POWER = r"(?!\s*10\s*(?:\^|\*\*|[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]))"  # as in 2 x 10^-3
_BY = re.compile(rf"""(?:×|(?<=\s)by(?=\s)|(?<=[\d\s)"'mnt])[xX](?=[\s\d.(])){_NO_POWER}""")
MAY_HOLD_SHAPE = re.compile(rf"[xX×]|\b(?:by|{_ANY_KIND})\b", re.I)
FORMS = listed([f"{kind} {' x '.join(shape.sizes)}" for kind, shape in SHAPES.items()], word="or")


class _Size(NamedTuple):
    value: Expression
    role: str  # or nothing, where its place says


def read_shape(text: str, parameters: Collection[str]) -> Expression | None:
    """Its tree is ("section", kind, size, ...), or a fault. None where the text is not written like a section."""
    if len(text) > limits.EXPRESSION:
        return None
    kind, rest = _kind_and_sizes(text.strip(), parameters)
    sizes = []
    for piece in _BY.split(rest):
        if (size := _size(piece, parameters)) is None:
            return None
        sizes.append(size)
    if len(sizes) == 1 and kind in ("", "I"):
        return None
    if kind == "square" and len(sizes) == 1:
        sizes = [sizes[0]._replace(role="")] * 2
    if kind == "square" and (len(sizes) != 2 or len(set(_with_last_unit(sizes))) > 1):
        side = sizes[0].value.text
        rest = " x ".join(size.value.text for size in sizes[1:])
        forms = f"rect {side} x {rest} for a solid bar, or box {side} x {side} x {rest} for a tube"
        return Expression(text, ("fault", f"which is no square, since its sizes differ; write {forms}"))
    if kind in ("", "square"):
        kind = "rect"
    return Expression(text, _tree(kind, sizes))


def shape_in_cell(text: str, parameters: Collection[str]) -> Expression:
    """For a whole cell, which can only be meant as a section."""
    why = f"which is no shape that is known; write {FORMS}, or give A, I and the depth h"
    return read_shape(text, parameters) or Expression(text, ("fault", why))


def _kind_and_sizes(text: str, parameters: Collection[str]) -> tuple[str, str]:
    if (match := _LEADING.fullmatch(text)) and (match[1] == "I" or match[1] not in parameters):
        word, sizes = match.groups()
    elif (match := _TRAILING.fullmatch(text)) and match[2].lower() != "i" and match[2] not in parameters:
        sizes, word = match.groups()
    else:
        return "", text
    return _KIND_OF[word.lower().replace("-", " ")], sizes


def _size(text: str, parameters: Collection[str]) -> _Size | None:
    """One length, and any word for which of the sizes it is."""
    tokens = lex(text, parameters)
    role = ""
    if len(tokens) > 1 and tokens[-1].text.lower() in _ROLE_OF and tokens[-1].text not in parameters:
        role = _ROLE_OF[tokens.pop().text.lower()]
    value = value_of(tokens, parameters, units.LENGTH) if tokens else None
    if value is None or any(name not in parameters and not name.isalpha() for name in value.leaves("name")):
        return None  # such as the W8 of W8x31
    named = [units.parse(unit) for unit in value.leaves("unit")]
    if any(unit and unit.dimension != units.LENGTH for unit in named):
        return None
    return _Size(value, role)


def _tree(kind: str, sizes: list[_Size]) -> Tree:
    """A size with a word goes where that says, and the others fill the places that are left."""
    roles = list(SHAPES[kind].sizes.values())
    said = [size.role for size in sizes if size.role]
    if len(sizes) != len(roles) or len(set(said) & set(roles)) < len(said):
        form = " x ".join(f"{letter} {role}" for letter, role in SHAPES[kind].sizes.items())
        return "fault", f"whose sizes make no {kind} section; write {kind} {form}"
    left = iter(role for role in roles if role not in said)
    by_role = {size.role or next(left): tree for size, tree in zip(sizes, _with_last_unit(sizes), strict=True)}
    return "section", kind, *(by_role[role] for role in roles)


def _with_last_unit(sizes: list[_Size]) -> list[Tree]:
    """In `40 x 60 mm`, both are in millimetres."""
    last = sizes[-1].value.leaves("unit")
    trees = []
    for value, _ in sizes:
        if last and not (value.leaves("unit") or value.leaves("name")):
            trees.append(("*", value.tree, ("unit", last[-1])))
        else:
            trees.append(value.tree)
    return trees
