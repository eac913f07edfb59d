"""Files that invite a wrong reading. Both solvers would agree on it, so the right values are worked by hand."""

import pytest
from pytest import approx

from tests.helpers import close, table
from trusscompare import InputError


def heated(alpha, *changes):
    """A bar between walls, with EA = 200,000 kN."""
    rows = "".join(f"[member loads]\nmember {column}\n1 {value}\n" for column, value in changes)
    return table("0|2", "1 2", "1 pin|2 pin", head=f"units: m kN\nE: 200 GPa\nA: 1000 mm2\nalpha: {alpha}", more=rows)


@pytest.mark.parametrize(
    "alpha", ["12 um/m/K", "12 µm/(m·K)", "12 µm/m°C", "0.012 mm/m/C", "12e-6 in/in/F", "12 ppm/K", "12e-6/K", "12e-6"]
)
def test_alpha_with_a_ratio_of_lengths(solve, alpha):
    close(solve(heated(alpha, ("dT", 50))).case().fea.forces, [-120])


@pytest.mark.parametrize("order", [1, -1])
def test_two_temperature_scales(solve, order):
    changes = [("dT(F)", 18), ("dT(C)", 10)][::order]
    assert solve(heated("12 um/m/K", *changes)).case().fea.forces[0] == approx(-48)
    with pytest.raises(InputError, match=r":4: alpha has no unit.*alpha\(1/C\) or alpha\(1/F\)"):
        solve(heated("12e-6", *changes))
    with pytest.raises(InputError, match="dT has no unit"):
        solve(heated("12e-6 1/C", *[("dT(F)", 18), ("dT", 10)][::order]))


SECTION = "units: m kN\nE: 200 GPa\nA: 5000 mm2\nI: 8e7 mm4\n"


def propped(head, load="w\n1 -5"):
    return table("0 0|10 0", "1 2", "1 fixed|2 roller", head=head, more=f"[member loads]\nmember {load}")


def bracket(head, load="w\n1 -5"):
    """Stable as bars and as a frame."""
    return table("0 0|10 0|0 5", "1 2|2 3", "1 fixed|3 pin", head=head, more=f"[member loads]\nmember {load}")


@pytest.mark.parametrize("load", ["w\n1 -5", "wy\nall -5"])
@pytest.mark.parametrize("section", [SECTION, "E: 2e8\nd: 0.2\n", ""])
def test_a_straight_line_loaded_across_is_a_beam(solve, section, load):
    comparison = solve(propped(section, load))
    close(comparison.case().fea.reactions, [[0, 31.25, 62.5], [0, 18.75, 0]])
    assert any("taken as beams" in note for note in comparison.model.inferred)
    close(solve(propped(section + "type: bar", load)).case().fea.reactions, [[0, 25], [0, 25]])


def test_what_is_stable_both_ways_is_refused_or_questioned(solve):
    with pytest.raises(InputError, match="type: beam.*type: bar"):
        solve(bracket(SECTION))
    assert "type: beam" in solve(bracket("")).warnings[0]
    assert "type: beam" in solve(propped(SECTION + "weight: 77", "gravity\nall 1")).warnings[0]


@pytest.mark.parametrize("panels", [1, 70])
def test_a_frame_is_told_by_a_load_across_a_span_and_never_by_a_guess(solve, panels):
    """There are as many bars as joints need, but the first panel has no diagonal and the last has two."""
    nodes = "|".join(f"{x} {y}" for x in range(panels + 2) for y in (0, 1))
    bars = [(2 * k + a, 2 * k + b) for k in range(panels + 1) for a, b in ((1, 3), (2, 4), (3, 4), (1, 4))]
    members = "|".join(f"{a} {b}" for a, b in [*bars[:3], *bars[4:], (1, 2), (2 * panels + 2, 2 * panels + 3)])
    assert solve(table(nodes, members, "1 pin|2 x", "4 0 -1")).verdict == "unstable"
    assert solve(table(nodes, members, "1 pin|2 x", head="", more="Loads:\n2-4 UDL 1 down")).model.is_frame


def test_an_unstable_frame_with_no_type_leads_with_the_hint(solve):
    portal = "0 0|0 4|6 4|6 0", "1 2|2 3|3 4", "1 fixed|4 fixed", "2 12 0"
    assert "type: beam" in solve(table(*portal, SECTION)).instability.sentences[0]
    assert "type: beam" not in " ".join(solve(table(*portal, SECTION + "type: bar")).instability.sentences)


@pytest.mark.parametrize("rows", ["all 1", "1 1\n2 1\n3 1"])
def test_a_truss_with_i_for_buckling_carries_its_own_weight(solve, rows):
    more = f"[member loads]\nmember gravity\n{rows}"
    comparison = solve(table("0 0|4 0|4 3", "1 2|2 3|3 1", "1 pin|2 y", head=SECTION + "weight: 80", more=more))
    assert not comparison.warnings
    assert comparison.case().fea.reactions[:, 1].sum() == approx(80 * 0.005 * 12)


@pytest.mark.parametrize(
    ("head", "words"),
    [
        ("units: mm N\nE: 200e9", "model.inp:2: E is 2e11 MPa (2e8 GPa), a modulus that no structural material has"),
        ("units: mm N\nE: 200e9", "write 'E: 2e11 Pa'"),
        ("units: m kN\nE: 200", "write 'E: 200 GPa'"),
        ("units: in lbf\nE: 29000", "write 'E: 29000 ksi'"),
        ("units: m kN\nE: 200 GPa\nfy: 250", "write 'fy: 250 MPa'"),
        ("E: 200\nfy: 250", "not below E"),
        ("E: 200\nalpha: 12", "write 12e-6"),
        ("units: m kN\nE: 200 GPa\nweight: 7850", "'weight: 77.01 kN/m3'"),
        ("units: m N\nE: 200 GPa\nweight: 7850", "'weight: 77.01 kN/m3'"),
        ("units: m kN\nE: 200 GPa\nweight: 7.85", "multiply it by g"),
        ("units: m kN\nE: 200 GPa\nfy: 355 MPa\nalpha: 12e-6\nweight: 77", None),
        ("units: in lbf\nE: 1.6e6\nfy: 1200\nweight: 35 pcf", None),
        ("E: 1", None),
    ],
)
def test_materials_that_do_not_exist(read, head, words):
    warnings = read(table("0|1", "1 2", "1 pin", "2 1", head + "\nA: 1")).warnings
    assert words in " ".join(warnings) if words else not warnings


def test_a_bracketed_row_says_how_many_axes_the_others_have(read):
    nodes = "L = 3\nNodes:\nA 0 0 L\nB (4, 0, 0)\nC 2 cos 60° 3\n"
    model = read(nodes + "Members:\nAB, BC, AC\nSupports:\nA, B, C pin\n")
    close(model.coords, [[0, 0, 3], [4, 0, 0], [2, 0.5, 3]])


def test_thousands_beside_a_us_unit_in_a_file_of_decimal_commas_are_refused(read):
    text = "units: ft lb\n[nodes]\nA 0 0\nB 4,5 0\n[members]\nA B\n[supports]\nA pin\nB roller\n[loads]\nB {} lb 0"
    with pytest.raises(InputError, match="write 10000 or 10,0000"):
        read(text.format("10,000"))
    assert not read(text.format("10,0000")).warnings


@pytest.mark.parametrize("row", ["AE, BE: A = 2", "BE, AE: A = 2", "AE: A = 2\nBE: A = 2", "AE: bar, A = 2\nBE: A = 2"])
def test_a_member_called_ae_is_no_rigidity(read, row):
    text = "E: 5\nA: 1\nNodes:\nA 0 0\nB 4 0\nE 4 3\nMembers:\nAB, AE, BE\nSupports:\nnode fix\nA xy\nB y\n"
    assert read(f"{text}Loads:\nE 1 0\nProperties:\n{row}").members.EA.tolist() == [5, 10, 10]
