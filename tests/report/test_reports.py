import csv
import json
import re

import numpy as np
import pypdfium2
import pytest

import trusscompare
from tests.helpers import EXAMPLES, close, example, path_of, table, text_of
from trusscompare.report.render.pdf import pdf_bytes
from trusscompare.text.notation import number

ODD = r"$x_1$ #hash [bold]b[/bold] <a> *s* `c` \n @r é Ω"
ODD_TEXT = (
    table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 -16", f"title: {ODD}\nE: 1e6\nA: 1")
    .replace("1 1 2", "=1+1 1 2")
    .replace("2 2 3", "[red]$α_1$ 2 3")
)


def pages(content):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pypdfium2.PdfDocument(content)]


def test_the_pdf_has_results_first_and_the_same_bytes_each_time():
    content = pdf_bytes(example("assignment"), "letter", "A. Student")
    document, text = pypdfium2.PdfDocument(content), pages(content)
    for words in (
        "The methods agree",
        "determinate",
        "Units: in, lbf",
        "Tension is positive",
        "A. Student",
        f"1 of {len(text)}",
    ):
        assert words in text[0]
    assert "13333 T" in " ".join(text) and document[0].get_size() == (612, 792)
    marks = [mark.get_title() for mark in document.get_toc() if mark.level == 0]
    assert "Results" in marks[1] and "method of joints" in marks[3] and "stiffness method" in marks[5]
    assert content == pdf_bytes(trusscompare.compare(trusscompare.read(path_of("assignment"))), "letter", "A. Student")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("compound", "Where the method stalls"),
        ("tower-25", "There is no joint to start from"),
        ("misplaced-brace", "add bar"),
        ("four-bar", "(remove)"),
        ("space-tower", "too wide to print"),
        ("tied-beam", "Moments under the loads and the unit load"),
        ("heated-determinate", "settling supports"),
        ("loaded-inclined-roller", "is free only along t1 = (0.86602"),
    ],
)
def test_what_each_kind_of_report_says(name, words):
    assert words in " ".join(pages(pdf_bytes(example(name))))


def test_users_text_stays_text(cli, write, tmp_path):
    result = cli("run", write(ODD_TEXT), "--csv", "--figures", "svg", "--steps")
    assert result.exit_code == 0 and ODD in result.stdout and "[red]$α_1$" in result.stdout
    text = " ".join(pages((tmp_path / "reports/model.pdf").read_bytes()))
    assert ODD in text and "[red]$α_1$" in text
    assert "([red]$α_1$)" in (tmp_path / "reports/model.model.svg").read_text("utf-8")
    rows = list(csv.DictReader((tmp_path / "reports/model.forces.csv").read_text("utf-8-sig").splitlines()))
    assert rows[0]["member"] == "'=1+1" and float(rows[0]["FEA"]) == pytest.approx(-10)


@pytest.mark.parametrize(
    ("inertia", "claim"), [("", "Nothing that was checked fails, and"), ("I: 1", "The bars hold:")]
)
def test_holding_is_claimed_only_if_every_case_is_checked_for_buckling(cli, write, inertia, claim):
    """The governing case is all tension, and the other compresses both bars."""
    head, down = f"E: 1e6\nA: 2\nfy: 20\n{inertia}", "[loads]\ncase node Fy\ndown 2 -8"
    path = write(table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 16", head, down))
    assert f"{claim} member 1 governs in case 1" in cli("run", path, "--no-report").words


def test_control_characters_never_reach_the_terminal(cli, write):
    assert "\x1b" not in cli("run", write(text_of("assignment").replace("Cantilever", "\x1b[2J")), "--no-report").output


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_terminal_fits_80_columns_with_no_round_off(cli, name):
    output = cli("run", path_of(name), "--no-report", "--steps").stdout
    assert max(map(len, output.splitlines())) <= 80 and "…" not in output and "≠" not in output
    assert not re.search(r"-0\.?0*(\s|$)|nan", output.replace("determinan", ""))
    assert not re.search(
        r"e-(1[3-9]|[2-9]\d)",
        output.partition("worked")[2],
    )


@pytest.mark.parametrize("name", [name for name in EXAMPLES if example(name).exit_code == 0])
def test_the_working_is_the_real_computation(name):
    comparison = example(name)
    working, result = comparison.working, comparison.case()
    record, vectors = working.stiffness, working.stiffness.cases[result.name]
    total = np.zeros(record.assembled.shape)
    for element in record.elements:
        total[np.ix_(element.dofs, element.dofs)] += element.matrix
    if np.isinf(comparison.model.supports.stiffness).all():
        close(total, record.assembled)
    if len(vectors.solved):
        close(record.reduced @ vectors.solved, vectors.reduced, 1e-9)
    joints = working.joints[result.name]
    for step in (joints.body, *joints.joints):
        for equation in step.equations:
            total = equation.coefficients @ joints.values[equation.unknowns] + sum(a * p for a, p in equation.loads)
            assert not abs(total) > 1e-9 * max(result.scales.force.size, result.scales.moment.size)
    for virtual in working.leads[result.name].virtual:
        close(virtual.work.total, result.fea.displacements[virtual.load.place] @ virtual.load.direction)


def test_the_textbook_beam_matrix_and_equivalent_loads():
    record = example("propped-beam").working.stiffness
    wanted = [[12, 12, -12, 12], [12, 16, -12, 8], [-12, -12, 12, -12], [12, 8, -12, 16]]
    close(record.elements[0].bending, 8e5 / 8 * np.array(wanted))
    close(record.cases["1"].distributed, [-300, -100, -600, 0, -300, 100])


def test_json_keeps_its_schema():
    document = json.loads(json.dumps(trusscompare.to_dict(example("tied-beam")), allow_nan=False))
    assert document["schema"] == 1 and document["units"] == {"length": "m", "force": "N"}
    assert document["classification"] == {"kind": "determinate", "redundancy": 0, "mechanisms": 0}
    fea = document["cases"][0]["fea"]
    assert set(fea) == {"forces", "reactions", "displacements", "end_forces", "stresses", "strains"}
    assert fea["reactions"]["3"] == pytest.approx({"x": -8000 / 3, "y": 2000}) and "rz" in fea["displacements"]["2"]
    assert document["cases"][0]["extremes"]["moment"]["1"]["max"] == pytest.approx(500 * 16 / 8)
    statics = trusscompare.to_dict(example("four-bar"))["cases"][0]["statics"]
    assert statics["forces"]["2"] is None and statics["displacements"] is None


def test_a_600_member_frame_has_a_short_report(solve):
    nodes = "|".join(f"{6 * i} {3 * j}" for j in range(30) for i in range(11))
    members = [f"{k} {k + 11}" for k in range(1, 320)] + [f"{k} {k + 1}" for k in range(12, 331) if k % 11]
    feet = "|".join(f"{k} fixed" for k in range(1, 12))
    comparison = solve(
        table(
            nodes,
            "|".join(members),
            feet,
            "320 5 0",
            "E: 2e8\nA: 0.01\nI: 2e-4\ntype: beam",
            "[member loads]\nmember wy\nall -1",
        )
    )
    text = pages(pdf_bytes(comparison))
    assert comparison.classification.redundancy == 3 * 290 and comparison.exit_code == 0
    assert len(text) < 16 and "with the extremes" in " ".join(text) and "The working is left out" in text[-1]


@pytest.mark.parametrize(
    ("value", "text"),
    [(-0.0, "0"), (8333.3333, "8333.33"), (1234567.8, "1234568"), (2e11, "2e11"), (2.5e-4, "2.5e-4"), (np.nan, "-")],
)
def test_numbers(value, text):
    assert number(value) == text


def test_an_id_that_no_font_has_still_gives_a_report(solve):
    text = text_of("assignment").replace("1   1     2", "a\uffffb 1 2").replace("2   2     3", "<&>\ue000 2 3")
    assert "(a\ufffdb)" in pages(pdf_bytes(solve(text)))[0]
