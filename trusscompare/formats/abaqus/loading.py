"""The supports and loads that the cards of one step give."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ...model import Floats
from ...text.words import listed, quoted
from ...text.words import named as some
from ..reading.log import Log
from .cards import Card, key
from .mesh import Mesh
from .scope import ELEMENT, NODE
from .sections import Sections

_NAMED = {
    "ENCASTRE": (1, 2, 3, 6),
    "PINNED": (1, 2, 3),
    "XSYMM": (1, 6),
    "YSYMM": (2, 6),
    "ZSYMM": (3,),
    "XASYMM": (2, 3),
    "YASYMM": (1, 3),
    "ZASYMM": (1, 2, 6),
}
_LINE_LOADS = ("PX", "PY", "P1", "P2")
Held = dict[tuple[int, int], tuple[float, int]]  # node and direction: displacement and place
# What acts where we solve for nothing, by keyword, target and direction: its place and refusal, or None if set to zero.
Outside = dict[tuple[str, object, object], tuple[int, str] | None]


@dataclass(frozen=True, eq=False)
class Gravity:
    elements: list[int]
    acceleration: Floats
    place: int


@dataclass
class StepReader:
    """Reads the cards of one kind in one step."""

    mesh: Mesh
    sections: Sections
    log: Log
    _outside: Outside = field(default_factory=dict)

    def take_outside(self) -> Outside:
        """Of the cards that were read since this was last called. It stops only a step that is to be solved."""
        found = self._outside
        self._outside = {}
        return found

    def _nodes(self, cell: str, place: int) -> list[int]:
        return self.mesh.sets.find(self.mesh.root, NODE, cell, place)

    def _has(self, node: int, dof: int) -> bool:
        return dof in self.mesh.dofs and (dof != 6 or bool(self.mesh.turns[node]))

    def starts_anew(self, cards: list[Card]) -> bool:
        new = [card.option("OP") == "NEW" for card in cards]
        if any(new) and not new[0]:
            card = cards[new.index(True)]
            self.log.error(
                card.place,
                f"OP=NEW follows a {card.name} without it, which programs read differently; put it on the first",
            )
        return any(new)

    def boundaries(self, cards: list[Card]) -> Held:
        held: Held = {}
        for card in cards:
            for place, cells in card.rows(4):
                target, low, high, text = cells + [""] * (4 - len(cells))
                value = card.number(text, place, "the displacement")
                dofs = _NAMED.get(key(low))
                if dofs is None:
                    first, last = (card.whole(cell, place, "the direction") for cell in (low, high or low))
                    if not 1 <= first <= last <= 6:
                        self.log.error(
                            place, f"directions {first} to {last} cannot be held; give node, first, last, value"
                        )
                        continue
                    dofs = tuple(range(first, last + 1))
                    self._check_directions(self._nodes(target, place), dofs, value, place)
                elif len(cells) > 2:
                    self.log.error(place, f"{low} takes no more entries; give directions as numbers to move them")
                nodes = self._nodes(target, place)
                if value and 6 in dofs:
                    self._check_turned(nodes, place)
                for node in nodes:
                    if self.mesh.index[node] >= 0:
                        self._hold(held, node, dofs, value, place)
        return held

    def _hold(self, held: Held, node: int, dofs: tuple[int, ...], movement: float, place: int) -> None:
        for dof in dofs:
            if not self._has(node, dof):
                continue
            earlier, earlier_place = held.setdefault((node, dof), (movement, place))
            if earlier != movement:
                name = self.mesh.node_ids[node]
                line = self.log.line(earlier_place)
                self.log.error(place, f"contradictory supports: line {line} moves node {name} otherwise; keep one")

    def _check_directions(self, nodes: list[int], dofs: tuple[int, ...], movement: float, place: int) -> None:
        """Say what becomes of the directions in a *Boundary line's range that are not solved for."""
        outside = [dof for dof in dofs if dof not in self.mesh.dofs]
        if not outside:
            return
        refusal = None
        if movement and (self.mesh.space_frame or len(outside) == len(dofs)):
            choices = listed(list(map(str, self.mesh.dofs)))
            refusal = place, f"this line moves direction {outside[0]}, {self.mesh.why_absent}; move only {choices}"
        elif self.mesh.space_frame:
            self.log.note("*Boundary holds directions out of the x-y plane; that has no effect in it.")
        else:
            self.log.note("*Boundary holds directions that these elements lack; that has no effect.")
        self._outside |= {("BOUNDARY", node, dof): refusal for node in nodes for dof in outside}

    def _check_turned(self, nodes: list[int], place: int) -> None:
        pins = [node for node in nodes if self.mesh.index[node] >= 0 and not self.mesh.turns[node]]
        if pins and 6 in self.mesh.dofs:
            self.log.warn(
                place,
                f"no beam reaches {some('node', self.mesh.node_ids, pins)}, so the rotation given here is left out; "
                "turn only the nodes of beams",
            )

    def loads(self, cards: list[Card]) -> dict[tuple[int, int], float]:
        loads: dict[tuple[int, int], float] = {}
        for card in cards:
            for place, cells in card.rows(3):
                if len(cells) < 3:
                    self.log.error(place, f"a {card.name} line needs node, direction and force, with commas between")
                    continue
                dof = card.whole(cells[1], place, "the direction")
                force = card.number(cells[2], place, "the force")
                if dof not in self.mesh.dofs:
                    choices = listed(list(map(str, self.mesh.dofs)), word="or")
                    refusal = place, f"{card.name} acts in direction {dof}, {self.mesh.why_absent}; use {choices}"
                    for node in self._nodes(cells[0], place):
                        self._add_outside(("CLOAD", node, dof), refusal if force else None)
                    continue
                for node, times in Counter(
                    self.mesh.sets.listed(self.mesh.root, NODE, cells[0], place).tolist()
                ).items():
                    if times > 1 and force:
                        self.log.warn(
                            place,
                            f"set {cells[0]} lists node {self.mesh.node_ids[node]} more than once. It is loaded once, "
                            "as in Abaqus, but CalculiX loads it each time; remove the repeat",
                        )
                    if self.mesh.index[node] < 0 and force:
                        self.log.error(
                            place, f"node {self.mesh.node_ids[node]} is loaded, but no element reaches it; connect it"
                        )
                    elif force and not self._has(node, dof):
                        self.log.error(
                            place, f"a moment acts on node {self.mesh.node_ids[node]}, which has no beam; move it"
                        )
                    loads[node, dof] = loads.get((node, dof), 0) + force
        return loads

    def _add_outside(self, name: tuple[str, object, object], refusal: tuple[int, str] | None) -> None:
        """Within one step loads add up, so a zero takes nothing away."""
        self._outside[name] = self._outside.get(name) or refusal

    def temperatures(self, cards: list[Card]) -> dict[int, float]:
        found: dict[int, float] = {}
        for card in cards:
            for place, cells in card.rows(2):
                found |= dict.fromkeys(self._nodes(cells[0], place), card.numbers(cells[1:], place, 1)[0])
        return found

    def gravity(self, cards: list[Card]) -> dict[tuple[str, tuple[float, ...]], Gravity]:
        found: dict[tuple[str, tuple[float, ...]], Gravity] = {}
        for card in cards:
            for place, cells in card.rows(6):
                if _is_line_load(cells):
                    continue
                if len(cells) < 2 or key(cells[1]) != "GRAV":
                    self.log.error(
                        place,
                        f"{card.name} type {quoted(''.join(cells[1:2]))} is not supported; use GRAV, PX, PY or P2",
                    )
                    continue
                size, *way = card.numbers(cells[2:], place, 4)
                refusal = place, "GRAV needs a size, then a direction in which these elements can move"
                if not np.linalg.norm(way) > 0:
                    self.log.error(*refusal)
                    continue
                if any(way[self.mesh.dim :]):
                    self._add_outside(("DLOAD", key(cells[0]), tuple(way)), refusal if size else None)
                    continue
                elements = list(range(len(self.sections.density)))
                if cells[0]:
                    elements = self.mesh.sets.find(self.mesh.root, ELEMENT, cells[0], place)
                elements = [k for k in elements if not self.mesh.kinds[k].startswith("SPRING")]
                if np.isnan(self.sections.density[elements]).any():
                    self.log.error(place, "GRAV acts on a material with no *Density; add it")
                direction = np.array(way[: self.mesh.dim]) / np.linalg.norm(way)
                name = key(cells[0]), tuple(direction.round(10).tolist())
                earlier = found[name].acceleration if name in found else 0
                found[name] = Gravity(elements, earlier + size * direction, place)
        return found

    def line_loads(self, cards: list[Card]) -> dict[tuple[int, str], Floats]:
        """The force per unit length on each beam, by its element and the type of the load."""
        found: dict[tuple[int, str], Floats] = {}
        rows = [(card, *row) for card in cards for row in card.rows(6)]
        for card, place, cells in rows:
            if not _is_line_load(cells):
                continue
            label = key(cells[1])
            size = card.numbers(cells[2:3], place, 1)[0]
            if label in ("P1", "P2") and "B31" in self.mesh.kinds:
                self.log.warn(place, f"{label} is a force per length, as in Abaqus; CalculiX takes it as a pressure")
            for element in self.mesh.sets.find(self.mesh.root, ELEMENT, cells[0], place):
                subject = f"under {label}, element {self.mesh.element_ids[element]}"
                if not self.mesh.beam[element]:
                    self.log.fail(place, f"{subject} is no beam; change the load")
                direction = self._direction(element, label)
                if abs(direction[2]) > 1e-9:
                    refusal = place, f"{subject} would be loaded out of the x-y plane; change the load"
                    self._add_outside(("DLOAD", element, label), refusal if size else None)
                found[element, label] = found.get((element, label), 0) + size * direction[:2]
        return found

    def _direction(self, element: int, label: str) -> Floats:
        first, second = self.mesh.coords[self.mesh.ends[element]]
        along = (second - first) / (np.linalg.norm(second - first) or 1)
        across = self.sections.first_axis[element]
        return {"PX": np.eye(3)[0], "PY": np.eye(3)[1], "P1": across, "P2": np.cross(along, across)}[label]


def _is_line_load(cells: list[str]) -> bool:
    return len(cells) > 1 and key(cells[1]) in _LINE_LOADS
