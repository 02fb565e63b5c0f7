"""A reset word from one high power of a color, which leaves only the cycles of that color.

Where these are short, random letters and the same power again soon leave one state. The kernel
computes the power once, and then moves only a few states, so this is the cheapest proof we have.
"""

from random import Random

from roadverify.proofs import Word
from roadverify.search.arrays import Maps, distinct, take
from roadverify.search.powers import Products

_COLORS_TRIED = 2  # Each color costs a squaring for each bit of the size, so few are tried.
_MOST_TRIES = 3000  # Each try adds its letters to the word, which must stay short.


def through_a_funnel(maps: Maps) -> Word | None:
    """A certificate's `word`, or None if a linear amount of work finds none."""
    words = (_with_color(maps, color) for color in range(min(len(maps), _COLORS_TRIED)))
    return next(filter(None, words), None)


def _with_color(maps: Maps, color: int) -> Word | None:
    size, random = len(maps[0]), Random(0)
    products, power, symbol = Products(len(maps)), maps[color], color
    left = distinct(power)
    while len(after := distinct(square := take(power, power))) < len(left):
        power, left, symbol = square, after, products.times(symbol, symbol)
    if len(left) ** 2 > 100 * size:
        return None
    states, letters, work = set(left), [symbol], size + 20_000
    for attempt in range(_MOST_TRIES):
        if len(states) == 1:
            return {"products": products.listed(), "letters": letters}
        word = random.choices(range(len(maps)), k=random.randint(1, min(2 + attempt // 4, 40)))
        if (work := work - len(states) * (len(word) + 1)) < 0:
            break
        for step in (*(maps[letter] for letter in word), power):
            states = set(map(step.__getitem__, states))
        letters += [*word, symbol]
    return None
