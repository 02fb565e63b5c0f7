"""`solve`."""

from collections.abc import Hashable

from roadcolor.answers import Coloring, Refusal
from roadcolor.coloring import Checks, Settings, solve_document
from roadcolor.errors import InvalidGraph
from roadcolor.goals import solve_with_word
from roadcolor.solving import Method
from roadcolor.steps import Step
from roadverify.defaults import SECONDS
from roadverify.errors import InputError
from roadverify.files import graph_document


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
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, a networkx
    digraph, the path of a file, or anything else that `roadverify.check` takes as a graph. `pad`
    evens out-degrees by repeating edges, and `wait` by adding loops. With `min_rank` there is no
    refusal: the coloring has the least rank that the graph allows.

    With `word`, the coloring has a reset word. With a `goal`, it has one that ends there. Unless
    a `method` is named, the coloring is then chosen for a short word. `shortest` searches all
    colorings for up to `timeout` seconds, and the answer's `shortest` says whether it got through.

    `method` chooses the solver: "paper" is the reference, and "fast" is for large graphs. Either
    way the kernel has accepted the answer's `certificate`. A labelled automaton that synchronizes
    is kept as it is, unless `recolor` asks for a run. A list given as `steps` receives the record
    of the run, and `rounds` adds the rounds of the conformance protocol to the answer.

    Raises `InvalidGraph`, `UnreachableGoal`, or `NoWordFound`, which carries the coloring.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    settings = Settings(
        checks, pad, min_rank, steps, method, wait, rounds, recolor, shortest, timeout
    )
    try:
        question = graph_document(graph)
        if goal is None and not word and not shortest:
            return solve_document(question, settings)
        end = None if goal is None else question.index_of(goal, "goal")
        return solve_with_word(question, settings, end)
    except InputError as error:
        raise InvalidGraph(str(error)) from None
