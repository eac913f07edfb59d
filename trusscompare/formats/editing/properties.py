"""A member's own properties."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...text.words import listed
from ..cells import with_property
from ..document.schema import COLUMNS
from ..grammar.statements import Members, Properties, Statement, Value
from .amounts import amount, model_unit, worked_out
from .draft import Draft, Stated
from .keywords import default_of, set_default
from .subjects import member_refs
from .work import Refused, Work

Setting = Value | str  # a number, a word such as "beam", or nothing


def own_value(draft: Draft, member: int, name: str) -> Value | None:
    cell = draft.own(member).get(name)
    dimension = COLUMNS["members"][name]
    return amount(draft, cell, dimension) if isinstance(cell, Value) and dimension else None


def set_property(work: Work, members: Sequence[int], name: str, setting: Setting) -> None:
    """With no setting, they take the default."""
    draft = work.draft
    if setting == "none" and not draft.word_of(None, name):
        setting = ""
    waiting = [
        member for member in members if setting and (name in draft.own(member) or setting != draft.word_of(None, name))
    ]
    for stated in dict.fromkeys(each for member in members for each in draft.about(member, Members, Properties)):
        if not any(_gives(part, name) for part in _parts(stated.statement)):
            continue
        others = [member for member in stated.members if member not in members]
        if others:  # they keep theirs, in a row of its own, so that the list or the group stays whole
            old = own_value(draft, others[0], name) or draft.own(others[0])[name]
            kept = with_property(Properties(member_refs(draft, others)), name, old, draft.ends[others[0]])
            work.changes[stated] = _with(draft, stated, name, "")
            work.added.append(kept)
        else:
            work.changes[stated] = _with(draft, stated, name, setting)
            waiting = [member for member in waiting if member not in stated.members]
    for member in waiting:
        alone = [each for each in draft.about(member, Members, Properties) if each.members == [member]]
        if alone and alone[0] not in work.changes:
            work.changes[alone[0]] = _with(draft, alone[0], name, setting)
        else:
            work.added.append(
                with_property(Properties(member_refs(draft, [member])), name, setting, draft.ends[member])
            )
    work.step()
    if not setting and any(name in work.draft.own(member) for member in members):
        raise Refused(f"That {name} comes from a material or a named set. Make this change in the text.")


def _parts(statement: Statement) -> list[Properties]:
    parts = statement.said if isinstance(statement, Members) else (statement,)
    return [part for part in parts if isinstance(part, Properties)]


def _gives(part: Properties, name: str) -> bool:
    return with_property(part, name, "", ("", "")) != part


def _with(draft: Draft, stated: Stated, name: str, setting: Setting) -> tuple[Statement, ...]:
    statement = stated.statement
    parts = _parts(statement)
    of_heading = parts.pop() if stated.said.passage.note and not stated.said.unit and not stated.said.header else None
    if of_heading and _gives(of_heading, name):
        raise Refused(f"The heading on line {stated.said.passage.place} gives that. Make this change in the text.")
    old = parts[0] if parts else Properties()
    new = with_property(old, name, setting, draft.ends[stated.members[0]])
    said = (new,) if new != Properties(old.on) else ()
    if not isinstance(statement, Members):
        return said
    strains = [part for part in statement.said if not isinstance(part, Properties)]
    return (replace(statement, said=(*strains, *said, *filter(None, [of_heading]))),)


def set_for_one(work: Work, member: int, name: str, setting: Setting) -> None:
    """A member with its own A or I takes no default section, so it is given the rest of what that gave it."""
    before = work.draft.sketch
    set_property(work, [member], name, setting)
    after = work.draft.sketch
    if not (before and after and setting) or before.members.section[member] < 0 or name in ("k", "type"):
        return
    lost = [part for part in ("A", "I", "h") if np.isnan(getattr(after.members, part)[member])]
    for part in lost:
        size = float(getattr(before.members, part)[member])
        dimension = COLUMNS["members"][part]
        assert dimension is not None
        set_property(work, [member], part, worked_out(work.draft, size, dimension, _usual_unit(work.draft, part)))
    if lost:
        work.notes.append(f"It no longer takes the default section, and keeps the {listed(lost)} that it had.")


def set_for_all(work: Work, name: str, setting: Setting) -> None:
    draft = work.draft
    owners = [member for member in range(len(draft.ends)) if name in draft.own(member)]
    rods = [member for member in range(len(draft.ends)) if name == "A" and "d" in draft.own(member)]
    overrule = False
    if (owners or rods) and setting:
        ids = listed([draft.members[member] for member in sorted(owners + rods)], 6)
        answers = {"all": "Change theirs too", "others": "Leave theirs"}
        overrule = work.ask(f"Some members have their own {name}: {ids}.", answers) == "all"
    if setting and name == "A" and "d" in draft.tables.keywords:
        set_default(work, "d", "")
        work.notes.append("The area takes the place of the diameter d.")
    set_default(work, name, setting)
    if overrule:
        set_property(work, rods, "d", "")
        set_property(work, owners, name, setting)


def shown_unit(draft: Draft, member: int | None, name: str) -> str:
    """What a plain number is in, when it is typed for a property: the unit of the value that it replaces."""
    value = (member is not None and own_value(draft, member, name)) or default_of(draft, name)
    if value and value.unit:
        return value.unit
    blocks = draft.tables["members"].blocks
    in_headers = (block.units[block.names.index(name)] for block in blocks if name in block.names)
    return next(filter(None, in_headers), "") or _usual_unit(draft, name)


def _usual_unit(draft: Draft, name: str) -> str:
    """The one that books give a property in."""
    own = draft.tables.units
    dimension = COLUMNS["members"][name]
    if not (own and dimension):
        return ""
    usual = {"E": "GPa", "A": "mm2", "I": "mm4", "d": "mm", "fy": "MPa"}
    if own.length in ("in", "ft", "yd"):
        stress = "ksi" if own.force == "kip" else "psi"
        usual = {"E": stress, "A": "in2", "I": "in4", "d": "in", "fy": stress}
    return usual.get(name, model_unit(draft, dimension))
