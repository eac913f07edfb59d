"""Tables as CSV, at full precision."""

import csv
import io
import math
from collections.abc import Iterable, Iterator

from ...comparison import Comparison
from ...comparison.methods import attempted
from ..content.blocks import Column, Table
from ..content.results import counters, side_by_side, sizes, tables, utilisation


def _cells(column: Column) -> list[str]:
    if column.numeric:
        return [_in_full(float(value)) for value in column.values]
    return ["" if text == "-" else _inert(text) for text in column.cells()]


def _in_full(value: float) -> str:
    if not math.isfinite(value):
        return ""
    return repr(value + 0.0)  # adding zero turns -0.0 into 0.0


def would_run(text: str) -> bool:
    """Whether a spreadsheet would take it for a formula."""
    return text.lstrip().startswith(("=", "+", "-", "@"))


def _inert(text: str) -> str:
    if not would_run(text):
        return text
    return f"'{text}"


def csv_text(parts: Iterable[Table]) -> Iterator[str]:
    """Tables with the same columns as one file. The byte-order mark makes spreadsheets read it as UTF-8."""
    for k, table in enumerate(parts):
        output = io.StringIO()
        writer = csv.writer(output)
        if k == 0:
            output.write("\ufeff")
            writer.writerow([column.header for column in table.columns])
        writer.writerows(zip(*map(_cells, table.columns), strict=True))
        yield output.getvalue()


def _in_case(name: str, table: Table) -> Table:
    return Table(table.caption, [Column("case", [name] * len(table)), *table.columns])


def csv_files(comparison: Comparison) -> dict[str, list[Table]]:
    """The tables of each file, by the middle of its name."""
    comparison = comparison.in_own_units()
    files: dict[str, list[Table]] = {}
    tried = [method for result in comparison.cases for method in attempted(comparison.carrying(result).by_statics)]
    completion = next((method.label for method in tried if method.is_default), "")
    for result in comparison.cases:
        found = {}
        for pairs in result.pairs():
            found[pairs.name.replace("_", "-")] = side_by_side.compared_in_full(result, pairs, completion)
        if result.counters and result.fea:
            found["counters"] = counters.check_table(result, None)
        for kind, table in utilisation.in_case(result, None).items():
            found["capacity" if kind == "bars" else "beam-capacity"] = table
        found |= {f"required-{kind}": table for kind, table in sizes.size_tables([result], None).items()}
        if comparison.rigid and (welded := comparison.rigid.case(result.name)).fea:
            found["rigid-joints"] = tables.rigid_joints(result, welded, None)
        for name, table in found.items():
            files.setdefault(name, []).append(_in_case(result.name, table))
    if comparison.envelope:
        files["envelope"] = [tables.envelope(comparison, None)]
    for kind, table in tables.beam_envelopes(comparison, None, for_csv=True).items():
        files[f"envelope-{kind}"] = [table]
    return files
