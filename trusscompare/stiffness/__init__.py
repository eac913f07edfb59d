"""The direct stiffness method. It takes nothing from `statics`."""

from .solve import solve_fea

__all__ = ["solve_fea"]
