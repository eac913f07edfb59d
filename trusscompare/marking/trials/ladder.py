"""The ladder: a triangle, a plain truss, one feature at a time, then mixtures. What fails first is shrunk."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from ..choices import Choices
from . import shapes
from .features import BASICS, FEATURES, NEEDS
from .generate import mixed_truss, truss_with
from .judge import Judge, Run, Trial
from .shrink import shrink
from .truss import Truss

_MIXTURES = (1.0, 1.0, 0.5, 0.5, 0.5, 0.5)  # the share of the features in each
_STREAMS = (*FEATURES, "mixed", "plain")  # of random numbers
_LEANS_ON = {  # a rung also has the first of these that passed
    "numbering": ("reversed", "directions"),  # joints in no order make some member run backward
    "areas": ("redundancy",),  # or they would change no force
    "moduli": ("redundancy",),
    "settlement": ("redundancy",),
    "supports": ("redundancy",),  # so that it still stands if one is lost
    "overhang": ("loads",),  # so that both ends may be free
    "size": ("loads",),
    "magnitudes": ("decimals",),
}


class Program(Protocol):
    at_once: int

    def cannot_take(self, feature: str, truss: Truss) -> str:
        """Why a truss with this feature cannot be put to it, or nothing."""

    def run(self, trusses: list[Truss]) -> list[Run]: ...


@dataclass
class Rung:
    name: str
    trials: list[Trial] = field(default_factory=list)
    skipped: str = ""  # why, where the program's input has no room for the feature

    @property
    def failure(self) -> Trial | None:
        return next((trial for trial in self.trials if not trial.passed), None)

    @property
    def passed(self) -> bool:
        return bool(self.trials) and not self.failure


@dataclass
class Ladder:
    seed: int
    rungs: list[Rung]
    required: list[str] = field(default_factory=list)
    smallest: Trial | None = None  # the first failure, shrunk

    @property
    def first_failed(self) -> Rung | None:
        return next((rung for rung in self.rungs if rung.failure), None)

    @property
    def exit_code(self) -> int:
        """2 where nothing could be learnt of the program, even from the triangle."""
        on_triangle = self.rungs[0].failure
        if on_triangle and on_triangle.status != "wrong":
            return 2
        return 1 if self.first_failed else 0


def climb(
    program: Program,
    features: Sequence[str],
    seed: int = 0,
    progress: Callable[[str], None] = lambda stage: None,
    ignore: Sequence[str] = (),
) -> Ladder:
    """`ignore` are kinds of result to set aside."""
    basics = [name for name in features if name in BASICS]
    ladder = Ladder(seed, [Rung(name) for name in ("triangle", "plain", *features, "mixed") if name not in BASICS])
    triangle, plain, *singles, mixed = ladder.rungs
    judge = Judge(Choices.of_kinds(ignore))
    climber = _Climber(program, judge, seed, progress, passed=list(basics))

    progress("a triangle")
    triangle.trials.append(_try_triangle(program, judge, basics))
    ladder.required = judge.required
    if triangle.passed:
        climber.try_singly([plain])
    if plain.passed:  # or each feature would be blamed for a bug that needs none
        climber.try_singly([rung for rung in singles if rung.name not in _LEANS_ON])
        climber.try_singly([rung for rung in singles if rung.name in _LEANS_ON])
        climber.try_mixed(mixed)

    failed = ladder.first_failed
    if failed and failed.failure and ladder.exit_code == 1:
        ladder.smallest = failed.failure
        if failed.name not in ("triangle", "mechanism"):
            progress(f"shrinking the truss that failed on {failed.name}")
            ladder.smallest = shrink(failed.failure, basics, climber.attempt, program.at_once)
    return ladder


def _try_triangle(program: Program, judge: Judge, basics: list[str]) -> Trial:
    truss = shapes.triangle(basics)
    trial = judge.first(truss, program.run([truss])[0])
    if trial.passed or trial.bug or trial.run.stopped:
        return trial
    # A bug in assembly can leave K singular, and then the numbers tell nothing. With the supports swapped, they may.
    truss = shapes.triangle(basics, pin=2)
    again = Judge(judge.choices).first(truss, program.run([truss])[0])
    return again if again.bug else trial


@dataclass
class _Climber:
    program: Program
    judge: Judge
    seed: int
    progress: Callable[[str], None]
    passed: list[str]  # the basics that are on, and then each feature as it passes

    def attempt(self, trusses: list[Truss]) -> list[Trial]:
        runs = self.program.run(trusses)
        return [self.judge.later(truss, run) for truss, run in zip(trusses, runs, strict=True)]

    def try_singly(self, rungs: list[Rung]) -> None:
        jobs = []
        for rung in rungs:
            if rung.name in NEEDS and NEEDS[rung.name] not in self.passed:
                continue
            truss = self._truss_for(rung.name)
            rung.skipped = self.program.cannot_take(rung.name, truss)
            if not rung.skipped:
                jobs.append((rung, truss))
        self._try(jobs)
        self.passed += [rung.name for rung in rungs if rung.passed and rung.name in FEATURES]

    def try_mixed(self, rung: Rung) -> None:
        """Only features that passed are mixed, so that a failure here is a new one."""
        random = np.random.default_rng([self.seed, _STREAMS.index("mixed")])
        self._try([(rung, mixed_truss(self.passed, random, share)) for share in _MIXTURES])

    def _truss_for(self, feature: str) -> Truss:
        """Each has its own random numbers, so turning one feature off changes no other's truss by chance."""
        if feature == "mechanism":
            return shapes.mechanism(self.passed)
        helpers = [name for name in _LEANS_ON.get(feature, ()) if name in self.passed]
        features = {feature, *helpers[:1], *set(BASICS).intersection(self.passed)} - {"plain"}
        return truss_with(features, np.random.default_rng([self.seed, _STREAMS.index(feature)]))

    def _try(self, jobs: list[tuple[Rung, Truss]]) -> None:
        for start in range(0, len(jobs), self.program.at_once):
            batch = jobs[start : start + self.program.at_once]
            self.progress(", ".join(dict.fromkeys(rung.name for rung, _ in batch)))
            runs = self.program.run([truss for _, truss in batch])
            for (rung, truss), run in zip(batch, runs, strict=True):
                judge = self.judge.of_mechanism if rung.name == "mechanism" else self.judge.later
                rung.trials.append(judge(truss, run))
