"""How we tell the files that we wrote, which may be replaced, from anybody else's.

A PDF, a figure, a page and a run's text file each bear a mark. A CSV has no room for one, so the file that is written
with it ends in a list of its companions and their checksums. One that has been edited since is no longer ours.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

Content = bytes | Iterable[str]

NAME = "trusscompare"
_PDF_MARK = b"%trusscompare\n"
_AT_THE_START = re.compile(
    rb"\x89PNG.{0,100}?tEXtSoftware\0trusscompare"
    rb"|<\?xml.{0,1200}?<dc:creator>\s*<cc:Agent>\s*<dc:title>trusscompare<"
    rb'|<!doctype html>.{0,100}?<meta name="generator" content="trusscompare">',
    re.S,
)
_TEXT_REPORT = re.compile(rb"[^\n]*\ntrusscompare \d+\.\d+\S*, from ")
_PDF_END = re.compile(re.escape(_PDF_MARK) + rb"startxref\s+\d+\s+%%EOF\s*\Z")
_LISTED = re.compile(rb"^# Written with it: ([0-9a-f]{16}) (.+)$", re.M)
_ITSELF = re.compile(rb"^# Written by trusscompare: ([0-9a-f]{16})\n\Z", re.M)
_MOST_READ = 1 << 22  # bytes at either end of a file


def marked_pdf(pdf: bytes) -> bytes:
    """A comment after the trailer moves nothing. Any program that changes the file drops it, or writes past it."""
    body, start, end = pdf.rpartition(b"startxref")
    return body + _PDF_MARK + start + end


def _tail(path: Path) -> bytes:
    with path.open("rb") as stream:
        stream.seek(max(0, path.stat().st_size - _MOST_READ))
        return stream.read()


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def is_ours(path: Path) -> bool:
    """Whether a file bears our mark, or is a model of ours that nobody has changed."""
    with path.open("rb") as stream:
        head = stream.read(_MOST_READ)
    if head.startswith(b"%PDF"):
        return bool(_PDF_END.search(_tail(path)[-200:]))
    if own := _ITSELF.search(head):
        return own[1].decode() == _checksum(head[: own.start()])
    return bool(_AT_THE_START.match(head) or (path.name.endswith(".out.txt") and _TEXT_REPORT.match(head)))


def sealed(text: str) -> str:
    """A model's text, with a comment by which we can tell whether it has been changed."""
    return f"{text}# Written by trusscompare: {_checksum(text.encode())}\n"


def companions(path: Path) -> dict[Path, bool]:
    """The files that were written with this one and are still there, and whether each is unchanged."""
    if not path.is_file():
        return {}
    found = {}
    for checksum, name in _LISTED.findall(_tail(path)):
        companion = path.parent / name.decode(errors="replace")
        is_inside = companion.is_file() and companion.parent.resolve().is_relative_to(path.parent.resolve())
        if is_inside:
            with companion.open("rb") as stream:
                found[companion] = hashlib.file_digest(stream, "sha256").hexdigest().startswith(checksum.decode())
    return found


class Companions:
    """Gathers the checksums of files as they are written: side by side, or anywhere in a `folder`."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder
        self._lines: list[str] = []

    def add(self, path: Path, content: Content) -> tuple[Path, Content]:
        if isinstance(content, bytes):
            self._note(path, _checksum(content))
            return path, content
        return path, self._passing(path, content)

    def _passing(self, path: Path, pieces: Iterable[str]) -> Iterator[str]:
        digest = hashlib.sha256()
        for piece in pieces:
            digest.update(piece.encode())
            yield piece
        self._note(path, digest.hexdigest()[:16])

    def _note(self, path: Path, checksum: str) -> None:
        name = path.relative_to(self._folder or path.parent).as_posix()
        self._lines.append(f"# Written with it: {checksum} {name}\n")

    def listed(self) -> str:
        """Comment lines, for the end of the file that is written last."""
        if not self._lines:
            return ""
        return "\n" + "".join(self._lines)
