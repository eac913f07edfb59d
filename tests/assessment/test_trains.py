"""The searches for a train's worst position, against trying its positions one by one."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trusscompare import influence
from trusscompare.assessment import train_on_beam
from trusscompare.assessment.train_on_beam import worst_on_beam
from trusscompare.assessment.train_on_truss import worst_on_truss
from trusscompare.assessment.trains import Line

# Whole lengths, so that axles often come to breaks together. A scale of 0.1 makes that true only to round-off.
TRAINS = st.lists(st.tuples(st.integers(1, 9), st.integers(0, 12)), min_size=1, max_size=5)
SCALES = st.sampled_from([1, 0.1, 1370])
SMALL = st.integers(-9, 9)


def ordinate(breaks, pieces, place, piece_at):
    """By the piece that holds `piece_at`, as a polynomial or a number. It is zero off the path."""
    for start, end, coefficients in zip(breaks, breaks[1:], pieces, strict=False):
        if start < piece_at < end:
            return sum(c * ((place - start) / (end - start)) ** k for k, c in enumerate(coefficients))
    return 0 * place


def effects_at(breaks, pieces, axles, front):
    """On each side of the front, with any axle on an end of the path left to that side, and kept on."""
    for side in (-1e-7, 1e-7):
        for keep in (False, True):
            total = 0
            for load, offset in axles:
                place = front + offset
                piece_at = place + side
                if keep and -1e-9 <= place <= breaks[-1] + 1e-9:
                    piece_at = min(max(piece_at, 1e-7), breaks[-1] - 1e-7)
                total += load * ordinate(breaks, pieces, place, piece_at)
            yield total


def facing(train, forward):
    first = min(behind for _, behind in train)
    return [(load, (first - behind) * (1 if forward else -1)) for load, behind in train]


def brute_force(breaks, pieces, train):
    """Every whole front, and the roots of the slope between each and the next."""
    values = [0]
    share = np.polynomial.Polynomial([0, 1])
    for axles in (facing(train, True), facing(train, False)):
        for front in range(-12, int(breaks[-1]) + 13):
            values += effects_at(breaks, pieces, axles, front)
            if len(pieces[0]) > 2:
                cubic = sum(load * ordinate(breaks, pieces, share + front + x, front + x + 0.5) for load, x in axles)
                values += [cubic(root.real) for root in cubic.deriv().trim(1e-12).roots() if 0 < root.real < 1]
    return max(values), min(values)


def check(worst, breaks, pieces, train, scale):
    for position, wanted in zip((worst.greatest, worst.least), brute_force(breaks, pieces, train), strict=True):
        if position is None:
            assert wanted == pytest.approx(0, abs=1e-9)
            continue
        assert position.value == pytest.approx(wanted, abs=1e-9)
        there = effects_at(breaks, pieces, facing(train, position.forward), position.first_axle_at / scale)
        assert min(abs(value - wanted) for value in there) <= 1e-9


def scaled(train, scale):
    return [(load, behind * scale) for load, behind in train]


@given(SMALL, st.lists(st.tuples(st.integers(0, 3), SMALL), max_size=6), SMALL, TRAINS, SCALES)
def test_straight_lines_with_jumps(first, steps, last, train, scale):
    distances = np.cumsum([0.0, *(width for width, _ in steps), 2])
    ordinates = np.array([first, *(value for _, value in steps), last], float)
    wide = np.flatnonzero(np.diff(distances))
    pieces = [(ordinates[k], ordinates[k + 1] - ordinates[k]) for k in wide]
    [worst] = worst_on_truss(distances * scale, [ordinates], scaled(train, scale))
    check(worst, np.unique(distances), pieces, train, scale)


@given(st.tuples(SMALL, SMALL, SMALL, SMALL), st.integers(1, 47), TRAINS, SCALES)
def test_a_long_line_with_few_corners(values, corner, train, scale):
    corners = [0, corner, corner + 1, 49]
    distances = np.arange(50.0)
    [worst] = worst_on_truss(distances * scale, [np.interp(distances, corners, values)], scaled(train, scale))
    check(worst, corners, list(zip(values, np.diff(values), strict=False)), train, scale)


CUBICS = st.lists(st.tuples(st.integers(1, 3), st.tuples(SMALL, SMALL, SMALL, SMALL)), min_size=1, max_size=3)


@given(CUBICS, TRAINS, SCALES, st.sampled_from([1, 12, 1000]))
def test_cubic_lines_with_jumps(pieces, train, scale, at_once):
    breaks = np.cumsum([0.0, *(width for width, _ in pieces)])
    cubics = np.array([cubic for _, cubic in pieces], float)
    straight = cubics * [1, 1, 0, 0]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(train_on_beam, "_AT_ONCE", at_once)
        found = worst_on_beam([Line(breaks * scale, each, 1e-11) for each in (cubics, straight)], scaled(train, scale))
    check(found[0], breaks, cubics, train, scale)
    check(found[1], breaks, straight[:, :2], train, scale)


@pytest.mark.parametrize("path", ["AB", "BA"])
def test_axles_on_the_section_and_on_the_tip_of_a_cantilever_both_count(read, path):
    model = read("type: beam\nNodes:\nA 0\nB 6\nMembers:\nAB\nSupports:\nA fixed\n")
    worst = influence(model, path, of=["AB:4:V"], train=[(10, 0), (20, 2)]).worst["AB:4:V"]
    assert worst.greatest.value == pytest.approx(30)
