"""A blind search for a word that merges two of a few tokens, in a given coloring."""

import numpy as np

from roadcolor.directions import costs
from roadcolor.directions.question import Search
from roadcolor.fast.arrays import Array


def merging_word(
    table: Array, tokens: list[int], most: int, cost: Array | None = None
) -> Search[list[int] | None]:
    """Search at most `most` images of the tokens.

    Among the words of the first two lengths that occur, take the least length plus `cost` of the
    vertex at which the two meet.
    """
    images, steps = np.array([tokens], dtype=np.int32), list[Array]()
    weights = np.random.PCG64(0).random_raw(len(tokens))
    degree, best, last = table.shape[1], None, None
    while (most := most - images.size * degree - 200) > 0 and len(steps) != last:
        yield costs.array_pass(images.size * degree)
        images = np.sort(table[images].transpose(0, 2, 1).reshape(-1, len(tokens)), axis=1)
        merged, place = np.nonzero(images[:, 1:] == images[:, :-1])
        if len(merged):
            total = len(steps) + (0 * merged if cost is None else cost[images[merged, place]])
            found = int(total.min()), len(steps), int(merged[total.argmin()])
            best, last = min(best or found, found), last or len(steps) + 1 + (cost is not None)
        steps.append(np.unique(images.astype(np.uint64) @ weights, return_index=True)[1])
        images = images[steps[-1]]
    if best is None:
        return None
    _, length, number = best
    letters = [number % degree]
    for kept in reversed(steps[:length]):
        number = int(kept[number // degree])
        letters.append(number % degree)
    return letters[::-1]


def image(table: Array, tokens: list[int], word: list[int]) -> list[int]:
    """The vertices to which the word leads the tokens."""
    found = np.array(tokens)
    for letter in word:
        found = table[found, letter]
    return sorted(set(found.tolist()))
