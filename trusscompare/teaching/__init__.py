"""A class: a problem for each student, and their work marked. Start at `assigning.py`, then `grading.py`."""
