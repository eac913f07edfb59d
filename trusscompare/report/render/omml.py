"""Mathematics as Word's own equations (Office Math Markup Language), which python-docx does not write."""

import re
from collections.abc import Sequence
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph

from ...text.notation import with_minus_signs
from ..content.blocks import Fraction, Matrix, Symbol, Term, terms_of
from .document import storable

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def add_equation(paragraph: Paragraph, terms: Sequence[Term], align: str = "left") -> None:
    xml = (
        f'<m:oMathPara {nsdecls("m", "w")}><m:oMathParaPr><m:jc m:val="{align}"/></m:oMathParaPr>'
        f"<m:oMath>{_terms(terms)}</m:oMath></m:oMathPara>"
    )
    paragraph._p.append(parse_xml(xml))


def _run(text: str, style: str = "") -> str:
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _upright(text: str) -> str:
    """As "normal text", in which no mathematics is looked for.

    LibreOffice puts that between quotation marks, so it can hold none, nor end in a backslash. It would show a
    backslash before a brace there.
    """
    text = storable(text).replace('"', "″")
    runs = ""
    for part in filter(None, re.split("([{}])", text)):
        if part in "{}":
            runs += _run(part)
        else:
            runs += _run(part + "\u200b" * part.endswith("\\"), "<m:rPr><m:nor/></m:rPr>")
    return runs


def _terms(terms: Sequence[Term]) -> str:
    parts = []
    for term in terms:
        if isinstance(term, Matrix):
            parts.append(_matrix(term))
        elif isinstance(term, Fraction):
            parts.append(f"<m:f><m:num>{_terms(term.top)}</m:num><m:den>{_terms(term.bottom)}</m:den></m:f>")
        elif isinstance(term, Symbol):
            parts.append(_symbol(term))
        elif term:
            parts += [_upright(with_minus_signs(t)) if isinstance(t, str) else _symbol(t) for t in terms_of(term)]
    return "".join(parts)


def _symbol(symbol: Symbol) -> str:
    name = "".join(
        _run(part) if part.isalpha() else _upright(part) for part in re.findall(r"[^\W\d_]|[\W\d_]+", symbol.name)
    )
    sub = f"<m:sub>{_upright(symbol.sub)}</m:sub>"
    sup = f"<m:sup>{_upright(with_minus_signs(symbol.sup))}</m:sup>"
    if symbol.sub and symbol.sup:
        return f"<m:sSubSup><m:e>{name}</m:e>{sub}{sup}</m:sSubSup>"
    if symbol.sub:
        return f"<m:sSub><m:e>{name}</m:e>{sub}</m:sSub>"
    if symbol.sup:
        return f"<m:sSup><m:e>{name}</m:e>{sup}</m:sSup>"
    return name


def _matrix(matrix: Matrix) -> str:
    rows = ("".join(f"<m:e>{_terms([cell])}</m:e>" for cell in row) for row in matrix.cells)
    columns = f'<m:count m:val="{len(matrix.cells[0])}"/><m:mcJc m:val="right"/>'
    body = "".join(f"<m:mr>{row}</m:mr>" for row in rows)
    grid = f"<m:m><m:mPr><m:mcs><m:mc><m:mcPr>{columns}</m:mcPr></m:mc></m:mcs></m:mPr>{body}</m:m>"
    left = "[" if "[" in matrix.brackets else ""
    right = "]" if "]" in matrix.brackets else ""
    return f'<m:d><m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr><m:e>{grid}</m:e></m:d>'
