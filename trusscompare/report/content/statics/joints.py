"""The method of joints, set out to be followed with a pencil."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....comparison import CaseComparison, Comparison
from ....comparison.methods import JOINTS
from ....model import Ints, Model
from ....statics import JointsWorking, Step
from ....text.notation import coordinate_digits, titled
from ....text.words import counted, listed, named
from ..blocks import Block, Column, Formula, Heading, JointStep, Paragraph, Picture, Table, headed, marked, tidy
from ..results.tables import from_left_end, ids_at
from ..worked import Worked
from .equations import Writer

MOST_TOGETHER = 40  # equations
_MOST_NAMED = 8  # reactions


_NO_FIRST_JOINT = "There is no joint to start from. In the equations below, each member force N is positive in tension."


def _conventions(model: Model) -> str:
    text = "Each member force N is drawn in tension, pulling away from the joint, so a negative answer is compression. "
    text += {
        1: "",
        2: "θ is the angle from +x to the member as it leaves the joint. ",
        3: "l, m and n are the direction cosines of the member as it leaves the joint. ",
    }[model.dim]
    text += "P is the load on the joint."
    if model.is_frame:
        text += (
            " M is the counter-clockwise moment on a beam's end i or j, which turns the joint the other way, and "
            "V = (M_i + M_j)/L is the shear that balances those two. "
            "A load along a member is counted in P at its ends, as on a simple span, and N is the mean "
            "axial force."
        )
    return marked(text)


def reaction_blocks(work: Worked) -> Iterator[Block]:
    """Every method of statics starts from them, so the first to be worked has them."""
    if work.is_new("reactions"):
        yield work.heading("Statics")
        yield from _whole_body(work, goes_on=False)


def joints_blocks(work: Worked, only: Collection[int] | None = None) -> Iterator[Block]:
    """With `only`, it takes no joint that those unknowns do not need."""
    comparison = work.comparison
    result = work.result
    model = result.model
    if model.is_straight_beam or (model.is_frame and result.completion):
        return
    if only is None and not work.is_new("joints"):
        return
    record = work.joints
    artist = work.artist
    writer = Writer(comparison.equations, record.values, result.scales)
    ids = model.node_ids
    yield work.heading(JOINTS.capitalised)
    if work.is_new("reactions"):
        yield from _whole_body(work, goes_on=True)
    if only is not None:
        record = _leading_to(record, set(only))
    if record.zero_force:
        yield Heading("Zero-force members, by inspection", 2)
        yield from (Paragraph(f"Member {model.member_ids[member]}. {reason}") for member, reason in record.zero_force)
    yield Heading("Joint by joint", 2)
    if record.joints or model.is_frame:
        yield Paragraph(_conventions(model))
    else:
        yield Paragraph(_NO_FIRST_JOINT)
    if result.case.spread:
        yield from _simple_spans(result, record)
    for step in record.joints:
        title = f"Joint {ids[step.node]}"
        if len(step.left):
            title += ", in part"
        draw = partial(artist.joint, record, step, result.case) if artist else None
        yield JointStep(title, list(_at_joint(writer, step)), draw)

    if record.together:
        yield from _together(comparison, writer, record.together)
    if record.spare:
        yield Heading("The spare equations, as a check", 2)
        yield Paragraph("These equations were not needed, so they must balance with the values already found.")
        yield from (Formula([writer.as_check(e)], [f"Joint {ids[e.node]}, ", *writer.label(e)]) for e in record.spare)


def _at_joint(writer: Writer, step: Step) -> Iterator[Block]:
    yield from writer.directions(step.node)
    unknown = np.r_[step.found, step.left]
    for equation in step.equations:
        if np.isin(equation.unknowns, unknown).any():
            in_numbers = writer.in_numbers(equation, unknown)
        else:
            in_numbers = writer.as_check(equation)
        yield Formula([writer.in_symbols(equation), in_numbers], writer.label(equation))
    if len(step.left):
        yield Paragraph("These cannot fix every unknown here, but the others can be eliminated together.")
    yield writer.solved(step.found)


def _leading_to(record: JointsWorking, needed: set[int]) -> JointsWorking:
    together = record.together
    if together and needed.isdisjoint(together.found.tolist()):
        together = None
    if together:
        needed = needed.union(*(equation.unknowns.tolist() for equation in together.equations))
    steps: list[Step] = []
    for step in reversed(record.joints):
        if not needed.isdisjoint(step.found.tolist()):
            steps.insert(0, step)
            needed = needed.union(*(equation.unknowns.tolist() for equation in step.equations))
    return replace(record, zero_force=[], joints=steps, together=together, spare=[])


def _whole_body(work: Worked, goes_on: bool) -> Iterator[Block]:
    """`goes_on` is whether the joints follow."""
    result = work.result
    record = work.joints
    artist = work.artist
    writer = Writer(work.comparison.equations, record.values, result.scales)
    model = result.model
    body = record.body
    ids = model.node_ids
    yield Heading("Reactions, from the whole body", 2)
    if artist:
        caption = "The whole structure as a free body. Each reaction is drawn in its positive sense."
        yield Picture(partial(artist.whole_body, record, result), caption)
    if record.resultants:
        yield _resultants(model, record)
    text = "R is a reaction."
    if model.supports.direction[:, model.dim :].any():
        text = "R is a reaction, and C a moment reaction."
    if model.dim > 1 and body.equations:
        turning = "counter-clockwise" if model.dim == 2 else "by the right-hand rule"
        text += f" Moments are taken about node {ids[body.equations[0].node]}, and are positive {turning}."
    if result.case.spread and not model.is_frame:
        text += " A load along a bar is counted at its ends, shared by the lever rule."
    yield Paragraph(text)
    reactions = np.arange(writer.equations.first_reaction, len(record.values))
    for e in body.equations:
        if e.part:
            part = named("member", model.member_ids, e.part)
            yield Paragraph(f"The hinge at node {ids[e.node]} carries no moment. So for {part} alone:")
        yield Formula([writer.in_numbers(e, reactions)], writer.label(e, ids[e.node]))
    if len(body.found):
        yield writer.solved(body.found)
    if len(left := np.setdiff1d(reactions[~model.supports.implied], body.found)):
        rest = ""
        if result.completion:
            rest = " The force method gives the rest."
        elif goes_on:
            rest = " The joints may."
        yield Paragraph(_not_fixed(writer, left, rest))


def _not_fixed(writer: Writer, reactions: Ints, rest: str) -> str:
    """They are named and not counted, since a count would be taken for the degree."""
    if len(reactions) > _MOST_NAMED:
        return f"These equations alone do not give every reaction.{rest}"
    names = listed(["{}"] * len(reactions), _MOST_NAMED, "or")
    return marked(f"These equations alone do not give {names}.{rest}", *map(writer.symbol, reactions))


def _resultants(model: Model, record: JointsWorking) -> Table:
    members, points, loads = zip(*record.resultants, strict=True)
    places = np.array(points)
    actions = np.array([[*tidy(load.force), load.couple] for load in loads])
    columns = [Column("member", [model.member_ids[k] for k in members]), Column("load", [load.kind for load in loads])]
    for name, quantity, values in zip(("F_x", "F_y", "M"), ("force", "force", "moment"), actions.T, strict=True):
        if values.any():
            columns.append(Column(headed(name, model, quantity), values))
    if model.is_straight_beam:
        columns.append(from_left_end(model, places[:, 0]))
    else:
        for axis, values in zip("xy", places.T, strict=True):
            header = titled(f"global {axis}", model, "length")
            columns.append(Column(header, values, extra_digits=coordinate_digits(model)))
    return Table("The loads along members, each as its resultant", columns)


def _simple_spans(result: CaseComparison, record: JointsWorking) -> Iterator[Block]:
    model = result.model
    spans = record.spans
    rows = np.flatnonzero(spans.shares.any(axis=(1, 2)) | spans.rotations.any(axis=1))
    yield Paragraph(
        "A force F at a from end i, and b from end j, puts Fb/L on joint i and Fa/L on joint j. A line load acts as "
        "its resultant, at its centroid. A couple C puts −C/L and +C/L on them, along local y."
    )
    shares = result.scales.force.clean(spans.shares[rows])
    columns = [Column("member", ids_at(model.member_ids, rows))]
    for end, name in enumerate("ij"):
        columns += [Column(f"P{axis} at {name}", shares[:, end, k]) for k, axis in enumerate("xyz"[: model.dim])]
    yield Table(titled("What reaches the joints", model, "force"), columns)


def _together(comparison: Comparison, writer: Writer, step: Step) -> Iterator[Block]:
    model = comparison.model
    degree = comparison.classification.redundancy
    joints = np.unique([equation.node for equation in step.equations])
    yield Heading("Where the method stalls", 2)
    text = (
        f"At each joint that is left ({named('node', model.node_ids, joints, 12)}) the unknowns outnumber the "
        f"independent equations. So the last {counted(len(step.found), 'unknown')} must be found together"
    )
    if degree:
        text += (
            f", but only {len(step.found) - degree:,} of the equations below "
            "are independent. Stiffness decides the rest"
        )
    yield Paragraph(text + ".")
    for e in step.equations[:MOST_TOGETHER]:
        yield Formula([writer.in_numbers(e, step.found)], [f"Joint {model.node_ids[e.node]}, ", *writer.label(e)])
    if len(step.equations) > MOST_TOGETHER:
        yield Paragraph(f"{len(step.equations) - MOST_TOGETHER} more equations of the same kind are left out.", "aside")
    if len(fixed := step.found[np.isfinite(writer.values[step.found])]):
        if degree:
            yield Paragraph("Even so, they fix these:")
        yield writer.solved(fixed)
