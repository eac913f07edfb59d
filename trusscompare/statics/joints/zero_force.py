"""Zero-force members that can be seen by inspection."""

import numpy as np

from ...model import Floats, LoadCase
from ...text.words import listed, named
from ..equations import Equations


def zero_force_members(equations: Equations, case: LoadCase) -> list[tuple[int, str]]:
    """Each bar that is alone in having a component in some direction at a joint, with the reason."""
    model = equations.model
    if model.is_frame:
        return []
    loads = model.by_node(equations.loads(case))
    at = [np.flatnonzero((model.members.ends == node).any(axis=1)).tolist() for node in range(len(model.coords))]
    found: dict[int, str] = {}
    before = -1
    while len(found) > before:  # each one that is found may uncover another
        before = len(found)
        for node, members in enumerate(at):
            live = [member for member in members if member not in found]
            dropped = [member for member in members if member in found]
            where = f"At joint {model.node_ids[node]}"
            if dropped:
                where += f", leaving out {named('member', model.member_ids, dropped)} as zero,"
            for member in live:
                others = [other for other in live if other != member]
                if reason := _why_zero(equations, node, loads[node], member, others):
                    found[member] = f"{where} {reason}."
    return list(found.items())


def _why_zero(equations: Equations, node: int, load: Floats, member: int, others: list[int]) -> str:
    """Nothing, where the other forces at the joint could balance a force in the member, or it is not plain to see."""
    model = equations.model
    supports = model.supports
    names = [f"member {model.member_ids[other]}" for other in others]
    directions = [np.zeros(model.dim), *equations.along[others]]
    reactions = supports.direction[(supports.node == node) & ~supports.implied]
    if len(reactions):
        names.append("the reaction")
        directions += list(reactions)
    if load.any():
        names.append("the load")
        directions.append(load / np.abs(load).max())

    rank = np.linalg.matrix_rank(directions, tol=1e-10)
    if np.linalg.matrix_rank([*directions, equations.along[member]], tol=1e-10) == rank:
        return ""
    if not names:
        return "it is the only member, and there is no load or support"
    if len(names) == len(others) == 1:
        return f"it meets only {names[0]}, at an angle, and there is no load or support"
    if rank == 1:
        return f"it is the only force with a part across the line of {listed(names)}"
    # In space, that several forces share a plane can be seen only where it is square to an axis.
    for axis, parts, own in zip("xyz", np.transpose(directions), equations.along[member], strict=True):
        if np.abs(parts).max() < 1e-10 < abs(own):
            return f"it is the only force with a part along {axis}"
    if len(names) == len(others) == 2:
        return f"it meets only {listed(names)}, the three are not in one plane, and there is no load or support"
    return ""
