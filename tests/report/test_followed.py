"""A report of any choice of methods derives each number that it uses, and says what it leaves out."""

import re

import pytest

from tests.helpers import EXAMPLES, example
from tests.report.calculator import NUMBER, Rounded, as_text, column, evaluated, flattened, printed
from trusscompare import compare
from trusscompare.report.content.blocks import Formula, Heading, Paragraph, Table
from trusscompare.report.content.illustrated import report_blocks

PANEL = """units: m kN\nE: 200 GPa\nA: 1000 mm2\nJoints:\nA 0 0\nB 4 0\nC 4 3\nD 0 3
Members:\nAB, BC, CD, DA, AC, BD\nSupports:\nA pin, B pin
Loads:\nD 40 kN right\nC 25 kN down\nmember AC is 2 mm too short
Find:\nforce in AC\nreaction at A in y\nhorizontal deflection of C"""
BRACED_ONCE = PANEL.replace(", BD", "").replace("B pin", "B roller").replace("\nmember AC is 2 mm too short", "")
PORTAL = """units: m kN\nEI: 24000\nEA: 1.2e6\ntype: beam\nJoints:\nA 0 0\nB 0 4\nC 6 4\nD 6 0\nMembers:\nAB, BC, CD
Supports:\nA pin, D roller\nLoads:\nB 15 kN right\nBC 10 kN/m down\nFind:\nmoment in BC at midspan"""
SMALL_TRUSSES = [
    name
    for name in EXAMPLES
    if example(name).exit_code == 0 and not example(name).model.is_frame and len(example(name).model.lengths) <= 25
]


def report(comparison):
    return list(flattened(report_blocks(comparison)))


def prose(blocks):
    return "\n".join(block.text for block in blocks if isinstance(block, Paragraph | Heading))


def labelled(blocks, label):
    return [block for block in blocks if isinstance(block, Formula) and re.match(label, as_text(block.label))]


def in_brief(blocks):
    """What the brief steps find. Each of their equations must hold with it."""
    found = {}
    for step in labelled(blocks, r"(Whole body|Joint \S+|Together):$"):
        equations, _, results = "\n".join(map(as_text, step.lines)).partition("⇒")
        known = {name: printed(value) for name, value in re.findall(rf"(\{{[^}}]*\}}) = (-?{NUMBER})", results)}
        found |= {name: value.value for name, value in known.items()}
        for line in equations.splitlines():
            left_side = line.partition(": ")[2].partition("=")[0]
            if all(name in known for name in re.findall(r"\{[^}]*\}", left_side)):
                assert evaluated(left_side, known).matches(Rounded(0, 1e-12)), line
    return found


def test_virtual_work_alone_derives_both_sets_of_forces(solve):
    """A unit push at C goes down the 3-4-5 diagonal and the post."""
    blocks = report(solve(BRACED_ONCE, methods=["virtual-work"], working=True))
    assert prose(blocks).count("Joint by joint") == 1
    found = in_brief(blocks)
    assert found["{n AC}"] == 1.25
    assert found["{n BC}"] == -0.75


def test_the_force_method_derives_every_force_of_its_table(solve):
    blocks = report(solve(PANEL, methods=["force"], working=True))
    found = in_brief(blocks)
    table = next(block for block in blocks if isinstance(block, Table) and block.caption.startswith("Axial forces in"))
    for letter, start in (("N", "N "), ("n₁", "n 1,"), ("n₂", "n 2,")):
        assert [found[f"{{{start}{name}}}"] for name in ("AB", "BC", "CD", "DA", "AC")] == list(
            column(table, letter)[:5]
        )


@pytest.mark.parametrize("name", SMALL_TRUSSES)
def test_the_brief_steps_of_the_examples_hold(name):
    in_brief(report(compare(example(name).model, working=True)))


def test_virtual_work_brings_the_force_method_once(solve):
    for methods in (["virtual-work"], ["force", "virtual-work"]):
        assert prose(report(solve(PANEL, methods=methods, working=True))).count("The force method, worked") == 1


def test_the_sections_of_a_frame_bring_its_end_forces(solve):
    text = prose(report(solve(PORTAL, methods=["sections"], working=True)))
    assert text.index("Joint by joint") < text.index("The free body of each beam")


@pytest.mark.parametrize(
    ("text", "method", "left_out", "remedy"),
    [
        (PANEL, "force", "(c)", "virtual-work"),
        (BRACED_ONCE, "joints", "(c)", "virtual-work"),
        (BRACED_ONCE.replace("horizontal deflection of C", "greatest tension"), "sections", "(c)", "joints"),
        (PORTAL, "stiffness", "(a)", "sections"),
        (PORTAL, "joints", "(a)", "sections"),
    ],
    ids=range(5),
)
def test_an_answer_that_is_not_worked_names_the_method_that_works_it(solve, text, method, left_out, remedy):
    said = f"do not work out {left_out}. For that working, add --method {remedy}."
    assert said in prose(report(solve(text, methods=[method], working=True)))
    assert "do not work out" not in prose(report(solve(text, methods=[method, remedy], working=True)))


def test_a_cut_member_that_is_too_long_overlaps_by_its_misfit(solve):
    text = PANEL.replace("D 40 kN right\nC 25 kN down\nmember AC is 2 mm too short", "member BD is 2 mm too long")
    blocks = report(solve(text, methods=["force"], redundants=["BD", "B:x"], working=True))
    ends = {as_text(b.lines[0][:1]): b.lines[0][-1] for b in labelled(blocks, "$")}
    assert "where Δ is positive they overlap" in prose(blocks)
    assert ends["{Δ 1}"] == " = 0.002 m"
    assert ends["{f 22}"] == " = 2e-5 m/kN"  # L/EA of AB
    assert all(len(block.columns) > 2 for block in blocks if getattr(block, "caption", "") == "Their products")


def test_the_sign_of_an_end_force_is_said_beside_each_table_of_them(solve):
    """The post CD carries 30 + 15 × 4/6 in compression."""
    blocks = report(solve(PORTAL, working=True))
    places = [k for k, block in enumerate(blocks) if getattr(block, "caption", "").startswith("End forces")]
    assert len(places) == 2
    assert all("compression has a positive Ni" in prose(blocks[k - 2 : k]) for k in places)
    assert column(blocks[places[1]], "Ni")[2] == 40


def test_a_straight_beams_places_are_from_its_left_end_and_a_cut_says_its_side(solve):
    """The force stands 2 beyond B, and B is 4 from A. The second member runs backward."""
    text = "units: m kN\ntype: beam\nEI: 2000\nJoints:\nA 1\nB 5\nC 10\nMembers:\nAB, CB\nSupports:\nA pin\nC roller\n"
    text += "Loads:\nCB 9 kN down at 2 m from B\nFind:\nmoment in AB at 4 m from A"
    blocks = report(solve(text, working=True))
    tables = {block.caption.partition(" (")[0]: block for block in blocks if isinstance(block, Table)}
    assert column(tables["Bending moment M"], "from A")[1] == 6
    assert column(tables["The loads along members, each as its resultant"], "from A")[0] == 6
    assert "x = 4 m from node A, just left of node B" in prose(blocks)


def test_reactions_that_the_whole_body_leaves_are_named_and_not_counted(solve):
    said = "These equations alone do not give R_Ax or R_Bx. The force method gives the rest."
    assert said in prose(report(solve(PANEL, working=True)))


def test_a_report_of_the_joints_alone_speaks_of_stiffness_only_where_it_gives_it(solve):
    forces_only = BRACED_ONCE.replace("\nhorizontal deflection of C", "")
    assert not re.search("stress|movement", prose(report(solve(forces_only, methods=["joints"], working=True))))
    blocks = report(solve(forces_only + "\nstress in AC", methods=["joints"], working=True))
    assert "The problem, as it was read" in prose(blocks)


def test_a_frames_end_shears_are_derived(solve):
    """The girder's ends take the posts' forces: 30 ± 15 × 4/6."""
    girder = labelled(report(solve(PORTAL, working=True)), "End shears")[1]
    assert list(map(as_text, girder.lines)) == ["{V j} = -(-60 - 60 × 3) / 6 = 40", "{V i} = -(40 - 60) = 20"]


def test_the_report_says_what_a_relative_difference_is_divided_by(solve):
    """The greatest force is in the post: 25 + 40 × 3/4."""
    assert "the size of the problem: 55 kN for a force" in prose(report(solve(BRACED_ONCE)))


def test_how_a_number_was_read_is_said_on_reading_and_not_in_the_report(solve):
    comparison = solve(BRACED_ONCE.replace("1000 mm2", "1,000 mm2").replace("25 kN", "25.5 kN"))
    assert any("decimal mark" in remark for remark in comparison.model.inferred)
    assert "decimal mark" not in prose(report(comparison))


def test_a_load_on_a_sloping_beam_is_resolved_and_shared_between_its_ends(cli, write):
    """10 kN on a 3-4-5 slope is 6 along it and 8 across. Each support takes 5 kN, of which 3 is along it."""
    text = "units: m kN\ntype: beam\nNodes:\nA 0 0\nB 4 3\nMembers:\nAB\nSupports:\nA pin\nB roller\n"
    words = cli("run", write(text + "Loads:\nAB 2 kN/m down"), "--steps", "--no-report").words.replace("−", "-")
    assert "= -10 × 0.6 = -6" in words
    assert "= -10 × 0.8 = -8" in words
    assert words.count("= 6 × 0.5 = 3") == 2
