"""Members that are springs, and networks of them that are given no coordinates."""

from graphlib import CycleError, TopologicalSorter

import numpy as np

from ...model import Floats
from ...text.words import listed
from ..document.section import Cells
from .values import Tables


def spring_stiffness(tables: Tables, kinds: np.ndarray, properties: dict[str, Floats]) -> Floats:
    """(m,): k, or NaN for a member that is no spring. A default k serves members that have no other stiffness."""
    section = tables["members"]
    k = section.values("k")
    default = tables.default("k")
    if np.isnan(k).all() and np.isnan(default) and "spring" not in kinds:
        return k
    own = np.any([section.given(name) for name in ("E", "A", "EA", "d", "I", "EI", "section")], axis=0)
    section.refuse(~np.isnan(k) & own, "this member has both k and the properties of a bar or beam; remove one")
    section.refuse(~np.isnan(k) & (kinds == "beam") & section.given("type"), "a beam has no k; remove it, or the type")
    section.refuse(k <= 0, "a spring's k must be above zero")
    section.refuse(~np.isnan(k) & (kinds == "rigid"), "a rigid member has no k; remove it, or the type")
    has_no_stiffness = ~np.isin(kinds, ("beam", "rigid")) & np.isnan(properties["EA"])
    k = np.where(np.isnan(k) & ((kinds == "spring") | has_no_stiffness), default, k)
    section.refuse((kinds == "spring") & np.isnan(k), "this spring has no k; give its stiffness")
    return k


def lay_out_springs(nodes: Cells, members: Cells, may_have_k: bool) -> None:
    """Give a network with no [nodes] its own. Only their order matters, since a spring's force is k(u_to - u_from)."""
    log = nodes.log
    if not (may_have_k or members.has("k")):
        log.fail(0, "there is no [nodes] section with rows in it; add one. Only springs, each with a k, need none")
    order: TopologicalSorter[str] = TopologicalSorter()
    places: dict[str, int] = {}
    for first, second, place in zip(members.text("from"), members.text("to"), members.places, strict=True):
        order.add(first)
        order.add(second, first)
        places |= {node: place for node in (first, second) if node not in places}
    try:
        ids = list(order.static_order())
    except CycleError as error:
        log.fail(
            places[error.args[1][-1]],
            f"the springs run in a circle, through nodes {listed(error.args[1][:-1])}, so their order cannot be told; "
            "give each from its left node to its right, or add a [nodes] section",
        )
    cells = [cell for x, node in enumerate(ids) for cell in (node, str(x))]
    nodes.extend(["id", "x"], ["", ""], 0, cells, [places[node] for node in ids])
    nodes.made_up = True
    log.infer(
        f"Each spring is taken to run in +x from its first node, which puts the nodes in the order {listed(ids, 12)}."
    )
