"""A limit on the work that a certificate may ask for. It can only refuse, so it is not trusted."""

from collections.abc import Iterator
from functools import reduce

from .decoding import NoCertificate
from .rules.automata import image_of, maps_of, states_of, with_product
from .rules.records import Certificate, Maps, Row, Table

FREE_MOVES = 10**8
MOVES_PER_NUMBER = 1000


def require_little_work(c: Certificate, limit: int | None) -> None:
    """Refuse if the words need more moves of single states than `limit`.

    By default it is FREE_MOVES, and MOVES_PER_NUMBER for each letter and each entry of the table.
    """
    try:
        words = list(words_in(c))
        numbers = sum(map(len, c.table)) + sum(len(letters) for _, _, letters in words)
        left = allowed = FREE_MOVES + MOVES_PER_NUMBER * numbers if limit is None else limit
        for maps, products, letters in words:
            left -= moves_of(c.table, maps, products, letters, left)
    except (IndexError, ValueError):
        return  # The rule will fail at the same place.
    if left < 0:
        raise NoCertificate(
            f"its words may need more than the limit of {allowed:,} moves of single states; "
            "--max-work raises it"
        )


def words_in(c: Certificate) -> Iterator[tuple[Maps | None, Table, Row]]:
    """Each word with its products, and the automaton on which it acts unless that is the table."""
    yield from ((None, [], letters) for letters in [*c.word, *c.proof.shorter])
    yield from ((None, *word) for word in c.proof.word)
    for sink in (sink for descent in c.proof.descent for sink in descent.sinks):
        last = sink.maps
        for each in sink.rounds:
            yield from ((last, [], tree.word) for tree in each.tree)
            last = each.quotient
        yield from ((last, *word) for word in sink.word)


def moves_of(table: Table, maps: Maps | None, products: Table, letters: Row, limit: int) -> int:
    """A bound on the moves. An image never grows, so the first letters can show that it is low."""
    if (most := len(maps[0] if maps else table) * len(letters)) <= limit // 2:
        return most
    known = reduce(with_product, products, maps or [[*m, len(table)] for m in maps_of(table)])
    states, moves = states_of(maps or [range(len(table))]), 0
    for done, letter in enumerate(letters):
        most = moves + len(states) * (len(letters) - done)
        if most <= limit // 2 or moves > limit // 100:
            break
        states, moves = image_of(states, known[letter]), moves + len(states)
    return most
