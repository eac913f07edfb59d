"""The [member loads] section: heat, misfit, self-weight, and loads along or inside a span."""

from dataclasses import dataclass

import numpy as np

from ...model import Floats, Ints, Model, SpanLoads
from ...text.ids import members_between, splits
from ...text.notation import measured
from ...text.words import named
from ..document.names import Names
from ..document.schema import FACES
from .columns import Section
from .faces import Faces
from .forms import Forms
from .rigid import able_to_expand, with_weight
from .sums import Sums, vectors

ROUNDED = 5e-4  # of a length: a distance this little past the end is the length, rounded up
_EXAMPLES = {"alpha": "12e-6 /C", "weight": "77 kN/m3", "A": "600 mm2"}
_DIRECTED = ("w", "w2", "wx2", "wy2", "wz2", "P", "at", "start", "end", *FACES)
Targets = list[Ints | None]  # the members of each row, or None for all


@dataclass(frozen=True, eq=False)
class _Load:
    """One load on every row of the section, as a part in global axes and a part along local y."""

    in_axes: Floats  # (rows, dim)
    across: Floats  # (rows,)

    def given(self) -> np.ndarray:
        return self.in_axes.any(axis=1) | (self.across != 0)

    def on(self, row: int, normals: Floats, forms: Forms) -> Floats:
        if not self.across[row]:
            return np.tile(self.in_axes[row], (len(normals), 1))
        return forms.add(self.in_axes[row], forms.multiply(self.across[row], normals))


def find_targets(section: Section, nodes: Names, members: Names, ends: Ints) -> Targets:
    """A member may be named by its joints. Where its row has a distance or a local load, they must be in its order."""
    directed = np.any([section.given(name) for name in _DIRECTED], axis=0)
    targets: Targets = []
    for name, place, is_directed in zip(section.text("member"), section.places, directed, strict=True):
        if (index := members.near(name)) is not None:
            targets.append(np.array([index]))
        elif name.lower() == "all":
            targets.append(None)
        else:
            pairs = [(nodes.index[a], nodes.index[b]) for a, b in splits(name, nodes)]
            found = [member for pair in pairs for member in members_between(ends, *pair)]
            forward = [member for member in found if tuple(ends[member]) in pairs]
            if len(forward or found) != 1:
                members.refuse(name, place, "this load is on")
            elif is_directed and not forward:
                own = "-".join(nodes.ids[end] for end in ends[found[0]])
                section.log.error(
                    place, f"this member runs the other way, and its distances and local y with it; write {own}"
                )
            targets.append(np.array((forward or found)[:1], np.intp))
    return targets


def loads_across(section: Section, targets: Targets, coords: Floats, ends: Ints) -> dict[int, int]:
    """The place of a load across each member that has one, other than its own weight."""
    if coords.shape[1] != 2 or not len(section):
        return {}
    local = np.any([np.nan_to_num(section.values(name)) for name in ("w", "w2", "P", "M")], axis=0)
    loads = np.nan_to_num(
        [vectors(section, prefix, 2, suffix) for prefix, suffix in (("w", ""), ("w", "2"), ("F", ""))]
    )
    spans = coords[ends[:, 1]] - coords[ends[:, 0]]
    normals = spans[:, ::-1] * [-1, 1] / np.maximum(np.linalg.norm(spans, axis=1), 1e-100)[:, None]
    found: dict[int, int] = {}
    for row, target in enumerate(targets):
        if target is None:
            members = np.arange(len(ends))
        else:
            members = target
        crossed = np.abs(normals[members] @ loads[:, row].T) > 1e-3 * np.linalg.norm(loads[:, row], axis=1)
        found |= dict.fromkeys(members[crossed.any(axis=1) | local[row]].tolist(), section.places[row])
    return found


def read_member_loads(section: Section, cases: list[Sums], model: Model, targets: Targets, forms: Forms) -> None:
    loads = _Forces(section, model, forms)
    heat, misfit, gravity = (np.nan_to_num(section.values(name)) for name in ("dT", "misfit", "gravity"))
    faces = Faces(section, model, forms)
    section.refuse(
        (gravity != 0) & (model.dim == 1), "gravity acts along -y, but the nodes have only x; use wx, or add y"
    )
    is_heated = (heat != 0) | faces.given
    for row, (case, place, target) in enumerate(zip(cases, section.places, targets, strict=True)):
        if target is None:
            on = np.arange(len(model.member_ids))
        else:
            on = target
        heated = weighed = on[:0]
        if is_heated[row]:
            heated = able_to_expand(section, row, model, _less_springs(section, row, model, on))
        if gravity[row]:
            weighed = with_weight(section, row, model, on)
        needs = [
            ("a temperature change", "alpha", heated),
            ("self-weight", "weight", weighed),
            ("self-weight", "A", weighed),
        ]
        for effect, name, members in needs:
            if (lacking := np.isnan(getattr(model.members, name)[members])).any():
                member = model.member_ids[members[lacking.argmax()]]
                section.log.error(
                    place, f"member {member} has {effect} but no {name}; add a line such as '{name}: {_EXAMPLES[name]}'"
                )
        case.add("dT", heated, heat[row])
        case.add("misfit", on, misfit[row])
        faces.add(row, heated, case)
        loads.add(row, on, case)
        if target is None:
            case.gravity = forms.add(case.gravity, gravity[row])
        elif gravity[row]:
            per_length = forms.multiply(model.members.weight[weighed], model.members.A[weighed])
            case.add("distributed", (weighed, -1), forms.multiply(-gravity[row], per_length))


def _less_springs(section: Section, row: int, model: Model, members: Ints) -> Ints:
    """Of a row's heated members. A spring has no alpha, whatever the file gives."""
    is_spring = model.members.spring[members]
    if is_spring.any():
        springs = named("member", model.member_ids, members[is_spring])
        if section.text("member")[row].lower() == "all":
            section.log.note(f"Heat does not act on a spring, so it leaves out {springs}.")
        else:
            remedy = "leave it out of this row, or give its change of length as a misfit"
            section.log.error(section.places[row], f"heat does not act on a spring, such as {springs}; {remedy}")
    return members[~is_spring]


class _Forces:
    """The point and line loads of the section."""

    def __init__(self, section: Section, model: Model, forms: Forms) -> None:
        self._section = section
        self._model = model
        self._forms = forms
        zeroed = np.nan_to_num
        dim = model.dim
        w = zeroed(vectors(section, "w", dim))
        across = zeroed(section.values("w"))
        w2 = vectors(section, "w", dim, "2")
        across2 = section.values("w2")
        self._w_start = _Load(w, across)
        self._w_end = _Load(np.where(np.isnan(w2), w, w2), np.where(np.isnan(across2), across, across2))
        self._point = _Load(zeroed(vectors(section, "F", dim)), zeroed(section.values("P")))
        self._couple = zeroed(section.values("M"))
        self._at, self._start, self._end = (section.values(name) for name in ("at", "start", "end"))
        self._is_line = self._w_start.given() | self._w_end.given()
        self._is_point = self._point.given() | (self._couple != 0)
        uniform = (self._w_end.in_axes == w).all(axis=1) & (self._w_end.across == across)
        self._is_uniform = uniform & np.isnan(self._start) & np.isnan(self._end)
        self._refuse_incomplete()

    def _refuse_incomplete(self) -> None:
        section = self._section
        dim = self._model.dim
        remedy = "for a beam add the line 'type: beam'"
        if dim == 3:
            remedy = "use the columns for x, y and z"
        planar = {"w": self._w_start.across, "w2": self._w_end.across, "P": self._point.across, "M": self._couple}
        if dim != 2:
            for name, values in planar.items():
                section.refuse(
                    (values != 0) & section.given(name), f"{name} acts across a member only in the plane; {remedy}"
                )
        pointed = np.any([section.given(name) for name in ("Fx", "Fy", "Fz", "P", "M")], axis=0)
        lined = np.any([section.given(f"w{axis}{end}") for axis in ("", "x", "y", "z") for end in ("", "2")], axis=0)
        bounded = section.given("start") | section.given("end")
        section.refuse(
            self._is_point & ~section.given("at"),
            "a point load needs 'at', its distance from the member's first node; for a load on a node, use [loads]",
        )
        section.refuse(self._is_line & ~pointed & section.given("at"), "a line load takes 'start' and 'end', not 'at'")
        section.refuse(bounded & self._is_point & ~lined, "a point load takes 'at', not 'start' and 'end'")

    def add(self, row: int, members: Ints, case: Sums) -> None:
        if not (self._is_line[row] or self._is_point[row]):
            return
        model = self._model
        count = len(members)
        lengths = model.lengths[members]
        normals = np.zeros((count, model.dim))
        if model.dim == 2:
            normals = self._normals(members)
        loads = (self._point, self._w_start, self._w_end)
        force, w_start, w_end = (load.on(row, normals, self._forms) for load in loads)
        nothing = np.zeros(force.shape)
        if self._is_point[row]:
            at = self._distance("at", self._at[row], row, members)
            case.inside.append(SpanLoads(members, at, at, force, np.full(count, self._couple[row]), nothing, nothing))
        if self._is_line[row] and self._is_uniform[row]:
            case.add("distributed", members, w_start)
        elif self._is_line[row]:
            start = self._distance("start", np.nan_to_num(self._start[row]), row, members)
            if np.isnan(self._end[row]):
                end = lengths
            else:
                end = self._distance("end", self._end[row], row, members)
            if (start >= end).any():
                self._section.log.error(self._section.places[row], "this line load must end further on than it starts")
            case.inside.append(SpanLoads(members, start, end, nothing, np.zeros(count), w_start, w_end))

    def _normals(self, members: Ints) -> Floats:
        """Each member's local y."""
        model = self._model
        first, second = model.members.ends[members].T
        spans = self._forms.add(model.coords[second], -model.coords[first])
        x, y = self._forms.unit_vectors(spans, model.lengths[members]).T
        return np.column_stack([-y, x])

    def _distance(self, name: str, value: float, row: int, members: Ints) -> Floats:
        model = self._model
        lengths = self._model.lengths[members]
        if (outside := (value < 0) | (value > lengths * (1 + ROUNDED))).any():
            member = members[outside.argmax()]
            first = model.node_ids[model.members.ends[member, 0]]
            length = measured(model.lengths[member], model, "length")
            self._section.log.error(
                self._section.places[row],
                f"{name} is {measured(value, model, 'length')}, which is off member {model.member_ids[member]}; give "
                f"a distance from node {first} along the member, from 0 to {length}",
            )
        return np.where(value > lengths * (1 - 1e-12), lengths, value)
