"""It is said to hold only where every check that bears on it was made, and passed."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import table
from trusscompare import compare, to_dict
from trusscompare.page.data import result_data
from trusscompare.report.content.results.holds import verdict_blocks
from trusscompare.report.content.results.load_factors import load_factor_blocks
from trusscompare.report.render.text import text_report

STEEL = "units: m kN\nE: 200 GPa\nfy: 250 MPa\n"


def capacity(comparison):
    return to_dict(comparison)["cases"][0]["capacity"]


def verdict(comparison):
    (paragraph,) = verdict_blocks(comparison)
    return paragraph.text


def said(comparison):
    return " ".join("".join(text_report(comparison)).split())


def bracket(head, load):
    return table("0 0|4 0|0 3", "1 2|2 3", "1 pin|3 pin", head=f"{STEEL}type: bar\n{head}", more=load)


def test_a_bar_with_a_load_across_it_bends(solve):
    comparison = solve(bracket("section: 50 x 50 mm", "[member loads]\nmember wy\n1 -10"))
    assert capacity(comparison)["utilisation"]["1"] == approx((80 / 3 / 0.05**2 + 20 * 6 / 0.05**3) / 250e3)
    assert verdict(comparison).startswith("It does not hold: member 1")
    assert "A load across a bar bends it as a simple span: member 1." in str(comparison.steps()).replace("\n", " ")


@pytest.mark.parametrize(("at", "moment"), [(0, 2), (1, 1.5), (4, 2)])
def test_a_couple_on_a_bar(solve, at, moment):
    text = table("0 0|4 0", "1 2", "1 pin|2 y", head=f"{STEEL}type: bar\nA: 1\nS: 1e-5")
    found = capacity(solve(f"{text}[member loads]\nmember at M\n1 {at} 2"))
    assert found["utilisation"]["1"] == approx(moment / 1e-5 / 250e3)


@pytest.mark.parametrize(
    ("load", "missing"),
    [("wy\n1 -0.1", "stress in member 1"), ("gravity\nall 1", "bending under own weight in members 1 and 2")],
)
def test_a_bar_whose_bending_is_not_known_is_named(solve, load, missing):
    comparison = solve(bracket("A: 0.01\nI: 1e-5\nweight: 77", f"[member loads]\nmember {load}"))
    assert verdict(comparison).startswith(f"It is not shown to hold, since these are not checked: {missing}.")
    assert capacity(comparison)["holds"] is None


@pytest.mark.parametrize(("pull", "holds"), [(0, False), (30, True)])
def test_a_long_rod_under_its_own_weight_holds_only_if_it_is_pulled(solve, pull, holds):
    """With no pull, σ = γL²/d."""
    text = table("0 0|10 0", "1 2", "1 pin|2 y", f"2 {pull} 0", f"{STEEL}type: bar\nd: 20 mm\nweight: 77")
    found = capacity(solve(text + "[member loads]\nmember gravity\nall 1"))
    assert found["holds"] is holds
    assert found["utilisation"]["1"] == approx(pull / (pi * 1e-4) / 250e3)
    if not pull:
        assert found["checks"]["bending under own weight"]["1"] == approx(77 * 100 / 0.02 / 250e3)


def test_a_cable_with_a_load_across_it_is_not_passed(solve):
    text = STEEL + "d: 40 mm\nJoints:\nA 0 0\nB 4 0\nC 0 3\nMembers:\nAB bar\nBC cable\nSupports:\nA, C pin\n"
    assert "not checked: stress in member BC" in verdict(solve(text + "Loads:\nBC 1 kN/m down"))


def test_a_space_truss_bends_in_the_upright_plane_only(solve):
    text = table("0 0 0|4 0 0", "1 2", "1 pin|2 yz", head=f"{STEEL}section: 50 x 100 mm")
    assert capacity(solve(text + "[member loads]\nmember wz\n1 -1"))["utilisation"]["1"] == approx(24e3 / 250e3)
    assert capacity(solve(text + "[member loads]\nmember wy\n1 -1"))["holds"] is None


def test_with_no_area_the_bending_stress_alone_is_a_least_share(solve):
    comparison = solve(table("0 0|0 3|2 3", "1 2|2 3", "1 fixed", "3 1 -4", "type: beam\nS: 1\nallowable: 9"))
    assert capacity(comparison)["load_factor"] == approx(9 / 11)
    assert "It does not hold: member 1 governs, at 122% or more of its allowable stress." in said(comparison)
    assert "Some checks are not made, so it may fail under less." in said(comparison)


@pytest.mark.parametrize("nodes", ["0 0|2 0|4 0", "0|2|4", "0 0 0|2 0 0|4 0 0"])
def test_a_strut_of_two_bars_is_not_braced_between_them(solve, nodes):
    end = {3: "|3 y", 1: "", 5: "|3 yz"}[nodes.index("|")]
    comparison = solve(table(nodes, "1 2|2 3", f"1 pin{end}", "3 -1", STEEL + "d: 60 mm"))
    assert "not checked: overall buckling" in verdict(comparison)
    assert "Nothing in the file holds node 2 sideways" in said(comparison)


def test_a_lone_strut_holds_as_its_length_factor_says(solve):
    assert capacity(solve(table("0|2", "1 2", "1 pin", "2 -1", STEEL + "d: 60 mm\nlength_factor: 2")))["holds"]


def test_a_cable_with_no_tension_is_no_brace(solve):
    text = STEEL + "d: 60 mm\nJoints:\nA 0 0\nB 0 3\nC 4 3\nMembers:\nAB bar\nBC cable\nSupports:\nA, C pin\n"
    assert capacity(solve(text + "Loads:\nB 10 kN down"))["not_checked"] == {"overall buckling": ["AB"]}
    assert capacity(solve(text + "Loads:\nB 10 kN down\nB 1 kN left"))["holds"]


def test_a_thin_column_may_buckle_sideways(solve):
    text = table("0 0|0 4", "1 2", "1 pin|2 x", "2 0 -{}", STEEL + "type: beam\nsection: 30 x 200 mm")
    sideways = pi**2 * 200e6 * (0.2 * 0.03**3 / 12) / 16
    assert capacity(solve(text.format(1.1 * sideways)))["not_checked"] == {"sideways buckling": ["1"]}
    comparison = solve(text.format(0.5 * sideways))
    assert "Assumed: bracing out of the plane" in verdict(comparison)
    assert capacity(comparison)["sooner"] == {
        "factor": approx(2, rel=1e-3),
        "member": "1",
        "check": "sideways buckling",
    }


@pytest.mark.parametrize(
    ("section", "stress"),
    [
        ("rect 0.1 x 0.3", 1.5 / 0.03),
        ("circle 0.2", 4 / 3 / (pi * 0.01)),
        ("tube 0.2 x 1e-5", 2 / (pi * 0.2 * 1e-5)),
        ("box 0.2 x 0.2 x 1e-5", 9 / 16 / (0.2 * 1e-5)),
        ("I 0.2 x 0.3 x 1e-5 x 1e-5", (0.2 * 0.15 + 0.3**2 / 8) / (0.2 * 0.3**2 / 2 + 0.3**3 / 12) / 1e-5),
    ],
)
def test_a_stub_fails_in_shear(solve, section, stress):
    load = 1.2 * 250e3 / sqrt(3) / stress
    comparison = solve(table("0 0|0.01 0", "1 2", "1 fixed", f"2 0 {load!r}", f"{STEEL}type: beam\nsection: {section}"))
    assert capacity(comparison)["checks"]["shear"]["1"] == approx(1.2, rel=1e-3)
    assert verdict(comparison) == "It does not hold: member 1 governs, at 120% of its resistance, with its shear."


def test_forces_that_rest_on_a_guess_at_stiffness_are_not_passed(solve):
    text = "type: beam\nallowable: 9\n[nodes]\nid x\n1 0\n2 4\n3 8\n[supports]\nnode type\n1 pin\n2 y\n3 y\n"
    text += "[member loads]\nmember wy\n1 -1\n[members]\nfrom to S\n1 2 1\n2 3 {}"
    assert capacity(solve(text.format(1)))["holds"]
    assert list(capacity(solve(text.format(5)))["not_checked"]) == ["the forces"]


def test_self_weight_stays_while_the_load_grows(solve):
    text = table("0 0|0 -10", "1 2", "1 pin", "2 0 -3", "E: 1e6\nA: 2\nallowable: 5\nweight: 0.2")
    comparison = solve(text + "[member loads]\nmember gravity\nall 1")
    assert capacity(comparison)["live_load_factor"] == approx((10 - 4) / 3)
    assert capacity(comparison)["load_factor"] == approx(10 / (3 + 4))
    assert "under 2 times the applied loads, when member 1 reaches its allowable stress." in said(comparison)
    assert "The load is then 6. Self-weight is not scaled." in said(comparison)


@given(st.integers(-9, 9).filter(bool), st.integers(1, 9), st.integers(-20, 20))
def test_the_live_load_factor_brings_a_beam_to_its_limit(solve, P, at, sinks):
    def loaded(factor):
        head = "units: m kN\ntype: beam\nE: 1e7\nsection: 0.1 x 0.3\nallowable: 9000\nweight: 60"
        more = f"[settlements]\nnode uy\n2 {sinks}e-3\n[member loads]\nmember gravity at Fy\nall 1\n"
        more += f"1 - {at / 2} {factor * P!r}"
        return solve(table("0 0|5 0", "1 2", "1 fixed|2 y", head=head, more=more), working=False).case().capacity

    factor = loaded(1).live_load_factor
    assert loaded(factor).utilisation[0] == approx(1, abs=1e-10)
    assert loaded(0.99 * factor).utilisation[0] < 1


def test_round_off_gives_no_load_factor(solve):
    """Heat and the load act on the first span, and the clamp between the spans takes it all."""
    text = "units: m kN\ntype: beam\nE: 2e8\nalpha: 1e-5\n[nodes]\nid x y\n1 0 0\n2 2.3 0.7\n3 7 0.1\n[members]\n"
    text += "from to A I h fy\n1 2 0.01 1e-4 0.3 -\n2 3 0.01 1e-4 0.3 2e5\n[supports]\nnode type\n3 fixed\n"
    text += "[member loads]\nmember dT_top\nall 20\n[loads]\nnode Fy\n3 -1"
    assert capacity(solve(text))["load_factor"] is None


def test_a_share_just_over_the_limit_never_reads_as_100(solve):
    comparison = solve(table("0|1", "1 2", "1 pin", "2 1.0002", "E: 1e6\nA: 1\nfy: 1"))
    assert "at 100.02% of its yield resistance" in verdict(comparison)


def test_the_page_leads_with_a_failure_and_shows_nothing_in_green(solve):
    data = result_data(solve(table("0|1|2", "1 2|2 3", "1 pin", "2 1|3 0.23", "E: 1e6\nA: 1\nfy: 1")))
    assert data["lead"][0]["tone"] == "bad"
    assert "good" not in [paragraph["tone"] for paragraph in data["lead"]]
    (view,) = (view for view in data["cases"][0]["views"] if view["name"] == "Utilisation")
    assert (view["labels"], view["urgent"]) == (["123%", "23%"], [0])


def test_welded_joints_have_their_own_verdict(solve):
    """Each bar is at 99% with pins, and welding bends it too."""
    pull = 0.99 * 250e3 * pi * 0.1**2 * 2 * 0.8
    text = table("0 0|3 -4|6 0", "1 2|2 3", "1 pin|3 pin", f"2 0 {-pull!r}", STEEL + "d: 200 mm")
    comparison = solve(text, rigid_joints=True)
    assert "The bars hold" in verdict(comparison)
    assert "Welded: It does not hold" in said(comparison)


def test_bending_and_shear_act_together_where_the_web_meets_the_flange(solve):
    inertia = (0.2 * 0.3**3 - 0.194 * 0.27**3) / 12
    normal = 200 * 0.95 * 0.135 / inertia
    shear = 200 * 0.2 * 0.015 * 0.1425 / (inertia * 0.006)
    head = f"{STEEL}type: beam\nsection: I 200 x 300 x 15 x 6 mm"
    found = capacity(solve(table("0 0|0.95 0", "1 2", "1 fixed", "2 0 -200", head)))
    assert found["checks"]["shear"]["1"] == approx(sqrt(normal**2 + 3 * shear**2) / 250e3)


@pytest.mark.parametrize(("supports", "length"), [("1 pin|3 x", 4), ("1 fixed", 8), ("1 pin|2 x|3 x", 2)])
def test_a_joint_that_only_parts_a_column_does_not_brace_it(solve, supports, length):
    text = table("0 0|0 2|0 4", "1 2|2 3", supports, "3 0 -1", STEEL + "type: beam\nsection: 30 x 200 mm")
    sideways = pi**2 * 200e6 * (0.2 * 0.03**3 / 12) / length**2
    assert capacity(solve(text))["checks"]["sideways buckling"] == approx({"1": 1 / sideways, "2": 1 / sideways})


def test_an_inertia_that_no_section_of_that_area_has_is_not_trusted(solve):
    found = capacity(solve(table("0 0|0 3", "1 2", "1 pin|2 x", "2 0 -1", STEEL + "A: 100 mm2\nI: 2e6 mm4")))
    assert found["not_checked"] == {"buckling": ["1"]}


def test_a_weight_that_acts_in_no_case_is_named(solve):
    comparison = solve(table("0 0|4 0", "1 2", "1 pin|2 y", "2 1 0", STEEL + "d: 20 mm\nweight: 77"))
    assert "that any self-weight that is in no load case does not matter" in verdict(comparison)


@pytest.mark.parametrize(("factor", "is_said"), [(0.5, True), (1, False), (2, False)])
def test_a_length_factor_below_one_is_named_as_an_assumption(solve, factor, is_said):
    comparison = solve(bracket(f"section: 50 x 50 mm\nlength_factor: {factor}", "2 0 -1"))
    assert ("that the ends of member 1 are held against turning" in verdict(comparison)) is is_said


def test_a_bar_that_heat_would_bow_is_not_passed(read):
    model = read(bracket("section: 50 x 50 mm", "2 0 -1"))
    case = replace(model.cases[0], dT_unapplied=np.array([50.0, 0]))
    comparison = compare(replace(model, cases=(case,)))
    assert capacity(comparison)["not_checked"] == {"stress": ["1"]}
    assert "Heat on one face bows a bar" in said(comparison)


@pytest.mark.parametrize("bending", [0.3, 0.995])
def test_the_load_factors_open_with_what_fails_first(solve, bending):
    """A stub of 1 by 1, with its shear at 100.2% and its bending at less."""
    load = 1.002 / sqrt(3) / 1.5
    length = bending / 6 / load
    head = "type: beam\nsection: rect 1 x 1\nfy: 1"
    comparison = solve(table(f"0 0|{length!r} 0", "1 2", "1 fixed", f"2 0 {load!r}", head))
    first, second = (paragraph.text for paragraph in load_factor_blocks(comparison))
    assert first.startswith("The first limit is reached under 0.99")
    assert "in member 1, with its shear. The load is then 0.3849." in first
    assert second.startswith(f"Stress and buckling by linear theory alone would allow {1 / bending:.4g} times")
    assert capacity(comparison)["live_load_factor"] == approx(1 / bending)


def test_the_page_leads_with_a_doubt_too(solve):
    lead = result_data(solve(bracket("A: 0.01", "2 0 -1")))["lead"]
    assert lead[0]["text"].startswith("It is not shown to hold")
    assert "good" not in [paragraph["tone"] for paragraph in lead]


def test_a_strut_that_is_warmer_on_one_face_is_not_passed(solve):
    text = f"{STEEL}alpha: 12e-6\nsection: square 50 mm\nJoints:\nA 0 0\nB 3 0\nMembers:\nAB bar\n"
    text += "Supports:\nA pin\nB roller\nLoads:\nB 104 kN left\nAB 25 C on top, -25 C on bottom"
    assert capacity(solve(text))["not_checked"] == {"stress": ["AB"]}


@pytest.mark.parametrize("kind", ["bar", "beam"])
@pytest.mark.parametrize("sideways", [0.001, 0.01, 0.04])
def test_a_post_on_a_spring_is_not_passed_beyond_its_collapse(solve, kind, sideways):
    """With H = εkL it collapses under P = (1 - ε^⅔)^(3/2) kL, which is well below the critical load kL."""
    collapse = (1 - sideways ** (2 / 3)) ** 1.5

    def holds(share):
        text = f"{STEEL}type: {kind}\nsection: square 200 mm\nJoints:\nA 0 0\nB 0 3\nMembers:\nAB\nSupports:\nA pin\n"
        text += f"B spring 20 kN/m in x\nLoads:\nB {60 * sideways} {-60 * collapse * share}"
        return capacity(solve(text))["holds"]

    assert holds(1.002) is None and holds(0.93) is True


def test_a_swaying_column_that_yields_fails_although_its_shape_is_in_doubt(solve):
    """At 97% of its Euler load, M = H tan(kL)/k at its foot is about twice what it can take."""
    thrust = 0.97 * pi**2 * 200e6 * 0.05**4 / 12 / 6**2
    text = f"{STEEL}type: beam\nsection: square 50 mm\nJoints:\nA 0 0\nB 0 3\nMembers:\nAB\nSupports:\nA fixed\n"
    assert capacity(solve(f"{text}Loads:\nB 0.12 {-thrust}"))["holds"] is False


@pytest.mark.parametrize(("wall", "is_named"), [(0.5, True), (50, False)])
def test_the_verdict_names_a_member_with_thin_walls(solve, wall, is_named):
    text = f"{STEEL}section: tube 1000 x {wall} mm\nweight: 77\nJoints:\nA 0 0\nB 0 2\nMembers:\nAB\n"
    report = " ".join(
        "".join(text_report(solve(f"{text}Supports:\nA pin\nB x\nLoads:\nB 9 down\nAB self-weight"))).split()
    )
    assert ("the thin walls of member AB do not buckle" in report) == is_named
    assert "Self-weight acts in no case" not in report
