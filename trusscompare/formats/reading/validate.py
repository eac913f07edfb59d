"""The checks that every model passes, whatever it was read from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...model import Bools, Floats, Ints, LoadCase, Model, ShownUnit, largest
from ...text.units import usual_stress
from ...text.words import named
from . import limits
from .log import Log, Outline
from .restraints import beam_axis, hold_flat, merge_repeats
from .text import printable


@dataclass(frozen=True)
class Places:
    """The line on which each node, member and restraint was given."""

    nodes: Sequence[int] | Ints
    members: Sequence[int] | Ints
    supports: Sequence[int] | Ints


def check_case_count(log: Log, cases: int, items: int) -> None:
    if cases * items > limits.CASE_VALUES:
        log.fail(0, f"{cases:,} load cases are past the limit for a model of this size; split them among files")


def finish(model: Model, log: Log, places: Places, axial_hold: bool = False) -> Model:
    """Validate a model, tidy its restraints and attach the log. `axial_hold` marks a beam typed with x alone."""
    log.outline = Outline(model.node_ids, model.coords, model.member_ids, model.members.ends)
    log.check()
    if not len(model.members.ends):
        log.fail(0, "there are no members; a structure needs at least one")
    _check_lengths(model, log, places)
    _check_properties(model, log, places)
    log.check()
    _say_what_keeps_its_length(model, log, places)
    supports, cases = merge_repeats(model, log, places.supports)
    log.check()
    _warn_of_likely_mistakes(model, log, places)
    model = hold_flat(replace(model, supports=supports, cases=cases), log, axial_hold)
    bars = ~model.members.beam
    if any(case.spread and model.line_loads(case)[bars].any() for case in cases):
        log.note("Load along a bar, self-weight included, goes half to each end. Tables give the mid-length force.")
    if any(case.inside and bars[case.inside.member].any() for case in cases):
        log.note(
            "A load between a bar's ends goes to them by the lever rule, and tables give the mean force along the "
            "bar. A real bar would also bend under it; 'type: beam' shows by how much."
        )
    source = printable(log.files[0])
    return replace(
        model,
        title=model.title or Path(source).name,
        show=_units_to_show(model),
        source=source,
        files=tuple(log.files),
        messages=(*log.warnings, *log.notes, *log.inferred),
    )


def _units_to_show(model: Model) -> Mapping[str, ShownUnit]:
    """Unless the file asks for another, stresses are shown in the unit that books use."""
    members = model.members
    has_stresses = np.isfinite(members.A).any() or np.isfinite(members.section_modulus).any()
    if model.units and not model.symbols and has_stresses and (usual := usual_stress(model.units)):
        return {**model.show, "stress": model.show.get("stress", usual)}
    return model.show


def _first(mask: Bools) -> Ints:
    return np.flatnonzero(mask)[: limits.ERRORS + 1]


def _check_lengths(model: Model, log: Log, places: Places) -> None:
    shortest = max(1 / limits.LARGEST, 1e-13 * float(np.abs(model.coords).max()))
    for member in _first(model.lengths <= shortest):
        start, end = (model.node_ids[node] for node in model.members.ends[member])
        if start == end:
            cause = f"both its ends are node {start}"
        else:
            cause = f"nodes {start} and {end} are at the same point"
        log.error(
            places.members[member],
            f"member {model.member_ids[member]} has zero length: {cause}; correct its nodes or their coordinates",
        )


def _check_properties(model: Model, log: Log, places: Places) -> None:
    members = model.members

    def report(mask: Bools, message: str, values: Floats = members.EA) -> None:
        for member in _first(mask):
            log.error(places.members[member], f"member {members.ids[member]} {message.format(values[member])}")

    sound = np.ones(len(members.ends), bool)
    for name in ("E", "A", "EA", "I", "EI", "fy", "h", "S", "allowable", "length_factor"):
        values = getattr(members, name)
        bad = (values < 1 / limits.LARGEST) & (sound | (name not in ("EA", "EI")))
        report(bad, f"has {name} = {{:g}}; {name} must be above zero", values)
        sound &= ~bad
    report(members.weight < 0, "has weight = {:g}; a weight cannot be negative", members.weight)

    bars = ~members.beam
    beams = members.bends
    elastic = ~members.rigid_body
    if beams.any():
        lacking = np.where(bars, np.isnan(members.EA), np.isnan(members.EI))
        if not lacking.all():
            if not np.isnan(members.EA).all():
                report(lacking & bars, "has no E and A, which others have; give them, or set defaults")
            report(lacking & beams, "is a beam with no E or no I, which others have; give them, or set defaults")
        elif not np.isnan(members.I[beams]).all():
            report(np.isnan(members.I) & beams, "has no I, which others have; give it, or set a default")
    else:
        lacking = np.isnan(members.EA)
        if not lacking.all():
            report(lacking & elastic, "lacks E or A, which others have; give both, or set defaults such as 'E: 200e9'")
    report(members.counter & model.has_no_area, "is a counter in a frame, and has no EA; give A (with E), or EA")
    if lacking.all():
        for name in ("E", "A"):
            absent = np.isnan(getattr(members, name))
            report(
                absent & elastic & ~absent[elastic].all(),
                f"has no {name}, which others have; give it, or set a default",
            )


def _say_what_keeps_its_length(model: Model, log: Log, places: Places) -> None:
    """Members with no EA are rigid along their length. That goes unsaid only where nothing could stretch them."""
    rigid = model.has_no_area
    if not model.elastic or not rigid.any():
        return
    for member in _first(rigid & ~model.members.beam):
        log.warn(
            places.members[member],
            f"bar {model.member_ids[member]} has no EA, so it is taken as a link that keeps its length; if it is a "
            "tie or strut whose stretch matters, give it A (with E), or EA",
        )
    for member in _first(rigid & np.isfinite(model.members.A))[:1]:
        log.warn(
            places.members[member],
            f"member {model.member_ids[member]} has A but no E, so it is taken as rigid along its length; to let it "
            "stretch, give E or EA",
        )
    if _is_only_bent(model):
        return
    if model.axially_rigid.all():
        log.infer("No member has an EA, so each is taken as rigid along its length, as hand methods assume.")
    else:
        members = named("member", model.member_ids, np.flatnonzero(rigid))
        log.infer(f"There is no EA for {members}. Such a member is taken as rigid along its length.")


def _is_only_bent(model: Model) -> bool:
    """Whether it is one straight line, with nothing that acts along it."""
    axis, straight = beam_axis(model)
    along = np.abs(model.supports.direction[:, :2] @ axis)
    alone = np.bincount(model.supports.node)[model.supports.node] == 1
    skew = ((along > 1e-9) & (along < 1 - 1e-9) & alone).any()
    pulled = any(
        case.dT.any() or case.misfit.any() or any(largest(v @ axis) > 1e-9 * largest(v) for v in _vectors(model, case))
        for case in model.cases
    )
    return straight and not skew and not pulled


def _vectors(model: Model, case: LoadCase) -> list[Floats]:
    ground = np.zeros(model.coords.shape)
    np.add.at(ground, model.supports.node, model.supports.direction[:, :2] * case.settlement[:, None])
    return [case.loads[:, :2], model.member_load_vectors(case), ground]


def _repeats(keys: Floats | Ints) -> list[tuple[int, int]]:
    """Pairs of earlier and later items with equal keys."""
    order = np.argsort(keys, kind="stable")  # which is also far quicker on keys that are nearly in order
    return [(order[k], order[k + 1]) for k in _first(np.diff(keys[order]) == 0)]


def _warn_of_likely_mistakes(model: Model, log: Log, places: Places) -> None:
    ids = model.node_ids
    start, end = model.members.ends.T
    grid = np.round((model.coords - model.coords[0]) / model.size * 1e11).astype(np.int64)
    hashes = sum(axis * odd for axis, odd in zip(grid.T, (1, 0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F), strict=False))
    for a, b in _repeats(np.asarray(hashes)):
        if (grid[a] == grid[b]).all():
            log.warn(
                places.nodes[b], f"nodes {ids[a]} and {ids[b]} are at the same point, but are not joined to each other"
            )
    for a, b in _repeats(np.minimum(start, end) * len(ids) + np.maximum(start, end)):
        log.warn(
            places.members[b],
            f"members {model.member_ids[a]} and {model.member_ids[b]} both join nodes {ids[start[a]]} and "
            f"{ids[end[a]]}; both are counted, so remove one if it was given twice",
        )
    alone = np.flatnonzero(np.bincount(model.members.ends.ravel(), minlength=len(ids)) == 0)
    if len(alone):
        log.warn(places.nodes[alone[0]], f"no member reaches {named('node', ids, alone)}; connect or remove it")
    if not any(case.loads.any() or case.imposed or case.spread for case in model.cases):
        log.warn(0, "there are no loads, so every force is zero", "no loads")
