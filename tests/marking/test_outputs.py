"""Source code is not output."""

import json

import pytest

from tests.helpers import example
from trusscompare.marking import Marker

RIGHT = "member force\n1 8333\n2 -8333\n3 13333\n4 -16667\n"
WRONG = RIGHT.replace("13333", "14000")


def marked(text, name="results"):
    return Marker(example("assignment")).mark_text(text, name)


def notebook(source, *outputs):
    cells = [{"cell_type": "markdown", "source": [source]}, {"source": [source], "outputs": outputs}]
    return json.dumps({"cells": cells, "nbformat": 4}, indent=1)


def as_html(table):
    rows = ("".join(f"\n<td>{cell}</td>" for cell in line.split()) for line in table.splitlines())
    return "<style>td {width: 1.5em}</style><table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


@pytest.mark.parametrize(
    "output",
    [
        lambda text: {"output_type": "stream", "text": text.splitlines(keepends=True)},
        lambda text: {"data": {"text/plain": text, "image/png": "1234.5"}},
        lambda text: {"data": {"text/plain": "<Styler at 0x7f>", "text/html": as_html(text)}},
        lambda text: {"data": {"text/plain": "<Markdown object>", "text/markdown": [text]}},
    ],
)
def test_only_a_notebooks_outputs_count(output):
    assert marked(notebook(WRONG, output(RIGHT))).exit_code == 0
    assert marked(notebook(RIGHT, output(WRONG))).exit_code == 1


def test_a_notebook_that_was_never_run():
    assert "run all its cells" in marked(notebook(RIGHT)).error
    assert "run all its cells" in marked(notebook(RIGHT, {"output_type": "error", "traceback": [RIGHT]})).error
    assert "damaged" in marked(notebook(RIGHT)[:-1]).error


def test_source_code_is_refused():
    assert "source code" in marked(f'"""\n{RIGHT}"""', "truss.py").error
    assert "source code" in marked(f'import numpy as np\n"""\n{RIGHT}"""').error
    assert marked(f"DeprecationWarning: an array was made a scalar\n  print(float(u))\n{RIGHT}").passed
