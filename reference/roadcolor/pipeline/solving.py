"""`solve`, and the whole way that a graph takes through it."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from roadcolor.answers import Coloring, InvalidGraph, Refusal, UnreachableGoal
from roadcolor.pipeline.answering import answer
from roadcolor.pipeline.task import Aim, Outcome, Task, blaming_the_solver, even_degrees, with_loops
from roadcolor.pipeline.theorem import FULL_CHECKS_AT_MOST, Checks, Method, Solver
from roadcolor.steps import Step
from roadverify import check
from roadverify.api import spelling
from roadverify.budget import Budget
from roadverify.defaults import SECONDS
from roadverify.errors import InputError
from roadverify.files import Document, Rows, graph_document
from roadverify.flags import flag, with_strict_switches
from roadverify.solutions.colorings import vertices_of_periodic_sinks

if TYPE_CHECKING:
    from roadverify.solutions.words import Bound

_TOO_LONG = "the reset words found are too long to write out"


@with_strict_switches
def solve(
    graph: object,
    *,
    checks: Checks = "auto",
    pad: bool = False,
    min_rank: bool = False,
    steps: list[Step] | None = None,
    method: Method = "auto",
    goal: Hashable | None = None,
    wait: bool = False,
    word: bool = False,
    recolor: bool = False,
    rounds: bool = False,
    shortest: bool = False,
    timeout: float = SECONDS,
    prove_shortest: bool = False,
    with_word: str | Sequence[Hashable] | None = None,
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, a networkx
    digraph, the path of a file, or anything else that `roadverify.check` takes as a graph. `pad`
    evens out-degrees by repeating edges, and `wait` by adding loops. `wait` also puts a loop into a
    periodic sink, or where the word ends, which may add a color. With `min_rank` there is no
    refusal: the coloring has the least rank that the graph allows.

    With `word`, a synchronizing coloring comes with a reset word, and with a `goal` that ends
    there. No coloring has a word below the answer's `lower_bound`, however `pad` and `wait` add
    edges at that number of colors, and the certificate proves its `certified_bound`. `shortest`
    searches all colorings for up to `timeout` seconds, and `prove_shortest` also certifies that
    none does better. If either falls short, the answer's `limit` says why.

    `with_word` is a word that must reset the coloring, such as "a b a" or [0, 1, 1]. If no coloring
    suits it, `NoColoringForWord` is raised. The search takes up to `timeout` seconds.

    A labelled automaton that synchronizes is kept, unless edges are added, or `recolor`, `steps` or
    `shortest` is given. Otherwise the coloring is chosen for its word, if one is wanted, unless
    `method`, `steps` or `rounds` asks for a solver: "paper" is the reference, and "fast" is for
    large graphs. `checks="full"` also tests the lemmas on all pairs of vertices, as "auto" does on
    small graphs. A list given as `steps` receives the record of the run. `rounds` adds the
    quotients of a strongly connected graph, as `roadverify program` reads them.

    Raises `InvalidGraph`, `UnreachableGoal`, `NoWordFound`, which carries the coloring, or
    `roadverify.Undecided` at a limit. A bad option is a `ValueError`, and a bug of ours a
    `LemmaViolation`. Ctrl-C in a search raises `roadverify.errors.Interrupted`, with the `best` so
    far.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    solver = Solver(method, checks, min_rank, steps, rounds)
    aim = Aim.WORD if word or goal is not None or with_word is not None else Aim.COLORING
    if shortest or prove_shortest:
        aim = Aim.PROVED_SHORTEST_WORD if prove_shortest else Aim.SHORTEST_WORD
    _require_one_way_to_color(solver, aim, has_a_word=with_word is not None)
    if not timeout > 0:
        raise ValueError(f"timeout must be above 0, not {timeout!r}")
    try:
        document = graph_document(graph)
        end = None if goal is None else document.index_of(goal, flag("--goal"))
        if checks == "full" and document.size > FULL_CHECKS_AT_MOST:
            raise InputError(
                f"full checks visit all pairs of vertices and stop at {FULL_CHECKS_AT_MOST} "
                f"vertices; this graph has {document.size}, so use linear checks"
            )
        task = Task(document, pad, wait, aim, end, Budget(timeout))
        if with_word is not None:
            task = _with_the_word(task, with_word)
        may_keep = not recolor and steps is None and aim < Aim.SHORTEST_WORD
        if aim == Aim.COLORING:
            return answer(task, _any_coloring(task, solver, may_keep))
        return answer(task, _coloring_with_a_word(task, solver, may_keep))
    except InputError as error:
        raise InvalidGraph(str(error)) from None


def _require_one_way_to_color(solver: Solver, aim: Aim, has_a_word: bool) -> None:
    shortest, min_rank = flag("--shortest", True), flag("--min-rank", True)
    if aim >= Aim.SHORTEST_WORD and solver.was_requested:
        raise InvalidGraph(
            f"{shortest} chooses its own coloring, so it takes no method, steps or rounds"
        )
    if has_a_word and (aim >= Aim.SHORTEST_WORD or solver.was_requested or solver.min_rank):
        raise InvalidGraph(
            f"{flag('--with-word')} chooses the coloring for that word, so it takes no method, "
            f"steps or rounds, no {shortest}, and no {min_rank}"
        )


def _with_the_word(task: Task, typed: str | Sequence[Hashable]) -> Task:
    """The graph's labels name the colors, or else the word's own letters, unless it has numbers."""
    alphabet = spelling.alphabet_of(task.graph.successors, task.graph.color_names())
    letters = spelling.letters_of(typed, alphabet)
    word = spelling.word_of(letters, alphabet, "--with-word")
    names = dict(zip(word, letters, strict=True))
    are_new = alphabet.is_open and any(name != str(color) for color, name in names.items())
    return replace(task, word=word, letters=tuple(names.values() if are_new else alphabet.names))


def _any_coloring(task: Task, solver: Solver, may_keep: bool) -> Outcome:
    """Keep the graph's own coloring if that synchronizes, and else apply the theorem."""
    rows = _without_periods(task, solver, even_degrees(task, task.edges))
    if may_keep and (kept := _own_coloring(task, solver, rows)):
        return kept
    return solver.certify(task, rows, solver.run(rows))


def _coloring_with_a_word(task: Task, solver: Solver, may_keep: bool) -> Outcome:
    """Try in order: the graph's own coloring, paths to a waiting place, the planner, the theorem.

    The middle two bring their own word. They are skipped if the user has asked for a solver.
    A word of the user's gets this far only if the graph has no reset word at all, to be told why.
    """
    from roadcolor.pipeline import planning  # It loads numpy.

    rows = even_degrees(task, task.edges)
    if task.word is not None:
        from roadcolor.pipeline import prescribing

        if found := prescribing.coloring_for(task, rows, task.word, may_keep):
            return found
    # Under `wait`, all go to one place by shortest paths, and stay there on a loop.
    place = planning.waiting_place(task, rows) if task.wait else None
    if place:
        rows = even_degrees(task, with_loops(task.edges, {place.center.vertex}))
    else:
        rows = _without_periods(task, solver, rows)

    found = _own_coloring(task, solver, rows) if may_keep else None
    if found is None and not solver.was_requested:
        if place:
            return planning.directions_to(task, rows, place)
        if planner := planning.Planner.of(task, rows):
            by_the_theorem = cache(partial(solver.run, rows))
            if directions := planner.run(by_the_theorem):
                return directions
            why = _TOO_LONG
            if task.budget.stop:
                why = f"{task.budget.limit} before a reset word was found"
            return replace(solver.certify(task, rows, by_the_theorem()), why_no_word=why)
    if found is None:
        found = solver.certify(task, rows, solver.run(rows))
    return _with_a_word(
        task, found, lambda: place.bound if place else planning.bound_for(task, rows)
    )


def _without_periods(task: Task, solver: Solver, rows: Rows) -> Rows:
    """Under `wait`, each periodic sink gets a loop, which makes its period 1."""
    if not task.wait:
        return rows
    return even_degrees(task, with_loops(rows, vertices_of_periodic_sinks(rows, solver.min_rank)))


def _own_coloring(task: Task, solver: Solver, rows: Rows) -> Outcome | None:
    """The labels of the graph, if they are a coloring that synchronizes and no edge was added."""
    if task.graph.table() != rows:
        return None
    report = check(task.graph.without_claims())
    if not report.ok or report.accepted is None:
        return None
    return Outcome(report.accepted, rounds=[{"transitions": rows}] if solver.rounds else None)


def _with_a_word(task: Task, found: Outcome, bound: "Callable[[], Bound]") -> Outcome:
    """Have the verifier find a word for a coloring that was not chosen for one."""
    from roadverify.solutions.words import certify_word, word_of

    record = found.accepted.record
    if record.reason or (record.rank > 1 and task.goal is None):
        return found
    # With a goal, a table of higher rank is searched only for a proof that the goal is unreachable.
    table = list(map(list, record.table))
    own_word = task.graph.word if found.method is None else None
    automaton = Document(table, colored=True, vertices=task.graph.vertices, word=own_word)
    report = word_of(automaton, task.original, task.goal, task.budget)
    if report.verdict == "unreachable":
        raise UnreachableGoal(report.message, report.certificate)
    if record.rank > 1:
        message = f"At rank {record.rank}, no word leads to one vertex."
        raise UnreachableGoal(message, found.accepted.as_json())
    if report.word is None:
        return replace(found, why_no_word=_TOO_LONG if report.ok else report.evidence["limit"])
    with blaming_the_solver(task):
        accepted = certify_word(table, task.original, report.word, task.goal, bound())
    return replace(found, accepted=accepted)
