"""The report in LaTeX and Word, as pdflatex and LibreOffice set it."""

import re
import shutil
import subprocess
import unicodedata

import docx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import example, path_of, table
from tests.report.calculator import flattened
from tests.report.test_reports import pages
from trusscompare import write_report
from trusscompare.report.content.blocks import Column, Formula, Heading, Matrix, Paragraph, Picture, Symbol, Table
from trusscompare.report.render.document import Document, document_of, typeset_cells
from trusscompare.report.render.latex import latex_files
from trusscompare.report.render.latex_text import maths, words
from trusscompare.report.render.word import word_bytes
from trusscompare.text.files import write_files

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
ODD = r"[a]\input{b}$c%d&e#f_g^h~i<j>k--ЖŁ" + "\\"
ODD_BLOCKS = [
    Heading(ODD),
    Paragraph(ODD, "warning"),
    Table(ODD, [Column(ODD, [ODD, f"*{ODD}"])]),
    Formula([[Symbol("N", ODD), f" = {ODD}"]], [ODD]),
]
ODD_DOCUMENT = Document(ODD, ODD, "", "letter", ODD_BLOCKS)
ODD_COUNT = 11  # times that it stands there


def compiled(path):
    """The text of the PDF, and the log."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-jobname=out", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, encoding="latin-1")
    assert done.returncode == 0, done.stdout[-1500:]
    return " ".join(pages(path.with_name("out.pdf"))), done.stdout


def opened(path):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", path.name]
    subprocess.run(command, cwd=path.parent, capture_output=True, check=True)
    return " ".join(pages(path.with_suffix(".pdf")))


def letters(text):
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKC", text))


@needs_latex
def test_latex_compiles_with_every_number_and_figure(tmp_path):
    write_report(example("portal-frame"), tmp_path / "my frame.tex")
    text, log = compiled(tmp_path / "my frame.tex")
    blocks = list(flattened(document_of(example("portal-frame")).blocks))
    columns = [column for block in blocks if isinstance(block, Table) for column in block.columns if column.numeric]
    assert [cell for column in columns for cell in typeset_cells(column) if letters(cell) not in letters(text)] == []
    assert len(re.findall(r"Figure \d+:", text)) == sum(isinstance(block, Picture) for block in blocks)
    assert "Overfull" not in log


@needs_latex
def test_users_text_stays_text_in_latex(tmp_path):
    write_files(latex_files(ODD_DOCUMENT, tmp_path / "odd.tex"))
    text, _ = compiled(tmp_path / "odd.tex")
    assert letters(text).count(ODD) == ODD_COUNT


@needs_latex
def test_latex_takes_any_letter(tmp_path):
    alphabet = " ".join(map(chr, [*range(32, 0x180), 0x2028, 0x202E, 0x301, 0x3AC, 0xE000, 0xFFFF, 0x1F309]))
    blocks = [Paragraph(alphabet), Formula([[alphabet, Symbol("N", "x²′′²"), "L²² ′′"]])]
    write_files(latex_files(Document("", "", "", "a4", blocks), tmp_path / "all.tex"))
    assert "[U+E000]" in compiled(tmp_path / "all.tex")[0]


@given(st.text(r"\{}$%&#_^~ inputdef1.e-,"))
def test_no_text_gives_latex_a_command(text):
    ours = r"\\text(backslash|asciicircum|asciitilde)\{\}|\\[{}$%&#_ ,]|\\allowbreak|\\quad|\{\}"
    assert not re.search(r"[\\{}$%&#_^]", re.sub(ours, "", words(text)))
    assert not re.search(r"[\\{}$%&#_^]", re.sub(r"\\text\{(.*?)\}", r"\1", re.sub(ours, "", maths([text]))))


def test_word_has_its_own_tables_equations_and_figures(tmp_path):
    write_report(example("vee"), tmp_path / "vee.docx", author="A. Student")
    word = docx.Document(tmp_path / "vee.docx")
    blocks = document_of(example("vee")).blocks
    grids = [[[cell.text for cell in row.cells] for row in grid.rows[1:]] for grid in word.tables]
    for found in (block for block in blocks if isinstance(block, Table)):
        wanted = [list(row) for row in zip(*map(typeset_cells, found.columns), strict=True)]
        assert [[cell.replace("_", "") for cell in row] for row in wanted] in grids
    assert len(word.inline_shapes) == sum(getattr(block, "draw", None) is not None for block in blocks)
    assert all(word.element.xpath(f"//m:oMath//m:{tag}") for tag in ("f", "m", "sSub"))
    assert word.core_properties.author == "A. Student"


@needs_office
def test_users_text_stays_text_in_libreoffice(tmp_path):
    blocks = [*ODD_BLOCKS, Formula([["K = ", Matrix([["17", "-19"]], ["1"], ["1", "2"]), Matrix([["23"]])]])]
    (tmp_path / "odd.docx").write_bytes(word_bytes(Document(ODD, ODD, "", "letter", blocks)))
    text = letters(opened(tmp_path / "odd.docx"))
    assert text.count("Ж") == ODD_COUNT  # it may come from another font, and so be extracted out of turn
    assert text.replace("Ж", "").count(ODD.replace("Ж", "")) == ODD_COUNT
    assert "17−19" in text
    assert "¿" not in text  # its sign of an equation that it cannot read


@pytest.mark.parametrize("form", ["tex", "docx"])
def test_what_people_edit_is_replaced_only_by_force(cli, write, tmp_path, form):
    command = ["run", write(table("0|2", "1 2", "1 pin", "2 5 0")), "--format", form, "--no-working"]
    assert cli(*command).exit_code == 0
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    refused = cli(*command, "--digits", 2, "--author", "another")
    assert refused.exit_code == 2
    assert "--force" in refused.words
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before
    assert cli(*command, "--force").exit_code == 0


def test_a_form_cannot_go_with_no_report(cli):
    assert cli("run", path_of("vee"), "--no-report", "--format", "tex").exit_code == 2
