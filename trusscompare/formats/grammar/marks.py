"""Where on its members a load acts: the members, and the places on them in the order in which they are typed."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...text import units
from ..document.expression import parse_text
from .parser import Phrase
from .sizes import Size
from .slots import Amount, Slots, Stray
from .statements import Place, Ref, Refs
from .subjects import joint_named, members_of, names_joints, noun_of

MIDSPAN = Place(share=parse_text("1/2", ()))
_LABELS = ("x", "at", "start", "end")


class Mark(NamedTuple):
    phrase: Phrase
    place: Place
    lead: str  # at, from, to, between, or on for a length that is covered


def distances_in(amounts: list[Amount], slots: Slots) -> list[Amount]:
    found: list[Amount] = []
    for amount in amounts:
        before = slots.before(amount.phrase)
        is_place = before and (before.kind in ("mark", "share", "middle") or (found and before is found[-1].phrase))
        if _is_distance(amount, before if is_place else None, len(amounts), slots):
            found.append(amount)
    return found


def _is_distance(amount: Amount, place_before: Phrase | None, count: int, slots: Slots) -> bool:
    if amount.dimension or amount.label:
        return amount.dimension == units.LENGTH or amount.label in _LABELS
    if amount.lead in ("at", "on", "between") or amount.phrase.inner or amount.phrase.of("PART"):
        return True
    if amount.lead == "from":  # "from 1 to 3" is where a load lies, unless these are its only values
        following = slots.after(amount.phrase)
        return following is not None and following.lead == "to" and count > 1 + (following.kind == "amount")
    if amount.lead == "to":
        return place_before is not None and place_before.lead == "from"
    return place_before is not None and slots.follows_comma(amount.phrase) and slots.either()


def where(distances: list[Amount], sizes: list[Size], slots: Slots) -> tuple[Refs, list[Mark]]:
    is_along = any(size.kind == "line" for size in sizes)
    is_one_load = is_along or len(sizes) == 1
    marks = [*_with_origins(_measured(distances, slots), is_one_load, slots), *_at_joints(slots)]
    marks += [Mark(phrase, MIDSPAN, phrase.lead.replace("in", "") or "at") for phrase in slots.take("middle")]
    marks.sort(key=lambda mark: mark.phrase.start)
    slots.rank += _strain(marks, is_along)
    if not marks:
        slots.one("each")
    for whole in slots.of("all"):  # "at 2 m along the member" is no direction, but "along the member" alone may be
        if whole.lead == "along" and not is_along and slots.before(whole) not in [mark.phrase for mark in marks]:
            raise slots.stray(
                whole, "could be the load's direction; if it is, write 'axially' and the side, such as 'down'"
            )
    if slots.of("name"):
        for whole in slots.of("all") if marks else ():
            if _is_each(whole) or (slots.after(whole) is marks[0].phrase and not marks[0].lead):  # every 2 m
                raise slots.stray(whole, "has no place here; give each load its own place")
        return members_of(slots), marks
    return _unnamed(marks, is_along, slots), marks


def _is_each(whole: Phrase) -> bool:
    return bool(whole.of("EACH")) or whole.meaning("ALL") == "each"


def _unnamed(marks: list[Mark], is_along: bool, slots: Slots) -> Refs:
    """The members between two joints, or each member, or with nothing, the whole of a straight beam."""
    whole = next(iter(slots.of("all")), None)
    on = members_of(slots)
    if marks and all(mark.place.is_joint for mark in marks):
        if marks[0].lead == "at" and not is_along:
            raise Stray("these joints do not stand together", 3)
        if len(marks) == 2:
            return (Ref("between", marks[0].place.joint, marks[1].place.joint),)
    slots.rank += 1
    if not on or on[0].kind != "all" or (whole and _is_each(whole)):
        return on
    if slots.either():
        return ()
    is_plural = whole and (whole.meaning("ALL") == "all" or slots.text(whole).endswith("s"))
    slots.rank += not is_plural
    return on


def _strain(marks: list[Mark], is_along: bool) -> int:
    """How unlikely it is that the numbers which could name joints are meant as they are taken here."""
    either = [mark for mark in marks if [item.kind for item in mark.phrase.items[1:]] == ["EITHER"]]
    as_distance = sum(is_along and mark.lead == "at" and not mark.place.is_joint for mark in either)  # 6 kN/m at 3
    ranges = (first for first, second in pairwise(marks) if second.phrase.of("LENGTH"))  # from 1 to 3 m
    return as_distance + sum(mark in either and mark.lead == "from" and mark.place.is_joint for mark in ranges)


def _at_joints(slots: Slots) -> list[Mark]:
    """`at B`, `from A`, `between A and B`, and the `A to B` that comes later than its member."""
    names = slots.of("name")
    phrases = slots.take("mark", "between") + slots.take("name", where=lambda name: name.lead == "at")
    for earlier, name in pairwise(slots.of("name")):
        if len(earlier.names) < len(name.names) and names_joints(name, slots) and slots.before(name) not in names:
            slots.taken.add(name)
            phrases.append(name)
    marks = []
    for phrase in phrases:
        leads = ["from", "to"] if len(phrase.names) == 2 else [phrase.lead]
        for joint, lead in zip(phrase.names, leads, strict=True):
            marks.append(Mark(phrase, Place(joint=joint_named(joint, slots)), lead))
    return marks


def _measured(distances: list[Amount], slots: Slots) -> list[Mark]:
    for first, second in reversed(list(pairwise(distances))):
        if slots.before(second.phrase) is first.phrase:
            slots.share_unit(first, second)
    marks = []
    for amount in distances:
        if amount.label in (None, *_LABELS) and amount.lead not in ("of", "by") and not _is_share(amount, slots):
            slots.taken.add(amount.phrase)
        part = amount.phrase.meaning("PART")
        side = "x" if amount.label == "x" else part.replace("first", "")
        lead = "on" if part else {"start": "from", "end": "to"}.get(amount.label or "", amount.lead)
        marks.append(Mark(amount.phrase, Place(amount.value, side=side), lead))
    for phrase in slots.of("share"):
        if noun_of(phrase) != "joint" and (phrase.lead or phrase.of("SHARE")):
            slots.taken.add(phrase)
            marks.append(Mark(phrase, Place(share=phrase.value), phrase.lead))
    return marks


def _is_share(amount: Amount, slots: Slots) -> bool:
    """The number in `0.5 of AB` or `0.25 span` is no distance."""
    following = slots.after(amount.phrase)
    if amount.dimension or following is None:
        return False
    return (following.kind, following.lead) in (("name", "of"), ("all", "of"), ("all", ""))


def _with_origins(marks: list[Mark], is_one_load: bool, slots: Slots) -> list[Mark]:
    """One that is named once serves each place of its load. It may or may not serve other loads."""
    origins = [mark.phrase.inner[0] for mark in marks if mark.phrase.inner]
    if not origins:
        return marks
    is_shared = is_one_load or len(origins) == len(marks) or slots.either()
    found = [mark for mark in marks if not (is_shared or mark.phrase.inner)]
    for mark in (mark for mark in marks if mark not in found):
        origin = (mark.phrase.inner or origins)[-1]
        if mark.place.side:
            raise slots.stray(origin)
        joint = joint_named(origin.names[0], slots) if origin.names else ""
        found.append(mark._replace(place=replace(mark.place, joint=joint, side=origin.meaning("SENSE"))))
    return found
