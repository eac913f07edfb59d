"""The joints or members that a clause is about. They stand together, and may be named again only as they were."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from ...text.words import quoted
from ..document.names import Names
from .parser import Phrase
from .slots import Slots, Stray
from .statements import Ref, Refs


def noun_of(phrase: Phrase) -> str:
    """joint, member or members, where it says."""
    noun = phrase.meaning("NOUN") or "member" * bool(phrase.of("TYPE"))
    return {"one": "member", "several": "members"}.get(noun, noun)


def names_joints(phrase: Phrase, slots: Slots) -> bool:
    is_declared = all(slots.declared.joint(name) is not None for name in phrase.names)
    return is_declared and noun_of(phrase) in ("", "joint")


def joint_named(name: str, slots: Slots) -> str:
    joints = slots.declared.joints
    index = slots.declared.joint(name)
    if not joints or index is None:
        raise Stray(f"{quoted(name)} is no joint ({slots.declared.known()})")
    return joints.ids[index]


def joints_of(slots: Slots) -> Refs:
    """`joints 2 to 5` are all those between, in the order in which they are listed."""

    def in_run(run: list[Phrase]) -> Refs:
        found: list[str] = []
        for phrase in run:
            if noun_of(phrase) not in ("", "joint"):
                raise slots.stray(phrase, "is called a member, where a joint belongs")
            if (
                found
                and (slots.text(phrase).isdigit() or slots.text(phrase) == "a")
                and not slots.follows_comma(phrase)
            ):
                slots.rank += 1  # 2 1 1/2 in down
                if re.match(r" \d{3}\b", slots.setting.line[phrase.end :]):
                    raise slots.stray(
                        phrase, "could be a joint, or thousands; put a comma before it, or no space after"
                    )
            found += _range(slots.declared.joints, [joint_named(name, slots) for name in phrase.names])
        return tuple(Ref("joint", name) for name in found)

    marks = slots.of("mark")
    if [mark.lead for mark in marks] == ["from", "to"] and not slots.of("name"):
        ends = [joint_named(mark.names[0], slots) for mark in slots.take("mark")]
        return tuple(Ref("joint", name) for name in _range(slots.declared.joints, ends))
    names = slots.take("name", where=lambda name: name.lead in ("", "at", "on", "of"))
    if names:
        slots.one(
            "all",
            where=lambda phrase: (
                _restates(phrase, slots) and not phrase.of("ALL", "EACH") and noun_of(phrase) == "joint"
            ),
        )
        return _once(names, slots, in_run)
    if slots.one(
        "all", where=lambda phrase: phrase.meaning("ALL", "EACH") in ("all", "each") and _is_of_joints(phrase)
    ):
        return (Ref("all", "joints"),)
    raise Stray("this names no joint", 2)


def _restates(whole: Phrase, slots: Slots) -> bool:
    """As `over the whole span` does. A noun just before a name is that name's."""
    following = slots.after(whole)
    leads_name = following is not None and following.kind == "name" and not following.lead and not following.of("NOUN")
    return whole.meaning("ALL") != "others" and not (leads_name and whole.items[-1].kind == "NOUN")


def _is_of_joints(phrase: Phrase) -> bool:
    return bool(phrase.of("ALL", "EACH")) and noun_of(phrase) in ("", "joint") and not phrase.of("EXTENT")


def _range(names: Names | None, ends: Sequence[str]) -> list[str]:
    assert names is not None
    first, last = sorted(names.near(name) or 0 for name in (ends[0], ends[-1]))
    return [names.ids[k] for k in range(first, last + 1)]


def _begins_again(phrase: Phrase, first: Phrase, slots: Slots) -> bool:
    """Whether it is no part of the list that `first` begins, although it follows directly."""
    has_own_lead = phrase.lead and (phrase.lead != first.lead or not slots.follows_comma(phrase))
    return bool(has_own_lead or (phrase.of("NOUN") and phrase.names == first.names))


def _once(names: list[Phrase], slots: Slots, resolve: Callable[[list[Phrase]], Refs]) -> Refs:
    runs: list[list[Phrase]] = []
    for phrase in names:
        before = slots.before(phrase)
        is_number = [item.kind for item in phrase.items] == ["EITHER"]
        if not runs or before is not runs[-1][-1] or _begins_again(phrase, runs[-1][0], slots):
            if is_number and before and before.kind not in ("support", "hinge", "type", "each"):
                raise Stray(f"{quoted(slots.text(phrase))} is left over", 2)
            runs.append([])
        runs[-1].append(phrase)
    refs = resolve(runs[0])
    for run in runs[1:]:
        if resolve(run) != refs:
            raise slots.stray(run[0], f"is not what the row is about, which is {quoted(slots.text(runs[0][0]))}")
    for ref, count in Counter(refs).items():
        if count > 1:
            raise Stray(f"{quoted('-'.join(filter(None, ref[1:])))} is named twice")
    return refs


def members_of(slots: Slots, names: list[Phrase] | None = None) -> Refs:
    """Nothing, where the clause names none."""
    if names is None:
        names = slots.take("name", where=lambda name: name.lead != "at")
    kind = slots.one("type", where=lambda phrase: names)
    if names:
        is_plural = kind is not None and slots.text(kind).endswith("s")
        slots.one("all", where=lambda phrase: _restates(phrase, slots) and noun_of(phrase) != "joint")
        return _once(names, slots, lambda run: _in_run(run, slots, is_plural or noun_of(run[0]) == "members"))
    whole = slots.one("all", where=lambda phrase: noun_of(phrase) != "joint")
    kind = slots.one("type")
    if whole and whole.meaning("NOUN") in ("one", "several"):
        face = slots.before(whole)
        word = slots.setting.line[(face if face and face.kind == "face" else whole.of("NOUN")[0]).start : whole.end]
        raise Stray(f"no group is called {quoted(word)}; name the members, or list them as '{word}: AB, BC'", 0)
    if whole and whole.meaning("ALL") == "others":
        return (Ref("others"),)
    typed = (whole.meaning("TYPE") if whole else "") or (kind.meaning() if kind else "")
    return (Ref("all", typed),) if whole or kind else ()


def _in_run(run: list[Phrase], slots: Slots, is_plural: bool) -> Refs:
    groups: list[list[Phrase]] = []
    for phrase in run:
        if not groups or slots.follows_comma(phrase) or noun_of(phrase) in ("member", "members"):
            groups.append([])
        groups[-1].append(phrase)
    is_listed_pair = len(run) == len(groups) == 2 and _could_be_ends(run, slots)
    if is_listed_pair and (not _are_ids(run, slots) or (not is_plural and slots.either())):  # "1, 2" may be two members
        groups = [run]
    found: list[Ref] = []
    for group in groups:
        is_pair = len(group) == 2 and _could_be_ends(group, slots)
        if is_pair and (not (is_plural and _are_ids(group, slots)) or slots.either()):
            found.append(Ref("between", *(joint_named(phrase.names[0], slots) for phrase in group)))
        else:
            found += [ref for phrase in group for ref in _named(phrase, slots, is_plural)]
    return tuple(found)


def _could_be_ends(pair: list[Phrase], slots: Slots) -> bool:
    are_joints = all(len(phrase.names) == 1 and slots.declared.joint(phrase.names[0]) is not None for phrase in pair)
    return are_joints and noun_of(pair[1]) in ("", "joint")


def _are_ids(phrases: list[Phrase], slots: Slots) -> bool:
    members = slots.declared.members
    is_called_joint = any(noun_of(phrase) == "joint" for phrase in phrases)
    return members is not None and not is_called_joint and all(name in members for p in phrases for name in p.names)


def _named(phrase: Phrase, slots: Slots, is_plural: bool) -> list[Ref]:
    """`members 1 to 4` may be four members, or those from joint 1 to joint 4."""
    declared = slots.declared
    members = declared.members
    name = phrase.names[0]
    pairs = [phrase.names] if len(phrase.names) == 2 else declared.pairs(name)
    is_one = len(phrase.names) == 1 and noun_of(phrase) != "joint"
    if is_one and declared.group(name):
        return [Ref("group", name.lower())]
    if members and len(pairs) == 1 and all(end.isdigit() and end in members for end in pairs[0]):
        are_joints = all(declared.joint(end) is not None for end in pairs[0])
        if noun_of(phrase) != "joint" and (not are_joints or (is_plural and slots.either())):
            return [Ref("member", member) for member in _range(members, pairs[0])]
    if members and is_one and (index := members.near(name)) is not None:
        return [Ref("member", members.ids[index])]
    if len(pairs) == 1 and (is_one or len(phrase.names) == 2):
        return [Ref("between", *(joint_named(end, slots) for end in pairs[0]))]
    if is_one and declared.joint(name) is not None:
        raise Stray(f"{quoted(name)} is a joint, but the rest of the row is about a member", 3)
    known = members.known() if members else "there are no members"
    raise Stray(f"{quoted(slots.text(phrase))} is no one member, by its id ({known}) or by its two joints", 3)
