"""Taking joints or members out of what a statement is about. What it says of the others stays."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..grammar.statements import Joint, LineLoad, Load, Members, Ref, Refs, Statement
from .arrows import arrows_of
from .draft import Draft, Stated, is_on_all

SETS = ("all", "group")  # they follow their members, as those come and go


def member_refs(draft: Draft, members: Iterable[int]) -> Refs:
    return tuple(map(draft.ref_to, members))


def about_only(statement: Statement, refs: Iterable[Ref]) -> tuple[Statement, ...]:
    assert not isinstance(statement, Joint | Members)
    on = tuple(refs)
    return (replace(statement, on=on),) if on else ()


def less_joint(draft: Draft, stated: Stated, joint: str) -> tuple[Statement, ...]:
    names = (draft.joints[other] for other in stated.joints)
    return about_only(stated.statement, (Ref("joint", name) for name in names if name != joint))


def less_members(
    draft: Draft, stated: Stated, gone: Collection[int], keeps: Collection[str] = (), loosens: Collection[int] = ()
) -> tuple[Statement, ...]:
    """A group or a line that has one of the `gone`, or of those that it `loosens`, is named member by member.

    But it `keeps` some kinds of name whole, while they have any member left.
    """
    statement = stated.statement
    assert not isinstance(statement, Joint | Members)
    is_load = isinstance(statement, Load | LineLoad)
    if is_on_all(statement) and "all" in keeps and (statement.on or not is_load):
        return (statement,)
    refs: list[Ref] = []
    shares: list[Statement] = []
    each_name: list[Refs] = [(ref,) for ref in statement.on]
    for on in each_name or [()]:
        members = draft.scene.members_in(on, statement)
        left = [member for member in members if member not in gone]
        if on and ({*gone, *loosens}.isdisjoint(members) or (left and on[0].kind in keeps)):
            refs += on
        elif not is_load:
            refs += member_refs(draft, left)
        elif left:
            arrows = arrows_of(draft, replace(statement, on=on), stated.said.unit)
            shares += [arrow.statement(draft, bool(stated.said.header)) for arrow in arrows if arrow.on in left]
    return (*about_only(statement, refs), *shares)


def less(draft: Draft, stated: Stated, subject: str | int) -> tuple[Statement, ...]:
    if isinstance(subject, str):
        return less_joint(draft, stated, subject)
    return less_members(draft, stated, [subject])
