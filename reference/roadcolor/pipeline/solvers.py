"""Run one of the two solvers that follow the paper."""

from array import array

from roadcolor import lemmas
from roadcolor.paper import main as paper
from roadcolor.paper.records import RoundStarted
from roadcolor.rounds import ColoredSink, FastRound, LiftedRound, Row, Rows, Solution
from roadcolor.tracing import Tracer, full_checks
from roadverify.errors import Undecided
from roadverify.flags import flag
from roadverify.solutions import Proof, linear_proof

# At this size and degree 2, the paper's solver takes a second or two at its worst.
PAPER_BY_DEFAULT = 500
# On a smaller graph even a round for each vertex is quick, so the fast solver does not guess.
GUESSES_FROM = 200

_VERTEX_COST = 10  # In a round of the paper's solver, a vertex costs as much as this many edges.
# Rounds that shrink the graph by a good share hold less than ten times its edges in all.
_ROUND_EDGES, _ROUND_EDGES_PER_EDGE = 2 * 10**6, 10


def suits_the_paper(rows: Rows) -> bool:
    """Whether the paper's solver, which may take a round for each vertex, is quick enough."""
    size, degree = len(rows), len(rows[0])
    return size**2 * (degree + _VERTEX_COST) <= PAPER_BY_DEFAULT**2 * (2 + _VERTEX_COST)


def limiting_the_rounds(rows: Rows, tracer: Tracer | None) -> Tracer:
    """A tracer that ends a run whose rounds are too large to write, which may be quadratic."""
    degree, edges = len(rows[0]), 0
    limit = _ROUND_EDGES + _ROUND_EDGES_PER_EDGE * len(rows) * degree

    def counting(step: object) -> None:
        nonlocal edges
        if isinstance(step, RoundStarted):
            edges += len(step.rows) * degree
        if isinstance(step, FastRound):
            edges += step.size * degree
        if edges > limit:
            raise Undecided(
                f"the rounds of this graph would pass the limit of {limit:,} edges in all; "
                f"without {flag('--rounds', True)}, it is colored in another way"
            )
        if tracer:
            tracer(step)

    return counting


def run_paper(rows: Rows, min_rank: bool) -> Solution[Proof]:
    """Run the paper's solver, and hand over its rounds."""
    answer = paper.main(rows, min_rank)
    classes, solved_sinks = [sink.classes for sink in answer.sinks], []
    if not answer.coloring:
        return Solution(classes)
    for sink, solved in zip(answer.sinks, answer.solved, strict=True):
        rounds = [
            LiftedRound(
                [array("I", column) for column in zip(*each.rows, strict=True)],
                array("I", each.class_of),
                *_shared(orders),
                each.pair,
                each.by_tree,
            )
            for each, orders in zip(solved.rounds, solved.orders, strict=True)
        ]
        solved_sinks.append(ColoredSink(array("I", sink.vertices), rounds))
    return Solution(classes, answer.coloring, solved_sinks)


def run_fast(rows: Rows, min_rank: bool, by_rounds: bool) -> Solution[Proof]:
    """Run the solver for large graphs. With `by_rounds` it guesses no coloring."""
    from roadcolor.fast import main as fast

    may_guess = len(rows) > GUESSES_FROM and not by_rounds
    solution = fast.main(rows, min_rank, linear_proof if may_guess else None)
    if full_checks():
        for sink in solution.sinks:
            for each in sink.rounds:
                table = list(map(list, zip(*each.maps, strict=True)))
                lemmas.theorem_1_stability(lemmas.Pairs(table), list(each.classes))
    return solution


def _shared(orders: Rows) -> tuple[Rows, Row]:
    """The inverses of the different orders, and the number of each one."""
    number: dict[tuple[int, ...], int] = {}
    order_of = array("I", [number.setdefault(tuple(order), len(number)) for order in orders])
    return [sorted(range(len(order)), key=order.__getitem__) for order in number], order_of
