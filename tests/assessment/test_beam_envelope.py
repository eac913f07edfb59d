"""The envelope of a beam's shear and moment."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import table
from trusscompare import to_dict
from trusscompare.assessment.diagrams import curves
from trusscompare.report.content.illustrated import report_blocks


def two_spans(loads):
    return table("0|4|8", "1 2|2 3", "1 pin|2 y|3 y", "", "type: beam\nEI: 1e5", f"[member loads]\n{loads}")


PATTERNS = two_spans("case member wy\nleft 1 -2\nright 2 -2\nboth 1 -2\nboth 2 -2")


def test_two_equal_spans_under_pattern_loads(solve):
    """One span loaded sags by 49wL²/512, at 7L/16. Both give wL²/8 and 5wL/8 at the middle support."""
    found = to_dict(solve(PATTERNS))["envelope"]["1"]
    wanted = {"min": -4, "min_at": 4, "min_case": "both", "max": 49 / 16, "max_at": 1.75, "max_case": "left"}
    assert found["moment"] == approx(wanted)
    assert (found["shear"]["min"], found["shear"]["max"]) == approx((-5, 3.5))


def test_it_is_a_table_and_a_figure(solve):
    comparison = solve(PATTERNS)
    captions = [getattr(block, "caption", "") for block in report_blocks(comparison)]
    assert "Bending moment M over all cases" in captions
    assert "The least and the greatest shear over all the cases." in captions
    assert comparison.table("envelope_moment")["greatest"] == approx([49 / 16] * 2)
    labels = {text.get_text() for text in comparison.plot("moment-envelope").axes[0].texts}
    assert {"−4", "3.063"} <= labels


@pytest.mark.parametrize("kind", ["shear", "moment"])
@given(st.lists(st.tuples(st.integers(1, 2), st.integers(0, 40), st.integers(-9, 9)), min_size=2, max_size=4))
def test_every_case_lies_between_the_bounds(solve, kind, loads):
    rows = "\n".join(f"c{k} {member} {at / 10} {size}" for k, (member, at, size) in enumerate(loads))
    comparison = solve(two_spans(f"case member at Fy\n{rows}"), working=False)
    t = np.linspace(0.003, 0.997, 50)
    values = np.array([curves(case.fea)[kind].at(t) for case in comparison.cases])
    lower, upper = (curve.at(t) for curve in comparison.beam_envelopes[kind].bounds())
    assert (lower <= values.min(axis=0) + 1e-9).all()
    assert (upper >= values.max(axis=0) - 1e-9).all()
    assert upper == approx(values.max(axis=0), abs=0.5)
