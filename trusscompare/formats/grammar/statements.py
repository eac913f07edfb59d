"""What a row means. A statement keeps what was said, such as "30° from vertical" or `2L`, and no geometry."""

from collections.abc import Iterator
from dataclasses import dataclass, field, is_dataclass
from typing import Literal, NamedTuple, TypeAlias

from ..document.expression import Expression
from ..document.tokens import Unclear

Value: TypeAlias = Expression


class Ref(NamedTuple):
    """A joint, a member or a group by its name; the members in line `between` two joints; or `all`, or the `others`."""

    kind: Literal["joint", "member", "group", "between", "all", "others"]
    name: str = ""  # for `all`, what they are called, if that is a type of member
    second: str = ""


Refs: TypeAlias = tuple[Ref, ...]  # none, where a row names nothing and so is about the whole structure


@dataclass(frozen=True)
class Way:
    """A direction. With nothing filled in, the row gives none."""

    senses: tuple[str, ...] = ()  # right, left, up, down, or a signed axis such as -z
    axis: str = ""  # x, y, z, horizontal or vertical: the size is signed along it. A signed couple is about z
    angle: Value | None = None
    reference: str = ""  # from which the angle is measured: an axis, or a signed one
    turn: str = ""  # + for counter-clockwise, or -: of a couple, a rotation or the angle
    slope: tuple[Value, Value] | None = None  # rise and run
    aim: str = ""  # across the member, or along it
    toward: str = ""  # a joint


@dataclass(frozen=True)
class Place:
    """On a member or a line of them: at a joint, or a distance or share from one, or else from the line's start."""

    distance: Value | None = None
    share: Value | None = None
    joint: str = ""
    side: str = ""  # a sense: from the joint, or with none, from that end. Or "last", from the far end, or "x"

    @property
    def is_joint(self) -> bool:
        return not (self.distance or self.share)


@dataclass(frozen=True)
class Joint:
    name: str
    coords: tuple[Value | None, ...]  # x, y and z


class Member(NamedTuple):
    id: str  # nothing, where it is to be numbered
    first: str
    second: str


@dataclass(frozen=True)
class Properties:
    on: Refs = ()
    values: tuple[tuple[str, Value | str], ...] = ()  # by column
    sets: tuple[str, ...] = ()
    material: str = ""
    hinged_at: str = ""  # a joint. Hinges at both ends are among the values
    constant: tuple[str, ...] = ()  # columns that are the same throughout, and have no value
    is_inextensible: bool = False


@dataclass(frozen=True)
class Support:
    on: Refs
    kind: str = ""  # pin, hinge, fixed, roller, guided, simple, or nothing but what follows
    held: str = ""  # letters from xyzr
    free: str = ""
    slope: Value | None = None  # of the surface under it
    leans: str = ""  # the side to which that rises, where it is said. Or "reaction", where the angle is the force's
    normal: tuple[tuple[str, Value], ...] = ()  # nx, ny and nz
    spring: Value | None = None
    cannot_turn: bool = False


@dataclass(frozen=True)
class Hinge:
    on: Refs


class Movement(NamedTuple):
    size: Value
    way: Way
    is_rotation: bool = False


@dataclass(frozen=True)
class Settlement:
    on: Refs
    movements: tuple[Movement, ...]
    sinks: bool = False  # into the ground, where a movement has no direction
    is_imposed: bool = False  # so the joint needs no support
    case: str = ""


@dataclass(frozen=True)
class Load:
    """On joints, or at a place on members."""

    on: Refs
    kind: Literal["force", "couple", "mass"]
    size: Value
    way: Way = Way()
    place: Place | None = None
    case: str = ""


@dataclass(frozen=True)
class LineLoad:
    """With no `start` or `end`, it reaches that end of the line. But from a joint alone, it runs to the far end."""

    on: Refs
    size: Value
    way: Way = Way()
    last: Value | None = None  # at the end, where it varies
    last_way: Way = Way()  # where that differs
    start: Place | None = None
    end: Place | None = None
    length: Value | None = None  # that it covers, where nothing says which part that is
    per: str = ""  # horizontal, vertical or projected, where it is not per length of the member
    is_total: bool = False  # the size is a force, spread evenly
    case: str = ""


class Change(NamedTuple):
    size: Value
    sense: str = ""  # + or -, where a word gives it
    face: str = ""  # top, bottom, left or right as it lies, or a column such as dT_top


@dataclass(frozen=True)
class Heat:
    on: Refs
    changes: tuple[Change, ...]  # one, or one for each face
    before: Value | None = None  # where the change is from this temperature to another
    case: str = ""


@dataclass(frozen=True)
class Misfit:
    on: Refs
    size: Value
    sense: str = ""  # + for too long, or -. Or just "long", which may be the member's whole length
    case: str = ""


@dataclass(frozen=True)
class Weight:
    on: Refs = ()
    factor: Value | None = None
    case: str = ""


@dataclass(frozen=True)
class Members:
    """The members that a row declares, and what it says of them."""

    members: tuple[Member, ...]
    said: tuple[Properties | Heat | Misfit, ...] = ()
    group: str = ""


Action: TypeAlias = Settlement | Load | LineLoad | Heat | Misfit | Weight  # each is in a load case
Statement: TypeAlias = Joint | Members | Properties | Support | Hinge | Action
Option: TypeAlias = Statement | tuple[Statement, ...]


def values_in(part: object) -> Iterator[Value]:
    """Of a statement, or of any part of one."""
    if isinstance(part, Expression):
        yield part
    elif isinstance(part, tuple) or is_dataclass(part):
        for inner in part if isinstance(part, tuple) else vars(part).values():
            if inner:
                yield from values_in(inner)


class Refusal(Unclear):
    """Why a statement cannot stand, with those that might be meant. A row's message spells the ones that can."""

    def __init__(self, cause: str, *options: Option, remedy: str = "") -> None:
        super().__init__(cause)
        self.options = options
        self.remedy = remedy  # for where none can
        self.span: tuple[int, int] | None = None  # of the clause that an option would replace


class Clause(NamedTuple):
    start: int  # in the row's text
    end: int
    statements: tuple[Statement, ...]


class Reading(NamedTuple):
    """Of a whole row. Where two can stand, the one of lower rank is meant."""

    clauses: tuple[Clause, ...]
    rank: int = 0

    @property
    def statements(self) -> tuple[Statement, ...]:
        return tuple(statement for clause in self.clauses for statement in clause.statements)


@dataclass(eq=False)
class Row:
    """A row in words."""

    section: str
    place: int
    line: str  # without its comment
    unit: str = ""  # of its heading
    readings: list[Reading] = field(default_factory=list)
    fault: Unclear | None = None  # where it has none
    members: list[range] = field(default_factory=list)  # that each of its `Members` declares
    # Once the structure is known: the one that stands, and for each statement, a section and row that it gave cells to.
    reading: Reading = Reading(())
    made: list[tuple[Statement, str, int]] = field(default_factory=list)
