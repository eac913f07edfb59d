"""Load cases. Shapes: n nodes, m members, r restraints, k loads inside spans."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from .arrays import Floats, Frozen, Ints, constant


@dataclass(frozen=True, eq=False)
class SpanLoads(Frozen):
    """Loads between a member's ends, other than a uniform one along all of it. Vectors are in global axes.

    A row has a force and a couple at `start`, and a line load that varies evenly from `start` to `end`. Distances run
    from the member's first end.
    """

    member: Ints  # (k,)
    start: Floats
    end: Floats
    force: Floats  # (k, dim)
    couple: Floats  # (k,): counter-clockwise, in the plane only
    w_start: Floats  # (k, dim): per unit length
    w_end: Floats

    @classmethod
    def joined(cls, parts: Sequence["SpanLoads"]) -> "SpanLoads | None":
        arrays = (np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls))
        return cls(*arrays) if parts else None

    def times(self, factor: float) -> "SpanLoads":
        sizes = {name: factor * getattr(self, name) for name in ("force", "couple", "w_start", "w_end")}
        return replace(self, **sizes)


@dataclass(frozen=True, eq=False)
class LoadCase(Frozen):
    """Everything that acts in one case. A combination holds the factored sum of its `terms`."""

    name: str
    loads: Floats  # (n, width)
    settlement: Floats  # (r,): movement of the ground along each restraint
    dT: Floats  # (m,): the mean over the section
    misfit: Floats  # (m,): made too long by
    distributed: Floats  # (m, dim): force per unit length of member along the global axes, without self-weight
    gravity: float = 0.0  # factor on self-weight
    terms: tuple[tuple[str, float], ...] = ()
    inside: SpanLoads | None = None
    aimed: tuple[tuple[int, float, float], ...] = ()  # node, Fx and Fy of those `loads` that were given with an angle
    step: int = 0  # in a deck: the number of its step, and the total time at the end of that
    time: float = 0
    part_of: str = ""  # where loads have several symbols: the case of which these are the loads in one `symbol`
    symbol: str = ""
    dT_across: Floats | None = None  # (m,): how much warmer a beam's local +y face is than its -y face, if any is
    dT_unapplied: Floats | None = None  # (m,): the same of a bar. No solver bends a bar, but the heat would bow it

    @classmethod
    def nodal(cls, name: str, loads: Floats, settlement: Floats, members: int) -> "LoadCase":
        """A case with nothing on the members of a truss."""
        nothing = constant(0, members)
        return cls(name, loads, settlement, nothing, nothing, constant(0, members, loads.shape[1]))

    def emptied(self) -> "LoadCase":
        """A case of the same shapes, in which nothing acts."""
        parts = (self.loads, self.settlement, self.dT, self.misfit, self.distributed)
        return LoadCase(self.name, *(constant(0, *part.shape) for part in parts))  # type: ignore[arg-type]

    def without_loads(self, gravity: float = 0) -> "LoadCase":
        """The case with its heat, misfit and settlement, and this factor on self-weight."""
        loads, distributed = (constant(0, *part.shape) for part in (self.loads, self.distributed))
        return replace(self, loads=loads, distributed=distributed, gravity=gravity, inside=None, aimed=())

    def on_members(self, rows: Ints) -> "LoadCase":
        """The case for a structure that has only these members, which are in rising order."""
        inside = None
        if self.inside and (kept := np.isin(self.inside.member, rows)).any():
            inside = SpanLoads(*(getattr(self.inside, field.name)[kept] for field in fields(SpanLoads)))
            inside = replace(inside, member=np.searchsorted(rows, inside.member))
        names = ("dT", "misfit", "distributed", "dT_across", "dT_unapplied")
        parts = {name: values[rows] for name in names if (values := getattr(self, name)) is not None}
        return replace(self, inside=inside, **parts)

    def on_faces(self) -> tuple[Floats, Floats]:
        """(m,) each: the change of temperature on the local +y face, and on the -y face."""
        if self.dT_across is None:
            return self.dT, self.dT
        return self.dT + self.dT_across / 2, self.dT - self.dT_across / 2

    @cached_property
    def imposed(self) -> bool:
        """Whether any movement is imposed, as opposed to a force."""
        return bool(self.settlement.any() or self.dT.any() or self.misfit.any() or self.dT_across is not None)

    @cached_property
    def has_applied_loads(self) -> bool:
        """Whether any force acts but self-weight."""
        return bool(self.inside or self.loads.any() or self.distributed.any())

    @cached_property
    def spread(self) -> bool:
        """Whether any load acts along a member."""
        return bool(self.gravity or self.inside or self.distributed.any())
