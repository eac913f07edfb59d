"""Is the structure determinate, indeterminate or unstable, and why?"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...model import InputError, Ints
from ..indeterminate.redundancy import Redundancy, explain_redundancy
from . import mechanism
from .determinacy import Classification, Rank
from .geometry_typos import find_typos
from .near_mechanism import near_mechanism


@dataclass(frozen=True, eq=False)
class Diagnosis:
    classification: Classification
    instability: mechanism.Instability | None = None
    redundancy: Redundancy | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def releases(self) -> Ints | None:
        """The unknowns to take out, to leave a determinate structure. None where there are too many."""
        if self.redundancy:
            return self.redundancy.releases
        return np.zeros(0, np.intp)


def diagnose(rank: Rank, redundants: Sequence[str]) -> Diagnosis:
    """`redundants` are those that the user wants the force method to take out."""
    classification = rank.classify()
    if classification.kind == "unstable":
        return Diagnosis(classification, instability=mechanism.explain(rank))
    if classification.kind == "indeterminate":
        shared = explain_redundancy(rank, redundants)
        return Diagnosis(classification, redundancy=shared, warnings=_warnings_of_geometry(rank))
    if redundants:
        source = rank.equations.model.source
        raise InputError("the structure is determinate, so it has no redundants; leave the option out", file=source)
    return Diagnosis(classification, warnings=_warnings_of_geometry(rank))


def _warnings_of_geometry(rank: Rank) -> list[str]:
    """For a stable structure: likely typos in its geometry, and whether it is nearly a mechanism."""
    model = rank.equations.model
    near = near_mechanism(rank)
    suspects = [near.node] if near else []
    typos = find_typos(model, np.array(suspects, np.intp))
    # The reader has warned of nodes at exactly one point.
    found = [typo.text for typo in typos if not typo.coincident][:5]
    if near:
        found.append(
            f"the structure is nearly a mechanism, weakest at node {model.node_ids[near.node]}: turning one member or "
            f"support by about {np.degrees(near.angle):.2g}° would make it one, so small errors in the coordinates "
            "change the results greatly"
        )
    return found
