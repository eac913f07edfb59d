"""Parameters: which of them are defaults too, and their values."""

from collections.abc import Iterable
from dataclasses import replace

from ...text import units
from ...text.words import listed, quoted, suggestion
from ..document.expression import Expression, QuantityError
from ..document.keywords import LOADS, Keyword, Keywords, default_named
from ..document.schema import COLUMNS, DEFAULTS
from ..document.shapes import read_shape
from .evaluate import Scope
from .quantity import Quantity


def _names(values: Iterable[Expression]) -> set[str]:
    return {name for value in values for name in value.leaves("name")}


def settle_defaults(keywords: Keywords, of_members: Iterable[Expression], elsewhere: Iterable[Expression]) -> None:
    """`E = 200 GPa` is a default for the members. `a = 2` is no area, if the coordinates use it."""
    if not keywords.parameters:
        return
    outside = _names(elsewhere) | _names(keywords.values())
    used = outside | _names(of_members)
    for name, keyword in keywords.parameters.items():
        column = default_named(name)
        if column is None or not _could_be_default(column, keyword, keywords, name in used):
            if name not in used:
                _unused(name, keyword, keywords, used)
        elif name not in used:
            keywords.add(column, keyword)
        elif name in outside and not _is_property(column, keyword, keywords):
            keywords.log.infer(f"{name} is taken as a parameter, and not as the members' default {column}.")
        elif column not in keywords.given:
            keywords.add(column, replace(keyword, text=name, unit=""))


def _could_be_default(column: str, keyword: Keyword, keywords: Keywords, is_used: bool) -> bool:
    """What any sum uses is no depth: the h of `I = b*(2h)^3/12` is not the beam's."""
    if column == "section":
        return not is_used and bool(read_shape(keyword.text, keywords.names))
    if column in ("h", "S"):
        return not is_used and set(_dimensions(keyword, keywords)) <= {COLUMNS["members"][column]}
    return True


def _dimensions(keyword: Keyword, keywords: Keywords) -> list[units.Dimension]:
    """Of each unit that a value names."""
    value = keyword.expression(keywords, None)
    return [unit.dimension for unit in map(units.parse, filter(None, [*value.leaves("unit"), value.unit])) if unit]


def _is_property(column: str, keyword: Keyword, keywords: Keywords) -> bool:
    """Whether a parameter that is used elsewhere is still the members' own: E, A and I are, by their units."""
    is_telling = column in ("E", "A", "I", "EA", "EI", "allowable")
    return is_telling and _dimensions(keyword, keywords) == [COLUMNS["members"][column]]


def _unused(name: str, keyword: Keyword, keywords: Keywords, used: set[str]) -> None:
    log = keywords.log
    if not keyword.place:  # it came from outside the file
        known = [other for other, word in keywords.parameters.items() if word.place]
        choices = "it has none"
        if known:
            choices = f"its parameters are {listed(known, 20)}"
        log.fail(0, f"there is no parameter {name[:40]} to set; {choices}")
    close = suggestion(name, [*sorted(used - set(keywords.parameters)), "title", "units", *DEFAULTS])
    if keyword.late:
        log.error(
            keyword.place,
            f"{name} is given a value here, but acts nowhere; say where, as in '{keyword.text} down at B'",
        )
    elif name.lower() in LOADS:
        remedy = f"if it is a load on every member, write '{name}: {keyword.text}'"
        log.error(keyword.place, f"{name} is a parameter here, which nothing uses; {remedy}")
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
    defaults = keywords.names - set(keywords.parameters)
    for name, keyword in keywords.in_arithmetic():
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
        if later := [other for other in quantity.symbols if other in keywords.parameters and other != name]:
            log.fail(
                keyword.place,
                f"{name} uses {later[0]}, which is given only later; a parameter may use only those before it",
            )
        if name in quantity.symbols and keyword.text != name:
            log.fail(keyword.place, f"{name} is given in terms of itself; give it a value")
        values[name] = quantity
