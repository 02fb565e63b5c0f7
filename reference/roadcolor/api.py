"""`solve`, `explain` and `draw`."""

import os
from collections.abc import Hashable
from functools import partial
from pathlib import Path

from roadcolor.answers import Coloring, Refusal
from roadcolor.errors import InvalidGraph, RoadColorError
from roadcolor.pipeline.adding_a_word import with_a_word
from roadcolor.pipeline.answering import answer
from roadcolor.pipeline.certifying import certify
from roadcolor.pipeline.degrees import with_equal_degrees
from roadcolor.pipeline.proposing import propose
from roadcolor.pipeline.settings import Checks, Method, Settings, read_task
from roadcolor.steps import Step
from roadcolor.story.explanation import Explanation, require_page
from roadverify.defaults import SECONDS
from roadverify.errors import InputError
from roadverify.files import answer_document, deliver, graph_document, require_other_file
from roadverify.flags import with_strict_switches
from roadverify.solutions import analyze_document, judge_document

# The story keeps the table of each round, so its size grows with the square of the graph's.
MAX_EXPLAINED = 2000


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
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, a networkx
    digraph, the path of a file, or anything else that `roadverify.check` takes as a graph. `pad`
    evens out-degrees by repeating edges, and `wait` by adding loops. With `min_rank` there is no
    refusal: the coloring has the least rank that the graph allows.

    With `word`, the coloring has a reset word. With a `goal`, it has one that ends there. Unless
    a `method` is named, the coloring is then chosen for a short word. `shortest` searches all
    colorings for up to `timeout` seconds, and the answer's `shortest` says whether it got through.
    The certificate shows the word and the `certified_bound`. With `prove_shortest`, that is the
    length of the word unless a `limit` was met. Every bound covers all ways to add the edges that
    `pad` and `wait` allow, at the answer's number of colors. With `wait`, the goal gets a loop.

    `method` chooses the solver: "paper" is the reference, and "fast" is for large graphs. Either
    way the kernel has accepted the answer's `certificate`. A labelled automaton that synchronizes
    is kept as it is, unless `recolor` asks for a run. A list given as `steps` receives the record
    of the run, and `rounds` adds the rounds of the conformance protocol to the answer.

    Raises `InvalidGraph`, `UnreachableGoal`, or `NoWordFound`, which carries the coloring. Ctrl-C
    in the search of all colorings raises `roadverify.errors.Interrupted`, with the `best` so far.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    settings = Settings(
        checks=checks,
        pad=pad,
        min_rank=min_rank,
        steps=steps,
        method=method,
        goal=goal,
        wait=wait,
        word=word,
        recolor=recolor,
        rounds=rounds,
        shortest=shortest or prove_shortest,
        prove_shortest=prove_shortest,
        timeout=timeout,
    )
    try:
        return _solve(graph, settings)
    except InputError as error:
        raise InvalidGraph(str(error)) from None


def _solve(graph: object, settings: Settings) -> Coloring | Refusal:
    task = read_task(graph, settings)
    evened = with_equal_degrees(task)
    proposal = propose(task, evened)
    certified = certify(task, evened.rows, proposal)
    certified = with_a_word(task, evened, certified)
    return answer(task, certified)


@with_strict_switches
def explanation(
    graph: object,
    *,
    pad: bool = False,
    wait: bool = False,
    min_rank: bool = False,
    goal: Hashable | None = None,
) -> Explanation:
    """Run the paper's solver, and tell each step. The keywords are those of `solve`.

    >>> explanation([[1, 1], [0, 1]]).scenes[0].title
    'The question'
    """
    from roadcolor.story import telling

    question = graph_document(graph)
    if question.size > MAX_EXPLAINED:
        raise InvalidGraph(f"explain is limited to {MAX_EXPLAINED:,} vertices; solve is not")
    record: list[Step] = []
    run = partial(solve, question, pad=pad, wait=wait, min_rank=min_rank, goal=goal)
    found = run(steps=record)
    document = found.as_document()
    report = judge_document(document, question, padded=pad, waiting=wait)
    if not report.ok:
        raise RoadColorError(f"the verifier does not accept the answer: {report.message}")
    word = document.word
    if word is None:
        word = (
            analyze_document(document, 0, 0).word if document.rank else report.evidence.get("word")
        )
    end = None if goal is None else question.index_of(goal, "goal")
    scenes = telling.tell(question, record, found, word, wait, run(), end)
    return Explanation(question, found, scenes, telling.names_of_colors(question, document), report)


@with_strict_switches
def explain(
    graph: object,
    path: str | os.PathLike[str] | None = None,
    *,
    pad: bool = False,
    wait: bool = False,
    min_rank: bool = False,
    goal: Hashable | None = None,
) -> str:
    """The HTML page that shows how the graph is colored. It is also written to `path`, if given.

    >>> "Theorem 2" in explain([[1, 1], [0, 1]])
    True
    """
    require_other_file(path, "writing to", graph)
    require_page(question := graph_document(graph), path)
    title = Path(graph).name if isinstance(graph, str | os.PathLike) else "a graph"
    html = explanation(question, pad=pad, wait=wait, min_rank=min_rank, goal=goal).html(title)
    if path is not None:
        deliver(html, os.fspath(path))
    return html


@with_strict_switches
def draw(
    value: object, path: str | os.PathLike[str] | None = None, *, colored: bool = False
) -> bytes:
    """The picture of a graph, a coloring or a refusal. It is also written to `path`, if given.

    The suffix chooses SVG, PNG, PDF, or HTML for a page that plays the word; without one it is
    SVG. Bare rows are drawn as a graph, or with `colored` as a coloring.

    >>> b"<svg" in draw([[1, 1], [0, 1]])
    True
    """
    from roadcolor.drawing import picture

    require_other_file(path, "writing to", value)
    kind = Path(path or "").suffix.lower().lstrip(".") or "svg"
    if kind not in (*picture.FORMATS, "html", "htm"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png, .pdf or .html")
    document = answer_document(value, None) if colored else graph_document(value)
    if kind in picture.FORMATS:
        drawn = picture.picture(document, kind)
    else:
        from roadcolor.story.map_page import map_page

        drawn = map_page(document).encode()
    if path is not None:
        deliver(drawn, os.fspath(path))
    return drawn
