"""A statement in words, which the grammar reads back as that statement. Every suggestion and edit is spelt here."""

import re

from .document.schema import FACES
from .grammar import statements as said
from .grammar.statements import Option, Place, Ref, Refs, Value, Way
from .grammar.words import SPELLINGS

_TURNS = {"+": "anticlockwise", "-": "clockwise"}
_AIMS = {"across": "perpendicular", "along": "axially"}
_AXES = {"horizontal": "horizontally", "vertical": "vertically"}
_SIDES = {"up": "above", "down": "below", "left": "left of", "right": "right of"}
_MISFITS = {"+": "{} too long", "-": "{} too short", "long": "{} long", "": "misfit {}"}
_CHANGES = {"+": "temperature rise", "-": "temperature drop", "": "temperature change"}


def spell(option: Option) -> str:
    """One statement, or several on one row."""
    if isinstance(option, tuple):
        return ", ".join(map(spell, option))
    if isinstance(option, said.Joint):
        coords = (f"{axis} = {value.text}" for axis, value in zip("xyz", option.coords, strict=True) if value)
        return _spaced(spell_name(option.name), _listed(*coords))
    if isinstance(option, said.Members):
        members = _spaced(option.group and f"{option.group}:", _listed(*map(_member, option.members)))
        return f"{members}  {_listed(*map(spell, option.said))}".strip()
    subjects = spell_subjects(option.on)
    if isinstance(option, said.Properties):
        return f"{subjects}  {_properties(option)}".strip()
    if isinstance(option, said.Support):
        return f"{subjects} {_support(option)}"
    if isinstance(option, said.Hinge):
        return f"{subjects} internal hinge"
    case = spell_name(option.case) if " " in option.case else option.case
    return _listed(_spaced(subjects, _action(option, subjects[-1:].isdigit())), case and f"in case {case}")


def _spaced(*parts: str | None) -> str:
    return " ".join(filter(None, parts))


def _listed(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def _is_bare(value: Value) -> bool:
    return not value.leaves("unit")


def spell_name(text: str) -> str:
    """In quotes, where it would not be taken for one name."""
    is_word = text.lower() in SPELLINGS and len(text) > 1 and not re.fullmatch("[A-Z]{2}", text)  # BE is a member
    if is_word or re.search(r'[\s,;:=#"()]', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def _called(noun: str, text: str) -> str:
    """A name that is a number needs its noun."""
    return f"{noun} {text}" if re.fullmatch(r"[\d.]+", text) else spell_name(text)


def spell_subjects(refs: Refs) -> str:
    return ", ".join(map(_subject, refs))


def _subject(ref: Ref) -> str:
    if ref.kind == "between" and (ref.name + ref.second).isalnum():
        return f"{ref.name}-{ref.second}"
    if ref.kind == "between":
        return f"{_called('joint', ref.name)} to {_called('joint', ref.second)}"
    if ref.kind == "all":
        return {"": "each member", "joints": "all joints"}.get(ref.name, f"each {ref.name}")
    if ref.kind in ("others", "group"):
        return ref.name or "others"
    return _called(ref.kind, ref.name)


def _member(member: said.Member) -> str:
    if member.id in (member.first + member.second, f"{member.first}-{member.second}") and not member.id.isdigit():
        return spell_name(member.id)
    return _spaced(*map(spell_name, member))


def _properties(properties: said.Properties) -> str:
    parts = [*properties.sets, properties.material]
    for column, value in sorted(properties.values, key=lambda pair: pair[0] != "type"):
        if not isinstance(value, str):
            parts.append(f"{column} = {value.text}")
        elif column == "hinge":
            parts.append("hinged at both ends")
        elif properties.on != (Ref("all", value),):  # which says the type already
            parts.append(value)
    if properties.hinged_at:
        parts.append(f"hinged at {spell_name(properties.hinged_at)}")
    if properties.is_inextensible:
        parts.append("inextensible")
    if properties.constant:
        parts.append(_spaced(*properties.constant, "constant"))
    return _listed(*parts)


def _support(support: said.Support) -> str:
    kind = support.kind.replace("simple", "simply supported")
    spring = support.spring
    if spring and support.held and not (kind or support.free or support.slope or _is_bare(spring)):
        parts = [f"spring {spring.text} in {support.held}"]
    else:
        parts = [f"spring k = {spring.text}" if spring else "", support.held and f"holds {support.held}"]
    parts.append(support.free and f"free in {support.free}")
    parts += [f"{axis} = {value.text}" for axis, value in support.normal]
    if support.cannot_turn:
        parts.append("no rotation")
    return _listed(_spaced(kind, _slope(support.slope, support.leans) if support.slope else ""), *parts) or "free"


def _slope(slope: Value, leans: str) -> str:
    angle = f"angle = {slope.text}" if _is_bare(slope) else slope.text
    if leans == "reaction":
        return f"reaction at {angle}"
    return _spaced(angle if _is_bare(slope) else f"on a {angle} incline", leans and f"rising to the {leans}")


def _action(action: said.Action, follows_number: bool) -> str:
    """`follows_number` where the last of its subjects is a number, from which a size must be parted."""
    match action:
        case said.Settlement():
            return _settlement(action)
        case said.Load():
            return _load(action, follows_number)
        case said.LineLoad():
            return _line_load(action)
        case said.Heat(changes=changes, before=before) if before:
            verb = {"+": "heated", "-": "cooled", "": "temperature"}[changes[0].sense]
            return f"{verb} from {before.text} to {changes[0].size.text}"
        case said.Heat():
            return _listed(*map(_change, action.changes))
        case said.Misfit(size=size, sense=sense):
            needs_verb = sense and (_is_bare(size) or follows_number)
            return _spaced("is" if needs_verb else "", _MISFITS[sense].format(size.text))
        case said.Weight(factor=factor):
            return _spaced("self-weight", f"factor {factor.text}" if factor else "")


def _aimed(size: Value, way: Way) -> str:
    lead = "along" if _is_bare(size) else "in"  # which a bare number would take for inches
    return _spaced(size.text, spell_way(way, lead))


def spell_way(way: Way, lead: str = "along") -> str:
    """`lead` goes before an axis."""
    senses = [f"{lead} {sense}" if sense[0] in "+-" else sense for sense in way.senses]
    if len(senses) == 2:
        senses = [f"to the {sense}" if sense in ("left", "right") else sense for sense in senses]
    axis = _AXES.get(way.axis, way.axis and f"{lead} {way.axis}")
    parts = [_spaced(axis, " and ".join(senses)), _AIMS.get(way.aim)]
    angle = ""
    if way.angle and _is_bare(way.angle):
        angle = f"angle = {way.angle.text}"
    elif way.angle:
        angle = way.angle.text if senses else f"at {way.angle.text}"
    parts.append(_spaced(angle, _TURNS.get(way.turn), way.reference and f"from {way.reference}"))
    if way.slope:
        parts.append(f"{way.slope[0].text} vertical to {way.slope[1].text} horizontal")
    if way.toward:
        parts.append(f"toward {_called('joint', way.toward)}")
    return _listed(*parts)


def _settlement(settlement: said.Settlement) -> str:
    if settlement.is_imposed:
        verb = "prescribed settlement" if settlement.sinks else "displaced"
    elif settlement.sinks:
        verb = "settles"
    else:
        verb = "rotates" if all(movement.is_rotation for movement in settlement.movements) else "moves"
    return f"{verb} {' and '.join(map(_movement, settlement.movements))}"


def _movement(movement: said.Movement) -> str:
    size, way, is_rotation = movement
    if is_rotation and way.axis == "z":
        return f"rz = {size.text}"
    needs_noun = is_rotation and _is_bare(size) and not way.turn
    return _spaced("rotation" if needs_noun else "", _aimed(size, way))


def spell_place(place: Place) -> str:
    joint = place.joint and _called("joint", place.joint)
    has_origin = bool(joint or place.side)
    if place.share and place.share.text == "1/2" and not has_origin:
        return "midspan"
    if place.share:
        amount = _spaced(place.share.text, "" if place.share.text.endswith("%") else "span")
    elif place.distance:
        amount = place.distance.text
    else:
        return joint
    if place.side == "x":
        return f"x = {amount}"
    if not has_origin:
        return f"distance = {amount}" if amount.isdigit() else amount  # which might be a joint's name
    if joint and place.side:
        return f"{amount} {_SIDES[place.side]} {joint}"
    return f"{amount} from {joint or f'the {place.side} end'}"


def _load(load: said.Load, follows_number: bool) -> str:
    size = _aimed(load.size, load.way)
    if len(load.way.axis) == 1 and load.way == Way(axis=load.way.axis):
        column = "M" if load.kind == "couple" else f"F{load.way.axis}"
        size = f"{column} = {load.size.text}"
    elif load.kind == "mass" or (load.kind == "couple" and _is_bare(load.size) and not load.way.turn):
        size = f"{load.kind} {size}"
    elif load.kind == "force" and _is_bare(load.size) and follows_number:
        size = f"F = {size}"
    return _spaced(size, f"at {spell_place(load.place)}" if load.place else "")


def _line_load(load: said.LineLoad) -> str:
    per = load.per if load.per in ("", "projected") else f"per {load.per} length"
    if load.is_total:
        return _listed(_aimed(load.size, load.way), per, _spaced("spread", _extent(load)))
    if not load.last:
        return _listed(_spaced("UDL" if _is_bare(load.size) else "", _aimed(load.size, load.way), _extent(load)), per)
    first = load.size.text
    last = _aimed(load.last, load.way)
    if load.last_way != Way():
        first = re.sub(r"\bup$", "upward", _aimed(load.size, load.way))  # "up to" is one word
        last = _aimed(load.last, load.last_way)
    if load.start and load.start.is_joint and not load.end:
        first = f"{first} at {spell_place(load.start)}"
    word = "varying" if _is_bare(load.size) and _is_bare(load.last) else ""
    return _listed(_spaced(word, first, "to", last), _extent(load), per)


def _extent(load: said.LineLoad) -> str:
    if load.start and load.end:
        return f"from {spell_place(load.start)} to {spell_place(load.end)}"
    if load.end and load.end.distance:
        return f"over the first {load.end.distance.text}"
    if load.start and load.start.distance:
        return f"over the last {load.start.distance.text}"
    return f"over {load.length.text}" if load.length else ""


def _change(change: said.Change) -> str:
    size, sense, face = change
    if face in FACES:
        return f"{face} = {size.text}"
    return _spaced(_CHANGES[sense], size.text, face and f"on the {face} face")
