"""Values place a run, and words confirm it."""

import re
from itertools import product
from pathlib import Path

import pytest

from tests.helpers import example, table
from trusscompare.marking import Marker, mark_text

_, *PARTS = re.split(r"(?m)^@@ (.*)\n", Path(__file__).with_name("layouts.txt").read_text("utf-8"))
LAYOUTS = dict(zip(PARTS[::2], PARTS[1::2], strict=True))
FORCES = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"


def exit_of(text, name="assignment", **options):
    return mark_text(example(name), re.sub("[«»]", "", text), **options).exit_code


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts_and_their_wrong_twins(name):
    text = LAYOUTS[name]
    assert exit_of(text) == (2 if name.startswith("in doubt:") else 0)
    for number in re.finditer("«(.*?)»", text):
        assert exit_of(f"{text[: number.start()]}{1.06 * float(number[1]):.6f}{text[number.end() :]}") == 1, number


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("F1 = 25000/3\nF4 = -50000/3", 0),
        ("F1 = 25000/3\nF4 = -50000/7", 1),
        ("m1: 8333 (T)\nm2: 8333 (\0)\nm3: 13333 (T)", 2),
        ("m1: 8333 (T\0)\nm2: 8333 (C)", 0),
        ("Member 1: 8333 T\nMember 4: 99999 C (max)", 1),
        ("member force\n1 8333 C\n2 -8333 C", 1),
        ("member force\n1 8333 T\n2 -8333 C\n4 16667 C", 1),
        ("member force\n1 -8333 T\n2 8333 C\n3 -13333 T\n4 16667 C", 0),
        ("zog\n1 8333\n2 -8333\n4 13333\n3 -16667", 1),
        ("zog\n0 8333\n1 -8333\n2 13333\n3 -16667", 0),
        ("   id   zog\n0  2   8333\n1  1  -8333\n2  3  13333\n3  4 -16667", 1),
        ("Units: kips\nzog\n8.333 -8.333 13.333 -16.667", 0),
        ("zog\n8.333 -8.333 13.333 -16.667", 2),
        ("Units: kips\nForces (lb)\n8.333 -8.333 13.333 -16.667", 1),
        ("Forces (compression positive)\n8333 -8333 13333 -16667", 1),
        ("Units: kips\nZog (lbf)\n8.333 -8.333 13.333 -16.667", 1),
        ("Element   Mises   S11\n1  8333  8333\n2  8333  8333\n3  13333  13333\n4  16667  -16667", 1),
        ("zog\n0 0\n0 0.02119\n0 0\n-0.1426 0.06458", 2),
    ],
)
def test_signs_ids_and_units(text, code):
    assert exit_of(text) == code


def test_kq_is_not_the_reactions_where_a_load_is_on_a_support(solve):
    comparison = solve(table("0 0|4 3|8 0", "1 2|2 3|1 3", "1 pin|3 roller", "2 0 -60|3 0 -11"))
    kq = "0 30.0 0 -60.0 0 30.0"
    assert mark_text(comparison, "Reactions\n0 30.0 0 0 0 41.0", require=["reactions"]).passed
    assert mark_text(comparison, f"Reactions\n{kq}").wrong == 1
    assert mark_text(comparison, f"KQ\n{kq}").passed
    assert mark_text(comparison, f"KQ\n{kq}", require=["reactions"]).missing == ["reactions"]


def test_required_kinds_excuse_nothing():
    assert exit_of(f"{FORCES}\nzog\n0.5 0.25 0.125 0.33\n", require=["forces"]) == 2
    assert exit_of(f"{FORCES}\nU = [0.0212 0 0.0646 -0.15]", require=["forces"]) == 1
    assert exit_of(FORCES, require=["stresses"]) == 1


def test_no_diagnosis_from_a_guess():
    halved = "\n4166.7 -4166.7 6666.7 -8333.3"
    named = mark_text(example("assignment"), "Member forces" + halved)
    unnamed = mark_text(example("assignment"), "zog" + halved)
    assert named.exit_code == unnamed.exit_code == 1
    assert "0.5 times" in named.diagnoses[0] and unnamed.diagnoses == []


def test_numbers_in_an_order_of_their_own_are_told_so():
    (doubt,) = mark_text(example("assignment"), "Displacements\n-0.1426 0.06458 0 0.02119").unplaced
    assert "an order that is not known" in doubt.text
    (said,) = mark_text(example("assignment"), "member force\n1 -16667\n2 13333\n3 8333\n4 -8333").diagnoses
    assert "right numbers in the wrong places" in said
    assert not mark_text(example("assignment"), "Displacements\n-0.1426 0.07 0 0.02119").diagnoses


def test_the_library_gives_the_kinds_and_their_values():
    found = mark_text(example("assignment"), "N (kip) = [8.333 -8.333 13.333 -16.667]\nnode ux uy\n4 0.0646 -0.1426")
    assert found.passed and sorted(found.kinds) == ["displacements", "forces"]
    assert found.values("forces")["3", ""] == pytest.approx(13333)
    assert found.values("displacements") == {("4", "x"): 0.0646, ("4", "y"): -0.1426}


@pytest.mark.parametrize("place", [0, 1500, 3000])
def test_results_are_found_anywhere_in_a_log(place):
    lines = [f"iteration {k}: residual = {1 / (k + 7):.6e}\n" for k in range(3000)]
    for forces, code in ((FORCES, 0), (FORCES.replace("13333", "14000"), 1)):
        found = mark_text(example("assignment"), "".join([*lines[:place], forces, *lines[place:]]))
        assert (found.exit_code, found.checked) == (code, 4) and "middle of a log" in found.unchecked[-1]


def test_a_text_past_the_limit_is_refused():
    marker = Marker(example("assignment"))
    assert "limit of 8 MiB" in marker.mark_text(FORCES + " " * marker.limit).error
    varied = (f"{''.join(letters)} 1.5\n" for letters in product("bgjkpwz", repeat=6))
    assert "lines that do not repeat are past the limit" in marker.mark_text("".join(varied)).error


# A cantilever of 2 m with EI = 4000 and 6 down at its tip: WL³/3EI, WL²/2EI and WL.
CANTILEVER = table("0 0|2 0", "1 2", "1 fixed", "2 0 -6", head="type: beam\nE: 2e8\nA: 1\nI: 2e-5")


@pytest.mark.parametrize(
    "text",
    [
        "node ux uy rz\n1 0 0 0\n2 0 -0.00400 «-0.003»",
        "U = [0 0 0 0 -0.004 «-0.003»]",
        "Reactions\nnode Rx Ry Mz\n1 0 6.0 «12.0»",
        "member Ni Vi Mi Nj Vj Mj\n1 0 6.0 «12.0» 0 -6.0 0",
    ],
)
def test_a_frame(solve, text):
    marker = Marker(solve(CANTILEVER))
    assert marker.mark_text(re.sub("[«»]", "", text)).passed
    assert marker.mark_text(re.sub("«.*»", "0.77", text)).exit_code == 1


@pytest.mark.parametrize(
    "text",
    [
        "Case cold\nforces = [{cold}]\nCase hot\nforces = [{hot}]",
        "forces = [{cold}]\nforces = [{hot}]",
    ],
)
def test_several_load_cases(text):
    cold = "5769 5769 -9231"
    hot = "2261.5 2261.5 -12738.4"
    assert exit_of(text.format(cold=cold, hot=hot), "heated-bar") == 0
    assert exit_of(text.format(cold=cold, hot=hot.replace("127", "137")), "heated-bar") == 1
    assert exit_of(text.format(cold=hot, hot=cold), "heated-bar") == (2 if "Case" in text else 0)


@pytest.mark.parametrize(
    ("more", "code"),
    [
        ("U = [0 0 0 0 0 0 0 0]", 2),
        ("zog\n0 0 0 0 0 0 0 0", 2),
        ("zog = -0.1426\nbip = 0.07777\nwak = 0.02119", 2),
        ("The tip's deflection is 0.77 in", 1),
        ("Reaction at the left: 7100.5, 5200.5\nReaction at the right: 6100.5, 14000.5", 1),
        ("Node 2: x=48.0, y=36.0, ux=0.0, uy=0.0\nNode 4: x=144.0, y=36.0, ux=0.0, uy=0.0", 1),
    ],
)
def test_what_follows_right_forces(more, code):
    assert exit_of(f"{FORCES}\n{more}\n") == code


def test_sizes_alone_serve_only_where_they_are_called_sizes():
    sizes = "\n5000 3000 4243"
    assert exit_of(f"zog{sizes}", "triangle-bracket") == 1
    assert exit_of(f"Member forces\n5000 3000 -4243\nzog{sizes}", "triangle-bracket") == 2
    assert exit_of(f"Member forces\n5000 3000 -4243\nMagnitudes{sizes}", "triangle-bracket") == 0


def test_the_middle_of_a_very_long_line_is_left_out():
    found = mark_text(example("assignment"), "residuals " + "0.123456 " * 20_000 + "\n" + FORCES)
    assert found.passed and "1 line in the middle of a log" in found.unchecked[-1]
