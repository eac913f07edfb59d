"""The fields of each load, and where it is drawn."""

from collections.abc import Iterator

import numpy as np

from ...formats.editing import Draft
from ...formats.editing.amounts import in_words
from ...formats.editing.arrows import SENSES, SQUARE, Arrow, arrows_on, normal_of
from ...formats.editing.joints import distance_of
from ...formats.editing.load_gestures import PERS, fields_of, is_sloping, ways_of
from ...text.notation import number
from ..structure import Data
from .fields import choice, group, shown, text_field

_TITLES = {"force": "Force", "couple": "Couple", "line": "Line load"}


def ways_offered(draft: Draft, member: int) -> dict[str, list[str]]:
    """Beside the size of a new load, in the file's words. The first is across the member."""
    ways = list(SENSES)
    if abs(normal_of(draft, member)[1]) < 0.1:
        ways = ["right", "left", "down", "up"]
    if not is_sloping(draft, member):
        return {"force": ways, "line": ways}
    projected = ["down, per horizontal length", "right, per vertical length", "left, per vertical length"]
    return {"force": [*ways, *SQUARE], "line": [*ways, *SQUARE, *projected]}


def _under(load: Arrow, loads: list[Arrow]) -> list[Arrow]:
    """Those that are drawn before it. Even loads on the whole member come first, as one."""
    even = [each for each in loads if each.kind == "line" and not (each.last or each.start or each.end)]
    if load in even:
        return []
    return [*even[:1], *(each for each in loads[: loads.index(load)] if each not in even)]


class LoadForms:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.drawn: list[Data] = []  # of each load that has been given its fields

    def groups(self, subject: str | int, owner: Data) -> Iterator[Data]:
        draft = self._draft
        has_cases = draft.sketch is not None and len(draft.sketch.cases) > 1
        loads = [arrow for arrow, _ in arrows_on(draft, subject)]
        for k, load in enumerate(loads):
            own = {"load": k, **owner}
            self.drawn.append(self._mark(load, own, _under(load, loads)))
            title = _TITLES[load.kind] + (f", in case {load.case or 1}" if has_cases else "")
            edit = {"do": "change load", **own}
            fields = [self._field(load, name, edit | {"field": name}) for name in fields_of(draft, load)]
            buttons = [{"label": "Remove", "edit": {"do": "delete", **own}}]
            if load.last:
                buttons.insert(0, {"label": "Reverse", "edit": {"do": "reverse load", **own}})
            yield group(title, *fields, buttons=buttons, load=k)

    def _field(self, load: Arrow, name: str, edit: Data) -> Data:
        draft = self._draft
        first, second = draft.ends[load.on] if isinstance(load.on, int) else ("", "")
        if name == "way":
            return choice("Direction", load.way, [[way, way] for way in ways_of(draft, load.kind, load.on)], edit)
        if name == "per":
            return choice("Per", load.per, [list(pair) for pair in PERS.items()], edit)
        if name == "size":
            return text_field(f"Size, {first} side" if load.kind == "line" else "Size", load.size, edit)
        if name == "last":
            return text_field(f"Size, {second} side", load.last, edit, load.size.unit, "same")
        if name == "angle":
            return text_field("Angle from +x", load.angle, edit)
        whole = distance_of(draft, float(number(draft.length_of(int(load.on)))))
        label, hint = {"at": ("Distance", ""), "start": ("Start", "0"), "end": ("End", whole.text)}[name]
        return text_field(f"{label} from {first}", getattr(load, name), edit, whole.unit, hint)

    def _mark(self, load: Arrow, own: Data, earlier: list[Arrow]) -> Data:
        """So that a click on an arrow can find it."""
        draft = self._draft
        tier = 0
        if isinstance(load.on, str):
            ends = [draft.point_of(load.on)] * 2
        else:
            start, end = draft.points_of(load.on)
            low, high = load.extent(draft)
            ends = [start + (end - start) * distance / (draft.length_of(load.on) or 1) for distance in (low, high)]
            alike = [each.extent(draft) for each in earlier if (each.kind, each.case) == ("line", load.case)]
            tier = sum(near < high and low < far for near, far in alike)
        return {
            "own": own,
            "kind": load.kind,
            "case": load.case or "1",
            "ends": np.array(ends).tolist(),
            "way": load.direction(draft).tolist(),
            "words": f"at {in_words(load.angle).text}" if load.angle else load.way,
            "size": shown(load.size),
            "tier": tier,
        }
