"""What we write loads in the real libraries, and their objects are read."""

import json

import aalpy.utils
import numpy as np
import pytest
import scipy.sparse
from automata.fa.dfa import DFA

import roadcolor
import roadverify

MACHINES = {
    "dfa": {"start": [1], "accepting": [0]},
    "mealy": {"start": [1], "outputs": [[0, 0, "x"], [0, 1, "y"], [1, 0, "y"], [1, 1, "z"]]},
    "moore": {"start": [1], "state_outputs": [[0, "x"], [1, "y"]]},
}
TRACES = {"dfa": [True, False], "mealy": ["z", "x"], "moore": ["x", "y"]}


def saved(tmp_path, kind):
    value = {"vertices": ["p", "q 1"], "colors": ["a", "b"], "transitions": [[1, 0], [1, 0]]}
    (tmp_path / "m.json").write_text(json.dumps(value | {"machine": MACHINES[kind]}))


@pytest.mark.parametrize("kind", MACHINES)
def test_aalpy_loads_our_dot_and_we_read_its_objects(run, tmp_path, kind):
    saved(tmp_path, kind)
    assert run("roadcolor", "convert", "m.json", "-o", "m.dot").code == 0
    machine = aalpy.utils.load_automaton_from_file(tmp_path / "m.dot", kind)
    assert machine.execute_sequence(machine.initial_state, ["b", "a"]) == TRACES[kind]
    assert roadverify.check(machine).ok
    assert isinstance(roadcolor.solve(machine), roadcolor.Coloring)
    again = run("roadcolor", "convert", "m.dot", "--to", "json").json
    for output in again["machine"].get("outputs", []):
        output[1] = "ab".index(again["colors"][output[1]])
    assert {key: sorted(part) for key, part in again["machine"].items()} == MACHINES[kind]


def test_jflap_keeps_the_states_and_says_what_it_drops(run, tmp_path):
    saved(tmp_path, "dfa")
    run("roadcolor", "solve", "m.json", "-o", "m.jff")
    assert run("roadcolor", "convert", "m.jff", "--to", "json").json["machine"] == MACHINES["dfa"]
    saved(tmp_path, "mealy")
    assert "outputs were dropped" in run("roadcolor", "convert", "m.json", "--to", "jflap").err


def test_automata_lib():
    moves = {"p": {"a": "q", "b": "p"}, "q": {"a": "p", "b": "q"}}
    dfa = DFA(
        states=set(moves),
        input_symbols={"a", "b"},
        transitions=moves,
        initial_state="p",
        final_states=set(),
    )
    assert not roadverify.check(dfa).ok
    assert roadverify.check(roadcolor.solve(dfa), dfa).ok


def test_matrices():
    cycle = np.array([[0, 1, 0, 1], [1, 0, 1, 0]] * 2)
    for graph in (scipy.sparse.csr_array(cycle), roadverify.from_matrix(cycle)):
        assert roadcolor.solve(graph).period == 2
    with pytest.raises(roadverify.InputError, match=r"from_matrix.*tolist"):
        roadcolor.solve(cycle)
    assert isinstance(roadcolor.solve(cycle.tolist()), roadcolor.Coloring)


def test_aalpy_loads_letters_that_we_also_write_encoded(run, tmp_path):
    letters = ["print label", "stop"]
    machine = {"colors": letters, "transitions": [[0, 0]], "machine": {"start": [0]}}
    assert run("roadcolor", "convert", "-", "-o", "m.dot", stdin=machine).code == 0
    loaded = aalpy.utils.load_automaton_from_file(tmp_path / "m.dot", "dfa")
    assert loaded.get_input_alphabet() == letters == list(roadverify.read("m.dot").colors)
