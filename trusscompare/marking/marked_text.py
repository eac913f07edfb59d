"""The file itself, with each number marked as what it was taken for."""

from collections.abc import Iterator

from ..formats.reading.text import split_lines
from ..text.notation import number
from .groups import Group
from .marks import Mark

_LETTERS = {"forces": "force", "stresses": "stress", "strains": "strain", "elongations": "elongation"}
_LETTERS |= {"displacements": "u", "reactions": "R", "nodal forces": "KQ", "end_forces": "", "envelope": ""}


def marked_lines(mark: Mark) -> Iterator[tuple[str, str]]:
    """Each line that is not blank, after its number and with its style."""
    remarks: dict[int, list[tuple[int, str]]] = {}
    styles: dict[int, str] = {}
    for (line, column), remark in mark.remarks.items():
        remarks.setdefault(line, []).append((column, remark))
        if remark == "NOT PLACED":
            styles[line] = "yellow"
    for prefix, group in mark.groups:
        for k, entry in enumerate(group.entries):
            line, column = entry.spot
            remarks.setdefault(line, []).append((column, prefix + _taken_for(group, k)))
            styles.setdefault(line, "green")
            if not group.right[k]:
                styles[line] = "red"
    lines = split_lines(mark.text.rstrip())
    width = len(str(len(lines)))
    for place, printed in enumerate(lines, 1):
        if printed.strip():
            yield f"{place:>{width}}  {_with_remarks(printed, remarks.get(place, []))}", styles.get(place, "dim")


def _taken_for(group: Group, k: int) -> str:
    entry = group.entries[k]
    kind, component = entry.key
    separator = "" if len(component) == 1 else " "
    name = f"{_LETTERS.get(kind, kind)}{separator}{component}".strip()
    if group.right[k]:
        return f"{name} {entry.id}: {'too few digits' if group.coarse[k] else 'ok'}"
    return f"{name} {entry.id}: WRONG, ours is {number(float(group.ours[k]), 6)}"


def _with_remarks(line: str, remarks: list[tuple[int, str]]) -> str:
    """A remark that holds for several numbers in a row is written once, after the last."""
    placed = [(len(line) if column < 0 else column, remark) for column, remark in remarks]
    placed.sort(key=lambda each: each[0])
    pieces = []
    start = 0
    for k, (column, remark) in enumerate(placed):
        if k + 1 == len(placed) or placed[k + 1][1] != remark:
            pieces.append(f"{line[start:column]} <{remark}>")
            start = column
    return "".join(pieces) + line[start:]
