"""The method of sections."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import structures
from tests.helpers import close, example, path_of, table
from trusscompare import InputError, compare, from_arrays
from trusscompare.statics.joints import sections

THREE_PANELS = """Nodes\nA 0 0\nB 4 0\nC 8 0\nD 12 0\nG 4 3\nE 8 3\nMembers\nAB BC CD AG GE ED GB GC EC
Supports\nA pin\nD roller\nLoads\nC 0 -1200\nE 400 0"""
K_TRUSS = table(
    "0 0|4 0|0 3|2 3|4 3|0 6|2 6|4 6", "1 2|1 3|2 5|1 4|2 4|3 4|4 5|3 6|5 8|3 7|5 7|6 7|7 8", "1 pin|2 y", "6 10 0"
)


def test_three_members_by_hand(solve):
    """To the left of the cut, moments about C give GE, ΣFy gives GC, and moments about G give BC."""
    Ax = -400
    Ay = (1200 * 4 - 400 * 3) / 12
    case = solve(THREE_PANELS, sections=["GE", "GC", "BC"]).case()
    assert case.sections == pytest.approx({"GE": -Ay * 8 / 3, "GC": Ay * 5 / 3, "BC": (Ay * 4 - Ax * 3) / 3})
    top, diagonal, _ = (section.cut for section in case.cuts.values())
    close(top.centre, [8, 0])
    close(diagonal.direction, [0, 1])
    assert len(top.members) == 3


def test_the_four_member_cut_of_a_k_truss(solve, cli, write):
    case = solve(K_TRUSS, sections=[2, 4]).case()
    assert case.sections["2"] == pytest.approx(10 * 3 / 4) and len(case.cuts[1].cut.members) == 4
    assert case.sections["4"] is None
    assert (
        "or all through one point, while its own is not"
        in cli("run", write(K_TRUSS), "--no-report", "--section", 4).words
    )


@pytest.mark.parametrize(
    "name", ["compound", "roof-truss", "three-hinged-arch", "bridge", "four-bar", "loaded-inclined-roller"]
)
def test_every_cut_that_is_found_is_right(name):
    model = example(name).model
    for case in compare(model, sections=model.member_ids).cases:
        found = {member: section.force for member, section in case.cuts.items() if section}
        assert found and case.verdict != "disagree"
        close(list(found.values()), case.fea.forces[list(found)])


def test_every_member_of_a_pratt_truss_has_a_cut():
    model = from_arrays(*structures.strip(6))
    close(list(compare(model, sections=model.member_ids).case().sections.values()), structures.strip_forces(6))


@pytest.mark.parametrize("panels", [2, 4, 6, 12, 25])
@pytest.mark.parametrize("backwards", [False, True])
def test_a_pratt_chord_is_cut_with_the_other_chord_and_the_diagonal_of_its_panel(panels, backwards):
    coords, ends, held, loads = structures.strip(panels)
    model = from_arrays(coords, ends[:, ::-1] if backwards else ends, held, loads)
    for chord, section in compare(model, sections=model.member_ids[: 2 * panels]).case().cuts.items():
        assert section.cut.members.tolist() == [chord % panels + k * panels for k in range(3)]


@pytest.mark.parametrize("kind", ["pratt", "howe", "warren", "fink"])
def test_no_member_of_a_common_truss_needs_four(cli, kind):
    cli("new", kind, "--panels", 12, "-o", "truss.inp")
    model = compare("truss.inp").model
    case = compare(model, sections=model.member_ids).case()
    assert max(len(section.cut.members) for section in case.cuts.values()) == 3
    close(list(case.sections.values()), case.fea.forces)


def fewest_by_trying_every_part(coords, ends):
    """For each member: the fewest cut, such that its line is no combination of the other cut members' lines."""
    spans = coords[ends[:, 1]] - coords[ends[:, 0]]
    x, y = coords[ends[:, 0]].T
    lines = np.column_stack([spans, x * spans[:, 1] - y * spans[:, 0]])
    fewest = np.full(len(ends), np.inf)
    for kept in product([False, True], repeat=len(coords) - 1):
        cut = np.flatnonzero(np.ptp(np.array([0, *kept])[ends], axis=1))
        for member in cut[fewest[cut] > len(cut)]:
            if np.linalg.matrix_rank(lines[cut]) > np.linalg.matrix_rank(lines[cut[cut != member]]):
                fewest[member] = len(cut)
    return fewest


@given(st.randoms(use_true_random=True))
def test_no_smaller_cut_serves(random):
    """Simple trusses on a coarse grid, where many members are in line or meet."""
    places = [(x, y) for x in range(4) for y in range(3) if (x, y) not in ((0, 0), (3, 0))]
    coords = np.array([(0, 0), (3, 0), *random.sample(places, 5)], float)
    ends = [(0, 1)]
    for node in range(2, len(coords)):
        arms = coords[:node] - coords[node]
        pairs = [(a, b) for a in range(node) for b in range(a) if abs(np.linalg.det(arms[[a, b]])) > 0.5]
        assume(pairs)
        ends += [random.sample([node, other], 2) for other in random.choice(pairs)]
    held = np.zeros(coords.shape, bool)
    held[0] = held[1, 1] = True
    model = from_arrays(coords, ends, held, np.ones(coords.shape))
    case = compare(model, sections=model.member_ids).case()
    assert case.verdict == "agree"
    for section, fewest in zip(case.cuts.values(), fewest_by_trying_every_part(coords, np.array(ends)), strict=True):
        if fewest <= 4:
            assert fewest <= len(section.cut.members) <= max(fewest, 3)
        assert (section is None) == np.isinf(fewest)


def test_a_planted_fault_turns_the_verdict(monkeypatch):
    def faulty(self, cut, case, right=sections.Cutter.section):
        return replace(found := right(self, cut, case), factor=1.001 * found.factor)

    monkeypatch.setattr(sections.Cutter, "section", faulty)
    assert compare(path_of("compound"), sections=["BE"]).verdict == "disagree"


def test_refusals():
    with pytest.raises(InputError, match="plane trusses"):
        compare(path_of("space-tower"), sections=[1])
    with pytest.raises(InputError, match="no member BX"):
        compare(path_of("compound"), sections=["BX"])
