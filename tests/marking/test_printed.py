"""Output as programs print it: right work passes, and no change to a number does."""

import math
import re
from pathlib import Path
from random import Random

import numpy as np
import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from tests.helpers import example, path_of
from trusscompare import compare
from trusscompare.cli import app
from trusscompare.marking import mark

_, *PARTS = re.split(r"(?m)^@@ (\d+) (.*)\n", Path(__file__).with_name("printed.txt").read_text("utf-8"))
SAMPLES = {name: (int(count), text) for count, name, text in zip(PARTS[::3], PARTS[1::3], PARTS[2::3], strict=True)}
FORCES = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"


@pytest.fixture
def marked(write):
    return lambda text, name="assignment", **options: mark(example(name), write(text, "results.txt"), **options)


@pytest.mark.parametrize("name", SAMPLES)
def test_right_work_passes_and_a_wrong_number_fails(marked, name):
    count, text = SAMPLES[name]
    found = marked(text)
    assert (found.exit_code, found.checked) == (0, count), found.readings
    results = [r for r in found.readings if r.outcome == "result"]
    for number in re.finditer(r"(?<![\d.e-])-?\d+\.\d+(?:[eE][-+]?\d+)?(?![\d.e]| \*)", text):
        line = text.count("\n", 0, number.start()) + 1
        is_result = any(line in r.lines for r in results) and "Max" not in text.split("\n")[line - 1]
        if is_result and abs(float(number[0])) > 0.001 and not number[0].endswith(".0000"):
            for wrong in (f"{1.2 * float(number[0]):.5f}", "NaN"):
                assert marked(text[: number.start()] + wrong + text[number.end() :]).exit_code in (1, 2), number


@pytest.mark.parametrize(
    ("more", "code"),
    [
        ("Member 4: Inf T", 2),
        ("[nan nan nan]", 2),
        ("Member 4 is a zero-force member", 1),
        ("Displacements\n0.03\n-0.007\n0.09", 2),
        ("out>> 7412.6|q|0.0318", 2),
        ("node ux foo\n4 0.0646 1.25", 1),
        ("U = [0. 0. ... 0.06 -0.14]", 1),
        ("Solving the stiffness equations\n0.5\n0.25\n0.125\n0.33", 2),
        ("done\nU = [0.0212 0 0.0646 -0.15]", 1),
        ("Displacements under maximum load\n0.03 0 0.09 -0.2", 2),
        ("Enter the load: [0.0212 0 0.0646 -0.15]", 1),
        ("Applied loads\n0.0212 0 0.0646 -0.15", 2),
        ("Buckling loads\n912.5 77.1 350.4 4100.8", 0),
        ("Buckling loads\n2777.8 2777.8 1085.1 2777.8", 0),
        ("Forces by the other method\n9100 -8000 14000 -17500", 2),
        ("Elapsed time is 0.04 seconds.\nHomework 3, 2026", 0),
        ("K =\n 2.5 -1.5\n -1.5 4", 0),
    ],
)
def test_nothing_is_passed_over(marked, more, code):
    assert marked(f"{FORCES}\n{more}\n").exit_code == code


def test_zeros_at_supports_prove_nothing(cli, write):
    result = cli("check", path_of("assignment"), write("node ux uy\n1 0 0\n3 0 0\n"))
    assert result.exit_code == 2 and "Nothing could be checked" in result.words and "member force 1 ..." in result.words


def test_require(marked):
    assert marked(FORCES, require=["forces"]).exit_code == 0
    assert marked(FORCES, require=["reactions"]).missing == ["reactions"]
    assert marked(FORCES.replace("4 -16667", ""), require=["forces"]).exit_code == 1
    assert marked("u_free = [0.02119 0 0.06458 -0.1426]", require=["displacements"]).exit_code == 0


def test_standard_input_and_how_it_was_read():
    result = CliRunner().invoke(
        app, ["check", str(path_of("assignment")), "-"], input="N (kip) = [8.33 -8.33 13.3 -16.7]"
    )
    assert (
        result.exit_code == 0 and "Line 1: forces, in the members' order" in result.stdout and "in kip" in result.stdout
    )


def test_abaqus_output_for_several_instances(write):
    part = "*Part, name=P\n*Node\n1,0,0\n2,2,0\n*Element, type=T2D2, elset=e\n1,1,2\n"
    part += "*Solid Section, elset=e, material=m\n1\n*End Part\n"
    deck = part + "".join(f"*Instance, name={n}, part=P\n0,{y},0\n*End Instance\n" for y, n in enumerate(("Lo", "Hi")))
    deck += "*Material, name=m\n*Elastic\n10\n*Boundary\nLo.1,1,2\nHi.1,1,2\nLo.2,2\nHi.2,2\n"
    deck += "*Step\n*Static\n*Cload\nHi.2,1,4\n*End Step"
    comparison = compare(write(deck))
    table = "  NODE FOOT-  U1  U2\n  {}  0.8000  0.000\n"
    maps = "GLOBAL TO LOCAL NODE AND ELEMENT MAPS\n node node instance\n 2 2 HI\n 4 2 LO\n\n"
    texts = [table.format(4), table.format("HI.2"), maps + table.format(2), table.format(2)]
    assert [mark(comparison, write(text, "a.dat")).exit_code for text in texts] == [0, 0, 0, 1]


HEADINGS = {
    "forces": ["Member forces", "AXIAL FORCES:", "force =", "Element forces (tension positive)"],
    "stresses": ["Stresses", "sigma =", "--- element stress ---"],
    "displacements": ["Nodal displacements", "U =", "Deflections:"],
    "reactions": ["Reactions", "R =", "Support reactions:"],
}
WORDS = {"forces": "force", "stresses": "stress", "displacements": "u", "reactions": "R"}


def printed(kind, ids, values, axes, random):
    """One kind of result in a random layout."""
    pick, word, zero = random.choice, WORDS[kind], random.choice(["0", "0.0"])
    rows = [[f"{value:.5e}" if value else zero for value in row] for row in values]
    names, noun = [word + axis for axis in axes], pick(["Node", "joint"] if axes[0] else ["Member", "Element", "bar"])
    gap, flat = pick(["  ", "\t", ", ", " | ", ";"]), [cell for row in rows for cell in row]
    pairs = list(zip(ids, rows, strict=True))
    bodies = [
        [gap.join([noun, *names]), *(gap.join([name, *row]) for name, row in pairs)],
        [f"{noun} {name}: " + ", ".join(f"{n} = {c}" for n, c in zip(names, row, strict=True)) for name, row in pairs],
        flat,
        ["[" + " ".join(flat[:3]), " ".join(flat[3:]) + "]"],
        ["  ".join(row) for row in rows],
        [str([[float(cell) for cell in row] for row in rows])],
    ]
    return [pick(HEADINGS[kind]), *pick([[], [""], ["-----"]]), *pick(bodies), ""]


@settings(max_examples=3 * settings.default.max_examples)
@given(st.sampled_from(["assignment", "four-bar", "space-tower", "notebook"]), st.randoms(use_true_random=True))
def test_any_layout_passes_until_a_number_changes(marked, name, random):
    result = example(name).case()
    model, fea, scales = result.model, result.fea, result.scales
    forces = scales.force.clean(fea.forces)[:, None]
    tables = {
        "forces": (model.member_ids, forces, [""]),
        "stresses": (model.member_ids, forces / model.members.A[:, None], [""]),
        "displacements": (model.node_ids, scales.displacement.clean(fea.displacements), model.axes),
        "reactions": (
            [model.node_ids[k] for k in model.supported],
            scales.force.clean(fea.reactions)[model.supported],
            model.axes,
        ),
    }
    kinds, seed = random.sample(list(tables), random.randint(1, 4)), random.random()

    def text():
        layout = Random(seed)
        lines = [line for kind in kinds for line in printed(kind, *tables[kind], layout)]
        note("\n".join(lines))
        return "\n".join(lines)

    assert marked(text(), name).exit_code == 0
    values = tables[random.choice(kinds)][1]
    changed = random.randrange(values.size)
    changes = [0.05, -1.7, math.nan] if values.flat[changed] else [0.05, -1.7]  # NaN may stand for no reaction
    values.flat[changed] += random.choice(changes) * np.abs(values).max()
    assert marked(text(), name).exit_code == 1


PIECES = [
    *"\n ,;:=[](){}|-.019eT*²",
    "",
    "nan",
    "1e999",
    "Member",
    "node",
    "u2",
    "Columns 1 through 2",
    "1.0e+04 *",
    "9" * 400,
]


@settings(max_examples=10 * settings.default.max_examples)
@given(
    st.sampled_from([text for _, text in SAMPLES.values()]),
    st.lists(
        st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 3, 20]), st.sampled_from(PIECES)), min_size=1, max_size=5
    ),
    st.sampled_from(["assignment", "gable-frame", "heated-bar", "notebook"]),
)
def test_fuzz_always_gives_a_mark(marked, text, changes, name):
    for where, length, piece in changes:
        at = int(where * 7919 % 1 * len(text))
        text = text[:at] + piece + text[at + length :]
    assert marked(text, name).exit_code in (0, 1, 2)


def test_a_member_whose_name_is_also_a_word(marked):
    assert marked("AB=12.1  BC=99.0", "notebook").checked == 2
