"""Decks that Abaqus and CalculiX read differently, or that look as if they might."""

import numpy as np
import pytest

from tests.formats.test_abaqus import MODEL, step
from tests.helpers import close

TIP = "*Nset, nset=Tip\n30\n"
PUSH = step("*Cload\nTip, 1, 1.")


def gravity(size, way="0., -1., 0.", on="Bars"):
    return step(f"*Dload\n{on}, GRAV, {size}, {way}")


@pytest.mark.parametrize(
    ("second", "acceleration", "warned"),
    [
        (gravity(2), [0, -2], False),
        (gravity(2, "0., -5., 0."), [0, -2], False),
        (gravity(2, "1., 0., 0."), [2, -10], True),
        (gravity(2, "0., 1., 0."), [0, -8], True),
        (gravity(2, on="Same"), [0, -12], True),
        (gravity(2, "1., 0., 0.").replace("*Dload", "*Dload, op=new"), [2, 0], False),
    ],
)
def test_gravity_replaces_only_that_of_the_same_set_and_direction(read, second, acceleration, warned):
    model = read(MODEL + "*Elset, elset=Same\nBars\n" + gravity(10) + second)
    close(model.line_loads(model.cases[1]), np.tile(acceleration, (3, 1)))  # the mass of a unit length is 1
    assert bool(model.warnings) == warned


@pytest.mark.parametrize("reference", ['"Set 1"', '"set 1"'])
def test_spaces_count_inside_quotes(read, reference):
    model = read(MODEL + '*Nset, nset="Set 1"\n30\n*Nset, nset=Set1\n20\n' + PUSH.replace("Tip", reference))
    assert model.cases[0].loads[:, 0].tolist() == [0, 0, 1] and not model.warnings


def test_a_name_may_lose_its_quotes_where_that_is_plain(read):
    assert read(MODEL + '*Nset, nset="The tip"\n30\n' + PUSH.replace("Tip", "The tip")).cases[0].loads[2, 0] == 1


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        (TIP.replace("30", "30, 30") + PUSH, ":30: set Tip lists node 30 more than once"),
        (TIP + TIP + PUSH, "more than once"),
        ("*Nset, nset=A\n30, 30\n*Nset, nset=Tip\nA\n" + PUSH, "more than once"),
        (TIP + '*Nset, nset="Tip"\n' + PUSH, "one set here, as in Abaqus, but two in CalculiX"),
        (TIP + step("*Cload\n20, 1, 5.", ", perturbation") + PUSH, "starts from the last general step"),
        (TIP + step("*Cload\n20, 1, 5.") + step("*Cload\nTip, 1, 1.", ", perturbation"), "change its stiffness"),
        (TIP + "*Boundary\n20, 1, 1, 0.1\n" + PUSH, "Abaqus allows only zero"),
        (TIP + step("*Cload\nTip, 1, 0.010000000000000000000e2"), "first 20 characters"),
        (
            TIP + "*Initial Conditions, type=temperature\n10, 5.\n" + step("*Cload\nTip, 1, 1.\n*Temperature\nAll, 9."),
            "no initial temperature",
        ),
    ],
)
def test_where_the_programs_differ_we_say_which_we_follow(read, rest, words):
    model = read(MODEL + rest)
    assert model.cases[-1].loads[:, 0].tolist() == [0, 0, 1]
    assert words in " ".join(model.warnings)
