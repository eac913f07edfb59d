"""The row that names a section's columns."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ...text import units
from ...text.words import quoted, suggestion
from .cells import delimited, words_of
from .schema import COLUMNS, REQUIRED, canonical
from .tokens import Unclear, lex

_UNIT = re.compile(r"[ \u00a0]*[(\[（]\s*([^()\[\]）]*?)\s*[)\]）]")
_NAME = re.compile(r"(.*?)(?:\((.*)\))?$")


@dataclass(frozen=True)
class Header:
    line: str
    place: int  # 0 for the usual columns, where no row names them
    names: list[str]
    units: list[str]
    delimiter: str = ""  # a semicolon, a comma, a tab or nothing
    needed: int = 0  # cells that every row must have


def _split(line: str) -> tuple[list[str], str]:
    """The names, each with any unit as `name(unit)`, and the delimiter."""
    line = _UNIT.sub(lambda match: "(" + re.sub(r"\s+", "*", match[1]) + ")", line)
    bare = re.sub(r'"(?:[^"]|"")*"', "x", line).strip().rstrip(",; \t")
    delimiter = next((mark for mark in ";,\t" if mark in bare), "")
    if delimiter and not (delimiter == "\t" and "\t\t" in bare):
        return delimited(line, delimiter), delimiter
    return [word.text for word in words_of(lex(line))], ""


def _cells(line: str, section: str) -> tuple[list[str], str]:
    cells, delimiter = _split(line)
    if any(" " in cell and not canonical(section, cell.split("(")[0]) for cell in cells):
        return _split(re.sub("[,;\t]", " ", line))
    return cells, delimiter


def is_header(line: str, section: str, is_subject: Callable[[str], bool], is_known: Callable[[str], bool]) -> bool:
    """Whether a section's first row names columns. A declared name outranks a column's, and so does a row in words."""
    words = [cell.split("(")[0] for cell in _cells(line, section)[0]]
    if not words or any(re.match(r"[-+−]?\.?\d", word) for word in words):
        return False
    others = [word for word in words if word and not canonical(section, word)]
    if len(words) > 1 and words[0].lower() in ("node", "member", "case") and not others:
        return section != "members" or not is_subject(words[1])  # even where a joint is called "node"
    if is_subject(words[0]) and (section != "members" or is_subject(words[1 % len(words)])):
        return False
    if section == "members" and {"i", "j"} <= {word.lower() for word in words}:
        return True
    telling = [word for word in words if len(word) > 1 or word.lower() in "xyz"]
    is_named = any(canonical(section, word) not in (None, "EA", "EI") for word in telling)
    lists_joints = section == "members" and len(words) == 3 and all(map(is_subject, words[1:]))
    return is_named and not lists_joints and not any(map(is_known, others))


def read_header(line: str, place: int, section: str) -> Header:
    cells, delimiter = _cells(line, section)
    columns = COLUMNS[section]
    words = [_NAME.findall(cell)[0] for cell in cells]
    lettered = section == "members" and any(word.lower() == "j" for word, _ in words)
    names: list[str] = []
    for word, _ in words:
        name = canonical(section, word) or ""
        if lettered and word.lower() == "i" and "from" not in names:
            name = "from"
        if word and name not in columns:
            raise Unclear(f"unknown column {quoted(word)} in [{section}]; {suggestion(word, columns)}")
        if name and name in names:
            raise Unclear(f"column {name} is named twice in [{section}]; remove one")
        names.append(name)
    by_name = section == "members" and "id" in names and not {"from", "to"} & set(names)
    required = ["id"] if by_name else list(REQUIRED[section])
    if missing := [name for name in required if name not in names]:
        raise Unclear(f"[{section}] has no column {missing[0]}; add it to this row")
    if section == "nodes":
        required = [name for name in names if name != "note"]
    return Header(line, place, names, [unit for _, unit in words], delimiter, 1 + max(map(names.index, required)))


def unit_in_heading(note: str, section: str) -> str:
    """From `Joints (ft)`, or `Joints (x, y in ft)`. Nothing, where the note says anything else."""
    if not note or units.parse(note):
        return note
    words = re.split(r"[\s,;:]+", note.strip())
    names = [canonical(section, word) for word in words[:-1] if word.lower() not in ("in", "and", "all", "units")]
    in_order = names == [name for name in COLUMNS.get(section, ()) if name in names]
    if in_order and units.parse(words[-1]):
        return words[-1]
    return ""
