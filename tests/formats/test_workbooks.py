"""Workbooks as people save them. The truss is a 3-4-5 triangle, whose answers are worked by hand."""

import datetime
import re
import shutil
import subprocess
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import trusscompare
from tests.helpers import close
from tests.workbooks import ERROR, Sheet, Shown, ods, xlsx
from trusscompare import InputError

DAY = datetime.date(2026, 1, 2)
SETTINGS = [["units", "m kN"], ["E", 200, "GPa"], ["A", 1000, "mm2"]]
NODES = [["id", "x", "y"], ["A", 0, 0], ["B", 4, 0], ["C", 4, 3]]
IN_MM = [["A", 0, 0], ["B", 4000, 0], ["C", 4000, 3000]]
MEMBERS = [["id", "from", "to"], ["AB", "A", "B"], ["BC", "B", "C"], ["AC", "A", "C"]]
SUPPORTS = [["node", "type"], ["A", "pin"], ["B", "roller"]]
LOADS = [["node", "Fx", "Fy"], ["C", 10, 0]]
TABLES = {"Nodes": NODES, "Members": MEMBERS, "Supports": SUPPORTS, "Loads": LOADS}
TRIANGLE = {"Settings": SETTINGS, **TABLES}
SWAY = (7.5**2 * 3 + 12.5**2 * 5) / 10 / 2e5  # of C, by virtual work


@pytest.fixture(params=[xlsx, ods])
def save(request, tmp_path):
    return lambda sheets: request.param(tmp_path / "book", sheets)


@pytest.fixture
def changed(save):
    """The triangle, with some sheets replaced or added."""
    return lambda **sheets: trusscompare.read(save(TRIANGLE | sheets))


def check(model, load=10, sway=SWAY, warning=None):
    result = trusscompare.compare(model).case().fea
    close(result.forces, [0, -0.75 * load, 1.25 * load])
    close(result.displacements[2][0], sway * load / 10)
    assert len(model.warnings) == bool(warning), model.warnings
    assert not warning or warning in model.warnings[0]


def refused(words):
    return pytest.raises(InputError, match=re.escape(words))


def laid_out(*pieces):
    """The rows of one sheet, from tables that are each given after their first row and column."""
    cells = {
        (top + r, left + c): value
        for top, left, rows in pieces
        for r, row in enumerate(rows)
        for c, value in enumerate(row)
    }
    height, width = (1 + max(place[axis] for place in cells) for axis in (0, 1))
    return [[cells.get((r, c)) for c in range(width)] for r in range(height)]


def headed(name):
    return [[name], *TABLES[name]]


# Cells with no value


@pytest.mark.parametrize(("value", "words"), [(ERROR, "the error #DIV/0!"), (DAY, "a date")])
@pytest.mark.parametrize("column", "ABC")
def test_an_error_or_a_date_in_a_table_is_refused(changed, value, words, column):
    row = [value if letter == column else cell for letter, cell in zip("ABC", ["C", 0, 5], strict=True)]
    with pytest.raises(InputError, match=f"sheet Loads, cell {column}3: this cell holds {words}"):
        changed(Loads=[*LOADS, row])


@pytest.mark.parametrize("value", [ERROR, DAY])
def test_an_error_or_a_date_in_a_setting_is_refused(changed, value):
    with pytest.raises(InputError, match="sheet Settings, cell B4: this cell holds"):
        changed(Settings=[*SETTINGS, ["h", value]])


@pytest.mark.parametrize("value", [ERROR, DAY])
def test_notes_and_comments_may_hold_anything(changed, value):
    check(changed(Loads=[["# revised", value], ["node", "Fx", "note"], ["C", 10, value]], Notes=[[value]]))


@pytest.mark.parametrize("value", [ERROR, DAY])
def test_a_comment_after_a_setting_may_hold_anything(changed, value):
    check(changed(Settings=[*SETTINGS[:2], [*SETTINGS[2], "# was", value]]))


@pytest.mark.parametrize(("value", "words"), [(ERROR, "error #DIV/0!"), (DAY, "date 2026-01-02")])
def test_an_error_or_a_date_beside_a_table_is_only_warned_of(changed, value, words):
    check(changed(Loads=[LOADS[0], ["C", 10, 0, None, value]]), warning=f"cell E2: the {words} is in no named")


# Merged cells


def test_an_area_merged_down_counts_for_each_member(changed):
    rows = [[*MEMBERS[0], "A (mm2)"], [*MEMBERS[1], 50], *MEMBERS[2:]]
    check(changed(Members=Sheet(rows, merged=["D2:D4"])), sway=20 * SWAY)


def test_a_case_and_a_node_merged_down_count_for_each_load(changed):
    model = changed(Loads=Sheet([["case", "node", "Fx"], ["wind", "C", 4], [None, None, 6]], ["A2:A3", "B2:B3"]))
    assert [case.name for case in model.cases] == ["wind"]
    check(model)


def test_a_unit_merged_down_counts_for_each_parameter(changed):
    settings = Sheet([*SETTINGS, ["span", 4000, "mm"], ["rise", 3000]], ["C4:C5"])
    check(changed(Settings=settings, Nodes=[*NODES[:2], ["B", "span", 0], ["C", "span", "rise"]]))


@pytest.mark.parametrize("lower", [[], [None, None, None, "more"], [None, None, 0]])
def test_a_tall_row_loads_its_node_once(changed, lower):
    check(changed(Loads=Sheet([["node", "Fx", "Fy", "note"], ["C", 10], lower], ["A2:A3", "B2:B3"])))


def test_a_force_merged_over_two_nodes_is_refused(changed):
    with refused("cell B2: '10' is merged down, and may mean 10 in each of its rows, or 10 shared among them"):
        changed(Loads=Sheet([["node", "Fx"], ["B", 10], ["C"]], ["B2:B3"]))


def test_a_misfit_merged_over_two_members_is_that_of_each(changed):
    model = changed(**{"Member loads": Sheet([["member", "misfit"], ["AB", 0.002], ["BC"]], ["B2:B3"])})
    typed = changed(**{"Member loads": [["member", "misfit"], ["AB", 0.002], ["BC", 0.002]]})
    close(*(trusscompare.compare(each).case().fea.displacements for each in (model, typed)))
    assert not model.warnings


def test_a_value_merged_across_is_refused(changed):
    with refused("cell B2: '10' is merged across, and may be Fx alone, or Fy too"):
        changed(Loads=Sheet([LOADS[0], ["C", 10]], ["B2:C2"]))


def test_columns_that_are_two_cells_wide(changed):
    check(changed(Loads=Sheet([["node", None, "Fx"], ["C", None, 10]], ["A1:B1", "A2:B2", "C1:D1", "C2:D2"])))


def test_a_value_left_under_a_merged_cell_is_refused(tmp_path):
    loads = Sheet([["node", "Fx"], ["C", 4], ["C", 6]], ["B2:B3"])
    with refused("cell B3: this may be '4', which the merged cell shows, or '6'"):
        trusscompare.read(ods(tmp_path / "a.ods", TRIANGLE | {"Loads": loads}))


# Headers and titles

HEADS = {
    "hash": [["#", "x (mm)", "y (mm)"]],
    "hash before the name": [["# id", "x [mm]", "y [mm]"]],
    "hash after the name": [["Node #", "x (mm)", "y (mm)"]],
    "hash in a cell before the names": [["#", "id", "x (mm)", "y (mm)"]],
    "an old header as a comment": [["# id", "x (ft)", "y (ft)"], ["id", "x (mm)", "y (mm)"]],
    "hash with other words": [["# as drawn", "x (mm)", "y (mm)", "spare"]],
    "heading with other words": [["Nodes: as surveyed"], ["id", "x (mm)", "y (mm)"]],
    "heading with words in brackets": [["Nodes (revised)"], ["id", "x (mm)", "y (mm)"]],
    "title": [["Joint coordinates"], [], ["id", "x (mm)", "y (mm)"]],
    "title that begins with an article": [["A small roof"], ["id", "x (mm)", "y (mm)"]],
    "title and hash": [["Table 1: the joints"], ["#", "x (mm)", "y (mm)"]],
    "title and heading": [["Homework 3"], ["Joints"], ["id", "x (mm)", "y (mm)"]],
    "title block": [["Roof truss"], ["Checked by", "JB"], ["Date:", DAY], ["id", "x (mm)", "y (mm)"]],
    "unit in the title": [["Joint coordinates (mm)"], NODES[0]],
    "row of units that repeats the header": [["id", "x (mm)", "y"], ["-", "mm", "mm"]],
    "row of units": [NODES[0], [None, "(mm)", "mm"]],
}


@pytest.mark.parametrize("head", HEADS)
def test_the_top_of_a_table(changed, head):
    check(changed(Nodes=HEADS[head] + IN_MM))


def test_a_row_of_units_may_not_contradict_the_header(changed):
    with pytest.raises(InputError, match="sheet Nodes, row 2"):
        changed(Nodes=[["id", "x (m)", "y (m)"], ["-", "mm", "mm"], *IN_MM])


def test_a_header_of_two_rows(changed):
    check(changed(Nodes=Sheet([["Node", "Position (mm)"], [None, "x", "y"], *IN_MM], ["A1:A2", "B1:C1"])))


def test_a_unit_merged_across_counts_for_each_column(changed):
    check(changed(Nodes=Sheet([NODES[0], [None, "mm"], *IN_MM], ["B2:C2"])))


def test_a_title_over_a_heading_down_the_sheet(save):
    rows = [*SETTINGS, *headed("Nodes"), [], ["Connectivity table"], *headed("Members"), [], ["How it is held"]]
    rows += [*headed("Supports"), *headed("Loads")]
    check(trusscompare.read(save({"Truss": rows})))


def test_a_row_that_stands_apart_is_no_title(save):
    rows = [*SETTINGS, *headed("Nodes"), *headed("Members"), *headed("Supports")[:-1], [], ["B roller"]]
    check(trusscompare.read(save({"Truss": rows + headed("Loads")})))


def test_loads_under_two_titles_are_refused(changed):
    with refused("row 5: these loads may be added to those under row 1 of sheet Loads, or be a load case"):
        changed(Loads=[["Loads (dead)"], *LOADS, [], ["Loads (wind)"], *LOADS])


def test_a_member_that_is_commented_out_is_no_header(changed):
    check(changed(Members=[["#AE", "A", "E"], *MEMBERS[1:]]))


def test_a_point_may_be_typed_in_one_cell(changed):
    check(changed(Nodes=[["A", "(0, 0)"], ["B", "(4, 0)"], ["C", "(4, 3)"]]))


def test_a_column_that_counts_the_rows(changed):
    check(changed(Loads=[["#", "node", "Fx (N)", "Fy (N)"], [1, "C", 4000], [2, "C", 6000]]))


def test_a_setting_over_a_header_is_no_title(changed):
    check(changed(Settings=SETTINGS[:2], Members=[["A", 50, "mm2"], *MEMBERS]), sway=20 * SWAY)


@pytest.mark.parametrize(
    ("top", "words"),
    [
        ([["All dimensions in mm"], NODES[0]], "the numbers are in mm, and without it they are in the units m and kN"),
        ([["#", "east (mm)", "north (mm)"]], "row 1: this row may be a header, with the numbers under it in mm, or a"),
        ([["# id", "x mm", "y mm"]], "row 1: this row may be a header, with the numbers under it in mm, or a"),
        ([NODES[0], ["#4", 9, 9]], "row 2: this may be the row of 4, or a comment"),
    ],
)
def test_what_is_passed_over_and_would_change_a_number_is_refused(changed, top, words):
    with refused(words):
        changed(Nodes=top + NODES[1:])


@pytest.mark.parametrize("title", ["All dimensions in metres", "Roof, in plan", "Joints A, B, C"])
def test_a_title_that_changes_no_number_is_left_out(changed, title):
    check(changed(Nodes=[[title], *NODES]))


def test_a_title_may_name_the_unit_of_the_headers(changed):
    check(changed(Settings=[*SETTINGS, ["All dimensions in mm"]], Nodes=HEADS["hash"] + IN_MM))


def test_a_title_with_a_quantity_is_warned_of(changed):
    check(changed(Nodes=[["Roof of 13 ft span"], *NODES]), warning="'Roof of 13 ft span' is taken as a title")


def test_a_second_header_that_is_a_comment_must_have_the_same_unit(changed):
    check(changed(Loads=[*LOADS, [], ["# node", "Fx (kN)", "Fy (kN)"], ["C", 5, 0]]), 15)
    with refused("row 4: this row may be a header, with the numbers under it in N, or a comment"):
        changed(Loads=[*LOADS, [], ["# node", "Fx (N)", "Fy (N)"], ["C", 5, 0]])


@pytest.mark.parametrize("row", [["C", 5, 0], ["C 5 0"]])
def test_a_load_over_the_header_is_no_title(changed, row):
    with pytest.raises(InputError):
        changed(Loads=[row, *LOADS])


@pytest.mark.parametrize(
    ("sheet", "text"), [("Loads", "Apex 10 0"), ("Loads", "C: down 5"), ("Supports", "C pin"), ("Members", "A-Apex")]
)
def test_a_title_that_may_be_a_row_is_refused(changed, sheet, text):
    sheets = TABLES | {"Nodes": [*NODES, ["Apex", 2, 3]]}
    with pytest.raises(InputError, match=f"sheet {sheet}, row 1: '{text}' may be a title, or a row of the table"):
        changed(**sheets | {sheet: [[text], *sheets[sheet]]})


@pytest.mark.parametrize("row", [["h"], ["weight"]])
def test_half_a_setting_is_no_title(changed, row):
    with pytest.raises(InputError, match="row 4: .* has no value"):
        changed(Settings=[*SETTINGS, row])


def test_a_title_block_over_the_settings(changed):
    block = [["Roof truss"], ["North wing, second draft"], ["Author:", "J. Baker"], ["Date", DAY], ["Name", "Value"]]
    model = changed(Settings=block + SETTINGS)
    assert model.title == "Roof truss"
    check(model)


@pytest.mark.parametrize("row", [["By", 10, "kN"], ["rev", "2*5"], ["job", "10 kN"]])
def test_a_parameter_may_be_named_like_a_label(changed, row):
    check(changed(Settings=[*SETTINGS, row], Loads=[LOADS[0], ["C", row[0], 0]]))


# What is hidden, and what shows as something else


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Forces": Sheet([LOADS[0], ["C", 500, 0]], hidden=True)}, "sheet Forces is hidden, but holds loads, which"),
        ({"Loads": Sheet([*LOADS, *[["C", 1, 0]] * 4], hidden_rows=[3, 4, 6])}, "filtered out (rows 3, 4 and 6)"),
        ({"Loads": Sheet(LOADS, hidden_columns="B")}, "column B is hidden, and"),
        ({"# old": headed("Loads")}, "sheet # old is marked with #, but holds loads, which"),
    ],
)
def test_what_may_be_meant_to_be_left_out_is_refused(changed, sheets, words):
    with refused(f"{words} may count or be left out"):
        changed(**sheets)


def test_what_is_hidden_and_has_one_meaning_is_read(changed):
    check(changed(Nodes=Sheet(NODES, hidden_rows=[3], hidden_columns="B"), Loads=Sheet(LOADS, hidden_columns="AC")))
    check(changed(Settings=Sheet(SETTINGS, hidden=True)), warning="sheet Settings has hidden settings")


def test_hidden_notes_comments_and_blanks_are_not_warned_of(changed):
    rows = [["node", "Fx", "note"], ["# C", 500], [], ["C", 10, "wind"]]
    check(changed(Loads=Sheet(rows, hidden_rows=[2, 3], hidden_columns="CD")))


def test_a_hidden_column_of_working_is_left_out(changed):
    loads = Sheet([["node", "pressure", "Fx"], ["C", 2, 10]], hidden_columns="B")
    check(changed(Loads=loads), warning="the hidden column 'pressure' is not read")


def test_an_error_says_that_its_sheet_is_hidden(changed):
    with refused("sheet Settings (hidden), cell B4"):
        changed(Settings=Sheet([*SETTINGS, ["h", ERROR]], hidden=True))


@pytest.mark.parametrize(
    ("header", "value", "words"),
    [
        ("Fx", "(10)", "cell B2: '(10)' may mean 10, or -10 as in accounts; write 10 or -10"),
        ("Fx", "(10 kN)", "may mean 10 kN, or -10 kN"),
        ("Fx", "(10.0) kN", "may mean 10.0 kN, or -10.0 kN"),
        ("Fx", Shown(0.1, "%"), "shows 10%, which may mean 0.1 or 10"),
        ("Fx", Shown(10, "N"), "cell B2: the N that this cell shows is only its format, so it may mean 10 N or 10 in"),
        ("Fx (N)", Shown(10, "kN"), "may mean 10 kN or 10 N"),
    ],
)
def test_a_number_that_shows_as_another_is_refused(changed, header, value, words):
    with refused(words):
        changed(Loads=[["node", header], ["C", value]])


@pytest.mark.parametrize(
    ("header", "value", "load"),
    [("Fx", "(4+6)", 10), ("Fx", "-(10)", -10), ("Fx", Shown(10, "kN"), 10), ("Fx (N)", Shown(10000, "N"), 10)],
)
def test_a_number_that_shows_as_itself_is_read(changed, header, value, load):
    check(changed(Loads=[["node", header], ["C", value]]), load)


def test_a_format_may_show_a_unit_that_follows_from_the_models(changed):
    check(changed(Settings=[SETTINGS[0], ["E", Shown(2e8, "kPa")], ["A", Shown(1e-3, "m2")]]))
    with refused("may mean 200 GPa or 200 in the units m and kN"):
        changed(Settings=[SETTINGS[0], ["E", Shown(200, "GPa")], SETTINGS[2]])


def test_a_factor_may_be_a_percentage(changed):
    model = changed(Combinations=[["name", "case", "factor"], ["more", 1, Shown(1.5, "%")]])
    close(trusscompare.compare(model).case("more").fea.forces, [0, -11.25, 18.75])
    assert not model.warnings


# Where the tables lie


@pytest.mark.parametrize(
    "places",
    [
        [(0, 0), (4, 0), (4, 4), (4, 8), (4, 11)],
        [(0, 0), (0, 4), (0, 8), (0, 12), (0, 15)],
        [(0, 0), (4, 0), (4, 3), (4, 6), (4, 8)],
        [(0, 0), (4, 1), (6, 5), (10, 1), (12, 5)],
        [(0, 9), (0, 0), (0, 4), (6, 0), (6, 3)],
    ],
    ids=["in a row", "beside the settings", "with no gaps", "in two columns", "settings to the right"],
)
def test_tables_side_by_side(save, places):
    tables = [SETTINGS, *map(headed, TABLES)]
    rows = laid_out(*((*place, table) for place, table in zip(places, tables, strict=True)))
    check(trusscompare.read(save({"Truss": rows})))


@given(st.permutations(list(TABLES)), st.lists(st.integers(0, 2), min_size=12, max_size=12), st.booleans())
def test_tables_may_lie_anywhere_on_a_grid(tmp_path_factory, order, offsets, has_headers):
    pieces = [(0, 0, SETTINGS)]
    band = column = 0
    for k, name in enumerate(order):
        down, across, wraps = offsets[3 * k : 3 * k + 3]
        if not wraps:
            band += 1
            column = 0
        if has_headers:
            pieces.append((4 + 8 * band + down, 6 * column + across, headed(name)))
        else:
            pieces.append((4 + 8 * band + down, 6 * column, [[name], *TABLES[name][1:]]))
        column += 1
    check(trusscompare.read(ods(tmp_path_factory.mktemp("grid") / "a.ods", {"Truss": laid_out(*pieces)})))


@given(st.lists(st.integers(0, 2), min_size=8, max_size=8))
def test_tables_down_a_sheet_may_be_indented_in_any_way(tmp_path_factory, indents):
    pieces = [(0, 0, SETTINGS)]
    for k, name in enumerate(TABLES):
        pieces += [(3 + 5 * k, indents[k], [[name]]), (4 + 5 * k, indents[4 + k], TABLES[name])]
    check(trusscompare.read(ods(tmp_path_factory.mktemp("down") / "a.ods", {"Truss": laid_out(*pieces)})))


def test_a_table_beside_a_note_column_is_not_lost(changed):
    supports = [["node", "type", "note"], ["A", "pin", "wall"], ["B", "roller"]]
    check(changed(Supports=laid_out((0, 0, supports), (0, 4, headed("Loads"))), Loads=[]))


def test_a_fault_in_a_table_to_the_right_names_its_cell(save):
    loads = [["Loads"], LOADS[0], ["C", "3..", 0]]
    rows = laid_out((0, 0, headed("Nodes")), (0, 4, headed("Members")), (0, 8, loads))
    with pytest.raises(InputError, match="sheet Truss, cell J3: Fx is"):
        trusscompare.read(save({"Truss": rows}))


def test_a_blank_column_within_a_table_starts_no_other(changed):
    members = [[*MEMBERS[0], None, "type"], *([*row, None, "bar"] for row in MEMBERS[1:])]
    loads = [["Joint", None, "Force", None, "angle"], ["C", None, 10, None, 0]]
    check(changed(Members=members, Loads=loads, Settings=[["type", None, "bar"], ["E", None, 2e8], *SETTINGS[::2]]))


# Other sheets, and other layouts


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize(
    "rows",
    [
        [["pin"], ["roller"], ["fixed"]],
        [["Supports"], ["pin"], ["roller"]],
        [["Supports", "Members"], ["pin", "bar"], ["roller", "beam"], ["fixed"]],
        [["Supports", None, "Members", None, "Units"], ["pin", None, "bar", None, "m kN"], ["roller", None, "beam"]],
        [["Nodes", None, "Types"], ["A", None, "pin"], ["B", None, "roller"]],
        [["type", "hinge"], ["bar", "from"], ["beam", "to"]],
    ],
)
def test_a_sheet_of_drop_down_lists_is_left_out(changed, rows, hidden):
    model = changed(Lists=Sheet(rows, hidden=hidden))
    check(model)
    assert "Sheet Lists is not read, since it has no section or setting." in model.inferred


def test_a_sheet_of_other_numbers_is_left_out_with_a_warning(changed):
    rows = [["Section", "Mass per metre", "Cost"], ["L 50x5", 3.77, ERROR]]
    check(changed(Catalogue=rows), warning="sheet Catalogue is not read")
    check(changed(**{"# Catalogue": rows}))


def test_loads_on_a_sheet_of_another_name_are_not_passed_over(changed):
    with pytest.raises(InputError, match="sheet Wind, row 1: this table has the columns of Loads, but no heading"):
        changed(Wind=LOADS)


def test_loads_that_look_like_parameters_are_refused(changed):
    with refused("sheet Wind, row 1: this table has the columns of Loads, but no heading"):
        changed(Wind=[["node", "Fx"], ["C", 5]])


def test_a_strict_workbook_is_named(tmp_path):
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
    with zipfile.ZipFile(xlsx(tmp_path / "a", TRIANGLE)) as source, zipfile.ZipFile(tmp_path / "b", "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(usual, strict))
    with pytest.raises(InputError, match="Strict Open XML workbook.*save it as Excel Workbook"):
        trusscompare.read(tmp_path / "b")


def test_a_sheet_of_numbers_by_joint_is_no_list_of_parameters(changed):
    check(changed(Survey=[["Point", "Level", "Checked"], ["B", 12], ["C", 7]]), warning="sheet Survey is not read")


def test_a_sheet_of_parameters_alone_is_read(changed):
    check(changed(Inputs=[["What to vary"], ["P", 10]], Loads=[LOADS[0], ["C", "P", 0]]))


@pytest.mark.parametrize(
    "sheets",
    [
        {"Sheet1": [["Truss solver"], ["Number of joints", 3], ["Joint no.", "X-coord", "Y-coord"], [1, 0, 0]]},
        {"Sheet1": [["E", 200], *NODES, [], *MEMBERS]},
        {"Geometry": NODES, "Topology": MEMBERS},
        {"Nodes": [["Point", "East", "North"], [1, 0, 0]], "Elements": [["Elem", "Near end", "Far end"], [1, 1, 2]]},
        {"Sheet1": []},
    ],
)
def test_another_layout_gets_one_message_that_shows_ours(save, sheets):
    with pytest.raises(InputError) as caught:
        trusscompare.read(save(sheets))
    (message,) = caught.value.problems
    shown = [line.split(None, 1) for line in message.splitlines() if "|" in line]
    headers = {name: [cell.strip() for cell in header.split("|")] for name, header in shown}
    filled = {name: [header, *TABLES[name][1:]] for name, header in headers.items()}
    filled["Members"][1:] = [[*row, 200, 1000] for row in MEMBERS[1:]]
    check(trusscompare.read(save(filled)))


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Nodes": [*NODES, ["A", 9, 9]]}, "node A is already on row 2 of sheet Nodes"),
        ({"Settings": [*SETTINGS, ["units", "mm N"]]}, "already given on row 1 of sheet Settings"),
        ({"Settings": [*SETTINGS, ["h", 1], ["h", 2]]}, "already given on row 4 of sheet Settings"),
        ({"Loads": [LOADS[0], ["C", "P", 5]]}, "on row 2 of sheet Loads is no multiple"),
    ],
)
def test_a_second_place_is_a_row_of_a_sheet(changed, sheets, words):
    with pytest.raises(InputError, match=words):
        changed(**sheets)


@pytest.mark.skipif(not shutil.which("localc"), reason="LibreOffice Calc is not installed")
@pytest.mark.parametrize("kind", ["ods", "xlsx"])
def test_as_libreoffice_saves_them(tmp_path, kind):
    members = [["Our members"], [*MEMBERS[0], "A (mm2)", "note"], [*MEMBERS[1], "=5*10", DAY], *MEMBERS[2:]]
    sound = {
        "Nodes": HEADS["hash"] + IN_MM,
        "Members": Sheet(members, ["A1:E1", "D3:D5"]),
        "Loads": [LOADS[0], ["C", Shown(10, "kN"), '=""']],
    }
    loads = [*LOADS, ["C", "=1/0", DAY], ["C", "=SQRT(-1)"], ["C", Shown(0.5, "%")]]
    faulty = {
        "Loads": Sheet(loads, hidden_rows=[2], hidden_columns="B"),
        "Forces": Sheet([LOADS[0], ["C", 0.5]], hidden=True),
    }
    books = {"a.xlsx": sound, "b.xlsx": faulty, "c.xlsx": {"Loads": [LOADS[0], ["C", Shown(9, "N")]]}}
    files = [xlsx(tmp_path / name, TRIANGLE | sheets) for name, sheets in books.items()]
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless", "--convert-to"]
    subprocess.run([*command, kind, "--outdir", tmp_path / "saved", *files], check=True, capture_output=True)
    check(trusscompare.read(tmp_path / "saved" / f"a.{kind}"), sway=20 * SWAY)
    expected = "(?s)row 2.*column B.*B3: .*#DIV/0!.*B4: .*the error.*shows 50%.*C3: .*a date.*Forces is hidden"
    with pytest.raises(InputError, match=expected):
        trusscompare.read(tmp_path / "saved" / f"b.{kind}")
    with refused("may mean 9 N or 9 in"):
        trusscompare.read(tmp_path / "saved" / f"c.{kind}")
