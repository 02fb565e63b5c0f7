"""A long word as a *product*: a straight-line program, which the kernel can apply quickly.

With d colors, the *symbols* below d are the colors, and each further symbol is two earlier ones in
a row. So with two colors, the products [[0, 0], [2, 2]] make symbol 3 stand for the word 0 0 0 0.
"""

from collections.abc import Sequence

from roadverify.defaults import FEW_MOVES
from roadverify.kernel.decoding import MAX_PRODUCT_ENTRIES, MAX_PRODUCTS
from roadverify.kernel.rules.powers import spelled, with_spelling
from roadverify.kernel.rules.records import Table, Word
from roadverify.kernel.work import FREE_MOVES, moves_from
from roadverify.search.arrays import Maps, Row, take

LONGEST_WRITTEN_OUT = 10**6  # A longer word would take megabytes, so it stays a product.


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
