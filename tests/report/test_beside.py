"""Someone's results beside ours. By hand, the assignment's forces are 25,000/3, -25,000/3, 40,000/3 and -50,000/3."""

import json

import pypdfium2
import pytest

from tests.helpers import example, path_of, table
from trusscompare import InputError, check

HAND = "Member 1: 8333 T\nMember 3: 13333 T\nR1x = -6667"
MINE = "member force\n1 8333.33\n2 -8333.33\n3 14666.7\n4 -16666.7\n"


def run(cli, write, *options, mine=MINE):
    files = ["--beside", f"hand={write(HAND, 'hand.txt')}", "--beside", f"$m_1$={write(mine, 'mine.txt')}"]
    return cli("run", path_of("assignment"), *files, *options)


def test_the_table_has_each_difference_in_percent(cli, write):
    result = run(cli, write, "--no-report")
    assert result.exit_code == 1
    assert "2 (2–3) -8333.33 - - -8333.33" in result.words
    assert "3 (2–4) 13333.3 13333 -0.0025 14666.7 10 * " in result.words
    assert max(map(len, result.stdout.splitlines())) <= 80


def test_the_json_and_the_exit_code(cli, write):
    result = run(cli, write, "--no-report", "--json", mine=MINE.replace("14666.7", "13333.3"))
    beside = json.loads(result.stdout)["cases"][0]["beside"]
    assert result.exit_code == 0
    assert beside["hand"] == {"forces": {"1": 8333, "3": 13333}, "reactions": {"1": {"x": -6667}}}
    unplaced = "member force\n1 8333\nStrains\n0.1 0.2 0.3\n"
    assert run(cli, write, "--no-report", mine=unplaced).exit_code == 2
    assert run(cli, write, "--no-report", "--ignore", "strains", mine=unplaced).exit_code == 0
    assert "no such file" in cli("run", path_of("assignment"), "--no-report", "--beside", "a=none.txt").words


def test_the_report_has_the_table_and_the_chart(cli, write, tmp_path):
    run(cli, write, "--no-working")
    pages = pypdfium2.PdfDocument(tmp_path / "reports" / "assignment.pdf")
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    for words in ("Your results beside ours", "14666.7", "difference (%)", "$m_1$"):
        assert words in text


def test_check_gives_the_same_table():
    found = check(example("assignment"), MINE)
    assert found.table()["ours"] == pytest.approx([25000 / 3, -25000 / 3, 40000 / 3, -50000 / 3])
    assert found.table()["yours (%)"] == pytest.approx([0, 0, 10, 0], abs=1e-3)
    with pytest.raises(InputError, match="they have forces"):
        found.table("reactions")


def test_kq_is_shown_as_the_reactions(solve):
    comparison = solve(table("0 0|4 3|8 0", "1 2|2 3|1 3", "1 pin|3 roller", "2 0 -60|3 0 -11"))
    found = check(comparison, "KQ\n0 30.0 0 -60.0 0 30.0").table("reactions")
    assert found["yours"] == pytest.approx([0, 30, 41])
