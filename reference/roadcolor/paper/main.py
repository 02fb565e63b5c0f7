"""Main. The numbers in the comments are the lines of its pseudo-code."""

from roadcolor import lemmas
from roadcolor.paper.flips import flips
from roadcolor.paper.graph import Rows
from roadcolor.paper.quotients import homomorphic_image, lift
from roadcolor.paper.records import Lifted, RoundStarted, SinkEntered, Spanned
from roadcolor.paper.results import Answer, Round, Sink, Solved
from roadcolor.paper.sinks import check_sink_scc, find_gcd_of_cycles, sink_of
from roadcolor.paper.spanning import Forest, find_parameters, paint
from roadcolor.paper.stable_pairs import (
    find_loop_coloring,
    find_two_incoming_bunches,
    maximal_tree_to_stable_pair,
)
from roadcolor.paper.two_cycles import two_cycles_with_intersection
from roadcolor.tracing import full_checks, trace


def main(G: Rows, least_rank: bool) -> Answer:
    """A synchronizing coloring of `G`, or a refusal if there is none.

    With `least_rank`, which is not in the paper, every sink is colored whatever its period.
    """
    sinks = [sink_of(G, F, find_gcd_of_cycles(G, F)) for F in check_sink_scc(G)]  # 2, 6
    if (len(sinks) > 1 or sinks[0].period > 1) and not least_rank:  # 3, 7
        return Answer(sinks, [], [])
    solved = [color_sink(sink) for sink in sinks]
    inside = {
        v: [sink.vertices[target] for target in row]
        for sink, each in zip(sinks, solved, strict=True)
        for v, row in zip(sink.vertices, each.coloring, strict=True)
    }
    # Some word leads all other vertices into the sinks, however they are colored.
    A = [inside.get(v, row) for v, row in enumerate(G)]
    lemmas.theorem_2_edges(G, A)
    return Answer(sinks, solved, A)


def color_sink(sink: Sink) -> Solved:
    """Merge stable pairs until the coloring is plain, and then lift it back round by round."""
    trace(SinkEntered(sink))
    A = sink.rows  # 1
    rounds: list[Round] = []
    while len(A) > sink.period:  # 8
        trace(RoundStarted(A))
        colored = find_loop_coloring(A)  # 9 to 11
        if colored is not None:
            A = colored
            trace(Lifted(len(rounds), A))
            break
        pair = find_two_incoming_bunches(A)  # 14
        by_tree = pair is None
        if pair is None:
            R = one_maximal_tree(A)  # 18 to 23
            A = paint(A, R)
            pair = maximal_tree_to_stable_pair(A, R)  # 24
        class_of, quotient = homomorphic_image(A, pair)  # 15, 25
        rounds.append(Round(A, pair, by_tree, class_of, quotient))
        A = quotient  # Erratum 7: each quotient starts a new round.

    orders: list[Rows] = []
    for number in reversed(range(len(rounds))):  # 27
        A, order = lift(rounds[number], A)
        orders.append(order)
        trace(Lifted(number, A))
        if full_checks():
            lemmas.theorem_1_rank(lemmas.Pairs(A), sink.period)
    return Solved(A, rounds, list(reversed(orders)))


def one_maximal_tree(A: Rows) -> Forest:
    """A spanning subgraph with one maximal tree. No vertex may have two incoming bunches."""
    R = find_parameters([row[0] for row in A])
    trace(Spanned(R))
    if not R.has_one_maximal_tree:
        shortcut = two_cycles_with_intersection(A)  # Erratum 7: the paper never calls it.
        if shortcut is not None:
            R = shortcut
    while not R.has_one_maximal_tree:
        R = flips(A, R)
    return R
