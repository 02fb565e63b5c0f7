import json

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reading import read_bytes
from roadverify.errors import InputError
from roadverify.files import READERS, limits
from roadverify.files import json_text as json_text
from roadverify.files.limits import ReadOptions
from roadverify.files.reading import read_file
from roadverify.judging import judge_document

EDGES = [("p", "p", "b"), ("p", "é", "a"), ("é", "p", "b"), ("é", "é", "a")]
NUMBERED = [("0", "0", "1"), ("0", "1", "0"), ("1", "0", "1"), ("1", "1", "0")]


def each(template, between="\n"):
    ids = {"p": 4, "é": 9}
    return between.join(template.format(s=s, t=t, c=c, i=ids[s], j=ids[t]) for s, t, c in EDGES)


def multigraph():
    return networkx.MultiDiGraph([(s, t, {"label": c}) for s, t, c in EDGES])


SAMPLES = {
    "json-edges": json.dumps({"edges": EDGES}, indent=1, ensure_ascii=False),
    "json-table": '{"vertices": ["p", "é"], "colors": ["a", "b"],\n"transitions": [[1, 0], [1, 0]]}',
    "node-link": json.dumps(networkx.node_link_data(multigraph())),
    "dot": "// a comment\ndigraph g {\n__start0 [shape=none label=\"\"]; __start0 -> p;\n" + each('{s} -> {t} [label="{c} / out(x,y/z)"];') + "\n\n}\n",
    "dot-colors": "strict digraph {" + each("{s} -> {t} [color={c}]") + "}",
    "dot-html": "digraph {" + each("{s} -> {t} [label=<{c}<br />out>]") + "}",
    "jflap-7": '<?xml version="1.0"?><structure><type>fa</type><automaton>\n<state id="4" name="p"/><state id="9" name="é"/>\n' + each("<transition><from>{i}</from><to>{j}</to><read>{c}</read></transition>") + "</automaton></structure>",
    "jflap-8": '<structure type="editor_panel"><structure type="fsa"><structure type="transition_set">' + each("<fsa_trans><input>{c}</input><from><id>{i}</id></from><to><id>{j}</id></to></fsa_trans>") + '</structure><structure type="state_set"><state><name>p</name><id>4</id></state><state><name>é</name><id>9</id></state></structure></structure></structure>',
    "graphml": "\n".join(networkx.generate_graphml(multigraph())),
    "csv-edges": "source,target,color\n" + each("{s},{t},{c}"),
    "csv-messy": "My roads;;\n\n Label ; TO ; From \n\n" + each(' {c} ;"{t}"; {s} ;', "\n;;\n"),
    "csv-headerless": each("{s},{t},{c}"),
    "tsv-table": "Roads of 2026\nstate\ta\tb\np\té\tp\né\té\tp\n",
    "csv-corner": ",a,b\np,é,p\né,é,p\n",
    "json-numbers": '{"edges": [[1, 0, 1], [1, 1, 0], [0, 0, 1], [0, 1, 0]]}',
    "table": "2 2\n1 0\n1 0\n",
    "table-titled": "My automaton\n# free layout\n2 2 1\n0 1 0",
    "kiss2": "\n.i 1\n.o 1\n.p 3\n.s 2\n0 * 1 0\n1 0 0 -\n1 * 0 1\n.e\n",
}  # fmt: skip


def items(text, **options):
    return list(
        read_bytes(text if isinstance(text, bytes) else text.encode(), ReadOptions(**options))
    )


def read(text, **options):
    (item,) = items(text, **options)
    if isinstance(item, InputError):
        raise item
    return item


def edges(document):
    return sorted(
        (document.vertex(s), document.vertex(t), document.color(c) if c >= 0 else "")
        for s, t, c in document.edges()
    )


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_format_however_it_is_saved(name, encoding, newline):
    numbered = name in ("json-numbers", "table", "table-titled", "kiss2")
    data = ("\n" + SAMPLES[name]).replace("\n", newline).encode(encoding)
    options = {"encoding": encoding} if encoding == "cp1252" else {}
    assert edges(read(data, **options)) == (NUMBERED if numbered else EDGES)


@pytest.mark.parametrize(
    ("text", "options", "rows"),
    [
        ("digraph { subgraph cluster { u -> v } v -> {u v}; u -> v }", {}, [[1, 1], [0, 1]]),
        ('digraph { a -> a [label="0, 1, F(x,y)"] }', {}, [[0, 0, 0]]),
        ('digraph { a -> a [label="x/1\\ny/2"] }', {}, [[0, 0]]),
        ("digraph { node [shape=point]; a -> b -> b }", {}, [[1], [1]]),
        ("digraph { a -> a; a -> a [style=invis] }", {}, [[0]]),
        ("strict digraph { a -> a; a -> a }", {"repeated_edges": "keep"}, [[0, 0]]),
        ("strict digraph { a -> a; a -> a }", {"repeated_edges": "merge"}, [[0]]),
        ("1 2 2 1", {"first_state": 1}, [[1], [0]]),
        ('{"successors": [[2], [1]]}', {"first_state": 1}, [[1], [0]]),
        ('{"format": "road-coloring/1", "successors": [[1], [1]]}', {"first_state": 1}, [[1], [1]]),
        ("```csv\nstate,a\n0,1.0\n1,0E+00\n```", {}, [[1], [0]]),
        ("&DI?AO?", {}, [[2, 4], [], [], [1, 4], []]),
        (">>digraph6<<&A{", {}, [[0, 1], [0, 1]]),
        ('{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}', {}, [[], [0]]),
        ("0,1,1\n1,0,0", {"format": "csv-table"}, [[1, 1], [0, 0]]),
        ("0,1,1\n1,0,0", {"format": "csv-edges"}, [[1], [0]]),
        ("0 1\n1 0", {"format": "csv-edges"}, [[1], [0]]),
        ("parent,child\na,b\nb,a", {"format": "csv-edges"}, [[1], [0]]),
        ("a,b\n1,1\n0,1", {"format": "csv-rows"}, [[1, 1], [0, 1]]),
        ("a,b,State\nq,p,p\np,p,q", {}, [[1, 0], [0, 0]]),
        ("a,state,b\n1,0,0\n0,1,0", {"format": "csv-table"}, [[1, 0], [0, 0]]),
        ("state,a,node\np,q,p\nq,p,p", {}, [[1, 0], [0, 0]]),
        ("state,0,1\n0,1,\n1,0,1", {"complete": "loop"}, [[1, 0], [0, 1]]),
        ('{"transitions": [[null, 0]]}', {"complete": "sink"}, [[0, 1], [1, 1]]),
    ],
)  # fmt: skip
def test_readings(text, options, rows):
    assert read(text, **options).successors == rows


BOMB = '<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'
MANY = " ".join(f"v{i}" for i in range(5000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (b"PK\x03\x04\0\0", "zip archive"),
        ("hello", "not recognized"),
        ('{"successors": [[0]]\n]', "line 2, column 1"),
        ('{"successors": [[0]], "successors": [[0]]}', "twice"),
        ('{"transitions": [[0]], "wrod": [0]}', 'did you mean "word"'),
        ('{"transitions": [[0]], "format": "road-coloring/2"}', "road-coloring/2"),
        ('{"transitions": [[0.5]]}', "row 0: expected a whole number"),
        ('{"transitions": [[0], [true]]}', "row 1: expected a whole number"),
        ('{"transitions": [[1], [2]]}', "--first-state 1"),
        ('{"transitions": [[0], [0]], "vertices": ["a", "a"]}', "twice"),
        ('{"transitions": [[0], [0]], "successors": [[0], [1]]}', "same edges"),
        ('{"edges": [["a", "b"]], "vertices": ["a"]}', "is not in"),
        ('{"successors": [[0]], "impossible": {"reason": "because"}}', "impossible"),
        ('{"successors": [[' + "9" * 5000 + "]]}", "digits"),
        ("[0]", "not recognized|expected an object"),
        ("[" * 100_000, "nesting"),
        ('{"directed": false, "nodes": [], "links": []}', "directed"),
        ("digraph {\n a -> b\n a -> -> }", "line 3"),
        ("digraph { a -> 1b }", "badly delimited"),
        ("digraph { a -> a", "not valid DOT"),
        ("graph { a -- b }", "undirected"),
        ("digraph { a -> b [dir=back] }", "dir="),
        ("strict digraph { a -> a; a -> a }", "--repeated-edges"),
        ("digraph { a -> a [key=k]; a -> a [key=k] }", "--repeated-edges"),
        ("digraph {" + "{" * 200 + "}" * 201, "nesting"),
        (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "past the limit"),
        (f"digraph {{ subgraph s {{{MANY}}} subgraph s {{}} -> subgraph s {{}} }}", "past the limit"),
        (f"digraph {{ {MANY.replace(' ', ',')} -> {MANY.replace(' ', ',')} }}", "past the limit"),
        (BOMB, "entities"),
        ('<!DOCTYPE x [<!ENTITY a SYSTEM "absent.txt">]><structure>&a;</structure>', "entities"),
        ("<graphml>" + "<a>" * 200, "nesting"),
        (SAMPLES["graphml"].replace('"directed"', '"undirected"'), "undirected"),
        (SAMPLES["jflap-7"].replace(">fa<", ">pda<"), "pda"),
        (SAMPLES["jflap-7"].replace("<to>9", "<to>7"), "no state has the id '7'"),
        (".i 40\n" + "-" * 40 + " a a 0", "1 to 16 input bits"),
        (".i 16\n" + "".join(f"{'-' * 16} s{i} s0 0\n" for i in range(400)), "past the limit"),
        (".i 1\n.p 2\n0 a a 0", "announces 2 rows"),
        ("2 1000000000 0", "past the limit"),
        ("2 2 0 1 1", "take 4 targets"),
        ("1 2 1 2", "--first-state 1"),
        ("&~~~~~~~~", "past the limit"),
        ("&D??", "take 5 characters"),
        ("0,1,1\n1,0,0", "--from csv-edges"),
        ("a,b\n1,1\n0,1", "csv-rows"),
        ("source,target\na,b,c", "line 2"),
        ('source,target\na,a\nb,"a\nc,a\n', "never closed"),
        ("state,a\np,q", "line 2: expected a state that has a row .*line 2 is 'p,q'"),
    ],
    ids=lambda value: repr(value)[:40],
)  # fmt: skip
def test_errors_name_their_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("1 1 0  1 2 0 0", "DD"),
        ("digraph { a -> a }\ndigraph { b -> b }", "DD"),
        ("digraph { a -> a } a -> b", "DE"),
        ("&@_\n&\n&@_", "DED"),
        ('// mine\n{"successors": [[0]]}', "ED"),
        ('{"edges": [[1, 1]]}\n{"edges": [[1\n{"x": 1}\n\n{"edges": [[1, 1]]}', "DEED"),
        ('{"edges": [[1\n{"edges": [[1, 1]]}', "ED"),
        ('{\n"edges": [[1, 1]]}{"edges":\n[[1, 1]]} x', "DDE"),
        (".i 1\n- a a 0\n.e\n.i 1\n- b b 0", "DD"),
    ],
)
def test_several_in_one_file(text, kinds):
    assert "".join("DE"[isinstance(item, InputError)] for item in items(text)) == kinds


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ('{"transitions": [[0]], "author": "x"}', "ignored the unknown key 'author'"),
        ("source,target,weight\na,a,2", "ignored the column 'weight'"),
        (SAMPLES["dot"], "start marker"),
        (SAMPLES["jflap-7"].replace('name="é"', 'name="p"'), "'p#9'"),
        ("1 2 1 1", "--first-state"),
        ("source,target\né,e\u0301", "look alike"),
    ],
)
def test_what_is_left_out_or_assumed_is_said(text, note):
    assert note in " ".join(read(text).notes)


def test_the_size_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    assert "bytes" in str(next(read_file(str(tmp_path / "huge"), ReadOptions())))
    monkeypatch.setattr(limits, "MAX_EDGES", 3)
    for name in ("json-table", "dot", "jflap-7", "graphml", "kiss2"):
        assert "past the limit" in str(items(SAMPLES[name])[0])
    assert "past the limit" in str(items(SAMPLES["table"], format="table")[0])


@pytest.mark.parametrize(("key", "item"), [("successors", "[0]"), ("edges", '["a","a"]')])
def test_large_json_is_refused_before_it_is_parsed(monkeypatch, key, item):
    for module, limit in (
        (limits, "MAX_VERTICES"),
        (limits, "MAX_EDGES"),
        (json_text, "MAX_VERTICES"),
    ):
        monkeypatch.setattr(module, limit, 20)
    with pytest.raises(InputError, match="past the limit"):
        read(f'{{"{key}": [' + f"{item}," * 40 + "and no end")


@st.composite
def mutated(draw, text):
    data = text.encode()
    scraps = st.binary(max_size=3) | st.sampled_from(
        [bytes([byte]) for byte in b'{}[]<>",;=-\\\n 0*%&'] + [b"null", b"->", b"-1", b"1e9", b"[]"]
    )
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.integers(0, 12))
        data = data[:start] + draw(scraps | st.just(data[start:end] * 2)) + data[end:]
    return data


@pytest.mark.parametrize("text", [*SAMPLES.values(), "&DI?AO?"], ids=[*SAMPLES, "digraph6"])
@given(data=st.data())
@pytest.mark.sweep
def test_a_mutated_file_gives_a_verdict_or_a_clear_error(text, data):
    forced = data.draw(st.none() | st.sampled_from(list(READERS)))
    for item in items(data.draw(mutated(text)), format=forced):
        assert str(item) if isinstance(item, InputError) else judge_document(item).message


@pytest.mark.parametrize("between", [",", ";", "\t", " "])
@pytest.mark.parametrize(("states", "letters"), [("pq", "ab"), ("pq", "01"), ("01", "ab")])
def test_a_letter_between_two_states_is_not_taken_for_a_target(between, states, letters):
    table = [[1, 0], [0, 0]]
    moves = [(states[v], letters[c], states[t]) for v in (0, 1) for c, t in enumerate(table[v])]
    document = read("\n".join(map(between.join, moves)))
    assert (document.table(), document.vertex_names()) == (table, tuple(states))


def test_a_partial_automaton_in_triples():
    assert read("p,a,q\np,b,r\nq,a,p", format="csv-triples").successors == [[1, 2], [0], []]


@pytest.mark.parametrize("rows", ["p,p,q\np,q,p\nq,p,p\nq,q,p", "0 0 1\n0 1 0\n1 0 0\n1 1 0"])
def test_letters_named_like_states_need_a_flag(rows):
    with pytest.raises(InputError, match=r"csv-edges.*csv-triples") as refusal:
        read(rows)
    assert "csv-table" not in str(refusal.value)
    assert read(rows, format="csv-triples").table() == [[1, 0], [0, 0]]


@pytest.mark.parametrize("rows", ["a,p,q\nb,p,p\na,q,p\nb,q,p", "0,2,3\n1,2,2\n0,3,2\n1,3,2"])
def test_letters_in_the_first_column_need_a_header(rows):
    with pytest.raises(InputError, match="--columns 2,3,1"):
        read(rows)
    assert read("color,source,target\n" + rows).table() == [[1, 0], [0, 0]]
