"""The Euler load of a pin-ended bar whose thrust P varies along it, by Rayleigh and Ritz.

With v = Σ aᵢ sin(iπt), it buckles as it would under an even thrust that is the greatest eigenvalue of

    Mᵢⱼ = 2∫P cos(iπt) cos(jπt) dt / ij = (cᵢ₋ⱼ + cᵢ₊ⱼ) / ij,  where cₙ = ∫P cos(nπt) dt
"""

from functools import cache

import numpy as np

from ...model import Floats, Ints
from ..curve import Curve

_TERMS = 32
_FEW_TERMS = 10  # for a smooth thrust, as under a bar's own weight, with a pull of at most `_GENTLE` times as much
_GENTLE = 2
_LEAST = 0.01  # of the greatest thrust. A shorter wave than that implies would need more terms
_AT_ONCE = 2000  # bars


def even_thrust(axial: Curve, bars: Ints, least: Floats, greatest: Floats) -> Floats:
    """For each of the `bars`, which are in rising order and have these `least` and `greatest` thrusts."""
    found = np.zeros(len(bars))
    is_gentle = (least >= -_GENTLE * greatest) & (np.bincount(axial.member)[bars] == 1)
    for rows, terms in ((np.flatnonzero(is_gentle), _FEW_TERMS), (np.flatnonzero(~is_gentle), _TERMS)):
        for first in range(0, len(rows), _AT_ONCE):
            some = rows[first : first + _AT_ONCE]
            found[some] = _greatest_eigenvalues(_cosine_integrals(axial, bars[some], terms), terms)
    return np.clip(found, _LEAST * greatest, greatest)


@cache
def _gauss_points(terms: int) -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(2 * terms + 16)


def _cosine_integrals(axial: Curve, bars: Ints, terms: int) -> Floats:
    """(bars, 2·terms + 1)."""
    places, weights = _gauss_points(terms)
    parts = axial.pieces(np.flatnonzero(np.isin(axial.member, bars)))
    s = (places + 1) / 2
    weighted = -parts.within(s) * weights / 2 * (parts.end - parts.start)[:, None]
    first = np.cos(np.pi * parts.place(s))
    before = weighted * first
    each = np.zeros((len(weighted), 2 * terms + 1))
    for n in range(2 * terms + 1):  # cos(n + 1)θ = 2 cos θ cos nθ − cos(n − 1)θ
        each[:, n] = weighted.sum(axis=1)
        following = 2 * first * weighted - before
        before = weighted
        weighted = following
    return np.add.reduceat(each, parts.first)


def _greatest_eigenvalues(c: Floats, terms: int) -> Floats:
    i = np.arange(1, terms + 1)[:, None]
    j = i.T
    M = (c[:, np.abs(i - j)] + c[:, i + j]) / (i * j)
    return np.linalg.eigvalsh(M)[:, -1]
