"""What a question asks for. Each form is matched whole, so no word of a question is passed over."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..model import Asked, InputError, Model, Point
from ..text.ids import member_named
from ..text.words import quoted, suggestion
from .question_places import points_at

_LONGEST = 300  # characters


class Wanted(NamedTuple):
    """One number. Of a member, a node or a point, only what the quantity needs is given."""

    quantity: str  # such as force, reaction, displacement, shear, "greatest tension" or "largest load"
    member: int | None = None
    node: int | None = None
    axis: str = ""
    point: Point | None = None


class Question(NamedTuple):
    asked: Asked
    wanted: tuple[Wanted, ...]
    doubt: str = ""  # why it is not understood, with what to write


@lru_cache(8)
def questions_of(model: Model) -> tuple[Question, ...]:
    return tuple(_question(model, asked) for asked in model.questions)


def _question(model: Model, asked: Asked) -> Question:
    text = " ".join(asked.text[: _LONGEST + 1].split())
    for idle in _IDLE:
        text = idle.sub("", text)
    try:
        wanted = _clauses(model, text) if len(asked.text) <= _LONGEST else []
    except InputError as error:
        return Question(asked, (), error.messages[0].text)
    if not wanted:
        return Question(asked, (), f"it is not understood; the nearest form is {quoted(_nearest(model, text))}")
    return Question(asked, tuple(dict.fromkeys(wanted)))


def _clauses(model: Model, text: str) -> list[Wanted]:
    """As in "the reactions and the force in AB". A clause ends where the word for another quantity begins."""
    found: list[Wanted] = []
    for clause in (
        [text] if re.match(_AT_POINTS, text, re.I) and " at " not in _rest(text) else _NEXT_CLAUSE.split(text)
    ):
        for pattern, read in _FORMS:
            if match := pattern.fullmatch(clause):
                found += read(model, match)
                break
        else:
            return []
    return found


def _rest(text: str) -> str:
    return text.partition(" at ")[2]


def _items(text: str) -> list[str]:
    return re.split(r"\s*(?:,\s*and\b|,|&|\band\b)\s*", text)


def _members(model: Model, text: str | None) -> list[int]:
    if text is None or re.fullmatch(rf"(?:(?:each|every|all)(?: of)? )?{_MEMBER}(?: of (?:truss|frame))?", text, re.I):
        return list(range(len(model.lengths)))
    members = []
    for item in _items(text):
        name = re.sub(rf"(?i)^{_MEMBER} ", "", item)
        member = member_named(model, name)
        if member is None:
            raise InputError(f"there is no member {quoted(name)}; {suggestion(name, model.member_ids)}")
        members.append(member)
    return members


def _nodes(model: Model, text: str | None, everywhere: list[int]) -> list[int]:
    if text is None or re.fullmatch(rf"(?:(?:each|every|all|both) )?{_NODE}", text, re.I):
        return everywhere
    names = [re.sub(rf"(?i)^{_NODE} ", "", item) for item in _items(text)]
    for name in names:
        if name not in model.node_ids:
            raise InputError(f"there is no joint {quoted(name)}; {suggestion(name, model.node_ids)}")
    return list(map(model.node_ids.index, names))


def _axes(model: Model, match: re.Match[str]) -> list[str]:
    """Those that are named before the quantity or after it. In space, "vertical" could be y or z."""
    words = _items(f"{match['before'] or ''}".strip().lower()) + _items((match["after"] or "").lower())
    words = list(filter(None, words))
    if model.dim == 3 and {"horizontal", "vertical"} & set(words):
        raise InputError("in space, name the axis, as in 'in z'")
    axes = [{"horizontal": "x", "vertical": "y", "moment": "rz"}.get(word, word) for word in words]
    for axis in axes:
        if axis not in model.axes:
            raise InputError(f"this structure has no {'moments' if axis == 'rz' else f'{axis} axis'}")
    return axes


def _of_members(model: Model, match: re.Match[str]) -> list[Wanted]:
    quantity = {"tension": "force", "extension": "elongation"}.get(word := match["word"].lower(), word)
    return [Wanted(quantity, member) for member in _members(model, match["names"])]


def _reactions(model: Model, match: re.Match[str]) -> list[Wanted]:
    supports = model.supports
    wanted = []
    for node in _nodes(model, match["names"], model.supported.tolist()):
        held = supports.direction[(supports.node == node) & ~supports.implied].any(axis=0)
        if not held.any():
            raise InputError(f"joint {model.node_ids[node]} has no support")
        named = _axes(model, match)
        axes = [axis for axis, is_held in zip(model.axes, held, strict=True) if is_held and axis in (named or [axis])]
        wanted += [Wanted("reaction", node=node, axis=axis) for axis in (named if match["names"] and named else axes)]
    return wanted


def _displacements(model: Model, match: re.Match[str]) -> list[Wanted]:
    if match["names"] and model.is_straight_beam and not _is_of_nodes(model, match["names"]):
        return [Wanted("deflection", point=point) for point in points_at(model, None, match["names"])]
    axes = _axes(model, match) or (["y"] if model.is_straight_beam else model.axes[: model.dim])
    nodes = _nodes(model, match["names"], list(range(len(model.coords))))
    return [Wanted("displacement", node=node, axis=axis) for node in nodes for axis in axes]


def _is_of_nodes(model: Model, text: str) -> bool:
    return all(re.sub(rf"(?i)^{_NODE} ", "", item) in model.node_ids for item in _items(text))


def _at_points(model: Model, match: re.Match[str]) -> list[Wanted]:
    quantities = [_AT_A_POINT[word.split()[0].rstrip("s")] for word in _items(match["words"].lower())]
    if not model.is_frame and set(quantities) - {"deflection", "axial force"}:
        raise InputError("a truss has no shear, moment or rotation")
    wanted = []
    for place in _items(match["place"]):
        is_node = not match["names"] and _is_of_nodes(model, place)
        for quantity in quantities:
            if is_node and quantity in ("deflection", "rotation"):
                wanted += _of_node(model, quantity, _nodes(model, place, [])[0])
            else:
                member = match["names"] and re.sub(rf"(?i)^{_MEMBER} ", "", match["names"])
                at = re.sub(rf"(?i)\b{_NODE} ", "", place)
                wanted += [Wanted(quantity, point=point) for point in points_at(model, member, at)]
    return wanted


def _of_node(model: Model, quantity: str, node: int) -> list[Wanted]:
    if quantity == "deflection":
        axes = ["y"] if model.is_straight_beam else model.axes[: model.dim]
        return [Wanted("displacement", node=node, axis=axis) for axis in axes]
    if not model.active[node, -1]:
        member = model.member_ids[int(np.argmax((model.members.ends == node).any(axis=1)))]
        name = model.node_ids[node]
        raise InputError(f"each member turns by itself at {name}; ask for 'rotation in {member} at {name}'")
    return [Wanted("displacement", node=node, axis="rz")]


def _greatest(model: Model, match: re.Match[str]) -> list[Wanted]:
    wanted = []
    members = _members(model, match["names"]) if match["names"] else [None]
    for words in _items(match["words"].lower()):
        quantity = next(name for word, name in _GREATEST.items() if word in words)
        if not model.is_frame and ("moment" in quantity or quantity == "shear"):
            raise InputError("a truss has no shear or moment")
        wanted += [Wanted(f"greatest {quantity}", member) for member in members]
    return wanted


def _nearest(model: Model, text: str) -> str:
    member = model.member_ids[0]
    node = model.node_ids[model.members.ends[0, 0]]
    forms = [f"force in {member}", f"stress in {member}", f"reaction at {model.node_ids[model.supported[0]]} in y"]
    forms += [f"displacement of {node} in y", "reactions", "largest load", "zero-force members"]
    forms += [f"greatest {name}" for name in ("tension", "compression", "deflection")]
    if model.is_frame:
        forms += [f"{name} in {member} at 50% from {node}" for name in ("shear", "moment", "deflection")]
        forms += [f"rotation of {node}", "greatest moment", "greatest shear"]
    return get_close_matches(text[:60], forms, 1, 0)[0]


_MEMBER = r"(?:members?|bars?|elements?|cables?|rods?|beam|span)"
_NODE = r"(?:joints?|nodes?|points?|supports?|pin|roller|end)"
_AXIS = r"(?:horizontal|vertical|moment|[xyz])"
_BEFORE = rf"(?P<before>{_AXIS}(?: and {_AXIS})?[ -])?(?:components? of )?"
_AFTER = rf"(?: (?:in|along) (?P<after>{_AXIS})(?:[ -]direction)?)?"
_AT_A_POINT = {"shear": "shear", "bending": "moment", "moment": "moment", "deflection": "deflection"}
_AT_A_POINT |= {"slope": "rotation", "rotation": "rotation", "normal": "axial force", "axial": "axial force"}
_ONE = r"(?:shear(?: force)?|(?:bending )?moment|deflection|slope|rotation|(?:normal|axial) force)s?"
_AT_POINTS = rf"(?:internal )?(?P<words>{_ONE}(?:(?:,|,? and) {_ONE})*)"
_GREATEST = {
    **{f"{sense} stress": f"{sense} stress" for sense in ("tensile", "compressive")},
    **dict.fromkeys(("sagging", "positive"), "sagging moment"),
    **dict.fromkeys(("hogging", "negative"), "hogging moment"),
    **{"tens": "tension", "compress": "compression", "displacement": "deflection"},
    **{name: name for name in ("moment", "shear", "deflection", "stress", "force")},
}
_MOST = r"(?:greatest|largest|maximum|max\.?)"
_PEAK = (
    r"(?:tension|compression|(?:tensile|compressive) (?:force|stress)|(?:(?:sagging|hogging|positive|negative) )?"
    r"(?:bending )?moment|shear(?: force)?|deflection|displacement|(?:normal |bending )?stress|"
    r"(?:member |axial )?force)"
)
_Reader = Callable[[Model, re.Match[str]], list[Wanted]]
_PATTERNS: dict[str, _Reader] = {
    r"(?:axial |member |bar |normal )?(?P<word>force|tension|stress|strain|elongation|extension)(?:e?s)?"
    r"(?: (?:in|of) (?P<names>(?:(?! at ).)+))?": _of_members,
    rf"(?:support )?{_BEFORE}reactions?(?: forces?| components?)?(?: (?:at|of) (?P<names>.+?))?{_AFTER}": _reactions,
    rf"{_AT_POINTS}(?: (?:in|of) (?P<names>.+?))? (?:at|of) (?P<place>(?:(?! in [xyz]$).)+)": _at_points,
    rf"{_BEFORE}(?:displacement|deflection|movement)s?(?: (?:of|at) (?P<names>.+?))?{_AFTER}": _displacements,
    rf"{_MOST} (?P<words>{_PEAK}(?: and {_PEAK})*)(?: in (?:truss|frame|beam|(?P<names>.+)))?": _greatest,
    rf"{_MOST} (?:allowable |safe )?load(?: \w)?(?: that (?:can be|it can) \w+)?": lambda *_: [Wanted("largest load")],
    r"(?:all )?zero[- ]force members": lambda *_: [Wanted("zero-force members")],
}
_FORMS = [(re.compile(pattern, re.I), read) for pattern, read in _PATTERNS.items()]
_NEXT_CLAUSE = re.compile(
    rf"(?:[,;]|,? and) (?=(?:{_MOST}|support|reaction|force|stress|strain|displacement|deflection|rotation|slope|shear|"
    r"bending|moment|zero|horizontal \w+|vertical (?:d|m|r))\w*\b)(?<!horizontal and )",
    re.I,
)
# Words that ask for nothing more.
_IDLE = [
    re.compile(r"^(?:find|determine|calculate|compute|identify|what (?:is|are)) ", re.I),
    re.compile(r"[,.]? (?:and )?(?:state|indicate|specify|stating) (?:if|whether) .*compression", re.I),
    re.compile(r",? (?:using|by) (?:the )?(?:method of (?:joints|sections|virtual work)|virtual work)", re.I),
    re.compile(r"\b[Tt]he |[.?]$"),
]
