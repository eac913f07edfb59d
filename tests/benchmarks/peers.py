"""The peers, each from arrays to member forces. As a script, it does a whole job for timing from outside."""

import sys

# OpenSeesPy's solvers, each with the numbering that suits it.
NUMBERERS = {"BandSPD": "RCM", "SparseSYM": "Plain", "UmfPack": "Plain", "Mumps": "Plain"}


def opensees(coords, ends, held, loads, EA, system):
    """All arguments are lists; `held` and `loads` are (node, values) pairs. Nodes count from 1."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", len(coords[0]), "-ndf", len(coords[0]))
    for tag, point in enumerate(coords, 1):
        ops.node(tag, *point)
    for tag, flags in held:
        ops.fix(tag, *flags)
    ops.uniaxialMaterial("Elastic", 1, 1.0)
    for tag, ((a, b), stiffness) in enumerate(zip(ends, EA, strict=True), 1):
        ops.element("Truss", tag, a, b, stiffness, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, load in loads:
        ops.load(tag, *load)
    ops.system(system)
    ops.numberer(NUMBERERS[system])
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    if ops.analyze(1):
        raise ArithmeticError(f"{system} failed")
    return [ops.basicForce(tag)[0] for tag in range(1, len(ends) + 1)]


def pynite(coords, ends, held, loads, EA):
    from Pynite import FEModel3D

    model, fixed = FEModel3D(), dict(held)
    model.add_material("steel", EA[0], EA[0] / 2.6, 0.3, 0)
    model.add_section("bar", 1, 1, 1, 1)
    for tag, (x, y) in enumerate(coords, 1):
        model.add_node(str(tag), x, y, 0)
        model.def_support(str(tag), *map(bool, fixed.get(tag, (0, 0))), True, True, True, True)
    for tag, (a, b) in enumerate(ends):
        model.add_member(str(tag), str(a), str(b), "steel", "bar")
        model.def_releases(str(tag), Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for tag, (_, y) in loads:
        model.add_node_load(str(tag), "FY", y)
    model.analyze_linear(check_stability=False)
    return [-model.members[str(tag)].axial(0) for tag in range(len(ends))]


def anastruct_system(coords, ends, held, loads, EA):
    from anastruct import SystemElements

    system = SystemElements()
    for (a, b), stiffness in zip(ends, EA, strict=True):
        system.add_truss_element([coords[a - 1], coords[b - 1]], EA=stiffness)
    for tag, flags in held:
        (system.add_support_hinged if all(flags) else system.add_support_roll)(system.find_node_id(coords[tag - 1]))
    for tag, (x, y) in loads:
        system.point_load(system.find_node_id(coords[tag - 1]), Fx=x, Fy=y)
    system.solve()
    return system


def anastruct(*model):
    return [element["Nmax"] for element in anastruct_system(*model).get_element_results()]


def anastruct_assignment(folder):
    coords, ends = [[0, 0], [48, 36], [96, 0], [144, 36]], [(1, 2), (2, 3), (2, 4), (3, 4)]
    system = anastruct_system(coords, ends, [(1, (1, 1)), (3, (1, 1))], [(4, (0, -10000))], [29.5e6] * 4)
    for name in ("structure", "axial_force", "displacement"):
        getattr(system, f"show_{name}")(show=False).savefig(f"{folder}/{name}.png")


def opensees_file(path, system):
    with open(path) as lines:
        next(lines)
        nodes, members, constraints, loaded = ([next(lines).split() for _ in range(int(next(lines)))] for _ in range(4))
    held = {}
    for node, direction, _ in constraints:
        held.setdefault(int(node), [0] * len(nodes[0]))[int(direction) - 1] = 1
    opensees(
        [list(map(float, row)) for row in nodes],
        [(int(a), int(b)) for a, b, _ in members],
        held.items(),
        [(int(node), list(map(float, load))) for node, *load in loaded],
        [float(row[2]) for row in members],
        system,
    )


if __name__ == "__main__":
    {"opensees": opensees_file, "anastruct": anastruct_assignment}[sys.argv[1]](*sys.argv[2:])
