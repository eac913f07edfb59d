import numpy as np
import pytest

import trusscompare
from tests import structures
from tests.helpers import close, example, table, text_of
from trusscompare import InputError

BASE = text_of("assignment")
LOAD = "4     0   -10000"


def same_answer(comparison):
    close(comparison.case().fea.displacements, example("assignment").case().fea.displacements)


def as_csv(text, delimiter):
    rows = [[line] if ":" in line or line.startswith("#") else line.split() for line in text.splitlines()]
    rows = [[f'"{cell}"' if delimiter in cell else cell for cell in row] for row in rows]
    return "\r\n".join(delimiter.join(row + [""] * (4 - len(row))) for row in rows)


SAVED = {
    "bom": BASE.encode("utf-8-sig"),
    "utf-16": BASE.encode("utf-16"),
    "utf-16 unmarked": BASE.encode("utf-16-be"),
    "code page": BASE.replace("in2", "in²").replace("-1", "–1").encode("cp1252"),
    "old mac": BASE.replace("\n", "\r"),
    "upper": BASE.upper(),
    "no-break spaces": BASE.replace(" ", "\u00a0"),
    "blank rows": BASE.replace("\n", "\n\n"),
    "fortran": BASE.replace("29.5e6", "2.95D+07"),
    "minus and thousands": BASE.replace("-10000", "\u221210,000"),
    "narrow thousands": BASE.replace("-10000", "-10\u202f000"),
    "decimal commas": BASE.replace("29.5", "29,5").replace("-10000", "-10000,000"),
    "commas": as_csv(BASE, ","),
    "tabs": as_csv(BASE, "\t"),
    "semicolons": as_csv(BASE.replace("29.5", "29,5").replace("-10000", "-10.000"), ";"),
    "empty cell": as_csv(BASE, ",").replace("4,0,-", "4,,-"),
    "commas under spaces": BASE.replace(LOAD, "4,0,-10000").replace("2   4      3", "2, 4, 3"),
    "other names": BASE.replace("[nodes]", "[Joints]")
    .replace("[members]", "[elements]")
    .replace("from  to", "node1 node2"),
    "start end": BASE.replace("id  from  to", "member start end"),
    "units apart": BASE.replace("x(ft)  y(ft)", "x [ft]  y (ft)").replace("Fy", "Fy(kip)").replace("-10000", "-10"),
    "size and angle": BASE.replace("Fx  Fy", "F angle").replace(LOAD, "4 10000 270"),
    "rows add": BASE.replace(LOAD, "4 - -4000\n4 0 -6000 # more"),
    "EA": BASE.replace("E: 29.5e6 psi\nA: 1 in2", "EA: 29500 kip"),
    "metric": BASE.replace("A: 1 in2", "A: 645.16 mm^2"),
}


@pytest.mark.parametrize("form", SAVED)
def test_as_typed_and_saved(solve, form):
    same_answer(solve(SAVED[form]))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4   3     4", "4   3     9", r":20: member 4 ends at node 9, which is not defined \(nodes are 1 to 4\)"),
        ("4   3     4", "3   3     4", ":20: duplicate id: member 3 is already on line 19"),
        ("4   3     4", "4   3     3", ":20: member 4 has zero length"),
        ("4   12     3", "4   12", ":13: this node has no y"),
        ("A: 1 in2", "A: 0", ":6: A is 0; it must be above zero"),
        ("A: 1 in2", "A: 1 kN", ":6: A is '1 kN', whose unit does not suit A"),
        ("A: 1 in2", "Aera: 1", ":6: unknown keyword"),
        ("x(ft)", "x(furlong)", ":9: unit 'furlong' is unknown"),
        ("in lbf", "in kg", ":4: unit 'kg'"),
        ("units: in lbf", "", "add a line such as 'units"),
        ("-10000", "nan", ":29: Fy is 'nan', which is not a number"),
        ("-10000", "1e400", "past the limit"),
        ("-10000", "-10 000", ":29: .*4 cells"),
        (LOAD, "4 -10 000", "thousands mark"),
        (LOAD, "4 -10,500", "one number or two cells"),
        (LOAD, "4         -10000", "stands under Fy, but would be read as Fx"),
        ("[supports]", "[suports]", ":22: .*did you mean supports"),
        ("node  type", "node  tipe", ":23: .*did you mean type"),
        (LOAD, "[settlements]\n1 -2", "no direction; write 'joint 1 moves 2 down'"),
        ("3     pin", "3     pin\n3 roller", ":26: contradictory supports"),
        ("3     pin", "3     xz", "nodes have no z"),
        (LOAD, "type: bar\n[loads]\nnode M\n4 10", "is a pin"),
        ("Fx  Fy", "Fx  Fz", "nodes have no z"),
        (LOAD, "[member loads]\nmember dT\nall 5", "temperature change but no alpha"),
        (LOAD, "[member loads]\nmember gravity\nall 1", "self-weight but no weight"),
        (LOAD, "[settlements]\nnode uy\n2 1", "has no support"),
        (LOAD, "[settlements]\nnode uy\n1 1\n1 2", "contradictory settlements"),
        (LOAD, "[combinations]\nname case factor\nc deed 1", "uses case deed"),
    ],
)
def test_bad_input_names_its_line_and_cause(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(BASE.replace(old, new))


def test_an_unsettled_comma_is_refused(read):
    with pytest.raises(InputError, match="could mean -10000 or -10"):
        read(BASE.replace("29.5e6", "29500000").replace("-10000", "-10,000"))


def test_all_faults_come_at_once_up_to_a_limit(read):
    with pytest.raises(InputError) as caught:
        read(BASE.replace("-10000", "1.0.0").replace("4   3     4", "4 3 9").replace("3     pin", "3 pun"))
    assert len(caught.value.problems) == 3
    with pytest.raises(InputError) as caught:
        read(BASE + "7 0 0\n" * 100)
    assert len(caught.value.problems) == 21


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("4   12     3", "4 12 3\n5 12 3", "nodes 4 and 5 are at the same point"),
        ("4   12     3", "4 12 3\n5 1 3", "no member reaches node 5"),
        ("4   3     4", "4 3 4\n5 4 3", "members 4 and 5 both join"),
        ("3     pin", "3 pin\n3 y", "already held"),
        (LOAD, "", "no loads"),
    ],
)
def test_warnings(read, old, new, warning):
    assert warning in " ".join(read(BASE.replace(old, new)).warnings)


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"", "empty"), (b"%PDF-1.7", "a PDF"), (b"PK\3\4...", "workbook"), (bytes(range(256)), "not a text")],
)
def test_what_is_not_a_model_gets_one_sentence(read, content, words):
    with pytest.raises(InputError, match=words) as caught:
        read(content)
    assert len(caught.value.problems) == 1


def test_a_folder_and_a_missing_file(tmp_path):
    for path, words in ((tmp_path, "folder"), (tmp_path / "none", "no such file")):
        with pytest.raises(InputError, match=words):
            trusscompare.read(path)


def test_a_beam_in_space_is_refused(read):
    with pytest.raises(InputError, match="only in the plane"):
        read(table("0 0 0|1 1 1", "1 2", head="type: beam"))


def test_a_row_outranks_a_default(read):
    members = read(
        BASE.replace("id  from  to", "id from to d EA A")
        .replace("1   1     2", "1 1 2 2")
        .replace("2   2     3", "2 2 3 - 5")
    ).members
    close(members.A, [np.pi, np.nan, 1, 1])
    close(members.EA, [np.pi * 29.5e6, 5, 29.5e6, 29.5e6])


def test_temperature_units_and_rotational_springs(read):
    text = table(
        "0|1",
        "1 2",
        "1 pin|1 r - 2",
        head="units: mm N\nE: 1\nA: 1\nI: 1\ntype: beam\nalpha: 9e-6 1/F",
        more="[member loads]\nmember dT(C)\n1 10",
    )
    model = read(text.replace("angle k", "angle k(kN*m/rad)"))
    close(model.free_stretch(model.cases[0]), [9e-6 * 18])
    close(model.supports.stiffness[-1], 2e6)


@pytest.mark.parametrize(("gap", "prefix"), [("  ", ""), (", ", ""), (";", "N"), ("\t", "N")])
def test_a_long_file_reads_as_its_rows_would_alone(read, gap, prefix):
    coords, ends, _, _ = structures.strip(150)
    nodes = [gap.join([f"{prefix}{k}", str(x), str(y)]) for k, (x, y) in enumerate(coords.tolist(), 1)]
    members = [gap.join([str(k), f"{prefix}{a}", f"{prefix}{b}", str(k)]) for k, (a, b) in enumerate(ends + 1, 1)]
    members[300] += "/1  # worked out"
    lines = ["[nodes]", gap.join(["id", "x", "y"]), *nodes, "[members]", gap.join(["id", "from", "to", "EA"]), *members]
    model = read("\n".join(lines))
    assert (model.coords == coords).all() and (model.members.ends == ends).all()
    assert model.members.EA.tolist() == list(range(1, 602)) and model.node_ids[-1] == f"{prefix}302"
    lines[-2] = gap.join(["600", f"{prefix}1", f"{prefix}303", "1"])
    with pytest.raises(InputError, match=f":{len(lines) - 1}: member 600 ends at node {prefix}303, which is not"):
        read("\n".join(lines))
