"""Counters, against hand solutions and against trying every set of slack ones."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trusscompare
from tests.helpers import close, example, path_of, text_of
from trusscompare import InputError, UnstableError, to_dict
from trusscompare.comparison.counters import structures
from trusscompare.comparison.counters.search import find_slack
from trusscompare.formats.abaqus.write import write_abaqus
from trusscompare.formats.counted import write_counted
from trusscompare.formats.writers.table import write_table
from trusscompare.page.data import result_data
from trusscompare.report.render.text import text_report

PANEL = "Nodes:\nA 0 0\nB 4 0\nC 4 3\nD 0 3\nSupports:\nA pin\nB roller\nMembers:\nAB, BC, CD, DA\n"
CROSSED = f"EA: 1e5\n{PANEL}AC, BD counter\nLoads:\n"


def said(comparison):
    return " ".join("".join(text_report(comparison)).split())


def test_each_panel_carries_its_shear_in_one_counter():
    """A diagonal has 5/3 of its panel's shear. The combination is not the sum of its cases."""
    shears = {"gravity": (15, -15), "wind": (-6, -6), "both": (9, -21)}
    document = to_dict(example("counters"))
    for case in document["cases"]:
        left, right = np.array(shears[case["name"]]) * 5 / 3
        wanted = {"BD": max(left, 0), "AE": max(-left, 0), "CE": max(right, 0), "BF": max(-right, 0)}
        for method in ("statics", "fea"):
            assert {name: case[method]["forces"][name] for name in wanted} == pytest.approx(wanted, abs=1e-12)
        assert sorted(case["slack_counters"]) == sorted(name for name in wanted if not wanted[name])
        assert case["verdict"] == "agree" and case["classification"]["kind"] == "determinate"
    model = example("counters").model
    for solve in (trusscompare.solve_fea, trusscompare.solve_statics):
        close(solve(model)["both"].forces, example("counters").case("both").fea.forces)


def every_consistent_answer(model):
    """The forces for each set of slack counters that leaves a stable, consistent structure, by a plain solver."""
    (case,) = model.cases
    B = np.zeros((len(model.lengths), model.coords.size))
    for member, (i, j) in enumerate(model.members.ends):
        B[member, 2 * j : 2 * j + 2] = model.spans[member] / model.lengths[member]
        B[member, 2 * i : 2 * i + 2] = -B[member, 2 * j : 2 * j + 2]
    free = np.setdiff1d(np.arange(B.shape[1]), 2 * model.supports.node + model.supports.direction.argmax(axis=1))
    B = B[:, free]
    counters = np.flatnonzero(model.members.counter)
    for count in range(len(counters) + 1):
        for slack in map(list, combinations(counters, count)):
            k = model.members.EA / model.lengths
            k[slack] = 0
            if np.linalg.matrix_rank(B[k > 0], tol=1e-9) == len(free):
                moved = np.linalg.solve(B.T * k @ B, case.loads.ravel()[free] + B.T @ (k * case.misfit))
                stretch = B @ moved - case.misfit
                if (np.where(k > 0, stretch, -stretch)[counters] > -1e-11).all():
                    yield k * stretch


@settings(max_examples=4 * settings.default.max_examples)
@given(st.integers(0, 10**6))
def test_the_search_against_trying_every_set(solve, seed):
    random = np.random.default_rng(seed)
    panels = int(random.integers(1, 4))
    top = random.choice([3, 3, 4], panels + 1)
    nodes = [f"L{k} {4 * k} 0\nU{k} {4 * k} {top[k]}" for k in range(panels + 1)]
    others = [f"L{k} U{k}" for k in range(panels + 1)] + [f"{c}{k} {c}{k + 1}" for c in "LU" for k in range(panels)]
    crossed = [f"{a}{k} {b}{k + 1}" for a, b in ("LU", "UL") for k in range(panels)]
    counters = {*random.permutation(crossed)[: random.integers(1, 7)], *random.choice(others, random.integers(0, 3))}
    members = [f"{m} {random.choice([1, 2, 30])}e3 {'counter' if m in counters else 'bar'}" for m in others + crossed]
    loads = [
        f"{c}{k} {random.integers(-2, 3) * random.integers(2)} {random.integers(-3, 2)}" for c in "LU" for k in (0, 1)
    ]
    misfit = f"{random.integers(1, len(members) + 1)} {random.integers(-5, 6) * random.integers(2)}e-3"
    rows = ["Nodes:", *nodes, "Members:\nfrom to EA type", *members, "Loads:", *loads, "Member loads:\nmember misfit"]
    comparison = solve("\n".join([*rows, misfit, "Supports:\nL0 pin", f"L{panels} {random.choice(['pin', 'roller'])}"]))
    answers = list(every_consistent_answer(comparison.model))
    assert comparison.exit_code == (0 if answers else 3)
    for forces in answers:
        assert comparison.case().fea.forces == pytest.approx(forces, abs=1e-7)
    assert said(comparison) and result_data(comparison)


def test_a_counter_that_was_let_go_may_tighten_again():
    """The first pushes harder. But the second needs a slack of 2/0.3, which leaves the first in tension."""
    forces = np.array([-3.0, -2.0])
    search = find_slack(np.array([[4.0, 1.0], [1.0, 0.3]]), np.ones(2), forces, 1e-12)
    assert [(step.counter, step.tightened) for step in search.steps] == [(0, []), (1, [0])]
    assert search.slack.tolist() == [1]


def test_a_mechanism_after_slackening_is_said_plainly(solve, cli, write):
    text = f"EA: 1e5\n{PANEL}AC counter\nLoads:\nD 10 right, in case pull\nD 10 left, in case push"
    comparison = solve(text)
    assert [case.verdict for case in comparison.cases] == ["agree", "unstable"] and comparison.case(
        "push"
    ).statics is None
    result = cli("run", write(text), "--figures", "svg", "--csv")
    assert result.exit_code == 3
    assert "Under the loads in case push, counter AC goes slack, and what is left is a mechanism" in result.words
    with pytest.raises(UnstableError):
        trusscompare.solve_fea(comparison.model)


def test_a_mechanism_that_would_need_a_counter_to_push_gives_no_forces(solve):
    frame = PANEL.replace("AB, BC, CD, DA", "AB, BC, CD\nDA counter")
    assert solve(f"{frame}Loads:\nD 0 5").case().statics.forces[3] == 5
    assert solve(f"{frame}Loads:\nD 0 -5").case().statics is None


def test_a_counter_with_no_force(solve):
    comparison = solve(CROSSED + "C, D 10 down")
    case = comparison.case()
    close(case.fea.forces, [0, -10, 0, -10, 0, 0])
    assert comparison.verdict == "agree" and len(case.slack_counters) == 1
    assert "Only just taut, with no force: counter BD" in said(comparison) and "free play" in said(comparison)
    unstrained = solve(CROSSED + "A 10 down")
    assert unstrained.case().slack_counters == [] and "free play" not in said(unstrained)


def test_pretensioned_counters_both_stay_taut(solve):
    """Until the load has used up the pretension, they act as bars."""
    rows = "AC, BD are 0.002 too short\nD {} right"
    taut = solve(CROSSED + rows.format(1))
    close(taut.case().fea.forces, solve(CROSSED.replace("counter", "bar") + rows.format(1)).case().fea.forces)
    assert taut.verdict == "indeterminate" and to_dict(taut)["cases"][0]["force_method"]["redundants"] == ["BD"]
    close(solve(CROSSED + rows.format(100)).case().fea.forces[4:], [125, 0])


def test_a_slack_counter_still_has_its_weight(solve):
    comparison = solve(f"A: 1\nweight: 2\nE: 1e5\n{PANEL}AC, BD counter\nLoads:\nD 10 0\nself-weight")
    close(comparison.case().fea.reactions.sum(axis=0), [-10, 2 * 24])
    assert comparison.verdict == "agree" and comparison.case().slack_counters == ["BD"]


def test_counters_in_a_frame(solve):
    text = f"type: beam\nEI: 900\nEA: 1e5\nA: 1\nweight: 1\n{PANEL}AC, BD counter\nLoads:\nD 10 0\nCD UDL 1\n"
    comparison = solve(text, exact=True)
    without = solve(text.replace("AC, BD counter", "AC bar"))
    close(comparison.case().fea.end_forces[:5], without.case().fea.end_forces)
    assert comparison.exit_code == 0 and comparison.case().exact["forces"]["BD"] == "0"
    joints = result_data(solve(text + "self-weight"))["cases"][0]["joints"]
    assert {equation[-1] for joint in joints for equation in joint["equations"]} == {"0 ✓"}
    with pytest.raises(InputError, match="counter in a frame, and has no EA"):
        solve(text.replace("EA: 1e5", ""))


def test_the_load_factor(solve):
    text = f"E: 1e5\nA: 1\nfy: 50\n{PANEL}AC, BD counter\nLoads:\nD 10 0\n"
    capacity = to_dict(solve(text))["cases"][0]["capacity"]
    assert capacity["load_factor"] == pytest.approx(4)
    assert capacity["buckling_not_checked"] == ["AB", "BC", "CD"]  # the post BC leans, and so pushes along AB
    with_misfit = solve(text + "BD is 1e-5 too short")
    assert to_dict(with_misfit)["cases"][0]["capacity"]["load_factor"] is None
    assert "There is no load factor" in said(with_misfit)


def test_symbols_exact_answers_and_sections(solve):
    comparison = solve(f"{PANEL}BD, AC counter\nLoads:\nD P right", exact=True, sections=["AC", "BD"])
    case = comparison.case()
    assert (case.exact["forces"]["AC"], case.exact["forces"]["BD"]) == ("5/4", "0")
    assert case.sections == {"AC": pytest.approx(1.25)} and "slack counter BD" in comparison.warnings[0]
    assert (
        "for a positive P" in said(comparison) and "BD" not in to_dict(comparison)["cases"][0]["sections"]["cuts"]["AC"]
    )


def test_what_needs_linearity_is_refused():
    model = example("counters").model
    for call, message in (
        (lambda: trusscompare.influence(model, "ABC"), "need the effects of loads to add"),
        (lambda: trusscompare.compare(model, rigid_joints=True), "cannot be welded"),
        (lambda: trusscompare.compare(model, redundants=["AE"]), "counter AE is slack in case gravity"),
        (lambda: write_abaqus(model, []), "cannot hold counters"),
        (lambda: write_counted(replace(model, cases=model.cases[:1]), []), "cannot hold counters"),
    ):
        with pytest.raises(InputError, match=message):
            call()


@pytest.mark.parametrize("wrong", [[], [1, 3]])
def test_a_wrong_choice_of_counters_turns_the_verdict(monkeypatch, wrong):
    right = structures.find_slack
    monkeypatch.setattr(structures, "find_slack", lambda *given: replace(right(*given), slack=np.array(wrong, int)))
    comparison = trusscompare.compare(path_of("counters"))
    assert comparison.exit_code == 1 and "No consistent set of slack counters" in said(comparison)


def test_a_taut_counter_that_is_left_out_turns_the_verdict(solve, monkeypatch):
    right = structures.find_slack
    monkeypatch.setattr(structures, "find_slack", lambda *given: replace(right(*given), slack=np.array([1])))
    assert solve(CROSSED + "AC, BD are 0.002 too short\nD 1 right").verdict == "disagree"


def test_check_takes_zero_for_a_slack_counter(cli, write):
    model = write(CROSSED + "D 10 0")
    forces = "member force\nAB 0\nBC -7.5\nCD -10\nDA 0\nAC 12.5\nBD {}\n"
    assert cli("check", model, write(forces.format(0), "right.txt")).exit_code == 0
    assert cli("check", model, write(forces.format(-6.25), "wrong.txt")).exit_code == 1


@pytest.mark.parametrize(
    "rows",
    ["BD counter", "B D counter", "counter BD", "BD is a tension-only cable", "Counters:\nBD", "BD counter, k = 4"],
)
def test_rows_in_words(read, rows):
    model = read(f"EA: 5\n{PANEL}{rows}")
    for members in (model.members, read(write_table(model, [])).members):
        assert members.counter.tolist() == [False] * 4 + [True] and not members.cable.any()


def test_counter_may_still_be_an_id_a_parameter_or_a_sense(read):
    with pytest.raises(InputError, match="""write 'B D counter, EA = 7' or '"counter" B D EA = 7'"""):
        read(f"EA: 5\n{PANEL}counter B D EA = 7")
    assert read(f'EA: 5\n{PANEL}"counter" B D EA = 7').member_ids[4] == "counter"
    assert not read(f"counter = 7\nEA: 5\n{PANEL}BD EA = counter").members.counter.any()
    assert read(text_of("cantilever") + "\nLoads:\n2 5 N m counter clockwise").cases[0].loads[1, 2] == 5


@pytest.mark.parametrize("kind", ["counter", "cable"])
def test_answers_in_two_symbols_are_not_added(read, kind):
    """P alone stretches AC and Q alone BD, but together they stretch only one."""
    with pytest.raises(InputError, match=f"whether {kind} AC goes slack depends on the sizes of P and Q"):
        read(CROSSED.replace("counter", kind) + "D P right\nC Q left")


def test_a_point_on_a_taut_counter_has_its_force_and_one_on_a_slack_counter_has_none(read):
    comparison = trusscompare.compare(read(CROSSED + "D 8 right"), at=["AC:mid", "BD:1"])
    (case,) = to_dict(comparison)["cases"]
    assert list(case["at"]) == ["AC:mid"]
    assert case["at"]["AC:mid"]["N"] == pytest.approx(10)
    assert case["at"]["AC:mid"]["ux"] == pytest.approx(case["fea"]["displacements"]["C"]["x"] / 2)
    assert pytest.approx(10) == comparison.at("AC", 1).N
    assert "that counter is slack" in comparison.warnings[0]
