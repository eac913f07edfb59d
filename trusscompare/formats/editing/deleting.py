"""Deleting a load, a member, a hinge or a joint, and saying what went with it."""

from collections.abc import Collection

from ...text.words import listed
from ..grammar.statements import Action, Hinge, Joint, Ref, Support
from .amounts import spelt
from .draft import Draft, is_on_all, is_on_joints
from .load_gestures import remove_load
from .members import drop_what_turns, follows_members, remove_members
from .properties import set_property
from .request import Request
from .subjects import about_only, less_joint
from .supports import name_simple_supports, toggle_hinge
from .work import Refused, Work


def delete(work: Work, request: Request) -> None:
    draft = work.draft
    if "load" in request:
        remove_load(work, request)
    elif "member" in request:
        gone = [request.member(draft)]
        _say(work, f"Member {draft.members[gone[0]]}", _acting_on(draft, gone))
        drop_what_turns(work, gone)
        remove_members(work, gone)
        work.step(follows_members)
    elif "symbol" in request and _has_hinge(draft, request.joint(draft)):
        _delete_hinge(work, request.joint(draft))
    else:
        joint = request.joint(draft)
        gone = draft.members_at(joint)
        members = [f"member {draft.members[member]}" for member in gone]
        _say(work, f"Joint {joint}", [*_acting_on(draft, [joint, *gone]), *members])
        _delete_joint(work, joint)


def _has_hinge(draft: Draft, joint: str) -> bool:
    return draft.bends_at(joint) and bool(draft.about(joint, Hinge) or _hinged_ends(draft, joint))


def _hinged_ends(draft: Draft, joint: str) -> dict[int, str]:
    """The beams that are given a hinge of their own where they meet another, with what each would have without it."""
    beams = list(filter(draft.takes_moment, draft.members_at(joint)))
    left = {}
    for beam in beams:
        near, far = ("from", "to") if draft.ends[beam][0] == joint else ("to", "from")
        hinge = draft.word_of(beam, "hinge")
        if len(beams) > 1 and "hinge" in draft.own(beam) and hinge in (near, "both"):
            left[beam] = far if hinge == "both" else "none"
    return left


def _delete_hinge(work: Work, joint: str) -> None:
    if work.draft.about(joint, Hinge):
        toggle_hinge(work, joint)
    for beam, hinge in _hinged_ends(work.draft, joint).items():
        set_property(work, [beam], "hinge", hinge)
    work.notes.append(f"The hinge at {joint} is removed. Click again to delete the joint.")


def _say(work: Work, subject: str, others: list[str]) -> None:
    if others:
        work.notes.append(f"{subject} is deleted, and with it {listed(others, 12)}. Undo brings them back.")


def _acting_on(draft: Draft, subjects: Collection[str | int]) -> list[str]:
    """Each support and load, as a row about that joint or member alone."""
    rows = []
    for subject in subjects:
        own = Ref("joint", subject) if isinstance(subject, str) else draft.ref_to(subject)
        for stated in draft.about(subject):
            statement = stated.statement
            if isinstance(statement, Action | Support | Hinge):
                is_listed = is_on_joints(statement) or len(statement.on) > 1 or follows_members(statement)
                rows.append(f"'{spelt(about_only(statement, [own]) if is_listed and statement.on else statement)}'")
    return list(dict.fromkeys(rows))


def _delete_joint(work: Work, joint: str) -> None:
    if not work.draft.tables["nodes"].has("id") and joint != work.draft.joints[-1]:
        raise Refused("The joints are numbered by their order, so the later ones would change. Give them an id column.")
    name_simple_supports(work)
    drop_what_turns(work, work.draft.members_at(joint), joint)
    draft = work.draft
    for stated in draft.about(joint):
        if isinstance(stated.statement, Joint):
            work.changes[stated] = ()
        elif not is_on_all(stated.statement):
            work.changes[stated] = less_joint(draft, stated, joint)
    remove_members(work, draft.members_at(joint))
    work.step(follows=lambda statement: is_on_all(statement) or follows_members(statement))
