import numpy as np
import pytest
from pytest import approx

from tests.helpers import close, example, table, text_of
from trusscompare import InputError
from trusscompare.assessment.diagrams import curves

BEAM = "E: 200\nI: 3\ntype: beam"
EI = 600
UNIFORM = "[member loads]\nmember w\nall -2\n"


def both(comparison):
    assert comparison.verdict == "agree"
    return comparison.case().statics, comparison.case().fea


def test_cantilever():
    for solution in both(example("cantilever")):
        close(solution.displacements[1], [0, -1000 * 2**3 / (3 * 8e5), -1000 * 2**2 / (2 * 8e5)])


@pytest.mark.parametrize("supports", ["1 pin|2 roller", "1 y|2 y"])
def test_simple_span_typed_with_x_alone(solve, supports):
    for solution in both(solve(table("0|6", "1 2", supports, head=BEAM, more=UNIFORM))):
        found = curves(solution)
        close(np.ravel(found["moment"].extremes()[2:]), [2 * 36 / 8, 0.5])
        close(np.ravel(found["deflection"].extremes()[:2]), [-5 * 2 * 6**4 / (384 * EI), 0.5])
        close(solution.displacements[:, 2], np.array([-1, 1]) * 2 * 6**3 / (24 * EI))


def test_fixed_end_beam(solve):
    comparison = solve(table("0|6", "1 2", "1 fixed|2 fixed", head=BEAM, more=UNIFORM))
    solution = comparison.case().fea
    assert comparison.verdict == "indeterminate"
    close(solution.end_forces[0], [0, 6, 6, 0, 6, -6])
    close(curves(solution)["deflection"].extremes()[0], [-2 * 6**4 / (384 * EI)])


@pytest.mark.parametrize(("member", "prop"), [("1 2", "y"), ("1 2 to", "fixed")])
def test_propped_cantilever_has_its_extremes_inside(solve, member, prop):
    found = curves(solve(table("0|8", member, f"1 fixed|2 {prop}", head=BEAM, more=UNIFORM)).case().fea)
    close(np.ravel(found["moment"].extremes()), [-2 * 64 / 8, 0, 9 * 2 * 64 / 128, 5 / 8])
    close(found["deflection"].extremes()[1], [(15 - 33**0.5) / 16])


def test_three_hinged_portal(solve):
    text = table(
        "0 0|0 4|3 4|6 4|6 0",
        "1 2|2 3 to|3 4|4 5",
        "1 pin|5 pin",
        head=BEAM + "\nA: 5",
        more="[member loads]\nmember wy\n2 -2\n3 -2",
    )
    for solution in both(solve(text)):
        close(solution.reactions[0, :2], [2 * 36 / (8 * 4), 6])


def test_rotational_spring_and_imposed_rotation(solve):
    text = table("0|2", "1 2", "1 pin|1 r - 50", "2 0 -3", BEAM, "[settlements]\nnode rz\n1 0.01")
    for solution in both(solve(text)):
        close(solution.displacements[1, 1], -3 * 8 / (3 * EI) - 3 * 4 / 50 + 0.02)


def test_a_sloping_fixed_end_beam_whose_nodes_do_not_move(solve):
    text = table("0 0|2.3 1.9", "1 2", "1 fixed|2 fixed", head=BEAM + "\nA: 1e6", more=UNIFORM)
    assert solve(text).exit_code == 0


def test_settling_fixed_end(solve):
    solution = (
        solve(table("0|5", "1 2", "1 fixed|2 fixed", head=BEAM, more="[settlements]\nnode uy\n2 -0.01")).case().fea
    )
    close(solution.end_forces[0, 1:3], [12 * EI * 0.01 / 125, 6 * EI * 0.01 / 25])


def test_heated_beam_between_walls(solve):
    text = table(
        "0|5",
        "1 2",
        "1 fixed|2 fixed",
        head=BEAM + "\nA: 2\nalpha: 1e-5",
        more="[member loads]\nmember dT misfit\n1 30 0.001",
    )
    close(solve(text).case().fea.forces, [-400 * (30e-5 + 0.001 / 5)])


def test_column_under_its_own_weight(solve):
    text = table(
        "0 0|0 4", "1 2", "1 fixed", head=BEAM + "\nA: 2\nweight: 3", more="[member loads]\nmember gravity\nall 1"
    )
    for solution in both(solve(text)):
        close(solution.end_forces[0, [0, 3]], [24, 0])
        close(curves(solution)["slide"].at(np.array([0.5, 1]))[0], np.array([0.75, 1]) * -6 * 16 / (2 * 400))


def test_beams_hinged_at_both_ends_are_a_truss(solve):
    comparison = solve("type: beam\nhinge: both\nI: 5\n" + text_of("assignment"))
    for solution in both(comparison):
        close(solution.forces, example("assignment").case().fea.forces)
        close(solution.displacements[:, :2], example("assignment").case().fea.displacements)


def test_half_beam_matches_the_whole():
    whole, half = (example(name).case().fea for name in ("symmetric-beam", "symmetric-beam-half"))
    close(half.displacements, whole.displacements[:2])
    close(half.end_forces, whole.end_forces[:1])
    close(whole.end_forces[0, 2], 40 * 6 / 8 + 10 * 36 / 12)


def test_half_truss_matches_the_whole():
    whole, half = (example(name).case().fea for name in ("symmetric-truss", "symmetric-truss-half"))
    close(half.displacements, whole.displacements[[0, 1, 3]])
    close(half.stresses, whole.stresses[[0, 2, 4]])


def test_rigid_joints_on_a_vee(solve):
    """By symmetry the apex does not turn, so each leg is a bar and a beam pinned at its foot."""
    comparison = solve(
        table("0 4|3 0|6 4", "1 2|2 3", "1 pin|3 pin", "2 0 -10", "E: 200\nA: 1\nI: 0.5"), rigid_joints=True
    )
    axial, bending = 200 / 5, 3 * 100 / 125
    drop = 10 / (2 * (axial * 0.64 + bending * 0.36))
    solution = comparison.rigid.case().fea
    close(solution.forces, [axial * 0.8 * drop] * 2)
    assert abs(solution.end_forces[0, 5]) == approx(bending * 0.6 * drop * 5)


@pytest.mark.parametrize(
    ("name", "cause"), [("assignment", "need E, A and I"), ("space-tower", "plane"), ("cantilever", "beams")]
)
def test_rigid_joints_are_refused_with_a_reason(solve, name, cause):
    with pytest.raises(InputError, match=cause):
        solve(text_of(name), rigid_joints=True)


STRUT = table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 -16", "E: 1000\nA: 2\nfy: 20\nI: {}\nweight: 0.5")


@pytest.mark.parametrize(("inertia", "resistance", "buckles"), [(1, 40, False), (0.05, np.pi**2 * 50 / 25, True)])
def test_capacity(solve, inertia, resistance, buckles):
    found = solve(STRUT.format(inertia)).case().capacity
    close(found.utilisation, [10 / resistance] * 2)
    assert found.load_factor == approx(resistance / 10)
    assert (found.governing.kind == "buckling") == (found.limit.mode == "buckling") == buckles


def test_a_tie_does_not_buckle(solve):
    assert solve(STRUT.format(0.001).replace("-16", "16")).case().capacity.load_factor == approx(4)


@pytest.mark.parametrize(("heat", "factor"), [(10, (30 - 20) / 4), (20, 0)])
def test_temperature_does_not_scale_with_the_load_factor(solve, heat, factor):
    """Heat puts -2 per degree in both bars, and the load ±4."""
    text = table(
        "0|1|2",
        "1 2|2 3",
        "1 pin|3 pin",
        "2 8",
        "E: 2000\nA: 1\nfy: 30\nalpha: 1e-3",
        f"[member loads]\nmember dT\nall {heat}",
    )
    found = solve(text).case().capacity
    assert found.load_factor == approx(factor)
    close(found.utilisation, np.abs([4 - 2 * heat, -4 - 2 * heat]) / 30)
    assert found.unbuckled.tolist() == [True, True]


def test_combinations_self_weight_and_envelope(solve):
    """Half of each leg's weight of 5 reaches the apex, and a leg takes 5/8 of a load there."""
    more = "[loads]\ncase node Fy\nup 2 40\n[member loads]\ncase member gravity\nown all 1\n"
    more += "[combinations]\nname case factor\nc 1 1.5\nc own 1.2\n"
    comparison = solve(STRUT.format(1) + more)
    assert [case.name for case in comparison.cases] == ["1", "up", "own", "c"]
    close(comparison.case("own").fea.reactions[:, 1].sum(), 10)
    close(comparison.case("c").statics.forces, [-(1.5 * 16 + 1.2 * 5) * 5 / 8] * 2)
    envelope = comparison.envelope
    at_foot = -18.75 - 1.2 * 5 * (4 / 5) / 2  # half of the weight along the leg lies below mid-length
    close([envelope.tension[0], envelope.compression[0]], [25, at_foot])
    assert (envelope.tension_case[0], envelope.compression_case[0]) == (1, 3)
