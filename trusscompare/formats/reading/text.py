"""From a file to lines of text, once for every format."""

import re
import sys
from pathlib import Path

from . import limits
from .decoding import NotText, decoded
from .log import Log

_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u00ad\u200e\u200f\u202a-\u202e\u2066-\u2069\x1a]")
_MISREAD_MARK = "\xef\xbb\xbf"  # UTF-8's byte-order mark, in a file that was then edited as Windows-1252
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff]")
_OTHER_BREAKS = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_ORDINARY = bytes([9, 10, 13, *range(32, 127)])


def read_text(path: Path, log: Log, place: int = 0, room: int = limits.FILE_BYTES, standard_input: bool = False) -> str:
    """The decoded content of a file. `place` is the line that asked for it, where another file did."""
    what = f"the file {path}" if place else "this"
    log.looked_for.append(str(path))
    try:
        if standard_input:
            data = sys.stdin.buffer.read(room + 1)
        else:
            data = _content(path, log, place, room, what)
    except (OSError, UnicodeError) as error:
        if isinstance(error, FileNotFoundError):
            cause = "no such file; check its name"
        else:
            cause = f"cannot be read: {getattr(error, 'strerror', None) or error}"
        if place:  # the message will start with the name of the file that asked for this one
            cause = f"{path}: {cause}"
        log.fail(place, cause)
    if data is None or len(data) > room:
        log.fail(place, f"{what} is past the limit of {limits.FILE_BYTES >> 30} GiB of input")
    text = text_in(data, log, place, what)
    if not place and (not text or text.isspace()):
        log.fail(0, "this file is empty")
    return text


def text_in(data: bytes, log: Log, place: int = 0, what: str = "this") -> str:
    try:
        text, encoding, _ = decoded(data)
    except NotText as kind:
        log.fail(place, f"{what} is {kind}; save the model as plain text (UTF-8), CSV or .xlsx")
    if encoding.startswith("cp"):
        read_as = encoding.replace("cp", "Windows-")
        log.warn(place, f"{what} is not UTF-8, and was read as {read_as}; if a name looks wrong, save it as UTF-8")
    return visible(text)


def _content(path: Path, log: Log, place: int, room: int, what: str) -> bytes | None:
    """None for a file that is too long to be worth reading."""
    if path.is_dir():
        log.fail(place, f"{what} is a folder; give a file inside it")
    if place and path.exists() and not path.is_file():
        log.fail(place, f"{what} is not an ordinary file")
    if path.stat().st_size > room:
        return None
    if path.is_file():
        return path.read_bytes()
    with path.open("rb") as stream:
        return stream.read(room + 1)


def visible(text: str) -> str:
    """Without what cannot be seen or could act on a terminal, and with the rarer line breaks as new lines."""
    if text.isascii() and not text.encode().translate(None, _ORDINARY):
        return text
    text = text.removeprefix(_MISREAD_MARK).rstrip("\x00")
    return printable(_OTHER_BREAKS.sub("\n", _INVISIBLE.sub("", text)))


def printable(text: str) -> str:
    """Text with no character that a terminal would obey."""
    return _CONTROL.sub("\ufffd", text)


def split_lines(text: str) -> list[str]:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.split("\n")
