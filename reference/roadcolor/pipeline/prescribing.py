"""Color a graph so that the user's own word resets it, or prove that no coloring does."""

from dataclasses import replace
from functools import partial

from roadcolor.directions import by_sat, costs
from roadcolor.directions.centers import Center
from roadcolor.directions.formulas import Formula, by_waiting
from roadcolor.directions.question import Directions, Question
from roadcolor.fast.main import as_table
from roadcolor.pipeline import planning
from roadcolor.pipeline.task import Outcome, Task, blaming_the_solver
from roadverify import check
from roadverify.budget import Search, at_most
from roadverify.files import Rows
from roadverify.solutions import Proof, words
from roadverify.solutions.words import Bound

# Letters in front of a reset word do no harm, and its end alone takes a far smaller formula.
_ENDS_TRIED = (40, 160, 640, 2560)


def coloring_for(task: Task, rows: Rows, word: list[int], may_keep: bool) -> Outcome | None:
    """The certified coloring, or the proof that there is none. None if no other word would do."""
    question = Question.of(task.edges, rows, task.goal)
    if question is None or (question.period > 1 and not task.wait):
        return None
    place = planning.waiting_place(task, rows)
    assert place, "a graph with a question has a vertex that all reach"
    bound = place.bound if task.wait else planning.plain_bound(rows, question)
    highest = max(bound, place.bound, *place.higher_bounds, key=lambda each: each.length)
    if len(word) < highest.length:
        return _no_coloring(task, rows, word, highest)
    if len(word) < place.center.radius:  # A limit has ended the search for a better center.
        raise task.budget.failure()

    is_kept = may_keep and _resets_its_own_coloring(task, rows)
    found = rows if is_kept else _search(task, word, len(rows[0]), place.center)
    if isinstance(found, Proof):
        return _no_coloring(task, rows, word, found)
    outcome = planning.certified(task, Directions(as_table(found), word), bound, (), 0)
    return replace(outcome, method=None) if is_kept else outcome


def _resets_its_own_coloring(task: Task, rows: Rows) -> bool:
    with_the_word = replace(task.graph.without_claims(), word=task.word, goal=task.goal)
    return task.graph.table() == rows and check(with_the_word).ok


def _search(task: Task, word: list[int], colors: int, center: Center) -> Rows | Proof:
    """A coloring, or a refutation. Every vertex reaches the center within the word's length."""
    formula = Formula(task.edges, colors, task.goal, len(word), words.clauses_named, word)
    if task.wait:
        table = by_waiting(task.edges, center.distance.tolist(), word, colors)
        search = _with_fewer_colors(task, formula, len(table[0]))
        better = task.budget.run(at_most(costs.FEWER_COLORS_STEPS, search))
        return better or table
    found = task.budget.run(_by_turns(task, formula, refute=True))
    if found is None:
        raise task.budget.failure()
    return found


def _no_coloring(task: Task, rows: Rows, word: list[int], why: Bound | Proof) -> Outcome:
    """The kernel's check of a refutation can take long, so the time limit covers it."""
    certify = partial(words.certify_no_coloring, rows, task.original, word, task.goal, why)
    with blaming_the_solver(task):
        accepted = task.budget.call(certify) if isinstance(why, Proof) else certify()
    if accepted is None:
        raise task.budget.failure()
    return Outcome(accepted)


def _with_fewer_colors(task: Task, formula: Formula, too_many: int) -> Search[Rows | None]:
    """Waiting on all letters but one may need more colors than some other way does."""
    for colors in range(formula.colors, too_many):
        if task.pad:
            fewer = formula._replace(colors=colors, wait=True)
        else:
            with_loops = [row + [v] * (colors - len(row)) for v, row in enumerate(task.edges)]
            fewer = formula._replace(colors=colors, own=with_loops)
        if isinstance(found := (yield from _by_turns(task, fewer, refute=False)), list):
            return found
    return None


def _by_turns(task: Task, whole: Formula, refute: bool) -> Search[Rows | Proof | None]:
    """The whole word takes turns with its ends, whose failure shows nothing."""
    strategies = {}
    for length in _ENDS_TRIED:
        if whole.word and 2 * length <= whole.length:
            end = whole._replace(word=whole.word[-length:], length=length)
            strategies[f"trying the last {length:,} letters"] = _solving(task, end, refute=False)
    strategies["asking a SAT solver about the word"] = _solving(task, whole, refute)
    return task.budget.take_turns(strategies, 4 * costs.PLAN_STEPS)


def _solving(task: Task, formula: Formula, refute: bool) -> Search[Rows | Proof | None]:
    budget = task.budget
    planning.require_memory_for(formula, budget)
    search = budget.as_one_piece(costs.CLAUSE * formula.size, by_sat.directions_for(formula))
    if found := (yield from search):
        table: Rows = found.table.tolist()
        return table
    if not refute:
        return None
    names, lemmas = yield from by_sat.refutation_of(formula)
    return words.bound_by_refutation(formula.length, names, lemmas, formula.own).proof
