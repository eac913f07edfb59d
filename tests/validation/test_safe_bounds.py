"""A structure that holds is not said to fail: the share is right, or it is called a bound."""

from math import cosh, pi, sqrt

import pytest
from pytest import approx

from tests.assessment.test_verdict import STEEL, capacity, said, verdict

ROD_EI = 200e6 * pi * 0.02**4 / 64


def post(supports, load, head=""):
    return f"{STEEL}d: 20 mm\n{head}\nJoints:\nA 0 0\nB 0 4\nMembers:\nAB bar\nSupports:\n{supports}\nLoads:\n{load}\n"


def test_a_bar_that_is_pushed_below_its_middle_and_pulled_above(solve):
    """Each half takes P/2. The pulled half stays straight, and the other buckles between pins."""
    found = capacity(solve(post("A, B pin", "AB 4 kN down at midspan")))
    assert found["holds"] is True
    assert found["load_factor"] == approx(pi**2 * ROD_EI / 2**2 / 2, rel=1e-3)


def test_a_pinned_bar_under_a_load_along_it(solve):
    """Timoshenko and Gere's qL³ = 18.57 EI."""
    found = capacity(solve(post("A pin\nB roller, holds x", "AB 1 kN/m down")))
    assert found["holds"] is False
    assert found["load_factor"] == approx(18.57 * ROD_EI / 4**3, rel=1e-3)


def test_with_a_length_factor_the_greatest_thrust_is_called_a_bound(solve):
    comparison = solve(post("A, B pin", "AB 4 kN down at midspan", "length_factor: 0.9"))
    assert capacity(comparison)["holds"] is None
    assert verdict(comparison).startswith("It is not shown to hold: member AB governs, at 167%")
    assert "only a safe bound" in verdict(comparison)


def tie(kind, load, head=STEEL):
    return (
        f"{head}type: {kind}\nsection: square 50 mm\nJoints:\nA 0 0\nB 3 0\nMembers:\nAB\nSupports:\nA pin\nB roller\n"
        f"Loads:\nB 200 kN right\nAB {load} kN/m down"
    )


def test_a_beam_that_its_tension_relieves_is_not_said_to_fail(solve):
    """M = (w/k²)(1 − sech(kL/2))."""
    k = sqrt(200 / (200e6 * 0.05**4 / 12))
    stress = 200 / 0.05**2 + 4 / k**2 * (1 - 1 / cosh(1.5 * k)) / (0.05**3 / 6)
    comparison = solve(tie("beam", 4))
    assert capacity(comparison)["holds"] is None
    assert capacity(comparison)["utilisation"]["AB"] == approx(296 / 250)
    assert verdict(comparison).endswith(f"the member is relieved to {stress / 2500:.3g}%.")
    assert "By a safe bound, it carries at least 0.8446 times the loads" in said(comparison)


@pytest.mark.parametrize("kind", ["beam", "bar"])
def test_one_that_fails_even_so_does_not_hold(solve, kind):
    assert capacity(solve(tie(kind, 10)))["holds"] is False


def test_with_no_stiffness_that_failure_is_linear_theorys(solve):
    assert verdict(solve(tie("beam", 4, "units: m kN\nfy: 250 MPa\n"))).startswith("It does not hold by linear theory")
