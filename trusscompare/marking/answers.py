"""Our own value of everything that someone may print."""

from dataclasses import dataclass

import numpy as np

from ..assessment.scales import Scale
from ..assessment.strength.usage import usage_of
from ..comparison import CaseComparison, Comparison
from ..model import END_FORCES, Floats, Model, largest

NODE_COMPONENTS = ("x", "y", "z", "rz", "size", "n")  # n is along an inclined support
TURNING = ("rz", "Mi", "Mj")


@dataclass(frozen=True, eq=False)
class Answers:
    """One kind of result, with a row for each node or member. Round-off is set to zero."""

    noun: str
    components: tuple[str, ...]
    table: Floats
    scale: Scale


def answers(comparison: Comparison, result: CaseComparison, kind: str, turning: bool) -> Answers | None:
    """None where the model has too little data. Moments and rotations are kept apart, as `turning`."""
    model = result.model
    solution = result.fea
    scales = result.scales
    assert solution is not None
    if turning and not model.is_frame:
        return None
    forces = scales.force.clean(solution.forces)
    scale = scales.moment if turning else scales.force
    per_force = {
        "forces": np.ones(len(forces)),
        "stresses": 1 / model.members.A,
        "strains": 1 / model.members.strain_stiffness,
        "elongations": model.lengths / model.members.EA,
    }
    if kind in per_force:
        if np.isnan(per_force[kind]).all():
            return None
        values = forces * per_force[kind]
        return Answers(
            "member", ("", "size"), np.column_stack([values, np.abs(values)]), scale.times(np.nanmax(per_force[kind]))
        )
    if kind == "senses":
        return Answers("member", ("",), np.sign(forces)[:, None], Scale(1, 0))
    if kind == "envelope" and comparison.envelope:
        table = np.column_stack([comparison.envelope.tension, comparison.envelope.compression])
        return Answers("member", ("tension", "compression"), table, scale)
    if kind == "end_forces" and solution.end_forces is not None:
        return _only(turning, Answers("member", END_FORCES, scale.clean(solution.end_forces), scale))
    if kind == "displacements" and solution.displacements is not None:
        scale = scales.rotation if turning else scales.displacement
        return _only(turning, _at_nodes(model, solution.displacements, scale))
    if kind == "reactions":
        return _only(turning, _at_nodes(model, solution.reactions, scale))
    if kind == "nodal forces":  # KQ, with the shares of loads along members
        loads = model.by_node(comparison.equations.loads(result.case) / comparison.equations.row_scale)
        return _only(turning, _at_nodes(model, solution.reactions + loads, scale))
    return _at_worst_places(comparison, result, kind)


def _at_worst_places(comparison: Comparison, result: CaseComparison, kind: str) -> Answers | None:
    """What our own tables of bent members, sizes and beams' envelopes hold."""
    scales = result.scales

    def by_member(values: Floats, scale: Scale) -> Answers:
        return Answers("member", ("",), np.nan_to_num(values)[:, None], scale)

    if kind == "worst stresses" and result.capacity:
        stress = np.nan_to_num(usage_of(result.capacity).stress)
        return by_member(stress, scales.force.times(largest(stress) / (scales.force.size or 1)))
    if kind == "worst forces" and result.capacity:
        return by_member(usage_of(result.capacity).force, scales.force)
    if kind == "forces for sizing" and result.required:
        return by_member(result.required.force, scales.force)
    if kind == "moments for sizing" and result.required:
        return by_member(result.required.moment, scales.moment)
    if kind == "beam envelope":
        return beam_envelope(comparison, "shear")
    return None


def beam_envelope(comparison: Comparison, diagram: str) -> Answers | None:
    """Of `shear` or `moment`."""
    if diagram not in comparison.beam_envelopes:
        return None
    extremes = comparison.beam_envelopes[diagram].extremes()
    scale = comparison.widest_scale("force" if diagram == "shear" else "moment")
    table = np.column_stack([extremes.least, extremes.greatest])
    return Answers("member", ("least", "greatest"), scale.clean(table), scale)


def _at_nodes(model: Model, values: Floats, scale: Scale) -> Answers:
    table = np.zeros((len(values), len(NODE_COMPONENTS)))
    supports = model.supports
    table[:, [NODE_COMPONENTS.index(axis) for axis in model.axes]] = values
    table[:, NODE_COMPONENTS.index("size")] = np.linalg.norm(values[:, : model.dim], axis=1)
    inclined = np.count_nonzero(supports.direction, axis=1) > 1
    nodes = supports.node[inclined]
    table[nodes, NODE_COMPONENTS.index("n")] = np.sum(values[nodes] * supports.direction[inclined], axis=1)
    return Answers("node", NODE_COMPONENTS, scale.clean(table), scale)


def _only(turning: bool, found: Answers) -> Answers:
    kept = [(component in TURNING) == turning for component in found.components]
    return Answers(found.noun, found.components, np.where(kept, found.table, 0), found.scale)
