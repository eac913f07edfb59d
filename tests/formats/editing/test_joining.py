"""Joints that are moved, joined or deleted."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trusscompare
from tests.formats.editing.drawn import seen
from tests.formats.editing.test_gestures import BEAM, after, changes, delete, move, triangle
from tests.formats.editing.test_meaning import edited
from trusscompare.formats.editing import Draft, Question
from trusscompare.formats.editing.joining import near_misses

PLACED = [
    "BC 5 kN down at 3 m from B",
    "C-B 5 kN down and to the left, 30° from vertical, at 1 m from C",
    "AB 7 kN*m clockwise at 5 m",
    "A-C 4 kN down at 8 m from A",
    "BC 2 kN/m down from 1 m to 3 m",
    "A-C 0 to 10 kN/m down",
    "AB 0 to 6 kN/m down\nBC 6 to 10 kN/m down",
    "AB 3 kN/m down from 4 m from A to B\nBC 3 kN/m down from B to 2 m from B",
    "[member loads]\nmember at P\nBC 2.5 -4",
]


@settings(max_examples=settings().max_examples // 2)
@given(st.sampled_from(PLACED), st.sampled_from([1, 3, 4.5, 5, 7, 8, 9.5]), st.sampled_from(["AB, BC", "BA, CB"]))
def test_a_joint_that_slides_under_a_beam_moves_no_load(loads, x, members):
    text = BEAM.format(loads)
    if "member at" not in loads:
        text = text.replace("AB, BC", members)
    moved = after(text, move("B", x, 0))
    assert seen(trusscompare.parse(moved)).total == pytest.approx(seen(trusscompare.parse(text)).total)


def test_a_varying_load_does_not_crumble_as_its_support_is_moved_about():
    text = BEAM.format("AB 0 to 6 kN/m down\nBC 6 to 10 kN/m down")
    rows = after(text, move("B", 7, 0), move("B", 4, 0)).partition("Loads:\n")[2].splitlines()
    assert rows == ["AB 0 kN/m to 4 kN/m down, from A to B", "BC 4 kN/m to 10 kN/m down, from B to C"]


def test_a_load_on_a_whole_member_or_at_its_middle_follows_it():
    assert changes(BEAM.format("AB 2 kN/m down\nBC 3 kN down at midspan"), move("B", 7, 0)) == ["-B 6 0", "+B 7 0"]


@pytest.mark.parametrize(
    ("start", "length", "angle", "members"),
    [((4, 3), "3.001", "270", ["AB", "AC", "BC"]), ((4, 3), "4.24", "225", ["AD", "DB", "AC", "CD"])],
    ids=["to a joint", "to a member"],
)
def test_a_rounded_length_reaches_what_it_meant(start, length, angle, members):
    done = edited(triangle("AB, AC"), {"do": "draw", "from": start, "length": length, "angle": angle})
    assert done.draft.members == members
    assert done.draft.point_of(done.joint)[1] == 0
    assert "It is joined to" in done.notes[0]


def test_a_length_that_is_further_off_is_asked_about():
    with pytest.raises(Question, match="ends 0.04 m from joint B"):
        after(triangle("AB, AC"), {"do": "draw", "from": (4, 3), "length": "2.96", "angle": "270"})


@pytest.mark.parametrize(
    ("place", "members", "loaded"), [("4.0005 0", ["AB", "AC", "CB"], "B"), ("1 0.002", ["AD", "DB", "AC", "CD"], "D")]
)
def test_a_near_miss_is_joined_with_its_loads(place, members, loaded):
    text = triangle("AB, AC, CD", loads="D 3 kN down").replace("Members", f"D {place}\nMembers")
    assert [joint for joint, _ in near_misses(Draft(text, ""))] == ["D"]
    draft = edited(text, {"do": "join", "joint": "D"}).draft
    assert draft.members == members
    assert draft.model.cases[0].loads[draft.joints.index(loaded)].tolist() == [0, -3]
    assert not list(near_misses(draft))


def test_joined_joints_keep_a_load_that_each_had():
    text = triangle(loads="B, C 2 kN down")
    model = trusscompare.parse(after(text, move("C", 4, 0, answer="join")))
    assert np.sum(model.cases[0].loads) == -4


def test_a_joint_that_is_put_on_a_member_may_split_it():
    text = triangle("AB, AC, CD").replace("Members", "D 9 9\nMembers")
    assert edited(text, move("D", 2, 0, answer="join")).draft.members == ["AD", "DB", "AC", "CD"]


def test_what_goes_with_a_joint_is_named():
    note = edited(triangle(loads="B, C 2 kN down\nAB 5 mm too long"), delete(joint="B")).notes[0]
    assert "'B roller', 'B 2 kN down', 'AB 5 mm too long', member AB and member BC" in note
