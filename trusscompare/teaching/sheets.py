"""One student's sheet, which holds no answer, and its key."""

import io
from collections.abc import Iterable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from pypdf import PdfWriter

from ..comparison import compare
from ..comparison.answers import Answer
from ..figures import catalogue
from ..formats import read_content
from ..formats.reading.log import Log
from ..model import InputError, Model
from ..report.content.blocks import Block, Column, Paragraph, Picture, Table
from ..report.content.key import key_blocks
from ..report.content.results.answers import answer_blocks, stated, subject
from ..report.content.results.places import member_name
from ..report.content.results.read_back import MOST_MEMBERS, read_back
from ..report.content.results.spoken import Words
from ..report.render.document import Document
from ..report.render.pdf import pdf_of
from ..text.authorship import marked_pdf
from ..text.notation import number, shown, unit, with_minus_signs
from .homework import questions_answered
from .roster import Student

_TEMPLATE = Path(__file__).with_name("sheet.typ")
_ADVICE = (
    "Give each answer on a line of its own: its label, at least three figures, its unit, and its sense, "
    "such as T or C, up or down, left or right. If you hand in a file, type the labels too."
)
_OF_BEAMS = (
    " A moment in a beam is sagging or hogging. Give a shear by its sign alone: along a member from left to right, "
    "it is positive where the forces to the left of the cut add up to an upward one."
)
ANSWER_COLUMNS = ("student", "student_id", "label", "question", "answer", "value", "unit")


class Set(NamedTuple):
    """What is set for one student."""

    sheet: bytes
    key: bytes
    answers: Sequence[tuple[str, ...]]  # as ANSWER_COLUMNS has them
    warnings: list[str]


def set_for(student: Student, text: str, source: str, paper: str) -> Set:
    comparison = compare(read_content(text, Log(source), {}, None), working=True)
    model = comparison.model
    result = comparison.case()
    answers = [answer for each in questions_answered(result, comparison.tolerance) for answer in each.answers]
    picture = Picture(cache(partial(catalogue.model_figure, model)), "The structure, with its supports and loads.")
    owner = f"{student.name} ({student.id})"

    def document(title: str, blocks: list[Block]) -> Document:
        return Document(title, owner[:200], Path(source).name, paper, blocks)

    title = model.title[:200]
    sheet = document(
        title, [picture, _given(model), _questions(model, answers), Paragraph(_ADVICE + _OF_BEAMS * model.is_frame)]
    )
    key = document(f"Key: {title}", [*answer_blocks(comparison), picture, *key_blocks(comparison, result)])
    rows = [
        (student.name, student.id, answer.label, subject(model, answer), stated(result, answer), *_value(model, answer))
        for answer in answers
    ]
    return Set(
        pdf_of(sheet, model, _TEMPLATE, many=True), pdf_of(key, model, many=True), rows, list(comparison.warnings)
    )


def _value(model: Model, answer: Answer) -> tuple[str, str]:
    """With our signs, and its unit."""
    if answer.wanted.quantity == "zero-force members":
        return "", ""
    seen = shown(model, answer.quantity)
    return number(answer.value * seen.factor, 6), seen.unit


def _given(model: Model) -> Table:
    found = read_back(model)
    if found is None:
        raise InputError(f"a sheet has room for {MOST_MEMBERS} members; set a smaller problem", file=model.source)
    words = Words(model)
    joints = [f"{words.joint(k)} ({', '.join(map(number, place))})" for k, place in enumerate(model.coords.tolist())]
    in_units = f", in {length}" if (length := unit(model, "length")) else ""
    rows = [
        ("Joints:", ", ".join(joint.replace(" ", "\u00a0") for joint in joints) + in_units),
        ("Members:", ", ".join(member_name(model, k) for k in range(len(model.member_ids)))),
        *found.lines(),
    ]
    return Table("", [Column("", [name for name, _ in rows]), Column("", [with_minus_signs(row) for _, row in rows])])


def _questions(model: Model, answers: list[Answer]) -> Table:
    labels = [f"({answer.label})" for answer in answers]
    subjects = [subject(model, answer) for answer in answers]
    subjects = [
        f"force in {text}" if one.wanted.quantity == "force" else text
        for one, text in zip(answers, subjects, strict=True)
    ]
    return Table(
        "Find:", [Column("", labels), Column("", subjects), Column("", [_value(model, one)[1] for one in answers])]
    )


def one_after_another(pdfs: Iterable[bytes]) -> bytes:
    writer = PdfWriter()
    for pdf in pdfs:
        writer.append(io.BytesIO(pdf))
    output = io.BytesIO()
    writer.write(output)
    return marked_pdf(output.getvalue())
