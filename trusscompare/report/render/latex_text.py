"""Text and mathematics in LaTeX. A user's characters are never commands."""

import re
import unicodedata
from collections.abc import Sequence

from ...text.notation import with_minus_signs
from ..content.blocks import Fraction, Matrix, Symbol, Term, terms_of
from .document import storable
from .fitting import column_widths

_ESCAPED = {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": r"\textasciigrave{}",
    "<": r"\textless{}", ">": r"\textgreater{}", '"': r"\textquotedbl{}", "\u00a0": "~", "\n": "\\newline\n",
    **{letter: "\\" + letter for letter in "{}$%&#_"},
    **{letter: "{" + letter + "}" for letter in "[]*"},  # a command before them would take them as its own
}  # fmt: skip
IN_MATHS = {
    "−": "-", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot", "±": r"\pm", "≠": r"\neq", "≤": r"\leq", "≥": r"\geq",
    "≈": r"\approx", "→": r"\rightarrow", "⇒": r"\Rightarrow", "∫": r"\int", "√": r"\surd", "∞": r"\infty",
    "✓": r"\checkmark", "…": r"\cdots", "′": "{}'", "°": r"{}^\circ", "ᵀ": r"{}^\mathrm{T}",
    "ε": r"\varepsilon", "φ": r"\varphi", "λ": r"\lambda", "Λ": r"\Lambda",
    **{letter: "\\" + unicodedata.name(letter).split()[-1].lower() for letter in "αβγδζηθικμνξπρστυχψω"},
    **{letter: "\\" + unicodedata.name(letter).split()[-1].title() for letter in "ΓΔΘΞΠΣΥΦΨΩ"},
    **{letter: f"{{}}^{k}" for k, letter in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{letter: f"{{}}_{k}" for k, letter in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}  # fmt: skip
_SIGNS = "=+−×<>≠≤≥≈"  # LaTeX spaces these itself
_SYMBOLS = re.escape("".join(sorted(IN_MATHS.keys() - set("·²³⁴"))))  # those four belong to units too
_PIECES = re.compile(
    rf"(?P<gap>\s{{2,}})|\s?(?P<sign>[{_SIGNS}])\s?|(?P<space>\s)"
    rf"|(?P<number>\d+(?:\.\d+)?(?![\de]|\.\d)|[{_SYMBOLS}(),/|]|^[²³⁴]|(?<=[\d)π])[²³⁴])"
    rf"|(?P<word>\d[\d.]*e−?\d+|[^\s{_SIGNS}{_SYMBOLS}(),]+)"
)


def words(text: str) -> str:
    return "".join(_text(term) if isinstance(term, str) else f"${_symbol(term)}$" for term in terms_of(text))


def maths(terms: Sequence[Term]) -> str:
    """For use between dollar signs."""
    parts = []
    for term in terms:
        if isinstance(term, Matrix):
            parts.append(_matrix(term))
        elif isinstance(term, Fraction):
            parts.append(rf"\frac{{{maths(term.top)}}}{{{maths(term.bottom)}}}")
        elif isinstance(term, Symbol):
            parts.append(_symbol(term))
        else:
            parts += [_mixed(part) if isinstance(part, str) else _symbol(part) for part in terms_of(term)]
    return "".join(parts)


def _text(text: str) -> str:
    escaped = "".join(_ESCAPED.get(letter, letter) for letter in unicodedata.normalize("NFC", storable(text)))
    return re.sub(r"([-,'])(?=\1)", r"\1{}", escaped)  # two of them would become a dash or a quotation mark


def _letter(letter: str) -> str:
    if letter in IN_MATHS:
        return re.sub(r"(\\[A-Za-z]+)$", r"\1 ", IN_MATHS[letter])
    if letter.isascii() and (letter.isalnum() or letter in "=+<>(),./|"):
        return letter
    return rf"\text{{{_text(letter)}}}"


def _mixed(text: str) -> str:
    """Numbers and signs, with upright words between them."""
    parts = []
    for piece in _PIECES.finditer(with_minus_signs(storable(text))):
        if piece["gap"]:
            parts.append(r"\allowbreak\quad ")
        elif piece["sign"]:
            parts.append(f" {_letter(piece['sign']).strip()} ")
        elif piece["space"] == " ":
            parts.append(r"\allowbreak\ " if len(text) > 40 else r"\ ")
        elif piece["space"]:
            parts.append(r"\,")
        elif piece["number"]:
            parts += map(_letter, piece["number"])
        else:
            parts.append(rf"\text{{{_text(piece['word'])}}}")
    return "".join(parts)


def _symbol(symbol: Symbol) -> str:
    latex = "".join(map(_letter, symbol.name))
    if latex.endswith("'") or "^" in latex:
        latex = f"{{{latex}}}"
    for sign, script in (("_", symbol.sub), ("^", with_minus_signs(symbol.sup))):
        if re.fullmatch("[0-9]+|[ijxyz]", script):
            latex += f"{sign}{{{script}}}"
        elif script:
            latex += rf"{sign}{{\text{{{_text(script)}}}}}"
    return latex


def _cell(text: str) -> str:
    """Letters in a matrix are symbols, as in 6L or cs."""
    if terms_of(text) == [text] and re.fullmatch(r"−?\d*[A-Za-z][A-Za-z²³]*", text):
        return "".join(map(_letter, text))
    return maths([text]).strip()


def _rows(rows: Sequence[Sequence[str]]) -> str:
    return " \\\\\n".join("  " + " & ".join(row) for row in rows)


def _matrix(matrix: Matrix) -> str:
    rows = [list(map(_cell, row)) for row in matrix.cells]
    for r, row in enumerate(rows):
        for c in range(len(row)):
            if r in matrix.shaded or c in matrix.shaded_columns:
                row[c] = rf"\held {row[c]}"
    layout = "r" * len(rows[0])
    if matrix.columns:  # the labels are an array of their own, so both have set widths
        layout = "".join(f"R{{{width + 0.15:.1f}em}}" for width in column_widths(matrix))
    left = "[" if "[" in matrix.brackets else "."
    right = "]" if "]" in matrix.brackets else "."
    latex = f"\\begin{{array}}{{{layout}}}\n{_rows(rows)}\n\\end{{array}}"
    if matrix.columns:
        labels = " & ".join(rf"\dof{{{_cell(label)}}}" for label in matrix.columns)
        latex = f"\\labelled{{{layout}}}{{{labels}}}{{{latex}}}"
    latex = rf"\left{left}{latex}\right{right}"
    if matrix.rows:
        labels = r" \\ ".join(rf"\dof{{{_cell(label)}}}" for label in matrix.rows)
        latex += f"\n\\begin{{array}}{{@{{}}l}}{labels}\\end{{array}}"
    if matrix.columns:
        latex += rf"\headroom{{{len(rows)}}}"
    return latex
