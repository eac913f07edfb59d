from functools import cache
from pathlib import Path

import numpy as np

import trusscompare

ROOT = Path(__file__).parents[1]
DATA = ROOT / "data"
EXAMPLES = sorted(path.name for path in DATA.iterdir())


def path_of(name):
    return DATA / (name if "." in name else f"{name}.inp")


def text_of(name):
    return path_of(name).read_text("utf-8")


@cache
def example(name):
    return trusscompare.compare(trusscompare.read(path_of(name)))


def close(got, wanted, tolerance=1e-10):
    """Equal to within a share of the largest wanted value."""
    np.testing.assert_allclose(got, wanted, rtol=0, atol=tolerance * (np.nanmax(np.abs(wanted)) or 1))


def table(nodes, members, supports="", loads="", head="E: 200\nA: 1", more=""):
    """A table-format file from rows joined by '|'. Nodes and members are numbered from 1."""
    dim = len(nodes.split("|")[0].split())

    def rows(text, numbered=False):
        return "".join(f"{k} {row}\n" if numbered else f"{row}\n" for k, row in enumerate(text.split("|"), 1))

    return (
        f"{head}\n[nodes]\nid {' '.join('xyz'[:dim])}\n{rows(nodes, True)}[members]\n"
        f"id from to hinge\n{rows(members, True)}"
        f"[supports]\nnode type angle k\n{rows(supports)}[loads]\nnode "
        f"{' '.join(['Fx', 'Fy', 'Fz'][: max(2, dim)])} M\n{rows(loads)}{more}"
    )
