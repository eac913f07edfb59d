"""Numbers are grouped as they were printed, before any value is looked at."""

import pytest

from tests.helpers import example
from trusscompare.marking.readers.grouping import runs_of
from trusscompare.marking.readers.logs import thinned
from trusscompare.marking.readers.records import Scanner


def plain_runs(text):
    records = Scanner(example("assignment").model, text).records
    return [run.values for run in runs_of(records, longest=100, usual_sizes={4, 8}) if run.is_plain]


@pytest.mark.parametrize(
    "text",
    [
        "[1.5 -2.5\n 3.5]",
        "id L zog\n1 6.1 1.5\n2 7.1 -2.5\n3 8.1 3.5",
        "Stab 1: 1.5\nStab 2: -2.5\nStab 3: 3.5",
        "a 1\n p = 6.1\n zog = 1.5\na 2\n p = 7.1\n zog = -2.5\na 3\n p = 8.1\n zog = 3.5",
        '[{"id": 1, "zog": 1.5}, {"id": 2, "zog": -2.5}, {"id": 3, "zog": 3.5}]',
        "zog =\n 1.0e+01 *\n Columns 1 through 2\n 0.15 -0.25\n Column 3\n 0.35",
    ],
)
def test_an_array_a_column_and_a_slot_are_runs(text):
    assert pytest.approx([1.5, -2.5, 3.5]) in plain_runs(text)


def test_thinning_keeps_both_ends_of_a_repetition_and_whatever_differs():
    log = [f"step {k}: {1 / k}" for k in range(1, 101)]
    lines = [*log[:50], "force 8333", *log[50:]]
    kept = thinned(lines, 3)
    assert len(kept) == len(lines) and [line for line in kept if line] == [*log[:3], "force 8333", *log[-3:]]
