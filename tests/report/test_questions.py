"""`Find:`. The values are closed forms."""

import pytest

from trusscompare import InputError, parse, to_dict
from trusscompare.formats.writers.table import write_table
from trusscompare.report.content.results.answers import answer_blocks

# A 3-4-5 triangle under 12 kN: the rafters carry 10 C and the tie 8 T. EA is 1e5 kN, and B drops Σ N²L / (EA × 12).
TRUSS = """units: m kN
E: 200 GPa
A: 500 mm2
Joints:
A 0 0
B 4 3
C 8 0
Members:
A B
B C
A C
Supports:
A pin
C roller
Loads:
B 12 kN down
"""
# 8 m on two supports, with 2 kN/m and 8 kN at 2 m: the reactions are 14 and 10, and the shear is zero at 3 m.
BEAM = """units: m kN
type: beam
EI: 20000
Joints:
A 0
B 2
C 8
Members:
AB, {second}
Supports:
A pin
C roller
Loads:
all 2 kN/m down
B 8 kN down
"""


def lines_of(comparison):
    return next(answer_blocks(comparison)).text.splitlines()[1:]


@pytest.mark.parametrize(
    ("question", "values", "line"),
    [
        ("force in BC", [-10], "(a) member 2 (BC): 10 kN (C)"),
        ("the force in members AB, BC and CA.", [-10, -10, 8], "(a.3) member 3 (AC): 8 kN (T)"),
        (
            "Determine the force in each member, and state if the members are in tension or compression.",
            [-10, -10, 8],
            "",
        ),
        ("stress in AC", [16000], "(a) stress in 3 (AC): 16 MPa (T)"),
        ("strain in 3", [8e-5], ""),
        ("elongation of AB", [-5e-4], "(a) elongation in 1 (AB): 5e-4 m (shorter)"),
        ("reaction at C in y", [6], "(a) reaction at C in y: 6 kN (up)"),
        ("reactions", [0, 6, 6], "(a.1) reaction at A in x: 0"),
        ("vertical reactions at A and C", [6, 6], ""),
        ("horizontal and vertical components of reaction at A", [0, 6], ""),
        ("displacement of B in y", [-1512 / 12e5], "(a) displacement of B in y: 0.00126 m (down)"),
        ("vertical deflection of joint B using virtual work", [-1512 / 12e5], ""),
        ("deflection at C", [64e-5, 0], ""),
        ("the reaction at C and the force in AC", [6, 8], ""),
        ("greatest compression", [-10], "(a) greatest compression: 10 kN (C), in members 1 (AB) and 2 (BC)"),
        ("maximum tension and compression", [8, -10], ""),
        ("greatest stress", [-20000], ""),
        ("zero-force members", [[]], "(a) zero-force members: none"),
    ],
)
def test_questions_of_a_truss(solve, question, values, line):
    comparison = solve(f"{TRUSS}Find:\n{question}\n")
    found = list(comparison.answers().values())
    assert found == (values if values == [[]] else pytest.approx(values, abs=1e-12))
    assert not line or line in lines_of(comparison)


@pytest.mark.parametrize("second", ["BC", "CB"])
@pytest.mark.parametrize(
    ("question", "lines"),
    [
        ("moment at 1 m from A", ["(a) moment at 1 m from A: 13 kN·m (sagging)"]),
        ("bending moment in BC at 2 m from C", ["(a) moment at 6 m from A: 16 kN·m (sagging)"]),
        ("moment at x = 6", ["(a) moment at 6 m from A: 16 kN·m (sagging)"]),
        ("moment at 2 m from the right end", ["(a) moment at 6 m from A: 16 kN·m (sagging)"]),
        ("moment at B", ["(a) moment at node B: 24 kN·m (sagging)"]),
        (
            "shear at B",
            ["(a.1) shear at node B, just to the left: 10 kN", "(a.2) shear at node B, just to the right: 2 kN"],
        ),
        (
            "shear and moment at midspan",
            ["(a.1) shear at 4 m from A: -2 kN", "(a.2) moment at 4 m from A: 24 kN·m (sagging)"],
        ),
        ("greatest moment", ["(a) greatest moment: 25 kN·m (sagging), at 3 m from A"]),
        # 5wL⁴/384EI + Pa(3L² − 4a²)/48EI, and wL³/24EI + Pab(L + b)/6LEI.
        ("deflection at midspan", ["(a) deflection at 4 m from A: 0.008267 m (down)"]),
        ("slope at A", ["(a) rotation of A: 0.003533 rad (clockwise)"]),
    ],
)
def test_questions_of_a_beam_whichever_way_it_is_drawn(solve, second, question, lines):
    assert lines_of(solve(f"{BEAM.format(second=second)}Find: {question}\n")) == lines


@pytest.mark.parametrize(
    ("question", "why"),
    [
        ("whether the owner will like it", "nearest form"),
        ("force in BC under twice the load", "no member"),
        ("forse in BC", "'force in 1'"),
        ("reaction at B", "has no support"),
        ("greatest moment", "no shear or moment"),
        ("largest load", "give fy or allowable"),
        ("displacement of B in z", "no z axis"),
    ],
)
def test_a_question_that_is_not_understood_stops_nothing(solve, question, why):
    comparison = solve(f"{TRUSS}Find:\n{question}\nforce in AC\n")
    assert comparison.exit_code == 0
    assert comparison.answers() == {"a": None, "b": pytest.approx(8)}
    assert "is not answered" in lines_of(comparison)[0]
    assert why in lines_of(comparison)[0]
    assert any(why in note for note in to_dict(comparison)["notes"])


def test_the_largest_load(solve):
    comparison = solve(f"allowable: 100 MPa\n{TRUSS}Find the largest load\n")  # 50 kN in a rafter
    assert comparison.answers() == {"a": pytest.approx(5)}
    assert "The load is then 60 kN" in lines_of(comparison)[0]


def test_nothing_is_answered_for_a_mechanism(solve):
    assert solve(TRUSS.replace("A C\n", "") + "Find: force in AB\n").answers() == {"a": None}


@pytest.mark.parametrize(
    ("asked", "labels"),
    [
        ("Find:\n1) force in AB\n2. force in BC\nforce in AC", ["1", "2", "a"]),
        ("Find: (b) force in AB\n(c) force in BC\nFind the force in AC at once", ["b", "c", "a"]),
        ("Find (a) the force in AB, and (b) the stress in AC", ["a", "b"]),
        ("[find]\n- force in AB\n(a) reactions\n(a) force in BC", ["b", "a", "c"]),
        ('"Find:",,\n"force in AB, BC",,', ["a"]),
    ],
)
def test_labels(asked, labels):
    model = parse(f"{TRUSS}{asked}\n")
    assert [question.label for question in model.questions] == labels
    assert [q[:2] for q in parse(write_table(model, [])).questions] == [q[:2] for q in model.questions]


def test_rows_go_on_after_a_question_and_after_the_list():
    among_loads = parse(f"{TRUSS}Find the shear in AB at 2 m from A\nB 3 kN down\n")
    assert among_loads.cases[0].loads[1, 1] == -15
    before_loads = parse(TRUSS.replace("Loads:", "Find:\nreactions\nLoads:"))
    assert before_loads.cases[0].loads[1, 1] == -12
    assert parse(f"Find the forces in a roof\n{TRUSS}").title == "Find the forces in a roof"
    with pytest.raises(InputError, match="limit of 100"):
        parse(f"{TRUSS}Find:\n" + "force in AB\n" * 101)


def test_the_terminal_opens_with_the_answers(cli, write):
    result = cli("run", write(f"{TRUSS}Find: force in BC\n"), "--no-report")
    assert result.stdout.index("(a) member 2 (BC): 10 kN (C)") < result.stdout.index("statics")
