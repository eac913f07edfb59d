"""A displacement or a rotation by virtual work."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ....model import Model, Point
from ....statics import UnitLoad, VirtualWork
from ....text.notation import measured, number, shown
from ..blocks import Block, Formula, Heading, Paragraph, Picture, Symbol
from ..results.points import place_of
from ..worked import Worked
from .beams import beam_blocks
from .briefly import brief_blocks, too_large
from .force_method import force_blocks
from .joints import joints_blocks, reaction_blocks
from .points import point_working_blocks
from .work_tables import Sum, WorkTables


class _Wanted(NamedTuple):
    quantity: str
    symbol: Symbol
    title: str
    load: str


def _wanted(model: Model, load: UnitLoad) -> _Wanted:
    node = ""
    if isinstance(load.place, Point):
        place = f"in {place_of(model, load.place)}"
    else:
        node = model.node_ids[load.place]
        place = f"at node {node}"
    if any(load.direction[model.dim :]):
        return _Wanted("rotation", Symbol("θ", node), f"The rotation {place}", "A unit counter-clockwise moment")
    if 1 in load.direction:
        axis = model.axes[load.direction.index(1)]
        title = f"The displacement in {axis} {place}"
        return _Wanted("displacement", Symbol("u", node + axis), title, f"A unit load in +{axis}")
    way = ", ".join(map(number, load.direction[: model.dim]))
    return _Wanted("displacement", Symbol("δ", node), f"The deflection {place}", f"A unit load along ({way})")


def virtual_work_blocks(work: Worked, these: Sequence[VirtualWork] | None = None) -> Iterator[Block]:
    these = work.leads.virtual if these is None else these
    if these:
        yield from _real_forces(work)
        yield work.heading("The method of virtual work")
    for virtual in these:
        yield from _one(work, virtual)
    if these and work.leads.left_out:
        yield Paragraph(f"The other {work.leads.left_out:,} that were asked for are found in the same way.", "aside")


def _real_forces(work: Worked) -> Iterator[Block]:
    """Whatever of their working has not been written yet."""
    if work.result.completion:
        yield from force_blocks(work)
        return
    yield from joints_blocks(work)
    yield from reaction_blocks(work)
    yield from beam_blocks(work)
    yield from point_working_blocks(work)


def _is_where_it_is_greatest(work: Worked, load: UnitLoad) -> bool:
    if not isinstance(load.place, Point):
        return False
    lengths = work.result.model.lengths
    greatest = [one for one in work.leads.answers if one.quantity == "displacement"]
    places = [(one.members[0], one.t * lengths[one.members[0]]) for one in greatest if one.t is not None]
    return (load.place.member, load.place.x) in places


def _one(work: Worked, virtual: VirtualWork) -> Iterator[Block]:
    comparison = work.comparison
    result = work.result
    artist = work.artist
    model = result.model
    wanted = _wanted(model, virtual.load)
    effects = "moments m" if model.is_straight_beam or model.axially_rigid.all() else "forces n"
    if model.is_frame and effects == "forces n":
        effects += " and moments m"
    yield Heading(wanted.title, 2)
    if comparison.redundancy:
        text = (
            f"{wanted.load} there causes the {effects} in the released structure. Any forces that balance it will "
            "do, since the real ones already fit together."
        )
    else:
        text = f"{wanted.load} there causes the {effects}, found by the same steps as those under the loads."
    if len(virtual.real.pieces.member) > len(model.lengths):
        text += " The member that it stands on is taken as two, which meet at that point."
    if _is_where_it_is_greatest(work, virtual.load):
        text += (
            " This is where the deflection is greatest. That place is taken from the results, and is not derived here."
        )
    yield Paragraph(text)
    if artist:
        yield Picture(partial(artist.unit_load, virtual), "The unit load, and what it causes.")
    if virtual.by_joints:
        lead = "Under the unit load alone, with r for a reaction."
        if comparison.redundancy:
            lead += " Every redundant is 0."
        yield from brief_blocks(work, virtual.by_joints, "", lead)
    else:
        yield from too_large(work)
    only = Sum(wanted.symbol, "", None, virtual.work)
    tables = WorkTables(work, virtual.real, {"": virtual.unit.forces}, [only])
    yield from tables.blocks("under the loads and the unit load")
    total = float(getattr(result.scales, wanted.quantity).clean(np.array(virtual.work.total)))
    answer = f" = {measured(total, model, wanted.quantity)}"
    if shown(model, wanted.quantity).factor != 1:
        answer += f" = {shown(model, wanted.quantity).measured(total)}"
    yield Formula([[*tables.added_up(only), answer]])
    if total < 0:
        yield Paragraph(f"It is negative, so the {wanted.quantity} is opposite to the unit load.")
