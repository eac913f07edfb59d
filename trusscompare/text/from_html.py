"""The text that a web page shows."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from string import ascii_lowercase

_BEFORE = {"td": "\t", "th": "\t", "sup": "^", "sub": "_"}
_BEFORE |= dict.fromkeys(("p", "div", "br", "tr", "li", "table", "pre", "caption", "h1", "h2", "h3", "h4"), "\n")
_UNSHOWN = ("script", "style", "title", "s", "del", "strike")


def is_html(text: str) -> bool:
    return re.match(r"\s*<(?:!doctype html|html|body|p|div|table|ol|ul)\b", text, re.I) is not None


def text_of_html(html: str) -> str:
    """With a line for each paragraph or row, and tabs between cells. What is struck out is left out."""
    reader = _Reader()
    reader.feed(html)
    reader.close()
    lines = "".join(reader.pieces).replace("\u00a0", " ").split("\n")
    return "\n".join(line.strip(" ").removeprefix("\t") for line in lines if line.strip())


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._inside: set[str] = set()
        self._letters: Iterator[str] = iter(())  # for the items of a lettered list

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        in_a_cell = not self._inside.isdisjoint(("td", "th")) and tag in ("p", "div", "br")
        self.pieces.append(" " if in_a_cell else _BEFORE.get(tag, ""))
        self._inside.add(tag)
        if tag in ("ol", "ul"):
            own = dict(attrs)
            is_lettered = own.get("type") == "a" or "lower-alpha" in (own.get("style") or "")
            self._letters = iter(ascii_lowercase if is_lettered and not own.get("start") else "")
        if tag == "li" and (letter := next(self._letters, "")):
            self.pieces.append(f"{letter}) ")

    def handle_endtag(self, tag: str) -> None:
        self._inside.discard(tag)
        if tag in ("table", "pre", "h1"):
            self.pieces.append("\n")

    def handle_data(self, data: str) -> None:
        if self._inside.isdisjoint(_UNSHOWN):
            self.pieces.append(data if "pre" in self._inside else re.sub(r"\s*\n\s*", " ", data))
