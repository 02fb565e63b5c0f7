"""Encodings, delimiters, headers and streets: a file is read as it was meant, or is asked about."""

import csv
import io
import json
import re
import shlex
from collections import Counter
from random import Random

import pytest

import roadverify
from reading import read_bytes
from roadverify.errors import InputError
from roadverify.files import ReadOptions, render


def read(data, **options):
    (found,) = read_bytes(data.encode() if isinstance(data, str) else data, ReadOptions(**options))
    return found


def edges(document):
    assert not isinstance(document, InputError), document
    name = document.vertex
    return Counter((name(s), name(t), document.color(c) if c >= 0 else "") for s, t, c in document.edges())  # fmt: skip


def shown(document):
    return " ".join(sorted(f"{s}{t}{x}" for s, t, x in edges(document).elements()))


def offered(error):
    """The options of each reading that a message offers."""
    for words in re.findall(r"(?:say|or) (--.*?) \(", str(error)):
        options = {}
        for part in re.split(r"(?:^| )--", words)[1:]:
            key, *value = shlex.split(part)
            options[{"from": "format"}.get(key, key.replace("-", "_"))] = (
                value[0] if value else True
            )
        for key in options.keys() & {"columns", "ignore_columns"}:
            options[key] = tuple(options[key].split(","))
        if "first_state" in options:
            options["first_state"] = 1
        yield options


STATES = [
    ["u", "v", "w", "x", "y"],
    ["from", "to", "src", "dst", "next"],
    ["state", "start", "final", "end", "target"],
    ["Elm, North", "Oak, South", "Ash, East", "Fir, West", "Yew, Old"],
    ["a;1", "b;2", "c;3", "d;4", "e;5"],
    ["0", "1", "2", "3", "4"],
    ["Köln", "Genève", "Málaga", "Århus", "Zürich"],
    ["Київ", "東京", "Łódź", "Αθήνα", "大阪"],
]
LETTERS = [["a", "b"], ["u", "v"], ["0", "1"], ["go left", "go on"], ["é", "ñ"], ["label", "x"]]


def sheets(random):
    """Each layout of one automaton, with the options that name it, and the true edges."""
    states, letters = random.choice(STATES)[: random.randint(2, 5)], random.choice(LETTERS)
    table = [[state, *random.choices(states, k=2)] for state in states]
    listed = [[row[0], t, x] for row in table for x, t in zip(letters, row[1:], strict=True)]
    random.shuffle(listed)
    truth = Counter(map(tuple, listed))
    yield [["Source", "Target", "Label"], *listed], {"format": "csv-edges"}, truth
    yield [["State", *letters], *table], {"format": "csv-table"}, truth
    yield listed, {"format": "csv-edges"}, truth
    yield [[s, x, t] for s, t, x in listed], {"format": "csv-triples"}, truth
    yield [row[:2] for row in listed], {"format": "csv-edges"}, Counter((s, t, "") for s, t, _ in listed)  # fmt: skip


def saved(grid, random):
    out, delimiter = io.StringIO(), random.choice(",;\t|")
    csv.writer(out, delimiter=delimiter, quoting=random.choice([0, 0, 1])).writerows(grid)
    text = out.getvalue()
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16"])
    return text.encode(encoding), delimiter


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.sweep
def test_awkward_names_are_read_rightly_or_asked_about(seed):
    random, read_unasked = Random(seed), 0
    for _ in range(40):
        for grid, options, truth in sheets(random):
            data, delimiter = saved(grid, random)
            assert edges(read(data, delimiter=delimiter, **options)) == truth, data
            found = read(data)
            if isinstance(found, InputError):
                assert "--" in str(found), data
                for answer in offered(found):
                    assert "delimiter" in answer or not isinstance(read(data, **answer), InputError)
            else:
                assert edges(found) == truth, data
                read_unasked += 1
    assert read_unasked > 130


@pytest.mark.parametrize("names", STATES)
def test_what_we_write_is_read_back(names):
    graph = read(json.dumps({"vertices": ["source", *names[1:]], "successors": [[4], [0, 4], [1], [], [0, 0]]}))  # fmt: skip
    assert edges(read(render([graph], "csv")[0])) == edges(graph)


def graphml(edges, default="directed"):
    nodes = '<node id="p"/><node id="q"/><node id="r"/>'
    return f'<graphml><graph edgedefault="{default}">{nodes}{edges}</graph></graphml>'


STREETS = "from,to,oneway\np,q,no\nq,r,{}\nr,p,yes\n"
MIXED = (
    '<edge source="p" target="q" directed="false"/><edge source="q" target="r" directed="true"/>'
)
COLORED = 'digraph {{ p -> q [color=a, {0}=w]; p -> p [color=b, {0}=x]; q -> q [color=a, {0}=y]; q -> p [color=b, {0}=z] }}'  # fmt: skip


@pytest.mark.parametrize(
    ("text", "options", "wanted"),
    [
        ("u,v\nv,u\nu,u\nv,v", {"format": "csv-edges"}, "uu uv vu vv"),
        ("u,v\nv,u\nu,u\nv,v", {"columns": ("u", "v")}, "uu vu vv"),
        ("from,to\nv,u\nu,v", {}, "uv vu"),
        ("p,1,q\nq,1,q\nstate,1,q", {"format": "csv-triples"}, "pq1 qq1 stateq1"),
        ("p,p,x\nq,q,x", {}, "ppx qqx"),
        ("Roads\n| from | to |\n|---|---|\n| p | q |\n| q | p |", {}, "pq qp"),
        ("from\tto\np, 1\tq, 2\nq, 2\tp, 1", {}, "p, 1q, 2 q, 2p, 1"),
        ("p, 1\tp, 1\np, 1\tp, 1", {"format": "tsv"}, "p, 1p, 1 p, 1p, 1"),
        ("from:to\np:q", {"delimiter": ":"}, "pq"),
        ("\ufeff\ufefffrom,to\np,q\r\n\x1a", {}, "pq"),
        ("from,to\nя,я".encode("cp1251"), {"encoding": "cp1251"}, "яя"),
        ('<?xml version="1.0" encoding="GBK"?><graphml><graph edgedefault="directed"><node id="学"/><edge source="学" target="学"/></graph></graphml>'.encode("gbk"), {}, "学学"),
        (COLORED.format("text"), {}, "ppb pqa qpb qqa"),
        (COLORED.format("event"), {}, "ppb pqa qpb qqa"),
        ('digraph { p -> p [color=red, event="a,b"] }', {}, "ppa ppb"),
        (graphml(MIXED), {}, "pq qp qr"),
        (graphml(MIXED.replace(' directed="false"', ""), "undirected"), {}, "pq qp qr"),
        ("Source,Target,Type\np,q,Undirected\nq,r,Directed\nr,r,Undirected", {}, "pq qp qr rr"),
        ("digraph { p -> q [dir=both]; q -> r }", {}, "pq qp qr"),
        (STREETS.format(""), {"one_way_key": "oneway"}, "pq qp qr rp rq"),
        (STREETS.format("-1"), {"one_way_key": "OneWay"}, "pq qp rp rq"),
        (STREETS.format("yes") + "q,p,no", {"one_way_key": "oneway"}, "pq qp qr rp"),
        (STREETS.format("yes") + "q,p,no", {}, "pq qp qr rp"),
        (STREETS.format("no"), {"one_way_key": "none"}, "pq qr rp"),
        ("digraph { p -> q [einbahn=0]; q -> r [einbahn=1] }", {"one_way_key": "einbahn"}, "pq qp qr"),
        (f'from;to;geometry\np;q;"{"1 2, " * 40_000}"\nq;p;{"1 2, " * 40_000}', {}, "pq qp"),
        (graphml('<edge source="p" target="p"><data key="label">x</data></edge>'), {}, "ppx"),
        ("0 0.5\n7 0", {"unweighted": True}, "01 10"),
        ("[[0, 0.5], [-2, 0]]", {"unweighted": True}, "01 10"),
    ],
    ids=lambda value: repr(value)[:50],
)  # fmt: skip
def test_readings(text, options, wanted):
    assert shown(read(text, **options)) == wanted


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("u,v\nv,u\nu,u\nv,v", {}, "--columns u,v.*--from csv-edges"),
        ("from,to\né,é\né,é".encode()[:-1], {}, "cut short"),
        ("from,to\np,é".encode()[:-1], {}, "cut short"),
        (b"\xef\xbb\xbffrom,to\np,\xe9\n", {}, "--encoding"),
        ("3,0,2\n2,0,0\n1,0,1\n0,0,0", {}, "--from csv-rows.*--from csv-triples"),
        ("from,to\np,q", {"encoding": "klingon"}, "no encoding 'klingon'"),
        (STREETS.format("no"), {}, "--one-way-key oneway"),
        (STREETS.format("maybe"), {"one_way_key": "oneway"}, "neither yes nor no"),
        (STREETS.format("no"), {"one_way_key": "sens"}, "no edge has a value"),
        (graphml('<edge source="p" target="q"/>', "undirected"), {}, "--two-way"),
        ("id,name,a_id,b_id\n7,,1,2\n8,,2,1", {}, "--columns"),
        ("node,km,a_id,b_id\n7,3,1,2\n8,3,2,1", {}, "--columns"),
        (",p,q\np,0.5,0.5\nq,1,0", {}, "--unweighted"),
        ("0.5 0.5\n1 0", {}, "--unweighted"),
        ("[[0, 0.5], [1, 0]]", {}, "--unweighted"),
        ("%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 0.5", {}, "--unweighted"),
    ],
    ids=lambda value: repr(value)[:50],
)
def test_refusals(text, options, said):
    assert isinstance(found := read(text, **options), InputError) and re.search(said, str(found))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ('{"successors": [[0]]}'.encode("utf-16"), "in utf-16"),
        ("digraph { p -> p [guard=x]; p -> p [guard=y] }", "--label-key guard would give"),
        (COLORED.format("label"), "--label-key color would give"),
        ("from,to,action\np,p,x\np,p,y", "--label-key action would give"),
        (
            graphml('<edge source="p" target="p"><data key="d7">x</data></edge>'),
            "not declared.*'d7'",
        ),
    ],
)
def test_notes(text, note):
    assert re.search(note, " ".join(read(text).notes))


def test_the_flags_reach_the_commands_and_python(run, save):
    path = save(STREETS.format("no").replace(",", ":"), "streets.csv")
    flags = ("--one-way-key", "oneway", "--delimiter", ":", "--encoding", "ascii")
    assert run("roadcolor", "solve", path, "--wait", "-o", "signs.json", *flags).code == 0
    assert run("verify", "signs.json", "--graph", path, "--wait", *flags).code == 0
    assert shown(roadverify.read(path, one_way_key="oneway", delimiter=":")) == "pq qp qr rp rq"
    assert run("roadcolor", "convert", path, "--delimiter", "::").code == 2
    assert roadverify.from_matrix([[0, 0.5], [3, 0]], unweighted=True) == [[1], [0]]
