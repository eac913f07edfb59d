"""Making Ctrl-C one plain `KeyboardInterrupt` wherever it lands, for the command line only.

During an import it may not stay one. Python wraps it in a `RuntimeError` while a class is made, and prints and drops
it in a callback, and a compiled module turns it into an `ImportError`.
"""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager


class _CtrlC(KeyboardInterrupt):
    """Once the base class itself has left an `exec`, as in making a dataclass, `python -m` ignores our exit code."""


@contextmanager
def quiet_ctrl_c() -> Iterator[None]:
    """It leaves Ctrl-C ignored, since the work is then over, and the exit code should tell how that went."""
    pressed = False

    def interrupt(number: int, frame: object) -> None:
        nonlocal pressed
        pressed = True
        sys.excepthook = lambda *error: None  # numpy prints through this as it fails to load
        raise _CtrlC

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a shell's background job ignores it
        sys.unraisablehook = _press_again_if_dropped
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except Exception:
        if pressed:
            raise _CtrlC from None
        raise
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _press_again_if_dropped(dropped: "sys.UnraisableHookArgs") -> None:
    """That is done a moment later, or it would be raised in here and dropped again."""
    if not isinstance(dropped.exc_value, KeyboardInterrupt):
        sys.__unraisablehook__(dropped)
        return
    from _thread import interrupt_main
    from threading import Timer

    Timer(0.01, interrupt_main).start()
