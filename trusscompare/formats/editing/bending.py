"""Letting bars bend. A tie or a strut that is welded on with them would change the forces, so the user chooses."""

from collections.abc import Collection

import numpy as np

from ...text.words import listed
from .draft import Draft, along
from .keywords import set_default
from .properties import set_property
from .request import Request
from .supports import supports_of
from .work import Work

_IN_LINE = 1e-3  # of a length


def _next_in_line(draft: Draft, member: int) -> list[int]:
    """The members that continue it."""
    touching = {other for end in draft.ends[member] for other in draft.members_at(end)} - {member}
    line = draft.points_of(member)
    return [other for other in touching if along(*line, np.array(draft.points_of(other)))[1].max() < _IN_LINE]


def _bars(draft: Draft) -> list[int]:
    is_bar = (draft.word_of(member, "type") == "bar" for member in range(len(draft.ends)))
    return [member for member, holds in enumerate(is_bar) if holds and "k" not in draft.own(member)]


def newly_loaded(before: Draft, after: Draft) -> set[int]:
    """The members under a new load. For a couple on a joint, they are all that meet there."""
    old = {stated.statement for stated in before.stated}
    new = [stated for stated in after.stated if stated.statement not in old]
    joints = [after.joints[joint] for stated in new for joint in stated.joints]
    at_joints = {member for joint in joints for member in after.members_at(joint)}
    return {member for stated in new for member in stated.members} | at_joints


def let_bend(work: Work, needed: Collection[int], reason: str) -> None:
    """These bars, with those in line with them; or else every bar."""
    draft = work.draft
    bars = _bars(draft)
    chosen = [member for member in needed if member in bars]
    for member in chosen:  # which grows
        chosen += [other for other in _next_in_line(draft, member) if other in bars and other not in chosen]
    names = listed([draft.members[member] for member in sorted(chosen)], 5)
    others = listed([draft.members[member] for member in bars if member not in chosen], 5)
    answers = {"yes": "Let them bend" if len(chosen) > 1 else "Let it bend"}
    question = f"{reason} {names} would become {'beams' if len(chosen) > 1 else 'a beam'}."
    if others:
        question += f" {others} would stay pinned at both ends, as a tie or a strut is."
        answers["all"] = "Join all the members rigidly"
    if not chosen or work.ask(question, answers) == "all" or not others:
        set_default(work, "type", "beam")
        chosen = [member for member in _bars(work.draft) if member in bars]
    if chosen:
        set_property(work, sorted(chosen), "type", "beam")


def bend(work: Work, request: Request) -> None:
    """For bars that cannot stand: those at a fixed support, and those that run straight on through a joint."""
    draft = work.draft
    fixed = [joint for joint, (kind, _) in supports_of(draft).items() if kind == "fixed"]
    needed = {member for joint in fixed for member in draft.members_at(joint)}
    needed |= {member for member in range(len(draft.ends)) if _next_in_line(draft, member)}
    if needed >= set(_bars(draft)):
        work.answers = [*work.answers, "yes"]
    let_bend(work, needed, "Bars are pinned at their ends.")
