"""Forces, couples and masses, on joints or at points of members."""

from dataclasses import replace

from ...text import units
from .marks import MIDSPAN, Mark, distances_in, where
from .of_line_loads import line_loads
from .sizes import FILLERS, Size, sizes_of
from .slots import Amount, Slots, Stray
from .statements import LineLoad, Load, Option, Place, Refs, Refusal, Statement
from .subjects import joints_of, names_joints, noun_of


def loads(slots: Slots) -> list[Statement]:
    case = slots.case()
    amounts = slots.amounts()
    is_on_joints = _is_on_joints(amounts, slots)
    angles = [amount for amount in amounts if _is_angle(amount, is_on_joints)]
    amounts = [amount for amount in amounts if amount not in angles]
    if is_on_joints:
        sizes = sizes_of(amounts, angles, is_on_joints, slots)
        on = joints_of(slots)
        slots.rank += sum(bool(angle.phrase.of("EITHER")) for angle in angles)  # "at 3" is likelier a joint
        slots.one("each")
        slots.one("tip")
        slots.finish(*FILLERS)
        return [_load(on, size, None, case) for size in sizes]
    distances = distances_in(amounts, slots)
    sizes = sizes_of([amount for amount in amounts if amount not in distances], angles, is_on_joints, slots)
    on, marks = where(distances, sizes, slots)
    if any(size.kind == "line" for size in sizes):
        return line_loads(on, sizes, marks, case, slots)
    return _point_loads(on, sizes, marks, case, slots)


def _is_on_joints(amounts: list[Amount], slots: Slots) -> bool:
    """A name such as 2 may be a joint's and a member's."""
    names = slots.of("name")
    is_placed = slots.of("share", "middle", "spread", "peak", "per", "between", "type")
    if is_placed or any(amount.dimension in (units.LENGTH, units.PER_LENGTH) for amount in amounts):
        return False
    if not names:
        return any(noun_of(phrase) in ("", "joint") for phrase in slots.of("all", "mark")) and slots.either()
    if not all(names_joints(name, slots) for name in names):
        return False
    is_one_joint = len(names) == len(names[0].names) == 1 and not slots.declared.could_be_member(names[0].names[0])
    return is_one_joint or slots.either()


def _is_angle(amount: Amount, is_on_joints: bool) -> bool:
    is_bare = amount.dimension is None and amount.lead == "at" and is_on_joints and not amount.label
    return amount.dimension == units.ANGLE or amount.label == "angle" or is_bare


def _load(on: Refs, size: Size, place: Place | None, case: str) -> Load:
    if size.kind == "line":
        raise Stray("a load per length needs a member")
    return Load(on, size.kind, size.value, size.way, place, case)


def _point_loads(on: Refs, sizes: list[Size], marks: list[Mark], case: str, slots: Slots) -> list[Statement]:
    slots.finish(*FILLERS)
    if not (on or marks):
        raise Stray("this load names no joint or member", 0)
    if [mark.lead for mark in marks] in ([], ["from", "to"], ["", "to"], ["between", ""]):
        raise _unplaced(on, sizes, [mark.place for mark in marks], case)
    for mark in marks:
        if mark.lead not in ("", "at"):
            raise slots.stray(mark.phrase, "must follow its distance, as in 'at 2 m from A'")
    if len(marks) != len(sizes) and 1 not in (len(marks), len(sizes)):
        raise Stray("these loads and places do not pair off")
    for mark in marks[1:]:
        if len(sizes) == 1 and not slots.follows_comma(mark.phrase):
            raise slots.stray(mark.phrase, "is a second place")
    count = max(len(marks), len(sizes))
    return [_load(on, sizes[k % len(sizes)], marks[k % len(marks)].place, case) for k in range(count)]


def _unplaced(on: Refs, sizes: list[Size], places: list[Place], case: str) -> Refusal:
    """For a force on a whole member, or on a stretch of one."""
    if any(size.value.text.endswith((" C", " F")) for size in sizes):
        return Refusal(
            "this could be a force or a temperature", remedy="write 'at' and its place, or 'temperature rise'"
        )
    options: list[Option] = [tuple(_load(on, size, place, case) for size in sizes for place in places or [MIDSPAN])]
    if [size.kind for size in sizes] == ["force"] and len(places) in (0, 2):
        per_length = LineLoad(on, sizes[0].value, sizes[0].way, case=case)
        if places:
            per_length = replace(per_length, start=places[0], end=places[1])
        options += [replace(per_length, is_total=True), per_length]
    cause = "a force acts at a point, and this names a stretch" if places else "a load on a member needs its place"
    return Refusal(cause, *options, remedy="say where it acts, as in 'at 2 m from A'")
