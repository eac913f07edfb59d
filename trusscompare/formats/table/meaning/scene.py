"""What a clause can refer to: the joints and members with their places, and the values of its own parts."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....model import Floats, Ints
from ....text import units
from ....text.ids import members_between
from ....text.words import listed, quoted
from ...build.values import Tables
from ...document.names import Declared, Names
from ...document.tokens import Unclear
from ..phrases.clause import Clause, Part, comma_groups, refuse

_STRAIGHT = 1e-3  # of a line's length: how far off it a joint may lie, as rounded coordinates do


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

    @property
    def length_unit(self) -> str:
        """As it follows a number in a message."""
        if not self.tables.units:
            return ""
        return f" {self.tables.units.length}"

    def dimension(self, part: Part) -> tuple[float, ...] | None:
        """What its units say that it is, if they do."""
        assert part.value is not None
        quantity = self.tables.quantity(part.value, part.label.strip("?") or "the value", None)
        if quantity.has_unit and not (quantity.loose or quantity.symbols):
            return quantity.dimension
        unit = None
        if part.value.unit and not quantity.has_unit:
            unit = units.parse(part.value.unit)
        return unit.dimension if unit else None

    def number(self, part: Part, name: str, dimension: units.Dimension, place: int) -> float:
        """In the model's units."""
        assert part.value is not None
        if self.tables.suits(part.value.unit, dimension):
            value = part.value
        else:
            value = replace(part.value, unit="")
        return self.tables.number(value, name, dimension, place)

    def joint(self, name: str) -> int:
        if (index := self.joints.near(name)) is None:
            raise Unclear(f"{quoted(name)} is no joint ({self.joints.known()}); correct it")
        return index

    def joints_in(self, clause: Clause) -> list[int]:
        """The subjects of a clause about joints."""
        names = clause.of("name")
        if clause.of("all"):
            return list(range(len(self.coords)))
        if not names:
            refuse("this row names no joint", clause.plus(f"at {self.joints.ids[-1]}"))
        return [joint for part in names for joint in self._joints_named(part, clause)]

    def _joints_named(self, part: Part, clause: Clause) -> range:
        """`joints 2 to 5` are all those between, in the order in which they are listed."""
        if part.noun.startswith("member") and not clause.of("type"):
            refuse(f"this is about joints, but {quoted(part.typed)} is called a member", f"joint {part.typed} ...")
        first, last = sorted(self.joint(name) for name in (part.text, part.second or part.text))
        return range(first, last + 1)

    def is_joint(self, part: Part) -> bool:
        is_member = part.noun.startswith("member") or (part.second and part.noun != "joint")
        return not is_member and self.joints.near(part.text) is not None

    def lines(self, names: list[Part], clause: Clause) -> list[Line]:
        """The members that these name: by id, as AB or 1-2, as `1 2`, or as all those from one joint to another."""
        groups = comma_groups(names)
        if len(groups) == len(names) == 2 and self._could_be_ends(names) and names[0].noun != "members":
            groups = [names]
        lines = []
        for group in groups:
            if len(group) == 2 and self._could_be_ends(group):
                self._refuse_two_readings(group, clause)
                lines.append(self.line_between(self.joint(group[0].text), self.joint(group[1].text)))
            else:
                lines += map(self._line_named, group)
        return lines

    def _could_be_ends(self, pair: list[Part]) -> bool:
        found = [None if part.second else self.joints.near(part.text) for part in pair]
        if found[0] is None or found[1] is None:
            return False
        are_ids = all(part.text in self.members for part in pair)
        return not (are_ids and pair[1].after_comma) or bool(members_between(self.ends, found[0], found[1]))

    def _refuse_two_readings(self, pair: list[Part], clause: Clause) -> None:
        first, second = (part.text for part in pair)
        if first in self.members and second in self.members and (pair[1].after_comma or pair[0].noun == "members"):
            if pair[1].after_comma and pair[0].noun == "members":
                return
            both = replace(pair[0], tokens=[*pair[0].tokens, *pair[1].tokens])
            lines = clause.with_(both, f"{first}-{second}"), clause.with_(both, f"member {first}, member {second}")
            refuse(f"this could be the member from joint {first} to {second}, or two members", *lines)

    def _line_named(self, part: Part) -> Line:
        if part.second:
            return self.line_between(self.joint(part.text), self.joint(part.second))
        if (member := self.members.near(part.text)) is not None:
            return self.line_of(member)
        pairs = self.declared.pairs(part.text)
        if len(pairs) != 1:
            example = "-".join(self.joints.ids[end] for end in self.ends[0])
            raise Unclear(
                f"{quoted(part.typed)} is no one member; name it by its two joints, as in {example}, or by its id "
                f"({self.members.known()})"
            )
        return self.line_between(*map(self.joint, pairs[0]))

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

    def members_in(self, clause: Clause) -> list[int] | None:
        """The subjects of a clause about members, or None where it is about them all."""
        names = [part for part in clause.of("name") if part.lead != "at"]
        if clause.rows or not names:
            return clause.rows or None
        return [member for line in self.lines(names, clause) for member in line.members]
