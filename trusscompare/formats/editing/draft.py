"""A table file that may be unfinished, read as far as it goes."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Floats, InputError, Message, Model, Symbols
from ..build.values import Tables
from ..reading.log import Log
from ..reading.validate import finish
from ..table import Built, Understood, build_model, understand_table
from ..table.meaning.scene import Scene
from .facts import Fact, FactFinder, Subject
from .statements import Locator, Row, Statement


class Draft:
    """`faults` are mistakes in the text. `lacks` are what keeps a text with none from being a model yet.

    A gesture may take several steps. A draft between two of them keeps its `parent`'s view of what the text leaves to
    be inferred, such as whether members with no type are beams.
    """

    def __init__(self, text: str, name: str, parent: "Draft | None" = None) -> None:
        self.text = text
        self.name = name
        self.faults: tuple[Message, ...] = ()
        self.understood: Understood | None = None
        self._built: Built | None = None
        self._log = Log(name)
        try:
            self._read()
        except InputError as error:
            self.faults = error.messages
        self.untyped: str = parent.untyped if parent else self.inferred_kind() or "bar"
        self.symbols: Symbols | None = parent.symbols if parent else None
        if self._built and self._built.model.symbols:
            self.symbols = self._built.model.symbols

    def _read(self) -> None:
        lines = self.text.split("\n")
        understood = understand_table(lines, range(1, len(lines) + 1), self._log, {}, unfinished=True)
        self._log.check()
        self.understood = understood
        built = build_model(understood)
        self._log.check()
        self._built = built

    @property
    def sketch(self) -> Model | None:
        """To be drawn, and never solved. None where there are faults."""
        return self._built.model if self._built else None

    @cached_property
    def _finished(self) -> tuple[Model | None, tuple[Message, ...]]:
        if not self._built or not self._built.model.member_ids:
            return None, ()
        try:
            return self._finish(self._built.model), ()
        except InputError as error:
            return None, error.messages

    def _finish(self, model: Model) -> Model:
        assert self._built is not None
        log = Log(self.name)
        log.warnings += self._log.warnings
        log.notes += self._log.notes
        log.inferred += self._log.inferred
        return finish(model, log, self._built.places, self._built.is_straight_beam)

    @property
    def model(self) -> Model | None:
        """The one that `read` gives for this text."""
        return self._finished[0]

    @property
    def lacks(self) -> tuple[Message, ...]:
        return self._finished[1]

    def model_with(self, coords: Floats) -> Model | None:
        """The model with its joints in other places, and all else as it was read. None if that is no model."""
        assert self.sketch is not None
        try:
            return self._finish(replace(self.sketch, coords=coords))
        except InputError:
            return None

    def inferred_kind(self) -> str:
        """What the reader takes members with no type for. Nothing, where there are none."""
        if not self._built or "type" in self.tables.keywords:
            return ""
        untyped = ~self.tables["members"].given("type")
        if not untyped.any():
            return ""
        return "beam" if self._built.model.members.beam[untyped].any() else "bar"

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
    def locator(self) -> Locator:
        assert self.understood is not None
        return Locator(self.text, self.understood)

    @cached_property
    def statements(self) -> list[Statement]:
        return self.locator.statements()

    @cached_property
    def _statement_of(self) -> dict[Row, Statement]:
        return {row: statement for statement in self.statements for row in statement.rows}

    def statement_of(self, row: Row) -> Statement:
        return self._statement_of[row]

    def source_of(self, fact: Fact) -> Statement | None:
        """A property has none, since it may come from a default, a set or a row."""
        if fact.row:
            return self.statement_of(fact.row)
        if fact.kind == "hinges":
            joint = self.joint(fact.subject[0])
            hinges = (each for each in self.statements if each.states("hinge") and each.line == fact.place)
            return next(each for each in hinges if each.clause and joint in self.scene.joints_in(each.clause))
        return None

    @cached_property
    def finder(self) -> FactFinder:
        return FactFinder(self.scene, self.untyped)

    @cached_property
    def facts(self) -> list[Fact]:
        return self.finder.facts()

    @cached_property
    def _about(self) -> dict[Subject, list[Fact]]:
        found: dict[Subject, list[Fact]] = {}
        for fact in self.facts:
            found.setdefault(fact.subject, []).append(fact)
        return found

    def about(self, subject: Subject, *kinds: str) -> list[Fact]:
        return [fact for fact in self._about.get(subject, ()) if fact.kind in kinds]

    def on_member(self, member: int, *kinds: str) -> list[Fact]:
        """Its loads or strains. Another member may join the same two joints."""
        facts = self.about(self.ends[member], *kinds)
        return [fact for fact in facts if fact.row and self.finder.targets[fact.row[1]] == member]

    def said_by(self, statement: Statement) -> list[Fact]:
        return [fact for fact in self.facts if fact.place == statement.line and self.source_of(fact) is statement]

    @cached_property
    def joints(self) -> list[str]:
        return list(self.scene.joints.ids)

    @property
    def points(self) -> Floats:
        """(n, 2)"""
        return self.finder.points

    @property
    def ends(self) -> list[Subject]:
        return self.finder.ends

    def joint(self, name: str) -> int:
        return self.scene.joints.index[name]

    def points_of(self, member: int) -> tuple[Floats, Floats]:
        first, second = self.points[self.scene.ends[member]]
        return first, second

    def length_of(self, member: int) -> float:
        return float(np.linalg.norm(self.finder.span_of(member)))

    def kind_of(self, member: int) -> str:
        return str((self.finder.defaults | self.finder.own(member))["type"])

    def takes_moment(self, member: int) -> bool:
        return self.kind_of(member) in ("beam", "rigid")

    def bends_at(self, joint: str) -> bool:
        return any(map(self.takes_moment, self.members_at(joint)))

    @property
    def has_several_load_symbols(self) -> bool:
        return bool(self.symbols and self.symbols.parts)

    def members_at(self, joint: str) -> list[int]:
        return [member for member, ends in enumerate(self.ends) if joint in ends]
