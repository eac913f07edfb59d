"""Subscripts, wide matrices, and pages that are filled."""

import re

import numpy as np
import pypdfium2
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import example
from tests.report.test_reports import pages
from trusscompare.report.content.blocks import Formula, Matrix, Symbol, marked
from trusscompare.report.render.fitting import in_strips
from trusscompare.report.render.pdf import pdf_bytes


def test_our_subscripts_are_marked_and_a_users_underscore_is_not():
    text = marked("M_i of {} is {}", "a_b {}", Symbol("N", "top_1"))
    assert text == "Mi of a_b {} is N_top_1"
    assert text.terms == [Symbol("M", "i"), " of ", "a_b {}", " is ", Symbol("N", "top_1")]


@given(st.integers(1, 12), st.integers(1, 12))
def test_the_strips_of_a_matrix_join_up_to_it(size, digits):
    labels = [str(k) for k in range(size)]
    cells = [[f"{row}{column}".rjust(digits, "7") for column in labels] for row in labels]
    lines = [
        formula.lines[0] for formula in in_strips([Formula([["K = ", Matrix(cells, labels, labels, [size - 1])]])])
    ]
    strips = [line[1] for line in lines]
    assert np.hstack([strip.cells for strip in strips]).tolist() == cells
    assert "".join(strip.brackets for strip in strips) == "[]"
    assert [strip.columns[k] for strip in strips for k in strip.shaded_columns] == labels[-1:]
    assert all(len("".join(strip.cells[0])) * 0.5 * 8.5 < 470 for strip in strips)  # points, of digits half an em wide


def test_tall_figures_leave_no_page_a_third_empty_and_keep_their_order():
    content = pdf_bytes(example("space-tower"))
    for page in list(pypdfium2.PdfDocument(content))[:-1]:
        ink = np.array(page.render(grayscale=True).to_pil())[:790] < 200  # above the footer
        assert ink[540:].any()
    numbers = [int(number) for number in re.findall(r"Figure\s(\d+):", " ".join(pages(content)))]
    assert numbers == list(range(1, len(numbers) + 1))


def test_components_have_subscripts_on_a_page_and_none_in_a_terminal():
    comparison = example("portal-frame")
    html = comparison._repr_html_()
    assert "<i>M</i><sub>i</sub>" in html
    assert "<i>R</i><sub>x</sub>" in html
    assert re.search(r"AB +Mi", str(comparison))
