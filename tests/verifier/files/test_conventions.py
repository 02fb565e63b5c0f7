"""A file is read as the automaton that was written, or refused with the flag that settles it."""

import gzip
import json
from random import Random

import pytest

import oracles
from conventions import AUTOMATA, GRAPHS, dot, jflap
from reading import read_bytes
from roadverify.errors import InputError
from roadverify.files import ReadOptions, render

LETTERS = ["a", "b", "go"]


def read(data, flag=""):
    name, _, value = flag.partition(" ")
    options = {"--from": {"format": value}, "--labels": {"labels": value}}.get(name, {})
    (found,) = read_bytes(data.encode() if isinstance(data, str) else data, ReadOptions(**options))
    return found


def numbered(document):
    """The edges, with each vertex as the number in its name."""
    first = int("0" not in {name.lstrip("q") for name in document.vertex_names()})
    number = [int(name.lstrip("q")) - first for name in document.vertex_names()]
    return [(number[s], number[t], color) for s, t, color in document.edges()]


def columns(edges):
    colors = {color for _, _, color in edges}
    return sorted(sorted((s, t) for s, t, c in edges if c == color) for color in colors)


def readings(data, flag):
    unasked, asked = read(data), read(data, flag)
    assert not isinstance(asked, InputError), (data, asked)
    if isinstance(unasked, InputError):
        assert flag in str(unasked), data
        return [asked]
    return [unasked, asked]


def tables(gaps):
    random = Random(1)
    for _ in range(80):
        size, degree = random.randint(3, 6), random.randint(2, 3)
        table = [[random.randrange(size) for _ in range(degree)] for _ in range(size)]
        if gaps:
            table[random.randrange(size)][random.randrange(degree)] = None
        yield table


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("name", AUTOMATA)
@pytest.mark.sweep
def test_an_automaton_is_never_read_as_another(name, gaps):
    write, flag = AUTOMATA[name]
    for table in tables(gaps):
        data = write(table, LETTERS[: len(table[0])])
        wanted = [
            (v, t, c) for v, row in enumerate(table) for c, t in enumerate(row) if t is not None
        ]
        for document in readings(data, flag):
            assert columns(numbered(document)) == columns(wanted), data


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.slow
def test_a_graph_is_never_read_as_another(name):
    write, flag = GRAPHS[name]
    for rows in tables(gaps=False):
        for document in readings(write(rows), flag):
            found = sorted((s, t) for s, t, _ in numbered(document))
            assert found == sorted((v, t) for v, row in enumerate(rows) for t in row), write(rows)


def test_letters_may_hold_a_slash():
    text = dot(lambda found, _: f"GET /{found[0]}", [[0, 1], [1, 0]], "ab")
    assert read(text).colors == ("GET /a", "GET /b")


def test_jflap_has_ranges_and_a_space():
    text = jflap(lambda found: found[0], [[0, 1], [1, 0]], ["[0-2]", " "])
    assert read(text).colors == ("0", "1", "2", " ")


@pytest.mark.parametrize("target", ["dot", "graphml", "jflap", "csv", "json"])
@pytest.mark.parametrize("letters", [["a|b", "a", "b"], ["a:x", "a:y", "[0-9]"]])
def test_awkward_letters_survive_in_a_partial_automaton(target, letters):
    value = {"colors": letters, "transitions": [[1, None, None], [None, 0, 1]]}
    document = read(json.dumps(value))
    assert read(render([document], target)[0]).colors == tuple(letters)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ('<?xml version="1.0"?><gexf><graph/></gexf>', "GEXF.*read_gexf"),
        ('Creator "x"\ngraph\n[\n directed 1\n]', "GML.*read_gml"),
        ("*Vertices 2\n1 a\n2 b\n*Arcs\n1 2", "Pajek"),
        ("stateDiagram-v2\n a --> b: x", "Mermaid"),
        ("graph LR\n a --> b", "Mermaid"),
        (b"PK\x03\x04\0\0[Content_Types].xml", "xlsx.*CSV"),
        (gzip.compress(b"[[0, 0]]", mtime=0)[:-6], "gzip"),
        (
            "%%MatrixMarket matrix coordinate integer general\n1 1 1\n1 1 1.5",
            "not a number of edges",
        ),
        ('Automaton("det",2,1,[[1,3]],[1],[]);', "'3' is not declared"),
        ('{"states": ["p"], "transitions": {"p": {"a": "q"}}}', "'q' is not declared"),
        (
            '{"start": 0, "transitions": [[0, 0, 1], [0, 1, 0], [1, 0, 1], [1, 1, 0]]}',
            "--from json-triples",
        ),
        ('{"states": 3, "transitions": [[2, 3, 1], [3, 3, 1], [1, 2, 2]]}', "--first-state 1"),
        ("[[0, 1], [0, 2], [1, 2], [2, 0]]", "--from json-edges"),
        ("0,1,2,3\n1,1,0,0\n0,1,1,1\n0,0,0,1\n1,1,1,1\n1,0,0,1", "--from csv-rows"),
        ("2 2\n0 1\n1 0\n1 1\n", "--from csv-rows"),
    ],
)
def test_refusals_say_why(data, said):
    with pytest.raises(InputError, match=said):
        raise read(data)


def test_gzip_is_held_to_the_size_limit(monkeypatch):
    monkeypatch.setattr("roadverify.files.decoding.MAX_BYTES", 1000)
    assert "past the limit" in str(read(gzip.compress(b"[[0, 0]]" + b" " * 2000)))


@pytest.mark.parametrize(
    ("edge", "note"),
    [
        ("a:x -> a:y", "ports"),
        ("a -> a [label=a, xlabel=b]", "xlabel"),
        ("a -> a [arrowhead=none]", "arrowh"),
    ],
)
def test_nothing_is_dropped_without_a_note(edge, note):
    assert note in " ".join(read(f"digraph {{ {edge} }}").notes)


def test_an_arrow_drawn_at_the_source_turns_the_edge():
    text = """<graphml><graph edgedefault="directed"><node id="p"/><node id="q"/>
    <edge source="p" target="q"><Arrows source="standard" target="none"/></edge></graph></graphml>"""
    assert read(text).successors == [[], [0]]


def test_logic_in_blif_is_no_machine():
    text = ".model m\n.start_kiss\n.i 1\n.r a\n- a a 0\n.end_kiss\n.names x y\n1 1\n.end"
    assert (read(text).table(), read(text).machine.start) == ([[0, 0]], (0,))


def test_the_town_keeps_its_streets():
    town = read((oracles.EXAMPLES / "town.csv").read_bytes())
    for target in ("json", "csv"):
        assert read(render([town], target)[0]).edge_names == town.edge_names != None  # noqa: E711
    assert "names of edges were dropped" in render([town], "dot")[1][0]


def test_a_cell_of_a_partial_edge_list_stays_one_letter():
    assert read("from,to,label\np,q,a/b\nq,p,c/d\n").colors == ("a/b", "c/d")


@pytest.mark.parametrize("name", [*AUTOMATA, *GRAPHS])
def test_a_damaged_file_never_crashes_its_reader(name):
    random, table = Random(2), [[1, 2], [2, 2], [0, 1]]
    data = AUTOMATA[name][0](table, "ab") if name in AUTOMATA else GRAPHS[name][0](table)
    data = data.encode() if isinstance(data, str) else data
    pieces = [b"", b"0", b"-1", b"1e999", b"null", b"[]", b"{}", b'"', b",", b"\n", "²".encode()]
    for _ in range(120):
        at = random.randrange(len(data))
        damaged = data[:at] + random.choice(pieces) + data[at + random.randrange(4) :]
        forced = random.choice([None, None, "matrix", "json-rows", "json-triples", "csv-rows"])
        assert list(read_bytes(damaged, ReadOptions(forced)))
