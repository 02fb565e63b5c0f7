"""A long word that repeats itself, applied by the products that spell it."""

from collections.abc import Sequence
from functools import reduce

from .automata import with_product, word_leaves
from .records import Maps, Row, Table, Word


def with_length(lengths: Row, factors: Row) -> Row:
    """The lengths of the known symbols, and then that of a product of two of them."""
    return [*lengths, lengths[factors[0]] + lengths[factors[1]]]


def lengths_of(products: Table, of_colors: Row) -> Row:
    """The number of colors for which each symbol stands."""
    return reduce(with_length, products, of_colors)


def spelled(spellings: Table, symbols: Row) -> Row:
    """The colors for which the symbols stand."""
    return [c for symbol in symbols for c in spellings[symbol]]


def with_spelling(spellings: Table, factors: Row) -> Table:
    """The colors of each known symbol, and then those of a product of two of them."""
    return [*spellings, spelled(spellings, [factors[0], factors[1]])]


def has_known_symbols(colors: int, word: Word) -> bool:
    """Each product has two earlier symbols as its factors, and each letter is a symbol."""
    return all(
        len(word.products[i]) == 2 and max(word.products[i]) < colors + i
        for i in range(len(word.products))
    ) and all(symbol < colors + len(word.products) for symbol in word.letters)


def is_quick_to_spell(colors: int, word: Word, length: int) -> bool:
    """The word has this length, and its products together have at most 32 times as many colors."""
    lengths = lengths_of(word.products, [1 for c in range(colors)])
    total = sum(lengths[symbol] for symbol in word.letters)
    return total == length and sum(each for each in lengths) <= colors + 32 * length


def are_equal(first: Row, second: Row) -> bool:
    """The rows have the same entries in the same order."""
    return len(first) == len(second) and all(first[i] == second[i] for i in range(len(first)))


def spells(colors: int, word: Word, letters: Row) -> bool:
    """Written out, the word of products has just these letters."""
    singles = [[c] for c in range(colors)]
    return (
        has_known_symbols(colors, word)
        and is_quick_to_spell(colors, word, len(letters))
        and are_equal(spelled(reduce(with_spelling, word.products, singles), word.letters), letters)
    )


def shortcut_leaves(maps: Maps, word: Word, rank: int, ends: Row) -> bool:
    """The same as `word_leaves`, for a word of products."""
    return word_leaves(reduce(with_product, word.products, maps), word.letters, rank, ends)


def leaves_by(maps: Maps, letters: Row, rank: int, ends: Row, shortcuts: Sequence[Word]) -> bool:
    """The same as `word_leaves`. A shortcut that spells the letters is applied in their place."""
    usable = [word for word in shortcuts if spells(len(maps), word, letters)]
    return (
        any(shortcut_leaves(maps, word, rank, ends) for word in usable)
        if len(usable) > 0
        else word_leaves(maps, letters, rank, ends)
    )
