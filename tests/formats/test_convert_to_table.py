"""`convert --to table` never changes a result or a verdict."""

import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from trusscompare import InputError, compare
from trusscompare.formats.writers.table import write_table

DEFAULTS = {
    "E": "200 GPa",
    "A": "50 mm2",
    "EA": "1e4",
    "d": "0.03",
    "I": "2e-5",
    "EI": "4000",
    "fy": "250 MPa",
    "weight": "77",
}
OWN = {"E": "7e7", "A": "3e-4", "EA": "5e4", "d": "0.05", "I": "3e-6", "EI": "900", "hinge": "to"}
SHAPES = {
    "id x y\nA 0 0\nB 3 0\nC 7 0": ["A B", "B C"],
    "id x\nA 0\nB 3\nC 7": ["A B", "B C"],
    "id x y\nA 0 0\nB 3 4\nC 7 0": ["A B", "B C", "A C"],
}
SUPPORTS = ["A pin\nC pin", "A fixed\nC y", "A y\nC y", "A pin\nC roller 30", "A fixed\nC roller 180\nB y - 900"]
LOADS = ["[loads]\nnode Fy\nB -5", "[loads]\nnode Fx\nB 2", "[member loads]\nmember gravity\n1 1"]
LOADS += ["[member loads]\nmember w\n2 -3", "[settlements]\nnode uy\nC -0.01", "[member loads]\nmember misfit\n1 0.001"]


@st.composite
def files(draw):
    nodes = draw(st.sampled_from(list(SHAPES)))
    defaults = {"E"} ^ draw(st.sets(st.sampled_from(list(DEFAULTS))))
    kinds = draw(st.sampled_from([["bar"], ["beam"], ["bar", "beam"]]))
    rows = []
    for ends in SHAPES[nodes]:
        own = draw(st.sets(st.sampled_from(list(OWN)), max_size=3))
        rows.append(" ".join([ends, draw(st.sampled_from(kinds)), *(OWN[n] if n in own else "-" for n in OWN)]))
    lines = ["units: m kN", *(f"{name}: {DEFAULTS[name]}" for name in sorted(defaults)), "[nodes]", nodes]
    lines += ["[members]", f"from to type {' '.join(OWN)}", *rows]
    lines += ["[supports]", "node type angle k", draw(st.sampled_from(SUPPORTS))]
    return "\n".join(lines + sorted(draw(st.sets(st.sampled_from(LOADS), min_size=1, max_size=2))))


@settings(max_examples=5 * settings.default.max_examples)
@given(files())
def test_any_mix_of_stiffnesses_comes_back_the_same(read, text):
    try:
        first = compare(read(text), working=False)
    except InputError:
        assume(False)
    again = compare(read(write_table(first.model, [])), working=False)
    assert (again.verdict, again.classification) == (first.verdict, first.classification)
    for name in ("A", "EA", "EI"):
        np.testing.assert_allclose(getattr(again.model.members, name), getattr(first.model.members, name), rtol=1e-14)
    for name in ("forces", "stresses", "strains", "reactions", "motion") if first.case().fea else ():
        wanted = getattr(first.case().fea, name)
        slack = 1e-7 * np.nanmax(np.abs(wanted), initial=0) + 1e-7
        np.testing.assert_allclose(getattr(again.case().fea, name), wanted, atol=slack)


def test_converted_units_are_written_plainly(read):
    text = "units: m kN\nE: 200 GPa\nA: 50 mm2\n[nodes]\nx\n0\n1\n[members]\nfrom to\n1 2"
    assert write_table(read(text), []).count(" 5e-05") == 1


def test_an_area_that_is_not_known_stays_so(read):
    text = "E: 200\nA: 2\n[nodes]\nx\n0\n1\n[members]\nfrom to EA I\n1 2 50 1"
    members = read(write_table(read(text), [])).members
    assert np.isnan(members.A[0]) and (members.EA[0], members.EI[0]) == (50, 200)
