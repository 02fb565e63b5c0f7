"""A limit on the work that a certificate may ask for. It can only refuse, so it is not trusted.

A short file can hold a word that takes hours to apply. So the cost is estimated before any rule
runs. Its unit is the *move*: one state follows one letter.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce

from .decoding import NoCertificate
from .kinds import KINDS
from .rules.automata import image_of, maps_of, states_of, with_product
from .rules.clauses import all_clauses
from .rules.given_word import facts_for_word
from .rules.powers import spells
from .rules.records import Certificate, Clause, Maps, Padding, Refutation, Row, Sink, Table
from .rules.tokens import facts_of, padded_facts_of

FREE_MOVES = 10**8  # A few seconds of Python.
MOVES_PER_NUMBER = 1000  # A larger certificate may take longer, but only in proportion.
COMPARISONS_PER_MOVE = 8
MOST_FACT_ENTRIES = 5 * 10**7  # More would take gigabytes.


def require_little_work(c: Certificate, limit: int | None) -> None:
    """Refuse if the words need more moves of single states than `limit`.

    By default it is FREE_MOVES, and MOVES_PER_NUMBER for each letter, hint and entry of the table.
    """
    words, trees = list(words_in(c)), list(trees_in(c))
    numbers = sum(map(len, [*c.table, *(w for _, _, w in words), *(w for _, w in trees)]))
    numbers += sum(len(hints) for each in c.proof.refutation for hints in each.lemmas.hints)
    allowed = FREE_MOVES + MOVES_PER_NUMBER * numbers if limit is None else limit
    left = allowed - sum(size * len(letters) for size, letters in trees)
    for refutation in c.proof.refutation:
        left -= sum(moves_to_refute(c, refutation, each) for each in [None, *c.proof.padding])
    for maps, products, letters in words:
        with suppress(IndexError):  # A rule that reads a broken word fails before it applies it.
            left -= moves_of(c.table, maps, products, letters, left)
    if left < 0:
        raise NoCertificate(
            f"checking it may need more than the limit of {allowed:,} moves of single states; "
            "--max-work raises it"
        )


def stages_of(sink: Sink) -> list[Maps]:
    """The automaton of a sink before each round, and after the last one."""
    return [sink.maps, *(each.quotient for each in sink.rounds)]


def words_in(c: Certificate) -> Iterator[tuple[Maps | None, Table, Row]]:
    """Each word with its products, and the automaton on which it acts unless that is the table."""
    applied = [] if is_about_a_given_word(c) else c.word
    yield from ((None, [], letters) for letters in applied if not has_a_shortcut(c, letters))
    yield from ((None, [], letters) for letters in c.proof.shorter)
    yield from ((None, *word) for word in c.proof.word)
    for sink in (sink for descent in c.proof.descent for sink in descent.sinks):
        yield from ((stages_of(sink)[-1], *word) for word in sink.word)


def is_about_a_given_word(c: Certificate) -> bool:
    return KINDS[c.kind].verdict == "no-coloring-for-word"


def has_a_shortcut(c: Certificate, letters: Row) -> bool:
    """Whether the rule applies the proof's word in place of these letters."""
    colors = len(c.table[0]) if c.table else 0
    takes_one = not KINDS[c.kind].has_gaps
    return takes_one and any(spells(colors, word, letters) for word in c.proof.word)


def facts_in(c: Certificate, refutation: Refutation, padding: Padding | None) -> Sequence[Clause]:
    """The facts of a refutation, about the edges of the padding, or else those of the table."""
    colors = len(c.table[0])
    if is_about_a_given_word(c) and not c.length:
        return (
            facts_for_word(padding, colors, c.word[0], c.end, refutation.facts) if padding else []
        )
    if padding:
        return padded_facts_of(padding, colors, refutation.length, c.end, refutation.facts)
    return facts_of(c.table, colors, refutation.length, c.end, refutation.facts)


def moves_to_refute(c: Certificate, refutation: Refutation, padding: Padding | None) -> int:
    """A bound on the work of making the facts, and of checking each hint of each lemma."""
    rows, names = [*c.table], [*refutation.facts]
    if padding:
        rows += padding.edges
        names += [padding.some_color, padding.one_edge]
    widest_fact = max(map(len, rows), default=0) + 3
    making = widest_fact * sum(map(len, names))
    if making > MOST_FACT_ENTRIES:
        raise NoCertificate(f"its facts may have more than {MOST_FACT_ENTRIES:,} variables in all")
    lemmas = refutation.lemmas
    try:
        facts = facts_in(c, refutation, padding)
        clauses = all_clauses(facts, lemmas)
    except IndexError:  # The rule fails in the same place, before it reads a hint.
        return making
    widths = [len(premises) + len(conclusions) for premises, conclusions in clauses]
    comparisons = 0
    for hints, conflict, width in zip(
        lemmas.hints, lemmas.conflict, widths[len(facts) :], strict=False
    ):
        read = sum(widths[hint] for hint in [*hints, conflict] if hint < len(widths))
        comparisons += read * (width + len(hints))
    return making + comparisons // COMPARISONS_PER_MOVE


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


def moves_from(states: Row, maps: Maps, letters: Row, enough: int, most_to_try: int) -> int:
    """A bound on the moves. An image never grows, so the first letters can show that it is low.

    They are applied until the bound is at most `enough`, or until `most_to_try` moves are made.
    """
    most, moves = 0, 0
    for done, letter in enumerate(letters):
        most = moves + len(states) * (len(letters) - done)
        if most <= enough or moves > most_to_try:
            break
        states, moves = image_of(states, maps[letter]), moves + len(states)
    return most
