"""Runs from the layouts that the user gives, and the layout to suggest for what is not placed."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, cycle

from ...formats.reading.log import Log
from ...model import END_FORCES
from ...text.words import counted, quoted
from ..answers import NODE_COMPONENTS
from ..choices import COLUMNS, IDS, SKIPPED, Column, GivenLayout
from ..entries import Key, ranges
from ..readers.numbers import Number
from ..readers.runs import Run
from ..readers.words import Words

Row = list[Number]
_NAMES = {key: name for name, key in COLUMNS.items()}
_OF_NODES = ("displacements", "reactions", "nodal forces")


def runs_in(layout: GivenLayout, rows: list[Row], log: Log) -> Iterator[Run]:
    """`rows` are the records on its lines. Each number gets its column's words, in place of the file's."""
    if not rows:
        log.fail(0, f"the lines of the layout {quoted(layout.text)} hold no numbers; see their numbers with --show")
    by_kind: dict[tuple[str, int], list[Row]] = defaultdict(list)
    for row in _in_columns(layout, rows, log):
        ids = tuple(number.as_id for column, number in row if column.name in IDS)
        noun = "dof" if any(column.name == "dof" for column in layout.columns) else "node"
        of_row: dict[tuple[str, int], Row] = defaultdict(list)
        for column, number in row:
            if column.name in COLUMNS:
                copy = sum(other.name == column.name for other, _ in row[: row.index((column, number))])
                _describe(number, column, ids, noun)
                of_row[COLUMNS[column.name][0], copy].append(number)
        for kind, numbers in of_row.items():
            by_kind[kind].append(numbers)
    for table in by_kind.values():
        yield Run([number for row in table for number in sorted(row, key=_axis_order)], width=len(table[0]))


def _axis_order(number: Number) -> int:
    return ["", *NODE_COMPONENTS, *END_FORCES].index(number.axis)


def _in_columns(layout: GivenLayout, rows: list[Row], log: Log) -> Iterator[list[tuple[Column, Number]]]:
    """An id that is part of a label, as in "Member 3:", is no number of its row. With no ids, rows may run on."""
    columns = layout.columns
    without_ids = [column for column in columns if column.name not in IDS]
    numbers = list(chain(*rows))
    if len(without_ids) == len(columns) and len(numbers) % len(columns) == 0:
        paired = list(zip(cycle(columns), numbers))
        yield from (paired[start : start + len(columns)] for start in range(0, len(paired), len(columns)))
        return
    for row in rows:
        if len(row) == len(columns):
            yield list(zip(columns, row, strict=True))
        elif len(row) == len(without_ids) and (row[0].ids or row[0].subject):
            yield list(zip(without_ids, row, strict=True))
        else:
            has = f"this line has {counted(len(row), 'number')}, but the layout {quoted(layout.text)}"
            log.fail(row[0].line, f"{has} has {counted(len(columns), 'column')}; name each, with - for one to skip")


def _describe(number: Number, column: Column, ids: tuple[str, ...], noun: str) -> None:
    kind, axis = COLUMNS[column.name]
    number.own = Words(frozenset({kind}), axis=axis, units=number.own.units, scale=number.own.scale)
    number.around = Words(units=number.around.units, scale=number.around.scale, sign=number.around.sign)
    if column.factor:
        number.value *= column.factor
        number.step *= abs(column.factor)
        number.own = number.own._replace(units=(), scale=0)
        number.around = Words()
    if kind not in _OF_NODES:
        number.own = number.own._replace(noun="member")
    elif ids:
        number.own = number.own._replace(noun=noun)
    number.ids = ids or number.ids
    number.could_be_id = False
    number.alone = True


def suggested(numbers: Row, rows: dict[int, Row], keys: dict[Number, Key], factor: float) -> str:
    """A layout for the lines of some numbers, which are results times `factor`, where each line has one form.

    `rows` are the numbers of each line, and `keys` what each number is, or is guessed to be.
    """
    if not all(number in keys and number.line in rows for number in numbers):
        return ""
    own = set(numbers)
    lines = dict.fromkeys(number.line for number in numbers)
    scaled = f"*{1 / factor:g}"
    kind = keys[numbers[0]][0]
    if all(own.issuperset(rows[line]) for line in lines) and not any(number.axis for number in numbers):
        forms = {_NAMES.get((kind, ""), SKIPPED) + scaled}
    else:
        forms = {" ".join(_name(n, rows[line], keys) + scaled * (n in own) for n in rows[line]) for line in lines}
    if len(forms) > 1 or SKIPPED + scaled in forms:
        return ""
    return f'--layout "{",".join(ranges(lines))}: {forms.pop()}"'


def _name(number: Number, row: Row, keys: dict[Number, Key]) -> str:
    if number in keys:
        return _NAMES.get(keys[number], SKIPPED)
    return "id" if number is row[0] and number.could_be_id else SKIPPED
