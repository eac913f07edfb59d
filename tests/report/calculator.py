"""A reader with a calculator: it sees only what a report prints, and carries the rounding of each number along."""

import re
from dataclasses import dataclass

import numpy as np

from trusscompare.report.content.blocks import Formula, JointStep, Matrix, Symbol

NUMBER = r"\d+\.?\d*(?:e-?\d+)?"
ROUNDING = 5.1e-6  # of a number with six digits


@dataclass
class Rounded:
    """A value, and the most by which the rounding of its inputs can have moved it."""

    value: float
    slack: float = 0.0

    def __add__(self, other):
        return Rounded(self.value + other.value, self.slack + other.slack)

    def __neg__(self):
        return Rounded(-self.value, self.slack)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        return Rounded(self.value * other.value, abs(self.value) * other.slack + abs(other.value) * self.slack)

    def __truediv__(self, other):
        return self * Rounded(1 / other.value, other.slack / other.value**2)

    def __pow__(self, n):
        return self if n == 1 else self * self ** (n - 1)

    def matches(self, other):
        return abs(self.value - other.value) <= self.slack + other.slack + 1e-300


def printed(text):
    return Rounded(float(text), ROUNDING * abs(float(text)))


def flattened(blocks):
    for block in blocks:
        yield from flattened(block.blocks) if isinstance(block, JointStep) else [block]


def as_text(terms):
    """A symbol is in braces."""
    parts = (f"{{{t.name} {t.sub}}}" if isinstance(t, Symbol) else t if isinstance(t, str) else "?" for t in terms)
    return "".join(parts).replace("\u00a0", " ").replace("−", "-")


def evaluated(text, known):
    """The value of one side of an equation. Raises KeyError for a symbol with no value."""
    operand = rf"\{{[^}}]*\}}|{NUMBER}"
    tokens, code, ends_operand = re.findall(rf"{operand}|\S", text), [], False
    values = []
    for token in tokens:
        is_operand = re.fullmatch(operand, token)
        if ends_operand and (is_operand or token == "("):
            code.append("*")
        if is_operand:
            values.append(known[token] if token[0] == "{" else printed(token))
            code.append(f"v[{len(values) - 1}]")
        else:
            code.append({"×": "*", "/": "/", "²": "**2", "³": "**3", "+": "+", "-": "-", "(": "(", ")": ")"}[token])
        ends_operand = bool(is_operand) or token in ")²³"
    return eval("".join(code), {"v": values})


def results_in(formula):
    """The values in a line such as N = 5 kN (T), R = 2 kN."""
    return {
        name: printed(value) for name, value in re.findall(rf"(\{{[^}}]*\}}) = (-?{NUMBER})", as_text(formula.lines[0]))
    }


def column(table, header):
    """The printed numbers under a header, whatever its unit, or None."""
    for found in table.columns:
        if found.header == header or re.fullmatch(rf"{re.escape(header)} \(.*\)", found.header):
            return np.array([np.nan if cell == "-" else float(cell) for cell in found.cells()])


def matrices_in(block):
    """The first with the factor or the power of ten that stands before it."""
    terms = block.lines[0] if isinstance(block, Formula) else []
    found = [term for term in terms if isinstance(term, Matrix)]
    if (
        not found
        or not re.fullmatch(rf"-?{NUMBER}", found[0].cells[0][0])
        or "?" in as_text(terms[: terms.index(found[0])])
    ):
        return None
    factor = 1.0
    for term in terms[: terms.index(found[0])]:
        if isinstance(term, Symbol) and term.name == "10":
            factor = 10.0 ** int(term.sup)
        elif isinstance(term, str) and (given := re.search(rf"= ({NUMBER}) ×", term)):
            factor = float(given[1])
    return factor * np.array(found[0].cells, float), found


def sums_to(terms, total, roundings=3):
    """Whether the columns of `terms` add up to `total`, given that every number was rounded."""
    terms = np.nan_to_num(np.asarray(terms, float))
    slack = ROUNDING * (roundings * np.abs(terms).sum(axis=0) + np.abs(total)) + 1e-11 * np.abs(terms).max(initial=0)
    return bool((np.abs(terms.sum(axis=0) - total) <= slack).all())
