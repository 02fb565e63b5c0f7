"""Directions, structure, partial machines and codes, each on its example."""

import csv
import runpy
from collections import Counter
from functools import reduce
from math import gcd
from random import Random

from oracles import EXAMPLES

HUFFMAN = runpy.run_path(str(EXAMPLES / "huffman.py"))


def test_directions_lead_everybody_to_the_hospital_by_real_streets(run):
    town = EXAMPLES / "town.csv"
    assert run("roadcolor", "solve", town, "--pad").code == 1
    found = run("roadcolor", "solve", town, "--goal", "Hospital", "--wait")
    names, rows, streets = (found.json[key] for key in ("vertices", "transitions", "edge_names"))
    ends = {reduce(lambda v, c: rows[v][c], found.json["word"], v) for v in range(len(rows))}
    assert ends == {names.index("Hospital")}
    edges = [
        (names[v], names[t], street)
        for v, row in enumerate(rows)
        for t, street in zip(row, streets[v], strict=True)
        if t != v
    ]
    assert Counter(edges) == Counter(
        map(tuple, list(csv.reader(town.read_text().split("\n")[1:-1])))
    )
    assert run("verify", "-", "--graph", town, "--wait", stdin=found.out).code == 0
    assert run("verify", "-", "--graph", town, stdin=found.out).code == 1


def test_a_careful_word_uses_only_given_transitions(run):
    machine = EXAMPLES / "partial.kiss2"
    found = run("roadverify", "word", machine, "--careful", "--shortest", "--json")
    assert found.json["word"] == [0, 0]
    assert run("verify", machine, "--careful", "--word", "11 10").code == 1
    assert "--careful" in run("verify", machine).out


def test_a_recolored_huffman_code_keeps_its_lengths_and_recovers():
    random, kinds = Random(0), set()
    for _ in range(60):
        frequencies = {f"s{i}": random.randint(1, 9) for i in range(random.randint(2, 9))}
        tree = HUFFMAN["huffman_tree"](frequencies)
        lengths = {symbol: len(word) for symbol, word in HUFFMAN["code_words"](tree).items()}
        code = HUFFMAN["self_synchronizing"](tree)
        kinds.add(type(code))
        if gcd(*lengths.values()) > 1:
            assert code == gcd(*lengths.values())
            continue
        assert {symbol: len(word) for symbol, word in code.words.items()} == lengths
        noise = "".join(random.choices("01", k=random.randrange(9)))
        decoded = HUFFMAN["decode"](code.words, noise + code.reset + "".join(code.words.values()))
        assert decoded[-len(lengths) :] == list(code.words)
    assert len(kinds) == 2


def test_the_huffman_example_says_why_it_cannot(capsys):
    assert HUFFMAN["main"](["a=1", "b=1", "c=1", "d=1"]) == 1
    assert "multiple of 2" in capsys.readouterr().out
    assert HUFFMAN["main"](["a=x"]) == 2
