"""A load along members: uniform or varying, on all of a line of them or on a part."""

from itertools import pairwise

from ....model import Floats
from ...document.section import Cell
from ..phrases.clause import refuse
from .forces import Load
from .scene import Line


class LineLoad(Load):
    def along_members(self) -> None:
        clause = self.clause
        sizes = self.sizes
        varies = (
            "varying" in clause.meanings("spread") or clause.of("peak") or any(s.part.lead == "to" for s in sizes[1:])
        )
        for line, places in self.found.along_lines(clause, self.scene, is_point=False, as_one=bool(varies)):
            if len(sizes) == 2 and (varies or self.found.each_has_place(clause)):
                for size, other in (sizes, sizes[::-1]):
                    size.aims = size.aims or other.aims
                if (
                    sizes[0].is_signed != sizes[1].is_signed
                    and not sizes[0].aims
                    and all(self._value(s, "w") for s in sizes)
                ):
                    refuse("this load changes its sense", "AB 3 kN/m down at A to 2 kN/m up at B")
                self._spread(line, places, *(self._vector(size, "w", line) for size in sizes))
            elif varies:
                self._triangle(line, places)
            else:
                if len(sizes) > 1 and not all(size.aims or size.part.label for size in sizes):
                    refuse(
                        "these could be two loads, or the ends of one",
                        clause.with_(sizes[1].part, f"to {sizes[1].part.typed}"),
                    )
                for size in sizes:
                    intensity = self._vector(size, "w", line)
                    self._spread(line, places, intensity, intensity)

    def _triangle(self, line: Line, places: list[float]) -> None:
        """One size, and a word for the end at which it is greatest or zero."""
        clause = self.clause
        first, last = (self.scene.joints.ids[line.joints[k]] for k in (0, -1))
        size = self.sizes[0]
        marked = [
            (clause.before(part), self.scene.joints.near(part.text)) for part in clause.of("name") if part.lead == "at"
        ]
        ends = [(word, joint) for word, joint in marked if word and joint in (line.joints[0], line.joints[-1])]
        if len(self.sizes) > 1 or not ends or len(ends) != len(places):
            lines = (f"0 at {a} to {size.part.typed} at {b} down" for a, b in ((first, last), (last, first)))
            refuse("a varying load needs its size at each end", *lines)
        word, joint = ends[0]
        is_zero = word.kind == "peak" and word.text == "zero"
        peak = self._vector(size, "w", line)
        if (joint == line.joints[0]) != is_zero:
            self._spread(line, [], peak, 0 * peak)
        else:
            self._spread(line, [], 0 * peak, peak)

    def _spread(self, line: Line, places: list[float], first: Floats, last: Floats) -> None:
        """A row for each member that the load reaches."""
        forms = self.scene.tables.forms
        if len(places) not in (0, 2) or (places and places[0] == places[1]):
            joint = self.scene.joints.ids[line.joints[0]]
            unit = self.scene.length_unit
            line_typed = f"... from 0{unit} to {line.stations[-1] / 2:g}{unit} from {joint}"
            refuse("a line load needs both its ends, or neither", line_typed)
        start, end = places or (0.0, line.stations[-1])
        share = self._projected(line, first if first.any() else last)

        def intensity(place: float) -> Floats:
            if place == end:
                return forms.multiply(share, last)
            along = forms.divide(forms.add(place, -start), forms.add(end, -start))
            rise = forms.multiply(along, forms.add(last, -first))
            return forms.multiply(share, forms.add(first, rise))

        for k, (near, far) in enumerate(pairwise(line.stations)):
            reached = [max(near, min(start, end)), min(far, max(start, end))]
            if reached[1] - reached[0] <= 1e-9 * line.stations[-1]:
                continue
            low, high = sorted(reached, key=lambda place: self._local(line, k, place))
            cells: dict[str, Cell] = {"member": self.scene.members.ids[line.members[k]]}
            cells |= self._components("w", intensity(low))
            if (first != last).any():
                cells |= {
                    f"w{axis}2": float(part)
                    for axis, part in zip("xyz", intensity(high), strict=True)
                    if part or f"w{axis}" in cells
                }
            if reached != [near, far]:
                cells |= {"start": self._local(line, k, low), "end": self._local(line, k, high)}
            self._add("member loads", cells)

    def _projected(self, line: Line, load: Floats) -> float:
        """The length that the load is given per, for each unit of the member's own."""
        ways = self.clause.meanings("spread")
        if "per x" in ways or ("projected" in ways and not load[0]):
            return abs(line.axis[0])
        if "per y" in ways or ("projected" in ways and not load[1]):
            return abs(line.axis[1])
        if "projected" in ways:
            refuse("a sloping load has no one projection", "... per horizontal metre")
        return 1.0
