"""Warnings for properties that no structural material has. Most come from a number typed in other units."""

from dataclasses import dataclass

import numpy as np

from ...model import Floats, Members, Model
from ...text import units
from ...text.notation import measured, number, unit
from ...text.words import named
from .values import Tables

GRAVITY = 9.81


@dataclass(frozen=True)
class _Property:
    """Ranges are in `stated`, and run from plastics and light timber to diamond and tungsten."""

    name: str
    noun: str
    dimension: units.Dimension
    stated: str
    least: float
    most: float
    usual: tuple[float, float]  # a unit that brings the number into this range is the likely meaning
    other_units: tuple[str, ...]


_STRESSES = ("GPa", "MPa", "kPa", "Pa", "ksi", "psi", "Msi")
_PROPERTIES = (
    _Property("E", "modulus", units.STRESS, "GPa", 0.3, 1200, (5, 230), _STRESSES),
    _Property("fy", "yield stress", units.STRESS, "MPa", 1, 6000, (15, 2000), _STRESSES),
    _Property("allowable", "working stress", units.STRESS, "MPa", 0.5, 6000, (4, 1000), _STRESSES),
    _Property("weight", "unit weight", units.PER_VOLUME, "kN/m3", 0.5, 230, (3, 90), ("kN/m3", "N/m3", "pcf", "pci")),
)


def question_materials(tables: Tables, model: Model) -> None:
    members = model.members
    if model.units:
        for kind in _PROPERTIES:
            _question(tables, model, kind)
    alpha = np.abs(members.alpha)
    if (odd := (alpha > 1e-3) | ((alpha > 0) & (alpha < 1e-9))).any():
        value = members.alpha[odd.argmax()]
        slip = "check its exponent"
        if 0.1 < abs(value) < 300:
            slip = f"if millionths are meant, write {value:g}e-6"
        _warn(tables, members, "alpha", odd, f"is {number(value)}, where steel has 1.2e-5 per °C; {slip}")
    if (odd := members.fy >= members.E).any():
        fy, E = (number(values[odd.argmax()]) for values in (members.fy, members.E))
        cause = f"is {fy}, which is not below E = {E}; a yield stress is about E/1000, so check the units of both"
        _warn(tables, members, "fy", odd, cause)
    _question_depths(tables, model)


def _question_depths(tables: Tables, model: Model) -> None:
    """Sizes in millimetres are easily typed with no unit, in a file of metres."""
    members = model.members
    if not len(members.ids):  # a drawing that is only begun
        return
    for name, depths in (("section", members.of_shapes("depth")), ("h", np.where(members.section < 0, members.h, 0))):
        if (odd := depths > model.size).any():
            depth = measured(depths[odd.argmax()], model, "length")
            _warn(tables, members, name, odd, f"gives a depth of {depth}, more than the whole structure; name its unit")


def _question(tables: Tables, model: Model, kind: _Property) -> None:
    assert model.units is not None
    converter = units.Converter(model.units)
    values = getattr(model.members, kind.name)
    size = converter.factor(kind.stated, kind.dimension, kind.name)
    stated: Floats = values / size
    odd = (stated > kind.most) | ((stated > 0) & (stated < kind.least))
    if kind.name == "weight":  # only metals are this stiff, and none is this light
        odd |= (stated > 0) & (stated < 12) & (converter.factor("GPa", units.STRESS, "E") * 150 < model.members.E)
    if not odd.any():
        return
    value = float(values[odd.argmax()])
    if kind.dimension == units.STRESS:
        own = unit(model, "stress")
    else:
        own = f"{model.units.force}/{model.units.length}³"
    also = ""
    if size != 1:
        also = f" ({number(value / size, 3)} {kind.stated})"
    material = "structural material"
    if kind.least <= value / size <= kind.most:
        material = "structural material this stiff"
    cause = f"is {number(value)} {own}{also}, a {kind.noun} that no {material} has"
    _warn(tables, model.members, kind.name, odd, f"{cause}; {_likely_slip(kind, value, converter)}")


def _likely_slip(kind: _Property, value: float, converter: units.Converter) -> str:
    """The usual unit in which the same digits would be an ordinary value."""
    assert converter.units is not None
    low, high = kind.usual
    size = converter.factor(kind.stated, kind.dimension, kind.name)
    if kind.name == "weight" and low <= value * GRAVITY / 1000 <= high:
        return f"if it is a density in kg/m³, write the weight, 'weight: {value * GRAVITY / 1000:.4g} kN/m3'"
    if kind.name == "weight" and low <= value / size * GRAVITY <= high:
        return f"if it is a mass, multiply it by g = {GRAVITY}"
    imperial = converter.units.force in ("lbf", "kip")
    for other in sorted(kind.other_units, key=lambda name: name.endswith(("si", "cf", "ci")) != imperial):
        if low <= value * converter.factor(other, kind.dimension, kind.name) / size <= high:
            return f"if the number is in {other}, write '{kind.name}: {number(value)} {other}'"
    return f"check its exponent, or write it with its unit, such as {kind.stated}"


def _warn(tables: Tables, members: Members, name: str, odd: np.ndarray, cause: str) -> None:
    """Warn at the line that gave the first odd value. A value that was worked out from others has none."""
    first = int(odd.argmax())
    section = tables["members"]
    if section.text(name)[first]:
        tables.log.warn(section.places[first], f"{name} of {named('member', members.ids, [first])} {cause}")
    elif name in tables.keywords:
        tables.log.warn(tables.keywords[name].place, f"{name} {cause}")
