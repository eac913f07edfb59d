"""A text file's bytes and its text. A line that is not changed keeps its bytes, and a new one follows the others."""

import codecs
import re
from collections import Counter
from contextlib import suppress
from difflib import SequenceMatcher
from typing import NamedTuple

from ...model import InputError
from ..reading.decoding import decoded
from ..reading.log import Log
from ..reading.text import printable, split_lines, text_in

_BREAK = re.compile("(\r\r\n|\r\n|[\r\n\x0b\x0c\x85\u2028\u2029])")
_MARKED = {
    codecs.BOM_UTF32_LE: "utf_32_le",
    codecs.BOM_UTF32_BE: "utf_32_be",
    codecs.BOM_UTF16_LE: "utf_16_le",
    codecs.BOM_UTF16_BE: "utf_16_be",
    codecs.BOM_UTF8: "utf_8",
}


class Encoded(NamedTuple):
    data: bytes
    recoded: bool  # as UTF-8, since the file's own encoding cannot hold the text


def text_of(data: bytes, name: str) -> str:
    """As the readers see it, with "\\n" between the lines. Raises `InputError` for what is not text."""
    return "\n".join(split_lines(text_in(data, Log(name))))


def with_text(data: bytes, text: str) -> Encoded:
    """The bytes of a file that held `data`, and is now to hold this text."""
    text = printable("\n".join(split_lines(text)))
    raw, encoding, is_marked = decoded(data)
    mark = b""
    if is_marked:  # the mark gives the order of the bytes, which the encoding's name does not
        mark = next(mark for mark in _MARKED if data.startswith(mark))
        encoding = _MARKED[mark]
    merged = _merged(raw, text_of(data, ""), text)
    as_utf8 = merged.encode("utf-8", "replace")
    with suppress(UnicodeError, InputError):
        encoded = mark + merged.encode(encoding)
        if encoding == "utf_8" or text_of(encoded, "") == text:
            return Encoded(encoded, False)
    return Encoded(as_utf8, True)


def _merged(raw: str, old: str, new: str) -> str:
    """`raw` reads as `old`, but has its own line ends, and may have characters that the readers pass over."""
    pieces = _BREAK.split(raw)
    contents = pieces[::2]
    ends = [*pieces[1::2], ""]
    usual = next((end for end, _ in Counter(ends).most_common() if "\n" in end or "\r" in end), "\n")
    before = old.split("\n")
    after = new.split("\n")
    if len(before) != len(contents):
        return usual.join(after)
    lines = [(line, usual) for line in after]
    for k, place in _kept(before, after):
        lines[place] = (contents[k], ends[k] or usual)
    return "".join(line + end for line, end in lines[:-1]) + lines[-1][0]


def _kept(before: list[str], after: list[str]) -> list[tuple[int, int]]:
    """The old and new index of each line that stays."""
    blocks = SequenceMatcher(None, before, after).get_matching_blocks()
    return [(block.a + k, block.b + k) for block in blocks for k in range(block.size)]
