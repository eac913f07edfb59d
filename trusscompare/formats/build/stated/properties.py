"""Members' properties in words: on their own rows, for some members or all, in named sets, or by their material."""

from collections.abc import Iterator

from ....text import units
from ....text.words import listed
from ...document.expression import Expression, parse_text
from ...document.schema import COLUMNS
from ...document.section import Cell
from ...document.tokens import Unclear
from ...grammar.statements import Properties, Refusal
from .scene import Entry, Scene

# E and alpha as textbooks round them, in SI and in US units.
_MATERIALS = {
    "steel": (("200 GPa", "12e-6 /C"), ("29000 ksi", "6.5e-6 /F")),
    "aluminium": (("70 GPa", "23e-6 /C"), ("10000 ksi", "12.8e-6 /F")),
}


def properties(said: Properties, scene: Scene) -> Iterator[Entry]:
    tables = scene.tables
    is_default = not said.on or said.on[0].kind in ("all", "others")
    stated = _stated(said, scene)
    implied = _of_material(said, scene, is_default)
    for name in said.sets:
        implied |= _stated(scene.sets[name], scene)
    if is_default:
        if said.on and said.on[0].kind == "all":
            scene.members_in(said.on, said)
        if said.hinged_at:
            raise Refusal("this hinge names no member", remedy=f"name one, or write '{said.hinged_at} internal hinge'")
        given = {name: keyword.text for name, keyword in tables.keywords.items()}
        implied = {name: cell for name, cell in implied.items() if name not in given}
        yield Entry("defaults", implied | {name: cell for name, cell in stated.items() if cell != given.get(name)})
        return
    for member in scene.members_in(said.on, said):
        name = scene.members.ids[member]
        own = stated | _hinge(said, member, scene)
        for column, cell in own.items():
            if scene.given_to(member, column) not in ("", cell):
                raise Unclear(f"member {name} is given {column} twice; remove one")
        yield Entry(
            "members",
            {"id": name}
            | {column: cell for column, cell in implied.items() if not scene.given_to(member, column)}
            | own,
        )


def _stated(said: Properties, scene: Scene) -> dict[str, Cell]:
    stated: dict[str, Cell] = {}
    for column, value in said.values:
        stated[column] = value
        if isinstance(value, Expression):
            stated[column] = scene.in_heading_unit(value, COLUMNS["members"][column] or units.LENGTH)
    if not scene.tables.is_imposed():  # heat and settlement cannot be had in terms of a symbol
        stated |= {column: parse_text(column, ()) for column in said.constant}
    return stated


def _of_material(said: Properties, scene: Scene, is_default: bool) -> dict[str, Cell]:
    """The row's own values outrank these."""
    tables = scene.tables
    if not said.material:
        return {}
    if not tables.units:
        raise Refusal(
            f"the modulus of {said.material} needs the file's units", remedy="add a line such as 'units: m kN'"
        )
    modulus, alpha = _MATERIALS[said.material][tables.units.force in ("lbf", "kip")]
    values = {"E": modulus, "alpha": alpha} if tables.has_heat() else {"E": modulus}
    stated = {column for column, _ in said.values}
    if is_default or (len(scene.materials) == 1 and _is_near_default(modulus, scene)):  # the file's E is this one's
        stated |= set(tables.keywords)
    values = {name: text for name, text in values.items() if name not in stated}
    if values:
        tables.log.infer(
            f"{said.material.capitalize()} is taken to have {listed([f'{n} = {v}' for n, v in values.items()])}."
        )
    return {name: parse_text(text, (), COLUMNS["members"][name]) for name, text in values.items()}


def _is_near_default(modulus: str, scene: Scene) -> bool:
    """Steel may be given 210 GPa. Aluminium is not given 200."""
    own = scene.tables.quantity(parse_text(modulus, (), units.STRESS), "E", units.STRESS).number
    return not abs(scene.tables.default("E") / own - 1) > 0.25


def _hinge(said: Properties, member: int, scene: Scene) -> dict[str, Cell]:
    if not said.hinged_at:
        return {}
    ends = scene.ends[member].tolist()
    if scene.joint(said.hinged_at) not in ends:
        raise Unclear(f"member {scene.members.ids[member]} does not end where this hinge is; correct the joint")
    return {"hinge": ("from", "to")[ends.index(scene.joint(said.hinged_at))]}
