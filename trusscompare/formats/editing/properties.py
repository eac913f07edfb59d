"""A member's own properties, and the defaults for them all."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...text.units import Dimension
from ...text.words import listed, quoted
from ..document.expression import Expression
from ..document.schema import COLUMNS
from .amounts import Amount, amount_of, as_typed, model_unit, rewritten
from .draft import Draft
from .facts import Fact, property_facts
from .keywords import keyword_of, with_keyword, without_keyword
from .loading import name_cuts
from .names import naming_of, references
from .rows import id_cell, with_cells, with_row
from .splices import Span, all_replaced, inserted, line_at, replaced, with_lines_after, without
from .statements import Statement, Value
from .work import Exempt, Refused, Work

Setting = Amount | str  # a number, a word such as "beam", or nothing


def dimension_of(name: str) -> Dimension:
    dimension = COLUMNS["members"][name]
    assert dimension is not None
    return dimension


def default_of(draft: Draft, name: str) -> Amount | None:
    if not (keyword := keyword_of(draft, name)):
        return None
    expression = keyword.expression(draft.tables.named, dimension_of(name))
    return amount_of(draft, Value(Span(0, 0), expression, name), dimension_of(name))


def own_settings(draft: Draft, member: int) -> dict[str, Setting]:
    """Those that are no defaults, each as it was typed."""
    found: dict[str, Setting] = {}
    for name, value in draft.finder.own(member).items():
        said = draft.tables["members"].said.get(name, {}).get(member)
        if isinstance(value, str):
            found[name] = value
        elif isinstance(said, Expression):
            values = (value for statement in draft.statements for value in statement.values)
            source = next((value for value in values if value.expression.tree is said.tree), None)
            amount = amount_of(draft, Value(Span(0, 0), said, name), dimension_of(name))
            found[name] = replace(amount, source=source) if amount else ""
        else:
            found[name] = as_typed(draft, draft.statement_of(("members", member)), value, dimension_of(name), name)
    return found


def _facts(draft: Draft, member: int, name: str, setting: Setting) -> list[Fact]:
    """That the member would have of one property, with this as its own."""
    value = setting.value if isinstance(setting, Amount) else setting or draft.finder.defaults.get(name, "")
    return property_facts(draft.ends[member], {name: "" if value == "none" else value})


def _present(draft: Draft, member: int, name: str) -> list[Fact]:
    value = (draft.finder.defaults | draft.finder.own(member)).get(name, "")
    return property_facts(draft.ends[member], {name: value})


def set_property(work: Work, member: int, name: str, setting: Setting) -> None:
    """With no setting, the member takes the default."""
    draft = work.draft
    gone = _present(draft, member, name)
    new = _facts(draft, member, name, setting)
    own = own_settings(draft, member)
    if name not in own and [fact.cells for fact in gone] == [fact.cells for fact in new]:
        return
    if work.tries(_with_setting(draft, member, name, own.get(name, ""), setting), gone, new):
        return
    clear_properties(work, member)
    member = work.draft.ends.index(draft.ends[member])  # it may have left a list, for a row of its own
    for each, value in (own | {name: setting}).items():
        draft = work.draft
        if value:
            texts = _with_setting(draft, member, each, "", value)
            work.step(texts, _present(draft, member, each), _facts(draft, member, each, value))


def _with_setting(draft: Draft, member: int, name: str, old: Setting, new: Setting) -> Iterator[str]:
    statement = draft.statement_of(("members", member))
    if isinstance(old, Amount) and old.source and isinstance(new, Amount):
        yield replaced(draft.text, *rewritten(draft, old.source, new, dimension_of(name)))
    if statement.header:
        yield from with_cells(draft, statement, {name: new})
    if name == "type" and old and new:
        for each in [statement, *_statements_about(draft, member)]:
            yield from (replaced(draft.text, each.span_of(part), str(new)) for part in each.parts("type"))
    if not new:
        return
    words = _in_words(draft, member, name, new)
    for each in [statement, *_statements_about(draft, member)]:
        if each.clause and members_of(draft, each) == [member]:
            yield inserted(draft.text, each.span.end, f"  {words}")
    yield from with_row(draft, "properties", [], [f"{subject}  {words}" for subject in references(draft, member)])


def _in_words(draft: Draft, member: int, name: str, setting: Setting) -> str:
    if isinstance(setting, Amount):
        return f"{name} = {setting.in_words}"
    if name == "hinge":
        ends = dict(zip(("from", "to"), map(id_cell, draft.ends[member]), strict=True))
        return f"hinged at {ends.get(setting, 'both ends')}"
    return setting


def members_of(draft: Draft, statement: Statement) -> list[int]:
    """Those that a row in words declares, or gives properties to by name."""
    clause = statement.clause
    if not clause:
        return []
    if clause.rows or not statement.states("properties"):
        return clause.rows
    return draft.scene.members_in(clause) or []


def _statements_about(draft: Draft, member: int) -> list[Statement]:
    """Other than the one that declares it."""
    found = [each for each in draft.statements if each.states("properties") and member in members_of(draft, each)]
    return [each for each in found if ("members", member) not in each.rows]


def of_member(*ends: tuple[str, ...]) -> Exempt:
    return lambda fact: fact.kind == "properties" and fact.subject in ends


def unmention(work: Work, member: int) -> None:
    """Take a member out of the rows that give it properties by name."""
    while statements := _statements_about(work.draft, member):
        draft = work.draft
        texts = [*name_cuts(draft, statements[0])]
        if members_of(draft, statements[0]) == [member]:
            texts = [without(draft.text, statements[0].span)]
        for text in texts:
            trial = Work(draft)
            is_read = trial.tries([text], exempt=of_member(draft.ends[member]))
            if is_read and len(_statements_about(trial.draft, member)) < len(statements):
                work.draft = trial.draft
                break
        else:
            row = quoted(statements[0].span.of(draft.text))
            raise Refused(f"The row {row} is about other members too. Make this change in the text.")


def clear_properties(work: Work, member: int) -> None:
    unmention(work, member)
    draft = work.draft
    own = draft.finder.own(member)
    if not own:
        return
    naming = naming_of(draft, member)
    statement = naming.statement
    name = naming.span.of(draft.text)
    if statement.header:
        texts = list(with_cells(draft, statement, dict.fromkeys(own, "")))
    elif members_of(draft, statement) == [member]:
        texts = [replaced(draft.text, statement.span, name)]
    else:
        line = line_at(draft.text, statement.span.start)
        indent = re.findall(r"^[ \t]*", line.of(draft.text))[0]
        texts = [without(with_lines_after(draft.text, line.start, indent + name), naming.span)]
    ends = draft.ends[member]
    work.step(texts, property_facts(ends, draft.finder.defaults | own), property_facts(ends, draft.finder.defaults))


def set_default(work: Work, name: str, setting: Setting) -> None:
    """Members with a value of their own keep it, even where that is a multiple of the default."""
    draft = work.draft
    followers = [member for member in range(len(draft.ends)) if name not in draft.finder.own(member)]
    others = {ends for member, ends in enumerate(draft.ends) if name in draft.finder.own(member)}
    value = setting.value if isinstance(setting, Amount) else setting
    gone = [fact for member in followers for fact in _present(draft, member, name)]
    new = [fact for member in followers for fact in property_facts(draft.ends[member], {name: value})]
    if isinstance(setting, Amount):
        keyword = keyword_of(draft, name)
        texts = with_keyword(draft, name, setting.in_cell(keyword.unit) if keyword else setting.in_words)
    elif setting:
        texts = with_keyword(draft, name, setting)
    else:
        texts = without_keyword(draft, name)
    work.step(
        texts, gone, new, lambda fact: fact.kind == "properties" and fact.subject in others and name in fact.cells
    )


def set_for_all(work: Work, name: str, setting: Setting) -> None:
    draft = work.draft
    owners = [member for member in range(len(draft.ends)) if name in draft.finder.own(member)]
    rods = [member for member in range(len(draft.ends)) if name == "A" and "d" in draft.finder.own(member)]
    overrule = False
    if (owners or rods) and setting:
        ids = listed([draft.scene.members.ids[member] for member in sorted(owners + rods)], 6)
        question = f"Some members have their own {name}: {ids}."
        overrule = work.ask(question, {"all": "Change theirs too", "others": "Leave theirs"}) == "all"
    if setting and name == "A" and "d" in draft.tables.keywords:
        set_default(work, "d", "")
        work.notes.append("The area takes the place of the diameter d.")
    if setting or name in draft.tables.keywords:
        set_default(work, name, setting)
    if not overrule:
        return
    for member in rods:
        set_property(work, work.draft.ends.index(draft.ends[member]), "d", "")
    if owners and not _overwritten_at_once(work, owners, name, setting):
        for ends in [draft.ends[member] for member in owners]:
            set_property(work, work.draft.ends.index(ends), name, setting)


def _overwritten_at_once(work: Work, members: list[int], name: str, setting: Setting) -> bool:
    draft = work.draft
    changes = []
    for member in members:
        old = own_settings(draft, member)[name]
        if isinstance(old, Amount) and old.source and isinstance(setting, Amount):
            changes.append(rewritten(draft, old.source, setting, dimension_of(name)))
        elif (cell := draft.statement_of(("members", member)).cell(name)) and isinstance(setting, str):
            changes.append((cell, setting))
    gone = [fact for member in members for fact in _present(draft, member, name)]
    new = [fact for member in members for fact in _facts(draft, member, name, setting)]
    return work.tries([all_replaced(draft.text, changes)], gone, new)


def _usual_unit(draft: Draft, name: str) -> str:
    """The one that books give a property in."""
    own = draft.tables.units
    if not own:
        return ""
    if own.length in ("in", "ft", "yd"):
        usual = {"E": "ksi" if own.force == "kip" else "psi", "A": "in2", "I": "in4", "d": "in"}
        usual["fy"] = usual["E"]
    else:
        usual = {"E": "GPa", "A": "mm2", "I": "mm4", "d": "mm", "fy": "MPa"}
    return usual.get(name, model_unit(draft, dimension_of(name)))


def shown_unit(draft: Draft, member: int | None, name: str) -> str:
    """What a plain number is in, when it is typed for a property: the unit of the value that it replaces."""
    own = None if member is None else own_settings(draft, member).get(name)
    amount = own if isinstance(own, Amount) else default_of(draft, name)
    if amount and amount.unit:
        return amount.unit
    members = draft.tables["members"]
    in_headers = (block.units[block.names.index(name)] for block in members.blocks if name in block.names)
    return next(filter(None, in_headers), "") or _usual_unit(draft, name)
