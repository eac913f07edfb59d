"""Each gesture changes only the rows that it must, in the style of their section."""

import difflib

import pytest

from tests.helpers import text_of
from trusscompare.formats.editing import Draft, Question, Refused, edit

TRIANGLE = "units: m kN\nJoints:\nA 0 0\nB 4 0\nC 4 3\nMembers:\n{members}\nSupports:\n{supports}\nLoads:\n{loads}\n"
BEAM = (
    "units: m kN\ntype: beam\nJoints:\nA 0 0\nB 6 0\nC 10 0\nMembers:\nAB, BC\nSupports:\nA pin, C roller\nLoads:\n{}\n"
)
SHEET = (
    "units: m kN;;\n[nodes];;\nid;x;y\n1;0;0\n2;4,5;3\n[members];;\nid;from;to\n1;1;2\n[loads];;\nnode;Fx;Fy\n2;50;\n"
)
TWO_SYMBOLS = "type: beam\nJoints:\nA 0 0\nB L 0\nMembers:\nAB\nSupports:\nA fixed\nLoads:\nAB w down\nB P down\n"


def triangle(members="AB, BC, AC", supports="A pin\nB roller", loads="C 10 kN right"):
    return TRIANGLE.format(members=members, supports=supports, loads=loads)


def after(text, *gestures):
    for gesture in gestures:
        text = edit(Draft(text, "model.inp"), gesture).draft.text
    return text


def changes(text, *gestures):
    """The lines that went, with a minus, and those that came, with a plus."""
    lines = difflib.ndiff(text.split("\n"), after(text, *gestures).split("\n"), charjunk=None)
    return sorted(
        (line[0] + line[2:] for line in lines if line[0] in "+-" and line[2:]), key=lambda line: line[0] == "+"
    )


def draw(start, end, kind="bar"):
    return {"do": "draw", "from": start, "at": end, "kind": kind}


def split(*at):
    return {"do": "draw", "at": at}


def move(joint, *to, **more):
    return {"do": "move", "joint": joint, "to": to, **more}


def support(joint, kind):
    return {"do": "support", "joint": joint, "text": kind}


def load(*at, **more):
    return {"do": "load", "at": at, **more}


def change(field, text, load=0, **owner):
    return {"do": "change load", "load": load, "field": field, "text": text, **owner}


def give(name, text, **more):
    return {"do": "property", "name": name, "text": text, **more}


def delete(**what):
    return {"do": "delete", **what}


def test_the_assignment_drawn_on_nothing_is_a_short_file(solve):
    chain = [(0, 0), (4, 3), (8, 0), (12, 3), (4, 3)]
    gestures = [{"do": "units", "text": "ft lbf"}, *map(draw, chain, chain[1:])]
    text = after("", *gestures, support("A", "pin"), support("C", "pin"), load(12, 3, size="10000"))
    assert text == (
        "units: ft lbf\n\nJoints:\nA  0     0\nB  4     3\nC  8     0\nD  12    3\n\nMembers:\nAB, BC, CD, BD\n\n"
        "Supports:\nA pin\nC pin\n\nLoads:\nD 10000 lbf down\n"
    )
    assert solve(text).case().fea.forces == pytest.approx([25000 / 3, -25000 / 3, -50000 / 3, 40000 / 3])


CHANGES = {
    "columns, in their unit": (text_of("assignment"), draw((144, 36), (192, 6)), ["+5   16     0.5", "+5   4     5"]),
    "a load in columns": (text_of("assignment"), load(48, 36, size="2 kip", way="left"), ["+2     -2 kip  0"]),
    "a cell keeps its sign": (
        text_of("assignment"),
        change("size", "3*400", joint="4"),
        ["-4     0   -10000", "+4     0   -3*400"],
    ),
    "a cell turns": (
        text_of("assignment"),
        change("way", "right", joint="4"),
        ["-4     0   -10000", "+4     10000  0"],
    ),
    "a column is added": (
        text_of("assignment"),
        give("A", "2", member="2"),
        ["-id  from  to", "-2   2     3", "+id  from  to  A", "+2   2     3   2"],
    ),
    "a spreadsheet's commas": (SHEET, draw((4.5, 3), (7.25, 0)), ["+3;7,25;0", "+2;2;3"]),
    "an empty cell": (SHEET, change("way", "down", joint="2"), ["-2;50;", "+2;0;-50;"]),
    "a new section": (SHEET, support("1", "pin"), ["+Supports:", "+joint 1 pin"]),
    "a list": (triangle(), draw((4, 3), (0, 3)), ["-AB, BC, AC", "+D 0 3", "+AB, BC, AC, CD"]),
    "pairs": (triangle("A B\nB C\nA C"), draw((4, 3), (0, 3)), ["+D 0 3", "+C D"]),
    "numbered in words": (triangle("7: A to B\n8: B to C"), draw((0, 0), (4, 3)), ["+9 A C"]),
    "brackets": ("Joints:\nP1 (0, 0) ft\nunits: in kip", split(24, 6), ["+P2  2 ft  0.5 ft"]),
    "brackets stay": ("Joints:\nP1 (0, 0) ft\nunits: in kip", move("P1", 24, 0), ["-P1 (0, 0) ft", "+P1 (2, 0) ft"]),
    "the subject last": (
        triangle(loads="10 kN right at C"),
        change("size", "7", joint="C"),
        ["-10 kN right at C", "+7 kN right at C"],
    ),
    "one of a list": (triangle(), delete(member="BC"), ["-AB, BC, AC", "+AB, AC"]),
    "one of two clauses": (triangle(supports="A pin, B roller"), support("A", ""), ["-A pin, B roller", "+B roller"]),
    "a word": (
        triangle(supports="pinned at A  # wall"),
        support("A", "roller"),
        ["-pinned at A  # wall", "+A roller     # wall"],
    ),
    "a roller turns": (triangle(), support("B", "roller"), ["-B roller", "+B roller, holds x"]),
    "a slope": (
        triangle(),
        {"do": "slope", "joint": "B", "text": "atan(3/4)"},
        ["-B roller", "+B roller angle = atan(3/4)"],
    ),
    "one of two joints": (
        triangle(loads="B, C 2 kips down"),
        change("size", "3", joint="C"),
        ["-B, C 2 kips down", "+B 2 kips down", "+C 3 kips down"],
    ),
    "one of two sizes": (
        triangle(loads="C 1 kN left and 5 kN down"),
        delete(joint="C", load=0),
        ["-C 1 kN left and 5 kN down", "+C 5 kN down"],
    ),
    "a second load the same way": (triangle(), load(4, 3, way="right", size="7"), ["-C 10 kN right", "+C 7 kN right"]),
    "a comment stays": (
        triangle(loads="C 10 kN right  # wind"),
        delete(joint="C", load=0),
        ["-C 10 kN right  # wind", "+# wind"],
    ),
    "a joint and all at it": (triangle(), delete(joint="B"), ["-B 4 0", "-AB, BC, AC", "-B roller", "+AC"]),
    "numbers that shift": (
        triangle("A B\nB C\nA C", loads="member 3 is 5 mm too short"),
        delete(member="1"),
        ["-A B", "-member 3 is 5 mm too short", "+member 2 is 5 mm too short"],
    ),
    "only the plain coordinate": (text_of("notebook"), move("B", 3, -1), ["-B  L   0", "+B  L   -1"]),
    "a parameter": (text_of("notebook"), change("size", "2P", joint="B"), ["-B  P down", "+B  2P down"]),
    "a default keeps its unit": (text_of("notebook"), give("E", "70"), ["-E: 200 GPa", "+E: 70 GPa"]),
    "one member of a list": (text_of("notebook"), give("A", "9 cm2", member="CD"), ["+Properties:", "+CD  A = 9 cm2"]),
    "symbols": (text_of("symbols"), split(3, 0.5), ["+E  3L  0.5L"]),
    "through a joint": (
        "Joints:\nA 0 0\nB 1 1\nC 2 2\n",
        draw((2, 2), (0, 0), "beam"),
        ["+type: beam", "+Members:", "+BC, AB"],
    ),
    "a split keeps properties": (
        triangle("AB  A = 5 cm2\nBC  A = 6 cm2"),
        split(1, 0),
        ["-AB  A = 5 cm2", "+D 1 0", "+AD, DB  A = 5 cm2"],
    ),
    "a split shares a load": (
        BEAM.format("AB 0 at A to 6 kN/m at B down"),
        split(2, 0),
        ["-AB, BC", "-AB 0 at A to 6 kN/m at B down", "+D 2 0", "+AD, DB, BC"]
        + ["+AD 0 kN/m to 2 kN/m down, from A to D", "+DB 2 kN/m to 6 kN/m down, from D to B"],
    ),
    "a load across two beams": (
        BEAM.format("B 1 kN down"),
        load(3, 0, to=(10, 0), size="7 to 0"),
        ["+AB 7 kN/m to 4 kN/m down, from 3 m from A to B", "+BC 4 kN/m to 0 kN/m down, from B to C"],
    ),
    "a unit names the kind": (
        BEAM.format("B 1 kN down"),
        load(8, 0, member="BC", size="5 kN*m"),
        ["+BC 5 kN*m clockwise at 2 m from B"],
    ),
    "a line of beams bends": (
        BEAM.format("UDL 5 kN/m from A to C"),
        move("B", 6, 1),
        ["-B 6 0", "-UDL 5 kN/m from A to C", "+B 6 1", "+AB 5 kN/m down", "+BC 5 kN/m down"],
    ),
    "a load that named no member": (
        BEAM.format("5 kN down at 7 m"),
        draw((0, 0), (-2, 0), "beam"),
        ["-AB, BC", "-5 kN down at 7 m", "+D -2 0", "+AB, BC, DA", "+BC 5 kN down at 1 m from B"],
    ),
    "a hinge": (BEAM.format("B 1 kN down"), {"do": "hinge", "joint": "B"}, ["+B internal hinge"]),
    "a hinge at one end": (
        text_of("hinged-beam"),
        give("hinge", "from", member="BC"),
        ["-BC  B     C", "+BC  B     C   from"],
    ),
    "a spring's k": (
        triangle(supports="A pin\nB spring 5 kN/mm in y"),
        {"do": "number", "statement": 5, "value": 0, "text": "8"},
        ["-B spring 5 kN/mm in y", "+B spring 8 kN/mm in y"],
    ),
    "an article goes with its row": (
        triangle(loads="A load of 10 kN acts down at C"),
        delete(joint="C", load=0),
        ["-A load of 10 kN acts down at C"],
    ),
    "a name, among the words round it": (
        triangle(supports="pinned at A\nB roller"),
        {"do": "rename", "joint": "A", "text": "G"},
        ["-A 0 0", "-AB, BC, AC", "-pinned at A", "+G 0 0", "+GB, BC, GC", "+pinned at G"],
    ),
    "a group takes both halves": (
        triangle("chords: AB, BC\nAC", loads="chords 5 kN/m down") + "type: beam",
        split(1, 0),
        ["-chords: AB, BC", "+D 1 0", "+chords: AD, DB, BC"],
    ),
    "a group keeps its label": (
        triangle("web: AB, BC  A = 5 cm2\nAC  A = 1 cm2"),
        give("A", "7", member="BC"),
        ["-web: AB, BC  A = 5 cm2", "+web: AB, BC", "+Properties:", "+AB  A = 5 cm2", "+BC  A = 7 cm2"],
    ),
    "the other simple support stays a roller": (
        triangle(supports="A, B simply supported"),
        support("A", ""),
        ["-A, B simply supported", "+B roller"],
    ),
    "a load that stays on the first half": (
        triangle("7 A B\n8 B C", loads="member 7 5 kN down at 1 m from A") + "type: beam",
        split(3, 0),
        ["-7 A B", "+D 3 0", "+7 A D", "+9 D B"],
    ),
    "one of two defaults on a line": (
        "E = 200 GPa, A = 5 cm2\n" + triangle(),
        give("A", "7"),
        ["-E = 200 GPa, A = 5 cm2", "+E = 200 GPa, A = 7 cm2"],
    ),
    "a constant": (BEAM.format("B 1 kN down"), give("EI", "constant"), ["+Properties:", "+EI constant"]),
    "a size keeps its angle's words": (
        triangle(loads="C 10 kN down and to the left, 30° from vertical"),
        change("size", "2", joint="C"),
        ["-C 10 kN down and to the left, 30° from vertical", "+C 2 kN down and to the left, 30° from vertical"],
    ),
    "a length and an angle": (
        triangle(),
        {"do": "draw", "from": (4, 3), "length": "4", "angle": "60"},
        ["-AB, BC, AC", "+D 6 3+4*sin(60)", "+AB, BC, AC, CD"],
    ),
    "other units": (
        triangle(),
        {"do": "units", "text": "ft kip", "answer": "yes"},
        ["-units: m kN", "-C 10 kN right", "+units: ft kip", "+C 10 kip right"],
    ),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_gesture_changes_only_its_rows(name):
    text, gesture, wanted = CHANGES[name]
    assert changes(text, gesture) == wanted


def test_a_member_that_leaves_a_list_takes_its_own_property(read):
    model = read(after(text_of("counters"), give("A", "500", member="BD")))
    areas = dict(zip(model.member_ids, model.members.A * 1e6, strict=True))
    assert [areas[name] for name in ("AE", "BD", "BF", "CE")] == pytest.approx([200, 500, 200, 200])
    assert model.members.counter.sum() == 4


def test_a_joint_is_renamed_wherever_it_is_named():
    text = triangle(loads="C 10 kN right  # at C\nBC 2 kN down at 1 m from C")
    renamed = after(text, {"do": "rename", "joint": "C", "text": "E"})
    assert renamed == text.replace("C", "E").replace("# at E", "# at C")


@pytest.mark.parametrize(
    "name", ["assignment", "counters", "portal-frame", "rigid-bar", "warm-roof-beam", "roof-truss"]
)
def test_a_name_that_is_taken_is_swapped(read, solve, name):
    before = solve(text_of(name))
    first, second, *others = before.model.node_ids
    swapped = solve(after(text_of(name), {"do": "rename", "joint": first, "text": second}))
    assert list(swapped.model.node_ids) == [second, first, *others]
    for old, new in zip(before.cases, swapped.cases, strict=True):
        assert new.fea.forces == pytest.approx(old.fea.forces) and new.fea.reactions == pytest.approx(old.fea.reactions)


def test_how_results_are_shown_is_one_line():
    text = BEAM.format("AB 5 kN/m down")
    choices = [{"do": "sagging", "text": "above"}, {"do": "show", "text": "mm MPa"}]
    assert changes(text, *choices) == ["+show: mm MPa, sagging up"]
    assert after(text, *choices, {"do": "show"}, {"do": "sagging", "text": "below"}) == text


def test_thousands_typed_in_a_field_of_pounds():
    text = triangle(loads="C 10 lbf right").replace("m kN", "in lbf")
    assert changes(text, change("size", "2,000", joint="C")) == ["-C 10 lbf right", "+C 2000 lbf right"]


def test_a_crossing_splits_both_members():
    text = after("", draw((0, 0), (2, 2)), draw((0, 2), (2, 0)))
    assert changes(text, split(1, 1)) == ["-AB, CD", "+E  1     1", "+AE, EB, CE, ED"]


def test_joints_with_only_x_are_given_y():
    edited = edit(Draft(text_of("span-loads"), "model.inp"), draw((14, 0), (14, 4), "beam"))
    assert "id  x  y\nA   0  0\n" in edited.draft.text and "only x" in edited.notes[0]


def test_a_new_member_is_like_its_neighbour_where_there_is_no_default(read):
    edited = edit(Draft(text_of("roof-truss"), "model.inp"), draw((0, 0), (2, 1.6)))
    assert "the A, I and h of member" in edited.notes[0]
    assert read(edited.draft.text).members.A[-1] == pytest.approx(480e-6)


def test_beams_that_were_only_inferred_stay_beams(read):
    text = BEAM.format("AB 5 kN/m down").replace("type: beam\n", "")
    assert read(after(text, delete(member="AB", load=0))).members.beam.all()


QUESTIONS = [
    (text_of("notebook"), move("D", 3, 2), "y = L*tan(30) with 2 m", "yes", "D  L   2"),
    (triangle("AB, BC"), load(2, 0, member="AB"), "Only beams", "yes", "AB  beam"),
    (triangle("AB, BC"), load(2, 0, member="AB"), "Only beams", "all", "type: beam"),
    (triangle(), move("C", 4, 0), "Joint B is there already", "join", "B 10 kN right"),
    (triangle("AB  A = 5 cm2\nBC  A = 6 cm2"), give("A", "7 cm2"), "their own A", "all", "BC  A = 7 cm2"),
]


@pytest.mark.parametrize(("text", "gesture", "asked", "answer", "row"), QUESTIONS)
def test_it_asks_first(text, gesture, asked, answer, row):
    with pytest.raises(Question) as question:
        after(text, gesture)
    assert asked in str(question.value) and answer in question.value.answers
    assert row in after(text, gesture | {"answer": answer}).split("\n")


@pytest.mark.parametrize(
    ("text", "gesture", "reason"),
    [
        (triangle(), change("size", "ten", joint="C"), "'ten' is no number"),
        (triangle(), change("size", "3 m", joint="C"), "does not suit"),
        (triangle(), change("size", "-3", joint="C"), "no sign"),
        (triangle(), change("size", "1 kN down\nA 5 kN up", joint="C"), "on 'C' alone"),
        (triangle(), give("A", "0"), "above zero"),
        (triangle(), {"do": "hinge", "joint": "C"}, "No beam meets at C"),
        (triangle(), move("C", float("nan"), 0), "no place"),
        (triangle(), delete(joint=["C"]), "not text"),
        (triangle("AB, BX"), split(1, 1), "Mend line 7 first"),
        (triangle("AB  k = 5 kN/m"), split(1, 0), "spring"),
        (BEAM.format("BC 5 kN down at 3 m from B"), move("C", 8, 0), "off the member"),
        (triangle(supports="all joints pin"), split(9, 9), "also change the meaning of the row 'all joints pin'"),
        ("[nodes]\nx y\n0 0\n1 1\n", delete(joint="1"), "numbered by their order"),
        (TWO_SYMBOLS, split(0.5, 0), "several symbols"),
        (text_of("tower-25"), split(0, 0), "Only a plane structure"),
    ],
)
def test_what_cannot_be_done_safely_is_refused_with_its_reason(text, gesture, reason):
    with pytest.raises(Refused, match=reason):
        after(text, gesture)
