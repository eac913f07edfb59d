"""The lines at the top of the file: its units, the members' defaults, and how results are shown."""

import re
from dataclasses import replace

from ...text import units
from ...text.units import UnitError
from ..build.show import asks_for_sagging_up, units_to_show
from ..cells import with_property
from ..document.keywords import Keyword, default_named
from ..document.schema import COLUMNS
from ..grammar.statements import Joint, LineLoad, Load, Properties, Value
from .amounts import amount, apart, in_cell, in_words
from .document import code_span, with_values
from .draft import Draft
from .work import Refused, Work

_LABELS = {"h": "depth", "S": "section modulus"}  # the letters alone would be parameters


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
    match = next((match for match in found if default_named(match[1]) == name), found[0] if found else None)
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
    if old and work.draft.joints:
        question = (
            f"Nothing is converted: each place and load in {old.length} and {old.force} keeps its number, and will be "
            f"in {new.length} and {new.force}."
        )
        work.ask(question, {"yes": "Change the units"})
        renamed = {old.length: new.length, old.force: new.force}
        for stated in work.draft.stated:
            if isinstance(stated.statement, Joint | Load | LineLoad):
                work.changes[stated] = (with_values(stated.statement, lambda value: _relabelled(value, renamed)),)
    set_default(work, "units", f"{new.length} {new.force}")


def _relabelled(value: Value, renamed: dict[str, str]) -> Value:
    unit = apart(replace(value, unit="")).unit
    if not unit or not set(re.findall(r"[^\W\d]+", unit)) <= set(renamed):
        return value
    return in_words(replace(apart(value), unit=re.sub(r"[^\W\d]+", lambda word: renamed[word[0]], unit)))
