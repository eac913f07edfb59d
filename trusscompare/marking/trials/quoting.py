"""Telling when the user's shell has spoilt the {} in a command, so that the program is not blamed for it."""

import sys
from collections.abc import Sequence

from ...model import InputError

_REMEDY = 'put it in double quotes, as in: -- python mine.py "{}"'


def refuse_spoilt_braces(words: Sequence[str]) -> None:
    if _had_a_script_block(words):
        raise InputError(f"PowerShell took the {{}} for code of its own, so the program was not run; {_REMEDY}")
    if sys.platform == "win32" and "'{}'" in words:
        raise InputError(f"Command Prompt left the single quotes round {{}}, so the program was not run; {_REMEDY}")


def _had_a_script_block(words: Sequence[str]) -> bool:
    """PowerShell then ends the command with `-inputFormat xml -outputFormat text`, or with other formats.

    It has also dropped or rewritten words such as -i and -o, so what was typed cannot be recovered.
    """
    return list(words[-4::2]) == ["-inputFormat", "-outputFormat"]
