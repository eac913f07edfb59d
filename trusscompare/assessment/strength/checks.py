"""What a check is, and which there are. The verdict follows from them alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats

FULL = 1 + 1e-12  # a member may be sized to be just allowable


class Kind(StrEnum):
    """The first three are the textbook's. They give the utilisation and the load factors."""

    STRESS = "stress"
    BUCKLING = "buckling"  # of one member, between its joints
    WHOLE = "overall buckling"
    SECOND_ORDER = "second-order stress"  # with the forces as they are once the structure has deflected
    OWN_WEIGHT = "bending under own weight"  # of a bar
    SHEAR = "shear"
    SIDEWAYS = "sideways buckling"  # of a beam, about its weaker axis
    FORCES = "the forces"  # that they rest on no guess


TEXTBOOK = (Kind.STRESS, Kind.BUCKLING, Kind.WHOLE)


@dataclass(frozen=True, eq=False)
class Check:
    """One way of failing, for all m members. It does not bear on a member that has no share and is not `unmade`."""

    kind: Kind
    share: Floats  # of the limit, or NaN. Where the check is unmade, the true share is at least this
    unmade: Bools
    why: str = ""  # it is unmade there, and the remedy
    overstated: Bools | bool = False  # the share is only a safe bound there, so one above 1 shows no failure


class Governing(NamedTuple):
    kind: Kind
    member: int
    share: float


def not_made(kind: Kind, members: Bools, why: str) -> Check:
    return Check(kind, np.full(len(members), np.nan), members, why)


def made(kind: Kind, share: Floats) -> Check:
    return Check(kind, share, np.zeros(len(share), bool))


def greatest_shares(checks: Sequence[Check]) -> Floats:
    """(m,): NaN where no check gives a share."""
    return np.fmax.reduce([check.share for check in checks])


def governing(checks: Sequence[Check]) -> Governing | None:
    """The greatest share. Of several that tie, it is the first member's, and then the first check's."""
    shares = np.nan_to_num([check.share for check in checks], nan=-1, posinf=np.inf)
    if shares.max(initial=-1) < 0:
        return None
    member, k = np.argwhere((1 - 1e-12) * shares.max() <= shares.T)[0]
    return Governing(checks[k].kind, int(member), float(shares[k, member]))


def failure(checks: Sequence[Check]) -> Governing | None:
    """The greatest share that shows a limit to be passed."""
    found = governing([replace(check, share=np.where(check.overstated, np.nan, check.share)) for check in checks])
    if found and found.share > FULL:
        return found
    return None
