"""The PDF report. A fixed template sets the blocks, which reach it as JSON."""

import json
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, fields, is_dataclass
from itertools import chain
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from ...comparison import Comparison
from ...figures import catalogue
from ...figures.drawing.style import FONT_FOLDER, covered
from ...formats.reading.text import printable
from ...model import InputError
from ...text.authorship import marked_pdf
from ...text.files import write_files
from ...text.notation import showing, with_minus_signs
from ...text.version import __version__
from ..content.blocks import Block, Column, Formula, Fraction, Marked, Matrix, Picture, Table
from ..content.illustrated import report_blocks
from .fitting import in_strips
from .pictures import Wanted, svg_of

_PAPERS = {"a4": "a4", "letter": "us-letter"}
_TEMPLATES = Path(__file__).parent
_BLANK = b'<svg xmlns="http://www.w3.org/2000/svg" width="140pt" height="140pt"/>'


def write_report(
    comparison: Comparison,
    path: str | PathLike[str],
    *,
    paper: str = "a4",
    author: str = "",
    digits: int | None = None,
    force: bool = False,
) -> None:
    """Write the PDF report, whole or not at all. `paper` is a4 or letter. `force` replaces a file that is not ours."""
    path = Path(path)
    if path.suffix.lower() != ".pdf":
        raise InputError("the report is a PDF, so its name must end in .pdf", file=path)
    with showing(digits):
        content = pdf_bytes(comparison, paper, author)
    write_files([(path, content)], comparison.model.files, force=force)


def pdf_bytes(comparison: Comparison, paper: str = "a4", author: str = "") -> bytes:
    if paper not in _PAPERS:
        raise InputError(f"there is no paper size {paper}; use a4 or letter")
    model = comparison.model
    encoder = _Encoder()
    report = {
        "title": model.title[:400],
        "author": printable(author),
        "file": Path(model.source).name,
        "version": __version__,
        "paper": _PAPERS[paper],
        "blocks": encoder.blocks(list(in_strips(report_blocks(comparison)))),
    }
    text = {path.name: path.read_bytes() for path in _TEMPLATES.glob("*.typ")}
    text["report.json"] = json.dumps(report, ensure_ascii=False).encode()
    # The machine's own fonts would make the bytes depend on it, so they serve only for scripts that ours lack.
    typed = chain([model.title, author, model.source], (c.name for c in model.cases), model.node_ids, model.member_ids)
    system_fonts = not covered("".join(typed))
    with ThreadPoolExecutor(1) as other_core, catalogue.house_style():
        # Typst remembers what it has set. A rehearsal while the figures are drawn leaves it little to do afterwards.
        other_core.submit(_typeset, text | dict.fromkeys(encoder.figures, _BLANK), system_fonts)
        drawn = {name: svg_of(wanted) for name, wanted in encoder.figures.items()}
    return marked_pdf(_typeset(text | drawn, system_fonts))


def _typeset(files: dict[str, bytes], system_fonts: bool) -> bytes:
    with TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        main = str(Path(folder, "template.typ"))
        return typst.compile(main, font_paths=[str(FONT_FOLDER)], ignore_system_fonts=not system_fonts)


@dataclass
class _Encoder:
    """Turns blocks into JSON values. A figure becomes the name of a file, and is added to those to be drawn."""

    figures: dict[str, Wanted] = field(default_factory=dict)
    numbered: Counter[type] = field(default_factory=Counter)

    def blocks(self, blocks: Sequence[Block]) -> list[Any]:
        encoded = list(map(self.value, blocks))
        for k, block in enumerate(blocks):
            around = blocks[max(k - 1, 0) : k + 2]
            if isinstance(block, Picture) and sum(isinstance(other, Picture) for other in around) > 1:
                self.figures[encoded[k]["draw"]] = Wanted(block.draw, has_neighbour=True)
        return encoded

    def value(self, item: Any, maths: bool = False) -> Any:
        if callable(item):
            name = f"figure{len(self.figures)}.svg"
            self.figures[name] = Wanted(item, has_neighbour=False)
            return name
        if isinstance(item, Marked):
            return self.value(item.terms, maths)
        if isinstance(item, Column):
            cells = item.cells()
            if item.numeric:
                cells = ["–" if cell == "-" else with_minus_signs(cell) for cell in cells]
            letters = max(map(len, [*cells, *item.header.split(" ")]))
            return {
                "header": self.value(item.header),
                "numeric": item.numeric,
                "cells": self.value(cells),
                "letters": letters,
            }
        if is_dataclass(item):
            maths = isinstance(item, Formula | Fraction | Matrix)
            encoded = {f.name: self.value(getattr(item, f.name), maths) for f in fields(item)}
            if isinstance(item, Matrix):
                encoded["shaded-columns"] = item.shaded_columns
            if isinstance(item, Table | Picture):
                self.numbered[type(item)] += 1
                encoded["number"] = self.numbered[type(item)]
            return {"kind": type(item).__name__} | encoded
        if isinstance(item, list | tuple):
            return [self.value(part, maths) for part in item]
        if maths and isinstance(item, str):
            return with_minus_signs(item)
        return item
