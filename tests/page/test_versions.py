"""One history for every version, and the merging of two."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.editing.test_gestures import triangle
from trusscompare.page.drawing.merging import merge, unmerged
from trusscompare.page.drawing.versions import Versions

START = triangle()
DRAWN = START + "B 5 kN down\n"
texts = st.lists(st.sampled_from(["A pin", "B roller", "C 1 kN down", "C 2 kN down", "", "# note"])).map("\n".join)


def drawn_on(*texts):
    versions = Versions(START.encode(), "model.inp")
    for text in texts:
        versions.write(text)
    return versions


@given(st.lists(st.tuples(st.sampled_from([0, 1]), st.sampled_from(["keep", "change", "remove"])), max_size=9))
def test_changes_to_different_lines_are_all_kept(fates):
    def text(*sides):
        kept = [(k, fate if side in sides else "keep") for k, (side, fate) in enumerate(fates)]
        return "\n".join(["top", *(f"{fate} {k}" for k, fate in kept if fate != "remove"), "end"])

    assert merge(text(), text(0), text(1)) == (text(0, 1), [])


@given(texts, texts, texts)
def test_no_new_line_of_either_is_lost(base, mine, theirs):
    merged = merge(base, mine, theirs)
    new = {*mine.split("\n"), *theirs.split("\n")} - set(base.split("\n"))
    assert new <= set(merged.settled(keeps_theirs=True).split("\n"))
    assert merge(base, mine, base).text == mine
    assert merge(base, base, theirs).text == theirs
    assert unmerged(mine, theirs).settled(keeps_theirs=False) == mine


@pytest.mark.parametrize(
    "theirs",
    [DRAWN.replace("A pin", "A fixed"), DRAWN.replace("C 10 kN right\n", ""), "Joints:\nP 0 0\nQ 1 1\n"],
    ids=["a changed row", "an older row removed", "another problem"],
)
def test_a_save_that_was_made_from_the_last_version_is_taken_as_it_is(theirs):
    versions = drawn_on(DRAWN)
    versions.receive(theirs.encode())
    assert versions.text == theirs
    assert not versions.data()["clashes"]


@pytest.mark.parametrize(
    "theirs",
    [START, START + "B 2 kN left\n", START.replace("B 4 0\n", "").replace("AB, BC, ", "").replace("B r", "C r")],
    ids=["an earlier version exactly", "the new row replaced", "the new row's joint deleted"],
)
def test_where_a_merge_is_in_doubt_their_version_stands_and_mine_is_shown(theirs):
    versions = drawn_on(DRAWN)
    versions.receive(theirs.encode())
    assert versions.text == theirs
    assert "B 5 kN down" in [line for clash in versions.data()["clashes"] for line in clash["mine"]]
    versions.settle("mine")
    assert versions.text == DRAWN


def test_rows_that_both_add_at_one_place_are_kept_where_the_copy_is_surely_old():
    versions = drawn_on(DRAWN, DRAWN.replace("A pin", "A fixed"))
    versions.receive(f"{START}AB 2 mm too long\n".encode())
    assert versions.text == DRAWN.replace("A pin", "A fixed") + "AB 2 mm too long\n"


def test_a_save_that_may_add_a_row_or_replace_one_loses_none():
    versions = drawn_on(DRAWN)
    versions.receive(f"{START}AB 2 mm too long\n".encode())
    assert versions.text == DRAWN + "AB 2 mm too long\n"


@pytest.mark.parametrize("later", ["", "C 3 kN up\n", "B 1 kN left\nA 5 kN down\n"])
def test_a_corrected_last_row_merges_with_those_drawn_after_it(later):
    versions = drawn_on(DRAWN, DRAWN + later)
    versions.receive(DRAWN.replace("B 5", "B 8").encode())
    assert versions.notice.endswith("No longer in the file: your 'B 5 kN down'.")
    for size in (16, 15):
        versions.receive(DRAWN.replace("B 5", f"B {size}").encode())
        assert versions.text == DRAWN.replace("B 5", f"B {size}") + later
        assert not versions.data()["clashes"]
        assert "No longer" not in versions.notice


@pytest.mark.parametrize("mine", ["A 1 kN up\nB 7 kN down", "B 7 kN down\nA 1 kN up"])
@pytest.mark.parametrize("base", ["", "B 5 kN down\n"])
def test_a_new_row_beside_a_clash_stays_in_the_file(base, mine):
    merged = merge(f"Loads:\n{base}", f"Loads:\n{mine}\n", "Loads:\nB 8 kN down\n")
    assert "A 1 kN up" in merged.text
    assert [clash[1:] for clash in merged.clashes] == [(["B 7 kN down"], ["B 8 kN down"])]


@settings(max_examples=40)
@given(st.lists(st.tuples(st.sampled_from([3, 15, 16, 17]), st.integers(0, 2)), max_size=4))
def test_a_clash_shows_the_users_row_beside_the_present_file(saves):
    versions = drawn_on(START.replace("C 4 3", "C 4 2"))
    for height, remarks in [(16, 0), *saves]:
        versions.receive(("# note\n" * remarks + START.replace("C 4 3", f"C 4 {height}")).encode())
        line = 5 + remarks
        assert versions.text.split("\n")[line - 1] == f"C 4 {height}"
        assert versions.data()["clashes"] == [{"line": line, "mine": ["C 4 2"], "theirs": [f"C 4 {height}"]}]
    expected = versions.text.replace(f"C 4 {height}", "C 4 2")
    versions.settle("mine")
    assert versions.text == expected


def test_a_row_that_is_left_out_stays_on_offer_through_later_gestures_and_their_undoing():
    versions = drawn_on(DRAWN)
    versions.receive(START.encode())
    versions.write(START + "A 5 kN down\n")
    versions.write("# note\n" + versions.text)
    versions.travel(is_undo=True)
    versions.settle("mine")
    assert versions.text == START + "A 5 kN down\nB 5 kN down\n"


def test_undo_to_the_users_own_row_ends_its_clash():
    versions = drawn_on(START.replace("C 4 3", "C 4 2"))
    versions.receive(START.replace("C 4 3", "C 4 5").encode())
    versions.travel(is_undo=True)
    assert not versions.data()["clashes"]


def test_a_merge_can_be_taken_out_again():
    versions = drawn_on(DRAWN)
    versions.receive(b"# old\n" + START.encode())
    assert versions.text == "# old\n" + DRAWN
    versions.unmerge()
    assert versions.text == "# old\n" + START


def test_what_was_undone_can_still_be_reached_after_another_programs_save():
    versions = drawn_on(DRAWN)
    versions.travel(is_undo=True)
    versions.receive(b"# new\n" + START.encode())
    versions.travel(is_undo=True)
    versions.travel(is_undo=True)
    assert versions.text == DRAWN


def test_typing_on_an_older_text_is_merged():
    versions = drawn_on(DRAWN)
    versions.type(START, START.replace("A pin", "A fixed"), "")
    assert versions.text == DRAWN.replace("A pin", "A fixed")


def test_a_board_needs_no_file_and_no_server():
    script = """import sys
from trusscompare.page.drawing.board import Board
board = Board(b"", "nowhere/model.inp")
board.take({"do": "draw", "from": [0, 0], "at": [4, 3]})
print(board.data.decode(), [name for name in sys.modules if name.endswith((".keeper", ".live", ".server"))])"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.endswith("AB\n []\n")
