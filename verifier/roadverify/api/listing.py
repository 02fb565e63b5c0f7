"""The graphs of one size, and the colorings of one graph. Each list comes as it is made."""

from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files import Rows, graph_document

# The search for the first graph goes one level deeper for each edge, and then would not end.
_MAX_EDGES = 100


def all_agw_graphs(n: int, d: int) -> Iterator[Rows]:
    """Every strongly connected, aperiodic graph of this size and degree, once up to isomorphism.

    >>> list(all_agw_graphs(2, 2))
    [[[0, 1], [0, 0]], [[0, 1], [0, 1]]]
    """
    from roadverify.census.enumeration import agw_graphs

    if min(n, d) < 1 or n * d > _MAX_EDGES:
        raise InputError(f"n and d must be at least 1, and n times d at most {_MAX_EDGES}")
    return (list(map(list, table)) for table in agw_graphs((), n, d))


def all_colorings(graph: object) -> Iterator[Rows]:
    """Every different table that colors the graph. To swap parallel edges makes no other table.

    >>> list(all_colorings([[0, 1], [0, 0]]))
    [[[0, 1], [0, 0]], [[1, 0], [0, 0]]]
    """
    from roadverify.census.colorings import colorings_of

    return colorings_of(graph_document(graph).even_rows())
