"""What a file says, apart from how it says it. An edit is safe if it changes just the facts that it means to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite

import numpy as np

from ...model import Floats
from ..build.member_loads import find_targets
from ..build.structure import read_restraints, turn
from ..document.schema import COLUMNS, DEFAULTS
from ..table.meaning.scene import Scene
from .statements import Row

Subject = tuple[str, ...]  # a joint, or a member's two joints, or nothing. Members' ids may change as rows come and go
Cells = dict[str, float | str]
FORCE_COLUMNS = ("Fx", "Fy", "F", "angle", "P", "M", "w", "wx", "wy", "w2", "wx2", "wy2", "at", "start", "end")
_CLOSE = 1e-9
_SAME_WORD = {"truss": "bar", "rod": "bar", "frame": "beam", "start": "from", "end": "to", "none": "", "no": ""}


@dataclass(eq=False)
class Fact:
    kind: str  # a section, or "hinges", "properties" or "strains"
    subject: Subject
    cells: Cells = field(default_factory=dict)  # numbers are in the model's units
    row: Row | None = None
    place: int = 0

    @property
    def key(self) -> tuple[object, ...]:
        return self.kind, self.subject, frozenset(self.cells)

    def equals(self, other: "Fact") -> bool:
        """For one with the same key."""
        size = max((abs(value) for value in self.cells.values() if not isinstance(value, str)), default=0)
        for name, value in self.cells.items():
            theirs = other.cells[name]
            if isinstance(value, str) or isinstance(theirs, str):
                if value != theirs:
                    return False
            elif not abs(value - theirs) <= _CLOSE * size:
                return False
        return True


def unmatched(some: Iterable[Fact], others: Iterable[Fact]) -> list[Fact]:
    """Those of the first that have no equal among the second. Each of those serves once."""
    waiting = defaultdict(list)
    for other in others:
        waiting[other.key].append(other)
    left = []
    for fact in some:
        if equal := next(filter(fact.equals, waiting[fact.key]), None):
            waiting[fact.key].remove(equal)
        else:
            left.append(fact)
    return left


def support_fact(joint: str, direction: Floats, stiffness: float = np.inf) -> Fact:
    """`direction` is (4,): x, y, z and rotation. Its sign does not count."""
    direction = direction * np.sign(direction[np.abs(direction.round(9)).argmax()])
    cells: Cells = dict(zip("xyzr", direction.tolist(), strict=True))
    if isfinite(stiffness):
        cells["k"] = stiffness
    return Fact("supports", (joint,), cells)


def point_facts(subject: Subject, case: str, force: Floats, couple: float, at: float | None = None) -> list[Fact]:
    """One for each component of a load on a joint, or `at` a distance along a member."""
    place: Cells = {} if at is None else {"at": at}
    parts = {name: float(part) for name, part in zip(("Fx", "Fy"), force, strict=True) if _counts(part, force)}
    if couple:
        parts["M"] = couple
    return [Fact("loads", subject, {"case": case or "1", name: part, **place}) for name, part in parts.items()]


def line_facts(subject: Subject, case: str, first: Floats, last: Floats, start: float, end: float) -> list[Fact]:
    """One for each axis along which a line load acts."""
    both = np.r_[first, last]
    return [
        Fact("loads", subject, {"case": case or "1", f"w{axis}": a, f"w{axis}2": b, "start": start, "end": end})
        for axis, a, b in zip("xy", first.tolist(), last.tolist(), strict=True)
        if _counts(a, both) or _counts(b, both)
    ]


def _counts(part: float, whole: Floats) -> bool:
    return bool(abs(part) > _CLOSE * np.abs(whole).max())


def aimed(degrees: float) -> Floats:
    return np.ravel(turn(np.array([degrees])))


class FactFinder:
    """Of a plane structure. `untyped` is the kind of its members that have no type."""

    def __init__(self, scene: Scene, untyped: str) -> None:
        self._scene = scene
        self._tables = scene.tables
        self._untyped = untyped
        self._rows: dict[str, list[Cells]] = {}
        ids = scene.joints.ids
        self.points = np.pad(scene.coords, [(0, 0), (0, 3 - scene.coords.shape[1])])[:, :2]
        self.ends: list[Subject] = [(ids[first], ids[second]) for first, second in scene.ends.tolist()]

    def rows(self, section: str) -> list[Cells]:
        """Each with the cells that it gives."""
        if section not in self._rows:
            table = self._tables[section]
            rows: list[Cells] = [{} for _ in table.places]
            for name, dimension in COLUMNS[section].items():
                if table.has(name) and name != "note":
                    column = table.values(name).tolist() if dimension else table.text(name)
                    for row, cell in zip(rows, column, strict=True):
                        if cell != "" and (isinstance(cell, str) or isfinite(cell)):
                            row[name] = cell
            self._rows[section] = rows
        return self._rows[section]

    def facts(self) -> list[Fact]:
        scene = self._scene
        found = [*self._structure(), *self._properties(), *self._supports(), *self._on_joints(), *self._on_members()]
        for fact in found:
            if fact.row:
                fact.place = self._tables[fact.row[0]].places[fact.row[1]]
        hinges = self._tables.hinges.items()
        return found + [Fact("hinges", (scene.joints.ids[joint],), place=place) for joint, place in hinges]

    def _structure(self) -> Iterator[Fact]:
        for k, (name, (x, y)) in enumerate(zip(self._scene.joints.ids, self.points.tolist(), strict=True)):
            yield Fact("nodes", (name,), {"x": x, "y": y}, ("nodes", k))
        for k, ends in enumerate(self.ends):
            yield Fact("members", ends, {}, ("members", k))
        for k, cells in enumerate(self.rows("combinations")):
            yield Fact("combinations", (), cells, ("combinations", k))

    @cached_property
    def defaults(self) -> Cells:
        """What a member has where its own row says nothing."""
        found: Cells = {"type": self._untyped}
        for name in DEFAULTS:
            if name in self._tables.keywords and COLUMNS["members"][name]:
                found[name] = self._tables.default(name)
            elif name in self._tables.keywords:
                found[name] = plain_word(self._tables.keywords[name].text)
        return found

    def own(self, member: int) -> Cells:
        cells = self.rows("members")[member].items()
        return {name: plain_word(cell) if isinstance(cell, str) else cell for name, cell in cells if name in DEFAULTS}

    def _properties(self) -> Iterator[Fact]:
        for member, ends in enumerate(self.ends):
            yield from property_facts(ends, self.defaults | self.own(member))

    def _supports(self) -> Iterator[Fact]:
        section = self._tables["supports"]
        joints = [self._scene.joints.near(name) for name in section.text("node")]
        rows = {key: k for k, key in enumerate(zip(section.places, joints, strict=True))}
        for held in read_restraints(self._tables, self._scene.joints, 2):
            fact = support_fact(self._scene.joints.ids[held.node], held.direction, held.stiffness)
            fact.row = ("supports", rows[held.place, held.node if held.node >= 0 else None])
            yield fact

    def joint_of(self, cells: Cells) -> Subject:
        joint = self._scene.joints.near(str(cells.get("node")))
        return ("",) if joint is None else (self._scene.joints.ids[joint],)

    def _on_joints(self) -> Iterator[Fact]:
        for k, cells in enumerate(self.rows("settlements")):
            moves = {name: cell for name, cell in cells.items() if name != "node" and cell}
            yield Fact("settlements", self.joint_of(cells), moves, ("settlements", k))
        for k, cells in enumerate(self.rows("loads")):
            subject = self.joint_of(cells)
            case = str(cells.get("case", ""))
            polar = number_in(cells, "F") * aimed(number_in(cells, "angle"))
            facts = point_facts(subject, case, _vector(cells, "F"), number_in(cells, "M"))
            facts += point_facts(subject, case, polar, 0)
            for fact in facts or [Fact("loads", subject)]:
                fact.row = ("loads", k)
                yield fact

    @cached_property
    def targets(self) -> list[int | None]:
        """The member of each row of member loads, or None for all."""
        scene = self._scene
        found = find_targets(self._tables["member loads"], scene.joints, scene.members, scene.ends)
        return [None if members is None or not len(members) else int(members[0]) for members in found]

    def _on_members(self) -> Iterator[Fact]:
        for k, (cells, member) in enumerate(zip(self.rows("member loads"), self.targets, strict=True)):
            said = {name: cell for name, cell in cells.items() if name != "member"}
            if member is None:
                facts = [Fact("strains", (), said)]
            else:
                facts = self._forces_on(member, cells)
                rest = {name: cell for name, cell in said.items() if name not in FORCE_COLUMNS and cell}
                if set(rest) - {"case"} or not facts:
                    facts.append(Fact("strains", self.ends[member], rest | {"case": rest.get("case", "1")}))
            for fact in facts:
                fact.row = ("member loads", k)
                yield fact

    def span_of(self, member: int) -> Floats:
        first, second = self.points[self._scene.ends[member]]
        return second - first

    def _forces_on(self, member: int, cells: Cells) -> list[Fact]:
        subject = self.ends[member]
        case = str(cells.get("case", ""))
        x, y = self.span_of(member)
        length = float(np.hypot(x, y))
        normal = np.array([-y, x]) / (length or 1)
        at = min(number_in(cells, "at"), length)
        start = number_in(cells, "start")
        end = min(number_in(cells, "end", length), length)
        first = _vector(cells, "w")
        last = np.array([number_in(cells, "wx2", first[0]), number_in(cells, "wy2", first[1])])
        across = number_in(cells, "w")
        return [
            *point_facts(subject, case, _vector(cells, "F"), number_in(cells, "M"), at),
            *point_facts(subject, case, number_in(cells, "P") * normal, 0, at),
            *line_facts(subject, case, first, last, start, end),
            *line_facts(subject, case, across * normal, number_in(cells, "w2", across) * normal, start, end),
        ]


def property_facts(ends: Subject, properties: Cells) -> list[Fact]:
    return [Fact("properties", ends, {name: value}) for name, value in properties.items() if value != ""]


def plain_word(word: str) -> str:
    return _SAME_WORD.get(word.lower(), word.lower())


def number_in(cells: Cells, name: str, otherwise: float = 0.0) -> float:
    return float(cells.get(name, otherwise))


def _vector(cells: Cells, prefix: str) -> Floats:
    return np.array([number_in(cells, prefix + axis) for axis in "xy"])
