"""What a file claims is found from its words and layout, and no claim is passed over."""

import re
from itertools import combinations
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import example, table
from trusscompare.marking import Marker
from trusscompare.marking.placing.assignment import best_assignment
from trusscompare.marking.readers.claims import claim_of
from trusscompare.marking.readers.records import Scanner

# The assignment, by hand: 25,000/3 T, 25,000/3 C, 40,000/3 T and 50,000/3 C. Node 4 moves 0.0646 and -0.1426 in.
FORCES = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"


def marked(text):
    return Marker(example("assignment")).mark_text(text)


@pytest.mark.parametrize(
    ("text", "strength", "named"),
    [
        ("Force in member 2 = 7.5", "NAMED", {"forces"}),
        ("Force = 7.5", "HINTED", {"forces"}),
        ("Ry = 7.5", "HINTED", {"reactions"}),
        ("AB 7.5 (T)", "NAMED", {"forces", "stresses"}),
        ("Xdisplacement: 7.5", "NAMED", {"displacements"}),
        ("7.5 mm is the deflection", "NAMED", {"displacements"}),
        ("Deflection under the applied load: 7.5", "HINTED", {"displacements"}),
        ("Yield stress: 7.5", "OTHER", set()),
        ("Strain energy = 7.5", "OTHER", set()),
        ("Direct stiffness method\n7.5", "UNLABELLED", set()),
        ("Enter the length: 7.5", "UNLABELLED", set()),
        ("zog 7.5", "UNLABELLED", set()),
    ],
)
def test_what_a_number_is_presented_as(text, strength, named):
    claim = claim_of(Scanner(example("assignment").model, text).records[-1].numbers[-1])
    assert claim.strength.name == strength
    assert claim.named == named


# In each, «right|wrong».
AFTER_RIGHT_FORCES = [
    "Member  Joints  FEA\n1  8333  «8333|0»\n2  -8333  «-8333|0»\n3  13333  «13333|0»\n4  -16667  «-16667|0»",
    "Member  Joints  FEA\n1  8333  «8333|60»\n2  -8333  «-8333|60»\n3  13333  «13333|96»\n4  -16667  «-16667|60»",
    "Joint   Displacements   Reactions\n1  0 0  -6667 -5000\n2  «0.0212|0.03» 0  0 0\n3  0 0  6667 15000\n"
    "4  «0.0646 -0.1426|0.09 0.2»  0 0",
    "Stress\n«8333 -8333 13333 -16667|2.825e-4 -2.825e-4 4.520e-4 -5.650e-4»",
    "Member forces:\n«8333 -8333 13333 -16667|60 60 96 60»",
    "R =\n«-6667 -5000 6667 15000|0 0 0 0»",
    "Displacements (row 1 x, row 2 y)\n[[0 «0.0212 0 0.0646|0.03 0 0.08»]\n [0 0 0 «-0.1426|-0.2»]]",
    "The vertical deflection of the loaded joint is «0.143|0.16» in",
    "The tip moves «0.1426 in down|0.1426 in up»",
    "The horizontal deflection at the tip is «0.0646|0.0212» in",
    "The left support pushes down with «5000|15000» lb and the right one up with «15000|5000» lb.",
    "Maximum compression: «16667|8333» lb",
    "Maximum tension: 13333 lb in member «3|1»",
    "The largest force is «16667|13333» lb",
    "The maximum stress occurs in member «4|3»",
    "Sum of vertical reactions = «10000|20000»",
    "Answer: «|14000»",
    "Durchsenkung «|0.17»",
    "Member 1 is in «tension|compression»\nMember 2 is in compression",
    "Members in tension: 1, «3|4»",
    "Members 1 and 3 are in tension and members 2 and 4 in «compression|tension»",
    "state = ['T', 'C', '«T|C»', 'C']",
    "«|Zero-force members: 2, 3»",
    "Stresses\nbar 1: 8333\nbar 2: «-8333|******»\nbar 3: 13333",
    "Forces (kip)\nbar 1: «8333 lb|8.333 lb»\nbar 2: -8.333",
    "Member 1: «8333 lb|8333 in» (T)",
    "F_1 = «8333 T|F_2 = 8333 T»",
    "F_3 = 8000/0.6 = «13333|14000» T",
    "State,T,C,«T|C»,C",
    "«|So the top chord is in compression.»",
    "«|Node 4 moves upward under the load.»",
    "«|F_2 = same as F_1 by symmetry»",
    "«|The wall pushes on node 1 with 10000 lb.»",
    "«|smax = 13333»",
    "Flecha del nudo 4 en y: «-0.1426|-0.3933» in",
    "The free end droops about «0.143|0.0646» inches.",
    "Members in tension:\n1, «3|2»",
    '{"id": 2, "force": 8333, "tension": «false|true»}',
    "Member\tTension\tCompression\n1\t8333\t\n2\t«\t8333|8333\t»",
    "Ax = -7 k, Ay = «-5|5» k\nCx = 7 k, Cy = 15 k",
    "Displacements in in * 10^3\n0 0 21.19 0 0 0 64.58 «-142.6|-152.6»",
]


@pytest.mark.parametrize("text", AFTER_RIGHT_FORCES)
def test_a_wrong_claim_never_passes_and_its_right_twin_does(text):
    right = marked(FORCES + "\n" + re.sub(r"«(.*?)\|.*?»", r"\1", text))
    assert right.exit_code == 0, right.readings
    assert marked(FORCES + "\n" + re.sub(r"«.*?\|(.*?)»", r"\1", text)).exit_code in (1, 2)


@pytest.mark.parametrize(
    "text",
    [
        "Member forces\n1: 8333, tie\n2: 8333, strut\n3: 13333, tie\n4: 16667, strut",
        "Member 2 is not a zero-force member.",
        "The vertical deflection of joint 4 is 0.1426 in.",
        "Displacements\n0 0 0 0.0212 0 0 -0.1426 0.0646",
        "Number of reactions: 4",
    ],
)
def test_right_work_that_cannot_be_read_is_not_called_wrong(text):
    assert marked(text).exit_code == 2


def test_no_zero_force_members(solve):
    marker = Marker(solve(table("0 0|4 3|8 0|4 0", "1 2|2 3|1 4|4 3|2 4", "1 pin|3 roller", "2 0 -6")))
    assert marker.mark_text("Member 1: 5.0 C\nZero-force members: none").exit_code == 2
    assert marker.mark_text("Member 1: 5.0 C\nZero-force members: 5").exit_code == 0
    assert marked(FORCES + "Zero-force members: none").exit_code == 0


def test_a_numbers_own_unit_outranks_its_headings():
    assert marked("Member forces (kip)\n1: 8333 lb\n2: -8.333\n3: 13333 lb").exit_code == 0
    assert marked("Member forces (kip)\n1: 8.333 lb\n2: -8.333\n3: 13.333 lb").exit_code == 1


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("AB 5 C\nBC 5 C", 0),
        ("AB 5 C\nBC 5 T", 1),
        ("N_A_B = -5.0\nN_B_C = 5.0", 1),
        ("Vertical reactions\nR_A = 3.0, R_C = 3.0", 0),
    ],
)
def test_c_as_a_sense_and_as_a_joint(solve, text, code):
    text_of_model = "Joints:\nA 0 0\nB 4 3\nC 8 0\nMembers:\nAB, BC\nSupports:\nA, C pin\nLoads:\nB 0 -6\n"
    assert Marker(solve(text_of_model)).mark_text(text).exit_code == code


def test_a_kind_that_the_model_cannot_give_blocks(solve):
    marker = Marker(solve(table("0 0|4 3|8 0", "1 2|2 3", "1 pin|3 pin", "2 0 -6", head="")))
    found = marker.mark_text("Member forces\n-5.0 -5.0\nDisplacements\n0.0 -0.0123")
    assert found.exit_code == 2
    assert "too little data" in found.unplaced[0].text


@given(st.lists(st.tuples(st.frozensets(st.integers(0, 7), min_size=1), st.integers(1, 20)), max_size=7))
def test_the_assignment_has_the_greatest_total(candidates):
    pairings = [
        type("P", (), {"run": SimpleNamespace(numbers=list(run)), "score": score})() for run, score in candidates
    ]

    def are_apart(some):
        return all(set(one.run.numbers).isdisjoint(other.run.numbers) for one, other in combinations(some, 2))

    subsets = (some for count in range(len(pairings) + 1) for some in combinations(pairings, count))
    chosen = best_assignment(pairings)
    assert are_apart(chosen)
    assert sum(each.score for each in chosen) == max(
        sum(each.score for each in some) for some in subsets if are_apart(some)
    )


@pytest.mark.parametrize("unit", ["lbf/in^2", "lbf/in2", "lbf/in²"])
def test_the_power_of_a_unit_is_no_id(unit):
    stresses = {"Element 1": 8333, "Element 2": -8333}
    assert example("assignment").model.members.A[0] == 1
    text = "".join(f"{name}:\n Stress ({unit}): {value}\n" for name, value in stresses.items())
    assert marked(text).exit_code == 0
    assert marked(text.replace(" 8333", " -8333")).exit_code == 1


def test_one_heading_for_reactions_and_member_forces():
    rows = "Member 1: F = 8333 lb [T]\nMember 2: F = 8333 lb [C]\nMember 3: F = 13333 lb [T]\n"
    assert marked("Reaction and Member Forces:\n" + rows).counts["forces"].checked == 3


@pytest.mark.parametrize(
    "sentence",
    [
        "Is member 1 in tension? No",
        "3. Is member 1 in tension or compression? Compression",
        "Note: member 2 gets longer under the load.",
        "Member 4 could be replaced with a cable.",
        "Critical element: 1",
        "argmax = 1",
        "Maximum displacement occurs at node 3",
        "DMAX = 0.0646",
        "There is no horizontal reaction at node 1.",
        "Member 1 gets shorter by 0.0333 in",
        "Member{name=1, force=8333 kip}",
        "v4 = -1.426 × 10⁻² in",
        "el n1 n2 axial\n1 1 2 8333\n2 2 3 -8333\n3 2 4 13333\n4 1 4 -16667",
        "MEMBER FORCE STRESS\n1 8333 8333\n2 -8333 ********",
        "Node 4 moves 0.0646 in toward the wall",
        "Member 1 shortens by 0.0333 in",
        "Max deflection = 0.1426 in upward",
    ],
)
def test_whatever_is_said_of_a_member_is_read_or_blocks(sentence):
    assert marked(f"{FORCES}\n{sentence}\n").exit_code > 0


@pytest.mark.parametrize(
    "text",
    [
        "Force in member 1 = 8.333 kip = 8333 lbf (T)",
        "u4 = 6.46 × 10⁻² in\nv4 = -1.426 × 10⁻¹ in",
        "Tension:\nmember 1 8333 lb\nmember 3 13333 lb\nCompression:\nmember 2 8333 lb\nmember 4 16667 lb",
    ],
)
def test_right_answers_as_people_type_them(text):
    assert marked(text).exit_code == 0


def test_a_members_name_outranks_the_number_of_its_line(solve):
    marker = Marker(
        solve("Joints:\nA 0 0\nB 4 3\nC 8 0\nMembers:\nAB, BC, AC\nSupports:\nA pin\nC roller\nLoads:\nB 0 -7\n")
    )
    right = "1) 5.83 C (AB)\n2) 5.83 C (BC)\n3) 4.67 T (AC)\n"
    assert marker.mark_text(right).exit_code == 0
    assert marker.mark_text(right.replace("(AC)", "(BC)")).exit_code > 0
