"""A moving load that the real structure could not carry as it was solved."""

import json

import numpy as np
import pytest

from tests.helpers import close
from trusscompare import InputError, from_arrays, influence

HUNG = "EA: 1e5\nJoints:\nA 0 0\nB 4 0\nC {0} 4\nD 4+{0} 4\nMembers:\nAB rigid\nAC, BD\nSupports:\nC, D pin\n"
RAMP = (
    "type: beam\nEI: 9\n[nodes]\nA 0 0\nB 4 4\n[members]\nAB\n[supports]\nnode type angle\nA roller 45\nB roller 45\n"
)
IN_LINE = "Joints:\nA 0 0\nB 4 0\nC 8 0\nMembers:\nAB, BC\nSupports:\nA, C pin\n"
CORNERS = np.array([[0, 0, 0], [4, 3, 0], [2, 1.5, 2]])


def flat_triangle(coords, held):
    return from_arrays(coords, [[0, 1], [1, 2], [2, 0]], held, np.zeros((3, 3)), EA=1e5)


@pytest.mark.parametrize(
    ("text", "path", "words"),
    [
        (HUNG.format(3), "A,B", "sway or slide, since nothing holds node A"),
        (RAMP, "A,B", "sway or slide, since nothing holds node A"),
        (IN_LINE, "A,B,C", "nothing holds node B that way; add a support or a brace there, or if these are beams"),
    ],
)
def test_a_motion_held_at_zero_is_not_loaded(cli, write, text, path, words):
    result = cli("influence", write(text), "--path", path, "--train", "10@0", "--json")
    assert result.exit_code == 2
    assert words in result.words
    assert not result.stdout


def test_plumb_hangers_share_the_load_by_the_lever_rule(read):
    found = influence(read(HUNG.format(0)), "AB")
    close(found.forces["AC"], [1, 0])
    close(found.reactions["C:y"] + found.reactions["D:y"], [1, 1])


def test_a_flat_truss_in_space_must_stand_upright():
    pins = np.array([[True] * 3, [True] * 3, [False] * 3])
    close(influence(flat_triangle(CORNERS, pins), [1, 3, 2]).reactions["1:z"], [1, 0.5, 0])
    leaning = CORNERS + [[0, 0, 0], [0, 0, 0], [0, 0.01, 0]]
    with pytest.raises(InputError, match="nothing holds node 3"):
        influence(flat_triangle(leaning, pins), [1, 3, 2])


def test_a_plane_truss_typed_with_z_gives_no_lines_of_zeros():
    held = np.array([[True] * 3, [False, True, True], [False, False, True]])
    with pytest.raises(InputError, match="acts along -z"):
        influence(flat_triangle([[0, 0, 0], [4, 0, 0], [2, 2, 0]], held), [1, 3, 2])


BRACKET = "units: m kN\nEA: 1e5\nJoints:\nA 0 0\nB 4 0\nC 0 3\nMembers:\n{}\nSupports:\nA, C pin\n"


@pytest.mark.parametrize("options", ["", "--json", "--train 10@0", "--of BC --train 10@0 --json"])
def test_a_cable_is_not_pushed(cli, write, options):
    result = cli("influence", write(BRACKET.format("AB cable\nBC")), "--path", "A,B", *options.split())
    assert result.exit_code == 2
    assert "cable AB would go slack, as with the load 4 m along the path" in result.words
    assert not result.stdout


def test_a_cable_that_is_only_pulled(read):
    found = influence(read(BRACKET.format("AB\nBC cable")), "AB", train=[(30, 0)])
    close(found.worst["BC"].greatest.value, 30 * 5 / 3)


def test_a_cable_that_is_pushed_only_from_the_tip_of_a_short_overhang(read):
    """Moments about the pin at P: the cable at B is pushed only while the load is on the overhang AP."""
    text = "type: beam\nEI: 9\nEA: 400\nNodes:\nA -0.01 0\nP 0 0\nB 4 0\nC 4 3\nMembers:\nAP, PB\nBC cable\n"
    model = read(text + "Supports:\nP, C pin\n")
    close(influence(model, "PB").forces["BC"], [0, 1])
    with pytest.raises(InputError, match="cable BC would go slack"):
        influence(model, "AB", of=["P:y"])


def test_a_cable_that_is_pushed_only_between_the_places_that_are_solved(read):
    """Moments about A: the cable is pushed while the load is left of A, on 1% of DB."""
    text = "type: beam\nEI: 9\nEA: 400\nNodes:\nA 0 0\nD -0.04 2\nB 4 2\nC 4 5\nMembers:\nAD, DB\nBC cable\n"
    with pytest.raises(InputError, match="cable BC would go slack, as with the load 0 along"):
        influence(read(text + "Supports:\nA, C pin\n"), "DB")


def test_warnings_are_kept_or_dropped_by_their_kind(write):
    """The file's name, which starts each warning, has the words of those that do not apply to a unit load."""
    text = BRACKET.format("1 A B\n2 B C\n3 B C").replace("1e5", "1")
    found = influence(write(text, "there are no loads, displacements are not small.inp"), "AB")
    assert [warning.kind for warning in found.comparison.messages] == ["doubt"]


SPAN = "type: beam\nNodes:\nA 0\nB {}\nMembers:\nAB\nSupports:\nA pin, B roller\n"


def test_a_train_needs_a_span_in_numbers(cli, write):
    """Two equal axles, 4 apart on a span of 10, with one at the middle."""
    arguments = ["influence", write(SPAN.format("L")), "--path", "A,B", "--of", "AB:mid:M", "--train", "8@0,8@4"]
    refused = cli(*arguments)
    assert refused.exit_code == 2
    assert "--set L=10" in refused.words
    found = json.loads(cli(*arguments, "--set", "L=10", "--json").stdout)
    close(found["train"]["AB:mid:M"]["greatest"]["force"], 8 * 2.5 + 8 * 0.5)


def test_a_train_so_long_that_round_off_would_move_its_axles(read):
    with pytest.raises(InputError, match="times as long as the path"):
        influence(read(SPAN.format(10)), "AB", train=[(1, 0), (5, 1e20)])


def test_the_shear_at_a_free_end_is_not_given_as_zero(read):
    model = read(SPAN.format(10).replace("A pin, B roller", "A fixed"))
    with pytest.raises(InputError, match="at the free end B"):
        influence(model, "AB", of=["AB:10:V"])
    close(influence(model, "AB", of=["AB:9.999:V"], train=[(7, 0)]).worst["AB:9.999:V"].greatest.value, 7)
