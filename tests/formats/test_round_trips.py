import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trusscompare
from tests import structures
from tests.formats.test_abaqus import DECK
from tests.formats.test_abaqus_beams import CANTILEVER
from tests.formats.test_course_layouts import COURSE
from tests.formats.test_other_files import BOOK
from tests.helpers import EXAMPLES, close, example, path_of, text_of

FRAMES = {name for name in EXAMPLES if example(name).model.is_frame}
REFUSED = {
    "table": {"symbols.inp"},
    "abaqus": FRAMES | {"counters.inp", "spring-support.inp", "symbols.inp"},
    "counted": FRAMES
    | {
        f"{name}.inp"
        for name in (
            "counters",
            "symbols",
            "spring-support",
            "heated-bar",
            "heated-determinate",
            "loaded-inclined-roller",
            "roof-truss",
        )
    },
}


@pytest.mark.parametrize("target", REFUSED)
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_round_trips_or_is_refused(cli, tmp_path, name, target):
    result = cli("convert", path_of(name), "out.inp", "--to", target)
    if name in REFUSED[target]:
        assert result.exit_code == 2 and "hold" in result.words and not (tmp_path / "out.inp").exists()
        return
    first, again = example(name), trusscompare.compare(trusscompare.read(tmp_path / "out.inp"))
    assert (again.verdict, again.classification.redundancy) == (first.verdict, first.classification.redundancy)
    for a, b in zip(first.cases, again.cases, strict=True):
        if a.fea:
            close(b.fea.displacements[:, : first.model.width], a.fea.displacements)
            assert abs(b.fea.forces - a.fea.forces).max() < 1e-10 * a.scales.force.size


def test_one_combination_converts_alone(cli, tmp_path):
    for target in REFUSED:
        assert (
            cli("convert", path_of("roof-truss"), "out.inp", "--to", target, "--case", "uplift", "--force").exit_code
            == 0
        )
        solution = next(iter(trusscompare.solve_fea(trusscompare.read(tmp_path / "out.inp")).values()))
        close(solution.forces, example("roof-truss").case("uplift").fea.forces)


SAMPLES = [
    CANTILEVER,
    BOOK,
    *map(text_of, ("notebook", "symbols", "span-loads")),
    DECK,
    COURSE,
    *map(
        text_of,
        ("tutorial.inp.txt", "gable-frame", "heated-determinate", "roof-truss", "spring-support", "symmetric-beam"),
    ),
]
PIECES = [
    *'\n\t ,;"#*[]():=-.019ex\0\u00a0²٣',
    "",
    "1e99",
    "1e-300",
    "nan",
    "all",
    "beam",
    "*Step",
    "generate",
    "[loads]",
    "9" * 30,
    "\n\n1",
    "<a>",
]
edits = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 0, 1, 1, 2, 5, 30]), st.sampled_from(PIECES)), min_size=1, max_size=4
)


@settings(max_examples=10 * settings.default.max_examples)
@given(st.sampled_from(SAMPLES), edits)
def test_fuzz_gives_a_model_or_our_own_error(read, text, changes):
    for where, length, piece in changes:
        at = int(where * 7919 % 1 * len(text))
        text = text[:at] + piece + text[at + length :]
    try:
        comparison = trusscompare.compare(read(text))
    except trusscompare.InputError as error:
        assert all("model.inp" in problem for problem in error.problems)
    else:
        assert comparison.exit_code in (0, 1, 3)


@given(st.binary(max_size=200))
def test_random_bytes_are_refused(read, data):
    with pytest.raises(trusscompare.InputError):
        read(data)


@pytest.mark.parametrize("target", ["table", "abaqus"])
def test_a_long_file_reads_as_a_short_one_does(cli, write, tmp_path, target):
    """Long blocks of plain numbers are read at once, unless they have a fault."""
    arrays = structures.strip(120)
    assert cli("convert", write(structures.counted_text(*arrays, 5)), "out.inp", "--to", target).exit_code == 0
    model = trusscompare.read(tmp_path / "out.inp")
    assert (model.coords == arrays[0]).all() and (model.members.ends == arrays[1]).all()
    lines = (tmp_path / "out.inp").read_text().split("\n")
    with pytest.raises(trusscompare.InputError, match=":101: duplicate id"):
        trusscompare.read(write("\n".join([*lines[:100], *lines[99:]])))
