"""General sparse linear algebra for systems of the form BᵀkB u = f. Nothing here knows what a truss is."""

from .cholesky import cholesky
from .fronts import Factor
from .ordering import Graph
from .qr import qr, weakest_mode
from .refine import refine

__all__ = ["Factor", "Graph", "cholesky", "qr", "refine", "weakest_mode"]
