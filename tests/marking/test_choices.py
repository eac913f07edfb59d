"""Only the user sets a claim aside, or says what it is."""

import re
import shlex

import pytest

from tests.helpers import example, path_of
from trusscompare import InputError, check
from trusscompare.marking import Choices, Marker

FORCES = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"


def marked(text, ignore=(), layout=(), require=()):
    return Marker(example("assignment"), require=require, choices=Choices.of(ignore, layout)).mark_text(text)


def test_a_kind_or_some_lines_are_set_aside():
    text = FORCES + "Strains\n0.1 0.2 0.3\n"
    assert marked(text).exit_code == 2
    assert marked(text, require=["forces"]).exit_code == 2
    for ignored in ("strains", "7", "6-7", "1,7", "unplaced"):
        assert marked(text, [ignored]).passed
    assert marked(text, ["stresses"]).exit_code == 2
    assert marked(text, ["6"]).exit_code == 2


def test_what_is_set_aside_is_said_and_is_not_counted():
    wrong = FORCES.replace("13333", "14000")
    found = marked(wrong, ["4"])
    assert (found.exit_code, found.checked) == (0, 3)
    assert [reading.lines for reading in found.readings if reading.outcome == "ignored"] == [(4,)]
    assert marked(wrong, ["4"], require=["forces"]).exit_code == 1
    assert marked(wrong, ["unplaced"]).exit_code == 1
    assert marked(wrong, ["forces"]).exit_code == 2


@pytest.mark.parametrize(
    ("text", "layout", "checked"),
    [
        ("4 «-0.1426» 0.0646 9.9\n2 0 0.0212 7.7", "1-2: id uy ux -", 4),
        ("Lengths\nbar 3: «-13333»\nbar 1: -8333", "2-3: id force*-1", 2),
        ("3 4 «-16667» -16667\n2 1 8333 8333", "1-2: id id force stress", 4),
        ("21.19\n0\n64.58\n«-142.6»", "1-4: u*0.001", 4),
        ("-5000 -6667 «15000» 6667", "1: Ry Rx", 4),
        ("8 «-0.1426»\n3 0.0212", "1-2: dof u", 2),
        ("1 8333 «8333»\n2 -8333 -8333", "1-2: id force force", 4),
    ],
)
def test_a_layout_places_lines(text, layout, checked):
    found = marked(re.sub("[«»]", "", text), layout=[layout])
    assert (found.exit_code, found.checked) == (0, checked), found.readings
    assert marked(re.sub("«.*?»", "77.7", text), layout=[layout]).exit_code == 1


def test_a_layout_that_does_not_fit_its_lines():
    assert "results:2: this line has 2 numbers" in marked(FORCES, layout=["2-5: id force stress -"]).error
    assert "hold no numbers" in marked(FORCES, layout=["9: force"]).error


@pytest.mark.parametrize(
    ("ignore", "layout", "words"),
    [
        (["strain"], [], "strains"),
        (["9-5"], [], "lower first"),
        (["5-"], [], "not a list of lines"),
        ([], ["id force"], "a colon"),
        ([], ["5: id forse"], "force"),
        ([], ["5: force*0"], "needs a number"),
    ],
)
def test_a_bad_option_is_refused(ignore, layout, words):
    with pytest.raises(InputError, match=words):
        check(example("assignment"), FORCES, ignore=ignore, layout=layout)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        (FORCES + "Strains\n0.1 0.2 0.3\n", "--ignore strains"),
        (FORCES + "\nzog\n0.5 0.25 0.125 0.33\n", "--ignore 8"),
        ("member force zog\n1 8333 1.5\n2 -8333 2.5\n3 13333 7.7\n", "--ignore unplaced"),
        ("Displacements\n21.19 0 64.58 -142.6\n", '--layout "2: u*0.001"'),
    ],
)
def test_the_option_that_the_message_gives_settles_it(cli, write, text, option):
    arguments = ["check", path_of("assignment"), write(text, "results.txt")]
    result = cli(*arguments)
    assert result.exit_code == 2
    assert re.search(r"(?m)^ *(--.*)$", result.stdout)[1].strip() == option
    assert cli(*arguments, *shlex.split(option)).exit_code == 0
