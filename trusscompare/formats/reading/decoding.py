"""From bytes to text: the one place, for models, results and the editor."""

import re
from typing import NamedTuple

# Of the readings that the library finds plausible, that of the lowest rank is taken. Its own choice goes by how much a
# text is like prose, and takes some UTF-8 that is dense with signs for Windows-1252.
_RANKS = {
    "utf_8": 0,
    "cp1252": 1,
    "cp1256": 2,  # has the same dashes and signs, and also the five bytes that cp1252 lacks and other code pages use
    **dict.fromkeys(("utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be"), 3),
}
_MOST_MESS = 2  # a terminal's colour codes score 1, and UTF-16 that is read a byte at a time scores 4
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "an archive, a document or a damaged workbook",
    b"\xd0\xcf\x11\xe0": "an old or locked workbook or document",
    b"{\\rtf": "rich text",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_BINARY = re.compile("[\x01-\x07\x0e-\x1a\x1c-\x1f]")  # programs do print escapes, backspaces and zeros


class NotText(Exception):
    """Its text says what the bytes are, such as "a PDF"."""


class Decoded(NamedTuple):
    text: str  # as it is stored, without any byte-order mark
    encoding: str
    is_marked: bool = False  # whether it has such a mark


def decoded(data: bytes) -> Decoded:
    """Raises `NotText`."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise NotText(kind)
    if data.isascii() and b"\x00" not in data.rstrip(b"\x00"):
        found = Decoded(data.decode("ascii"), "utf_8")
    else:
        from charset_normalizer import from_bytes

        matches = from_bytes(data, cp_isolation=list(_RANKS), threshold=_MOST_MESS, preemptive_behaviour=False)
        match = min(matches, key=lambda match: _RANKS[match.encoding], default=None)
        if match is None:
            raise NotText("damaged, or is not a text file")
        found = Decoded(str(match), match.encoding, match.bom)
    head = found.text[:2000].rstrip("\x00")
    if len(_BINARY.findall(head)) + head.count("\x00") // 4 > 40:
        raise NotText("not a text file")
    return found
