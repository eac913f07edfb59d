"""Invariants on random structures, and a dense solver written here as an outside opinion."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.helpers import close
from trusscompare import UnstableError, compare, from_arrays, solve_fea

seeds, dims = st.integers(0, 2**32), st.sampled_from([2, 3])


def random_truss(seed, dim, extra=0):
    """Each new node is tied to `dim` earlier ones, which is determinate; then come `extra` more bars."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(dim + 2, 14))
    ends = [(int(other), node) for node in range(dim, count) for other in rng.choice(node, dim, replace=False)]
    spare = [pair for pair in itertools.combinations(range(count), 2) if pair not in ends]
    ends += [spare[k] for k in rng.permutation(len(spare))[:extra]]
    held = np.zeros((count, dim), bool)
    held[:dim] = True
    coords, loads = rng.normal(size=(2, count, dim))
    return coords, np.array(ends), held, loads, 10 ** rng.uniform(4, 6, len(ends))


def strain_matrix(coords, ends, held):
    matrix = np.zeros((len(ends), *coords.shape))
    for row, (a, b) in zip(matrix, ends, strict=True):
        row[b] = (coords[b] - coords[a]) / np.linalg.norm(coords[b] - coords[a])
        row[a] = -row[b]
    return matrix[:, ~held]


def sound(seed, dim, extra=0):
    truss = random_truss(seed, dim, extra)
    assume(np.linalg.cond(strain_matrix(*truss[:3])) < 1e3)
    return truss


def solved(coords, ends, held, loads, EA):
    comparison = compare(from_arrays(coords, ends, held, loads, EA=EA))
    assert comparison.exit_code == 0
    return comparison.case()


@given(seeds, dims, st.integers(0, 4))
def test_agreement_equilibrium_and_a_dense_solver(seed, dim, extra):
    coords, ends, held, loads, EA = truss = sound(seed, dim, extra)
    result, strains = solved(*truss), strain_matrix(coords, ends, held)
    root = np.sqrt(EA / np.linalg.norm(coords[ends[:, 1]] - coords[ends[:, 0]], axis=1))
    close(result.fea.forces, root * np.linalg.lstsq((root[:, None] * strains).T, loads[~held])[0], 1e-9)
    total = loads + result.fea.reactions
    assert np.abs(total.sum(axis=0)).max() < 1e-9 * np.abs(total).max()
    assert np.abs(coords.T @ total - total.T @ coords).max() < 1e-9 * np.abs(total).max()
    assert result.verdict == ("agree" if strains.shape[0] == strains.shape[1] else "indeterminate")
    stresses = np.linalg.svd(strains)[0][:, strains.shape[1] :]
    share = np.abs(stresses).max(axis=1, initial=0)
    assert (
        np.isnan(result.statics.forces[share > 1e-8]).all() and np.isfinite(result.statics.forces[share < 1e-14]).all()
    )


@given(seeds, dims, st.integers(0, 2), st.integers(-6, 6), st.integers(-6, 6))
def test_unchanged_by_rotation_renumbering_and_units(seed, dim, extra, length_power, force_power):
    coords, ends, held, loads, EA = truss = sound(seed, dim, extra)
    rng, length, force = np.random.default_rng(seed), 10.0**length_power, 10.0**force_power
    turn = np.linalg.qr(rng.normal(size=(dim, dim)))[0]
    nodes, members = rng.permutation(len(coords)), rng.permutation(len(ends))
    moved = (coords @ turn + 100)[nodes] * length
    other = solved(
        moved, np.argsort(nodes)[ends[members, ::-1]], held[nodes], (loads @ turn)[nodes] * force, EA[members] * force
    )
    first = solved(*truss)
    close(other.fea.forces, first.fea.forces[members] * force, 1e-8)
    close(other.fea.displacements, (first.fea.displacements @ turn)[nodes] * length, 1e-8)


@given(seeds, dims, st.sampled_from([0, 1e3, 1e6]), st.sampled_from([4, 4, 4, 15]))
def test_rank_on_grids_full_of_special_positions(seed, dim, offset, side):
    """Points of a small grid give bars in line and parallel reactions. The rank there is found densely."""
    rng = np.random.default_rng(seed)
    grid = np.indices([side] * 2 + [2] * (dim - 2)).reshape(dim, -1).T.astype(float)
    coords = grid[rng.permutation(len(grid))[: rng.integers(5, 14) if side == 4 else 200]]
    near = [p for p in itertools.combinations(range(len(coords)), 2) if np.abs(coords[p[0]] - coords[p[1]]).max() <= 2]
    ends = np.array(near or [(0, 1)])[rng.permutation(len(near) or 1)[: int(len(coords) * dim * rng.uniform(0.8, 1.8))]]
    held = np.repeat(rng.random((len(coords), 1)) < 0.25, dim, axis=1)
    turn = np.linalg.qr(rng.normal(size=(dim, dim)))[0]
    strains = strain_matrix(coords, ends, held)
    sizes = np.linalg.svd(strains, compute_uv=False)
    assume(not ((sizes > 1e-13) & (sizes < 1e-4)).any())
    rank = np.count_nonzero(sizes > 1e-9)
    model = from_arrays(
        coords @ turn + offset, ends, held, rng.normal(size=coords.shape), EA=10 ** rng.uniform(0, 6, len(ends))
    )
    comparison = compare(model, working=False)
    found = comparison.classification
    assert (found.redundancy, found.mechanisms) == (len(ends) - rank, strains.shape[1] - rank)
    if found.mechanisms:
        with pytest.raises(UnstableError):
            solve_fea(model)
        assert np.abs(strains @ (comparison.instability.modes[0] @ turn.T)[~held]).max() < 1e-5
    else:
        assert comparison.exit_code == 0


@given(seeds)
def test_random_frames_pass_every_check(solve, seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 7))
    pairs = [(int(rng.integers(k)), k) for k in range(1, count)] + [
        tuple(rng.choice(count, 2, replace=False)) for _ in range(rng.integers(3))
    ]
    scale = 10.0 ** rng.integers(-2, 4)
    lines = [f"E: 200\nA: {scale**2}\nI: {0.01 * scale**4}\nalpha: 1e-5\n[nodes]\nid x y"]
    lines += [f"{k} {x} {y}" for k, (x, y) in enumerate(rng.normal(size=(count, 2)) * scale)]
    lines += ["[members]\nid from to type hinge"]
    lines += [
        f"{k} {a} {b} {rng.choice(['beam'] * 4 + ['bar']) if k else 'beam'} "
        f"{rng.choice(['-'] * 6 + ['from', 'to', 'both'])}"
        for k, (a, b) in enumerate(pairs)
    ]
    other = rng.choice(["x - -", "pin - -", "roller 25 -", "y - 30", "r - 5", "xr - -"])
    lines += ["[supports]\nnode type angle k\n0 fixed", f"{count - 1} {other}" if rng.random() < 0.7 else ""]
    lines += [
        f"[loads]\nnode Fx Fy\n1 3 -2\n[settlements]\nnode uy\n0 {0.01 * scale}\n"
        "[member loads]\nmember w wx dT\nall -1 0.5 20\n0 2"
    ]
    comparison = solve("\n".join(lines), working=True)
    assert comparison.exit_code in (0, 3), comparison.case().checks
    if comparison.exit_code == 3:
        with pytest.raises(UnstableError):
            solve_fea(comparison.model)
        return
    for virtual in comparison.working.leads["1"].virtual:
        close(
            virtual.work.total, comparison.case().fea.displacements[virtual.load.place] @ virtual.load.direction, 1e-8
        )
