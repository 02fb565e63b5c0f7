"""Names of vertices survive every format that can hold them, and small files stay cheap."""

import json

import networkx as nx
import pytest

import roadcolor
import roadverify

NAMES = ["Hospital", 'a|b "c" \\n', "", "Hospital 2"]


@pytest.fixture
def town(tmp_path):
    graph = nx.MultiDiGraph()
    for v, name in enumerate(NAMES):
        graph.add_node(f"n{v}", name=name, x=v + 0.5, y=v * v + 0.5, height=3)
    for v in range(4):
        graph.add_edge(f"n{v}", f"n{(v + 1) % 4}", name="['Oak St', 'Elm St']")
        graph.add_edge(f"n{v}", "n0")
    nx.write_graphml(graph, tmp_path / "map.graphml")
    return tmp_path / "map.graphml"


@pytest.mark.parametrize("suffix", ["json", "dot", "graphml"])
@pytest.mark.parametrize("command", ["convert --reaching", "solve --goal"])
def test_names_are_carried(run, town, command, suffix):
    verb, flag = command.split()
    found = run("roadcolor", verb, town, flag, "Hospital", "-o", f"part.{suffix}")
    assert found.code == 0 and "attributes of vertices: 'height'" in found.err
    assert roadverify.read(f"part.{suffix}").names == NAMES
    assert run("roadcolor", "solve", f"part.{suffix}", "--goal", "Hospital").code == 0


def test_names_are_shown(run, town):
    answer = roadcolor.solve(roadverify.read(town), goal="Hospital")
    assert "Hospital (n0)" in roadverify.check(answer).message
    assert b">Hospital<" in roadcolor.draw(answer)
    features = run("roadcolor", "convert", town, "--to", "geojson").json["features"]
    assert features[0]["properties"] == {"id": "n0", "name": "Hospital"}
    assert features[4]["properties"]["name"] == "Oak St / Elm St"
    assert "names of vertices were dropped" in run("roadcolor", "convert", town, "--to", "csv").err


def test_a_shared_name_is_kept_but_names_no_goal(run):
    graph = {"successors": [[1, 1], [0, 1]], "names": ["Mill", "Mill"]}
    assert run("roadcolor", "convert", "-", stdin=graph).json["names"] == ["Mill", "Mill"]
    found = run("roadcolor", "solve", "-", "--goal", "Mill", stdin=json.dumps(graph))
    assert found.code == 2 and "ids '0', '1'" in found.err


@pytest.mark.parametrize(
    "text",
    [
        "%%MatrixMarket matrix coordinate integer general\n9000000 9000000 1\n1 1 1\n",
        "%%MatrixMarket matrix coordinate integer general\n1 1 1\n1 1 9000000\n",
        ".i 16\n" + "".join(f"{'-' * 16} s{v} s0 0\n" for v in range(250)),
        'Automaton("det",9000000,"a",[[1]],[1],[1]);',
        "digraph { {%s} -> {%s} }" % ((" ".join(map(str, range(2000))),) * 2),
    ],
    ids=["vertices", "counts", "kiss2", "gap", "dot"],
)
def test_a_short_text_cannot_stand_for_a_huge_graph(run, text):
    found = run("verify", "-", stdin=text)
    assert found.code == 2 and "past the limit of 2,000,000" in found.err
