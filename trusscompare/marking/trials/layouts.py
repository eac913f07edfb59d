"""A truss as the text that a program reads."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...formats.abaqus.write import write_abaqus
from ...formats.counted import write_counted
from ...formats.writers.notation import exact
from ...formats.writers.table import write_table
from .truss import Truss

Layout = Callable[[Truss], str]


def _counted(truss: Truss) -> str:
    """An EA in the millions is written out, for a program that reads only whole numbers."""
    return re.sub(r"\S+e\+\d+", lambda number: f"{float(number[0]):.0f}", write_counted(truss.model(), []))


def _course(truss: Truss) -> str:
    loaded = np.flatnonzero(truss.loads.any(axis=1))
    supported = np.nonzero(truss.held)[0]
    blocks = [
        np.column_stack([np.arange(len(truss.coords)) + 1, truss.coords]),
        np.column_stack([np.arange(len(truss.ends)) + 1, truss.ends + 1]),
        np.column_stack([supported + 1, truss.restraints]),
        np.column_stack([loaded + 1, truss.loads[loaded]]),
    ]
    lines = [" ".join(str(len(block)) for block in blocks)]
    lines += [" ".join(map(exact, row)) for block in blocks for row in block.tolist()]
    return "\n".join(lines) + "\n"


FORMATS: dict[str, Layout] = {
    "counted": _counted,
    "course": _course,
    "table": lambda truss: write_table(truss.model(), []),
    "abaqus": lambda truss: write_abaqus(truss.model(), []),
}


_NO_ROOM = {
    "areas": "area for each member",
    "moduli": "E for each member",
    "upward": "sign for a load",
    "leftward": "sign for a load",
    "overhang": "way to say which support is the roller",
    "wall-roller": "direction for a roller",
    "supports": "room for so many supports",
    "settlement": "movements of supports",
    "inclined": "angle for a roller",
    "space": "z",
}


def why_not_held(layout: Layout, feature: str, truss: Truss) -> str:
    """A layout has no room for a feature if it gives the same text without it. The program would fail unfairly."""
    if feature not in _NO_ROOM:
        return ""
    is_refused = feature == "inclined" and layout is FORMATS["counted"]
    if is_refused or layout(truss) in map(layout, _without(feature, truss)):
        return f"its input has no {_NO_ROOM[feature]}"
    return ""


def _without(feature: str, truss: Truss) -> list[Truss]:
    held = truss.held
    twins = {
        "areas": [replace(truss, areas=np.full_like(truss.areas, area)) for area in truss.areas[[0, -1]]],
        "moduli": [replace(truss, E=np.full_like(truss.E, E)) for E in truss.E[[0, -1]]],
        "upward": [replace(truss, loads=-truss.loads), replace(truss, loads=truss.loads * [1, -1, -1][: truss.dim])],
        "leftward": [replace(truss, loads=truss.loads * [-1, 1, 1][: truss.dim])],
        "overhang": [replace(truss, held=np.column_stack([truss.rollers, held[:, 1:]]))],
        "wall-roller": [replace(truss, held=held[:, ::-1])],
        "supports": [replace(truss, held=held & ~one[:, None]) for one in np.diag(truss.supported)[truss.supported]],
        "settlement": [replace(truss, settlements=0 * truss.settlements)],
        "inclined": [replace(truss, slopes=0 * truss.slopes)],
        "space": [replace(truss, coords=truss.coords * [1, 1, 2][: truss.dim])],
    }
    return twins[feature]
