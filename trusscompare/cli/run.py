"""`trusscompare run`."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..text.words import listed
from .beside import Besides, Ignored, named_files, with_beside
from .output import attempt, emit, progress, say, show, stem, terminal, warn, wrote
from .reading import Force, Points, SaggingUp, Settings, read_model

if TYPE_CHECKING:
    from ..comparison import Comparison
    from ..text.authorship import Content


class Paper(StrEnum):
    a4 = "a4"
    letter = "letter"


class Form(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


@dataclass(frozen=True)
class _Outputs:
    paper: str
    author: str
    figures: str | None
    csv: bool
    force: bool

    def write(self, comparison: "Comparison", base: Path, inputs: list[str]) -> list[Path]:
        """`base` is the files' path without its ending. What an earlier run left beside them goes, unless changed."""
        from ..text.authorship import companions
        from ..text.files import write_files

        earlier = companions(_named(base, "out.txt"))
        unchanged = [path for path, is_unchanged in earlier.items() if is_unchanged]
        written = write_files(self._contents(comparison, base), inputs, force=self.force, earlier=unchanged)
        beside = (path for ending in ("csv", "png", "svg") for path in base.parent.glob(f"*.{ending}"))
        if left := sorted(
            path.name for path in beside if path.stem.rpartition(".")[0] == base.name and path not in written
        ):
            warn([f"these are not from this run, and may be out of date: {listed(left)}"])
        return [written[0], written[-1], *written[1:-1]]

    def _contents(self, comparison: "Comparison", base: Path) -> Iterator[tuple[Path, "Content"]]:
        """The text file comes last, since it lists the tables and figures."""
        from ..report.render.csv_tables import csv_files, csv_text
        from ..report.render.pdf import pdf_bytes
        from ..report.render.text import text_report
        from ..text.authorship import Companions

        beside = Companions()
        yield _named(base, "pdf"), pdf_bytes(comparison, self.paper, self.author)
        if self.csv:
            for name, tables in csv_files(comparison).items():
                yield beside.add(_named(base, f"{name}.csv"), csv_text(tables))
        if self.figures:
            for name, picture in _pictures(comparison, str(self.figures)):
                yield beside.add(_named(base, f"{name}.{self.figures}"), picture)
        yield _named(base, "out.txt"), chain(text_report(comparison), [beside.listed()])


def _named(base: Path, ending: str) -> Path:
    return base.with_name(f"{base.name}.{ending}")


def _pictures(comparison: "Comparison", form: str) -> Iterator[tuple[str, bytes]]:
    """Each figure after its name, which includes the load case where there are several."""
    from ..figures import catalogue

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
            with catalogue.house_style():
                picture = catalogue.render(catalogue.figure_of(kind, comparison, case.name), form)
            yield name, picture


def _node_and_axis(displacement: str | None) -> tuple[str, str] | None:
    from ..model import InputError

    if not displacement:
        return None
    node, _, axis = displacement.rpartition(":")
    if not node:
        raise InputError(f"--displacement {displacement} needs a node and an axis, such as 4:y")
    return node, axis.lower()


def _print_json(comparison: "Comparison") -> None:
    """The document on standard output, and what is meant for people on standard error."""
    from ..report.content.results import summary
    from ..report.render.json_result import to_dict

    model = comparison.model
    warn(comparison.warnings)
    document = to_dict(comparison)
    emit(json.dumps(document, allow_nan=False))
    say(f"{model.source}: read in the {model.format} format. {summary.verdict(comparison).text}")
    for line, style in terminal().read_back(model):
        say(line, style)
    for note in document["notes"]:
        if note not in model.inferred:  # those were said when the file was read
            say(f"note: {note}")


def _print_tables(comparison: "Comparison", steps: bool, after_another: bool) -> None:
    lines = list(terminal().comparison(comparison, steps))
    if after_another:
        lines.insert(0, ("", ""))
    show(lines)
    warn(comparison.warnings)
    show(terminal().ending(comparison))


def _unused_name(name: str, taken: set[str]) -> str:
    """The name, or NAME-2 and so on where an earlier file has it."""
    options = [name, *(f"{name}-{k}" for k in range(2, len(taken) + 2))]
    return next(option for option in options if option.lower() not in taken)


def run(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Models, in any supported format.", readable=False)
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where reports go.")] = Path("reports"),
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON in place of the tables.")] = False,
    no_report: Annotated[bool, typer.Option("--no-report", help="Write no file.")] = False,
    tolerance: Annotated[float, typer.Option(metavar="REL", help="Largest difference that agrees.")] = 1e-8,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Solve only this load case.")] = None,
    rigid_joints: Annotated[bool, typer.Option("--rigid-joints", help="Also solve with welded joints.")] = False,
    method: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Work only this: joints, sections, virtual-work, force or stiffness."),
    ] = None,
    redundant: Annotated[
        list[str] | None, typer.Option(metavar="MEMBER|NODE:AXIS", help="A redundant for the force method.")
    ] = None,
    section: Annotated[
        list[str] | None, typer.Option(metavar="MEMBER", help="Find this one by the method of sections.")
    ] = None,
    at: Points = None,
    exact: Annotated[bool, typer.Option("--exact", help="Also give fractions and square roots.")] = False,
    working: Annotated[
        bool | None, typer.Option("--working/--no-working", help="Working in the PDF (default: if small).")
    ] = None,
    steps: Annotated[bool, typer.Option("--steps", help="Show the working in the terminal too.")] = False,
    displacement: Annotated[
        str | None, typer.Option(metavar="NODE:AXIS", help="Show virtual work for this one.")
    ] = None,
    figures: Annotated[Form | None, typer.Option(help="Also write each figure on its own.")] = None,
    csv: Annotated[bool, typer.Option("--csv", help="Also write the tables as CSV.")] = False,
    paper: Annotated[Paper, typer.Option(help="Page size.", case_sensitive=False)] = Paper.a4,
    author: Annotated[str, typer.Option(metavar="NAME", help="Shown under the title.")] = "",
    beside: Besides = None,
    ignore: Ignored = None,
    sagging_up: SaggingUp = False,
    settings: Settings = None,
    force: Force = False,
) -> None:
    """Solve both ways, compare, and write NAME.pdf and NAME.out.txt.

    Exit 0: the results are sound. 1: they disagree, or cannot be vouched for. 2: bad input. 3: unstable.
    """
    if no_report and (csv or figures):
        raise typer.BadParameter("--no-report writes no file, so it cannot go with --csv or --figures")
    if steps and as_json:
        raise typer.BadParameter("--json prints nothing else, so it cannot go with --steps")
    outputs = _Outputs(paper, author, figures, csv, force)
    taken = set[str]()
    others = named_files(beside or [], len(files))
    inputs = list(map(str, [*files, *others.values()]))
    record_working = working  # None leaves it to the size of the model
    if steps:
        record_working = True
    elif no_report:
        record_working = False

    def run_file(path: Path) -> int:
        from ..comparison import compare

        node_and_axis = _node_and_axis(displacement)
        with progress(path.name) as stage:
            model = read_model(path, settings, case, alone=True, sagging_up=sagging_up)
            comparison = compare(
                model,
                tolerance=tolerance,
                working=record_working,
                displacement=node_and_axis,
                rigid_joints=rigid_joints,
                redundants=redundant or (),
                sections=section or (),
                at=at or (),
                exact=exact,
                methods=method or (),
                parallel=True,
                progress=stage,
            )
        comparison = with_beside(comparison, others, ignore or [])
        if as_json:
            _print_json(comparison)
        else:
            _print_tables(comparison, steps, after_another=bool(taken))
        name = _unused_name(stem(path), taken)
        taken.add(name.lower())
        inputs.extend(model.files)
        exit_code = max([comparison.exit_code, *(one.exit_code for one in comparison.beside)])
        if no_report:
            return exit_code

        def write() -> int:
            with progress(path.name) as stage:
                stage("writing the report")
                if working is False:
                    reported = replace(comparison, working=None)
                else:
                    reported = comparison
                written = outputs.write(reported, output / name, inputs)
            wrote(written)
            return 0

        return max(exit_code, attempt(write))

    raise typer.Exit(max([attempt(partial(run_file, path)) for path in files]))
