"""Choose a coloring for the sake of a short word, and bound the words of all other colorings.

The *plans* are in directions/, which may not import the verifier. Each is a generator that yields
the cost of its next piece of work, so that the verifier's budget can let them take turns. A search
that `is_first` gets a moment even past the time limit, so that there is something to keep.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from roadcolor.directions import costs
from roadcolor.directions.backward import from_the_end
from roadcolor.directions.centers import Center, centers
from roadcolor.directions.colorings import all_colorings, count_of_colorings, fast_and_slow
from roadcolor.directions.formulas import Formula
from roadcolor.directions.question import Directions, Question
from roadcolor.directions.steering import by_funnels
from roadcolor.fast.arrays import FAR
from roadcolor.fast.funnels import funnel_into
from roadcolor.fast.main import as_table
from roadcolor.pipeline.task import Aim, Outcome, Task, blaming_the_solver
from roadcolor.rounds import Solution
from roadverify.budget import Best, Budget, Search
from roadverify.files import Rows
from roadverify.solutions import Proof, words
from roadverify.solutions.words import Bound

# Refute lengths this far below the searched bound, easiest first, so a timeout leaves a proof.
_GAPS_PROVED = (4, 2, 1)

_SHARE_BEFORE_A_PROOF = 0.4
"""The part of the time that a search gets if its result is to be proved, which takes longer."""

_CENTERS_TRIED_FOR_A_BOUND = 4  # On a grid, the vertices farthest from them are its corners.
_CENTERS_TRIED_FOR_WAITING = 8  # The center of a grid is found by then.
# Each center that is tried adds a row to the certificate, which the kernel checks along all edges.
_EDGES_CHECKED = 2 * 10**5


class Planner:
    """Lets the plans of directions/ take turns, and keeps the shortest word that any has found."""

    def __init__(self, task: Task, rows: Rows, question: Question) -> None:
        self._task, self._budget, self._question = task, task.budget, question
        self.bound = plain_bound(rows, question)
        self.best: Best[Directions] = Best(length=FAR, lower=max(self.bound.length, len(rows) > 1))

    @staticmethod
    def of(task: Task, rows: Rows) -> "Planner | None":
        """None if no coloring has a word that ends at the goal, or at any one vertex."""
        question = Question.of(task.edges, rows, task.goal)
        return Planner(task, rows, question) if question and question.period == 1 else None

    def run(self, by_the_theorem: Callable[[], Solution[Proof]]) -> Outcome | None:
        """The certified directions, or None if no plan found a word that can be written out."""
        aim, budget, best = self._task.aim, self._budget, self.best
        budget.run(self._short_word(by_the_theorem), is_first=True)
        if best.value and aim >= Aim.SHORTEST_WORD:
            part = _SHARE_BEFORE_A_PROOF if aim == Aim.PROVED_SHORTEST_WORD else 1
            budget.run(self._shortest_word(), part=part)
        if not best.value:
            if budget.is_interrupted:
                raise budget.failure()
            return None
        higher = self._higher_bounds() if aim == Aim.PROVED_SHORTEST_WORD else ()
        searched = best.lower if aim >= Aim.SHORTEST_WORD else 0
        return certified(self._task, best.value, self.bound, higher, searched)

    def _short_word(self, by_the_theorem: Callable[[], Solution[Proof]]) -> Search[None]:
        """Four groups of plans, the cheapest first. A known word cuts the later searches short."""
        share, is_done = costs.FIRST_SHARE_STEPS, self.best.is_settled
        turns = partial(self._budget.take_turns, first_share=share, is_done=is_done)
        if_tiny = {"trying all colorings": self._all_colorings()}
        yield from turns(if_tiny, max_steps=lambda: costs.FIRST_SHARE_STEPS)
        funnels = by_funnels(self._question, self._length, self._keep)
        yield from turns({"trying funnels into short cycles": funnels})
        plans = {
            "trying all colorings": self._all_colorings(),
            "building a word from its end": self._from_the_end(),
            "asking a SAT solver for the shortest lengths": self._from_below(),
        }
        yield from turns(plans, max_steps=lambda: costs.PLAN_STEPS)
        others = {"looking for words of other colorings": self._other_colorings(by_the_theorem)}
        yield from turns(others, max_steps=self._steps_for_other_colorings)

    def _shortest_word(self) -> Search[None]:
        """Go on until the best word meets the lower bound."""
        plans = {
            "trying all colorings": self._all_colorings(),
            "asking a SAT solver for the shortest lengths": self._from_below(),
            "asking a SAT solver for a shorter word": self._from_above(),
        }
        return self._budget.take_turns(plans, 2 * costs.PLAN_STEPS, is_done=self.best.is_settled)

    def _higher_bounds(self) -> Iterator[Bound]:
        """Refute ever longer lengths, up to what the search has shown, or until a limit is met."""
        for length in (self.best.lower - gap for gap in _GAPS_PROVED):
            if length >= self.bound.length:
                if not (bound := self._budget.run(self._refuted(length))):
                    return
                yield bound

    def _length(self) -> int:
        return self.best.length

    def _steps_for_other_colorings(self) -> int:
        return costs.other_colorings(self.best.length - self.best.lower)

    def _keep(self, found: Directions | None) -> None:
        if found and len(found.word) * costs.letter(len(found.table)) <= costs.PLAN_STEPS:
            found = found.trimmed()
        if found:
            self.best.offer(found, len(found.word))

    def _from_the_end(self) -> Search[None]:
        self._keep((yield from from_the_end(self._question, self._length)))

    def _other_colorings(self, by_the_theorem: Callable[[], Solution[Proof]]) -> Search[None]:
        """Search the words of a coloring that suits rings, and then of the theorem's coloring."""
        yield 4 * costs.array_pass(self._question.table.size)
        for_rings = fast_and_slow(self._question).tolist()
        yield from self._words_of(for_rings)
        yield costs.theorem(self._question.table.size)
        rows = by_the_theorem().transitions
        # Two tables with the same columns differ only in the names of their colors.
        if rows and sorted(zip(*rows, strict=True)) != sorted(zip(*for_rings, strict=True)):
            yield from self._words_of(rows)

    def _words_of(self, rows: Rows) -> Search[None]:
        def keep(word: list[int]) -> None:
            self._keep(Directions(as_table(rows), word))

        return words.short_words(rows, self._task.goal, self._budget, self.best.length, keep)

    def _all_colorings(self) -> Search[None]:
        """Unless they are too many. The bound rises only at the end, so all are charged at once."""
        question = self._question
        if count := count_of_colorings(question.edges, question.colors):
            steps = count * costs.coloring(question.table.size)
            yield from self._budget.as_one_piece(steps, self._each_coloring())

    def _each_coloring(self) -> Search[None]:
        for rows in all_colorings(self._question.edges, self._question.colors):
            below = self.best.length
            word = yield from words.shortest_word(rows, self._task.goal, self._budget, below)
            if word is not None:
                self.best.offer(Directions(as_table(rows), word), len(word))
        self.best.lower = self.best.length

    def _from_below(self) -> Search[None]:
        """Short lengths are quick to refute, so climb in growing strides."""
        best, stride = self.best, 0
        while True:
            length = min(best.lower + stride, (best.lower + best.length) // 2)
            yield from self._decide(length)
            stride = 2 * stride + 1 if best.lower > length else 0

    def _from_above(self) -> Search[None]:
        best = self.best
        while True:
            yield from self._decide(best.length - 1 - (best.length - best.lower) // 4)

    def _decide(self, length: int) -> Search[None]:
        """A letter in front of a reset word does no harm, so if a length fails, all below it do."""
        formula = self._formula(self._question.edges, length)
        return self._budget.as_one_piece(costs.formula(formula.size), self._solve(formula))

    def _solve(self, formula: Formula) -> Search[None]:
        from roadcolor.directions import by_sat

        if self.best.lower <= formula.length < self.best.length:
            require_memory_for(formula, self._budget)
            found = yield from by_sat.directions_for(formula)
            if found is None:
                self.best.lower = max(self.best.lower, formula.length + 1)
            self._keep(found)

    def _refuted(self, length: int) -> Search[Bound]:
        """No coloring has a word of this length. The kernel numbers the edges as the table does."""
        from roadcolor.directions import by_sat

        assert self.best.value
        self._budget.stage = f"proving that no coloring has a word of length {length:,}"
        has_spare_edges = self._question.is_spare.any()
        edges = self._question.edges if has_spare_edges else self.best.value.table.tolist()
        formula = self._formula(edges, length)
        require_memory_for(formula, self._budget)
        names, lemmas = yield from by_sat.refutation_of(formula)
        return words.bound_by_refutation(length, names, lemmas, edges if has_spare_edges else None)

    def _formula(self, edges: Rows, length: int) -> Formula:
        question = self._question
        return Formula(edges, question.colors, question.goal, length, words.clauses_named)


def require_memory_for(formula: Formula, budget: Budget) -> None:
    budget.require_memory(costs.BYTES_PER_CLAUSE * formula.size, "the SAT solver's formula")


def bound_for(task: Task, rows: Rows) -> Bound:
    """The plain bound, for a graph in which a word is known to lead to the goal."""
    question = Question.of(task.edges, rows, task.goal)
    assert question, "the word shows that every vertex reaches its end"
    return plain_bound(rows, question)


class WaitingPlace(NamedTuple):
    """The goal, or else the most central vertex that was found.

    Its bounds hold however edges are added, since they rest on distances alone.
    """

    center: Center
    bound: Bound
    """The kernel checks this one quickly."""
    higher_bounds: list[Bound]
    """A better bound, if a longer search found one. The kernel may have no time for it."""


def directions_to(task: Task, rows: Rows, place: WaitingPlace) -> Outcome:
    """Color 0 takes shortest paths to the place, and then its loop. So the word is all zeros."""
    center = place.center
    funnel = funnel_into(as_table(rows), center.vertex, center.distance)
    directions = Directions(funnel.table, [0] * center.radius)
    return certified(task, directions, place.bound, place.higher_bounds, center.lower)


def certified(
    task: Task, found: Directions, bound: Bound, higher_bounds: Iterable[Bound], searched_bound: int
) -> Outcome:
    """The kernel accepts the word with `bound`, and then each higher bound while there is time."""
    table = found.table.tolist()
    with_bound = partial(words.certify_word, table, task.original, found.word, task.goal)
    with blaming_the_solver(task):
        accepted = with_bound(bound)
        for higher in higher_bounds:
            accepted = task.budget.call(partial(with_bound, higher)) or accepted
    return Outcome(accepted, "directions", searched_bound=searched_bound)


def plain_bound(rows: Rows, question: Question) -> Bound:
    """The best bound that takes no search. It holds however edges are repeated."""
    if question.goal is not None and len(rows) > 1:
        return words.bound_by_walks(rows, question.goal)
    *_, center = islice(centers(question, _CENTERS_TRIED_FOR_A_BOUND), _CENTERS_TRIED_FOR_A_BOUND)
    return words.bound_by_distances(center.proved, center.evidence)


def waiting_place(task: Task, rows: Rows) -> WaitingPlace | None:
    """The goal, or else a central vertex. None if no vertex can be reached from all others.

    A center's `radius` is the length of its word. No center beats `lower`, and its `evidence` shows
    that none beats `proved`. Only distances matter here, so all edges count as the user's own.
    For a given word, the search ends once the radius or the proved bound settles that word.
    """
    question, budget = Question.of(rows, rows, task.goal), task.budget
    if question is None:
        return None
    must_prove = task.aim == Aim.PROVED_SHORTEST_WORD
    tries = max(_CENTERS_TRIED_FOR_WAITING, _EDGES_CHECKED // question.table.size)
    most_evidence = len(rows) + 1 if must_prove or task.word is not None else tries
    better_centers = centers(question, most_evidence)
    center = deque(islice(better_centers, tries), maxlen=1).pop()
    bound = words.bound_by_distances(center.proved, center.evidence)

    def is_open() -> bool:
        if task.word is None:
            return task.aim >= Aim.SHORTEST_WORD and center.lower < center.radius
        return center.proved <= len(task.word) < center.radius

    def on_to_the_best() -> Search[None]:
        nonlocal center
        budget.stage = "looking for the most central vertex"
        while is_open():
            yield 2 * costs.array_pass(question.table.size)
            budget.require_memory(40 * len(rows) * len(center.evidence), "the certificate")
            center = next(better_centers)

    if is_open():
        budget.run(on_to_the_best(), is_first=True, part=_SHARE_BEFORE_A_PROOF if must_prove else 1)
    higher = words.bound_by_distances(center.proved, center.evidence)
    return WaitingPlace(center, bound, [higher] if higher.length > bound.length else [])
