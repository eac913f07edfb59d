"""The fields of a form. Each carries the gesture that it sends, so the page needs to know nothing of what it means."""

from typing import Any

from ...formats.grammar.statements import Value
from ..structure import Data


def text_field(label: str, amount: Value | None, edit: Data, unit: str = "", hint: str = "") -> Data:
    """`unit` is that of a plain number, where there is no amount to tell it."""
    return {"label": label, **shown(amount, unit), "hint": hint, "edit": edit}


def shown(amount: Value | None, unit: str = "") -> Data:
    return {"text": amount.text, "unit": amount.unit} if amount else {"text": "", "unit": unit}


def choice(label: str, chosen: str, options: list[list[str]], edit: Data) -> Data:
    if chosen not in [value for value, _ in options]:
        options = [*options, [chosen, "as typed" if chosen == "other" else chosen]]
    return {"label": label, "text": chosen, "options": options, "edit": edit}


def group(title: str, *fields: Data, **more: Any) -> Data:
    return {"title": title, "fields": list(fields), **more}
