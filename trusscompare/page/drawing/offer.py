"""A file in another format is shown as `view` shows it, with the offer of a copy that can be drawn on."""

import shlex
import subprocess
import sys
from itertools import count
from pathlib import Path

from ...formats import read
from ...formats.reading.log import Log
from ...formats.reading.text import read_text
from ...formats.sources.workbook import workbook_kind
from ...formats.writers.table import write_table
from ...model import InputError, Model
from ...text.files import write_files
from ..live import Live
from ..structure import Data
from .other_formats import other_format_in

_NOT_FOR_TEXT = (".xlsx", ".xls", ".ods", ".pdf")


def other_format(path: Path) -> str:
    """What a file is, if it is no table file. One that is absent, blank or half typed may yet become one."""
    if not path.exists() and path.suffix.lower() in _NOT_FOR_TEXT:
        raise InputError(f"a drawing is kept as plain text; give it a name such as {path.stem}.inp", file=path)
    if path.exists() and not (path.is_file() or path.is_dir()):
        raise InputError("this is not an ordinary file; choose another name", file=path)
    if path.is_file() and workbook_kind(path):
        return "a workbook"
    try:
        return other_format_in(read_text(path, Log(str(path))))
    except InputError:  # which is said when the file is opened, if it matters
        return ""


def _quoted(path: Path) -> str:
    if sys.platform == "win32":  # Command Prompt knows no single quotes
        return subprocess.list2cmdline([path])
    return shlex.quote(str(path))


class Offer(Live):
    def __init__(self, path: Path, form: str) -> None:
        stem = path.name.removesuffix(".txt").rpartition(".")[0] or path.name
        names = (path.with_name(f"{stem}-table{f'-{k}' * (k > 1)}.inp") for k in count(1))
        self.copy_path = next(name for name in names if not name.exists())
        self.text = f"{path.name} is {form}, and only the table format can be drawn on. It is left as it is."
        copy = _quoted(self.copy_path)
        self.commands = [f"trusscompare convert {_quoted(path)} {copy}", f"trusscompare draw {copy}"]
        super().__init__(path, {}, None)

    def _solve(self) -> Data:
        offer: Data = {"text": self.text, "commands": self.commands, "name": self.copy_path.name, "copy": ""}
        self.state["offer"] = offer
        update = super()._solve()
        if not update["problems"] and self.comparison and update["result"]["cases"]:
            offer["copy"] = _converted(self.comparison.model, [])
        return update

    def write_copy(self) -> list[str]:
        """And give any warnings."""
        model = read(self._path)
        warnings: list[str] = list(model.warnings)
        text = _converted(model, warnings)
        if not text:
            raise InputError("a converted file cannot hold symbols; use convert, with --set for each", file=self._path)
        write_files([(self.copy_path, [text])], model.files)
        return warnings


def _converted(model: Model, warnings: list[str]) -> str:
    return "" if model.symbols else write_table(model, warnings)
