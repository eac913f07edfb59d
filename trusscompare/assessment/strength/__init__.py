"""Will it hold? An elastic check, not a design code's. Start at `checks.py`, and then `capacity.py`."""
