"""The method of joints as the book does it, for a truss in the plane or in space. Start at `MethodOfJoints.solve`.

It writes the worked solution in the report. `sequence.py` takes the same steps quickly, for a truss of any size.
"""

import numpy as np

from ...model import Floats, Ints, Model
from ..steps import Equation, Step, Steps
from .small_systems import fixed_values, substitute

# The moment about each axis is M = a·Fb − b·Fa, where a and b are the other two axes.
_MOMENTS = {1: {}, 2: {"Mz": (0, 1)}, 3: {"Mx": (1, 2), "My": (2, 0), "Mz": (0, 1)}}


class MethodOfJoints:
    """`loads` is (joints, dim). `forces` has each member's tension, then each reaction: NaN until it is found."""

    def __init__(self, model: Model, loads: Floats) -> None:
        self.model = model
        self.loads = loads
        self.first_reaction = len(model.member_ids)
        self.forces = np.full(self.first_reaction + len(model.supports.node), np.nan)
        self.reactions: list[int] = np.flatnonzero(~model.supports.implied).tolist()
        self.forces[self.first_reaction + np.flatnonzero(model.supports.implied)] = 0
        self.equations = [self.joint_equations(joint) for joint in range(len(loads))]

    def take_as_known(self, unknowns: Ints, values: Floats) -> None:
        """The redundants, which leave a determinate truss."""
        self.forces[unknowns] = values

    def solve(self) -> Steps:
        """Find the reactions. Then pick a joint with few enough unknowns, solve it, and go on to its neighbours."""
        body = self.solve_step(-1, self.whole_body_equations())
        queue = _Queue(self)
        steps = []
        while (joint := queue.next_joint()) is not None:
            step = self.solve_step(joint, self.equations[joint])
            steps.append(step)
            for member in step.found[step.found < self.first_reaction]:
                i, j = self.model.members.ends[member]
                queue.offer(j if joint == i else i)

        used = [step.node for step in steps]
        unused = [equation for joint in self.equations for equation in joint if equation.node not in used]
        spare = [equation for equation in unused if not len(self.unknown_in([equation]))]
        return Steps(body, steps, self.solve_together(), spare)

    def direction(self, start: int, end: int) -> Floats:
        """The unit vector from one joint toward another: (cos θ, sin θ) in the plane."""
        span = self.model.coords[end] - self.model.coords[start]
        return span / np.linalg.norm(span)

    def joint_equations(self, joint: int) -> list[Equation]:
        """ΣFx = 0, ΣFy = 0 and, in space, ΣFz = 0. A member in tension pulls the joint toward its other end."""
        pulls = {}
        for member, end in zip(*np.nonzero(self.model.members.ends == joint), strict=True):
            other_joint = self.model.members.ends[member, 1 - end]
            pulls[member] = self.direction(joint, other_joint)
        for reaction in self.reactions:
            if self.model.supports.node[reaction] == joint:
                pulls[self.first_reaction + reaction] = self.model.supports.direction[reaction]

        equations = []
        for axis, letter in enumerate(self.model.axes):
            terms = {unknown: pull[axis] for unknown, pull in pulls.items()}
            equation = _written(f"F{letter}", joint, terms, [(1.0, self.loads[joint, axis])])
            if len(equation.unknowns):
                equations.append(equation)
        return equations

    def whole_body_equations(self) -> list[Equation]:
        """ΣF = 0 along each axis, and ΣM = 0 about the joint that has the most reactions."""
        model = self.model
        pivot = int(np.bincount(model.supports.node[self.reactions], minlength=1).argmax())
        place = model.coords - model.coords[pivot]
        place[np.abs(place) <= 1e-13 * model.size] = 0

        arms = {}  # for each equation, what multiplies each component of a force at each joint
        for axis, letter in enumerate(model.axes):
            arms[f"F{letter}"] = np.zeros(place.shape)
            arms[f"F{letter}"][:, axis] = 1
        for name, (a, b) in _MOMENTS[model.dim].items():
            arms[name] = np.zeros(place.shape)
            arms[name][:, a] = -place[:, b]
            arms[name][:, b] = place[:, a]

        equations = []
        for name, arm in arms.items():
            terms: dict[int, float] = {}
            for reaction in self.reactions:
                joint = model.supports.node[reaction]
                terms[self.first_reaction + reaction] = arm[joint] @ model.supports.direction[reaction]
            loads = list(zip(arm.ravel().tolist(), self.loads.ravel().tolist(), strict=True))
            equation = _written(name, pivot, terms, loads, size=np.abs(arm).max())
            if len(equation.unknowns) or equation.loads:
                equations.append(equation)
        return equations

    def unknown_in(self, equations: list[Equation]) -> Ints:
        named = {unknown for equation in equations for unknown in equation.unknowns}
        return np.array([unknown for unknown in sorted(named) if np.isnan(self.forces[unknown])], np.intp)

    def what_they_fix(self, equations: list[Equation], least_pivot: float = 1e-6) -> dict[int, float]:
        """Put in the forces that are known, and solve for the others as far as these equations can."""
        unknowns = self.unknown_in(equations)
        matrix, right = substitute(equations, unknowns, self.forces, self.model.size)
        values = fixed_values(matrix, right, max(least_pivot, self.model.resolution))
        return {unknown: value for unknown, value in zip(unknowns, values, strict=True) if not np.isnan(value)}

    def solve_step(self, joint: int, equations: list[Equation]) -> Step:
        found = self.what_they_fix(equations)
        for unknown, value in found.items():
            self.forces[unknown] = value
        return Step(joint, equations, np.array(list(found), np.intp), left=self.unknown_in(equations))

    def solve_together(self) -> Step | None:
        """Where every joint that is left has too many unknowns, as in a compound or an indeterminate truss."""
        stalled = [equation for joint in self.equations for equation in joint if len(self.unknown_in([equation]))]
        if not stalled:
            return None
        unknowns = self.unknown_in(stalled)
        for unknown, value in self.what_they_fix(stalled, least_pivot=0).items():
            self.forces[unknown] = value
        return Step(-1, stalled, unknowns, left=unknowns[:0])


def _written(
    name: str, joint: int, terms: dict[int, float], loads: list[tuple[float, float]], size: float = 1
) -> Equation:
    """An equation with its zero terms left out."""
    unknowns = [unknown for unknown, coefficient in terms.items() if abs(coefficient) > 1e-14 * size]
    coefficients = [terms[unknown] for unknown in unknowns]
    acting = [(arm, load) for arm, load in loads if arm and load]
    return Equation(name, joint, np.array(unknowns, np.intp), np.array(coefficients), acting)


class _Queue:
    """The order in which a person takes the joints.

    First come those with no more unknowns than equations, and among them, those with no reaction to find. In space, a
    joint with too many may still give one force, where that stands out of the plane of all the others.
    """

    def __init__(self, method: MethodOfJoints) -> None:
        self._method = method
        self._easy: list[int] = []
        self._with_reactions: list[int] = []
        self._crowded: list[int] = []
        self._has_open_reaction = [
            bool((method.unknown_in(equations) >= method.first_reaction).any()) for equations in method.equations
        ]
        for joint in range(len(method.equations)):
            self.offer(joint)

    def offer(self, joint: int) -> None:
        model = self._method.model
        if model.dim == 3:
            self._crowded.append(joint)
        flat = np.count_nonzero(model.supports.implied & (model.supports.node == joint))
        if len(self._method.unknown_in(self._method.equations[joint])) > model.dim - flat:
            return
        if self._has_open_reaction[joint]:
            self._with_reactions.append(joint)
        else:
            self._easy.append(joint)

    def next_joint(self) -> int | None:
        while waiting := self._easy or self._with_reactions or self._crowded:
            joint = waiting.pop(0)
            equations = self._method.equations[joint]
            found = self._method.what_they_fix(equations)
            finds_all = len(found) == len(self._method.unknown_in(equations))
            if found and (finds_all or waiting is self._crowded):
                return joint
        return None
