"""Lines of the worked solution against a solution by hand. A working can add up and still be the wrong one."""

import re

import pytest

from tests.helpers import path_of, table
from trusscompare import InputError

BEAMS = "type: beam\nEI: 1e6\nEA: 1e9"
TRIANGLE = table("0 0|3 4|6 0", "1 2|2 3|1 3", "1 pin|3 y", "2 0 -16", "E: 1000\nA: 1")
# The load grows from 0 at x = 2 to 6 at x = 8, so its resultant is 18 at x = 6. A couple of 20 acts at x = 10.
RAMP = table(
    "0 0|10 0", "1 2", "1 pin|2 roller", "2 0 0 20", BEAMS, "[member loads]\nmember w w2 start end\n1 0 -6 2 8"
)


@pytest.fixture
def steps(cli, write):
    def steps(text, *options):
        return cli("run", write(text), "--no-report", "--steps", *options).words.replace("−", "-")

    return steps


def test_a_simple_truss_is_solved_joint_by_joint(steps):
    """Each rafter lifts 8 on a slope of 4 in 5, and thrusts 6 into the tie."""
    said = steps(TRIANGLE)
    assert re.search(r"Joint 1 .*⇒ N_1 = -10 \(C\), N_3 = 6 \(T\) Joint 2 .*⇒ N_2 = -10 \(C\)", said)


def test_virtual_work_gives_the_deflection(steps):
    """Under a unit load up, n = -N/16, so ΣNnL/EA = -(2 × 100 × 5 + 36 × 6)/16,000."""
    said = steps(TRIANGLE)
    assert "1 -10 0.625 5 1000 -0.03125" in said
    assert "3 6 -0.375 6 1000 -0.0135" in said
    assert "u_2y = Σ nNL/EA = -0.076" in said


def test_the_quadratic_term_is_half_the_work_of_the_load(steps):
    said = steps(TRIANGLE)
    assert f"1/2 Q^TKQ = {16 * 0.076 / 2:g}" in said
    assert f"Q^TF = {16 * 0.076:g}" in said


def test_a_couple_is_in_the_sum_of_moments_alone(steps):
    said = steps(RAMP)
    assert "R_1y + R_2y - 18 = 0" in said
    assert "10 R_2y + 20 - 18 × 6 = 0" in said


def test_a_trapezium_is_two_triangles(steps):
    """From 2 at x = 1 to 5 at x = 7: 2 × 6/2 acts at 1 + 2, and 5 × 6/2 at 7 - 2."""
    loads = "[member loads]\nmember w w2 start end\n1 -2 -5 1 7"
    said = steps(table("0 0|10 0", "1 2", "1 pin|2 roller", "", BEAMS, loads))
    assert "10 R_2y - 6 × 3 - 15 × 5 = 0" in said


def test_shear_and_moment_under_a_load_and_past_it(steps):
    """The left reaction is (18 × 4 + 20)/10, and the load at x is x - 2."""
    said = steps(RAMP)
    assert "2 < x < 8: V = 9.2 - 0.5 (x - 2)² =" in said
    assert "8 < x < 10: V = 9.2 - 18 = -8.8" in said
    assert "M(8) = 37.6, M(10) = 20" in said


def test_the_force_method_shows_a_simple_spans_end_rotations(steps):
    """wL³/24EI = 2 × 216/24,000."""
    text = table(
        "0 0|6 0", "1 2", "1 fixed|2 roller", "", "type: beam\nEI: 1000\nEA: 1e6", "[member loads]\nmember w\n1 -2"
    )
    said = steps(text, "--redundant", "1:Mi")
    assert "φ(0) = wL³/24EI = 2 × 6³ / (24 × 1000) = 0.018" in said


def test_virtual_work_finds_a_rotation_where_no_joint_shifts(solve):
    """At the near end of a simple span, the slope is Pab(L + b) / 6EIL."""
    text = "type: beam\nEI: 1000\nNodes:\nA 0 0\nB 7 0\nMembers:\nAB\nSupports:\nA pin, B roller\n"
    virtual = solve(text + "Loads:\nAB 3 down at 2 from A\n").working.leads["1"].virtual[0]
    assert virtual.load == (0, (0, 0, 1))
    assert abs(virtual.work.total + 3 * 2 * 5 * 12 / (6 * 1000 * 7)) < 1e-15


def test_virtual_work_on_an_indeterminate_truss(cli):
    """The book's v3 is −22.25e-3 in."""
    said = cli("run", path_of("four-bar"), "--no-report", "--steps", "--displacement", "3:y").words
    assert "A unit load in +y there causes the forces n in the released structure" in said
    assert re.search(r"u_3y = Σ nNL/EA = -0\.02224[56]", said)


def test_virtual_work_on_a_propped_beam(solve):
    """The prop turns by wL³/48EI."""
    text = table("0|6", "1 2", "1 fixed|2 y", head="type: beam\nEI: 100", more="[member loads]\nmember wy\n1 -2")
    work = solve(text, displacement=("2", "rz")).working.leads["1"].virtual[0].work
    assert work.bending.sum() == pytest.approx(2 * 6**3 / 4800)


def test_a_displacement_with_no_stiffness_is_refused(solve):
    with pytest.raises(InputError, match="needs the members' stiffness"):
        solve(table("0|6", "1 2", "1 pin", "2 1", head=""), displacement=("2", "x"))


def test_the_fixed_end_forces_have_the_heat(solve):
    """Between walls the beam is squeezed by EAαΔT, which is 480."""
    head = "type: beam\nE: 2e8\nalpha: 12e-6\nsection: 0.1 x 0.2"
    text = table("0 0|4 0", "1 2", "1 fixed|2 fixed", head=head, more="[member loads]\nmember wy dT\n1 -3 10")
    assert solve(text).working.stiffness.cases["1"].fixed_end[0] == pytest.approx([480, 6, 4, -480, 6, -4])
