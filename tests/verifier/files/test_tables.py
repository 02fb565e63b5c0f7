"""Cells and attributes mean the same in every syntax, and each flag settles what it says."""

import csv
import io
import json
import re
from itertools import product
from random import Random

import pytest

from reading import read_bytes
from roadverify.errors import InputError
from roadverify.files import ReadOptions, render


def read(data, **options):
    (found,) = read_bytes(data.encode() if isinstance(data, str) else data, ReadOptions(**options))
    return found


def moves(document):
    assert not isinstance(document, InputError), document
    name = document.vertex
    return sorted((name(s), document.color(c) if c >= 0 else "", name(t)) for s, t, c in document.edges())  # fmt: skip


def delimited(mark, quoting=csv.QUOTE_MINIMAL):
    def write(grid):
        out = io.StringIO()
        csv.writer(out, delimiter=mark, quoting=quoting).writerows(grid)
        return out.getvalue()

    return write


def markdown(grid):
    return "".join(f"| {' | '.join(row)} |\n" for row in [grid[0], [":---"] * len(grid[0]), *grid[1:]])  # fmt: skip


SYNTAXES = [*map(delimited, ",;\t "), delimited(",", csv.QUOTE_ALL), markdown]


def layouts(states, letters, table, random):
    """Each layout, with the flags that settle it."""
    rows = [[states[v], *(states[t] for t in row)] for v, row in enumerate(table)]
    listed = [[row[0], x, t] for row in rows for x, t in zip(letters, row[1:], strict=True)]
    yield [["state", *letters], *rows], {}
    yield [["state", *letters], *([f"→*{row[0]}", *row[1:]] if row is rows[0] else row for row in rows)], {}  # fmt: skip
    yield [["state", *letters], *([row[0], *(f"{t}/o" for t in row[1:])] for row in rows)], {}
    for extra, values in (("accepting", "01"), ("Final", ["yes", "no"]), ("x", ["1.5", "2.5"])):
        grid = [["state", *letters, extra], *([*row, random.choice(values)] for row in rows)]
        yield grid, {"ignore_columns": (extra,)}
    yield [["state", "event", "next_state"], *listed], {}
    yield [["id", "to", "label", "from"], *([str(i), t, x, s] for i, (s, x, t) in enumerate(listed))], {}  # fmt: skip
    yield [["von", "mit", "nach", "km"], *([*move, "2"] for move in listed)], {"columns": ("von", "nach", "mit")}  # fmt: skip
    yield listed, {"format": "csv-triples"}
    yield [[s, t, x] for s, x, t in listed], {"format": "csv-edges"}
    yield [[x, s, t] for s, x, t in listed], {"columns": ("2", "3", "1")}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_one_automaton_in_each_syntax_and_layout(seed):
    random = Random(seed)
    size, degree = random.randint(3, 5), random.randint(2, 3)
    states = [f"{['', 'q', 'é'][seed % 3]}{v + seed % 2}" for v in range(size)]
    letters = list(random.choice(["abc", "012"])[:degree])
    table = [[(v + 1) % size, *random.choices(range(size), k=degree - 1)] for v in range(size)]
    wanted = sorted((states[v], letters[c], states[t]) for v, row in enumerate(table) for c, t in enumerate(row))  # fmt: skip
    for (grid, flags), write in product(layouts(states, letters, table, random), SYNTAXES):
        data = write(grid).encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))
        assert moves(read(data, **flags)) == wanted, data
        unasked = read(data)
        assert (flags and "--" in str(unasked)) if isinstance(unasked, InputError) else moves(unasked) == wanted, data  # fmt: skip


@pytest.mark.parametrize(("size", "degree"), [(1, 3), (2, 2), (2, 3), (3, 2), (3, 3), (4, 3)])
@pytest.mark.sweep
def test_whatever_is_valid_in_our_format_is_ours(size, degree):
    """All tables up to three states, and of four states all whose targets are 0 and 1."""
    for cells in product(range(size if size < 4 else 2), repeat=size * degree):
        table = [list(cells[v * degree : (v + 1) * degree]) for v in range(size)]
        assert read(json.dumps({"transitions": table})).table() == table


def test_rows_mean_the_same_in_every_syntax():
    assert read("[[1, 2], [2, 2], [0, 1]]").successors == [[1, 2], [2, 2], [0, 1]]
    for text in ("1,2\n2,2\n0,1", "1 2\n2 2\n0 1"):
        assert "--from csv-rows" in str(read(text))
        assert read(text, format="csv-rows").successors == [[1, 2], [2, 2], [0, 1]]


def graphml(keys, nodes, edges, default="directed"):
    return f'<graphml>{keys}<graph edgedefault="{default}">{nodes}{edges}</graph></graphml>'


LOOP = '<edge source="p" target="p">{}</edge>'
TWO_KEYS = graphml(
    '<key id="l" attr.name="label"/><key id="L" attr.name="Label"/>',
    '<node id="p"/>',
    LOOP.format('<data key="l">x</data><data key="L">y</data>'),
)
NAMED = graphml(
    '<key id="n" for="node" attr.name="name"/><key id="s" for="edge" attr.name="name"/>',
    '<node id="p"><data key="n">Mill</data></node>',
    LOOP.format('<data key="s">Weir Lane</data>'),
)
SPACES = 'digraph { p -> p [label="x y"]; p -> q [label=z]; q -> p [label="x y z"] }'
SNAP = "# Directed graph: x\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n0\t1\n1\t0\n"
JFLAP = '<structure><type>{}</type><automaton><state id="0" name="p">{}</state><transition><from>0</from><to>0</to><read>x</read><transout>o</transout></transition></automaton></structure>'  # fmt: skip


@pytest.mark.parametrize(
    ("text", "options", "wanted"),
    [
        (SNAP, {}, "0 - 1, 1 - 0, 1 - 2"),
        ("% asym weighted\n% 2 2 2\n1 2 7\n2 1 9\n", {}, "1 - 2, 2 - 1"),
        ("# an edge list\n2 2\n0 1\n1 2\n2 0\n", {"format": "csv-edges"}, "0 - 1, 1 - 2, 2 - 0, 2 - 2"),
        ("% sym\n1 2\n2 2\n", {"two_way": True}, "1 - 2, 2 - 1, 2 - 2"),
        ("graph { p -- q }", {"two_way": True}, "p - q, q - p"),
        ("u,v,key\n5,6,0\n6,5,0\n", {}, "5 - 6, 6 - 5"),
        ("state,u,v\np,p,p\n", {}, "p u p, p v p"),
        ("state,start,stop\np,p,p\n", {"format": "csv-table"}, "p start p, p stop p"),
        ("source,target,color\np,x,p\n", {"format": "csv-triples"}, "p x p"),
        ("from,to,label\np,p,x\n", {"label_key": "none"}, "p - p"),
        (",state,x\n→,p,q\n*,q,p\n", {}, "p x q, q x p"),
        ('"","V1","V2"\n"1",0,2\n"2",1,0\n', {}, "1 - 2, 1 - 2, 2 - 1"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    0\n", {}, "1 - 2, 2 - 1"),
        ("[[7, 0, 1], [8, 1, 0]]", {"columns": ("2", "3")}, "0 - 1, 1 - 0"),
        ("state,x,eps\np,p,p\n", {}, "p - p, p x p"),
        ('digraph { p -> p [label="x, &epsilon;"] }', {}, "p - p, p x p"),
        ('digraph { p -> p [label="λ"] }', {"labels": "literal"}, "p λ p"),
        ('digraph { "a&amp;b" -> "a&amp;b" [label="&lt;"] }', {}, "a&b < a&b"),
        ('digraph { p -> p [label="[9-10]"] }', {"labels": "ranges"}, "p 10 p, p 9 p"),
        ("digraph { p -> p [label=x, guard=y] }", {"label_key": "guard"}, "p y p"),
        (SPACES, {"labels": "spaces"}, "p x p, p y p, p z q, q x p, q y p, q z p"),
        (TWO_KEYS, {"label_key": "Label"}, "p y p"),
        (graphml("", '<node id="p"/>', '<edge source="p" target="p" label="x"/>'), {}, "p x p"),
        (NAMED, {"name_key": "name"}, "Mill - Mill"),
        (JFLAP.format("mealy", ""), {}, "p x p"),
        (('<?xml version="1.0" encoding="ISO-8859-2"?>' + graphml("", '<node id="Ł"/>', '<edge source="Ł" target="Ł"/>')).encode("iso-8859-2"), {}, "Ł - Ł"),
    ],
)  # fmt: skip
def test_readings(text, options, wanted):
    assert ", ".join(f"{s} {x or '-'} {t}" for s, x, t in moves(read(text, **options))) == wanted


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("state,x,accepting\n0,1,0\n1,0,1", "--ignore-columns accepting.*--from csv-table"),
        (SNAP.replace("Directed", "Undirected"), "--two-way"),
        (SNAP.replace("Edges: 3", "Edges: 4"), "announce 3 vertices and 4 edges"),
        ("LINK,A,B,km\n0,1,2,0.5\n1,2,1,0.5", "--columns"),
        (TWO_KEYS, "--label-key label.*--label-key Label"),
        (SPACES, "--labels spaces"),
        ('digraph { p -> p [label="[1-2]"]; p -> q [label=3] }', "--labels ranges"),
        ("[[1, 2], [2, 1]]", "--from json-rows --first-state 1.*--from matrix"),
    ],
)
def test_questions(text, said):
    assert isinstance(found := read(text), InputError) and re.search(said, str(found))


def test_what_is_no_letter_is_kept():
    machine = read("state,x,final\n→p,q/1,no\nq,p/0,yes").machine
    assert (machine.start, machine.accepting) == ((0,), (1,))
    assert machine.outputs == {(0, 0): "1", (1, 0): "0"}
    assert read(JFLAP.format("moore", "<output>7</output>")).machine.state_outputs == {0: "7"}
    in_a_label = JFLAP.format("fa", "").replace("x</read><transout>o</transout>", "x/o</read>")
    assert read(in_a_label).machine.outputs == {(0, 0): "o"}
    named = read(NAMED)
    assert (named.vertices, named.edge_names) == (("p",), [["Weir Lane"]])
    assert named.index_of("Mill", "--goal") == named.index_of("p", "--goal") == 0


def test_a_label_that_may_be_one_name_is_asked_about():
    text = 'digraph { p -> q [label="Weir Lane, West"]; q -> p [label="Quay"] }'
    assert "--labels literal" in str(read(text))
    assert read(text, labels="literal").colors == ("Weir Lane, West", "Quay")
    assert read(text, labels="commas").colors == ("Weir Lane", "West", "Quay")


def test_the_first_note_says_what_was_read():
    said = "read as a transition table: 1 state, 2 edges, and the letters 'x', 'y'"
    assert read("state,x,y\np,p,p").notes == (said,)
    assert read('{"transitions": [[0]]}').notes == ()


@pytest.mark.parametrize("target", ["dot", "graphml", "jflap", "csv", "json"])
@pytest.mark.parametrize("machine", [{}, {"machine": {"start": [0]}}])
def test_the_letters_that_we_write_stay_letters(target, machine):
    value = {"colors": ["ε", "x y", "x", "y"], "transitions": [[0, 1, None, None], [0, None, 1, 1]]}
    document = read(json.dumps(value | machine))
    assert moves(read(render([document], target)[0])) == moves(document)
