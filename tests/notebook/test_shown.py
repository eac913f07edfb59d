"""What a notebook shows."""

import os
import re
from html import unescape

import nbformat
import pytest
from matplotlib.figure import Figure
from nbclient import NotebookClient

from tests.helpers import ROOT, example, table
from trusscompare import check, compare, parse


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", html, flags=re.S)).split())


@pytest.mark.filterwarnings("ignore:Proactor event loop")  # on Windows, zmq says that it starts a thread
def test_the_notebook_runs_from_start_to_finish(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    notebook = nbformat.read(ROOT / "docs" / "assignment.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [words(output["data"].get("text/html", "")) for output in outputs if "data" in output]
    wanted = ["10000 lbf down at 4", "The methods agree", "", "Joint by joint", "numbers match", "R = KQ − F", "passed"]
    assert [part in text for part, text in zip(wanted, shown, strict=True)] == [True] * 7
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 1
    assert shown[-1].startswith("All ") and (tmp_path / "assignment.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("name", ["four-bar", "open-square", "hinged-beam", "space-tower", "symbols"])
def test_each_kind_of_result_shows_with_no_network(name):
    result = example(name)
    for shown in (result.model, result, result.steps()):
        html = shown._repr_html_()
        assert not re.search(r"<script|<link|https?:|url\(", html)
        assert max(map(len, str(shown).splitlines())) <= 80
    assert ("<math" in html) == (name != "open-square") and len(repr(result)) < 100
    assert "data:image/png" in result._repr_html_()
    assert isinstance(result.plot(), Figure) and result.model.plot()._repr_png_()[0].startswith(b"\x89PNG")


def test_users_text_stays_text():
    nasty = "<b onclick=x>$a^2$</b>"
    head = f"title: {nasty}\nE: 200\nA: 1"
    text = table("0 0|4 3|8 0", "1 2|2 3", "1 pin|3 pin", "2 0 -1", head).replace("\n1 1 2", f'\n"{nasty}" 1 2')
    result = compare(parse(text))
    for shown in (result.model, result, result.steps(), check(result, forces=[1, 2])):
        html = shown._repr_html_()
        assert "<b onclick" not in html and "tex2jax_ignore" in html
        assert "$a^2$" in words(html)


def test_the_working_is_found_where_it_was_not_recorded():
    steps = compare(example("four-bar").model, working=False).steps()
    assert str(steps) == str(example("four-bar").steps()) and "The force method, worked" in str(steps)
