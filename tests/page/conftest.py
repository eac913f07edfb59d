import shutil
import threading

import pytest

from trusscompare.page.live import Live
from trusscompare.page.server import listen

PROGRAMS = {"chromium": ("chromium", "chromium-browser", "google-chrome"), "firefox": ("firefox-esr", "firefox")}


@pytest.fixture(scope="module", params=PROGRAMS)
def browser(request):
    name = request.param
    path = next(filter(None, map(shutil.which, PROGRAMS[name])), None)
    if path is None:
        pytest.skip(f"the page is not tested in {name}: there is no {' or '.join(PROGRAMS[name])} on the path")
    from playwright.sync_api import Error, sync_playwright

    with sync_playwright() as playwright:
        try:
            if name == "firefox":  # that channel drives an ordinary Firefox, by WebDriver BiDi
                launched = playwright.firefox.launch(executable_path=path, channel="moz-firefox")
            else:
                launched = playwright.chromium.launch(executable_path=path)
            launched.new_page().close()
        except Error as error:
            pytest.skip(f"the page is not tested in {name}: {path} cannot be driven ({error.message.splitlines()[0]})")
        yield launched
        launched.close()


@pytest.fixture
def tab(browser):
    """Any error in the page's script fails the test."""
    page, errors = browser.new_page(viewport={"width": 1280, "height": 860}), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


@pytest.fixture
def serve():
    servers = []

    def serve(path, kind=lambda path: Live(path, {}, None)):
        servers.append(server := listen(0))
        server.live = kind(path)
        threading.Thread(target=server.live.follow, daemon=True).start()
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        return server

    yield serve
    for server in servers:
        server.live.stopped.set()
        server.shutdown()
        server.server_close()
