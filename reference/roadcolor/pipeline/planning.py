"""A part of the third stage: the tables of plans for a short word, and for the very shortest."""

from collections.abc import Callable, Iterator
from math import inf

from roadcolor.directions import costs
from roadcolor.directions.all_colorings import all_colorings, count_of_colorings
from roadcolor.directions.backward import from_the_end
from roadcolor.directions.halves import fast_and_slow
from roadcolor.directions.question import Directions, Formula, Question
from roadcolor.directions.steering import by_funnels
from roadcolor.fast.arrays import FAR
from roadcolor.fast.main import as_table
from roadcolor.pipeline.bounds import TIME_BEFORE_A_PROOF, plain_bound
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.budget import Best, Search
from roadverify.files import Rows
from roadverify.solutions import NO_PROOF, Bound, Word, WordSearch, maps_of

_BYTES_PER_CLAUSE = 650  # That is with the hints of a proof.
# Shorter lengths are quicker to refute, so these are proved first, and are kept at a limit.
_GAPS_PROVED = (4, 2, 1)


class Planner:
    """`best` holds the best directions so far, and `bound` a lower bound that takes no search."""

    def __init__(
        self, task: Task, rows: Rows, question: Question, by_the_theorem: Callable[[], Rows | None]
    ) -> None:
        self._task, self._question, self._by_the_theorem = task, question, by_the_theorem
        self._budget = task.budget
        self.bound = plain_bound(rows, question)
        self.best: Best[Directions] = Best(length=FAR, lower=max(self.bound.length, len(rows) > 1))

    def run(self) -> None:
        """Plan and search, as far as the task asks and its budget allows."""
        settings, budget = self._task.settings, self._budget
        budget.run(self._plans(), is_first=True)
        if not settings.shortest or not self.best.value:
            return
        searches = {
            "trying all colorings": self._all_colorings(),
            "asking a SAT solver for the shortest lengths": self._from_below(),
            "asking a SAT solver for a shorter word": self._from_above(),
        }
        turns = budget.take_turns(searches, 2 * costs.PLAN_STEPS, is_done=self.best.is_settled)
        budget.run(turns, part=TIME_BEFORE_A_PROOF if settings.prove_shortest else 1)

    def higher_bounds(self) -> Iterator[Bound]:
        """Refute ever longer lengths, up to what the search has shown, or until a limit is met."""
        for length in (self.best.lower - gap for gap in _GAPS_PROVED):
            if length >= self.bound.length:
                if not (bound := self._budget.run(self._refuted(length))):
                    return
                yield bound

    def _plans(self) -> Search[None]:
        """Each table spares the next one work, by its word or by settling the question."""
        funnels = by_funnels(self._question, self._length, self._keep)
        plans = {
            "trying all colorings": self._all_colorings(),
            "building a word from its end": self._from_the_end(),
            "asking a SAT solver for the shortest lengths": self._from_below(),
        }
        for table, max_steps in (
            ({"trying all colorings": self._all_colorings()}, lambda: costs.FIRST_SHARE_STEPS),
            ({"trying funnels into short cycles": funnels}, lambda: inf),
            (plans, lambda: costs.PLAN_STEPS),
            ({"looking for words of other colorings": self._other_colorings()}, self._max_steps),
        ):
            yield from self._budget.take_turns(
                table, costs.FIRST_SHARE_STEPS, max_steps, self.best.is_settled
            )

    def _length(self) -> int:
        return self.best.length

    def _max_steps(self) -> int:
        return costs.other_colorings(self.best.length - self.best.lower)

    def _keep(self, found: Directions | None) -> None:
        if found and len(found.word) * costs.letter(len(found.table)) <= costs.PLAN_STEPS:
            found = found.trimmed()
        if found:
            self.best.offer(found, len(found.word))

    def _from_the_end(self) -> Search[None]:
        self._keep((yield from from_the_end(self._question, self._length)))

    def _other_colorings(self) -> Search[None]:
        """Search the words of a coloring that suits rings, and then of the theorem's coloring."""
        edges = self._question.table.size
        yield 4 * costs.array_pass(edges)
        for_rings = fast_and_slow(self._question).tolist()
        yield from self._words_of(for_rings)
        yield costs.theorem(edges)
        rows = self._by_the_theorem()
        if rows and sorted(maps_of(rows)) != sorted(maps_of(for_rings)):
            yield from self._words_of(rows)

    def _words_of(self, rows: Rows) -> Search[None]:
        """Each word is kept as soon as it is found, since the search may be stopped."""
        search = WordSearch(maps_of(rows), self._task.goal, self._budget)
        search.best.length = min(self.best.length, solutions.LONGEST_WRITTEN_OUT + 1)
        pieces, taken = search.short(), None
        while True:
            piece = next(pieces, None)
            if (word := search.best.value) and word is not taken:
                taken, letters = word, solutions.written_out(search.maps, word)
                self._keep(None if letters is None else Directions(as_table(rows), letters))
            if piece is None:
                return
            yield piece

    def _all_colorings(self) -> Search[None]:
        """Only the last coloring raises the lower bound, so they are one piece."""
        question = self._question
        if count := count_of_colorings(question.edges, question.colors):
            steps = count * costs.coloring(question.table.size)
            yield from self._budget.as_one_piece(steps, self._each_coloring())

    def _each_coloring(self) -> Search[None]:
        for rows in all_colorings(self._question.edges, self._question.colors):
            own: Best[Word] = Best(length=self.best.length)
            yield from WordSearch(maps_of(rows), self._task.goal, self._budget, own).exact()
            if own.value:
                self.best.offer(Directions(as_table(rows), list(own.value.letters)), own.length)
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
            self._require_memory(formula)
            found = yield from by_sat.directions_for(formula)
            if found is None:
                self.best.lower = max(self.best.lower, formula.length + 1)
            self._keep(found)

    def _refuted(self, length: int) -> Search[Bound]:
        """Unless edges may be repeated, the refutation is about the best table."""
        from roadcolor.directions import by_sat

        assert self.best.value
        self._budget.stage = f"proving that no coloring has a word of length {length:,}"
        is_padded = self._question.is_spare.any()
        edges = self._question.edges if is_padded else self.best.value.table.tolist()
        self._require_memory(formula := self._formula(edges, length))
        names, lemmas = yield from by_sat.refutation_of(formula)
        padding = solutions.Padding(edges, names.pop("some_color"), names.pop("one_edge"))
        refutation = solutions.Refutation(
            length, solutions.Facts(**names), solutions.Lemmas(**lemmas)
        )
        proof = NO_PROOF._replace(refutation=[refutation], padding=[padding] if is_padded else [])
        return Bound(length + 1, proof)

    def _formula(self, edges: Rows, length: int) -> Formula:
        question = self._question
        return Formula(edges, question.colors, question.goal, length, solutions.clauses_named)

    def _require_memory(self, formula: Formula) -> None:
        self._budget.require_memory(_BYTES_PER_CLAUSE * formula.size, "the SAT solver's formula")
