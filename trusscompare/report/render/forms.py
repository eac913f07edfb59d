"""The report as a PDF, a web page, LaTeX or Word, by the ending of its name."""

from os import PathLike
from pathlib import Path

from ...comparison import Comparison
from ...model import InputError
from ...text.files import write_files
from ...text.notation import showing
from .document import document_of


def write_report(
    comparison: Comparison,
    path: str | PathLike[str],
    *,
    paper: str = "a4",
    author: str = "",
    digits: int | None = None,
    force: bool = False,
) -> None:
    """Write the report, whole or not at all. Its name ends in .pdf, .html, .tex or .docx.

    `paper` is a4 or letter, and `digits` the significant figures that are shown. `force` replaces a file that is not
    ours, or is of a kind that people edit.
    """
    write_files(report_files(comparison, Path(path), paper, author, digits), comparison.model.files, force=force)


def report_files(
    comparison: Comparison, path: Path, paper: str, author: str, digits: int | None
) -> list[tuple[Path, bytes]]:
    """The report itself, and then any files that it needs. Each form's libraries are loaded only for it."""
    with showing(digits):
        match path.suffix.lower():
            case ".pdf":
                from .pdf import pdf_bytes

                return [(path, pdf_bytes(comparison, paper, author))]
            case ".html":
                from .html import page_of

                return [(path, page_of(document_of(comparison, paper, author)).encode())]
            case ".tex":
                from .latex import latex_files

                return latex_files(document_of(comparison, paper, author), path)
            case ".docx":
                from .word import word_bytes

                return [(path, word_bytes(document_of(comparison, paper, author)))]
    raise InputError("a report's name must end in .pdf, .html, .tex or .docx", file=path)
