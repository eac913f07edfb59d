"""What was understood of a problem, in words that could be typed back. It is written from the model alone.

No reader can know that a load was meant to act down, but its author sees "up" at once.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ....model import Floats, LoadCase, Model, SpanLoads
from ....text.notation import face_names, number, shape_in_words, unrounded
from ....text.words import listed
from .spoken import Words, quoted

MOST_MEMBERS = 40
_MOST_ROWS = 60  # under one heading
_AXES = {"x": "x", "y": "y", "z": "z", "rz": "rotation"}


@dataclass(frozen=True)
class ReadBack:
    size: str
    rows: dict[str, list[str]]  # by the heading that they could be typed under

    @property
    def opening(self) -> str:
        if not self.size:
            return "Understood as springs in line."
        return f"Understood as {self.size}."

    def lines(self) -> list[tuple[str, str]]:
        """Each row, after its heading where it is the first under that."""
        lines = []
        for heading, (first, *rest) in self.rows.items():
            lines.append((f"{heading}:", first))
            lines += [("", row) for row in rest]
        return lines


@unrounded()
def read_back(model: Model) -> ReadBack | None:
    """None for a model that is too large to be checked by eye."""
    if len(model.member_ids) > MOST_MEMBERS:
        return None
    writer = _Writer(model)
    sections = {
        "Properties": writer.properties(),
        "Supports": writer.supports(),
        "Settlements": _in_each_case(model, writer.settlements),
        "Loads": _in_each_case(model, writer.loads),
    }
    rows = {}
    for heading, section in sections.items():
        some = list(islice(section, _MOST_ROWS + 1))
        if len(some) > _MOST_ROWS:
            some[-1] = "and more, which the text file lists"
        if some:
            rows[heading] = some
    return ReadBack(writer.size(), rows)


def _in_each_case(model: Model, rows_of: Callable[[LoadCase], Iterator[str]]) -> Iterator[str]:
    cases = [case for case in model.cases if not case.terms] or model.cases
    for case in cases:
        for row in rows_of(case):
            if len(cases) > 1:
                row += f", in case {quoted(case.name)}"
            yield row


class _Writer(Words):
    """The rows under each heading."""

    def size(self) -> str:
        if self.model.members.spring.all():
            return ""
        extents = [self.amount(extent, "length") for extent in np.ptp(self.model.coords, axis=0)]
        if self.model.dim == 3:
            return listed([f"{extent} in {axis}" for extent, axis in zip(extents, "xyz", strict=True)])
        is_level = self.model.dim == 1 or not np.ptp(self.model.coords[:, 1])
        if is_level:
            return f"{extents[0]} long"
        return f"{extents[0]} wide and {extents[1]} high"

    def properties(self) -> Iterator[str]:
        """What all members share, and then what groups of them have."""
        own = [self._properties_of(member) for member in range(len(self.model.member_ids))]
        shared = [text for text in own[0] if all(text in others for others in own)]
        if self.model.members.rigid_body.any():  # which takes no area or alpha that is given for all
            shared = [text for text in shared if not text.startswith(("A =", "alpha ="))]
        if shared:
            yield f"all members: {', '.join(shared)}"
        groups: dict[str, list[int]] = {}
        for member, texts in enumerate(own):
            groups.setdefault(", ".join(text for text in texts if text not in shared), []).append(member)
        yield from (f"{self.members(members)}: {text}" for text, members in groups.items() if text)
        hinged = self.model.members.hinge & ~np.isin(self.model.members.ends, self._hinges())
        for member in np.flatnonzero(hinged.any(axis=1)).tolist():
            where = "both ends"
            if not hinged[member].all():
                where = self.joint(self.model.members.ends[member, hinged[member].argmax()])
            yield f"{self.member(member)} hinged at {where}"

    def _properties_of(self, member: int) -> list[str]:
        model = self.model
        members = model.members
        if members.spring[member]:
            kind = "counter" if members.counter[member] else "spring"
            return [kind, f"k = {self.amount(members.EA[member] / model.lengths[member], 'stiffness')}"]
        quantities = {
            "E": "modulus",
            "A": "area",
            "I": "inertia",
            "EA": "axial rigidity",
            "EI": "rigidity",
            "fy": "stress",
            "allowable": "stress",
            "S": "section modulus",
        }
        values = {
            name: getattr(members, name)[member] for name in [*quantities, "alpha", "weight", "h", "length_factor"]
        }
        for factor in "AI":
            if np.isfinite(values["E"] * values[factor]):
                del values[f"E{factor}"]
        if not model.may_bend[member]:
            del values["h"]
        shape = []
        if members.section[member] >= 0:
            shape = [shape_in_words(members.shapes[members.section[member]], model)]
            values = {name: value for name, value in values.items() if name not in ("A", "I", "h")}
        own_units = {}
        if model.degree:
            own_units["alpha"] = f" /{model.degree}"
        if model.units:
            own_units["weight"] = f" {model.units.force}/{model.units.length}³"
            own_units["h"] = f" {model.units.length}"
        texts = shape
        for name, value in values.items():
            amount = self.amount(value, quantities.get(name, "")) + own_units.get(name, "")
            if typed := model.typed_units.get(name):
                amount = f"{number(value * typed.factor)} {typed.name}"
            if np.isfinite(value):
                texts.append(f"{name} = {amount}")
        if members.rigid_body[member]:
            return ["rigid", *texts]
        if members.beam[member]:
            return ["beam", *texts]
        if members.cable[member]:
            return ["cable", *texts]
        if members.counter[member]:
            return ["counter", *texts]
        return ["bar", *texts]

    def _hinges(self) -> list[int]:
        """The joints at which several beams meet, and all are hinged."""
        members = self.model.members
        beams = np.bincount(members.ends[members.beam].ravel(), minlength=len(self.model.node_ids))
        if not self.model.is_frame:
            return []
        return np.flatnonzero((beams > 1) & ~self.model.active[:, -1]).tolist()

    def supports(self) -> Iterator[str]:
        model = self.model
        supports = model.supports
        for node in model.supported:
            held = []
            for row in np.flatnonzero((supports.node == node) & ~supports.implied):
                direction = supports.direction[row]
                stiffness = supports.stiffness[row]
                axis = model.axes[np.abs(direction).argmax()]
                is_skew = np.count_nonzero(direction) > 1
                if np.isfinite(stiffness):
                    if is_skew:
                        way = self.slope(direction)
                    else:
                        way = f"in {_AXES[axis]}"
                    quantity = "moment" if axis == "rz" else "stiffness"
                    k = self.amount(stiffness, quantity)
                    yield f"spring at {self.joint(node)}, k = {k}, {way}"
                elif is_skew:
                    yield f"roller at {self.joint(node)}, {self.slope(direction)}"
                else:
                    held.append(axis)
            if held:
                yield self._support(node, [axis for axis in model.axes if axis in held])
        yield from (f"internal hinge at {self.joint(node)}" for node in self._hinges())

    def _support(self, node: int, held: list[str]) -> str:
        if held == list("xyz"[: self.model.dim]):
            return f"pin at {self.joint(node)}"
        if held == ["x", "y", "rz"]:
            return f"fixed at {self.joint(node)}"
        kind = "roller"
        if len(held) > 1 or held == ["rz"]:
            kind = "support"
        return f"{kind} at {self.joint(node)}, holds {listed([_AXES[axis] for axis in held])}"

    def settlements(self, case: LoadCase) -> Iterator[str]:
        supports = self.model.supports
        for node in np.unique(supports.node[case.settlement != 0]):
            own = supports.node == node
            ground = np.linalg.lstsq(supports.direction[own], case.settlement[own])[0]
            ground[np.abs(ground) < 1e-12 * np.abs(ground).max()] = 0
            if ground[: self.model.dim].any():
                yield f"{self.joint(node)} moves {self.vector(ground, 'length')}"
            if self.model.is_frame and ground[2]:
                yield f"{self.joint(node)} rotates {self.turning(ground[2], 'rotation')}"

    def loads(self, case: LoadCase) -> Iterator[str]:
        model = self.model
        for node in np.flatnonzero(case.loads.any(axis=1)).tolist():
            if case.loads[node, : model.dim].any():
                yield f"{self.vector(case.loads[node], 'force')} at {self.joint(node)}"
            if model.is_frame and case.loads[node, 2]:
                yield f"{self.turning(case.loads[node, 2], 'moment')} at {self.joint(node)}"
        for text, members in _grouped([self._uniform(w, k) for k, w in enumerate(case.distributed)]):
            yield f"{text} on {self.members(members)}"
        if inside := case.inside:
            for row in range(len(inside.member)):
                yield from self._inside(inside, row)
        top, bottom = case.on_faces()
        for text, members in _grouped(list(map(self._heat, np.where(top == bottom, case.dT, 0)))):
            yield f"{text} on {self.members(members)}"
        for text, members in _grouped(list(map(self._faces, range(len(top)), top, bottom))):
            yield f"{self.members(members)}: {text}"
        for text, members in _grouped(list(map(self._misfit, case.misfit))):
            yield f"{self.members(members)} made {text}"
        if case.gravity == 1:
            yield "self-weight"
        elif case.gravity:
            yield f"self-weight by a factor of {number(case.gravity)}"

    def _line_load(self, text: str) -> str:
        """A plain number does not show that it is per length."""
        if self.model.units and not self.model.symbols:
            return text
        return f"line load {text}"

    def _uniform(self, w: Floats, member: int) -> str:
        if not w.any():
            return ""
        is_square = (
            self.model.dim == 2
            and w.all()
            and abs(w @ self.model.spans[member]) < 1e-9 * np.abs(w).max() * self.model.lengths[member]
        )
        if is_square:
            size = self.amount(float(np.linalg.norm(w)), "per length")
            return self._line_load(f"{size} perpendicular and {self.way(1, w[1])}")
        return self._line_load(self.vector(w, "per length"))

    def _inside(self, loads: SpanLoads, row: int) -> Iterator[str]:
        member = loads.member[row]
        origin = self.joint(self.model.members.ends[member, 0])
        start = f"at {self.amount(loads.start[row], 'length')} from {origin}"
        end = f"at {self.amount(loads.end[row], 'length')} from {origin}"
        on = f"on {self.member(member)}"
        if loads.force[row].any():
            yield f"{self.vector(loads.force[row], 'force')} {on}, {start}"
        if loads.couple[row]:
            yield f"{self.turning(loads.couple[row], 'moment')} {on}, {start}"
        for axis in np.eye(self.model.dim):
            first = self.vector(loads.w_start[row] * axis, "per length")
            last = self.vector(loads.w_end[row] * axis, "per length")
            if first or last:
                yield self._line_load(f"{first or 0} {start} to {last or 0} {end}, {on}")

    def _heat(self, change: float) -> str:
        size = f"{number(abs(change))} {self.model.degree}".strip()
        if change > 0:
            return f"temperature rise of {size}"
        if change < 0:
            return f"temperature drop of {size}"
        return ""

    def _faces(self, member: int, top: float, bottom: float) -> str:
        """From the changes on the local +y and -y faces, to the faces as they lie."""
        if top == bottom:
            return ""
        changes = (f"{number(change)} {self.model.degree}".strip() for change in (top, bottom))
        faces = zip(changes, face_names(self.model, member), strict=True)
        return "temperature change of " + ", ".join(f"{change} on the {face} face" for change, face in faces)

    def _misfit(self, excess: float) -> str:
        if excess > 0:
            return f"{self.amount(excess, 'length')} too long"
        if excess < 0:
            return f"{self.amount(-excess, 'length')} too short"
        return ""


def _grouped(texts: list[str]) -> Iterator[tuple[str, list[int]]]:
    """Each text, with the members that have it."""
    for text in dict.fromkeys(filter(None, texts)):
        yield text, [member for member, own in enumerate(texts) if own == text]
