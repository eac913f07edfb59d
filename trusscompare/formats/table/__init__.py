"""The table format: keyword lines, then sections whose rows are in columns or in words.

document/   lines, tokens, arithmetic and cells
grammar/    a row in words, as statements
build/      from statements to cells, and from the cells to a model

Here, `content` reads the sections in turn, `rows` the lines of one, and `usual` a row that has no header.
"""

from collections import Counter
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model import Asked, LoadCase, Model
from ..build import bars_or_beams
from ..build.last_units import refuse_last_units
from ..build.load_symbols import as_parts, refuse_slackening
from ..build.loads import read_cases
from ..build.member_loads import find_targets
from ..build.plausible import question_materials
from ..build.show import asks_for_sagging_up, read_show
from ..build.stated.scene import Scene
from ..build.structure import read_coords, read_ends, read_members, read_supports
from ..build.symbols import LoadSymbol
from ..build.types_as_ids import refuse_types_as_ids
from ..build.values import Tables
from ..document.keywords import Keywords
from ..document.layout import Passage, read_layout
from ..grammar.statements import Row
from ..reading.log import Log, Outline
from ..reading.validate import Places, finish
from .content import read_rows


class Understood(NamedTuple):
    """A file whose every row has been read, before any check that they make a structure."""

    passages: list[Passage]
    rows: list[Row]  # those in words
    scene: Scene
    again: Callable[..., "Understood"]  # reads it once more, with `only` the loads in one symbol
    questions: tuple[Asked, ...]


class Built(NamedTuple):
    """A model that has still to pass `finish`."""

    model: Model
    places: Places
    is_straight_beam: bool


def read_table(
    lines: list[str], places: Sequence[int], log: Log, parameters: Mapping[str, str], stored: Container[str] = ()
) -> Model:
    """`parameters` override the file's own. `stored` has the digits of each cell that is a number, not text."""
    built = build_model(understand_table(lines, places, log, parameters, stored=stored))
    return finish(built.model, log, built.places, built.is_straight_beam)


def understand_table(
    lines: list[str],
    places: Sequence[int],
    log: Log,
    parameters: Mapping[str, str],
    unfinished: bool = False,
    only: LoadSymbol | None = None,
    stored: Container[str] = (),
) -> Understood:
    """An `unfinished` file may have no members yet, and no joints."""
    keywords = Keywords(log)
    passages = read_layout(lines, places, keywords, log)
    keywords.override(parameters)
    content = read_rows(passages, keywords, log, unfinished)
    tables = Tables(content.sections, keywords, content.worded_values(), stored)
    tables.symbols.only = only
    nodes = content.declared.joints
    members = content.declared.members
    assert nodes and members

    coords = read_coords(tables)
    log.outline = Outline(nodes.ids, coords, (), np.zeros((0, 2), np.intp))
    if not (len(tables["members"]) or unfinished):
        log.fail(0, "there is no [members] section with rows in it; add one")
    ends = read_ends(tables, nodes, members)
    log.outline = Outline(nodes.ids, coords, members.ids, ends)
    scene = Scene(tables, content.declared, nodes, members, coords, ends, content.sets)
    if content.rows:
        from ..build.stated.choosing import understand

        log.check()  # words such as "from A to C" need a sound geometry
        understand(content.rows, scene)
    again = partial(understand_table, lines, places, Log(log.files[0]), parameters, unfinished, stored=stored)
    return Understood(passages, content.rows, scene, again, keywords.questions)


def build_model(understood: Understood) -> Built:
    scene = understood.scene
    called_beams = any(passage.implies == "beam" for passage in understood.passages)
    tables = scene.tables
    nodes = scene.joints
    coords = scene.coords
    targets = find_targets(tables["member loads"], nodes, scene.members, scene.ends)
    as_beams = bars_or_beams.are_beams(tables, nodes, coords, scene.ends, targets, called_beams)
    members = read_members(tables, scene.members, coords, scene.ends, as_beams)
    is_straight_beam = bool(members.beam.any()) and coords.shape[1] == 1
    if is_straight_beam:
        coords = coords * [1, 0] + 0.0
        bars_or_beams.refuse_lone_components(tables)
    supports, support_places = read_supports(tables, nodes, coords.shape[1], members)
    model = Model(tables.title, tables.units, nodes.ids, coords, members, supports, (), format="table")
    model = replace(model, cases=read_cases(tables, model, nodes, targets))

    bars_or_beams.question_type(tables, members, coords, targets)
    refuse_types_as_ids(tables, members, {row.place for row in understood.rows if row.line.lstrip()[:1] == '"'})
    bars_or_beams.refuse_hinges(tables, nodes, members)
    refuse_last_units(tables)
    tables.check_temperature_scales()
    symbols = tables.symbols.resolve(model)
    if not symbols:
        question_materials(tables, model)
    elif symbols.parts:
        refuse_slackening(tables, members, list(symbols.parts))
        parts = _in_parts(understood, model)
        model = replace(model, cases=parts)
        symbols = replace(symbols, counts=Counter(part.part_of for part in parts))
    model = replace(
        model,
        symbols=symbols,
        show=read_show(tables, bool(symbols)),
        typed_units={} if symbols else tables.typed_units,
        sagging_up=asks_for_sagging_up(tables),
        parameters=tables.parameters,
        forms=tables.forms,
        questions=understood.questions,
        degree=tables.converter.degree_name,
        may_be_frame=bars_or_beams.may_be_frame(tables, members, coords),
    )
    places = Places(tables["nodes"].places, tables["members"].places, support_places)
    return Built(model, places, is_straight_beam)


def _in_parts(understood: Understood, model: Model) -> tuple[LoadCase, ...]:
    """The load cases of one structure, with each symbol's loads apart."""
    by_symbol = {}
    for name, symbol in understood.scene.tables.symbols.several.items():
        scene = understood.again(only=symbol).scene
        targets = find_targets(scene.tables["member loads"], scene.joints, scene.members, scene.ends)
        by_symbol[name] = read_cases(scene.tables, model, scene.joints, targets)
    return as_parts(by_symbol) or model.cases
