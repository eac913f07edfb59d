"""The cells of a section, as columns of numbers in the model's units."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ...model import Bools, Floats, Ints
from ...text.units import MOMENT, Dimension
from ...text.words import quoted
from ..document.expression import Expression, parse_text
from ..document.schema import COLUMNS
from ..document.section import LONG, Block, Cells
from ..reading import limits
from ..reading.numbers import is_number

if TYPE_CHECKING:
    from .values import Tables

_WITH_FORMS = 2000  # rows, up to which numbers keep their exact forms


@dataclass(kw_only=True)
class Section(Cells):
    """The cells of a section, with their values."""

    tables: "Tables"

    def __post_init__(self) -> None:
        for block in (block for block in self.blocks if "" in block.names):
            for row, cell in enumerate(block.cells("")):
                if cell:
                    place = self.places[block.first + row]
                    self.log.error(place, f"{quoted(cell)} is in a column with no name; name the column")

    def values(self, name: str, moments: Bools | None = None) -> Floats:
        """A column in the model's units, with NaN where not given. `moments` marks the rows where k is rotational."""
        dimension = COLUMNS[self.name][name]
        assert dimension is not None
        values = np.full(len(self), np.nan)
        if moments is None:
            turning = np.zeros(len(self), bool)
        else:
            turning = moments
        for block in (block for block in self.blocks if name in block.names):
            own = slice(block.first, block.first + len(block.rows))
            for rows, kind in ((~turning[own], dimension), (turning[own], MOMENT)):
                values[own][rows] = self._parse(block, name, np.flatnonzero(rows), kind)
        for row, cell in self.said.get(name, {}).items():
            if isinstance(cell, Expression):
                cell = self.tables.logged(cell, name, MOMENT if turning[row] else dimension, self.places[row])
            values[row] = cell
        return values

    def _parse(self, block: Block, name: str, rows: Ints, dimension: Dimension) -> Floats:
        tables = self.tables
        unit = block.units[block.names.index(name)]
        cells = block.cells(name) if len(rows) else []
        if len(rows) < len(cells):
            cells = [cells[row] for row in rows]
        letters = tables.names & {"d", "D", "e"}  # with these as parameters, 2d+1 and 3e-1 need more thought
        values = None if letters else self._bare_numbers(cells)
        worked = {}
        if values is None:
            values = np.full(len(cells), np.nan)
            for k, cell in enumerate(cells):
                place = self.place_of(block, name, rows[k])
                if is_number(cell) and letters.isdisjoint(cell):
                    values[k] = tables.numbers.value(cell, place, name)
                elif cell:
                    value = replace(parse_text(cell, tables.names, dimension), unit=unit)
                    worked[k] = tables.logged(value, name, dimension, place)
        if not np.isnan(values).all():
            factor = tables.factor(unit, dimension, name, block.header or self.places[block.first])
            if len(sized := np.flatnonzero(np.nan_to_num(values))):
                tables.symbols.see(name, dimension, None, cells[sized[0]], self.place_of(block, name, rows[sized[0]]))
            if len(values) <= _WITH_FORMS and factor != 1:
                for number in values[sized]:
                    tables.forms.note(number * factor, ("*", ("number", float(number)), ("unit", factor)))
            values *= factor
        values[list(worked)] = list(worked.values())
        return values

    def _bare_numbers(self, cells: list[str]) -> Floats | None:
        """A long column at the speed of C, unless it has anything unusual."""
        is_unusual = self.tables.numbers.commas or "".join(cells).encode().translate(None, b"0123456789.eE+-")
        if len(cells) <= LONG or is_unusual:
            return None
        try:
            values = np.fromiter(
                map(float, cells if all(cells) else [cell or "nan" for cell in cells]), float, len(cells)
            )
        except ValueError:
            return None
        if (np.abs(values) > limits.LARGEST).any():
            return None
        return values
