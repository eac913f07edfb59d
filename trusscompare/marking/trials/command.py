"""A program that is run as a command, once for each truss, in a scratch copy of its folder."""

import os
import shutil
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from ...formats.reading.decoding import NotText, decoded
from ...model import InputError
from .judge import Run
from .layouts import Layout, why_not_held
from .process import MOST_OUTPUT, Streams, run_process
from .quoting import refuse_spoilt_braces
from .scratch import Folder
from .truss import Truss

_DEFAULT_NAME = "truss.inp"


@dataclass
class Command:
    words: Sequence[str]
    layout: Layout
    folder: Folder
    input_name: str = ""
    results_name: str = ""
    seconds: float = 20
    at_once: int = field(default_factory=lambda: min(os.cpu_count() or 1, 4))

    def __post_init__(self) -> None:
        refuse_spoilt_braces(self.words)
        for option, name in (("--as", self.input_name), ("--results", self.results_name)):
            path = Path(name)
            if name and (path.anchor or ".." in path.parts or not path.parts or (self.folder.root / path).is_dir()):
                raise InputError(f"{option} {name} is no file within this folder; give a name such as truss.txt")

    def cannot_take(self, feature: str, truss: Truss) -> str:
        return why_not_held(self.layout, feature, truss)

    def run(self, trusses: list[Truss]) -> list[Run]:
        texts = [self.layout(truss) for truss in trusses]
        stop = Event()
        with ThreadPoolExecutor(self.at_once) as pool:
            try:
                runs = [pool.submit(self._run_on, text, stop) for text in texts]
                return [_awaited(run) for run in runs]
            finally:
                stop.set()  # as on Ctrl-C
                pool.shutdown(cancel_futures=True)

    def _run_on(self, text: str, stop: Event) -> Run:
        with TemporaryDirectory(prefix="trusscompare-", ignore_cleanup_errors=True) as scratch:
            copy = Path(scratch, "folder")
            self.folder.copy_to(copy)
            streams = Streams(Path(scratch, "input"), Path(scratch, "output"), Path(scratch, "errors"))
            results = streams.output
            if self.results_name:
                results = copy / self.results_name
                results.unlink(missing_ok=True)  # or an old one would be marked
            name = self._hand_over(text, copy, streams)
            command = [self._program(copy), *(word.replace("{}", name) for word in self.words[1:])]
            watched = list({streams.output, streams.errors, results})
            try:
                ending = run_process(command, copy, streams, watched, self.seconds, stop)
            except OSError as error:
                raise InputError(self._cannot_start(error)) from error

            errors = _text_of(streams.errors).replace(f"{copy}{os.sep}", "")
            if self.results_name and not results.is_file():
                errors = f"{_text_of(streams.output)}\n{errors}\nIt wrote no {self.results_name}.".strip()
            return Run(_text_of(results), text, errors, ending.exit_code, ending.stopped)

    def _hand_over(self, text: str, copy: Path, streams: Streams) -> str:
        """Write the input where the program looks for it, and give the name that stands for {}."""
        if not self.input_name and not any("{}" in word for word in self.words):
            streams.input.write_text(text, "utf-8")
            return ""
        streams.input.touch()
        name = self.input_name or _DEFAULT_NAME
        path = copy / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        path.chmod(0o700)  # it may be the program itself
        path.write_text(text, "utf-8")
        return name

    def _program(self, copy: Path) -> str:
        """A path such as ./a.out is taken in the copy, and one such as .venv/bin/python where it is."""
        word = self.words[0]
        if not os.path.dirname(word):
            return os.path.abspath(found) if (found := shutil.which(word)) else word
        if (copy / word).is_file():
            return str(copy / word)
        return str(self.folder.root / word)

    def _cannot_start(self, error: OSError) -> str:
        word = self.words[0]
        remedy = "check its name, and that it is installed"
        if " " in word:
            remedy = "no shell reads the command, so type it after -- with no quotes round it"
        elif (self.folder.root / word).is_file():
            remedy = f"put its interpreter first, as in 'python {word}', or write ./{Path(word).name} if it is compiled"
        cause = str(error.strerror).replace("%1", "it")  # Windows leaves that where the name should go
        return f"{word} could not be started ({cause}); {remedy}"


def _awaited(run: Future[Run]) -> Run:
    """It waits in short spells, because on Windows Ctrl-C does not break a wait."""
    while not run.done():
        wait([run], timeout=0.1)
    return run.result()


def _text_of(path: Path) -> str:
    if not path.is_file():
        return ""
    with path.open("rb") as stream:
        data = stream.read(MOST_OUTPUT)
    try:
        return decoded(data).text
    except NotText as kind:
        return f"What it wrote is {kind}."
