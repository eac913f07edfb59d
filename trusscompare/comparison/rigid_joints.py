"""A plane truss with its joints welded."""

from dataclasses import replace

import numpy as np

from ..model import Floats, InputError, Model
from ..text.words import named


def welded(model: Model) -> Model:
    """Every bar becomes a beam joined rigidly at both ends. The supports still let their nodes turn."""
    members = model.members
    if model.dim != 2 or model.is_frame:
        kind = "is not in the plane (x y)"
        if model.is_frame:
            kind = "already has beams"
        raise InputError(
            f"rigid joints apply to a plane truss, and this model {kind}; leave the option out", file=model.source
        )
    if model.symbols or members.cable.any():
        raise InputError(
            "rigid joints need bars and numbers, not cables or symbols; leave the option out", file=model.source
        )
    if members.counter.any():
        raise InputError(
            "a counter cannot be welded, since it could then push; leave the option out", file=model.source
        )
    if len(lacking := np.flatnonzero(np.isnan(members.EA * members.EI))):
        raise InputError(
            f"rigid joints need E, A and I (or E and d), which {named('member', members.ids, lacking)} "
            "should have too; add them, or defaults such as 'I: 0.5'",
            file=model.source,
        )

    def widened(values: Floats) -> Floats:
        return np.pad(values, ((0, 0), (0, 1)))

    return replace(
        model,
        members=replace(members, beam=np.ones(len(members.ends), bool)),
        supports=replace(model.supports, direction=widened(model.supports.direction)),
        cases=tuple(replace(case, loads=widened(case.loads)) for case in model.cases),
        messages=(),
    )
