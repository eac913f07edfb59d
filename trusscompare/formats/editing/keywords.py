"""The lines at the top of the file: its units, and the members' defaults."""

import re
from collections.abc import Iterator

from ...text import units
from ...text.units import UnitError
from ..build.show import asks_for_sagging_up, units_to_show
from ..document.cells import without_comment
from ..document.keywords import Keyword, default_named
from .amounts import number_and_unit
from .draft import Draft
from .splices import Span, all_replaced, replaced, with_lines_after, without
from .work import Refused, Work

USUAL_UNITS = "m kN"


def keyword_of(draft: Draft, name: str) -> Keyword | None:
    """The one whose text gives the value. `E = 200 GPa` is a parameter, of which the default is only a mention."""
    keyword = draft.tables.keywords.get(name)
    if keyword and default_named(keyword.text) == name:
        return draft.tables.named.parameters.get(keyword.text, keyword)
    return keyword


def _value_spans(draft: Draft, keyword: Keyword) -> Iterator[Span]:
    line = draft.locator.line_span(keyword.place)
    end = line.start + len(without_comment(line.of(draft.text)))
    pattern = re.compile(rf"(?<![\w.]){re.escape(keyword.text)}(?!\w)")
    for match in reversed(list(pattern.finditer(draft.text, line.start, end))):
        yield Span(*match.span())


def with_keyword(draft: Draft, name: str, text: str) -> Iterator[str]:
    """Texts in which it has this value."""
    if keyword := keyword_of(draft, name):
        for span in _value_spans(draft, keyword):
            yield replaced(draft.text, span, text)
        for span in _item_spans(draft, keyword):  # as for "EI: constant"
            yield replaced(draft.text, span, f"{name}: {text}")
    yield _with_top_line(draft, f"{name}: {text}")


def without_keyword(draft: Draft, name: str) -> Iterator[str]:
    if keyword := keyword_of(draft, name):
        for span in _item_spans(draft, keyword):
            yield without(draft.text, span)


def _item_spans(draft: Draft, keyword: Keyword) -> Iterator[Span]:
    """Its name and value, among others on a line; then the whole line, if it is one item."""
    line = draft.locator.line_span(keyword.place)
    for span in _value_spans(draft, keyword):
        if label := re.compile(r"\w+ *(\([^()]*\))? *[:=][ \t]*$").search(draft.text, line.start, span.start):
            yield Span(label.start(), span.end)
    code = without_comment(line.of(draft.text)).rstrip(" \t,;")
    if not code.lower().lstrip().startswith("material") and len(re.findall("[:=]", code)) < 2:
        yield Span(line.start, line.start + len(code))


def _with_top_line(draft: Draft, line: str) -> str:
    """After the last line before the first heading that says anything."""
    assert draft.understood is not None
    lines = draft.locator.lines
    first_heading = min(
        (passage.place for passage in draft.understood.passages if passage.place), default=len(lines) + 1
    )
    said = [k for k, text in enumerate(lines[: first_heading - 1], 1) if without_comment(text).strip(" \t,;")]
    if said:
        return with_lines_after(draft.text, draft.locator.line_span(said[-1]).start, line)
    if first_heading <= len(lines):
        start = draft.locator.line_span(first_heading).start
        return f"{draft.text[:start]}{line}\n\n{draft.text[start:]}"
    if not draft.text.strip():
        return f"{line}\n"
    return with_lines_after(draft.text, len(draft.text.rstrip()), line)


def begin(work: Work) -> None:
    """A file with nothing in it yet is given units."""
    if not work.draft.joints and "units" not in work.draft.tables.keywords:
        work.step(with_keyword(work.draft, "units", USUAL_UNITS))


def set_shown(work: Work, units_shown: str, sagging_up: bool) -> None:
    """The line `show:`, which changes no fact."""
    words = ", ".join(filter(None, [units_shown, "sagging up" if sagging_up else ""]))
    if "show" in work.draft.tables.keywords:
        work.step(without_keyword(work.draft, "show"))
    if words:
        work.step(with_keyword(work.draft, "show", words))


def shown_now(draft: Draft) -> tuple[str, bool]:
    """The units in the line `show:`, and whether it has sagging up."""
    return " ".join(units_to_show(draft.tables)), asks_for_sagging_up(draft.tables)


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
        work.step([all_replaced(work.draft.text, _relabelled(work.draft, renamed))], exempt=lambda fact: True)
    work.step(with_keyword(work.draft, "units", f"{new.length} {new.force}"), exempt=lambda fact: True)


def _relabelled(draft: Draft, renamed: dict[str, str]) -> Iterator[tuple[Span, str]]:
    for statement in draft.statements:
        if any(section in ("nodes", "loads", "member loads") for section, _ in statement.rows):
            for value in statement.values:
                number, unit = number_and_unit(value.expression)
                if unit and set(re.findall(r"[^\W\d]+", unit)) <= set(renamed):
                    yield value.span, number + " " + re.sub(r"[^\W\d]+", lambda match: renamed[match[0]], unit)
