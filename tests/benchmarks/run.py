"""Speed, memory and accuracy beside the peers, in one run: python -m tests.benchmarks.run [PART ...]

Every measurement is a process of its own. A time is the best of several, and memory is that process's peak.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from tests import structures
from tests.benchmarks import peers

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
OURS = [sys.executable, "-m", "trusscompare", "run"]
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
            if status:
                return None
            output.seek(0)
            if best is None or seconds < best["seconds"]:
                best = {"seconds": seconds, "GB": usage.ru_maxrss * 1024 / 1e9, "output": output.read().decode()}
    return best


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
        ("space 1e5", ("BandSPD", "UmfPack", "Mumps"), 2),
        ("plane 1e6", ("UmfPack", "Mumps"), 2),
    ):
        # Taking turns keeps a slow spell of the machine from falling on one side alone.
        rounds = [{s: solved(name, s, repeats) for s in ("ours", *systems)} for _ in range(3 if repeats > 2 else 1)]
        best = {s: min((r[s] for r in rounds), key=lambda r: r["seconds"] if r else np.inf) for s in rounds[0]}
        race(f"solver, {name}", best.pop("ours"), best)
    race(
        "solver, strip 1e3",
        solved("strip 1e3", "ours"),
        {s: solved("strip 1e3", s, 2) for s in ("pynite", "anastruct")},
    )


def whole(folder):
    path = model_file(folder, "plane 3e5")
    others = {s: process([*PEER, "opensees", path, s], 3) for s in ("UmfPack", "Mumps")}
    race("whole run, plane 3e5", process([*OURS, path, "--no-report"], 3), others)
    others = {"anastruct": process([*PEER, "anastruct", folder], 5)}
    race("the assignment, with its PDF", process([*OURS, ASSIGNMENT, "-o", folder], 5), others)


def scaling(folder):
    for name in ("strip 1e4", "strip 1e5", "strip 1e6", "plane 1e6"):
        print(f"whole run, {name}: {described(process([*OURS, model_file(folder, name), '--no-report'], 2))}")
        if name.startswith("strip"):
            print(f"solver, {name}: {described(solved(name, 'ours', 2))}", flush=True)
    one, hundred = (solved("plane 1e5", "ours", 2, cases)["seconds"] for cases in (1, 100))
    print(f"100 load cases / 1, plane 1e5: {hundred / one:.1f}")


def report(folder):
    for name in ("plane 1e5", "space 1e5", "strip 1e5"):
        path = model_file(folder, name)
        extra = process([*OURS, path, "-o", folder])["seconds"] - process([*OURS, path, "--no-report"])["seconds"]
        print(f"report, {name}: {extra:.1f} s more, PDF {Path(path).with_suffix('.pdf').stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    if sys.argv[1:2] == ["worker"]:
        worker(*sys.argv[2:])
    elif sys.argv[1:2] == ["write"]:
        Path(sys.argv[3]).write_text(structures.counted_text(*MODELS[sys.argv[2]](), EA))
    else:
        parts = {part.__name__: part for part in (solver, whole, scaling, report)}
        with tempfile.TemporaryDirectory() as scratch:
            for chosen in sys.argv[1:] or parts:
                parts[chosen](scratch)
