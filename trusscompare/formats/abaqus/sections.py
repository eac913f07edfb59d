"""Sections, springs and materials, which make a deck's elements into members."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model import Floats, Ints, Members
from ...text.words import listed, quoted
from ...text.words import named as some
from ..reading.log import Log
from .beam_lines import Line, beam_lines
from .cards import Card, look_up
from .keywords import BARS, BEAMS, SPRINGS, Deck, Group, named
from .mesh import Mesh, picked
from .scope import ELEMENT, Scope
from .sets import distinct
from .shapes import DIMENSIONS, Shape, shape_of

_CONSTANTS = {"ELASTIC": 3, "EXPANSION": 2, "DENSITY": 2}  # the most entries on the line, of which the first is used
_DEFAULT_AXIS = np.array([0.0, 0.0, -1.0])
_SERVES = {"SOLIDSECTION": BARS, "BEAMSECTION": BEAMS, "BEAMGENERALSECTION": BEAMS, "SPRING": SPRINGS}


class GroundSpring(NamedTuple):
    """A SPRING1."""

    node: int
    dof: int
    stiffness: float
    place: int


class Sections:
    """Each array has a row for every element, with NaN where it has no such property."""

    def __init__(self, deck: Deck, mesh: Mesh, log: Log) -> None:
        self._mesh = mesh
        self._log = log
        count = len(mesh.ends)
        self._materials = {name: _constants(group, log) for name, group in deck.materials.items()}
        self.A, self.I, self.E, self.alpha, self.density, self.k = np.full((6, count), np.nan)
        self.first_axis = np.zeros((count, 3))  # of a beam's section
        self.ground_springs: list[GroundSpring] = []
        self._spans = mesh.coords[mesh.ends[:, 1]] - mesh.coords[mesh.ends[:, 0]]
        assigned = np.zeros(count, bool)
        for scope in mesh.scopes:
            for card in named(scope.cards, *_SERVES):
                card.required("ELSET")
                elements = distinct(mesh.sets.listed(scope, ELEMENT, card.options["ELSET"], card.place))
                if assigned[elements].any():
                    log.error(card.place, "some of these elements already have a section; give each element one")
                assigned[elements] = True
                self._assign(card, scope, elements)
        if len(bare := np.flatnonzero(~assigned)):
            needed = {BARS: "*Solid Section", BEAMS: "*Beam Section", SPRINGS: "*Spring"}
            keyword = next(name for kinds, name in needed.items() if mesh.kinds[bare[0]] in kinds)
            log.error(
                mesh.element_places[bare[0]], f"no {keyword} covers {some('element', mesh.element_ids, bare)}; add one"
            )

    def members(self) -> Members:
        mesh = self._mesh
        rows = self._mesh.members
        spring = ~np.isnan(self.k)
        EA = np.where(spring, self.k * np.linalg.norm(self._spans, axis=1), self.E * self.A)
        values = {"EA": EA, "EI": self.E * self.I, "E": self.E, "A": self.A, "I": self.I, "alpha": self.alpha}
        ids = picked(mesh.element_ids, rows)
        bars = Members.bars(ids, mesh.index[mesh.ends[rows]], **{name: v[rows] for name, v in values.items()})
        return replace(bars, beam=mesh.beam[rows], spring=spring[rows])

    def _assign(self, card: Card, scope: Scope, elements: Ints) -> None:
        kinds = self._mesh.kinds[elements]
        if len(other := kinds[~np.isin(kinds, _SERVES[card.keyword])]):
            self._log.error(card.place, f"{card.name} does not suit {other[0]} elements; give those their own set")
        elif card.keyword == "SOLIDSECTION":
            self._bar(card, elements)
        elif card.keyword == "SPRING":
            self._spring(card, elements)
        else:
            self._beam(card, scope, elements)

    def _material(self, card: Card, elements: Ints) -> None:
        if (material := look_up(self._materials, card.required("MATERIAL"))) is None:
            self._log.error(
                card.place, f"material {quoted(card.options['MATERIAL'])} is not defined; add its *Material"
            )
        elif "ELASTIC" not in material:
            self._log.error(card.place, f"material {quoted(card.options['MATERIAL'])} has no *Elastic modulus; add it")
        else:
            for values, name in zip((self.E, self.alpha, self.density), _CONSTANTS, strict=True):
                values[elements] = material.get(name, np.nan)

    def _bar(self, card: Card, elements: Ints) -> None:
        rows = list(card.rows(1))
        if len(rows) > 1:
            self._log.error(rows[1][0], f"{card.name} takes one line, with the area; remove this one")
        if rows:
            place, cells = rows[0]
            area = card.number(cells[0], place, "the area")
            if area <= 0:
                self._log.error(place, f"the area is {area:g}; it must be above zero")
        else:
            area = 1.0
            self._log.warn(card.place, "this section gives no area, so it is 1, as in Abaqus")
        self.A[elements] = area
        self._material(card, elements)

    def _spring(self, card: Card, elements: Ints) -> None:
        mesh = self._mesh
        log = self._log
        rows = list(card.rows(2))
        kinds = set(mesh.kinds[elements].tolist())
        lines_needed = 1 if kinds == {"SPRINGA"} else 2
        if len(kinds) != 1 or len(rows) != lines_needed or len(rows[-1][1]) > 1:
            log.fail(
                card.place,
                f"{card.name} needs elements of one type, a line with their directions (blank for SPRINGA), and a line "
                "with one stiffness",
            )
        place, (cell,) = rows[-1]
        if (k := card.number(cell, place, "the stiffness")) <= 0:
            log.error(place, f"the stiffness is {k:g}; it must be above zero")
        dofs = []
        if len(rows) == 2:
            dofs = [card.whole(cell, rows[0][0], "a direction") for cell in rows[0][1]]
        if kinds == {"SPRING1"}:
            if dofs[0] not in mesh.dofs:
                log.fail(rows[0][0], f"the spring acts in direction {dofs[0]}, {mesh.why_absent}; change it")
            for node in mesh.ends[elements, 0].tolist():
                self.ground_springs.append(GroundSpring(node, dofs[0], k, card.place))
            return
        self.k[elements] = k
        if kinds == {"SPRING2"}:
            self._check_in_line(elements, dofs)

    def _check_in_line(self, elements: Ints, dofs: list[int]) -> None:
        """A SPRING2 acts in a fixed direction, which is a member's only if its nodes lie along that."""
        spans = np.abs(self._spans[elements])
        if dofs == [dofs[0]] * 2 and 1 <= dofs[0] <= 3:
            along = spans[:, dofs[0] - 1]
        else:
            along = np.zeros(len(spans))
        if (skew := ~(along > (1 - 1e-9) * spans.sum(axis=1))).any():
            element = elements[skew.argmax()]
            self._log.error(
                self._mesh.element_places[element],
                f"SPRING2 element {self._mesh.element_ids[element]} does not act along the line between its nodes; "
                "set them apart in its direction, or use SPRING1 for a spring to the ground",
            )

    def _beam(self, card: Card, scope: Scope, elements: Ints) -> None:
        log = self._log
        if card.keyword == "BEAMGENERALSECTION":
            name = card.option("SECTION", "GENERAL")
        else:
            name = card.required("SECTION")
        name = name.replace("THICKPIPE", "THICK PIPE")  # spaces are lost outside quotes
        if name not in DIMENSIONS:
            log.fail(card.place, f"SECTION={name[:20]} is not supported; use {listed(list(DIMENSIONS), word='or')}")
        lines = beam_lines(card)
        if lines.moduli:
            modulus, _, alpha = [*lines.moduli.values, np.nan, np.nan][:3]
            self.E[elements] = modulus
            self.alpha[elements] = alpha
        else:
            self._material(card, elements)
        if "DENSITY" in card.options:
            self.density[elements] = card.number(card.options["DENSITY"], card.place)
        shape = shape_of(name, lines.sizes.values)
        if shape is None:
            log.fail(
                lines.sizes.place,
                f"a {name} section needs a line of {DIMENSIONS[name]} that make such a shape, then its first axis",
            )
        if shape.offset:
            log.error(
                card.place,
                "this section's centroid is off the line of its nodes, so an axial force would bend it, and that is "
                f"not solved; put the nodes on the centroid, or use SECTION=GENERAL with A = {shape.A:.6g}, "
                f"I11 = {shape.I11:.6g} and I22 = {shape.I22:.6g}",
            )
        self._orient(card, shape, self._axis(card, lines.axis, scope), elements)
        self._check_normals(elements)

    def _axis(self, card: Card, line: Line | None, scope: Scope) -> Floats:
        """The approximate first axis n1 of a section, in global axes."""
        axis = _DEFAULT_AXIS
        place = card.place
        if line and any(line.values):
            axis = np.array([*line.values, 0, 0][:3])
            place = line.place
        placed: Floats = scope.rotation @ axis
        if not self._mesh.space_frame:
            if -placed[2] < (1 - 1e-9) * np.linalg.norm(placed):
                self._log.warn(
                    place,
                    "the first axis of a B21 or B23 is always 0, 0, -1, as in Abaqus, so this one is not used. "
                    "CalculiX would turn the section; to turn it here, use B31 or B33",
                )
            return _DEFAULT_AXIS
        if axis[:2].any() and card.follows_blank(place):
            self._log.warn(
                place,
                "this line is read as the section's first axis, as in CalculiX, but Abaqus takes the blank line "
                "before it for that; remove the blank line",
            )
        return placed

    def _check_normals(self, elements: Ints) -> None:
        """In Abaqus a normal on a *Node line takes the place of the second axis n2 of a beam in space."""
        mesh = self._mesh
        if not mesh.space_frame or not mesh.normals:
            return
        for element in elements.tolist():
            for node in mesh.normals.keys() & mesh.ends[element].tolist():
                first = np.cross(mesh.normals[node], self._spans[element])
                if first @ self.first_axis[element] < (1 - 1e-6) * np.linalg.norm(first):
                    self._log.warn(
                        mesh.node_places[node],
                        f"the normal at node {mesh.node_ids[node]} is not used, as in CalculiX, but Abaqus would turn "
                        "the section to it; remove it, and give the section its first axis",
                    )
                    return

    def _orient(self, card: Card, shape: Shape, axis: Floats, elements: Ints) -> None:
        """A plane frame bends about z, which must be one of the section's two axes."""
        spans = self._spans[elements]
        first = np.cross(np.cross(spans, axis), spans)  # the part of the axis that is square to the beam
        first /= np.maximum(np.linalg.norm(first, axis=1, keepdims=True), 1e-300)
        about_first = np.abs(first[:, 2]) > 1 - 1e-9
        about_second = np.abs(first[:, 2]) < 1e-5
        if shape.skewed:
            self._log.error(
                card.place,
                "this section has a product of inertia, so it would bend out of the x-y plane; use a symmetric one",
            )
        elif shape.I11 != shape.I22 and not (about_first | about_second).all():
            self._log.error(card.place, "this section would bend out of the x-y plane; make its first axis 0, 0, -1")
        if (spans.any(axis=1) & ~first.any(axis=1)).any():
            self._log.error(card.place, "this section's first axis runs along a beam; make it 0, 0, -1")
        self.first_axis[elements] = first
        self.A[elements] = shape.A
        self.I[elements] = np.where(about_second, shape.I22, shape.I11)


def _constants(material: Group, log: Log) -> dict[str, float]:
    constants = {}
    for card in material.cards:
        for place, cells in card.rows(_CONSTANTS[card.keyword]):
            if card.keyword in constants:
                log.error(place, f"{card.name} has a second line, as if it varied with temperature; give one value")
            constants[card.keyword], *rest = card.numbers(cells, place, 2)
            if card.keyword == "ELASTIC" and constants["ELASTIC"] <= 0:
                log.error(place, f"E is {constants['ELASTIC']:g}; it must be above zero")
            if card.keyword == "ELASTIC" and (abs(rest[0]) > 0.5 or cells[1:2] == ["000"]):
                log.error(place, f"Poisson's ratio is {cells[1]}; if E has a comma in it, take it out")
    return constants
