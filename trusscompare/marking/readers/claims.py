"""What each number is presented as. Words and layout alone decide, with no look at our answers."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from .numbers import Number
from .words import MEMBERS_NAME, Words, merged

Kinds = frozenset[str]


class Strength(IntEnum):
    OTHER = 0  # it is said to be some other quantity, such as a length or a cost
    UNLABELLED = 1
    HINTED = 2  # by a letter, or by words that could mean something else too
    NAMED = 3


class Claim(NamedTuple):
    strength: Strength
    named: Kinds = frozenset()  # the kinds of result that its words point to
    allowed: Kinds | None = None  # all that it may turn out to be. None is anything
    shared: bool = False  # it comes from a heading or a T or C, which may be meant for other numbers

    @property
    def is_made(self) -> bool:
        return self.strength >= Strength.HINTED

    def allows(self, kind: str) -> bool:
        return self.allowed is None or kind in self.allowed


def _kinds(*names: str) -> Kinds:
    return frozenset(names)


_IN_MEMBERS = _kinds("forces", "end_forces", "forces at ends", "components")
_AT_NODES = _kinds("nodal forces", "reactions", "loads")
_AT_SUPPORTS = _kinds("reactions", "nodal forces", "displacements", "coordinates", "directions", "settlements")
_MOVEMENTS = _kinds("displacements", "elongations", "movements at ends", "movements along")
_RESULTS = _kinds("forces", "reactions", "displacements", "stresses", "strains", "elongations")
_GEOMETRY = _kinds("lengths", "spans", "cosines")
_MATRICES = _kinds("cosines", "stiffnesses", "stiffnesses at nodes")

# What a word may mean, where that is more than its own kind.
_WORDS = {
    "forces": _IN_MEMBERS | _AT_NODES,
    "displacements": _MOVEMENTS,
    "reactions": _kinds("reactions", "nodal forces"),
}
# The kind that a letter suggests, and all that it may mean.
_LETTERS = {
    "u": ("displacements", _MOVEMENTS | {"cosines"}),
    "v": ("displacements", _MOVEMENTS | _AT_NODES | {"cosines", "spans"}),
    "d": ("displacements", _MOVEMENTS | _GEOMETRY),
    "q": ("displacements", _MOVEMENTS | _IN_MEMBERS | _AT_NODES),
    "f": ("forces", _IN_MEMBERS | _AT_NODES),
    "n": ("forces", _IN_MEMBERS | {"cosines"}),
    "r": ("reactions", _AT_NODES | _MATRICES),
    "s": ("stresses", _IN_MEMBERS | _MATRICES | {"stresses", "reactions"}),
}


def claim_of(number: Number) -> Claim:
    if number.said in ("sense", "unread", "none"):
        return Claim(Strength.NAMED, _kinds("senses"), _kinds("senses"))
    claim = _claim(number.own, number.around, bool(number.sense))
    if number.own.answer and claim.allowed is None and "answer" in number.remarks[0]:
        return claim._replace(allowed=_RESULTS)  # so it cannot pass as an echo of a load
    return claim


@lru_cache(4096)
def _claim(own: Words, around: Words, has_sense: bool) -> Claim:
    """A number's own label outranks its T or C, and that outranks its heading."""
    words = merged(own, around)
    if own.kinds:
        return _by_words(words)
    if own.other:
        return Claim(Strength.OTHER)
    if own.hint == MEMBERS_NAME and not (around.names_something or has_sense):
        return Claim(Strength.HINTED, _kinds("forces"))
    if own.hint in _LETTERS and (own.hint, words.noun) != ("n", "node"):  # N3 may be a node
        return _by_letter_under(own.hint, words)
    if has_sense:
        kinds = words.kinds & {"forces", "stresses", "strains", "elongations"} or _kinds("forces", "stresses")
        return Claim(Strength.NAMED, kinds, kinds, shared=not own.summary)
    if words.kinds:
        return _by_words(words)._replace(shared=not own.method)
    if words.other or (around.other and own.hint == MEMBERS_NAME):
        return Claim(Strength.OTHER)
    if own.method and words.noun == "member":  # as in the header "Member  Joints  FEA"
        return Claim(Strength.HINTED, _kinds("forces"), _IN_MEMBERS)
    if words.hint in _LETTERS and not own.hint:
        return _by_letter(words.hint)._replace(shared=True)
    if words.noun == "support" or words.where in ("pin", "roller"):
        return Claim(Strength.HINTED, _kinds("reactions"), _AT_SUPPORTS)
    is_presented = own.answer or own.method or own.where == "tip" or words.summary in ("greatest", "least")
    return Claim(Strength.HINTED if is_presented else Strength.UNLABELLED)


def _by_words(words: Words) -> Claim:
    """The word "force" is said of members, of supports and of loads, so only with "member" does it name a kind."""
    allowed = frozenset().union(*(_WORDS.get(kind, {kind}) for kind in words.kinds))
    if words.hedged:
        return Claim(Strength.HINTED, words.kinds)
    if "forces" not in words.kinds:
        return Claim(Strength.NAMED, words.kinds, allowed)
    if words.noun == "member":
        return Claim(Strength.NAMED, words.kinds, allowed - (_AT_NODES - words.kinds))
    return Claim(Strength.NAMED if words.summary else Strength.HINTED, words.kinds, allowed)


def _by_letter(letter: str) -> Claim:
    kind, allowed = _LETTERS[letter]
    return Claim(Strength.HINTED, _kinds(kind), allowed)


def _by_letter_under(letter: str, words: Words) -> Claim:
    """Fx under "Reactions" is a reaction. R1x under "Displacements" has left that heading behind."""
    claim = _by_letter(letter)
    kinds = frozenset(kind for kind in words.kinds if claim.allows(kind))
    if not kinds or ("forces" in kinds and letter == "r"):
        return claim
    return _by_words(words._replace(kinds=kinds))
