"""What every command that reads a model shares."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .output import say

if TYPE_CHECKING:
    from ..model import Model

Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Give a parameter or a symbol this value.")
]
Points = Annotated[
    list[str] | None,
    typer.Option("--at", metavar="MEMBER:DISTANCE", help="Give N, V, M and the movement at this point."),
]
Force = Annotated[bool, typer.Option("--force", help="Replace a file that may be somebody's work.")]
SaggingUp = Annotated[bool, typer.Option("--sagging-up", help="Draw sagging moments above the beam.")]


def parameters_in(settings: list[str] | None) -> dict[str, str]:
    from ..model import InputError

    parameters = {}
    for setting in settings or ():
        name, _, value = (part.strip() for part in setting.partition("="))
        if not name or not value:
            raise InputError(f"--set {setting[:40]} needs a name and a value, as in --set L=4.5")
        parameters[name] = value
    return parameters


def read_model(
    path: Path, settings: list[str] | None, case: str | None = None, alone: bool = False, sagging_up: bool = False
) -> "Model":
    """Read a model, and say what was inferred. With `alone`, it keeps only the given load case."""
    from ..comparison import with_only_case
    from ..formats import read_case

    model = read_case(path, parameters_in(settings), case)
    for text in model.inferred:
        say(f"note: {text}")
    if sagging_up:
        model = replace(model, sagging_up=True)
    if alone:
        return with_only_case(model, case)
    return model
