"""The report for Word, with its own styles, tables, captions and equations."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from itertools import pairwise

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from ...text.notation import with_minus_signs
from ..content.blocks import Block, Formula, Heading, JointStep, Marked, Matrix, Paragraph, Picture, Table, Term
from .document import TEXT_WIDTH, Document, Numbering, storable, typeset_cells, with_pictures_together
from .fitting import column_widths, ems, in_lines, in_strips, table_fit
from .omml import add_equation
from .pictures import Image, Wanted, drawn, picture_rows
from .word_parts import GREY, STYLES, Container, add_field, add_grid, add_text, blank_file, element, rule, shade

_EM = 12.5  # points. LibreOffice sets every equation in 12-point type, and never breaks one
_LONGEST_WHOLE = 12  # rows of a table that is never split between pages


def word_bytes(document: Document) -> bytes:
    writer = _Writer(document)
    word = writer.word
    writer.paragraph(word, "Title", document.title)
    writer.paragraph(word, "Aside", document.byline)
    writer.blocks(word, in_strips(document.blocks, page=48), TEXT_WIDTH)
    output = BytesIO()
    word.save(output)
    return output.getvalue()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.word = blank_file(document)
        self._numbering = Numbering()
        self._style_ids = {style.name: style.style_id for style in self.word.styles}

    def paragraph(self, container: Container, style: str, text: str = "") -> WordParagraph:
        """A new one, or the empty one that ends a cell."""
        if isinstance(container, _Cell) and not len(container.paragraphs[-1]._p):
            paragraph = container.paragraphs[-1]
        else:
            paragraph = container.add_paragraph()
        paragraph._p.style = self._style_ids[style]  # python-docx would search every style, for every cell
        if text:
            add_text(paragraph, text)
        return paragraph

    def blocks(self, container: Container, blocks: Iterable[Block], width: float) -> None:
        for block, following in pairwise([*with_pictures_together(blocks), None]):
            match block:
                case Heading():
                    self.paragraph(container, f"Heading {block.level}", block.text)
                case Paragraph():
                    paragraph = self.paragraph(container, STYLES[block.tone], block.text)
                    paragraph.paragraph_format.keep_with_next = isinstance(following, Formula)
                case Table():
                    self._table(container, block, width)
                case Formula():
                    self._formula(container, block, width)
                case JointStep():
                    self._joint(container, block, width)
                case list():
                    self._figures(container, block)
                case _:
                    raise TypeError(f"a report has no {type(block).__name__}")

    def _end_grid(self, container: Container) -> None:
        """Word would join two tables that had no paragraph between them."""
        gap = self.paragraph(container, "Cell").paragraph_format
        gap.line_spacing = Pt(6)

    def _caption(self, container: Container, noun: str, block: Table | Picture) -> WordParagraph:
        paragraph = self.paragraph(container, "Caption", f"{noun} ")
        add_field(paragraph, rf"SEQ {noun} \* ARABIC", str(self._numbering.next(block)))
        add_text(paragraph, ": ")
        add_text(paragraph, block.caption)
        return paragraph

    def _table(self, container: Container, table: Table, width: float) -> None:
        self._caption(container, "Table", table).paragraph_format.keep_with_next = True
        fit = table_fit(table, width, stretch=1.12)
        grid = add_grid(container, len(table) + 1, fit.widths, padding=3)
        grid.rows[0]._tr.get_or_add_trPr().append(element("tblHeader"))
        texts = zip(*([column.header, *typeset_cells(column)] for column in table.columns), strict=True)
        for r, (row, row_texts) in enumerate(zip(grid.rows, texts, strict=True)):
            for cell, text, column in zip(row.cells, row_texts, table.columns, strict=True):
                paragraph = self._cell(cell, text, fit.size, to_the_right=column.numeric)
                paragraph.paragraph_format.keep_with_next = r < len(table) and (r < 2 or len(table) <= _LONGEST_WHOLE)
                if r == 0:
                    rule(cell, ["top", "bottom"])
                    for run in paragraph.runs:
                        run.bold = True
                elif r == len(table):
                    rule(cell, ["bottom"])
        self._end_grid(container)

    def _cell(self, cell: _Cell, text: str, size: float, to_the_right: bool) -> WordParagraph:
        paragraph = self.paragraph(cell, "Cell", text)
        if to_the_right:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if size < 9:  # the style's own
            for run in paragraph.runs:
                run.font.size = Pt(size)
        return paragraph

    def _image(self, container: Container, image: Image, description: str) -> None:
        paragraph = self.paragraph(container, "Cell")
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        shape = paragraph.add_run().add_picture(BytesIO(image.content), width=Pt(image.width))
        shape._inline.docPr.set("descr", storable(description))

    def _figures(self, container: Container, pictures: list[Picture]) -> None:
        for row in picture_rows(pictures, "png"):
            grid = add_grid(container, 1, [TEXT_WIDTH / len(row)] * len(row))
            for cell, (picture, image) in zip(grid.rows[0].cells, row, strict=True):
                self._image(cell, image, picture.caption)
                self._caption(cell, "Figure", picture)
            self._end_grid(container)

    def _joint(self, container: Container, step: JointStep, width: float) -> None:
        if step.draw is None:
            self.paragraph(container, "Heading 3", step.title)
            self.blocks(container, step.blocks, width)
            return
        image = drawn(Wanted(step.draw, has_neighbour=False), "png")
        left, right = add_grid(container, 1, [image.width, width - image.width]).rows[0].cells
        self.paragraph(left, "Heading 3", step.title).paragraph_format.keep_with_next = False
        self._image(left, image, f"The free body of {step.title}")
        self.blocks(right, step.blocks, width - image.width)
        right.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        self._end_grid(container)

    def _formula(self, container: Container, formula: Formula, width: float) -> None:
        lead: list[Term] = [*formula.label, "  "] if formula.label else []
        indent = min(_EM * ems(lead), 48)
        for line in formula.lines:
            if labelled := [term for term in line if isinstance(term, Matrix) and (term.rows or term.columns)]:
                self._labelled(container, [*lead, *line], labelled[0])
            elif formula.has_matrix:
                add_equation(self.paragraph(container, "Equation"), [*lead, *line], "center")
            else:
                for k, part in enumerate(in_lines([*lead, *line], (width - indent - 12) / _EM)):
                    paragraph = self.paragraph(container, "Equation")
                    if k or not lead:
                        paragraph.paragraph_format.left_indent = Pt(indent + 12 * bool(k))
                    add_equation(paragraph, part)
            lead = []

    def _labelled(self, container: Container, line: Sequence[Term], matrix: Matrix) -> None:
        """An equation cannot number or shade its rows and columns, so this matrix is a table between two equations."""
        before = line[: line.index(matrix)]
        after = line[line.index(matrix) + 1 :]
        size = 9 if ems(line) < 40 else 8
        columns = [size * 1.12 * each + 5 for each in column_widths(matrix)]
        widths = [_EM * ems(before) + 8, 3, *columns, 3, 18, _EM * ems(after) + 4]
        grid = add_grid(container, len(matrix.cells) + 1, widths, padding=1)
        if any(isinstance(term, Matrix) for term in after):
            for each in grid.rows[1:]:
                each.height = Pt(18)  # that of a row in the equation beside it
        header, *rows = (row.cells for row in grid.rows)
        for cell, label in zip(header[2:], matrix.columns, strict=False):
            self._label(cell, label, to_the_right=True)
        for r, (row, texts) in enumerate(zip(rows, matrix.cells, strict=True)):
            ends = ["top"] * (r == 0) + ["bottom"] * (r == len(rows) - 1)
            if "[" in matrix.brackets:
                rule(row[1], ["left", *ends])
            if "]" in matrix.brackets:
                rule(row[-3], ["right", *ends])
            for c, text in enumerate(texts):
                signed = text if isinstance(text, Marked) else with_minus_signs(text)
                self._cell(row[c + 2], signed, size, to_the_right=True)
                if r in matrix.shaded or c in matrix.shaded_columns:
                    shade(row[c + 2])
            if matrix.rows:
                self._label(row[-2], matrix.rows[r], to_the_right=False)
        for column, terms, align in ((0, before, "right"), (-1, after, "left")):
            if terms:
                add_equation(self.paragraph(rows[0][column], "Cell"), terms, align)
        for row in (header, *rows):
            for cell in row:
                if not len(cell.paragraphs[0]._p):
                    self.paragraph(cell, "Cell")
                cell.paragraphs[0].paragraph_format.keep_with_next = row is not rows[-1]
        for column in (0, -1):
            for row in rows:
                row[column]._tc.vMerge = "restart" if row is rows[0] else "continue"
            rows[0][column].vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        self._end_grid(container)

    def _label(self, cell: _Cell, text: str, to_the_right: bool) -> None:
        paragraph = self._cell(cell, text, 8, to_the_right)
        if not to_the_right:
            paragraph.paragraph_format.left_indent = Pt(2)
        for run in paragraph.runs:
            run.font.color.rgb = GREY
