"""The rows that declare joints and members, and members' properties."""

import re
from dataclasses import replace
from difflib import get_close_matches

from ...text import units
from ...text.words import listed, quoted
from ..document.expression import parse_text
from ..document.schema import COLUMNS
from .of_strains import heat, misfit
from .of_supports import supports
from .parser import Phrase
from .slots import Amount, Slots, Stray
from .statements import Heat, Joint, Member, Members, Misfit, Properties, Ref, Refusal, Statement, Value
from .subjects import joint_named, members_of
from .words import SPELLINGS

_BY_UNIT: dict[object, str] = {
    COLUMNS["members"][name]: name for name in ("A", "E", "I", "EI", "EA", "k", "alpha", "weight", "S")
}
_NUMERIC = [name for name, dimension in COLUMNS["members"].items() if dimension]
_BY_SYMBOLS = {"A": "A", "E": "E", "I": "I", "AE": "EA", "EA": "EA", "EI": "EI", "k": "k"}


def joint(slots: Slots) -> list[Statement]:
    name = slots.one("name", where=lambda phrase: len(phrase.names) == 1 and not phrase.lead)
    vector = slots.one("vector", where=lambda phrase: not phrase.of("LABEL"))
    coords: dict[str, Value] = dict(vector.items[0].components) if vector else {}
    amounts = slots.amounts()
    for amount, axis in zip(amounts, "xyz", strict=False):
        if (amount.label or axis) not in coords and amount.dimension in (None, units.LENGTH) and not vector:
            coords[amount.label or axis] = slots.use(amount, "at")
    if not (name and coords):
        raise Stray("a joint's row has its name and then its coordinates", 2)
    slots.finish("placed")
    if amounts and not all(amount.label for amount in amounts) and name.start > amounts[0].phrase.start:
        raise Stray("a joint's name comes before its coordinates")
    return [Joint(name.names[0], tuple(coords.get(axis) for axis in "xyz"))]


def members(slots: Slots) -> list[Statement]:
    """One that names none is about them all."""
    title = slots.one("title")
    names = _leading_names(slots)
    if not names:
        if title:
            raise slots.stray(title, "names no member")
        slots.rank += 4
        return properties(slots)
    is_grounded = len(names) == 1 and len(names[0].names) == 1 and slots.declared.joint(names[0].names[0]) is not None
    if is_grounded and slots.amounts() and not title:  # a spring, under "Springs:"
        return supports(slots)
    slots.taken.update(names)
    slots.one("type", where=lambda phrase: phrase.meaning() == "bar" and not slots.before(phrase))  # "bar AB"
    found = Members(tuple(member for group in _groups(names, slots) for member in _members_in(group, slots)))
    if title and len(found.members) == 1:
        if len([name for phrase in names for name in phrase.names]) > 2:
            raise slots.stray(title, "is a second id")
        found = Members((found.members[0]._replace(id=title.meaning()),))
    elif title:
        found = replace(found, group=title.meaning())
    slots.rank += not title
    slots.take("joins")
    said: list[Statement] = []
    if slots.of("heat"):
        said += heat(_strain(slots, units.TEMPERATURE, "heat", "change", "face"))
    if slots.of("misfit"):
        said += misfit(_strain(slots, units.LENGTH, "misfit", "made"), is_named=True)
    if any(phrase not in slots.taken and phrase.kind not in ("comma", "link") for phrase in slots.phrases):
        said += properties(slots, found)
    return [replace(found, said=tuple(part for part in said if isinstance(part, Properties | Heat | Misfit)))]


def _strain(slots: Slots, dimension: units.Dimension, *kinds: str) -> Slots:
    """A member's row may give its heat or misfit, beside its properties."""
    sizes = [size.phrase for size in slots.amounts() if not size.label and size.dimension in (dimension, None)]
    return slots.part(sorted([*slots.of(*kinds), *sizes], key=lambda phrase: phrase.start))


def _leading_names(slots: Slots) -> list[Phrase]:
    names: list[Phrase] = []
    for phrase in slots.phrases:
        if phrase.kind in ("name", "mark", "between") and phrase.lead != "at":
            names.append(phrase)
        elif names and phrase.kind not in ("comma", "link", "joins"):
            break
    return names


def _groups(names: list[Phrase], slots: Slots) -> list[list[Phrase]]:
    """Commas part one member from the next, unless they part every name."""
    groups: list[list[Phrase]] = []
    for phrase in names:
        is_end = bool(groups) and groups[-1][-1].kind == "mark" == phrase.kind
        if not groups or (slots.follows_comma(phrase) and not is_end):
            groups.append([])
        groups[-1].append(phrase)
    is_bracketed = len(groups) == 2 and len(names) == 3 and not _is_pair(names[-1], slots)  # as in "7 (A, B)"
    if is_bracketed or all(len(group) == 1 for group in groups):
        return [names]
    return groups


def _is_pair(phrase: Phrase, slots: Slots) -> bool:
    return len(phrase.names) == 2 or bool(slots.declared.pairs(phrase.names[0]))


def _members_in(group: list[Phrase], slots: Slots) -> list[Member]:
    """`A B`, `7 A B`, `7 from A to B`, or names such as `AB L0-U1`."""
    declared = slots.declared

    def is_joint(phrase: Phrase) -> bool:
        return len(phrase.names) == 1 and (not declared.joints or declared.joint(phrase.names[0]) is not None)

    def named(phrase: Phrase) -> Member:
        if len(phrase.names) == 2:
            return Member("-".join(phrase.names), *phrase.names)
        if slots.setting.line[phrase.end :].startswith(":") and not _is_pair(phrase, slots):
            raise Stray(f"{quoted(phrase.names[0])} labels no member", 3)
        if phrase is not group[0] and not _is_pair(phrase, slots):
            raise slots.stray(phrase, f"is no property, and no two joints run together ({declared.known()})")
        return Member(phrase.names[0], *declared.ends_of(phrase.names[0]))

    texts = [phrase.names[0] for phrase in group]
    leads = [phrase.lead for phrase in group if phrase.kind == "mark"]
    if leads and (leads != ["from", "to"] or group[-2].kind != "mark" or len(group) > 3):
        raise slots.stray(group[-1])
    if len(group) in (2, 3) and (leads or all(map(is_joint, group[-2:]))):
        slots.rank += len(group) == 3 and is_joint(group[0]) and not texts[0].isdigit()  # C D A 600 mm2
        unnamed = "-".join(texts) if leads else ""
        return [Member(texts[0].rstrip(".)") if len(group) == 3 else unnamed, *texts[-2:])]
    if len(group) == 2 and _is_pair(group[1], slots) and len(group[0].names) == 1:
        member = named(group[1])._replace(id=texts[0].rstrip(".)"))
        has_colon = slots.setting.line[group[0].end :].lstrip().startswith((":", "="))
        is_number = member.id.isdigit() and not (texts[1].isdigit() and len(group[1].names) == 1)
        if has_colon or is_number or group[1].kind == "between":
            return [member]
        if not _is_pair(group[0], slots) and not texts[1].isdigit():
            raise Refusal(f"{quoted(texts[0])} could be a misspelt member, or the id of the next", Members((member,)))
    if len(group) > 2 and all(map(is_joint, group[-3:-1])) and not _is_pair(group[-1], slots):
        cause = f"{quoted(texts[-1])} is not defined, as a node ({declared.known()}) or as anything else"
        if texts[-1].isdigit():
            raise Refusal(cause, remedy=f"if it is a property, name it, as in 'A = {texts[-1]}'")
        close = get_close_matches(texts[-1], [*SPELLINGS, *declared.sets, *declared.parameters], n=1, cutoff=0.8)
        raise Refusal(cause, remedy=f"did you mean {close[0]}?" if close else "correct it, or define it at the top")
    has_pair = _is_pair(group[0], slots) or _is_pair(group[-1], slots)
    if len(group) in (2, 3) and any(map(is_joint, group[-2:])) and not has_pair:
        slots.rank += 2
        return [Member(*["", *texts][-3:])]  # the joint that is not defined is named later
    return list(map(named, group))


def properties(slots: Slots, declared: Members | None = None) -> list[Statement]:
    types = [phrase.meaning() for phrase in slots.take("type")]
    types += [item.meaning for phrase in slots.of("all", "name") for item in phrase.of("TYPE")]
    on = () if declared else members_of(slots)
    found = Properties(on, sets=tuple(phrase.meaning() for phrase in slots.take("set")))
    values: dict[str, Value | str] = dict(_types(types))
    if material := slots.one("material"):
        found = replace(found, material=material.meaning())
    if slots.of("hinge") or any(phrase.meaning() in ("pin", "hinge") for phrase in slots.of("support")):
        slots.one("hinge", "support")
        if slots.one("ends", "each"):
            values["hinge"] = "both"
        elif at := slots.one("name", where=lambda phrase: phrase.lead == "at" and len(phrase.names) == 1):
            found = replace(found, hinged_at=joint_named(at.names[0], slots))
        else:
            raise Stray("a member is 'hinged at' one of its joints, or 'hinged at both ends'", 0)
    is_spring = bool(slots.one("spring"))
    unnamed = []
    for amount in slots.amounts():
        column = _column(amount, is_spring, slots)
        if column and column not in values:
            values[column] = slots.use(amount)
            slots.one("per")
        elif not column:
            unnamed.append(slots.use(amount))
    is_default = not declared and not (on and on[0].kind != "all")
    found = _with_constants(found, values, is_default, slots)
    slots.finish("about", "each", "made")
    if is_default and not on and "type" in values and len(values) > 1:
        found = replace(found, on=(Ref("all", str(values["type"])),))
    if unnamed:
        columns = ["d"] if slots.declared.measure(unnamed[0]) == units.LENGTH else ["A", "EA", "EI"]
        if re.search("[x×]", unnamed[0].text):
            raise Stray(f"{quoted(unnamed[0].text)} could be an area or a section; write 'A =' or 'rect' before it", 0)
        options = [replace(found, values=(*found.values, (name, unnamed[0]))) for name in columns if name not in values]
        cause = f"nothing says which property {quoted(unnamed[0].text)} is"
        if not (declared or on) or len(unnamed) > 1:
            raise Stray(cause, 2)
        raise Refusal(cause, *(replace(declared, said=(option,)) if declared else option for option in options))
    if found == Properties(on) and not is_spring:
        raise Stray("this row gives no property", 2)
    return [found]


def _types(types: list[str]) -> list[tuple[str, str]]:
    """The `bar` of `rigid bar`, and the `cable` of `tension-only cable`, are no types of their own."""
    kinds = {kind.replace("link", "bar") for kind in types}
    if "rigid" in kinds and kinds <= {"rigid", "bar", "beam"}:
        return [("type", "rigid"), *[("hinge", "both")] * ("link" in types)]
    if "counter" in kinds and kinds <= {"counter", "bar", "cable"}:
        return [("type", "counter")]
    if len(kinds) > 1:
        raise Stray(f"this gives two types, {listed(sorted(kinds))}")
    return [("type", kind) for kind in kinds]


def _column(amount: Amount, is_spring: bool, slots: Slots) -> str:
    if amount.phrase.of("SHAPE") and amount.label in (None, "A", "section"):
        return "section"
    if amount.label is not None:
        if amount.label not in _NUMERIC or amount.phrase.of("SHAPE"):
            raise slots.stray(amount.phrase, f"is no property of a member, as {listed(_NUMERIC, 16, 'and')} are")
        return amount.label
    if amount.value.tree[0] == "-" and slots.declared.pairs(amount.value.text):  # 7-E is no modulus
        raise slots.stray(amount.phrase, "is a member, and no property")
    letters = "".join(name if name in _BY_SYMBOLS else name[0] for name in amount.value.leaves("name"))
    by_unit = _BY_UNIT.get(amount.dimension or slots.heading_dimension())
    return by_unit or _BY_SYMBOLS.get(letters, "") or "k" * is_spring


def _with_constants(found: Properties, values: dict[str, Value | str], is_default: bool, slots: Slots) -> Properties:
    """A bare `EI` is its own value. With `constant` it needs none."""
    words = {phrase.meaning() for phrase in slots.take("constant")}
    labels = slots.take(
        "label", where=lambda phrase: phrase.meaning() in _BY_SYMBOLS and phrase.meaning() not in values
    )
    columns = [phrase.meaning() for phrase in labels]
    if "large" in words:
        if set(columns) - {"A", "EA"} or not is_default:
            raise Stray("only the area of all the beams can be very large, and it is then left out", 0)
        return replace(found, values=tuple(values.items()), is_inextensible=True)
    if words and not (columns or values):
        raise Stray("this does not say what is constant, as 'EI: constant' does", 0)
    if words:
        return replace(found, values=tuple(values.items()), constant=tuple(columns))
    if columns and slots.setting.section != "members" and not found.on:
        raise slots.stray(labels[0], "has no value")
    own = ((column, parse_text(column, ())) for column in columns)
    return replace(found, values=(*values.items(), *own))
