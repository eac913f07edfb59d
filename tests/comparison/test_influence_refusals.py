"""A moving load that the real structure could not carry as it was solved."""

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
