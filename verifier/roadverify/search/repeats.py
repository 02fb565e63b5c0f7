"""A long word in its two forms: written out, and as products that are quick to apply."""

from collections.abc import Sequence

from roadverify.defaults import FEW_MOVES
from roadverify.kernel.rules.powers import spelled, with_spelling
from roadverify.kernel.rules.records import Table, Word
from roadverify.kernel.work import FREE_MOVES, moves_from
from roadverify.search.arrays import Maps
from roadverify.search.powers import (
    LONGEST_WRITTEN_OUT,
    Products,
    length_of,
    most_products,
    with_products,
)


def as_products(word: Sequence[int], colors: int, most: int) -> Word:
    """Join neighbors into pairs again and again, while that saves more letters than it adds pairs.

    A block of p letters that is repeated gives at most p different pairs each time.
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
    return None if _is_light(maps, word, 2 * moves) else shortcut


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
    return letters if _is_light(known, shortcut.letters, FREE_MOVES) else None


def _is_light(maps: Maps, word: Sequence[int], most: int) -> bool:
    """Whether the kernel can apply this word in `most` moves. Asking takes a tenth of them."""
    return moves_from(range(len(maps[0])), maps, word, most, most // 10) <= most
