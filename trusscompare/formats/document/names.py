"""What a file declares: its joints, members, parameters and sets of properties."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat

import numpy as np

from ...model import Ints, Numbering
from ...text.ids import splits
from ...text.words import listed, quoted
from ..reading.numbers import plain, tidy
from .expression import Expression
from .section import LONG, Cells
from .tokens import Unclear

BY_NAME = "Members are joined to the nodes that their names spell."


class Names:
    """The ids of the nodes or members, and the way back from a reference to one."""

    def __init__(self, section: Cells, noun: str) -> None:
        self.noun = noun
        self._log = section.log
        numbers = section.whole_numbers("id")
        if not section.has("id") or (numbers is not None and (numbers == np.arange(1, len(section) + 1)).all()):
            self.ids: Sequence[str] = Numbering(len(section))
            if len(section) <= LONG:
                self.ids = list(self.ids)
            return
        self.ids = section.text("id")
        if len(distinct := set(self.ids)) < len(self.ids) or "" in distinct:
            self._refuse_repeats(section.places)

    def _refuse_repeats(self, places: list[int]) -> None:
        seen: dict[str, int] = {}
        for name, place in zip(self.ids, places, strict=True):
            if not name:
                self._log.error(place, f"this {self.noun} has no id; give it one")
            elif name in seen:
                first = self._log.mention(seen[name])
                self._log.error(place, f"duplicate id: {self.noun} {name} is already on {first}; rename one")
            seen.setdefault(name, place)

    @cached_property
    def index(self) -> dict[str, int]:
        return dict(zip(self.ids, range(len(self.ids)), strict=True))

    def __contains__(self, name: object) -> bool:
        if isinstance(self.ids, Numbering) and isinstance(name, str):
            return (
                name.isascii() and name.isdigit() and name[0] != "0" and len(name) < 16 and int(name) <= len(self.ids)
            )
        return name in self.index

    @cached_property
    def _loose(self) -> dict[str | float, int | None]:
        loose: dict[str | float, int | None] = {}
        for index, own in enumerate(self.ids):
            loose[_key(own)] = None if _key(own) in loose else index
        return loose

    def near(self, name: str) -> int | None:
        """The one id that is this, or differs only in letter case, or is the same number."""
        if name in self:
            if isinstance(self.ids, Numbering):
                return int(name) - 1
            return self.index[name]
        if isinstance(self.ids, Numbering) and isinstance(_key(name), str):
            return None
        return self._loose.get(_key(name))

    def find_column(self, section: Cells, name: str, role: str, owners: Sequence[str] | None = None) -> Ints:
        """The index of each reference, or -1 after logging it. `role` starts the message, with {} for the owner."""
        numbers = None
        if isinstance(self.ids, Numbering):
            numbers = section.whole_numbers(name)
        if numbers is not None and numbers.max() <= len(self.ids):
            return numbers - 1
        references = section.text(name)
        found = np.fromiter(map(self.index.get, references, repeat(-1)) if references else (), np.intp, len(references))
        places = section.cell_places(name)
        for row in np.flatnonzero(found < 0).tolist():
            if (index := self.near(references[row])) is None:
                self.refuse(references[row], places[row], role.format(owners[row] if owners else ""))
            else:
                found[row] = index
        return found

    def refuse(self, name: str, place: int, role: str) -> None:
        if name:
            self._log.error(place, f"{role} {self.noun} {name[:40]}, which is not defined ({self.known()})")
        else:
            self._log.error(place, f"{role} no {self.noun}; fill in the cell")

    def known(self) -> str:
        counting = len(self.ids) > 2 and all(name == str(k) for k, name in enumerate(self.ids[:1000], 1))
        if counting:
            return f"{self.noun}s are 1 to {self.ids[-1]}"
        return f"{self.noun}s are {listed(self.ids)}"


def _key(text: str) -> str | float:
    value = plain(tidy(text))
    if value is None or "e" in text.lower():
        return text.casefold()
    return value


@dataclass
class Declared:
    """It is filled in as the sections are read: parameters first, then joints, then members."""

    parameters: Collection[str]
    sets: Collection[str]
    measure: Callable[[Expression], tuple[float, ...] | None]  # a value's dimension, where its units give one
    joints: Names | None = None
    members: Names | None = None
    groups: dict[str, list[int]] = field(default_factory=dict)  # of members, by their label in small letters
    axes: int = 2  # that the joints have

    def group(self, name: str) -> list[int]:
        return self.groups.get(name.lower(), [])

    def joint(self, name: str) -> int | None:
        return self.joints.near(name) if self.joints else None

    def is_member(self, name: str) -> bool:
        """And no joint."""
        return self.is_name(name) and self.joint(name) is None

    def could_be_member(self, name: str) -> bool:
        return bool(self.members and self.members.near(name) is not None or self.group(name) or self.pairs(name))

    def pairs(self, name: str, any_case: bool = True) -> list[tuple[str, str]]:
        if not self.joints:
            return []
        return splits(name, self.joints, any_case)

    def ends_of(self, name: str) -> tuple[str, str]:
        """Of a new member that is named by its joints."""
        found = self.pairs(name)
        if not found:
            raise Unclear(
                f"member {quoted(name)} is not two node ids run together ({self.known()}); correct it, or write each "
                "member with its two nodes, as in 'AB, BC' or '7 A B'"
            )
        if len(found) > 1:
            (a, b), (c, d) = found[:2]
            raise Unclear(f"member {name} could join nodes {a} and {b}, or {c} and {d}; write {a}-{b} or {c}-{d}")
        return found[0]

    def is_name(self, text: str, spelled: bool = True) -> bool:
        """Whether it is a joint or a member, letter for letter, or is `spelled` by two joints."""
        if any(names and text in names for names in (self.joints, self.members)):
            return True
        return spelled and not text.isdigit() and text not in self.parameters and bool(self.pairs(text, False))

    def is_like_name(self, text: str) -> bool:
        """The same in other letters. In a row of words, 12 is a number before it is member 1-2."""
        if text.isdigit():
            return text[0] == "0" and self.joint(text) is not None
        is_id = any(
            names and isinstance(_key(text), str) and names.near(text) is not None
            for names in (self.joints, self.members)
        )
        return is_id or bool(self.pairs(text))

    def known(self) -> str:
        if not self.joints:
            return "there are no nodes"
        return self.joints.known()
