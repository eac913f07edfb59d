"""What a program is sent is the truss that it is marked against."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.helpers import ROOT, close
from trusscompare import InputError, solve_fea
from trusscompare.marking.trials.features import BASICS, FEATURES, NEEDS, features_of
from trusscompare.marking.trials.generate import mixed_truss, truss_with
from trusscompare.marking.trials.layouts import FORMATS, why_not_held
from trusscompare.marking.trials.shapes import triangle
from trusscompare.marking.trials.template import SHIPPED, Template
from trusscompare.marking.trials.template_names import names_for

CANNOT = {"counted": {"inclined"}, "course": {"areas", "moduli", "settlement"}, "table": set(), "abaqus": set()}


@given(name=st.sampled_from(list(FORMATS)), seed=st.integers(0, 2**32))
@example(name="counted", seed=236)  # its EA passes a million
def test_each_format_reads_back_as_the_truss(read, name, seed):
    random = np.random.default_rng(seed)
    truss = mixed_truss([feature for feature in (*BASICS, *FEATURES) if feature not in CANNOT[name]], random)
    features = features_of(truss)
    text = FORMATS[name](truss)
    close(solve_fea(read(text))["1"].forces, solve_fea(truss.model())["1"].forces, 1e-9)
    if name in ("counted", "course") and not features & {"decimals", "inclined"}:
        assert all(re.fullmatch(r"-?\d+", word) for word in text.removeprefix("Test truss").split())


@pytest.fixture(scope="module")
def trusses():
    random = np.random.default_rng(0)
    return {name: truss_with({name, NEEDS.get(name, name), *BASICS}, random) for name in list(FEATURES)[:-1]}


@pytest.mark.parametrize("name", FORMATS)
def test_a_format_is_not_sent_what_it_cannot_hold(trusses, name):
    assert {key for key, truss in trusses.items() if why_not_held(FORMATS[name], key, truss)} == CANNOT[name]


@pytest.mark.parametrize(
    ("feature", "without_room", "with_room"),
    [
        ("moduli", "{{ E }}", "{{ moduli }}"),
        ("wall-roller", "{% for n in nodes %}{{ n.support }}{% endfor %}", "{{ nodes | map(attribute='angle') | c }}"),
        ("supports", "{{ supports[0] }} {{ supports[1] }}", "{{ supports }}"),
        ("supports", "{{ supports[0] }} {{ supports[-1] }}", "{{ held }}"),
        ("overhang", "{{ supports }}", "{{ supports[0].support }}"),
        ("upward", "{{ loaded[0].load }}", "{{ loaded[0].load_angle }}"),
        ("leftward", "{{ loaded[0].fx | abs }}", "{{ loaded[0].fx }}"),
    ],
)
def test_a_template_is_not_sent_what_it_cannot_hold(trusses, write, feature, without_room, with_room):
    assert why_not_held(Template(write(without_room, "a.j2")), feature, trusses[feature])
    assert not why_not_held(Template(write(with_room, "b.j2")), feature, trusses[feature])


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("{{ n_nodes }} {{ n_members }} {{ n_restraints }} {{ n_loaded }} {{ n_dofs }}", "3 3 3 1 6"),
        ("{% for m in members %}{{ m.i.letter }}{{ m.j.letter }}={{ m.length }} {% endfor %}", "AB=15 AC=25 BC=20 "),
        ("{% for m in members %}{{ m.i }}{{ m.j.id0 }} {% endfor %}", "11 12 22 "),
        (
            "{% for n in nodes %}{{ n.support }} {{ n.fixed_x }}{{ n.fixed_z }} {% endfor %}",
            "pin 11 free 01 roller 01 ",
        ),
        ("{% for r in restraints %}{{ r.node.id }}{{ r.xyz }}{{ r.dof }} {% endfor %}", "1x1 1y2 3y6 "),
        ("{{ F | matlab }}' {{ ends | matlab }}", "[0 0 350 -1100 0 0]' [1 2; 1 3; 2 3]"),
        ("{{ ends0 | python }} {{ free_dofs0 | c }}", "[[0, 1], [0, 2], [1, 2]] {2, 3, 4}"),
        ("{{ coords | rows(',') }}|{{ nodes | map(attribute='y') | matlab }}", "0,0\n9,12\n25,0|[0 12 0]"),
    ],
)
def test_names_and_filters(write, source, text):
    assert Template(write(source, "t.j2"))(triangle()) == text


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("one\n{{ n_node }}", "t.j2:2: there is no n_node; did you mean n_nodes?"),
        ("\n\n{% for n in nodes %}\n{{ n.Fx }}{% endfor %}", "t.j2:4: there is no .Fx here; did you mean fx?"),
        ("{{ cords | matlab }}", "t.j2:1: there is no cords; did you mean coords?"),
        ("{{ areaz | python }}", "did you mean areas?"),
        ("\nint a[2][2] = {{0, 1}, {2, 3}};", r"t.j2:2: .*\{% raw %\}"),
        ("\n{{ 1 / nodes[0].x }}", "t.j2:2: division by zero; correct this line"),
        ("{{ nodes.__class__.__mro__ }}", "t.j2:1: .*unsafe"),
        ("{% for k in range(99999) %}{{ 'x' * 99 }}{% endfor %}", "more than 2,000,000 characters"),
    ],
)
def test_a_fault_in_a_template_names_its_line(write, source, message):
    with pytest.raises(InputError, match=message.replace("?", r"\?")):
        Template(write(source, "t.j2"))(triangle())


@pytest.mark.parametrize(("load", "text"), [((0, -7), "7 -90"), ((-7, 0), "7 180"), ((-3, 4), "5 126.869897646")])
def test_a_load_as_its_size_and_angle(write, load, text):
    truss = triangle()
    truss.loads[1] = load
    assert Template(write("{{ loaded[0].load }} {{ loaded[0].load_angle }}", "t.j2"))(truss) == text


def test_the_shipped_templates():
    texts = {path.stem: Template(Path(path.stem))(triangle()) for path in SHIPPED.glob("*.j2")}
    assert json.loads(texts["json"])["loads"] == [[0, 0], [350, -1100], [0, 0]]
    assert texts["tables"].splitlines()[:3] == ["3 3", "1 0 0 1 1 0 0", "2 9 12 0 0 350 -1100"]
    assert texts["prompts"].split()[-8:] == ["1", "pin", "3", "roller", "1", "2", "350", "-1100"]
    assert "fixed = [1 2 6];" in texts["matlab"] and "fixed = [0, 1, 5]\n" in texts["python"]


def test_the_docs_list_every_name_and_feature():
    words = set(
        re.findall(r"[\w-]+", " ".join(re.findall("`(.*?)`", (ROOT / "docs" / "testing.md").read_text("utf-8"))))
    )
    names = names_for(triangle())
    parts = [name for items in ("nodes", "members", "restraints") for name in vars(names[items][0])]
    assert {*names, *parts, *BASICS, *FEATURES} - words == set()
