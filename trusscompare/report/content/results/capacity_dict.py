"""The `capacity` of one load case, in the JSON result."""

from typing import Any

import numpy as np

from ....assessment.strength.capacity import Capacity
from ....assessment.strength.checks import FULL, Kind, failure, greatest_shares
from ....model import Bools
from .tables import ids_at


def _finite(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def capacity_dict(capacity: Capacity) -> dict[str, Any]:
    model = capacity.given.model
    ids = model.member_ids
    members = model.members
    governing = capacity.governing
    assert governing is not None

    def among(chosen: Bools) -> list[str]:
        return ids_at(ids, np.flatnonzero(chosen))

    shares = {}
    unmade = {}
    for kind in Kind:
        if own := [check for check in capacity.checks if check.kind == kind]:
            shares[kind] = greatest_shares(own)
            unmade[kind] = np.any([check.unmade for check in own], axis=0)
    no_stress = unmade.get(Kind.STRESS, False)
    found: dict[str, Any] = {
        "holds": _holds(capacity),
        "utilisation": dict(zip(ids, map(_finite, capacity.utilisation.tolist()), strict=True)),
        "governing": ids[governing.member],
        "mode": "yield" if governing.kind == Kind.STRESS else "buckling",
    }
    for key, limit in (("load_factor", capacity.limit), ("live_load_factor", capacity.live_limit)):
        found |= dict.fromkeys((key, f"{key}_member", f"{key}_mode"))
        if limit and np.isfinite(limit.factor):
            found |= {key: limit.factor, f"{key}_member": ids[limit.member], f"{key}_mode": limit.mode}
    found |= {
        "critical_load_factor": _finite(capacity.critical.factor) if capacity.critical else None,
        "sooner": None,
        "checks": {
            kind.value: dict(zip(among(np.isfinite(share)), share[np.isfinite(share)].tolist(), strict=True))
            for kind, share in shares.items()
        },
        "not_checked": {kind.value: among(chosen) for kind, chosen in unmade.items() if chosen.any()},
        "buckling_not_checked": among(capacity.unbuckled),
        "yield_not_checked": among(no_stress & ~members.beam),
    }
    if sooner := capacity.sooner:
        found["sooner"] = {"factor": sooner.factor, "member": ids[sooner.member], "check": str(sooner.kind)}
    if model.is_frame:
        found["beams_not_checked"] = among(no_stress & members.beam)
    return found


def _holds(capacity: Capacity) -> bool | None:
    if failure(capacity.checks):
        return False
    if any(check.unmade.any() or (check.share > FULL).any() for check in capacity.checks):
        return None
    return True
