"""Among thousands of different attributes, those that matter are still read."""

import pytest

from reading import read_bytes
from roadverify import ReadOptions

MANY = range(300)


def dot(last):
    edges = "".join(f'p -> p ["a{k}"=1, a{k}x=<<b>2</b>>, {last}=c{k}];' for k in MANY)
    return f"strict digraph {{ {edges} p [shape=doublecircle, pos=<1,2>] }}"


def graphml(last):
    keys = "".join(f'<key id="a{k}" for="all"><default>1</default></key>' for k in MANY)
    edges = "".join(
        f'<edge source="p" target="p"><data key="z">c{k}</data></edge>' for k in MANY[1:]
    )
    return (
        f'<graphml>{keys}<key id="z" for="edge" attr.name="{last}"><default>c0</default></key>'
        f'<graph edgedefault="directed"><node id="p"/><edge source="p" target="p"/>{edges}</graph></graphml>'
    )


@pytest.mark.parametrize("write", [dot, graphml])
@pytest.mark.parametrize(("last", "chosen"), [("label", None), ("Event", None), ("zone", "zone")])
def test_the_letters_are_found_and_the_rest_is_named(write, last, chosen):
    options = ReadOptions(label_key=chosen, repeated_edges="keep")
    (found,) = read_bytes(write(last).encode(), options)
    assert found.colors == tuple(f"c{k}" for k in MANY)
    assert "attributes of vertices or edges: 'a" in " ".join(found.notes)


def test_the_look_of_a_node_is_still_read():
    (found,) = read_bytes(dot("label").encode(), ReadOptions(repeated_edges="keep"))
    assert (found.machine.accepting, found.positions) == ((0,), [[1, 2]])
