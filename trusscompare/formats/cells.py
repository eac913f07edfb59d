"""A row in columns as statements, and a statement as rows in columns. `spell` does the same for words."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from .document.expression import parse_text, unsigned
from .document.schema import FACES, SUPPORT_TYPES
from .grammar import statements as said
from .grammar.statements import LineLoad, Load, Place, Properties, Ref, Refs, Statement, Value, Way

Cells = Mapping[str, Value | str]  # by column, and only those that are filled in
OWN_Y = Way(axis="y", aim="across")  # signed along the member's own y, as w and P are. Only columns can say this
ZERO = parse_text("0", ())
_AXES = {"right": ("x", 1), "left": ("x", -1), "up": ("y", 1), "down": ("y", -1)}
_HINGES = {"start": "from", "end": "to", "no": "none"}


def negated(value: Value) -> Value:
    is_sum = value.tree[0] in ("+", "-")
    if value.text == "0":
        return value
    if value.is_negative and not is_sum:
        return unsigned(value)
    text = f"({value.text})" if is_sum else value.text.removeprefix("+")
    return replace(value, text=f"-{text}", tree=("negative", value.tree))


def with_property(properties: Properties, name: str, cell: Value | str, ends: tuple[str, str]) -> Properties:
    """As a cell gives it, for a member with these ends. An empty cell takes it away."""
    values = dict(properties.values) | {name: cell}
    if name == "hinge":
        hinged_at = {"from": ends[0], "to": ends[1]}.get(str(cell), "")
        properties = replace(properties, hinged_at=hinged_at)
        if hinged_at:
            del values[name]
    constant = tuple(other for other in properties.constant if other != name)
    return replace(properties, values=tuple(pair for pair in values.items() if pair[1]), constant=constant)


def statements_in(section: str, cells: Cells) -> tuple[Statement, ...]:
    words = {name: cell for name, cell in cells.items() if isinstance(cell, str)}
    values = {name: cell for name, cell in cells.items() if not isinstance(cell, str)}
    joint = (Ref("joint", words.get("node", "")),)
    case = words.get("case", "")
    if section == "nodes":
        return (said.Joint(words["id"], tuple(values.get(axis) for axis in "xyz")),)
    if section == "members":
        return (_member(words, cells),)
    if section == "supports":
        return (_support(joint, words.get("type", "").lower(), values),)
    if section == "settlements":
        moves = (said.Movement(size, Way(axis=name[1]), name == "rz") for name, size in values.items())
        return (said.Settlement(joint, tuple(moves), case=case),)
    if section == "loads":
        on = joint
        found = tuple(_point_loads(on, values, None, case))
    else:
        on = (_loaded(words),)
        found = (*_point_loads(on, values, Place(values.get("at", ZERO)), case), *_along_members(on, values, case))
    place = None if section == "loads" else Place(ZERO)
    return found or (Load(on, "force", ZERO, Way(axis="x"), place, case),)  # a row of zeros still names its subject


def _loaded(words: dict[str, str]) -> Ref:
    if "from" in words:
        return Ref("between", words["from"], words["to"])
    return Ref("member", words["member"]) if "member" in words else Ref("all")


def _member(words: dict[str, str], cells: Cells) -> said.Members:
    member = said.Member(words.get("id", ""), words["from"], words["to"])
    properties = Properties()
    for name, cell in cells.items():
        if name == "hinge":
            cell = _HINGES.get(words[name].lower(), words[name].lower())
        if name not in ("id", "from", "to", "note"):
            properties = with_property(properties, name, cell, (member.first, member.second))
    return said.Members((member,), (properties,) if properties != Properties() else ())


def _support(on: Refs, word: str, values: dict[str, Value]) -> said.Support:
    normal = tuple((name, values[name]) for name in ("nx", "ny", "nz") if name in values)
    slope = values["angle"] if _is_given(values, "angle") else None
    support = said.Support(on, slope=slope, normal=normal, spring=values.get("k"))
    if word in SUPPORT_TYPES or word in ("spring", ""):
        return replace(support, kind=SUPPORT_TYPES.get(word, ""))
    return replace(support, held=word.replace("rz", "r"), normal=())


def _is_given(values: dict[str, Value], name: str) -> bool:
    return name in values and bool(values[name].text.strip("+-0.,"))


def _point_loads(on: Refs, values: dict[str, Value], place: Place | None, case: str) -> Iterator[Statement]:
    ways = {f"F{axis}": Way(axis=axis) for axis in "xyz"}
    ways |= {"F": Way(angle=values.get("angle", ZERO)), "P": OWN_Y, "M": Way(axis="z")}
    for name, way in ways.items():
        if _is_given(values, name):
            yield Load(on, "couple" if name == "M" else "force", values[name], way, place, case)


def _along_members(on: Refs, values: dict[str, Value], case: str) -> Iterator[Statement]:
    start, end = (Place(values[name]) if name in values else None for name in ("start", "end"))
    for name, way in {"wx": Way(axis="x"), "wy": Way(axis="y"), "wz": Way(axis="z"), "w": OWN_Y}.items():
        if _is_given(values, name) or _is_given(values, f"{name}2"):
            yield LineLoad(on, values.get(name, ZERO), way, values.get(f"{name}2"), start=start, end=end, case=case)
    if "dT" in values:
        yield said.Heat(on, (said.Change(values["dT"]),), case=case)
    if faces := tuple(said.Change(values[face], face=face) for face in FACES if face in values):
        yield said.Heat(on, faces, case=case)
    if "misfit" in values:
        yield said.Misfit(on, values["misfit"], case=case)
    if "gravity" in values:
        yield said.Weight(on, values["gravity"], case)


def rows_of(statement: Statement) -> list[Cells]:
    """None at all, where only words can say it. Its distances must run from its member's first joint."""
    if isinstance(statement, said.Joint):
        rows = [{"id": statement.name, **dict(zip("xyz", statement.coords, strict=True))}]
    elif isinstance(statement, said.Members):
        rows = _member_rows(statement)
    else:
        cells = _said_of_each(statement)
        columns = {"joint": "node", "member": "member", "between": "member", "all": "member"}
        if not cells or any(ref.kind not in columns for ref in statement.on):
            return []
        cells["case"] = getattr(statement, "case", "")
        rows = [{columns[ref.kind]: "-".join(filter(None, ref[1:])) or "all", **cells} for ref in statement.on]
    return [{name: cell for name, cell in row.items() if cell} for row in rows]


def _member_rows(statement: said.Members) -> list[dict[str, Value | str | None]]:
    properties = statement.said[0] if statement.said else Properties()
    if statement.group or len(statement.said) > 1 or not isinstance(properties, Properties):
        return []
    if properties != Properties(values=properties.values, hinged_at=properties.hinged_at):
        return []
    rows: list[dict[str, Value | str | None]] = []
    for name, first, second in statement.members:
        hinge = {first: "from", second: "to"}.get(properties.hinged_at)
        rows.append({"id": name, "from": first, "to": second, "hinge": hinge, **dict(properties.values)})
    return rows


def _said_of_each(statement: Statement) -> dict[str, Value | str | None]:
    match statement:
        case said.Support(free="", leans="", cannot_turn=False) if statement.kind in ("", "pin", "roller", "fixed"):
            kind = statement.held or statement.kind or "spring" * bool(statement.spring)
            return {"type": kind, "angle": statement.slope, "k": statement.spring, **dict(statement.normal)}
        case said.Settlement(_, movements, False, False):
            return {("r" if is_rotation else "u") + way.axis: size for size, way, is_rotation in movements}
        case Load(_, "couple", size, way, place):
            return {"M": negated(size) if way.turn == "-" else size, "at": _distance(place)}
        case Load(_, "force", size, way, None) if way.angle and way == Way(angle=way.angle):
            return {"F": size, "angle": way.angle}
        case Load(_, "force", size, way, place) if column := _column(way, "F", "P"):
            return {column: _signed(size, way), "at": _distance(place)}
        case LineLoad(_, size, way, last, last_way, start, end, None, "", False) if column := _column(way, "w", "w"):
            sizes = {
                column: _signed(size, way),
                f"{column}2": last and _signed(last, last_way if last_way.senses else way),
            }
            return {**sizes, "start": _distance(start), "end": _distance(end)}
        case said.Heat(_, changes, None) if all(not sense and face in ("", *FACES) for _, sense, face in changes):
            return {face or "dT": size for size, _, face in changes}
        case said.Misfit(_, size, ""):
            return {"misfit": size}
        case said.Weight(_, factor) if factor:
            return {"gravity": factor}
    return {}


def _distance(place: Place | None) -> Value | None:
    return place.distance if place else None


def _column(way: Way, prefix: str, across: str) -> str:
    """Nothing, where no one column has that direction."""
    if way == OWN_Y:
        return across
    if way == Way(axis=way.axis) and len(way.axis) == 1:
        return prefix + way.axis
    return next((prefix + axis for sense, (axis, _) in _AXES.items() if way == Way((sense,))), "")


def _signed(size: Value, way: Way) -> Value:
    return negated(size) if way.senses and _AXES[way.senses[0]][1] < 0 else size
