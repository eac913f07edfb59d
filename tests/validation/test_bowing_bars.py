"""A bar with a load inside its span, against solutions of the beam-column equation."""

from math import cos, cosh, pi, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from tests.assessment.test_verdict import STEEL, capacity, said, verdict
from trusscompare.assessment.strength import whole

EI = 200e6 * 0.05**4 / 12
AREA = 0.05**2
MODULUS = 0.05**3 / 6
SQUARE = f"{STEEL}type: bar\nsection: square 50 mm\n"


def span(loads, head=SQUARE, far_end="roller"):
    return f"{head}Joints:\nA 0 0\nB 4 0\nMembers:\nAB\nSupports:\nA pin\nB {far_end}\nLoads:\n{loads}\n"


def deflected_share(comparison):
    return comparison.cases[0].capacity.deflected_stress[0]


def spring_for(load, rigidity=EI):
    """At the top of a post of 4 m that buckles under this load at its middle.

    Below the load v = C sin μx + Fx/P, and the half above is a cantilever under the spring's force F.
    """
    mu = sqrt(load / rigidity)
    return 1 / ((6 + 4 * mu / tan(2 * mu)) / load - 8 / (3 * rigidity))


def test_bowing_and_sway_interact(solve):
    post = f"Joints:\nA 0 0\nB 0 4\nMembers:\nAB\nSupports:\nA pin\nB spring {spring_for(60)} kN/m in x\n"
    found = capacity(solve(f"{SQUARE}{post}Loads:\nAB 62 kN down at midspan"))
    assert found["holds"] is False
    assert found["load_factor"] == approx(60 / 62, rel=2e-4)


@pytest.mark.parametrize(("soft", "stiff"), ["xy", "yx"])
def test_in_space_they_do_so_in_either_plane(solve, soft, stiff):
    text = (
        f"{SQUARE}[nodes]\nid x y z\nA 0 0 0\nB 0 0 4\n[members]\nid from to\nAB A B\n"
        f"[supports]\nnode type k\nA pin -\nB {soft} {spring_for(60)}\nB {stiff} 1000\n"
        "[member loads]\nmember at Fz\nAB 2 -62\n"
    )
    assert capacity(solve(text))["load_factor"] == approx(60 / 62, rel=2e-4)


@pytest.mark.parametrize("at", [2, 0.5])
def test_thrust_changes_the_moment_of_a_couple_by_its_shape(solve, at):
    """Beyond the couple, M = M₀ cos ka sin k(L − x)/sin kL. One at the middle is not magnified at all."""
    thrust = 0.7 * pi**2 * EI / 16
    k = sqrt(thrust / EI)
    moment = 2 * cos(k * at) * sin(min(k * (4 - at), pi / 2)) / sin(4 * k)
    text = (
        f"{SQUARE}[nodes]\nid x y\nA 0 0\nB 4 0\n[members]\nid from to\nAB A B\n[supports]\nnode type\nA pin\nB y\n"
        f"[loads]\nnode Fx\nB {-thrust}\n[member loads]\nmember at M\nAB {at} 2\n"
    )
    comparison = solve(text)
    assert deflected_share(comparison) == approx((thrust / AREA + moment / MODULUS) / 250e3, rel=2e-3)
    assert capacity(comparison)["holds"] is True


def test_a_bent_bar_has_the_euler_load_of_its_varying_thrust(solve):
    """Timoshenko and Gere's qL³ = 18.57 EI."""
    comparison = solve(span("AB 24 kN/m left\nAB 0.01 kN/m down"))
    assert capacity(comparison)["load_factor"] == approx(18.57 * EI / 64 / 24, rel=1e-3)
    assert capacity(comparison)["holds"] is True
    assert "safe bound" not in said(comparison)


@pytest.mark.parametrize("d", [0.002, 0.006, 0.02])
def test_a_rod_that_sags_between_walls_under_its_own_weight(solve, d):
    """From the middle, v' = (w/N)(x − sinh kx/(k cosh(kL/2))), and NL/EA = ½∫v'² dx."""
    area = pi * d**2 / 4
    rigidity = 200e6 * pi * d**4 / 64
    w = 77 * area
    x = np.linspace(0.0005, 1.9995, 2000)
    low = 0.0
    high = 250e3 * area
    for _ in range(40):
        pull = (low + high) / 2
        k = sqrt(pull / rigidity)
        slope = w / pull * (x - np.sinh(k * x) / (k * cosh(2 * k)))
        if pull / (200e6 * area) > np.mean(slope**2) / 2:
            high = pull
        else:
            low = pull
    stress = pull / area + w / k**2 * (1 - 1 / cosh(2 * k)) / (pi * d**3 / 32)
    comparison = solve(span("self-weight", f"{STEEL}type: bar\nd: {d}\nweight: 77\n", "pin"))
    assert deflected_share(comparison) == approx(stress / 250e3, rel=5e-3)


def test_past_the_limit_of_size_it_is_not_shown_to_hold(solve, monkeypatch):
    text = span("B 50 kN right\nself-weight", f"{SQUARE}weight: 77\n")
    assert capacity(solve(text))["holds"] is True
    monkeypatch.setattr(whole, "MOST_VALUES", 0)
    assert verdict(solve(text)).startswith("It is not shown to hold")
