"""Which joints and members a path loads."""

import json

import pytest

from tests.helpers import close
from trusscompare import InputError, influence


def pratt(camber=0.0, more=""):
    """Six panels of 2 m, 2 m deep. The lower chord is L0 to L6, and the upper U1 to U5."""
    nodes = [f"L{k} {2 * k} {camber * k * (6 - k)}" for k in range(7)] + [f"U{k} {2 * k} 2" for k in range(1, 6)]
    members = [f"L{k} L{k + 1}" for k in range(6)] + [f"U{k} U{k + 1}" for k in range(1, 5)]
    members += [f"L{k} U{k}" for k in range(1, 6)] + ["L0 U1", "U5 L6", "U1 L2", "U2 L3", "L3 U4", "L4 U5"]
    return "\n".join(["EA: 1e5", "Nodes:", *nodes, "Members:", *members, more, "Supports:", "L0 pin", "L6 roller\n"])


def test_a_chord_by_its_ends(cli, write):
    """Moments about U2, 4 m along a span of 12 m, over the depth."""
    result = cli("influence", write(pratt()), "--path", "L0,L6", "--of", "L2-L3", "--train", "100@0", "--json")
    found = json.loads(result.stdout)
    assert found["path"] == {f"L{k}": 2 * k for k in range(7)}
    close(found["train"]["L2-L3"]["tension"]["force"], 100 * (4 * 8 / 12) / 2)


@pytest.mark.parametrize(
    ("camber", "path", "loaded"),
    [
        (0, "L6 L0", "L6 L5 L4 L3 L2 L1 L0"),
        (0, "L0 L1 L6", "L0 L1 L2 L3 L4 L5 L6"),
        (0, "L0 L2", "L0 L1 L2"),
        (0, "L0 U1 U5 L6", "L0 U1 U2 U3 U4 U5 L6"),
        (0, "L0 L2 L4 L6", "L0 L2 L4 L6"),
        (0, "L0 L1 L3 L5 L6", "L0 L1 L3 L5 L6"),
        (0, "L1 U2 U3", "L1 U2 U3"),  # no member joins L1 and U2
        (0.05, "L0 L2 L4 L6", "L0 L2 L4 L6"),
        (0.05, "L0 L1 L2 L3", "L0 L1 L2 L3"),
    ],
)
def test_the_joints_that_are_loaded(read, camber, path, loaded):
    assert influence(read(pratt(camber)), path.split()).path == loaded.split()


@pytest.mark.parametrize(
    ("text", "path"),
    [
        (pratt(), "L0,L1,L2,L4,L5,L6"),
        (pratt(), "L0,L3,L6"),
        (pratt(), "L0,L2,L6"),
        (pratt(0.05), "L0,L6"),
        (pratt(more="L0 L6"), "L0,L6"),
    ],
    ids=["one left out", "every third", "uneven", "cambered", "a tie beside the chord"],
)
def test_a_path_with_two_meanings(cli, write, text, path):
    refused = cli("influence", write(text), "--path", path)
    assert refused.exit_code == 2
    assert "as in --path L0,L1,L2,L3,L4,L5,L6, or add --only-named" in refused.words
    as_named = cli("influence", write(text), "--path", path, "--only-named", "--json")
    assert ",".join(json.loads(as_named.stdout)["path"]) == path


def test_rafters_of_two_panels_are_named_by_corners_or_by_alternate_joints(read):
    text = "Nodes:\nA 0 0\nB 2 1\nC 4 2\nD 6 1\nE 8 0\nF 4 0\nMembers:\nAB BC CD DE AF FE BF CF DF\n"
    with pytest.raises(InputError, match="passes joints B and D"):
        influence(read(text + "Supports:\nA pin\nE roller\n"), "ACE")


def test_a_deck_on_alternate_joints_spreads_a_load_between_them(read):
    """Mid-span moment over the depth: the load reaches L2 and L4, where the moment's ordinate is 2."""
    found = influence(read(pratt()), ["L0", "L2", "L4", "L6"], of=["U2-U3"], train=[(100, 0)])
    close(found.worst["U2-U3"].least.value, -100 * 2 / 2)


def test_a_path_does_not_turn_back(read):
    with pytest.raises(InputError, match="turns back"):
        influence(read(pratt()), ["L0", "L6", "L3"])


def continuous(spans, more=""):
    nodes = [f"N{k} {2 * k}" for k in range(spans + 1)]
    members = [f"m{k} N{k} N{k + 1}" for k in range(spans)]
    ends = ["Supports:", "N0 pin", f"N{spans} roller\n"]
    return "\n".join(["type: beam", "EI: 9", "Nodes:", *nodes, "Members:", *members, more, *ends])


@pytest.mark.parametrize(
    ("text", "path", "words"),
    [
        (continuous(2), "N0 N2 N1", "turns back over member m1"),
        (continuous(2, "long N0 N2"), "N0 N2", "along any of members m0 and long"),
        (continuous(150), "N0 N150", "has 150 members, and at most 100"),
    ],
    ids=["twice over a member", "two beams side by side", "too long"],
)
def test_a_bad_path_on_a_beam(read, text, path, words):
    with pytest.raises(InputError, match=words):
        influence(read(text), path.split())


def test_a_section_does_not_count_toward_the_members_of_a_path(read):
    found = influence(read(continuous(100)), ["N0", "N100"], of=["m50:1:M"])
    close(found.curves["m50:1:M"].extremes()[0].value, 101 * 99 / 200)


def test_only_named_is_for_trusses(read):
    with pytest.raises(InputError, match="leave out --only-named"):
        influence(read(continuous(2)), ["N0", "N2"], only_named=True)
