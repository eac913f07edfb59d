"""Members and places along them, as a book names them."""

from collections.abc import Sequence

from ....model import Model
from ....text.ids import splits
from ....text.notation import measured, significant
from ....text.words import listed

_MOST_NAMED = 4


def member_name(model: Model, member: int) -> str:
    """AB; or, for one that has a number, that and its joints: 2 (BC), or 2 (1–3)."""
    name = model.member_ids[member]
    first, second = (model.node_ids[node] for node in model.members.ends[member])
    if not name.isdigit() and splits(name, (first, second)):
        return name
    are_letters = len(first) == len(second) == 1 and (first + second).isalpha()
    return f"{name} ({first}{'' if are_letters else '–'}{second})"


def in_members(model: Model, members: Sequence[int]) -> str:
    names = [member_name(model, member) for member in members[:_MOST_NAMED]]
    return f"in member{'s' * (len(members) > 1)} {listed(names, _MOST_NAMED, count=len(members))}"


def place(model: Model, member: int, t: float, by_member: bool = True) -> str:
    """`t` is the share of the member's length. On a straight beam, a place is measured from the beam's left end."""
    ends = model.members.ends[member]
    at_end = t < 1e-9 or t > 1 - 1e-9
    node = model.node_ids[ends[round(t)]]
    if model.is_straight_beam:
        x = model.coords[:, 0]
        if at_end:
            return f"at node {node}"
        along = x[ends[0]] + t * model.spans[member, 0] - x.min()
        origin = model.node_ids[int(x.argmin())]
        return f"at {measured(along, model, 'length', significant(4))} from {'node ' * origin.isdigit()}{origin}"
    name = f"in member {member_name(model, member)}"
    if not at_end:
        distance = measured(t * model.lengths[member], model, "length", significant(4))
        return f"{name}, {distance} from node {model.node_ids[ends[0]]}"
    return f"{name} at node {node}" if by_member else f"at node {node}"
