"""Members' properties in words: on their own rows, for some members or all, in named sets, or by their material."""

from dataclasses import replace

from ....text import units
from ....text.words import listed, quoted
from ...document.expression import Expression, parse_text
from ...document.keywords import Keyword
from ...document.schema import COLUMNS, YIELDING
from ...document.tokens import Unclear, lex, typed
from ..phrases.clause import Clause, Part, refuse
from ..phrases.parts import parts_of
from .scene import Scene

Properties = dict[str, Expression | str]
_BY_UNIT: dict[object, str] = {
    COLUMNS["members"][name]: name for name in ("A", "E", "I", "EI", "EA", "k", "alpha", "weight", "S")
}
_NUMERIC = [name for name, dimension in COLUMNS["members"].items() if dimension]
_BY_SYMBOLS = {"A": "A", "E": "E", "I": "I", "AE": "EA", "EA": "EA", "EI": "EI", "k": "k"}
# E and alpha as textbooks round them, in SI and in US units.
_MATERIALS = {
    "steel": (("200 GPa", "12e-6 /C"), ("29000 ksi", "6.5e-6 /F")),
    "aluminium": (("70 GPa", "23e-6 /C"), ("10000 ksi", "12.8e-6 /F")),
}


def state_properties(clause: Clause, scene: Scene, materials: set[str]) -> None:
    """`materials` are all those that the file names."""
    tables = scene.tables
    members = scene.members_in(clause)
    if members is None and not _is_default(clause, scene):
        line = quoted(typed(clause.tokens))
        raise Unclear(f"{line} is outside any section; write 'name: value', put it under a heading, or start it with #")
    stated = _stated(clause, scene)
    if clause.of("support", "hinge"):
        _hinge(clause, members, scene)
    implied = _of_set(clause, scene, materials, is_default=members is None)
    if not (stated or implied or clause.of("support", "hinge", "constant", "material", "spring")):
        refuse("this row gives no property", clause.plus("A = 600 mm2"))
    for name, cell in (implied | stated).items():
        if members is not None:
            _put(name, cell, members, clause, scene, insist=name in stated)
        elif name in stated or name not in tables.keywords:
            value = cell if isinstance(cell, Expression) else None
            tables.named.add(
                name,
                Keyword(value.text if value else str(cell), value.unit if value else "", clause.place, value=value),
            )


def _is_default(clause: Clause, scene: Scene) -> bool:
    """Whether a line that names no member says enough to be about them all."""
    is_unnamed = any(not part.label and scene.dimension(part) not in _BY_UNIT for part in clause.of("value"))
    is_half = bool(clause.of("label")) and not clause.of("constant")
    return bool(clause.of("all")) or not (is_unnamed or is_half)


def _put(name: str, cell: Expression | str, members: list[int], clause: Clause, scene: Scene, insist: bool) -> None:
    section = scene.tables["members"]
    column = section.said.setdefault(name, {})
    in_blocks = None
    if not clause.rows and any(name in block.names for block in section.blocks):
        in_blocks = section.text(name)
    for member in members:
        if member not in column and not (in_blocks and in_blocks[member]):
            column[member] = cell
        elif insist:
            raise Unclear(f"member {scene.members.ids[member]} is given {name} twice; remove one")


def _stated(clause: Clause, scene: Scene) -> Properties:
    stated: Properties = {}
    for part in clause.of("value", "label", "type"):
        if part.kind == "type" and _is_only_a_noun(part, clause):
            if "rigid" in clause.meanings("type") and part.typed.lower().startswith(("link", "two", "pin")):
                stated["hinge"] = "both"
            continue
        name, cell = _property(part, clause, scene)
        if name in stated and stated[name] != cell:
            refuse(f"this gives {name} twice", clause.with_(part, ""))
        is_left_out = "large" in clause.meanings("constant") or (clause.of("constant") and scene.tables.is_imposed())
        if part.kind != "label" or not is_left_out:  # heat and settlement cannot be had in terms of a symbol
            stated[name] = cell
    if "large" in clause.meanings("constant") and (
        clause.of("name") or clause.rows or set(clause.meanings("label")) - {"A", "EA"}
    ):
        refuse("only a beam's area can be very large, and it is then left out", "EI: constant")
    if "" in clause.meanings("constant") and not clause.of("label", "value"):
        refuse("this does not say what is constant", "EI: constant", "EA: constant")
    return stated


def _is_only_a_noun(part: Part, clause: Clause) -> bool:
    """The `bar` of `rigid bar`, and the `cable` of `tension-only cable`, are no types of their own."""
    types = clause.meanings("type")
    return ("rigid" in types and part.text in ("bar", "beam")) or ("counter" in types and part.text in ("bar", "cable"))


def _property(part: Part, clause: Clause, scene: Scene) -> tuple[str, Expression | str]:
    if part.kind == "type":
        return "type", part.text
    column = part.label if part.value else part.text or "?"
    if column == "section" and part.value:
        return column, part.value
    if column not in ("", *_NUMERIC):
        raise Unclear(f"{quoted(part.typed)} is given for no property of a member; use {listed(_NUMERIC, 16, 'or')}")
    if part.value is None and column in YIELDING:
        refuse(f"{quoted(part.typed)} has no value", clause.with_(part, f"{column} = ..."))
    if part.value is None:  # a bare EI is its own value
        return part.text, parse_text(part.text, ())
    if part.label:
        suits = scene.tables.suits(part.value.unit, COLUMNS["members"][part.label])
        if suits:
            return part.label, part.value
        return part.label, replace(part.value, unit="")
    letters = "".join(name if name in _BY_SYMBOLS else name[0] for name in part.value.leaves("name"))
    name = _BY_UNIT.get(scene.dimension(part)) or _BY_SYMBOLS.get(letters, "")
    if not name and clause.of("spring"):
        name = "k"
    if not name:
        if scene.dimension(part) == units.LENGTH:
            names = ["d", "A"]
        else:
            names = ["A", "EA", "EI"]
        lines = (clause.with_(part, f"{name} = {part.typed}") for name in names)
        refuse(f"nothing says which property {quoted(part.typed)} is", *lines)
    return name, part.value


def _of_set(clause: Clause, scene: Scene, materials: set[str], is_default: bool) -> Properties:
    """What the row's named sets and materials give. Its own values outrank them."""
    tables = scene.tables
    found: Properties = {}
    for part in clause.of("material"):
        if not tables.units:
            refuse(f"the modulus of {part.text} needs the file's units", "units: m kN")
        modulus, alpha = _MATERIALS[part.text][tables.units.force in ("lbf", "kip")]
        if tables.has_heat():
            values = {"E": modulus, "alpha": alpha}
        else:
            values = {"E": modulus}
        stated = {other.label for other in clause.parts}
        if is_default or len(materials) == 1:  # then the file's own E can only be this material's
            stated |= set(tables.keywords)
        values = {name: text for name, text in values.items() if name not in stated}
        if values:
            tables.log.infer(
                f"{part.text.capitalize()} is taken to have {listed([f'{n} = {v}' for n, v in values.items()])}."
            )
        found |= {name: parse_text(text, (), COLUMNS["members"][name]) for name, text in values.items()}
    for part in clause.of("set"):
        found |= read_set(part.text, scene)
    return found


def read_set(name: str, scene: Scene) -> Properties:
    keyword = scene.tables.named.sets[name]
    tokens = lex(keyword.text, scene.declared.parameters)
    try:
        parts = parts_of(tokens, "properties", replace(scene.declared, sets=(), joints=None, members=None))
        if odd := [part for part in parts if part.kind not in ("value", "label", "type")]:
            raise Unclear(f"{quoted(odd[0].typed)} is no property; remove it")
        return _stated(Clause("properties", keyword.place, parts, tokens), scene)
    except Unclear as error:
        scene.tables.log.fail(keyword.place, str(error))


def _hinge(clause: Clause, members: list[int] | None, scene: Scene) -> None:
    """`AB hinged at B`, or at both ends."""
    at = [scene.joint(part.text) for part in clause.of("name") if part.lead == "at"]
    says_both = any(token.text.lower() == "both" for token in clause.tokens)
    is_hinge = set(clause.meanings("support")) <= {"pin", "hinge"}
    if not (is_hinge and members and (says_both or len(at) == 1)) or (clause.rows and len(clause.of("name")) > len(at)):
        refuse(
            "a member's row can say where it is hinged, and no more of supports",
            "AB hinged at B",
            "AB hinged at both ends",
        )
    for member in members:
        first, second = scene.ends[member].tolist()
        if set(at) - {first, second}:
            raise Unclear(f"member {scene.members.ids[member]} does not end where this hinge is; correct the joint")
        end = "from" if first in at else "to"
        _put("hinge", "both" if says_both else end, [member], clause, scene, insist=True)
