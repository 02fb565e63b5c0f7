"""What we write reads back as it was, or the writer refuses, or a note names just what it drops."""

import json
import re
from collections import Counter
from random import Random

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import roadverify
from reading import read_bytes
from roadverify import InputError, ReadOptions
from roadverify.files import WRITERS, render

PIECES = [
    *" \t\n\r,;|/\\\"'#%=+-@&<>()[]{}:.*01ab", "\x1b", "\x1a", "\x85", "\u2028", "\ufeff", "\ud800", "\xa0",
    "é", "ε", "eps", "\\n", "\\N", "<br/>", "</b>", "&amp;", " | ", " / ", "1.0", "1-3", "[a-c]", "---", ":-:",
    "['a', 'b']", "source", "target", "color", "from\tto", "state", "node", "__start0", "v0", "sep=", "```",
    "\n.i 1\n", "\n.start_kiss\n", '\n{"edges": []}\n', "\n[[0]]\n", "\n# ", "\n\n", 'Automaton("det"', "EPSG:4326", "x" * 1000,
]  # fmt: skip
OF_A_NOTE = {
    "order of the colors": ["order"],
    "colors that no edge has": ["unused colors"],
    "names of edges": ["edge_names"],
    "names of vertices": ["names"],
    "outputs of states": ["state_outputs"],
    "outputs (were|of missing)": ["outputs"],
    "start states|one initial state": ["start"],
    "accepting states": ["accepting"],
    "positions were": ["positions"],
    "projection": ["projection"],
    "the refusal": ["impossible"],
    "word is shortest": ["shortest"],
    "uncolored edges|always reads as a coloring": ["colored"],
}


def odd_value(random):
    """A graph or an automaton, perhaps partial or nondeterministic, with odd text in every field."""
    pieces = random.sample(PIECES, random.randint(2, 6))
    size, degree = random.randint(1, 4), random.randint(1, 3)

    def text():
        return "".join(random.choices(pieces, k=random.choice([0, 1, 1, 1, 2, 3])))

    def names(count):
        numbers = random.sample([*map(str, range(count))], count)
        odd = [text() for _ in range(count)] if random.random() < 0.7 else []
        return list(dict.fromkeys([*odd, *numbers]))[:count]

    vertices, colors = names(size), names(degree)
    counts, colored = random.choice([[1], [0, 1, 1], [0, 1, 2]]), random.random() < 0.7
    edges = [
        [v, random.choice(vertices), None if counts[-1] == 2 and random.random() < 0.1 else c][: 2 + colored]
        for v in vertices
        for c in colors
        for _ in range(random.choice(counts))
    ] or [[vertices[0], vertices[0], colors[0]][: 2 + colored]]  # fmt: skip
    random.shuffle(edges)
    states = range(size)
    machine = {
        "start": random.sample(states, random.randint(1, size)),
        "accepting": random.sample(states, random.randint(1, size)),
        "outputs": [[v, c, text()] for v in states for c in range(degree) if colored],
        "state_outputs": [[v, text()] for v in states],
    }
    optional = {
        "names": [text() for _ in states],
        "edge_names": [[text() for edge in edges if edge[0] == v] for v in vertices],
        "positions": [[random.choice([0.5, 7, 300]), random.choice([-0.25, -400])] for _ in states],
        "projection": text(),
        "machine": {key: part for key, part in machine.items() if random.random() < 0.5},
    }
    claims = {"word": [0], "goal": 0, "shortest": True, "length": 1, "lower_bound": 0, "rank": 1, "impossible": True}  # fmt: skip
    value = {"format": "road-coloring/1", "vertices": vertices, "edges": edges}
    value |= {"colors": colors} if colored else {}
    value |= {key: part for key, part in optional.items() if random.random() < 0.5}
    return value | {key: part for key, part in claims.items() if random.random() < 0.1}


def read(text):
    (found,) = read_bytes(text.encode(), ReadOptions())
    assert not isinstance(found, InputError), (found, text)
    return found


def parts_of(document):
    """All that it holds. Vertices and colors go by their names."""
    vertex, machine, colors = document.vertex, document.machine, document.color_names()
    edges = [(vertex(s), vertex(t), colors[c] if c >= 0 else None, name) for s, t, c, name in document.named_edges()]  # fmt: skip
    used = {edge[2] for edge in edges}
    return document.claims() | {
        "graph": (set(document.vertex_names()), Counter(edge[:3] for edge in edges)),
        "colored": document.colored,
        "order": [color for color in colors if color in used],
        "unused colors": set(colors) - used,
        "edge_names": Counter(edge for edge in edges if edge[3]),
        "names": {vertex(v): name for v, name in enumerate(document.names or ()) if name},
        "positions": {vertex(v): point for v, point in enumerate(document.positions or ())},
        "projection": document.projection or None,
        "start": list(map(vertex, machine.start)),
        "accepting": set(map(vertex, machine.accepting)),
        "outputs": {(vertex(v), colors[c]): text for (v, c), text in machine.outputs.items()},
        "state_outputs": {vertex(v): text for v, text in machine.state_outputs.items() if text},
    }


def in_geojson(text, parts):
    """We do not read GeoJSON, so it is held against the parts that it has."""
    features = [feature["properties"] for feature in json.loads(text)["features"]]
    edges = [tuple(x.values()) for x in features if "source" in x]
    names = {x["id"]: x["name"] for x in features if "id" in x}
    assert (set(names), Counter(edge[:3] for edge in edges)) == parts["graph"]
    assert Counter(edge for edge in edges if edge[3]) == parts["edge_names"]
    assert names == {v: v for v in names} | parts["names"]


def check_round_trip(name, value):
    document = read(json.dumps(value))
    try:
        text, notes = render([document], name)
    except InputError as error:
        assert name not in ("json", "jsonl", "dot") and re.search("cannot|needs|holds", str(error))
        return False
    assert "\x1b" not in text and "\r" not in text
    before = parts_of(document)
    if name == "geojson":
        in_geojson(text, before)
        return True
    again, said = read(text), " ".join(notes)
    after = parts_of(again)
    dropped = {key for key in before | after if before.get(key) != after.get(key)}
    named = {key for pattern, keys in OF_A_NOTE.items() if re.search(pattern, said) for key in keys}
    named |= set(re.findall(r"only JSON can hold the (word|goal|length|lower_bound|rank)", said))
    if before["colored"] and not before["order"]:  # No edge has a color.
        dropped.discard("colored")
    if name == "table":
        assert again.successors == (document.table() or document.successors)
        if "cannot hold names" in said or "colored" in named:
            dropped -= {"graph", "order"}
    assert dropped == named, (text, notes)
    return True


@pytest.mark.parametrize("name", WRITERS)
@given(value=st.integers(0, 2**32).map(lambda seed: odd_value(Random(seed))))
@example(value={"successors": [[0], [1]], "edge_names": [["Main\r=1+1"], ["x"]]})
@example(value={"vertices": ["%x", "a"], "successors": [[], [1, 1]]})
@example(value={"colors": ["b", "a"], "transitions": [[1, 0], [1, 1]]})
def test_a_file_reads_back_as_it_was(name, value):
    check_round_trip(name, value)


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.sweep
def test_so_do_thousands_and_few_are_refused(name):
    written = sum(check_round_trip(name, odd_value(Random(seed))) for seed in range(2000))
    assert written > {"geojson": 40, "table": 500, "jflap": 800}.get(name, 1400)


@pytest.mark.parametrize("suffix", ["dot", "graphml", "csv", "jff", "txt"])
def test_a_certificate_is_about_the_table_that_was_written_with_it(run, suffix):
    graph = {"successors": roadverify.families.random(12, 3, seed=2)}
    assert run("roadcolor", "solve", "-", "-o", f"a.{suffix}", "--certificate", "c.json", stdin=graph).code == 0  # fmt: skip
    assert run("roadverify", "recheck", "c.json", "--table", f"a.{suffix}").code == 0


def test_dot_keeps_the_order_of_colors_that_are_edited_by_hand():
    text = render([read('{"colors": ["b", "a", "c"], "transitions": [[1, 1, 0], [1, 0, 0]]}')], "dot")[0]  # fmt: skip
    assert read(text.replace('label="a"', 'label="x"')).colors == ("b", "c", "x")
