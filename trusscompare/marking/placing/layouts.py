"""The layouts that a run's ids, labels and shape allow for a quantity. No value of ours is looked at."""

import math

import numpy as np

from ...model import END_FORCES
from ..answers import NODE_COMPONENTS
from ..readers.runs import Run
from .id_columns import id_columns, only_counts
from .ids import Ids
from .orders import FREE_FIRST, SIZE, Layout, Orders
from .quantities import Quantity


class Layouts:
    def __init__(self, orders: Orders, ids: Ids) -> None:
        self.orders = orders
        self.ids = ids

    def of(self, run: Run, quantity: Quantity) -> list[Layout]:
        """By ids where there are any. Position serves too where they only count the rows, or never change."""
        of_nodes = quantity.noun == "node"
        if quantity.noun not in ("node", "member") or (of_nodes and _goes_member_by_member(run)):
            return []
        layouts = self._by_ids(run, quantity)
        if not (layouts and self._ids_bind(run, of_nodes)):
            by_position = self.orders.of(quantity, len(run.numbers))
            by_position = [layout for layout in by_position if self._suits(run, layout, of_nodes)]
            if quantity.kind in ("reactions", "nodal forces") and any(not each.is_one_axis for each in by_position):
                layouts = [each for each in layouts if each.whole]  # Ry2 is the second support's, not node 2's zero
            layouts += by_position
        if of_nodes or quantity.step:
            return layouts
        return [found for layout in layouts if (found := _as_labelled(run, layout, quantity))]

    def _by_ids(self, run: Run, quantity: Quantity) -> list[Layout]:
        noun = run.own.noun
        if quantity.noun == "node":
            return [] if noun == "member" else self.ids.of_nodes(run, quantity.kind)
        if noun in ("node", "dof") and quantity.kind != "forces":  # "the force between nodes 1 and 2" is a member's
            return []
        layouts = self.ids.of_members(run, quantity)
        return [each for each in layouts if run.width in (1, each.width) and _has_pairs_for(run, each)]

    def _ids_bind(self, run: Run, of_nodes: bool) -> bool:
        model = self.orders.model
        varying = [column for column in id_columns(run) if len(set(column)) > 1]
        first = run.numbers[0]
        if not of_nodes:
            has_own_id = bool(varying or (run.own.noun == "member" and first.ids))
            return has_own_id and len(run.numbers) <= len(model.lengths)
        if not varying and not first.ids and len(run.numbers) > model.width:
            return False  # too many for one node, so the ids above are a prompt's, or a legend such as [u1, v1, u2, v2]
        if model.node_ids[0].isdigit() and any(map(str.isalpha, first.ids)):
            return False  # A and B may be the supports, and not the first two nodes
        if run.own.noun == "node" or (varying and run.words.noun == "node" and first.alone):
            return True
        return bool(varying) and not only_counts(varying[0])

    def _suits(self, run: Run, layout: Layout, of_nodes: bool) -> bool:
        """Whether a layout has the run's shape, and goes against none of its labels."""
        if run.width not in (1, layout.width) or not _has_pairs_for(run, layout):
            return False
        if layout.reactions is not None:  # ids could only count the unknowns
            return not any(number.axis not in ("", "x") for number in run.numbers) and all(
                only_counts(column) or len(set(column)) == 1 for column in id_columns(run)
            )
        return not of_nodes or _has_stated_axes(run, layout)


def _as_labelled(run: Run, layout: Layout, quantity: Quantity) -> Layout | None:
    """A member's result, with the component that only the label gives. Fx is not the member's force."""
    axes = [number.axis for number in run.numbers]
    if quantity.kind == "end_forces":
        stated = [END_FORCES.index(axis) if axis in END_FORCES else -1 for axis in axes]
        if layout.width == 1:
            return layout if layout.columns.tolist() == stated else None
        return layout._replace(columns=np.array(stated)) if min(stated) >= 0 else layout
    if set(axes) == {"size"} and min(run.values) >= 0 and layout.signs is None and layout.reactions is None:
        return layout._replace(columns=np.where(layout.columns < 0, -1, quantity.table.shape[1] - 1))
    return layout


def _goes_member_by_member(run: Run) -> bool:
    """Whether its ids are those of members. One member that is named above it may be over and done with."""
    if run.words.noun != "member" or run.own.kinds == {"reactions"}:
        return False
    if all(
        number.own.axis and len(number.ids) == 1 and not (number.subject or number.own.noun) for number in run.numbers
    ):
        return False  # u1 and v1 are of node 1, whatever the heading says
    subjects = {number.subject for number in run.numbers}
    if subjects == {()} or run.own.noun == "member":
        return all(number.ids for number in run.numbers)
    return len(subjects) > 1


def _has_pairs_for(run: Run, layout: Layout) -> bool:
    """Where the layout has both ends of each member, most rows must give one size at both."""
    if layout.signs is None:
        return True
    if any(number.axis == "size" for number in run.numbers):
        return False
    if len({(number.own.kinds, number.own.hint) for number in run.numbers if number.alone}) > 1:
        return False  # as a stress and a force are, where the area is 1
    pairs = zip(run.values[:: layout.width], run.values[layout.width // 2 :: layout.width], strict=True)
    alike = [math.isclose(abs(first), abs(second), rel_tol=1e-2) for first, second in pairs if first or second]
    return 2 * sum(alike) >= max(1, len(alike))


def _has_stated_axes(run: Run, layout: Layout) -> bool:
    stated = [number.axis for number in run.numbers]
    if len(set(stated)) > 1:
        pairs = zip(stated, layout.columns.tolist(), strict=True)
        agree = all(axis == NODE_COMPONENTS[column] for axis, column in pairs if axis and column >= 0)
        return agree and layout.text != FREE_FIRST
    if layout.width != 1:  # a vector may well be called x
        return True
    if stated[0]:
        return stated[0] == NODE_COMPONENTS[layout.columns[0]]
    return not run.in_table or layout.columns[0] == SIZE  # a column of a table is not one axis by itself
