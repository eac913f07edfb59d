"""A problem typed as its book gives it is read as meant, or refused with both readings."""

import json

import numpy as np
import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st

import trusscompare
from tests.helpers import close
from trusscompare import InputError

ROOF = """Roof truss
units: m kN
L = 3 m
P = 10 kN
Joints:
A 0 0
B L 0
C 2L 0
D L L*tan(30)
Members:
AB, BC, AD, CD, BD
Supports:
A pin
C rocker
Loads:
node  Fx  Fy  Remarks
B     0   -P  hoist, at mid-span
"""
SYMBOLIC = ROOF.replace("units: m kN\nL = 3 m\nP = 10 kN", "EA: EA").replace("L*tan(30)", "L")
BEAM = "type: beam\nEI: EI\nNodes\nA 0\nB L\nMembers\nAB\nSupports\nA fixed\nMember loads\nmember w\nAB -w\n"


def test_what_is_inferred_is_said_once(cli, write):
    for flags in ([], ["--json"]):
        result = cli("run", write(ROOF), "--no-report", *flags)
        assert result.exit_code == 0 and result.stderr.count("names spell") == result.stderr.count("the title") == 1
    assert json.loads(result.stdout)["cases"][0]["fea"]["forces"]["AB"] == pytest.approx(5 * 3**0.5)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("C rocker", "C roller x", "may hold x, or move along x; write 'C roller, holds x'"),
        ("C rocker", "C rocker 1 2 3", "'1' has no place here"),
        ("AD,", "AX,", "'AX' is no property, and no two joints"),
        ("-P  hoist", "-10 kg hoist", "mass|part of Fy"),
        ("-P  hoist", "1 1/2 hoist", "part of Fy or begin the note"),
        ("    0   -P  hoist, at mid-span", "10 cos 30", "Fx = 10 and Fy = cos 30, or Fx = 10 cos 30"),
        ("node  Fx  Fy  Remarks\nB     0   -P  hoist, at mid-span", "B -10", "'B 10 down' or 'B 10 left'"),
        ("B     0   -P  hoist, at mid-span", "B         -10 kN", "stands under"),
        ("B L 0", "B l 0", "l has no value.*did you mean L"),
        ("L = 3 m", "L = h\nh = L", "given only later"),
        ("L = 3 m", "L = 2L", "in terms of itself"),
        ("Loads:", "Q = 1\nLoads:", "acts nowhere"),
        ("Supports:", "Suports:", "did you mean supports"),
        ("units: m kN\nL = 3 m", "L = 3", "add a line such as 'units: m kN'"),
    ],
)
def test_doubt_is_refused(read, old, new, words):
    with pytest.raises(InputError, match=words):
        read(ROOF.replace(old, new))


def test_a_name_that_splits_in_two_ways(read):
    with pytest.raises(InputError, match="write 1-12 or 11-2"):
        read("Nodes\n1 0 0\n2 4 0\n11 2 2\n12 6 2\nMembers\n1-2\n112\n")


def test_parameters_and_defaults(read, cli, write):
    model = read(ROOF.replace("L = 3 m", "a = 3\nL = a\nE = 200 GPa, A = 5 cm2\nspam = 1"))
    close(model.members.EA, [1e5] * 5)
    assert model.coords[1, 0] == 3 and "spam is not used" in model.warnings[0]
    path = write(ROOF)
    assert trusscompare.read(path, parameters={"L": "2 ft"}).coords[1, 0] == 0.6096
    assert "no parameter Q to set; its parameters are L and P" in cli("run", path, "--set", "Q=1").words
    for command in (["run", path, "--no-report"], ["plot", path], ["convert", path, "out.inp"], ["check", path, path]):
        assert "the value set for P" in cli(*command, "--set", "P=1/0").words


def test_units_are_those_first_named(read):
    model = read(ROOF.replace("units: m kN\n", "").replace("3 m", "10'").replace("10 kN", "2 k"))
    assert (model.units.length, model.units.force, model.coords[2, 0]) == ("ft", "kip", 20)


def test_symbols_in_a_truss(cli, write):
    path = write(SYMBOLIC)
    said = cli("run", path, "--no-report").words
    assert "-0.707107 P" in said and f"-{1.5 + 2**0.5:.6g} PL/EA" in said and "not small" not in said
    document = json.loads(cli("run", path, "--no-report", "--json").stdout)
    assert document["symbols"] == {"length": "L", "force": "P", "stiffness": "EA"}
    numbers = trusscompare.read(path, parameters={"L": 2, "P": 3, "EA": 1000})
    close(trusscompare.solve_fea(numbers)["1"].displacements[1, 1], -(1.5 + 2**0.5) * 6 / 1000)


def test_symbols_in_a_beam(cli, write):
    said = cli("run", write(BEAM), "--steps").words
    assert "-0.125 wL⁴/EI" in said and "-0.166667 wL³/EI" in said and "0.5 wL²" in said


@pytest.mark.parametrize(
    "text",
    [
        SYMBOLIC.replace("0   -P", "4   -P"),
        SYMBOLIC.replace("D L L", "D L 2"),
        SYMBOLIC + "Settlements\nnode uy\nC -0.01\n",
        BEAM + "Loads\nB 0 -5\n",
        BEAM + "Supports\nnode type k\nB y 100\n",
        BEAM.replace("EI: EI", "EI: EI\nEA: EA"),
    ],
)
def test_symbols_whose_results_are_no_multiples(read, text):
    with pytest.raises(InputError, match="has no value"):
        read(text)


def test_a_spring_network_needs_no_coordinates(solve, cli, write):
    """KQ = F is 3u3 - 2u4 = 0 and -2u3 + 5u4 = 5, so u3 = 10/11 and u4 = 15/11 in."""
    text = (
        "Springs\nnode1 node2 k\n1 3 1000 lb/in\n3 4 2000 lb/in\n4 2 3000 lb/in\nSupports\n1, 2 fixed\nLoads\n4 5000 lb"
    )
    comparison = solve(text)
    found = comparison.case().fea
    assert list(comparison.model.node_ids) == ["1", "3", "4", "2"] and not comparison.warnings
    close(found.displacements[1:3, 0], [10 / 11, 15 / 11])
    assert np.isnan(found.strains).all() and np.isnan(found.stresses).all()
    assert cli("convert", write(text), "out.inp").exit_code == cli("run", "out.inp").exit_code == 0
    close(trusscompare.solve_fea("out.inp")["1"].forces, found.forces)


@pytest.mark.parametrize(("way", "code"), [("down", 0), ("up", 1)])
def test_a_cable_cannot_push(cli, write, way, code):
    text = f"Nodes\nA 0 0\nB 4 0\nC 0 3\nMembers\nid type\nAB\nCB cable\nSupports\nA pin\nC pin\nLoads\nB 6 {way}"
    result = cli("run", write(text), "--no-report")
    assert result.exit_code == code and ("Cable CB would go slack" in result.words) == bool(code)


def test_a_frame_with_only_ei_does_not_stretch(solve):
    """A fixed-base portal with equal members sways by 5PL³/84EI."""
    text = "type: beam\nEI: 1\nNodes\nA 0 0\nB 0 1\nC 1 1\nD 1 0\nMembers\nAB BC CD\nSupports\nA, D fixed\nLoads\nB 1 0"
    close(solve(text).case().fea.displacements[1, 0], 5 / 84, 1e-9)


def spellings(value, unit, small, name):
    """Ways to type a whole number of a unit, whose thousandth is `small`, where the parameter `name` is 1 of it."""
    return [
        f"{value}", f"{value}.0", f"{value} {unit}", f"{value}{unit}", f"{value * 1000} {small}", f"{2 * value}/2",
        f"{value}{name}", f"{value} * {name}", f"({value} + 1) - 1", f"{2 * value}*sin(30)", f"{2 * value} cos 60°",
        f"{value / 10:g}x10^1", f"{value}".replace("-", "−"),
    ]  # fmt: skip


@settings(max_examples=5 * settings.default.max_examples)
@given(st.randoms(use_true_random=True))
def test_a_random_model_in_random_spellings_is_read_back(read, random):
    pick, ids = random.choice, random.choice(["ABCD", ["L0", "L1", "U1", "U2"], "1234"])
    coords = np.array([[0, 0], [4, 0], [1, 3], [6, 5]]) * pick([1, 2, 7]) + pick([0, -3, 5])
    ends, loads = [(0, 1), (0, 2), (1, 2), (3, 1), (2, 3)], np.zeros((4, 2), int)
    loads[2:] = [[random.randint(-9, 9) for _ in "xy"] for _ in "CD"]

    def section(name, header, rows):
        gap, noted = pick([" ", "  ", "\t", ", ", "; "]), pick([False, True])
        rows = [[*header, "Notes"], *([*row, "see sheet 2"] for row in rows)] if noted else pick([[header], []]) + rows
        return [pick(["[{}]", "{}:", "{}"]).format(pick([name, name.title(), name.upper()])), *map(gap.join, rows)]

    def vectors(values, *kind):
        return [[node, *(pick(spellings(int(v), *kind)) for v in row)] for node, row in zip(ids, values, strict=True)]

    names = [ids[a] + pick(["", "-"]) + ids[b] for a, b in ends]
    pairs = section("members", ["from", "to"], [[ids[a], ids[b]] for a, b in ends])
    lines = ["units: m kN", "L = 1 m", "P = 1000 N"]
    lines += section(pick(["nodes", "joints"]), ["id", "x", "y"], vectors(coords, "m", "mm", "L"))
    lines += pick([pairs, ["Members:", pick([", ", " ", "\n"]).join(names)]])
    lines += section(
        "supports", ["node", "type"], [[ids[0], pick(["pin", "Hinge"])], [ids[1], pick(["roller", "rocker", "y"])]]
    )
    lines += section("loads", ["node", "Fx", "Fy"], vectors(loads, "kN", "N", "P"))
    try:
        model = read("\n".join(lines))
    except InputError as error:
        assert all("could mean" in problem or "could be" in problem for problem in error.problems), "\n".join(lines)
        return
    note("\n".join(lines))
    close(model.coords, coords, 1e-14)
    close(model.cases[0].loads, loads, 1e-14)
    assert model.members.ends.tolist() == list(map(list, ends)) and model.supports.node.tolist() == [0, 0, 1]
