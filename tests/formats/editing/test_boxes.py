"""A box takes what the file takes."""

import numpy as np
import pytest

import trusscompare
from tests.formats.editing.drawn import seen
from tests.formats.editing.test_gestures import BEAM, TWO_SYMBOLS, after, change, changes, give, load, triangle
from tests.formats.editing.test_meaning import edited, rafter
from trusscompare.formats.editing import Question, Refused

NUMBERED = (
    "units: m kN\ntype: beam\nJoints:\n3 0 0\n4 4 3\nMembers:\n3 4\nSupports:\njoint 3 fixed\n"
    "[loads]\nnode Fx Fy\n3 1 0\n[member loads]\nmember at Fx Fy wy wy2 start end\n1 1 1 - - - - -\n"
)
ON_JOINT = ["5 kN right", "5 up", "12 kN m anticlockwise", "12 clockwise", "(3, -4) kN", "3i - 4j kN", "800 lb at 240°"]
ON_JOINT += ["5 kN down and to the left, 30° from vertical", "10 kN up and to the left, slope 3/4", "mass 20 kg"]
ON_MEMBER = ["5 kN down at midspan", "5 kN up at 1 m from the right end", "2 kN/m down per horizontal metre"]
ON_MEMBER += ["2 kN/m perpendicular, down", "0 to 6 kN/m down", "24 kN down, spread", "5 kN/m down from 1 m to 3 m"]


def resultant(text):
    return seen(trusscompare.parse(text)).total


@pytest.mark.parametrize("start", [rafter("A 1 kN right"), NUMBERED], ids=["words", "numbers in columns"])
@pytest.mark.parametrize("words", ON_JOINT + ON_MEMBER)
def test_a_load_in_the_box_is_that_row_in_the_file(start, words):
    model = trusscompare.parse(start)
    gesture = load(4, 3, size=words)
    row = f"joint {model.node_ids[1]}, {words}"
    if words in ON_MEMBER:
        gesture = load(1.6, 1.2, size=words, member=model.member_ids[0])
        row = f"member {model.member_ids[0]} {words}"
    assert resultant(after(start, gesture)) == pytest.approx(resultant(f"{start}Loads:\n{row}"))


@pytest.mark.parametrize(
    ("gesture", "row"),
    [
        (load(2, 0, member="AB", size="5 kN at 240°"), "AB 5 kN at 240° at 2 m from A"),
        (load(2, 0, member="AB", size="5", way="anticlockwise"), "AB 5 kN*m anticlockwise at 2 m from A"),
        (load(2, 0, member="AB", size="5 at 1 from B"), "AB 5 kN down at 1 m from B"),
        (load(2, 0, member="AB", size="4 to 0"), "AB 4 kN/m to 0 kN/m down, from A to B"),
        (load(6, 0, size="settles 5 mm"), None),
        (load(6, 0, to=(11, 0), size="0 to 12"), "BC 0 kN/m to 12 kN/m down, from B to C"),
        (load(11, 0.2, to=(6, 0), size="0 to 12", within=0.3), "BC 12 kN/m to 0 kN/m down, from B to C"),
        (load(0, 0, to=(10, 0), size="30 kN spread"), "A-C 30 kN down, spread"),
    ],
)
def test_what_the_words_leave_unsaid_is_where_the_load_was_put(gesture, row):
    if row is None:
        with pytest.raises(Refused, match="(?i)support"):
            after(BEAM.format(""), gesture)
    else:
        assert changes(BEAM.format(""), gesture) == [f"+{row}"]


def test_loads_in_several_symbols_take_another():
    assert changes(TWO_SYMBOLS, load(0, 0, to=(1, 0), size="2w up")) == ["+AB UDL 2w up"]


def test_a_doubt_in_a_box_is_asked_with_each_meaning():
    gesture = load(4, 0, size="5 kN 30° from vertical")
    with pytest.raises(Question) as question:
        after(triangle(), gesture)
    assert len(question.value.answers) == 4
    row = "B 5 kN down and to the left, 30° from vertical"
    assert changes(triangle(), gesture | {"answer": row}) == [f"+{row}"]


@pytest.mark.parametrize(
    ("old", "field", "text", "new"),
    [
        ("B 4 kN down", "size", "5 kN right", "B 5 kN right"),
        ("B 4 kN left", "size", "12 kN m anticlockwise", "B 12 kN*m anticlockwise"),
        ("B 4 kN at 200°", "angle", "30° from vertical", "B 4 kN down and to the left, 30° from vertical"),
        ("AB 4 kN down at 1 m", "at", "midspan", "AB 4 kN down at 2.5 m from A"),
        ("AB 4 kN down at 1 m", "at", "1 m from B", "AB 4 kN down at 4 m from A"),
        ("AB 2 kN/m per horizontal metre", "size", "3", "AB 3 kN/m per horizontal metre"),
        ("AB 2 kN/m per horizontal metre", "size", "3 up", "AB 3 kN/m up, per horizontal length"),
        ("AB 2 kN/m down", "per", "horizontal", "AB 2 kN/m down, per horizontal length"),
        ("AB 2 kN/m down", "size", "0 to 3", "AB 0 kN/m to 3 kN/m down"),
    ],
)
def test_a_field_of_a_load_takes_words(old, field, text, new):
    owner = {"joint": "B"} if old[0] == "B" else {"member": "AB"}
    row = changes(rafter(old), change(field, text, **owner))[-1]
    assert row.replace("kN m", "kN*m") == f"+{new}"


@pytest.mark.parametrize(
    ("typed", "point"),
    [
        ({"length": "2 m up", "angle": "0"}, (4, 5)),
        ({"length": "2 at 180°", "angle": "0"}, (2, 3)),
        ({"length": "5", "angle": "up and to the right, slope 3/4"}, (8, 6)),
        (
            {"length": "2", "angle": "30° from vertical, up and to the left"},
            (3, 4.73205),
        ),
        ({"dx": "1 m left", "dy": "2 up"}, (3, 5)),
    ],
)
def test_a_members_boxes_take_a_direction_in_words(typed, point):
    assert edited(triangle(), {"do": "draw", "from": (4, 3), **typed}).draft.points[-1] == pytest.approx(point, 1e-5)


def test_a_slope_a_property_and_a_settlement_take_words():
    slope = {"do": "slope", "joint": "B", "text": "30° rising to the left"}
    assert "+B roller on a 30° incline rising to the left" in changes(triangle(), slope)
    members = trusscompare.parse(
        after(triangle(), give("E", "aluminium"), give("E", "steel"), give("A", "d = 20 mm"))
    ).members
    assert pytest.approx(200e6 * np.pi * 0.01**2) == members.EA
    text = rafter("B settles 5 mm")
    number = {"do": "number", "statement": len(edited(text, give("I", "")).draft.document) - 1, "value": 0}
    assert "+B moves 8 mm down" in changes(text, number | {"text": "8 mm down"})


@pytest.mark.parametrize(
    ("old", "gesture", "rows"),
    [
        ("AB 9 kN down at 2 m", load(2, 0, member="AB", size="4"), ["AB 4 kN down at 2 m"]),
        ("B 9 kN down", load(6, 0, size="4 up"), ["B 4 kN up"]),
        ("B 9 kN m clockwise", load(6, 0, size="4 kN m anticlockwise"), ["B 4 kN*m anticlockwise"]),
        ("B 9 kN down", load(6, 0, size="4 left"), ["B 9 kN down", "B 4 kN left"]),
        ("B 9 kN down", load(6, 0, size="4 at 250°", answer="instead"), ["B 4 kN at 250°"]),
        ("AB 9 kN/m", load(0, 0, to=(6, 0), size="4", answer="yes"), ["AB 9 kN/m", "AB 4 kN/m down"]),
        ("AB 0 to 6 kN/m down", {"do": "reverse load", "member": "AB", "load": 0}, ["AB 6 kN/m to 0 kN/m down"]),
    ],
)
def test_a_second_load_at_one_place(old, gesture, rows):
    found = after(BEAM.format(old), gesture).partition("Loads:\n")[2].replace("kN m", "kN*m")
    assert found.replace(", from A to B", "").splitlines() == rows
