"""Supports, internal hinges and settlements."""

import re
from dataclasses import replace

from ...text import units
from .parser import Phrase
from .slots import Amount, Slots, Stray
from .statements import Hinge, Movement, Refs, Refusal, Settlement, Statement, Support, Way
from .subjects import joints_of
from .ways import aims_of, way_of

HELD_BY = {"ux": "x", "uy": "y", "uz": "z", "rz": "r"}
_LETTERS = {"horizontal": "x", "vertical": "y"}


def hinges(slots: Slots) -> list[Statement]:
    on = joints_of(slots)
    slots.one("hinge")
    slots.one("support", where=lambda phrase: phrase.meaning() in ("pin", "hinge") and not phrase.of("HOLDER"))
    slots.finish("placed", "each")
    return [Hinge(on)]


def supports(slots: Slots) -> list[Statement]:
    """Also `B roller, settles 15 mm`, where all from the word for settling on is about that."""
    is_range = slots.of("mark") or any(len(phrase.names) > 1 for phrase in slots.of("name"))
    on = joints_of(slots)
    rest = slots.part(
        [phrase for phrase in slots.phrases[_where_settling_begins(slots) :] if phrase not in slots.taken]
    )
    kinds = {phrase.meaning("SUPPORT", "FIXED") for phrase in slots.take("support")} - {""}
    if len({kind.replace("hinge", "pin") for kind in kinds}) > 1 and kinds != {"fixed", "roller"}:
        raise Stray("this names two kinds of support")
    support = Support(on, max(kinds, default=""), cannot_turn=bool(slots.one("unturning")))
    support = _with_values(support, slots)
    support = _with_axes(support, slots)
    is_nothing = bool(slots.of("free")) and support == Support(on)
    slots.take("free", "holds")
    slots.finish("placed", "each", "smooth")
    if kinds == {"fixed", "roller"} and not support.held:
        raise Stray("this names two kinds of support")
    if is_range and support.kind == "simple":
        ends = replace(support, on=(on[0], on[-1]))
        raise Refusal("this could be at the two ends, or at every joint between them", ends, support)
    moved = settlements(rest, on) if rest.phrases else []
    if support == Support(on) and not is_nothing:  # as in "B ux = 0"
        support = replace(support, held="".join(HELD_BY.get(phrase.meaning("LABEL"), "") for phrase in rest.phrases))
        if not support.held:
            options = ((replace(support, kind=kind), *moved) for kind in ("pin", "roller", "fixed"))
            raise Refusal("this row does not say what kind of support it is", *options)
    return [support, *moved]


def _where_settling_begins(slots: Slots) -> int:
    lengths = [a.phrase for a in slots.amounts() if a.label in HELD_BY or a.dimension == units.LENGTH]
    for k, phrase in enumerate(slots.phrases):
        following = slots.after(phrase)
        moves = phrase.meaning("FREE") == "moves" and following and following.kind in ("amount", "sense")
        if phrase.kind == "settle" or phrase in lengths or moves:
            return k
    return len(slots.phrases)


def _with_values(support: Support, slots: Slots) -> Support:
    """A slope, a normal or a stiffness."""
    spring = slots.one("spring")
    for amount in slots.amounts():
        is_stiffness = amount.label == "k" or (spring and not amount.label) or amount.dimension == units.PER_LENGTH
        if (amount.dimension == units.ANGLE or amount.label == "angle") and not support.slope:
            support = replace(support, slope=slots.use(amount, "at", "on", "along", "by"))
        elif amount.label in ("nx", "ny", "nz") and amount.label not in dict(support.normal):
            support = replace(support, normal=(*support.normal, (amount.label, slots.use(amount))))
        elif is_stiffness and not support.spring:
            support = replace(support, spring=slots.use(amount))
            slots.one("per")
    if spring and not support.spring:
        raise Stray("this spring has no stiffness")
    if support.slope:
        return _with_lean(support, slots)
    if support.spring and not slots.of("axis"):  # which holds y anyway
        slots.one("sense", where=lambda phrase: phrase.meaning() in ("up", "down"))
    return support


def _with_lean(support: Support, slots: Slots) -> Support:
    """Each of `falling`, `down`, `clockwise` and `left` turns the slope over."""
    words = [phrase.meaning() for phrase in slots.take("sense", "change", "turn")]
    falls = sum(word in ("-", "left", "down") for word in words)
    surfaces = slots.take("surface", where=lambda phrase: not phrase.of("AXIS"))
    reference = slots.one("axis", where=lambda phrase: _is_reference(phrase, slots))
    is_upright = reference is not None and reference.meaning("AXIS", "SIGNED") not in ("x", "+x", "horizontal")
    is_of_force = slots.one("holds", where=lambda phrase: len(phrase.items) == 1 and phrase.meaning() == "holds")
    assert support.slope is not None
    if is_upright or (falls and support.slope.is_negative) or (is_of_force and (words or surfaces)) or slots.of("aim"):
        raise Stray("a slope is given by the surface's angle from the horizontal, and the side to which it rises", 0)
    if support.spring and not (is_of_force or support.kind or _names_surface(slots)):
        options = replace(support, leans="reaction"), support
        raise Refusal("this could be the angle of the spring, or of the surface that it stands on", *options)
    if is_of_force:
        return replace(support, leans="reaction")
    return replace(support, leans=("left" if falls % 2 else "right") if words else "")


def _is_reference(axis: Phrase, slots: Slots) -> bool:
    """`30° to the horizontal`, and not a spring's own direction."""
    before = slots.before(axis)
    following = slots.after(axis)
    follows_slope = before is not None and before.kind in ("amount", "labelled", "surface", "sense", "turn")
    return follows_slope and axis.lead != "in" and not (following and following.kind == "spring")


def _names_surface(slots: Slots) -> bool:
    """`on a 30° incline`, or the column `angle`, which is the surface's."""
    return any(phrase.lead == "on" or phrase.meaning("LABEL") == "angle" for phrase in slots.phrases)


def _with_axes(support: Support, slots: Slots) -> Support:
    def letters(phrases: list[Phrase]) -> str:
        words = [item.meaning for phrase in phrases for item in phrase.of("AXIS", "AXES")]
        if slots.declared.axes == 3 and set(words) & set(_LETTERS):
            raise Stray("in space, an axis is named as x, y or z", 0)
        return "".join(dict.fromkeys("".join(_LETTERS.get(word, word) for word in words)))

    verbs = slots.of("holds", "free")
    for phrase in verbs:
        before = slots.before(phrase)
        leads_with_axis = phrase.items[0].kind not in ("HOLDS", "FIXED", "FREE")
        could_take_axis = before and (before.of("FIXED") or before.kind not in ("name", "support"))
        if leads_with_axis and could_take_axis and not slots.follows_comma(phrase):  # fixed in x, y free
            raise slots.stray(phrase)
    held = letters(slots.of("holds"))
    free = letters(slots.of("free"))
    is_bare = support.kind != "fixed" and all(
        phrase.meaning() == "supported" and len(phrase.items) == 1 for phrase in verbs
    )
    bare = letters(slots.take("axis", where=lambda phrase: is_bare and not phrase.of("SIGNED")))
    for surface in slots.take("surface", "wall"):
        if surface.meaning() == "sloping" and not support.slope:
            raise Stray("this slope needs its angle", 0)
        if support.kind == "roller" or not (support.kind or support.spring or held or bare):
            free += letters([surface]) or "y" * (surface.kind == "wall")
    if bare and support.kind in ("roller", "guided") and not support.spring:
        slots.finish("placed", "each", "smooth", "holds")
        others = "".join(axis for axis in "xyz"[: max(2, slots.declared.axes)] if axis not in bare)
        options = [replace(support, held=held) for held in (bare, others) if held]
        raise Refusal(f"this support may hold {bare}, or move along {bare}", *options)
    if set(held + bare) & set(free):
        raise Stray("this has one direction both held and free", 0)
    return replace(support, held=held + bare, free="".join(dict.fromkeys(free)))


def settlements(slots: Slots, on: Refs = ()) -> list[Statement]:
    on = on or joints_of(slots)
    case = slots.case()
    verbs = {phrase.meaning() for phrase in slots.take("settle")}
    moves = slots.one("free", where=lambda phrase: phrase.meaning() == "moves" and len(phrase.items) == 1)
    slots.one("support", where=lambda phrase: not phrase.of("SUPPORT", "FIXED"))
    into = slots.take(
        "into", "holds", "aim", where=lambda phrase: phrase.meaning("AIM") != "along" and not phrase.of("AXIS")
    )
    if into:
        slots.one("surface", where=lambda phrase: phrase.lead == "to")
    is_said = bool(into) or "settles" in verbs
    sinks = is_said or (slots.setting.section == "settlements" and not moves and verbs != {"moved"})
    amounts = slots.amounts()
    if not amounts:
        raise Stray("this settlement has no size", 2)
    movements = []
    for amount, aims in zip(amounts, aims_of(amounts, [], slots), strict=True):
        size, way, is_rotation = _movement(amount, aims, slots)
        if way == Way(("down",)) and into:
            way = Way()
        elif sinks and way == Way(axis="vertical") and not size.is_signed:
            way = Way(("down",) if slots.declared.axes < 3 else ())
        elif is_said and way in (Way(axis="y"), Way(axis="z")) and not (size.is_signed or amount.label):
            way = Way(axis="vertical")  # which could be either way
        if amount.label == "" and not is_said:  # Δx or θ may have said which way
            sinks = sinks and bool(re.match(r"(?i:[Δδs]|delta)_?[A-Z\d]?\b", slots.text(amount.phrase)))
        movements.append(Movement(size, way, is_rotation or verbs == {"turned"}))
    slots.finish("acts", "each")
    sinks = sinks and any(movement.way == Way() and not movement.is_rotation for movement in movements)
    return [Settlement(on, tuple(movements), sinks, "displaced" in verbs, case)]


def _movement(amount: Amount, aims: list[Phrase], slots: Slots) -> Movement:
    label = amount.label or ""
    if label in ("", "x", "y", "z", *HELD_BY):
        slots.use(amount, "by")
    turning = [aim for aim in aims if aim.meaning("AXIS") == "r"]
    slots.taken.update(turning)
    way = way_of([aim for aim in aims if aim not in turning], label[-1:], slots)
    if label == "rz" and way.turn:
        way = replace(way, axis="")
    is_turn = amount.dimension == units.ANGLE or label == "rz" or way.turn or turning
    return Movement(amount.value, way, bool(is_turn))
