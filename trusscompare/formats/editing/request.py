"""What a gesture says, as it comes from a page: plain data, which may be anything."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...model import Floats
from ...text.words import quoted
from .draft import Draft
from .work import Refused

_FARTHEST = 1e15


@dataclass(frozen=True)
class Request:
    data: Mapping[str, Any]

    def __contains__(self, key: str) -> bool:
        return self.data.get(key) is not None

    def text(self, key: str, otherwise: str = "") -> str:
        if key not in self:
            return otherwise
        if not isinstance(self.data[key], str):
            raise Refused(f"The {key} of this edit is not text.")
        return self.data[key]

    @property
    def answers(self) -> list[str]:
        """A gesture may be asked several things, and comes again with all its answers."""
        given = self.data.get("answer")
        return [answer for answer in (given if isinstance(given, list) else [given]) if isinstance(answer, str)]

    def length(self, key: str) -> float:
        """In the model's units. Zero, where there is none."""
        length = self.data.get(key)
        return float(length) if isinstance(length, int | float) and 0 < length < _FARTHEST else 0.0

    def choice(self, key: str, choices: Collection[str], otherwise: str = "") -> str:
        text = self.text(key, otherwise)
        if text not in choices:
            raise Refused(f"{quoted(text)} is no {key} that can be chosen here.")
        return text

    def point(self, key: str) -> Floats:
        """(2,): in the model's units."""
        point = self.data.get(key)
        is_pair = isinstance(point, list | tuple) and len(point) == 2
        if not is_pair or not all(isinstance(part, int | float) and abs(part) < _FARTHEST for part in point or ()):
            raise Refused("That place is too far away, or is no place.")
        return np.array(point, float)

    def index(self, key: str, count: int) -> int:
        index = self.data.get(key)
        if not isinstance(index, int) or not 0 <= index < count:
            raise Refused(f"That {key} is no longer there.")
        return index

    def joint(self, draft: Draft) -> str:
        name = self.text("joint")
        if name not in draft.joints:
            raise Refused(f"There is no joint {quoted(name)} now.")
        return name

    def member(self, draft: Draft) -> int:
        name = self.text("member")
        if name not in draft.scene.members:
            raise Refused(f"There is no member {quoted(name)} now.")
        return draft.scene.members.index[name]
