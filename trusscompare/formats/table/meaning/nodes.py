"""A joint in words: `A (0, 3) m`, or `joint A at x = 0, y = 3`."""

from ...document.section import Cell, Cells
from ..phrases.clause import Clause, refuse


def declare_nodes(clause: Clause, nodes: Cells) -> None:
    names = clause.of("name")
    values = clause.of("value")
    axes = [part.label or axis for part, axis in zip(values, "xyz", strict=False)]
    is_whole = len(names) + len(values) == len(clause.parts) and 0 < len(values) == len(set(axes))
    if len(names) != 1 or names[0].second or not is_whole:
        example = " ".join([clause.parts[0].typed, *([part.typed for part in values[:2]] or ["0", "3"])])
        refuse("a joint's row has its name and then its coordinates, and this has something else", example)
    cells: dict[str, Cell] = {axis: part.value for axis, part in zip(axes, values, strict=True) if part.value}
    nodes.add(clause.place, {"id": names[0].text, **cells})
