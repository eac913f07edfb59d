"""The force method against a hand solution, the FEA, and planted faults."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import structures
from tests.comparison.test_properties import random_truss
from tests.helpers import EXAMPLES, close, example, path_of, table
from trusscompare import InputError, compare, from_arrays, to_dict
from trusscompare.statics.indeterminate import force_method

BRACED = table("0 0|8 0|8 6|0 6", "1 2|2 3|3 4|4 1|1 3|2 4", "1 pin|2 y", "3 400 0", "EA: 1")


def test_a_braced_panel_by_hand(solve):
    """With diagonal 5 cut, the joints give N under the load and n under a unit pair. Then ΣnNL + XΣn²L = 0."""
    lengths = np.array([8, 6, 8, 6, 10, 10])
    N = np.array([400, 0, 400, 300, 0, -500])
    n = np.array([-0.8, -0.6, -0.8, -0.6, 1, 1])
    gap = np.sum(n * N * lengths)
    flexibility = np.sum(n * n * lengths)
    comparison = solve(BRACED, redundants=[5])
    record = comparison.by_statics.by_hand["force_method"].working["1"]
    close([record.gaps[0], record.flexibility[0, 0]], [gap, flexibility])
    close(comparison.case().force_method.forces, N - n * gap / flexibility)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if example(name).redundancy])
def test_every_indeterminate_example_is_solved_twice(name):
    for case in example(name).cases:
        assert {"reactions", "displacements"} <= set(case.checks) and case.force_method is not None
        close(case.force_method.reactions, case.fea.reactions, 1e-9)


def test_a_teachers_choice(solve):
    assert solve(BRACED).redundants == ["6"]
    assert solve(BRACED.replace("2 y", "2 pin")).redundants == ["6", "2:x"]
    beam = "EI: 1\ntype: beam"
    assert solve(table("0|1|2", "1 2|2 3", "1 pin|2 y|3 y", "2 0 0 1", beam)).redundants == ["2:y"]
    assert solve(table("0|1", "1 2", "1 fixed|2 y", "2 0 0 1", beam), redundants=["1:M"]).redundants == ["1:rz"]


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["2:y"], "unstable without it; choose from 1, 2"),
        (["5", "6"], "at most 1"),
        (["9"], "no member 9"),
        (["2:x"], "no reaction"),
    ],
)
def test_a_bad_choice_is_refused(solve, names, words):
    with pytest.raises(InputError, match=words):
        solve(BRACED, redundants=names)


@given(st.integers(0, 10**6), st.sampled_from([2, 3]), st.integers(1, 5), st.sampled_from([0, 2, 8, 14]))
def test_it_agrees_with_the_fea_or_stands_aside(seed, dim, extra, decades):
    coords, ends, held, loads, _ = random_truss(seed, dim, extra)
    model = from_arrays(coords, ends, held, loads, EA=10 ** np.random.default_rng(seed).uniform(0, decades, len(ends)))
    comparison = compare(model, working=False)
    assume(comparison.redundancy)
    case = comparison.case()
    if case.force_method:
        close(case.force_method.forces, case.fea.forces, 1e-8)
        close(case.force_method.displacements, case.fea.displacements, 1e-8)
    else:
        assert decades > 2 or "nearly a mechanism" in " ".join(comparison.warnings)


def test_an_ill_conditioned_choice_never_accuses_the_fea(solve):
    """Without its post, the pair of bars is all but in line."""
    text = table("0 0|1 3e-7|2 0|1 -1", "1 2|2 3|2 4", "1 pin|3 pin|4 pin", "2 1 -1", "EA: 1e6")
    assert solve(text, redundants=[3]).verdict == "indeterminate"
    text = table("0 0|1 3e-7|2 0|1.2 -1|0.3 -1", "1 2|2 3|2 4|2 5", "1 pin|3 pin|4 pin|5 pin", "2 1 -1", "EA: 1e6")
    assert solve(text, redundants=[3, 4]).verdict == "indeterminate"


def test_a_degree_of_over_300_and_one_past_the_limit():
    within, past = (compare(from_arrays(*structures.lattice(n, n), EA=1e6)) for n in (14, 30))
    assert within.classification.redundancy > 300 and within.case().force_method
    assert past.verdict == "indeterminate" and "force method is left out" in " ".join(to_dict(past)["notes"])


@pytest.mark.parametrize("part", ["forces", "motions"])
@pytest.mark.parametrize("name", ["four-bar", "propped-beam"])
def test_a_planted_fault_turns_the_verdict(monkeypatch, name, part):
    def faulty(*arguments, right=force_method._solve):
        found = right(*arguments)
        return replace(found, **{part: 1.0001 * getattr(found, part)})

    monkeypatch.setattr(force_method, "_solve", faulty)
    assert compare(path_of(name)).verdict == "disagree"


def test_the_json_and_csv_keep_their_meaning(cli, tmp_path):
    case = to_dict(example("four-bar"))["cases"][0]
    assert case["statics"]["forces"]["2"] is None and case["force_method"]["forces"]["2"] == pytest.approx(-21875)
    assert "1 20000 * 20000" in cli("run", path_of("four-bar"), "--csv").words
    header, _, second, *_ = (tmp_path / "reports/four-bar.forces.csv").read_text("utf-8-sig").splitlines()
    assert (
        header.startswith("case,member,statics,FEA") and header.endswith("force method") and second.startswith("1,2,,")
    )


def test_a_heated_bar_between_walls_in_which_nothing_moves(solve):
    """-EAαΔT."""
    head = "E: 2e8\nA: 0.001\nalpha: 1.2e-5"
    result = solve(table("0|2", "1 2", "1 pin|2 pin", head=head, more="[member loads]\nmember dT\n1 50")).case()
    assert result.force_method.forces == pytest.approx([-120])


@pytest.mark.parametrize(
    ("head", "loads", "more"),
    [
        ("EA: 1e6", "2 0 -10", ""),
        ("type: beam\nEI: 2000", "4 3 -10", ""),
        ("type: beam\nEI: 2000\nEA: 1e6", "", "[settlements]\nnode uy\n1 -0.01\n2 -0.01\n3 -0.01"),
    ],
)
def test_it_serves_where_nothing_is_strained(solve, head, loads, more):
    comparison = solve(table("-3 4|0 4|3 4|0 0", "1 4|2 4|3 4", "1 pin|2 pin|3 pin", loads, head, more))
    case = comparison.case()
    assert comparison.exit_code == 0
    assert case.force_method.reactions.sum(axis=0)[:2] == pytest.approx(-case.case.loads.sum(axis=0)[:2], abs=1e-9)
