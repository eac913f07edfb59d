"""The worst force along a bar, and what may be claimed of bars that were not checked."""

import pytest
from pytest import approx

from tests.helpers import table
from trusscompare.assessment.strength.usage import usage_of

ROD = "E: 1e6\nA: 2\nfy: 5\n"


def test_a_hanging_rod_is_worst_at_its_top(solve):
    more = "[member loads]\ncase member gravity\nown all 1\nhalf all 0.5"
    comparison = solve(table("0 0|0 -10", "1 2", "1 pin", "", ROD + "weight: 0.8", more))
    found = comparison.case().capacity
    assert found.utilisation == approx([0.8 * 2 * 10 / 10]) and found.load_factor == approx(1 / 1.6)
    assert comparison.envelope.tension == approx([16]) and comparison.envelope.compression == [0]


def test_a_bar_between_walls_has_no_force_at_mid_length_only(solve):
    """Each wall takes wL/2 = 80: one half is pulled, and the other pushed."""
    more = "[member loads]\ncase member wx dT\n1 1 16 0\nwarm 1 16 1"
    comparison = solve(table("0|10", "1 2", "1 pin|2 pin", "", ROD + "alpha: 1e-6", more))
    plain, warm = (case.capacity for case in comparison.cases)
    assert plain.utilisation == approx([8]) and plain.load_factor == approx(1 / 8)
    assert usage_of(warm).force == approx([-82]) and warm.load_factor == approx((10 - 2) / 80)
    assert (comparison.envelope.tension, comparison.envelope.compression) == (approx([80]), approx([-82]))


@pytest.mark.parametrize(("load", "used"), [(-16, 10 / (3.14159265359**2 * 1e6 * 1e-5 / 25)), (16, None)])
def test_buckling_needs_no_yield_stress(solve, load, used):
    found = (
        solve(table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", f"2 0 {load}", "E: 1e6\nA: 2\nI: 1e-5")).case().capacity
    )
    assert (found and list(found.utilisation)) == (used and approx([used] * 2))


def test_the_claim_counts_what_was_checked(cli, write):
    text = table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 y", "2 0 -1", "E: 1e6\nA: 2\nI: 1")
    text += "[members]\nid from to fy\ntie 1 3 9"
    said = cli("run", write(text), "--no-report").words
    assert "not checked: stress in members 1 and 2" in said
    assert "bars hold" not in said
    assert "The bars hold" in (said := cli("run", write("fy: 9\n" + text), "--no-report").words) and "3 of 3" in said
