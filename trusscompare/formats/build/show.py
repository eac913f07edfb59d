"""The line `show: mm MPa`, which names the units in which people see displacements and stresses.

It may also say `sagging up`, for the moment diagram.
"""

import re

from ...model import ShownUnit
from ...text import units
from ...text.words import quoted
from .values import Tables

_QUANTITIES = {units.LENGTH: "displacement", units.STRESS: "stress"}
_SAGGING = re.compile(r"\bsagging\s+(?:(up(?:wards?)?|above)|down(?:wards?)?|below)\b", re.IGNORECASE)


def asks_for_sagging_up(tables: Tables) -> bool:
    keyword = tables.keywords.get("show")
    found = _SAGGING.search(keyword.text) if keyword else None
    return bool(found and found[1])


def units_to_show(tables: Tables) -> list[str]:
    """As they are typed."""
    keyword = tables.keywords.get("show")
    text = _SAGGING.sub("", keyword.text) if keyword else ""
    return [word for word in re.split(r"[\s,;]+", text) if word not in ("", "and")]


def read_show(tables: Tables, in_symbols: bool) -> dict[str, ShownUnit]:
    keyword = tables.keywords.get("show")
    if keyword is None:
        return {}
    words = units_to_show(tables)
    if in_symbols and words:
        tables.log.warn(keyword.place, "results are multiples of symbols, so show changes no unit; remove its units")
        return {}
    found = {}
    for word in words:
        unit = units.parse(word)
        quantity = _QUANTITIES.get(unit.dimension) if unit else None
        if unit is None or quantity is None or quantity in found:
            tables.log.error(
                keyword.place,
                f"{quoted(word)} has no place in show; name one length for the displacements and one stress, as in "
                "'show: mm MPa', or write 'sagging up'. Forces are shown in the unit of the units line",
            )
        else:
            name = units.as_printed(word)
            found[quantity] = ShownUnit(name, 1 / tables.factor(word, unit.dimension, "show", keyword.place))
    return found
