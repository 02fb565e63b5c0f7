"""A reset word for a solver that compares colorings. The work is bounded, and nothing is proved."""

from contextlib import suppress
from functools import reduce

from roadverify.errors import Undecided
from roadverify.search import powers
from roadverify.search.arrays import Maps, filled, maps_of
from roadverify.search.easy_words import led_to, powers_of_colors
from roadverify.search.findings import Merges
from roadverify.search.shortest import short_word
from roadverify.watching import check_the_time

_MEMORY = 7 * 10**8  # With the rest of a run, a table of pairs stays below a gigabyte.


def word_within_bounded_work(table: list[list[int]], goal: int | None) -> list[int] | None:
    """None if no word was found. The goal must lie in the sink."""
    maps = maps_of(table)
    words = list(powers_of_colors(maps))
    with suppress(Undecided):
        words.append(short_word(maps, _MEMORY))
    check_the_time()
    if not words and (word := _by_powers(maps)):
        words.append(word)
    led = (led_to(maps, word, reduce(lambda v, c: maps[c][v], word, 0), goal) for word in words)
    return min(led, key=len, default=None)


def _by_powers(maps: Maps) -> list[int] | None:
    found = powers.settle(maps, filled(0, len(maps[0])), 1, tight=True)
    if not isinstance(found, Merges):
        return None
    return powers.written_out(found.proof["word"], len(maps), powers.LONGEST_WRITTEN_OUT)
