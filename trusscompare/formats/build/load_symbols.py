"""Loads in several symbols, such as P with w. Each symbol's loads become a load case, and the answers are added."""

from collections.abc import Mapping
from dataclasses import replace

from ...model import LoadCase, Members
from ...text.words import listed
from .values import Tables


def refuse_slackening(tables: Tables, members: Members, symbols: list[str]) -> None:
    """Answers add only where the same members carry force under every load."""
    for kind, which in (("counter", members.counter), ("cable", members.cable)):
        if which.any():
            first = int(which.argmax())
            tables.log.fail(
                tables["members"].places[first],
                f"whether {kind} {members.ids[first]} goes slack depends on the sizes of {listed(symbols)}, so their "
                "answers cannot be added; give the loads numbers, or write them all as multiples of one symbol",
            )


def as_parts(by_symbol: Mapping[str, tuple[LoadCase, ...]]) -> tuple[LoadCase, ...]:
    """`by_symbol` has the file's cases, with only that symbol's loads. The parts of a case stay together."""
    parts = []
    for same_case in zip(*by_symbol.values(), strict=True):
        for symbol, case in zip(by_symbol, same_case, strict=True):
            if not _has_loads(case):
                continue
            name = symbol
            if len(by_symbol[symbol]) > 1:
                name = f"{case.name}, {symbol}"
            loaded = {other.name for other in by_symbol[symbol] if _has_loads(other)}
            terms = tuple((f"{term}, {symbol}", factor) for term, factor in case.terms if term in loaded)
            parts.append(replace(case, name=name, terms=terms, part_of=case.name, symbol=symbol))
    return tuple(parts)


def _has_loads(case: LoadCase) -> bool:
    inside = case.inside
    if inside and any(sizes.any() for sizes in (inside.force, inside.couple, inside.w_start, inside.w_end)):
        return True
    return bool(case.loads.any() or case.distributed.any())
