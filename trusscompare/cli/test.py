"""`trusscompare test`."""

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .output import attempt, emit, progress, show, terminal, wrote

if TYPE_CHECKING:
    from ..marking.trials.ladder import Ladder
    from ..marking.trials.layouts import Layout
    from ..text.authorship import Content

Format = StrEnum("Format", "counted course table abaqus")
Method = StrEnum("Method", "joints fea")


def test(
    command: Annotated[
        list[str] | None,
        typer.Argument(metavar="-- COMMAND...", help='How to run it. "{}" stands for the path of the input.'),
    ] = None,
    form: Annotated[
        Format | None, typer.Option("--format", help="How it reads a truss.", show_default="counted")
    ] = None,
    template: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Any other layout, as a Jinja template. It may be the program's own source."),
    ] = None,
    input_name: Annotated[
        str,
        typer.Option(
            "--as", metavar="NAME", help="Write the input under this name. With no {} either, it is standard input."
        ),
    ] = "",
    results: Annotated[str, typer.Option(metavar="NAME", help="Read this file in place of standard output.")] = "",
    method: Annotated[Method, typer.Option(help="joints gets only determinate trusses.")] = Method.fea,
    with_: Annotated[
        list[str] | None,
        typer.Option("--with", metavar="FEATURE", help="Also try settlement, inclined, space or mechanism."),
    ] = None,
    without: Annotated[
        list[str] | None, typer.Option(metavar="FEATURE", help="Leave one out, such as decimals or areas.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Another seed gives other trusses.")] = 0,
    timeout: Annotated[float, typer.Option(metavar="S", help="Seconds allowed for each run.")] = 20,
    as_json: Annotated[bool, typer.Option("--json", help="Print the outcome as JSON.")] = False,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Where to save a truss that fails.")
    ] = Path("reports"),
    gradescope: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write Gradescope's results.json.")
    ] = None,
    sample: Annotated[bool, typer.Option("--sample", help="Only print the first truss, as it would be sent.")] = False,
) -> None:
    """Run your program on many trusses, and find the smallest that breaks it.

    For example: `trusscompare test -- python mine.py "{}"`

    Exit 0: every truss passed. 1: one failed. 2: it could not be run, or read, on the simplest truss.
    """

    def test_all() -> int:
        from ..marking.trials import features, shapes
        from ..marking.trials.command import Command
        from ..marking.trials.ladder import climb
        from ..marking.trials.scratch import Folder
        from ..model import InputError

        layout = _layout(form, template)
        if sample:
            emit(layout(shapes.triangle()).removesuffix("\n"))
            return 0
        if not command:
            raise InputError('there is no program to test; name it after --, as in: -- python mine.py "{}"')
        if not 0 < timeout < float("inf"):
            raise InputError(f"the time limit is {timeout:g}; give a number of seconds above zero")
        wanted = features.chosen(method, _names(with_), _names(without))
        program = Command(command, layout, Folder(Path.cwd()), input_name, results, timeout)
        with progress("testing", "the triangle") as stage:
            ladder = climb(program, wanted, seed, stage)
        _present(ladder, as_json, output, gradescope, template)
        return ladder.exit_code

    def or_no_marks() -> int:
        """Gradescope shows a student nothing but its file, so that must be there whatever happens."""
        from ..model import InputError
        from ..text.files import write_files

        try:
            return test_all()
        except InputError as error:
            if gradescope:
                write_files([(gradescope, [json.dumps({"score": 0, "output": str(error), "output_format": "text"})])])
            raise

    raise typer.Exit(attempt(or_no_marks))


def _names(options: list[str] | None) -> list[str]:
    """`--without areas,decimals` is two."""
    return [name.strip().lower() for option in options or [] for name in option.split(",")]


def _layout(form: str | None, template: Path | None) -> "Layout":
    from ..marking.trials.layouts import FORMATS
    from ..model import InputError

    if template is None:
        return FORMATS[form or "counted"]
    if form:
        raise InputError("--format and --template each say how the program reads a truss; keep one")
    from ..marking.trials.template import Template

    return Template(template)


def _present(ladder: "Ladder", as_json: bool, folder: Path, gradescope: Path | None, template: Path | None) -> None:
    from ..marking.trials import report
    from ..report.render.terminal import Terminal
    from ..text.files import write_files

    if as_json:
        emit(json.dumps(report.as_json(ladder), indent=2))
    else:
        show(report.lines(ladder, terminal()))
    inputs = [template] if template else []
    if gradescope:
        text = "\n".join(line for line, _ in report.lines(ladder, Terminal()))
        wrote(write_files([(gradescope, [json.dumps(report.for_gradescope(ladder, text), indent=2)])], inputs))
    if ladder.smallest:
        wrote(write_files(_failing_files(ladder, folder), inputs))


def _failing_files(ladder: "Ladder", folder: Path) -> list[tuple[Path, "Content"]]:
    from dataclasses import replace

    from ..comparison import compare
    from ..formats.writers.table import write_table
    from ..report.render.pdf import pdf_bytes

    assert ladder.smallest is not None
    model = replace(ladder.smallest.truss.model("The smallest truss that failed"), source="failing.inp")
    return [
        (folder / "failing.inp", [write_table(model, [])]),
        (folder / "failing.input", [ladder.smallest.run.sent]),
        (folder / "failing.output", [str(ladder.smallest.run.results)]),
        (folder / "failing.pdf", pdf_bytes(compare(model, working=True))),
    ]
