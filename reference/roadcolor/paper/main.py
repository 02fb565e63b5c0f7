"""Main. The numbers in the comments are the lines of its pseudo-code."""

from roadcolor import lemmas
from roadcolor.paper.flips import flips
from roadcolor.paper.graph import Rows
from roadcolor.paper.quotients import homomorphic_image, lift
from roadcolor.paper.records import (
    Lifted,
    Record,
    Round,
    RoundStarted,
    Sink,
    SinkEntered,
    Solved,
    Spanned,
)
from roadcolor.paper.sinks import check_sink_scc, find_gcd_of_cycles, sink_of
from roadcolor.paper.spanning import Forest, find_parameters, paint
from roadcolor.paper.stable_pairs import (
    find_loop_coloring,
    find_two_incoming_bunches,
    maximal_tree_to_stable_pair,
)
from roadcolor.paper.two_cycles import two_cycles_with_intersection


def main(G: Rows, record: Record, full: bool, least_rank: bool) -> tuple[list[Sink], list[Solved]]:
    """The sinks of `G`, and their colorings. There are no colorings if none can synchronize.

    `full` adds the checks that visit all pairs of vertices. With `least_rank`, which is not in the
    paper, every sink is colored whatever its period.
    """
    sinks = [sink_of(G, F, find_gcd_of_cycles(G, F)) for F in check_sink_scc(G)]  # 2, 6
    if (len(sinks) > 1 or sinks[0].period > 1) and not least_rank:  # 3, 7
        return sinks, []
    return sinks, [color_sink(sink, record, full) for sink in sinks]


def color_sink(sink: Sink, record: Record, full: bool) -> Solved:
    """Merge stable pairs until the coloring is plain, and then lift it back round by round."""
    record(SinkEntered(sink))
    A = sink.rows  # 1
    rounds: list[Round] = []
    while len(A) > sink.period:  # 8
        record(RoundStarted(A))
        if colored := find_loop_coloring(A, record):  # 9 to 11
            A = colored
            record(Lifted(len(rounds), A))
            break
        pair = find_two_incoming_bunches(A, record)  # 14
        by_tree = pair is None
        if pair is None:
            R = one_maximal_tree(A, record)  # 18 to 23
            A = paint(A, R)
            pair = maximal_tree_to_stable_pair(A, R, record, full)  # 24
        rounds.append(homomorphic_image(A, pair, by_tree, record, full))  # 15, 25
        A = rounds[-1].quotient  # Erratum 7: each quotient starts a new round.

    orders = []
    for number in reversed(range(len(rounds))):  # 27
        A, order = lift(rounds[number], A)
        orders.append(order)
        record(Lifted(number, A))
        if full:
            record(lemmas.theorem_1_rank(lemmas.Pairs(A), sink.period))
    return Solved(A, rounds, orders[::-1])


def one_maximal_tree(A: Rows, record: Record) -> Forest:
    """A spanning subgraph with one maximal tree. No vertex may have two incoming bunches."""
    R = find_parameters([row[0] for row in A])
    record(Spanned(R))
    if not R.has_one_maximal_tree:
        R = two_cycles_with_intersection(A, record) or R  # Erratum 7: the paper never calls it.
    while not R.has_one_maximal_tree:
        R = flips(A, R, record)
    return R
