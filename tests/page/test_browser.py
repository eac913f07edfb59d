"""The page in a real browser."""

import re
from itertools import combinations
from operator import itemgetter

import pytest
from playwright.sync_api import expect

import trusscompare
from tests import structures
from tests.figures.test_numbers import beam
from tests.helpers import example, table, text_of
from trusscompare.page.data import result_data
from trusscompare.page.document import saved_page
from trusscompare.pictures.style import PALETTE

expect.set_options(timeout=20_000)


@pytest.fixture
def show(tab, write):
    def show(comparison):
        tab.goto(write(saved_page(result_data(comparison)), "page.html").as_uri())
        return tab

    return show


def choose(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def drawn(tab):
    """Once the next frame is drawn."""
    tab.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return tab.locator("#drawing").inner_html()


def labels(tab, drawing="#drawing"):
    return set(tab.locator(f"{drawing} text").all_text_contents())


def column(tab, k):
    return tab.locator(f"#table tbody td:nth-child({k})").all_text_contents()


def point_at(tab, label):
    box = tab.locator("#drawing text", has_text=label).bounding_box()
    tab.mouse.move(x := box["x"] + box["width"] / 2, y := box["y"] + box["height"] + 2)
    return x, y


@pytest.mark.parametrize(
    ("name", "views"),
    [
        ("assignment", "Model Forces Stress Deformed"),
        ("tower-25", "Model Forces Stress Deformed Self-stress"),
        ("portal-frame", "Model Forces Deformed Axial Shear Moment Self-stress"),
        ("roof-truss", "Model Forces Stress Deformed Utilisation"),
        ("open-square", "Model Mechanism"),
    ],
)
def test_every_view_draws_with_no_network(tab, show, name, views):
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    show(example(name))
    assert tab.locator("#views button").all_text_contents() == views.split()
    pictures = set()
    for view in views.split():
        choose(tab, view)
        pictures.add(drawn(tab))
    assert len(pictures) == len(views.split()) and "NaN" not in "".join(pictures)
    assert all(url.startswith("file:") for url in requests)


def test_pointing_and_picking_give_both_methods(show):
    tab = show(example("assignment"))
    assert {"8333 T", "8333 C", "13333 T", "16667 C", "10000 lbf"} <= labels(tab)
    place = point_at(tab, "13333 T")
    expect(tab.locator("#tip")).to_contain_text("statics 13333.3, FEA 13333.3, difference")
    tab.mouse.click(*place)
    expect(tab.locator("#details h2")).to_have_text("Member 3, from 2 to 4")
    expect(tab.locator("tr[aria-selected=true] td").first).to_have_text("3")


def test_by_keyboard_a_joint_shows_its_free_body(show):
    tab = show(example("assignment"))
    tab.locator("#drawing").press("Shift+J")
    expect(tab.locator("#details")).to_contain_text("− 0.6 (−16666.7) − (10000) = 0 ✓")
    assert "N3 = 13333 lbf" in labels(tab, "#details")
    tab.locator("#table tbody button").first.press("Enter")
    expect(tab.locator("#details h2")).to_have_text("Joint 1")
    expect(tab.locator("#table tbody button").first).to_be_focused()


def written(tab, drawing="#drawing"):
    drawn(tab)
    return tab.locator(f"{drawing} text").all_text_contents()


def test_a_rafter_is_labelled_as_the_headline_has_it(show, solve):
    tab = show(solve(beam("AB 2 kN/m down", "A fixed", "4 3")))
    choose(tab, "Forces")
    assert "6 C" in written(tab)
    expect(tab.locator("#lead")).to_contain_text("Greatest compression: 6 kN")


def test_both_end_moments_and_both_sides_of_a_jump_are_labelled(show, solve):
    assert written(show(solve(beam("AB 3 kN/m down", "A fixed, B fixed")))).count("−16") == 2
    tab = show(solve(beam("AB 1 kN/m down\nAB 4 kN down at 2 m")))
    choose(tab, "Shear")
    assert {"7", "5", "1", "−5"} <= set(written(tab))


def test_a_free_body_labels_every_force_and_moment_in_a_place_of_its_own(show, solve):
    """Four beams meet at the joint, and it has a load and a couple."""
    nodes = "0 0|-3 0|3 0|0 3|0 -3"
    tab = show(solve(table(nodes, "1 2|1 3|1 4|1 5", "2 fixed|5 pin", "1 1 -2 7|3 0 -5", "units: m kN\ntype: beam")))
    tab.locator("#drawing").press("j")
    names = sorted(text.partition(" =")[0] for text in written(tab, "#details"))
    assert names == sorted(["M0", "Px", "Py", *(name for k in "1234" for name in (f"N{k}", f"V{k}", f"M{k}i"))])
    lines = "all => all.map(text => [+text.getAttribute('y'), text.getBBox().x, text.getBBox().width])"
    for first, second in combinations(sorted(tab.locator("#details text").evaluate_all(lines), key=itemgetter(1)), 2):
        assert abs(first[0] - second[0]) >= 10 or first[1] + first[2] <= second[1] + 3  # the halo is in the box


@pytest.mark.parametrize("width", [360, 1280])
def test_the_count_of_labels_with_no_room_is_whole_and_true(tab, show, width):
    tab.set_viewport_size({"width": width, "height": 700})
    show(example("tower-25"))
    choose(tab, "Stress")
    placed = sum(text.endswith((" T", " C")) for text in written(tab))
    expect(tab.locator("#no-room")).to_have_text(f"No room for {25 - placed} labels: zoom in")
    note = tab.locator("#no-room").bounding_box()
    assert note["x"] >= tab.locator("#drawing").bounding_box()["x"]
    assert note["x"] + note["width"] <= tab.locator("#zoom").bounding_box()["x"]


def luminance(colour):
    """As WCAG 2 defines it."""
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)]
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def test_a_dark_theme_changes_every_colour_and_keeps_labels_legible(tab, show):
    colours = "names => names.map(name => getComputedStyle(document.body).getPropertyValue(`--${name}`))"
    show(example("assignment"))
    assert tab.evaluate(colours, list(PALETTE)) == list(PALETTE.values())
    tab.emulate_media(color_scheme="dark")
    assert not set(tab.evaluate(colours, list(PALETTE))) & set(PALETTE.values())
    paper = luminance(tab.evaluate("getComputedStyle(document.documentElement).backgroundColor"))
    inks = tab.locator("#drawing text").evaluate_all("all => all.map(text => getComputedStyle(text).fill)")
    assert len(set(inks)) == 4
    assert min((luminance(ink) + 0.05) / (paper + 0.05) for ink in inks) > 4.5


def test_the_table_sorts_by_value(show):
    tab = show(example("assignment"))
    choose(tab, "FEA")
    assert column(tab, 1) == ["4", "2", "1", "3"]
    tab.locator("th[aria-sort] button").click()
    assert column(tab, 1) == ["3", "1", "2", "4"]


def test_a_space_truss_turns_zooms_and_comes_back(show):
    tab = show(example("tower-25"))
    first = drawn(tab)
    tab.mouse.move(100, 400)
    tab.mouse.down()
    tab.mouse.move(180, 420)
    tab.mouse.up()
    turned = drawn(tab)
    tab.locator("#drawing").press("+")
    assert len({first, turned, drawn(tab)}) == 3
    choose(tab, "Fit")
    assert drawn(tab) == first


def test_a_mechanism_moves_until_it_is_paused(show):
    tab = show(example("open-square"))
    assert len({drawn(tab) for _ in range(5)}) > 1
    choose(tab, "Pause")
    assert drawn(tab) == drawn(tab)


def test_the_slider_and_the_load_case(show):
    tab = show(example("roof-truss"))
    before = drawn(tab)
    tab.locator("#case").select_option(index=1)
    assert drawn(tab) != before
    tab = show(example("assignment"))
    choose(tab, "Deformed")
    before = drawn(tab)
    tab.locator("#scale").fill("2")
    assert drawn(tab) != before
    expect(tab.locator("#key")).to_contain_text("with displacements × 100")


def test_users_text_stays_text(show, solve):
    title, name = "</script><b>$state</b> <!-- &amp; end", "<i>a</i>"
    text = table("0 0|3 4|6 0", "1 2|2 3", "1 pin|3 pin", "2 0 -16", f"title: {title}").replace("1 1 2", f"{name} 1 2")
    tab = show(solve(text))
    choose(tab, "Model")
    tab.locator("#drawing").press("m")
    assert tab.title() == tab.locator("h1").text_content() == title and f"({name})" in labels(tab)
    assert column(tab, 1)[0] == name and tab.locator("h1 *, h2 *, td i").count() == 0


def test_it_fits_a_phone(tab, show):
    tab.set_viewport_size({"width": 360, "height": 700})
    show(example("portal-frame")).locator("#drawing").press("j")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 360


def test_ten_thousand_members_make_few_elements(show):
    tab = show(trusscompare.compare(trusscompare.from_arrays(*structures.strip(2500), EA=1e15)))
    tab.locator("#drawing").press("Shift+M")
    expect(tab.locator("#rows")).to_have_text("10001 to 10001 of 10001")
    tab.locator("#drawing").press("m")
    assert tab.locator("*").count() < 3000 and column(tab, 1)[0] == "1"


def test_a_save_keeps_the_camera_and_the_choices(tab, serve, write):
    path = write(text_of("assignment"))
    tab.goto(serve(path).address)
    choose(tab, "Stress")
    for key in ("ArrowRight", "m"):
        tab.locator("#drawing").press(key)
    drawn(tab)
    place = tab.locator(".picked").get_attribute("d")
    write(text_of("assignment").replace("-10000", "-30000"), "draft").replace(path)
    expect(tab.locator("#drawing")).to_contain_text("40000 T")
    expect(tab.locator("[aria-pressed=true]")).to_have_text("Stress")
    assert tab.locator(".picked").get_attribute("d") == place


def test_faults_stand_beside_the_old_result_until_they_are_mended(tab, serve, write):
    path = write(text_of("assignment"))
    tab.goto(serve(path).address)
    write(text_of("assignment").replace("4   3     4", "4   3     <b>"))
    expect(tab.locator("#problems")).to_contain_text("model.inp:20: member 4 ends at node <b>")
    expect(tab.locator("#old")).to_be_visible()
    assert "(3)" in labels(tab, "#sketch") and "(4)" not in labels(tab, "#sketch") and "13333 T" in labels(tab)
    path.unlink()
    expect(tab.locator("#problems")).to_contain_text("no such file")
    write(text_of("assignment"))
    expect(tab.locator("#old")).to_be_hidden()


def test_an_included_file_is_followed_even_before_it_exists(tab, serve, write, cli):
    cli("convert", write(text_of("assignment")), "whole.inp", "--to", "abaqus")
    deck = write("*Include, input=part.inp\n", "deck.inp")
    tab.goto(serve(deck).address)
    expect(tab.locator("#problems")).to_contain_text("no such file")
    text = deck.with_name("whole.inp").read_text()
    write(text, "part.inp")
    expect(tab.locator("#drawing")).to_contain_text("13333 T")
    write(text.replace("-10000", "-30000"), "part.inp")
    expect(tab.locator("#drawing")).to_contain_text("40000 T")
