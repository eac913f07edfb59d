"""Everything that a program may print for each node or member: results, the input, and steps on the way."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...comparison import CaseComparison, Comparison
from ...model import Floats
from ...text import units
from ..answers import NODE_COMPONENTS, TURNING, answers

INPUT = "an echo of the input"
MAIN_KINDS = ("forces", "displacements", "reactions", "stresses")
_DIMENSIONS = {
    "forces": units.FORCE,
    "displacements": units.LENGTH,
    "reactions": units.FORCE,
    "stresses": units.STRESS,
    "strains": units.NUMBER,
    "elongations": units.LENGTH,
    "nodal forces": units.FORCE,
    "end_forces": units.FORCE,
}
_THOUSANDS = (1, 1e3, 1e-3, 1e6, 1e-6)
_METRIC = (*_THOUSANDS, 1e9, 1e-9, 1e2, 1e-2, 1e4, 1e-4)


class Quantity(NamedTuple):
    kind: str
    noun: str  # what a row is for: node or member
    table: Floats
    dimension: units.Dimension | None = None  # None where units are not followed
    components: tuple[str, ...] = ()  # the names of the columns, where they are a node's or a result's
    step: str = ""  # what it is called, where it is no result
    is_vector: bool = False  # a member's columns are printed together, and are not other ways to give one thing
    scales: tuple[float, ...] = (1,)  # at which a step may be printed with no unit
    zero: float = 0

    @property
    def is_unordered(self) -> bool:
        """Whether its values may be printed in any order: it is a step that owes nothing to the members' results."""
        return bool(self.step) and self.kind != "deformed shape" and (not self.is_vector or self.kind == "spans")


def results(comparison: Comparison, case: CaseComparison) -> Iterator[Quantity]:
    model = case.model
    for kind, dimension in _DIMENSIONS.items():
        found = answers(comparison, case, kind, turning=False)
        if found is None:
            continue
        table = found.table
        if turning := answers(comparison, case, kind, turning=True):
            table = np.where(np.isin(found.components, TURNING), turning.table, table)
        is_vector = kind == "end_forces"
        zero = 1e-8 * found.scale.size
        quantity = Quantity(kind, found.noun, table, dimension, found.components, is_vector=is_vector, zero=zero)
        yield quantity
        if kind in ("strains", "elongations") and case.case.imposed:  # many programs print the total
            total = table[:, 0] + model.free_stretch(case.case) / (model.lengths if kind == "strains" else 1)
            yield quantity._replace(table=np.column_stack([total, np.abs(total)]))
        if kind == "forces":
            yield Quantity("senses", "member", np.sign(table[:, :1]), components=("",))


def steps(case: CaseComparison) -> Iterator[Quantity]:
    yield from _given(case)
    yield from _from_geometry(case)
    yield from _from_results(case)


def _at_nodes(kind: str, values: Floats, case: CaseComparison, dimension: units.Dimension, text: str) -> Quantity:
    table = np.zeros((len(values), len(NODE_COMPONENTS)))
    table[:, [NODE_COMPONENTS.index(axis) for axis in case.model.axes[: values.shape[1]]]] = values
    table[:, NODE_COMPONENTS.index("size")] = np.linalg.norm(values[:, : case.model.dim], axis=1) * (kind == "loads")
    return Quantity(kind, "node", table, dimension, NODE_COMPONENTS, text)


def _given(case: CaseComparison) -> Iterator[Quantity]:
    model = case.model
    loading = case.case
    members = model.members
    yield _at_nodes("loads", loading.loads, case, units.FORCE, INPUT)
    yield _at_nodes("loads reversed", -loading.loads, case, units.FORCE, INPUT)  # as in an augmented matrix
    yield _at_nodes("coordinates", model.coords, case, units.LENGTH, INPUT)
    on_members = np.column_stack([loading.distributed, loading.dT, loading.misfit])
    yield Quantity("member loads", "member", on_members, units.PER_LENGTH, step=INPUT)
    yield Quantity("settlements", "support", loading.settlement[:, None], units.LENGTH, step=INPUT)
    yield Quantity("directions", "support", model.supports.direction, units.NUMBER, step=INPUT)
    for dimension, properties in (
        (units.STRESS, (members.E, members.fy)),
        (units.AREA, (members.A,)),
        (units.FORCE, (members.EA,)),
        (units.INERTIA, (members.I,)),
        (units.RIGIDITY, (members.EI, members.alpha)),
    ):
        yield Quantity("properties", "member", np.column_stack(properties), dimension, step=INPUT, scales=_METRIC)


def _from_geometry(case: CaseComparison) -> Iterator[Quantity]:
    model = case.model
    cosines = model.spans / model.lengths[:, None]
    products = (cosines[:, :, None] * cosines[:, None, :]).reshape(len(cosines), -1)
    yield Quantity("lengths", "member", model.lengths[:, None], units.LENGTH, step="the members' lengths")
    yield Quantity("spans", "member", model.spans, units.LENGTH, step="the members' lengths", is_vector=True)
    with_ones = np.column_stack([cosines, products, np.ones(len(cosines))])
    yield Quantity("cosines", "member", with_ones, units.NUMBER, step="direction cosines")
    angles = np.arccos(np.clip(cosines, -1, 1))
    turned = np.hstack([angles, math.pi - angles, math.pi + angles, 2 * math.pi - angles])
    yield Quantity("angles", "member", np.hstack([turned, np.degrees(turned)]), units.ANGLE, step="angles")
    for rigidity in (np.where(np.isinf(model.EA), np.nan, model.EA), 1):
        stiffness = (rigidity / model.lengths)[:, None]
        at_nodes = np.zeros((len(model.coords), products.shape[1]))
        np.add.at(at_nodes, model.members.ends, (stiffness * products)[:, None])
        yield Quantity(
            "stiffnesses", "member", stiffness * with_ones, units.PER_LENGTH, step="stiffnesses", scales=_THOUSANDS
        )
        yield Quantity(
            "stiffnesses at nodes", "matrix", at_nodes, units.PER_LENGTH, step="stiffnesses", scales=_THOUSANDS
        )


def _from_results(case: CaseComparison) -> Iterator[Quantity]:
    """Results, shared out among the members. Each of these must be in its own place, and with its sign."""
    assert case.fea is not None
    model = case.model
    cosines = model.spans / model.lengths[:, None]
    pull = case.scales.force.clean(case.fea.forces)[:, None] * cosines

    def of_members(kind: str, table: Floats, dimension: units.Dimension, text: str) -> Quantity:
        return Quantity(kind, "member", table, dimension, step=text, is_vector=True)

    for sign in (1, -1):
        yield of_members("components", sign * pull, units.FORCE, "the components of members' forces")
    yield of_members("forces at ends", np.hstack([-pull, pull]), units.FORCE, "the forces at members' ends")
    if case.fea.displacements is None:
        return
    moves = case.scales.displacement.clean(case.fea.displacements[:, : model.dim])
    at_ends = moves[model.members.ends]
    along = (at_ends * cosines[:, None]).sum(axis=2)
    text = "the movements of members' ends"
    yield of_members("movements at ends", at_ends.reshape(len(cosines), -1), units.LENGTH, text)
    yield of_members("movements along", along, units.LENGTH, text)
    if model.dim == 2:
        across = (at_ends * (cosines[:, ::-1] * (-1, 1))[:, None]).sum(axis=2)
        yield of_members("movements along", np.stack([along, across], axis=2).reshape(-1, 4), units.LENGTH, text)
    yield _at_nodes("deformed shape", model.coords + moves, case, units.LENGTH, "the deformed shape")
