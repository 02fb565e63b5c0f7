"""Words made of high powers, whose maps come by repeated squaring.

They may be far too long to write out, but the kernel applies them quickly as products.
"""

from collections.abc import Callable, Collection, Sequence
from functools import reduce
from math import lcm
from random import Random

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.decoding import MAX_PRODUCT_ENTRIES, MAX_PRODUCTS
from roadverify.kernel.rules.records import Word
from roadverify.search import costs
from roadverify.search.arrays import (
    Maps,
    Row,
    distinct,
    identity,
    scatter,
    squares_of,
    take,
)
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.pairs import Pair
from roadverify.search.sets import follow_a_pair

_TRIALS = 400
# When this many words in a row merge nothing, the states that are left may never merge.
_FAILURES_BEFORE_A_PAIR = (16, 32, 64, 128)
_LARGEST_ORDER = 2**128  # The inverse of a permutation takes two products for each bit of it.

LONGEST_WRITTEN_OUT = 10**6  # A longer word would take megabytes, so it stays a product.


class Products:
    """The `products` of a certificate. Symbols below `colors` are colors, the others products."""

    def __init__(self, colors: int) -> None:
        self._colors = colors
        self._symbols: dict[tuple[int, int], int] = {}

    def times(self, first: int, second: int) -> int:
        """The symbol for one map after another."""
        return self._symbols.setdefault((first, second), self._colors + len(self._symbols))

    def power(self, symbol: int, exponent: int) -> int:
        """The symbol for a positive power, by squaring."""
        result = symbol
        for bit in f"{exponent:b}"[1:]:
            result = self.times(result, result)
            result = self.times(result, symbol) if bit == "1" else result
        return result

    def listed(self) -> list[list[int]]:
        """The two factors of each product."""
        return list(map(list, self._symbols))


def with_products(maps: Maps, products: Sequence[Sequence[int]]) -> list[Row]:
    """The map of each symbol."""
    known = list(maps)
    for first, second in products:
        known.append(take(known[second], known[first]))
    return known


def most_products(size: int) -> int:
    """The most products that the kernel takes for an automaton of this size."""
    return min(MAX_PRODUCTS, MAX_PRODUCT_ENTRIES // size)


def least_exponent(squares: list[Row], states: Row) -> tuple[int, Row]:
    """The least power that merges as many of the states as any does, and the states it leaves."""
    fewest, exponent = len(distinct(take(squares[-1], states))), 0
    for place in reversed(range(len(squares))):
        if len(left := distinct(take(squares[place], states))) > fewest:
            exponent, states = exponent + 2**place, left
    return exponent + 1, distinct(take(squares[0], states))


def through_a_funnel(maps: Maps) -> Search[SynchronizationProof | None]:
    """A high power of one color leaves only its cycles. Random letters between two such powers
    then soon leave one state, if the cycles are short. No evidence is cheaper to check.
    """
    for color, step in enumerate(maps[:2]):
        yield costs.squares(len(step))
        squares, products = squares_of(step), Products(len(maps))
        power = products.power(color, 2 ** (len(squares) - 1))
        search = _between_powers(maps, power, squares[-1])
        if letters := (yield from at_most(costs.max_funnel(len(step)), search)):
            return SynchronizationProof("word", Word(products.listed(), letters))
    return None


def _between_powers(maps: Maps, symbol: int, power: Row) -> Search[list[int]]:
    random, letters = Random(0), [symbol]
    states: Collection[int] = distinct(power)
    while len(states) > 1:
        length = random.randint(1, min(2 + len(letters) // 16, 40))
        word = random.choices(range(len(maps)), k=length)
        yield (length + 1) * costs.move_of_a_set(len(states))
        for step in (*(maps[letter] for letter in word), power):
            states = set(map(step.__getitem__, states))
        letters += [*word, symbol]
    return letters


def of_random_words(
    maps: Maps, pair_to_merge: Callable[[Sequence[int]], Pair | None], budget: Budget
) -> Search[Finding | None]:
    """Shrink the image by powers of short random words, until it has no pair to merge.

    Where that stalls, follow such a pair: it may reach only few other pairs.
    """
    size, random, products = len(maps[0]), Random(0), Products(len(maps))
    yield 3 * costs.edges(maps)
    generators, pair_steps = _generators(maps), costs.max_one_pair(maps)
    states, letters, failures = identity(size), list[int](), 0
    for trial in range(_TRIALS):
        if not pair_to_merge(states):
            return SynchronizationProof("word", Word(products.listed(), letters))
        yield 2 * costs.squares(size)
        chosen = random.choices(generators, k=random.randint(1, min(3 + trial // 6, 10)))
        after = reduce(lambda first, second: take(second, first), [step for _, _, step in chosen])
        squares = squares_of(after)
        if len(distinct(take(squares[-1], states))) < len(states):
            exponent, states = least_exponent(squares, states)
            word = reduce(products.times, [products.power(c, times) for c, times, _ in chosen])
            letters.append(products.power(word, exponent))
            failures = 0
        elif (failures := failures + 1) in _FAILURES_BEFORE_A_PAIR:
            pair = pair_to_merge(random.sample(states, len(states)))
            assert pair, "the states are the same in any order"
            found = yield from at_most(pair_steps, follow_a_pair(maps, pair, budget))
            if isinstance(found, DeadlockProof):
                return found
            if found is None:  # Further pairs are likely to reach many others too.
                pair_steps = costs.max_one_pair(maps) // 5
            for letter in found or ():
                yield costs.array_pass(size)
                states = distinct(take(maps[letter], states))
                letters.append(letter)
        if len(products.listed()) > most_products(size):
            return None
    return None


def any_two(states: Sequence[int]) -> Pair | None:
    """The pair to merge for a reset word."""
    return (states[0], states[1]) if len(states) > 1 else None


def length_of(word: Word, colors: int) -> int:
    """The number of colors for which a word of products stands."""
    lengths = [1] * colors
    for first, second in word.products:
        lengths.append(lengths[first] + lengths[second])
    return sum(lengths[symbol] for symbol in word.letters)


def end_of(maps: Maps, word: Word) -> int:
    """Where the word takes state 0."""
    known = with_products(maps, word.products)
    return reduce(lambda state, symbol: known[symbol][state], word.letters, 0)


def _generators(maps: Maps) -> list[tuple[int, int, Row]]:
    """Powers of colors with their maps: each color, and the inverse of each permutation."""
    size = len(maps[0])
    found = [(color, 1, step) for color, step in enumerate(maps)]
    for color, step in enumerate(maps):
        if len(set(step)) == size and 2 < (order := _order(step)) < _LARGEST_ORDER:
            found.append((color, order - 1, scatter(size, step, identity(size))))
    return found


def _order(permutation: Sequence[int]) -> int:
    seen, order = bytearray(len(permutation)), 1
    for state in range(len(permutation)):
        length = 0
        while not seen[state]:
            seen[state] = True
            state, length = permutation[state], length + 1
        order = lcm(order, length or 1)
    return order
