"""The page, driven in a real Chromium."""

import os
import shutil
from itertools import combinations

import pytest
from playwright.sync_api import expect, sync_playwright

from oracles import EXAMPLES
from roadverify import families

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-quic", "--disable-gpu", "--no-first-run"]  # fmt: skip

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not CHROMIUM and not os.environ.get("ROADCOLOR_REQUIRE_BROWSER"),
        reason="there is no Chromium on PATH",
    ),
]


@pytest.fixture
def open_page(run, tmp_path):
    """Opens the page of a graph. Afterwards there must have been no error and no request."""
    assert CHROMIUM
    trouble = []
    address = (tmp_path / "page.html").as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)

        def opened(graph, *flags, width=1280, **options):
            assert run("roadcolor", "explain", graph, *flags, "-o", "page.html").code in (0, 1)
            page = browser.new_page(viewport={"width": width, "height": 800}, **options)
            page.on("console", trouble.append)
            page.on("pageerror", trouble.append)
            page.on("dialog", trouble.append)
            page.on(
                "request",
                lambda request: request.url.startswith(address) or trouble.append(request),
            )
            page.goto(address)
            return page

        yield opened
        browser.close()
    assert trouble == []


def token_places(page):
    return page.eval_on_selector_all(".token", "tokens => tokens.map(t => +t.dataset.vertex)")


def vertex_places(page):
    return page.eval_on_selector_all(".vertex", "all => all.map(v => v.getAttribute('transform'))")


@pytest.mark.parametrize("example", ["six.json", "flip-b.json"])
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


def streets(save, count):
    names = [f"Lexington Avenue & {44 + number}th Street" for number in range(count)]
    return names, save({"vertices": names, "successors": families.loopless(count)})


def boxes(page, selector):
    return page.eval_on_selector_all(
        selector, "all => all.map(x => x.getBoundingClientRect().toJSON())"
    )


def assert_within(frame, box):
    assert frame["left"] <= box["left"] < box["right"] <= frame["right"]
    assert frame["top"] <= box["top"] < box["bottom"] <= frame["bottom"]


def test_the_first_coloring_can_be_played_and_fails(open_page):
    page = open_page(EXAMPLES / "six.json")
    for color in (0, 1, 1, 0, 0, 1, 0):
        page.click(f"#colors button >> nth={color}")
    assert len(set(token_places(page))) > 1
    assert "never meet" in page.inner_text("#status")


def test_a_word_of_least_rank_is_played(open_page):
    page = open_page(EXAMPLES / "periodic.dot", "--min-rank")
    page.keyboard.press("End")
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("the least possible", timeout=60_000)


def test_long_names_differ_and_are_reachable(open_page, save):
    names, graph = streets(save, 30)
    page = open_page(graph, width=390, has_touch=True)
    assert len(set(page.locator(".body > text").all_text_contents())) == 30
    page.focus("#graph")
    page.keyboard.press("Tab")
    first = page.inner_text("#name")
    page.click("#zoom")
    page.tap(".vertex >> nth=7")
    assert first in names
    assert page.inner_text("#name") == page.text_content(".vertex title >> nth=7") != first


def test_wide_scripts_fit_their_vertex(open_page, save):
    names = ["東京都千代田区丸の内", "WWWWWWWWWW", "﷽﷽"]
    page = open_page(save({"vertices": names, "successors": families.circulant(3)}))
    for text, ellipse in zip(boxes(page, ".body > text"), boxes(page, "ellipse"), strict=True):
        assert text["width"] <= ellipse["width"]


@pytest.mark.parametrize("width", [390, 1280])
def test_the_vertices_of_each_step_are_in_view_and_legible(open_page, save, width):
    page = open_page(streets(save, 40)[1], width=width)
    seen = 0
    while page.is_enabled("#next"):
        (frame,) = boxes(page, "#graph")
        assert 0 <= frame["top"] < frame["bottom"] <= 800
        for box in boxes(page, ".focus .body > text"):
            seen += 1
            assert box["height"] >= 12
            assert_within(frame, box)
        page.click("#next")
    assert seen


def test_the_picture_pans_and_zooms(open_page, save):
    page = open_page(streets(save, 40)[1])
    page.click("#in")
    page.click("#in")
    views = [page.get_attribute("#graph", "viewBox")]
    page.mouse.move(400, 400)
    page.mouse.down()
    page.mouse.move(430, 420)
    page.mouse.up()
    views.append(page.get_attribute("#graph", "viewBox"))
    page.keyboard.press("-")
    assert len({*views, page.get_attribute("#graph", "viewBox")}) == 3


@pytest.mark.parametrize("colors", [["a", "b"], ["turn left", "go on"]])
def test_the_whole_word_is_shown_and_copied(run, open_page, save, colors):
    graph = save({"colors": colors, "transitions": families.cerny(8)})
    page = open_page(graph)
    for color in run("roadverify", "word", graph, "--json").json["word"]:
        page.locator("#colors button").nth(color).dispatch_event("click")
    page.click("#copy")
    word = page.evaluate("getSelection().toString()")
    assert page.inner_text("#pressed").endswith(f"): {word}")
    assert len(word) > 60
    assert run("verify", graph, "--word", word).code == 0


def test_names_from_right_to_left_do_not_turn_an_arrow(open_page, save):
    rows = [[2, 2], [3, 3], [4, 1], [2, 0], [3, 5], [4, 4]]
    page = open_page(save({"vertices": list("אבגדהו"), "successors": rows}))
    while "flip" not in page.inner_text("#title"):
        page.click("#next")
    page.add_style_tag(content="#text { white-space: nowrap }")
    source, target = boxes(page, "#text bdi")[:2]
    assert source["right"] < target["left"]


def test_a_color_is_drawn_as_it_is_called(open_page, save):
    graph = {"colors": ["red", "yellow", "green"], "transitions": families.circulant(4, 3)}
    page = open_page(save(graph))
    shades = page.eval_on_selector_all("#colors .edge", "all => all.map(x => x.style.color)")
    red, yellow, green = ([int(x) for x in shade[4:-1].split(",")] for shade in shades)
    assert red[0] > 2 * max(red[1:])
    assert min(yellow[:2]) > 2 * yellow[2]
    assert green[1] == max(green)


def test_the_dark_theme_and_a_reload(open_page):
    page = open_page(EXAMPLES / "six.json", color_scheme="dark")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(21, 24, 28)"
    page.click("#next")
    page.click("#next")
    page.reload()
    assert page.inner_text("#position").startswith("3 /")


def test_a_long_thin_graph_lies_flat_and_fits_a_phone(open_page, save):
    graph = save({"successors": [[1, 2], [2, 2], [0, 1], [4, 4], [3, 3], [0, 3]]})
    page = open_page(graph, "--min-rank", width=390)
    (frame,) = boxes(page, "#graph")
    for box in boxes(page, ".body > text"):
        assert_within(frame, box)


def test_the_loops_of_a_vertex_stand_apart(open_page, save):
    page = open_page(save({"successors": [[0, 0, 0]]}))
    middles = [
        complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        for box in boxes(page, "#graph .edge path")
    ]
    (vertex,) = boxes(page, "ellipse")
    assert len(middles) == 3
    assert min(abs(a - b) for a, b in combinations(middles, 2)) > vertex["height"] / 2


def test_no_name_from_right_to_left_stands_outside_an_isolate(open_page, save):
    rows = [[2, 2], [3, 3], [4, 1], [2, 0], [3, 5], [4, 4]]
    page = open_page(save({"vertices": list("אבגדהו"), "colors": list("זח"), "transitions": rows}))
    outside = """words => {
        const copy = words.cloneNode(true);
        copy.querySelectorAll("bdi").forEach((name) => name.remove());
        return copy.textContent;
    }"""
    texts = [page.eval_on_selector("#words", outside)]
    while page.is_enabled("#next"):
        page.keyboard.press("ArrowRight")
        texts.append(page.eval_on_selector("#words", outside))
    assert "verifier says: synchronizing" in texts[-1]
    assert set("".join(texts)).isdisjoint("אבגדהוזח")


@pytest.mark.parametrize("example", ["open-cycle.json", "six.json", "double-flip.json"])
def test_no_box_of_a_small_graph_is_cut_off_on_a_phone(open_page, example):
    page = open_page(EXAMPLES / example, width=390)
    (frame,) = boxes(page, "#graph")
    badges = []
    while page.is_enabled("#next"):
        page.keyboard.press("ArrowRight")
        badges += boxes(page, ".badge rect")
    assert frame["left"] <= min(box["left"] for box in badges)
    assert max(box["right"] for box in badges) <= frame["right"]


def test_a_ring_has_the_color_of_no_edge(open_page):
    page = open_page(EXAMPLES / "six.json")
    strokes = "all => all.map(x => getComputedStyle(x).stroke)"
    (ring,) = set(page.eval_on_selector_all(".marked ellipse", strokes))
    assert ring not in page.eval_on_selector_all("#graph .edge path", strokes)
