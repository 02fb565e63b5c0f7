"""Which word resets an automaton soonest? The table of strategies for that question."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from math import inf
from operator import eq, itemgetter

from roadverify.budget import MOMENT, Best, Budget, Search, at_most
from roadverify.errors import InternalError
from roadverify.kernel import FREE_MOVES
from roadverify.kernel.rules.records import Family, Word
from roadverify.search import by_pairs, powers
from roadverify.search.arrays import Maps, filled, identity, squares_of
from roadverify.search.decide import STEPS_TO_SHRINK
from roadverify.search.findings import Merges
from roadverify.search.sets import BYTES_PER_SET, STEPS_PER_SET, Levels, shrinking_word, word_until
from roadverify.search.shortest import shortest_word

PATIENCE = MOMENT
"""Once a word is known, each strategy gets these steps to find a shorter one."""

_WIDEST_BEAM = 16  # Sets for each state.


@dataclass
class WordSearch:
    """The strategies for one automaton. They offer their words to `best`, and return nothing."""

    maps: Maps
    goal: int | None
    budget: Budget
    best: Best[Word] = field(default_factory=Best)

    def short(self, patience: Callable[[], float]) -> Search[None]:
        """Find a short word of a complete automaton. The goal must lie in its sink."""
        size, edges = len(self.maps[0]), len(self.maps[0]) * len(self.maps)
        strategies = {
            "trying each color alone": self._one_color(),
            "shrinking the set of states": at_most(
                STEPS_TO_SHRINK * edges + MOMENT // 10, self._by_shrinking()
            ),
            "trying powers of words": self._by_powers(),
            "searching all pairs of states": self._by_pairs(),
            "growing the sets that end at one state": at_most(PATIENCE, self._beams(64)),
        }
        yield from self.budget.take_turns(strategies, MOMENT // 10 + 10 * size, patience)

    def patience(self) -> float:
        """A short word of few states is worth less work than a long word of many."""
        if self.best.value is None or self.best.is_settled:
            return self.best.until_settled()
        return min(PATIENCE, 200 * self.best.length * len(self.maps[0]))

    def careful(self) -> Search[Family | None]:
        """Find any word of a partial automaton, or the evidence that there is none."""
        strategies: dict[str, Search[Family | None]] = {
            "shrinking the set of states": self._by_shrinking(),
            "searching from both ends": self.exact(),
        }
        return self.budget.take_turns(strategies, MOMENT, lambda: -1 if self.best.value else inf)

    def exact(self) -> Search[None]:
        """The search that ends with a shortest word, if there is any."""
        return shortest_word(self.maps, self.goal, self.best, self.budget)

    def shortest(self) -> Search[None]:
        """Go on from a word until none can be shorter. A better word spares the last levels."""
        strategies = {"searching from both ends": self.exact()}
        if not any(len(step) in step for step in self.maps):
            widest = _WIDEST_BEAM * len(self.maps[0])
            strategies["growing the sets that end at one state"] = self._beams(widest)
        yield from self.budget.take_turns(strategies, MOMENT, self.best.until_settled)

    def offer(self, word: Word) -> Search[None]:
        """Take any reset word, and lead it on to the goal."""
        letters = list(word.letters)
        if self.goal is not None and (end := powers.end_of(self.maps, word)) != self.goal:
            walk = yield from word_until(self.maps, (end,), (self.goal,).__eq__, self.budget)
            if isinstance(walk, Levels):
                raise InternalError("no walk leads to the goal, though it lies in the only sink")
            letters += walk[0]
        word = Word(word.products, letters)
        self.best.offer(word, powers.length_of(word, len(self.maps)))

    def _one_color(self) -> Search[None]:
        states = identity(len(self.maps[0]))
        for color, step in enumerate(self.maps):
            yield len(step)
            if sum(map(eq, step, states)) == 1:
                exponent, left = powers.least_exponent(squares_of(step), states)
                if len(left) == 1:
                    yield from self.offer(Word([], [color] * exponent))

    def _by_shrinking(self) -> Search[Family | None]:
        found = yield from shrinking_word(self.maps, self.goal, self.budget)
        if isinstance(found, Family):
            return found
        self.best.offer(Word([], found), len(found))
        return None

    def _by_powers(self) -> Search[None]:
        one_class = filled(0, len(self.maps[0]))
        found = yield from powers.of_random_words(self.maps, one_class, 1, self.budget)
        if isinstance(found, Merges) and isinstance(found.evidence, Word):
            yield from self.offer(found.evidence)

    def _by_pairs(self) -> Search[None]:
        """Many narrow levels mean words too long to use, so the search gets only its usual cost."""
        steps = 1.05 * by_pairs.steps_for(self.maps) + 5 * MOMENT
        scores = yield from at_most(steps, by_pairs.scores_of(self.maps, self.budget))
        if scores and not any(1 in marks for marks in by_pairs.deadlock_marks(scores)):
            letters = yield from at_most(FREE_MOVES // 2, by_pairs.greedy_word(self.maps, scores))
            if letters is not None:
                yield from self.offer(Word([], letters))

    def _beams(self, widest: int) -> Search[None]:
        """Search backwards from single states, and keep only the largest sets of each level.

        A set has a byte for each state here, so that a move needs no tables.
        """
        size = len(self.maps[0])
        yield 10 * size
        moves = [partial(_preimage, itemgetter(*step, 0)) for step in self.maps]
        ends = [self.goal]
        if self.goal is None:
            entering = Counter(target for step in self.maps for target in step)
            ends = [state for state, _ in entering.most_common(widest)]
        width = 4
        while width <= widest:
            beam = Levels([bytes(v == end for v in range(size)) for end in ends[:width]], moves)
            length = 0
            while beam.frontier and (length := length + 1) < self.best.length:
                held = len(beam.came_from) * (BYTES_PER_SET + size)
                self.budget.require_memory(held, "the beam search")
                for new in beam.grow(100):
                    yield (1 + len(new)) * (STEPS_PER_SET + size // 3)
                beam.frontier = sorted(beam.frontier, key=lambda x: x.count(0))[:width]
                if beam.frontier and 0 not in beam.frontier[0]:
                    self.best.offer(Word([], beam.letters_back_from(beam.frontier[0])), length)
            width *= 4


def _preimage(at_the_targets: Callable[[bytes], tuple[int, ...]], states: bytes) -> bytes:
    """The getter has one spare index, since with a single one it would give no tuple."""
    found = bytes(at_the_targets(states))[:-1]
    return found if 1 in found else b""
