"""A frame's worked solution: the system that was solved, multiplied out.

A beam with no A keeps its length, and its axial stiffness is in no matrix. A rigid member has no matrix at all. A
straight beam has no displacements along itself.
"""

import numpy as np

from ..linalg import matrices
from ..model import Bools, Ints, Solution, largest
from .assemble import Elements
from .constraints import Unknowns, unknowns_of
from .loads import load_vectors
from .recover import end_forces
from .system import System
from .working import CaseVectors, ElementMatrix, StiffnessWorking


def frame_working(system: System, solutions: list[Solution]) -> StiffnessWorking:
    elements = system.K.elements
    supports = system.supports
    model = system.K.elements.model
    K = system.K
    unknowns = unknowns_of(system)
    shown = model.active.copy()
    shown[:, 0] = not model.is_straight_beam
    dofs = np.where(shown, np.cumsum(shown).reshape(shown.shape) - 1, -1)
    kept = shown[model.active]
    assembled = matrices.dense(K.matrix())[np.ix_(kept, kept)]
    free = unknowns.motions[kept]
    return StiffnessWorking(
        length=elements.bars.length,
        cosines=elements.bars.cosines,
        axial=np.where(model.axially_rigid | model.is_straight_beam, np.nan, elements.bars.deformations.D),
        dofs=dofs,
        held=np.asarray(abs(supports.free).sum(axis=1) == 0)[kept],
        elements=[_element_matrix(elements, member, dofs) for member in range(len(model.lengths))],
        assembled=assembled,
        free=free,
        free_node=supports.owner[unknowns.chosen],
        free_axis=supports.axis[unknowns.chosen],
        reduced=free.T @ assembled @ free,
        cases={solution.case.name: _vectors(system, unknowns, kept, solution) for solution in solutions},
    )


def _element_matrix(elements: Elements, member: int, numbers: Ints) -> ElementMatrix:
    model = elements.model
    ends = elements.model.members.ends[member]
    used = np.ones((2, model.width), bool)  # a hinged end has no rotation
    used[:, model.dim :] = model.members.rigid[member, :, None]
    dofs = model.dofs[ends][used]
    labels = numbers[ends][used]
    matrix = elements.bars.deformations.matrix(model, member, dofs)
    own = np.zeros((0, 0))
    if model.members.rigid[member].any():
        bending = elements.beams.deformations.matrix(model, member, dofs)
        cos, sin = elements.bars.cosines[member]
        to_v_and_theta = np.kron(np.eye(2), [[-sin, cos, 0], [0, 0, 1]])[np.ix_(used[:, 1:].ravel(), used.ravel())]
        matrix = matrix + bending
        own = to_v_and_theta @ bending @ to_v_and_theta.T
    kept = (labels >= 0) & (matrix.any(axis=0) | ~model.axially_rigid[member])
    return ElementMatrix(labels[kept], matrix[np.ix_(kept, kept)], bending=own)


def _vectors(system: System, unknowns: Unknowns, kept: Bools, solution: Solution) -> CaseVectors:
    K = system.K
    case = solution.case
    elements = K.elements
    model = K.elements.model
    free = unknowns.motions
    assert solution.motion is not None
    loads = load_vectors(elements, [case])
    rigid_members = np.flatnonzero(model.axially_rigid)
    bending = np.zeros(len(K.D))
    heating = loads.fixed[:, 0].copy()
    held = np.zeros(len(K.D))
    beams = elements.rows(elements.beams)
    bending[beams] = elements.beams.under_loads(case)
    heating[beams] = elements.beams.under_heat(case)
    held[rigid_members] = solution.forces[rigid_members]
    held_straight = elements.beams.from_end_moments(solution.end_values("M")) - loads.fixed[beams, 0]
    held[beams] = np.where(model.members.rigid_body[elements.beams.deformations.member], held_straight, 0)

    nodal = case.loads[model.active]
    distributed = loads.nodal[:, 0] - nodal - K.nodal_forces(bending)
    thermal = -K.nodal_forces(heating)
    F = nodal + distributed + thermal
    Q = solution.motion[model.active]
    at_ends = solution.motion[model.members.ends]
    solved = (system.supports.free.T @ Q)[unknowns.chosen]
    ground = system.supports.dual @ case.settlement
    if case.imposed and len(rigid_members):  # such a member hands a prescribed movement on
        ground = Q - free @ solved
        ground[np.abs(ground) < 1e-7 * largest(Q)] = 0
    assembled = K.matrix()
    rigid = np.isinf(model.supports.stiffness)
    settlement = -(free.T @ (assembled @ ground))
    return CaseVectors(
        nodal=nodal[kept],
        distributed=distributed[kept],
        thermal=thermal[kept],
        ground=ground[kept],
        settlement=settlement,
        reduced=free.T @ F + settlement,
        solved=solved,
        displacements=Q[kept],
        internal=(assembled @ Q)[kept],
        unyielding=K.nodal_forces(held)[kept],
        fixed_end=end_forces(elements, case, loads.fixed[:, 0]),
        local=elements.bars.along(at_ends[:, :, : model.dim]),
        across=elements.bars.across(at_ends),
        turns=np.where(model.members.rigid, at_ends[:, :, -1], np.nan),
        quadratic=float(np.sum(K.D * K.deformations(Q) ** 2) / 2),
        work=float(Q @ F),
        imposed_work=float(
            solution.restraint_forces[rigid] @ case.settlement[rigid]
            - solution.forces[rigid_members] @ model.free_stretch(case)[rigid_members]
        ),
    )
