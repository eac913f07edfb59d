"""What is offered as a row is typed, and what each row is said to have been read as."""

import pytest

import trusscompare
from tests.formats.editing.drawn import seen
from tests.formats.editing.test_gestures import BEAM, triangle
from trusscompare.formats.editing import Draft
from trusscompare.formats.editing.read_back import read_back, round_line
from trusscompare.formats.editing.suggesting import suggestions


def offered(text, typed):
    """`text` has @ for the row."""
    number = text[: text.index("@")].count("\n") + 1
    return suggestions(round_line(text.replace("@", typed), number), number, typed)


@pytest.mark.parametrize(
    ("text", "typed", "wanted", "unwanted"),
    [
        (triangle(supports="A pin\n@"), "B ", {"pin", "roller", "fixed", "spring"}, {"down", "steel"}),
        (triangle(supports="@"), "B internal h", {"internal hinge"}, {"heated"}),
        (triangle(loads="@"), "C 5 ", {"kN", "down", "at"}, {"pin", "kN/m", "midspan"}),
        (triangle(loads="B nonsense\n@"), "AB 5 kN down at 1 m from ", {"A", "B"}, {"C"}),
        (triangle("web: AC, BC\nAB", loads="@"), "w", {"web"}, set()),
        (triangle(loads="@"), "C 5 kN down  # a", set(), {"at", "and"}),
    ],
)
def test_what_is_offered_suits_the_row(text, typed, wanted, unwanted):
    found = {suggestion.text for suggestion in offered(text, typed)}
    assert wanted <= found
    assert not unwanted & found


def test_every_word_that_is_offered_for_a_line_load_gives_a_row_that_is_read():
    found = offered(BEAM.format("@"), "AB 5 kN/m ")
    assert len(found) > 3
    for suggestion in found:
        assert not Draft(BEAM.format(f"AB 5 kN/m {suggestion.text} {suggestion.then}"), "").faults


@pytest.mark.parametrize(
    "rows",
    ["UDL 5 on AB", "B 3i - 4j", "BC -2 kN/m", "A load of 7 acts down at B", "[member loads]\nmember at P\nBC 1 -4"],
)
def test_a_reading_means_what_its_row_does(rows):
    text = BEAM.format(rows)
    reading = read_back(Draft(text, ""))[text.count("\n")]
    assert "kN" in reading
    assert seen(trusscompare.parse(BEAM.format(reading))).total == pytest.approx(seen(trusscompare.parse(text)).total)


@pytest.mark.parametrize(
    "text",
    [
        triangle(loads="C 10 kN  # wind"),
        triangle(loads="C 10 kN dwon"),
        BEAM.format("B 1 kN down").replace("Supports:\nA pin,", "Supports: B hinge, A pin,"),
    ],
)
def test_each_rewrite_mends_its_line(text):
    draft = Draft(text, "")
    rewrites = draft.rewrites(draft.faults[0])
    assert rewrites
    for line in rewrites:
        assert not Draft(text.replace(draft.lines[draft.faults[0].line - 1], line), "").faults
