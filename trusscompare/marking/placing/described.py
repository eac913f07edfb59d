"""The places that a lone number may have, where words describe it: "the greatest stress", "at the loaded joint"."""

from collections.abc import Iterator

import numpy as np

from ...model import Bools, Floats, Model
from ..readers.numbers import Number
from ..readers.runs import Run
from ..readers.words import Words
from .key import Key, Shelf
from .layouts import Layouts
from .orders import SIZE, Layout
from .quantities import Quantity

_TIE = 1e-3  # of the largest value


def extremes(run: Run, quantity: Quantity, layouts: Layouts, in_pairs: bool) -> Iterator[Layout]:
    """`in_pairs` tells that the file gives least values too, so that its greatest may be the most positive."""
    words = run.words
    table = quantity.table
    is_of_another_noun = {run.own.noun, quantity.noun} == {"node", "member"}
    if quantity.is_vector or quantity.kind == "senses" or is_of_another_noun or (words.other and not run.sizes):
        return
    for columns in _columns(words, quantity, layouts):
        if words.summary == "total":
            yield from (_at(f"the sum of the {quantity.kind}", len(table), column) for column in columns)
            continue
        chosen = _extreme(np.nan_to_num(table[:, columns]), words.summary, run.numbers[0].sense, in_pairs)
        chosen &= _named_rows(run, quantity, layouts)[:, None]
        text = f"the {words.summary} " + {0: "value", 1: "tension", -1: "compression"}[run.numbers[0].sense]
        yield from (_at(text, row, columns[k]) for row, k in np.argwhere(chosen)[:8].tolist())


def _columns(words: Words, quantity: Quantity, layouts: Layouts) -> list[list[int]]:
    """Each set of columns over which an extreme may have been sought."""
    if words.axis in (*layouts.orders.model.axes, "size") and words.axis in quantity.components:
        return [[quantity.components.index(words.axis)]]
    if quantity.noun == "member":
        return [[0, 1]] if words.summary == "total" else [[0]]
    axes = layouts.orders.columns
    if (words.kinds or words.hint == "d") and words.summary != "total":
        return [axes[: layouts.orders.model.dim], [SIZE]]
    return [[column] for column in (*axes, SIZE)]


def _extreme(values: Floats, summary: str, sense: int, in_pairs: bool) -> Bools:
    sign = 1 if summary == "greatest" else -1
    sizes = np.abs(values)
    if sense:
        measures = [np.where(sense * values > 0, sign * sizes, -np.inf)]
    elif summary == "least":
        measures = [-values, -sizes, np.where(sizes > 0, -sizes, -np.inf)]
    else:
        measures = [sizes, values] if in_pairs else [sizes]
    ties = [np.isfinite(measure) & (measure >= measure.max() - _TIE * sizes.max()) for measure in measures]
    return np.asarray(np.any(ties, axis=0))


def _named_rows(run: Run, quantity: Quantity, layouts: Layouts) -> Bools:
    """Those that the ids on its own line name, or all. The 2 of U2 names no node."""
    number = run.numbers[0]
    if not number.ids or not (run.words.noun or not number.ids[0].isdigit()):
        return np.ones(len(quantity.table), bool)
    readings = layouts.ids.members(run) if quantity.noun == "member" else layouts.ids.nodes(run)
    return np.isin(np.arange(len(quantity.table)), [rows[0] for _, rows in readings])


def without_ids(number: Number, words: Words, shelf: Shelf, key: Key, layouts: Layouts) -> Iterator[Layout]:
    """A displacement at a node that is described, or a reaction that only one support has."""
    quantity = shelf.quantity
    orders = layouts.orders
    if number.ids or quantity.kind not in words.kinds & {"displacements", "reactions"}:
        return
    stated = [quantity.components.index(words.axis)] if words.axis in (*key.model.axes, "size") else []
    if quantity.kind == "reactions":
        held = [(node, column) for node, column in orders.held.tolist() if column in (stated or orders.columns)]
        if len({abs(quantity.table[place]).round(9) for place in held}) == 1:
            yield _at("at the only support that it can be", *held[0])
        return
    loaded = np.abs(key.by_kind["loads"].quantity.table).sum(axis=1) > 0
    for node in np.flatnonzero(_described(words.where, key.model, loaded)).tolist():
        largest = int(np.abs(quantity.table[node, : key.model.dim]).argmax())
        for column in stated or (largest, SIZE):
            if quantity.table[node, column]:
                yield _at(f"taken to be at node {key.model.node_ids[node]}", node, column)


def _described(where: str, model: Model, loaded: Bools) -> Bools:
    """With no description, a displacement is taken to be under a load."""
    x = model.coords[:, 0]
    supports = model.coords[model.supported]
    if where == "tip":
        measure = np.linalg.norm(model.coords - supports.mean(axis=0), axis=1)
    elif where == "middle":
        measure = -np.abs(x - (x.min() + x.max()) / 2)
    elif where == "top":
        measure = model.coords[:, -1]
    elif where in ("left", "right"):
        measure = x if where == "right" else -x
    else:
        return loaded
    return measure >= measure.max() - 1e-6 * model.size


def _at(text: str, row: int, column: int) -> Layout:
    return Layout(text, np.array([row]), np.array([column]), whole=False, is_described=True)
