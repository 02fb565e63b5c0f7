"""Hypothesis strategies for graphs and automata, as rows. All are built valid, never filtered.

Each takes bounds on the number of vertices and on the out-degree, and shrinks towards fewer
vertices and fewer edges. An upper bound that is left out is 12 vertices or degree 3, or a little
above a higher lower bound.
"""

from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from roadverify.conformance.cases import any_graph, unlucky
from roadverify.files import Rows

__all__ = ["agw_graphs", "automata", "graphs", "periodic_graphs", "unlucky_graphs"]

# A test's own brute force can still try all sets of vertices, and most colorings, at these bounds.
_USUAL_SIZE = 12
_USUAL_DEGREE = 3

# Hypothesis limits the draws of one example, so a graph with more edges comes from one seed.
_MOST_DRAWN_EDGES = 400


def automata(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Any transition table. Some columns are permutations, so that many do not synchronize.

    >>> from hypothesis import given
    >>> @given(automata(max_size=5))
    ... def test(rows):
    ...     assert len(rows) <= 5
    """
    return _drawn(any_graph.automaton, _bounds(min_size, max_size, min_degree, max_degree))


def unlucky_graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 2,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected, aperiodic graphs on which a guess is least likely to work.

    Returning the rows unchanged is never right, unless there is only one vertex. Many have as few
    good colorings as their degree allows, and others need several flips.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(unlucky_graphs(min_size=2))
    ... def test(rows):
    ...     assert not check(rows)
    """
    return _unlucky(_agw_bounds(min_size, max_size, min_degree, max_degree))


def agw_graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 2,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected graphs whose cycle lengths have gcd 1. Most are `unlucky_graphs`.

    Each such graph of up to 400 edges can occur.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(agw_graphs(max_degree=8))
    ... def test(rows):
    ...     assert not check(None, graph=rows, ask_z3=False)
    """
    bounds = _agw_bounds(min_size, max_size, min_degree, max_degree)
    return _mixed([(_unlucky(bounds), 3), (_drawn(any_graph.agw_graph, bounds), 1)])


def periodic_graphs(
    min_size: int = 2,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected graphs whose cycle lengths have a gcd above 1.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(periodic_graphs())
    ... def test(rows):
    ...     assert check(None, graph=rows, ask_z3=False)
    """
    if max_size == 1:
        raise InvalidArgument("a periodic graph has two vertices or more, but max_size is 1")
    bounds = _bounds(max(min_size, 2), max_size, min_degree, max_degree)
    return _drawn(any_graph.periodic_graph, bounds)


def graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Any graph of one out-degree: with transient parts, several sinks, a period, or none.

    >>> from hypothesis import given
    >>> @given(graphs())
    ... def test(rows):
    ...     assert len(rows[0]) <= 3
    """
    bounds = _bounds(min_size, max_size, min_degree, max_degree)
    parts = []
    if bounds.max_degree > 1:
        branching = bounds._replace(min_degree=max(bounds.min_degree, 2))
        parts.append((agw_graphs(*branching), 6))
        parts.append((_seeded([any_graph.with_unlucky_sinks], branching), 1))
        parts.append((_seeded([any_graph.near_miss], branching), 2))
        largest = branching._replace(min_size=bounds.max_size)
        parts.append((_seeded([any_graph.twin], largest), 1))
    parts.append((automata(*bounds), 1))
    if bounds.max_size > 1:
        parts.append((periodic_graphs(*bounds), 1))
    return _mixed(parts)


class _Bounds(NamedTuple):
    min_size: int
    max_size: int
    min_degree: int
    max_degree: int


def _bounds(
    min_size: int, max_size: int | None, min_degree: int, max_degree: int | None
) -> _Bounds:
    if max_size is None:
        max_size = _USUAL_SIZE if min_size <= _USUAL_SIZE else min_size + 8
    if max_degree is None:
        max_degree = _USUAL_DEGREE if min_degree <= _USUAL_DEGREE else min_degree + 2
    for name, least, most in (("size", min_size, max_size), ("degree", min_degree, max_degree)):
        if least < 1:
            raise InvalidArgument(f"min_{name} is {least}, but it must be at least 1")
        if least > most:
            raise InvalidArgument(f"min_{name} is {least}, which is above max_{name}={most}")
    return _Bounds(min_size, max_size, min_degree, max_degree)


def _agw_bounds(
    min_size: int, max_size: int | None, min_degree: int, max_degree: int | None
) -> _Bounds:
    if max_degree == 1 and (min_size > 1 or min_degree > 1):
        raise InvalidArgument(
            "max_degree is 1, but the only AGW graph of degree 1 is a single loop; "
            "min_size=1 and min_degree=1 allow it"
        )
    if min_size > 1:
        min_degree = max(min_degree, 2)
    return _bounds(min_size, max_size, min_degree, max_degree)


@st.composite
def _size_and_degree(draw: st.DrawFn, bounds: _Bounds) -> tuple[int, int]:
    """Both shrink to their lower bounds, and both are often at their upper ones."""
    # Hypothesis copies its integers from draw to draw, which would make most graphs tiny.
    beyond = (bounds.max_size - bounds.min_size) / 5
    size = int(draw(st.floats(bounds.min_size, bounds.max_size + 1 + beyond)))
    # Luck grows with the degree, so half of the graphs have degree 2, or the nearest allowed.
    low = min(max(bounds.min_degree, 2), bounds.max_degree)
    degrees = range(bounds.min_degree, bounds.max_degree + 1)
    degree = draw(st.sampled_from([*degrees, *[low] * (len(degrees) - 1)]))
    return min(size, bounds.max_size), degree


_Builder = Callable[[int, int, Random], Rows]


@st.composite
def _drawn(draw: st.DrawFn, build: _Builder, bounds: _Bounds) -> Rows:
    """Hypothesis makes each choice of the builder, and so it can shrink each."""
    size, degree = draw(_size_and_degree(bounds))
    random = draw(st.randoms(use_true_random=size * degree > _MOST_DRAWN_EDGES))
    return build(size, degree, random)


@st.composite
def _seeded(draw: st.DrawFn, builders: Sequence[_Builder], bounds: _Bounds) -> Rows:
    """The choices of the builder come from a seed, so that they are even. The size shrinks."""
    size, degree = draw(_size_and_degree(bounds))
    random = draw(st.randoms(use_true_random=True))
    return random.choice(builders)(size, degree, random)


def _unlucky(bounds: _Bounds) -> st.SearchStrategy[Rows]:
    builders = [partial(unlucky.unlucky_graph, kind) for kind in unlucky.KINDS]
    return _seeded(builders, bounds)


def _mixed(parts: list[tuple[st.SearchStrategy[Rows], int]]) -> st.SearchStrategy[Rows]:
    """One of the strategies, each as often as its weight says."""
    choices = [strategy for strategy, weight in parts for _ in range(weight)]
    return st.sampled_from(choices).flatmap(lambda strategy: strategy)
