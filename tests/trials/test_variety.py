"""Every way in which a model can vary, and the rung that varies it. Each is measured on the model itself."""

from dataclasses import fields

import numpy as np
import pytest

from tests.helpers import ROOT
from trusscompare.marking.trials.features import FEATURES, chosen
from trusscompare.marking.trials.judge import Run
from trusscompare.marking.trials.ladder import climb
from trusscompare.marking.trials.shapes import triangle
from trusscompare.model import LoadCase, Members, Model, Supports
from trusscompare.stiffness import DirectStiffness


def points(vectors, *signs):
    return any(tuple(np.sign(vector)) == signs for vector in vectors)


def loads(model):
    return model.cases[0].loads


def held_once(model):
    return np.bincount(model.supports.node)[model.supports.node] == 1


def roller_from_pin(model):
    return model.coords[model.supports.node[held_once(model)]] - model.coords[model.supports.node[~held_once(model)][0]]


WAYS = {  # for each part of a model: the way, its rung, and whether a model has it
    "coords": [
        ("more joints", "plain", lambda m: len(m.coords) > 3),
        ("ids of two digits", "size", lambda m: len(m.coords) > 9),
        ("a third axis", "space", lambda m: m.dim == 3),
        ("negative x and y", "negative", lambda m: (m.coords < 0).any(axis=0).all()),
        ("a first joint off the origin", "negative", lambda m: m.coords[0].all()),
        ("decimal coordinates", "decimals", lambda m: (m.coords % 1).any()),
        ("joints out of order", "numbering", lambda m: (np.diff(m.coords[:, 0]) < 0).any()),
    ],
    "ends": [
        ("a member straight up", "vertical", lambda m: points(m.spans, 0, 1)),
        ("a member straight down", "vertical", lambda m: points(m.spans, 0, -1)),
        ("a member up and left", "directions", lambda m: points(m.spans, -1, 1)),
        ("a member level and left", "directions", lambda m: points(m.spans, -1, 0)),
        ("a member down and left", "directions", lambda m: points(m.spans, -1, -1)),
        ("ends in either order", "reversed", lambda m: (np.diff(m.members.ends) < 0).any()),
        ("members out of order", "numbering", lambda m: (np.diff(m.members.ends.min(axis=1)) < 0).any()),
        ("six members at a joint", "size", lambda m: np.bincount(m.members.ends.ravel()).max() >= 6),
        ("a spare member", "redundancy", lambda m: len(m.lengths) > m.coords.size - 3),
        ("no joint with two members", "compound", lambda m: np.bincount(m.members.ends.ravel()).min() > 2),
        ("an idle member", "zero-force", lambda m: np.abs(answer(m).N).min() < 1e-6),
    ],
    "E": [
        ("an E for each", "moduli", lambda m: len(set(m.members.E)) == len(m.lengths)),
        ("a decimal E", "decimals", lambda m: (m.members.E % 1).any()),
        ("an E past 32 bits", "magnitudes", lambda m: m.members.E.min() > 2**32),
    ],
    "A": [
        ("an area for each", "areas", lambda m: len(set(m.members.A)) == len(m.lengths)),
        ("a decimal area", "decimals", lambda m: (m.members.A % 1).any()),
        ("a tiny area", "magnitudes", lambda m: m.members.A.max() < 1e-4),
    ],
    "node": [
        ("four supports", "supports", lambda m: len(m.supported) == 4),
        ("two rollers", "supports", lambda m: held_once(m).sum() == 2),
        ("two pins", "redundancy", lambda m: not held_once(m).any()),
        ("free ends", "overhang", lambda m: 0 not in m.supported),
        ("a roller left of the pin, and higher", "overhang", lambda m: points(roller_from_pin(m), -1, 1)),
    ],
    "direction": [
        ("a roller that holds x", "wall-roller", lambda m: points(m.supports.direction[held_once(m)], 1, 0)),
        ("a roller on a slope", "inclined", lambda m: points(m.supports.direction, 1, 1)),
    ],
    "loads": [
        ("several loads", "loads", lambda m: loads(m).any(axis=1).sum() > 2),
        ("six loads", "size", lambda m: loads(m).any(axis=1).sum() == 6),
        ("a load straight down", "loads", lambda m: points(loads(m), 0, -1)),
        ("a load up", "upward", lambda m: points(loads(m), 1, 1)),
        ("a load left", "leftward", lambda m: points(loads(m), -1, -1)),
        ("a level load", "level-load", lambda m: points(loads(m), 1, 0)),
        ("a load along z", "space", lambda m: loads(m)[:, 2:].any()),
        ("a load on each support", "support-load", lambda m: loads(m)[m.supported].all()),
        ("decimal loads", "decimals", lambda m: (loads(m) % 1).any()),
        ("a small force", "decimals", lambda m: np.abs(answer(m).N).min() < 1),
        ("large loads", "magnitudes", lambda m: np.abs(loads(m)).max() > 1e4),
    ],
    "settlement": [("movement either way", "settlement", lambda m: {-1, 1} <= set(np.sign(m.cases[0].settlement)))],
}
NOT_VARIED = {  # in the words of the docs
    "beams": "EI I h S beam hinge",
    "springs": "spring stiffness",
    "cables": "cable counter",
    "rigid members": "rigid_body",
    "heat": "alpha dT dT_across dT_unapplied degree",
    "misfit": "misfit",
    "self-weight": "weight gravity",
    "loads between joints": "distributed inside",
    "units": "units show",
    "a second load case": "cases terms step time part_of",
    "Ids always run from 1": "ids node_ids",
}
# These hold the parts above, follow from them, or change no answer.
CHANGE_NO_ANSWER = """members supports EA implied fy allowable length_factor section shapes title name source format
    files messages may_be_frame symbols symbol sagging_up parameters forms aimed questions typed_units"""


def answer(model):
    return DirectStiffness(model).solve(model.cases[0], loads(model))


class Right:
    at_once = 1

    def cannot_take(self, feature, truss):
        return ""

    def run(self, trusses):
        return [Run({"forces": answer(truss.model()).N}) for truss in trusses]


@pytest.fixture(scope="module", params=[0, 7, 11])
def sent(request):
    ladder = climb(Right(), chosen("fea", ["settlement", "inclined", "space"], []), request.param)
    return {rung.name: rung.trials[0].truss.model() for rung in ladder.rungs}


def test_each_way_is_on_its_rung(sent):
    assert [way for ways in WAYS.values() for way, rung, has in ways if not has(sent[rung])] == []


def test_the_triangle_has_none_of_them():
    assert [way for ways in WAYS.values() for way, _, has in ways if has(triangle().model())] == []


def test_each_rung_varies_something():
    assert {rung for ways in WAYS.values() for _, rung, _ in ways} ^ set(FEATURES) == {"plain", "mechanism"}


def test_every_part_of_a_model_is_accounted_for():
    parts = {part.name for kind in (Model, Members, Supports, LoadCase) for part in fields(kind)}
    assert parts - {*WAYS, *" ".join(NOT_VARIED.values()).split(), *CHANGE_NO_ANSWER.split()} == set()


def test_the_docs_say_what_is_not_varied():
    docs = " ".join((ROOT / "docs" / "testing.md").read_text("utf-8").split())
    paragraph = docs[docs.index("No truss has") : docs.index("A bug is named")]
    assert [words for words in NOT_VARIED if words not in paragraph] == []
