"""What the page is given, and how it is served. These need no browser."""

import http.client
import json
import signal
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import DATA, EXAMPLES, ROOT, example, path_of, text_of
from tests.report.calculator import Rounded, evaluated
from trusscompare.formats.partial_read import read_or_sketch
from trusscompare.page import data
from trusscompare.page.data import result_data
from trusscompare.page.document import as_json
from trusscompare.page.live import Live


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_joint_balances_by_its_printed_numbers(name):
    result = json.loads(as_json(data.result_data(example(name))))
    assert result["cases"][0]["joints"] or example(name).exit_code == 3
    for case in result["cases"]:
        for _, terms, total in (equation for joint in case["joints"] for equation in joint["equations"]):
            line = " ".join(f"{factor}({value})" for factor, _, _, value in terms).replace("−", "-").lstrip("+")
            assert evaluated(line, {}).matches(Rounded(0)) and total == "0 ✓"


def test_the_self_stress_of_the_four_bar_truss():
    """A unit force up at node 2 goes through member 2, and then along the 3-4-5 triangle."""
    (view,) = data.result_data(example("four-bar"))["views"]
    assert view["labels"] == ["", "1 C", "1.667 T", "1.333 C"]
    assert view["option"] == "1 of 1: the y reaction at node 2 = 1"


@pytest.mark.parametrize(("name", "code"), [("assignment", 0), ("tower-25", 0), ("open-square", 3)])
def test_a_saved_page_is_small_and_exits_as_run_does(cli, tmp_path, name, code):
    assert cli("view", path_of(name), "-o", "page.html").exit_code == code
    assert (tmp_path / "page.html").stat().st_size < 200_000


def test_nothing_is_saved_of_bad_input_or_over_the_input(cli, write, tmp_path):
    assert cli("view", write("[nodes]\n1 0 0\n"), "-o", "page.html").exit_code == 2
    assert not (tmp_path / "page.html").exists()
    source = write(text_of("assignment"), "model.html")
    assert cli("view", source, "-o", source).exit_code == 2 and source.read_text() == text_of("assignment")


def test_past_the_limits_the_page_says_so(monkeypatch):
    monkeypatch.setattr(data, "MOST_VALUES", len(example("roof-truss").model.member_ids))
    assert "Only the first 1 of" in data.result_data(example("roof-truss"))["lead"][-1]["text"]
    monkeypatch.setattr(data, "MOST_MEMBERS", 3)
    result = data.result_data(example("assignment"))
    assert result["structure"] is None and "up to 3 members" in result["lead"][-1]["text"]


@pytest.mark.parametrize(
    ("edit", "line", "nodes", "members", "supports"),
    [
        (lambda text: text.replace("4   3     4", "4   3     9"), "4   3     9", 4, 3, 4),
        (lambda text: text.replace("4   12     3", "4   12 3+"), "4   12 3+", 3, 2, 4),
        (lambda text: text.partition("[members]")[0], "", 4, 0, 0),
    ],
)
def test_what_is_drawn_of_a_half_typed_file(write, edit, line, nodes, members, supports):
    reading = read_or_sketch(write(edit(text_of("assignment"))), {}, None)
    assert reading.model is None and reading.problems[0].line == line
    sketch = reading.sketch
    assert (len(sketch.node_ids), len(sketch.member_ids), len(sketch.supports.node)) == (nodes, members, supports)


@given(st.sampled_from(EXAMPLES), st.floats(0, 1))
def test_a_file_cut_off_anywhere_gives_a_result_or_its_faults(tmp_path, name, share):
    path = tmp_path / "model.inp"
    path.write_text(text_of(name)[: int(share * len(text_of(name)))], "utf-8")
    state = json.loads(as_json(Live(path, {}, None).state))
    assert bool(state["result"]) != bool(state["problems"])
    assert "could not be solved or drawn" not in str(state["problems"])


def fetched(server, route, host=None, method="GET"):
    connection = http.client.HTTPConnection(*server.server_address)
    connection.request(method, route, headers={"Host": host} if host else {})
    response = connection.getresponse()
    return response.status, response.read()


def test_the_server_gives_only_its_page_and_only_to_this_machine(serve, write, tmp_path):
    server = serve(write(text_of("assignment")))
    assert server.server_address[0] == "127.0.0.1"
    assert [fetched(server, "/", host)[0] for host in (None, "localhost", "localhost.example", "example")] == [
        200,
        200,
        403,
        403,
    ]
    assert {fetched(server, route)[0] for route in ("/model.inp", "/../model.inp", "/static/main.js")} == {404}
    assert fetched(server, "/", method="POST")[0] == 501
    assert fetched(server, "/report.pdf")[1].startswith(b"%PDF")
    assert [path.name for path in tmp_path.iterdir()] == ["model.inp"]


def test_a_busy_port_and_a_missing_file_are_refused(cli, serve):
    port = serve(path_of("assignment")).server_address[1]
    busy = cli("view", path_of("assignment"), "--port", port, "--no-open")
    assert busy.exit_code == 2 and f"port {port} cannot be used" in busy.words
    assert cli("view", "absent.inp", "--no-open").exit_code == 2


@pytest.mark.skipif(sys.platform != "linux", reason="it needs signals, and a machine that can have no display")
def test_with_no_browser_it_serves_until_ctrl_c():
    command = [sys.executable, "-m", "trusscompare", "view", path_of("assignment"), "--port", "0"]

    def interruptible():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env={}, preexec_fn=interruptible
    ) as process:
        address, said = process.stdout.readline(), process.stderr.readline() + process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130 and process.stderr.read() == "Stopped.\n"
    assert address.startswith("http://127.0.0.1:") and "No browser could be opened" in said


def test_values_at_a_point_reach_the_page(cli, write, tmp_path):
    """M = wL²/8 at the middle of a simple span."""
    head = "units: m kN\ntype: beam\nNodes:\nA 0 0\nB 6 0\nMembers:\nAB\n"
    path = write(head + "Supports:\nA pin, B roller\nLoads:\nAB 2 kN/m down")
    (case,) = Live(path, {}, None, ["AB:mid"]).state["result"]["cases"]
    (point,) = (table for table in case["tables"] if table["caption"].startswith("At member AB, 3 m from A"))
    assert "9" in point["columns"][1]["cells"]
    assert cli("view", path, "--at", "AB:mid", "-o", "page.html").exit_code == 0
    assert "At member AB, 3 m from A" in (tmp_path / "page.html").read_text("utf-8")


def test_overlapping_line_loads_are_stacked(solve):
    head = "units: m kN\nNodes:\nA 0 0\nB 9 0\nMembers:\nAB\nSupports:\nA pin, B roller\nLoads:\n"
    loads = "AB 2 kN/m from 0 m to 4 m\nAB 3 kN/m from 4 m to 9 m\nAB 1 kN/m from 5 m to 6 m"
    sent = json.loads(as_json(result_data(solve(head + loads))))
    rows = [mark["by"] for mark in sent["cases"][0]["loads"]["marks"] if mark.get("head")]
    tails, tips = zip(*((tail[1], tip[1]) for (tail, tip), *_ in rows), strict=True)
    assert tips[0] == tips[1]
    assert tips[2] > tails[1]


def test_the_deformed_view_gives_each_joints_components():
    views = result_data(example("assignment"))["cases"][0]["views"]
    (deformed,) = (view for view in views if view["name"] == "Deformed")
    notes = [mark["text"] for mark in deformed["marks"] if mark["kind"] == "Note"]
    assert notes == ["largest: 0.1565 in", "(0.02119, 0)", "(0.06458, −0.1426)"]


def test_the_page_needs_neither_matplotlib_nor_scipy():
    """Every view and free body of every example, once it is solved."""
    program = """if True:
        import pathlib, sys, trusscompare
        solved = [trusscompare.compare(path) for path in pathlib.Path(sys.argv[1]).iterdir()]
        from trusscompare.report.content.results.load_factors import load_factor_blocks
        for comparison in solved:
            list(load_factor_blocks(comparison))  # buckling is solved when it is first asked for
        for name in [name for name in sys.modules if name.startswith("scipy")] + ["scipy", "matplotlib"]:
            sys.modules[name] = None
        from trusscompare.page import data, document
        print(len([document.saved_page(data.result_data(comparison)) for comparison in solved]))
    """
    done = subprocess.run([sys.executable, "-c", program, DATA], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout == f"{len(EXAMPLES)}\n", done.stderr
