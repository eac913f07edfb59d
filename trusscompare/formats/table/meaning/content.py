"""Reading the lines under each heading: the joints first, then the members, then all that refers to them.

A row in columns becomes cells at once. A row in words becomes clauses, which are understood once values are known.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ...build.springs import lay_out_springs
from ...document.expression import Expression
from ...document.keywords import Keywords
from ...document.layout import Passage
from ...document.names import Declared, Names
from ...document.schema import COLUMNS
from ...document.section import Cells
from ...document.tokens import lex
from ...reading.log import Log
from ..phrases.clause import Clause
from .rows import Rows


@dataclass
class Content:
    declared: Declared
    sections: dict[str, Cells]
    clauses: list[Clause] = field(default_factory=list)

    def worded_values(self) -> dict[str, list[Expression]]:
        """Those of the clauses, by section."""
        values: dict[str, list[Expression]] = {}
        for clause in self.clauses:
            values.setdefault(clause.section, []).extend(part.value for part in clause.parts if part.value)
        return values


def read_rows(passages: list[Passage], keywords: Keywords, log: Log, unfinished: bool = False) -> Content:
    content = Content(Declared(keywords.names, keywords.sets), {name: Cells(name, log) for name in COLUMNS})
    nodes = content.sections["nodes"]
    members = content.sections["members"]

    def read(*sections: str) -> None:
        for passage in passages:
            if passage.section in sections and passage.lines:
                section = content.sections.get(passage.section, Cells(passage.section, log))
                content.clauses += Rows(passage, section, content.declared, nodes).read()
        log.check()

    read("nodes")
    if len(nodes):
        content.declared.joints = Names(nodes, "node")
    elif not (unfinished or any(passage.section == "members" for passage in passages)):
        log.fail(0, "there is no [nodes] section with rows in it; add one")
    read("members")
    if not len(nodes):
        if len(members) or not unfinished:
            lay_out_springs(nodes, members, "k" in {*keywords.given, *keywords.parameters} or bool(content.clauses))
        content.declared.joints = Names(nodes, "node")
    content.declared.members = Names(members, "member")
    passages = [*passages, *_unused_sets(content, passages, keywords)]
    read("properties", *set(COLUMNS) - {"nodes", "members"})
    return content


def _unused_sets(content: Content, passages: list[Passage], keywords: Keywords) -> Iterator[Passage]:
    """`AB: A = 600 mm2` is no set, but a row about a member. Any other that nothing names is warned of."""
    named = {part.text for clause in content.clauses for part in clause.of("set")}
    for passage in passages:
        if keywords.sets and passage.section == "properties":
            named |= {token.text for line in passage.lines for token in lex(line)}
    for name, keyword in list(keywords.sets.items()):
        if content.declared.is_member(name):
            del keywords.sets[name]
            yield Passage("properties", 0, lines=[f"{name}: {keyword.text}"], places=[keyword.place])
        elif name not in named:
            remedy = f"put {name} on its members' rows, or add the line 'material: {name}'"
            keywords.log.warn(keyword.place, f"no member has the properties of {name}; {remedy}")
