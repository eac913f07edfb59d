"""Keeping track of how numbers were made, so that `--exact` has them as they were meant."""

from functools import reduce
from typing import Any

import numpy as np

from ...model import Floats, Form

MOST = 5000


class Forms(dict[float, Form]):
    def of(self, value: float) -> Form:
        if value not in self and -value in self:
            return "-", ("number", 0.0), self[-value]
        is_typed = float(f"{value:.15g}") == value
        if is_typed:
            return self.get(value, ("number", float(value)))
        return self.get(value, ("unknown",))

    def note(self, value: float, form: Form) -> None:
        if value and np.isfinite(value) and len(self) < MOST:
            self.setdefault(float(value), form)

    def note_all(self, results: Floats, operator: str, first: Floats | float, second: Floats | float) -> None:
        if np.size(results) < MOST > len(self):
            for result, a, b in np.broadcast(results, first, second):
                if a and b and result not in (a, b, -a, -b):
                    self.note(result, (operator, self.of(a), self.of(b)))

    def add(self, first: Any, second: Any) -> Any:
        total = first + second
        self.note_all(total, "+", first, second)
        return total

    def multiply(self, first: Any, second: Any) -> Any:
        product = first * second
        self.note_all(product, "*", first, second)
        return product

    def divide(self, first: Any, second: Any) -> Any:
        quotient = first / second
        self.note_all(quotient, "/", first, second)
        return quotient

    def dot(self, rows: Floats, vector: Floats) -> Floats:
        """Each row times the vector, summed."""
        return reduce(self.add, self.multiply(rows, vector).T)

    def unit_vectors(self, vectors: Floats, lengths: Floats) -> Floats:
        """Each row over its length."""
        if vectors.size < MOST:
            for vector, length in zip(vectors, lengths, strict=True):
                if np.count_nonzero(vector) > 1:
                    squares: list[Form] = [("*", self.of(part), self.of(part)) for part in vector]
                    total = reduce(lambda first, second: ("+", first, second), squares)
                    self.note(length, ("^", total, ("number", 0.5)))
        divisors = np.maximum(lengths[:, None], 1e-100)
        units = vectors / divisors
        self.note_all(units, "/", vectors, divisors)
        return units

    def note_ratios(self, degrees: Floats, cosines: Floats, sines: Floats) -> None:
        for angle, cosine, sine in np.broadcast(degrees, cosines, sines):
            if angle % 90:
                self.note(cosine, ("cos", self.of(angle)))
                self.note(sine, ("sin", self.of(angle)))
