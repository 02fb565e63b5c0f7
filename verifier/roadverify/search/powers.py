"""Long words as products, and two strategies that shrink the image by high powers of short words.

A high power of any map leaves only the states on its cycles, and repeated squaring gives it in
O(n log n) steps. The word may be far too long to write out, so it is a *product*: a straight-line
program, which the kernel can apply quickly. With d colors, the *symbols* below d are the colors,
and each further symbol is two earlier ones in a row. So with two colors, the products
[[0, 0], [2, 2]] make symbol 3 stand for the word 0 0 0 0.
"""

from collections.abc import Callable, Collection, Sequence
from functools import reduce
from math import lcm
from random import Random
from typing import NamedTuple

from roadverify.budget import Budget, Search, at_most
from roadverify.defaults import FEW_MOVES
from roadverify.kernel.decoding import MAX_PRODUCT_ENTRIES, MAX_PRODUCTS
from roadverify.kernel.rules.powers import spelled, with_spelling
from roadverify.kernel.rules.records import Table, Word
from roadverify.kernel.work import FREE_MOVES, moves_from
from roadverify.pairs import Pair
from roadverify.search import arrays, costs
from roadverify.search.arrays import Maps, Row, take
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.sets import follow_a_pair

LONGEST_WRITTEN_OUT = 10**6  # A longer word would take megabytes, so it stays a product.

_TRIALS = 400
# When this many words in a row merge nothing, the states that are left may never merge.
_FAILURES_BEFORE_A_PAIR = (16, 32, 64, 128)
_LARGEST_ORDER = 2**128  # The inverse of a permutation takes two products for each bit of it.


class Products:
    """Hands out symbols, and makes each product only once."""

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


def length_of(word: Word, colors: int) -> int:
    """The number of colors for which a word of products stands."""
    lengths = [1] * colors
    for first, second in word.products:
        lengths.append(lengths[first] + lengths[second])
    return sum(lengths[symbol] for symbol in word.letters)


def as_products(word: Sequence[int], colors: int, most: int) -> Word:
    """Compress a word by joining neighbors, while that pays and takes at most `most` products.

    >>> as_products([0, 1] * 4, 2, most=10)
    Word(products=[[0, 1], [2, 2]], letters=[3, 3])
    """
    products, letters = Products(colors), list(word)
    while True:
        pairs = list(zip(letters[::2], letters[1::2], strict=False))
        different = dict.fromkeys(pairs)
        if len(different) >= len(pairs) or len(products.listed()) + len(different) > most:
            return Word(products.listed(), letters)
        symbols = {pair: products.times(*pair) for pair in different}
        letters = [*map(symbols.__getitem__, pairs), *letters[2 * len(pairs) :]]


def shortcut_for(maps: Maps, word: Sequence[int]) -> Word | None:
    """Products that spell this word, if they are quicker to apply."""
    size = len(maps[0])
    if size * len(word) <= FEW_MOVES or not set(word) <= set(range(len(maps))):
        return None
    shortcut = as_products(word, len(maps), most_products(size))
    moves = size * (len(shortcut.products) + len(shortcut.letters))
    return None if _is_quick_to_apply(maps, word, 2 * moves) else shortcut


def written_out(maps: Maps, word: Word) -> list[int] | None:
    """The colors of the word, unless they are too many to write, or for the kernel to apply."""
    if length_of(word, len(maps)) > LONGEST_WRITTEN_OUT:
        return None
    spellings: Table = [[color] for color in range(len(maps))]
    for factors in word.products:
        spellings = with_spelling(spellings, factors)
    letters = list(spelled(spellings, word.letters))
    shortcut = shortcut_for(maps, letters) or Word([], letters)
    known = with_products(maps, shortcut.products)
    return letters if _is_quick_to_apply(known, shortcut.letters, FREE_MOVES) else None


def _is_quick_to_apply(maps: Maps, word: Sequence[int], most: int) -> bool:
    """Whether the kernel needs at most `most` moves, each of one state by one symbol."""
    return moves_from(range(len(maps[0])), maps, word, enough=most, most_to_try=most // 10) <= most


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
            inverse = arrays.scatter(size, color_map, arrays.identity(size))
            found.append(_Generator(color, order - 1, inverse))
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
