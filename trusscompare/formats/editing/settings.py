"""The gestures of the boxes for a property, a roller's slope, and any other number of a row."""

from dataclasses import replace

from ...text import units
from ...text.words import listed, quoted
from ..document.expression import parse_text
from ..document.schema import COLUMNS, DEFAULTS
from ..document.tokens import Unclear
from ..grammar.statements import Properties, Ref, Statement, Support, Value, values_in
from ..reading.numbers import is_number
from ..spell import spell_subjects
from .amounts import apart, in_words, typed
from .boxes import Attempt, Box, is_one_value, read
from .document import with_values
from .draft import Draft
from .keywords import begin
from .properties import Setting, set_for_all, set_for_one, shown_unit
from .request import Request
from .supports import put_support, set_support
from .work import Refused, Work

KINDS_OF_MEMBER = ("bar", "beam", "cable", "counter", "rigid")
_WORDS = {"type": KINDS_OF_MEMBER, "hinge": ("", "none", "from", "to", "both")}
_PRODUCTS = {"I": ("EI", "E"), "A": ("EA", "E"), "E": ("EI", "I")}  # each factor's, and its other factor


def change_property(work: Work, request: Request) -> None:
    """Of one member, or with none named, of all."""
    draft = work.draft
    member = request.member(draft) if "member" in request else None
    name = request.choice("name", [name for name in DEFAULTS if COLUMNS["members"][name] or name in _WORDS])
    setting: Setting = request.text("text").strip()
    dimension = COLUMNS["members"][name]
    begin(work)
    if not dimension:
        setting = request.choice("text", _WORDS[name])
        if name == "hinge" and member is not None:
            setting = setting or "none"
    elif setting and not (setting == "constant" and member is None):
        if not is_one_value(draft, request.text("text")):
            return _set_in_words(work, member, name, request.text("text"))
        setting = typed(draft, request.text("text"), shown_unit(draft, member, name), name, dimension)
        if draft.number(setting, dimension) <= 0 and name not in ("alpha", "weight"):
            raise Refused(f"{name} must be above zero.")
    _set(work, member, name, setting)
    if setting and name in _PRODUCTS:
        work.notes += _unused(work.draft, member, name)
    return None


def _set(work: Work, member: int | None, name: str, setting: Setting) -> None:
    if member is None:
        set_for_all(work, name, setting)
    else:
        set_for_one(work, member, name, setting)


def _set_in_words(work: Work, member: int | None, name: str, text: str) -> None:
    """Such as `steel`, or `tube 50 x 4 mm`. They take the place of the box's own property."""
    on = () if member is None else (work.draft.ref_to(member),)
    if name == "E":
        _drop_material(work, member)
    _set(work, member, name, "")

    def completed(said: Statement) -> Statement:
        if not isinstance(said, Properties) or bool(said.on) != bool(on):
            raise Unclear(f"{quoted(text)} is no property; write it like '200 GPa', 'steel' or 'd = 20 mm'")
        return replace(said, on=on)

    for said in read(work, Box("properties", completed), Attempt(f"{spell_subjects(on)} {text}".strip())):
        assert isinstance(said, Properties)
        for column, value in said.values:
            _set(work, member, column, value)
        if (rest := replace(said, values=())) != Properties(on):
            work.added.append(rest)
            work.step(follows=lambda statement: isinstance(statement, Properties))


def _drop_material(work: Work, member: int | None) -> None:
    """From a row that is about just this member, or about all."""
    for stated in work.draft.stated:
        said = stated.statement
        if isinstance(said, Properties) and said.material and stated.members == ([] if member is None else [member]):
            rest = replace(said, material="")
            work.changes[stated] = () if rest == Properties(said.on) else (rest,)
    work.step(follows=lambda statement: isinstance(statement, Properties))


def _unused(draft: Draft, member: int | None, name: str) -> list[str]:
    """A factor does nothing to a stiffness that is given whole, while the other factor is not known."""
    if not draft.sketch:
        return []
    product, other = _PRODUCTS[name]
    members = draft.sketch.members
    chosen = range(len(draft.ends)) if member is None else [member]
    idle = []
    for k in chosen:
        given = {*draft.own(k), *draft.tables.keywords}
        has_other = other in given or (other == "I" and bool(given & {"section", "d"}))
        if product in given and (product in draft.own(k) or not has_other) and (members.beam[k] or product == "EA"):
            idle.append(k)
    if not idle:
        return []
    names = listed([draft.members[k] for k in idle], 5)
    return [f"This {name} does not change the stiffness of {names}, whose {product} is given. Change {product} itself."]


def change_slope(work: Work, request: Request) -> str:
    joint = request.joint(work.draft)
    text = request.text("text").strip() or "0"
    if is_one_value(work.draft, text):
        set_support(work, joint, "roller", typed(work.draft, text, "°", "the slope", units.ANGLE))
        return joint
    on = (Ref("joint", joint),)

    def completed(said: Statement) -> Statement:
        if not isinstance(said, Support) or said.on != on:
            raise Unclear(f"{quoted(text)} is no slope; write it like '30°' or '30° rising to the left'")
        return said

    support = read(work, Box("supports", completed), Attempt(f"{spell_subjects(on)} roller, {text}"))[0]
    assert isinstance(support, Support)
    put_support(work, joint, support)
    return joint


def change_number(work: Work, request: Request) -> None:
    """Such as a spring's k or a settlement. A plain one keeps the old one's unit, and words join those of its row."""
    draft = work.draft
    place = draft.document[request.index("statement", len(draft.document))]
    values = list(values_in(place.statements))
    old = values[request.index("value", len(values))]
    text = " ".join(request.text("text").split())
    rows = [stated for stated in draft.stated if stated.said is place]
    if is_one_value(draft, text) or place.header:
        new = _in_place_of(draft, old, text)
        for stated in rows:
            work.changes[stated] = (with_values(stated.statement, lambda value: new if value is old else value),)
    else:
        line = draft.lines[place.line - 1]
        start, end = (place.offset + at for at in old.span)
        lead = line[place.start : start] + text
        attempts = (Attempt(row, place.unit) for row in (lead + line[end : place.end], lead))
        work.changes |= dict.fromkeys(rows, ())
        work.changes[rows[0]] = read(work, Box(place.passage.section, lambda said: said), *attempts)
    work.step()


def _in_place_of(draft: Draft, old: Value, text: str) -> Value:
    new = replace(parse_text(text, draft.tables.names), unit=old.unit)
    if new.tree[0] == "fault":
        raise Refused(f"{quoted(text)} is not a number.")
    if is_number(text) and old.leaves("unit"):
        return in_words(replace(new, unit=apart(old).unit))
    return new
