"""The files that `trusscompare run` writes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from ..text.words import listed
from .output import warn

if TYPE_CHECKING:
    from ..comparison import Comparison
    from ..text.authorship import Content


@dataclass(frozen=True)
class Outputs:
    forms: tuple[str, ...]  # of the report
    paper: str
    author: str
    figures: str | None
    csv: bool
    force: bool
    digits: int | None

    def write(self, comparison: "Comparison", base: Path, inputs: list[str]) -> list[Path]:
        """`base` is the files' path without its ending. What an earlier run left beside them goes, unless changed."""
        from ..text.authorship import companions
        from ..text.files import write_files

        earlier = companions(_named(base, "out.txt"))
        unchanged = [path for path, is_unchanged in earlier.items() if is_unchanged]
        written = write_files(self._contents(comparison, base), inputs, force=self.force, earlier=unchanged)
        beside = (path for ending in ("csv", "png", "svg") for path in base.parent.glob(f"*.{ending}"))
        older = [path for path in beside if path.stem.rpartition(".")[0] == base.name]
        older += [path for form in ("pdf", "html", "tex", "docx") if (path := _named(base, form)).is_file()]
        if left := sorted(path.name for path in older if path not in written):
            warn([f"these are not from this run, and may be out of date: {listed(left)}"])
        first = [*(_named(base, form) for form in self.forms), written[-1]]
        return [*first, *(path for path in written if path not in first)]

    def _contents(self, comparison: "Comparison", base: Path) -> Iterator[tuple[Path, "Content"]]:
        """The text file comes last, since it lists the tables and figures."""
        from ..report.render.csv_tables import csv_files, csv_text
        from ..report.render.forms import report_files
        from ..report.render.text import text_report
        from ..text.authorship import Companions

        beside = Companions()
        for form in self.forms:
            yield from report_files(comparison, _named(base, form), self.paper, self.author, self.digits)
        if self.csv:
            for name, tables in csv_files(comparison).items():
                yield beside.add(_named(base, f"{name}.csv"), csv_text(tables))
        if self.figures:
            for name, picture in _pictures(comparison, str(self.figures), self.digits):
                yield beside.add(_named(base, f"{name}.{self.figures}"), picture)
        yield _named(base, "out.txt"), chain(text_report(comparison, self.digits), [beside.listed()])


def _named(base: Path, ending: str) -> Path:
    return base.with_name(f"{base.name}.{ending}")


def _pictures(comparison: "Comparison", form: str, digits: int | None) -> Iterator[tuple[str, bytes]]:
    """Each figure after its name, which includes the load case where there are several."""
    from ..figures import catalogue
    from ..text.notation import showing

    for number, case in enumerate(comparison.cases, 1):
        for kind in catalogue.kinds_for(comparison, case.name):
            same_in_every_case = kind in catalogue.OF_ALL_CASES
            if same_in_every_case and number > 1:
                continue
            if same_in_every_case or len(comparison.cases) == 1:
                name = kind
            else:
                case_name = re.sub(r"[^A-Za-z0-9]+", "-", case.name)[:40]
                name = f"{number}-{case_name}.{kind}"
            with catalogue.house_style(), showing(digits):
                picture = catalogue.render(catalogue.figure_of(kind, comparison, case.name), form)
            yield name, picture
