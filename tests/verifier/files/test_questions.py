"""Where two readings fit, the reader asks. What a header or a flag settles is read rightly."""

import json

import pytest

import roadcolor
from reading import read_bytes
from roadverify import InputError
from roadverify.files import ReadOptions


def read(text, **options):
    (found,) = read_bytes(
        text if isinstance(text, bytes) else text.encode(), ReadOptions(**options)
    )
    return found


def edges(document):
    assert not isinstance(document, InputError), document
    pairs = ((document.vertex(s), document.vertex(t)) for s, t, _ in document.edges())
    return " ".join(sorted(f"{s}>{t}" for s, t in pairs))


@pytest.mark.parametrize(
    ("text", "offer"),
    [
        ("0 1\n1 2\n2 0\n0 2", "--from csv-edges"),
        ("0,1,0\n1,0,0\n0,0,1\n1,1,1", "--from csv-edges"),
        ("start;state;a\nfinal;final;a\nstate;final;a", "--from csv-edges"),
        ("[[0, 1], [0, 2], [1, 2]]", "--from json-edges"),
        (",a,b\n0,0,1\n1,1,2\n2,2,0", "--columns a,b"),
        ("from,to,oneway\nA,B,yes\nA,C,-1", "--one-way-key oneway"),
        ("from,to,directed\nA,B,false\nB,C,true", "--one-way-key directed"),
        ("digraph { a -> b [arrowhead=none]; b -> c }", "--one-way-key"),
        ("from,to,oneway\nA,B,F\nB,A,T", "'F'"),
        ("source,target,cost,reverse_cost\n1,2,5,5\n2,3,5,-1", "reverse_cost"),
        ("from,to\nŁódź,Kraków".encode("cp1250"), "line 2.*--encoding windows-1252"),
        (json.dumps({"type": "FeatureCollection", "features": []}), "GeoJSON"),
        (json.dumps({"nodes": [{"id": 0}], "adjacency": [[{"id": 0}]]}), "adjacency"),
        (json.dumps({"elements": {"nodes": [], "edges": []}}), "Cytoscape"),
    ],
)
def test_it_asks_or_refuses_by_name(text, offer):
    with pytest.raises(InputError, match=offer):
        raise read(text)


@pytest.mark.parametrize(
    ("text", "options", "wanted"),
    [
        ("3 4\n0 1\n1 2\n2 0\n0 2", {"format": "csv-edges"}, "0>1 0>2 1>2 2>0"),
        (",0,1\n0,5,6\n1,6,5", {"format": "csv-edges"}, "5>6 6>5"),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "a"', {}, "a>b b>a"),
        ("link_id,from_node_id,to_node_id\n9,1,2\n8,2,1", {}, "1>2 2>1"),
        ("from to\na,1 b,2\nb,2 a,1", {}, "a,1>b,2 b,2>a,1"),
        ("# made by hand\nState e f g\np p p p", {}, "p>p p>p p>p"),
        ("from,to\n1,2.0\n2,1.0", {}, "1>2 2>1"),
        ("from,to\n1,1.0\n1.0,1", {}, "1.0>1 1>1.0"),
        ("from,to\na,b\n# the way back\nb,a", {}, "a>b b>a"),
        ("from,to\na,#1\n#1,a", {}, "#1>a a>#1"),
        ("from,to,oneway\nA,B,yes\nA,B,-1", {"one_way_key": "oneway"}, "A>B B>A"),
        ("from,to,oneway\nA,B,F\nB,A,T", {"one_way_key": "none"}, "A>B B>A"),
        ('digraph { __start0 [shape=none, label=""]; __start0 -> a [label=go]; a -> a [label=x] }', {}, "a>a"),
        ("digraph { i [shape=point]; i -> a; a -> a [label=x] }", {}, "a>a"),
        ("digraph { I -> a; a -> b [label=x]; b -> a [label=x] }", {}, "a>b b>a"),
        ('digraph { a -> a [label="1-3"] }', {"labels": "ranges"}, "a>a a>a a>a"),
    ],
)  # fmt: skip
def test_what_is_settled_is_read_rightly(text, options, wanted):
    assert edges(read(text, **options)) == wanted


def test_a_label_that_is_a_table_is_its_text():
    assert read("digraph { a -> a [label=<<table><tr><td>go</td></tr></table>>] }").colors == (
        "go",
    )


@pytest.mark.parametrize("name", ["out.gexf", "out.dot.gz", "out.gml", "out.xlsx"])
def test_a_suffix_that_we_do_not_write_is_refused(run, tmp_path, name):
    assert run("roadcolor", "convert", "-", "-o", name, stdin={"successors": [[0]]}).code == 2
    assert not (tmp_path / name).exists()


def test_python_keeps_the_notes_of_the_reader(save):
    answer = roadcolor.solve(save("My streets\nfrom,to\na,a\n", "streets.csv"))
    assert any("skipped line 1" in note for note in answer.notes)
