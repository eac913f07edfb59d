"""What acts on whole members and is no force: heat, misfit, and their own weight."""

from dataclasses import replace
from itertools import pairwise

from ...text import units
from ..document.schema import FACES
from ..reading.numbers import plain
from .parser import Phrase
from .slots import Amount, Slots, Stray
from .statements import Change, Heat, LineLoad, Misfit, Refusal, Statement, Way, Weight
from .subjects import members_of

_FILLERS = ("called", "acts", "each")
_SIGNS = {"up": "+", "down": "-", "long": "+"}
_FACES = {"up": "top", "down": "bottom"}


def _sense(words: list[Phrase], slots: Slots) -> str:
    signs = {_SIGNS.get(word.meaning(), word.meaning()[:1]): word for word in words if word.meaning()}
    if len(signs) > 1 or set(signs) - {"+", "-"}:
        raise slots.stray([*signs.values()][-1], "does not agree with the rest of the row")
    return max(signs, default="")


def heat(slots: Slots) -> list[Statement]:
    on = members_of(slots)
    case = slots.case()
    slots.take("spread", where=lambda phrase: phrase.meaning() == "uniform")
    amounts = slots.amounts()
    faces = slots.take("face")
    words = slots.take("heat", "change") + slots.take("sense", where=lambda phrase: not faces)
    if not amounts:
        raise Stray("this needs its change of temperature", 2)
    if any(amount.label in FACES for amount in amounts):
        changes = [Change(slots.use(amount), "", amount.label) for amount in amounts if amount.label in FACES]
        if faces or _sense(words, slots) or len({change.face for change in changes}) < len(changes):
            raise Stray("this needs one signed change for each face", 0)
    elif faces:
        changes = _on_faces(amounts, faces, words, slots)
    elif len(amounts) == 2 and amounts[1].lead == "to":
        before = slots.use(amounts[0], "from")
        change = Change(slots.use(amounts[1], "to"), _sense(words, slots))
        slots.finish(*_FILLERS)
        return [Heat(on, (change,), before, case)]
    elif amounts[0].lead in ("to", "at", "from"):
        raise Stray(f"{amounts[0].value.text} is a temperature, and not a change; say 'from' what 'to' what", 0)
    else:
        changes = [Change(slots.use(amounts[0], "by"), _sense(words, slots))]
    if any(amount.label not in (None, "", "dT", *FACES) for amount in amounts):
        raise slots.stray(amounts[0].phrase)
    slots.finish(*_FILLERS)
    return [Heat(on, tuple(changes), None, case)]


def _on_faces(amounts: list[Amount], faces: list[Phrase], words: list[Phrase], slots: Slots) -> list[Change]:
    """Each value goes with the face beside it, and with any word for its sense between the same commas."""

    def commas_before(phrase: Phrase) -> int:
        return sum(other.kind == "comma" and other.start < phrase.start for other in slots.phrases)

    in_order = sorted([*faces, *(amount.phrase for amount in amounts)], key=lambda phrase: phrase.start)
    names = [face.meaning("FACE") or _FACES.get(face.meaning("SENSE"), face.meaning("SENSE")) for face in faces]
    if any((a in faces) == (b in faces) for a, b in pairwise(in_order)) or not len(set(names)) == len(faces) == len(
        amounts
    ):
        raise Stray("this needs one change of temperature for each face")
    if len(faces) == 1 and any(word.meaning().endswith("than") for word in words):
        raise Stray("a difference alone does not give the mean change, which stretches the beam", 0)
    changes = []
    for name, amount in zip(names, amounts, strict=True):
        own = [word for word in words if commas_before(word) == commas_before(amount.phrase)]
        sense = _sense(own, slots)
        is_alone = sum(commas_before(other.phrase) == commas_before(amount.phrase) for other in amounts) == 1
        if any(word.meaning() for word in words) and not (is_alone and (sense or amount.value.is_negative)):
            raise Stray("this does not say which way each face changes", 0)
        changes.append(Change(slots.use(amount, "by", "from", "to"), sense, name))
    return changes


def misfit(slots: Slots, is_named: bool = False) -> list[Statement]:
    on = members_of(slots)
    case = slots.case()
    words = slots.take("misfit")
    is_made = bool(slots.one("made")) or len(words) > 1 or slots.setting.implies == "misfit"
    amounts = [amount for amount in slots.amounts() if amount.label in (None, "", "misfit")]
    if not amounts or not (on or is_named):
        raise Stray("a misfit needs its member and one length", 2)
    found = Misfit(on, slots.use(amounts[0], "by"), _sense(words, slots), case)
    slots.finish("acts", "each")
    if [word.meaning() for word in words] == ["long"] and not is_made:
        found = replace(found, sense="long")
    return [found]


def weight(slots: Slots) -> list[Statement]:
    on = members_of(slots)
    case = slots.case()
    word = slots.one("gravity")
    amount = next((amount for amount in slots.amounts() if amount.label in (None, "factor", "gravity")), None)
    found = Weight(on, slots.use(amount) if amount else None, case)
    slots.finish(*_FILLERS)
    if amount and amount.dimension in (None, units.PER_LENGTH):
        given = LineLoad(on, amount.value, Way(("down",)), case=case)
        if amount.dimension:
            raise Refusal(
                "self-weight is worked out from each member's area and material, and this is a load",
                given,
                remedy="give it as one, as in 'AB 2 kN/m down'",
            )
        if word and word.meaning() == "weight" and not amount.label:
            raise Refusal(f"{amount.value.text} could be a factor, or a weight per length", found, given)
        if not amount.label and (plain(amount.value.text) or 0) > 9:
            raise Refusal(f"{amount.value.text} could be g, or a factor on the weight", Weight(on, None, case), found)
    return [found]
