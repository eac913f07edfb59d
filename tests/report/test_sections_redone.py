"""The working of the method of sections, redone from the problem and from what is printed above each line."""

import re

import numpy as np
import pytest

from tests.helpers import EXAMPLES, example
from tests.report.calculator import NUMBER, Rounded, as_text, evaluated, printed, results_in
from trusscompare import compare
from trusscompare.report.content.blocks import Formula
from trusscompare.report.content.statics.sections import section_blocks

TRUSSES = [
    name
    for name in EXAMPLES
    if example(name).exit_code == 0 and example(name).model.dim == 2 and not example(name).model.is_frame
]
SKEWED = """E: 1000\nA: 1\nweight: 0.3\n[nodes]\nid x y
A 1000.1 0\nB 1003.2 1.13\nC 1006.3 2.26\nD 1001.7 2.9\nE 1004.8 4.03\nF 1008.3 5.9
[members]\nid from to\nAB A B\nBC B C\nAD A D\nDB D B\nDE D E\nBE B E\nEC E C\nEF E F\nCF C F
[supports]\nnode type angle\nA pin\nC roller 25\n[loads]\nnode Fx Fy\nD 1.234567 -7\nF 3 -1
[member loads]\nmember gravity\nall 1"""


def workings(model):
    """For each case and each member that has a cut: the result, the member, and the blocks under its heading."""
    comparison = compare(model, sections=model.member_ids)
    for result in comparison.cases:
        for member, section in result.cuts.items():
            if section:
                yield (
                    result,
                    member,
                    list(section_blocks(result, {member: section}, None))[1:],
                )


def names_in(text):
    return re.split(", | and ", text)


def arms_at(plan, point):
    """What multiplies Fx and Fy at a point, from the centre or the direction that the plan prints."""
    x, y = map(printed, re.search(rf"\((-?{NUMBER}), (-?{NUMBER})\)", plan).groups())
    if "moments" not in plan:
        return x, y
    return y - Rounded(point[1]), Rounded(point[0]) - x


def terms_of(equation):
    return [evaluated(term, {}) for term in re.findall(rf"-? ?{NUMBER}(?: × {NUMBER})?", equation)]


def redone_arms(blocks):
    """The result of each line that leads to the centre or an arm. Each must follow from its own numbers."""
    found = []
    for line in (as_text(line) for block in blocks if isinstance(block, Formula) for line in block.lines):
        *_, numbers, answer = re.split("= |:  ", line)
        if numbers.startswith("√"):
            assert evaluated(numbers[1:], {}).matches(printed(answer) ** 2)
        elif "{" not in answer:
            assert (evaluated(numbers, {}) + Rounded(0, 1e-9)).matches(printed(answer)), line
            found.append(printed(answer))
    return found


def redo(result, member, blocks):
    model = result.model
    plan, *rest = blocks
    start = next(k for k, block in enumerate(rest) if as_text(getattr(block, "label", "")).startswith("Σ"))
    equation, answer, *aside = rest[start:]
    arms = redone_arms(rest[:start])
    plan = plan.text
    cut, kept = re.match(r"Cut members? (.*), and keep the part with nodes? (.*?)\.(?: |$)", plan).groups()
    nodes = result.cuts[member].cut.nodes if " more" in kept else list(map(model.node_ids.index, names_in(kept)))
    inside = np.isin(model.members.ends, nodes)
    crossing = np.flatnonzero(inside.sum(axis=1) == 1)
    assert names_in(cut) == [model.member_ids[k] for k in crossing]

    def part_of(k):
        """Of a unit tension in a cut member."""
        near, far = model.coords[model.members.ends[k][:: 1 if inside[k, 0] else -1]]
        along_x, along_y = arms_at(plan, near)
        cos, sin = (far - near) / model.lengths[k]
        return along_x * Rounded(cos, 1e-11) + along_y * Rounded(sin, 1e-11) + Rounded(0, 1e-11 * model.size)

    assert all(part_of(k).matches(Rounded(0)) for k in crossing if k != member)
    text = as_text(equation.lines[0]).partition("=")[0]
    unknown, known = re.match(r"(.*?\})(.*)", text).groups()
    ((symbol, force),) = results_in(answer).items()
    assert evaluated(unknown, {symbol: Rounded(1)}).matches(part_of(member))
    assert any(arm.matches(part_of(member)) for arm in arms)

    halves = np.zeros(model.coords.shape)
    np.add.at(halves, model.members.ends, (model.line_loads(result.case) * model.lengths[:, None] / 2)[:, None])
    assert ("counted at its ends" in plan) == bool(halves.any())
    acting = [
        arm * Rounded(size, result.scales.force.zero)
        for node in nodes
        for forces in (result.fea.reactions, result.case.loads + halves)
        for arm, size in zip(arms_at(plan, model.coords[node]), forces[node], strict=True)
    ]
    terms = terms_of(known)
    assert all(any(term.matches(other) for other in acting) for term in terms)
    assert sum(terms, Rounded(0)).matches(sum(acting, Rounded(0)))

    assert evaluated(text, {symbol: force}).matches(Rounded(0))
    assert as_text(answer.lines[0]).endswith("(T)") == (force.value > 0)
    assert as_text(answer.lines[0]).endswith("(C)") == (force.value < 0)
    for paragraph in aside:
        assert printed(re.search(rf"gives (-?{NUMBER})", paragraph.text)[1]).matches(force)


@pytest.mark.parametrize("name", TRUSSES)
def test_the_examples(name):
    for working in workings(example(name).model):
        redo(*working)


def test_sloping_chords_with_self_weight_far_from_the_origin(read):
    found = list(workings(read(SKEWED)))
    assert len(found) == 9
    for working in found:
        redo(*working)


def test_a_wrong_answer_is_seen():
    result, member, (*before, answer, _) = next(workings(example("assignment").model))
    wrong = Formula([[answer.lines[0][0], f" = {1.0001 * result.cuts[member].force:.6g} (T)"]])
    redo(result, member, [*before, answer])
    with pytest.raises(AssertionError):
        redo(result, member, [*before, wrong])
