"""Writers of the ways in which people save automata. None of them uses the product."""

import gzip
import json
from html import escape


def grouped(table, letters):
    edges = {}
    for state, row in enumerate(table):
        for letter, target in zip(letters, row, strict=True):
            if target is not None:
                edges.setdefault((state, target), []).append(letter)
    return edges.items()


def moves(table, letters):
    return [(s, letter, t) for (s, t), found in grouped(table, letters) for letter in found]


def dot(label, table, letters, quotes='""'):
    edges = [
        f"q{s} -> q{t} [label={quotes[0]}{label(found, s)}{quotes[1]}]"
        for (s, t), found in grouped(table, letters)
    ]
    nodes = [f"q{state}" for state in range(len(table))]
    return 'digraph "a \\"b\\"" {\n' + "\n".join(nodes + edges) + "\n}"


def graphml(key, data, table, letters):
    nodes = "".join(f'<node id="q{state}"/>' for state in range(len(table)))
    edges = "".join(
        f'<edge source="q{s}" target="q{t}"><data key="k">{data(found)}</data></edge>'
        for (s, t), found in grouped(table, letters)
    )
    return f'<graphml><key id="k" for="edge" {key}/><graph edgedefault="directed">{nodes}{edges}</graph></graphml>'


def jflap(label, table, letters):
    states = "".join(f'<state id="{v}" name="q{v}"/>' for v in range(len(table)))
    edges = "".join(
        f"<transition><from>{s}</from><to>{t}</to><read>{escape(label(found))}</read></transition>"
        for (s, t), found in grouped(table, letters)
    )
    return f"<structure><type>fa</type><automaton>{states}{edges}</automaton></structure>"


def triples(order, table, letters):
    numbers = range(len(letters))
    rows = [[move[place] for place in order] for move in moves(table, numbers)]
    return json.dumps({"states": [*range(len(table))], "alphabet": [*numbers], "transitions": rows})


def nested(table, letters):
    rows = {f"q{v}": {} for v in range(len(table))}
    for s, letter, t in moves(table, letters):
        rows[f"q{s}"][letter] = f"q{t}"
    return json.dumps({"input_symbols": letters, "transitions": rows, "initial_state": "q0"})


def gap(table, letters):
    rows = [[0 if row[c] is None else row[c] + 1 for row in table] for c in range(len(letters))]
    return f'A := Automaton("det", {len(table)}, {len(letters)}, {rows}, [1], []);;'


def pairs(mark, joint):
    return lambda found, state: joint.join(f"{x}{mark}{(state + ord(x[0])) % 3}" for x in found)


def labelled(label, **keywords):
    return lambda table, letters: dot(label, table, letters, **keywords)


AUTOMATA = {
    "commas": (labelled(lambda found, _: ", ".join(found)), "--labels commas"),
    "bars": (labelled(lambda found, _: " | ".join(found)), "--labels bars"),
    "lines": (labelled(lambda found, _: "\\n".join(found)), "--labels lines"),
    "html lines": (labelled(lambda found, _: "<br/>".join(found), quotes="<>"), "--labels lines"),
    "mealy on lines": (labelled(pairs("/", "\\n")), "--labels mealy"),
    "mealy list": (labelled(pairs("/", ", ")), "--labels mealy-list"),
    "shared output": (labelled(lambda found, _: ",".join(found) + "/x"), "--labels mealy"),
    "transducer": (labelled(pairs(":", "\\n")), "--labels transducer"),
    "jgrapht": (lambda *a: graphml('attr.name="Edge Label"', ",".join, *a), "--labels commas"),
    "yed": (
        lambda *a: graphml(
            'yfiles.type="e"',
            lambda found: "".join(f"<EdgeLabel>{x}</EdgeLabel>" for x in found),
            *a,
        ),
        "--labels lines",
    ),
    "jflap": (lambda *a: jflap("|".join, *a), "--labels bars"),
    "triples": (lambda *a: triples((0, 1, 2), *a), "--from json-triples"),
    "edges as triples": (lambda *a: triples((0, 2, 1), *a), "--from json-edges"),
    "nested": (nested, "--from json"),
    "gzip": (lambda *a: gzip.compress(nested(*a).encode()), "--from json"),
    "gap": (gap, "--from gap"),
}


def counts(rows):
    return [[row.count(target) for target in range(len(rows))] for row in rows]


def lines(grid, joint=" ", form="{}"):
    return "".join(joint.join(map(form.format, row)) + "\n" for row in grid)


def framed(rows, prefix):
    names = [f"{prefix}{v}" for v in range(len(rows))]
    body = [[name, *row] for name, row in zip(names, counts(rows), strict=True)]
    return lines([["", *names], *body], ",")


def market(rows):
    entries = [
        (v + 1, t + 1, n) for v, row in enumerate(counts(rows)) for t, n in enumerate(row) if n
    ]
    head = [
        ["%%MatrixMarket matrix coordinate integer general"],
        [len(rows), len(rows), len(entries)],
    ]
    return lines(head + entries)


def edges(rows):
    return [(v, t) for v, row in enumerate(rows) for t in row]


GRAPHS = {
    "pandas matrix": (lambda rows: framed(rows, ""), "--from matrix"),
    "named matrix": (lambda rows: framed(rows, "q"), "--from matrix"),
    "plain matrix": (lambda rows: lines(counts(rows)), "--from matrix"),
    "csv matrix": (lambda rows: lines(counts(rows), ","), "--from matrix"),
    "float matrix": (lambda rows: lines(counts(rows), form="{:.18e}"), "--from matrix"),
    "json matrix": (lambda rows: json.dumps(counts(rows)), "--from matrix"),
    "market": (market, "--from matrix"),
    "savetxt": (lambda rows: lines(rows, form="{:.18e}"), "--from csv-rows"),
    "json rows": (json.dumps, "--from json-rows"),
    "json edges": (lambda rows: json.dumps(edges(rows)), "--from json-edges"),
    "edge list": (lambda rows: lines(edges(rows)), "--from csv-edges"),
    "named edge list": (lambda rows: lines(edges(rows), form="q{}"), "--from csv-edges"),
    "networkx": (lambda rows: lines((*edge, {}) for edge in edges(rows)), "--from csv-edges"),
    "by name": (
        lambda rows: json.dumps({f"q{v}": [f"q{t}" for t in row] for v, row in enumerate(rows)}),
        "--from json",
    ),
}
