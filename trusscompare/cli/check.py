"""`trusscompare check`."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .output import attempt, emit, progress, say, show, terminal, warn, wrote
from .reading import Force, Settings, read_model

if TYPE_CHECKING:
    from ..marking import Mark, Marker
    from ..marking.papers import Paper

Kind = StrEnum("Kind", "forces reactions displacements stresses")


def check(
    model: Annotated[
        Path, typer.Argument(metavar="MODEL", help="The structure, in any supported format.", readable=False)
    ],
    results: Annotated[
        list[Path],
        typer.Argument(
            metavar="RESULTS...",
            help="What a program printed, a class's folder or zip, or - for standard input.",
            readable=False,
        ),
    ],
    tolerance: Annotated[
        float | None,
        typer.Option(metavar="REL", help="Allow this share of the largest value, in place of the digits printed."),
    ] = None,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="The load case that the numbers are for.")] = None,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a row for each result file.")] = None,
    require: Annotated[
        list[Kind] | None, typer.Option(metavar="KIND", help=f"A kind that must be all there: {', '.join(Kind)}.")
    ] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="KIND|LINES", help="Set aside a kind of result, such as strains, or lines, such as 5-13."),
    ] = None,
    layout: Annotated[
        list[str] | None,
        typer.Option(metavar='"LINES: COLUMNS"', help='Say what some lines hold, as in "5-13: id ux uy Rx Ry".'),
    ] = None,
    show_file: Annotated[
        bool, typer.Option("--show", help="Print the file, with each number marked as what it was taken for.")
    ] = False,
    settings: Settings = None,
    force: Force = False,
) -> None:
    """Check someone's numbers against ours, and say what went wrong where that can be told.

    Exit 0: every result is placed, and matches. 1: one is wrong, or some that are required are missing.
    2: one could not be placed. 3: the model is unstable.
    """

    def mark_all() -> int:
        from ..comparison import compare
        from ..marking import Choices, Marker
        from ..marking import report as marks
        from ..marking.classes import is_collection, papers_in
        from ..model import InputError
        from ..report.content.results import summary
        from ..report.render.csv_tables import csv_text
        from ..text.files import refuse_replacing, write_files

        if tolerance is not None and not 0 < tolerance < float("inf"):
            raise InputError(f"the tolerance is {tolerance:g}; give a small number above zero, such as 0.01")
        choices = Choices.of(ignore or (), layout or ())
        if csv and csv not in results:
            refuse_replacing(csv, force)
        with progress(model.name) as stage:
            comparison = compare(read_model(model, settings, case), working=False, progress=stage)
        warn(comparison.warnings)
        if comparison.exit_code:
            say(
                " ".join(
                    [f"{model}: nothing was checked.", summary.verdict(comparison).text, *summary.reasons(comparison)]
                ),
                "red",
            )
            return comparison.exit_code
        comparison.case(case)
        if "displacements" in (require or ()) and not comparison.model.elastic:
            raise InputError(f"{model}: displacements cannot be required, since the model gives no E and A")
        marker = Marker(comparison, case, tolerance, require or (), choices)
        alone = len(results) == 1 and not is_collection(results[0])
        papers = []
        found = []
        for paper in (paper for path in results for paper in papers_in(path, marker.limit)):
            papers.append(paper)
            found.append(_mark_and_print(marker, paper, alone, show_file))
        if any(not (one.telling or one.error or one.unplaced) for one in found):
            say(marks.layout_hint(comparison.model))
        if csv:
            handed_in = {paper.path for paper in papers if paper.path}
            inputs: list[str | Path] = [*comparison.model.files, *results, *handed_in]
            wrote(write_files([(csv, csv_text([marks.register(papers, found)]))], inputs, force=force))
        return max(one.exit_code for one in found)

    raise typer.Exit(attempt(mark_all))


def _mark_and_print(marker: "Marker", paper: "Paper", alone: bool, show_file: bool) -> "Mark":
    """A file that is alone gets its details, and one of many a line."""
    from ..marking import report as marks
    from ..marking.marked_text import marked_lines

    found = marker.mark_paper(paper)
    if show_file and found.text:
        show([*marked_lines(found), ("", "")])
    if not alone:
        emit(marks.one_line(found))
    elif found.error:
        say(found.error, "red")
    else:
        show(list(terminal().lines(marks.detail(found)))[1:])
    return replace(found, text="", remarks={})  # a class's would fill the memory
