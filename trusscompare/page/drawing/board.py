"""The page's state for a file that is drawn on, and its answer to each gesture."""

import hashlib
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...formats.editing import Draft, Question, Refused, edit
from ...formats.editing.drag import Drag
from ...formats.editing.request import Request
from ...formats.editing.stored import text_of, with_text
from ...formats.partial_read import read_or_sketch
from ...model import InputError, Message
from ..live import Shown
from ..structure import Data
from .forms import Forms
from .keeper import MOST_BYTES, Keeper
from .offer import other_format_in
from .outcome import glimpse_of, outcome_of, unsolved

MOST_DRAWN = 500  # members or joints
_LOOK_EVERY = 0.1  # seconds
_BY_POSITION = ("member", "load", "statement")  # a gesture that has one of these means it in the text that it saw
_IN_SPACE = "Drawing is for the plane. Change a space truss in the text, and the view follows."
_NO_FORMS: Data = {
    "unit": {"name": "", "size": 1},
    "joints": [],
    "members": [],
    "loads": [],
    "usual": dict.fromkeys(("force", "line"), {"text": "", "unit": ""}),
    "general": [],
}


class Board(Shown):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._name = str(path)
        self._keeper = Keeper(path)
        self._lock = threading.Lock()
        self._notice = ""
        self._closed = ""  # why nothing may be written, where another program has left something that is not ours
        self._shown: bytes | None = None
        self._draft = Draft("", self._name)
        self._about: Data = _NO_FORMS
        self._drag: Drag | None = None
        self._text_of(self._keeper.data)  # what is no text, or is too long, is refused at once
        self._show()

    def _text_of(self, data: bytes) -> str:
        if len(data) > MOST_BYTES:
            limit = f"this is past the limit of {MOST_BYTES >> 10} KiB for drawing"
            raise InputError(f"{limit}; edit it as text, with 'trusscompare view' beside it", file=self._name)
        return text_of(data, self._name)

    def follow(self) -> None:
        while not self.stopped.wait(_LOOK_EVERY):
            with self._lock:
                self._look()
                self._show()

    def close(self) -> str:
        """After any save that is under way. Gives the text, if that could not be saved."""
        self.stopped.set()
        with self.changed:
            self.changed.notify_all()  # so that open pages learn of it at once
        with self._lock:
            return self._draft.text if self._keeper.failure else ""

    def _look(self) -> None:
        keeper = self._keeper
        if keeper.take_up():
            self._notice = f"Another program changed {keeper.path.name}, and this is now its version."
            try:
                form = other_format_in(self._text_of(keeper.data))
                self._closed = f"It is now {form}. Start draw again to be offered a copy." if form else ""
            except InputError as error:
                self._closed = f"{error.messages[0].text.capitalize()}."
        elif keeper.failure:
            keeper.save()

    def take(self, gesture: Mapping[str, Any]) -> Data:
        """What came of it, and the state after it. A preview changes nothing."""
        with self._lock:
            try:
                if gesture.get("preview"):
                    return self._preview(Request(gesture))
                self._look()
                self._show()
                reply = self._carry_out(Request(gesture))
            except Refused as refusal:
                reply = {"refused": str(refusal)}
            except Question as question:
                reply = {"question": str(question), "answers": question.answers}
            except Exception as error:  # nothing was saved, and the next gesture must still be taken
                reply = {"refused": f"That could not be done ({error!r}). Make this change in the text."}
            if not gesture.get("preview"):
                self._look()
                self._show()
                reply["state"] = self.state
            return reply

    def _carry_out(self, request: Request) -> Data:
        keeper = self._keeper
        action = request.text("do")
        if self._closed or self.stopped.is_set():
            raise Refused(self._closed or "The server is stopping.")
        is_stale = request.text("seen") != _revision(self._draft.text)
        reply: Data = {"notes": []}
        if action == "text" and is_stale and not request.text("answer"):
            return {"conflict": True}
        if is_stale and any(key in request for key in _BY_POSITION):
            raise Refused("The file has just changed, so that was not done. Look, and try again.")
        if action == "undo":
            keeper.undo()
        elif action == "redo":
            keeper.redo()
        elif action == "restore" and keeper.displaced is not None:
            keeper.change(keeper.displaced)
            keeper.displaced = None
        elif action == "text" and "text" in request:
            self._write(request.text("text"), request.text("step"), reply)
        else:
            self._draw(request, reply)
        if not is_stale:  # it has been seen
            self._notice = ""
        return reply

    def _draw(self, request: Request, reply: Data) -> None:
        if reason := self._about.get("undrawable"):
            raise Refused(reason)
        step = request.text("step")
        draft = self._draft
        if self._keeper.before(step) != self._keeper.data:
            draft = Draft(self._text_of(self._keeper.before(step)), self._name)
        edited = edit(draft, request.data)
        reply["notes"] += edited.notes
        if edited.joint in edited.draft.joints:
            point = edited.draft.point_of(edited.joint)
            reply["joint"] = {"id": edited.joint, "at": point.tolist()}
        self._write(edited.draft.text, step, reply)

    def _write(self, text: str, step: str, reply: Data) -> None:
        if text == self._draft.text:
            return
        encoded = with_text(self._keeper.data, text)
        try:
            self._text_of(encoded.data)
        except InputError as error:
            raise Refused(f"Not saved: {error.messages[0].text}.") from None
        if encoded.recoded:
            reply["notes"].append("The file's encoding cannot hold that, so it is now saved as UTF-8.")
        self._keeper.change(encoded.data, step)

    def _preview(self, request: Request) -> Data:
        """The results with a joint where it is being dragged."""
        draft = self._draft
        if draft.faults or self._about.get("undrawable"):
            raise Refused("It cannot be drawn on as it stands.")
        joint = request.joint(draft)
        if not self._drag or (self._drag.draft, self._drag.joint) != (draft, joint):
            self._drag = Drag(draft, joint)
        draft, model = self._drag.at(request.point("to"))
        return {"glimpse": glimpse_of(draft, model, request.text("case"), request.text("view"))}

    def _show(self) -> None:
        """If anything has changed."""
        keeper = self._keeper
        result = self.state["result"]
        if keeper.data != self._shown:
            self._shown = keeper.data
            result = self._read() or result or self._first_picture()
        draft = self._about | {
            "name": keeper.path.name,
            "text": self._draft.text,
            "revision": _revision(self._draft.text),
            "undoSteps": len(keeper.past),
            "redoSteps": len(keeper.future),
            "notice": self._notice,
            "canRestore": bool(self._notice) and keeper.displaced is not None and not self._closed,
            "unsaved": bool(keeper.failure),
            "trouble": self._trouble(),
        }
        if result is not self.state["result"] or draft != self.state.get("draft"):
            self.publish({"result": result, "draft": draft})

    def _trouble(self) -> str:
        keeper = self._keeper
        name = keeper.path.name
        if self._closed:
            return f"Another program changed {name}, and it will not be written. {self._closed}"
        if keeper.failure:
            return f"Not saved, since {name} cannot be written ({keeper.failure}). It will be as soon as it can."
        if keeper.is_missing:
            return f"{name} has been deleted or moved. Your next change will save it again."
        if keeper.is_read_only:
            return f"{name} is read-only, so changes cannot be saved until it is made writable."
        return ""

    def _read(self) -> Data | None:
        """The result of the file as it now is. None where it has faults, so that the last one stays."""
        if self._closed:
            return None
        draft = self._draft = Draft(self._text_of(self._keeper.data), self._name)
        self.comparison = None
        try:
            return self._solve(draft)
        except InputError as error:
            faults = error.messages
        except Exception as error:  # whatever one text does, the next must still be shown
            faults = (Message(f"this could not be solved or drawn ({error!r}); try the run command", "fault"),)
        self._about = self._about | {"marks": list(map(_mark, faults)), "needs": [], "faulty": True, "solved": False}
        return None

    def _solve(self, draft: Draft) -> Data:
        if form := other_format_in(draft.text):
            raise InputError(f"the text is now {form}, which cannot be drawn on; undo, or start draw again")
        if draft.faults:
            raise InputError(*draft.faults)
        outcome = outcome_of(draft)
        reason = _why_undrawable(draft)
        warnings = [warning for warning in (draft.model.doubts if draft.model else ()) if warning.line]
        own = draft.tables.units
        self.comparison = outcome.comparison
        self._about = (_NO_FORMS if reason else Forms(draft).data()) | {
            "undrawable": reason,
            "units": f"{own.length} {own.force}" if own else "",
            "marks": list(map(_mark, [] if outcome.needs else warnings)),
            "needs": outcome.needs,
            "faulty": False,
            "solved": outcome.comparison is not None,
        }
        return outcome.result

    def _first_picture(self) -> Data:
        """Of a file that has had faults from the start: what is left of it without them."""
        sketch = read_or_sketch(self._keeper.path, {}, None).sketch or Draft("", self._name).sketch
        assert sketch is not None
        if sketch.dim == 3:
            self._about = self._about | {"undrawable": _IN_SPACE}
        return unsolved(sketch)


def _why_undrawable(draft: Draft) -> str:
    if draft.tables["nodes"].made_up:
        return "These springs have no coordinates to draw with. Change them in the text."
    if not draft.is_plane:
        return _IN_SPACE
    if max(len(draft.joints), len(draft.ends)) > MOST_DRAWN:
        return f"Drawing is for up to {MOST_DRAWN} members or joints. Change this in the text, and the view follows."
    return ""


def _revision(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def _mark(message: Message) -> Data:
    return {"line": message.line, "text": message.text, "fault": message.kind == "fault"}
