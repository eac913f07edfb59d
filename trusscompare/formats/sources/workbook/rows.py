"""What a row of cells is (a heading, a header or a setting), and the line of a table file that stands for it."""

import re
from functools import lru_cache

from ....text.units import UnitError, parse_units_line
from .sheet import Kind, Row, texts
from .table_format import COLUMNS, NAME, REQUIRED, bare_heading, canonical, default_named, without_comment

BRACKETED = re.compile(r"[(\[]\s*(?:in\s+)?([^()\[\]]+?)\s*[)\]]")
_SETTING = re.compile(rf"({NAME.pattern})\s*(?:\([^)]*\)\s*)?[:=]\s*(.*)")
_UNITS_WITH_NO_COLON = re.compile(r"(units?)\s+(\w+\W+\w+\s*(?:#.*)?)", re.I)
_POINT = re.compile(r"\([^()]+, [^()]+\)")
_CHOICES = {
    "type": ("bar", "beam", "truss", "rod", "frame", "cable", "spring"),
    "hinge": ("from", "to", "start", "end", "both", "none", "no"),
}


def line_of(row: Row, left: int, in_section: bool) -> str:
    """From column `left` on. Above any section, a name and the cells beside it are a setting or a parameter."""
    cells = [row[column].text if column in row else "" for column in range(left, max(row) + 1)]
    if len(cells) == 1 or cells[0].startswith("#"):
        return cells[0]
    if in_section and len(cells) == 2 and _POINT.fullmatch(cells[1]):
        return " ".join(cells)
    name = cells[0].rstrip(":= ")
    if not in_section and NAME.fullmatch(name.split("(")[0].strip()):
        rest = " ".join(cell for cell in cells[1:] if cell not in ("", "="))
        if cells[0].endswith(":"):
            return f"{name}: {rest}"
        return f"{name} = {rest}"
    return ";".join(map(_quoted_if_needed, cells))


def _quoted_if_needed(cell: str) -> str:
    if re.search('[;"#]', cell):
        return '"' + cell.replace('"', '""') + '"'
    return cell


@lru_cache(maxsize=4096)
def section_named(text: str) -> str | None:
    """The section that a heading such as `Joints (ft):` or `[nodes]` opens."""
    return bare_heading(without_comment(text).strip("[]: "))


def heading_of(row: Row) -> str | None:
    first = row[min(row)].text
    if len(row) == 1 or ":" in first:
        return section_named(first)
    return None


def column_named(section: str, text: str) -> str | None:
    return canonical(section, re.split(r"[(\[]", text)[0].replace("#", ""))


def column_names(section: str, row: Row) -> dict[int, str]:
    """The standard name of each column that a header names. A # stands for the id, unless another column does."""
    names = {column: name for column, cell in row.items() if (name := column_named(section, cell.text))}
    if section == "members" and "from" not in names.values() and "j" in map(str.lower, texts(row)):
        names |= {column: "from" for column in sorted(names, reverse=True) if row[column].text.lower() == "i"}
    key = "id"
    if "id" not in COLUMNS[section]:
        key = REQUIRED[section][0]
    for column, cell in row.items():
        if cell.text.startswith("#") and column not in names and key not in names.values():
            names[column] = key
    return names


def is_header(section: str, row: Row) -> bool:
    """Whether a row names the columns that a section needs. It may name others too, that are not ours."""
    if len(row) < 2 or any(cell.kind is Kind.NUMBER for cell in row.values()):
        return False
    names = set(column_names(section, row).values())
    named_by_ends = section == "members" and "id" in names and len(names) > 1
    return named_by_ends or (len(names) > 1 and names >= set(REQUIRED[section]))


def setting_of(row: Row) -> tuple[str, str] | None:
    """The name and the value, if a row has the shape of a setting, a default or a parameter."""
    line = line_of(row, min(row), in_section=False)
    match = _SETTING.fullmatch(line) or _UNITS_WITH_NO_COLON.fullmatch(line)
    return (match[1], match[2]) if match else None


def is_keyword(row: Row) -> bool:
    """Whether a row gives the title, the units or a default, with a value that suits it."""
    name, value = setting_of(row) or ("", "")
    if name.lower() in ("unit", "units"):
        try:
            parse_units_line(without_comment(value))
        except UnitError:
            return False
        return True
    column = default_named(name)
    if column in _CHOICES:
        return value.lower() in _CHOICES[column]
    numbers = sum(cell.kind is Kind.NUMBER for cell in row.values())
    return name.lower() == "title" or bool(column and numbers < 2 and re.search(r"\d", value))
