import numpy as np
import pytest

from tests import structures
from tests.helpers import close, example, text_of
from trusscompare import InputError, from_arrays

COUNTED = text_of("tutorial.inp.txt")
BARE = "Tutorial\n3\n0 0\n0.707 0.707\n1.41 0\n3\n1 2 1\n2 3 1\n3 1 1\n3\n1 1 0\n1 2 0\n3 2 0\n1\n2 0 1\n"
COURSE = (
    "# A triangle\n3 3 3 1\n# joints\n10 0 0\n20 4 0\n30 2 2\n1 10 20\n2 20 30\n"
    "7 30 10\n10 1 0\n10 0 1\n20 -0.6 0.8\n30 0 -8\n"
)


@pytest.mark.parametrize(
    "text",
    [
        BARE,
        BARE.replace(" ", ","),
        BARE.replace(" ", ", ").replace("\n", ",\r\n").replace("0.7", ".7"),
        BARE.replace(".", ","),
        BARE.replace(".", ",").replace(" ", ";"),
        BARE.replace("Tutorial\n", ""),
        BARE.replace("Tutorial", "[3 bars]"),
        BARE.replace("Tutorial", "1 2 3 4"),
        BARE.replace("Tutorial", "title: three bars"),
        COUNTED.replace(" ", "\t").encode("utf-16"),
    ],
)
def test_counted_as_typed(solve, text):
    close(solve(text).case().fea.forces, example("tutorial.inp.txt").case().fea.forces)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3\n1 2 1", "4\n1 2 1", ":10: member 4 should be .* line 6 promises 4 members"),
        ("3\n1 2 1", "2\n1 2 1", ":9: expected the number of constraints"),
        ("Tutorial\n3", "Tutorial\n1000000000000", "past the limit"),
        ("Tutorial\n3", "Tutorial\n19999999", "promises 19,999,999 nodes"),
        ("2 0 1\n", "2 0 1\n3 0 1\n", "left over"),
        ("3 2 0", "3 3 0", "direction 3"),
        ("3 2 0", "1 2 0.5", "contradictory"),
        ("2 3 1", "2 5 1", "node 5, which is not defined"),
        ("2 3 1", "2 3 -1", ":8: member 2 has EA = -1"),
        ("1.41 0", "1.41 nan", ":5: .*not a number"),
    ],
)
def test_counted_faults(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(BARE.replace(old, new))


def test_large_blocks_read_the_same_by_either_path(read):
    arrays = structures.strip(150)
    text = structures.counted_text(*arrays, 2e8)
    for model in (read(text), read(text.replace("\n", " # row\n")), read(text.replace(" ", ","))):
        close(model.coords, arrays[0])
        assert (model.members.ends == arrays[1]).all()


def test_statics_course_layout(solve):
    comparison = solve(COURSE)
    assert (comparison.model.format, comparison.model.title) == ("statics-course", "A triangle")
    assert list(comparison.model.member_ids) == ["1", "2", "7"]
    close(comparison.case().statics.reactions[:2], [[3, 4], [-3, 4]])
    assert comparison.case().fea.displacements is None


def test_statics_course_in_space(solve):
    text = "4 3 9 1\n1 1 0 0\n2 0 1 0\n3 0 0 1\n4 0 0 0\n1 1 4\n2 2 4\n3 3 4\n"
    text += "".join(f"{node} {axis}\n" for node in "123" for axis in ("1 0 0", "0 1 0", "0 0 1")) + "4 1 2 3\n"
    close(solve(text).case().statics.forces, [-1, -2, -3])


@pytest.mark.parametrize("change", [{0: [[0, np.nan]] * 4}, {1: [[0, 9]]}, {2: [True]}, {3: "loads"}])
def test_arrays_are_validated(change):
    with pytest.raises(InputError):
        from_arrays(*(change.get(k, array) for k, array in enumerate(structures.strip(1))))
