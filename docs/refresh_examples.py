"""Write the example reports, and the figures that the README shows. Run it as `python -m docs.refresh_examples`."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

import trusscompare
from tests.page.hand import Hand, drawing_on
from trusscompare.figures import catalogue
from trusscompare.page.data import result_data
from trusscompare.page.document import saved_page

FOLDER = Path("reports/examples")
REPORTS = ("assignment", "four-bar", "span-loads", "portal-frame", "tower-25", "open-square")
FIGURES = {"span-loads": "beam", "portal-frame": "moment", "tower-25": "forces"}

for name in REPORTS:
    comparison = trusscompare.compare(f"data/{name}.inp")
    trusscompare.write_report(comparison, FOLDER / f"{name}.pdf", force=True)
    if name in FIGURES:
        with catalogue.house_style():
            figure = catalogue.figure_of(FIGURES[name], comparison)
            figure.savefig(FOLDER / f"{name}.png", dpi=130)

with sync_playwright() as playwright:
    tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    tab.set_viewport_size({"width": 1240, "height": 900})
    tab.set_content(saved_page(result_data(trusscompare.compare("data/tower-25.inp"))))
    tab.locator("#drawing").press("j")
    tab.locator("#drawing").blur()
    tab.screenshot(path=FOLDER / "page.png", clip={"x": 0, "y": 0, "width": 1240, "height": 750})

    with TemporaryDirectory() as scratch, drawing_on(Path(scratch, "truss.inp")) as address:
        tab.set_viewport_size({"width": 1240, "height": 750})
        hand = Hand(tab, address)
        tab.get_by_label("ft, lbf").click()
        hand.wait()
        hand.click((0, 0), (4, 3), (8, 0), (12, 3), (4, 3))
        hand.press("Pin")
        hand.click((0, 0), (8, 0))
        hand.press("Load")
        hand.click((12, 3))
        hand.enter("10000")
        hand.wait()
        hand.press("Select")
        hand.press("Fit")
        tab.wait_for_timeout(300)
        tab.screenshot(path=FOLDER / "drawing.png")
