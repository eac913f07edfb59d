"""`trusscompare test`, with real processes."""

import _thread
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from types import SimpleNamespace
from unittest.mock import Mock

import psutil
import pypdfium2
import pytest

import trusscompare
from tests.helpers import ROOT, close
from tests.trials import student
from trusscompare.marking.trials import command, process, quoting, scratch
from trusscompare.marking.trials.features import FEATURES

PYTHON = [sys.executable, "-S"]
posix = pytest.mark.skipif(os.name != "posix", reason="it uses signals and a shell script")


def only(*features):
    return ["--without", ",".join(name for name in FEATURES if name not in features)]


def test_a_right_program_passes(cli, mine, tmp_path):
    result = cli("test", "--with", "inclined", "--", *PYTHON, "mine.py", "{}")
    assert result.exit_code == 0
    assert "All 29 trusses passed, on their forces, reactions and displacements" in result.words
    assert "inclined skipped its input has no angle for a roller" in result.words
    assert max(map(len, result.stdout.splitlines())) <= 80
    assert [path.name for path in tmp_path.iterdir()] == ["mine.py"]


def test_a_failure_is_saved_in_both_forms_with_its_report(cli, mine, tmp_path):
    result = cli("test", "--json", "-o", "out", *only("support-load"), "--", *PYTHON, "mine.py", "-", "support-load")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["passed"], found["failure"]["members"]) == (1, False, 3)
    assert found["features"]["support-load"]["bug"] == found["failure"]["bug"]["name"] == "support-load"
    ours, theirs = (trusscompare.solve_fea(tmp_path / "out" / name)["1"] for name in ("failing.inp", "failing.input"))
    close(ours.reactions, theirs.reactions)
    sent = (tmp_path / "out" / "failing.input").read_text()
    assert student.solve(sent, "support-load") != student.solve(sent)
    assert cli("check", "out/failing.inp", "out/failing.output", "--require", "reactions").exit_code == 1
    with pypdfium2.PdfDocument(tmp_path / "out" / "failing.pdf") as pdf:
        assert "Joint by joint" in "".join(page.get_textpage().get_text_range() for page in pdf)


def test_fixed_file_names_in_a_copy_of_the_folder(cli, mine, write, tmp_path):
    write("import mine, os\nopen('out.txt', 'w').write(mine.solve(open('in.txt').read()))\nos.remove('keep')", "a.py")
    files = {"in.txt": "my own truss", "out.txt": "old", "keep": "kept"}
    for name, text in files.items():
        write(text, name)
    assert cli("test", "--as", "in.txt", "--results", "out.txt", *only(), "--", *PYTHON, "a.py").exit_code == 0
    assert {name: (tmp_path / name).read_text() for name in files} == files


def test_the_sample_has_no_roller_or_sideways_load_where_those_are_off(cli):
    sample = cli("test", "--sample", "--template", "tables", "--without", "rollers,sideways-loads").stdout
    assert sample.splitlines()[:4] == ["3 2", "1 0 0 1 1 0 0", "2 9 12 0 0 0 -1100", "3 25 0 1 1 0 0"]


def test_an_old_results_file_is_not_marked(cli, mine, write):
    write(student.solve(cli("test", "--sample").stdout), "out.txt")
    result = cli("test", "--results", "out.txt", "--", *PYTHON, "-c", "pass")
    assert result.exit_code == 2 and "It wrote no out.txt" in result.words


def test_the_simplest_truss_shows_what_was_sent_and_what_came_back(cli):
    result = cli("test", "--", *PYTHON, "-c", r"print('[red]how many\x1b[2J nodes?'); int(input())")
    assert result.exit_code == 2 and "\x1b" not in result.stdout
    for text in ("It was sent: Test truss 3 0 0 9 12", "[red]how many", "ValueError: invalid literal", "It crashed"):
        assert text in result.words


def test_an_error_after_the_results_is_let_pass(cli, mine, write):
    write("import mine, sys\nprint(mine.solve(sys.stdin.read()))\nimport no_plots_here", "a.py")
    assert cli("test", *only(), "--", *PYTHON, "a.py").exit_code == 0


def test_no_shell_reads_the_command(cli, tmp_path):
    result = cli("test", "--", *PYTHON, "-c", "import sys; print(sys.argv[1:])", "$HOME", f"> {tmp_path}/x", "*")
    assert "['$HOME', '> " in result.words and not (tmp_path / "x").exists()


@pytest.mark.parametrize(
    "handed_over",
    [
        ["-encodedCommand", "", "-inputFormat", "xml", "-outputFormat", "text"],
        ["-encodedCommand", "-inputFormat", "xml", "-outputFormat", "text"],
        ["--in=", "-encodedCommand", "", "more", "-inputFormat", "xml", "-outputFormat", "text"],
        ["-inputFormat", "xml", "-outputFormat", "xml"],
    ],
    ids=["{}", "{}, passed in the legacy way", "--in={} more", "-i {} -o x"],
)
def test_braces_that_powershell_swallowed_are_not_blamed_on_the_program(cli, mine, handed_over):
    """These are the words that PowerShell 7.6 gave for each id."""
    result = cli("test", "--", *PYTHON, "mine.py", *handed_over)
    assert result.exit_code == 2
    assert "PowerShell took the {}" in result.words
    assert 'python mine.py "{}"' in result.words
    assert "crashed" not in result.words


def test_single_quotes_that_command_prompt_left_are_not_blamed_on_the_program(cli, mine, monkeypatch):
    monkeypatch.setattr(quoting, "sys", SimpleNamespace(platform="win32"))
    result = cli("test", "--", *PYTHON, "mine.py", "'{}'")
    assert result.exit_code == 2
    assert "Command Prompt left the single quotes" in result.words


@pytest.mark.parametrize(
    ("outcome", "words"),
    [
        (process.Ending(3221225477), "It crashed (an access violation"),
        (process.Ending(3221225781), "a DLL that it needs was not found"),
        (OSError(8, "%1 is not a valid Win32 application"), "(it is not a valid Win32 application); put its interp"),
    ],
)
def test_the_codes_of_windows_are_put_in_words(cli, mine, monkeypatch, outcome, words):
    monkeypatch.setattr(command, "run_process", Mock(side_effect=[outcome, outcome]))
    assert words in cli("test", "--", "mine.py").words


def test_a_flood_is_stopped(cli):
    result = cli("test", "--", *PYTHON, "-c", "while True: print('x' * 999)")
    assert result.exit_code == 2 and "more than 2 MB of output" in result.words and len(result.stdout) < 12_000


HANGS = """
import subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
with open(sys.argv[1], "w") as file:
    print(child.pid, file=file)
time.sleep(600)
"""


def eventually(condition):
    for _ in range(1200):
        if condition():
            return True
        time.sleep(0.05)
    return False


def has_ended(pid):
    try:
        return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_time_out_ends_the_children_too(cli, write, tmp_path):
    result = cli("test", "--timeout", 2, "--", *PYTHON, write(HANGS, "hang.py"), tmp_path / "pid")
    assert result.exit_code == 2 and "timed out" in result.words
    assert eventually(lambda: has_ended((tmp_path / "pid").read_text().strip()))


def test_a_child_that_the_program_leaves_behind_is_ended(cli, write, tmp_path):
    leaves = write(HANGS.removesuffix("time.sleep(600)\n"), "leave.py")
    assert cli("test", "--", *PYTHON, leaves, tmp_path / "pid").exit_code == 2
    assert eventually(lambda: has_ended((tmp_path / "pid").read_text()))


@posix
@pytest.mark.parametrize(("name", "code"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_an_interruption_ends_the_children_and_removes_the_copies(write, tmp_path, tmp_path_factory, name, code):
    pid, temporary = tmp_path / "pid", tmp_path_factory.mktemp("scratch")
    command = [sys.executable, "-m", "trusscompare", "test", "--", *PYTHON, write(HANGS, "hang.py"), pid]
    ours = subprocess.Popen(
        command,
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT), "TMPDIR": str(temporary)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert eventually(lambda: pid.exists() and pid.read_text().strip())
    ours.send_signal(getattr(signal, name))
    assert ours.wait(60) == code
    assert eventually(lambda: has_ended(pid.read_text().strip())) and not list(temporary.iterdir())


def test_ctrl_c_is_noticed_where_it_breaks_no_wait(cli, write, tmp_path, request):
    """That is so on Windows, and `interrupt_main` does the same on any system."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    pid = tmp_path / "pid"

    def press():
        if eventually(lambda: pid.exists() and pid.read_text().strip()):
            _thread.interrupt_main()

    threading.Thread(target=press, daemon=True).start()
    start = time.monotonic()
    assert cli("test", "--timeout", 90, "--", *PYTHON, write(HANGS, "hang.py"), pid).exit_code == 130
    assert time.monotonic() - start < 90
    assert eventually(lambda: has_ended(pid.read_text()))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--seed 1", "there is no program to test"),
        ("--with setlement -- x", "did you mean settlement?"),
        ("--with space --without space -- x", "both on and off"),
        ("--method joints --with redundancy -- x", "cannot solve a truss with redundancy"),
        ("--with inclined --without rollers -- x", "needs rollers, which is turned off"),
        ("--as ../in.txt -- x", "no file within this folder"),
        ("--timeout 0 -- x", "above zero"),
        ("--format table --template json -- x", "keep one"),
        ("--template nothing.j2 -- x", "one of ours: json, matlab"),
        ("-- no-such-program", "no-such-program could not be started"),
        ("-- mine.py", "put its interpreter first"),
    ],
)
def test_bad_options(cli, mine, arguments, message):
    result = cli("test", *arguments.split())
    assert result.exit_code == 2 and message in result.words


def test_a_large_folder_is_refused_but_an_environment_does_not_count(cli, mine, tmp_path):
    (tmp_path / "env").mkdir()
    with (tmp_path / "env" / "big").open("wb") as file:
        file.truncate(scratch.MOST_BYTES + 1)
    result = cli("test", "--", *PYTHON, "mine.py")
    assert result.exit_code == 2 and "more than 50 MB" in result.words
    (tmp_path / "env" / "pyvenv.cfg").touch()
    assert cli("test", *only(), "--", *PYTHON, "mine.py").exit_code == 0


def test_what_other_programs_keep_in_the_folder_does_not_stop_the_test(cli, mine, write, tmp_path, monkeypatch):
    """Excel locks a file beside an open workbook, and Visual Studio has a large cache."""

    def copy(source, target, copy=shutil.copy2):
        if source.name.startswith("~$"):
            raise PermissionError(13, "Permission denied", str(source))
        copy(source, target)

    monkeypatch.setattr(shutil, "copy2", copy)
    write("", "~$truss.xlsx")
    (tmp_path / ".vs").mkdir()
    with (tmp_path / ".vs" / "Browse.VC.db").open("wb") as file:
        file.truncate(scratch.MOST_BYTES + 1)
    assert cli("test", *only(), "--", *PYTHON, "mine.py").exit_code == 0


@posix
@pytest.mark.parametrize(("bug", "lost"), [("", []), ("atan", ["directions"])])
def test_the_documented_gradescope_script(tmp_path, bug, lost):
    """The program needs numpy, and the image's own python3 is of no use. Our Python stands for each that is set up."""
    setup, script = re.findall(r"```bash\n(#!.*?)```", (ROOT / "docs" / "testing.md").read_text("utf-8"), re.S)
    with_numpy = re.search(r"(\S+)/pip install numpy", setup)[1]
    ours = re.search(r"(\S+)/pip install /autograder/source/trusscompare", setup)[1]
    script = script.replace("/autograder", str(tmp_path))
    script = script.replace(f"{with_numpy}/python", sys.executable).replace(f"{ours}/", f"{sys.executable} -m ")
    for folder in ("source", "submission", "results"):
        (tmp_path / folder).mkdir()
    program = (ROOT / "tests" / "trials" / "student.py").read_text().replace('[*sys.argv[2:], ""][0]', repr(bug))
    (tmp_path / "submission" / "truss.py").write_text(f"import numpy\n{program}")
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PATH": str(tmp_path)}
    subprocess.run([shutil.which("bash"), "-c", script], cwd=tmp_path, env=environment, check=True)
    tests = json.loads((tmp_path / "results" / "results.json").read_text())["tests"]
    assert len(tests) == 24 and all(test["max_score"] == 1 for test in tests)
    assert [test["name"] for test in tests if (test["score"], test["status"]) != (1, "passed")] == lost


def test_gradescope_gets_a_file_even_where_nothing_runs(cli, tmp_path):
    assert cli("test", "--gradescope", "results.json", "--", "no-such-program").exit_code == 2
    found = json.loads((tmp_path / "results.json").read_text())
    assert found["score"] == 0 and "could not be started" in found["output"]


def test_an_unexplained_failure_shows_the_truss_in_a_long_source_and_how_the_output_was_read(cli, write):
    source = "# a remark\n" * 100 + "coords = {{ coords | python }}\nprint('member force\\n1 -670\\n2 752\\n3 -990')\n"
    result = cli("test", "--template", write(source, "t.j2"), "--as", "main.py", "--", *PYTHON, "main.py")
    assert result.exit_code == 1
    assert "of 102): # a remark" in result.words and "coords = [[0" in result.words
    assert "Lines 2-4: forces, by member." in result.words


def test_results_that_cannot_be_placed_block_until_they_are_set_aside(cli, mine, tmp_path):
    with (tmp_path / "mine.py").open("a") as program:
        program.write('print("Strains: 0.11 0.22")\n')
    command = [*only(), "--", *PYTHON, "mine.py", "{}"]
    blocked = cli("test", *command)
    assert blocked.exit_code == 2
    assert "To set them aside, add: --ignore strains" in blocked.words
    assert cli("test", "--ignore", "strains", *command).exit_code == 0
    assert "no kind to ignore" in cli("test", "--ignore", "5-13", *command).words
