"""An error, a warning or a note, as data."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Kind = Literal["fault", "doubt", "note", "inference", "no loads", "large displacement"]


@dataclass(frozen=True)
class Message:
    """It prints as `FILE:LINE: text`, with as much of the place as it has."""

    text: str  # the cause and the remedy, without the place
    kind: Kind = "doubt"
    file: str = ""
    line: int = 0  # 0 where it is about the whole file, or about a workbook
    within: str = ""  # the place in a file that has no lines, such as "sheet Loads, cell B2"

    @property
    def is_warning(self) -> bool:
        return self.kind not in ("fault", "note", "inference")

    def __str__(self) -> str:
        place = self.file
        if self.line:
            place = f"{self.file}:{self.line}"
        return ": ".join(part for part in (place, self.within, self.text) if part)


def printed(messages: Iterable[Message]) -> tuple[str, ...]:
    return tuple(map(str, messages))
