"""The numbers in every picture, as matplotlib and the page are each given them, against answers from elsewhere."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure

from tests.helpers import example, table, text_of
from trusscompare import figures, influence, to_dict
from trusscompare.figures import catalogue
from trusscompare.page.data import result_data
from trusscompare.page.structure import middle
from trusscompare.page.views import case_views
from trusscompare.pictures.loads import add_member_loads
from trusscompare.pictures.picture import Picture as Described
from trusscompare.report.content.blocks import Picture
from trusscompare.report.content.illustrated import report_blocks

BEAM = "units: m kN\ntype: beam\nNodes:\nA 0 0\nB {end}\nMembers:\nAB\nSupports:\n{supports}\nLoads:\n{loads}\n"
# A 3-4-5 vee. Each bar pushes with 16 / (2 × 0.8) = 10 kN, which is 20 MPa and shortens it by 0.5 mm.
VEE = table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 -16", "units: m kN\nE: 200e6\nA: 5e-4\n{}")


def beam(loads, supports="A pin, B roller", end="8 0"):
    return BEAM.format(end=end, supports=supports, loads=loads)


def texts_of(figure):
    return [text.get_text() for ax in figure.axes for text in ax.texts]


def in_pdf(comparison, kind):
    return texts_of(catalogue.figure_of(kind, comparison))


def view_of(comparison, kind):
    (view,) = (view for view in case_views(comparison.case(), kind.title().__eq__) if view["name"] == kind.title())
    return view


def on_page(comparison, kind):
    view = view_of(comparison, kind)
    marks = [mark["text"] for mark in view["marks"] if "text" in mark]
    return [*filter(None, view["labels"]), *marks, *(entry["text"] for entry in view["key"])]


@pytest.fixture(params=[in_pdf, on_page])
def written(request, solve):
    return lambda text, kind: request.param(solve(text), kind)


def value_of(label):
    """Negative for compression."""
    value = float(label.split()[0].replace("−", "-"))
    return -value if label.endswith(" C") else value


def numbers(texts):
    return sorted(value_of(text) for text in texts if re.match(r"−?\d", text))


def near(wanted):
    """To the four figures of a label."""
    return pytest.approx(wanted, rel=5.01e-4, abs=1e-9)


def test_the_model_has_its_loads_as_they_were_typed(written):
    loads = "AB 7 kN down at 1 m\nAB 3 kN m clockwise at 2 m\nAB 2 to 5 kN/m down from 4 m to 8 m\nB 9 kN right"
    assert {"7 kN", "3 kN·m", "2 kN/m", "5 kN/m", "9 kN"} <= set(written(beam(loads), "model"))


def test_forces_and_reactions(written):
    assert numbers(text for text in written(VEE.format(""), "forces") if " " in text) == [-10, -10, 6, 6, 8, 8, 16]


@pytest.mark.parametrize(("show", "label", "unit"), [("show: kPa", "20000 C", "kPa"), ("", "20 C", "MPa")])
def test_stress_is_in_the_unit_that_is_shown(written, show, label, unit):
    texts = written(VEE.format(show), "stress")
    assert texts.count(label) == 2
    assert f"Axial stress ({unit})" in texts


@pytest.mark.parametrize(("show", "label"), [("", "6.25e−4 m"), ("show: mm", "0.625 mm")])
def test_movement_is_in_the_unit_that_is_shown(written, show, label):
    """The apex drops by 0.5 mm / 0.8."""
    assert f"largest: {label}" in written(VEE.format(show), "deformed")


def test_a_shape_is_magnified_by_what_its_key_says(solve):
    comparison = solve(VEE.format("show: mm"))
    view = view_of(comparison, "deformed")
    (times,) = (entry["times"] for entry in view["key"] if "times" in entry)
    (shape,) = (mark for mark in view["marks"] if mark["kind"] == "Lines")
    assert shape["moves"][1][1] * 6 == near(-6.25e-4 * times)
    assert "(0, −0.625)" in on_page(comparison, "deformed")
    assert "at joints: movement in x, y (mm)" in on_page(comparison, "deformed")
    figure = catalogue.figure_of("deformed", comparison)
    assert f"deformed, with displacements × {times:g}" in texts_of(figure)
    drawn = np.vstack([line.get_xydata() for line in figure.axes[0].lines])
    assert np.nanmin(np.linalg.norm(drawn - [3, 4 - 6.25e-4 * times], axis=1)) < 1e-9


def test_utilisation(written):
    """20 MPa of an allowable 25, pulling."""
    assert written(VEE.format("allowable: 25 MPa").replace("-16", "16"), "utilisation").count("80%") == 2


@pytest.mark.parametrize(
    ("supports", "label", "headline"),
    [
        ("A fixed", "6 C", "Greatest compression: 6 kN"),
        ("A pin, B roller", "3 T to 3 C", "Greatest tension: 3 kN"),
    ],
)
def test_a_rafter_has_its_greatest_force_as_the_headline_does(written, solve, supports, label, headline):
    """Of 10 kN on a slope of 3 in 5, 6 kN acts along it."""
    text = beam("AB 2 kN/m down", supports, "4 3")
    assert label in written(text, "forces")
    assert "FEA: axial force (kN), each at its greatest" in written(text, "forces")
    assert headline in str(result_data(solve(text))["lead"])


def test_a_rafters_stress_is_its_greatest_too(written):
    assert "12 C" in written("A: 500 mm2\nshow: MPa\n" + beam("AB 2 kN/m down", "A fixed", "4 3"), "stress")


@pytest.mark.parametrize(
    ("loads", "supports", "kind", "wanted"),
    [
        ("AB 3 kN/m down", "A fixed, B fixed", "moment", [-16, -16, 8]),  # wL²/12 and wL²/24
        ("AB 12 kN down at 4 m", "A fixed, B fixed", "moment", [-12, -12, 12]),  # PL/8
        ("AB 12 kN down at 2 m", "A pin, B roller", "shear", [-3, 9]),
        ("AB 16 kN m anticlockwise at 2 m", "A pin, B roller", "moment", [-12, 4]),
        ("AB 1 kN/m down\nAB 4 kN down at 2 m", "A pin, B roller", "shear", [-5, 1, 5, 7]),
        ("AB 5 kN down at 2 m\nAB 5 kN down at 6 m", "A pin, B roller", "moment", [10]),  # one level stretch
        ("AB 5 kN down at 2 m\nAB 5 kN up at 4 m\nAB 5 kN down at 6 m", "A fixed", "shear", [5, 5]),  # two
        ("AB 5 kN left at 2 m\nB 2 kN right", "A fixed", "axial", [-3, 2]),
    ],
)
def test_a_diagram_has_both_ends_and_both_sides_of_a_jump(written, loads, supports, kind, wanted):
    assert numbers(written(beam(loads, supports), kind)) == wanted


@given(st.dictionaries(st.integers(1, 7), st.tuples(st.integers(1, 9), st.integers(-9, 9)), min_size=1, max_size=4))
def test_every_kink_and_jump_of_a_cantilevers_moment_is_labelled_where_it_is(solve, loads):
    """The moment is that of the loads beyond the cut."""
    rows = [f"AB {P} kN down at {a} m" for a, (P, _) in loads.items()]
    rows += [f"AB {abs(C)} kN m {'anti' * (C > 0)}clockwise at {a} m" for a, (_, C) in loads.items() if C]
    comparison = solve(beam("\n".join(rows), "A fixed"))
    notes = [mark for mark in view_of(comparison, "moment")["marks"] if mark["kind"] == "Note"]
    labelled = {(round(middle(comparison.model)[0] + 8 * note["at"][0], 3), value_of(note["text"])) for note in notes}
    sides = [(x, x + side) for x in (0, *loads) for side in (-0.1, 0.1)]
    wanted = {(x, sum(C - P * (a - x) for a, (P, C) in loads.items() if a > cut)) for x, cut in sides}
    assert labelled == {(x, moment) for x, moment in wanted if moment}


@pytest.mark.parametrize("name", ["bridge", "counters", "rigid-bar", "sized-bracket", "stepped-bar", "tower-25"])
def test_every_label_is_a_result_of_its_own_member(name):
    comparison = example(name)
    case = to_dict(comparison)["cases"][0]
    views = {view["name"]: view for view in case_views(comparison.case())}
    for view, results in (("Forces", "forces"), ("Stress", "stresses")):
        if view not in views:
            continue
        factor = comparison.model.show.get("stress", ("", 1))[1] if view == "Stress" else 1
        for member, label in zip(comparison.model.member_ids, views[view]["labels"], strict=True):
            if label not in ("slack", "rigid"):
                assert value_of(label or "0") == near(case["fea"][results][member] * factor)


@pytest.mark.parametrize("name", ["gable-frame", "portal-frame", "span-loads", "three-hinged-frame"])
@pytest.mark.parametrize("kind", ["shear", "moment"])
@pytest.mark.parametrize("painter", [in_pdf, on_page])
def test_a_diagram_has_each_beams_extremes(name, kind, painter):
    shown = numbers(text for text in painter(example(name), kind) if text not in example(name).model.node_ids)
    for extremes in to_dict(example(name))["cases"][0]["extremes"][kind].values():
        for value in (extremes["min"], extremes["max"]):
            assert abs(value) < 1e-6 or near(value) in shown


def test_a_joints_free_body_has_the_forces_of_the_diagrams(solve):
    """At the knee of a cantilevered L, whose arm of 5 m carries 2 kN down and 1 kN along it."""
    frame = solve(table("0 0|0 4|5 4", "1 2|2 3", "1 fixed", "3 1 -2|2 0 0 -7", "units: m kN\ntype: beam"))
    symbols = result_data(frame)["cases"][0]["joints"][1]["symbols"]
    assert {"".join(symbol[3:]) for symbol in symbols} == {
        *("N1 = −2 kN", "V1 = 1 kN", "M1j = −17 kN·m"),
        *("N2 = 1 kN", "V2 = 2 kN", "M2i = 10 kN·m"),
        "M0 = 7 kN·m",
    }


def test_an_envelope_has_the_worst_of_each_sign(solve):
    comparison = solve(beam("AB 3 kN/m down, in case a\nAB 1 kN/m up, in case b"))
    assert numbers(in_pdf(comparison, "moment-envelope")) == [-8, 24]


def test_a_frame_taken_apart_has_the_forces_of_its_pins(solve):
    text = table("0 0|3 4|6 0", "1 2 to|2 3", "1 pin|3 pin", "2 0 -16", "units: m kN\ntype: beam")
    assert numbers(text for text in in_pdf(solve(text), "exploded") if "kN" in text) == [6] * 4 + [8] * 4


def test_a_column_buckles_at_eulers_load(solve):
    text = table("0 0|0 2", "1 2", "1 fixed", "2 0 -1", "type: beam\nE: 1600\nI: 1\nA: 1e6")
    assert f"buckled, under {100 * np.pi**2:.4g} × the loads" in in_pdf(solve(text), "buckling")


def test_an_influence_line_has_its_ordinates(read):
    text = table("0 0|2 0|8 0", "1 2|2 3", "1 pin|3 roller", "2 0 -1", "type: beam")
    ax = Figure().subplots()
    figures.plot_influence(ax, influence(read(text), ["1", "2", "3"], of=["2:0:M"]), "2:0:M")
    assert numbers(texts_of(ax.figure)) == [2 * 6 / 8]


def test_the_chart_has_both_methods_forces(solve):
    (ax,) = catalogue.figure_of("compare", solve(VEE.format(""))).axes
    assert [bar.get_height() for bar in ax.child_axes[0].patches] == near([-10] * 4)


def test_the_workings_figures_have_its_numbers(solve):
    """Released at node 2, the four-bar truss has a 3-4-5 triangle for its unit state."""
    pictures = [block for block in report_blocks(solve(text_of("four-bar"))) if isinstance(block, Picture)]
    drawn = [set(texts_of(picture.draw())) for picture in pictures]
    (unit_state,) = (texts for texts in drawn if "Axial force n" in texts)
    assert {"1 C", "1.667 T", "1.333 C", "X₁ = 1"} <= unit_state


def test_line_loads_are_drawn_to_one_scale(read):
    model = read(beam("AB 6 kN/m down from 0 m to 4 m\nAB 12 kN/m down from 4 m to 8 m"))
    picture = Described(model, np.eye(2), 40)
    add_member_loads(picture, model.cases[0])
    first, second = (abs(np.diff(each.by[0, :, 1]).item()) for each in picture.marks if getattr(each, "head", 0))
    assert second == pytest.approx(2 * first)
