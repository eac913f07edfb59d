"""Small changes to a text that leave its layout and comments as they are. They know nothing of what it means."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..document.cells import without_comment
from ..document.layout import bare_heading

_LIST_MARK = r"(?:[ \t]*[,;][ \t]*(?:(?:and|&)[ \t]+)?|[ \t]+(?:and|&)[ \t]+)"
_BLANKS = " \t\u00a0,;"


class Span(NamedTuple):
    """Offsets into the whole text."""

    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]


def line_at(text: str, offset: int) -> Span:
    end = text.find("\n", offset)
    return Span(text.rfind("\n", 0, offset) + 1, len(text) if end < 0 else end)


def inserted(text: str, offset: int, new: str) -> str:
    return text[:offset] + new + text[offset:]


def replaced(text: str, span: Span, new: str) -> str:
    """What follows on the line stays in its column, where there are spaces enough for that."""
    gap = re.match(r" {2,}(?=\S)", text[span.end : line_at(text, span.end).end])
    if not gap:
        return text[: span.start] + new + text[span.end :]
    end = span.end + gap.end()
    return text[: span.start] + f"{new}  ".ljust(end - span.start) + text[end:]


def all_replaced(text: str, changes: Iterable[tuple[Span, str]]) -> str:
    for span, new in sorted(dict(changes).items(), reverse=True):
        text = replaced(text, span, new)
    return text


def with_lines_after(text: str, offset: int, *lines: str) -> str:
    """After the line that the offset is on."""
    return inserted(text, line_at(text, offset).end, "".join(f"\n{line}" for line in lines))


def without(text: str, span: Span) -> str:
    """Less one item and its comma. A line with nothing else on it goes too, but never its comment."""
    line = line_at(text, span.start)
    code_end = line.start + len(without_comment(line.of(text)))
    before = text[line.start : span.start]
    after = text[span.end : code_end]
    if not (before + after).strip(_BLANKS):
        return _without_line(text, line, text[code_end : line.end])
    following = re.match(_LIST_MARK, after)
    leading = re.search(_LIST_MARK + "$", before)
    start = span.start
    end = span.end
    if following and after.strip(_BLANKS):
        end += following.end()
    elif leading:
        start = line.start + leading.start()
    elif before.strip() and not (bare_heading(before) and after.strip()):
        start = line.start + len(before.rstrip())
    else:
        end += len(after) - len(after.lstrip())
    return text[:start] + text[end:]


def _without_line(text: str, line: Span, comment: str) -> str:
    if comment:
        return text[: line.start] + comment + text[line.end :]
    if line.end == len(text):
        return text[: max(0, line.start - 1)]
    return text[: line.start] + text[line.end + 1 :]
