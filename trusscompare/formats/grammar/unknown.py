"""What to say of a row that the grammar does not have. No word is ever passed over, or offered as a comment."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

from ...text.words import listed, quoted
from ..document.tokens import Unclear
from .items import Item
from .slots import Setting
from .words import SPELLINGS

# With the file's own names: {j} is a joint, {k} another, and {m} a member.
EXAMPLES = {
    "joint": ("a joint", "{j} 0 3", "{j} 4*cos(60) 4*sin(60)"),
    "members": ("a member", "{j} {k}", "{j} {k} A = 600 mm2", "{j} {k} cable", "{j} {k} hinged at both ends"),
    "properties": ("a property", "E: 200 GPa", "{m} A = 600 mm2", "EI: constant"),
    "hinge": ("a hinge between beams", "{j} internal hinge"),
    "support": (
        "a support",
        "{j} pin",
        "{j} fixed",
        "{j} roller, holds x",
        "{j} roller on a 30° incline rising to the left",
        "{j} spring 100 kN/m in y",
    ),
    "settlement": ("a settlement", "{j} settles 15 mm", "{j} moves 5 mm right", "{j} rotates 0.002 rad clockwise"),
    "heat": ("heat", "{m} temperature rise 30 C", "{m} 20 C on top, -20 C on bottom"),
    "misfit": ("a misfit", "{m} 5 mm too short"),
    "weight": ("self-weight", "self-weight", "self-weight factor 1.2"),
    "load": (
        "a load",
        "{j} 10 kN down",
        "{j} 5 kN down and to the right, 30° from vertical",
        "{j} 3i - 4j kN",
        "{m} 20 kN down at 2 m",
        "{m} 5 kN/m down from 1 m to 3 m",
        "{m} 0 to 6 kN/m down",
    ),
}
_OF_SECTION = {
    "nodes": "joint",
    "supports": "support",
    "settlements": "settlement",
    "members": "members",
    "properties": "properties",
}
_OF_WORD = {"HEAT": "heat", "MISFIT": "misfit", "GRAVITY": "weight", "SETTLE": "settlement", "HINGE": "hinge"}


def with_examples(cause: str, kind: str, setting: Setting) -> Unclear:
    if ";" in cause:  # it has its own remedy
        return Unclear(cause)
    declared = setting.declared
    joints = [*(declared.joints.ids[:2] if declared.joints else ()), "A", "B"]
    member = declared.members.ids[0] if declared.members and len(declared.members.ids) else "AB"
    if member.isdigit():
        member = f"member {member}"
    noun, *forms = EXAMPLES[kind]
    rows = [f"'{form.format(j=joints[0], k=joints[1], m=member)}'" for form in forms]
    return Unclear(f"{cause}; {noun} is written as in {listed(rows, word='or')}")


def unparsed(stuck: Sequence[tuple[Sequence[Item], int]], setting: Setting, is_read: Callable[[str], bool]) -> Unclear:
    """`stuck` has each run of items, with where it failed. A misspelling is corrected only if the row then reads."""
    line = setting.line
    items, at = max(stuck, key=lambda pair: pair[0][pair[1]].start if pair[1] < len(pair[0]) else len(line))
    kind = next(
        (_OF_WORD[item.kind] for item in items if item.kind in _OF_WORD), _OF_SECTION.get(setting.section, "load")
    )
    if not items:
        return Unclear(f"{quoted(line.strip())} says nothing; if it is a remark, start it with #")
    if at == len(items):
        return with_examples(
            f"the row ends too soon after {quoted(line[items[-1].start : items[-1].end])}", kind, setting
        )
    word = line[items[at].start : items[at].end]
    if items[at].kind != "UNKNOWN":
        if not at:
            return with_examples(f"a row cannot begin with {quoted(word)}", kind, setting)
        return with_examples(
            f"{quoted(word)} cannot follow {quoted(line[items[at - 1].start : items[at - 1].end])}", kind, setting
        )
    if word.lower() in ("no", "not", "without", "except", "but"):
        return with_examples(f"{quoted(word)} is not understood, since a row says only what is so", kind, setting)
    known = [
        *(text for text, word in SPELLINGS.items() if word.kind != "FACE"),
        *setting.declared.sets,
        *setting.declared.parameters,
    ]
    for close in get_close_matches(word.lower()[:40], known, n=2, cutoff=0.75):
        corrected = " ".join((line[: items[at].start] + close + line[items[at].end :]).split())
        if len(word) > 3 and close[0] == word[0].lower() and abs(len(close) - len(word)) < 2 and is_read(corrected):
            return Unclear(f"{quoted(word)} is not understood; if it is misspelt, write '{corrected}'", [corrected])
    if not at and setting.section == "properties":
        return Unclear(
            f"{quoted(line.strip())} is not understood; write 'name: value', put it under a heading, or start it with #"
        )
    follows_noun = at > 0 and items[at - 1].kind in ("NOUN", "AT", "ON", "FROM", "TO") and len(word) < 4
    if (not at and not word.isalpha()) or (len(word) < 4 and not word.islower() and word.isalnum()) or follows_noun:
        return Unclear(f"{quoted(word)} is no joint or member ({setting.declared.known()}); correct it")
    return with_examples(f"{quoted(word)} is not understood", kind, setting)
