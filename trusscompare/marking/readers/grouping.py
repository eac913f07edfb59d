"""Every way in which the records' numbers could belong together. The runs overlap, and their scores choose."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, combinations, groupby, product

from .numbers import Number
from .records import Record
from .runs import ROUND_OFF, Run
from .words import MEMBERS_NAME, Words, merged

Row = list[Number]
_MOST_COLUMNS = 24
_WIDTHS = (1, 2, 3, 4, 6)  # one value, a node's components, or the forces at a member's ends
_MANY_ROWS = 300  # past which rows of one form are read only as a table
_LONGEST_ROW = 9  # of those with some ids


def runs_of(records: list[Record], longest: int, usual_sizes: set[int]) -> list[Run]:
    """No run but a matrix has more than `longest` numbers. `usual_sizes` are those of vectors of results."""
    found: list[Run] = []
    repeated: dict[Hashable, list[Row]] = defaultdict(list)
    for number, alike in groupby(records, lambda record: record.paragraph):
        paragraph = list(alike)
        found += _doubtful(_in_paragraph(paragraph))
        if rows := _numbered_rows(paragraph):
            repeated[number] = rows
    alike_records = Counter(record.pattern for record in records)
    for record in records:
        if not record.is_bare:
            if alike_records[record.pattern] <= _MANY_ROWS:
                found += _in_line(record.numbers)
            repeated[record.heading, record.pattern].append(record.numbers)
            if _is_of_unnumbered_support(record):
                repeated["reactions"].append(record.numbers)

    arrays = _arrays(records)
    forms = [(first.heading, sum(map(len, rows))) for first, rows in arrays]
    copies = Counter(forms)
    for (first, rows), form in zip(arrays, forms, strict=True):
        numbers = list(chain(*rows))
        if len(rows) in (1, len(numbers)):
            _label_vector(numbers, first)
            found += _pieces(numbers, usual_sizes)
        _label_empty_form(rows)
        for run in _in_array(rows):
            run.is_repeated = copies[form] > 1 and len(run.numbers) == len(numbers)
            found.append(run)
        if len(numbers) <= _LONGEST_ROW:  # an array for each node or member makes a table
            repeated[form].append(numbers)

    tables = [table for rows in repeated.values() for table in _tables(rows)]
    ids = {number for table in tables for number in _in_id_columns(table)}
    found = [run for run in found if not ids.issuperset(run.numbers)]  # only as a whole column could they be results
    for table in tables:
        found += _in_table(table)
    return _distinct(run for run in found if run.numbers and (len(run.numbers) <= longest or run.is_matrix))


def _distinct(runs: Iterable[Run]) -> list[Run]:
    """Each list of numbers once, as plain if it was ever found so."""
    unique: dict[tuple[Number, ...], Run] = {}
    for run in sorted(runs, key=lambda run: not run.is_plain):
        if _is_of_one_kind(run):
            unique.setdefault(tuple(run.numbers), run)
    return list(unique.values())


def _is_of_one_kind(run: Run) -> bool:
    """A run must not join numbers whose labels say that they are different things."""
    labels = {number.own for number in run.numbers}
    kinds = {words.kinds for words in labels if words.kinds}
    hints = {words.hint for words in labels} - {"", "f", "n", "s", MEMBERS_NAME}  # F and S are said of anything
    if hints <= {"u", "v", "d", "q"}:
        hints = set()
    others = {words.other for words in labels}
    cases = {number.case for number in run.numbers}
    return all(len(different) <= 1 for different in (kinds, hints, others, cases))


def _doubtful(runs: Iterable[Run]) -> list[Run]:
    return [replace(run, is_plain=False) for run in runs]


def _is_of_unnumbered_support(record: Record) -> bool:
    """As in "reaction at the left end", whose wording changes from one support to the next."""
    first = record.numbers[0]
    return first.own.kinds == {"reactions"} and not (first.ids or first.own.summary)


def _numbered_rows(paragraph: list[Record]) -> list[Row]:
    """Those of a table whose remarks, such as "zero-force member", change from row to row."""
    rows = [record for record in paragraph if not record.pattern[0] and record.numbers[0].could_be_id]
    if len({record.pattern for record in rows}) < 2 or all(record.is_bare for record in rows):
        return []
    return [record.numbers for record in rows]


def _in_paragraph(records: list[Record]) -> Iterator[Run]:
    """Lines in a row, whatever their labels."""
    if len({record.pattern for record in records}) == 1 and records[0].is_bare:
        return  # an array
    numbers = [number for record in records for number in record.numbers]
    yield Run(numbers)
    yield Run([number for number in numbers if not (number.own.other or number.own.summary)])
    for _, named_alike in groupby(numbers, lambda number: (number.own.kinds, number.own.hint, number.alone)):
        yield Run(list(named_alike))
    for _, shaped_alike in groupby(records, lambda record: (len(record.numbers), record.numbers[-1].own.other)):
        yield from _in_table([record.numbers for record in shaped_alike])


def _in_line(numbers: Row) -> Iterator[Run]:
    """Each list of numbers under one label, and the whole line."""
    for _, alike in groupby(numbers, lambda number: number if number.alone else number.own._replace(units=())):
        yield Run(list(alike))
    yield Run(numbers, is_plain=False)
    yield from (Run([number]) for number in numbers if number.own.summary or number.around.summary)


def _arrays(records: list[Record]) -> list[tuple[Record, list[Row]]]:
    """The blocks of bare numbers, each with its first record. Matlab's further columns are put back in their rows."""
    arrays: list[tuple[Record, list[Row]]] = []
    row = 0
    for before, record in zip([None, *records], records, strict=False):
        if not record.is_bare:
            continue
        if before is None or _begins_array(before, record):
            arrays.append((record, []))
            row = 0
        elif record.continues:
            row = 0
        elif not record.wraps:
            row += 1
        rows = arrays[-1][1]
        if row == len(rows):
            rows.append([])
        rows[row] += record.numbers
    return arrays


def _begins_array(before: Record, record: Record) -> bool:
    if not before.is_bare:
        return True
    if record.continues:
        return False
    if before.paragraph != record.paragraph or before.closes:
        return True
    last = before.numbers[0]
    first = record.numbers[0]
    return bool(last.ids and first.ids) and last.own.noun != first.own.noun  # as AB, and then Ax


def _label_vector(numbers: Row, first: Record) -> None:
    """The line above a vector is its own label."""
    for number in numbers:
        number.own = merged(number.own, first.label)
        number.alone = number.alone and (len(numbers) == 1 or bool(number.ids))


def _label_empty_form(rows: list[Row]) -> None:
    """A table of nothing but zeros, under "force" and other quantities, is an echo of no loads."""
    words = rows[0][-1].around
    is_of_loads = words.hedged and words.kinds == {"forces"} and words.noun != "member"
    if is_of_loads and len(rows[0]) > 3 and not any(number.value for row in rows for number in row[1:]):
        for number in chain(*rows):
            number.own = Words(other=True)


def _pieces(numbers: Row, sizes: set[int]) -> Iterator[Run]:
    """The vectors that a longer one may be made of, where they were printed with nothing between them."""
    if len(numbers) in sizes or numbers[0].ids or len(numbers) > 4 * max(sizes):
        return
    offsets = {sum(before) for count in range(3) for before in combinations(sizes, count)}
    for size, offset in product(sizes, offsets):
        if 1 < size <= len(numbers) - offset:
            yield Run(numbers[offset : offset + size], is_plain=False)
            yield Run(numbers[len(numbers) - offset - size :][:size], is_plain=False)


def _in_array(rows: list[Row]) -> Iterator[Run]:
    if len(rows) == 1:
        yield from _in_one_row(rows[0])
        return
    lengths = {len(row) for row in rows}
    is_ragged = len(lengths) > 1
    is_wrapped = len(rows[-1]) < len(rows[0]) and not any(row[0].could_be_id for row in rows[1:])
    is_matrix = _is_matrix(rows)
    has_ids = all(row[-1].ids for row in rows) and len({row[-1].ids[0] for row in rows}) == len(rows)
    has_id_column = has_ids and all(row[0].could_be_id for row in rows) and lengths != {1}

    could_be_augmented = len(rows[0]) == len(rows) + 1 and not rows[0][-1].alone
    is_numbered_table = has_ids and not could_be_augmented
    if is_matrix and not is_numbered_table and not rows[0][-1].alone and not rows[0][-1].around.kinds:
        yield Run(list(chain(*rows)), is_plain=False, is_matrix=True)
        return
    if is_matrix or not has_id_column:
        yield Run(list(chain(*rows)), is_plain=is_wrapped or lengths == {1}, is_matrix=is_matrix)
    if len(rows) <= _MANY_ROWS:
        yield from (Run(row, is_plain=is_ragged and len(row) == 1 and row[0].alone) for row in rows)
    if is_ragged:
        for _, alike in groupby(rows, len):
            yield from _doubtful(_in_table(list(alike)))
    elif not has_id_column:
        yield Run(list(chain(*zip(*rows, strict=True))), is_plain=False)  # a row for each axis
    if is_wrapped or ((is_matrix or is_ragged) and not is_numbered_table):
        yield from _doubtful(_in_table(rows))
    else:
        yield from _in_table(rows)


def _in_one_row(row: Row) -> Iterator[Run]:
    yield Run(row)
    first = row[0]
    if first.ids or (first.could_be_id and (first.value or first.around.noun)):
        yield from _in_table([row])
    yield from (Run([number]) for number in row if number.alone)


def _is_matrix(rows: list[Row]) -> bool:
    width = len(rows[0])
    return (len(rows) > 3 and (len(rows) == width or width >= max(len(rows), 7))) or _is_symmetric(rows)


def _is_symmetric(rows: list[Row]) -> bool:
    """As a stiffness matrix is, with nothing but positive numbers on its diagonal."""
    zero = ROUND_OFF * Run(list(chain(*rows))).peak
    if any(len(row) != len(rows) or not row[k].value > zero for k, row in enumerate(rows)):
        return False
    if len({number.value for number in chain(*rows)}) == 1:
        return False
    return all(abs(rows[i][j].value - rows[j][i].value) <= zero for i in range(len(rows)) for j in range(i))


def _tables(rows: list[Row]) -> Iterator[list[Row]]:
    """Records of one pattern, parted where the first one's ids come round again or the load case changes."""
    table = [rows[0]]
    for row in rows[1:]:
        if _has_same_ids(row[-1], table[0][-1]) or row[0].case != table[0][0].case:
            yield table
            table = []
        table.append(row)
    yield table
    if len(table) < len(rows):  # the ids may have been no ids
        yield rows


def _has_same_ids(number: Number, other: Number) -> bool:
    ids = number.ids or number.subject
    return bool(ids) and ids == (other.ids or other.subject) and number.axis == other.axis


def _in_id_columns(table: list[Row]) -> Iterator[Number]:
    """Small whole numbers all the way down, with no result's name, and with values beside them."""
    for column in list(zip(*table, strict=False))[:-1]:
        run = Run(list(column))
        if len(table) > 1 and run.could_be_ids and not run.own.kinds:
            yield from column


def _in_table(rows: list[Row]) -> Iterator[Run]:
    for _, of_case in groupby(rows, lambda row: row[0].case):
        yield from _in_columns(list(of_case))


def _in_columns(table: list[Row]) -> Iterator[Run]:
    """Each column, and each set of neighbouring columns. A row may be short."""
    count = min(max(map(len, table)), _MOST_COLUMNS)
    columns = [Run([row[k] for row in table if k < len(row)]) for k in range(count)]
    has_values = [not column.could_be_ids for column in columns[:-1]] + [True]
    starts_with_ids = not has_values[0] and len(set(columns[0].values)) == len(columns[0].values) > 1
    if len({len(row) for row in table}) > 1:
        yield Run([row[-1] for row in table], is_plain=False, in_table=True)
    for start in range(count):
        for width in _WIDTHS:
            end = start + width
            if end > count or (start == 0 and starts_with_ids and width > 1):
                break
            numbers = [number for row in table if end <= len(row) for number in row[start:end]]
            in_table = sum(has_values) > width
            stands_out = len(table) > 1 or not in_table or all(number.alone for number in numbers)
            yield Run(numbers, width, stands_out and all(has_values[start:end]), in_table)
