"""Equilibrium alone. It takes nothing from `stiffness`. Start at `joints/by_hand.py`, and then `method.py`."""

from .beams.at_point import PointWorking, end_rotations, point_working, span_of, values_at
from .beams.member_loads import Loading, loading_of
from .beams.pieces import Forces, Pieces, loadings
from .beams.stretches import BeamBody, Power, Stretch, multiplied_out
from .equations import Equations, equations_of
from .exact.solve import ExactSolution
from .exact.surd import Surd
from .indeterminate.force_method import ForceWorking
from .indeterminate.redundancy import MOST_REDUNDANTS, Redundancy
from .joints.by_hand import MethodOfJoints
from .joints.sections import Section
from .joints.working import JointsWorking
from .method import Request, StaticsResult, solve
from .stability.determinacy import Classification
from .stability.mechanism import Instability
from .steps import Equation, Step
from .virtual_work import Deformed, UnitLoad, VirtualWork, Work, along_axis, at_largest_movement, virtual_work

__all__ = [
    "MOST_REDUNDANTS",
    "ExactSolution",
    "ForceWorking",
    "Request",
    "Section",
    "Surd",
    "Classification",
    "Equation",
    "Equations",
    "Instability",
    "JointsWorking",
    "MethodOfJoints",
    "Redundancy",
    "StaticsResult",
    "Step",
    "BeamBody",
    "Power",
    "Stretch",
    "equations_of",
    "loading_of",
    "multiplied_out",
    "PointWorking",
    "end_rotations",
    "point_working",
    "span_of",
    "values_at",
    "solve",
    "Loading",
    "Forces",
    "Pieces",
    "loadings",
    "Deformed",
    "UnitLoad",
    "VirtualWork",
    "Work",
    "along_axis",
    "at_largest_movement",
    "virtual_work",
]
