"""A beam that is warmer on one face. With κ = αΔT/h, every answer here is a closed form."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.frames import random_frame
from tests.helpers import close, example, table
from trusscompare import InputError, to_dict
from trusscompare.formats.writers.table import write_table
from trusscompare.report.content.results.read_back import read_back
from trusscompare.statics.equations import Equations
from trusscompare.stiffness.beam import Beams

HEAD = "type: beam\nEI: 6000\nEA: 1e6\nalpha: 1e-5\nh: 0.2"
WARM = "[member loads]\nmember dT_top dT_bottom\n1 30 -10"
EI, KAPPA, L = 6000, 1e-5 * 40 / 0.2, 5


def span(supports, members="1 2", more=WARM):
    return table("0 0|5 0", members, supports, head=HEAD, more=more)


def test_a_cantilever_droops_with_no_force(solve):
    comparison = solve(span("1 fixed"), exact=True)
    case = comparison.case()
    for solution in (case.statics, case.fea):
        close(solution.displacements[1], [1e-5 * 10 * L, -KAPPA * L**2 / 2, -KAPPA * L])
        assert not case.scales.force.clean(solution.end_forces).any()
    assert comparison.verdict == "agree" and case.exact["displacements"]["2"]["y"] == "-1/40"


@pytest.mark.parametrize("members", ["1 2", "1 2 both"])
def test_a_simple_span_arches(solve, members):
    (case,) = to_dict(solve(span("1 pin|2 roller", members)))["cases"]
    close([case["extremes"]["deflection"]["1"][key] for key in ("max", "max_at")], [KAPPA * L**2 / 8, L / 2])


def test_a_clamped_beam_stays_straight(solve):
    comparison = solve(span("1 fixed|2 fixed"), exact=True)
    case = comparison.case()
    for solution in (case.fea, case.force_method, case.exact_solution):
        close(solution.reactions.astype(float), [[100, 0, -EI * KAPPA], [-100, 0, EI * KAPPA]])
    deflection = to_dict(comparison)["cases"][0]["extremes"]["deflection"]["1"]
    assert abs(deflection["min"]) + abs(deflection["max"]) < 1e-16


@pytest.mark.parametrize(("supports", "members"), [("1 fixed|2 roller", "1 2"), ("1 fixed|2 roller", "1 2 to")])
def test_a_propped_cantilever(solve, supports, members):
    comparison = solve(span(supports, members))
    close(comparison.case().fea.reactions[0, 1:], [-1.5 * EI * KAPPA / L, -1.5 * EI * KAPPA])
    assert comparison.exit_code == 0


def test_two_spans_are_held_down_by_3_EI_kappa_over_L():
    inertia = (0.15 * 0.3**3 - 0.134 * 0.284**3) / 12
    force = 3 * 2e8 * inertia * (12e-6 * 30 / 0.3) / 6
    close(example("warm-roof-beam").case().force_method.reactions[:, 1], [force / 2, -force, force / 2])


def test_combinations_add(solve):
    more = "[member loads]\ncase member dT_top dT_bottom\nsun 1 30 -10\nfrost 1 -20 20\n"
    comparison = solve(span("1 fixed", more=more + "[combinations]\nboth sun 2\nboth frost 1"))
    close(comparison.case("both").fea.displacements[1, 2], -KAPPA * L)


@given(st.integers(0, 10**6), st.sampled_from([0, 1]))
def test_the_methods_agree_on_random_frames(solve, seed, share_with_area):
    frame = random_frame(seed, share_with_area)
    rows = "".join(f"\nm{k} {5 * k + 3} {-5 * k - 3}" for k in range(len(frame.members)))
    comparison = solve(
        f"alpha: 1e-5\nh: 0.4\n{frame.text()}\n[member loads]\nmember dT_top dT_bottom{rows}", exact=True
    )
    assert comparison.exit_code == 0 and "exact answers" in comparison.case().checks


@pytest.mark.parametrize("supports", ["1 fixed", "1 fixed|2 roller", "1 fixed|2 fixed"])
@pytest.mark.parametrize(("owner", "name"), [(Beams, "under_heat"), (Equations, "free_turns")])
def test_a_fault_in_either_solver_turns_the_verdict(solve, monkeypatch, owner, name, supports):
    right = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda self, case: 1.0001 * right(self, case))
    assert solve(span(supports)).verdict == "disagree"


FRAME = "units: m kN\nEI: 1\nalpha: 1e-5\nh: 0.2\nNodes:\nA 0 0\nB 4 0\nC 4 3\nD 0 3\nMembers:\nAB, BC, CD\nLoads:\n"


@pytest.mark.parametrize(
    ("row", "member", "faces"),
    [
        ("AB 20 C on top, -20 C on bottom", 0, [20, -20]),
        ("AB top 30 C, bottom 10 C", 0, [30, 10]),
        ("BA: bottom 10°C top 30°C", 0, [30, 10]),
        ("temperature rise of 30 C at the top surface and drop of 10 C at the bottom of AB", 0, [30, -10]),
        ("AB top heated by 30 C, underside cooled by 5 C", 0, [30, -5]),
        ("AB 30 on top", 0, [30, 0]),
        ("AB dT_top = 30, dT_bottom = -10", 0, [30, -10]),
        ("CD 30 C on top, 10 C on bottom", 2, [10, 30]),
        ("BC 30 C on the left face, 10 C on the right side", 1, [30, 10]),
    ],
)
def test_rows_in_words(read, row, member, faces):
    model = read(FRAME + row)
    again = [read(write_table(model, [])), read(FRAME + "\n".join(read_back(model).rows["Loads"]))]
    for found in (model, *again):
        assert np.transpose(found.cases[0].on_faces()).tolist() == [faces if k == member else [0, 0] for k in range(3)]
    assert model.members.beam.all() and not model.warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FRAME + "BC 20 C on top", "no such face; name its left face or right face"),
        (FRAME + "AB 20 C on top, 5 C on top", "one change of temperature for each face"),
        (FRAME + "AB 20 C, 5 C on top", "one change of temperature for each face"),
        (FRAME + "AB temperature drops 20 C on top, 5 C on bottom", "which way each face changes"),
        (FRAME + "AB 20 C warmer on top", "does not give the mean change"),
        (FRAME + "AB 20 kN/m on top", "'on top' has no place here"),
        (FRAME.replace("h: 0.2", "") + "AB 20 C on top", "has no depth"),
        (FRAME.replace("alpha: 1e-5", "") + "AB 20 C on top, -20 C on bottom", "no alpha"),
        (FRAME + "AB 20 C on top\nB P down", "no multiple of it"),
        (FRAME + "Member loads:\nmember dT_top\nBA 20", "runs the other way"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_bar_takes_only_the_mean(read):
    model = read("type: bar\n" + FRAME + "AB 30 C on top, 10 C on bottom")
    assert model.cases[0].dT[0] == 20 and model.cases[0].dT_across is None and "only the mean" in model.warnings[-1]


def test_members_called_top_and_bottom_are_still_members(read):
    text = FRAME.replace("AB, BC, CD", "bottom A B\ntop C D")
    with pytest.raises(InputError, match="more than one meaning"):
        read(text + "temperature rise 20 C on top")
    model = read(text + "temperature rise 20 C on member top")
    assert model.cases[0].dT.tolist() == [0, 20] and model.cases[0].dT_across is None
