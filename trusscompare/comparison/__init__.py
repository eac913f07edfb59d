"""Solve both ways, measure the differences, and reach a verdict. `influence_lines` is loaded only when needed."""

from .both_ways import MOST_WORKED, TOLERANCE, compare, solve_fea, solve_statics
from .case_result import CaseComparison
from .counters.solve import CONSISTENCY
from .exact_text import has_long_values, written
from .result import Comparison, case_index, with_only_case
from .verdict import ACCURACY

__all__ = [
    "has_long_values",
    "written",
    "ACCURACY",
    "CONSISTENCY",
    "MOST_WORKED",
    "TOLERANCE",
    "CaseComparison",
    "Comparison",
    "case_index",
    "compare",
    "solve_fea",
    "solve_statics",
    "with_only_case",
]
