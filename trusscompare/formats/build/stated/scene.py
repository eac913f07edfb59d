"""What a statement can refer to: the joints and members, with their places."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....model import Floats, Ints
from ....text import units
from ....text.ids import members_between
from ....text.words import listed, quoted
from ...document.names import Declared, Names
from ...document.section import Cell
from ...document.tokens import Unclear
from ...grammar.statements import Properties, Ref, Refs, Refusal, Row, Statement, Value
from ..values import Tables

_STRAIGHT = 1e-3  # of a line's length: how far off it a joint may lie, as rounded coordinates do


class Entry(NamedTuple):
    """A new row of a section. Or, for "members", cells for the row of an id; or "defaults", or "hinges"."""

    section: str
    cells: dict[str, Cell]


def components(prefix: str, vector: Floats) -> dict[str, Cell]:
    return {prefix + axis: float(part) for axis, part in zip("xyz", vector, strict=True) if part}


def in_case(name: str) -> dict[str, Cell]:
    return {"case": name} if name else {}


class Line(NamedTuple):
    """One member, or several end to end in a straight line."""

    joints: list[int]
    members: list[int]
    stations: list[float]  # the distance to each joint from the first
    axis: Floats  # (3,)


@dataclass
class Scene:
    tables: Tables
    declared: Declared
    joints: Names
    members: Names
    coords: Floats
    ends: Ints
    sets: dict[str, Properties]
    row: Row = field(default_factory=lambda: Row("", 0, ""))  # that is being read
    materials: set[str] = field(default_factory=set)  # and sets, that the file names
    types: set[Value | str | None] = field(default_factory=set)  # that some members have of their own
    _columns: dict[str, list[str]] = field(default_factory=dict)

    def note(self, statements: list[Statement]) -> None:
        """What one statement needs to know of all the others."""
        said = [statement for statement in statements if isinstance(statement, Properties)]
        self.materials = {name for one in said for name in (one.material, *one.sets) if name}
        named = [one for one in said if one.on and one.on[0].kind != "all"]
        self.types = {dict(one.values).get("type") for one in [*named, *self.sets.values()]} - {None}
        if self.tables["members"].has("type"):
            self.types |= {cell.lower() for cell in self.tables["members"].text("type") if cell}

    @property
    def in_space(self) -> bool:
        return self.coords.shape[1] == 3

    def in_heading_unit(self, value: Value, dimension: units.Dimension | None) -> Value:
        return replace(value, unit=self.row.unit) if self.tables.suits(self.row.unit, dimension) else value

    def number(self, value: Value, name: str, dimension: units.Dimension) -> float:
        """In the model's units."""
        return self.tables.number(self.in_heading_unit(value, dimension), name, dimension, self.row.place)

    def given_to(self, member: int, column: str) -> Cell:
        section = self.tables["members"]
        if column not in self._columns:
            self._columns[column] = section.text(column)
        return section.said.get(column, {}).get(member) or self._columns[column][member]

    def joint(self, name: str) -> int:
        if (index := self.joints.near(name)) is None:
            raise Unclear(f"{quoted(name)} is no joint ({self.joints.known()}); correct it")
        return index

    def member(self, name: str) -> int:
        if (index := self.members.near(name)) is None:
            raise Unclear(f"{quoted(name)} is no member ({self.members.known()}); correct it")
        return index

    def joints_in(self, refs: Refs) -> list[int]:
        if refs[0].kind == "all":
            return list(range(len(self.coords)))
        return [self.joint(ref.name) for ref in refs]

    def members_in(self, refs: Refs, said: Statement) -> list[int]:
        """All, where there are no `refs`."""
        if not refs or refs[0].kind in ("all", "others"):
            self._refuse_unclear_whole(refs[0] if refs else Ref("all"), said)
            return list(range(len(self.ends)))
        if all(ref.kind == "member" for ref in refs):
            return [self.member(ref.name) for ref in refs]
        return [member for line in self.lines(refs, said) for member in line.members]

    def _refuse_unclear_whole(self, ref: Ref, said: Statement) -> None:
        if ref.kind == "others":
            raise Refusal("only properties can be given for 'others'", remedy="name the members")
        default = self.tables.keywords.get("type")
        is_every_member = (
            ref.name in ("bar", "beam") or isinstance(said, Properties) or (default and default.text == ref.name)
        )
        if ref.name and (self.types - {ref.name} or not (is_every_member or self.types)):
            remedy = "name the members, or write 'all members'"
            raise Refusal(f"this could be about every member, or only about each {ref.name}", remedy=remedy)

    def lines(self, refs: Refs, said: Statement) -> list[Line]:
        lines = []
        for ref in refs:
            if ref.kind == "between":
                lines.append(self.line_between(self.joint(ref.name), self.joint(ref.second)))
            else:
                members = self.declared.group(ref.name) if ref.kind == "group" else self.members_in((ref,), said)
                lines += map(self.line_of, members)
        members = [member for line in lines for member in line.members]
        if len(set(members)) < len(members):
            again = next(member for k, member in enumerate(members) if member in members[:k])
            raise Unclear(f"member {self.members.ids[again]} is named twice in this row; remove one")
        return lines

    def ends_of(self, line: Line) -> tuple[str, str]:
        return self.joints.ids[line.joints[0]], self.joints.ids[line.joints[-1]]

    def line_of(self, member: int) -> Line:
        return self._line(self.ends[member].tolist(), [member])

    def line_between(self, first: int, second: int) -> Line:
        names = f"{self.joints.ids[first]} and {self.joints.ids[second]}"
        direct = members_between(self.ends, first, second)
        if len(direct) > 1:
            ids = [f"member {self.members.ids[member]}" for member in direct]
            raise Unclear(f"{len(direct)} members join {names}; write {listed(ids, word='or')}")
        if line := self._line([first, second], direct) if direct else self._chain(first, second):
            return line
        raise Unclear(
            f"no member, and no straight line of members, joins {names}; name each member, with commas between"
        )

    def _chain(self, first: int, second: int) -> Line | None:
        span = self.coords[second] - self.coords[first]
        offsets = self.coords - self.coords[first]
        shares = offsets @ span / (span @ span or np.nan)
        off_line = np.linalg.norm(offsets - shares[:, None] * span, axis=1) > _STRAIGHT * np.linalg.norm(span)
        between = np.flatnonzero(~off_line & (shares > -1e-9) & (shares < 1 + 1e-9))
        joints = between[np.argsort(shares[between])].tolist()
        inside = np.flatnonzero(np.isin(self.ends, between).all(axis=1)).tolist()
        joining = {frozenset(self.ends[member].tolist()): member for member in inside}
        members = [joining.get(frozenset(pair), -1) for pair in pairwise(joints)]
        if members and min(members) >= 0 and len(joining) == len(inside):
            return self._line(joints, members)
        return None

    def whole_beam(self) -> Line | None:
        """From its left or lower end, where all the members lie in one line."""
        order = np.lexsort(self.coords.T[::-1].round(9))
        line = self._chain(order[0], order[-1])
        if line and len(line.members) == len(self.ends):
            return line
        return None

    def toward(self, first: int, second: int) -> tuple[Floats, float]:
        """The unit vector from one joint to another, and their distance."""
        forms = self.tables.forms
        span = np.zeros((1, 3))
        span[0, : self.coords.shape[1]] = forms.add(self.coords[second], -self.coords[first])
        length = np.linalg.norm(span, axis=1)
        return forms.unit_vectors(span, length)[0], float(length[0])

    def _line(self, joints: list[int], members: list[int]) -> Line:
        stations = [0.0]
        for first, second in pairwise(joints):
            stations.append(self.tables.forms.add(stations[-1], self.toward(first, second)[1]))
        return Line(joints, members, stations, self.toward(joints[0], joints[-1])[0])
