"""Positions, from the file that has them to the picture."""

import json
import os
import re
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import networkx
import numpy
import pytest

import roadcolor
import roadverify
from benchmarks.directions import generated_map, streets, with_dead_ends
from following import Sheet, points_in
from oracles import EXAMPLES
from roadcolor.show.drawing.captions import aim_of
from roadcolor.show.drawing.looks import looks_of
from roadcolor.show.drawing.maps import plan_of
from roadcolor.show.drawing.splines import straight
from roadcolor.show.story.page import shapes_of
from roadverify.files import graph_document

POINTS = [[1.5, 2.0], [3.0, -4.0]]
GRAPHML = """<graphml><key id="k" for="node" attr.name="{}"/><key id="l" for="node" attr.name="{}"/>
<graph edgedefault="directed"><node id="a"><data key="k">1.5</data><data key="l">2</data></node>
<node id="b"><data key="k">3</data><data key="l">-4</data></node>
<edge source="a" target="b"/><edge source="b" target="a"/></graph></graphml>"""
JFLAP = """<structure><type>fa</type><automaton>
<state id="0" name="a"><x>1.5</x><y>-2</y><initial/></state><state id="1" name="b"><x>3</x><y>4</y></state>
<transition><from>0</from><to>1</to><read>x</read></transition></automaton></structure>"""


def node_link(first, second):
    nodes = [{"id": "a", **first}, {"id": "b", **second}]
    return json.dumps({"nodes": nodes, "links": [{"source": "a", "target": "b"}]})


@pytest.mark.parametrize(
    "text",
    [
        GRAPHML.format("x", "y"),
        GRAPHML.format("Longitude", "Latitude"),
        node_link({"lon": 1.5, "lat": 2, "x": 7, "y": 7}, {"lon": "3", "lat": -4, "x": 8, "y": 8}),
        node_link({"pos": [1.5, 2]}, {"pos": [3, -4]}),
        'digraph { a [pos="1.5,2!"]; b [pos="3,-4"]; a -> b [pos="0,0 1,1 2,2 3,3"] }',
        JFLAP,
    ],
)
def test_positions_are_read(run, text):
    assert run("roadcolor", "convert", "-", stdin=text).json["positions"] == POINTS


@pytest.mark.parametrize("second", [{}, {"x": "east", "y": 1}, {"x": "nan", "y": 1}])
def test_a_vertex_without_a_position_is_named(run, second):
    found = run("roadcolor", "convert", "-", stdin=node_link({"x": 1, "y": 2}, second))
    assert "positions" not in found.json and "since 'b' has none" in found.err


@pytest.mark.parametrize("positions", [[[0, 0]], [[0], [1]], [[0, 0], [True, 1]], [[0, 0], ["1", 1]], 7])  # fmt: skip
def test_positions_that_do_not_fit_change_no_verdict(positions):
    report = roadverify.check({"transitions": [[1], [1]], "positions": positions})
    assert report.ok and "'positions'" in report.notes[0]


def test_networkx_both_ways():
    graph = networkx.DiGraph([("a", "b", {"name": "Elm"}), ("b", "b", {})])
    networkx.set_node_attributes(graph, dict(zip("ab", numpy.array(POINTS), strict=True)), "pos")
    found = roadcolor.solve(graph)
    assert (found.positions, found.edge_names) == (POINTS, [["Elm"], [""]])
    assert roadcolor.solve(found.to_networkx()).positions == POINTS


@pytest.mark.parametrize("to", ["json", "dot", "graphml", "jflap"])
def test_positions_are_written_and_read_back(run, to):
    value = {
        "vertices": ["a", "b"],
        "transitions": [[1], [0]],
        "positions": [[10, -20], [300.5, 0]],
    }
    written = run("roadcolor", "convert", "-", "--to", to, stdin=value)
    assert "positions" not in written.err
    assert (
        run("roadcolor", "convert", "-", stdin=written.out).json["positions"] == value["positions"]
    )


@pytest.mark.parametrize("to", ["csv", "table", "jflap"])
def test_a_format_that_drops_them_says_so(run, to):
    value = {"transitions": [[1], [0]], "positions": POINTS}
    assert "positions were dropped" in run("roadcolor", "convert", "-", "--to", to, stdin=value).err


def test_they_pass_through_reaching_and_solve_into_geojson(run):
    town = {"vertices": ["out", "a", '"<b>'], "successors": [[], [0, 2], [1]]}
    town |= {"positions": [[0.5, 0], *POINTS], "edge_names": [[], ["Far", "Elm"], ["Ash"]]}
    part = run("roadcolor", "convert", "-", "--reaching", "a", stdin=town).out
    answer = run("roadcolor", "solve", "-", "--goal", "a", "--wait", stdin=part)
    assert answer.json["positions"] == POINTS
    features = run("roadcolor", "convert", "-", "--to", "geojson", stdin=answer.out).json[
        "features"
    ]
    assert [x["geometry"]["type"] for x in features] == ["Point"] * 2 + ["LineString"] * 4
    (ash,) = (x for x in features if x["properties"]["name"] == "Ash")
    color = str(answer.json["transitions"][1].index(0))
    assert ash["properties"] == {"source": '"<b>', "target": "a", "color": color, "name": "Ash"}
    assert ash["geometry"]["coordinates"] == POINTS[::-1]
    without = run("roadcolor", "convert", EXAMPLES / "six.json", "-o", "six.geojson")
    assert without.code == 2 and "needs the positions" in without.err


def corners_in(svg):
    found = {}
    for node in ElementTree.fromstring(svg).findall(".//{*}g[@class='node']"):
        if (name := node.find("{*}title").text).isdigit():
            dot = node.find(".//{*}ellipse")
            found[int(name)] = complex(float(dot.get("cx")), float(dot.get("cy")))
    return found


@pytest.mark.parametrize(("south", "step", "ratio"), [(60, 0.001, 0.5), (-60.01, 0.001, 0.5), (60, 1, 1), (5e6, 80.5, 1)])  # fmt: skip
def test_north_is_up_and_longitude_is_not_stretched(south, step, ratio):
    positions = [[v % 9 * step, south + v // 9 * step] for v in range(81)]
    at = corners_in(roadcolor.draw({"successors": streets(9), "positions": positions}))
    east, north = at[8] - at[0], at[72] - at[0]
    assert east.imag == north.real == 0 and east.real > 0 > north.imag
    assert east.real / -north.imag == pytest.approx(ratio, rel=0.01)


def crowded_town():
    """Every third corner lies almost on its neighbor, as at a roundabout."""
    town = generated_map(12)
    for v in range(0, 143, 3):
        near, (x, y) = town["positions"][v + 1], town["positions"][v]
        town["positions"][v] = [near[0] + (x - near[0]) / 200, near[1] + (y - near[1]) / 200]
    return town, 7


def in_rows(size, width, reach):
    """Corners in straight rows, with streets that skip up to `reach` of them."""
    random = Random(1)
    rows = [[(v + 1) % size] for v in range(size)]
    for v, row in enumerate(rows):
        skips = [random.randint(-reach, reach) for _ in range(random.randrange(3))]
        row += [min(size - 1, max(0, v + skip)) for skip in skips]
    return {"successors": rows, "positions": [[v % width, v // width] for v in range(size)]}


def maps_to_follow():
    """ROADCOLOR_MAP names one more, as FILE:GOAL. Each of its corners must reach the goal."""
    yield crowded_town()
    yield {"successors": [[2], [0, 3], [1], [0]], "positions": [[0, 0], [1, 0], [2, 0], [1, 1]]}, 3
    for size, width, reach in ((8, 8, 8), (40, 40, 5), (70, 70, 70), (120, 40, 3)):
        yield in_rows(size, width, reach), 0
    if named := os.environ.get("ROADCOLOR_MAP"):
        path, goal = named.rsplit(":", 1)
        yield Path(path), goal


def shades_of(answer):
    looks = looks_of(answer.as_document().color_names())
    return [looks[letter].shade.lower() for letter in answer.word]


@pytest.mark.parametrize("flag", ["pad", "wait"])
@pytest.mark.parametrize(("town", "goal"), list(maps_to_follow()))
def test_the_word_can_be_followed_by_the_signs_from_every_corner(town, goal, flag):
    answer = roadcolor.solve(town, goal=goal, **{flag: True})
    sheet = Sheet(roadcolor.draw(answer))
    assert len(sheet.corners) == len(answer.transitions)
    assert sheet.covered_signs() == set()
    assert sheet.lines_through_a_vertex() == []
    assert sheet.lines_that_leave_together() == []
    assert sheet.starts_that_miss_the_goal(shades_of(answer)) == []


@pytest.mark.parametrize("reach", [3, 10])
def test_the_streets_of_one_row_do_not_run_together(reach):
    assert Sheet(roadcolor.draw(in_rows(70, 70, reach))).lines_that_run_together() == []


@pytest.mark.parametrize("seed", [*range(10), 209, 224, 277])
def test_each_sign_leads_where_its_edge_does(seed):
    """Any table at any places: on a few lines, on top of each other, and with many colors."""
    random = Random(seed)
    n, degree = random.choice([(5, 14), (9, 5), (30, 3), (65, 2)])
    table = [[random.choice([0, v, random.randrange(n), random.randrange(n)]) for _ in range(degree)] for v in range(n)]  # fmt: skip
    positions = [[random.randrange(n), random.randrange(seed % 3 + 1)] for _ in table]
    sheet = Sheet(roadcolor.draw({"transitions": table, "positions": positions}))
    shades = [look.shade.lower() for look in looks_of(tuple(map(str, range(degree))))]
    assert sheet.ways() == {(v, shades[c]): t for v, row in enumerate(table) for c, t in enumerate(row)}  # fmt: skip
    assert sheet.covered_signs() == set() and sheet.lines_through_a_vertex() == []


def test_a_street_that_no_bow_can_clear_winds_round_the_corners():
    town = generated_map(20)
    town["successors"][21].append(378)
    del town["edge_names"]
    sheet = Sheet(roadcolor.draw(town))
    assert sheet.lines_through_a_vertex() == []
    assert max(map(len, sheet.lines)) > 15 * min(map(len, sheet.lines))


def test_the_reader_of_signs_sees_one_that_is_missing_or_covered():
    answer = roadcolor.solve(generated_map(9), goal=7, wait=True)
    sheet = Sheet(roadcolor.draw(answer))
    sign = sheet.signs.pop()
    assert sheet.starts_that_miss_the_goal(shades_of(answer))
    sheet.signs += [sign, sign]
    assert sheet.covered_signs()


def test_the_reader_is_misled_by_straight_streets(monkeypatch):
    def straight_on(router, line, _):
        return straight(router.places[line.source], router.places[line.target])

    monkeypatch.setattr("roadcolor.show.drawing.routing._Router._draw", straight_on)
    answer = roadcolor.solve(in_rows(70, 70, 4), goal=0, wait=True)
    sheet = Sheet(roadcolor.draw(answer))
    assert sheet.starts_that_miss_the_goal(shades_of(answer))
    assert sheet.lines_through_a_vertex()
    assert sheet.lines_that_leave_together() and sheet.lines_that_run_together()


def test_the_signs_of_more_than_twelve_colors_carry_marks():
    colors = [f"line {c}" for c in range(13)]
    town = {"colors": colors, "transitions": [[c % 2 for c in range(13)]] * 2, "positions": POINTS}
    svg = roadcolor.draw(town)
    sheet = Sheet(svg)
    marks = [(complex(float(x.get("x")), float(x.get("y"))), x.text) for x in sheet.texts]
    numbers = {look.shade.lower(): str(c + 1) for c, look in enumerate(looks_of(tuple(colors)))}
    for shade, start, end in sheet.signs:
        beyond = end + (end - start) + 5j  # A text is placed by its baseline.
        assert min(marks, key=lambda mark: abs(mark[0] - beyond))[1] == numbers[shade]
    assert "13: line 12" in texts(svg)


def test_the_sinks_of_a_large_map_are_marked():
    svg = roadcolor.draw(roadcolor.solve(with_dead_ends(15, [16, 200]), wait=True))
    corners = corners_in(svg)
    marks = ElementTree.fromstring(svg).findall(".//{*}g[@class='edge mark']")
    assert [mark.findtext("{*}text") for mark in marks] == ["sink 0", "sink 1"]
    middles = [points_in(mark.find("{*}path").get("d")).mean() for mark in marks]
    assert {min(corners, key=lambda v: abs(corners[v] - at)) for at in middles} == {16, 200}


@pytest.mark.parametrize("suffix", ["svg", "html"])
@pytest.mark.parametrize(
    "positions",
    [
        [[0, 0], [0, 1e-320], [1e-320, 0]],
        [[0, 0], [5e-324, 0], [0, 0]],
        [[1e308, 1.7e308], [-1.7e308, -1e308], [0, 0]],
        [[1e308, 0], [1e308, 1e-320], [-1e308, 5]],
        [[0, 10**308], [1, 10**308], [2, -(10**308)]],
    ],
)
def test_extreme_positions_are_drawn(run, tmp_path, positions, suffix):
    town = {"successors": [[1], [2], [0]], "positions": positions}
    assert run("roadcolor", "draw", "-", "-o", f"m.{suffix}", stdin=town).code == 0
    assert not re.search(r"\b(nan|NaN|inf)\b", (tmp_path / f"m.{suffix}").read_text())
    sheet = Sheet(roadcolor.draw(town))
    assert sorted(sheet.ways().values()) == [0, 1, 2]


def test_one_corner_far_away_leaves_the_town_its_shape():
    town = generated_map(12)
    plain = corners_in(roadcolor.draw(town))
    town["positions"][0] = [13, 40]
    at = corners_in(roadcolor.draw(town))
    assert at[0].imag > at[1].imag + abs(at[143] - at[1])
    assert at[143] - at[13] == pytest.approx(plain[143] - plain[13], rel=0.15)


def test_a_tangle_of_long_streets_is_refused():
    random, n = Random(0), 10_000
    rows = [[random.randrange(n) for _ in range(3)] for _ in range(n)]
    with pytest.raises(roadverify.InputError, match="too long and tangled"):
        roadcolor.draw({"successors": rows, "positions": [divmod(v, 100) for v in range(n)]})


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"positions": [[0, 328], [1, 1]]}, "328"),
        ({"positions": [[-181, 0], [1, 1]]}, "-181"),
        ({"positions": POINTS, "projection": "EPSG:31985"}, "EPSG:31985"),
    ],
)
def test_geojson_holds_only_degrees(run, more, cause):
    town = {"successors": [[1], [0]], **more}
    found = run("roadcolor", "convert", "-", "--to", "geojson", stdin=town)
    assert found.code == 2 and cause in found.err and found.out == ""


@pytest.mark.parametrize(("crs", "code"), [("epsg:4326", 0), ("+proj=longlat", 0), ("EPSG:3857", 2), ("+proj=utm +zone=25", 2)])  # fmt: skip
def test_a_declared_projection_is_carried_to_geojson(run, crs, code):
    key = '<key id="c" for="graph" attr.name="crs"/><graph edgedefault="directed">'
    text = GRAPHML.format("x", "y").replace('<graph edgedefault="directed">', f'{key}<data key="c">{crs}</data>')  # fmt: skip
    ours = run("roadcolor", "convert", "-", stdin=text).out
    assert run("roadcolor", "convert", "-", "--to", "geojson", stdin=ours).code == code


def test_the_village_can_be_opened_in_a_gis(run):
    assert run("roadcolor", "convert", EXAMPLES / "village.json", "-o", "v.geojson").code == 0


def texts(svg):
    return {(node.text or "").strip() for node in ElementTree.fromstring(svg).findall(".//{*}text")}


def test_the_town_is_a_grid_with_its_streets_its_goal_and_its_word():
    answer = roadcolor.solve(EXAMPLES / "town.csv", goal="Hospital", wait=True)
    svg = roadcolor.draw(answer)
    assert {"Hill Road", "From anywhere to Hospital, in 4 steps:", "color 0, 4 times"} <= texts(svg)
    assert svg.count(b'class="node goal"') == 1
    plan = plan_of(answer.as_document(), aim_of(answer.as_document()))
    lengths = [abs(plan.places[v] - plan.places[t]) for v, t in plan.streets]
    assert max(lengths) < 1.3 * min(lengths)


def test_a_word_that_does_not_reset_marks_no_goal():
    svg = roadcolor.draw({"transitions": [[1], [0]], "word": [0]})
    assert b"goal" not in svg and any("no reset word" in text for text in texts(svg))


@pytest.mark.parametrize("side", [2, 9])
def test_names_on_a_map_stay_text(side):
    nasty = ['<b>"x"</b>', "a\\N&amp;\\", '"]; x -> y', "<script>"]
    town = {
        "successors": streets(side),
        "positions": [[v % side, v // side] for v in range(side**2)],
    }
    town["vertices"] = nasty + list(map(str, range(4, side**2)))
    town["edge_names"] = [[nasty[v % 2] for _ in row] for v, row in enumerate(town["successors"])]
    svg = roadcolor.draw(roadcolor.solve(town, goal=nasty[2], wait=True))
    assert set(nasty[:2]) <= texts(svg) and any(nasty[2] in text for text in texts(svg))
    assert b"<script" not in svg and b"<b>" not in svg


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf", "html"])
def test_a_map_of_more_corners_than_a_layout_takes(run, tmp_path, suffix):
    assert run("roadcolor", "draw", "-", "-o", f"m.{suffix}", stdin=generated_map(15)).code == 0
    assert (tmp_path / f"m.{suffix}").stat().st_size > 10_000
    found = run("roadcolor", "draw", "-", "-o", f"m.{suffix}", stdin={"successors": streets(15)})
    assert found.code == 2 and "without positions" in found.err


def test_corners_at_one_place_and_a_map_past_the_limit():
    assert b"<svg" in roadcolor.draw({"successors": [[1], [2], [0]], "positions": [[0, 0], [0, 0], [1, 1]]})  # fmt: skip
    with pytest.raises(roadverify.InputError, match="20,000 corners"):
        roadcolor.draw({"successors": [[0]] * 20_001, "positions": [[v, 0] for v in range(20_001)]})


@pytest.mark.parametrize("seed", range(3))
def test_no_arrowhead_of_the_page_lies_under_its_vertex(seed):
    rows = graph_document(roadcolor.solve(streets(6, 2, seed=seed), pad=True)).successors
    shapes = shapes_of(rows, [[f"Corner {v}"] for v in range(36)], None)
    for row, edges in zip(rows, shapes["edges"], strict=True):
        for target, edge in zip(row, edges, strict=True):
            x, y = map(float, re.split("[, ]", edge["head"])[:2])
            vertex = shapes["vertices"][target]
            depth = min(vertex["width"] / 2 - abs(x - vertex["x"]), vertex["height"] / 2 - abs(y - vertex["y"]))  # fmt: skip
            assert depth < 1.5
