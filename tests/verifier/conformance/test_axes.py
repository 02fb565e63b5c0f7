"""Each axis has the value that it claims, and a longer run has all cases of a shorter one."""

from collections import Counter, deque
from hashlib import sha256
from itertools import groupby
from math import gcd, lcm
from random import Random

import networkx
import pytest

import oracles
import roadcolor
from roadcolor import steps
from roadcolor.paper.spanning import find_parameters
from roadverify import analyze, find_word
from roadverify.conformance.cases import shapes
from roadverify.conformance.cases.axes import AXES, WORD_LENGTH, Effort
from roadverify.conformance.cases.fixed import along_the_axes
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.runner.protocol import Protocol

pytestmark = pytest.mark.slow


def digraph(rows):
    return networkx.DiGraph((v, t) for v, row in enumerate(rows) for t in row)


def forest(rows):
    return find_parameters([row[0] for row in rows])


def cycles(rows):
    return list(map(len, networkx.simple_cycles(digraph([row[:1] for row in rows]))))


def period(rows):
    largest = max(networkx.strongly_connected_components(digraph(rows)), key=len)
    inside = [[t for t in row if t in largest] for row in rows]
    return oracles.period(inside, min(largest))


def coprime_cycles(rows):
    lengths = sorted(map(len, networkx.simple_cycles(digraph(rows))))
    return next(length for i, length in enumerate(lengths) if gcd(*lengths[: i + 1]) == 1)


def taken(rows, kind):
    roadcolor.solve(rows, steps=(found := []))
    return sum(isinstance(step, kind) for step in found)


def flips(rows):
    """Each of them is forced, since one edge enters a deepest vertex."""
    return len({forest(rows).root[v] for v in forest(rows).deepest}) - 1


MEASURES = {
    "vertices": len,
    "degree": lambda rows: len(rows[0]),
    "parallel-edges": lambda rows: max(max(Counter(row).values()) for row in rows),
    "successors": lambda rows: max(len(set(row)) for row in rows),
    "in-degree": lambda rows: max(Counter(t for row in rows for t in row).values()),
    "predecessors": lambda rows: max(count for _, count in digraph(rows).in_degree),
    "depth": lambda rows: max(networkx.shortest_path_length(digraph(rows), 0).values()),
    "components": lambda rows: networkx.number_strongly_connected_components(digraph(rows)) - 1,
    "sinks": lambda rows: len(oracles.sinks(rows)),
    "period": period,
    "coprime-cycles": coprime_cycles,
    "height": lambda rows: forest(rows).height,
    "maximal-trees": lambda rows: len(oracles.maximal_roots([row[0] for row in rows])),
    "cycles": lambda rows: len(cycles(rows)),
    "cycle-length": lambda rows: max(cycles(rows)),
    "lcm": lambda rows: lcm(*cycles(rows)),
    "flips": flips,
    "rounds": lambda rows: taken(rows, steps.Merged),
    "class-size": lambda rows: max(map(len, analyze(rows).stable_classes)),
    "classes": lambda rows: len(analyze(rows).stable_classes),
    "word-length": lambda rows: find_word(rows, shortest=True).length,
}


@pytest.mark.parametrize("axis", [*AXES, WORD_LENGTH], ids=lambda axis: axis.name)
def test_the_shapes_have_their_values(axis):
    for shape in axis.shapes:
        for value in list(axis.steps(shape))[3:6]:
            found = MEASURES[axis.name](shape(value, Random(1)))
            assert (
                value <= found <= value + 5 * (shape in (shapes.long_way_round, shapes.two_chains))
            ), shape


@pytest.mark.parametrize(
    "axis", [axis for axis in AXES if axis.unlucky], ids=lambda axis: axis.name
)
def test_the_unlucky_shapes_have_their_values_and_do_not_synchronize(axis):
    for shape in axis.unlucky:
        for value in list(axis.steps(shape))[:3]:
            rows = shape(value, Random(1))
            assert value <= MEASURES[axis.name](rows) <= value + 5, (shape, value)
            assert roadcolor.solve(rows).ok
            assert analyze(rows).rank > 1


@pytest.mark.parametrize("loses", ["the oldest", "the newest"])
def test_a_full_queue_misses_the_loop_of_one_funnel(loses):
    def finds_the_loop(rows):
        queue, seen = deque([0], maxlen=1024), {0}
        while queue:
            vertex = queue.popleft()
            if vertex in rows[vertex]:
                return True
            for target in rows[vertex]:
                if target not in seen and (loses == "the oldest" or len(queue) < 1024):
                    queue.append(target)
                seen.add(target)
        return False

    funnels = [shape(2048, None) for shape in (shapes.funnel, shapes.mirrored_funnel)]
    assert all(
        finds_the_loop(shape(512, None)) for shape in (shapes.funnel, shapes.mirrored_funnel)
    )
    assert not all(map(finds_the_loop, funnels))
    assert set(map(len, networkx.simple_cycles(digraph(funnels[0])))) == {1, 13}


def test_only_the_axes_of_refusals_flips_and_vertices_lack_an_unlucky_shape():
    """The vertices have their unlucky graphs on the rungs."""
    assert {axis.name for axis in AXES if not axis.unlucky} == {"sinks", "flips", "vertices"}


@pytest.mark.parametrize("speech", ["json", "text"])
def test_the_lines_have_their_lengths(speech):
    cases = cases_for(Scope(format=speech, max_n=12), 1, quick=False)
    lengths = {len(Protocol("solver", speech).question(case.question)) for case in cases}
    assert {size + by for size in (1024, 4096, 65536) for by in (-1, 0, 1)} <= lengths


@pytest.mark.parametrize(("max_n", "axis", "value"), [(200_000, "depth", 199_994), (1000, "rounds", 499)])  # fmt: skip
def test_an_axis_goes_as_far_as_the_stated_limit_allows(max_n, axis, value):
    cases = along_the_axes(Scope(agw_only=True, max_n=max_n), 1, Effort.DEFAULT)
    assert max(case.axis[1] for case in cases if case.group == axis) == value


def test_most_graphs_on_the_axes_do_not_synchronize_as_they_come():
    cases = [case for case in cases_for(Scope(agw_only=True, max_n=40), 1, True) if case.axis]
    lucky = {case.axis[0] for case in cases if analyze(case.rows).rank == 1}
    assert lucky <= {"degree", "predecessors", "depth", "cycle-length", "lcm", "height"}


@pytest.mark.parametrize(
    ("role", "degree"), [("solver", None), ("min-rank", 3), ("lift", None), ("word", 3)]
)
@pytest.mark.sweep
def test_a_longer_run_has_the_cases_of_a_shorter_one(role, degree):
    scope = Scope(role=role, degree=degree, max_n=20, max_degree=17)
    quick, usual, thorough = (
        {repr(case.question) for case in cases_for(scope, 5, *how)}
        for how in ((True,), (False,), (False, True))
    )
    assert quick < usual < thorough


def test_the_sizes_rise_and_are_then_mixed():
    cases = cases_for(Scope(), 1, quick=True)
    large = [ROLES["solver"].is_large(case.rows) for case in cases]
    stretches = [len(list(each)) for _, each in groupby(large)]
    assert not large[0] and stretches[0] > 1000 and stretches[1] > 100 and len(stretches) > 10


def test_a_seed_gives_the_same_cases_everywhere():
    questions = [tuple(case.question) for case in cases_for(Scope(), 7, quick=True)]
    assert sha256(repr(questions).encode()).hexdigest()[:16] == "75b0dcfe0bb18ffd"
