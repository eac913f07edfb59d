"""Every example on the page about typing is read. What each kind means is in test_words."""

import re

import pytest

from tests.helpers import ROOT, close

PAGE = (ROOT / "docs/typing.md").read_text("utf-8")
TABLE_ROWS = [line.strip("| ").split(" | ") for line in PAGE.splitlines() if line.startswith("| ") and "`" in line]
EXAMPLES = [(under.split(",")[0], row) for under, rows in TABLE_ROWS for row in re.findall("`([^`]+)`", rows)]
TOP = "units: m kN\nL = 2\ntype: beam\nE: 2e8\nA: 0.01\nI: 1e-4\nh: 0.3\nalpha: 1e-5 /C\nweight: 77\n"
TOP += "copper: E = 110 GPa\n"
FRAME = "Nodes:\nA 0 0\nB 4 0\nC 9 0\nD 13 3\nMembers:\nAB, BC, CD\nSupports:\nA fixed\nD pin\n"


@pytest.mark.parametrize(("under", "row"), EXAMPLES)
def test_a_row(read, under, row):
    if under == "the top":
        text = f"units: m kN\n{row}\n{FRAME}"
    elif under[0].islower():
        text = f"{TOP}{FRAME}Nodes:\nid; x; y\nF; {row}; 1"
    else:
        text = f"{TOP}{FRAME}{under}:\n{row}"
    assert len(read(text).lengths) >= 3


def test_the_whole_file_and_its_read_back(solve, cli, write):
    text, shown = (block.partition("\n")[2] for block in PAGE.split("```")[1:4:2])
    close(solve(text).case().fea.reactions.sum(axis=0), [-3.5585773, 10], 1e-8)
    assert shown.partition("\n")[2] in cli("run", write(text), "--no-report").stdout


def test_the_row_with_two_meanings(cli, write):
    text = PAGE.split("```")[1].partition("\n")[2].replace("10 kN down", "10 kN 30")
    shown = PAGE.partition("## Two meanings")[2].split("```")[1].splitlines()[-1]
    assert shown in " ".join(cli("run", write(text, "roof.inp")).stderr.split())
