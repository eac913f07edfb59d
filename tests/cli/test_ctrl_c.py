"""Ctrl-C at start-up: exit code 130, and no traceback."""

import subprocess
import sys
import tomllib

import pytest

from tests.helpers import ROOT, path_of

_ENTRY = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["scripts"]["trusscompare"]
STARTS = {
    "script": "from {} import {} as main; main()".format(*_ENTRY.split(":")),
    "module": "import runpy; runpy.run_module('trusscompare', run_name='__main__')",
}
ON_IMPORT = """
import signal, sys, time, weakref
signal.signal(signal.SIGINT, signal.{handler})

def press(*ignored):
    signal.raise_signal(signal.SIGINT)

def in_a_class():
    type("Made", (), dict(field=type("Field", (), dict(__set_name__=press))()))

def in_a_callback():
    kept = set()
    reference = weakref.ref(kept, press)
    del kept
    for _ in range(1000):
        time.sleep(0.01)

def in_a_compiled_module():
    try:
        press()
    except KeyboardInterrupt:
        sys.excepthook(*sys.exc_info())
    raise ImportError("initialization failed")

def in_exec():
    exec("press()")

def by_a_fault():
    raise ImportError("a real fault")

class Finder:
    def find_spec(self, name, *others):
        if {condition}:
            sys.meta_path.remove(self)
            {action}()

sys.meta_path.insert(0, Finder())
"""
FIRST_IMPORT = "name not in ('runpy', 'trusscompare', 'trusscompare.__main__') and 'trusscompare' in sys.modules"


def python(*arguments):
    return subprocess.run([sys.executable, *map(str, arguments)], cwd=ROOT, capture_output=True, text=True)


def run_with(action, condition, start="script", handler="default_int_handler"):
    script = ON_IMPORT.format(action=action, condition=condition, handler=handler) + STARTS[start]
    return python("-c", script, "run", path_of("hanging-bar"), "--no-report")


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("condition", [FIRST_IMPORT, "name == 'typer'"], ids=["first", "typer"])
def test_from_the_first_import_on(start, condition):
    done = run_with("press", condition, start)
    assert done.returncode == 130
    assert done.stderr == ""


@pytest.mark.parametrize("module", ["typer", "numpy"])
@pytest.mark.parametrize("action", ["in_a_class", "in_a_callback", "in_a_compiled_module"])
def test_where_an_import_would_change_or_drop_it(action, module):
    done = run_with(action, f"name == {module!r}")
    assert done.returncode == 130
    assert "Traceback" not in done.stderr
    assert done.stdout == ""


def test_in_code_that_is_made_as_the_module_starts(tmp_path, monkeypatch):
    script = ON_IMPORT.format(action="in_exec", condition="name == 'typer'", handler="default_int_handler")
    (tmp_path / "sitecustomize.py").write_text(script)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert python("-m", "trusscompare", "--version").returncode == 130


def test_a_real_fault_is_not_taken_for_it():
    done = run_with("by_a_fault", "name == 'typer'")
    assert done.returncode == 1
    assert "a real fault" in done.stderr


def test_a_background_job_still_ignores_it():
    assert run_with("press", "name == 'typer'", handler="SIG_IGN").returncode == 0


def test_once_the_work_is_over_it_changes_nothing():
    done = python("-c", f"import atexit, signal; atexit.register(signal.raise_signal, 2); {STARTS['script']}", "--help")
    assert done.returncode == 0
    assert done.stderr == ""


def test_the_library_leaves_it_alone():
    script = """
import signal, sys
def handling():
    return signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM), sys.excepthook, sys.unraisablehook
before = handling()
import trusscompare, trusscompare.__main__
trusscompare.compare(trusscompare.read(sys.argv[1]))
assert handling() == before
"""
    assert python("-c", script, path_of("hanging-bar")).returncode == 0
