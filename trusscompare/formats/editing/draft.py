"""A table file that may be unfinished, read as far as it goes."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...model import Floats, InputError, Message, Model, Symbols
from ...text import units
from ..build.stated.choosing import entries_of
from ..build.stated.scene import Entry, Scene
from ..build.values import Tables
from ..cells import OWN_Y
from ..document.cells import without_comment
from ..document.schema import DEFAULTS
from ..document.tokens import Unclear
from ..grammar import statements as said
from ..grammar.statements import Statement, Value, Way
from ..reading.log import Log
from ..reading.validate import finish
from ..table import Built, Understood, build_model, understand_table
from .document import Said, read_document

_SAME_WORD = {"truss": "bar", "rod": "bar", "frame": "beam", "start": "from", "end": "to", "none": "", "no": ""}


@dataclass(eq=False)
class Stated:
    """A statement, where it stands, and the joints or members that it is about."""

    statement: Statement
    said: Said
    joints: list[int]
    members: list[int]


class Draft:
    """`faults` are mistakes in the text. `lacks` are what keeps a text with none from being a model yet.

    A gesture may take several steps. A draft between two of them keeps its `parent`'s view of what the text leaves to
    be inferred, such as whether members with no type are beams.
    """

    def __init__(self, text: str, name: str, parent: "Draft | None" = None) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.name = name
        self.faults: tuple[Message, ...] = ()
        self.understood: Understood | None = None
        self._built: Built | None = None
        self._log = Log(name)
        try:
            self._read()
        except InputError as error:
            self.faults = error.messages
        self.sketch = self._built.model if self._built else None  # to be drawn, and never solved
        self.untyped: str = parent.untyped if parent else self.inferred_kind() or "bar"
        self.symbols: Symbols | None = parent.symbols if parent else None
        if self.sketch and self.sketch.symbols:
            self.symbols = self.sketch.symbols

    def _read(self) -> None:
        understood = understand_table(self.lines, range(1, len(self.lines) + 1), self._log, {}, unfinished=True)
        self._log.check()
        self.understood = understood
        built = build_model(understood)
        self._log.check()
        self._built = built

    def rewrites(self, fault: Message) -> list[str]:
        """Its whole line, in each way that it offers."""
        found = []
        for old, new in self._log.rewrites.get((fault.line, fault.text), ()):
            line = self.lines[fault.line - 1]
            matches = list(re.finditer(rf"(?<![\w.-]){re.escape(old)}(?!\w)", without_comment(line)))
            found += [line[: match.start()] + new + line[match.end() :] for match in matches if len(matches) == 1]
        return found

    def finished(self, sketch: Model | None) -> tuple[Model | None, tuple[Message, ...]]:
        """The model that a sketch of this text gives, or else what it lacks."""
        if not (self._built and sketch and sketch.member_ids):
            return None, ()
        log = Log(self.name)
        log.warnings += self._log.warnings
        log.notes += self._log.notes
        log.inferred += self._log.inferred
        try:
            return finish(sketch, log, self._built.places, self._built.is_straight_beam), ()
        except InputError as error:
            return None, error.messages

    @cached_property
    def model(self) -> Model | None:
        """The one that `read` gives for this text."""
        return self.finished(self.sketch)[0]

    @cached_property
    def lacks(self) -> tuple[Message, ...]:
        return () if self.model else self.finished(self.sketch)[1]

    def inferred_kind(self) -> str:
        """What the reader takes members with no type for. Nothing, where there are none."""
        if not self.sketch or "type" in self.tables.keywords:
            return ""
        untyped = ~self.tables["members"].given("type")
        if not untyped.any():
            return ""
        return "beam" if self.sketch.members.beam[untyped].any() else "bar"

    @property
    def scene(self) -> Scene:
        assert self.understood is not None
        return self.understood.scene

    @property
    def tables(self) -> Tables:
        return self.scene.tables

    @property
    def is_plane(self) -> bool:
        """Whether it has coordinates of its own, and no z."""
        return self.scene.coords.shape[1] < 3 and not self.tables["nodes"].made_up

    @cached_property
    def document(self) -> list[Said]:
        assert self.understood is not None
        return read_document(self.lines, self.understood)

    @cached_property
    def stated(self) -> list[Stated]:
        found = []
        declared = 0
        for place in self.document:
            for statement in place.statements:
                if isinstance(statement, said.Members):
                    members = list(range(declared, declared + len(statement.members)))
                    declared += len(members)
                    found.append(Stated(statement, place, [], members))
                else:
                    found.append(Stated(statement, place, *self.subjects_of(statement)))
        return found

    def subjects_of(self, statement: Statement) -> tuple[list[int], list[int]]:
        """Its joints, or else its members. Defaults are about none."""
        assert not isinstance(statement, said.Members)
        if isinstance(statement, said.Joint):
            return [self.scene.joint(statement.name)], []
        if is_on_joints(statement):
            return self.scene.joints_in(statement.on), []
        if isinstance(statement, said.Properties) and is_on_all(statement):
            return [], []
        return [], self.scene.members_in(statement.on, statement)

    @cached_property
    def _about(self) -> dict[str | int, list[Stated]]:
        found: dict[str | int, list[Stated]] = defaultdict(list)
        for stated in self.stated:
            subjects: list[str | int] = [*(self.joints[joint] for joint in stated.joints), *stated.members]
            for subject in subjects:
                found[subject].append(stated)
        return found

    def about(self, subject: str | int, *kinds: type) -> list[Stated]:
        """What is said of a joint, by its name, or of a member, by its index."""
        return [each for each in self._about[subject] if isinstance(each.statement, kinds or object)]

    def entries(self, statement: Statement, heading_unit: str = "") -> list[Entry]:
        """The cells that the reader makes of a statement. What is along a member's own y is given as along y."""
        if isinstance(statement, said.Load | said.LineLoad) and statement.way == OWN_Y:
            statement = replace(statement, way=Way(axis="y"))
        self.scene.row = said.Row("", 0, "", heading_unit)
        return entries_of(statement, self.scene)

    def number(self, value: Value, dimension: units.Dimension, name: str = "it") -> float:
        """In the model's units, or in degrees. Raises `Unclear`."""
        with self.tables.on_trial():
            return self.tables.number(value, "angle" if dimension == units.ANGLE else name, dimension, 0)

    @cached_property
    def joints(self) -> list[str]:
        return list(self.scene.joints.ids)

    @cached_property
    def members(self) -> list[str]:
        return list(self.scene.members.ids)

    @cached_property
    def points(self) -> Floats:
        """(n, 2)"""
        return np.pad(self.scene.coords, [(0, 0), (0, 3 - self.scene.coords.shape[1])])[:, :2]

    @cached_property
    def ends(self) -> list[tuple[str, str]]:
        return [(self.joints[first], self.joints[second]) for first, second in self.scene.ends.tolist()]

    def point_of(self, joint: str) -> Floats:
        return self.points[self.scene.joint(joint)]

    def points_of(self, member: int) -> tuple[Floats, Floats]:
        first, second = self.points[self.scene.ends[member]]
        return first, second

    def length_of(self, member: int) -> float:
        return float(np.hypot(*np.subtract(*self.points_of(member))))

    def members_at(self, joint: str) -> list[int]:
        return [member for member, ends in enumerate(self.ends) if joint in ends]

    def ref_to(self, member: int) -> said.Ref:
        """By its joints, where the text shows no id for it."""
        own = self.about(member, said.Members)[0]
        assert isinstance(own.statement, said.Members)
        is_numbered = not own.statement.members[own.members.index(member)].id
        if is_numbered and [set(ends) for ends in self.ends].count(set(self.ends[member])) == 1:
            return said.Ref("between", *self.ends[member])
        return said.Ref("member", self.members[member])

    def own(self, member: int) -> dict[str, Value | str]:
        """Its properties that are no defaults."""
        cells = dict(self.about(member, said.Members)[0].said.cells)
        for name, column in self.tables["members"].said.items():
            if isinstance(cell := column.get(member), Value | str):
                cells[name] = cell
        return {name: cell for name, cell in cells.items() if name in DEFAULTS}

    def word_of(self, member: int | None, name: str) -> str:
        """Its type or its hinge. With no member, the default."""
        default = self.tables.keywords.get(name)
        word = default.text if default else self.untyped * (name == "type")
        if member is not None:
            word = str(self.own(member).get(name, word))
        return _SAME_WORD.get(word.lower(), word.lower())

    def takes_moment(self, member: int) -> bool:
        return self.word_of(member, "type") in ("beam", "rigid")

    def bends_at(self, joint: str) -> bool:
        return any(map(self.takes_moment, self.members_at(joint)))

    @property
    def has_several_load_symbols(self) -> bool:
        return bool(self.symbols and self.symbols.parts)


def is_on_joints(statement: Statement) -> bool:
    if isinstance(statement, said.Load):
        return statement.place is None
    return isinstance(statement, said.Support | said.Hinge | said.Settlement)


def is_on_all(statement: Statement) -> bool:
    if isinstance(statement, said.Joint | said.Members):
        return False
    return not statement.on or statement.on[0].kind in ("all", "others")


def has_plain_places(draft: Draft, statement: Statement) -> bool:
    """Whether each is a distance from its member's first joint, which is all that a column can say."""
    if not isinstance(statement, said.Load | said.LineLoad) or statement.way == OWN_Y or is_on_joints(statement):
        return True
    start = statement.place if isinstance(statement, said.Load) else statement.start
    end = None if isinstance(statement, said.Load) else statement.end
    places = [place for place in (start, end) if place]
    if any(place.share or place.side for place in places):
        return False
    origins = {place.joint for place in places if place is start or place.distance}
    with suppress(Unclear):  # a member that is still to be made
        return all(origins <= {"", draft.scene.ends_of(line)[0]} for line in draft.scene.lines(statement.on, statement))
    return True


def along(start: Floats, end: Floats, point: Floats) -> tuple[Floats, Floats]:
    """How far along a line a point is, and how far off it, as shares of its length. Any of the three may be (k, 2)."""
    span = end - start
    offset = point - start
    square = np.maximum((span * span).sum(axis=-1), 1e-300)
    crossed = span[..., 0] * offset[..., 1] - span[..., 1] * offset[..., 0]
    return (span * offset).sum(axis=-1) / square, np.abs(crossed) / square
