"""The cells under one header."""

import re
from collections.abc import Iterator

import numpy as np

from ...model import Ints

_END = "\0"  # of a cell. No input can hold it
_WHOLE_NUMBERS = re.compile(r"[1-9][0-9]{0,14}+(?:\0[1-9][0-9]{0,14}+)*+")


class Grid:
    """Rows of one width. Each column is kept as one text: a string for every cell would be most of the reading time."""

    def __init__(self, width: int) -> None:
        self._pieces: list[list[str]] = [[] for _ in range(width)]
        self._count = 0

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[list[str]]:
        for pieces in zip(*self._pieces, strict=True):
            yield from map(list, zip(*(piece.split(_END) for piece in pieces), strict=True))

    def extend(self, cells: list[str]) -> None:
        """With whole rows, end to end."""
        if cells:
            self._count += len(cells) // len(self._pieces)
            for k, pieces in enumerate(self._pieces):
                pieces.append(_END.join(cells[k :: len(self._pieces)]))

    def joined(self, k: int) -> str:
        return _END.join(self._pieces[k])

    def column(self, k: int) -> list[str]:
        if not self._count:
            return []
        return self.joined(k).split(_END)

    def whole_numbers(self, k: int) -> Ints | None:
        """A column of nothing but numbers from 1, each spelt in the one plain way."""
        text = self.joined(k)
        if not _WHOLE_NUMBERS.fullmatch(text):
            return None
        return np.fromstring(text.replace(_END, " "), np.intp, sep=" ")
