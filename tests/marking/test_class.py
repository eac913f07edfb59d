"""A class's folder or zip, and --show."""

import csv
import zipfile
from contextlib import suppress

import pytest

from tests.helpers import path_of
from trusscompare.teaching import downloads

RIGHT = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"
HANDED_IN = {
    "doejane_1234_98765_out_final.txt": RIGHT,
    "roerich_LATE_77_5_hw.txt": RIGHT.replace("13333", "14000"),
    "Ann de Wit_4242_assignsubmission_file/out.txt": RIGHT.replace("4 -16667\n", "").encode("utf-16"),
    "=cmd()_9_assignsubmission_file_report.pdf": b"%PDF-1.4",
    "__MACOSX/._out.txt": b"\0\5\26\7",
}
ROWS = [
    ["'=cmd()", "9", "unreadable", ""],
    ["Ann de Wit", "4242", "incomplete", "0.75"],
    ["doejane", "1234", "match", "1"],
    ["roerich", "77", "mismatch", "0.75"],
]


def zipped(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return path


@pytest.fixture
def register(cli, tmp_path):
    def register(path):
        cli("check", path_of("assignment"), path, "--require", "forces", "--csv", "marks.csv")
        return list(csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()))

    return register


@pytest.mark.parametrize("form", ["folder", "zip"])
def test_as_canvas_and_moodle_hand_it_over(register, tmp_path, form):
    path = zipped(tmp_path / "class.zip", HANDED_IN)
    if form == "folder":
        with zipfile.ZipFile(path) as archive:
            path = tmp_path / "class"
            archive.extractall(path)
    assert [[row[name] for name in ("student", "student_id", "result", "score")] for row in register(path)] == ROWS


def test_one_bad_file_spoils_no_other(register, tmp_path):
    path = zipped(tmp_path / "class.zip", {"a.txt": RIGHT, "b.txt": " " * (9 << 20), "../c.txt": RIGHT, "d.txt": RIGHT})
    data = bytearray(path.read_bytes())
    data[40] ^= 0xFF  # inside a.txt
    path.write_bytes(data)
    rows = register(path)
    assert [row["result"] for row in rows] == ["match", "unreadable", "unreadable", "match"]
    assert "damaged" in rows[1]["diagnosis"] and "limit of 8 MiB" in rows[2]["diagnosis"]
    assert not (tmp_path.parent / "c.txt").exists()


@pytest.mark.parametrize(
    ("limit", "size", "words"), [("MOST_FILES", 2, "more than 2 files"), ("MOST_UNPACKED", 99, "unpacks")]
)
def test_limits_of_a_zip(cli, tmp_path, monkeypatch, limit, size, words):
    monkeypatch.setattr(downloads, limit, size)
    result = cli("check", path_of("assignment"), zipped(tmp_path / "class.zip", dict.fromkeys("abc", RIGHT)))
    assert result.exit_code == 2 and words in result.words


def test_what_is_no_class(cli, write, tmp_path):
    (tmp_path / "empty").mkdir()
    for path, words in (("empty", "no files"), (write(RIGHT, "a.zip"), "not a zip")):
        result = cli("check", path_of("assignment"), path)
        assert result.exit_code == 2
        assert words in result.words


@pytest.mark.parametrize("target", ["keys", "keys/key.txt"])
def test_a_link_in_a_class_is_not_followed(cli, write, tmp_path, target):
    (tmp_path / "keys").mkdir()
    write(RIGHT, "keys/key.txt")
    link = tmp_path / "class" / "out.txt"
    link.parent.mkdir()
    with suppress(OSError):
        link.symlink_to(tmp_path / target)
    if not link.is_symlink():
        pytest.skip("no link can be made here: Windows needs Developer Mode for that")
    result = cli("check", path_of("assignment"), "class")
    assert result.exit_code == 2
    assert "a link" in result.words


def test_the_register_overwrites_nobody(cli, write, tmp_path):
    (tmp_path / "class").mkdir()
    path = write(RIGHT, "class/marks.csv")
    assert cli("check", path_of("assignment"), "class", "--csv", path).exit_code == 2 and path.read_text() == RIGHT


def test_show(cli, write):
    text = "Load: 10000.0\n" + RIGHT.replace("13333", "14000") + "\ncost 88.1\n\nzog 0.5 0.25 0.125 0.33"
    result = cli("check", path_of("assignment"), write(text, "out.txt"), "--show")
    for words in (
        "10000.0 <an echo of the input>",
        "1 8333 <force 1: ok>",
        "3 14000 <force 3: WRONG, ours is 13333.3>",
        "88.1 <called something else>",
        "0.33 <NOT PLACED>",
    ):
        assert words in result.words
