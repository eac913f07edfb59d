"""`trusscompare test`."""

import json
from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .output import attempt, emit, progress, show, terminal, wrote
from .reading import Force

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
        list[str] | None,
        typer.Option(metavar="FEATURE", help="Leave one out, such as decimals, rollers or sideways-loads."),
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="KIND", help="Set aside a kind of result, such as strains, or unplaced.")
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
    force: Force = False,
) -> None:
    """Run your program on many trusses, and find the smallest that breaks it.

    For example: `trusscompare test -- python mine.py "{}"`

    Exit 0: every truss passed. 1: one failed. 2: it could not be run, or read, on the simplest truss.
    """

    inputs = [template] if template else []

    def climbed(wanted: list[str]) -> "Ladder":
        from ..marking.trials.command import Command
        from ..marking.trials.ladder import climb
        from ..marking.trials.scratch import Folder
        from ..model import InputError

        layout = _layout(form, template)
        if not command:
            raise InputError('there is no program to test; name it after --, as in: -- python mine.py "{}"')
        if not 0 < timeout < float("inf"):
            raise InputError(f"the time limit is {timeout:g}; give a number of seconds above zero")
        program = Command(command, layout, Folder(Path.cwd()), input_name, results, timeout)
        with progress("testing", "the triangle") as stage:
            return climb(program, wanted, seed, stage, _names(ignore))

    def test_all() -> int:
        from ..marking.trials import features, shapes
        from ..model import InputError
        from ..text.files import refuse_replacing

        chosen = partial(features.chosen, method, _names(with_), _names(without))
        if sample:
            emit(_layout(form, template)(shapes.triangle(chosen())).removesuffix("\n"))
            return 0
        if gradescope:
            refuse_replacing(gradescope, force)
        try:
            ladder = climbed(chosen())
        except InputError as error:
            if gradescope:  # it shows a student nothing but its file, so that must be there whatever happens
                _write_marks(gradescope, {"score": 0, "output": str(error), "output_format": "text"}, inputs)
            raise
        _present(ladder, as_json)
        if gradescope:
            wrote(_write_marks(gradescope, _marks(ladder), inputs))
        if ladder.smallest:
            wrote(_write_failing(ladder, output, inputs, force))
        return ladder.exit_code

    raise typer.Exit(attempt(test_all))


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


def _present(ladder: "Ladder", as_json: bool) -> None:
    from ..marking.trials import report

    if as_json:
        emit(json.dumps(report.as_json(ladder), indent=2))
    else:
        show(report.lines(ladder, terminal()))


def _marks(ladder: "Ladder") -> dict[str, Any]:
    from ..marking.trials import report
    from ..report.render.terminal import Terminal

    text = "\n".join(line for line, _ in report.lines(ladder, Terminal()))
    return report.for_gradescope(ladder, text)


def _write_marks(path: Path, marks: dict[str, Any], inputs: list[Path]) -> list[Path]:
    """The path was free before the program ran. What the program has put there since must not stand as its marks."""
    from ..text.files import write_files

    return write_files([(path, [json.dumps(marks, indent=2)])], inputs, force=True)


def _write_failing(ladder: "Ladder", folder: Path, inputs: list[Path], force: bool) -> list[Path]:
    from ..text.authorship import companions
    from ..text.files import write_files

    earlier = companions(folder / "failing.inp")
    unchanged = [path for path, is_unchanged in earlier.items() if is_unchanged and path.stem == "failing"]
    *beside, model = write_files(_failing_files(ladder, folder), inputs, force=force, earlier=unchanged)
    return [model, *beside]


def _failing_files(ladder: "Ladder", folder: Path) -> Iterator[tuple[Path, "Content"]]:
    """The model comes last, since it lists the others."""
    from dataclasses import replace

    from ..comparison import compare
    from ..formats.writers.table import write_table
    from ..report.render.pdf import pdf_bytes
    from ..text.authorship import Companions, sealed

    assert ladder.smallest is not None
    model = replace(ladder.smallest.truss.model("The smallest truss that failed"), source="failing.inp")
    beside = Companions()
    yield beside.add(folder / "failing.input", [ladder.smallest.run.sent])
    yield beside.add(folder / "failing.output", [str(ladder.smallest.run.results)])
    yield beside.add(folder / "failing.pdf", pdf_bytes(compare(model, working=True)))
    yield folder / "failing.inp", [sealed(write_table(model, []) + beside.listed())]
