"""What a program printed, apart from its source code."""

import json
import re
from pathlib import PurePath
from typing import Any

from ...formats.reading.log import Log
from ...model import InputError
from ...text.from_html import text_of_html

_SOURCE_ENDINGS = {".py", ".m", ".c", ".cc", ".cpp", ".h", ".java", ".f", ".f90", ".for", ".js", ".jl", ".r", ".cs"}
# At the start of a line. A traceback or a warning quotes source too, but indents it.
_SOURCE_LINE = re.compile(
    r"^(?:import [\w.]+(?: as \w+|;)?$|from [\w.]+ import |def \w+\(|#include\b|function\b.*\w\(|"
    r"(?:print|f?printf|disp)\(.*\);?$)",
    re.M,
)
_RICH_FORMS = ("text/markdown", "text/latex", "text/html")


class SourceCode(InputError):
    """It is no fault to hand this in beside its output."""


def is_notebook(text: str) -> bool:
    return text.lstrip().startswith("{") and '"nbformat"' in text


def printed_part(text: str, log: Log) -> str:
    """All of the text, or the outputs of a notebook's cells. Source code is refused."""
    if is_notebook(text):
        return _of_notebook(text, log)
    if PurePath(log.files[0]).suffix.lower() in _SOURCE_ENDINGS or _SOURCE_LINE.search(text):
        raise SourceCode(
            "this is source code, which is not its output; run it, and give what it prints", file=log.files[0]
        )
    return text


def _of_notebook(text: str, log: Log) -> str:
    try:
        cells = ["".join(map(_text_of, cell.get("outputs", ()))) for cell in json.loads(text)["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        log.fail(0, "this notebook is damaged; open it, run all its cells, and save it again")
    printed = "\n".join(filter(None, cells))
    if not printed.strip():
        log.fail(0, "no cell of this notebook has any output; run all its cells, and save it again")
    return printed


def _text_of(output: dict[str, Any]) -> str:
    """A stream's text, or the plainest form of a value. An error has only a traceback, which is left out."""
    if "text" in output:
        return "".join(output["text"])
    forms = {name: "".join(lines) for name, lines in output.get("data", {}).items() if name.startswith("text/")}
    plain = forms.get("text/plain", "<")
    if not plain.startswith("<"):  # as an object is shown that has no plain form
        return f"\n{plain}\n"
    rich = next((forms[name] for name in _RICH_FORMS if name in forms), "")
    return f"\n{text_of_html(rich) if '</' in rich else rich}\n" if rich else ""
