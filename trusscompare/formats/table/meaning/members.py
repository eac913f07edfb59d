"""Which members a row declares: `A B`, `7 A B`, `7: A to B`, or names such as `AB, L0-U1`."""

from difflib import get_close_matches
from typing import NamedTuple

from ....text.words import quoted
from ...document.keywords import default_named
from ...document.names import Declared
from ...document.section import Cells
from ...reading.log import Log
from ..phrases.clause import Clause, Part, comma_groups, refuse
from ..phrases.words import SPELLINGS


class _Member(NamedTuple):
    id: str  # nothing, where it is to be numbered
    first: str
    second: str


def declare_members(clause: Clause, section: Cells, declared: Declared) -> None:
    """Add the members, and leave in the clause what it says of them. One that names none is about them all."""
    if clause.parts[0].kind == "type" and clause.parts[0].text == "bar" and clause.of("name"):
        clause.parts = clause.parts[1:]  # "bar AB" only says that AB is a member
    names = _leading_names(clause, declared)
    if len(names) == 1 and declared.joint(names[0].text) is not None and not names[0].second and clause.of("value"):
        clause.section = "supports"  # a spring to the ground, under "Springs:"
        return
    groups = comma_groups(names)
    if all(len(group) == 1 for group in groups):
        groups = [names] if names else []
    elif len(groups) == 2 and len(names) == 3 and not declared.pairs(names[-1].text):  # as in "7 (A, B)"
        groups = [names]
    for member in (member for group in groups for member in _members_in(group, clause, declared, section.log)):
        clause.rows.append(len(section))
        cells = [member.id or str(len(section) + 1), member.first, member.second]
        section.extend(["id", "from", "to"], [""] * 3, 0, cells, [clause.place])
    clause.parts = [part for part in clause.parts if part not in names]


def _leading_names(clause: Clause, declared: Declared) -> list[Part]:
    names: list[Part] = []
    for part in clause.parts:
        if part.kind == "name" and part.lead != "at":
            names.append(part)
        elif names:
            break
    following = clause.after(names[-1]) if names else None
    if len(names) > 1 and following and following.kind == "value" and not following.label:
        column = default_named(names[-1].text)
        ends_are_given = len(names) > 2 and declared.joint(names[-3].text) is not None
        if column and (ends_are_given or names[-2].second or declared.pairs(names[-2].text)):  # C D A 600 mm2
            following.label = column
            clause.parts.remove(names.pop())
    return names


def _members_in(group: list[Part], clause: Clause, declared: Declared, log: Log) -> list[_Member]:
    def is_joint(part: Part) -> bool:
        return not part.second and (not declared.joints or declared.joint(part.text) is not None)

    def is_pair(part: Part) -> bool:
        return bool(part.second or declared.pairs(part.text))

    def named(part: Part) -> _Member:
        if part.second:
            return _Member(f"{part.text}-{part.second}", part.text, part.second)
        return _Member(part.text, *declared.ends_of(part.text, log))

    texts = [part.text for part in group]
    if len(group) in (2, 3) and all(map(is_joint, group[-2:])):
        return [_Member(*["", *texts][-3:])]
    if len(group) == 2 and (group[1].second or (is_pair(group[1]) and not texts[1].isdigit())) and not group[0].second:
        member = named(group[1])
        has_colon = group[0].tokens[-1].line[group[0].tokens[-1].end :].lstrip().startswith((":", "="))
        if has_colon or texts[0].rstrip(".)").isdigit() or group[1].lead in ("from", "between"):
            return [member._replace(id=texts[0].rstrip(".)"))]
        if not is_pair(group[0]):
            line = clause.with_(group[1], f"{member.first} {member.second}")
            refuse(f"{quoted(texts[0])} could be a misspelt member, or the id of member {member.id}", line)
    if len(group) > 2 and all(map(is_joint, group[-3:-1])) and not is_pair(group[-1]):
        _refuse_last(group[-1], clause, declared)
    if len(group) in (2, 3) and any(map(is_joint, group[-2:])) and not (is_pair(group[0]) or is_pair(group[-1])):
        return [_Member(*["", *texts][-3:])]  # the joint that is not defined is named later
    return list(map(named, group))


def _refuse_last(part: Part, clause: Clause, declared: Declared) -> None:
    """For what follows two joints, and is nothing that the file declares."""
    cause = f"{quoted(part.text)} is not defined, as a node ({declared.known()}) or as anything else"
    if part.text.isdigit():
        refuse(f"{cause}. If it is a property, name it", clause.with_(part, f"A = {part.text}"))
    if close := get_close_matches(part.text, [*SPELLINGS, *declared.sets, *declared.parameters], n=1, cutoff=0.8):
        refuse(cause, clause.with_(part, close[0]))
    refuse(f"{cause}. Correct it, or define it at the top", f"{part.text}: E = 200 GPa, A = 600 mm2")
