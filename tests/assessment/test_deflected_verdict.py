"""What happens only as the structure deflects bears on the verdict like anything else."""

from math import pi, sqrt, tan

import pytest
from pytest import approx

from tests.assessment.test_verdict import capacity, said, verdict

STEEL = "units: m kN\nE: 200 GPa\nfy: 250 MPa\n"
POST_EI = 200e6 * 0.1**4 / 12


def two_posts(link, at_c, scale=1, way="right"):
    """The post AD carries the weight, and so sways further than BC once that acts on its sway."""
    return (
        f"{STEEL}Joints:\nA 0 0\nB 6 0\nC 6 3\nD 0 3\nMembers:\nAD, BC beam, square 100 mm\nCD {link}\n"
        f"Supports:\nA, B fixed\nLoads:\nC {scale * at_c} kN {way}\nD {scale * 7.5} kN {way}\n"
        f"D {scale * 250} kN down\n"
    )


def beam_and_tie(tie, head=STEEL, beam="rect 100 x 100 mm", end="pin"):
    """As the beam sags, its end B draws away from C."""
    return (
        f"{head}Joints:\nA 0 0\nB 6 0\nC 6.5 0\nMembers:\nAB beam, {beam}\nBC {tie}\n"
        f"Supports:\nA pin\nC {end}\nB roller\nLoads:\nAB 6.5 kN/m down\n"
    )


@pytest.mark.parametrize("at_c", [7.5, 7.6])
def test_a_bar_that_only_deflection_compresses_needs_its_inertia(solve, at_c):
    comparison = solve(two_posts("bar, A = 113 mm2", at_c))
    assert capacity(comparison)["holds"] is None
    assert capacity(comparison)["buckling_not_checked"] == ["CD"]
    assert "not checked: buckling in member CD" in verdict(comparison)
    assert "It is compressed as the structure deflects" in said(comparison)


def test_with_its_inertia_that_bar_is_checked(solve):
    assert capacity(solve(two_posts("bar, d = 12 mm", 7.5)))["holds"] is False
    assert capacity(solve(two_posts("bar, d = 60 mm", 7.5)))["holds"] is True


def test_a_tie_that_only_deflection_pulls_needs_its_area(solve):
    found = capacity(solve(beam_and_tie("beam, I = 0.00636 cm4, h = 6 mm, hinge = both")))
    assert found["holds"] is None
    assert found["not_checked"]["stress"] == ["BC"]


@pytest.mark.parametrize(("link", "at_c"), [("counter", 7.6), ("cable", 7.6), ("counter", 10)])
def test_a_rope_that_goes_slack_leaves_the_post_alone(solve, link, at_c):
    """A cantilever under H and P has the moment H tan(kL)/k."""
    k = sqrt(250 / POST_EI)
    stress = 250 / 0.1**2 + 7.5 * tan(3 * k) / k / (0.1**3 / 6)
    comparison = solve(two_posts(f"{link}, d = 12 mm", at_c))
    found = capacity(comparison)
    assert "Taut by linear theory, but slack as the structure deflects: member CD." in said(comparison)
    assert found["holds"] is False
    assert found["checks"]["second-order stress"]["AD"] == approx(stress / 250e3, rel=5e-3)


@pytest.mark.parametrize("scale", [0.2, 1])
def test_a_rope_that_goes_slack_on_the_way_is_no_brace_against_buckling(solve, scale):
    found = capacity(solve(two_posts("counter, d = 12 mm", 10, scale)))
    assert found["critical_load_factor"] == approx(pi**2 * POST_EI / 6**2 / (250 * scale), rel=1e-3)


def test_a_rope_that_stays_taut_braces_as_a_bar_does(solve):
    def leaning_away(link):
        return capacity(solve(two_posts(f"{link}, d = 12 mm", 2, way="left")))

    rope = leaning_away("counter")
    assert rope["holds"] is True
    assert rope["critical_load_factor"] == approx(leaning_away("bar")["critical_load_factor"])


def test_a_slack_counter_is_taken_up_as_the_structure_deflects(solve):
    """Each post is a spring: 3EI/L³ unloaded, and Pk/(tan kL − kL) under P. The counter makes them sway alike."""
    k = sqrt(250 / POST_EI)
    loaded = 250 * k / (tan(3 * k) - 3 * k)
    unloaded = 3 * POST_EI / 3**3
    link = 200e6 * pi * 0.006**2 / 6
    pull = (7.5 / loaded - 8 / unloaded) / (1 / loaded + 1 / unloaded + 1 / link)
    comparison = solve(two_posts("counter, d = 12 mm", 8, way="left"))
    assert comparison.case().slack_counters == ["CD"]
    share = capacity(comparison)["checks"]["second-order stress"]["CD"]
    assert share == approx(pull / (pi * 0.006**2) / 250e3, rel=1e-2)


NO_E = "units: m kN\nfy: 250 MPa\n"
NO_A = "I = 833 cm4, h = 100 mm"


@pytest.mark.parametrize(("head", "beam"), [(NO_E, "rect 100 x 100 mm"), (STEEL, NO_A)])
@pytest.mark.parametrize("tie", ["bar, d = 6 mm", "beam, d = 6 mm, hinge = both"])
def test_a_tie_is_not_passed_where_the_sag_that_pulls_it_is_not_known(solve, head, beam, tie):
    """In steel, and with the beam's area, it is at more than twice its limit."""
    assert capacity(solve(beam_and_tie(tie)))["holds"] is False
    found = capacity(solve(beam_and_tie(tie, head, beam)))
    assert found["holds"] is None
    assert found["not_checked"]["second-order stress"] == ["AB", "BC"]


def test_a_tie_whose_far_end_slides_is_not_pulled(solve):
    assert capacity(solve(beam_and_tie("beam, d = 6 mm, hinge = both", NO_E, end="roller")))["holds"] is True


def test_with_no_stiffness_a_bar_with_no_force_may_be_a_strut(solve):
    text = f"{NO_E}d: 20 mm\nJoints:\nA 0 0\nB 0 -3\nC 4 -3\nMembers:\nAB, BC\nSupports:\nA, C pin\n"
    assert capacity(solve(text + "Loads:\nB 10 kN down"))["not_checked"] == {"second-order stress": ["BC"]}


@pytest.mark.parametrize(
    ("head", "end", "words"),
    [
        (NO_E, "roller", "that deflection adds no stress, which is not checked without the members' stiffness."),
        (NO_E, "pin", "that deflection adds no stress, which is not checked without the members' stiffness."),
        (STEEL, "pin", "that sagging between held ends adds no stress to member AB."),
        (STEEL, "roller", "in a beam with no section."),
    ],
)
def test_a_plain_beam_holds_and_says_what_was_not_worked_out(solve, head, end, words):
    text = f"{head}Joints:\nA 0 0\nB 6 0\nMembers:\nAB beam, {NO_A}\nSupports:\nA pin\nB {end}\nLoads:\nAB 2 kN/m down"
    sentence = verdict(solve(text))
    assert sentence.startswith("The members hold")
    assert sentence.endswith(words)
