"""The names that could begin at a token: of joints, members, groups and sets."""

from ..document.schema import canonical
from .items import BRACKETS, Offer, Tokens

_LONGEST = 6  # tokens in a name that has spaces
_LONG_LIST = 5  # numbers in a row, which are then joints or members


def title(row: Tokens, at: int) -> list[Offer]:
    """Before a colon among the members, any words but a property's are a group's name, or a member's id."""
    if at or row.section != "members":
        return []
    colon = next((k for k, token in enumerate(row.tokens[: 2 * _LONGEST]) if token.text == ":" or token.separates), 0)
    if not colon or row[colon].separates:
        return []
    text = " ".join(row.typed(0, colon).split()).strip('"')
    word = row.word(0)
    is_noun = row[0].text.lower() in ("member", "members", "element", "elements", "bar", "bars")
    is_property = text in row.declared.sets or (len(text) > 2 and canonical("members", text))
    if word and word.end == colon and word.meaning not in ("bar", "link"):
        is_property = is_property or word.kind in ("TYPE", "MATERIAL", "ALL", "ABOUT")
    return [] if is_noun or is_property else [row.offer("TITLE", text, 0, colon + 1)]


def ends_of_name(row: Tokens, at: int) -> list[int]:
    """An id may hold any mark but a space or a comma. It is also tried without a bracket or colon after it."""
    end = at + 1
    while not (row[end].gap or row[end].separates):
        end += 1
    shorter = [k for k in range(at + 1, end) if row[k].text in (*BRACKETS, ":", "=")]
    return [end, *shorter[:1]]


def declared_names(row: Tokens, at: int) -> list[Offer]:
    declared = row.declared
    if row[at - 1].text == "=" and row.section in ("members", "properties", "nodes"):
        return []
    for end in range(min(at + _LONGEST, len(row.tokens)), at + 1, -1) if row[at].kind == "word" else ():
        text = " ".join(row.typed(at, end).split())
        if " " in text and (declared.group(text) or (declared.members and text in declared.members)):
            return [row.offer("NAME", text, at, end)]
    word = row.word(at)
    for end in ends_of_name(row, at):
        text = row.typed(at, end)
        is_english = text.islower() and word is not None and word.end >= end and row.section != "members"
        if declared.is_name(text, spelled=not is_english) or declared.group(text):
            return [row.offer("NAME", text, at, end)]
        if text in declared.sets:
            return [row.offer("SET", text, at, end)]
    return []


def other_names(row: Tokens, at: int) -> list[Offer]:
    """One that is spelt in other letters, or that is new."""
    parameters = row.declared.parameters
    if row[at].kind == "mark" or row[at - 1].text == "=":
        return []
    ends = ends_of_name(row, at)
    for end in ends:
        text = row.typed(at, end)
        if text not in parameters and row.declared.is_like_name(text):
            return [row.offer("NAME", text, at, end)]
    end = ends[0] if row[ends[-1]].text == "." else ends[-1]
    text = row.typed(at, end)
    is_measure = not text.rstrip(".").isdigit() and not text[0].isalpha()
    is_value = is_measure or text in parameters or row[at].kind == "function"
    return [row.offer("NAME", text, at, end)] if row.declares and not (at and is_value) else []


def is_listed(row: Tokens, at: int, end: int) -> bool:
    """Whether a number stands where only a name can. Deciding that here spares a long row thousands of parses."""
    first = at
    while row[first - 1].separates and row[first - 2].kind == "number":
        first -= 2
    last = end
    while row[last].separates and row[last + 1].kind == "number":
        last += 2
    noun = row.word(first - 1)
    whole = row.word(first - 2)
    if noun and noun.kind == "NOUN" and not (whole and whole.kind in ("ALL", "EACH")):
        return first == at or row[end].separates
    if row.section == "members":
        return all(token.kind != "word" or row.declared.is_name(token.text) for token in row.tokens[:at])
    following = row.word(end)
    begins_clause = not first or row[first - 1].separates
    has_own_phrase = row[end].kind == "number" or (following and following.kind in ("SUPPORT", "FIXED", "HINGE"))
    is_long = row[end].separates and (not first or last - first > 2 * _LONG_LIST)
    return is_long or bool(begins_clause and has_own_phrase)
