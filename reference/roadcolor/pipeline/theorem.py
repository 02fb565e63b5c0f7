"""Color a graph by Trahtman's theorem, with `paper/` or `fast/`, and certify the result."""

from array import array
from dataclasses import dataclass
from typing import Literal

from roadcolor import lemmas
from roadcolor.paper import main as paper
from roadcolor.paper.records import RoundStarted
from roadcolor.pipeline.task import Outcome, Task, blaming_the_solver
from roadcolor.rounds import ColoredSink, FastRound, LiftedRound, Row, Rows, Solution
from roadcolor.steps import Step
from roadcolor.tracing import Tracer, full_checks, tracing
from roadcolor.violations import LemmaViolation
from roadverify.errors import Undecided
from roadverify.files import Json
from roadverify.flags import flag
from roadverify.solutions import Proof
from roadverify.solutions.colorings import certify_coloring, certify_refusal, quick_proof

Checks = Literal["auto", "linear", "full"]
Method = Literal["auto", "paper", "fast"]

# At this size and degree 2, the paper's solver takes a second or two at its worst.
MOST_VERTICES_FOR_THE_PAPER = 500
_VERTEX_COST = 10  # In a round of the paper's solver, a vertex costs as much as this many edges.
# On a smaller graph even a round for each vertex is quick, so the fast solver does not guess.
GUESSES_ABOVE = 200
# The full checks visit all pairs of vertices in each round. Up to here, that is hardly noticed.
MOST_VERTICES_CHECKED_IN_FULL = 40
_FULL_WORK_BY_DEFAULT = MOST_VERTICES_CHECKED_IN_FULL**2 * 8  # Pairs of vertices, times colors.
FULL_CHECKS_AT_MOST = 5000  # Beyond this, the table of all pairs alone takes gigabytes.
# With `rounds`, all of them together may hold so many edges, and more for each edge of the graph.
_ROUND_EDGES, _ROUND_EDGES_PER_EDGE = 2 * 10**6, 10


@dataclass(frozen=True)
class Solver:
    """How to apply the theorem. The docstring of `solve` explains the fields."""

    method: Method
    checks: Checks
    min_rank: bool
    steps: list[Step] | None
    rounds: bool

    def __post_init__(self) -> None:
        if self.checks not in ("auto", "linear", "full"):
            raise ValueError(f"checks must be 'auto', 'linear' or 'full', not {self.checks!r}")
        if self.method not in ("auto", "paper", "fast"):
            raise ValueError(f"method must be 'auto', 'paper' or 'fast', not {self.method!r}")
        if self.method == "fast" and self.steps is not None:
            raise ValueError("only the paper's solver records steps, so method cannot be 'fast'")

    @property
    def was_requested(self) -> bool:
        """Whether the user has asked for this solver or for its record, so no other will do."""
        return self.method != "auto" or self.steps is not None or self.rounds

    def method_for(self, rows: Rows) -> str:
        """The paper's solver may take a round for each vertex, so it is only for small graphs."""
        if self.method != "auto":
            return self.method
        size, degree = len(rows), len(rows[0])
        most_work = MOST_VERTICES_FOR_THE_PAPER**2 * (2 + _VERTEX_COST)
        is_quick = size**2 * (degree + _VERTEX_COST) <= most_work
        return "paper" if is_quick or self.steps is not None else "fast"

    def run(self, rows: Rows) -> Solution[Proof]:
        """Color the rows, or refuse, with the lemmas as checks. The result is not yet certified."""
        size, degree = len(rows), len(rows[0])
        work = size**2 * degree
        is_small = size <= MOST_VERTICES_CHECKED_IN_FULL and work <= _FULL_WORK_BY_DEFAULT
        checks_all_pairs = is_small if self.checks == "auto" else self.checks == "full"
        tracer = None if self.steps is None else self.steps.append
        if self.rounds:
            tracer = _limiting_the_rounds(rows, tracer)
        copy = list(map(list.copy, rows))  # Nothing that a solver does can change the question.
        with tracing(tracer, checks_all_pairs):
            if self.method_for(rows) == "paper":
                solution = run_paper(copy, self.min_rank)
            else:
                solution = run_fast(copy, self.min_rank, self.rounds)
            if solution.transitions is None:
                parts, is_cyclic = solution.obstacle()
                # Each edge stays in its sink, or else leads on to the next cyclic class.
                lemmas.theorem_3(rows, parts, shift=int(is_cyclic))
            elif checks_all_pairs:
                lemmas.theorem_2_rank(lemmas.Pairs(solution.transitions), solution.rank)
        return solution

    def certify(self, task: Task, rows: Rows, solution: Solution[Proof]) -> Outcome:
        """Have the kernel accept what `run` gave, as an answer to the question that was asked."""
        table, method = solution.transitions, self.method_for(rows)
        if table is None and self.min_rank:
            failure = "a coloring of the least rank was asked for, and the solver refused"
            raise LemmaViolation("The question", failure, {"graph": rows})
        if table is not None and solution.rank != 1 and not self.min_rank:
            failure = "a synchronizing coloring was asked for, and the solver gave another rank"
            raise LemmaViolation("The question", failure, {"graph": rows})
        with blaming_the_solver(task):
            if table is None:
                return Outcome(certify_refusal(rows, task.original, *solution.obstacle()), method)
            accepted = certify_coloring(
                table, task.original, solution.rank, solution.sinks, solution.proof
            )
        if self.rounds and solution.rank == 1:
            return Outcome(accepted, method, _rounds_as_json(table, solution.sinks[0]))
        return Outcome(accepted, method)


def run_paper(rows: Rows, min_rank: bool) -> Solution[Proof]:
    answer = paper.main(rows, min_rank)
    classes, solved_sinks = [sink.classes for sink in answer.sinks], []
    if not answer.coloring:
        return Solution(classes)
    for sink, solved in zip(answer.sinks, answer.solved, strict=True):
        rounds = [
            LiftedRound(
                [array("I", column) for column in zip(*each.rows, strict=True)],
                array("I", each.class_of),
                *_numbered_inverses(orders),
                each.pair,
                each.by_tree,
            )
            for each, orders in zip(solved.rounds, solved.orders, strict=True)
        ]
        solved_sinks.append(ColoredSink(array("I", sink.vertices), rounds))
    return Solution(classes, answer.coloring, solved_sinks)


def _numbered_inverses(orders: Rows) -> tuple[Rows, Row]:
    """The different permutations, inverted for `LiftedRound`, and each one's index among them."""
    number: dict[tuple[int, ...], int] = {}
    order_of = array("I", [number.setdefault(tuple(order), len(number)) for order in orders])
    return [sorted(range(len(order)), key=order.__getitem__) for order in number], order_of


def run_fast(rows: Rows, min_rank: bool, by_rounds: bool) -> Solution[Proof]:
    """Run the solver for large graphs. Unless `by_rounds`, it first tries likely colorings."""
    from roadcolor.fast import main as fast

    may_guess = len(rows) > GUESSES_ABOVE and not by_rounds
    solution = fast.main(rows, min_rank, quick_proof if may_guess else None)
    if full_checks():
        for sink in solution.sinks:
            for each in sink.rounds:
                table = list(map(list, zip(*each.maps, strict=True)))
                lemmas.theorem_1_stability(lemmas.Pairs(table), list(each.classes))
    return solution


def _limiting_the_rounds(rows: Rows, tracer: Tracer | None) -> Tracer:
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


def _rounds_as_json(table: Rows, sink: ColoredSink) -> list[Json] | None:
    """The rounds as `roadverify program` reads them. Only a strongly connected graph has them."""
    if len(sink.states) < len(table):
        return None
    rounds: list[Json] = []
    for each in sink.rounds:
        rows, classes = list(map(list, zip(*each.maps, strict=True))), list(each.classes)
        merged = {"pair": list(each.pair), "classes": classes, "tree": each.by_tree}
        rounds.append({"transitions": rows, **merged})
        row_of_class = dict(zip(classes, table, strict=True))
        table = [[classes[v] for v in row_of_class[k]] for k in range(len(row_of_class))]
    if len(table) > 1 or not rounds:
        rounds.append({"transitions": list(map(list.copy, table))})
    return rounds
