"""The steps that lead to what was asked for, in one load case."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from .. import statics
from ..statics import StaticsResult, UnitLoad, VirtualWork
from .points import second_opinion

if TYPE_CHECKING:
    from .result import CaseComparison


@dataclass(frozen=True, eq=False)
class Leads:
    virtual: list[VirtualWork] = field(default_factory=list)


def leads_of(structure: StaticsResult, result: "CaseComparison", wanted: UnitLoad | None) -> Leads:
    solution = second_opinion(result)
    if solution is None or solution.displacements is None:
        return Leads()
    loads = [wanted] if wanted else []
    if not (loads or structure.diagnosis.redundancy):
        loads = [statics.at_largest_movement(result.model, solution.displacements)]
    releases = structure.diagnosis.releases
    return Leads([statics.virtual_work(structure.equations, releases, solution, load) for load in loads])
