"""The lines at the top of the file: its units, the members' defaults, and how results are shown."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...text import units
from ...text.units import UnitError
from ...text.words import listed, quoted
from ..build.show import asks_for_sagging_up, units_to_show
from ..cells import with_property
from ..document.cells import without_comment
from ..document.keywords import Keyword, default_named
from ..document.schema import COLUMNS, canonical
from ..grammar.statements import Joint, LineLoad, Load, Properties, Value, values_in
from .amounts import amount, apart, in_cell, in_words, parameters_in
from .document import code_span, with_values
from .draft import Draft
from .work import Refused, Work

_LABELS = {"h": "depth", "S": "section modulus"}  # the letters alone would be parameters
_UNIT_WORD = re.compile(r"[^\W\d]+")
_HEADING_UNIT = re.compile(r"(\w+) *[(\[](?:[^()\[\]]*\b(?:in|[xyz],?|units:?) +)?([^()\[\]]+)[)\]]")  # after a name
_MEASURES = (units.LENGTH, units.FORCE, units.MOMENT, units.PER_LENGTH)


def keyword_of(draft: Draft, name: str) -> Keyword | None:
    """The one whose text gives the value. `E = 200 GPa` is a parameter, of which the default is only a mention."""
    keyword = draft.tables.keywords.get(name)
    if keyword and default_named(keyword.text) == name:
        return draft.tables.named.parameters.get(keyword.text, keyword)
    return keyword


def default_of(draft: Draft, name: str) -> Value | None:
    keyword = keyword_of(draft, name)
    dimension = COLUMNS["members"][name]
    return (
        amount(draft, keyword.expression(draft.tables.named, dimension), dimension) if keyword and dimension else None
    )


def set_default(work: Work, name: str, setting: Value | str) -> None:
    """Or any other keyword. With no setting, it is taken out."""
    draft = work.draft
    keyword = keyword_of(draft, name)
    text = in_words(setting).text if isinstance(setting, Value) else setting
    if setting == "constant":  # which is no value, but a row in words
        work.added.append(Properties(constant=(name,)))
        text = ""
    item = text and f"{_LABELS.get(name, name)}: {text}"
    in_words_there = [stated for stated in draft.stated if keyword and stated.said.line == keyword.place]
    if keyword and not in_words_there:
        if isinstance(setting, Value) and (
            keyword.unit or not keyword.expression(draft.tables.named, None).leaves("unit")
        ):
            text = in_cell(draft, setting, keyword.unit)
        _replace_item(work, name, keyword, text, item)
    elif item:
        work.top_lines.append(item)
    for stated in in_words_there:
        if isinstance(said := stated.statement, Properties) and not stated.members:
            rest = with_property(said, name, "", ("", ""))
            work.changes[stated] = (rest,) if rest != Properties(said.on) else ()
    work.step(follows=lambda statement: name == "units" or isinstance(statement, Properties))  # as 2I follows I
    if bool(setting) != (name in work.draft.tables.keywords) and setting != "constant":
        raise Refused(f"The default {name} cannot be changed from here. Make this change in the text.")


def _replace_item(work: Work, name: str, keyword: Keyword, text: str, item: str) -> None:
    """Only its value, where that can be found: the line may have others, as in `E = 200 GPa, A = 5 cm2`."""
    line = work.draft.lines[keyword.place - 1]
    start, end = code_span(line)
    pattern = rf"([^\W\d][\w ]*?) *(?:\([^()]*\))? *[:=][\s,;]*({re.escape(keyword.text)})(?![\w.])"
    found = list(re.finditer(pattern, line[:end]))
    named = (match for match in found if name in (match[1], default_named(match[1])))
    match = next(named, found[0] if found else None)
    if match and text:
        work.splices.append((keyword.place, match.span(2), text))
    else:
        work.splices.append((keyword.place, match.span() if match else (start, end), item))


def begin(work: Work) -> None:
    """A file with nothing in it yet is given units."""
    if not work.draft.joints and "units" not in work.draft.tables.keywords:
        set_default(work, "units", "m kN")


def shown_now(draft: Draft) -> tuple[str, bool]:
    """The units in the line `show:`, and whether it has sagging up."""
    return " ".join(units_to_show(draft.tables)), asks_for_sagging_up(draft.tables)


def set_shown(work: Work, units_shown: str, sagging_up: bool) -> None:
    set_default(work, "show", ", ".join(filter(None, [units_shown, "sagging up" * sagging_up])))


def set_units(work: Work, text: str) -> None:
    """Nothing is converted: this is for one who began to draw before choosing them."""
    try:
        new = units.parse_units_line(text)
    except UnitError as error:
        raise Refused(f"{error}.") from None
    old = work.draft.tables.units
    if old == new:
        return
    before = work.draft
    if not (old and before.joints):
        set_default(work, "units", f"{new.length} {new.force}")
        return
    renamed = {old.length: new.length, old.force: new.force}
    _relabel_headings(work, renamed)
    parameters = _relabel(work, renamed)
    set_default(work, "units", f"{new.length} {new.force}")
    pairs = zip(_numbers(before), _numbers(work.draft), strict=False)
    others = dict.fromkeys(quoted(text) for (text, was), (_, now) in pairs if was != now)
    question = (
        f"Nothing is converted: each place and load in {old.length} and {old.force} keeps its number, and will be "
        f"in {new.length} and {new.force}."
    )
    if parameters:
        question += f" That goes for {listed(parameters, 6)} too, wherever used."
    if others:
        question += f" It does not go for {listed(list(others), 6)}, whose units stay."
    work.ask(question, {"yes": "Change the units"})


def _relabel_headings(work: Work, renamed: dict[str, str]) -> None:
    """Of places and loads, as in `Joints (m):` and `Fy [kN]`."""
    draft = work.draft
    assert draft.understood is not None
    lines = set()
    for place in draft.document:
        if any(isinstance(statement, Joint | Load | LineLoad) for statement in place.statements):
            lines |= {place.passage.place, place.header.place if place.header else 0} - {0}
    for number in lines:
        line = draft.lines[number - 1]
        is_heading = any(passage.place == number for passage in draft.understood.passages)
        for match in _HEADING_UNIT.finditer(without_comment(line).partition(":")[0] if is_heading else line):
            unit = _renamed(match[2], renamed)
            if unit != match[2] and canonical("member loads", match[1]) != "misfit":
                work.splices.append((number, match.span(2), unit))
    work.rewrite()


def _relabel(work: Work, renamed: dict[str, str]) -> list[str]:
    """Places and loads, and the parameters that they use. It gives the names of the parameters that it changes."""
    draft = work.draft
    used: set[str] = set()
    for stated in draft.stated:
        if isinstance(stated.statement, Joint | Load | LineLoad):
            work.changes[stated] = (with_values(stated.statement, lambda value: _relabelled(value, renamed)),)
            used.update(*(parameters_in(draft, value) for value in values_in(stated.statement)))
    changed = []
    for name, keyword in reversed(draft.tables.named.parameters.items()):
        if name in used:
            value = keyword.expression(draft.tables.named, None)
            used |= parameters_in(draft, value)
            text = _relabelled(value, renamed).text
            if text != value.text:
                _replace_item(work, name, keyword, text, f"{name} = {text}")
                changed.append(name)
    return changed[::-1]


def _numbers(draft: Draft) -> Iterator[tuple[str, list[str]]]:
    """Each value of a place or a load, and its number in the model's units as each measure that it could be."""
    for stated in draft.stated:
        if isinstance(stated.statement, Joint | Load | LineLoad):
            for value in values_in(stated.statement):
                numbers = []
                for dimension in _MEASURES:
                    with suppress(ValueError):
                        measure = amount(draft, value, dimension, stated.said.unit)
                        numbers.append(f"{draft.number(measure, dimension):.9g}")
                yield in_words(replace(value, unit=value.unit or stated.said.unit)).text, numbers


def _relabelled(value: Value, renamed: dict[str, str]) -> Value:
    unit = apart(replace(value, unit="")).unit
    new = _renamed(unit, renamed)
    return value if new == unit else in_words(replace(apart(value), unit=new))


def _renamed(unit: str, renamed: dict[str, str]) -> str:
    """As it is, unless each of its parts is renamed."""
    words = _UNIT_WORD.findall(unit)
    new = {word: name for word in words for old, name in renamed.items() if units.parse(word) == units.parse(old)}
    if set(words) != set(new):
        return unit
    return _UNIT_WORD.sub(lambda word: new[word[0]], unit)
