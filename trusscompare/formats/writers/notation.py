"""What the writers share. Each refuses what its format cannot hold, and warns of what it drops."""

import numpy as np

from ...model import Floats, InputError, LoadCase, Model
from ...text.words import listed


def exact(value: float) -> str:
    """The shortest text that reads back as the same number, less any last bit left by a change of units."""
    if np.isnan(value):
        return "-"
    for digits in (6, 12):
        if abs(float(short := f"{value + 0.0:.{digits}g}") - value) <= 4e-16 * abs(value):
            return short
    return repr(float(value)).removesuffix(".0")


def refuse(model: Model, target: str, lacking: dict[str, bool]) -> None:
    if found := [name for name, present in lacking.items() if present]:
        raise InputError(
            f"the {target} format cannot hold {listed(found, word='or')}; use --to table", file=model.source
        )


def lumped_loads(model: Model, case: LoadCase, warnings: list[str]) -> Floats:
    """A truss's nodal loads, with the loads along its bars moved to their ends."""
    loads = case.loads.copy()
    if case.spread:
        warnings.append("self-weight and loads along bars are written as loads on their ends")
        for end in model.members.ends.T:
            np.add.at(loads, end, model.line_loads(case) * model.lengths[:, None] / 2)
    if inside := case.inside:
        length = model.lengths[inside.member, None]
        extent = (inside.end - inside.start)[:, None]
        whole = inside.force + (inside.w_start + inside.w_end) * extent / 2
        moment = whole * inside.start[:, None] + (inside.w_start + 2 * inside.w_end) * extent**2 / 6
        if inside.couple.any():
            x, y = model.spans[inside.member].T
            moment += np.column_stack([-y, x]) / length * inside.couple[:, None]
        first, second = model.members.ends[inside.member].T
        np.add.at(loads, first, whole - moment / length)
        np.add.at(loads, second, moment / length)
    return loads


def bare_stiffness(model: Model, warnings: list[str]) -> Floats:
    """EA, for a format that has nothing else of the model's properties or units."""
    if model.members.spring.any():
        warnings.append("springs are written as bars of the same stiffness")
    if model.members.cable.any():
        warnings.append("cables are written as bars, which can push")
    if model.units:
        warnings.append(f"the format has no units; numbers are in {model.units.length} and {model.units.force}")
    if not model.elastic:
        warnings.append("the model lacks E or A, so 1 stands in for it, and displacements will mean nothing")
    bending = "I" if np.isfinite(model.members.I).any() else "EI"
    for_checks = ("fy", "allowable", bending, "length_factor", "weight")
    dropped = [name for name in for_checks if not np.isnan(getattr(model.members, name)).all()]
    if dropped:
        warnings.append(f"{listed(dropped)} cannot be written, and will be missing from capacity checks")
    return model.EA
