"""Supports and internal hinges."""

from collections.abc import Iterator
from dataclasses import replace
from math import atan2, degrees

import numpy as np

from ...text import units
from ..build.structure import read_restraints, turn
from ..cells import negated
from ..grammar.statements import Hinge, Movement, Ref, Settlement, Support, Value, Way
from .amounts import amount, is_arithmetic, worked_out
from .arrows import as_typed
from .draft import Draft
from .subjects import less_joint
from .work import Refused, Work

KINDS = ("pin", "roller", "fixed")


def supports_of(draft: Draft) -> dict[str, tuple[str, Value | None]]:
    """By joint: one of KINDS, or "other" for a spring or a guide; and the slope of the surface under a roller."""
    restraints = read_restraints(draft.tables, draft.scene.joints, 2)
    found: dict[str, tuple[str, Value | None]] = {}
    for node in {held.node for held in restraints}:
        own = [held for held in restraints if held.node == node]
        moving = [held.direction for held in own if not held.direction[3]]
        joint = draft.joints[node]
        if any(np.isfinite(held.stiffness) for held in own) or len(moving) < min(2, len(own)):
            found[joint] = ("other", None)
        elif len(moving) > 1:
            found[joint] = ("fixed" if len(own) > len(moving) else "pin", None)
        else:
            slope = 90 - (90 - degrees(atan2(-moving[0][0], moving[0][1]))) % 180
            typed = [getattr(stated.statement, "slope", None) for stated in draft.about(joint, Support)]
            found[joint] = ("roller", as_typed(draft, round(slope, 11), units.ANGLE, "", *typed))
    return found


def set_support(work: Work, joint: str, kind: str, slope: Value | None = None) -> None:
    """With no kind, it has none."""
    new = Support((Ref("joint", joint),), kind)
    angle = work.draft.number(slope, units.ANGLE) % 180 if slope else 0
    old = work.draft.about(joint, Support)
    if angle == 90:
        new = replace(new, held="x")
    elif slope and angle and slope.is_negative and old and not old[0].said.header:
        new = replace(new, slope=negated(slope), leans="left")
    elif slope and angle:
        new = replace(new, slope=slope)
    put_support(work, joint, new if kind else None)


def put_support(work: Work, joint: str, new: Support | None) -> None:
    """In the place of any that the joint has. With none, it cannot settle."""
    name_simple_supports(work)
    if new and new.kind in ("pin", "fixed"):
        _aim_settlements(work, joint)
    draft = work.draft
    old = draft.about(joint, Support) if new else draft.about(joint, Support, Settlement)
    for stated in old:
        work.changes[stated] = less_joint(draft, stated, joint)
    if new and any(getattr(stated.statement, "spring", None) for stated in old):
        work.notes.append(f"The spring at {joint} is removed, with the rest of its support.")
    if new and old:
        work.changes[old[0]] += (new,)
    elif new:
        work.added.append(new)
    work.step(follows=lambda statement: isinstance(statement, Settlement))


def _aim_settlements(work: Work, joint: str) -> None:
    """One with no direction is square to a roller's slope. That must be said before the slope goes."""
    draft = work.draft
    _, slope = supports_of(draft).get(joint, ("", None))
    if not slope or not draft.number(slope, units.ANGLE):
        return
    cos, sin = np.ravel(turn(np.array([draft.number(slope, units.ANGLE)]))).tolist()
    shares = {"right" if sin > 0 else "left": abs(sin), "down": cos}

    def parts(move: Movement, unit: str) -> Iterator[Movement]:
        if move.is_rotation or move.way != Way() or is_arithmetic(move.size):
            yield move
            return
        size = amount(draft, move.size, units.LENGTH, unit)
        for sense, share in shares.items():
            number = share * draft.number(size, units.LENGTH)
            yield Movement(worked_out(draft, number, units.LENGTH, size.unit), Way((sense,)))

    for stated in draft.about(joint, Settlement):
        old = stated.statement
        assert isinstance(old, Settlement)
        moves = tuple(part for move in old.movements for part in parts(move, stated.said.unit))
        if moves != old.movements:
            aimed = replace(old, on=(Ref("joint", joint),), movements=moves, sinks=False)
            work.changes[stated] = (*less_joint(draft, stated, joint), aimed)
    if work.changes:
        work.step()


def settlement_notes(before: Draft, after: Draft) -> Iterator[str]:
    """Of each joint that its settlement no longer moves as it did."""
    were = _settled(before)
    are = _settled(after)
    for joint in after.joints:
        if joint in were and joint not in are:
            yield f"The settlement of {joint} no longer acts."
        elif were.get(joint) != are.get(joint):
            yield f"A settlement acts in the directions that are held, so that of {joint} now moves it differently."


def _settled(draft: Draft) -> dict[str, dict[tuple[str, int], str]]:
    """By joint, then by case and axis."""
    assert draft.sketch is not None
    supports = draft.sketch.supports
    found: dict[str, dict[tuple[str, int], str]] = {}
    for case in draft.sketch.cases:
        moves = np.zeros((len(draft.joints), supports.direction.shape[1]))
        np.add.at(moves, supports.node, supports.direction * case.settlement[:, None])
        for node, axis in np.argwhere(np.abs(moves) > 1e-9 * np.abs(moves).max(initial=0)).tolist():
            found.setdefault(draft.joints[node], {})[case.name, axis] = f"{moves[node, axis]:.8g}"
    return found


def name_simple_supports(work: Work) -> None:
    """Which of those is the pin depends on the other supports, so it must be said before they change."""
    draft = work.draft
    simple = [stated for stated in draft.stated if getattr(stated.statement, "kind", "") == "simple"]
    for stated in simple:
        assert isinstance(stated.statement, Support)
        names = [draft.joints[joint] for joint in stated.joints]
        kinds = {name: "pin" if supports_of(draft)[name][0] == "pin" else "roller" for name in names}
        work.changes[stated] = tuple(
            replace(stated.statement, on=(Ref("joint", name),), kind=kind) for name, kind in kinds.items()
        )
    if simple:
        work.step()


def toggle_hinge(work: Work, joint: str) -> None:
    """An internal hinge, which frees the end of every beam at the joint."""
    draft = work.draft
    for stated in draft.about(joint, Hinge):
        work.changes[stated] = less_joint(draft, stated, joint)
    if not work.changes:
        if not draft.bends_at(joint):
            raise Refused(f"No beam meets at {joint}. Bars are pinned at their ends already.")
        work.added.append(Hinge((Ref("joint", joint),)))
    work.step()
