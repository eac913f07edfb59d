"""Beams, springs, load cases and other steps in decks, against closed forms."""

from math import pi

import pytest

from tests.helpers import close
from trusscompare import InputError

CANTILEVER = """*Node
1, 0, 0
2, 3, 0
*Element, type=B23, elset=beam
1, 1, 2
*Beam Section, elset=beam, material=steel, section=RECT
0.1, 0.2
*Material, name=steel
*Elastic
2e11, 0.3
*Boundary
1, ENCASTRE
*Step
*Static
*Cload
2, 2, -1000
*End Step
"""
RECT, LOAD, EI = "section=RECT\n0.1, 0.2", "*Cload\n2, 2, -1000", 2e11 * 0.1 * 0.2**3 / 12


@pytest.mark.parametrize(
    ("section", "area", "inertia"),
    [
        (RECT, 0.02, 0.1 * 0.2**3 / 12),
        (RECT + "\n0, 1, 0", 0.02, 0.2 * 0.1**3 / 12),
        ("section=CIRC\n0.1", pi / 100, pi * 0.2**4 / 64),
        ("section=PIPE\n0.1, 0.02", pi * 0.0036, pi * (0.2**4 - 0.16**4) / 64),
        ("section=THICK PIPE\n0.1, 0.06", pi * (0.2**2 - 0.08**2) / 4, pi * (0.2**4 - 0.08**4) / 64),
        ("section=Thick Pipe\n0.1, 0.1\n0, 0, -1\n3, 8", pi / 100, pi * 0.2**4 / 64),
        ("section=BOX\n0.1, 0.2, 0.01, 0.02, 0.01, 0.02", 0.02 - 0.08 * 0.16, (0.1 * 0.2**3 - 0.08 * 0.16**3) / 12),
        ("section=I\n0.1, 0.2, 0.1, 0.1, 0.02, 0.02, 0.01", 0.02 - 0.09 * 0.16, (0.1 * 0.2**3 - 0.09 * 0.16**3) / 12),
    ],
)
def test_sections(solve, section, area, inertia):
    comparison = solve(CANTILEVER.replace(RECT, section).replace("B23", "B33"))
    close(comparison.model.members.A, [area])
    close(comparison.case().fea.displacements[1, 1], -1000 * 27 / (3 * 2e11 * inertia))


@pytest.mark.parametrize("axis", ["0., 0., -1.", ""])
def test_a_general_section_and_the_warning_of_shear(solve, axis):
    section = f"*Beam General Section, elset=beam\n0.02, 5e-5, 0, 1e-5, 1e-5\n{axis}\n7e10, 2.6e10"
    comparison = solve(
        CANTILEVER.replace("*Beam Section, elset=beam, material=steel, " + RECT, section).replace("B23", "B21")
    )
    close(comparison.case().fea.displacements[1, 1], -1000 * 27 / (3 * 7e10 * 5e-5))
    assert "shear deformation" in comparison.warnings[0]


@pytest.mark.parametrize(
    ("load", "tip"),
    [("*Dload\nbeam, PY, -50", -50 * 81 / 8), ("*Dload\n1, P2, -50", -50 * 81 / 8), ("*Cload\n2, 6, 40", 180)],
)
def test_loads(solve, load, tip):
    close(solve(CANTILEVER.replace(LOAD, load)).case().fea.displacements[1, 1], tip / EI)


@pytest.mark.parametrize(
    "prop",
    [
        "*Element, type=SPRING1, elset=s\n9, 2\n*Spring, elset=s\n2\n1e6",
        "*Element, type=SPRING2, elset=s\n9, 2, 3\n*Spring, elset=s\n2, 2\n1e6",
        "*Element, type=SPRINGA, elset=s\n9, 3, 2\n*Spring, elset=s\n\n1e6",
        "*Element, type=T2D2, elset=s\n9, 3, 2\n*Solid Section, elset=s, material=steel\n1e-5",
    ],
)
def test_a_propped_tip(solve, prop):
    deck = CANTILEVER.replace("*Boundary", f"*Node\n3, 3, -2\n{prop}\n*Boundary\n3, ENCASTRE")
    close(solve(deck).case().fea.displacements[1, 1], -1000 / (1e6 + 3 * EI / 27))


def test_load_cases_and_skipped_steps(solve):
    cases = f"*Load Case, name=a\n{LOAD}\n*End Load Case\n*Load Case, name=b\n*Cload\n2, 1, 7\n*End Load Case"
    deck = CANTILEVER.replace(LOAD, cases).replace("*Step", "*Step\n*Buckle\n2\n*End Step\n*Step, perturbation")
    comparison = solve(deck)
    close([comparison.case(name).fea.reactions[0] for name in "ab"], [[0, 1000, 3000], [-7, 0, 0]])
    assert len(comparison.warnings) == 1 and "*Buckle step is skipped" in comparison.warnings[0]


def test_steps_with_other_supports(cli, write):
    path = write(CANTILEVER + "*Step, name=propped\n*Static\n*Boundary\n2, 2\n*End Step\n")
    assert "--case propped" in cli("run", path, "--no-report").words
    assert "indeterminate" in cli("run", path, "--no-report", "--case", "propped").words
    assert "methods agree" in cli("run", path, "--no-report", "--case", "1").words


def test_a_decks_parameter_can_be_set(cli, write):
    path = write("*Parameter\nP = 5\n" + CANTILEVER.replace("-1000", "<P>"))
    assert "-777" in cli("run", path, "--no-report", "--set", "P=777").words


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2, 3, 0", "2, 3, 0, 1", "out of the x-y plane"),
        (RECT, "section=HEX\n1, 1", "SECTION=HEX is not supported"),
        (RECT, "section=PIPE\n1, 2", "that make such a shape"),
        (LOAD, "*Dload\n1, P1, 5", "out of the x-y plane"),
        (LOAD, "*Cload\n2, 4, 5", "use 1, 2 or 6"),
        ("*Static", "*Frequency", "no other step"),
        (
            "*Boundary",
            "*Element, type=SPRING2, elset=s\n9, 1, 2\n*Spring, elset=s\n2, 2\n5\n*Boundary",
            "along the line",
        ),
    ],
)
def test_refusals(read, old, new, words):
    with pytest.raises(InputError, match=words):
        read(CANTILEVER.replace(old, new))


def moved(line, kind="B33"):
    return CANTILEVER.replace("B23", kind).replace(LOAD, f"*Boundary\n{line}")


@pytest.mark.parametrize("kind", ["B31", "B33"])
@pytest.mark.parametrize("line", ["2, 2, 3, 0.01", "2, 1, 5, 0.01"])
def test_a_movement_that_is_partly_out_of_the_plane_is_refused(read, kind, line):
    with pytest.raises(InputError, match=":16: this line moves direction 3, .* move only 1, 2 and 6"):
        read(moved(line, kind))


@pytest.mark.parametrize(
    ("outside", "undone"),
    [
        ("*Dload\n1, P1, 5", "*Dload, op=NEW"),
        ("*Dload\n1, P1, 5", "*Dload\n1, P1, 0"),
        ("*Cload\n2, 3, 5", "*Cload\n2, 3, 0"),
        ("*Boundary\n1, 3, 3, 0.01", "*Boundary\n1, 3, 3"),
    ],
)
def test_a_step_that_stays_in_the_plane_can_be_chosen(cli, write, outside, undone):
    later = {"side": outside, "still": "*Cload\n2, 1, 5", "back": undone}
    steps = "".join(f"\n*Step, name={name}\n*Static\n{cards}\n*End Step" for name, cards in later.items())
    path = write(CANTILEVER.replace("B23", "B33").rstrip() + steps)
    assert "or solve another step, as with --case 1" in cli("run", path, "--no-report").words
    exits = [cli("run", path, "--no-report", "--case", name).exit_code for name in ("1", *later)]
    assert exits == [0, 2, 2, 0]


@pytest.mark.parametrize("deck", [moved("2, 2, 3, 0.01", "B23"), moved("2, 3, 5\n2, 2, 2, 0.01")], ids=["B23", "held"])
def test_no_warning_where_nothing_moves_out_of_the_plane(solve, deck):
    comparison = solve(deck)
    close(comparison.case().fea.reactions[1, 1], 3 * EI * 0.01 / 27)
    assert not comparison.model.warnings


@pytest.mark.parametrize("cards", ["*Boundary\n2, 3, 3, 0.01", "*Boundary\n2, 4, 5, 0.01", "*Cload\n2, 3, 5"])
def test_what_acts_only_out_of_the_plane_is_refused(read, cards):
    with pytest.raises(InputError, match=":16: .* not in the x-y plane"):
        read(CANTILEVER.replace("B23", "B33").replace(LOAD, cards))


def test_a_rotation_of_a_node_with_no_beam_is_named(read):
    prop = "*Node\n3, 3, -2\n*Element, type=T2D2, elset=s\n9, 3, 2\n*Solid Section, elset=s, material=steel\n1e-5"
    model = read(moved("3, 1, 2\n3, 6, 6, 0.1", "B23").replace("*Material", f"{prop}\n*Material"))
    assert "no beam reaches node 3, so the rotation given here is left out" in model.warnings[0]


@pytest.mark.parametrize(("way", "factor"), [("0, -1, 0", 1), ("1, 0, 0", 0)])
def test_gravity_that_acts_downward_is_self_weight(read, way, factor):
    deck = CANTILEVER.replace("*Elastic", "*Density\n7800\n*Elastic").replace(LOAD, f"*Dload\n, GRAV, 9.81, {way}")
    model = read(deck)
    assert model.cases[0].gravity == factor
    close(abs(model.line_loads(model.cases[0])).sum(), 7800 * 9.81 * model.members.A[0])
