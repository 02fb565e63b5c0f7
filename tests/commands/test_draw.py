import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

import roadcolor
from benchmarks.directions import streets
from following import Picture, along
from oracles import EXAMPLES
from roadcolor.show.drawing.looks import NEUTRAL, labels_of, looks_of
from roadverify import families


def texts(svg):
    return [(node.text or "").strip() for node in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_pictures(run, tmp_path, suffix, start):
    assert run("roadcolor", "draw", EXAMPLES / "eight.json", "-o", f"out.{suffix}").code == 0
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_a_picture_has_every_edge_with_its_label_and_names_stay_text(run):
    names = ["<b>x</b>", "a\\Nb&amp;", '"', "<script>"]
    coloring = {"vertices": names[:2], "colors": names[2:], "transitions": [[1, 1], [1, 0]]}
    svg = run("roadcolor", "draw", "-", stdin=coloring).out
    assert sorted(texts(svg)) == sorted(names + names[2:])
    assert svg.count("stroke-dasharray") == 2


def test_a_refusal_is_drawn_with_its_classes_or_sinks(run):
    for rows, label in (([[1], [0]], "class 1"), ([[0], [1]], "sink 1")):
        refusal = run("roadcolor", "solve", "-", stdin={"successors": rows}).out
        assert label in texts(run("roadcolor", "draw", "-", stdin=refusal).out)


def test_a_large_picture_joins_parallel_edges_and_has_a_legend(run):
    letters = [f"A_LONG_MESSAGE_{number}" for number in range(10)]
    table = [[(v + c % 2) % 8 for c in range(10)] for v in range(8)]
    svg = run("roadcolor", "draw", "-", stdin={"colors": letters, "transitions": table}).out
    assert svg.count('class="edge"') == 16
    assert all(f"{number}: {name}" in texts(svg) for number, name in enumerate(letters, 1))


def test_a_picture_of_many_edges_has_no_text_but_vertices_and_a_legend(run):
    svg = run("roadcolor", "draw", "-", stdin={"transitions": families.circulant(40)}).out
    assert len(texts(svg)) == 40 + 2 * 2


def edges_of(svg):
    """For each edge: points on its curve, and the middle and half width of each line of text."""
    found = []
    for edge in ElementTree.fromstring(svg).findall(".//{*}g[@class='edge']"):
        lines = []
        for text in edge.findall("{*}text"):
            half = 3.3 * len(text.text.strip())
            shift = half if text.get("text-anchor") == "start" else 0
            lines.append((complex(float(text.get("x")) + shift, float(text.get("y")) - 4), half))
        found.append((along(edge.find("{*}path").get("d")), lines))
    return found


def crossed_labels(svg):
    edges = edges_of(svg)
    return [
        at
        for own, lines in edges
        for at, half in lines
        for curve, _ in edges
        if curve is not own
        and any(abs((p - at).real) < half and abs((p - at).imag) < 5 for p in curve)
    ]


def test_no_edge_crosses_a_label_at_a_state_that_all_enter(run):
    letters = [f"MESSAGE_{number}" for number in range(8)]
    table = [[0] * 8] + [[0, 0, v, v, v, v, v % 11 + 1, v] for v in range(1, 12)]
    svg = run("roadcolor", "draw", "-", stdin={"colors": letters, "transitions": table}).out
    assert {"1-8", "1, 2", "3-6, 8", "7"} <= set(texts(svg))
    assert crossed_labels(svg) == []


@pytest.mark.parametrize(("side", "seed"), [(4, 0), (6, 0), (6, 1), (7, 2)])
def test_each_label_is_nearer_to_its_own_edge_than_to_any_other(side, seed):
    edges = edges_of(roadcolor.draw(roadcolor.solve(streets(side, 1, seed=seed), pad=True)))
    labels = [(at, half, own) for own, (_, lines) in enumerate(edges) for at, half in lines]
    for at, _, own in labels:
        distances = [min(abs(p - at) for p in curve) for curve, _ in edges]
        assert distances.index(min(distances)) == own
    for (a, first, _), (b, second, _) in combinations(labels, 2):
        assert abs((a - b).real) > first + second or abs((a - b).imag) > 11


def test_parallel_edges_keep_the_lines_that_tell_colors_apart_in_gray():
    svg = roadcolor.draw(roadcolor.solve(streets(6, 1), pad=True))
    paths = ElementTree.fromstring(svg).findall(".//{*}g[@class='edge']/{*}path")
    forms = {(x.get("stroke"), (x.get("stroke-dasharray"), x.get("stroke-width"))) for x in paths}
    forms = {form for form in forms if form[0] != NEUTRAL}  # Those arrows have labels.
    assert len(dict(forms)) == len(set(dict(forms).values())) == len(forms) >= 4


def test_many_loops_of_a_small_graph_are_one_arrow(run):
    coloring = {
        "colors": ["stay", "rest", "idle", "go"],
        "transitions": [[0, 0, 0, 1], [1, 1, 1, 0]],
    }
    svg = run("roadcolor", "draw", "-", stdin=coloring).out
    assert len(edges_of(svg)) == 4
    assert crossed_labels(svg) == []


@pytest.mark.slow
def test_opposite_edges_of_a_large_picture_do_not_hide_each_other(run):
    ring = [[(v + 1) % 40, (v - 1) % 40] for v in range(40)]
    svg = run("roadcolor", "draw", "-", stdin={"transitions": ring}).out
    curves = [curve for curve, _ in edges_of(svg)]
    assert min(abs(a[len(a) // 2] - p) for a, b in combinations(curves, 2) for p in b) > 4


def test_names_stay_text_in_a_crowded_picture(run):
    names = ["<b>x</b>", "a\\Nb&amp;", '"', "end\\", "<br/>", "&", "é中"]
    coloring = {"vertices": names, "colors": names[3:], "transitions": [[v] * 4 for v in range(7)]}
    found = texts(run("roadcolor", "draw", "-", stdin=coloring).out)
    assert set(names) <= set(found)
    assert sum("<br/>" in text for text in found) >= 2


@pytest.mark.slow
def test_labels_without_a_clear_place_give_way_to_a_legend():
    svg = roadcolor.draw({"transitions": families.random(20, 10)})
    assert len(texts(svg)) < 20 + 40
    assert len(set(re.findall(r'<path fill="none" stroke="(#\w+)"', svg.decode()))) >= 5


@pytest.mark.parametrize(
    "names",
    [
        ["not logged in", "logged in as admin", "logged in as a guest"],
        ["Lexington Avenue & East 42nd Street", "Lexington Avenue & East 43rd Street"],
        ["a\u200cb", "a\u200db", "No.\xa05", "丸の内\u3000一丁目" * 3, "x" * 60],
    ],
)
def test_a_name_is_wrapped_and_never_changed(run, names):
    drawn = run(
        "roadcolor", "draw", "-", stdin={"vertices": names, "successors": [[0]] * len(names)}
    )
    nodes = ElementTree.fromstring(drawn.out).findall(".//{*}g[@class='node']")
    shown = ["".join(text.text for text in node.findall("{*}text")) for node in nodes]
    assert sorted(x.replace(" ", "") for x in shown) == sorted(x.replace(" ", "") for x in names)


def test_an_extreme_name_ends_in_an_ellipsis_and_later_if_another_begins_alike():
    (cut,) = labels_of(["word " * 100])
    assert cut[-1].endswith("…") and ("word " * 100).startswith(" ".join(cut)[:-1])
    first, second = labels_of(["word " * 30 + "one", "word " * 30 + "two"])
    assert (first[-1][-3:], second[-1][-3:]) == ("one", "two")


def test_sixty_long_names_fill_a_wide_picture(run):
    names = [f"Lexington Avenue & East {number}th Street" for number in range(60)]
    svg = run(
        "roadcolor", "draw", "-", stdin={"vertices": names, "transitions": families.loopless(60)}
    )
    width, height = map(float, ElementTree.fromstring(svg.out).get("viewBox").split()[2:])
    assert 1 <= width / height <= 2


def test_no_two_colors_share_a_shade_and_no_two_of_twelve_a_form():
    looks = looks_of(tuple(map(str, range(40))))
    assert len({look.shade for look in looks}) == 40
    assert len({look[1:] for look in looks[:12]}) == 12
    assert len({(look.style, look.is_bold) for look in looks[:6]}) == 6


@pytest.mark.parametrize(("size", "letters"), [(15, 10), (15, 4), (8, 3), (60, 2), (6, 13)])
@pytest.mark.parametrize("seed", range(2))
def test_no_arrow_touches_a_state_that_it_does_not_meet(size, letters, seed):
    picture = Picture(roadcolor.draw({"transitions": families.random(size, letters, seed=seed)}))
    assert len(picture.corners) == size
    assert picture.lines_through_a_vertex() == []


def test_a_long_name_is_kept_clear_too():
    names = [f"Lexington Avenue & East {number}th Street" for number in range(20)]
    picture = Picture(roadcolor.draw({"vertices": names, "transitions": families.random(20, 3)}))
    assert picture.lines_through_a_vertex() == picture.lines_that_leave_together() == []


@pytest.mark.parametrize("side", [4, 7])
def test_the_loops_of_a_grid_lie_between_its_edges(side):
    picture = Picture(roadcolor.draw(roadcolor.solve(streets(side), wait=True, goal=side + 1)))
    assert picture.loops_on_other_lines() == picture.lines_that_run_together() == []


def test_the_reader_sees_a_loop_on_an_edge(monkeypatch):
    monkeypatch.setattr("roadcolor.show.drawing.routing._Rim.widest", lambda rim: rim.gaps[0][0])
    assert Picture(roadcolor.draw(roadcolor.solve(streets(4), wait=True))).loops_on_other_lines()


def test_where_looks_repeat_each_arrow_keeps_its_label():
    table = families.random(12, 14)
    edges = edges_of(roadcolor.draw({"transitions": table}))
    assert len(edges) == sum(len(set(row)) for row in table)
    for own, (_, lines) in enumerate(edges):
        middle = sum(at for at, _ in lines) / len(lines)
        distances = [abs(curve - middle).min() for curve, _ in edges]
        assert distances.index(min(distances)) == own
