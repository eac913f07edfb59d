"""A mark, as results to set beside ours."""

from ..comparison import Comparison
from ..comparison.beside import KINDS, Beside, Theirs
from .marks import Mark
from .report import outcome
from .tally import held_components


def beside(name: str, mark: Mark, comparison: Comparison) -> Beside:
    """Where a result is given twice, the one that does not match is kept. KQ gives the reactions, less any load."""
    model = comparison.model
    held = held_components(model)
    found = Beside(name, mark.error or " ".join([outcome(mark), *mark.diagnoses]), mark.exit_code, {})
    for _, group in mark.groups:
        fea = comparison.case(group.case).fea
        assert fea is not None
        reactions = comparison.case(group.case).scales.force.clean(fea.reactions)
        numbers = zip(
            group.entries,
            group.rows.tolist(),
            group.theirs.tolist(),
            group.ours.tolist(),
            group.right.tolist(),
            strict=True,
        )
        for entry, row, value, ours, matches in numbers:
            kind, component = entry.key
            if row < 0 or component in ("size", "n"):
                continue
            if kind in ("reactions", "nodal forces"):
                axis = model.axes.index(component)
                if matches and not held[row, axis]:
                    continue
                load = ours - reactions[row, axis] if kind == "nodal forces" else 0.0
                kind = "reactions"
                value -= load
                ours -= load
            if kind in KINDS:
                of_kind = found.found.setdefault(group.case, {}).setdefault(kind, {})
                place = (group.ids[row], component)
                if place not in of_kind or of_kind[place].matches:
                    of_kind[place] = Theirs(value, ours, matches)
    return found
