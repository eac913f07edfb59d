"""Layouts that come from the ids printed with a run. They outrank position: right numbers on wrong members fail."""

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from string import ascii_uppercase

import numpy as np

from ...model import Ints
from ...text.ids import splits
from ..answers import NODE_COMPONENTS
from ..readers.runs import Run
from .id_columns import Column, id_columns, id_pairs
from .orders import SIZE, Layout, Orders, of_members
from .quantities import Quantity

Naming = dict[str, int]  # the row of each id that may be printed
Rows = tuple[Column, Ints]  # ids as printed, and their rows. That of an unknown id is -1

# The share of a column's ids that must be known.
_ALL = 1.0
_MOST = 0.5
_NONE = -1.0


class Ids:
    def __init__(self, orders: Orders, counts_from_zero: bool) -> None:
        """`counts_from_zero` tells that the file has an id of 0 somewhere."""
        model = orders.model
        firsts = (1, 0) if counts_from_zero else (1,)
        self._orders = orders
        self._members = _namings(model.member_ids, firsts)
        self._nodes = _namings(model.node_ids, firsts)
        if all(map(str.isdigit, model.node_ids)):
            self._nodes.append(dict(zip(ascii_uppercase, range(len(model.node_ids)), strict=False)))
        self._freedoms = [
            (_counted(len(freedoms), first), freedoms)
            for freedoms in (orders.freedoms, np.vstack([orders.free, orders.held]))
            for first in firsts
        ]
        self.members = lru_cache(8)(self._member_rows)

    def _member_rows(self, run: Run) -> list[Rows]:
        """Each reading of the likeliest ids. A member's two nodes outrank its number."""
        for first, second in id_pairs(run):
            ends = list(zip(first, second, strict=True))
            readings = [[self._between(naming, *pair) for pair in ends] for naming in self._nodes]
            if found := [(first, np.array(rows)) for rows in readings if min(rows) >= 0 and _tells_apart(rows, ends)]:
                return found
        if len({len(number.ids) for number in run.numbers if number.alone}) > 1 and run.width == 1 and not run.in_table:
            return []  # some are named in one way, and some in another
        columns = id_columns(run)
        is_plainly_of_members = run.words.noun == "member" and all(number.ids for number in run.numbers)
        for share in (_ALL, _MOST, _NONE) if is_plainly_of_members else (_ALL, _MOST):
            for column in sorted(columns, key=_unlikeliness):
                if found := [_rows(column, naming) for naming in self._members if _knows(naming, column, share)]:
                    return [(names, self._with_their_ends(run, rows)) for names, rows in found]
                if self._joining(column[0]) >= 0 and min(rows := list(map(self._joining, column))) >= 0:
                    return [(column, np.array(rows))]
        return []

    def _with_their_ends(self, run: Run, rows: Ints) -> Ints:
        """Where most rows give their member's nodes, one that gives others is of no member of ours."""
        for first, second in id_pairs(run):
            agree = rows == [self._between(self._nodes[0], *pair) for pair in zip(first, second, strict=True)]
            if agree.sum() >= max(3, 0.7 * len(rows)):
                return np.where(agree, rows, -1)
        return rows

    def _between(self, naming: Naming, first: str, second: str) -> int:
        return self._orders.between.get(frozenset((naming.get(first, -1), naming.get(second, -1))), -1)

    def _joining(self, name: str) -> int:
        """The member that AB or 12 stands for."""
        members = (self._between(naming, *ends) for naming in self._nodes for ends in splits(name, naming))
        return next((member for member in members if member >= 0), -1)

    def of_members(self, run: Run, quantity: Quantity) -> Iterator[Layout]:
        for names, rows in self.members(run):
            members = rows[np.r_[True, rows[1:] != rows[:-1]]]
            whole = len(set(members.tolist()) - {-1}) == len(quantity.table)
            layouts = list(of_members(quantity, members, "by member"))
            are_alike = len({(number.alone, len(number.ids)) for number in run.numbers}) == 1
            if len(members) < len(rows) and are_alike and run.numbers[0].alone:  # some are given twice
                layouts += of_members(quantity, rows, "by member")
            for layout in layouts:
                if np.array_equal(layout.rows, rows):
                    yield layout._replace(whole=whole, names=names)

    def nodes(self, run: Run) -> list[Rows]:
        columns = id_columns(run)
        return [_rows(column, naming) for column in columns for naming in self._nodes if _knows(naming, column, _ALL)]

    def of_nodes(self, run: Run, kind: str) -> list[Layout]:
        columns = id_columns(run)
        could_be_freedoms = run.words.noun != "node" or len(run.numbers) > len(self._orders.model.coords)
        for share in (_ALL, _MOST):
            for k, column in enumerate(columns):
                layouts: list[Layout] = []
                for naming in self._nodes:
                    if _knows(naming, column, share):
                        layouts += self._by_node(run, kind, _rows(column, naming), columns[k + 1 :])
                if could_be_freedoms:
                    layouts += self._by_freedom(run, kind, column, share)
                if layouts:
                    return self._likeliest(layouts, kind)
        return []

    def _likeliest(self, layouts: list[Layout], kind: str) -> list[Layout]:
        """So that a wrong zero cannot pass as the reaction where there is no support, by another way of counting."""
        if whole := [layout for layout in layouts if layout.whole]:
            return whole
        if kind != "reactions":
            return layouts
        return [layout for layout in layouts if np.isin(layout.rows, self._orders.held[:, 0]).all()] or layouts

    def _by_node(self, run: Run, kind: str, nodes: Rows, following: list[Column]) -> Iterator[Layout]:
        names, rows = nodes
        for columns in self._stated_axes(run, names, following) or self._axes_by_position(run, kind, nodes):
            real = [(name, column) for name, column in zip(names, columns, strict=True) if column >= 0]
            if len(set(real)) == len(real):
                yield self._layout("by node", kind, names, np.column_stack([rows, columns]))

    def _stated_axes(self, run: Run, names: Column, following: list[Column]) -> list[list[int]]:
        """The axis of each number, as its label says, or as a column of 1 and 2 does."""
        axes = self._orders.columns
        known = {NODE_COMPONENTS[column]: column for column in (*axes, SIZE)}
        stated = [number.axis for number in run.numbers]
        has_several_a_node = len(list(groupby(names))) < len(names)
        if all(stated) and (len(set(stated)) > 1 or not has_several_a_node):
            return [[known.get(axis, -1) for axis in stated]]
        if run.width > 1 or not has_several_a_node:
            return []
        namings = (_counted(len(axes), 1), _counted(len(axes), 0))
        varying = [column for column in following if len(set(column)) > 1]
        return [
            [axes[naming[name]] for name in column]
            for column in varying
            for naming in namings
            if _knows(naming, column, _ALL)
        ]

    def _axes_by_position(self, run: Run, kind: str, nodes: Rows) -> Iterator[list[int]]:
        """Each node has all its components, just its free or its held ones, or one."""
        orders = self._orders
        counts = [(row, len(list(same))) for (_, row), same in groupby(zip(nodes[0], nodes[1].tolist(), strict=True))]
        for axes in orders.axes:
            if all(count == len(axes) for _, count in counts):
                yield axes * len(counts)
        axes_at = orders.free_at if kind == "displacements" else orders.held_at
        if all(count == len(axes_at.get(row, ())) for row, count in counts):
            yield [column for row, _ in counts for column in axes_at[row]]
        if len(counts) == len(run.numbers):
            if not run.in_table:
                yield from ([column] * len(counts) for column in orders.columns)
            yield [SIZE] * len(counts)

    def _by_freedom(self, run: Run, kind: str, column: Column, share: float) -> Iterator[Layout]:
        has_axes = any(number.axis not in ("", "x") for number in run.numbers)  # a vector may well be called x
        if has_axes or len(set(column)) < len(column):
            return
        for naming, freedoms in self._freedoms:
            if _knows(naming, column, share):
                _, counted = _rows(column, naming)
                found = np.where(counted[:, None] < 0, (-1, 0), freedoms[counted])
                yield self._layout("by degree of freedom", kind, column, found)

    def _layout(self, text: str, kind: str, names: Column, freedoms: Ints) -> Layout:
        needed = self._orders.free if kind == "displacements" else self._orders.held
        code = (len(NODE_COMPONENTS) + 1, 1)  # a number for each pair of a node and a column
        whole = len(freedoms) >= len(needed) and bool(np.isin(needed @ code, freedoms @ code).all())
        return Layout(text, freedoms[:, 0], freedoms[:, 1], whole=whole, names=names)


def _namings(ids: Sequence[str], firsts: tuple[int, ...]) -> list[Naming]:
    """By the model's own ids, or by counting."""
    own = {name: row for row, name in enumerate(ids)}
    return [own, *(counting for first in firsts if (counting := _counted(len(ids), first)) != own)]


def _counted(count: int, first: int) -> Naming:
    return {str(first + row): row for row in range(count)}


def _knows(naming: Container[str], column: Column, share: float) -> bool:
    """Whether all the ids are known, or else more than a share of them."""
    known = sum(name in naming for name in column)
    return known == len(column) or known > share * len(column)


def _rows(column: Column, naming: Naming) -> Rows:
    return column, np.array([naming.get(name, -1) for name in column])


def _unlikeliness(column: Column) -> tuple[bool, bool]:
    """Ids that change from row to row come first, and of those, names before what may be only a count."""
    return len(set(column)) == 1 < len(column), column[0].isdigit()


def _tells_apart(members: list[int], ends: list[tuple[str, str]]) -> bool:
    """Whether different pairs of ids give different members, as a member's two ends do."""
    return len(set(members)) == len(set(ends))
