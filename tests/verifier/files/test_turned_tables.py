"""A transition table whose states run across the top, and headers that name the ends of edges."""

import pytest

from reading import read_bytes
from roadverify import ReadOptions


def read(text, **options):
    (found,) = read_bytes(text.encode(), ReadOptions(**options))
    return found


@pytest.mark.parametrize(
    ("text", "outputs", "state_outputs"),
    [
        (",p,q,r\na,q,r,r\nb,p,p,q", 0, 0),
        ("   p q r\na  q r r\nb  p p q", 0, 0),
        ("| input | →p | q | *r |\n|---|---|---|---|\n| a | q | r | r |\n| b | p | p | q |", 0, 0),
        ("x\\s;p;q;r\na;q/0;r/1;r/0\nb;p/1;p/0;q/1", 6, 0),
        (";0;1;0\n;p;q;r\na;q;r;r\nb;p;p;q", 0, 3),
        (";p;q;r\n;p;q;r\na;q;r;r\nb;p;p;q", 0, 3),
        ("state;p;q;r\n;lo;hi;lo\na;q;r;r\nb;p;p;q", 0, 3),
        ("Table 2\nstate,p,q,r\na,q,r,r\nb,p,p,q\noutput,0,1,0", 0, 3),
    ],
)
@pytest.mark.parametrize("layout", [None, "csv-table"])
def test_the_states_may_run_across_the_top(text, outputs, state_outputs, layout):
    found = read(text, format=layout)
    assert (found.vertices, found.colors) == (("p", "q", "r"), ("a", "b"))
    assert found.table() == [[1, 0], [2, 0], [2, 1]]
    assert (len(found.machine.outputs), len(found.machine.state_outputs)) == (
        outputs,
        state_outputs,
    )


def test_a_table_that_is_cut_short_is_not_turned():
    assert "has a row of its own" in str(read("state,0,1,2\n0,1,2,0\n1,0,0,1"))


def test_states_that_are_named_like_properties_turn_no_table():
    found = read("state,start,stop\nstart,start,start\nfinal,state,start\nstate,start,start", format="csv-table")  # fmt: skip
    assert found.vertices == ("start", "final", "state")


def test_a_square_of_numbers_may_be_a_matrix():
    text = ",0,1\np,1,1\nq,0,1"
    assert "--from csv-table" in str(read(text)) and "--from matrix" in str(read(text))
    assert read(text, format="csv-table").table() == [[1, 0], [1, 1]]
    assert read(text, format="matrix", ignore_columns=("1",)).successors == [[0, 1], [1]]


@pytest.mark.parametrize(
    ("text", "rows", "colors"),
    [
        ("from,to\nstate,p\nr,p", [[2], [2], []], None),
        ("i,j\n0,1\n1,1", [[1], [1]], None),
        ("I J weight\n0 1 7\n1 1 7", [[1], [1]], None),
        ("Zustand,i,j\np,q,p\nq,q,q", [[1, 0], [1, 1]], ("i", "j")),
        ("State,Event,New_State\np,go,q\nq,go,q", [[1], [1]], ("go",)),
        ("input,old state,new state\ngo,p,q\ngo,q,q", [[1], [1]], ("go",)),
        ('Read("x.g");;\nn := 2;;\nPrint(Automaton("det", 2, 1, [[2, 2]], [1], []));', [[1], [1]], ("a",)),
    ],
)  # fmt: skip
def test_headers_and_scripts(text, rows, colors):
    assert (read(text).successors, read(text).colors) == (rows, colors)


def test_a_header_alone_has_no_vertices():
    assert "no vertices" in str(read("state,a,b\n"))
