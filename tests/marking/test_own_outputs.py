"""`check` passes whatever `run` writes."""

import json

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests import helpers
from trusscompare import compare, to_dict
from trusscompare.marking import Marker, mark
from trusscompare.report.render.csv_tables import csv_files, csv_text
from trusscompare.report.render.text import text_report

AWKWARD = [
    "1",
    "2",
    "+X",
    "-X",
    "T",
    "C",
    "max",
    "node",
    "case 1",
    "1.0",
    "01",
    "=A1",
    "a,b",
    "RESULTS",
    "nan",
    "ü",
    "%",
]


def names(count):
    name = st.sampled_from(AWKWARD) | st.text("ab1.'(|", min_size=1, max_size=4)
    return st.lists(name, min_size=count, max_size=count, unique=True)


def model_text(nodes, members, cases, kind, support):
    (a, b, c), (p, q, r), (x, y) = ([f'"{name}"' for name in group] for group in (nodes, members, cases))
    return (
        f"units: m kN\nE: 2e8\nA: 1e-3\nI: 1e-6\nfy: 2e5\ntype: {kind}\n"
        f"[nodes]\nid x y\n{a} 0 0\n{b} 4 3\n{c} 9 0\n[members]\nid from to\n{p} {a} {b}\n{q} {b} {c}\n{r} {a} {c}\n"
        f"[supports]\nnode type\n{a} pin\n{c} {support}\n[loads]\ncase node Fx Fy\n{x} {b} 3 -7\n{y} {b} -11 2\n"
        f"[member loads]\ncase member wy\n{y} {p} -2\n"
    )


@given(names(3), names(3), names(2), st.sampled_from(["bar", "beam"]), st.sampled_from(["pin", "roller"]))
@example(["A", "B", "C"], ["1", "2", "3"], ["1", "2"], "bar", "roller")
@example(["1", "2", "node"], ["1", "member", "3"], ["1", "case"], "bar", "pin")
@example(["A", "B", "C"], ["1", "2", "3"], ["+X", "-X"], "bar", "roller")
def test_check_passes_whatever_run_writes(read, write, nodes, members, cases, kind, support):
    comparison = compare(read(model_text(nodes, members, cases, kind, support)), rigid_joints=kind == "bar")
    written = {name: "".join(csv_text(tables)) for name, tables in csv_files(comparison).items()}
    written |= {"text": "".join(text_report(comparison)), "json": json.dumps(to_dict(comparison))}
    for name, text in written.items():
        found = mark(comparison, write(text, "results"))
        assert (name, found.error, found.exit_code) == (name, "", 0)


def test_a_changed_number_in_our_own_files_is_caught(read, write):
    comparison = compare(read(model_text("ABC", "123", "12", "bar", "roller")))
    files = csv_files(comparison)  # the tie carries 37/9 × 5/3 in case 1
    for text in (text_report(comparison), csv_text(files["forces"]), csv_text(files["envelope"])):
        text = "".join(text)
        assert "6.851" in text and mark(comparison, write(text.replace("6.851", "6.918"), "results")).exit_code == 1


@pytest.mark.parametrize(
    ("kind", "name", "column"),
    [
        ("bar", "beam-capacity", 2),
        ("bar", "beam-capacity", 4),
        ("bar", "required-area", 2),
        ("beam", "required-modulus", 2),
        ("beam", "envelope-shear", 1),
        ("beam", "envelope-moment", 1),
    ],
)
def test_our_values_at_the_worst_places_are_checked(read, write, kind, name, column):
    comparison = compare(read("allowable: 1e5\nh: 0.1\n" + model_text("ABC", "123", "12", kind, "roller")))
    text = "".join(csv_text(csv_files(comparison)[name]))
    assert mark(comparison, write(text, "results")).exit_code == 0
    cell = text.splitlines()[1].split(",")[column]
    assert mark(comparison, write(text.replace(cell, str(1.1 * float(cell))), "results")).exit_code == 1


@pytest.mark.parametrize(
    "rows",
    [
        '1,1,"8,333.33","8,333.33",0,0,T,lbf\n1,4,"-16,666.67","-16,666.67",0,0,C,lbf',
        "1,1,8333,8333,0,0,T,lbf\n1,4,-1.67E+04,-1.67E+04,0,0,C,lbf",
        "1;1;8.333,33;8.333,33;0;0;T;lbf\n1;4;-16666,67;-16666,67;0;0;C;lbf",
        "1\t1\t8333.3\t8333.3\t0\t0\tT\tlbf\n1\t4\t-16666.7\t-16666.7\t0\t0\tC\tlbf",
    ],
)
def test_our_csv_as_a_spreadsheet_saves_it(rows):
    header = rows[1].join(["case", "member", "statics", "FEA", "difference", "relative", "T/C", "unit"])
    marker = Marker(helpers.example("assignment"))
    found = marker.mark_text(f"{header}\n{rows}")
    assert (found.exit_code, found.checked) == (0, 4)
    assert marker.mark_text(f"{header}\n{rows.replace('333', '433', 1)}").exit_code == 1
    assert marker.mark_text(f"{header}\n{rows.replace('C', 'T')}").exit_code == 1
