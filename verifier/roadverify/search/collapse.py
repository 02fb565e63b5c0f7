"""Find a chain of quotients that ends in an automaton small or simple enough to judge."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from random import Random

from roadverify.kernel.collapse import Chain
from roadverify.kernel.evidence import (
    AnyPair,
    Columns,
    EqualRows,
    Finding,
    OneTree,
    Pair,
    Permutations,
    Rejected,
    Word,
)
from roadverify.search import pairs
from roadverify.search.structure import sources_by_target

_PASSES = 60
_SINGLE_LETTERS = 4


def collapse(chain: Chain, finish_by_pairs: bool = True) -> tuple[Chain, Finding | None]:
    """The chain as far as it got, and its finding if it got to an end.

    The work is limited to a fixed number of passes over the first automaton.
    """
    work = _PASSES * len(chain.states) + 100_000
    guessed = not chain.is_stable
    stalled = False
    words = _words(len(chain.columns))
    failures = 0
    while work > 0:
        columns, size = chain.columns, len(chain.states)
        if size == 1 or (finish_by_pairs and pairs.is_quick(columns)):
            ending = Word(()) if size == 1 else pairs.pair_evidence(columns)
            with suppress(Rejected):
                return chain, chain.conclude(ending)
            break
        if not failures and _merged_by_one_letter(columns) is None:
            return chain, chain.conclude(Permutations())

        if failures == 2 and not guessed:
            # Symmetry makes trees tie for every word. A quotient that says "no" still settles it.
            guessed = True
            guess = chain.then(AnyPair(_merged_by_one_letter(columns) or (0, 1)))
            if finding := collapse(guess, finish_by_pairs)[1]:
                return chain, finding
        if stalled and (equal := equal_rows(columns)):
            chain, stalled, failures = chain.then(EqualRows(equal)), False, 0
            work -= size
            continue
        letters = next(words)
        work -= size * (1 + len(letters) // 8)
        try:
            chain, failures = chain.then(OneTree(letters)), 0
            stalled = 2 * len(chain.states) > size
        except Rejected:
            failures += 1
            stalled = failures == 3
    return chain, None


def equal_rows(columns: Columns) -> list[Pair]:
    """Pairs with equal rows, and then those whose rows become equal when these are merged."""
    size = len(columns[0])
    owner = dict(zip(zip(*columns, strict=True), range(size), strict=True))
    if len(owner) == size:
        return []
    pending = list(set(range(size)).difference(owner.values()))
    waiting = set(pending)
    sources = sources_by_target(size, *columns)
    name = list(range(size))
    members: dict[int, list[int]] = {}
    merged = []
    for state in pending:
        waiting.remove(state)
        if name[state] != state:
            continue  # Its row is that of the state whose name it has.
        other = owner.setdefault(tuple([name[column[state]] for column in columns]), state)
        kept, lost = name[other], name[state]
        if kept == lost:
            continue
        merged.append((other, state))
        if len(members.get(kept, ())) < len(members.get(lost, ())):
            kept, lost = lost, kept
        renamed = members.pop(lost, [lost])
        members.setdefault(kept, [kept]).extend(renamed)
        for member in renamed:
            name[member] = kept
            for source in sources[member]:
                if name[source] == source and source not in waiting:
                    waiting.add(source)
                    pending.append(source)
    return merged


def _merged_by_one_letter(columns: Columns) -> Pair | None:
    for column in columns:
        source: dict[int, int] = {}
        for state, target in enumerate(column):
            if source.setdefault(target, state) != state:
                return source[target], state
    return None


def _words(colors: int) -> Iterator[list[int]]:
    """The first few letters, and then seeded random words that slowly grow."""
    yield from islice(([letter] for letter in range(colors)), _SINGLE_LETTERS)
    random = Random(0)
    for attempt in count():
        yield random.choices(range(colors), k=random.randint(1, min(3 + attempt // 2, 24)))
