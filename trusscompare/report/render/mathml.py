"""Mathematics in HTML. An untrusted notebook strips MathML and style sheets, and what is left must still be true."""

import re
from collections.abc import Sequence
from html import escape

from ...text.notation import with_minus_signs
from ..content.blocks import Fraction, Matrix, Symbol, Term, terms_of
from .document import storable


def words(text: str) -> str:
    return "".join(_text(term) if isinstance(term, str) else _inline_symbol(term) for term in terms_of(text))


def maths(terms: Sequence[Term]) -> str:
    """Only fractions are MathML. It cannot break a line, and sets subscripts badly where there is no font for it."""
    parts = []
    for term in terms:
        if isinstance(term, str):
            parts.append(_signed(term))
        elif isinstance(term, Matrix):
            parts.append(_matrix(term))
        elif isinstance(term, Symbol):
            parts.append(_inline_symbol(term))
        else:
            parts.append(_fraction(term))
    return "".join(parts)


def _text(text: str) -> str:
    return escape(storable(text))


def _signed(text: str) -> str:
    return "".join(_text(with_minus_signs(t)) if isinstance(t, str) else _inline_symbol(t) for t in terms_of(text))


def _inline_symbol(symbol: Symbol) -> str:
    html = "".join(f"<i>{_text(char)}</i>" if char.isalpha() else _text(char) for char in symbol.name)
    if symbol.sub:
        html += f"<sub>{_text(symbol.sub)}</sub>"
    if symbol.sup:
        html += f"<sup>{_signed(symbol.sup)}</sup>"
    return html


def _if_stripped(text: str) -> str:
    """It is hidden by its own tag, so it shows just where the tags are gone."""
    return f'<mtext style="display:none">{text}</mtext>'


def _fraction(fraction: Fraction) -> str:
    """Stripped, it reads (EA/L)."""
    top = f"<mrow>{_if_stripped('(')}{_operand(fraction.top, one=r'[^-−+ ]+')}{_if_stripped('/')}</mrow>"
    bottom = f"<mrow>{_operand(fraction.bottom, one=r'[0-9.]+|.')}{_if_stripped(')')}</mrow>"
    return f'<math displaystyle="true"><mfrac>{top}{bottom}</mfrac></math>'


def _operand(terms: Sequence[str | Symbol], one: str) -> str:
    """`one` is the pattern of what needs no brackets on one line."""
    mathml = "".join(_upright(term) if isinstance(term, str) else _symbol(term) for term in terms)
    if re.fullmatch(one, "".join(term if isinstance(term, str) else term.name for term in terms)):
        return mathml
    return _if_stripped("(") + mathml + _if_stripped(")")


def _upright(text: str) -> str:
    spaced = _signed(text).replace(" ", "\u00a0")  # MathML drops the spaces at either end
    return f"<mtext>{spaced}</mtext>"


def _symbol(symbol: Symbol) -> str:
    letters = "".join(f"<mi>{_text(char)}</mi>" if char.isalpha() else _upright(char) for char in symbol.name)
    name = f"<mrow>{letters}</mrow>"
    sub, sup = (
        f"<mrow>{_if_stripped(sign)}{_upright(script)}{_if_stripped(' ')}</mrow>"
        for sign, script in (("_", symbol.sub), ("^", symbol.sup))
    )
    if symbol.sub and symbol.sup:
        return f"<msubsup>{name}{sub}{sup}</msubsup>"
    if symbol.sub:
        return f"<msub>{name}{sub}</msub>"
    if symbol.sup:
        return f"<msup>{name}{sup}</msup>"
    return name


def _matrix(matrix: Matrix) -> str:
    """Its brackets and shading mean something, so they are styled in place."""
    rows = []
    if matrix.columns:
        rows.append("<th></th>" + "".join(f'<th class="number">{words(label)}</th>' for label in matrix.columns))
    for r, cells in enumerate(matrix.cells):
        row = ""
        for c, cell in enumerate(cells):
            shade = ""
            if r in matrix.shaded or c in matrix.shaded_columns:
                shade = ' style="background-color:rgba(136,136,136,0.25)"'
            row += f'<td class="number"{shade}>{_signed(cell)}</td>'
        if r == 0:
            row = _bracket("left", len(matrix.cells)) + row + _bracket("right", len(matrix.cells))
        if matrix.rows:
            row += f"<th>{words(matrix.rows[r])}</th>"
        rows.append(row)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table class="matrix" style="display:inline-table;vertical-align:middle">{body}</table>'


def _bracket(side: str, height: int) -> str:
    borders = "".join(f"border-{edge}:1px solid;" for edge in ("top", side, "bottom"))
    return f'<td rowspan="{height}" style="{borders}padding:0 2px"></td>'
