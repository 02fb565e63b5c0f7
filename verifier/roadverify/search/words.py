"""A reset word without the pair automaton, in linear memory. It suits automata that mix well."""

from collections.abc import Sequence
from random import Random

from roadverify.search.arrays import Maps
from roadverify.watching import check_the_time

# This keeps the search linear. A random automaton needs far less.
_WORK_PER_STATE = 150


def image(maps: Maps, letters: Sequence[int]) -> set[int]:
    """Where the word leads from all states."""
    states = set(range(len(maps[0])))
    for letter in letters:
        states = set(map(maps[letter].__getitem__, states))
    return states


def reset_word(maps: Maps) -> list[int] | None:
    """Append, again and again, a shortest word that merges some of the remaining states.

    Colors are tried in a seeded random order. None means that the work ran out, not "no".
    """
    size = len(maps[0])
    work = _WORK_PER_STATE * size + 10_000
    random = Random(0)
    states = frozenset(range(size))
    word: list[int] = []
    while len(states) > 1:
        check_the_time()
        letters = random.sample(range(len(maps)), len(maps))
        found = [(tuple(states), -1, -1)]
        seen = {hash(states)}
        for index, (before, _, _) in enumerate(found):
            for letter in letters:
                after = frozenset(map(maps[letter].__getitem__, before))
                work -= len(before) + 4
                if hash(after) not in seen:
                    seen.add(hash(after))
                    found.append((tuple(after), index, letter))
                if len(after) < len(states):
                    break
            if work < 0:
                return None
            if len(found[-1][0]) < len(states):
                break
        else:
            return None
        states = frozenset(found[-1][0])
        word += _letters_to_last(found)
    return word


def _letters_to_last(found: list[tuple[tuple[int, ...], int, int]]) -> list[int]:
    letters = []
    _, index, letter = found[-1]
    while index >= 0:
        letters.append(letter)
        _, index, letter = found[index]
    return letters[::-1]
