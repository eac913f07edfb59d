"""A case's loads. Those between a member's ends are rows of arrows, point forces and couples."""

import numpy as np

from ..model import Floats, LoadCase
from .marks import UP, Dots, Lines, Note, Subject, Symbol, left_of
from .nodal_forces import add_forces, load_pushes, sized
from .picture import Picture
from .shapes import SMALL_TURN, moment_shape
from .style import LOAD

_ARROW = 13  # points, where every line load is alike. Otherwise the greatest is half as long again
_SHORTEST = 5  # points, so that a small load can still be seen
_MOST_TIERS = 4  # of line loads that overlap, which are drawn one above another


def add_loads(picture: Picture, case: LoadCase) -> None:
    if picture.roomy:
        add_member_loads(picture, case)
    add_forces(picture, load_pushes(case, case.loads), LOAD)


def add_member_loads(picture: Picture, case: LoadCase) -> None:
    model = picture.model
    loaded = np.flatnonzero(case.distributed.any(axis=1))
    scale = _line_load_scale(picture, case)
    if len(loaded) > picture.most_symbols:
        _say_not_drawn(picture, loaded[len(loaded) // 2], len(loaded))
    else:
        for member in loaded.tolist():
            _add_line_load(picture, member, np.array([0.0, 1.0]), case.distributed[[member, member]], scale)
    loads = case.inside
    if loads is None:
        return
    if len(loads.member) > picture.most_symbols:
        return _say_not_drawn(picture, int(np.bincount(loads.member).argmax()), len(loads.member))
    stacked = [(member, 0.0, np.inf) for member in loaded]
    for row, member in enumerate(loads.member):
        start = loads.start[row]
        end = loads.end[row]
        t = np.array([start, end]) / model.lengths[member]
        beneath = sum(other == member and low <= end and start <= high for other, low, high in stacked)
        if end > start:
            tier = sum(other == member and low < end and start < high for other, low, high in stacked)
            _add_line_load(picture, member, t, np.array([loads.w_start[row], loads.w_end[row]]), scale, tier)
            stacked.append((member, start, end))
        if loads.force[row].any():
            _add_point_load(picture, member, t[0], loads.force[row], 28 + 8 * min(beneath, _MOST_TIERS))
        if loads.couple[row]:
            _add_couple(picture, member, t[0], loads.couple[row])


def _line_load_scale(picture: Picture, case: LoadCase) -> float:
    """Points for a load of 1. It is the same for all, so that a load which runs over a joint has no step there."""
    loads = case.distributed[case.distributed.any(axis=1)]
    if case.inside:
        spread = case.inside.end > case.inside.start
        loads = np.vstack([loads, case.inside.w_start[spread], case.inside.w_end[spread]])
    sizes = np.linalg.norm(loads @ picture.matrix, axis=1)
    if not sizes.any():
        return 0
    are_alike = np.allclose(sizes, sizes[0], atol=0)
    return (_ARROW if are_alike else 1.5 * _ARROW) / float(sizes.max())


def _say_not_drawn(picture: Picture, member: int, count: int) -> None:
    picture.add(Note(picture.along(member, 0.5), UP, f"{count:,} loads, not drawn", LOAD))


def _add_point_load(picture: Picture, member: int, t: float, force: Floats, reach: float) -> None:
    on_paper = force @ picture.matrix
    if not on_paper.any():
        return
    at = picture.along(member, t)
    way = picture.direction(force) / np.linalg.norm(on_paper)
    lift = picture.with_model(picture.lifts[member])
    by = lift - np.outer([reach, 1.5], way)
    subject = Subject("force", at, force / np.linalg.norm(force))
    picture.add(
        Lines(at[None, None], LOAD, 1.1, by[None], layer=4, head=6, subject=subject),
        Note(at, -way, sized(force, picture.model, "force"), LOAD, by[0]),
    )


def _add_couple(picture: Picture, member: int, t: float, couple: float) -> None:
    at = picture.along(member, t)
    normal = left_of(picture.runs[member]) / np.linalg.norm(picture.runs[member])
    text = sized(np.array([couple]), picture.model, "moment")
    picture.add(
        Symbol(moment_shape(couple, SMALL_TURN), at, normal, LOAD, text, subject=Subject("couple", at)),
        Dots(at[None], LOAD, 2.5, fill=LOAD),
    )


def _add_line_load(picture: Picture, member: int, t: Floats, w: Floats, scale: float, tier: int = 0) -> None:
    """From one t = x/L to another, with `w` at either end."""
    run = picture.runs[member] * (t[1] - t[0])
    length = float(np.linalg.norm(run))
    drawn = w @ picture.matrix
    sizes = np.linalg.norm(drawn, axis=1)
    if not sizes.any() or not length:
        return
    way = drawn[sizes.argmax()] / sizes.max()
    normal = left_of(run) / length
    shares = np.linspace(0, 1, min(max(3, int(length / 15) + 1), 60))
    uniform = bool((w[0] == w[1]).all())
    lift = min(tier, _MOST_TIERS) * (_ARROW + 12)
    is_across = abs(normal @ way) > 0.3
    if not is_across:  # the arrows lie beside the member, each in the middle of its share
        shares = (shares[1:] + shares[:-1]) / 2
    arrows = picture.with_model((drawn[0] + np.outer(shares, drawn[1] - drawn[0])) / sizes.max())
    outward = picture.with_model(-way if is_across else normal)
    base = picture.with_model(picture.lifts[member]) + lift * outward
    if is_across:
        tips = base + 2 * outward + 0 * arrows
        tails = tips - max(_SHORTEST, scale * sizes.max()) * arrows
        rail = tails[[0, -1]]
    else:
        tips = base + 6 * outward + 5 * arrows
        tails = tips - 10 * arrows
        rail = np.array([base + 6 * outward] * 2)

    ends = picture.along(member, t)
    at = picture.along(member, t[0] + shares * (t[1] - t[0]))
    subject = Subject("line", ends.mean(axis=0), w[sizes.argmax()] / np.linalg.norm(w[sizes.argmax()]), int(tier))
    by = np.stack([tails, tips], axis=1)
    picture.add(Lines(at[:, None], LOAD, 0.5, by, layer=4, head=4, subject=subject))
    if is_across:
        picture.add(Lines(ends[None], LOAD, 0.5, rail[None], subject=subject))
    model = picture.model
    if uniform:
        picture.add(Note(subject.at, outward, sized(w[0], model, "per length"), LOAD, rail.mean(axis=0)))
        return
    for k in np.flatnonzero(sizes):
        picture.add(Note(ends[k], outward, sized(w[k], model, "per length"), LOAD, rail[k]))
