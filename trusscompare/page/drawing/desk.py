"""A board whose text is kept in a file, and which the server's threads share."""

import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..live import Shown
from ..structure import Data
from .board import Board
from .keeper import Keeper

_LOOK_EVERY = 0.1  # seconds


class Desk(Shown):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._keeper = Keeper(path)
        self._board = Board(self._keeper.on_disk or b"", str(path))
        self._lock = threading.Lock()
        self._exchange()

    def follow(self) -> None:
        while not self.stopped.wait(_LOOK_EVERY):
            with self._lock:
                self._exchange()

    def close(self) -> str:
        """After any save that is under way. Gives the text, if that could not be saved."""
        self.stopped.set()
        with self.changed:
            self.changed.notify_all()  # so that open pages learn of it at once
        with self._lock:
            return self.state["draft"]["text"] if self._keeper.failure else ""

    def take(self, gesture: Mapping[str, Any]) -> Data:
        """What came of it, and the state after it. A preview changes nothing."""
        with self._lock:
            if gesture.get("preview"):
                return self._board.take(gesture)
            if self.stopped.is_set():
                return {"refused": "The server is stopping."}
            self._exchange()
            reply = self._board.take(gesture)
            self._exchange()
            return reply | {"state": self.state}

    def _exchange(self) -> None:
        """Save what is new, take up what another program has saved, and show what comes of that."""
        keeper = self._keeper
        board = self._board
        self._save()
        if (data := keeper.take_up()) is not None:
            board.receive(data)
            self._save()
        shown = board.shown()
        draft = shown["draft"] | {"unsaved": bool(keeper.failure), "trouble": board.closed or keeper.trouble()}
        self.comparison = board.comparison
        if shown["result"] is not self.state["result"] or draft != self.state.get("draft"):
            self.publish({"result": shown["result"], "draft": draft})

    def _save(self) -> None:
        if not self._board.closed:
            self._keeper.keep(self._board.data)
