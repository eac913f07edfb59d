"""Answers in terms of P, L and EA. The model is solved with each symbol as 1, which is right only where every length,
every load and every stiffness is a multiple of the same thing. Loads in several symbols are read one symbol at a time.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from ...model import Model, Symbols
from ...text import units
from ...text.words import listed, quoted, suggestion
from ..reading.log import Log
from .quantity import Powers, Quantity, product

# The model's own units take part as if they were symbols.
_LENGTH = "<length>"
_FORCE = "<force>"
MOST_LOAD_SYMBOLS = 8
_RAISED = str.maketrans("0123456789/", "⁰¹²³⁴⁵⁶⁷⁸⁹ᐟ")
_STIFFNESSES = ("E", "A", "EA", "I", "EI", "d", "k")
_IMPOSED = ("ux", "uy", "uz", "rz", "dT", "dT_top", "dT_bottom", "misfit", "gravity")


@dataclass(frozen=True, eq=False)
class _Use:
    """A value that is not zero, and what it is a multiple of."""

    column: str
    dimension: units.Dimension
    powers: Powers
    text: str
    place: int

    @property
    def symbol(self) -> str:
        return "".join(name for name in self.powers if name not in (_LENGTH, _FORCE))


def _of_units(dimension: tuple[float, ...]) -> Powers:
    return product({}, {_LENGTH: Fraction(dimension[0]), _FORCE: Fraction(dimension[1])})


def _is_load(column: str, dimension: units.Dimension) -> bool:
    return dimension[1] == 1 and column[0] in "FPMw" and column != "weight"


class LoadSymbol(NamedTuple):
    """Loads that are, as forces, multiples of one thing: P, wL or M0/L."""

    force: Powers
    length: Powers  # of the model

    def has(self, dimension: units.Dimension, value: Quantity) -> bool:
        powers = product(value.symbols, _of_units(value.dimension))
        return product(powers, self.length, -dimension[0]) == self.force


@dataclass
class SymbolUses:
    log: Log
    parameters: list[str]
    only: LoadSymbol | None = None  # where the loads in other symbols are to be left out
    several: dict[str, LoadSymbol] = field(default_factory=dict)  # where `resolve` finds more than one, by name
    _uses: dict[object, _Use] = field(default_factory=dict)

    def leaves_out(self, column: str, dimension: units.Dimension, value: Quantity) -> bool:
        return bool(self.only and _is_load(column, dimension) and not self.only.has(dimension, value))

    def see(self, column: str, dimension: units.Dimension, value: Quantity | None, text: str, place: int) -> None:
        """`value` is None for a plain number."""
        if value and value.symbols:
            powers = product(value.symbols, _of_units(value.dimension))
        else:
            powers = _of_units(dimension)
        use = _Use(column, dimension, powers, text, place)
        self._uses.setdefault((column, dimension, frozenset(powers.items())), use)

    def resolve(self, model: Model) -> Symbols | None:
        uses = list(self._uses.values())
        if not any(use.symbol for use in uses):
            return None
        places = [use for use in uses if use.column in ("x", "y", "z", "at", "start", "end")]
        loads = [use for use in uses if _is_load(use.column, use.dimension)]
        for use in uses:
            if use.symbol and use not in places + loads and use.column not in _STIFFNESSES:
                self._refuse(use, f"a symbol cannot stand for {use.column}")
        length = self._common([(use, use.powers) for use in places], _of_units(units.LENGTH))
        force = self._force(loads, length, model)
        self.log.check()
        stiffness = self._stiffness([use for use in uses if use.column in _STIFFNESSES], model, length)
        for use in (use for use in uses if use.column in _IMPOSED):
            self._refuse(
                next(u for u in uses if u.symbol),
                f"the effect of {use.column} ({self.log.mention(use.place)}) is no multiple of it",
            )
        self.log.check()
        area = next(
            (product({}, u.powers, 2 if u.column == "d" else 1) for u in uses if u.column in "Ad"),
            _of_units(units.AREA),
        )
        symbols = self._described(model, length, force, stiffness, area)
        parts = {
            name: self._described(model, length, part.force, stiffness, area).units
            for name, part in self.several.items()
        }
        text = f"Results are in terms of {listed(list(symbols.names.values()))}, which the file gives no value for."
        if parts:
            letter = symbols.names["force"]
            text = (
                f"The loads are solved one symbol at a time, with {letter} for each of {listed(list(parts))} in turn."
            )
        self.log.infer(text)
        return replace(symbols, parts=parts)

    def _force(self, loads: list[_Use], length: Powers, model: Model) -> Powers:
        """What the loads are multiples of. Where they have several symbols of their own, it is a new letter."""
        claims = [(use, product(use.powers, length, -use.dimension[0])) for use in loads]
        kinds = {_written(powers, model): LoadSymbol(powers, length) for _, powers in claims}
        others = {name for use in self._uses.values() if use not in loads for name in use.powers}
        have_own = all(set(use.powers) - others - {_LENGTH, _FORCE} for use in loads)
        if not (1 < len(kinds) <= MOST_LOAD_SYMBOLS and have_own):
            return self._common(claims, _of_units(units.FORCE))
        self.several = kinds
        taken = {name for use in self._uses.values() for name in use.powers}
        letter = next(letter for letter in ("F", "W", "S", "Φ", "F′") if letter not in taken)
        return {letter: Fraction(1)}

    def _refuse(self, use: _Use, cause: str) -> None:
        name = next(name for name in use.powers if name not in (_LENGTH, _FORCE))
        close = suggestion(name, self.parameters)
        if close.endswith("?"):
            remedy = close
        else:
            remedy = f"correct it, or give it a value before the first section, as in '{name} = 2'"
        self.log.error(
            use.place,
            f"{use.column} is {quoted(use.text)}, which is not a number: {name} has no value, and {cause}; {remedy}",
        )

    def _common(self, claims: list[tuple[_Use, Powers]], default: Powers) -> Powers:
        """What all the values are multiples of."""
        if not claims:
            return default
        first, powers = claims[0]
        for use, other in claims[1:]:
            if other != powers:
                if use.symbol or not first.symbol:
                    odd = use
                    rest = first
                else:
                    odd = first
                    rest = use
                if not odd.symbol:  # the coordinates' symbol sets them apart, as it does a force and a moment
                    odd = next(u for u in self._uses.values() if u.symbol)
                    rest = use
                self._refuse(odd, f"{quoted(rest.text)} on {self.log.mention(rest.place)} is no multiple of the same")
                break
        return powers

    def _stiffness(self, uses: list[_Use], model: Model, length: Powers) -> Powers:
        """As a force: EA, EI/L² and kL must all be multiples of it."""
        moduli = [use for use in uses if use.column == "E"]
        claims = []
        for use in uses:
            if use.column in ("EA", "k") or (use.column == "EI" and model.members.bends.any()):
                claims.append((use, product(use.powers, length, -use.dimension[0])))
            shapes = {"A": [1], "I": [], "d": [2]}
            if model.members.bends.any():
                shapes = {"A": [1], "I": [1], "d": [2, 4]}
            for power in shapes.get(use.column, []):
                for modulus in moduli:
                    whole = product(modulus.powers, use.powers, power)
                    claims.append(
                        (
                            modulus if modulus.symbol and not use.symbol else use,
                            product(whole, length, 2 - power * use.dimension[0]),
                        )
                    )
        if not model.elastic:  # ratios of stiffness still decide the forces
            for column in _STIFFNESSES:
                self._common([(use, use.powers) for use in uses if use.column == column], {})
        return self._common(claims, _of_units(units.FORCE))

    def _described(self, model: Model, length: Powers, force: Powers, stiffness: Powers, area: Powers) -> Symbols:
        strain = product(force, stiffness, -1)
        rigidity = product(stiffness, length, 2)
        displacement = product(product(force, length), stiffness, -1)
        quantities = {
            "length": length,
            "force": force,
            "moment": product(force, length),
            "per length": product(force, length, -1),
            "area": area,
            "stress": product(force, area, -1),
            "strain": strain,
            "rotation": strain,
            "displacement": displacement,
            "energy": product(force, displacement),
            "axial rigidity": stiffness,
            "rigidity": rigidity,
            "stiffness": product(stiffness, length, -1),
            "modulus": product(stiffness, area, -1),
            "inertia": product(area, length, 2),
            "section modulus": _of_units(units.VOLUME),
        }
        typed = next((u for u in self._uses.values() if u.column == "I"), None)
        if typed and model.members.bends.any():
            quantities |= {"inertia": typed.powers, "modulus": product(rigidity, typed.powers, -1)}
        bases = {"length": length, "force": force, "stiffness": rigidity if model.members.bends.any() else stiffness}
        own = {symbol for use in self._uses.values() if use.column in _STIFFNESSES for symbol in use.symbol}
        if not own:
            del bases["stiffness"]
        names = {kind: _written(powers, model) for kind, powers in bases.items() if set(powers) - {_LENGTH, _FORCE}}
        return Symbols(names, {name: _written(powers, model) for name, powers in quantities.items()})


def _written(powers: Powers, model: Model) -> str:
    """PL³/EI, or P·m/kN where units take part."""
    if model.units:
        spelled = {_LENGTH: model.units.length, _FORCE: model.units.force}
    else:
        spelled = {_LENGTH: "", _FORCE: ""}

    def side(sign: int) -> str:
        names = [name for name, power in powers.items() if sign * power > 0 and spelled.get(name, name)]
        joiner = "·"
        if all(len(name) == 1 for name in names):
            joiner = ""
        exponents = ("" if abs(powers[name]) == 1 else str(abs(powers[name])).translate(_RAISED) for name in names)
        return joiner.join(spelled.get(name, name) + exponent for name, exponent in zip(names, exponents, strict=True))

    top = side(1)
    bottom = side(-1)
    if not bottom:
        return top
    if "·" in bottom:
        bottom = f"({bottom})"
    return f"{top or 1}/{bottom}"
