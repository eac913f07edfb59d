"""The model with a joint at each place that it is dragged through."""

from dataclasses import fields, is_dataclass, replace

import numpy as np

from ...model import Floats, Model
from .draft import Draft
from .gestures import edit
from .work import Question, Refused

_NOWHERE_SPECIAL = np.array([0.00137, -0.00089])  # of the structure's size


class Drag:
    """Reading the text again is most of the work. That is spared where it would change only the joint's place."""

    def __init__(self, draft: Draft, joint: str) -> None:
        self.draft = draft
        self.joint = joint
        self._is_simple = self._moves_nothing_else()

    def at(self, point: Floats) -> tuple[Draft, Model | None]:
        """Raises `Refused`, as the move itself would."""
        if self._is_simple and self.draft.sketch:
            coords = self.draft.sketch.coords.copy()
            coords[self.draft.scene.joint(self.joint)] = point
            moved = replace(self.draft.sketch, coords=coords)
            if self._keeps_its_loads(moved) and (model := self.draft.finished(moved)[0]):
                return self.draft, model
        draft = self._read_at(point)
        return draft, draft.model

    def _keeps_its_loads(self, moved: Model) -> bool:
        """A load inside a span could come to lie off its end, or be restated as the joint slides along it."""
        assert self.draft.sketch
        before = self.draft.sketch.spans
        has_turned = np.abs(np.linalg.det(np.stack([before, moved.spans], axis=1))) > 1e-3 * moved.lengths**2
        for loads in filter(None, (case.inside for case in moved.cases)):
            is_safe = has_turned[loads.member] & (loads.end < 0.99 * moved.lengths[loads.member])
            if (np.isin(loads.member, self.draft.members_at(self.joint)) & ~is_safe).any():
                return False
        return True

    def _read_at(self, point: Floats) -> Draft:
        return edit(self.draft, {"do": "move", "joint": self.joint, "to": point.tolist(), "answer": "yes"}).draft

    def _moves_nothing_else(self) -> bool:
        """By trial. A load at midspan would move with it, for one, and a spring's EA would change."""
        draft = self.draft
        before = draft.sketch
        if not before or not draft.model or draft.scene.coords.shape[1] != 2:
            return False
        try:
            after = self._read_at(draft.point_of(self.joint) + before.size * _NOWHERE_SPECIAL).sketch
        except (Refused, Question):
            return False
        return after is not None and _same((before.members, before.cases), (after.members, after.cases))


def _same(one: object, other: object) -> bool:
    if is_dataclass(one) and type(one) is type(other):
        return all(_same(getattr(one, field.name), getattr(other, field.name)) for field in fields(one))
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(one, other, equal_nan=one.dtype.kind == "f")
    return bool(one == other)
