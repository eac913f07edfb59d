"""Printing, and the turning of errors into messages and exit codes."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import typer
from rich.console import Console, RenderableType
from rich.text import Text

from ..errors import InputError


class _Stdout(Console):
    def on_broken_pipe(self) -> None:
        """A reader that stops early, as `head` does, must not cost the report or change the exit code."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def show(renderables: Iterable[RenderableType]) -> None:
    console = _Stdout(highlight=False)
    for renderable in renderables:
        console.print(renderable)


def say(text: str, style: str = "") -> None:
    """One line on standard error, unwrapped so that editors can follow its FILE:LINE."""
    Console(stderr=True, highlight=False, soft_wrap=True).print(Text(text, style))


def warn(warnings: Iterable[str]) -> None:
    for text in warnings:
        say(f"warning: {text}", "yellow")


def wrote(paths: list[Path]) -> None:
    names = [str(path) for path in paths]
    say(f"Wrote {', '.join(names) if len(names) < 5 else f'{names[0]} and {len(names) - 1} more files beside it'}")


@contextmanager
def progress(name: str) -> Iterator[Callable[[str], None]]:
    """A spinner that names the stage, on a terminal only."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda stage: None
        return
    with console.status(Text(f"{name}: reading")) as status:
        yield lambda stage: status.update(Text(f"{name}: {stage}"))


def attempt(action: Callable[[], int]) -> int:
    """The action's exit code, or 2 after saying why it could not be done."""
    try:
        return action()
    except InputError as error:
        say(str(error), "red")
    except MemoryError:
        say("there is not enough memory for this model; close other programs, or solve fewer load cases at once", "red")
    except BrokenPipeError:
        raise
    except OSError as error:
        say(f"{error.filename or 'output'}: {error.strerror or error}", "red")
    except KeyboardInterrupt:
        say("Interrupted. No file was left half-written.")
        raise typer.Exit(130) from None
    return 2


def stem(path: Path) -> str:
    """A file's name less .inp or .inp.txt."""
    suffix = next((s for s in (".inp.txt", ".inp") if path.name.lower().endswith(s)), "")
    return path.name[: len(path.name) - len(suffix)] or path.name
