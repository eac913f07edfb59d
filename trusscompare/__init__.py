"""Solve a truss by statics and by finite elements, and compare."""

# This runs before the command line is ready for Ctrl-C, so it imports nothing, not even `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .comparison import Comparison, compare, solve_fea, solve_statics
    from .comparison.influence_lines import Influence, influence
    from .formats import read
    from .formats.arrays import from_arrays
    from .formats.sources.in_code import from_tables, parse
    from .model import InputError, Model, Solution, UnstableError
    from .notebook.checks import Check, ProgramCheck, check, check_program
    from .report.render.forms import write_report
    from .report.render.json_result import to_dict
    from .text.version import __version__ as __version__

__all__ = [
    "Check",
    "Comparison",
    "Influence",
    "InputError",
    "Model",
    "ProgramCheck",
    "Solution",
    "UnstableError",
    "check",
    "check_program",
    "compare",
    "from_arrays",
    "from_tables",
    "influence",
    "parse",
    "read",
    "solve_fea",
    "solve_statics",
    "to_dict",
    "write_report",
]

# Imported on first use, so that `--help` loads neither scipy nor matplotlib.
_HOMES = {
    "Comparison": "comparison",
    "compare": "comparison",
    "Influence": "comparison.influence_lines",
    "influence": "comparison.influence_lines",
    "read": "formats",
    "from_arrays": "formats.arrays",
    "from_tables": "formats.sources.in_code",
    "parse": "formats.sources.in_code",
    "Check": "notebook.checks",
    "ProgramCheck": "notebook.checks",
    "check": "notebook.checks",
    "check_program": "notebook.checks",
    "Model": "model",
    "to_dict": "report.render.json_result",
    "write_report": "report.render.forms",
    "Solution": "model",
    "InputError": "model",
    "UnstableError": "model",
    "solve_statics": "comparison",
    "solve_fea": "comparison",
    "__version__": "text.version",
}


def __getattr__(name: str) -> "Any":
    from importlib import import_module

    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
