"""The members' stiffness and strength, from their rows and the defaults. What a row gives outranks a default."""

from collections.abc import Sequence

import numpy as np

from ...model import Bools, Floats
from ...text.words import listed
from .sections import Sections
from .values import Tables

_COLUMNS = ("E", "A", "EA", "d", "I", "EI", "alpha", "fy", "weight", "h", "S", "allowable", "length_factor")
_OF_BENDING = ("I", "EI", "h", "S")


def _differ(a: Floats | float, b: Floats | float) -> Bools:
    """False where either is not given."""
    return np.abs(a - b) > 1e-6 * np.abs(a)


def read_properties(tables: Tables, sections: Sections, beam: Bools) -> dict[str, Floats]:
    """Each property that `Members` has, with NaN where it is neither given nor implied."""
    section = tables["members"]
    own = {name: section.values(name) for name in _COLUMNS}
    default = {name: tables.default(name) for name in _COLUMNS}
    given = {name: ~np.isnan(values) for name, values in own.items()}
    merged = {name: np.where(given[name], own[name], default[name]) for name in _COLUMNS}
    _refuse_contradictions(tables, own, default)

    apart = _has_another_section(own, default, beam)
    for name in _OF_BENDING:
        merged[name][apart & ~given[name]] = np.nan

    # A section gives A, I and the depth. One in the member's own row counts as if the row gave those.
    if sections.shapes:
        shaped = sections.of_member >= 0
        for name, part in (("A", "A"), ("I", "I"), ("h", "depth")):
            of_shapes = np.array([getattr(shape, part) for shape in sections.shapes])
            merged[name] = np.where(shaped, of_shapes[sections.of_member], merged[name])
            given[name] = given[name] | section.given("section")
        merged["d"][shaped] = np.nan
        merged["S"][shaped] = np.nan

    # So does a diameter.
    diameter = np.where(given["A"], np.nan, merged["d"])
    area = np.where(np.isnan(diameter), merged["A"], np.pi * diameter**2 / 4)
    round_section = (given["d"] & ~given["I"]) | np.isnan(merged["I"])
    inertia = np.where(round_section, np.pi * diameter**4 / 64, merged["I"])
    depth = np.where(round_section & ~given["h"] & ~np.isnan(diameter), diameter, merged["h"])
    section_modulus = np.where((given["d"] | given["I"]) & ~given["S"], np.nan, merged["S"])
    own_area = given["A"] | given["d"]
    own_inertia = given["I"] | given["d"]

    # Where EA is stated and is not E times A, whichever of those two is only a default gives way.
    modulus = merged["E"]
    EA = _stiffness(merged["EA"], given["EA"], modulus * area, given["E"] | own_area)
    clash = _differ(modulus * area, EA)
    section.refuse(clash & given["E"] & own_area, "this member's EA is not E times A; remove one of the three")
    modulus = np.where(clash & own_area, np.nan, modulus)
    area = np.where(clash & ~own_area, np.nan, area)
    either_may_differ = clash & ~given["E"]
    with np.errstate(all="ignore"):
        modulus = np.where(np.isnan(modulus) & (area > 0), EA / area, modulus)
        area = np.where(np.isnan(area) & (modulus > 0) & ~either_may_differ, EA / modulus, area)

    EI = _stiffness(merged["EI"], given["EI"], modulus * inertia, given["E"] | own_inertia)
    clash = _differ(modulus * inertia, EI)
    section.refuse(clash & given["E"] & given["I"], "this member's EI is not E times I; remove one of the three")
    inertia = np.where(clash, np.nan, inertia)
    others = {name: merged[name] for name in ("alpha", "fy", "weight", "allowable", "length_factor")}
    return {"EA": EA, "EI": EI, "E": modulus, "A": area, "I": inertia, "h": depth, "S": section_modulus, **others}


def question_dropped(
    tables: Tables, ids: Sequence[str], properties: dict[str, Floats], spring: Bools, takes_none: Bools
) -> None:
    """A property that is typed is used, or is said not to be. Some members take none of the defaults."""
    section = tables["members"]
    for member in np.flatnonzero(spring & np.any([section.given(name) for name in _COLUMNS], axis=0))[:1]:
        unused = listed([name for name in _COLUMNS if section.given(name)[member]])
        tables.log.warn(section.places[member], f"member {ids[member]} is a spring, so no use is made of its {unused}")
    if "EI" in tables.keywords:
        takes_EI = np.isnan(properties["E"]) & ~section.given("EI") & ~takes_none
        if len(np.unique(properties["I"][takes_EI])) > 1:  # with one I for all, it is there for the stresses
            for member in np.flatnonzero(takes_EI & section.given("I"))[:1]:
                cause = f"member {ids[member]} has its own I but no E, so it still takes the default EI"
                tables.log.warn(section.places[member], f"{cause}; give it its own EI, or give E")
    for name in (name for name in _OF_BENDING if name in tables.keywords):
        could_take = ~(section.given(name) | section.given("section") | section.given("d") | takes_none)
        if could_take.any() and not np.isclose(properties[name][could_take], tables.default(name), atol=0).any():
            tables.log.warn(
                tables.keywords[name].place,
                f"no member takes this {name}, since each has a section of its own; put it on its members' rows",
            )


def _has_another_section(own: dict[str, Floats], default: dict[str, float], beam: Bools) -> Bools:
    """The bars that give their own area, where a default I describes the beams, or the section of the default area."""
    has_own_area = ~np.isnan(np.fmax(own["A"], own["EA"]))
    if beam.any():
        return has_own_area & ~beam
    default_EA = np.fmax(default["EA"], default["E"] * default["A"])
    return _differ(own["A"], default["A"]) | _differ(own["EA"], default_EA)


def _stiffness(stated: Floats, stated_in_row: Bools, product: Floats, factor_in_row: Bools) -> Floats:
    """EA or EI as stated, unless that is only a default and the member's own row gives one of the two factors."""
    use_product = np.isnan(stated) | (~stated_in_row & factor_in_row & ~np.isnan(product))
    return np.where(use_product, product, stated)


def _refuse_contradictions(tables: Tables, own: dict[str, Floats], default: dict[str, float]) -> None:
    section = tables["members"]
    keywords = tables.keywords
    section.refuse(~np.isnan(own["A"] * own["d"]), "this member has both A and d; remove one")
    section.refuse(own["d"] <= 0, "this member's d must be above zero")
    if not np.isnan(default["A"] * default["d"]):
        tables.log.error(keywords["d"].place, "there are defaults for both A and d; remove one")
    for factor in "AI":
        if _differ(default[f"E{factor}"], default["E"] * default[factor]):
            message = f"E{factor} is not E times {factor}; remove one of the three defaults"
            tables.log.error(keywords[f"E{factor}"].place, message)
