"""`find_word` and `analyze`, which study one automaton."""

from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING

from roadverify.budget import Budget
from roadverify.defaults import CLIQUES, MEGABYTES, PAIRS, SECONDS
from roadverify.errors import InputError, Interrupted, require_seconds
from roadverify.files import answer_document
from roadverify.flags import flag, with_strict_switches
from roadverify.verdicts.phrases import of_invented
from roadverify.verdicts.report import unreadable

if TYPE_CHECKING:
    from roadverify.verdicts.analysis import Analysis
    from roadverify.verdicts.found_word import FoundWord


@with_strict_switches
def find_word(
    automaton: object,
    *,
    goal: Hashable | None = None,
    shortest: bool = False,
    careful: bool = False,
    timeout: float = SECONDS,
    memory: int = MEGABYTES,
    prove_shortest: bool = False,
) -> "FoundWord":
    """Find a reset word, as `roadverify word` does. The result is true if there is one.

    `goal` is the vertex at which it must end. With `careful`, transitions may be missing.
    `timeout`, in seconds, and `memory`, in megabytes, limit the search.
    `prove_shortest` finds a shortest word, and has the certificate show that none is shorter.
    Once a word is known, Ctrl-C raises `roadverify.errors.Interrupted`, with the `best` so far.

    >>> find_word([[1, 1], [2, 1], [0, 2]], goal=0, shortest=True).word
    [1, 0, 0, 1, 0, 0]
    """
    from roadverify.verdicts import found_word

    try:
        require_seconds("timeout", timeout)
        document = answer_document(automaton, None)
        end = None if goal is None else document.index_of(goal, flag("--goal"))
    except InputError as error:
        return found_word.FoundWord(**vars(unreadable(str(error))))
    budget, shortest = Budget(timeout, memory), shortest or prove_shortest
    asked = found_word.WordQuestion(document, budget, end, shortest, prove_shortest, careful)
    found = found_word.find_word(asked)
    if budget.is_interrupted:
        raise Interrupted(found)
    return found


def analyze(automaton: object, *, cliques: int = CLIQUES, pairs: int = PAIRS) -> "Analysis":
    """The rank, deadlocks, F-cliques, stable classes, quotient and sinks of an automaton.

    At most `cliques` F-cliques and `pairs` deadlocks are listed. Input that cannot be used raises
    a `ValueError`, and a limit raises `roadverify.errors.Undecided`.

    >>> found = analyze([[1, 1], [3, 0], [0, 3], [0, 2]])
    >>> found.rank, found.f_cliques, found.stable_classes
    (3, [[0, 1, 2], [0, 1, 3]], [[0], [1], [2, 3]])
    """
    from roadverify.verdicts.analysis import analyze_document

    document = answer_document(automaton, None)
    found = analyze_document(document, cliques, pairs)
    notes = (*document.notes, *of_invented(document, found.word or []))
    return replace(found, vertices=document.vertices, color_names=document.colors, notes=notes)
