"""The page, driven in a real Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from oracles import EXAMPLES
from roadverify import families

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-quic", "--disable-gpu", "--no-first-run"]  # fmt: skip

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("ROADCOLOR_REQUIRE_BROWSER"),
    reason="there is no Chromium on PATH",
)


@pytest.fixture
def open_page(run, tmp_path):
    """Opens the page of a graph. Afterwards there must have been no error and no request."""
    assert CHROMIUM
    trouble = []
    address = (tmp_path / "page.html").as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)

        def opened(graph, width=1280):
            assert run("roadcolor", "explain", graph, "-o", "page.html").code in (0, 1)
            page = browser.new_page(viewport={"width": width, "height": 800})
            page.on("console", trouble.append)
            page.on("pageerror", trouble.append)
            page.on("dialog", trouble.append)
            page.on("request", lambda request: request.url == address or trouble.append(request))
            page.goto(address)
            return page

        yield opened
        browser.close()
    assert trouble == []


def token_places(page):
    return page.eval_on_selector_all(".token", "tokens => tokens.map(t => +t.dataset.vertex)")


def vertex_places(page):
    return page.eval_on_selector_all(".vertex", "all => all.map(v => v.getAttribute('transform'))")


@pytest.mark.parametrize("example", ["eight.json", "rounds.json"])
def test_step_through_and_play_the_word(run, open_page, example):
    coloring = run("roadcolor", "solve", EXAMPLES / example)
    end = run("verify", "-", "--json", stdin=coloring.out).json["evidence"]["end"]
    rows = coloring.json["transitions"]
    page = open_page(EXAMPLES / example)
    titles, places = [], {}
    while page.is_enabled("#next"):
        titles.append(page.inner_text("#title"))
        if titles[-1] != "The quotient":
            assert places.setdefault(
                page.inner_text("#stage"), vertex_places(page)
            ) == vertex_places(page)
        page.click("#next") if len(titles) % 2 else page.keyboard.press("ArrowRight")
    assert {"Lemma 9: a stable pair", "The quotient", "Theorem 1: lift the colors"} <= set(titles)
    page.keyboard.press("ArrowLeft")
    page.click("#back")
    assert page.inner_text("#title") == titles[-2]

    page.click("#last")
    assert token_places(page) == list(range(len(rows)))
    page.click("#colors button >> nth=1")
    assert token_places(page) == [row[1] for row in rows]
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("All tokens are on", timeout=60_000)
    assert token_places(page) == [end] * len(rows)


def test_tokens_of_a_periodic_graph_stay_apart(open_page):
    page = open_page(EXAMPLES / "periodic.dot")
    page.keyboard.press("End")
    assert page.is_hidden("#play")
    for color in (0, 1, 1, 0, 1, 0):
        page.click(f"#colors button >> nth={color}")
    assert len(set(token_places(page))) > 1
    assert "next class" in page.inner_text("#status")


def test_names_stay_text(open_page, save):
    names = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(1)>", "<!--{{7*7}}"]
    graph = {"vertices": names, "colors": names[:2], "transitions": families.circulant(3)}
    page = open_page(save(graph, "<b>graph.json"))
    page.keyboard.press("End")
    assert page.locator(".vertex title").all_text_contents() == names
    assert page.locator("img, b").count() == 0
    assert page.inner_text("h1").endswith("<b>graph.json")


def test_a_phone_needs_no_sideways_scrolling(open_page, save):
    page = open_page(save({"successors": families.loopless(30)}), width=360)
    page.keyboard.press("End")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
