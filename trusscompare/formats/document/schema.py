"""The sections and columns of the table format, with the other names that people give them."""

import re
from collections.abc import Iterable

from ...text import units
from ...text.units import Dimension

TEXT = None
FACES = ("dT_top", "dT_bottom")
COLUMNS: dict[str, dict[str, Dimension | None]] = {
    "nodes": {"id": TEXT, **dict.fromkeys("xyz", units.LENGTH)},
    "members": {
        **dict.fromkeys(("id", "from", "to"), TEXT),
        "E": units.STRESS,
        "A": units.AREA,
        "EA": units.FORCE,
        "d": units.LENGTH,
        "alpha": units.EXPANSION,
        "type": TEXT,
        "I": units.INERTIA,
        "EI": units.RIGIDITY,
        "hinge": TEXT,
        "k": units.PER_LENGTH,
        "fy": units.STRESS,
        "weight": units.PER_VOLUME,
        "section": TEXT,
        "h": units.LENGTH,
        "S": units.VOLUME,
        "allowable": units.STRESS,
        "length_factor": units.NUMBER,
    },
    "supports": {
        **dict.fromkeys(("node", "type"), TEXT),
        "angle": units.ANGLE,
        **dict.fromkeys(("nx", "ny", "nz"), units.NUMBER),
        "k": units.PER_LENGTH,
    },
    "loads": {
        **dict.fromkeys(("case", "node"), TEXT),
        **dict.fromkeys(("Fx", "Fy", "Fz", "F"), units.FORCE),
        "M": units.MOMENT,
        "angle": units.ANGLE,
    },
    "settlements": {"case": TEXT, "node": TEXT, **dict.fromkeys(("ux", "uy", "uz"), units.LENGTH), "rz": units.ANGLE},
    "member loads": {
        **dict.fromkeys(("case", "member"), TEXT),
        **dict.fromkeys(("dT", *FACES), units.TEMPERATURE),
        "misfit": units.LENGTH,
        **dict.fromkeys(("w", "wx", "wy", "wz", "w2", "wx2", "wy2", "wz2"), units.PER_LENGTH),
        **dict.fromkeys(("at", "start", "end"), units.LENGTH),
        **dict.fromkeys(("Fx", "Fy", "Fz", "P"), units.FORCE),
        "M": units.MOMENT,
        "gravity": units.NUMBER,
    },
    "combinations": {"name": TEXT, "case": TEXT, "factor": units.NUMBER},
}
for columns in COLUMNS.values():
    columns["note"] = TEXT
REQUIRED = {
    "nodes": ("x",),
    "members": ("from", "to"),
    "supports": ("node",),
    "loads": ("node",),
    "settlements": ("node",),
    "member loads": ("member",),
    "combinations": ("name", "case"),
}
DEFAULTS = [name for name in COLUMNS["members"] if name not in ("id", "from", "to", "note")]

_AT_NODE = {"node": "joint id nodeid jointid", "case": "loadcase lc"}
_OTHER_NAMES = {
    "sections": {
        "nodes": "node joints joint coordinates points",
        "members": "member elements element bars bar connectivity springs beams rods",
        "supports": "support constraints restraints boundaryconditions",
        "loads": "load forces nodalloads jointloads appliedloads",
        "settlements": "settlement supportsettlements",
        "member loads": "memberload elementloads spanloads distributedloads",
        "combinations": "combination combos loadcombinations",
    },
    # These open a section too, and after the colon comes the kind of word that their rows may leave out.
    "further sections": {
        "properties": "properties memberproperties material materials materialproperties areas area crosssections "
        "sections sectionproperties memberareas given data parameters",
        "members": "ties struts diagonals verticals chords trussmembers braces",
        "members:beam": "beams columns girders framemembers beammembers",
        "members:cable": "cables wires",
        "members:counter": "counters",
        "members:rigid": "rigidmembers rigidbars rigidbeams",
        "supports:hinge": "hinges hinge internalhinges internalhinge",
        "loads": "pointloads concentratedloads externalloads loading moments couples",
        "loads:heat": "temperature temperatures temperaturechange temperaturechanges thermalloads temperatureloads",
        "loads:misfit": "misfit misfits fabricationerror fabricationerrors lackoffit",
        "member loads:spread": "distributedloads distributedload lineloads uniformloads udl udls",
        "settlements": "supportsettlement supportmovements supportdisplacements prescribeddisplacements",
    },
    "nodes": {"id": "node joint name label no number nodeid jointid"},
    "members": {
        "id": "member element bar spring name label no number memberid elementid",
        "from": "node1 start n1 joint1 nodei startnode fromnode nodea",
        "to": "node2 end n2 joint2 nodej endnode tonode nodeb j",
        "E": "modulus young youngsmodulus young'smodulus elasticmodulus modulusofelasticity",
        "A": "area crosssectionalarea crosssectionarea",
        "EA": "ae axialrigidity",
        "EI": "flexuralrigidity flexuralstiffness bendingstiffness",
        "k": "stiffness springstiffness springconstant ea/l ae/l",
        "d": "diameter dia",
        "alpha": "α cte thermalexpansion coefficientofthermalexpansion expansioncoefficient",
        "I": "iz inertia momentofinertia secondmomentofarea",
        "fy": "yield yieldstress yieldstrength",
        "section": "shape crosssection",
        "h": "depth deep sectiondepth beamdepth",
        "S": "sectionmodulus elasticsectionmodulus",
        "allowable": "allowablestress allowablenormalstress allowablebendingstress permissiblestress workingstress "
        "sigmaallow σallow",
        "length_factor": "effectivelengthfactor",
    },
    "supports": {**_AT_NODE, "type": "support kind fix fixity held restraint", "k": "stiffness"},
    "loads": {**_AT_NODE, "Fx": "px", "Fy": "py", "Fz": "pz", "M": "mz moment", "F": "p force"},
    "settlements": {**_AT_NODE, "ux": "dx", "uy": "dy", "uz": "dz"},
    "member loads": {
        "case": "loadcase lc",
        "member": "element bar id",
        "dT": "δt deltat",
        "dT_top": "δttop ttop",
        "dT_bottom": "δtbottom tbottom dtbot",
        "w": "w1 q udl",
        "wx": "wx1",
        "wy": "wy1",
        "at": "a distance position",
        "start": "from",
        "end": "to",
        "M": "mz moment couple",
    },
    "combinations": {"name": "combination", "case": "loadcase"},
}


def _key(name: str) -> str:
    return re.sub(r"[\s_.-]", "", name.lower().replace("’", "'"))


_STANDARD_NAMES: dict[str, Iterable[str]] = {**COLUMNS, "sections": COLUMNS}
_LOOKUP = {
    scope: {_key(other): name for name, others in table.items() for other in others.split()}
    | {_key(name): name for name in _STANDARD_NAMES.get(scope, ())}
    for scope, table in _OTHER_NAMES.items()
}
for section in COLUMNS:
    _LOOKUP[section] |= {
        word + plural: "note" for word in ("note", "remark", "comment", "description") for plural in ("", "s")
    }
SUPPORT_TYPES = {
    other: name
    for name, others in {
        "pin": "pin pinned hinge hinged ball-and-socket",
        "fixed": "fixed fix clamped built-in encastre",
        "roller": "roller rollers rocker",
    }.items()
    for other in others.split()
}


def canonical(scope: str, name: str) -> str | None:
    """The standard name of a section (scope "sections") or of a column in a section."""
    return _LOOKUP[scope].get(_key(name))
