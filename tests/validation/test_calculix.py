"""Exported decks, run through the real CalculiX where it is installed."""

import shutil
import subprocess

import pytest

from tests.helpers import close, example, path_of
from trusscompare.marking import mark

pytestmark = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")
MODELS = (
    "assignment four-bar triangle-bracket heated-bar stretched-bar "
    "loaded-inclined-roller space-tower compound roof-truss"
)


@pytest.mark.parametrize("name", MODELS.split())
def test_calculix_agrees(cli, tmp_path, name):
    assert cli("convert", path_of(name), "job.inp", "--to", "abaqus").exit_code == 0
    subprocess.run(["ccx", "job"], check=True, capture_output=True, cwd=tmp_path)
    assert cli("check", "job.inp", "job.dat", "--require", "displacements").exit_code == 0
    assert "forces (fx,fy,fz)" in (tmp_path / "job.dat").read_text()
    blocks = (tmp_path / "job.dat").read_text().split("displacements")[1:]
    for block, case in zip(blocks, example(name).cases, strict=True):
        rows = [line.split() for line in block.split("forces")[0].splitlines()[1:] if line.strip()]
        close([list(map(float, row[1 : 1 + case.model.dim])) for row in rows], case.fea.displacements, 1e-4)


def test_a_wrong_deck_is_caught(cli, tmp_path):
    cli("convert", path_of("assignment"), "job.inp", "--to", "abaqus")
    (tmp_path / "job.inp").write_text((tmp_path / "job.inp").read_text().replace("-10000", "-10100"))
    subprocess.run(["ccx", "job"], check=True, capture_output=True, cwd=tmp_path)
    assert mark(example("assignment"), tmp_path / "job.dat").exit_code == 1


def test_self_weight_and_steps_of_any_length(cli, write, tmp_path):
    cli("convert", path_of("triangle-bracket"), "job.inp", "--to", "abaqus")
    head = (tmp_path / "job.inp").read_text().partition("*Step")[0].replace("*Elastic", "*Density\n7800.\n*Elastic")
    step = "*Step\n*Static\n{0}, {0}\n*Dload\nEALL, GRAV, {1}, 0, -1, 0\n{2}*End Step\n"
    printing = "*Node Print, nset=NALL\nRF\n"
    sets = "*Nset, nset=NALL, generate\n1, 3\n*Elset, elset=EALL, generate\n1, 3\n"
    write(
        head
        + sets
        + "*Boundary\n1, 1, 3\n3, 1, 3\n2, 3\n"
        + step.format(2.0, 5.0, "")
        + step.format(0.5, 9.81, printing),
        "job.inp",
    )
    subprocess.run(["ccx", "job"], check=True, capture_output=True, cwd=tmp_path)
    result = cli("check", "job.inp", "job.dat", "--require", "reactions")
    assert result.exit_code == 0 and "Not checked: case 1." in result.words
