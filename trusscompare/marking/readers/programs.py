"""The printed tables of Abaqus and CalculiX."""

import re

import numpy as np

from ...formats.reading.numbers import plain
from ...model import Model
from ..entries import Entry, Key, Reading, Submission, last_digit

_ABAQUS_HEADER = re.compile(r"\s*(NODE|ELEMENT)\s+(?:PT\s+|SEC\s+)*FOOT-\s+(.*)")
_ABAQUS_STEP = re.compile(r"\s*S T E P\s+(\d{1,9})\s")
_ABAQUS_KEYS: dict[str, Key] = {
    **{
        f"{name}{k}": (kind, axis)
        for name, kind in (("U", "displacements"), ("RF", "reactions"))
        for k, axis in enumerate("xyz", 1)
    },
    **{"UR3": ("displacements", "rz"), "RM3": ("reactions", "rz"), "SF1": ("forces", "")},
    **{"S11": ("stresses", ""), "MISES": ("stresses", "size"), "E11": ("strains", "")},
}
_CALCULIX_HEADER = re.compile(r"\s*([a-z ]+?) ?\(.*\) for set \S+ and time\s+(\S+)")
_CALCULIX = {"displacements": "displacements", "forces": "nodal forces", "stresses": "stresses"}


def is_abaqus(lines: list[str]) -> bool:
    return any(_ABAQUS_HEADER.match(line) for line in lines if "FOOT-" in line)


def _instance_ids(lines: list[str], model: Model) -> dict[str, dict[str, str]]:
    """Where there are several instances, Abaqus numbers on through all of them, and may print the map."""
    maps: dict[str, dict[str, str]] = {"NODE": {}, "ELEMENT": {}}
    start = next((k for k, line in enumerate(lines) if "GLOBAL TO LOCAL NODE AND ELEMENT MAPS" in line), None)
    if start is None:
        for noun, ids in (("NODE", model.node_ids), ("ELEMENT", model.member_ids)):
            maps[noun] = {str(k): name for k, name in enumerate(ids, 1)} if "." in ids[0] else {}
        return maps
    noun = "NODE"
    for line in lines[start + 1 :]:
        if row := re.fullmatch(r"\s*(\d+)\s+(\d+)\s+(\S.*?)\s*", line):
            maps[noun][row[1]] = f"{row[3]}.{row[2]}"
        elif "element" in line.lower() and not maps["ELEMENT"]:
            noun = "ELEMENT" if maps["NODE"] else noun
        elif line.strip() and maps["ELEMENT"]:
            break
    return maps


def read_abaqus(lines: list[str], model: Model) -> Submission:
    """A later increment of a step replaces an earlier one."""
    latest: dict[tuple[int | None, Key, str, str], Entry] = {}
    found = Submission()
    step = None
    keys: list[Key | None] = []
    noun = ""
    text = ""
    ids = _instance_ids(lines, model)
    for place, line in enumerate(lines, 1):
        cells = line.split()
        if match := _ABAQUS_STEP.match(line):
            step = int(match[1])
            keys = []
        elif match := _ABAQUS_HEADER.match(line):
            noun = match[1]
            names = match[2].split()
            keys = list(map(_ABAQUS_KEYS.get, names))
            text = f"Abaqus's table of {' '.join(names)}"
            found.skipped += [f"the column {name}" for name, key in zip(names, keys, strict=True) if key is None]
        elif keys and len(cells) > len(keys) and re.fullmatch(r"(\S+\.)?\d+", cells[0]):
            name = ids[noun].get(cells[0], cells[0])
            point = " ".join(cells[1 : -len(keys)])
            for key, cell in zip(keys, cells[-len(keys) :], strict=True):
                if key:
                    value = plain(cell)
                    latest[step, key, name, point] = Entry(
                        key,
                        name,
                        np.nan if value is None else value,
                        last_digit(cell) if value else 0,
                        spot=(place, -1),
                    )
            found.readings.append(Reading((place,), "result", text))
        elif cells and cells[0] in ("MAXIMUM", "MINIMUM", "TOTAL", "THE"):
            keys = []
        elif keys and len(cells) > 1 and cells[0].isdigit():
            found.readings.append(Reading((place,), "unplaced", f"a row with too few numbers for {text}"))
    for (step, *_), entry in latest.items():
        found.add(step, entry)
    return found


def is_calculix(lines: list[str]) -> bool:
    return any(_CALCULIX_HEADER.match(line) for line in lines if " for set " in line)


def read_calculix(lines: list[str], model: Model) -> Submission:
    """CalculiX turns each bar into a brick, so its axial stress is the mean of n·σn over the brick's points.

    Its RF is the whole external force on a node: the reaction, the load, and the node's share of self-weight.
    """
    found = Submission()
    quantity = None
    time = ""
    times: dict[str, list[Entry]] = {}
    stresses: dict[tuple[str, str], list[float]] = {}
    last_lines: dict[tuple[str, str], int] = {}
    members = {name: k for k, name in enumerate(model.member_ids)}
    for place, line in enumerate(lines, 1):
        cells = line.split()
        if match := _CALCULIX_HEADER.match(line):
            quantity = _CALCULIX.get(match[1])
            time = match[2]
            times.setdefault(time, [])
            found.skipped += [] if quantity else [f"the table of {match[1]}"]
        elif cells and not cells[0].isdigit():
            quantity = None
        elif quantity and cells and cells[-1] == "L":
            found.readings.append(Reading((place,), "unplaced", f"{quantity} in local axes (ask for GLOBAL=YES)"))
        elif quantity and cells:
            # Fortran drops the E from an exponent of three digits.
            values = [plain(re.sub(r"(?<=\d)(?=[+-]\d{3}$)", "E", cell)) for cell in cells[1:]]
            numbers = np.array([np.nan if value is None else value for value in values])
            if len(numbers) != (7 if quantity == "stresses" else 3):
                found.readings.append(
                    Reading((place,), "unplaced", f"a row of {quantity} that is not as CalculiX prints it")
                )
                continue
            found.readings.append(Reading((place,), "result", f"CalculiX's {quantity} at time {plain(time) or 0:g}"))
            if quantity != "stresses":
                parts = zip("xyz"[: model.dim], numbers, strict=False)
                times[time] += [
                    Entry((quantity, axis), cells[0], v, 1e-6 * abs(v), spot=(place, -1)) for axis, v in parts
                ]
                continue
            k = members.get(cells[0])
            x, y, z = np.ones(3) if k is None else np.pad(model.spans[k] / model.lengths[k], (0, 3 - model.dim))
            axial = numbers[1:] @ [x * x, y * y, z * z, 2 * x * y, 2 * x * z, 2 * y * z]
            stresses.setdefault((time, cells[0]), []).append(axial)
            last_lines[time, cells[0]] = place
    for (time, name), points in stresses.items():
        mean = float(np.mean(points))
        times[time].append(Entry(("stresses", ""), name, mean, 1e-6 * abs(mean), spot=(last_lines[time, name], -1)))
    for time, case in _cases_at(list(times), model).items():
        if case is None:
            found.skipped.append(f"results at time {plain(time) or 0:g}, which ends no step")
        else:
            found.cases[case] = times[time]
    return found


def _cases_at(times: list[str], model: Model) -> dict[str, str | None]:
    """The case that ends at each time. Steps that the model gives no times for are taken to last 1 each."""
    ends = {case.name: case.time or k for k, case in enumerate(model.cases, 1)}
    found = {
        t: next((name for name, end in ends.items() if abs((plain(t) or 0) - end) < 1e-6 * end), None) for t in times
    }
    in_order = len(times) == len(ends) and None in found.values()
    return dict(zip(times, ends, strict=True)) if in_order else found
