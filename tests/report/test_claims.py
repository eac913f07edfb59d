"""What the reports state, against values from outside them."""

import re

import numpy as np
import pytest

from tests.helpers import close, path_of, table, text_of
from trusscompare.assessment.energy import strain_energy
from trusscompare.figures import catalogue
from trusscompare.report.content.illustrated import report_blocks
from trusscompare.report.content.results.highlights import highlights
from trusscompare.report.content.stiffness import element_symbols
from trusscompare.report.render.text import text_report
from trusscompare.text.notation import number, short

SIMPLE_SPAN = table(
    "0 0|8 0", "1 2", "1 pin|2 roller", head="units: m kN\ntype: beam\nEI: 16000", more="[member loads]\nmember w\n1 -5"
)


def labels(figure):
    return [text.get_text() for ax in figure.axes for text in ax.texts]


def tables(comparison):
    return {block.caption: block for block in report_blocks(comparison) if hasattr(block, "columns")}


@pytest.mark.parametrize("noise", [-3e-13, 0, 3e-13])
def test_round_off_does_not_decide_a_tie(noise):
    assert [short(value * (1 + noise)) for value in (143.75, -143.85)] == ["143.8", "−143.9"]
    assert number(1234.565 * (1 + noise)) == "1234.57"


def test_survey_coordinates_keep_their_digits(solve):
    nodes = "512345.125 4123456.25|512348.125 4123460.25|512351.125 4123456.25"
    comparison = solve(table(nodes, "1 2|2 3", "1 pin|3 pin", "2 0 -16"))
    _, x, y = tables(comparison)["Nodes"].columns
    assert "|".join(map(" ".join, zip(x.cells(), y.cells(), strict=True))) == nodes
    assert "4123460.25" in "".join(text_report(comparison))


def test_utilisation_is_each_bars_worst(solve):
    """Each case loads one bar alone: 10 and 5 of a resistance of 20."""
    loads = "[loads]\ncase node Fx Fy\na 2 6 8\nb 2 -3 4"
    comparison = solve(table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 1", "E: 1e6\nA: 1\nfy: 20", loads))
    assert {"50%", "25%"} <= set(labels(catalogue.figure_of("utilisation", comparison)))
    assert {"50%", "0%"} <= set(labels(catalogue.figure_of("utilisation", comparison, "a")))
    assert tables(comparison)["Utilisation of each bar in its worst case"].columns[1].cells() == ["a", "b"]


def test_a_mechanism_promises_only_the_forces_that_it_has(cli, write):
    """A square with both diagonals, on one pin, loaded through that pin."""
    square = table("0 0|1 0|1 1|0 1", "1 2|2 3|3 4|4 1|1 3|2 4", "1 pin", "3 1 1")
    result = cli("run", write(square), "--no-report")
    assert "fixes the reactions below, but no member force" in result.words
    assert "Member forces" not in result.words and result.exit_code == 3


def test_a_run_ends_with_what_matters_and_says_it_once(cli):
    output = cli("run", path_of("assignment"), "--no-report").stdout
    assert output.splitlines()[-5:-1] == [
        "Greatest tension: 13333 lbf, in member 3 (2–4).",
        "Greatest compression: 16667 lbf, in member 4 (3–4).",
        "Largest movement: 0.1565 in, at node 4.",
        "",
    ]
    assert re.fullmatch(r"The methods agree, to 1[45] digits\.", output.splitlines()[-1])
    assert cli("run", path_of("four-bar"), "--no-report").stdout.count("indeterminate") == 1
    assert cli("run", path_of("open-square"), "--no-report").stdout.count("unstable") == 1


def test_the_peaks_of_a_simple_span(solve):
    """wL/2, wL²/8 and 5wL⁴/384EI."""
    assert next(highlights(solve(SIMPLE_SPAN))).text.splitlines() == [
        "Greatest shear: 20 kN, at node 1.",
        "Greatest moment: 40 kN·m, at 4 m from node 1.",
        "Largest movement: 0.01667 m, at 4 m from node 1.",
    ]


def steps(cli, write, text):
    return cli("run", write(text), "--no-report", "--steps").words


def test_strain_energy_counts_bending_inside_a_span(cli, write):
    """w²L⁵/240EI."""
    words = steps(cli, write, SIMPLE_SPAN)
    assert "dx = 0.213333 kN·m" in words and "Quadratic term: 1/2 Q^TKQ = 0.177778" in words


@pytest.mark.parametrize(
    ("supports", "loads", "more", "energy"),
    [
        ("1 pin|2 pin", "", "[member loads]\nmember misfit\n1 0.1", 0.5 * 100 * 0.1**2),
        ("1 pin|2 pin", "", "[member loads]\nmember dT\n1 50", 0.5 * 100 * 0.1**2),
        ("1 pin|2 roller", "", "[member loads]\nmember dT\n1 50", 0),
        ("1 pin|2 pin", "", "[settlements]\nnode ux\n2 0.1", 0.5 * 100 * 0.1**2),
        ("1 pin|2 y|2 x - 300", "2 8 0", "", 0.5 * 8**2 / 400),
        ("1 pin|2 y|2 x - 300", "", "[settlements]\nnode ux\n2 0.1", 0.5 * 75 * 0.1**2),
        ("1 pin|2 roller", "", "[member loads]\nmember wx\n1 3", 3**2 * 2**3 / (6 * 200)),
    ],
)
def test_strain_energy_of_a_bar(solve, supports, loads, more, energy):
    """Its stiffness is 100."""
    solution = solve(table("0 0|2 0", "1 2", supports, loads, "E: 200\nA: 1\nalpha: 0.001", more)).case().fea
    assert strain_energy(solution).total == pytest.approx(energy, abs=1e-15)


PORTAL = table("0 0|0 4|6 4|6 0", "1 2|2 3|3 4", "1 fixed|4 fixed", "2 10 0", "type: beam\nEI: 16000")


def test_a_beam_with_no_area_keeps_its_length(cli, write, solve):
    """The portal has the book's three unknowns: the sway, and the rotation of each corner."""
    sway, turn, carry = 24 / 4**3, 4 / 4 + 4 / 6, 2 / 6
    wanted = [[sway, 6 / 16, 6 / 16], [6 / 16, turn, carry], [6 / 16, carry, turn]]
    close(solve(PORTAL).working.stiffness.reduced / 16000, wanted)
    words = steps(cli, write, PORTAL)
    assert "Q_7 = Q_4" in words and not re.search(r"\de(9|\d\d)|10\^(9|\d\d)", words)
    assert solve(SIMPLE_SPAN).working.stiffness.assembled.shape == (4, 4)


def test_the_shares_of_a_load_on_a_hinged_beam(cli, write, solve):
    text = SIMPLE_SPAN.replace("1 1 2", "1 1 2 to").replace("1 pin", "1 fixed")
    assert "/ 8 = 25" in steps(cli, write, text)  # 5wL/8, at the rigid end
    close(solve(text).working.stiffness.cases["1"].distributed, [-25, -40, -15])


def test_the_matrices_in_symbols(solve):
    def evaluated(rows, **values):
        def cell(text):
            return eval(re.sub(r"(?<=[\w)])(?=[A-Za-z(])", "*", text.replace("²", "**2").replace("−", "-")), values)

        return np.array([[cell(text) for text in row.split()] for row in rows.split("|")])

    given = {"a": 7, "b": 1000 / 125, "L": 5, "c": 0.6, "s": 0.8}
    for term in element_symbols.FRAME_TERMS.split(", "):
        given[term[0]] = evaluated(term[4:].replace(" ", ""), **given).item()
    for kind, hinge in enumerate(("", "from", "to")):
        text = table("0 0|3 4", f"1 2 {hinge}", "1 pin|2 pin", "1 1 1", "type: beam\nEI: 1000\nEA: 35")
        element = solve(text).working.stiffness.elements[0]
        close(given["b"] * evaluated(element_symbols.BENDING[kind][1], **given), element.bending)
        if not hinge:
            T = evaluated(element_symbols.FRAME_TURN, **given)
            close(T.T @ evaluated(element_symbols.FRAME_OWN, **given) @ T, element.matrix)
            close(evaluated(element_symbols.FRAME_GLOBAL, **given), element.matrix)


def test_hinges_give_the_reactions(cli, write):
    """Span BD puts 15 kN on the hinge, so the wall takes 25 kN and 10 × 2 + 15 × 4 kN·m."""
    words = steps(cli, write, text_of("hinged-beam"))
    assert "R_Ay = 25 kN, C_A = 80 kN·m, R_Cy = 30 kN" in words and "Joint" not in words
    assert "stalls" not in steps(cli, write, text_of("three-hinged-frame"))
