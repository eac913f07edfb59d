"""One row for each student, and no score where a person must look."""

from pathlib import Path

import pytest
import typst
from hypothesis import given
from hypothesis import strategies as st

from trusscompare.teaching.roster import file_stem
from trusscompare.teaching.senders import Sender, sender_of

from .classroom import CANVAS, PROBLEM, RIGHT, as_pdf, as_text_box, as_word, as_workbook, rows_of, zipped

PHOTO = b"\xff\xd8\xff\xe0\0\x10JFIF\0" + bytes(range(256))


@pytest.fixture
def mark(cli, write):
    def mark(files, *options):
        result = cli("check", write(PROBLEM), write(zipped(files), "class.zip"), "-o", "out", *options)
        result.rows = {row["student_id"]: row for row in rows_of("out/marks.csv")}
        return result

    return mark


@pytest.mark.parametrize(
    ("text", "score"),
    [
        (RIGHT, "1"),
        ("(a) -10000 N\n(b) 8.00\n(c) Cy = 6 kN", "1"),
        ("Member forces (kN)\nAB -10.0\nBC -10.0\nAC 8.0\nReactions\nAx = 0\nAy = 6.0\nCy = 6.0", "1"),
        (RIGHT.replace("(C)", "(T)"), "0.6667"),
        (RIGHT.replace("8 kN", "8 N"), "0.6667"),
        ("a) 10 kN (C)", "0.3333"),
        ("a) 1 kN (C)\nb) 2 kN (T)\nc) 3 kN", "0"),
        (RIGHT.replace(" (C)", ""), ""),
        (RIGHT.replace("8 kN", "8 or 9 kN"), ""),
        (RIGHT + "b) 9 kN (T)", ""),
        ("I will send it tomorrow.", ""),
        (RIGHT.replace("8 kN (T)", "N = 10 * 0.8 = 8 kN (T), over 8 m"), "1"),
        (RIGHT.replace("8 kN (T)", "N = 14 - 6 = 8 kN (T)"), "1"),
        (RIGHT.replace("(T)", "(T)\nwith the other load, 11 kN (T)"), ""),
        (RIGHT.replace("(T)", "(T)\n\nFinal answer: 11 kN (T)"), ""),
        ("a) 10 kN (C)\nb) 6 kN\nc) 8 kN", ""),
        ("- **a)** 10 kN, strut\n- **b)** AC = 8 kN, from joint C\n- **c)** 6.00 × 10³ N", "1"),
        (RIGHT.replace("(T)", "\nThe member is in compression."), "0.6667"),
        (RIGHT.replace("up", "south"), ""),
        (RIGHT.replace("(T)", "not in tension"), ""),
        (RIGHT.replace("6 kN up", "see page 2"), ""),
        (RIGHT.replace("b)", "b) BC ="), ""),
        (RIGHT + "\nEDIT: I redid the second, and get 7 kN", ""),
        ("Member forces\nAB -10.0\nBC -10.0\nAC 8.0\n\nMember forces\nAB -5.0\nBC -5.0\nAC 4.0\n", ""),
        ("<html><ol type='a'><li>10 kN (C)<li><s>9</s> 8 kN (T)<li>6 kN</ol>", "1"),
    ],
)
def test_each_question_counts_alike(mark, text, score):
    assert mark({"one_101_7_hw.txt": text}).rows["101"]["score"] == score


def test_every_form_that_students_hand_in(mark):
    result = mark(
        {
            "one_1_11_hw.pdf": as_pdf(RIGHT),
            "two_2_12_hw.docx": as_word(RIGHT),
            "three_3_13_hw.xlsx": as_workbook(RIGHT),
            "four_4_text.html": as_text_box(RIGHT),
            "five_5_14_all.zip": zipped({"hw/answers.txt": RIGHT, "hw/truss.py": "import numpy as np\nx = 3\n"}),
            "six_6_15_part1.txt": RIGHT[:13],
            "six_6_16_part2.txt": RIGHT[13:],
            "seven_LATE_7_17_hw.txt": RIGHT.replace("8", "9"),
            "seven_LATE_7_18_hw-1.txt": RIGHT,
        }
    )
    assert {key: row["score"] for key, row in result.rows.items()} == dict.fromkeys("1234567", "1")
    assert [key for key, row in result.rows.items() if row["late"]] == ["7"]
    assert result.exit_code == 0


def test_what_cannot_be_read_is_never_a_zero_and_spoils_no_other(mark):
    files = {
        "one_1_1_hw.jpg": PHOTO,
        "two_2_2_hw.pdf": b"%PDF-1.4",
        "three_3_3_hw.zip": b"PK",
        "four_4_4_hw.txt": RIGHT,
    }
    result = mark(files | {"five_5_5_hw.txt": RIGHT[:13], "five_5_6_rest.jpg": PHOTO})
    assert {key: row["score"] for key, row in result.rows.items()} == {"1": "", "2": "", "3": "", "4": "1", "5": ""}
    assert result.rows["1"]["result"] == "look at this"
    assert result.exit_code == 2


def test_ink_on_a_pdf_is_looked_at(mark):
    strokes = ", ".join(f"curve.line(({k}pt, {k % 7}pt))" for k in range(200))
    pdf = typst.compile(f"a) 10 kN (C)\n\n#curve({strokes})".encode())
    assert mark({"one_1_1_hw.pdf": pdf}).rows["1"]["result"] == "look at this"


def test_a_later_upload_that_only_adds_is_looked_at(mark):
    assert mark({"one_1_1_hw.txt": RIGHT[:26], "one_1_2_hw-1.txt": RIGHT[26:]}).rows["1"]["result"] == "look at this"


def test_feedback_names_the_answer_and_the_slip(mark):
    mark({"one_101_7_hw.txt": "a) 10 kN (T)\nb) 8000 kN (T)\nc) 6 kN up"})
    text = " ".join(Path("out/feedback/101.txt").read_text("utf-8").split())
    assert "The answer is 10 kN (C). The size is right, but the sense is reversed." in text
    assert "1000 times too large" in text


def test_only_one_column_of_the_gradebook_changes(mark, write):
    files = {"studentone_101_7_hw.txt": "a) 10 kN (C)", "studenttwo_102_8_hw.jpg": PHOTO}
    result = mark(files, "--gradebook", write(CANVAS, "book.csv"), "--column", "Homework 2")
    assert Path("out/gradebook.csv").read_text("utf-8-sig") == CANVAS.replace("9.00,", "9.00,10")
    assert result.rows["103"]["result"] == "nothing handed in"
    assert "Nothing was handed in by: Student, Three (103)" in result.words


def test_a_group_in_moodle_shares_its_mark(mark, write):
    sheet = "Identifier,Full name,Group,Status,Grade,Maximum Grade\n"
    sheet += "Participant 5,Student One,Red,Submitted for grading - 2 hours late,,20.00\n"
    sheet += "Participant 6,Student Two,Red,Submitted for grading,,20.00\n"
    result = mark({"Red_9_assignsubmission_file/hw.txt": RIGHT}, "--gradebook", write(sheet, "sheet.csv"))
    assert [row["Grade"] for row in rows_of("out/gradebook.csv")] == ["20", "20"]
    assert [row["late"] for row in result.rows.values()] == ["yes", ""]


def test_marks_that_were_edited_are_not_replaced(mark, cli):
    mark({"one_1_1_hw.txt": RIGHT, "two_2_2_hw.txt": RIGHT})
    assert mark({"one_1_1_hw.txt": RIGHT}).exit_code == 0
    assert [path.name for path in Path("out/feedback").iterdir()] == ["1.txt"]
    Path("out/marks.csv").write_text("student_id,score\n1,0.9\n")
    assert mark({"one_1_1_hw.txt": RIGHT}).rows["1"]["score"] == "0.9"


def test_a_name_runs_as_no_formula(mark):
    assert mark({"=cmd()_9_assignsubmission_file/a.txt": RIGHT}).rows["9"]["student"] == "'=cmd()"


@given(st.text())
def test_an_id_steers_no_path(identity):
    assert set(file_stem(identity).lower()) <= set("abcdefghijklmnopqrstuvwxyz0123456789-_")


def test_an_anonymous_name_of_canvas():
    assert sender_of(["LATE_anon_Xy12z_55_hw.txt"]) == Sender("", "anon_Xy12z", True, 55, "hw.txt")
