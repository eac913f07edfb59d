"""The text file, CSV and JSON that `run` writes. Their layout is known, so no id or case name can be mistaken."""

import csv
import json
import re
from collections.abc import Container, Iterator

import numpy as np

from ...formats.reading.log import Log
from ...model import Model
from ...report.content.plain import COMPARISON, RESULTS
from ..entries import Entry, Key, Submission, last_digit
from .numbers import NUMBER, tidied, value_and_step

_CSV_HEADER = re.compile(
    r"case,(member|node),((component,)?statics,FEA,|force[^,]*,resistance|pinned,rigid,)|member,tension,in case,"
)
# In these files a force or a stress is the one at the worst place along the member, and not the mean.
_AT_WORST_PLACES: dict[str, dict[str, Key]] = {
    r"case,member,stress[^,]*,limit[^,]*,.*mode,utilisation": {
        "stress": ("worst stresses", ""),
        "force": ("worst forces", ""),
    },
    r"case,member,force[^,]*,A needed": {"force": ("forces for sizing", "")},
    r"case,member,moment[^,]*,S needed": {"moment": ("moments for sizing", "")},
    r"member,least,at x[^,]*,in case,greatest,": {name: ("beam envelope", name) for name in ("least", "greatest")},
}
_KEYS: dict[str, Key] = {
    **dict.fromkeys(("force", "pinned", "statics", "FEA", "force method"), ("forces", "")),
    "stress": ("stresses", ""),
    "strain": ("strains", ""),
    **{f"u{axis}": ("displacements", axis) for axis in "xyz"},
    **{f"R{axis}": ("reactions", axis) for axis in "xyz"},
    "rz": ("displacements", "rz"),
    "M": ("reactions", "rz"),
    **{name + end: ("end_forces", name + end) for name in "NVM" for end in "ij"},
    **{name: ("envelope", name) for name in ("tension", "compression")},
}
_LABELS = ("case", "member", "node", "component", "difference", "relative", "T/C", "unit", "mode", "in case")


def _entry(key: Key, name: str, cell: str, line: int, sense: str = "") -> Entry:
    """The cell is a number as any program may print it, with a T or a C in `sense`."""
    if not NUMBER.fullmatch(cell):
        return Entry(key, name, float("nan"), 0, spot=(line, -1))
    value, step = value_and_step(cell)
    contradicts = (sense == "T" and value < -step) or (sense == "C" and value > step)
    return Entry(key, name, value, step, contradicts, spot=(line, -1))


def is_text(lines: list[str]) -> bool:
    return len(lines) > 1 and lines[1].startswith("trusscompare") and RESULTS in lines[2:]


def _underlined(lines: list[str], k: int, mark: str) -> bool:
    return bool(lines[k]) and lines[k + 1 : k + 2] == [mark * len(lines[k])]


def read_text(lines: list[str], log: Log) -> Submission:
    """Only the results are read: the rest restates the problem, and compares the methods."""
    found = Submission(ours=True)
    case = None
    keys: list[Key] = []
    inside = False
    for k, line in enumerate(lines):
        cells = line.split()
        if line in (RESULTS, COMPARISON) and _underlined(lines, k, "="):
            inside = line == RESULTS
        elif not inside or not cells:
            keys = []
        elif keys and len(cells) > len(keys):
            name, *values = line.rsplit(None, len(keys))
            for key, cell in zip(keys, values, strict=True):
                if cell != "-":
                    found.add(case, _entry(key, name, cell, k + 1))
        elif keys:
            log.fail(k + 1, f"this row should have an id and {len(keys)} numbers; write the file again with 'run'")
        elif _underlined(lines, k, "-"):
            case = line.removeprefix("Load case ")
        elif cells[0] in ("node", "member") and all(cell in _KEYS for cell in cells[1:]):
            keys = [_KEYS[cell] for cell in cells[1:]]
    return found


def _columns(header: str) -> dict[str, Key]:
    """What the columns of results mean, in a CSV with this first line. Empty where the file is not ours."""
    header = re.sub("[;\t]", ",", header).replace('"', "")
    if _CSV_HEADER.match(header):
        return _KEYS
    return next((keys for pattern, keys in _AT_WORST_PLACES.items() if re.match(pattern, header)), {})


def is_csv(lines: list[str]) -> bool:
    return bool(_columns(lines[0]))


def _as_typed(cell: str, known: Container[str]) -> str:
    """Without the apostrophe that keeps a spreadsheet from running it."""
    return cell if cell in known else cell.removeprefix("'")


def _rows(lines: list[str], log: Log) -> Iterator[tuple[int, list[str]]]:
    delimiter = max(",;\t", key=lines[0].count)  # a spreadsheet saves with its own
    reader = csv.reader(lines, delimiter=delimiter)
    try:
        header = next(reader)
        yield 1, [name.split(" (")[0] for name in header]
        for row in filter(any, reader):
            if len(row) != len(header):
                log.fail(reader.line_num, f"this row has {len(row)} cells, but the header has {len(header)}; mend it")
            yield reader.line_num, row
    except csv.Error:
        log.fail(reader.line_num, "this line cannot be split into cells; check its quotation marks")


def read_csv(lines: list[str], model: Model, log: Log) -> Submission:
    found = Submission(ours=True)
    rows = _rows(lines, log)
    _, header = next(rows)
    noun = "node" if "node" in header else "member"
    ids = set(model.node_ids if noun == "node" else model.member_ids)
    cases = {case.name for case in model.cases}
    keys = _columns(lines[0])
    results = [name for name in header if name in keys and not ("pinned" in header and name != "pinned")]
    found.skipped += [f"the column {name}" for name in header if name not in (*results, *_LABELS)]
    records = [(line, dict(zip(header, cells, strict=True))) for line, cells in rows]
    printed = [f";{' '.join(row[column].split())}" for _, row in records for column in results]
    numbers = iter(tidied("\n".join(printed)).split("\n"))  # together, since one decimal mark serves for all
    for line, row in records:
        case = _as_typed(row["case"], cases) if "case" in row else model.cases[0].name
        for column in results:
            key = keys.get(row.get("component", column))
            if key is None:
                log.fail(0, f"there is no component {row['component'][:20]}; write the file again with 'run --csv'")
            if cell := next(numbers)[1:]:
                found.add(case, _entry(key, _as_typed(row[noun], ids), cell, line, row.get("T/C", "")))
    return found


def is_json(text: str) -> bool:
    """Other programs print JSON too, and that is read as any other text is."""
    return text.lstrip().startswith("{") and '"cases"' in text and ('"fea"' in text or '"statics"' in text)


def read_json(text: str, log: Log) -> Submission:
    found = Submission(ours=True)
    try:
        for case in json.loads(text)["cases"]:
            for side in filter(None, (case.get("fea"), case.get("statics"))):
                for quantity in ("forces", "stresses", "strains", "reactions", "displacements", "end_forces"):
                    for name, values in (side.get(quantity) or {}).items():
                        for component, value in values.items() if isinstance(values, dict) else [("", values)]:
                            if value is not None:
                                step = last_digit(f"{value:.15g}") if value and np.isfinite(float(value)) else 0
                                label = None if case.get("name") is None else str(case["name"])
                                found.add(
                                    label, Entry((quantity, component), name, float(value), min(step, abs(value) / 100))
                                )
    except json.JSONDecodeError as error:
        log.fail(
            error.lineno, f"this is not one JSON document ({error.msg}); give the output of 'run --json' for one model"
        )
    except (KeyError, TypeError, AttributeError, ValueError, OverflowError, RecursionError):
        log.fail(0, "this JSON is not in the form that 'run --json' prints; give that, or a table with a header")
    return found
