"""A long word that repeats a letter or a block, as products that are quick to apply."""

from collections.abc import Sequence

from roadverify.kernel import MAX_PRODUCT_ENTRIES, MAX_PRODUCTS
from roadverify.proofs import Word
from roadverify.search.arrays import Maps
from roadverify.search.easy_words import is_light
from roadverify.search.powers import Products, with_products
from roadverify.search.words import image

# So many moves of single states take a few hundredths of a second, and need no shortcut.
_FEW_MOVES = 10**6


def as_products(word: Sequence[int], colors: int, most: int) -> Word:
    """Join neighbors into pairs again and again, while that saves more letters than it adds pairs.

    A block of p letters that is repeated gives at most p different pairs each time.
    """
    products, letters = Products(colors), list(word)
    while True:
        pairs = list(zip(letters[::2], letters[1::2], strict=False))
        different = len(set(pairs))
        if different >= len(pairs) or len(products.listed()) + different > most:
            return {"products": products.listed(), "letters": letters}
        letters = [products.times(*pair) for pair in pairs] + letters[2 * len(pairs) :]


def moves_by(shortcut: Word, size: int) -> int:
    """A bound on the moves of single states that a word of products takes."""
    return size * (len(shortcut["products"]) + len(shortcut["letters"]))


def shortcut_for(maps: Maps, word: Sequence[int]) -> Word | None:
    """A certificate's `proof.word` that spells this word, if that is quicker to apply."""
    size = len(maps[0])
    if size * len(word) <= _FEW_MOVES or not set(word) <= set(range(len(maps))):
        return None
    shortcut = as_products(word, len(maps), min(MAX_PRODUCTS, MAX_PRODUCT_ENTRIES // size))
    return None if is_light(maps, word, 2 * moves_by(shortcut, size)) else shortcut


def is_quick_to_apply(maps: Maps, word: Sequence[int], most: int) -> bool:
    """Whether the kernel can apply this word in `most` moves, with its shortcut if it has one."""
    shortcut = shortcut_for(maps, word)
    return moves_by(shortcut, len(maps[0])) <= most if shortcut else is_light(maps, word, most)


def left_by(maps: Maps, word: Sequence[int]) -> set[int]:
    """Where the word leads from all states."""
    if shortcut := shortcut_for(maps, word):
        return image(with_products(maps, shortcut["products"]), shortcut["letters"])
    return image(maps, word)
