"""The Euler load of a pin-ended bar whose thrust P varies along it, by Rayleigh and Ritz.

With v = Σ aᵢ sin(iπt), it buckles as it would under an even thrust that is the greatest eigenvalue of

    Mᵢⱼ = 2∫P cos(iπt) cos(jπt) dt / ij = (cᵢ₋ⱼ + cᵢ₊ⱼ) / ij,  where cₙ = ∫P cos(nπt) dt
"""

import numpy as np

from ...model import Floats, Ints
from ..curve import Curve

_TERMS = 32
_LEAST = 0.01  # of the greatest thrust. A shorter wave than that implies would need more terms
_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(80)
_AT_ONCE = 2000  # bars


def even_thrust(axial: Curve, bars: Ints, greatest: Floats) -> Floats:
    """For each of the `bars`, which are in rising order and have these `greatest` thrusts."""
    found = np.zeros(len(bars))
    for first in range(0, len(bars), _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        found[some] = _greatest_eigenvalues(_cosine_integrals(axial, bars[some]))
    return np.clip(found, _LEAST * greatest, greatest)


def _cosine_integrals(axial: Curve, bars: Ints) -> Floats:
    """(bars, 2·terms + 1)."""
    parts = axial.pieces(np.flatnonzero(np.isin(axial.member, bars)))
    s = (_PLACES + 1) / 2
    weighted = -parts.within(s) * _WEIGHTS / 2 * (parts.end - parts.start)[:, None]
    angles = np.pi * parts.place(s)
    each = np.column_stack([np.sum(weighted * np.cos(n * angles), axis=1) for n in range(2 * _TERMS + 1)])
    return np.add.reduceat(each, parts.first)


def _greatest_eigenvalues(c: Floats) -> Floats:
    i = np.arange(1, _TERMS + 1)[:, None]
    j = i.T
    M = (c[:, np.abs(i - j)] + c[:, i + j]) / (i * j)
    return np.linalg.eigvalsh(M)[:, -1]
