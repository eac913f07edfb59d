"""The nodes, members and supports of a table file."""

import re
from typing import NamedTuple

import numpy as np

from ...model import Floats, Ints, Members, Supports
from ...text.words import quoted, suggestion
from ..document.names import Names
from ..document.schema import SUPPORT_TYPES
from .forms import Forms
from .properties import question_dropped, read_properties
from .rigid import explain_joints, refuse_outside_the_plane, without_stiffness
from .sections import read_sections
from .springs import spring_stiffness
from .values import Tables

_HINGES = {"": (0, 0), "none": (0, 0), "no": (0, 0), "from": (1, 0), "start": (1, 0), "to": (0, 1), "end": (0, 1)}
_HINGES["both"] = (1, 1)
_TYPES = {"": "bar", "truss": "bar", "rod": "bar", "frame": "beam"} | {
    name: name for name in ("bar", "beam", "cable", "counter", "spring", "rigid")
}


def turn(degrees: Floats) -> tuple[Floats, Floats]:
    """Cosine and sine, exact at right angles."""
    radians = np.radians(degrees % 360)
    square = degrees % 90 == 0
    cos = np.cos(radians)
    sin = np.sin(radians)
    return np.where(square, cos.round(), cos) + 0.0, np.where(square, sin.round(), sin) + 0.0


def read_coords(tables: Tables) -> Floats:
    section = tables["nodes"]
    given = {axis: section.given(axis) for axis in "xyz"}
    dim = max(k + 1 for k, axis in enumerate("xyz") if axis == "x" or given[axis].any())
    for axis in "xyz"[:dim]:
        section.refuse(~given[axis], f"this node has no {axis}; give one, or 0")
    return np.column_stack([section.values(axis) for axis in "xyz"[:dim]])


def _words(tables: Tables, name: str, choices: dict) -> np.ndarray:
    """A column of keywords, each looked up in `choices`."""
    section = tables["members"]
    default = tables.keywords.get(name)
    cells = section.text(name)
    unstated = default.text if default else ""
    typed = {cell: k for k, cell in enumerate(dict.fromkeys(cells if section.has(name) else [""]))}
    words = [(cell or unstated).lower() for cell in typed]
    if len(typed) > 1:
        which = np.fromiter(map(typed.__getitem__, cells), np.intp)
    else:
        which = np.zeros(len(cells), np.intp)
    for row in np.flatnonzero(np.array([word not in choices for word in words])[which]):
        if default and not cells[row]:
            cell = default.text
            place = default.place
        else:
            cell = cells[row]
            place = section.places[row]
        tables.log.error(place, f"unknown {name} {quoted(cell)}; {suggestion(cell, filter(None, choices))}")
    return np.array([choices.get(word, choices[""]) for word in words])[which]


def read_ends(tables: Tables, nodes: Names, names: Names) -> Ints:
    roles = {"from": "member {} starts at", "to": "member {} ends at"}
    return np.column_stack([nodes.find_column(tables["members"], end, roles[end], names.ids) for end in roles])


def read_members(tables: Tables, names: Names, coords: Floats, ends: Ints, as_beams: bool) -> Members:
    """`as_beams` is for those that have no type."""
    section = tables["members"]
    kinds = _words(tables, "type", _TYPES | {"": "beam" if as_beams else "bar"})
    hinge = _words(tables, "hinge", _HINGES).astype(bool)
    if tables.hinges:
        hinge |= np.isin(ends, list(tables.hinges))
    sections = read_sections(tables)
    properties = read_properties(tables, sections, kinds == "beam")
    k = spring_stiffness(tables, kinds, properties)
    spring = ~np.isnan(k)
    if tables["nodes"].made_up:
        section.refuse(~spring, "this member has no k, so it needs coordinates; add a [nodes] section")
    question_dropped(tables, names.ids, properties, spring, spring | (kinds == "rigid"))
    if spring.any():
        properties = {name: np.where(spring, np.nan, values) for name, values in properties.items()}
        lengths = np.linalg.norm(coords[ends[:, 1]] - coords[ends[:, 0]], axis=1)
        properties["EA"][spring] = (k * np.where(lengths > 0, lengths, 1))[spring]
    rigid = kinds == "rigid"
    beam = ((kinds == "beam") & ~spring) | rigid
    if rigid.any():
        refuse_outside_the_plane(tables, names.ids, rigid, beam, coords.shape[1])
        explain_joints(tables, ends, rigid, beam[:, None] & ~hinge)
        properties = without_stiffness(tables, names.ids, rigid, properties)
    if coords.shape[1] == 3 and beam.any():
        tables.log.fail(
            section.places[beam.argmax()],
            f"member {names.ids[beam.argmax()]} is a beam, but beams are solved only in the plane, and this is a space "
            "model; remove the z column, or make it a bar",
        )
    hinge &= beam[:, None]
    # A stated EA or EI may have overruled a default section.
    shaped = np.isfinite(properties["A"] * properties["I"])
    return Members(
        names.ids,
        ends,
        **properties,
        beam=beam,
        hinge=hinge,
        spring=spring,
        cable=kinds == "cable",
        counter=kinds == "counter",
        rigid_body=rigid,
        section=np.where(shaped, sections.of_member, -1),
        shapes=sections.shapes,
    )


class Restraint(NamedTuple):
    node: int
    direction: Floats  # (4,): x, y, z and rotation
    stiffness: float
    place: int
    kind: str


def read_supports(tables: Tables, nodes: Names, dim: int, members: Members) -> tuple[Supports, list[int]]:
    """And the place of each restraint. A node that no beam is joined to rigidly has no rotation to hold."""
    turning = np.zeros(len(nodes.ids) + 1, bool)
    turning[members.ends[members.rigid]] = True
    found = []
    for row in read_restraints(tables, nodes, dim):
        if turning[row.node] or not row.direction[3]:
            found.append(row)
        elif row.kind != "fixed" and row.node >= 0:
            name = nodes.ids[row.node]
            tables.log.warn(
                row.place, f"no beam is joined rigidly to node {name}, so holding its rotation does nothing"
            )
    directions = np.array([row.direction for row in found]).reshape(-1, 4)
    supports = Supports(
        np.array([row.node for row in found], np.intp),
        directions[:, [0, 1, 3] if members.beam.any() else list(range(dim))],
        np.array([row.stiffness for row in found], float),
        np.zeros(len(found), bool),
    )
    return supports, [row.place for row in found]


def read_restraints(tables: Tables, nodes: Names, dim: int) -> list[Restraint]:
    section = tables["supports"]
    log = tables.log
    kinds = [SUPPORT_TYPES.get(cell.lower(), cell.lower()) for cell in section.text("type")]
    at = nodes.find_column(section, "node", "this support is at")
    springs = section.values("k", moments=np.array([kind in ("r", "rz") for kind in kinds], bool))
    section.refuse(springs <= 0, "a spring's k must be above zero; remove k for a rigid support")
    angles = section.values("angle")
    normals = np.column_stack([section.values(f"n{axis}") for axis in "xyz"])
    sloped = angles[~np.isnan(angles)]
    tables.forms.note_ratios(sloped, *turn(sloped))
    found: list[Restraint] = []
    rigid_kinds: dict[int, set[str]] = {}
    for node, kind, k, angle, normal, place in zip(at, kinds, springs, angles, normals, section.places, strict=True):
        try:
            held = _directions(kind, dim, angle, normal, tables.forms)
        except ValueError as error:
            log.error(place, str(error))
            continue
        if np.isnan(k):
            seen = rigid_kinds.setdefault(node, set())
            seen.add(kind)
            if kind == "spring":
                log.error(place, "this spring has no k; give its stiffness")
            if "roller" in seen and seen & {"pin", "fixed"} and node >= 0:
                log.error(
                    place, f"contradictory supports: node {nodes.ids[node]} is both pinned and on a roller; keep one"
                )
        elif held[:, 3].any() and held[:, :3].any():
            log.error(place, "one k cannot serve for both movement and rotation; put the r spring on a row of its own")
        found += [Restraint(node, direction, np.inf if np.isnan(k) else k, place, kind) for direction in held]
    return sorted(found, key=lambda row: row.place)  # rows in words come after those in columns


def _directions(kind: str, dim: int, angle: float, normal: Floats, forms: Forms) -> Floats:
    """(k, 4): the directions that a support holds, as x, y, z and rotation."""
    axes = np.eye(4)
    sloped = not np.isnan(angle)
    aimed = not np.isnan(normal).all()
    if kind in ("roller", "spring") or (not kind and (sloped or aimed)):
        if aimed:
            vector = np.nan_to_num(normal)
            if sloped or vector[dim:].any() or not np.linalg.norm(vector):
                raise ValueError(
                    f"give either an angle, or a direction {' '.join('n' + a for a in 'xyz'[:dim])} that is not zero"
                )
            unit = forms.unit_vectors(vector[None], np.array([np.linalg.norm(vector)]))[0]
            return np.array([[*unit, 0]])
        if dim != 2:
            example = "x or pin"
            if dim == 3:
                example = "y or z, or give nx ny nz"
            raise ValueError(f"a roller needs a direction outside the plane; use a type such as {example}")
        cos, sin = turn(np.nan_to_num(np.array(angle)))
        return np.array([[0.0 - sin, cos, 0, 0]])
    if np.nan_to_num(angle) or np.nan_to_num(normal).any():
        raise ValueError(f"only a roller takes an angle or a direction, and this is {quoted(kind)}; change the type")
    if kind in ("pin", "fixed"):
        if kind == "fixed":
            return axes[[*range(dim), 3]]
        return axes[:dim]
    letters = kind.replace("rz", "r") if dim < 3 else kind
    if not re.fullmatch("[xyzr]+", letters) or len(set(letters)) < len(letters):
        remedy = suggestion(kind, ["pin", "fixed", "roller"]).removesuffix("?")
        raise ValueError(
            f"unknown support type {quoted(kind)}; {remedy}, or the held directions as letters from x y z r"
        )
    if absent := [letter for letter in letters if letter in "xyz"[dim:]]:
        raise ValueError(
            f"this support holds {absent[0]}, but the nodes have no {absent[0]}; remove it, or add that column"
        )
    return axes[sorted("xyzr".index(letter) for letter in letters)]
