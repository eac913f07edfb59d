"""Parameters: which of them are defaults too, and their values."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ...text import units
from ...text.words import listed, quoted, suggestion
from ..document.expression import Expression, QuantityError
from ..document.keywords import Keyword, Keywords, default_named, yielding_named
from ..document.schema import COLUMNS, DEFAULTS
from ..document.shapes import read_shape
from .evaluate import Scope
from .quantity import Quantity


def _names(values: Iterable[Expression]) -> set[str]:
    return {name for value in values for name in value.leaves("name")}


@dataclass
class Undecided:
    """Parameters with the name of a column that yields to them, such as h. The members show what they are."""

    keywords: Keywords
    used: set[str] = field(default_factory=set)
    names: list[str] = field(default_factory=list)

    def names_column(self, column: str) -> bool:
        return column in map(yielding_named, self.names)

    def settle(self, has_beams: bool, needs_depth: bool) -> None:
        """One that nothing uses is a default. But `h = 3` may be left over, so it is a depth only if one is needed."""
        keywords = self.keywords
        for name in self.names:
            column = yielding_named(name)
            assert column is not None
            keyword = keywords.parameters[name]
            is_unused = name not in self.used
            is_default = is_unused
            if column in ("h", "S"):
                is_default = has_beams and (needs_depth or (is_unused and keyword.sign == ":"))
            if is_default and (is_unused or column not in keywords.given):
                keywords.add(column, keyword)
                if not is_unused:
                    keywords.log.infer(f"{name} is taken as the depth of the beams, too.")
            elif is_unused and has_beams:
                meaning = "depth" if column == "h" else "section modulus"
                remedy = f"if it is the beams' {meaning}, write '{name}: {keyword.text}'"
                keywords.log.warn(keyword.place, f"the parameter {name} is not used; {remedy}")
            elif is_unused:
                _unused(name, keyword, keywords, self.used)


def settle_defaults(keywords: Keywords, of_members: Iterable[Expression], elsewhere: Iterable[Expression]) -> Undecided:
    """`E = 200 GPa` is a default for the members. `a = 2` is no area, if the coordinates use it."""
    if not keywords.parameters:
        return Undecided(keywords)
    in_rows = _names(elsewhere)
    outside = in_rows | _names(keywords.values())
    used = outside | _names(of_members)
    others = (word.expression(keywords, None) for name, word in keywords.parameters.items() if not default_named(name))
    beyond_members = in_rows | _names(others)
    undecided = Undecided(keywords, used)
    for name, keyword in keywords.parameters.items():
        column = default_named(name)
        is_only_of_section = yielding_named(name) == "h" and name not in beyond_members  # as in I = b*h^3/12
        if column and (name not in outside or _is_property(column, keyword, keywords)):
            if name not in used:
                keywords.add(column, keyword)
            elif column not in keywords.given:
                keywords.add(column, replace(keyword, text=name, unit=""))
        elif _could_be_default(name, keywords) and (name not in used or is_only_of_section):
            undecided.names.append(name)
        elif name not in used:
            _unused(name, keyword, keywords, used)
        elif column:
            keywords.log.infer(f"{name} is taken as a parameter, and not as the members' default {column}.")
    return undecided


def _could_be_default(name: str, keywords: Keywords) -> bool:
    """Whether it has the name of a yielding column, and a value that suits that."""
    column = yielding_named(name)
    keyword = keywords.parameters[name]
    if column == "section":
        return bool(read_shape(keyword.text, keywords.names))
    if column not in ("h", "S"):
        return column is not None
    return set(_dimensions(keyword, keywords)) <= {COLUMNS["members"][column]}


def _dimensions(keyword: Keyword, keywords: Keywords) -> list[units.Dimension]:
    """Of each unit that a value names."""
    value = keyword.expression(keywords, None)
    return [unit.dimension for unit in map(units.parse, filter(None, [*value.leaves("unit"), value.unit])) if unit]


def _is_property(column: str, keyword: Keyword, keywords: Keywords) -> bool:
    """Whether a parameter that is used elsewhere is still the members' own: E, A and I are, by their units."""
    return column in ("E", "A", "I", "EA", "EI") and _dimensions(keyword, keywords) == [COLUMNS["members"][column]]


def _unused(name: str, keyword: Keyword, keywords: Keywords, used: set[str]) -> None:
    log = keywords.log
    if not keyword.place:  # it came from outside the file
        known = [other for other, word in keywords.parameters.items() if word.place]
        choices = "it has none"
        if known:
            choices = f"its parameters are {listed(known, 20)}"
        log.fail(0, f"there is no parameter {name[:40]} to set; {choices}")
    close = suggestion(name, [*sorted(used - set(keywords.parameters)), "title", "units", "allowable", *DEFAULTS])
    if keyword.late:
        log.error(
            keyword.place,
            f"{name} is given a value here, but acts nowhere; say where, as in '{keyword.text} down at B'",
        )
    elif keyword.sign == ":" and close.endswith("?") and len(name) > 2:
        log.error(keyword.place, f"unknown keyword {quoted(name)}; {close}")
    else:
        log.warn(
            keyword.place,
            f"the parameter {name} is not used; {close if close.endswith('?') else 'use it, or remove it'}",
        )


def work_out(keywords: Keywords, scope: Scope, values: dict[str, Quantity]) -> None:
    """Fill `values`, which is the scope's own, in order. A default such as I is among them, for a row's 2I."""
    log = keywords.log
    defaults = {name: keywords.given[name] for name in keywords.names - set(keywords.parameters)}
    for name, keyword in sorted((keywords.parameters | defaults).items(), key=lambda entry: entry[1].place):
        column = default_named(name)
        if name in keywords.parameters and column and keywords.given.get(column) == keyword:
            continue  # it is only a default, and is read as one
        value = keyword.expression(keywords, COLUMNS["members"][name] if name in defaults else None)
        tree = value.tree
        if keyword.unit and not value.leaves("unit"):
            if units.parse(keyword.unit):
                tree = ("*", tree, ("unit", keyword.unit))
            else:
                tree = ("fault", f"and {quoted(keyword.unit)} is no unit; correct it")
        where = ""
        if keyword.overridden:
            where = "the value set for "
        try:
            quantity = scope.evaluate(tree)
        except (QuantityError, units.UnitError) as error:
            if name in defaults:  # which says so itself
                continue
            log.fail(keyword.place, f"{where}{name} is {quoted(keyword.text)}, {error}")
        for doubt in value.doubts:
            log.warn(keyword.place, f"{name} is {quoted(keyword.text)}, {doubt}")
        if later := [other for other in quantity.symbols if other in keywords.parameters and other != name]:
            log.fail(
                keyword.place,
                f"{name} uses {later[0]}, which is given only later; a parameter may use only those before it",
            )
        if name in quantity.symbols and keyword.text != name:
            log.fail(keyword.place, f"{name} is given in terms of itself; give it a value")
        values[name] = quantity
