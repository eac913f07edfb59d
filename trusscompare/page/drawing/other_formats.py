"""Telling a text that cannot be drawn on."""

from ...formats import format_of
from ...formats.counted import is_counted
from ...formats.reading.text import split_lines

_NAMES = {
    "abaqus": "an Abaqus or CalculiX deck",
    "chandrupatla": "in Chandrupatla and Belegundu's layout",
    "course": "in the statics-course layout",
    "counted": "in the counted format",
}


def other_format_in(text: str) -> str:
    lines = split_lines(text)
    form = format_of(text, lines)
    if form == "table" or (form == "counted" and not is_counted(lines)):
        return ""
    return _NAMES[form]
