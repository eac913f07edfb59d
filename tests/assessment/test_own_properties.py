"""A member is judged by its own section and its own limit, and never by another's."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from trusscompare import to_dict

BRACKET = """units: m kN
E: 200 GPa
{head}
Joints:
A 0 0
B 2 0
C 0 1.5
Members:
AB {strut}
BC {tie}
Supports:
A, C pin
Loads:
B 150 kN down
"""
TIE_STRESS = 250 / (pi * 0.03**2) / 1000  # MPa


@pytest.mark.parametrize(
    ("head", "tie", "limit"),
    [
        ("allowable: 150 MPa", "fy = 70 MPa", 70),
        ("allowable: 150 MPa\nfy: 70 MPa", "", 70),
        ("allowable: 150 MPa", "fy = 250 MPa", 150),
        ("fy: 70 MPa", "allowable = 150 MPa", 70),
        ("", "allowable = 150 MPa, fy = 70 MPa", 70),
    ],
)
def test_the_lower_limit_counts(solve, head, tie, limit):
    (case,) = to_dict(solve(BRACKET.format(head=f"d: 60 mm\n{head}", strut="", tie=tie)))["cases"]
    assert case["capacity"]["utilisation"]["BC"] == approx(TIE_STRESS / limit)
    assert case["required_area"]["BC"] == approx(250 / (1000 * limit))


@pytest.mark.parametrize(
    ("head", "strut", "tie", "takes_it"),
    [
        ("", "bar, A = 314 mm2", "beam, A = 5000 mm2", False),
        ("", "bar, EA = 6e4", "beam, A = 5000 mm2", False),
        ("A: 5000 mm2", "A = 314 mm2", "", False),
        ("A: 5000 mm2", "A = 5000 mm2", "", True),
        ("A: 5000 mm2", "bar", "beam", True),
        ("", "A = 314 mm2", "A = 5000 mm2", True),
    ],
)
def test_a_bar_of_another_area_takes_no_default_inertia(read, head, strut, tie, takes_it):
    members = read(BRACKET.format(head=f"I: 80e6 mm4\n{head}", strut=strut, tie=tie)).members
    assert np.isfinite([members.I[0], members.EI[0]]).tolist() == [takes_it] * 2
    assert members.I[1] == approx(80e-6)
