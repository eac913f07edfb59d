"""The words of a row, by kind and meaning. A new spelling is a new entry here. Hyphens and letter case do not count."""

from collections.abc import Sequence
from itertools import permutations

from ....text import units
from ...document.names import Declared
from ...document.tokens import Token

_WORDS: dict[str, dict[str, str]] = {
    # Only words that cannot change a row's meaning are small. No word of negation is.
    "small": {
        "": "the, a, an, is, are, be, was, were, been, being, with, by, has, have, it, its, in, each, only, both, "
        "also, that, which, this, these, as, than, against, about, due, none, same, equal, exactly, fully, completely, "
        "load, loads, loaded, loading, force, forces, point load, point loads, concentrated, external, live, dead, "
        "wind, snow, applied, acting, acts, act, carries, carrying, undergoes, experiences, subjected, magnitude, "
        "intensity, value, size, amount, factor, direction, directions, directed, pointing, making, measured, axis, "
        "angle, run, support, supports, smooth, frictionless, resting, rests, located, placed, mounted, attached, "
        "made, fabricated, manufactured, initially, length, end, ends, tip, linearly, change, changes, connects, "
        "connecting, joins, joining, plane, planar, space, continuous, portal, type, material, properties, "
        "cross section, section, respect, relative, no .",
    },
    "and": {"": "and, &"},
    "lead": {
        "at": "at, @",
        "from": "from, starting at, measured from",
        "to": "to, through, up to, ending at",
        "between": "between",
        "on": "on, over, across, along, for, throughout",
        "of": "of",
        "per": "per",
    },
    "noun": {
        "joint": "node, nodes, joint, joints, point, points",
        "member": "member, element, span, column, girder, segment, chord, diagonal, rafter, number",
        "members": "members, elements, spans, columns, segments, chords, diagonals, rafters",
    },
    "all": {
        "all": "all, every, whole, entire, everywhere",
        "others": "others, other, all other, all others, rest, remaining",
    },
    "case": {"": "case, load case"},
    "type": {
        "bar": "bar, bars, rod, rods, truss, link, strut, tie, tie rod, two force, pin ended, pin jointed, "
        "pin connected",
        "beam": "beam, beams, frame, rigid frame, rigid jointed, rigid joints, rigidly connected, rigidly joined",
        "cable": "cable, cables, wire, wires, rope",
        "counter": "counter, counters, counter brace, counter diagonal, tension only",
        "rigid": "rigid, rigid body, infinitely stiff, undeformable",
    },
    "spring": {"": "spring, springs, elastic"},
    "material": {"steel": "steel, structural steel, mild steel", "aluminium": "aluminium, aluminum"},
    "constant": {
        "": "constant, const",
        "large": "infinite, very large, axially rigid, inextensible, neglected, ignored, no axial deformation, "
        "neglect axial deformation, ignore axial deformation, neglect axial deformations, ignore axial deformations",
    },
    "support": {
        "pin": "pin, pins, pinned, ball and socket, ball and sockets, ball joint, ball joints",
        "hinge": "hinge, hinges, hinged",
        "fixed": "fixed, fix, fully fixed, clamped, built in, encastre, encastré, cantilevered",
        "roller": "roller, rollers, rocker, rockers",
        "guided": "guided, guide, slider, fixed roller, sliding clamp",
        "simple": "simply supported, simple support, simple supports",
    },
    "hinge": {
        "": "internal hinge, internal hinges, internal pin, interior hinge, intermediate hinge, pin connection, "
        "hinge connection, hinged connection, moment release, released"
    },
    "restraint": {
        "holds": "held, holds, hold, holding, restrained, restrains, restraint, constrained, supported, reaction, "
        "reactions, reacts, prevents, prevented, resists, cannot move, can not move, no movement, normal",
        "free": "free, free to move, free to slide, free to roll, moves, move, can move, moving, rolls, roll, rolling, "
        "slides, slide, sliding",
        "surface": "surface, incline, inclined, slope, sloped, sloping, ramp, inclined plane, ground, floor, track",
        "wall": "wall",
        "into": "into",
    },
    "unturning": {"": "no rotation, zero rotation, zero slope, cannot rotate, can not rotate, does not rotate"},
    "settle": {
        "down": "settles, settle, settled, settlement, sinks, yields",
        "": "moved, movement, rotates, rotated",
        "imposed": "displaced, displacement, prescribed, imposed",
    },
    "sense": {
        "right": "right, rightward, rightwards, →",
        "left": "left, leftward, leftwards, ←",
        "up": "up, upward, upwards, above, ↑",
        "down": "down, downward, downwards, below, ↓",
        **{f"+{axis}": f"+ {axis}, positive {axis}" for axis in "xyz"},
        **{f"-{axis}": f"- {axis}, negative {axis}" for axis in "xyz"},
    },
    "axis": {
        "x": "x, horizontal, horizontally, level, flat",
        "y": "y, vertical, vertically",
        "z": "z",
        "r": "r, rz, rotation, rotational, rotate, torsional",
    },
    "axes": {axes: axes for count in (2, 3) for axes in map("".join, permutations("xyzr", count)) if axes != "rz"}
    | {"xr": "xr, xrz", "yr": "yr, yrz", "xyr": "xyr, xyrz"},
    "turn": {
        "+": "ccw, counterclockwise, counter clockwise, anticlockwise, anti clockwise, ↺",
        "-": "cw, clockwise, ↻",
    },
    "aim": {"across": "perpendicular, transverse", "along": "axial, axially", "toward": "toward, towards"},
    "couple": {"": "moment, moments, couple, torque"},
    "spread": {
        "": "udl, uniform, uniformly, distributed, line load",
        "varying": "varying, varies, linear, triangular, triangle, trapezoidal, trapezoid, uvl, increasing, decreasing",
        "projected": "projected, projection, horizontal projection, on plan",
    },
    "peak": {"most": "max, maximum, peak", "zero": "zero"},
    "place": {
        "middle": "midspan, mid span, middle, midpoint, mid point, centre, center",
        "first": "first",
        "last": "last",
    },
    "heat": {
        "": "temperature, temp, thermal, dt, δt, delta t",
        "+": "heated, warmed, warmer, hotter",
        "-": "cooled, colder",
    },
    "change": {
        "+": "rise, rises, rising, raised, increase, increases, increased",
        "-": "drop, drops, fall, falls, falling, lowered, decrease, decreases, decreased",
    },
    "misfit": {
        "": "misfit, lack of fit, fabrication error",
        "+": "too long, long, longer, lengthened",
        "-": "too short, short, shorter, shortened",
    },
    "gravity": {"": "self weight, selfweight, own weight, gravity"},
}
SPELLINGS = {
    spelling: (kind, meaning)
    for kind, meanings in _WORDS.items()
    for meaning, spellings in meanings.items()
    for spelling in spellings.split(", ")
}
YIELDING_TYPES = ("rigid", "counter")  # files use these words as ids too
# These name members and joints too, so they are words only where nothing else fits.
FACES = {"top": "up", "upper": "up", "bottom": "down", "lower": "down", "underside": "down", "underneath": "down"}
FACE_NOUNS = ("face", "surface", "side", "edge", "fibre", "fibres", "fiber", "fibers", "flange")
_LONGEST = 5  # tokens


def word_at(tokens: Sequence[Token], at: int) -> tuple[str, str, int] | None:
    """The kind and meaning of the longest spelling that begins there, and where it ends."""
    found = None
    spelling = ""
    for end in range(at, min(at + _LONGEST, len(tokens))):
        token = tokens[end]
        if token.kind not in ("word", "mark"):
            break
        if token.text == "-" and spelling and not token.gap:
            continue
        spelling = f"{spelling} {token.text.lower()}".lstrip()
        if spelling in SPELLINGS:
            found = (*SPELLINGS[spelling], end + 1)
    return found


def is_id_after_all(token: Token, meaning: str, declared: Declared) -> bool:
    """A joint or member that is called Rigid may be named in other letters."""
    return meaning in YIELDING_TYPES and declared.is_like_name(token.text)


def has_words(tokens: list[Token], declared: Declared) -> bool:
    """Whether a row is more than names and values. The i and j of a vector count as words."""
    for at, token in enumerate(tokens):
        if token.text in declared.parameters or token.text in "+-xyzr" or units.parse(token.text):
            continue
        word = word_at(tokens, at)
        if word and is_id_after_all(token, word[1], declared):
            continue
        if ((word and word[0] != "small") or token.text in ("i", "j")) and not declared.is_name(token.text):
            return True
    return False
