"""The cells of one section, as they were typed."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ...model import Bools, Ints
from ..reading import limits
from ..reading.log import Log
from ..reading.numbers import is_number
from .cell_boundaries import BLANK
from .expression import Expression, parse_text
from .grid import Grid
from .schema import COLUMNS
from .shapes import shape_in_cell

LONG = 200  # rows
Cell = str | Expression | float  # a float is in the model's units already


@dataclass
class Block:
    """Rows that follow each other, and have the same columns."""

    first: int  # among the section's rows
    names: list[str]
    units: list[str]
    header: int  # the place of the row that names the columns, or 0 where they are the usual ones
    rows: Grid

    def cells(self, name: str) -> list[str]:
        k = self.names.index(name)
        cells = self.rows.column(k)
        text = self.rows.joined(k)
        dashless = text.isascii() and ("-" not in text or "-" not in cells)
        if dashless:
            return cells
        return ["" if cell in BLANK else cell for cell in cells]


@dataclass
class Cells:
    """Rows in columns are kept in blocks. What a row in words says is kept apart, by column and row."""

    name: str
    log: Log
    places: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    said: dict[str, dict[int, Cell]] = field(default_factory=dict)
    made_up: bool = False  # the nodes of a spring network, whose coordinates mean nothing

    def __len__(self) -> int:
        return len(self.places)

    def extend(self, names: list[str], units: list[str], header: int, cells: list[str], places: list[int]) -> None:
        """With whole rows, end to end."""
        last = self.blocks[-1] if self.blocks else None
        continues = last and (last.names, last.units, last.header) == (names, units, header)
        if not (last and continues and last.first + len(last.rows) == len(self)):
            self.blocks.append(Block(len(self), names, units, header, Grid(len(names))))
        self.blocks[-1].rows.extend(cells)
        self.places += places

    def add(self, place: int, cells: Mapping[str, Cell]) -> None:
        for name, cell in cells.items():
            self.said.setdefault(name, {})[len(self)] = cell
        self.places.append(place)

    def has(self, name: str) -> bool:
        return name in self.said or any(name in block.names for block in self.blocks)

    def text(self, name: str) -> list[str]:
        """A column, with nothing where a row gives no such cell."""
        blocks = [block for block in self.blocks if name in block.names]
        if len(blocks) == 1 and len(blocks[0].rows) == len(self) and name not in self.said:
            return blocks[0].cells(name)
        cells = [""] * len(self)
        for block in blocks:
            cells[block.first : block.first + len(block.rows)] = block.cells(name)
        for row, cell in self.said.get(name, {}).items():
            if isinstance(cell, Expression):
                cells[row] = cell.text
            else:
                cells[row] = str(cell)
        return cells

    def whole_numbers(self, name: str) -> Ints | None:
        """A long column of them, at the speed of C."""
        if len(self) <= LONG or len(self.blocks) != 1 or name not in self.blocks[0].names or name in self.said:
            return None
        return self.blocks[0].rows.whole_numbers(self.blocks[0].names.index(name))

    def given(self, name: str) -> Bools:
        if not self.has(name):
            return np.zeros(len(self), bool)
        cells = self.text(name)
        if all(cells):
            return np.ones(len(cells), bool)
        return np.array(list(map(bool, cells)), bool)

    def place_of(self, block: Block, name: str, row: int) -> int:
        """In a workbook it names the cell."""
        place = self.places[block.first + row]
        if not block.header:
            return place
        return self.log.cell(place, block.names.index(name))

    def cell_places(self, name: str) -> list[int]:
        if not self.log.has_sheets:
            return self.places
        places = list(self.places)
        for block in (block for block in self.blocks if name in block.names):
            for row in range(len(block.rows)):
                places[block.first + row] = self.place_of(block, name, row)
        return places

    def numeric_columns(self) -> Iterator[tuple[Block, int]]:
        for block in self.blocks:
            yield from ((block, k) for k, name in enumerate(block.names) if COLUMNS[self.name].get(name))

    def expressions(self, parameters: Collection[str]) -> Iterator[Expression]:
        """Every value that may be more than a bare number, row by row."""
        for block in self.blocks:
            numeric = [k for k, name in enumerate(block.names) if COLUMNS[self.name].get(name)]
            worked = [k for k in numeric if block.rows.joined(k).encode().translate(None, b"0123456789.+-\0")]
            if worked:
                for row in block.rows:
                    for k in worked:
                        if row[k] and not (is_number(row[k]) and "d" not in row[k].lower()):
                            yield parse_text(row[k], parameters, COLUMNS[self.name][block.names[k]])
            if "section" in block.names:
                yield from (shape_in_cell(cell, parameters) for cell in dict.fromkeys(block.cells("section")))
        for column in self.said.values():
            yield from (cell for cell in column.values() if isinstance(cell, Expression))

    def refuse(self, rows: Bools, message: str) -> None:
        for row in np.flatnonzero(rows)[: limits.ERRORS + 1]:
            self.log.error(self.places[row], message)
