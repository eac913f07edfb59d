"""A gesture keeps what a statement meant, or else it says what has changed."""

import pytest

from tests.formats.editing.test_gestures import triangle
from trusscompare.formats.editing import Draft, Question, edit

RAFTER = (
    "units: m kN\ntype: beam\nEI: 1000\nw = 4 kN/m\nJoints:\nA 0 0\nB 4 3\nMembers:\nAB\n"
    "Supports:\nA fixed\n{support}\nLoads:\n{load}\n"
)


def rafter(load="B 1 kN down", support="B roller"):
    return RAFTER.format(load=load, support=support)


def edited(text, gesture):
    return edit(Draft(text, "model.inp"), gesture)


def test_parameters_change_their_units_with_the_places_and_loads_that_use_them():
    text = triangle(loads="C P down\nC 5 kN right\nB 800 lb down").replace("B 4 0", "B 2L 0")
    text = text.replace("Joints:", "c = 3 m, b = 3 m\nL = b\nP = 12 kN\nJoints:")
    gesture = {"do": "units", "text": "ft kip"}
    with pytest.raises(Question, match=r"goes for b and P too.* not go for '800 lb', whose"):
        edited(text, gesture)
    draft = edited(text, gesture | {"answer": "yes"}).draft
    assert draft.points.ravel() == pytest.approx([0, 0, 6, 0, 4, 3])
    assert draft.model.cases[0].loads[2] == pytest.approx([5, -12])
    assert "c = 3 m, b = 3 ft" in draft.text
