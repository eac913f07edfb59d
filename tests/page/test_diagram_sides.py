"""The page draws each diagram on the side that its key names."""

import numpy as np
import pytest
from pypdfium2 import PdfDocument

from tests.helpers import example, path_of, table
from trusscompare.figures import catalogue
from trusscompare.formats.writers.table import write_table
from trusscompare.page.data import result_data
from trusscompare.page.structure import places

BEAMS = "type: beam\nE: 200\nA: 1\nI: 1"


def shaded(view):
    return np.vstack([line for mark in view["marks"] if "opacity" in mark for line in mark["at"]])


@pytest.fixture
def outline(solve):
    """The x and y of each point on a diagram's outline, from the middle of the structure."""

    def outline(text, name):
        (view,) = (view for view in result_data(solve(text))["cases"][0]["views"] if view["name"] == name)
        points = shaded(view)
        return points[:, 0], points[:, 1]

    return outline


@pytest.mark.parametrize("members", ["1 2|2 3", "2 1|3 2"])
def test_a_sagging_moment_is_drawn_below_the_beam(outline, members):
    x, y = outline(table("0 0|2 0|4 0", members, "1 pin|3 roller", "2 0 -10", BEAMS), "Moment")
    assert y.max() == 0
    assert y.min() < 0
    assert x[y.argmin()] == 0  # deepest under the load


@pytest.mark.parametrize("members", ["1 2|2 3", "2 1|3 2"])
@pytest.mark.parametrize("line", ["show: sagging up", "units: m kN\nshow: mm, Sagging upward and MPa"])
def test_sagging_is_drawn_above_where_that_is_asked_for(outline, read, members, line):
    text = table("0 0|2 0|4 0", members, "1 pin|3 roller", "2 0 -10", f"{line}\n{BEAMS}")
    x, y = outline(text, "Moment")
    assert y.min() == 0 < y.max()
    assert x[y.argmax()] == 0
    assert read(write_table(read(text), [])).sagging_up


@pytest.mark.parametrize(("flags", "side"), [((), "below"), (("--sagging-up",), "above")])
def test_the_beam_figure_says_which_side_sagging_is_on(cli, tmp_path, flags, side):
    assert cli("plot", path_of("propped-beam"), "--kind", "beam", "-o", tmp_path / "m.pdf", *flags).exit_code == 0
    assert f"drawn {side}" in PdfDocument(tmp_path / "m.pdf")[0].get_textpage().get_text_range()


@pytest.mark.parametrize("member", ["1 2", "2 1"])
def test_a_column_pushed_to_the_right_has_its_moment_on_the_left(outline, member):
    x, y = outline(table("0 0|0 3", member, "1 fixed", "2 10 0", BEAMS), "Moment")
    assert x.max() == 0
    assert x.min() < 0
    assert y[x.argmin()] == y.min()  # widest at the foot


def test_positive_shear_is_drawn_above_the_beam(outline):
    """V = dM/dx is positive from the left support to the load, and negative after it."""
    x, y = outline(table("0 0|2 0|4 0", "1 2|2 3", "1 pin|3 roller", "2 0 -10", BEAMS), "Shear")
    assert y[x < 0].min() == 0 < y[x < 0].max()
    assert y[x > 0].min() < 0 == y[x > 0].max()


@pytest.mark.parametrize("name", ["gable-frame", "portal-frame", "tied-beam"])
def test_the_page_and_the_pdf_draw_one_outline(name):
    comparison = example(name)
    (view,) = (view for view in result_data(comparison)["cases"][0]["views"] if view["name"] == "Moment")
    on_page = shaded(view)
    (ax,) = catalogue.figure_of("moment", comparison).axes
    areas = [shapes for shapes in ax.collections if shapes.get_alpha()]
    in_pdf = np.array(places(comparison.model, np.vstack([p.vertices for area in areas for p in area.get_paths()])))
    assert np.linalg.norm(on_page[:, None] - in_pdf, axis=2).min(axis=1).max() < 1e-5
