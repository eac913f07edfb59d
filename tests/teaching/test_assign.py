"""A variant for each student, against the closed form of a three-bar truss."""

import math
from pathlib import Path

import pytest
from pypdf import PdfReader

from trusscompare.formats.reading.log import Log
from trusscompare.teaching.assigning import Assigner
from trusscompare.teaching.roster import Student, read_roster
from trusscompare.teaching.variants import variants_of

from .classroom import PROBLEM, rows_of, zipped

VARIED = PROBLEM + "# the tie takes 8 kN\nVary:\nH from 0 m to 5 m step 1 m\nP one of 12 kN, 17 kN, 29 kN\n"


def by_hand(row):
    rise, load = (float(row[name].split()[0]) for name in "HP")
    return [-load / 2 * math.hypot(4, rise) / rise, 2 * load / rise, load / 2]


def typed(values):
    return "".join(f"{label}) {value:.4g} kN\n" for label, value in zip("abc", values, strict=True))


def text_of(path):
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


@pytest.fixture
def assign(cli, write):
    def assign(ids, *options, problem=VARIED):
        roster = write("name,id\n" + "".join(f"Student {key},{key}\n" for key in ids), "roster.csv")
        return cli("assign", write(problem), "--roster", roster, "-o", "hw", *options)

    return assign


def test_from_the_problem_to_the_marks(assign, cli, write):
    assert assign([101, 102, 103]).exit_code == 0
    variants = {row["id"]: by_hand(row) for row in rows_of("hw/students.csv")}
    expected = [value for values in variants.values() for value in values]
    assert [float(row["value"]) for row in rows_of("hw/answers.csv")] == pytest.approx(expected, rel=1e-5)
    assert len(PdfReader("hw/sheets.pdf").pages) == 3
    sheet = text_of("hw/sheets/101.pdf")
    rafter = f"{-variants['101'][0]:.4g} kN"
    assert "Student 101" in sheet
    assert "102" not in sheet
    assert rafter not in sheet
    assert rafter in text_of("hw/keys/101.pdf")
    assert "tie" not in Path("hw/models/101.inp").read_text()

    files = {"one_101_1_a.txt": typed(variants["101"]), "two_102_2_a.txt": typed(variants["101"])}
    cli("check", "hw", write(zipped(files), "class.zip"), "-o", "out")
    rows = rows_of("out/marks.csv")
    assert [row["result"] for row in rows] == ["right", "wrong", "nothing handed in"]
    assert "right for the problem of Student 101" in rows[1]["note"]
    assert "101" not in Path("out/feedback/102.txt").read_text("utf-8")


def test_a_late_student_changes_nobody_else(assign):
    assign([7, 8])
    before = {path: path.read_bytes() for path in Path("hw").glob("*/*")}
    assert assign([1, 7, 8]).exit_code == 0
    assert {path: path.read_bytes() for path in before} == before
    assert "students may have them" in assign([7], "--seed", 2).words


def test_no_variant_is_unstable_has_answers_alike_or_is_shared_while_there_are_enough():
    """H = 0 is a mechanism, and at H = 4 the tie's force is the reaction."""
    assigner = Assigner(variants_of(VARIED, Log("hw")), "hw", 0)
    students = [Student(str(k), "") for k in range(13)]
    assigned = assigner.assign(students, {}, lambda: None)
    assert {rise for rise, _ in assigned.values()} == {"1 m", "2 m", "3 m", "5 m"}
    assert len(set(list(assigned.values())[:12])) == 12
    assert "only 12 usable variants for 13" in assigner.cautions(students, assigned)[0]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("force in AC", "the meaning of AC", "model.inp:18"),
        ("H from", "h from", "h has no value of its own"),
        ("step 1 m", "step 0 m", "a step above zero"),
        ("to 5 m", "to 0 m", "no variant can be used"),
    ],
)
def test_a_fault_in_the_problem_is_an_error(assign, old, new, said):
    result = assign([1], problem=VARIED.replace(old, new))
    assert result.exit_code == 2
    assert said in result.words
    assert not Path("hw").exists()


def test_other_commands_use_the_parameters_own_values(solve):
    assert solve(VARIED).answers() == pytest.approx({"a": -10, "b": 8, "c": 6})


@pytest.mark.parametrize("top", ["", "sep=;\n", "Statics, section A\n\n"])
@pytest.mark.parametrize("identity", ["101", "101.0"])
def test_a_roster_as_a_spreadsheet_saves_it(write, top, identity):
    roster = read_roster(write(f"{top}Last name;First name;Student ID\r\nOne;Student;{identity}\r\n", "roster.csv"))
    assert list(roster.students.values()) == [Student("101", "Student One")]
