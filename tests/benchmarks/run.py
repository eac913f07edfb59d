"""Speed, memory and accuracy beside the peers, in one run: python -m tests.benchmarks.run [PART ...]

Every measurement is a process of its own. A time is the best of several, taken in turns with its peer's,
and memory is that process's peak.
"""

import compileall
import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np

from tests import structures
from tests.benchmarks import loaded_beam, peers
from tests.benchmarks.dragging import drag
from tests.teaching import classroom

EA = 2e8
MODELS = {
    "strip 1e3": lambda: structures.strip(250),
    "strip 1e4": lambda: structures.strip(2500),
    "strip 1e5": lambda: structures.strip(25_000),
    "strip 1e6": lambda: structures.strip(250_000),
    "plane 1e5": lambda: structures.lattice(159, 159),
    "plane 3e5": lambda: structures.lattice(275, 275),
    "plane 1e6": lambda: structures.lattice(501, 501),
    "space 1e5": lambda: structures.lattice(26, 26, 26),
}
COMMAND = [sys.executable, "-m", "trusscompare"]
OURS = [*COMMAND, "run"]
PEER = [sys.executable, peers.__file__]
ASSIGNMENT = str(Path(__file__).parents[2] / "data" / "assignment.inp")


def worker(name, solver, repeats, cases="1"):
    """Time one solver from arrays to forces, with its imports done beforehand."""
    coords, ends, held, loads = MODELS[name]()
    if solver == "ours":
        from trusscompare import from_arrays, solve_fea

        many = loads if cases == "1" else np.random.default_rng(0).normal(size=(int(cases), *loads.shape))

        def solve():
            return solve_fea(from_arrays(coords, ends, held, many, EA=EA))["1"].forces
    else:
        __import__({"pynite": "Pynite", "anastruct": "anastruct"}.get(solver, "openseespy.opensees"))
        rows = [[(int(n) + 1, a[n].tolist()) for n in np.flatnonzero(a.any(axis=1))] for a in (held.astype(int), loads)]
        lists = coords.tolist(), (ends + 1).tolist(), *rows, [EA] * len(ends)

        def solve():
            return peers.opensees(*lists, solver) if solver in peers.NUMBERERS else getattr(peers, solver)(*lists)

    times = []
    for _ in range(int(repeats)):
        if solver in peers.NUMBERERS:
            sys.modules["openseespy.opensees"].wipe()
        start = time.perf_counter()
        forces = solve()
        times.append(time.perf_counter() - start)
    error = None
    if name.startswith("strip"):
        exact = structures.strip_forces(len(ends) // 4)
        error = np.abs(forces - exact).max() / np.abs(exact).max()
    print(json.dumps({"seconds": min(times), "error": error}))


def process(command, repeats=1):
    """The best wall time of a command, its peak memory in GB, and its output; or None if it fails."""
    best = None
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            child = subprocess.Popen(
                command, stdout=output, stderr=subprocess.DEVNULL, env={**os.environ, "MPLBACKEND": "agg"}
            )
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            if os.waitstatus_to_exitcode(status) not in ((0, 1) if "check" in command else (0,)):
                return None
            output.seek(0)
            if best is None or seconds < best["seconds"]:
                best = {"seconds": seconds, "GB": usage.ru_maxrss * 1024 / 1e9, "output": output.read().decode()}
    return best


def in_turns(commands, rounds):
    """Taking turns keeps a slow spell of the machine from falling on one side alone."""
    results = [{name: process(command) for name, command in commands.items()} for _ in range(rounds)]
    return {name: min((r[name] for r in results), key=lambda r: r["seconds"] if r else np.inf) for name in commands}


def solved(name, solver, repeats=5, cases=1):
    done = process([sys.executable, "-m", "tests.benchmarks.run", "worker", name, solver, str(repeats), str(cases)])
    return done and done | json.loads(next(line for line in done["output"].splitlines() if line.startswith("{")))


def described(result):
    if result is None:
        return "failed"
    error = "" if result.get("error") is None else f", error {result['error']:.0e}"
    return f"{result['seconds']:.3f} s, {result['GB']:.2f} GB{error}"


def race(label, ours, others):
    print(f"{label}\n    trusscompare: {described(ours)}")
    for name, result in others.items():
        print(f"    {name}: {described(result)}")
    best = min(result["seconds"] for result in others.values() if result)
    print(f"    best peer / ours: {best / ours['seconds']:.2f}", flush=True)


def model_file(folder, name):
    """Written by another process, since a child's peak memory counts its parent's."""
    path = f"{folder}/{name.replace(' ', '-')}.inp"
    subprocess.run([sys.executable, "-m", "tests.benchmarks.run", "write", name, path], check=True)
    return path


def solver(folder):
    for name, systems, repeats in (
        ("strip 1e5", peers.NUMBERERS, 5),
        ("plane 1e5", peers.NUMBERERS, 5),
        ("space 1e5", ("UmfPack", "Mumps"), 5),
        ("plane 1e6", ("UmfPack", "Mumps"), 2),
    ):
        rounds = [{s: solved(name, s, repeats) for s in ("ours", *systems)} for _ in range(1 if "1e6" in name else 3)]
        best = {s: min((r[s] for r in rounds), key=lambda r: r["seconds"] if r else np.inf) for s in rounds[0]}
        race(f"solver, {name}", best.pop("ours"), best)
    race(
        "solver, strip 1e3",
        solved("strip 1e3", "ours"),
        {s: solved("strip 1e3", s, 2) for s in ("pynite", "anastruct")},
    )


def whole(folder):
    path = model_file(folder, "plane 3e5")
    commands = {s: [*PEER, "opensees", path, s] for s in ("UmfPack", "Mumps")}
    best = in_turns({"ours": [*OURS, path, "--no-report"], **commands}, 7)
    race("whole run, plane 3e5", best.pop("ours"), best)
    best = in_turns({"ours": [*OURS, ASSIGNMENT, "-o", folder], "anastruct": [*PEER, "anastruct", folder]}, 15)
    race("the assignment, with its PDF", best.pop("ours"), best)


def against(label, ours, base):
    print(f"{label}: {ours:.3f} s against {base:.3f} s, {ours / base:.2f} times as long", flush=True)


def start(folder):
    imports = [sys.executable, "-c", "import numpy, typer, rich.table"]
    best = in_turns({"ours": [*OURS, ASSIGNMENT, "--no-report"], "imports": imports}, 15)
    against("the assignment with no report, against the imports", best["ours"]["seconds"], best["imports"]["seconds"])
    forces = [8333.33, -8333.33, 13333.33, -16666.67]
    layouts = [
        "member force\n" + "".join(f"{k} {force}\n" for k, force in enumerate(forces, 1)),
        "".join(f"Force in member {k} is {force} lb\n" for k, force in enumerate(forces, 1)),
        "F =\n" + "".join(f"{force}\n" for force in forces) + "U =\n0\n0\n0.0212\n0\n0\n0\n0.0646\n-0.1426\n",
    ]
    files = [f"{folder}/student-{k}.txt" for k in range(200)]
    for k, path in enumerate(files):  # one in four has a mistake
        Path(path).write_text(layouts[k % 3].replace("13333", "14000" if k % 4 == 3 else "13333"))
    best = in_turns({count: [*COMMAND, "check", ASSIGNMENT, *files[:count]] for count in (200, 1)}, 7)
    against("check on 200 files, against one", best[200]["seconds"], best[1]["seconds"])
    log = f"{folder}/log.txt"
    Path(log).write_text(long_log(2_000_000) + layouts[0])
    best = in_turns(
        {path: [*COMMAND, "check", ASSIGNMENT, path, "--ignore", "unplaced"] for path in (log, files[0])}, 7
    )
    assert "All 4 numbers match" in best[log]["output"]
    against("check on a 2 MB log, against a small file", best[log]["seconds"], best[files[0]]["seconds"])


def checking(folder):
    """The forces of a strip, as a table, at two sizes."""
    seconds = {}
    for name in ("strip 1e4", "strip 1e5"):
        path = model_file(folder, name)
        forces = json.loads(process([*COMMAND, "run", path, "--no-report", "--json"])["output"])["cases"][0]["fea"][
            "forces"
        ]
        printed = Path(folder, "forces.txt")
        printed.write_text("member force\n" + "".join(f"{member} {force:.6g}\n" for member, force in forces.items()))
        best = process([*COMMAND, "check", path, printed], 3)
        assert f"All {len(forces):,} numbers match" in best["output"]
        seconds[name] = best["seconds"]
    against("check on 100,000 forces, against 10,000", seconds["strip 1e5"], seconds["strip 1e4"])


def long_log(size):
    """An iterative solver that prints its residual, its vector and a matrix at every step."""
    random = np.random.default_rng(0)
    steps = []
    while size > 0:
        arrays = f"x = {random.normal(size=5)}\nJ =\n{random.normal(size=(4, 4))}"
        steps.append(f"iteration {len(steps)}: residual = {random.random():.6e}\n{arrays}\n\n")
        size -= len(steps[-1])
    return "".join(steps)


def reading(folder):
    paths = [model_file(folder, "plane 3e5"), f"{folder}/table.inp", f"{folder}/abaqus.inp"]
    for path in paths[1:]:
        subprocess.run([*COMMAND, "convert", paths[0], path, "--to", Path(path).stem], check=True, capture_output=True)
    counted, *others = json.loads(process([sys.executable, "-m", "tests.benchmarks.run", "read", *paths])["output"])
    for name, seconds in zip(("a table file", "a deck"), others, strict=True):
        against(f"reading plane 3e5 as {name}, against the counted format", seconds, counted)
    headerless(folder)


def headerless(folder):
    """A table with text ids, with its header rows and without."""
    coords, ends, _, _ = structures.strip(50_000)
    nodes = [f"N{k} {x} {y}" for k, (x, y) in enumerate(coords.tolist())]
    members = [f"M{k} N{first} N{second}" for k, (first, second) in enumerate(ends.tolist())]
    paths = [f"{folder}/headed.inp", f"{folder}/headerless.inp"]
    for path, headers in zip(paths, (["id x y", "id from to"], ["", ""]), strict=True):
        Path(path).write_text("\n".join(["Nodes:", headers[0], *nodes, "Members:", headers[1], *members]))
    headed, bare = json.loads(process([sys.executable, "-m", "tests.benchmarks.run", "read", *paths])["output"])
    against("reading 2e5 members with text ids and no header rows, against the same with them", bare, headed)


def read_times(paths):
    from trusscompare import read

    return np.min([[timeit.timeit(lambda path=path: read(path), number=1) for path in paths] for _ in range(7)], axis=0)


def scaling(folder):
    for name in ("strip 1e4", "strip 1e5", "strip 1e6", "plane 1e6"):
        print(f"whole run, {name}: {described(process([*OURS, model_file(folder, name), '--no-report'], 2))}")
    rounds = [[solved(name, "ours", 3) for name in ("strip 1e6", "strip 1e5")] for _ in range(3)]
    print(f"solver, strip 1e6: {described(rounds[0][0])}")
    against("solver, strip 1e6 against 1e5", *np.min([[r["seconds"] for r in both] for both in rounds], axis=0))
    one, hundred = (solved("plane 1e5", "ours", 2, cases)["seconds"] for cases in (1, 100))
    against("solver, plane 1e5, 100 load cases against one", hundred, one)


def report(folder):
    for name in ("plane 1e5", "space 1e5", "strip 1e5"):
        path = model_file(folder, name)
        extra = process([*OURS, path, "-o", folder])["seconds"] - process([*OURS, path, "--no-report"])["seconds"]
        print(f"report, {name}: {extra:.1f} s more, PDF {Path(path).with_suffix('.pdf').stat().st_size / 1e6:.2f} MB")


def loads(folder):
    commands = {}
    for count in (300, 3000, 30_000):
        path = Path(folder, f"loads-{count}.inp")
        path.write_text(loaded_beam.beam_text(loaded_beam.random_loads(count)[0], []))
        commands[count] = [*OURS, str(path), "-o", folder]
    best = in_turns(commands, 3)
    for count, result in best.items():
        print(f"{count} line loads on one beam, with the PDF: {described(result)}")
    against("30000 line loads against 3000", best[30_000]["seconds"], best[3000]["seconds"])


def ladder(folder):
    """The program needs no numpy, so nearly all of the time is ours."""
    home = Path(folder, "student")
    home.mkdir()
    shutil.copy(Path(__file__).parents[1] / "trials" / "student.py", home)
    test = [*COMMAND, "test", "--json", "--", sys.executable, "student.py", "{}"]
    with contextlib.chdir(home):
        best = in_turns({"test": test, "run": [*OURS, ASSIGNMENT, "--no-report"]}, 7)
    count = sum(feature["trusses"] for feature in json.loads(best["test"]["output"])["features"].values())
    against(f"test on {count} trusses, against one run", best["test"]["seconds"], best["run"]["seconds"])


def teaching(folder):
    """Sixty students, half of whom hand in a PDF or a Word file."""
    with contextlib.chdir(folder):
        Path("hw.inp").write_text(classroom.PRATT)
        Path("class.csv").write_text("name,id\n" + "".join(f"Student {k},{k}\n" for k in range(100, 160)))
        assign = [*COMMAND, "assign", "hw.inp", "--roster", "class.csv", "-o", "hw"]
        best = in_turns({"assign": assign, "run": [*OURS, "hw.inp", "-o", "one"]}, 2)
        against("assign for 60, against one run with its PDF", best["assign"]["seconds"], best["run"]["seconds"])
        texts = dict.fromkeys(range(100, 160), "")
        for row in classroom.rows_of("hw/answers.csv"):
            texts[int(row["student_id"])] += f"{row['label']}) {row['answer']}\n"
        forms = [("txt", str), ("pdf", classroom.as_pdf), ("txt", str), ("docx", classroom.as_word)]
        files = {f"student_{k}_1_hw.{forms[k % 4][0]}": forms[k % 4][1](text) for k, text in texts.items()}
        Path("class.zip").write_bytes(classroom.zipped(files))
        marked = process([*COMMAND, "check", "hw", "class.zip", "-o", "marked"], 2)
        assert "60 right" in marked["output"]
        against("marking 60, against that run", marked["seconds"], best["run"]["seconds"])


if __name__ == "__main__":
    if sys.argv[1:2] == ["worker"]:
        worker(*sys.argv[2:])
    elif sys.argv[1:2] == ["read"]:
        print(json.dumps(read_times(sys.argv[2:]).tolist()))
    elif sys.argv[1:2] == ["write"]:
        Path(sys.argv[3]).write_text(structures.counted_text(*MODELS[sys.argv[2]](), EA))
    else:
        parts = {
            part.__name__: part
            for part in (solver, whole, start, checking, reading, scaling, report, loads, ladder, drag, teaching)
        }
        compileall.compile_dir(Path(__file__).parents[2] / "trusscompare", quiet=1)  # as installing it would
        with tempfile.TemporaryDirectory() as scratch:
            for chosen in sys.argv[1:] or parts:
                parts[chosen](scratch)
