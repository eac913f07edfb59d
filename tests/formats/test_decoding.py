"""Bytes become the same text for a model, a result and the editor."""

import codecs
import subprocess
import sys

import pytest

import trusscompare
from tests.helpers import close
from trusscompare.formats.editing.stored import text_of, with_text
from trusscompare.formats.reading.decoding import NotText, decoded
from trusscompare.marking.papers import paper_at

BAR = "units: m kN\n[nodes]\nA 0\nB 2\n[members]\nAB\n[supports]\nA pin\n[loads]\nB -5\n"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"]
TEXTS = {
    "a model": "title: Brücke – 30°\n" + BAR,
    "dense with signs": "A  (-3 + 1) - 1  -3\nB  5 * L  -(2 + 1)²\nC  (4/2)*(1+1)  3×(1/2)\n",
    "one result": "4 –16667\n",
    "coloured output": "\x1b[31mmember 1\x1b[0m: force –5.000 kN at 30°\n\x1b[32mmember 2\x1b[0m: force 7.500 kN\n",
    "another encoding named": "# coding: cp1252 é\n" + BAR,
}


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("padding", ["", " "], ids=["as it is", "a byte longer"])
def test_a_text_comes_back_from_each_encoding(tmp_path, name, encoding, padding):
    if name == "coloured output" and encoding.endswith(("-le", "-be")):
        encoding = encoding[:-3]  # PowerShell, which writes such output, marks it
    text = TEXTS[name] + padding
    (tmp_path / "a").write_bytes(text.encode(encoding))
    assert paper_at(tmp_path / "a").document(1000).text == text


@pytest.mark.parametrize(
    "data",
    [
        "# ニュートン、桁\n".encode("shift_jis") + BAR.encode(),
        "# Ферма Ќ\n".encode("cp1251") + BAR.replace("-", "–").encode("cp1251"),
        codecs.BOM_UTF8 + BAR.encode() + b"# 30\xb0\n",
        BAR.encode() + bytes(300),
        BAR.encode() + b"\x1a",
    ],
    ids=["Japanese", "Cyrillic", "marked, then edited", "padded", "DOS"],
)
def test_an_odd_file_opens_and_keeps_its_bytes(tmp_path, data):
    (tmp_path / "a").write_bytes(data)
    close(trusscompare.read(tmp_path / "a").cases[0].loads[:, 0], [0, -5])
    edited = with_text(data, text_of(data, "").replace("B 2", "B 3"))
    assert edited == (data.replace(b"B 2", b"B 3"), False)


@pytest.mark.parametrize(
    "text",
    ["\ufeff" + BAR, BAR.replace("-5", "-\u200b5\u00ad"), *(BAR.replace("\n", end) for end in "\r\x0c\x85\u2028")],
)
def test_parse_and_read_give_the_same(tmp_path, text):
    (tmp_path / "a").write_bytes(text.encode())
    for model in (trusscompare.parse(text), trusscompare.read(tmp_path / "a")):
        close(model.cases[0].loads[:, 0], [0, -5])
        assert not model.warnings


def test_what_is_no_text_is_named():
    with pytest.raises(NotText, match="a picture"):
        decoded(b"\x89PNG\r\n")


def test_plain_ascii_does_not_load_the_library(tmp_path):
    (tmp_path / "a").write_text(BAR)
    code = "import sys, trusscompare; trusscompare.read(sys.argv[1]); assert 'charset_normalizer' not in sys.modules"
    subprocess.run([sys.executable, "-c", code, tmp_path / "a"], check=True)
