"""The manual's links lead somewhere, and its commands suit every shell."""

import re

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_has_its_file_and_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target), (path, anchor)


@pytest.mark.parametrize("page", [*PAGES, ROOT / "trusscompare/cli/test.py"], ids=lambda page: page.name)
def test_every_example_of_a_program_to_test_is_quoted_for_any_shell(page):
    """PowerShell swallows bare braces, and Command Prompt knows no single quotes."""
    for command in re.findall(r"[ `]-- (\w[^`\n]*)", page.read_text("utf-8")):
        unquoted = re.sub(r'"[^"]*"', "", command)
        assert not re.search(r"[{}]|'.*'", unquoted), command


@pytest.mark.parametrize("name", ["README.md", "docs/windows.md"])
def test_the_commands_for_powershell_suit_version_5(name):
    blocks = re.findall(r"```powershell\n(.*?)```", (ROOT / name).read_text("utf-8"), re.S)
    assert blocks
    assert not re.search(r"&&|\|\||/bin/", "".join(blocks))


def test_a_clone_on_windows_keeps_the_line_ends():
    assert "* text=auto eol=lf" in (ROOT / ".gitattributes").read_text("utf-8").splitlines()
