"""Small changes to a line that leave its layout and its comment as they are. They know nothing of what it means."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..document.cells import without_comment
from ..grammar.words import SPELLINGS
from .document import PADDING

Span = tuple[int, int]
_WORD = re.compile(r"([\w′]+)")
_LIST_MARK = r"(?:[ \t]*[,;][ \t]*(?:(?:and|&)[ \t]+)?|[ \t]+(?:and|&)[ \t]+)"


def replaced(line: str, span: Span, new: str) -> str:
    """What follows stays in its column, where there are spaces enough for that."""
    start, end = span
    if gap := re.match(r" {2,}(?=\S)", line[end:]):
        end += gap.end()
        new = f"{new}  ".ljust(end - start)
    return line[:start] + new + line[end:]


def without(line: str, span: Span) -> str:
    """Less one item and its comma."""
    code = without_comment(line)
    before = line[: span[0]]
    after = code[span[1] :]
    comment = line[len(code) :]
    if not (before + after).strip(PADDING):
        return comment
    if after.strip(PADDING):
        return before + re.sub(rf"^(?:{_LIST_MARK}|\s*)", "", after) + comment
    return re.sub(rf"(?:{_LIST_MARK}|\s*)$", "", before, count=1) + after + comment


def with_names(typed: str, old: str, new: str) -> str:
    """`typed` is spelt as `old`. Where `new` differs from that only in names, the typed words can stay round them.

    A name may be spelt more often than it was typed, as it is for each part of a vector.
    """
    before = _WORD.split(old)
    after = _WORD.split(new)
    if before[::2] != after[::2]:
        return ""
    names = {word: other for word, other in zip(before, after, strict=True) if word != other}
    is_plain = all(
        0 < _WORD.findall(typed).count(word) <= before.count(word) and not (word.islower() and word in SPELLINGS)
        for word in names
    )
    if not is_plain or [names.get(word, word) for word in before] != after:
        return ""
    return _WORD.sub(lambda word: names.get(word[0], word[0]), typed)


def spaced_like(row: str, like: str) -> str:
    """With the gap that another row has after the name at its start."""
    model = re.match(r"\w+(  +|\t+)(?=\S)", like)
    name, _, rest = row.partition(" ")
    if not (model and rest) or name in SPELLINGS or name[-1] in ",:":
        return row
    lead = name + model[1] if "\t" in model[1] else f"{name}  ".ljust(model.end())
    return lead + rest.lstrip()


def cell_spans(line: str, row: Span, cells: Sequence[str]) -> list[Span]:
    """Where the reader's cells stand, with any quotes round them. Those that were left off the end have no span."""
    spans: list[Span] = []
    at, end = row
    for cell in cells:
        if cell:
            quoted = re.escape(cell.replace('"', '""'))
            match = re.compile(rf'"\s*{quoted}\s*"|(?<![\w.]){re.escape(cell)}(?!\w)').search(line, at, end)
        elif spans:
            match = re.compile(r"(?<=[,;\t])").search(line, at + 1, end)
        else:
            match = re.compile("").match(line, at)
        if not match or at + (not cell) > end:
            break
        spans.append(match.span())
        at = match.end()
    return spans


def extended(row: str, count: int, cells: Sequence[str], like: str, spans: Sequence[Span]) -> str:
    """A row that has `count` cells, with more. They are laid out as those of another line are, at its `spans`."""
    gaps = [like[before[1] : after[0]] for before, after in pairwise(spans)] or ["  "]
    is_aligned = any(len(gap) > 1 for gap in gaps)
    least = "  " if min(map(len, gaps)) > 1 or any(" " in cell for cell in cells) else " "
    for k, cell in enumerate(cells, count):
        gap = gaps[min(k, len(gaps)) - 1]
        if re.fullmatch(r" *[,;\t]\s*", gap):
            row += gap * bool(k)
            if gap.strip(" ") in cell and cell[0] != '"':
                cell = '"' + cell.replace('"', '""') + '"'
        elif k:
            row = (row + least).ljust(spans[k][0] if is_aligned and k < len(spans) else 0)
        row += cell
    return row
