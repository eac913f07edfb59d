"""Loads inside a span, against closed forms and against the same beam with nodes at the loads."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import trusscompare
from tests.helpers import close, path_of, table
from trusscompare.assessment.diagrams import curves
from trusscompare.statics.beams import simple_span
from trusscompare.stiffness import beam

BEAM, EI = "E: 200\nA: 30\nI: 5\ntype: beam", 1000


def loaded(header, *rows):
    return f"[member loads]\nmember {header}\n" + "\n".join(rows) + "\n"


def test_a_point_load_on_a_simple_span(solve):
    comparison = solve(table("0|8", "1 2", "1 pin|2 y", "", BEAM, loaded("at Fy", "1 3 -20")))
    found = curves(comparison.case().fea)
    assert comparison.verdict == "agree"
    close(np.ravel(found["shear"].extremes()), [-7.5, 3 / 8, 12.5, 0])
    close(np.ravel(found["moment"].extremes()[2:]), [20 * 3 * 5 / 8, 3 / 8])
    from_far_end = ((64 - 9) / 3) ** 0.5
    sag = 20 * 3 * (64 - 9) ** 1.5 / (9 * 3**0.5 * 8 * EI)
    close(np.ravel(found["deflection"].extremes()[:2]), [-sag, 1 - from_far_end / 8])


@pytest.mark.parametrize(
    ("header", "row", "moments"),
    [
        ("at P", "2 -9", (9 * 2 * 16 / 36, -9 * 4 * 4 / 36)),
        ("w w2", "0 -10", (10 * 36 / 30, -10 * 36 / 20)),
        ("w end", "-10 3", (11 * 10 * 36 / 192, -5 * 10 * 36 / 192)),
        ("at M", "3 8", (2, 2)),
    ],
)
def test_fixed_end_moments(solve, header, row, moments):
    comparison = solve(table("0|6", "1 2", "1 fixed|2 fixed", "", BEAM, loaded(header, "1 " + row)))
    assert comparison.verdict == "indeterminate"
    close(comparison.case().fea.reactions[:, 2], moments)


def test_on_a_bar_the_lever_rule_and_the_worst_force(solve):
    comparison = solve(table("0|10", "1 2", "1 pin", "", "E: 1e6\nA: 1\nfy: 4", loaded("at Fx", "1 3 8")))
    assert comparison.verdict == "agree" and "lever rule" in comparison.model.notes[0]
    close(comparison.case().fea.displacements[1], [8 * 3 / 1e6])
    close(comparison.case().capacity.utilisation, [2])


sizes = st.integers(-9, 9)


@given(st.integers(1, 9), st.tuples(*[sizes] * 7), st.sampled_from(["-", "from", "to", "both"]), st.booleans())
def test_the_same_as_with_a_node_at_the_load(solve, tenths, values, hinge, clamped):
    """A sloping beam, propped by a column. The line load covers the stretch after the point loads."""
    fx, fy, couple, wx, wx2, w, w2 = values
    at, supports = tenths / 2, f"1 {'fixed' if clamped else 'pin'}|3 fixed"
    inside = loaded("at Fx Fy M start wx wx2 w w2", f"1 {at} {fx} {fy} {couple} {at} {wx} {wx2} {w} {w2}")
    whole = solve(table("0 0|4 3|4 0", f"1 2 {hinge}|2 3", supports, "2 1 0", BEAM, inside))
    first, second = ("from" if hinge in ("from", "both") else "-"), ("to" if hinge in ("to", "both") else "-")
    nodes, members = f"0 0|4 3|4 0|{0.8 * at} {0.6 * at}", f"1 4 {first}|2 3|4 2 {second}"
    rest = loaded("wx wx2 w w2", f"3 {wx} {wx2} {w} {w2}")
    split = solve(table(nodes, members, supports, f"2 1 0|4 {fx} {fy} {couple}", BEAM, rest))
    assert whole.exit_code == split.exit_code == 0
    one, other = whole.case().fea, split.case().fea
    close(one.reactions, other.reactions[:3], 1e-9)
    close(one.displacements, other.displacements[:3], 1e-9)
    for kind, curve in curves(one).items():
        parts = curves(other)[kind].extremes()
        got, wanted = curve.extremes(), [parts.least[[0, 2]].min(), parts.greatest[[0, 2]].max()]
        assert [got.least[0], got.greatest[0]] == pytest.approx(wanted, abs=1e-9)


def test_combinations_and_convert(solve, write, cli):
    more = loaded("case at P w2 start", "1 a 3 -20", "1 b - - -6 2") + "[combinations]\nname case factor\nc a 2\nc b -1"
    text = table("0|8", "1 2", "1 fixed|2 y", "", BEAM, more)
    a, b, c = (case.fea.end_forces for case in solve(text).cases)
    close(c, 2 * a - b)
    assert cli("convert", write(text), "again.inp").exit_code == 0
    close(trusscompare.compare("again.inp").case("c").fea.end_forces, c)


def test_a_truss_converts_with_its_span_loads_at_the_nodes(solve, write, cli):
    more = loaded("at Fx P M w w2 start end", "1 1 3 -4 5 -1 -7 2 4")
    text = table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "", more=more)
    assert "a bar would pass it to its ends" in cli("run", write(text)).stderr
    text = f"type: bar\n{text}"
    assert cli("convert", write(text), "again.inp", "--to", "counted").exit_code == 0
    close(trusscompare.solve_fea("again.inp")["1"].reactions, solve(text).case().fea.reactions)


@pytest.mark.parametrize(
    ("module", "name"), [(simple_span, "_moment"), (beam, "rotation_shapes"), (beam, "rotation_slopes")]
)
def test_a_planted_fault_turns_the_verdict(monkeypatch, module, name):
    right = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: 1.001 * right(*arguments))
    assert trusscompare.compare(path_of("span-loads")).verdict == "disagree"


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("at P", "9 -1", "from 0 to 8"),
        ("P", "-1", "needs 'at'"),
        ("at w", "2 -1", "not 'at'"),
        ("start end w", "5 2 -1", "end further on"),
    ],
)
def test_refusals(read, header, row, words):
    with pytest.raises(trusscompare.InputError, match=words):
        read(table("0|8", "1 2", "1 pin|2 y", "", BEAM, loaded(header, "1 " + row)))
