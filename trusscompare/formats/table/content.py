"""Reading the lines under each heading: the joints first, then the members, then all that refers to them.

A row in columns becomes cells at once. A row in words is parsed, and is understood once values are known.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...text import units
from ..build.evaluate import measurer
from ..build.springs import lay_out_springs
from ..document.expression import Expression
from ..document.keywords import Keywords
from ..document.layout import Passage
from ..document.names import Declared, Names
from ..document.schema import COLUMNS
from ..document.section import Cells
from ..document.tokens import lex
from ..grammar.statements import Members, Properties, Row, values_in
from ..reading.log import Log
from .rows import Rows


@dataclass
class Content:
    declared: Declared
    sections: dict[str, Cells]
    rows: list[Row] = field(default_factory=list)  # in words
    sets: dict[str, Properties] = field(default_factory=dict)

    def worded_values(self) -> dict[str, list[Expression]]:
        """By section."""
        values: dict[str, list[Expression]] = {}
        for row in self.rows:
            found = values_in(tuple(reading.statements for reading in row.readings))
            if row.fault:
                found = _mentioned(row.line, self.declared)
            values.setdefault(row.section, []).extend(replace(value, unit=row.unit) for value in found)
        return values


def _mentioned(line: str, declared: Declared) -> Iterator[Expression]:
    """The units and parameters in a row that has no reading, so that the file is not said to lack them too."""
    for token in lex(line):
        if token.text in declared.parameters:
            yield Expression(token.text, ("name", token.text))
        elif token.kind == "word" and units.parse(token.text):
            yield Expression(token.text, ("unit", token.text))


def read_rows(passages: list[Passage], keywords: Keywords, log: Log, unfinished: bool = False) -> Content:
    declared = Declared(keywords.names, keywords.sets, measurer(keywords))
    content = Content(declared, {name: Cells(name, log) for name in COLUMNS})
    nodes = content.sections["nodes"]
    members = content.sections["members"]

    def read(*sections: str) -> None:
        for passage in passages:
            if passage.section in sections and passage.lines:
                section = content.sections.get(passage.section, Cells(passage.section, log))
                content.rows += Rows(passage, section, declared).read()
        log.check()

    read("nodes")
    if len(nodes):
        declared.joints = Names(nodes, "node")
    elif not (unfinished or any(passage.section == "members" for passage in passages)):
        log.fail(0, "there is no [nodes] section with rows in it; add one")
    declared.axes = sum(nodes.has(axis) for axis in "xyz")
    read("members")
    if not len(nodes):
        if len(members) or not unfinished:
            has_k = any(
                isinstance(said, Members) and said.said for row in content.rows for said in row.reading.statements
            )
            lay_out_springs(nodes, members, has_k or "k" in {*keywords.given, *keywords.parameters})
        declared.joints = Names(nodes, "node")
        declared.axes = 1
    declared.members = Names(members, "member")
    passages = [*passages, *_read_sets(content, passages, keywords)]
    read("properties", *set(COLUMNS) - {"nodes", "members"})
    return content


def _read_sets(content: Content, passages: list[Passage], keywords: Keywords) -> Iterator[Passage]:
    """`AB: A = 600 mm2` is no set, but a row about a member. Any other that nothing names is warned of."""
    if not keywords.sets:
        return
    lines = [row.line for row in content.rows] + [
        line for one in passages if one.section not in ("nodes", "members") for line in one.lines
    ]
    named = {token.text for line in lines for token in lex(line)}
    for name, keyword in list(keywords.sets.items()):
        if content.declared.is_member(name) or content.declared.group(name):
            del keywords.sets[name]
            yield Passage("properties", 0, lines=[f"{name}: {keyword.text}"], places=[keyword.place])
        elif name in named:
            from .worded import read_set

            content.sets[name] = read_set(keyword, content.declared, keywords.log)
        else:
            remedy = f"put {name} on its members' rows, or add the line 'material: {name}'"
            keywords.log.warn(keyword.place, f"no member has the properties of {name}; {remedy}")
