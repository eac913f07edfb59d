"""Bending stress, the largest load, required sizes and buckling, against closed forms."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import close, example, table, text_of
from trusscompare import to_dict
from trusscompare.report.render.csv_tables import csv_files
from trusscompare.report.render.text import text_report

JOIST = "units: m kN\ntype: beam\nE: 1e7\nalpha: 1e-5\nsection: 0.1 x 0.3\nallowable: 9000"
A, S = 0.03, 0.0015


def said(comparison):
    return " ".join("".join(text_report(comparison)).split())


def test_the_largest_uniform_load_on_an_overhanging_beam():
    """R = w(L² − a²)/2L, and the greatest moment is R²/2w, at R/w."""
    reaction = (4**2 - 1.5**2) / (2 * 4)
    stress = reaction**2 / 2 / (0.1 * 0.25**2 / 6)
    (case,) = to_dict(example("timber-beam"))["cases"]
    wanted = {"min": -stress, "min_at": reaction, "max": stress, "max_at": reaction}
    assert case["extremes"]["stress"]["AB"] == pytest.approx(wanted)
    assert case["capacity"]["load_factor"] == pytest.approx(9000 / stress)
    assert case["required_modulus"] == pytest.approx({"AB": reaction**2 / 2 / 9000, "BC": 1.5**2 / 2 / 9000})
    assert "The load is then 6.347 kN/m" in said(example("timber-beam"))
    assert {"beam-capacity", "required-modulus"} <= set(csv_files(example("timber-beam")))


def test_a_post_with_a_load_off_centre(solve):
    """σ = −P/A ± Pe/S. It buckles about its weaker axis, as a cantilever."""
    text = table("0 0|0 3", "1 2", "1 fixed", "2 0 -60 3", JOIST)
    (case,) = to_dict(braced := solve(text))["cases"]
    close([case["extremes"]["stress"]["1"][end] for end in ("min", "max")], [-60 / A - 3 / S, -60 / A + 3 / S])
    close(case["capacity"]["load_factor"], 9000 / (60 / A + 3 / S))
    assert case["capacity"]["buckling_not_checked"] == []
    assert "Assumed: bracing out of the plane" in said(braced)
    capacity = solve(f"length_factor: 2\n{text}").case().capacity
    close(capacity.load_factor, pi**2 * 1e7 * (0.3 * 0.1**3 / 12) / (2 * 3) ** 2 / 60)
    assert capacity.limit.mode == capacity.governing.kind == "buckling"


def test_an_axial_force_with_no_area_gives_no_stress(solve):
    head = "type: beam\nS: 2\nallowable: 9"
    comparison = solve(table("0 0|0 3|2 3", "1 2|2 3", "1 fixed", "3 0 -4", head))
    (case,) = to_dict(comparison)["cases"]
    assert list(case["extremes"]["stress"]) == ["2"] and case["capacity"]["beams_not_checked"] == ["1"]
    close(case["capacity"]["load_factor"], 9 / (4 * 2 / 2))
    assert "no stress for member 1, with an axial force and no A" in said(comparison)


@given(st.integers(-8, 8), st.integers(-9, 9), st.integers(-20, 20), st.integers(-30, 30), st.integers(1, 9))
def test_the_load_factor_brings_a_beam_to_its_limit_while_settlement_stays(solve, w, P, sinks, heat, at):
    def loaded(factor):
        loads = f"1 {factor * w!r} - - - {heat}\n1 - {at / 2} {factor * P!r} {factor * 7!r}"
        more = f"[settlements]\nnode uy\n2 {sinks}e-3\n[member loads]\nmember wy at Fy Fx dT\n{loads}"
        return solve(table("0 0|5 0", "1 2", "1 fixed|2 pin", head=JOIST, more=more), working=False).case().capacity

    factor = loaded(1).load_factor
    assert loaded(factor).utilisation[0] == pytest.approx(1, abs=1e-10)
    assert loaded(0.99 * factor).utilisation[0] < 1


def test_a_bracket():
    """A 3-4-5 triangle: 5P/3 in the tie and 4P/3 in the strut."""
    (case,) = to_dict(example("sized-bracket"))["cases"]
    assert case["required_area"] == pytest.approx({"AC": 40000 / 140, "BC": 32000 / 140})
    euler = pi**2 * 200e3 * (60 * 30**3 / 12) / (0.8 * 2000) ** 2
    assert case["capacity"]["utilisation"] == pytest.approx({"AC": 40000 / (140 * pi * 100), "BC": 32000 / euler})
    assert "ratios" not in said(example("sized-bracket"))


def test_allowable_takes_the_place_of_fy(solve):
    both = solve("fy: 250 MPa\n" + text_of("sized-bracket").partition("\n")[2])
    close(both.case().capacity.utilisation, example("sized-bracket").case().capacity.utilisation)


def test_the_areas_of_an_indeterminate_truss_come_with_a_caution(solve):
    """Three equal bars at a joint: the middle one takes P/(1 + 2cos³α)."""
    comparison = solve(table("-3 4|0 4|3 4|0 0", "1 4|2 4|3 4", "1 pin|2 pin|3 pin", "4 0 -10", "allowable: 2"))
    close(comparison.case().required.area, 10 / (1 + 2 * 0.8**3) / 2 * np.array([0.64, 1, 0.64]))
    assert any("only for the present ratios of area" in note for note in to_dict(comparison)["notes"])


def test_each_member_is_sized_for_its_worst_case(solve):
    cases = "[loads]\ncase node Fx Fy\ndown 3 0 -6\nside 3 -16 0"
    words = said(solve(table("0 3|0 0|4 0", "1 3|2 3", "1 pin|2 pin", head="allowable: 2", more=cases)))
    assert "1 down 10 5 " in words and "2 side -16 8 " in words


def test_exact_deflection_of_a_section(solve):
    """PL³/3EI, with I = 0.1 × 0.3³/12."""
    exact = solve(table("0 0|2 0", "1 2", "1 fixed", "2 0 -1", JOIST), exact=True).case().exact
    assert exact["displacements"]["2"]["y"] == "-4/3375"


def test_symbols_give_no_stress_and_say_so(solve):
    comparison = solve(text_of("timber-beam").replace("1 kN/m down", "w down"))
    assert "stress" not in to_dict(comparison)["cases"][0]["extremes"] and "need numbers" in said(comparison)
