"""Sections and limits as they are typed, and the files that use their names for something else."""

import numpy as np
import pytest

from tests.helpers import close
from trusscompare import InputError
from trusscompare.formats.writers.table import write_table
from trusscompare.report.content.results.read_back import read_back

JOINTS = "Nodes:\nA 0 0\nB 4 0\n1 8 0\n2 12 0\n"
REST = "Supports:\nA fixed\nLoads:\nB 0 -1\n"


def beam(top="", row="A B", more=""):
    return f"units: m kN\ntype: beam\nE: 10 GPa\n{top}\n{JOINTS}Members:\n{row}\n{REST}{more}"


@pytest.mark.parametrize(
    "text",
    [
        beam("section: 40 mm x 60 mm"),
        beam("section: rect 40 mm x 60 mm"),
        beam("Cross-section: 40x60 mm"),
        beam("section = 40mmx60mm"),
        beam("section: 40 × 60 mm"),
        beam("section(mm): 40 x 60"),
        beam("section: rectangular, 60 mm deep by 40 mm wide"),
        beam("b = 4 cm\nh = 6 cm\nsection: rect b x h"),
        beam("all members: 40 mm x 60 mm"),
        beam("section: 40 mm x 60 mm for AB"),
        beam("AB: rect 40 mm x 60 mm"),
        beam("joist: 40 mm x 60 mm, E = 11 GPa", "AB joist"),
        beam("joist: E = 11 GPa, section = 40 mm x 60 mm", "AB joist"),
        beam(more="section: 40 mm x 60 mm"),
        beam(row="A B  40 mm x 60 mm"),
        beam(row="1 2 40 x 60 mm"),
        beam(row="1 2 .04 x .06"),
        beam(row="AB 40 mm x 60 mm rectangular steel"),
        beam(row="AB section = rect 4 cm x 6 cm E = 9 GPa"),
        beam(row="AB A = 40 mm x 60 mm"),
        beam("section: circle 9 mm", "AB 40 mm x 60 mm"),
        beam("A: 1\nI: 1", "AB 40 mm x 60 mm"),
        beam(row="id from to section\nAB A B rect 40 mm x 60 mm"),
        beam(row="id from to section(mm) E\nAB A B 40 x 60 9 GPa"),
        beam(row="id, from, to, section, E\nAB, A, B, 40 mm x 60 mm, 9e6"),
        beam(row="id\tfrom\tto\tsection\tE\nAB\tA\tB\t40 mm x 60 mm"),
        beam("b = 0.04", 'id from to section\nAB A B "b x 1.5b"'),
        beam(row="A B 40 x 60").replace("Members:", "Members (mm):"),
    ],
)
def test_a_rectangle(read, text):
    model = read(text)
    members = model.members
    close([members.A[0] / 0.0024, members.I[0] / 7.2e-7, members.section_modulus[0] / 2.4e-5], [1, 1, 1])
    assert [warning for warning in model.warnings if "no member reaches" not in warning] == []


def test_inch_marks_and_joints_that_look_like_sizes(read):
    close(read(beam('section: 2" x 4"')).members.A, [8 * 0.0254**2])
    close(read(beam(row="1 2 400 mm x 400 mm")).members.A, [0.16])
    close(read(beam(row="AB 2 in x 4 in")).members.A, [8 * 0.0254**2])


def solid(y, z, width, depth):
    return (abs(z) < width / 2) & (abs(y) < depth / 2)


@pytest.mark.parametrize(
    ("typed", "inside"),
    [
        ("square 0.3", lambda y, z: solid(y, z, 0.3, 0.3)),
        ("circle 0.3", lambda y, z: np.hypot(y, z) < 0.15),
        ("pipe 0.3 x 0.05", lambda y, z: abs(np.hypot(y, z) - 0.125) < 0.025),
        ("box 0.2 x 0.4 x 0.03", lambda y, z: solid(y, z, 0.2, 0.4) & ~solid(y, z, 0.14, 0.34)),
        ("I 0.2 x 0.4 x 0.03 x 0.02", lambda y, z: solid(y, z, 0.2, 0.4) & ((abs(y) > 0.17) | (abs(z) < 0.01))),
    ],
)
def test_each_shape_against_a_sum_over_small_squares(read, typed, inside):
    step = 2e-4
    y, z = np.meshgrid(*[np.arange(-0.2 + step / 2, 0.2, step)] * 2)
    y, z = y[inside(y, z)], z[inside(y, z)]
    model = read(beam(row=f"AB {typed}"))
    (shape,) = model.members.shapes
    summed = [len(y) * step**2, y @ y * step**2, z @ z * step**2, np.ptp(y) + step]
    assert [shape.A, shape.I, shape.I_sideways, shape.depth] == pytest.approx(summed, rel=3e-4)
    assert read(write_table(model, [])).members.shapes == (shape,)
    (row,) = read_back(model).rows["Properties"]
    assert read(f"units: m kN\n{row}\n{JOINTS}Members:\nAB").members.shapes == (shape,)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (beam("section: tube 50 mm x 30 mm"), "walls are too thick"),
        (beam("section: box 50 mm x 30 mm"), "write box B wide x H deep x T thick"),
        (beam("section: rect 0 x 1"), "above zero"),
        (beam("section: W12x35"), "no shape that is known"),
        (beam("section: rect b x h"), "b has no value"),
        (beam("section: circle 1e20"), "past the limit"),
        (beam("section: 1 x 2\nI: 3"), "both section and I"),
        (beam(row="AB 1 x 2, A = 3"), "both a section and A"),
        (beam("I: 1\nallowable: -5"), "above zero"),
        (beam("I: 1", "AB length_factor = 0"), "above zero"),
        (beam("I: 1", "AB allowable stress"), "has no value"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_sizes_in_the_wrong_unit_are_questioned(read):
    assert "more than the whole structure" in read(beam("section: 150 x 300")).warnings[0]
    assert "write 'allowable: 150 MPa'" in read(beam("I: 1\nallowable: 150")).warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        beam("I: 1\nallowable stress: 150 MPa"),
        beam("I: 1\nallowable = 150 MPa"),
        beam("I: 1\nAllowable stress = 150 N/mm2"),
        beam("I: 1\nsigma_allow: 150 MPa"),
        beam("I: 1\nthe allowable stress is 150 MPa"),
        beam("I: 1", more="allowable stress: 150 MPa"),
        beam("I: 1", "AB allowable stress 150 MPa"),
        beam("I: 1\nfir: allowable = 150 MPa", "AB fir"),
        "allowable stress: 150 MPa\n" + beam("I: 1"),
        "allowable: 150 MPa\n" + beam("I: 1"),
    ],
)
def test_an_allowable_stress(read, text):
    assert read(text).members.allowable.tolist() == [150_000]


@pytest.mark.parametrize(
    "text",
    [
        beam("I: 3e-4\nh: 300 mm"),
        beam("I: 3e-4\ndepth: 0.3"),
        beam("I: 3e-4", "AB h = 300 mm"),
        beam("I: 3e-4", "AB 300 mm deep"),
        beam("I = 3e-4, h = 0.3\nallowable: 9 MPa"),
        beam("I: 3e-4\nh = 0.3"),
        beam("h = 0.3\nI: h^2/300\ndepth: h"),
        beam("I: 1\nS: 2e6 mm3"),
        beam("I: 1", "AB 2000 cm3"),
        beam("I: 1\nsection modulus: 2e-3"),
    ],
)
def test_a_depth_or_a_modulus(read, text):
    model = read(text)
    close(model.members.section_modulus, [2e-3])
    close(read(write_table(model, [])).members.section_modulus, [2e-3])


@pytest.mark.parametrize("name", ["h", "H", "S", "depth", "allowable", "section", "length_factor"])
@pytest.mark.parametrize("sign", [" =", ":"])
def test_a_parameter_of_that_name_is_only_a_parameter(read, name, sign):
    for text in (beam(f"{name}{sign} 3\nI: 1").replace("B 4 0", f"B 4 {name}"), beam(f"{name}{sign} 3\nI: {name}/3")):
        model = read(text)
        members = model.members
        assert np.isnan([members.h, members.S, members.allowable, members.length_factor]).all() and not members.shapes
        assert members.I[0] == 1


@pytest.mark.parametrize(
    ("top", "words"),
    [("section: 100 x 200 mm\nS: 1e5 mm3", "both section and S"), ("section: square 100 x 5 mm", "is no square")],
)
def test_a_typed_size_is_never_dropped(read, top, words):
    with pytest.raises(InputError, match=words):
        read(beam(top))


def test_a_property_that_no_member_uses_is_named(read):
    assert "no use is made of its fy" in " ".join(read(beam("I: 1", "AB bar, k = 5, fy = 250 MPa")).warnings)
    assert "no member takes this S" in " ".join(read(beam("S: 1e5 mm3", "AB I = 1")).warnings)


def test_other_uses_of_those_names(read):
    assert np.isnan(read(beam("h = 0.3\nallowable: 9 MPa", "AB I = (2h)^3/12")).members.h[0])
    assert read(beam("section = 2 × 3\nA: section\nI: 1")).members.A[0] == 6
    assert read(beam("section: A = 2, I = 5", "AB section")).members.I[0] == 5
    assert np.isnan(read(beam(row="AB 40 mm × 60 mm")).members.I[0])
    joints = "Nodes:\nG 0 0\nH 1 0\nS 2 0\nMembers:\nsection G H\ndepth H S\nProperties:\nG H A = 5\ndepth A = 7"
    assert read(f"E: 1\n{joints}").members.A.tolist() == [5, 7]
