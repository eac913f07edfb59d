"""The gesture that puts a load on: at a joint, at a point of a member, or along members."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...model import Floats
from ...text.words import listed, quoted
from ..cells import ZERO
from ..document.tokens import Unclear
from ..grammar.statements import LineLoad, Load, Place, Ref, Statement, Way
from ..spell import spell_subjects
from .amounts import in_words, spelt
from .arrows import DIMENSIONS, TURNS, Arrow, arrows_of, arrows_on
from .boxes import Attempt, Box, Statements, read
from .draft import Draft, Stated, along, is_on_joints
from .joints import distance_of, joint_near
from .load_gestures import restate
from .request import Request
from .typed_loads import kind_of, typed_loads, usual_size
from .work import Refused, Work

_IN_LINE = 1e-3  # of a length, as the reader allows


def put_load(work: Work, request: Request) -> None:
    """It changes a load that it would only add to or cancel, unless it is to go `beside` those that are there."""
    earlier = {} if "beside" in request else _loads_now(work.draft)
    for statement in loads_meant(work, request):
        rival = _rival(work, statement, earlier)
        if rival:
            old, stated = rival
            new = next(arrows_of(work.draft, statement))
            if new != old:
                work.notes.append(f"It takes the place of {_called(work.draft, old)}.")
            if replace(new, size=old.size, angle=old.angle) == old and _cosine(work.draft, old, new) > 1 - 1e-9:
                restate(work, old, stated, replace(old, size=new.size))  # which keeps its words
            else:
                restate(work, old, stated, (statement,))
        else:
            work.added.append(statement)
            work.step()


def loads_meant(work: Work, request: Request) -> Statements:
    """`at` a point, which is a joint or on a `member`; or with `to`, along the members between two points."""
    draft = work.draft
    like = _aimed(work, _unaimed(draft, request), request.text("way", "down"))
    if draft.tables.suits(request.text("unit"), DIMENSIONS[kind_of(like)]):  # which is shown beside the box
        like = replace(like, size=replace(like.size, unit=request.text("unit")))
    text = request.text("size").strip()
    if not (text or usual_size(draft, "force")):
        raise Refused("The loads have several symbols. Type the size of this one.")
    statements = typed_loads(work, text or in_words(like.size).text, like)
    return tuple(part for statement in statements for part in _by_member(draft, statement))


def _unaimed(draft: Draft, request: Request) -> Load | LineLoad:
    """Where the page would put a load."""
    point = request.point("at")
    case = _case(draft, request.text("case"))
    size = usual_size(draft, "line" if "to" in request else "force") or ZERO
    if "to" in request:
        stretch = _stretch(draft, np.array([point, request.point("to")]), request.length("within"))
        return replace(stretch, size=size, case=case)
    if "member" not in request and (joint := joint_near(draft, point)):
        return Load((Ref("joint", joint),), "force", size, case=case)
    member = request.member(draft)
    share = float(np.clip(along(*draft.points_of(member), point)[0], 0, 1))
    place = Place(distance_of(draft, share * draft.length_of(member)), joint=draft.ends[member][0])
    return Load((draft.ref_to(member),), "force", size, place=place, case=case)


def _aimed(work: Work, load: Load | LineLoad, words: str) -> Load | LineLoad:
    """By the words that are chosen beside the box."""
    if words in TURNS and isinstance(load, Load):
        return replace(load, kind="couple", size=usual_size(work.draft, "couple") or ZERO, way=Way(turn=TURNS[words]))

    def completed(said: Statement) -> Statement:
        if not isinstance(said, Load | LineLoad) or said.way == Way():
            raise Unclear(f"{quoted(words)} is no direction; choose another")
        aimed = replace(load, way=said.way)
        return replace(aimed, per=getattr(said, "per", "")) if isinstance(aimed, LineLoad) else aimed

    size = "F = 1" if is_on_joints(load) else "UDL 1"
    aimed = read(work, Box("loads", completed), Attempt(f"{spell_subjects(load.on)} {size}, {words}"))[0]
    assert isinstance(aimed, Load | LineLoad)
    return aimed


def _case(draft: Draft, name: str) -> str:
    """Nothing, in a file that names none."""
    assert draft.sketch is not None
    cases = draft.sketch.cases
    case = next((case for case in cases if case.name == name), cases[0])
    if case.terms:
        raise Refused(f"{case.name} is a combination. Choose one of its load cases first.")
    is_named = any(getattr(stated.statement, "case", "") for stated in draft.stated)
    return (case.part_of or case.name) * is_named


def _stretch(draft: Draft, drag: Floats, within: float) -> LineLoad:
    """As much of a drag, (2, 2), as has members under it. The drag may stray `within` a distance of their line."""
    covered = {}
    for member in range(len(draft.ends)):
        length = draft.length_of(member)
        shares, offsets = along(*draft.points_of(member), drag)
        cover = float(np.ptp(np.clip(shares, 0, 1)))
        if offsets.max() < max(_IN_LINE, within / (length or 1)) and cover > _IN_LINE:
            covered[member] = cover * length - offsets.max() * length
    if not covered:
        raise Refused("No member lies along that line. Drag along a beam to spread a load on it.")
    axis = draft.points_of(max(covered, key=covered.__getitem__))
    in_line = [member for member in covered if along(*axis, np.array(draft.points_of(member)))[1].max() < _IN_LINE]
    joints = list({end for member in in_line for end in draft.ends[member]})
    sense = np.sign(np.diff(along(*axis, drag)[0])[0])
    first, *_, last = sorted(joints, key=lambda joint: sense * along(*axis, draft.point_of(joint))[0])
    length = float(np.linalg.norm(draft.point_of(last) - draft.point_of(first)))
    low, high = along(draft.point_of(first), draft.point_of(last), drag)[0].tolist()
    start = Place(distance_of(draft, low * length) if low > _IN_LINE else None, joint=first)
    end = Place(distance_of(draft, high * length), joint=first) if high < 1 - _IN_LINE else Place(joint=last)
    on = draft.ref_to(in_line[0]) if len(in_line) == 1 else Ref("between", first, last)
    load = LineLoad((on,), ZERO, start=start, end=end)
    try:
        draft.subjects_of(load)
    except Unclear:
        raise Refused("The members there have a gap, or overlap. Drag along each in turn.") from None
    return load


def _by_member(draft: Draft, statement: Statement) -> Iterator[Statement]:
    """A line load is written for each member, and from its first joint, where that loses none of its words."""
    if not isinstance(statement, LineLoad):
        yield statement
        return
    load = statement
    if not load.last and load.start and load.end and load.start.is_joint and load.end.is_joint:
        load = replace(load, start=None, end=None)
    is_plain = not (load.is_total or load.way.angle or load.way.slope or draft.has_several_load_symbols)
    if is_plain and not any(place and place.share for place in (load.start, load.end)):
        yield from (arrow.statement(draft) for arrow in arrows_of(draft, load))
    else:
        yield load


def _loads_now(draft: Draft) -> dict[str | int, list[Arrow]]:
    subjects: list[str | int] = [*draft.joints, *range(len(draft.ends))]
    return {subject: [arrow for arrow, _ in arrows_on(draft, subject)] for subject in subjects}


def _rival(work: Work, statement: Statement, earlier: dict[str | int, list[Arrow]]) -> tuple[Arrow, Stated] | None:
    """The load whose place a new one takes. Where it could be meant either way, the user is asked."""
    draft = work.draft
    arrows = []
    if isinstance(statement, Load | LineLoad):
        with suppress(Refused):
            arrows = list(arrows_of(draft, statement))
    if len(arrows) != 1:
        return None
    new = arrows[0]
    there = [pair for pair in arrows_on(draft, new.on) if pair[0] in earlier.get(new.on, ())]
    there = [pair for pair in there if _are_together(draft, pair[0], new) and abs(_cosine(draft, pair[0], new)) > 1e-9]
    if not there:
        return None
    old, stated = max(there, key=lambda pair: abs(_cosine(draft, pair[0], new)))
    if new.kind != "line" and abs(_cosine(draft, old, new)) > 1 - 1e-9:
        return old, stated
    question = f"There is {listed([_called(draft, arrow) for arrow, _ in there])} already."
    answers = {"instead": "Replace it" if len(there) == 1 else f"Replace {_called(draft, old)}", "yes": "Keep both"}
    return (old, stated) if work.ask(question, answers) == "instead" else None


def _are_together(draft: Draft, one: Arrow, other: Arrow) -> bool:
    if (one.kind, one.case or "1") != (other.kind, other.case or "1"):
        return False
    if isinstance(one.on, str):
        return True
    return np.allclose(one.extent(draft), other.extent(draft), rtol=0, atol=_IN_LINE * draft.length_of(one.on))


def _cosine(draft: Draft, one: Arrow, other: Arrow) -> float:
    """Of the angle between two loads of one kind."""
    if one.kind == "couple":
        return 1 if one.way == other.way else -1
    return float(one.direction(draft) @ other.direction(draft))


def _called(draft: Draft, arrow: Arrow) -> str:
    return f"'{spelt(arrow.statement(draft))}'"
