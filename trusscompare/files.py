"""Writing files whole or not at all."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .errors import InputError

Content = bytes | Iterable[str]


def refuse_overwrite(path: Path, inputs: Iterable[str | Path]) -> None:
    if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path}: this is an input file, and will not be overwritten; choose another name or folder")


def write_files(contents: Iterable[tuple[Path, Content]], inputs: Iterable[str | Path] = ()) -> list[Path]:
    """Write every file beside its destination, and move them all into place only once all are complete."""
    staged: list[tuple[Path, Path]] = []
    inputs, path = list(inputs), Path("the report")
    try:
        for path, content in contents:
            refuse_overwrite(path, inputs)
            if path.is_dir():
                raise InputError(f"{path}: this is a folder; choose another name for the file")
            if path.exists() and not path.is_file():
                raise InputError(f"{path}: this is not an ordinary file; choose another name")
            path.parent.mkdir(parents=True, exist_ok=True)
            staged.append((draft := path.with_name(f".trusscompare-{secrets.token_hex(6)}.tmp"), path))
            with draft.open("xb") as stream:
                stream.writelines([content] if isinstance(content, bytes) else (piece.encode() for piece in content))
        for draft, path in staged:
            os.replace(draft, path)
    except OSError as error:
        cause = "a file is in the way of its folder" if isinstance(error, FileExistsError) else error.strerror or error
        raise InputError(f"{path}: cannot be written ({cause}); choose another place with -o, or make room") from error
    finally:
        for draft, _ in staged:
            with suppress(OSError):
                draft.unlink()
    return [path for _, path in staged]
