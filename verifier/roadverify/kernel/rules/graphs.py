"""What holds of a graph however it is colored, and whether a table colors it."""

from functools import reduce

from .automata import no_repeats
from .records import Graph, Parts, Reason, Row, Table


def is_digraph(rows: Table) -> bool:
    """Every edge ends at a vertex. The rows may differ in length."""
    size = len(rows)
    return all(t < size for row in rows for t in row)


def separates(table: Table, members: Table, following: Row) -> bool:
    """Every edge from part `i` ends in part `following[i]`, so the parts never come together."""
    parts = [set(part) for part in members]
    return (
        len(following) == len(members)
        and all(i < len(members) for i in following)
        and no_repeats(following)
        and all(len(part) > 0 and max(part) < len(table) for part in members)
        and no_repeats([v for part in members for v in part])
        and all(
            t in parts[following[i]]
            for i in range(len(members))
            for v in members[i]
            for t in table[v]
        )
    )


def no_coloring_below(table: Table, parts: Parts, rank: int) -> bool:
    """Every word of every coloring leaves at least `rank` states: one in each part."""
    return len(parts.members) >= rank and separates(table, parts.members, parts.following)


def is_reason(table: Table, reason: Reason) -> bool:
    """A refusal's reason is true: two or more closed sets, or cyclic classes in their order."""
    count = len(reason.parts)
    following = [(i + 1) % count if reason.cyclic else i for i in range(count)]
    return (
        count > 1
        and all(period == count for period in reason.period)
        and separates(table, reason.parts, following)
    )


def shuts_out(table: Table, states: Row, end: int) -> bool:
    """No edge leaves these states, and `end` is not among them."""
    inside = set(states)
    return (
        len(states) > 0
        and max(states) < len(table)
        and end not in inside
        and all(t in inside for v in states for t in table[v])
    )


def is_within(part: Row, whole: Row) -> bool:
    """No number occurs more often in `part` than in `whole`. One pass matches them, both sorted."""
    small = sorted(part)
    return len(small) == reduce(
        lambda i, t: i + 1 if i < len(small) and small[i] == t else i, sorted(whole), 0
    )


def without_allowed(wanted: Row, found: Row, v: int, graph: Graph) -> Row:
    """The edges that are found, but for those of which vertex `v` may have any number."""
    known = set(wanted)
    return [t for t in found if not ((graph.padded and t in known) or (graph.waiting and t == v))]


def has_edges(wanted: Row, found: Row, v: int, graph: Graph) -> bool:
    """Vertex `v` has the wanted edges, and others only where repeats or loops are allowed."""
    return sorted(wanted) == sorted(found) or (
        is_within(wanted, found) and is_within(without_allowed(wanted, found, v, graph), wanted)
    )


def has_rows_in_place(table: Table, rows: Table, place: Row) -> bool:
    """The usual case: each vertex keeps its number, and has just its edges."""
    return all(place[v] == v and sorted(rows[v]) == sorted(table[v]) for v in range(len(rows)))


def colors_graph(table: Table, graph: Graph) -> bool:
    """Vertex `v` of the graph is state `place[v]` of the table, and has the same edges there."""
    place = graph.place
    rows = graph.successors
    return (
        len(rows) == len(table)
        and len(place) == len(table)
        and all(v < len(table) for v in place)
        and no_repeats(place)
        and is_digraph(rows)
        and (
            has_rows_in_place(table, rows, place)
            or all(
                has_edges([place[t] for t in rows[v]], table[place[v]], place[v], graph)
                for v in range(len(rows))
            )
        )
    )


def differs_from(table: Table, graph: Graph) -> bool:
    """Both are graphs, and they differ in a vertex or an edge."""
    return is_digraph(table) and is_digraph(graph.successors) and not colors_graph(table, graph)
