"""A node of a drawing that only marks a start state or an accepting state is no state."""

import pytest

from reading import read_bytes
from roadverify import ReadOptions

MACHINE = "p -> q [label=a]; q -> p [label=a]"


def read(nodes, edges):
    (found,) = read_bytes(f"digraph {{ {nodes}; {MACHINE}; {edges} }}".encode(), ReadOptions())
    return found


@pytest.mark.parametrize(
    "look", ["shape=point", "shape=point, width=0", "style=invis", 'shape=none, label=""']
)
def test_one_rule_serves_both_ends(look):
    found = read(f"{{ node [{look}]; I; F; G }}", "I -> p; q -> F; p -> G")
    assert found.vertices == ("p", "q") and found.table() == [[1], [0]]
    assert (found.machine.start, found.machine.accepting) == ((0,), (0, 1))
    assert "'F' is an end marker, not a state" in found.notes


def test_a_plain_node_is_a_marker_if_its_edge_alone_lacks_a_label():
    machine = read("I; F", "I -> p; q -> F").machine
    assert (machine.start, machine.accepting) == ((0,), (1,))


def test_one_marker_may_serve_several_states():
    assert read("F [shape=point]", "p -> F; q -> F").machine.accepting == (0, 1)


def test_the_edge_to_an_invisible_marker_may_have_a_weight():
    assert read("F [shape=point, width=0]", 'q -> F [label="<2>"]').machine.accepting == (1,)


@pytest.mark.parametrize(
    ("nodes", "edges"),
    [
        ("F [shape=point]", "q -> F [label=quit]"),
        ("F [shape=plaintext]", "q -> F [label=quit]"),
        ("F [style=invis]", "q -> F [label=quit]; p -> F [label=quit]"),
        ("F [shape=point]", "q -> F; F -> p"),
        ("F", "q -> F; q -> q"),
        ("F; G", "q -> F; p -> G"),
    ],
)
def test_a_dead_end_that_a_transition_enters_is_a_state(nodes, edges):
    assert "F" in read(nodes, edges).vertices
