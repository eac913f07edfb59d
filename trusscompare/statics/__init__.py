"""Equilibrium alone: determinacy, the method of joints and virtual work. It takes nothing from `stiffness`."""

from .solve import solve_statics

__all__ = ["solve_statics"]
