"""Every unit that a file may name has its legal size, as seen in a result.

The definitions are those of the SI and of NIST SP 811 (2008), appendix B.
"""

import math

import pytest

from trusscompare.text import units

MICRO, MILLI, CENTI, DECI, DECA, KILO, MEGA, GIGA = 1e-6, 1e-3, 1e-2, 1e-1, 1e1, 1e3, 1e6, 1e9
YARD = 0.9144  # m
FOOT = YARD / 3
INCH = YARD / 36
POUND = 0.45359237  # kg
GRAVITY = 9.80665  # m/s2, the standard acceleration of free fall
POUND_FORCE = POUND * GRAVITY
KIP = 1000 * POUND_FORCE

# For each kind of quantity: the spellings of a unit, and its size in SI.
DEFINITIONS = {
    "length": {
        "m meter meters metre metres": 1,
        "dm": DECI,
        "cm centimeter centimeters centimetre centimetres": CENTI,
        "mm millimeter millimeters millimetre millimetres": MILLI,
        "\N{MICRO SIGN}m \N{GREEK SMALL LETTER MU}m um": MICRO,
        "km": KILO,
        "in inch inches": INCH,
        "ft foot feet": FOOT,
        "yd": YARD,
    },
    "force": {
        "N newton newtons": 1,
        "daN": DECA,
        "kN kilonewton kilonewtons": KILO,
        "MN": MEGA,
        "lbf lb lbs pound pounds": POUND_FORCE,
        "kip kips k": KIP,
        "ozf oz ounce ounces": POUND_FORCE / 16,
        "shortton": 2000 * POUND_FORCE,
        "kgf": GRAVITY,
        "tf": 1000 * GRAVITY,  # the weight of a metric tonne
    },
    "stress": {
        "Pa": 1,
        "kPa": KILO,
        "MPa": MEGA,
        "GPa": GIGA,
        "psi": POUND_FORCE / INCH**2,
        "ksi": KIP / INCH**2,
        "Msi": MEGA * POUND_FORCE / INCH**2,
        "psf": POUND_FORCE / FOOT**2,
        "ksf": KIP / FOOT**2,
    },
    "line load": {"plf": POUND_FORCE / FOOT, "klf": KIP / FOOT},
    "unit weight": {"pcf": POUND_FORCE / FOOT**3, "pci": POUND_FORCE / INCH**3},
    "moment": {"Nm": 1, "kNm": KILO, "Nmm": MILLI},
    "temperature change": {"K kelvin": 1, "C °C ºC degC Celsius centigrade": 1, "F °F ºF degF Fahrenheit": 1 / 1.8},
    "ratio": {"ppm": MICRO},
    "angle": {"rad radian radians": 1, "deg degree degrees ° º": math.pi / 180},
}
UNITS = [
    pytest.param(kind, name, size, id=name)
    for kind, sizes in DEFINITIONS.items()
    for names, size in sizes.items()
    for name in names.split()
]


def cantilever(length="1", E="1", alpha="1", weight="1", tip="Fx\n2 0", along="wx\n1 0", system="m N"):
    """Every number that is not given is 1, so that a result is the size of the one quantity that has a unit."""
    return (
        f"units: {system}\ntype: beam\nE: {E}\nA: 1\nI: 1\nalpha: {alpha}\nweight: {weight}\n"
        f"[nodes]\nid x y\n1 0 0\n2 {length} 0\n[members]\nid from to\n1 1 2\n[supports]\nnode type\n1 fixed\n"
        f"[loads]\nnode {tip}\n[member loads]\nmember {along}\n"
    )


@pytest.fixture
def measure(solve):
    """The size of a unit of some kind, in the model's own units."""

    def measure(kind, name, system="m N"):
        def solved(**parts):
            return solve(cantilever(system=system, **parts)).case().fea

        one = f"1 {name}"
        match kind:
            case "length":
                return -solved(length=one, tip="Fy\n2 1").reactions[0, 2]
            case "force":
                return solved(tip=f"Fx\n2 {one}").forces[0]
            case "stress":
                return 1 / solved(E=one, tip="Fx\n2 1").strains[0]
            case "line load":
                return -solved(along=f"wy\n1 {one}").reactions[0, 1]
            case "unit weight":
                return solved(weight=one, along="gravity\n1 1").reactions[0, 1]
            case "moment":
                return -solved(tip=f"M\n2 {one}").reactions[0, 2]
            case "temperature change":
                return solved(alpha="1 /K", along=f"dT\n1 {one}").displacements[1, 0]
            case "ratio":
                return solved(alpha=f"{one}/K", along="dT\n1 1 K").displacements[1, 0]
            case "angle":
                Fx, Fy, _ = -solved(tip=f"F angle\n2 1 {one}").reactions[0]
                return math.atan2(Fy, Fx)

    return measure


@pytest.mark.parametrize(("kind", "name", "size"), UNITS)
def test_a_unit_has_its_legal_size(measure, kind, name, size):
    assert measure(kind, name) == pytest.approx(size, rel=1e-14, abs=0)


def test_no_unit_is_without_a_definition():
    """Whoever adds a unit or a spelling must add its definition above."""
    defined = {unit.id.lower() for unit in UNITS}
    assert set(units._KNOWN) - defined == set()


@pytest.mark.parametrize(
    ("kind", "name", "printed"),
    [
        ("force", "lbf", 4.448222),
        ("force", "kip", 4.448222e3),
        ("stress", "psi", 6.894757e3),
        ("stress", "psf", 4.788026e1),
        ("line load", "plf", 1.459390e1),
        ("line load", "lbf/in", 1.751268e2),
    ],
)
def test_the_factors_that_nist_prints_to_seven_digits(measure, kind, name, printed):
    assert float(f"{measure(kind, name):.7g}") == printed


@pytest.mark.parametrize(
    ("system", "kind", "name", "size"),
    [
        ("in lbf", "length", "ft", 12),
        ("in lbf", "stress", "ksi", 1000),
        ("in kip", "line load", "klf", 1 / 12),
        ("ft kip", "line load", "klf", 1),
        ("ft lbf", "stress", "psi", 144),
        ("ft lbf", "unit weight", "pci", 1728),
        ("ft kip", "moment", "lbf*in", 1 / 12000),
        ("mm N", "stress", "MPa", 1),
        ("mm kN", "moment", "kNm", 1000),
        ("cm kgf", "stress", "tf/m2", 0.1),
        ("m kN", "stress", "N/mm²", 1000),
    ],
)
def test_a_unit_in_a_model_that_is_not_in_si(measure, system, kind, name, size):
    assert measure(kind, name, system) == pytest.approx(size, rel=1e-14, abs=0)
