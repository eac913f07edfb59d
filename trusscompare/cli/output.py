"""Printing, and the turning of errors into messages and exit codes."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from shutil import get_terminal_size
from typing import TYPE_CHECKING

import typer
from rich.console import Console
from rich.text import Text

from ..text.plain_ascii import for_encoding

if TYPE_CHECKING:
    from ..report.render.terminal import Terminal


def terminal() -> "Terminal":
    from ..report.render.terminal import Terminal

    return Terminal(get_terminal_size().columns, sys.stdout.encoding or "utf-8")


def show(lines: Iterable[tuple[str, str]]) -> None:
    """Lines of text, each with its style, on standard output."""
    Console(highlight=False, soft_wrap=True).print(Text("\n").join(Text(*line) for line in lines))


def emit(text: str) -> None:
    """One line on standard output, unstyled and unwrapped."""
    print(for_encoding(text, sys.stdout.encoding or "utf-8"), flush=True)


def say(text: str, style: str = "") -> None:
    """One line on standard error, unwrapped so that editors can follow its FILE:LINE."""
    console = Console(stderr=True, highlight=False, soft_wrap=True)
    console.print(Text(for_encoding(text, console.encoding), style))


def warn(warnings: Iterable[str]) -> None:
    for text in warnings:
        say(f"warning: {text}", "yellow")


def wrote(paths: list[Path]) -> None:
    names = [str(path) for path in paths]
    if len(names) < 5:
        say(f"Wrote {', '.join(names)}")
    else:
        say(f"Wrote {names[0]} and {len(names) - 1} more files beside it")


@contextmanager
def progress(name: str, first_stage: str = "reading") -> Iterator[Callable[[str], None]]:
    """A spinner that names the stage, on a terminal only."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda stage: None
        return
    with console.status(Text(f"{name}: {first_stage}")) as status:
        yield lambda stage: status.update(Text(f"{name}: {stage}"))


@contextmanager
def progress_bar(job: str, steps: int) -> Iterator[Callable[[], None]]:
    """On a terminal only. Call what it gives after each step."""
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(job, total=steps)
        yield lambda: bar.advance(task)


def attempt(action: Callable[[], int]) -> int:
    """The action's exit code, or 2 after saying why it could not be done."""
    from ..model import InputError

    try:
        return action()
    except InputError as error:
        say(str(error), "red")
    except MemoryError:
        say("there is not enough memory for this model; close other programs, or solve fewer load cases at once", "red")
    except OSError as error:
        say(f"{error.filename or 'output'}: {error.strerror or error}", "red")
    except KeyboardInterrupt:
        say("Interrupted. No file was left half-written.")
        raise typer.Exit(130) from None
    return 2


def figure_form(path: Path | None) -> str:
    from ..model import InputError

    if path is None:
        return "png"
    form = path.suffix.lower().lstrip(".")
    if form not in ("png", "svg", "pdf"):
        raise InputError("a figure's name must end in .png, .svg or .pdf", file=path)
    return form


def stem(path: Path) -> str:
    """A file's name less .inp or .inp.txt."""
    suffix = next((s for s in (".inp.txt", ".inp") if path.name.lower().endswith(s)), "")
    return path.name[: len(path.name) - len(suffix)] or path.name
