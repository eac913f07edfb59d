"""The commands that are offered for a file that cannot be drawn on."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.helpers import text_of
from trusscompare.page.drawing import offer


@pytest.mark.parametrize(("platform", "quote"), [("linux", "'"), ("win32", '"')])
def test_a_name_is_quoted_for_the_shells_of_its_system(write, tmp_path, monkeypatch, platform, quote):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(offer, "sys", SimpleNamespace(platform=platform))
    write(text_of("assignment"), "my deck.inp")
    commands = offer.Offer(Path("my deck.inp"), "a deck").commands
    assert commands[1] == f"trusscompare draw {quote}my deck-table.inp{quote}"
