"""Every example's working, redone from its printed numbers alone."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.helpers import EXAMPLES, example
from tests.report.calculator import (
    NUMBER,
    Rounded,
    as_text,
    column,
    evaluated,
    flattened,
    matrices_in,
    printed,
    results_in,
    sums_to,
)
from tests.report.work_sums import redone_sums
from trusscompare import compare
from trusscompare.report.content.blocks import Formula, Heading, Table
from trusscompare.report.content.working import working_blocks
from trusscompare.text.words import subscript

SOLVED = [name for name in EXAMPLES if example(name).exit_code == 0]


@cache
def working(name):
    """Of the first case alone, with no matrix too wide to print."""
    model = example(name).model
    alone = compare(replace(model, cases=model.cases[:1]), working=True)
    return list(flattened(working_blocks(alone, 999)))


def formulas(blocks, label):
    return [block for block in blocks if isinstance(block, Formula) and re.search(label, as_text(block.label))]


def table(blocks, caption):
    return next((block for block in blocks if isinstance(block, Table) and block.caption.startswith(caption)), None)


def as_symbol(unknown):
    """From `N in AB` or `Ry at A`."""
    name, _, place = unknown.split(" ", 2)
    return f"{{{name[0]} {place}{name[1:]}}}"


def unbalanced(blocks):
    """The equations of equilibrium and compatibility that the printed answers do not meet."""
    known, equations = {}, formulas(blocks, "Σ|Redundant|Set")
    for formula in formulas(blocks, "⇒"):
        known |= results_in(formula)
    if final := table(blocks, "The structure as it is"):
        answers = dict(
            zip(map(as_symbol, final.columns[0].cells()), map(printed, final.columns[-1].cells()), strict=True)
        )
        names = re.findall(r"\{[NRM] [^}]*\}", "".join(as_text(e.lines[-1]) for e in equations))
        known = dict.fromkeys(names, Rounded(0)) | answers | known
    assert equations
    texts = [as_text(equation.lines[-1]) for equation in equations]
    return [text for text in texts if not evaluated(text.partition("=")[0], known).matches(Rounded(0))]


@pytest.mark.parametrize("name", SOLVED)
def test_the_equations_of_statics(name):
    assert unbalanced(working(name)) == []


def test_a_wrong_fifth_digit_is_seen():
    blocks = [
        Formula([[t.replace("13333.3", "13334.3") if isinstance(t, str) else t for t in b.lines[0]]], b.label)
        if b in formulas(working("assignment.inp"), "⇒") else b
        for b in working("assignment.inp")
    ]  # fmt: skip
    assert unbalanced(blocks)


@pytest.mark.parametrize("name", [name for name in SOLVED if example(name).model.is_frame])
def test_shear_and_moment(name):
    stretches = formulas(working(name), "<")
    assert stretches
    for stretch in stretches:
        shear, moment, values = map(as_text, stretch.lines)
        shears, moments = shear.split("=")[1:], moment.split("=")[1:]
        for place, value, peak in re.findall(rf"\(({NUMBER})\) = (-?{NUMBER})( where)?", values):
            x = {"{x }": printed(place)}
            assert all(evaluated(form, x).matches(printed(value)) for form in moments)
            assert evaluated(shears[0], x).matches(Rounded(0) if peak else evaluated(shears[-1], x))
            before, after = (evaluated(moments[0], {"{x }": Rounded(float(place) + h)}) for h in (-1e-3, 1e-3))
            slope = Rounded((after.value - before.value) / 2e-3, 1e-5 * abs(after.value) + after.slack + 1e-5)
            assert evaluated(shears[0], x).matches(slope)


@pytest.mark.parametrize("name", [name for name in SOLVED if table(working(name), "The structure as it is")])
def test_the_force_method(name):
    blocks = working(name)
    *parts, total = (
        column(table(blocks, "The structure as"), c.header)
        for c in table(blocks, "The structure as").columns[1:]
        if not c.header.endswith("= 1")
    )
    assert sums_to(parts, total)
    sums = redone_sums(blocks)
    for gap in formulas(blocks, "Redundant"):
        i, text = re.search(r"\d+", as_text(gap.label))[0], as_text(gap.lines[0]).partition("=")[0]
        for sign, size, j in re.findall(rf"(-?) ?({NUMBER})(?: \{{X (\d+)\}})?", text):
            name = "{f " + "".join(sorted(i + j)) + "}" if j else f"{{Δ {i}}}"
            assert sums[name] == pytest.approx(float(sign + size), rel=1e-6)


@pytest.mark.parametrize(
    "name", [name for name in SOLVED if example(name).working.leads[example(name).case().name].virtual]
)
def test_virtual_work(name):
    assert redone_sums(working(name))


@pytest.mark.parametrize("name", SOLVED)
def test_the_stiffness_method(name):
    blocks, model, section, printed_in = working(name), example(name).model, "", {}
    for block in blocks:
        section = block.text if isinstance(block, Heading) else section
        if (found := matrices_in(block)) and not as_text(block.lines[0]).startswith(("{k b", "{T", "{k′")):
            printed_in.setdefault(section, []).append(found)
    ((K, (matrix,)),) = printed_in["Assembly"]
    parts = np.zeros((len(printed_in["Element matrices"]), *K.shape))
    for part, (k, (element,)) in zip(parts, printed_in["Element matrices"], strict=True):
        dofs = np.array(element.rows, int) - 1
        part[np.ix_(dofs, dofs)] = k
    sprung = np.isfinite(model.supports.stiffness).any()
    off_diagonal = ~np.eye(len(K), dtype=bool) | ~sprung
    assert sums_to(parts[:, off_diagonal], K[off_diagonal], 25)  # a matrix may have five digits
    if "The reduced system" not in printed_in:
        return
    ((reduced, (labelled, _, right)),) = printed_in["The reduced system"]
    Q = column(table(blocks, "The solution Q"), "Q")
    redone = np.linalg.solve(reduced, np.array(right.cells, float)[:, 0])
    np.testing.assert_allclose(redone, Q, rtol=7e-6, atol=1e-7 * np.abs(Q).max())
    if all(row.isdigit() for row in labelled.rows) and (model.is_straight_beam or not model.axially_rigid.any()):
        free, reactions, loads = (
            np.array(labelled.rows, int) - 1,
            table(blocks, "Reactions"),
            table(blocks, "The load vector"),
        )
        assert sums_to([K[np.ix_(free, free)]], reduced)
        whole = np.zeros(len(K))
        if loads and column(loads, "prescribed Q") is not None:
            whole[np.array(loads.columns[0].cells(), int) - 1] = column(loads, "prescribed Q")
        whole[free] = Q
        rows = np.array(reactions.columns[0].cells(), int) - 1
        assert sums_to((K * whole)[rows].T, column(reactions, "KQ"), 12)
        assert sums_to([column(reactions, "KQ"), -column(reactions, "F")], column(reactions, "R"))
    if (strains := table(blocks, "Axial strain")) and not model.members.spring.any():
        L, free = column(table(blocks, "The elements"), "L"), column(strains, "ε₀")
        terms = [column(strains, "qj") / L, -column(strains, "qi") / L, 0 * L if free is None else -free]
        known = np.isfinite(strain := column(strains, "strain ε"))
        assert sums_to(np.array(terms)[:, known], strain[known])
        EA = column(table(blocks, "The elements"), "EA/L") * L
        assert sums_to([(EA * strain)[known]], column(strains, "force N")[known])


def test_axial_forces_that_the_gaps_leave_open(solve):
    nodes = "Nodes\nA 0 0\nB 4 3\nC 12 9\nD 4 -1\nMembers\nAB, BC, BD\nSupports\nA fixed\nC pin\nD roller\n"
    blocks = list(flattened(working_blocks(solve(f"type: beam\nEI: 2e4\n{nodes}Loads\nD 5 0\nB 0 -9"), 999)))
    assert not unbalanced(blocks)
    forces, (equation,) = table(blocks, "Axial forces that compatibility leaves open"), formulas(blocks, "Set")
    terms = re.findall(rf"(-?) ?({NUMBER})(?: \{{X (\d+)\}})?", as_text(equation.lines[0]).partition("=")[0])
    assert len(terms) == 4
    for sign, size, j in terms:
        products = column(forces, "s₁") * column(forces, f"n{subscript(j)}" if j else "N") * column(forces, "L")
        assert sums_to(list(products), float(sign + size))
