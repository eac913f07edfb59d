"""A document keeps all of its text, and a row in columns all of its meaning."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.editing.test_gestures import SHEET, TWO_SYMBOLS, triangle
from tests.helpers import DATA, EXAMPLES
from trusscompare.formats import format_of
from trusscompare.formats.cells import rows_of, statements_in
from trusscompare.formats.editing import Draft
from trusscompare.formats.editing.printing import Printer
from trusscompare.formats.editing.stored import text_of, with_text

TEXTS = [(DATA / name).read_text("utf-8") for name in EXAMPLES if name.endswith(".inp")]
TEXTS = [text for text in TEXTS if len(text) < 3000 and format_of(text, text.split("\n")) == "table"]
TEXTS += ["", SHEET, TWO_SYMBOLS, triangle(supports="pin at A and a roller at B", loads="A load of 2 kN acts up at C")]
AFTER = ["", "", " ", "  # 30° from A, as in the book", "\n", "\n# a line of its own", "\n   ", "\u200b"]


@st.composite
def files(draw):
    """An example with comments, spaces and line ends of all sorts, in some encoding."""
    chance = draw(st.randoms(use_true_random=True))
    lines = draw(st.sampled_from(TEXTS)).split("\n")
    ends = draw(st.lists(st.sampled_from(["\n", "\r\n"]), min_size=1, max_size=2))
    indent = draw(st.sampled_from(["", "  "]))
    text = "".join(indent + line + chance.choice(AFTER) + chance.choice(ends) for line in lines)
    if draw(st.booleans()):
        text = text.rstrip("\r\n")
    return text.encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), "ignore")


@settings(max_examples=settings().max_examples * 3)
@given(files())
def test_any_document_printed_with_no_edit_is_its_bytes(data):
    draft = Draft(text_of(data, ""), "")
    printer = Printer(draft)
    for said in reversed(draft.document):
        printer.restate(said, said.statements)
    assert with_text(data, printer.text()) == (data, False)


@given(files())
def test_without_its_spans_a_document_has_only_its_comments_and_headings_left(data):
    draft = Draft(text_of(data, ""), "")
    printer = Printer(draft)
    for said in reversed(draft.document):
        printer.restate(said, ())
    lines = printer.text().split("\n")
    rows = {draft.lines[said.line - 1].partition("#")[0].strip() for said in draft.document}
    left = {line.partition("#")[0].strip() for line in lines}
    assert left - {""} == {line.partition("#")[0].strip() for line in draft.lines} - rows - {""}
    assert [line[line.index("#") :] for line in lines if "#" in line] == [
        line[line.index("#") :] for line in draft.lines if "#" in line
    ]


@pytest.mark.parametrize("k", range(len(TEXTS)))
def test_a_statement_put_back_in_columns_is_itself(k):
    for said in Draft(TEXTS[k], "").document:
        for statement in said.statements if said.header else ():
            (cells,) = rows_of(statement)
            if cells.get("member") == "all":
                cells = {name: cell for name, cell in cells.items() if name != "member"}
            assert statements_in(said.passage.section, cells) == (statement,)
