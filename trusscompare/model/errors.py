"""The two errors that the library raises."""

from os import PathLike

from .message import Message, printed


class InputError(ValueError):
    """Input that cannot be used. `problems` holds one text each, as `FILE:LINE: cause; remedy`."""

    def __init__(self, *faults: Message | str, file: str | PathLike[str] = "") -> None:
        """A fault that is only a text is about the whole of `file`."""
        self.messages = tuple(Message(each, "fault", str(file)) if isinstance(each, str) else each for each in faults)
        super().__init__("\n".join(self.problems))

    @property
    def problems(self) -> tuple[str, ...]:
        return printed(self.messages)


class UnstableError(ArithmeticError):
    """The structure is a mechanism, so it has no stiffness solution."""
