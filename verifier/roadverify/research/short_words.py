"""Which word resets an automaton soonest? The table of strategies for that question."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial, reduce
from math import inf
from operator import eq, itemgetter
from typing import Any

from roadverify.budget import Best, Budget, Search, at_most
from roadverify.errors import InternalError
from roadverify.kernel.rules.records import Family, Word
from roadverify.research.shortest import shortest_word
from roadverify.search import by_pairs, costs, powers
from roadverify.search.arrays import Maps, identity, squares_of
from roadverify.search.findings import SynchronizationProof
from roadverify.search.powers import length_of, with_products
from roadverify.search.scores import NEVER, Scores, sources_of, visit_pairs
from roadverify.search.sets import Levels, plain_word, shrinking_word, word_until

_WIDEST_BEAM = 16  # Sets for each state.
_NARROW = 5  # The pairs in a level of the pair search.
STEPS_PER_LETTER_SAVED = 1000
"""The longer the best word is, the more a strategy may spend on a shorter one."""
SHORTER_WORD_STEPS = 80_000_000
"""But none spends more than this, which pays for the pairs of 12,000 states and two colors."""


@dataclass
class WordSearch:
    """The strategies for one automaton. They offer their words to `best`, and return nothing."""

    maps: Maps
    goal: int | None
    budget: Budget
    best: Best[Word] = field(default_factory=Best)

    def short(self) -> Search[None]:
        """Find a short word of a complete automaton. The goal must lie in its sink."""
        maps, budget, best = self.maps, self.budget, self.best
        strategies = {
            "trying each color alone": self._one_color(),
            "shrinking the set of states": self._by_shrinking(),
            "searching all pairs of states": budget.as_one_piece(
                costs.pair_search(maps), self._by_pairs()
            ),
            "trying powers of words": self._by_powers(),
        }
        share = costs.max_first_turn(maps)
        yield from budget.take_turns(strategies, share, self._max_steps, best.is_settled)
        # A beam gains only on a word that is short already, so it gets less.
        beams = {"growing the sets that end at one state": self._beams(64)}
        steps = min(costs.NICER_EVIDENCE_STEPS, 200 * best.length * len(maps[0]))
        yield from budget.take_turns(beams, share, lambda: steps, best.is_settled)

    def _max_steps(self) -> float:
        if self.best.value is None:
            return inf
        return min(STEPS_PER_LETTER_SAVED * self.best.length, SHORTER_WORD_STEPS)

    def careful(self) -> Search[Family | None]:
        """Find any word of a partial automaton, or the evidence that there is none."""
        strategies: dict[str, Search[Family | None]] = {
            "shrinking the set of states": self._carefully(),
            "searching from both ends": self.exact(),
        }
        share, best = costs.NICER_EVIDENCE_STEPS, self.best
        return self.budget.take_turns(strategies, share, is_done=lambda: best.value is not None)

    def exact(self) -> Search[None]:
        """The search that ends with a shortest word, if there is any."""
        return shortest_word(self.maps, self.goal, self.best, self.budget)

    def shortest(self) -> Search[None]:
        """Go on from a word until none can be shorter. A better word spares the last levels."""
        strategies = {
            "searching from both ends": self.exact(),
            "growing the sets that end at one state": self._beams(_WIDEST_BEAM * len(self.maps[0])),
        }
        share = costs.NICER_EVIDENCE_STEPS
        return self.budget.take_turns(strategies, share, is_done=self.best.is_settled)

    def offer(self, word: Word) -> Search[None]:
        """Take any reset word, and lead it on to the goal."""
        letters = list(word.letters)
        if self.goal is not None and (end := _end_of(self.maps, word)) != self.goal:
            walk = yield from word_until(self.maps, (end,), (self.goal,).__eq__, self.budget)
            if isinstance(walk, Levels):
                raise InternalError("no walk leads to the goal, though it lies in the only sink")
            letters += walk[0]
        word = Word(word.products, letters)
        self.best.offer(word, length_of(word, len(self.maps)))

    def _one_color(self) -> Search[None]:
        states = identity(len(self.maps[0]))
        for color, step in enumerate(self.maps):
            yield len(step)
            if sum(map(eq, step, states)) == 1:
                yield 2 * costs.squares(len(step))
                exponent, left = powers.least_exponent(squares_of(step), states)
                if len(left) == 1:
                    yield from self.offer(Word([], [color] * exponent))

    def _by_shrinking(self) -> Search[None]:
        if (letters := (yield from plain_word(self.maps, self.goal, self.budget))) is not None:
            self.best.offer(Word([], letters), len(letters))

    def _carefully(self) -> Search[Family | None]:
        found = yield from shrinking_word(self.maps, self.goal, self.budget)
        if isinstance(found, Family):
            return found
        self.best.offer(Word([], found), len(found))
        return None

    def _by_powers(self) -> Search[None]:
        found = yield from powers.of_random_words(self.maps, powers.any_two, self.budget)
        if isinstance(found, SynchronizationProof) and isinstance(found.evidence, Word):
            yield from self.offer(found.evidence)

    def _by_pairs(self) -> Search[None]:
        """Narrow levels mean long words, and a slow search. So they get only so many steps."""
        maps, best, steps = self.maps, self.best, costs.LONGEST_WORD_STEPS
        if best.value and best.length <= 10 * len(maps[0]) ** 2 and _is_narrow(maps):
            steps = costs.NICER_EVIDENCE_STEPS  # No word is far shorter than the known one.
            if costs.pair_search(maps) > steps:
                return
        search = by_pairs.score_all_pairs(maps, self.budget, skips_ahead=False)
        scores = yield from at_most(10_000_000 + 3 * costs.pair_search(maps), search)
        if not scores or any(1 in marks for marks in by_pairs.deadlock_marks(scores)):
            return
        greedy = {
            "merging close pairs": self._greedily(scores, min),
            "merging far pairs": self._greedily(scores, max),
        }
        yield from self.budget.take_turns(greedy, costs.max_first_turn(maps), lambda: steps)

    def _greedily(self, scores: Scores, choose: Callable[..., Any]) -> Search[None]:
        letters = yield from by_pairs.greedy_word(
            self.maps, scores, choose, lambda: self.best.length
        )
        if letters is not None:
            yield from self.offer(Word([], letters))

    def _beams(self, widest: int) -> Search[None]:
        """Search backwards from single states, and keep only the largest sets of each level.

        A set has a byte for each state here, so that a move needs no tables. One more byte, which
        is always 0, is the target of the missing transitions.
        """
        size = len(self.maps[0])
        yield 3 * costs.edge_pass(self.maps)
        moves = [partial(_preimage, itemgetter(*step, size)) for step in self.maps]
        if self.goal is not None:
            ends = [self.goal]
        else:
            entering = Counter(target for step in self.maps for target in step)
            del entering[size]  # That stands for the missing transitions.
            ends = [state for state, _ in entering.most_common(widest)]
        width = 4
        while width <= widest:
            starts = [bytes(end) + b"\1" + bytes(size - end) for end in ends[:width]]
            beam, length = Levels(starts, moves, parts=size // 4, set_bytes=size), 0
            while beam.frontier and (length := length + 1) < self.best.length:
                yield from beam.grow(self.budget, "the beam search")
                beam.frontier = sorted(beam.frontier, key=lambda x: x.count(0))[:width]
                if beam.frontier and beam.frontier[0].count(1) == size:
                    self.best.offer(Word([], beam.letters_back_from(beam.frontier[0])), length)
            width *= 4


def _preimage(at_the_targets: Callable[[bytes], tuple[int, ...]], states: bytes) -> bytes:
    found = bytes(at_the_targets(states))
    return found if 1 in found else b""


def _is_narrow(maps: Maps) -> bool:
    """Whether the pair search hardly branches at first. Some pairs then need about n² letters."""
    states, sources = range(len(maps[0])), sources_of(maps)
    if any(len(each) >= _NARROW for into in sources for each in into):
        return False
    scores: Any = [defaultdict(lambda: NEVER, {state: 0}) for state in states]
    queue = deque((state, state) for state in states)
    visit_pairs(4 * len(states), queue, sources, scores)
    return len(queue) < _NARROW


def _end_of(maps: Maps, word: Word) -> int:
    """Where the word takes state 0."""
    known = with_products(maps, word.products)
    return reduce(lambda state, symbol: known[symbol][state], word.letters, 0)
