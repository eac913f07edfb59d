"""A small stiffness program such as a student writes, for the counted format, with a bug to be chosen by name.

    python student.py [FILE] [BUG]

It shares no code with the catalogue of bugs, and needs no numpy, so that it starts at once.
"""

import math
import sys


def read(text, bug):
    rows = [line.split() for line in text.splitlines()[1:]]
    number = (lambda word: int(float(word))) if bug == "whole-numbers" else float
    blocks = []
    for block in range(4):
        count = int(rows.pop(0)[0])
        convert = float if block == 1 else number
        blocks.append([[convert(word) for word in rows.pop(0)] for _ in range(count)])
    return blocks


def misread(coords, constraints, loads, bug):
    joints = [joint for joint, _, _ in constraints]
    if bug == "coordinate-sign":
        coords = [[abs(x), *rest] for x, *rest in coords]
    if bug == "level-roller":
        constraints = [[joint, axis if joints.count(joint) > 1 else 2, moved] for joint, axis, moved in constraints]
    if bug == "roller-as-pin":
        constraints = [[joint, axis, 0] for joint in dict.fromkeys(joints) for axis in (1, 2)]
    if bug == "two-supports":
        constraints = [row for row in constraints if row[0] in sorted(set(joints))[:2]]
    if bug == "load-sign":
        loads = [[joint, x, -abs(y), *z] for joint, x, y, *z in loads]
    if bug == "needs-y-part":
        loads = [row for row in loads if row[2]]
    if bug == "no-sideways-load":
        loads = [[joint, 0, *rest] for joint, _, *rest in loads]
    return coords, constraints, loads


def gauss(matrix, right):
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for k in range(len(rows)):
        best = max(range(k, len(rows)), key=lambda r: abs(rows[r][k]))
        rows[k], rows[best] = rows[best], rows[k]
        for r in range(len(rows)):
            if r != k:
                factor = rows[r][k] / rows[k][k]
                rows[r] = [a - factor * b for a, b in zip(rows[r], rows[k], strict=True)]
    return [row[-1] / row[k] for k, row in enumerate(rows)]


def element(coords, members, member, bug):
    i, j, EA = members[member]
    i, j, dim = int(i) - 1, int(j) - 1, len(coords[0])
    span = [b - a for a, b in zip(coords[i], coords[j], strict=True)]
    length = math.hypot(*span)
    cosines = [part / length for part in span]
    if bug == "atan":
        angle = math.atan(span[1] / span[0]) if span[0] else math.copysign(math.pi / 2, span[1])
        cosines = [math.cos(angle), math.sin(angle)]
    if bug == "slope":
        cosines = [cosines[0], cosines[0] * span[1] / span[0]]
    if bug == "absolute-spans":
        cosines = [abs(part) for part in cosines]
    if bug == "sorted-ends":
        i, j = min(i, j), max(i, j)
    EA = {"last-area": members[-1][2], "first-area": members[0][2], "one-modulus": members[0][2]}.get(bug, EA)
    dofs = [dim * joint + axis for joint in (i, j) for axis in range(dim)]
    return dofs, [-part for part in cosines] + cosines, EA if bug == "no-length" else EA / length


def solve(text, bug=""):
    coords, members, constraints, loads = read(text, bug)
    dim = len(coords[0])
    coords, constraints, loads = misread(coords, constraints, loads, bug)
    size = dim * len(coords)
    elements = [element(coords, members, member, bug) for member in range(len(members))]
    places = [dofs for dofs, _, _ in elements]
    if bug == "member-order":
        places.sort(key=sorted)
    K = [[0.0] * size for _ in range(size)]
    for dofs, (_, B, stiffness) in zip(places, elements, strict=True):
        for a, row in enumerate(dofs):
            for b, column in enumerate(dofs):
                earlier = 0 if bug == "assembly-overwrites" else K[row][column]
                K[row][column] = earlier + stiffness * B[a] * B[b]

    F = [0.0] * size
    for joint, *components in loads[-1:] if bug == "last-load" else loads:
        n = int(joint) - 1
        for axis, component in enumerate(components):
            F[(2 if bug == "z-load" and axis == 2 else dim) * n + axis] = component
    held = {dim * (int(joint) - 1) + int(axis) - 1: moved for joint, axis, moved in constraints}
    Q = [0 if bug == "settlement-ignored" else held.get(dof, 0) for dof in range(size)]
    free = [dof for dof in range(size) if dof not in held]
    right = [F[row] - sum(K[row][dof] * Q[dof] for dof in held) for row in free]
    for dof, moved in zip(free, gauss([[K[row][column] for column in free] for row in free], right), strict=True):
        Q[dof] = moved

    lines = ["Displacements"]
    for joint in range(len(coords)):
        lines.append(f"node {joint + 1}: " + "  ".join(f"{part:.6f}" for part in Q[dim * joint : dim * joint + dim]))
    lines.append("Member forces")
    for member, (dofs, B, stiffness) in enumerate(elements, 1):
        force = stiffness * sum(b * Q[dof] for b, dof in zip(B, dofs, strict=True))
        if bug == "five-percent" and len(members) > 4 and member == 2:
            force *= 1.05
        if bug == "second-joint" and 2 in (members[member - 1][:2]) and len(members) in (7, 8):
            force *= 1.05
        lines.append(f"member {member}: {force:.3f}")
    if bug == "drops-reactions" and len(loads) > 1:
        return "\n".join(lines)
    lines.append("Reactions")
    for row in held:
        reaction = sum(K[row][dof] * Q[dof] for dof in (free if bug == "settlement-reaction" else range(size)))
        if bug != "support-load":
            reaction -= F[row]
        lines.append(f"node {row // dim + 1} R{'xyz'[row % dim]} = {reaction:.3f}")
    return "\n".join(lines)


if __name__ == "__main__":
    name, bug = [*sys.argv[1:], "-", ""][0], [*sys.argv[2:], ""][0]
    with sys.stdin if name == "-" else open(name) as stream:
        print(solve(stream.read(), bug))
