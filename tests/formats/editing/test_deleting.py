"""Delete takes what its symbol stands for."""

import pytest

from tests.formats.editing.test_gestures import BEAM, after
from trusscompare.formats.editing import Draft


@pytest.mark.parametrize(
    ("member", "hinge", "rigid"),
    [
        ("AB", "to", [[True, True], [True, True]]),
        ("AB", "both", [[False, True], [True, True]]),
        ("BC", "both", [[True, True], [True, False]]),
    ],
)
def test_a_hinge_at_one_beams_end_goes_alone(member, hinge, rigid):
    hinging = {"do": "property", "name": "hinge", "member": member, "text": hinge}
    text = after(BEAM.format("AB 2 kN/m down"), hinging, {"do": "delete", "joint": "B", "symbol": True})
    assert Draft(text, "model.inp").sketch.members.rigid.tolist() == rigid
    assert "AB 2 kN/m down" in text
