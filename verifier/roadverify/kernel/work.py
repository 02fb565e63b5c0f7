"""A limit on the work that a certificate may ask for. It can only refuse, so it is not trusted."""

from collections.abc import Iterator
from contextlib import suppress
from functools import reduce

from .decoding import NoCertificate
from .rules.automata import image_of, maps_of, states_of, with_product
from .rules.records import Certificate, Maps, Row, Sink, Table

# Python makes so many moves in a few seconds, which any certificate may ask for.
FREE_MOVES = 10**8
# With this, the work may grow with the size of a certificate, but only linearly.
MOVES_PER_NUMBER = 1000


def require_little_work(c: Certificate, limit: int | None) -> None:
    """Refuse if the words need more moves of single states than `limit`.

    By default it is FREE_MOVES, and MOVES_PER_NUMBER for each letter and each entry of the table.
    """
    words, trees = list(words_in(c)), list(trees_in(c))
    numbers = sum(map(len, [*c.table, *(w for _, _, w in words), *(w for _, w in trees)]))
    allowed = FREE_MOVES + MOVES_PER_NUMBER * numbers if limit is None else limit
    left = allowed - sum(size * len(letters) for size, letters in trees)
    for maps, products, letters in words:
        with suppress(IndexError):  # A rule that reads a broken word fails before it applies it.
            left -= moves_of(c.table, maps, products, letters, left)
    if left < 0:
        raise NoCertificate(
            f"its words may need more than the limit of {allowed:,} moves of single states; "
            "--max-work raises it"
        )


def stages_of(sink: Sink) -> list[Maps]:
    """The automaton of a sink before each round, and after the last one."""
    return [sink.maps, *(each.quotient for each in sink.rounds)]


def words_in(c: Certificate) -> Iterator[tuple[Maps | None, Table, Row]]:
    """Each word with its products, and the automaton on which it acts unless that is the table."""
    yield from ((None, [], letters) for letters in [*c.word, *c.proof.shorter])
    yield from ((None, *word) for word in c.proof.word)
    for sink in (sink for descent in c.proof.descent for sink in descent.sinks):
        yield from ((stages_of(sink)[-1], *word) for word in sink.word)


def trees_in(c: Certificate) -> Iterator[tuple[int, Row]]:
    """The word of each tree, after the number of states. Each of its letters moves them all."""
    for sink in (sink for descent in c.proof.descent for sink in descent.sinks):
        for maps, each in zip(stages_of(sink), sink.rounds, strict=False):
            yield from ((len(maps[0]), tree.word) for tree in each.tree if maps)


def moves_of(table: Table, maps: Maps | None, products: Table, letters: Row, limit: int) -> int:
    """A bound on the moves of a word. Working it out takes a hundredth of the limit at most."""
    if (most := len(maps[0] if maps else table) * len(letters)) <= limit // 2:
        return most
    known = reduce(with_product, products, maps or [[*m, len(table)] for m in maps_of(table)])
    states = states_of(maps or [range(len(table))])
    return moves_from(states, known, letters, limit // 2, limit // 100)


def moves_from(states: Row, maps: Maps, letters: Row, enough: int, patience: int) -> int:
    """A bound on the moves. An image never grows, so the first letters can show that it is low.

    They are applied until the bound is at most `enough`, or until `patience` moves are made.
    """
    most, moves = 0, 0
    for done, letter in enumerate(letters):
        most = moves + len(states) * (len(letters) - done)
        if most <= enough or moves > patience:
            break
        states, moves = image_of(states, maps[letter]), moves + len(states)
    return most
