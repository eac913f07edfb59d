"""Labels are measured as matplotlib renders them, not as the layout estimated them."""

import itertools

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from tests import structures
from tests.helpers import EXAMPLES, example, table, text_of
from trusscompare import compare, figures, from_arrays
from trusscompare.figures import catalogue
from trusscompare.figures.results.beam import beam_figure
from trusscompare.pictures import depth
from trusscompare.report.content.blocks import JointStep, Picture
from trusscompare.report.content.illustrated import report_blocks
from trusscompare.statics import multiplied_out


def outline(text, renderer):
    angle, anchor = text.get_rotation(), text.get_transform().transform(text.get_position())
    text.set_rotation(0)
    box = text.get_window_extent(renderer).padded(-0.1 * text.get_size() * renderer.dpi / 72)  # the line's own leading
    text.set_rotation(angle)
    corners = [box.p0, (box.x1, box.y0), box.p1, (box.x0, box.y1), box.p0]
    return Path(Affine2D().rotate_deg_around(*anchor, angle).transform(corners))


def faults(figure):
    figure.set_dpi(200)
    renderer, found = FigureCanvasAgg(figure).get_renderer(), []
    for ax in figure.axes:
        ax.apply_aspect()
        labels = [(text, outline(text, renderer)) for text in ax.texts]
        lines = [
            line.get_transform().transform(line.get_xydata()) for line in ax.lines if line.get_linestyle() != "None"
        ]
        segments = np.concatenate([np.zeros((0, 2, 2)), *(np.stack([xy[:-1], xy[1:]], axis=1) for xy in lines)])
        segments = segments[np.isfinite(segments).all(axis=(1, 2))]
        for (a, one), (b, other) in itertools.combinations(labels, 2):
            subscript = a.get_style() == "italic" and ax.texts[list(ax.texts).index(a) + 1] is b
            if not subscript and one.intersects_path(other, filled=True):
                found.append(f"{a.get_text()} covers {b.get_text()}")
        for text, shape in labels:
            low, high = shape.vertices.min(axis=0), shape.vertices.max(axis=0)
            near = segments[((segments.max(axis=1) >= low) & (segments.min(axis=1) <= high)).all(axis=1)]
            if any(shape.intersects_path(Path(segment), filled=False) for segment in near):
                found.append(f"{text.get_text()} covers a line")
            if (low < 0).any() or (high > figure.bbox.p1).any() or "left out" in text.get_text():
                found.append(f"{text.get_text()} is missing or off the page")
    return found


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_label_overlaps(name):
    comparison, drawn = example(name), []
    with catalogue.house_style():
        drawn += [block.draw() for block in report_blocks(comparison) if isinstance(block, Picture | JointStep)]
        drawn += [
            catalogue.figure_of(kind, comparison)
            for kind in catalogue.kinds_for(comparison, None)
            if kind in ("forces", "stress")
        ]
        assert [fault for figure in drawn for fault in faults(figure)] == []


def test_the_measure_sees_an_overlap():
    figure = catalogue.figure_of("forces", example("assignment"))
    ax = figure.axes[0]
    ax.text(*ax.texts[0].get_position(), "on a label")
    ax.text(96, 36, "on a bar", va="center")
    assert {"on a bar covers a line", f"{ax.texts[0].get_text()} covers on a label"} <= set(faults(figure))


def test_figures_draw_on_the_callers_axes():
    left, right = Figure(figsize=(10, 4)).subplots(1, 2)
    figures.plot_forces(left, example("assignment"))
    figures.plot_deformed(right, example("assignment"), scale=20)
    assert {"8333 T", "8333 C", "15000 lbf"} <= {text.get_text() for text in left.texts}
    assert any("× 20" in text.get_text() for text in right.texts)
    assert left.get_aspect() == 1


def test_a_crowded_figure_shows_extremes_and_a_colour_bar():
    figure = catalogue.figure_of("forces", compare(from_arrays(*structures.strip(40), EA=1e9)))
    peak = f"{abs(structures.strip_forces(40)).max():.1f} C"
    assert [text.get_text() for text in figure.axes[0].texts].count(peak) == 2
    assert len(figure.axes[0].texts) < 20 and not faults(figure)


def texts(figure):
    return {text.get_text(): text for ax in figure.axes for text in ax.texts}


def test_the_problem_is_dimensioned_and_drawn_as_given():
    assert {"6 m", "4 m", "20 kN at 330°"} <= set(texts(catalogue.figure_of("model", example("portal-frame"))))
    assert {"3 m", "2 m", "4 m", "1 m"} <= set(texts(catalogue.figure_of("model", example("span-loads"))))
    roller = example("loaded-inclined-roller")
    assert "slope 30°" in texts(catalogue.figure_of("model", roller))
    reaction = (4 * 1000 + 1.7 * 500) / (4 * np.cos(np.pi / 6))
    assert f"{reaction:.0f} N at 120°" in texts(catalogue.figure_of("forces", roller))


def test_a_moment_at_a_corner_stands_by_its_own_member(solve):
    """A couple at the corner makes the two moments there differ: 10 in the beam, and 17 in the column."""
    frame = solve(table("0 0|0 4|5 4", "1 2|2 3", "1 fixed", "3 1 -2|2 0 0 -7", "type: beam"))
    found = texts(catalogue.figure_of("moment", frame))
    (x, y), (x2, y2) = found["−10"].get_position(), found["−17"].get_position()
    assert x > abs(y - 4) / 4 and y > 4
    assert x2 < 0 and y2 < 4


def test_a_beams_diagrams_line_up():
    figure = beam_figure(example("hinged-beam").case())
    assert np.ptp([ax.get_xlim() for ax in figure.axes], axis=0).max() < 1e-9
    assert {"25 kN", "−21", "18.75 at x = 6.5 m"} <= set(texts(figure))


def test_a_beam_typed_from_right_to_left_is_drawn_and_worked_alike(solve):
    turned = solve(text_of("hinged-beam").replace("BC  B     C", "BC  C     B").replace("-6", "6"))
    assert set(texts(beam_figure(turned.case()))) == set(texts(beam_figure(example("hinged-beam").case())))
    moment = multiplied_out(turned.working.leads["1"].beams[0].stretches[2].moment)
    assert moment(6.5) == pytest.approx(18.75)


def test_every_force_of_a_space_truss_is_labelled_in_some_view():
    comparison = example("tower-25")
    pictures = [b for b in report_blocks(comparison) if isinstance(b, Picture) and "xial forces" in b.caption]
    found = {text for picture in pictures for text in texts(picture.draw())}
    assert {f"{abs(force):.4g} {'TC'[int(force < 0)]}" for force in comparison.case().fea.forces} <= found


def test_the_farther_of_two_crossing_members_is_broken():
    cross = np.array([[[0, 0], [100, 100]], [[0, 100], [100, 0]]], float)
    assert depth.broken(cross, np.array([[0.0, 0], [1, 1]])).member.tolist() == [0, 0, 1]
