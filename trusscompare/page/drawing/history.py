"""Every version of the text, whether it came from a gesture, from typing or from another program."""


class History:
    """A version is a file's bytes, so that Undo gives back its encoding and its line ends too."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.past: list[bytes] = []
        self.future: list[bytes] = []
        self._step = ""

    def change(self, data: bytes, step: str = "") -> None:
        """Changes that follow each other with the same `step` are undone as one."""
        if data == self.data:
            return
        if not step or step != self._step:
            self.past.append(self.data)
        self._step = step
        self.future = []
        self.data = data

    def interrupt(self, data: bytes) -> None:
        """With a version that the user did not make here. What could have been redone can then be reached by Undo."""
        if self.future:
            self.past += [self.data, *reversed(self.future)]
        self.change(data)

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, toward: list[bytes], behind: list[bytes]) -> None:
        if toward:
            behind.append(self.data)
            self.data = toward.pop()
            self._step = ""
