"""The report as a web page, and what an untrusted notebook leaves of it."""

import re
import subprocess
import sys
from html import unescape

import pytest

from tests.helpers import ROOT, example, path_of
from trusscompare import InputError, write_report
from trusscompare.report.content.blocks import Formula, Fraction, Symbol
from trusscompare.report.render.html import html_of


@pytest.mark.parametrize(
    ("top", "bottom", "left"),
    [
        ([Symbol("EA")], [Symbol("L")], "(EA/L)"),
        ([Symbol("EI")], [Symbol("L", sup="3")], "(EI/L^3)"),
        ([Symbol("N", sup="2"), Symbol("L")], ["2", Symbol("EA")], "(N^2 L/(2EA))"),
        ([Symbol("q", "j"), " − ", Symbol("q", "i")], ["12.5"], "((q_j − q_i)/12.5)"),
    ],
)
def test_a_fraction_is_still_true_with_its_tags_stripped(top, bottom, left):
    html = html_of([Formula([[Fraction(top, bottom)]])])
    text = " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.S)).split())
    assert text.replace(" )", ")") == left


def test_the_page_is_one_file_that_a_later_run_replaces(cli, tmp_path):
    for _ in range(2):
        assert cli("run", path_of("vee"), "--format", "html").exit_code == 0
    assert sorted(path.name for path in (tmp_path / "reports").iterdir()) == ["vee.html", "vee.out.txt"]
    page = (tmp_path / "reports/vee.html").read_text("utf-8")
    assert not re.search(r"<script|<link|https?:|url\(", page)
    assert set(re.findall(r'src="(.{15})', page)) == {"data:image/png;"}


def test_a_report_from_an_earlier_run_is_pointed_out(cli, tmp_path):
    (tmp_path / "vee.pdf").write_bytes(b"%PDF")
    assert "may be out of date: vee.pdf" in cli("run", path_of("vee"), "--format", "html", "-o", ".").words


def test_any_other_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.pdf"):
        write_report(example("vee"), tmp_path / "vee.odt")
    assert not list(tmp_path.iterdir())


def test_a_page_with_no_figures_needs_no_matplotlib():
    program = f"""
import sys
sys.modules.update(matplotlib=None, typst=None, docx=None)
from trusscompare import compare, read
from trusscompare.report.content.plain import brief_blocks
from trusscompare.report.render.document import Document
from trusscompare.report.render.html import page_of
blocks = list(brief_blocks(compare(read({str(path_of("four-bar"))!r})), steps=True, widest_matrix=12))
print(ascii(page_of(Document("", "", "", "a4", blocks))))
"""
    assert "<mfrac>" in subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True).stdout
