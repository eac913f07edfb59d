"""Word's styles, text, fields, borders and grids. python-docx has no call for some, so those are XML."""

from collections.abc import Sequence

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Pt, RGBColor
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph

from ..content.blocks import terms_of
from .document import PAPERS, TEXT_WIDTH, TONES, Document, storable

Container = WordFile | _Cell
GREY = RGBColor(80, 80, 80)
# Our style for each tone of paragraph.
STYLES = {
    "plain": "Normal",
    "aside": "Aside",
    "warning": "Warning",
    "good": "Passed",
    "flag": "Finding",
    "bad": "Failed",
}


def blank_file(document: Document) -> WordFile:
    word = docx.Document()
    properties = word.core_properties
    properties.title = storable(document.title)[:255]
    properties.author = storable(document.author)[:255]
    properties.comments = ""
    (section,) = word.sections
    width, height = PAPERS[document.paper]
    section.page_width = Pt(width)
    section.page_height = Pt(height)
    section.left_margin = section.right_margin = Pt((width - TEXT_WIDTH) / 2)
    section.top_margin = section.bottom_margin = Pt(60)
    (footer,) = section.footer.paragraphs
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    add_field(footer, "PAGE", "1")
    _add_styles(word)
    return word


def _add_styles(word: WordFile) -> None:
    styles = word.styles
    styles["Normal"].font.name = "Cambria"
    styles["Normal"].paragraph_format.space_after = Pt(6)
    styles["Normal"].paragraph_format.line_spacing = 1
    styles["Title"].font.size = Pt(20)
    styles["Caption"].font.bold = False
    styles["Caption"].font.color.rgb = GREY
    styles["Caption"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for name in [*STYLES.values(), "Equation", "Cell"][1:]:
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
    for tone, colour in TONES.items():
        styles[STYLES[tone]].font.bold = tone != "warning"
        styles[STYLES[tone]].font.color.rgb = RGBColor.from_string(colour)
    styles["Aside"].font.size = Pt(9.5)
    styles["Aside"].font.color.rgb = GREY
    styles["Equation"].paragraph_format.space_after = Pt(4)
    styles["Cell"].font.size = Pt(9)
    styles["Cell"].paragraph_format.space_before = styles["Cell"].paragraph_format.space_after = Pt(1)


def element(tag: str, **attributes: object) -> BaseOxmlElement:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def add_text(paragraph: Paragraph, text: str) -> None:
    for term in terms_of(text):
        if isinstance(term, str):
            paragraph.add_run(storable(term))
            continue
        paragraph.add_run(storable(term.name)).italic = True
        if term.sub:
            paragraph.add_run(storable(term.sub)).font.subscript = True
        if term.sup:
            paragraph.add_run(storable(term.sup)).font.superscript = True


def add_field(paragraph: Paragraph, instruction: str, value: str) -> None:
    """A number that Word keeps up to date."""
    field = element("fldSimple", instr=instruction)
    field.append(paragraph.add_run(value)._r)
    paragraph._p.append(field)


def add_grid(container: Container, rows: int, widths: Sequence[float], padding: float = 0) -> Table:
    """A centred table with no lines, whose rows are never split. Sizes are in points."""
    table = container.add_table(rows, len(widths))
    table.alignment = WD_TABLE_ALIGNMENT.CENTER
    table.autofit = False
    margins = element("tblCellMar")
    margins.extend(element(side, w=round(20 * padding), type="dxa") for side in ("left", "right"))
    table._tbl.tblPr.insert_element_before(margins, "w:tblLook")
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    for row in table.rows:
        row._tr.get_or_add_trPr().append(element("cantSplit"))
        for cell, width in zip(row.cells, widths, strict=True):
            cell.width = Pt(width)
    return table


def rule(cell: _Cell, edges: Sequence[str]) -> None:
    """Lines along some of its edges."""
    borders = element("tcBorders")
    borders.extend(element(edge, val="single", sz=6) for edge in ("top", "left", "bottom", "right") if edge in edges)
    cell._tc.get_or_add_tcPr().append(borders)


def shade(cell: _Cell) -> None:
    cell._tc.get_or_add_tcPr().append(element("shd", val="clear", fill="E2E2E2"))
