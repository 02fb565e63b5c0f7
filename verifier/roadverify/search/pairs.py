"""The pair automaton: search backwards from the pairs of equal states."""

from collections.abc import Sequence
from heapq import nsmallest
from itertools import combinations, islice

from roadverify.errors import Undecided
from roadverify.kernel.evidence import Columns, Deadlock, Evidence, Pair, PairRanks, Word
from roadverify.search.structure import sources_by_target

Ranks = Sequence[Sequence[int]]

NEVER = 2**31 - 1
MEMORY_LIMIT = 3 * 10**9

_QUICK_WORK = 100_000
_WORD_WORK = 10**7
_STATES_COMPARED = 100


def is_quick(columns: Columns) -> bool:
    """Whether plain Python finishes the search sooner than scipy is imported."""
    return len(columns[0]) ** 2 * len(columns) <= _QUICK_WORK


def memory_needed(states: int, colors: int) -> int:
    """An estimate, in bytes, of the most that the search holds at once."""
    return states * (states - 1) // 2 * (24 + 13 * colors)


def pair_evidence(columns: Columns) -> Evidence:
    """Decide by the pair automaton alone. "Yes" is a word, unless that grows too long."""
    ranks, deadlock = rank_pairs(columns)
    if deadlock:
        return Deadlock(deadlock)
    word = greedy_word(columns, ranks, _WORD_WORK)
    return PairRanks(ranks) if word is None else Word(word)


def rank_pairs(columns: Columns) -> tuple[Ranks, Pair | None]:
    """Rank all pairs by how soon they can merge (NEVER if not at all), and name one deadlock."""
    size = len(columns[0])
    if (needed := memory_needed(size, len(columns))) > MEMORY_LIMIT:
        raise Undecided(
            f"the pair search on {size:,} states would need about {needed / 1e9:,.1f} GB, "
            f"and its limit is {MEMORY_LIMIT / 1e9:g} GB"
        )
    if is_quick(columns):
        return rank_pairs_plainly(columns)
    from roadverify.search.pairs_dense import rank_pairs_by_sweeps

    if swept := rank_pairs_by_sweeps(columns, NEVER):
        return swept
    from roadverify.search.pairs_sparse import rank_pairs_with_scipy

    return rank_pairs_with_scipy(columns, NEVER)


def rank_pairs_plainly(columns: Columns) -> tuple[Ranks, Pair | None]:
    """Breadth-first search in plain Python. A pair's rank is its distance from the diagonal."""
    size = len(columns[0])
    sources = [sources_by_target(size, column) for column in columns]
    ranks = [[NEVER] * size for _ in range(size)]
    frontier = [(state, state) for state in range(size)]
    for state in range(size):
        ranks[state][state] = 0
    distance = 0
    while frontier:
        distance += 1
        reached, frontier = frontier, []
        for p, q in reached:
            for into in sources:
                for s in into[p]:
                    for t in into[q]:
                        if ranks[s][t] == NEVER:
                            ranks[s][t] = ranks[t][s] = distance
                            frontier.append((s, t))
    return ranks, next(((p, row.index(NEVER)) for p, row in enumerate(ranks) if NEVER in row), None)


def greedy_word(columns: Columns, ranks: Ranks, work: int, tries: int = 1) -> list[int] | None:
    """Merge a closest pair again and again (Eppstein). None after `work` moves of single states.

    With several `tries`, take among that many close pairs the one that merges most for its length.
    """
    states = set(range(len(columns[0])))
    word: list[int] = []
    while len(states) > 1:
        compared = list(islice(states, _STATES_COMPARED))
        work -= len(compared) ** 2 // 2
        close = combinations(compared, 2)
        options = []
        for _, p, q in nsmallest(tries, ((ranks[p][q], p, q) for p, q in close)):
            letters = _merging_word(columns, ranks, p, q)
            work -= len(letters) * (len(states) + len(columns))
            if work < 0:
                return None
            left = states
            for letter in letters:
                left = set(map(columns[letter].__getitem__, left))
            options.append(((len(left) - len(states)) / len(letters), letters, left))
        _, letters, states = min(options, key=lambda option: option[0])
        word += letters
    return word


def _merging_word(columns: Columns, ranks: Ranks, p: int, q: int) -> list[int]:
    letters = []
    while p != q:
        after = [ranks[column[p]][column[q]] for column in columns]
        letters.append(after.index(min(after)))
        p, q = columns[letters[-1]][p], columns[letters[-1]][q]
    return letters
