"""Two strategies that shrink the image by high powers of short words.

A high power of any map leaves only the states on its cycles, and repeated squaring gives it in
O(n log n) steps. The word may be far too long to write out, so it is a product (`products.py`).
"""

from collections.abc import Callable, Collection, Sequence
from functools import reduce
from math import lcm
from random import Random
from typing import NamedTuple

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Word
from roadverify.pairs import Pair
from roadverify.search import arrays, costs
from roadverify.search.arrays import Maps, Row
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.products import Products, most_products
from roadverify.search.sets import follow_a_pair

_TRIALS = 400
# When this many words in a row merge nothing, the states that are left may never merge.
_FAILURES_BEFORE_A_PAIR = (16, 32, 64, 128)
_LARGEST_ORDER = 2**128  # The inverse of a permutation takes two products for each bit of it.


def least_exponent(squares: list[Row], states: Row) -> tuple[int, Row]:
    """The least power that merges as many of the `states` as any power does, and their image.

    `squares[k]` is the power 2^k of a map, so this is a binary search.
    """
    fewest, exponent = len(arrays.distinct(arrays.take(squares[-1], states))), 0
    for place in reversed(range(len(squares))):
        if len(left := arrays.distinct(arrays.take(squares[place], states))) > fewest:
            exponent, states = exponent + 2**place, left
    return exponent + 1, arrays.distinct(arrays.take(squares[0], states))


def through_a_funnel(maps: Maps) -> Search[SynchronizationProof | None]:
    """A reset word, if color 0 or color 1 is a *funnel*: one whose cycles hold only few states.

    A high power of that color leaves just those states. A few random letters scatter them, and the
    next power takes them back to the cycles, where some of them meet. This takes O(n log n) steps,
    and gives up early. It is a heuristic: a random map has about √n states on its cycles.

    >>> from roadverify.search.arrays import row
    >>> Budget().finish(through_a_funnel([row([0, 0, 1, 2])])).evidence
    Word(products=[[0, 0], [1, 1]], letters=[2])
    """
    for color, color_map in enumerate(maps[:2]):
        yield costs.squares(len(color_map))
        squares, products = arrays.squares_of(color_map), Products(len(maps))
        power = products.power(color, 2 ** (len(squares) - 1))
        search = _between_powers(maps, power, squares[-1])
        if letters := (yield from at_most(costs.max_funnel(len(color_map)), search)):
            return SynchronizationProof("word", Word(products.listed(), letters))
    return None


def _between_powers(maps: Maps, symbol: int, power: Row) -> Search[list[int]]:
    """Put random words between copies of the power, which is `symbol`, until one state is left."""
    random, letters = Random(0), [symbol]
    states: Collection[int] = arrays.distinct(power)
    while len(states) > 1:
        length = random.randint(1, min(2 + len(letters) // 16, 40))
        word = random.choices(range(len(maps)), k=length)
        yield (length + 1) * costs.move_of_a_set(len(states))
        for color_map in (*(maps[letter] for letter in word), power):
            states = set(map(color_map.__getitem__, states))
        letters += [*word, symbol]
    return letters


def of_random_words(
    maps: Maps, pair_to_merge: Callable[[Sequence[int]], Pair | None], budget: Budget
) -> Search[Finding | None]:
    """A word that shrinks the image until `pair_to_merge` finds no pair in it, or a deadlock.

    It appends a high power of a short random word whenever that merges some states. If many words
    in a row merge none, it follows one pair, which then either merges or is a deadlock. It is a
    heuristic, with up to 400 trials of O(n log n) steps, and suits automata like Černý's.

    >>> from roadverify.search.arrays import row
    >>> sorted(Budget().finish(of_random_words([row([1, 0])], any_two, Budget())).pair)
    [0, 1]
    """
    size, random, products = len(maps[0]), Random(0), Products(len(maps))
    yield 3 * costs.edge_pass(maps)
    generators, pair_steps = _generators(maps), costs.max_one_pair(maps)
    states, letters, failures = arrays.identity(size), list[int](), 0
    for trial in range(_TRIALS):
        if not pair_to_merge(states):
            return SynchronizationProof("word", Word(products.listed(), letters))
        yield 2 * costs.squares(size)
        chosen = random.choices(generators, k=random.randint(1, min(3 + trial // 6, 10)))
        squares = arrays.squares_of(arrays.composed([each.map for each in chosen]))
        if len(arrays.distinct(arrays.take(squares[-1], states))) < len(states):
            exponent, states = least_exponent(squares, states)
            word = reduce(products.times, [products.power(x.color, x.exponent) for x in chosen])
            letters.append(products.power(word, exponent))
            failures = 0
        elif (failures := failures + 1) in _FAILURES_BEFORE_A_PAIR:
            pair = pair_to_merge(random.sample(states, len(states)))
            assert pair, "the states are the same in any order"
            found = yield from at_most(pair_steps, follow_a_pair(maps, pair, budget))
            if isinstance(found, DeadlockProof):
                return found
            if found is None:  # This pair reaches too many others, and so will the next ones.
                pair_steps = costs.max_one_pair(maps) // 5
            for letter in found or ():  # A word that merges the pair.
                yield costs.array_pass(size)
                states = arrays.distinct(arrays.take(maps[letter], states))
                letters.append(letter)
        if len(products.listed()) > most_products(size):
            return None
    return None


def any_two(states: Sequence[int]) -> Pair | None:
    """The `pair_to_merge` for a reset word, which has to merge all states."""
    return (states[0], states[1]) if len(states) > 1 else None


class _Generator(NamedTuple):
    color: int
    exponent: int
    map: Row


def _generators(maps: Maps) -> list[_Generator]:
    """What random words are made of: each color, and the inverse of each that is a permutation."""
    size = len(maps[0])
    found = [_Generator(color, 1, color_map) for color, color_map in enumerate(maps)]
    for color, color_map in enumerate(maps):
        if len(set(color_map)) == size and 2 < (order := _order(color_map)) < _LARGEST_ORDER:
            found.append(
                _Generator(color, order - 1, arrays.scatter(size, color_map, arrays.identity(size)))
            )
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
