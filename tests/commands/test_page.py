"""The page, driven in a real Chromium, and in Firefox if it is there."""

import json
import os
import shutil
from contextlib import suppress
from functools import partial
from itertools import combinations
from math import cos, sin, tau
from random import Random

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.directions import generated_map, with_dead_ends
from oracles import EXAMPLES
from roadverify import families

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
FIREFOX = shutil.which("firefox-esr")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-quic", "--disable-gpu", "--no-first-run"]  # fmt: skip

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not CHROMIUM and not os.environ.get("ROADCOLOR_REQUIRE_BROWSER"),
        reason="there is no Chromium on PATH",
    ),
]


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def browser(request, downloads):
    """Firefox has the dark theme throughout, since it cannot be changed for one page."""
    assert CHROMIUM
    if request.param == "firefox" and not FIREFOX:
        pytest.skip("there is no firefox-esr on PATH")
    settings = {
        "ui.systemUsesDarkTheme": 1,
        "browser.download.folderList": 2,
        "browser.download.dir": str(downloads),
    }
    with sync_playwright() as playwright:
        if request.param == "firefox":
            launch = partial(
                playwright.firefox.launch,
                channel="moz-firefox",
                executable_path=FIREFOX,
                firefox_user_prefs=settings,
            )
        else:
            launch = partial(playwright.chromium.launch, executable_path=CHROMIUM, args=QUIET)
        with launch(downloads_path=downloads) as started:
            yield started


@pytest.fixture
def open_page(run, tmp_path, browser):
    """Opens the page of a graph. Afterwards there must have been no error and no request."""
    trouble, pages = [], []
    address = (tmp_path / "page.html").as_uri()

    def opened(graph, *flags, width=1280, command="explain", **options):
        assert run("roadcolor", command, graph, *flags, "-o", "page.html").code in (0, 1)
        page = browser.new_page(viewport={"width": width, "height": 800}, **options)
        pages.append(page)
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda what: trouble.append(what))
        page.on(
            "request", lambda r: r.url.startswith((address, "blob:", "data:")) or trouble.append(r)
        )
        page.goto(address)
        return page

    yield opened
    for page in pages:
        page.close()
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


def labels(page):
    lines = "all => all.map(x => [...x.querySelectorAll(':scope > text')].map(t => t.textContent))"
    return [" ".join(label) for label in page.eval_on_selector_all(".body", lines)]


def is_within(frame, box):
    across = frame["left"] <= box["left"] < box["right"] <= frame["right"]
    return across and frame["top"] <= box["top"] < box["bottom"] <= frame["bottom"]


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
    page = open_page(graph, width=390)
    assert sorted(labels(page)) == sorted(names)
    page.focus("#graph")
    page.keyboard.press("Tab")
    first = page.inner_text("#name")
    page.click("#zoom")
    page.click(".vertex >> nth=7")
    assert first in names
    assert page.inner_text("#name") == page.text_content(".vertex title >> nth=7") != first


def test_wide_scripts_fit_their_vertex(open_page, save):
    names = ["東京都千代田区丸の内", "WWWWWWWWWW", "﷽﷽"]
    page = open_page(save({"vertices": names, "successors": families.circulant(3)}))
    for text, outline in zip(boxes(page, ".body > text"), boxes(page, ".outline"), strict=True):
        assert text["width"] <= outline["width"]


@pytest.mark.parametrize("width", [390, 1280])
def test_the_vertices_that_a_step_names_are_legible_and_one_tap_away(open_page, save, width):
    page = open_page(streets(save, 40)[1], width=width)
    seen = 0
    while page.is_enabled("#next"):
        (frame,) = boxes(page, "#graph")
        assert 0 <= frame["top"] < frame["bottom"] <= 800
        in_text = set(page.locator("#text .named").all_text_contents())
        grown = page.locator(".vertex.named title").all_text_contents()
        assert all(any(name.strip("[]") in title for title in grown) for name in in_text)
        assert all(box["height"] >= 12 for box in boxes(page, ".vertex.named .body > text"))
        outlines = boxes(page, ".vertex.named .outline")
        assert not outlines or any(is_within(frame, box) for box in outlines)
        for a, b in combinations(outlines, 2):
            sides = (("right", "left"), ("bottom", "top"))
            assert any(a[end] <= b[start] + 5 or b[end] <= a[start] + 5 for end, start in sides)
        if in_text:
            seen += 1
            name = page.locator("#text .named").last
            name.dispatch_event("click")
            box = boxes(page, ".outline")[labels(page).index(name.text_content())]
            assert frame["left"] < box["x"] + box["width"] / 2 < frame["right"]
            assert frame["top"] < box["y"] + box["height"] / 2 < frame["bottom"]
        page.keyboard.press("ArrowRight")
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
    assert all(is_within(frame, box) for box in boxes(page, ".body > text"))


def test_the_loops_of_a_vertex_stand_apart(open_page, save):
    page = open_page(save({"successors": [[0, 0, 0]]}))
    middles = [
        complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        for box in boxes(page, "#graph .edge path")
    ]
    (vertex,) = boxes(page, ".outline")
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
    (ring,) = set(page.eval_on_selector_all(".marked .outline", strokes))
    assert ring not in page.eval_on_selector_all("#graph .edge path", strokes)


@pytest.mark.parametrize(
    ("rows", "width"), [(families.cerny(24), 390), (families.wielandt(80), 1280)]
)
def test_a_ring_opens_on_its_vertices_and_not_on_its_hole(open_page, save, rows, width):
    page = open_page(save({"successors": rows}), width=width)
    (frame,) = boxes(page, "#graph")
    for key in ("Home", "ArrowRight", "End"):
        page.keyboard.press(key)
        assert sum(is_within(frame, box) for box in boxes(page, ".outline")) >= 4


def test_a_long_word_is_copied_at_once_and_played_with_few_drawings(run, open_page, save):
    graph = save({"colors": ["turn left", "go"], "transitions": families.wielandt(37)})
    page = open_page(graph)
    page.keyboard.press("End")
    page.click("#copy-whole")
    word = page.eval_on_selector(
        "#whole-word", "x => x.value.slice(x.selectionStart, x.selectionEnd)"
    )
    coloring = run("roadcolor", "solve", graph, "--recolor").out
    assert run("verify", "-", "--word", word, stdin=coloring).code == 0
    page.evaluate("""() => {
        window.added = window.drawn = 0;
        const watch = (id, count) => new MutationObserver(count).observe(document.getElementById(id), { childList: true });
        watch("pressed", (changes) => (added += changes.reduce((sum, x) => sum + x.addedNodes.length, 0)));
        watch("status", () => drawn++);
    }""")
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("All tokens are on", timeout=60_000)
    letters = page.locator("#pressed bdi").count()
    assert letters > 1200
    assert page.evaluate("added") <= 2 * letters and page.evaluate("drawn") <= 60


def downloaded(page, folder):
    """Firefox reports no download, so wait for a whole file."""
    for _ in range(300):
        page.wait_for_timeout(100)
        for path in folder.iterdir():
            with suppress(OSError, ValueError):
                content = json.loads(path.read_text())
                path.unlink()
                return content
    raise AssertionError("nothing was saved")


@pytest.mark.parametrize(
    ("graph", "flags"),
    [
        ({"transitions": families.cerny(5)}, []),
        (EXAMPLES / "town.csv", ["--wait"]),
        (EXAMPLES / "periodic.dot", ["--min-rank"]),
    ],
)
def test_the_saved_file_has_the_word_of_the_page_and_verify_accepts_it(
    run, open_page, save, downloads, graph, flags
):
    graph = save(graph) if isinstance(graph, dict) else graph
    page = open_page(graph, *flags)
    assert page.is_hidden("#save")
    page.keyboard.press("End")
    page.click("#save")
    saved = downloaded(page, downloads)
    assert len(saved["word"]) == len(page.input_value("#whole-word").split())
    assert run("verify", "-", "--graph", graph, *{"--wait"} & set(flags), stdin=saved).code == 0


def test_the_town_has_its_street_names_and_a_goal(open_page):
    page = open_page(EXAMPLES / "town.csv", "--wait", "--goal", "Hospital")
    page.keyboard.press("End")
    edges = (EXAMPLES / "town.csv").read_text().splitlines()[1:]
    assert set(page.locator(".street").all_text_contents()) == {x.split(",")[2] for x in edges}
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("All tokens are on Hospital", timeout=60_000)


def test_enter_does_not_turn_round_at_either_end(open_page):
    page = open_page(EXAMPLES / "six.json")
    count = int(page.inner_text("#position").split()[-1])
    for button, end in (("next", count), ("back", 1)):
        page.focus(f"#{button}")
        for _ in range(count + 2):
            page.keyboard.press("Enter")
        assert page.inner_text("#position") == f"{end} / {count}"


def test_keys_in_the_word_box_stay_there(open_page):
    page = open_page(EXAMPLES / "six.json")
    page.keyboard.press("End")
    position = page.inner_text("#position")
    page.keyboard.press("Shift+ArrowLeft")
    page.focus("#whole-word")
    for key in ("Home", "Shift+ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    assert page.inner_text("#position") == position and page.input_value("#whole-word")


def shows_a_vertex(page):
    (frame,) = boxes(page, "#graph")
    return any(
        frame["left"] < box["x"] + box["width"] / 2 < frame["right"]
        and frame["top"] < box["y"] + box["height"] / 2 < frame["bottom"]
        for box in boxes(page, ".outline")
    )


@pytest.mark.parametrize("command", ["explain", "draw"])
def test_no_pan_or_zoom_leaves_the_view_empty(open_page, save, command):
    ring = {"successors": families.cerny(24)}
    ring["positions"] = [[cos(tau * v / 24), sin(tau * v / 24)] for v in range(24)]
    page, random = open_page(save(ring), width=390, command=command), Random(1)
    (frame,) = boxes(page, "#graph")

    def move():
        page.mouse.move(frame["x"] + random.random() * frame["width"], frame["y"] + random.random() * frame["height"])  # fmt: skip

    for step in range(45):
        move()
        if step % 3 == 0:
            page.mouse.wheel(0, random.randint(-600, 300))
        elif step % 3 == 1:
            page.mouse.down(), move(), page.mouse.up()
        else:
            page.keyboard.press(random.choice(["+", "-", "Shift+ArrowUp", "Shift+ArrowLeft"]))
        assert shows_a_vertex(page)


def test_the_keyboard_alone_leads_from_a_street_to_a_route(run, open_page):
    answer = run("roadcolor", "solve", EXAMPLES / "town.csv", "--goal", "Hospital", "--wait", "-o", "a.json")  # fmt: skip
    assert answer.code == 0
    page = open_page("a.json", width=390, command="draw")
    page.keyboard.press("Tab")
    page.keyboard.type("hill r")
    page.keyboard.press("Enter")
    assert all("Hill Road" in text for text in page.locator("#found li").all_inner_texts())
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert "The route ends at Hospital" in page.inner_text("#corner")
    page.keyboard.press("+")
    before = page.get_attribute("#graph", "viewBox")
    page.focus("#graph")
    page.keyboard.press("ArrowRight"), page.keyboard.press("ArrowDown")
    assert page.get_attribute("#graph", "viewBox") != before


def test_a_refusal_that_is_drawn_as_a_page_shows_the_refusal(run, open_page, save):
    refusal = run("roadcolor", "solve", EXAMPLES / "periodic.dot").json
    page = open_page(save(refusal), command="draw")
    assert "cyclic classes" in page.inner_text("#words")
    assert page.locator(".vertex.filled").count() == page.locator(".vertex").count()


def test_zooming_into_a_ring_keeps_a_vertex_in_view(open_page, save):
    page = open_page(save({"successors": families.cerny(24)}), width=390)
    page.click("#zoom")
    for _ in range(6):
        page.click("#in")
        assert shows_a_vertex(page)


def scale_of(page):
    return page.eval_on_selector("#graph", "x => x.getScreenCTM().a")


def view_of(page):
    return [round(float(x), 3) for x in page.get_attribute("#graph", "viewBox").split()]


def test_a_press_keeps_names_legible_and_a_token_in_view_and_start_over_undoes_it(open_page, save):
    page = open_page(save({"successors": families.cerny(24)}), width=390, reduced_motion="reduce")
    page.keyboard.press("End")
    (frame,), views = boxes(page, "#graph"), [view_of(page)]
    for letter in page.input_value("#whole-word").split():
        page.locator("#colors button").nth(int(letter)).dispatch_event("click")
        assert scale_of(page) > 0.71
        assert any(is_within(frame, box) for box in boxes(page, ".token circle"))
        views.append(view_of(page))
    assert views[-1] != views[0]
    page.click("#reset")
    assert view_of(page) == views[0]


def test_no_vertex_is_enlarged_over_the_loops_of_a_step(open_page):
    page = open_page(EXAMPLES / "town.csv", "--wait", width=390)
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#title") == "The added edges"
    assert page.eval_on_selector("#graph", "x => x.style.getPropertyValue('--grown')") == "1"


@pytest.mark.parametrize("width", [390, 1280])
@pytest.mark.parametrize("side", [4, 12])
def test_a_map_plays_its_own_word_and_tells_a_route(run, open_page, save, side, width):
    town = generated_map(side) | {"vertices": [f"<b>{v}" for v in range(side * side)]}
    answer = run("roadcolor", "solve", "-", "--goal", "<b>5", "--wait", stdin=town).json
    page = open_page(save(answer), width=width, command="draw")
    assert token_places(page) == list(range(side * side))
    assert page.input_value("#whole-word").split() == list(map(str, answer["word"]))
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("All tokens are on <b>5", timeout=60_000)
    assert token_places(page) == [5] * side**2

    page.click("#zoom")
    last = boxes(page, ".outline")[-1]
    page.mouse.click(last["x"] + last["width"] / 2, last["y"] + last["height"] / 2)
    told = page.inner_text("#corner")
    first_street = answer["edge_names"][-1][answer["word"][0]]
    assert f"The corner <b>{side**2 - 1}" in told and "The route ends at <b>5" in told
    assert first_street in page.inner_text("#corner ol li >> nth=0")
    assert page.locator("b").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_an_uncolored_map_finds_and_names_its_corners(open_page, save):
    page = open_page(save(generated_map(12)), command="draw")
    assert page.is_hidden("#game")
    page.fill("#wanted", "77")
    page.keyboard.press("Enter")
    assert "The corner 77" in page.inner_text("#corner")
    assert page.locator("#corner li").count() == 4


def test_names_are_shown_as_they_are(open_page, save):
    names = ["not logged in", "logged in", "a\u200cb\u200dc", "No.\xa05\u3000x"]
    page = open_page(save({"vertices": names, "successors": families.circulant(4)}))
    assert labels(page) == names


def middle_of(box):
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_tapping_a_name_marks_its_vertex(open_page):
    page = open_page(EXAMPLES / "six.json")
    widths = "all => all.map(x => getComputedStyle(x).outlineStyle)"
    for name in page.locator("#text .named").all():
        name.click()
        styles = page.eval_on_selector_all(".outline", widths)
        marked = [
            label for label, style in zip(labels(page), styles, strict=True) if style != "none"
        ]
        assert marked == [name.text_content()]
    assert marked


@pytest.mark.parametrize("width", [390, 1280])
def test_the_whole_graph_piles_no_vertices_on_each_other(open_page, save, width):
    page = open_page(streets(save, 40)[1], width=width)
    for _ in range(12):
        page.click("#zoom")
        for a, b in combinations(boxes(page, ".outline"), 2):
            sides = (("right", "left"), ("bottom", "top"))
            assert any(a[end] <= b[start] + 1 or b[end] <= a[start] + 1 for end, start in sides)
        page.keyboard.press("ArrowRight")


def clipboard(page):
    page.evaluate("document.body.append(Object.assign(document.createElement('textarea'), {id: 'pasted'}))")  # fmt: skip
    page.focus("#pasted")
    page.keyboard.press("Control+v")
    return page.input_value("#pasted")


def test_the_step_keys_work_after_copying_the_whole_word(open_page):
    page = open_page(EXAMPLES / "six.json")
    page.keyboard.press("End")
    word = page.input_value("#whole-word")
    page.click("#copy-whole")
    page.keyboard.press("Home")
    assert page.inner_text("#position").startswith("1 /")
    assert clipboard(page) == word


def test_the_word_so_far_is_copied_with_all_its_spaces(run, open_page, save):
    graph = save({"colors": ["turn   left", "go\xa0on"], "transitions": families.cerny(3)})
    page = open_page(graph)
    for color in run("roadverify", "word", graph, "--json").json["word"]:
        page.click(f"#colors button >> nth={color}")
    page.click("#copy")
    assert "turn   left" in page.inner_text("#pressed")
    assert run("verify", graph, "--word", clipboard(page)).code == 0


def test_a_refusal_is_told_in_the_terminal_too(run, open_page):
    found = run("roadcolor", "explain", EXAMPLES / "periodic.dot", "-o", "other.html")
    assert found.code == 1 and "No coloring synchronizes" in found.err
    assert "No coloring" not in run("roadcolor", "explain", EXAMPLES / "six.json", "-o", "other.html").err  # fmt: skip


def test_edges_carry_marks_where_looks_repeat(open_page, save):
    colors = [f"line {c}" for c in range(13)]
    page = open_page(save({"colors": colors, "transitions": families.random(3, 13)}))
    page.keyboard.press("End")
    assert sorted(map(int, page.locator(".street").all_text_contents())) == sorted([*range(1, 14)] * 3)  # fmt: skip
    assert "13: line 12" in page.inner_text("#legend")


def find(page, text):
    page.fill("#wanted", text)
    page.keyboard.press("Enter")


def test_zooming_stays_where_the_reader_has_gone(open_page, save):
    page = open_page(save(generated_map(20)), command="draw")
    find(page, "21")
    page.focus("#graph")
    for _ in range(15):
        page.keyboard.press("ArrowRight")
    x, y, width, height = view_of(page)
    for zoom in (lambda: page.click("#in"), lambda: page.keyboard.press("-")):
        zoom()
        left, top, across, down = view_of(page)
        assert (left + across / 2, top + down / 2) == pytest.approx((x + width / 2, y + height / 2), abs=0.1)  # fmt: skip


@pytest.mark.parametrize("wanted", ["210", "Street 1"])
def test_the_arrow_keys_pan_after_find(open_page, save, wanted):
    page = open_page(save(generated_map(20)), command="draw")
    find(page, wanted)
    before = view_of(page)
    page.keyboard.press("ArrowRight")
    assert view_of(page)[0] > before[0]


def test_find_needs_no_accents(open_page, save):
    names = ["São João", "Łódź", "Große Straße", "Sao Paulo", "Tromsø"]
    town = {"vertices": names, "successors": families.circulant(5), "positions": [[v, v * v] for v in range(5)]}  # fmt: skip
    page = open_page(save(town), command="draw")
    for wanted, name in zip(["Sao Joao", "lodz", "strasse", "são p", "TROMSO"], names, strict=True):
        find(page, wanted)
        assert page.inner_text("#name") == name
    find(page, "Sao Joana")
    assert page.inner_text("#name") == "No corners match."


def test_a_cross_marks_the_middle_and_can_reach_the_outermost_corner(open_page, save):
    page = open_page(save(generated_map(9)), command="draw")
    page.keyboard.press("ArrowLeft")
    assert page.is_visible("#middle")
    page.keyboard.press("Enter")
    cross, corners = middle_of(*boxes(page, "#middle")), list(map(middle_of, boxes(page, ".outline")))  # fmt: skip
    assert int(page.inner_text("#name")) == min(range(81), key=lambda v: abs(corners[v] - cross))
    for key in ["ArrowLeft", "ArrowDown"] * 10 + ["Enter"]:
        page.keyboard.press(key)
    assert page.inner_text("#name") == "0"


def test_a_large_map_draws_only_what_is_in_view(run, open_page, save):
    """The benchmark times a pan. This checks what makes it fast, and that nothing is missing."""
    answer = run("roadcolor", "solve", "-", "--goal", 5, "--wait", stdin=generated_map(50)).json
    page = open_page(save(answer), command="draw")
    assert page.locator("#graph *").count() < 300 and page.is_visible("#crowd")
    find(page, "1275")
    for _ in range(30):
        page.keyboard.press("ArrowRight")
    in_view = page.evaluate("corners.filter(isInView).map((corner) => corner.name)")
    assert len(in_view) > 30
    assert set(in_view) <= set(page.locator(".vertex title").all_text_contents())
    assert set(map(int, in_view)) <= set(token_places(page))
    assert page.locator(".sign").count() and page.locator("#graph *").count() < 1500
    page.click("#zoom")
    page.click("#play")
    expect(page.locator("#status")).to_contain_text("All tokens are on 5", timeout=60_000)
    assert token_places(page) == [5]


def with_a_word_of_28_letters(save):
    town = {"transitions": families.circulant(4), "positions": [[v, v * v] for v in range(4)]}
    return save(town | {"colors": ["left", "right"], "word": [0, 1] * 14})


def is_cut_off(page):
    return page.eval_on_selector("#directions", "x => x.scrollHeight > x.clientHeight")


def test_a_word_is_shown_whole_where_there_is_room(open_page, save):
    page = open_page(with_a_word_of_28_letters(save), command="draw")
    assert page.locator("#directions bdi").count() == 28 and not is_cut_off(page)


def test_a_printed_word_is_black_and_whole(open_page, save, browser):
    if browser.browser_type.name == "firefox":
        pytest.skip("only Chromium can be told to show what it would print")
    page = open_page(with_a_word_of_28_letters(save), command="draw", width=390)
    page.emulate_media(media="print")
    styles = page.eval_on_selector_all("#directions bdi", "all => all.map(x => [getComputedStyle(x).color, getComputedStyle(x).borderColor])")  # fmt: skip
    texts, borders = map(set, zip(*styles, strict=True))
    assert texts == {"rgb(0, 0, 0)"} and len(borders) == 2 and not is_cut_off(page)


def test_the_sinks_of_a_large_map_are_marked_and_listed(run, open_page, save):
    refusal = run("roadcolor", "solve", "-", "--wait", stdin=with_dead_ends(30, [31, 899])).json
    page = open_page(save(refusal), command="draw", width=390)
    (frame,), rings = boxes(page, "#graph"), boxes(page, ".ring.sink")
    assert len(rings) == 2 and all(x["width"] > 15 and is_within(frame, x) for x in rings)
    assert {text.split(": ")[1] for text in page.locator("#sinks li").all_inner_texts()} == {"31", "899"}  # fmt: skip
    page.click("#sinks button:has-text('899')")
    assert "The corner 899" in page.inner_text("#corner")


def test_a_route_follows_the_bend_of_its_street(run, open_page, save):
    town = {"successors": [[2], [0], [1, 2]], "positions": [[0, 0], [1, 0], [2, 0]]}
    page = open_page(save(run("roadcolor", "solve", "-", "--goal", 2, "--wait", stdin=town).json), command="draw")  # fmt: skip
    find(page, "0")
    (route,), between = boxes(page, "#route"), boxes(page, ".outline")[1]
    assert route["height"] > between["height"]
