"""From a problem and a roster to the files that `assign` writes."""

import hashlib
import os
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from itertools import repeat
from multiprocessing import get_context
from pathlib import Path

from ..comparison import compare
from ..formats import read_content
from ..formats.reading.log import Log
from ..formats.reading.text import read_text
from ..model import InputError
from ..text.authorship import Content
from . import folder
from .folder import Assigned
from .homework import questions_answered
from .roster import Student, file_stem, inert_csv
from .sheets import ANSWER_COLUMNS, Set, one_after_another, set_for
from .variants import Variants, variants_of

_MOST_WORKERS = 8


def read_problem(path: Path) -> Variants:
    """It must be sound with its own values, which are what `run` shows the teacher."""
    text = read_text(path, Log(str(path)))
    model = read_content(text, Log(str(path)), {}, None)
    if not model.questions:
        raise InputError("it asks nothing; add its questions under Find:, as in 'force in BC'", file=path)
    if len(model.cases) > 1:
        raise InputError("it has several load cases; give a sheet just one", file=path)
    comparison = compare(model, working=False)
    questions_answered(comparison.case(), comparison.tolerance)
    return variants_of(text, Log(str(path)))


def checksum(variants: Variants, seed: int) -> str:
    """Comments and blank lines do not count."""
    return (
        "p"
        + hashlib.sha256(repr((list(filter(None, variants.lines)), variants.choices, seed)).encode()).hexdigest()[:12]
    )


def earlier(output: Path, problem: str, force: bool) -> list[Assigned]:
    """Those who already have a sheet of this problem."""
    found = folder.read_assigned(output) if folder.is_assigned(output) else []
    if all(one.problem == problem for one in found):
        return found
    if force:
        return []
    raise InputError(
        "its sheets were set from another problem or seed, and students may have them; choose another folder, "
        "or pass --force to set them all afresh",
        file=output,
    )


@contextmanager
def sets_for(assigned: Sequence[Assigned], variants: Variants, source: str, paper: str) -> Iterator[Iterator[Set]]:
    """In order, made on every core. A forked process would wait for ever on threads that Typst has started here."""
    workers = min(os.cpu_count() or 1, _MOST_WORKERS, len(assigned))
    pool = ProcessPoolExecutor(workers, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN))
    students = [one.student for one in assigned]
    texts = [variants.text(one.values) for one in assigned]
    try:
        yield pool.map(set_for, students, texts, repeat(source), repeat(paper))
    finally:
        pool.shutdown(cancel_futures=True)


def files_of(
    output: Path, variants: Variants, assigned: Sequence[Assigned], sets: Sequence[Set], roster: Sequence[Student]
) -> Iterator[tuple[Path, Content]]:
    """One who has left the roster keeps their files, but is not among the sheets to print."""
    for one, made in zip(assigned, sets, strict=True):
        name = file_stem(one.student.id)
        yield output / "sheets" / f"{name}.pdf", made.sheet
        yield output / "keys" / f"{name}.pdf", made.key
        yield folder.model_path(output, one.student), [variants.text(one.values)]
    to_print = [made.sheet for one, made in zip(assigned, sets, strict=True) if one.student in roster]
    yield output / "sheets.pdf", one_after_another(to_print)
    yield output / "answers.csv", [inert_csv([ANSWER_COLUMNS, *(row for made in sets for row in made.answers)])]
    yield output / folder.STUDENTS, folder.students_text(assigned, list(variants.choices))
