"""The values that could begin at a token: a quantity, a cross-section, or a vector."""

from collections.abc import Iterator
from dataclasses import replace

from ...text import units
from ..document.expression import Expression, is_symbol, value_of, with_unit
from ..document.measures import leading_unit
from ..document.schema import canonical
from ..document.shapes import MAY_HOLD_SHAPE, read_shape
from ..document.tokens import Token, apart, typed
from .items import Offer, Tokens

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩"}
_OPERATORS = ("*", "/", "^", "+", "-", "(")
_AFTER_IN = ("AXIS", "AXES", "SIGNED", "ARTICLE", "NOUN", "ALL", "EACH")
_MOST_TOKENS = 80  # in one value
Components = list[tuple[str, Expression]]  # each after its axis
_KIND_OF: dict[object, str] = {units.LENGTH: "LENGTH", units.ANGLE: "ANGLE", None: "PLAIN"}
_WEIGHT_OF = {"kg": "kgf", "kgs": "kgf", "tonne": "tf", "tonnes": "tf", "lbm": "lbf"}


def values_at(row: Tokens, at: int, is_name: bool, is_word: bool) -> list[Offer]:
    """A section or a vector is the only value that begins there, unless a name does too."""
    token = row[at]
    found = []
    if row.section in ("members", "properties") and (shape := _shape(row, at)):
        found.append(row.offer("SHAPE", "", at, shape[1], shape[0]))
    elif vector := _vector(row, at):
        item, end = row.offer("VECTOR", "", at, vector[1])
        found.append(Offer(replace(item, components=tuple(vector[0])), end))
    if (found and not is_name) or (is_word and token.kind == "mark"):
        return found
    if token.kind == "word" and token.text not in row.declared.parameters:
        may_be_symbol = token.text in "PFWQLMwq" and not row.declares and row.section != "properties"
        if (is_word and token.text != "a") or (row.declared.is_name(token.text) and not may_be_symbol):
            return found
    return found + [_offer(row, value, at, end) for value, end in _quantities(row, at)] + _product(row, at)


def _offer(row: Tokens, value: Expression, at: int, end: int) -> Offer:
    last = row[end - 1].text.lower()
    if row[end].text == "%":
        hundredths = ("/", value.tree, ("number", "100"))
        return row.offer("SHARE", "", at, end + 1, replace(value, text=f"{value.text}%", tree=hundredths))
    force = units.parse(_WEIGHT_OF[last]) if last in _WEIGHT_OF else None
    if force and (count := _quantity(row, row.tokens[at : end - 1])):
        weight = ("*", ("*", count.tree, ("exact", force.size)), ("unit", "N"))
        return row.offer("MASS", "", at, end, replace(value, tree=weight))
    return row.offer(_KIND_OF.get(row.declared.measure(value), "SIZE"), "", at, end, value)


def _product(row: Tokens, at: int) -> list[Offer]:
    """In a load's `500 x 9.81 N`, the x may be a sign and not an axis."""
    is_between_numbers = row[at].kind == row[at + 2].kind == "number" and row[at + 1].text in ("x", "X")
    if not is_between_numbers or row.declares or row.section == "properties":
        return []
    tokens = [*row.tokens[: at + 1], row[at + 1]._replace(kind="mark", text="*"), *row.tokens[at + 2 :]]
    value, end = next(_quantities(replace(row, tokens=tokens), at))
    value = replace(value, text=value.text.replace(row[at + 1].text, "*", 1))
    return [_offer(row, value, at, end)] if value.leaves("unit") else []


def unit_at(row: Tokens, at: int) -> tuple[str, int]:
    """The unit that begins there, and where it ends."""
    parameters = row.declared.parameters
    for count, text, dimension in leading_unit(row.tokens[at : _limit(row, at)], parameters, None):
        is_degree = dimension == units.TEMPERATURE and row.wanted != units.FORCE and text.isupper()
        is_label = row[at + count].text in ("=", ":")
        if not is_label and text not in parameters and (len(text) > 1 or text in "mNk°" or is_degree):
            return text, at + count
    return "", at


def _quantity(row: Tokens, tokens: list[Token]) -> Expression | None:
    """None unless they are one value, with no word of English in it."""
    parameters = row.declared.parameters
    value = value_of(tokens, parameters, row.wanted) if tokens else None
    if value and all(is_symbol(name, parameters) or "_" in name for name in value.leaves("name")):
        return value
    return None


def _quantities(row: Tokens, start: int) -> Iterator[tuple[Expression, int]]:
    """The longest, and any that is shorter by a unit which is a word or a name too, as `in` and `C` may be."""
    is_first = True
    for end in range(_limit(row, start), start, -1):
        following = row[end]
        if is_first:
            may_end = bool(following.gap or following.kind == "mark" or row.word(end))
        else:
            is_word = following.text == "in" or (following.kind == "word" and row.declared.is_name(following.text))
            may_end = is_word and bool(following.gap) and row[end - 1].text not in _OPERATORS
        if may_end and (value := _quantity(row, row.tokens[start:end])):
            is_first = False
            yield value, end


def _limit(row: Tokens, start: int) -> int:
    """The first token that cannot belong to a value that begins there."""
    last = min(start + _MOST_TOKENS, len(row.tokens))
    for at in range(start + 1, last):
        if row[at].separates or row[at].text in ("=", ":") or (row[at].gap and _stands_apart(row, at)):
            return at
    return last


def _stands_apart(row: Tokens, at: int) -> bool:
    token = row[at]
    before = row[at - 1]
    parameters = row.declared.parameters
    if token.kind == "number":  # 10 000 is one number, but 200 600 may be two
        return before.kind == "number" and not (token.text[0] == "0" or row[at + 1].text == "/")
    if token.text == "(":
        return before.kind == "word" and before.text not in parameters
    if token.kind != "word" or row[at + 1].text in ("=", ":"):
        return token.kind == "word"
    if before.kind == "function" or before.text in _OPERATORS:
        return False
    follows_number = before.kind in ("number", "share") or before.text in (")", "°")
    if token.text == "in" and not follows_number:  # as in "10 kN in +x", but not "50 kip in clockwise"
        following = row.word(at + 1)
        if row[at + 1].text.lower() in ("case", "load") or (following and following.kind in _AFTER_IN):
            return True
    if any(units.parse(text) for text in (token.text, *(typed(row.tokens[k : k + 2]) for k in (at - 1, at)))):
        return False
    if any(leading_unit(row.tokens[at : at + 3], parameters, None)):
        return False
    is_word = row.word(at) and token.text not in (*parameters, "a")
    return not follows_number or bool(is_word)


def _shape(row: Tokens, start: int) -> tuple[Expression, int] | None:
    """The longest. `40 mm × 40 mm` is only an area, unless the row has said that a section comes."""
    parameters = row.declared.parameters
    last = min(start + _MOST_TOKENS // 2, len(row.tokens))
    if not MAY_HOLD_SHAPE.search(row.typed(start, last)):
        return None
    is_announced = row[start - 1].text in ("=", ":") and canonical("members", row[start - 2].text) == "section"
    stops = (at for at in range(start + 1, last) if row[at].separates or row[at + 1].text in ("=", ":"))
    for end in range(next(stops, last), start, -1):
        tokens = row.tokens[start:end]
        shape = read_shape(typed(tokens), parameters)
        if not shape or unit_at(row, end)[0]:  # as in "600 square mm"
            continue
        is_product = value_of(tokens, parameters, None) and not {"x", "X"} & {token.text for token in tokens}
        if is_announced or not (is_product or set(shape.leaves("name")) - set(parameters)):
            return replace(shape, span=(tokens[0].start, tokens[-1].end)), end
    return None


def _vector(row: Tokens, start: int) -> tuple[Components, int] | None:
    """`10i + 60j - 20k kN`, or `(3, -4) kN`."""
    has_unit_vector = any(token.text in ("i", "j", "k") for token in row.tokens[start : start + 20])
    found = _in_unit_vectors(row, start) if has_unit_vector else None
    if not found and row[start].text in _CLOSERS:
        found = _in_unit_vectors(row, start + 1) or _in_brackets(row, start)
    if not found:
        return None
    components, end = found
    unit, end = unit_at(row, end)
    return [(axis, _in_unit(row, value, unit)) for axis, value in components], end


def _in_unit(row: Tokens, value: Expression, unit: str) -> Expression:
    """One that is named near it serves a value that has none of its own."""
    if unit and row.declared.measure(value) is None and set(value.leaves("name")) <= set(row.declared.parameters):
        return with_unit(value, unit)
    return value


def _arithmetic(row: Tokens, tokens: list[Token]) -> Expression | None:
    value = _quantity(row, tokens)
    symbols = set(value.leaves("name") if value else ()) - set(row.declared.parameters)
    return None if any(map(row.declared.is_name, symbols)) else value


def _in_brackets(row: Tokens, start: int) -> tuple[Components, int] | None:
    depth = 0
    for end in range(start, min(start + _MOST_TOKENS, len(row.tokens))):
        depth += (row[end].text in _CLOSERS) - (row[end].text in _CLOSERS.values())
        if not depth:
            break
    inside = row.tokens[start + 1 : end]
    if not any(token.separates for token in inside):
        inside = [piece for token in inside for piece in apart(token)]
    cuts = [-1, *(k for k, token in enumerate(inside) if token.separates), len(inside)]
    values = [_arithmetic(row, inside[low + 1 : high]) for low, high in zip(cuts, cuts[1:], strict=False)]
    if depth or len(values) not in (2, 3) or not all(values):
        return None
    return [(axis, value) for axis, value in zip("xyz", values, strict=False) if value], end + 1


def _in_unit_vectors(row: Tokens, start: int) -> tuple[Components, int] | None:
    found: Components = []
    while not found or row[start].text in ("+", "-"):
        end = next((at for at in range(start + 1, start + 20) if row[at].text in ("i", "j", "k")), start)
        value = _arithmetic(row, row.tokens[start:end])
        if not value or (row[end].gap and row.declared.is_name(row[end].text)):
            break
        if row[start].text in ("+", "-"):  # `3i - 4j` has -4 along y
            value = replace(value, text=(value.text[0] + value.text[1:].lstrip()).removeprefix("+" * bool(found)))
        found.append(("xyz"["ijk".index(row[end].text)], value))
        start = end + 1
    while found and row[start].text in _CLOSERS.values():
        start += 1
    unit = units.parse(unit_at(row, start)[0] or "1")
    is_kips = [axis for axis, _ in found] == ["z"] and not (unit and unit.dimension == units.FORCE)
    return None if is_kips or not found else (found, start)
