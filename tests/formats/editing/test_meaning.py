"""A gesture keeps what a statement meant, or else it says what has changed."""

import pytest

from tests.formats.editing.test_gestures import after, change, delete, draw, split, support, triangle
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


@pytest.mark.parametrize(
    "gesture",
    [
        split(2, 1.5),
        change("way", "up", member="AB"),
        change("end", "3", member="AB"),
        change("size", "2", member="AB"),
    ],
)
def test_a_load_stays_per_horizontal_length(gesture):
    rows = after(rafter("AB 2 kN/m per horizontal metre"), gesture).partition("Loads:\n")[2].splitlines()
    assert rows
    assert all("2 kN/m" in row and "per horizontal" in row for row in rows)


def test_a_load_on_a_level_beam_stays_perpendicular():
    text = rafter("AB 2 kN/m perpendicular, down").replace("B 4 3", "B 4 0")
    assert after(text, split(2, 0)).count("perpendicular") == 2


def test_a_new_direction_keeps_midspan_and_a_total():
    assert "up at midspan" in after(rafter("AB 8 kN down at midspan"), change("way", "up", member="AB"))
    text = rafter("AB 8 kN down, spread")
    assert "8 kN up, spread" in after(text, change("way", "up", member="AB"))
    assert "was a total of 8 kN" in edited(text, change("end", "3", member="AB")).notes[0]


@pytest.mark.parametrize("load", ["AB 0 to w down", "[member loads]\nmember wy wy2\nAB -w -2*w"])
def test_the_halves_of_a_varying_load_follow_its_parameter(load):
    halved = after(rafter(load), split(1, 0.75)).replace("w = 4", "w = 7")
    wanted = after(rafter(load).replace("w = 4", "w = 7"), split(1, 0.75))
    assert halved == wanted


@pytest.mark.parametrize("load", ["AB 1 kN/m to w down", "AB 1 kN/m to w down\nAB w down"])
def test_a_split_asks_where_the_size_at_the_cut_cannot_follow(load):
    with pytest.raises(Question, match="plain numbers in the place of 'w'"):
        after(rafter(load), split(2, 1.5))


@pytest.mark.parametrize(("slope", "side"), [("30° incline", "right"), ("30° incline rising to the left", "left")])
def test_a_settlement_keeps_its_direction_when_its_roller_becomes_a_pin(slope, side):
    done = edited(rafter(support=f"B roller on a {slope}, settles 15 mm"), support("B", "pin"))
    assert f"B moves 7.5 mm {side} and 12.9903810568 mm down" in done.draft.text
    assert not done.notes


@pytest.mark.parametrize(
    ("row", "gesture", "note"),
    [
        ("A rotates 0.002 rad clockwise", support("A", "pin"), "of A no longer acts"),
        ("B 10 mm down", {"do": "slope", "joint": "B", "text": "90"}, "of B no longer acts"),
        ("B settles 10 mm", {"do": "slope", "joint": "B", "text": "20"}, "of B now moves it differently"),
    ],
)
def test_a_settlement_that_acts_otherwise_is_noted(row, gesture, note):
    assert note in edited(rafter(support=f"B roller\nSettlements:\n{row}"), gesture).notes[0]


def test_the_last_member_of_a_group_is_named_in_its_place():
    text = triangle("AB\nchord: BC, AC", loads="chord is 2 mm too long\nC 1 kN down")
    assert "Members:\nAB\nAC\n" in after(text, delete(member="BC"))
    assert "AC 2 mm too long" in after(text, delete(member="BC"))


@pytest.mark.parametrize("row", ["A 5 kN m clockwise", "Settlements:\nA rotates 0.002 rad clockwise"])
def test_what_turns_a_joint_goes_with_its_last_beam(row):
    done = edited(rafter(row), delete(member="AB"))
    assert "clockwise" not in done.draft.text
    assert "No beam is left at A" in done.notes[0]


def test_a_new_bar_borrows_its_area_although_a_spring_has_none():
    text = triangle("AB A = 5 cm2\nBC k = 100 kN/m").replace("Joints:", "E: 200 GPa\nJoints:")
    assert edited(text, draw((0, 0), (4, 3))).draft.model


def test_a_member_from_a_numbered_joint_to_e_is_no_modulus():
    text = triangle("top chord: AC, BC  A = 9 cm2\nAB").replace("C", "E")
    assert "7-E, BE" in after(text, {"do": "rename", "joint": "A", "text": "7"})


@pytest.mark.parametrize(
    ("field", "text", "row"), [("size", "12", "AB 12 kN down at 25%"), ("way", "up", "AB 9 kN up at 25%")]
)
def test_one_of_a_list_of_members_keeps_its_share_of_the_span(field, text, row):
    two = rafter("AB, BC 9 kN down at 25%").replace("B 4 3", "B 4 3\nC 9 3").replace("Members:\nAB", "Members:\nAB, BC")
    assert {row, "BC 9 kN down at 25%"} <= set(edited(two, change(field, text, member="AB")).draft.lines)


def test_the_weight_of_a_mass_is_changed():
    draft = edited(rafter("B mass 200 kg"), change("size", "3", joint="B")).draft
    assert draft.model.cases[0].loads[1].tolist() == [0, -3, 0]


@pytest.mark.parametrize(
    ("name", "text", "sizes"), [("I", "1e8", [0.03, 1e-4, 0.3]), ("A", "2e4", [0.02, 2.25e-4, 0.3])]
)
def test_a_member_that_leaves_the_default_section_keeps_the_rest_of_it(name, text, sizes):
    sectioned = rafter().replace("EI: 1000", "E: 200 GPa\nsection: 100 mm x 300 mm")
    done = edited(sectioned, {"do": "property", "name": name, "member": "AB", "text": text})
    members = done.draft.model.members
    assert [members.A[0], members.I[0], members.h[0]] == pytest.approx(sizes)
    assert "no longer takes the default section" in " ".join(done.notes)


@pytest.mark.parametrize("size", ["1/2 in", "1 1/2 in"])
def test_a_number_in_the_place_of_a_fraction_keeps_its_unit(size):
    draft = Draft(rafter(f"B settles {size}"), "model.inp")
    gesture = {"do": "number", "statement": len(draft.document) - 1, "value": 0, "text": "2"}
    assert "B settles 2 in" in edit(draft, gesture).draft.lines


def test_a_clause_that_follows_a_name_is_respelt_on_its_own_line():
    text = triangle().partition("Supports:")[0] + "Supports:\npin at A, rollers at B and C\n"
    lines = edited(text, {"do": "support", "joint": "B", "text": "pin"}).draft.lines
    assert {"pin at A", "C roller", "B pin"} <= {" ".join(line.split()) for line in lines}


@pytest.mark.parametrize("spring", ["B spring 50 kN m/rad", "Supports:\nnode type k\nB r 50"])
def test_a_spring_that_goes_with_its_support_is_named(spring):
    done = edited(rafter(support=f"B pin\n{spring}"), {"do": "support", "joint": "B", "text": "roller"})
    assert "The spring at B is removed" in " ".join(done.notes)


def test_a_label_that_goes_with_its_group_is_named():
    assert "'chord' would have one member left" in edited(triangle("AB\nchord: BC, AC"), delete(member="BC")).notes[0]


@pytest.mark.parametrize("owner", [{}, {"member": "AB"}])
def test_an_inertia_that_a_given_rigidity_outranks_is_noted(owner):
    gesture = {"do": "property", "name": "I", "text": "2e8", **owner}
    assert "does not change the stiffness of AB, whose EI is given" in edited(rafter(), gesture).notes[0]
    assert not edited(rafter().replace("EI: 1000", "E: 200 GPa\nI: 1e8 mm4"), gesture).notes


def test_a_typed_inertia_that_changes_no_stiffness_is_warned_of(read):
    text = rafter().replace("Members:\nAB", "C 9 3\nMembers:\nAB  I = 2e8 mm4\nBC")
    assert "member AB has its own I but no E" in " ".join(read(text).warnings)


@pytest.mark.parametrize("vector", ["3i - 4j kN", "(3, -4) kN"])
def test_a_renamed_joint_keeps_its_vector(vector):
    assert f"\nG {vector}\n" in after(triangle(loads=f"C {vector}"), {"do": "rename", "joint": "C", "text": "G"})


def test_a_part_of_a_vector_is_spelt_with_its_sign():
    assert "Fy = -4 kN" in after(triangle(loads="B, C 3i - 4j kN"), delete(joint="C"))


@pytest.mark.parametrize("size", ["8 mm", "2g"])
def test_the_halves_of_a_member_share_its_misfit_by_length(size):
    text = "g = 4 mm\n" + triangle(loads=f"AB is {size} too short")
    assert edited(text, split(1, 0)).draft.model.cases[0].misfit == pytest.approx([-0.002, -0.006, 0, 0])


@pytest.mark.parametrize(
    ("joints", "loads"),
    [
        ("Joints (m):", "Loads (kN):\nC 10 right"),
        ("Joints (x, y in m):", "[loads]\nnode Fx(kN)\nC 10"),
        ("[nodes]\nid x (m) y [m]", "Loads:\nC 10 kN right"),
    ],
)
def test_units_in_headings_change_with_the_rest(joints, loads):
    text = triangle().replace("Joints:", joints).replace("Loads:\nC 10 kN right", loads)
    draft = edited(text, {"do": "units", "text": "ft kip", "answer": "yes"}).draft
    assert draft.points[2].tolist() == [4, 3]
    assert draft.model.cases[0].loads[2].tolist() == [10, 0]


def test_heat_on_a_spring_is_not_put_down_to_alpha():
    text = "material: steel\nA: 5 cm2\n" + triangle("AB k = 5 kN/m\nBC, AC", loads="{} temperature rise 9 C")
    assert "heat does not act on a spring" in Draft(text.format("AB"), "").faults[0].text
    model = Draft(text.format("all members"), "").model
    assert model.cases[0].dT.tolist() == [0, 9, 9]
    assert "leaves out member AB" in " ".join(message.text for message in model.messages)


def test_a_renamed_joint_is_renamed_in_the_questions():
    text = triangle() + "Find:\nforce in BC\nreaction at B in y\ndisplacement of C\n"
    swapped = after(text, {"do": "rename", "joint": "C", "text": "B"})
    assert swapped.endswith("Find:\nforce in CB\nreaction at C in y\ndisplacement of B\n")
