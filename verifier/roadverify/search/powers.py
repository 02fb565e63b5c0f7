"""Shrink the image by high powers of short random words, whose maps come by repeated squaring.

This ends in a word that is far too long to write out, or in a pair that reaches few other pairs.
"""

from collections.abc import Sequence
from functools import reduce
from math import lcm
from operator import eq
from random import Random

from roadverify.kernel import MAX_PRODUCT_ENTRIES, MAX_PRODUCTS
from roadverify.proofs import Word
from roadverify.search.arrays import Maps, Row, identity, row, scatter, take
from roadverify.search.findings import Apart, Merges, apart_in_a_class
from roadverify.search.pairs import explore
from roadverify.watching import check_the_time

# The search ends after so many random words, or after so many states in all of them together.
_TRIALS = 400
_WORK = 4 * 10**7
# When so many words in a row merge nothing, the states that are left may never merge. One pair of
# them is then followed, as long as it reaches only a few pairs for each state.
_TRIALS_BEFORE_A_PAIR = 16
_PAIRS_PER_STATE = 6
# The inverse of a permutation takes two products for each bit of its order.
_LARGEST_ORDER = 2**128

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


def power_of_one_color(maps: Maps, color: int) -> Word | None:
    """A certificate's `word` that repeats this color and leaves one state, if there is one."""
    products, power, symbol = Products(len(maps)), maps[color], color
    if sum(map(eq, power, range(len(power)))) != 1:
        return None
    for _ in range(len(power).bit_length() + 1):
        if power.count(power[0]) == len(power):
            return {"products": products.listed(), "letters": [symbol]}
        power, symbol = take(power, power), products.times(symbol, symbol)
    return None


def settle(
    maps: Maps, phase: Row, rank: int, trials: int = _TRIALS, tight: bool = False
) -> Merges | Apart | None:
    """A word that leaves `rank` states, or two states of one phase that never merge, or neither.

    With `tight`, each exponent is the least that does as much, which makes the word far shorter.
    """
    size = len(maps[0])
    squarings = (size - 1).bit_length()
    generators = _generators(maps)
    random, products = Random(0), Products(len(maps))
    states, letters, failures = identity(size), [], 0
    for trial in range(min(trials, _WORK // size)):
        check_the_time()
        chosen = random.choices(generators, k=random.randint(1, min(3 + trial // 6, 10)))
        after = reduce(lambda first, second: take(second, first), [step for _, _, step in chosen])
        squares = [after]
        for _ in range(squarings):
            after = take(after, after)
            squares += [after] * tight
        left = set(take(after, states))
        failures += 1
        if len(left) < len(states):
            word = reduce(products.times, [products.power(c, times) for c, times, _ in chosen])
            exponent = 2**squarings
            if tight:
                exponent, left = _least_exponent(squares, states, len(left))
            letters.append(products.power(word, exponent))
            states, failures = row(sorted(left)), 0
        elif failures % _TRIALS_BEFORE_A_PAIR == 0:
            pair = apart_in_a_class(random.sample(states, len(states)), phase)
            found = explore(maps, pair, _PAIRS_PER_STATE * size)
            if isinstance(found, Apart):
                return found
            for letter in found or ():
                states = row(set(take(maps[letter], states)))
                letters.append(letter)
        if len(products.listed()) > min(MAX_PRODUCTS, MAX_PRODUCT_ENTRIES // size):
            return None
        if len(states) <= rank:
            return Merges({"word": {"products": products.listed(), "letters": letters}})
    return None


def _least_exponent(squares: list[Row], states: Row, count: int) -> tuple[int, set[int]]:
    """The least power of `squares[0]` that leaves only `count` of the states, and those states."""
    exponent = 0
    for place in reversed(range(len(squares))):
        if len(left := set(take(squares[place], states))) > count:
            exponent, states = exponent + 2**place, row(left)
    return exponent + 1, set(take(squares[0], states))


def written_out(word: Word, colors: int, longest: int) -> list[int] | None:
    """The colors of a certificate's `word`, unless it has more than `longest` of them."""
    lengths = [1] * colors
    for first, second in word["products"]:
        lengths.append(lengths[first] + lengths[second])
    if sum(lengths[symbol] for symbol in word["letters"]) > longest:
        return None
    letters, pending = [], list(reversed(word["letters"]))
    while pending:
        if (symbol := pending.pop()) < colors:
            letters.append(symbol)
        else:
            pending += reversed(word["products"][symbol - colors])
    return letters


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
