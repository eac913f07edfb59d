"""The method of joints in brief, for a unit load or a released truss: a line for each equation, and no figure."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....statics import MOST_DERIVED, Derived, Step
from ....text.notation import number
from ..blocks import Block, Formula, Paragraph, Symbol, Term, tidy
from ..worked import Worked
from .equations import Writer, with_commas

_HOW = (
    "The whole body gives the reactions that it can, and then each joint in turn gives the forces that are left "
    "there. A member's factor is its run along that axis, away from the joint, over its length. A value in brackets "
    "is already known."
)


@dataclass(frozen=True, eq=False)
class _Brief(Writer):
    mark: str | None  # which tells a unit load's small letters from another's, or None for the real loads

    def value(self, k: int) -> float:
        return float(tidy(self.values)[k])

    def symbol(self, k: int) -> Symbol:
        symbol = super().symbol(k)
        if self.mark is None:
            return symbol
        if not self.mark:
            return Symbol(symbol.name.lower(), symbol.sub)
        return Symbol(symbol.name.lower(), f"{self.mark},{symbol.sub}")


def brief_blocks(work: Worked, found: Derived, mark: str | None, lead: str) -> Iterator[Block]:
    """`lead` says what acts on the truss."""
    writer = _Brief(work.comparison.equations, found.values, work.result.scales, mark)
    steps = found.steps
    if work.is_new("brief"):
        lead = f"{lead} {_HOW}"
    yield Paragraph(lead)
    if len(steps.body.found):
        yield _step(writer, steps.body, "Whole body:")
    for step in steps.joints:
        yield _step(writer, step, f"Joint {work.result.model.node_ids[step.node]}:")
    if steps.together:
        yield _step(writer, steps.together, "Together:", names_joints=True)


def too_large(work: Worked) -> Iterator[Block]:
    """In place of `brief_blocks`."""
    if not work.result.model.is_frame and work.is_new("too large"):
        text = f"The joints' equations for these forces are written out only for up to {MOST_DERIVED} members."
        yield Paragraph(text, "aside")


def _step(writer: _Brief, step: Step, label: str, names_joints: bool = False) -> Formula:
    ids = writer.equations.model.node_ids
    unknown = np.r_[step.found, step.left]
    lines: list[list[Term]] = []
    for equation in step.equations:
        if np.isin(equation.unknowns, unknown).any():
            place = [f"{ids[equation.node]}, "] if names_joints else []
            name = writer.label(equation, ids[equation.node])
            lines.append([*place, *name, "  ", *writer.in_numbers(equation, unknown)])
    results = with_commas([[writer.symbol(k), f"\u00a0=\u00a0{number(writer.value(k))}"] for k in step.found])
    lines[-1] += ["   ⇒   ", *results]
    return Formula(lines, [label])
