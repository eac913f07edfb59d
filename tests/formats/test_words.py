"""Rows in words give the model that the same rows in columns give, or are refused with a line that can be typed."""

import re

import numpy as np
import pytest

from tests.helpers import close
from trusscompare import InputError

TRUSS = """units: m kN
E: 200 GPa
A: 600 mm2
alpha: 12e-6 /C
P = 10 kN
Nodes:
A 0 0
B 8 0
C 4 3
D 4 0
Members:
AD, DB, AC, CB, CD
"""
HELD = TRUSS + "Supports:\nA pin\nB roller\n"
BEAM = """units: m kN
type: beam
EI: 2e4
Nodes:
A 0 0
B 4 0
C 10 0
D 14 3
Members:
AB, CB, CD
Supports:
A fixed
C roller
"""
STRAIGHT = BEAM.replace("D 14 3\n", "").replace(", CD", "")


def numbered(text):
    """The same with joints 1 to 4, which could be mistaken for values."""
    head, mark, rest = text.partition("Nodes:")
    digits = str.maketrans("ABCD", "1234")
    rest = re.sub(r"\b([A-D])([A-D])\b", r"\1-\2", rest)
    return head + mark + re.sub(r"(?<![°/\w])(?<!\d )(?<!deg )[A-D]\b(?! =)", lambda m: m[0].translate(digits), rest)


def actions(model):
    """What acts on the structure, in a form that does not depend on how it was split into rows."""
    (case,) = model.cases
    found = [case.loads.ravel(), case.settlement, case.dT, case.misfit, model.line_loads(case).ravel()]
    if loads := case.inside:
        for power in range(4):
            first, last = loads.start[:, None] ** power, loads.end[:, None] ** power
            terms = np.hstack(
                [(loads.force + loads.w_start) * first + loads.w_end * last, loads.couple[:, None] * first]
            )
            found += [np.bincount(loads.member, column, len(model.lengths)) for column in terms.T]
    return np.concatenate(found)


def rows(table):
    return [(words, columns) for columns, spellings in table.items() for words in spellings.split(" | ")]


ON_JOINTS = {
    "C 0 -10": "C 10 kN down | 10 kN downward at C | C 10 down | at joint C, 10 kN vertically downwards | C: P down | "
    "C 10000 N ↓ | C 10 000 N down | C down 10 kN | P1 = 10 kN down at C | C Fy = -10 | C -10 kN vertical | "
    "C 10 kN in the negative y direction | C 10 kN at 270° | C -10j kN | (0, -10) kN at C | C - 10 kN (down) | "
    "load of 10 kN acting down on node C | C 10 kN toward D | C 10 KN DOWN | C 10kN down.",
    "C 0 -5\nD 0 -5": "C, D 5 kN down | 5 kN down at C and D | C 5 kN down, D 5 kN down | C,D 5 kN down each | "
    "5 kN down at C; 5 kN down at D | C D 5 kN down | C, D 5 down | joints C to D 5 kN down",
    "C -3 4": "C 3 kN left and 4 kN up | C 3 left, 4 up | C left 3 kN, up 4 kN | C {-3i + 4j} kN | C Fx -3 Fy 4 | "
    "C (-3, 4) kN | C -3 kN i + 4 kN j | C 5 kN up and to the left, atan(3/4) from vertical | 3 kN left, 4 kN up at C",
    "C 10*sin(30) -10*cos(30)": "C 10 kN down and to the right, 30° from vertical | C 10 kN at -60° | "
    "C 10 kN 60 degrees below horizontal to the right | C 10 kN at 60° clockwise from +x | C 10 kN 60° below +x axis | "
    "C 10 kN down, 30 deg right of vertical | C 10 kN @ 300° | C 10 kN at 300 | "
    "C 10 kN down-right at 60° to the horizontal",
    "C 0 -4.4482216152605": "C 1,000 lb down | C 1 k down | C 1 kip down",
}
ON_MEMBERS = {
    "member wy\nAB -5": "AB 5 kN/m down | A to B 5 kN/m down | A B 5 kN/m down | UDL 5 kN/m on AB | BA -5 kN/m | "
    "member AB: 5 kN per metre downward | AB w = 5 | uniformly distributed load of 5 kN/m between A and B | "
    "AB 5 kN/m down over 4 m | 5 kN/m from A to B | A - B 5 kN/m down | AB UDL 5 down",
    "member wy\nAB -5\nCB -5": "AB, BC 5 kN/m down | UDL 5 kN/m from A to C | AC 5 kN/m down | "
    "AB 5 kN/m down, BC 5 kN/m down | 5 kN/m down on AB and BC",
    "member wy\nall -2": "all members 2 kN/m down | UDL 2 kN/m on every member",
    "member wy wy2\nCB -6 -3": "BC 3 kN/m at B to 6 kN/m at C down | BC 3 to 6 kN/m down | "
    "varying from 3 kN/m at B to 6 kN/m at C | CB trapezoidal 6 kN/m to 3 kN/m down | BC 3 kN/m at B, 6 kN/m at C",
    "member wy wy2\nAB 0 -4\nCB -10 -4": "A to C triangular, 0 at A to 10 kN/m at C down | "
    "AC triangular 10 kN/m down, max at C | AC 0 to 10 kN/m down | AC triangular, zero at A, 10 kN/m at C",
    "member wy start end\nAB -5 1 3": "AB 5 kN/m down from 1 m to 3 m | AB 5 kN/m down from 1 to 3 m from A | "
    "BA 5 kN/m down between 1 m and 3 m | AB 5 kN/m down from x = 1 m to x = 3 m",
    "member wy start end\nAB -5 0 3": "AB 5 kN/m down over the first 3 m | AB 5 kN/m down over 3 m from A",
    "member Fy at\nCB -20 4": "BC 20 kN down at 2 m from B | BC 20 kN down at 2 m | 20 kN down on BC, 4 m from C | "
    "AC 20 kN down 6 m from A | AC 20 kN down 2 m to the right of B | BC 20 kN down at 4 m from the right end",
    "member Fy at\nAB -20 2": "AB 20 kN down at midspan | 20 kN down at the middle of AB",
    "member M at\nAB -7 1": "AB 7 kN-m clockwise at 1 m from A | AB couple 7 cw at 1 m",
    "member wy\nCD -4": "CD 5 kN/m down per horizontal metre | CD 5 kN per horizontal metre down | "
    "CD 5 kN/m down on the horizontal projection",
    "member w\nCD -5": "CD 5 kN/m perpendicular, down | CD 3 kN/m right and 4 kN/m down",
}
STRAINS = {
    "member dT\nall 30": "all members temperature rise 30 C | Temperature: +30 C | all members heated by 54 °F | "
    "temperature rises from 20 C to 50 C | ΔT = 30 deg C | temperature increase of 30 degrees Celsius in all bars",
    "member dT\nAC -30": "AC cooled 30°C | member AC temperature drop 30 K | AC -30 °C | AC dT = -30",
    "member misfit\nCD -0.0075": "member CD is 0.75 cm too short | CD misfit -7.5 mm | DC made 7.5 mm shorter",
}
SUPPORTS = {
    "A pin\nB roller": "A pin, B roller | pin at A, roller at B | A pinned B roller | A, B simply supported | "
    "A fixed in x and y; B held in y | pin support at A and rocker at B | A: pin; B: roller (vertical reaction) | "
    "A xy, B roller, free to move horizontally | A - pin, B - roller on a horizontal surface | pinned: A, roller: B",
    "A pin\nB x": "A pin, B roller on a vertical wall | A pin, B roller, rolls in y | A pin, B roller holds x | "
    "A pin, B roller against the wall | A pin, B roller (x fixed) | A pin, B ux = 0 | A pin, B restrained horizontally",
    "A pin\nB roller 30": "A pin, B roller on a 30 degree incline | A pin, B roller at 30° | "
    "A pin, B roller, reaction at 120° | A pin, B inclined roller, 30° from horizontal, rising to the right",
    "A pin\nB roller -30": "A pin, B roller on a 30° slope rising to the left | A pin, B roller 30° down to the right",
    "A pin\nB x - 100": "A pin, B spring 100 kN/m in x | A pin, B horizontal spring k = 0.1 kN/mm",
}


@pytest.mark.parametrize("spelled", [str, numbered])
@pytest.mark.parametrize(("words", "columns"), rows(ON_JOINTS))
def test_loads_on_joints(read, spelled, words, columns):
    wanted = read(f"{HELD}[loads]\nnode Fx Fy\n{columns}")
    close(actions(read(spelled(f"{HELD}Loads:\n{words}"))), actions(wanted))


@pytest.mark.parametrize("spelled", [str, numbered])
@pytest.mark.parametrize(("words", "columns"), rows(ON_MEMBERS))
def test_loads_on_members(read, spelled, words, columns):
    close(actions(read(spelled(f"{BEAM}Loads:\n{words}"))), actions(read(f"{BEAM}[member loads]\n{columns}")))


@pytest.mark.parametrize(
    "words", ["20 kN down at 6 m", "20 kN down at x = 6 m", "20 kN down at 4 m from C", "20 kN down 2 m right of B"]
)
def test_a_straight_beam_needs_no_member_named(read, words):
    close(
        actions(read(f"{STRAIGHT}Loads:\n{words}")), actions(read(f"{STRAIGHT}[member loads]\nmember Fy at\nCB -20 4"))
    )


@pytest.mark.parametrize("spelled", [str, numbered])
@pytest.mark.parametrize(("words", "columns"), rows(STRAINS))
def test_heat_and_misfit(read, spelled, words, columns):
    found, wanted = read(spelled(f"{HELD}Loads:\n{words}")), read(f"{HELD}[member loads]\n{columns}")
    close(found.free_stretch(found.cases[0]), wanted.free_stretch(wanted.cases[0]))


@pytest.mark.parametrize("spelled", [str, numbered])
@pytest.mark.parametrize(("words", "columns"), rows(SUPPORTS))
def test_supports(read, spelled, words, columns):
    found = read(spelled(f"{TRUSS}Supports:\n{words}")).supports
    wanted = read(f"{TRUSS}[supports]\nnode type angle k\n{columns}").supports
    assert found.node.tolist() == wanted.node.tolist()
    close(
        np.column_stack([found.direction, 1 / found.stiffness]),
        np.column_stack([wanted.direction, 1 / wanted.stiffness]),
    )


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("Supports:\nA pin\nB roller, settles 15 mm", [0, 0, -0.015]),
        ("Supports:\nA pin\nB roller on a 30° incline, settles 15 mm", [0, 0, -0.015]),
        ("Supports:\nA pin\nB roller at 30°\nSettlements:\nB 15 mm into the incline", [0, 0, -0.015]),
        ("Supports:\nA pin\nLoads:\nB displaced 15 mm down", [0, 0, -0.015]),
        ("Supports:\nA pin, settles 2 mm left and 3 mm down\nB roller", [-0.002, -0.003, 0]),
        ("Supports:\nA pin\nB roller\nSettlements:\nB 1 1/2 in down", [0, 0, -0.0381]),
        ('Supports:\nA pin\nB roller\nSettlements:\nB 3-1/2"', [0, 0, -0.0889]),
        ("Supports:\nA pin\nB roller\nLoads:\nsupport B settles by 1 cm", [0, 0, -0.01]),
        ("Supports:\nA pin\nB roller\nLoads:\nA moves 1 cm to the right", [0.01, 0, 0]),
    ],
)
@pytest.mark.parametrize("spelled", [str, numbered])
def test_settlements(read, spelled, words, wanted):
    close(read(spelled(TRUSS + words)).cases[0].settlement, wanted)


PLAIN = (
    "units: m kN\n{}\nNodes:\nA 0 0\nB 8 0\nC 4 3\nMembers:\n{}\nSupports:\nA pin\nB roller\nLoads:\nC 1 kN down\n{}"
)


@pytest.mark.parametrize(
    ("top", "members", "end"),
    [
        ("E: 200 GPa", "A B A = 10 cm2\nB C A=20cm2\nC A  A 20 cm2", ""),
        ("E: 200 GPa", "AB 1000 mm2\nBC, CA 2000mm2", ""),
        ("E: 200 GPa", "AB 10 cm2, BC 20 cm2, CA 20 cm2", ""),
        ("", "AB 10 cm2 200 GPa\nBC EA = 4e5\nCA k = 8e4 kN/m", ""),
        ("AE/L: 8e4 kN/m", "AB EA = 2e5\nBC\nCA", ""),
        ("E: 200 GPa\nA1: 10 cm2\nA2: 2*A1", "1 A B A1\n2 B C A2\n3: C to A, A2", ""),
        ("E: 200 GPa\nA: 10 cm2", "AB\nBC 2A\nCA 2A", ""),
        ("material: steel\nA: 20 cm2", "AB area 10 cm2\nBC\nCA", ""),
        ("thin: E = 100 GPa, A = 20 cm2\nthick: EA = 400 MN", "AB thin\nBC, CA thick", ""),
        ("Young's modulus: 200 GPa for all members\nA: 10 cm2 for AB\nA (BC, CA): 20 cm2", "AB BC CA", ""),
        ("E = 200 GPa (steel)", "AB BC CA", "Areas (cm2):\nAB 10\nall others 20"),
        ("", "AB 10 cm2\nBC\nCA\nall members E = 200 GPa, A = 20 cm2", ""),
        ("E: 200 GPa, A: 20 cm2", "AB 35.68248232305542 mm diameter\nBC\nCA", ""),
    ],
)
def test_properties(read, top, members, end):
    close(read(PLAIN.format(top, members, end)).members.EA, [2e5, 4e5, 4e5])


def test_a_material_says_its_values(read):
    text = PLAIN.format("material: aluminium\nA: 1 in2", "AB BC CA", "Temperature: +10 F")
    model = read(text.replace("m kN", "in kip"))
    close(model.members.E, [10_000] * 3)
    close(model.free_stretch(model.cases[0]) / model.lengths, [128e-6] * 3)
    assert "Aluminium is taken to have E = 10000 ksi and alpha = 12.8e-6 /F." in model.inferred
    close(read(text.replace("A: 1 in2", "A: 1 in2\nE: 69 GPa")).members.E, [69e6] * 3)


def test_constant_stiffness_gives_answers_in_it(solve):
    """A cantilever's tip falls by wL⁴/8EI."""
    found = solve(
        "units: m kN\nEI: constant\nNodes:\nA 0\nB 2\nMembers:\nAB\nSupports:\nA fixed\nLoads:\nAB 3 kN/m down"
    )
    close(found.case().fea.displacements[1, 1], -3 * 2**4 / 8)
    assert found.model.symbols.units["displacement"].endswith("/EI")


def test_headings_that_name_a_kind_of_member(read):
    nodes = "units: m kN\nEI: 1\nEA: very large\nNodes:\nA 0 0\nB 0 3\nC 4 3\nD 4 0\nE 8 3\n"
    members = "Columns:\nAB, DC\nBeams:\nBC\nCables:\nCE\nSprings:\nB 50 kN/m in y\n"
    model = read(nodes + members + "Supports:\nA, E pin\nD guided, free in x\nLoads:\nnone")
    assert model.members.beam.tolist() == [True, True, True, False] and model.members.cable[3]
    assert model.supports.stiffness[0] == 50 and model.supports.direction[-2:].tolist() == [[0, 1, 0], [0, 0, 1]]


@pytest.mark.parametrize(
    "hinge",
    [
        "Supports:\nB internal hinge",
        "Hinges:\nB",
        "Hinges: B",
        "Supports:\ninternal hinge at B",
        "Properties:\nAB hinged at B",
    ],
)
def test_an_internal_hinge(solve, hinge):
    """BC is simply supported, so half of its 12 kN hangs from the cantilever AB."""
    found = solve(STRAIGHT.replace("type: beam\n", "") + f"Loads:\nBC 2 kN/m down\n{hinge}").case().fea
    close(found.reactions[[0, 2]], [[0, 6, 24], [0, 6, 0]])


@pytest.mark.parametrize(
    ("start", "line", "offered"),
    [
        (HELD + "Loads:", "C 10 kN", "C 10 kN down"),
        (HELD + "Loads:", "C 10 kN dwon", "C 10 kN down"),
        (HELD + "Loads:", "C -10 kN down", "C 10 kN down"),
        (HELD + "Loads:", "C 10 kN horizontal", "C 10 kN right"),
        (HELD + "Loads:", "C 10 kN down and right at 30°", "C 10 kN down and to the right, 30° from horizontal"),
        (HELD + "Loads:", "C 10 kN at 30° from vertical", "C 10 kN down and to the right, 30° from vertical"),
        (HELD + "Loads:", "C 10 kN down at 30°", "C 10 kN down and to the right, 30° from horizontal"),
        (HELD + "Loads:", "AD 10 kN down", "AD 10 kN down at midspan"),
        (HELD + "Loads:", "CD 2 kN/m", "CD 2 kN/m right"),
        (BEAM + "Loads:", "B 20 kNm", "B 20 kNm clockwise"),
        (BEAM + "Loads:", "AB 3-6 kN/m down", "AB 3 kN/m to 6 kN/m down"),
        (BEAM + "Loads:", "AB triangular 6 kN/m down", "AB 0 to 6 kN/m down"),
        (BEAM + "Loads:", "AB 3 kN/m 6 kN/m down", "AB 3 kN/m to 6 kN/m down"),
        (BEAM + "Loads:", "AB 5 kN/m down over 2 m", "AB 5 kN/m down over the first 2 m"),
        (BEAM + "Loads:", "UDL 5 kN/m", "A-B 5 kN/m"),
        (TRUSS + "Supports:\nA pin", "B vertical roller", "B roller, holds y"),
        (TRUSS + "Supports:\nA pin", "B rollr", "B roller"),
        (TRUSS + "Supports:\nA pin", "B", "B roller"),
        (HELD + "Members:", "A B 0.5", "A B A = 0.5"),
    ],
)
def test_a_refusal_shows_the_users_line_rewritten(read, start, line, offered):
    with pytest.raises(InputError) as caught:
        read(f"{start}\n{line}")
    (problem,) = caught.value.messages
    assert f"'{offered}'" in problem.text and problem.line == start.count("\n") + 2
    read(f"{start}\n{offered}")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("C 0 -10", "C 3 -4 kips", "write 3 kN or 3 kips"),
        ("C 0 -10", "C 10 kN 30", "write 'C Fx = 10 kN, C Fy = 30 kN' or 'C 10 kN at 30°'"),
        ("C 0 -10", "C 1,500", "write 'C Fx = 1, C Fy = 500' or 'C 1500 down'"),
        ("200 GPa", "29(103) ksi", "write 29(10^3) ksi or 29(103.0) ksi"),
        ("600 mm2", "10×10−4 m2", "write 10*10^-4 m2 or 10*10.0-4 m2"),
        ("P = 10 kN", "e = 2\nQ = 3e-1\nR = e*Q", "write 3*10^-1 or 3*e-1"),
        ("P = 10 kN", "d = 2\nQ = 1.5d+01\nR = d*Q", "write 1.5*10^01 or 1.5*d+01"),
        ("P = 10 kN", "dT = 30 C", "write 'dT: 30 C'"),
        ("C 0 -10", "node Fy case\nC -10 lb", "lb could be a unit, or the name of a load case"),
        ("B roller", "B hinge", "write 'B pin' or 'B internal hinge'"),
        ("CB, CD", "CB\ncable C D", "write 'C D  cable' or '\"cable\" C D  bar'"),
        ("C 0 -10", "C 0 -10\n[member loads]\nmember at M\nAD 1 5", "'type: beam' for a beam or frame, or 'type: bar'"),
    ],
)
def test_two_meanings_are_refused_with_both(read, old, new, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read(f"{HELD}Loads:\nC 0 -10".replace(old, new))


def test_feet_and_inches_with_a_dash(read):
    model = read(f"{HELD}Loads:\nC P down".replace("B 8 0", "B  26 ft - 6 in  0"))
    close(model.coords[1], [26.5 * 0.3048, 0])
    assert not model.warnings


@pytest.mark.parametrize(
    ("typed", "x"),
    [("2d+1", 5), ("3d-10", -4), ('3-1/2"', 0.0889), ("1'-3 1/2\"", 0.3937), ("d/4 m", 0.5)],
)
def test_arithmetic_that_looks_like_something_else(read, typed, x):
    model = read(f"units: m kN\nd = 2\nNodes:\nid; x\nA; d/100\nB; {typed}\nMembers:\nAB")
    close(model.coords[1], [x])


def test_a_denial_is_never_dropped(read):
    with pytest.raises(InputError, match="'no' is not understood, since a row says only what is so"):
        read(TRUSS + "Supports:\nA pin\nB roller, no horizontal reaction")


@pytest.mark.parametrize(
    ("row", "held"),
    [
        ("B guided (slides vertically, no rotation)", [[1, 0, 0], [0, 0, 1]]),
        ("B roller, cannot rotate", [[0, 1, 0], [0, 0, 1]]),
        ("B zero slope", [[0, 0, 1]]),
        ("B fixed, no rotation", [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
    ],
)
def test_a_support_that_cannot_turn(read, row, held):
    top = "units: mm N\ntype: beam\nEI: 2 kNm2\nNodes:\nA 0 0\nB 4 0\nMembers:\nAB\n"
    model = read(f"{top}Supports:\nA fixed\n{row}\nLoads:\nAB 1 N/mm down")
    assert model.supports.direction[3:].tolist() == held
    assert model.members.EI[0] == 2e9


def test_a_settlement_named_by_its_axis(read):
    model = read(HELD + "Settlements:\nA x = 2 mm, y = -5 mm\n")
    close(model.cases[0].settlement, [0.002, -0.005, 0])
