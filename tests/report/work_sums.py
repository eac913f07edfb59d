"""The tables of virtual work and the formulas for a span, redone from what is printed."""

import re

import numpy as np
from numpy.polynomial import Polynomial

from tests.report.calculator import NUMBER, ROUNDING, Rounded, as_text, evaluated, printed, sums_to
from trusscompare.report.content.blocks import Formula, Heading, Table

_MARK = "[₀-₉]?"
_CAPTIONS = ("Axial forces in", "Axial forces under", "Moments", "Springs and", "Their products")


def redone_sums(blocks):
    """Each sum by its name. Every product, total and line of it must follow from the columns that are given."""
    found = {}
    given = {}
    totals = {}
    for block in blocks:
        if isinstance(block, Heading):
            totals = {}
        if isinstance(block, Table) and block.caption.startswith(_CAPTIONS):
            for column in block.columns[1:]:
                name = re.sub(r" \(.*| or kL.*", "", column.header)
                values = np.array([{"-": "nan", "infinite": "inf"}.get(cell, cell) for cell in column.cells()], float)
                if block.columns[0].cells()[-1] == "total":
                    values, total = values[:-1], values[-1]
                if (terms := _terms(name, given)) is None:
                    given[name] = values
                    continue
                assert sums_to(terms, values, 5), name
                assert sums_to(values, total), name
                totals[name] = values
        if isinstance(block, Formula) and (match := re.match(r"(\{[Δfuθδ] [^}]*\}) = Σ", as_text(block.lines[0]))):
            parts = [values for name, values in totals.items() if _is_in(name, block.lines[0])]
            steps = as_text(block.lines[0]).split(" = ")
            answer = next(step for step in steps[2:] if not re.search(" [+-] ", step))
            found[match[1]] = float(re.match(f"-?{NUMBER}", answer)[0])
            assert sums_to(np.concatenate(parts), found[match[1]]), match[1]
    return found


def _is_in(header, line):
    product = re.sub("∫|/E.*", "", header)
    return any(getattr(getattr(term, "top", [term])[0], "name", "") == product for term in line)


def _terms(name, given):
    """What adds up to a column of products, or None for another column."""
    match = re.fullmatch(rf"∫?([nmr]{_MARK})(²|[NM]|[nmr]{_MARK}|)(L/EA|e|/EI dx|/k|\(R/k − s\))", name)
    if not match:
        return None
    unit, other, kind = match.groups()
    other = unit if other == "²" else other
    if kind == "L/EA":
        return [given[unit] * given[other] * given["L"] / given["EA"]]
    if kind == "e":
        return [given[unit] * given["e"]]
    if kind == "/k":
        return [given[unit] * given[other] * given["1/k"]]
    if kind != "/EI dx":
        return [given[unit] * given["R"] * given["1/k"], -given[unit] * given["settlement s"]]
    ends = ("(0)", "(L)")
    factor = given["L"] / (6 * given["EI"])
    terms = [(1 + (a == b)) * given[unit + a] * given[other + b] * factor for a in ends for b in ends]
    if other == "M" and "φ(0)" in given:
        terms += [given[unit + end] * given["φ" + end] for end in ends]
    return terms


def redone_span_lines(formula):
    """Each line's result as it is printed, and as its numbers give it."""
    names = {"x": Polynomial([0, 1])}
    reach = None
    for text in map(as_text, formula.lines):
        if match := re.fullmatch(r"\{w \} = (.*), integrated from \{x \} = (\S+) to (\S+)", text):
            names["w"] = _evaluated(match[1].replace(" (", " × ("), names)
            reach = float(match[2]), float(match[3])
            continue
        *_, numbers, answer = text.split(" = ")
        if reach:
            integrand = _evaluated(numbers.replace("∫", "").replace("d{x }", ""), names)
            size = np.abs(integrand(np.linspace(*reach))).max() * (reach[1] - reach[0])
            yield printed(answer), Rounded(integrand.integ(lbnd=reach[0])(reach[1]), 5 * ROUNDING * size)
        else:
            yield printed(answer), evaluated(numbers, {})


def _evaluated(text, names):
    code = re.sub(r"\{(\w) \}", r"\1", text).replace("×", "*").replace("²", "**2").replace("³", "**3")
    return eval(code, {}, names)
