"""The phrases of one clause, as a statement takes them. One that nothing takes is never skipped."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...text import units
from ...text.words import quoted
from ..document.expression import with_unit
from ..document.names import Declared
from ..document.tokens import Unclear
from .parser import Phrase
from .statements import Value

_PAUSES = ("comma", "link")


class Setting(NamedTuple):
    """What is known of a row before it is parsed."""

    line: str
    section: str
    declared: Declared
    implies: str = ""  # the kind of word that its heading stands for
    unit: str = ""  # of its heading


class Stray(Unclear):
    """These phrases make no such statement. `count` is how many of them are to blame."""

    def __init__(self, cause: str, count: int = 1) -> None:
        super().__init__(cause)
        self.count = count
        self.kind = ""  # of the statement


@dataclass(eq=False)
class Amount:
    phrase: Phrase
    value: Value
    dimension: tuple[float, ...] | None  # by its own units
    label: str | None  # a column, or nothing for a name that is no column's

    @property
    def lead(self) -> str:
        return self.phrase.lead


@dataclass
class Slots:
    phrases: list[Phrase]
    setting: Setting
    forks: list[bool] = field(default_factory=list)  # the way to take at each `either`
    rank: int = 0  # where two readings fit, the one of lower rank is meant
    taken: set[Phrase] = field(default_factory=set)
    passed: int = 0  # forks

    @property
    def declared(self) -> Declared:
        return self.setting.declared

    def either(self) -> bool:
        """A fork: the clause is read once each way."""
        self.passed += 1
        if self.passed > len(self.forks):
            self.forks.append(True)
        return self.forks[self.passed - 1]

    def text(self, phrase: Phrase) -> str:
        return self.setting.line[phrase.start : phrase.end]

    def of(self, *kinds: str) -> list[Phrase]:
        """Those that are left."""
        return [phrase for phrase in self.phrases if phrase.kind in kinds and phrase not in self.taken]

    def take(self, *kinds: str, where: Callable[[Phrase], object] = bool) -> list[Phrase]:
        found = list(filter(where, self.of(*kinds)))
        self.taken.update(found)
        return found

    def one(self, *kinds: str, where: Callable[[Phrase], object] = bool) -> Phrase | None:
        """A second is left over."""
        found = list(filter(where, self.of(*kinds)))[:1]
        self.taken.update(found)
        return found[0] if found else None

    def case(self) -> str:
        phrase = self.one("case")
        return phrase.meaning() if phrase else ""

    @cached_property
    def _places(self) -> dict[Phrase, int]:
        return {phrase: k for k, phrase in enumerate(self.phrases)}

    def before(self, phrase: Phrase) -> Phrase | None:
        earlier = (self.phrases[k] for k in reversed(range(self._places[phrase])))
        return next((other for other in earlier if other.kind not in _PAUSES), None)

    def after(self, phrase: Phrase) -> Phrase | None:
        """Directly, with no comma between."""
        k = self._places[phrase] + 1
        return self.phrases[k] if k < len(self.phrases) and self.phrases[k].kind not in _PAUSES else None

    def follows_comma(self, phrase: Phrase) -> bool:
        k = self._places[phrase]
        return k > 0 and self.phrases[k - 1].kind == "comma"

    def amounts(self) -> list[Amount]:
        """Those that are left, each per the unit that follows it, and in the unit of the one that ends its range."""
        found = []
        for phrase in self.of("amount", "labelled"):
            if self._is_mislabelled(phrase):
                continue
            label = phrase.meaning("LABEL") if phrase.kind == "labelled" else None
            value = self._per(phrase)
            found.append(Amount(phrase, value, self.declared.measure(value), label))
        for first, second in pairwise(found):
            if second.lead == "to" and first.lead != "at" and self.after(first.phrase) is second.phrase:
                self.share_unit(first, second)
        return found

    def _is_mislabelled(self, phrase: Phrase) -> bool:
        is_next_values = phrase.items[-1].kind == "LABEL" and self.setting.line[phrase.end :].lstrip().startswith("=")
        takes_unit = phrase.of("IN") and phrase.of("PLAIN", "EITHER")  # the "in" of "3/4 in diameter"
        is_listed = phrase.of("COMMA") and self.before(phrase)  # only "EI, 6000" as a spreadsheet saves it is one
        return bool(is_next_values or takes_unit or is_listed)

    def _per(self, phrase: Phrase) -> Value:
        """`2 kN per metre` is divided. `2 kN/m per horizontal metre` is per length already."""
        later = self.phrases[self._places[phrase] + 1 :]
        per = next((other for other in later if other.kind in ("per", "amount", "labelled")), phrase)
        unit = units.parse(per.meaning("UNIT")) if per.of("UNIT") else None
        if unit and (unit.dimension != units.LENGTH or self.declared.measure(phrase.value) == units.FORCE):
            return with_unit(phrase.value, per.meaning("UNIT"), "/")
        return phrase.value

    def share_unit(self, bare: Amount, other: Amount) -> None:
        """In `2 to 5 m`, both are metres."""
        named = other.value.leaves("unit")
        if bare.dimension is None and other.dimension and named and not bare.value.leaves("name"):
            is_per = other.value.tree[0] == "/" and other.value.tree[2][0] == "unit" and len(named) == 2
            value = with_unit(bare.value, named[0])
            bare.value = with_unit(value, named[1], "/") if is_per else value
            bare.dimension = self.declared.measure(bare.value)

    def heading_dimension(self) -> tuple[float, ...] | None:
        unit = units.parse(self.setting.unit or "?")
        return unit.dimension if unit else None

    def use(self, amount: Amount, *leads: str) -> Value:
        """Take one that is measured from nowhere, if it has no preposition but these."""
        if amount.lead in ("", "of", *leads) and not amount.phrase.inner and not amount.phrase.of("PART", "EXTENT"):
            self.taken.add(amount.phrase)
        return amount.value

    def stray(self, phrase: Phrase, why: str = "has no place here") -> Stray:
        return Stray(f"{quoted(self.text(phrase))} {why}")

    def finish(self, *fillers: str) -> None:
        """`fillers` are the kinds of phrase that add nothing to this statement."""
        left = [phrase for phrase in self.phrases if phrase not in self.taken]
        if left := [phrase for phrase in left if phrase.kind not in (*_PAUSES, "only", *fillers)]:
            why = "has no value" if left[0].kind == "label" else "has no place here"
            raise Stray(f"{quoted(self.text(left[0]))} {why}", len(left))

    def part(self, phrases: list[Phrase]) -> "Slots":
        """These alone, for a statement of their own."""
        self.taken.update(phrases)
        return Slots(phrases, self.setting)


def hoisted(phrases: list[Phrase]) -> Iterator[Phrase]:
    """The members in `area of AB = 5` and `at 2/3 of AB` are subjects like any other."""
    for phrase in phrases:
        names = [inner for inner in phrase.inner if inner.kind in ("name", "whose", "comma")]
        if names:
            yield from (replace(name, kind=name.kind.replace("whose", "name")) for name in names)
            yield replace(phrase, inner=tuple(inner for inner in phrase.inner if inner not in names))
        else:
            yield phrase
