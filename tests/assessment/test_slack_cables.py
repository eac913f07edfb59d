"""The load factor holds only while every cable is taut."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from trusscompare import InputError, solve_fea, solve_statics
from trusscompare.page.data import result_data
from trusscompare.report.content.illustrated import report_blocks

# One redundant, with n = 1 in the diagonals, -0.8 and -0.6 in the sides: Σn²L = 17.28 m, and EA = 1e5 kN.
PRETENSION = 1e5 * 0.002 / 17.28  # from 1 mm in each cable
RELIEF = (12.5 * 5 + 10 * 0.8 * 4 + 7.5 * 0.6 * 3) / 17.28  # of BD, by 10 kN at D
SLACK_AT = PRETENSION / RELIEF


def panel(loads="1 D 10", misfits="1 AC -1mm\n1 BD -1mm", bars="250", cables="250", head="I: 1e-5"):
    members = [f"{a}{b} {a} {b} bar {bars}" for a, b in ("AB", "BC", "CD", "DA")]
    members += [f"{a}{b} {a} {b} cable {cables}" for a, b in ("AC", "BD")]
    return (
        f"units: m kN\nE: 200 GPa\nA: 500 mm2\n{head}\n[nodes]\nid x y\nA 0 0\nB 4 0\nC 4 3\nD 0 3\n"
        "[members]\nid from to type fy(MPa)\n" + "\n".join(members) + "\n[supports]\nnode type\nA pin\nB roller\n"
        f"[loads]\ncase node Fx\n{loads}\n[member loads]\ncase member misfit\n{misfits}\n"
    )


@pytest.fixture
def run(cli, write):
    def run(text):
        path = write(text)
        return cli("run", path, "--no-report").words, json.loads(cli("run", path, "--no-report", "--json").stdout)

    return run


@pytest.mark.parametrize("given", [{}, {"cables": "-"}, {"head": ""}, {"head": "I: 1e-5", "bars": "-"}])
def test_the_factor_stops_at_the_first_slack_cable(run, given):
    said, result = run(panel(**given))
    found = result["cases"][0]["capacity"]
    assert found["load_factor"] == approx(SLACK_AT) == approx(1.85, abs=0.005)
    assert (found["load_factor_member"], found["load_factor_mode"]) == ("BD", "slack")
    assert found["mode"] != "slack" and "BD" not in found["buckling_not_checked"]
    assert "Cable BD goes slack under 1.852 times the loads" in said and "18.15" not in said


def test_the_pdf_and_the_page_say_so(solve):
    comparison = solve(panel())
    in_pdf = [getattr(block, "text", "") for block in report_blocks(comparison)]
    on_page = [paragraph["text"] for paragraph in result_data(comparison)["lead"]]
    for texts in (in_pdf, on_page):
        assert any("Cable BD goes slack under 1.852 times" in text for text in texts)


def test_with_nothing_else_to_check(run):
    said, result = run(panel(bars="-", cables="-", head=""))
    (case,) = result["cases"]
    assert "capacity" not in case and "Cable BD goes slack under 1.852 times" in said
    assert case["cables_taut"] == {"from": 0, "last_taut": None, "to": approx(SLACK_AT), "first_slack": "BD"}


def test_a_member_that_yields_first_still_sets_the_factor(run):
    said, result = run(panel(cables="40"))
    found = result["cases"][0]["capacity"]
    assert found["load_factor"] == approx((20 - PRETENSION) / (12.5 - RELIEF))
    assert found["load_factor_mode"] == "yield" and "when member AC yields" in said and "slack" not in said


def test_pretension_alone_never_slackens(run):
    said, result = run(panel(loads="1 D 0"))
    (case,) = result["cases"]
    assert case["capacity"]["load_factor_mode"] is case["cables_taut"]["to"] is None and "No multiple" in said


@pytest.mark.parametrize("load", [10, 30])
def test_the_least_of_several_cases_even_if_it_is_slack_already(run, load):
    misfits = "\n".join(f"{case} {cable} -1mm" for case in ("east", "west") for cable in ("AC", "BD"))
    said, result = run(panel(f"east D 10\nwest C {-load}", misfits))
    in_BD = (1.25 * 5 + 0.75 * 0.6 * 3) / 17.28  # for each kN westward at C
    factor = PRETENSION / (load * (1.25 - in_BD))
    assert [case["cables_taut"]["to"] for case in result["cases"]] == approx([SLACK_AT, factor])
    assert f"Cable AC goes slack under {factor:.4g} times the loads of case west" in said
    assert ("not checked in case west" in said) == (factor < 1) == ("capacity" not in result["cases"][1])


@pytest.mark.parametrize("misfit", ["0", "1mm"])
def test_slack_from_the_start(run, misfit):
    said, result = run(panel(misfits=f"1 BD {misfit}"))
    assert result["cases"][0]["cables_taut"]["to"] == 0 and "is slack from the start" in said


HANGER = """E: 1000\nA: 1\nI: 1e-9\n[nodes]\nid x y\nA 0 0\nB 0 -1\n[members]\nid from to type fy
rod A B bar {}\nstay A B cable 100\n[supports]\nnode type\nA pin\n[loads]\nnode Fy\nB -40
[member loads]\nmember misfit\nstay 0.01"""


def test_a_cable_that_the_loads_take_up(run):
    """The rod carries the first 10 alone, and half of the rest. A cable does not buckle."""
    said, result = run(HANGER.format(50))
    assert result["cases"][0]["capacity"]["load_factor"] == approx((10 + 2 * 40) / 40)
    assert "Cable stay is slack below 0.25 times the loads" in said


def test_no_factor_is_taken_from_where_a_cable_is_slack(run):
    """The rod yields at 8/40. With the cable taken for a bar, that would be 6/40."""
    said, result = run(HANGER.format(8))
    assert result["cases"][0]["capacity"]["load_factor"] == 0 and "Cable stay is slack from the start" in said


@given(st.integers(-30, 30).filter(bool), st.integers(1, 4))
def test_the_verdict_turns_at_the_factor(solve, load, misfit):
    def case(factor):
        return solve(panel(f"1 D {load * factor!r}", f"1 AC -{misfit}mm")).case()

    taut = case(1).taut
    assert case(0.999 * taut.end).slack.tolist() == []
    assert case(1.001 * taut.end).slack.tolist() == [taut.first_slack]


@pytest.mark.parametrize("method", [solve_statics, solve_fea])
def test_one_method_alone_gives_no_force_in_a_cable_that_pushes(read, method):
    text = "EA: 1\n[nodes]\nx\n0\n1\n[members]\nfrom to type\n1 2 cable\n[supports]\n1 pin\n[loads]\nnode Fx\n2 {}"
    assert method(read(text.format(3)))["1"].forces == approx([3])
    with pytest.raises(InputError, match="cable 1 would have to push"):
        method(read(text.format(-3)))
