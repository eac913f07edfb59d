"""Checking someone's numbers against ours. `mark_text` is the door; a `Marker` serves for many texts of one model."""

from .choices import Choices
from .marker import Marker, mark, mark_text
from .marks import Mark

__all__ = ["Choices", "Mark", "Marker", "mark", "mark_text"]
