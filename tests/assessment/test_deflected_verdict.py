"""What happens only as the structure deflects bears on the verdict like anything else."""

import pytest

from tests.assessment.test_verdict import capacity, said, verdict

STEEL = "units: m kN\nE: 200 GPa\nfy: 250 MPa\n"
POST_EI = 200e6 * 0.1**4 / 12


def two_posts(link, at_c, scale=1):
    """The post AD carries the weight, and so sways further than BC once that acts on its sway."""
    return (
        f"{STEEL}Joints:\nA 0 0\nB 6 0\nC 6 3\nD 0 3\nMembers:\nAD, BC beam, square 100 mm\nCD {link}\n"
        f"Supports:\nA, B fixed\nLoads:\nC {scale * at_c} kN right\nD {scale * 7.5} kN right\nD {scale * 250} kN down\n"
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
    assert found["not_checked"] == {"stress": ["BC"]}
