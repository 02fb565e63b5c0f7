"""A part of the third stage: the tables of plans for a short word, and for the very shortest."""

from collections.abc import Callable
from itertools import chain

from roadcolor.directions.all_colorings import TOO_MANY, all_colorings, count_of_colorings
from roadcolor.directions.backward import from_the_end
from roadcolor.directions.halves import fast_and_slow
from roadcolor.directions.question import Directions, Formula, Question
from roadcolor.directions.steering import by_funnels
from roadcolor.fast.arrays import FAR
from roadcolor.fast.main import as_table
from roadcolor.pipeline.bounds import plain_bound
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.budget import MOMENT, Best, Search, at_most
from roadverify.files import Rows
from roadverify.solutions import NO_PROOF, Bound, Word, WordSearch, maps_of

_POOR = 4  # A word of more than this many times the lower bound is worth a long search.
_STEPS_FOR_A_POOR_WORD = 200 * MOMENT
_BYTES_PER_CLAUSE = 650  # That is with the hints of a proof.
_TIME_BEFORE_A_PROOF = 0.4  # A proof takes longer than its search, since Python makes its hints.
# Shorter lengths are quicker to refute, so these are proved first, and are kept at a limit.
_GAPS_PROVED = (4, 2, 1)


class Planner:
    """`best` holds the best directions so far, and `bound` the best lower bound with evidence."""

    def __init__(
        self, task: Task, rows: Rows, question: Question, by_the_theorem: Callable[[], Rows | None]
    ) -> None:
        self._task, self._question, self._by_the_theorem = task, question, by_the_theorem
        self._budget = task.budget
        self.bound = plain_bound(rows, question)
        self.best: Best[Directions] = Best(length=FAR, lower=max(self.bound.length, len(rows) > 1))

    def run(self) -> None:
        """Plan, search and prove, as far as the task asks and its budget allows."""
        settings, budget = self._task.settings, self._budget
        from_below = self._from_below()
        budget.run(self._plans(from_below), is_first=True)
        if not settings.shortest or not self.best.value:
            return
        searches = {
            "trying all colorings": self._all_colorings(),
            "asking a SAT solver for the shortest lengths": from_below,
            "asking a SAT solver for a shorter word": self._from_above(),
        }
        if not self.best.is_settled:
            turns = budget.take_turns(searches, 5 * MOMENT, self.best.until_settled)
            budget.run(turns, part=_TIME_BEFORE_A_PROOF if settings.prove_shortest else 1)
        if settings.prove_shortest:
            budget.run(self._prove())

    def _plans(self, from_below: Search[None]) -> Search[None]:
        question = self._question
        plans = {
            "trying all colorings": at_most(MOMENT // 10, self._all_colorings()),
            "trying funnels into short cycles": by_funnels(question, self._length, self._keep),
            "building a word from its end": at_most(2 * MOMENT, self._from_the_end()),
            "asking a SAT solver for the shortest lengths": at_most(2 * MOMENT, from_below),
            "looking for words of other colorings": self._other_colorings(),
        }
        yield from self._budget.take_turns(plans, 2 * MOMENT, self._patience)

    def _length(self) -> int:
        return self.best.length

    def _is_poor(self) -> bool:
        size = len(self._question.table)
        return self.best.length > _POOR * max(self.best.lower, size.bit_length())

    def _patience(self) -> float:
        if self.best.is_settled:
            return -1
        return _STEPS_FOR_A_POOR_WORD if self._is_poor() else 2 * MOMENT

    def _keep(self, found: Directions | None) -> None:
        if found and len(found.word) * len(found.table) <= 100 * MOMENT:
            found = found.trimmed()
        if found:
            self.best.offer(found, len(found.word))

    def _from_the_end(self) -> Search[None]:
        self._keep((yield from from_the_end(self._question, self._length)))

    def _other_colorings(self) -> Search[None]:
        """Search the words of a coloring that suits rings, and then of the theorem's coloring."""
        if self._is_poor():
            yield from self._words_of(fast_and_slow(self._question).tolist())
        yield 10 * len(self._question.table) ** 2 if not self._is_poor() else 0
        if rows := self._by_the_theorem():
            yield from self._words_of(rows)

    def _words_of(self, rows: Rows) -> Search[None]:
        search = WordSearch(maps_of(rows), self._task.goal, self._budget)
        search.best.length = min(self.best.length, solutions.LONGEST_WRITTEN_OUT + 1)
        taken = None
        for steps in chain(search.short(search.patience), [0]):
            if (word := search.best.value) and word is not taken:
                taken, letters = word, solutions.written_out(search.maps, word)
                self._keep(None if letters is None else Directions(as_table(rows), letters))
            yield steps

    def _all_colorings(self) -> Search[None]:
        edges, colors = self._question.edges, self._question.colors
        count = count_of_colorings(edges, colors)
        if count == TOO_MANY:
            return
        yield count * 200 * len(edges)
        for rows in all_colorings(edges, colors):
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
        yield 50 * formula.size + formula.size**2 // 20  # Solving grows faster than the formula.
        from roadcolor.directions import by_sat

        if self.best.lower <= length < self.best.length:
            found = yield from by_sat.directions_for(formula)
            if found is None:
                self.best.lower = max(self.best.lower, length + 1)
            self._keep(found)

    def _prove(self) -> Search[None]:
        """Raise the bound to what the search has shown. It may be about the best table."""
        from roadcolor.directions import by_sat

        assert self.best.value
        is_padded = self._question.is_spare.any()
        edges = self._question.edges if is_padded else self.best.value.table.tolist()
        for length in (self.best.lower - gap for gap in _GAPS_PROVED):
            if length >= self.bound.length:
                self._budget.stage = f"proving that no coloring has a word of length {length:,}"
                names, lemmas = yield from by_sat.refutation_of(self._formula(edges, length))
                padding = solutions.Padding(edges, names.pop("some_color"), names.pop("one_edge"))
                facts = solutions.Facts(**names)
                proof = NO_PROOF._replace(
                    refutation=[solutions.Refutation(length, facts, solutions.Lemmas(**lemmas))],
                    padding=[padding] if is_padded else [],
                )
                self.bound = Bound(length + 1, proof)

    def _formula(self, edges: Rows, length: int) -> Formula:
        question = self._question
        formula = Formula(edges, question.colors, question.goal, length, solutions.clauses_named)
        self._budget.require_memory(_BYTES_PER_CLAUSE * formula.size, "the SAT solver's formula")
        return formula
