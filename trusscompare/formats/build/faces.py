"""Heat on a beam's two faces. The mean stretches it, and the difference bends it."""

import numpy as np

from ...model import Ints, Model
from ...text.words import named
from ..document.schema import FACES
from .columns import Section
from .forms import Forms
from .sums import Sums


class Faces:
    """The columns dT_top and dT_bottom. A face that is not given stays as it was."""

    def __init__(self, section: Section, model: Model, forms: Forms) -> None:
        self._section = section
        self._model = model
        top, bottom = (np.nan_to_num(section.values(name)) for name in FACES)
        self.given = (top != 0) | (bottom != 0)
        self._mean = forms.divide(forms.add(top, bottom), 2.0)
        self._difference = forms.add(top, -bottom)

    def add(self, row: int, members: Ints, case: Sums) -> None:
        if not self.given[row]:
            return
        case.add("dT", members, self._mean[row])
        if not self._difference[row]:
            return
        model = self._model
        log = self._section.log
        place = self._section.places[row]
        is_beam = model.members.bends[members]
        beams = members[is_beam]
        if not is_beam.all():
            others = named("member", model.member_ids, members[~is_beam])
            log.warn(place, f"only the mean of the two faces acts on {others}, since only a beam is bent by heat")
            case.add("dT_unapplied", members[~is_beam], self._difference[row])
        if len(lacking := beams[np.isnan(model.members.h[beams])]):
            log.error(
                place,
                f"member {model.member_ids[lacking[0]]} is warmer on one face, but has no depth; give it a section, "
                "or add a line such as 'depth: 300 mm'",
            )
        is_typed_in_columns = not any(row in self._section.said.get(name, ()) for name in FACES)
        if is_typed_in_columns and len(backward := beams[model.spans[beams, 0] < -1e-9 * model.lengths[beams]]):
            log.note(
                f"dT_top is on the local +y face, which is the lower one where a member runs from right to left: "
                f"{named('member', model.member_ids, backward)}."
            )
        case.add("dT_across", beams, self._difference[row])
