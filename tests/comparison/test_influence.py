"""Influence lines and trains."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import structures
from tests.helpers import close, path_of
from trusscompare import from_arrays, influence
from trusscompare.assessment.train_on_truss import worst_on_truss

BRIDGE = """units: m kN\nNodes\nA 0 0\nB 6 0\nC 12 0\nD 18 0\nE 24 0\nH 6 6\nG 12 6\nF 18 6
Members\nAB BC CD DE AH HG GF FE HB GC FD GB GD\nSupports\nA pin\nE roller\n"""


def test_a_diagonal_by_hand(write):
    """GB slopes at 45° and carries the shear in panel BC: the reaction at A, less the load if that is left of C."""
    shear = np.array([1 - 1, 0.75 - 1, 0.5, 0.25, 0])
    found = influence(write(BRIDGE), "ABCDE")
    assert found.verdict == "agree" and not found.comparison.warnings
    close(found.forces["GB"], -np.sqrt(2) * shear)
    close(found.reactions["A:y"], [1, 0.75, 0.5, 0.25, 0])


def test_an_indeterminate_truss_obeys_muller_breslau(write, solve):
    """A reaction's line is the shape that a unit settlement of its support gives."""
    text = "EA: 1e5\n" + BRIDGE + "C roller\n"
    found = influence(write(text), "ABCDE", of=["C:y"])
    assert all(case.force_method for case in found.comparison.cases)
    close(found.reactions["C:y"], solve(text + "Settlements\nnode uy\nC 1").case().fea.displacements[:5, 1])


def test_a_train(cli, write, tmp_path):
    """The heavy axle stands at the peak, with the light one on the gentler side."""
    result = cli(
        "influence",
        write(BRIDGE),
        "--path",
        "A,B,C,D,E",
        "--of",
        "GB",
        "--train",
        "35@0,145@3",
        "--json",
        "-o",
        "a.svg",
    )
    worst = json.loads(result.stdout)["train"]["GB"]["compression"]
    assert worst == {"force": pytest.approx(-(145 + 35 * 0.75) / 2**0.5), "first_axle_at": 15, "toward": "E"}
    assert "Member GB" in (tmp_path / "a.svg").read_text("utf-8")


@given(
    st.lists(st.integers(-9, 9), min_size=2, max_size=5),
    st.lists(st.tuples(st.integers(1, 9), st.integers(0, 7)), min_size=1, max_size=3),
)
def test_no_position_is_worse(ordinates, train):
    distances, (loads, behind) = 2.0 * np.arange(len(ordinates)), np.array(train).T
    fronts = np.add.outer(np.arange(-20, 20), [-1e-9, 0, 1e-9]).ravel()[:, None]
    tried = [np.interp(fronts + sign * behind, distances, ordinates, 0, 0) @ loads for sign in (1, -1)]
    [worst] = worst_on_truss(distances, [np.array(ordinates, float)], train)
    found = [position.value if position else 0 for position in (worst.least, worst.greatest)]
    assert found == pytest.approx([np.min(tried), np.max(tried)], abs=1e-6)


@pytest.mark.parametrize(
    ("name", "options", "code", "words"),
    [
        ("notebook", "--path A,B,C --train 5@0", 0, "Under the train"),
        ("notebook", "--path A,X", 2, "no node X"),
        ("notebook", "--path A", 2, "different nodes"),
        ("notebook", "--path A,B --of C:x", 2, "the reactions are A:x, A:y and C:y"),
        ("notebook", "--path A,B --train 5", 2, "load and distance"),
        ("stepped-bar", "--path 1,2", 2, "a chain of bars carries no load"),
        ("open-square", "--path 1,2", 3, "unstable"),
    ],
)
def test_the_command(cli, name, options, code, words):
    result = cli("influence", path_of(name), *options.split())
    assert result.exit_code == code and words in result.words


@pytest.mark.parametrize("panels", [20, 34, 70])
def test_a_load_on_a_support_is_no_disagreement(panels):
    found = influence(from_arrays(*structures.strip(panels), EA=1e9), [1, 3, 2 * panels + 1], tolerance=1e-11)
    assert found.verdict == "agree"


def test_progress_counts_the_lines(write):
    stages = []
    influence(write(BRIDGE), "AE", of=["GB", "A:y"], train=[(1, 0)], progress=stages.append)
    assert "solving by statics, for 5 positions of the unit load" in stages
    assert stages[-2:] == ["moving the train, line 1 of 2", "moving the train, line 2 of 2"]


def test_a_table_that_is_cut_keeps_what_the_train_loads_most(cli, write, monkeypatch):
    """Hanger GC has the greater ordinate, 1 against 15/16. But it takes one axle, and end post AH 1.5 × 5/4 of one."""
    monkeypatch.setattr("trusscompare.report.content.results.influence.MOST_ROWS", 1)
    bridge = write(BRIDGE.replace("H 6 6\nG 12 6\nF 18 6", "H 6 8\nG 12 8\nF 18 8"))
    result = cli("influence", bridge, "--path", "A,E", "--of", "GC", "--of", "AH", "--train", "8@0,8@6,8@12")
    unit_load, train = result.words.split("Under the train")
    assert "GC 0 0 1" in unit_load
    assert "the 1 largest of 2" in train
    assert "AH - - - -15" in train
