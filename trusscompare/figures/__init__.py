"""Figures. Each function draws on an ordinary matplotlib Axes, and lays out its labels for that Axes' present size."""

from .results.buckling import plot_buckling
from .results.chart import plot_compare
from .results.deformed import plot_deformed, plot_mechanism
from .results.diagrams import plot_diagram
from .results.envelope import plot_envelope
from .results.influence import plot_influence
from .results.members import plot_forces, plot_redundancy, plot_stress, plot_utilisation
from .results.problem import plot_model

__all__ = [
    "plot_buckling",
    "plot_compare",
    "plot_deformed",
    "plot_diagram",
    "plot_envelope",
    "plot_forces",
    "plot_influence",
    "plot_mechanism",
    "plot_model",
    "plot_redundancy",
    "plot_stress",
    "plot_utilisation",
]
