"""In `cable A C`, with no header, the word could be the member's id or its type."""

from collections.abc import Container

from ...model import Members
from ..document.section import LONG
from ..grammar import statements as said
from ..grammar.words import SPELLINGS
from ..spell import spell
from .values import Tables


def refuse_types_as_ids(tables: Tables, members: Members, quoted: Container[int]) -> None:
    """Only where the member has not that type anyway, and its row gives it no other. At `quoted` places it is an id."""
    section = tables["members"]
    kinds = {"rigid": members.rigid_body, "beam": members.beam, "cable": members.cable, "counter": members.counter}
    typed = (block for block in section.blocks if not block.header and len(block.rows) <= LONG)
    for row, (name, first, second) in (entry for block in typed for entry in enumerate(block.rows, block.first)):
        word = SPELLINGS.get(name.lower())
        if word is None or word.kind != "TYPE" or name.lower() == "bar" or row in section.said.get("type", ()):
            continue
        meant = word.meaning.replace("link", "bar")
        own = next((kind for kind, which in kinds.items() if which[row]), "bar")
        if own != meant and section.places[row] not in quoted:
            as_type = _row(said.Member("", first, second), meant)
            as_id = _row(said.Member(name, first, second), own)
            cause = f"{name} could be this member's type, or its id"
            tables.log.error(section.places[row], f"{cause}; write '{as_type}' or '{as_id}'")


def _row(member: said.Member, kind: str) -> str:
    return spell(said.Members((member,), (said.Properties(values=(("type", kind),)),)))
