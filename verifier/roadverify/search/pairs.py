"""The pair automaton: search backwards from the pairs of equal states."""

from array import array
from collections.abc import Sequence
from heapq import nsmallest
from itertools import combinations, islice

from roadverify.errors import InternalError, Undecided
from roadverify.proofs import Deadlocks, PairList
from roadverify.search.arrays import Maps, Row, identity, row
from roadverify.search.findings import Apart, Merges, by_word
from roadverify.watching import check_the_time

Ranks = Sequence[Sequence[int]]
Pair = tuple[int, int]

NEVER = 2**31 - 1  # This is the largest score that an array of 32 bits holds.
MEMORY_LIMIT = 3 * 10**9  # An ordinary laptop can spare this. It holds about 10,000 states.

_QUICK_WORK = 100_000  # Plain Python visits so many edges of pairs sooner than scipy is imported.
_WORD_WORK = 10**7  # After about a second of moves, the scores serve as the proof instead.
_STATES_COMPARED = 100  # The closest pair is sought among so many, since all pairs cost too much.
_PAIRS_LISTED = 200_000  # A longer list of deadlocks is slow to find, so a table of marks is used.


def is_quick(maps: Maps) -> bool:
    """Whether plain Python finishes the search sooner than scipy is imported."""
    return len(maps[0]) ** 2 * len(maps) <= _QUICK_WORK


def memory_needed(states: int, colors: int) -> int:
    """An estimate, in bytes, of the most that the search holds at once."""
    return states * (states - 1) // 2 * (24 + 13 * colors)


def settle(maps: Maps, phase: Row) -> Merges | Apart:
    """Decide by the pair automaton alone whether any two states of one phase can be merged.

    If all states have one phase, "yes" is a reset word, unless that grows too long.
    """
    ranks, deadlock = rank_pairs(maps)
    size = len(phase)
    if deadlock and any(phase):
        within = ((p, q) for p in range(size) for q in range(p) if phase[p] == phase[q])
        deadlock = next(((q, p) for p, q in within if ranks[p][q] == NEVER), None)
    if deadlock:
        found = explore(maps, deadlock, _PAIRS_LISTED)
        if isinstance(found, Apart):
            return found
        return Apart(deadlock, all_deadlocks(maps, ranks))
    if not any(phase) and (word := greedy_word(maps, ranks, _WORD_WORK)) is not None:
        return by_word(word)
    return Merges({"pairs": {"classes": phase, "ranks": with_colors(maps, ranks)}})


def explore(maps: Maps, pair: Pair, limit: int) -> Apart | list[int] | None:
    """Search forwards from one pair: a word that merges it, or all the pairs that it reaches.

    None means that it reaches more than `limit` pairs.
    """
    size = len(maps[0])
    left, right, causes, colors = row(pair[:1]), row(pair[1:]), row([0]), row([0])
    seen = {min(pair) * size + max(pair)}
    for cause, p in enumerate(left):
        for color, step in enumerate(maps):
            s, t = step[p], step[right[cause]]
            if s == t:
                letters, earlier = [color], cause
                while earlier:
                    letters.append(colors[earlier])
                    earlier = causes[earlier]
                return letters[::-1]
            if (key := s * size + t if s < t else t * size + s) not in seen:
                seen.add(key)
                left.append(s)
                right.append(t)
                causes.append(cause)
                colors.append(color)
        if len(left) > limit:
            return None
    listed: PairList = {"left": left, "right": right}
    deadlocks: Deadlocks = {"classes": identity(size), "quotient": list(maps), "listed": listed}
    return Apart(pair, deadlocks)


def all_deadlocks(maps: Maps, ranks: Ranks) -> Deadlocks:
    """A certificate's `deadlocks`, with a mark for every pair that never merges."""
    marked = [array("B", map(NEVER.__eq__, each)) for each in ranks]
    return {"classes": identity(len(ranks)), "quotient": list(maps), "marked": marked}


def with_colors(maps: Maps, ranks: Ranks) -> list[Row]:
    """The scores of a certificate. A score modulo d is the color that lowers it."""
    if not is_quick(maps):
        from roadverify.search.pairs_dense import ranks_with_colors

        return ranks_with_colors(maps, ranks, NEVER)

    def named(p: int, q: int) -> int:
        after = [ranks[step[p]][step[q]] for step in maps]
        return 0 if ranks[p][q] == NEVER else ranks[p][q] * len(maps) + after.index(min(after))

    return [row([named(p, q) for q in range(p)]) for p in range(len(ranks))]


def rank_pairs(maps: Maps) -> tuple[Ranks, Pair | None]:
    """Score all pairs by how soon they can merge (NEVER if not at all), and name one deadlock."""
    size = len(maps[0])
    if (needed := memory_needed(size, len(maps))) > MEMORY_LIMIT:
        raise Undecided(
            f"the pair search on {size:,} states would need about {needed / 1e9:,.1f} GB, "
            f"and its limit is {MEMORY_LIMIT / 1e9:g} GB"
        )
    if is_quick(maps):
        return rank_pairs_plainly(maps)
    from roadverify.search.pairs_dense import rank_pairs_by_sweeps

    if swept := rank_pairs_by_sweeps(maps, NEVER):
        return swept
    from roadverify.search.pairs_sparse import rank_pairs_with_scipy

    return rank_pairs_with_scipy(maps, NEVER)


def rank_pairs_plainly(maps: Maps) -> tuple[Ranks, Pair | None]:
    """Breadth-first search in plain Python. A pair's score is the letters it needs to merge."""
    size = len(maps[0])
    sources: list[list[list[int]]] = [[[] for _ in step] for step in maps]
    for step, into in zip(maps, sources, strict=True):
        for state, target in enumerate(step):
            into[target].append(state)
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


def greedy_word(maps: Maps, ranks: Ranks, work: int, tries: int = 1) -> list[int] | None:
    """Merge a closest pair again and again (Eppstein). None after `work` moves of single states.

    With several `tries`, take among that many close pairs the one that merges most for its length.
    """
    states = set(range(len(maps[0])))
    word: list[int] = []
    while len(states) > 1:
        compared = list(islice(states, _STATES_COMPARED))
        work -= len(compared) ** 2 // 2
        close = combinations(compared, 2)
        options = []
        for _, p, q in nsmallest(tries, ((ranks[p][q], p, q) for p, q in close)):
            check_the_time()
            letters = _merging_word(maps, ranks, p, q)
            work -= len(letters) * (len(states) + len(maps))
            if work < 0:
                return None
            left = states
            for letter in letters:
                left = set(map(maps[letter].__getitem__, left))
            options.append(((len(left) - len(states)) / len(letters), letters, left))
        _, letters, states = min(options, key=lambda option: option[0])
        word += letters
    return word


def least_word(maps: Maps, ranks: Ranks, work: int) -> list[int] | None:
    """Merge pairs until only deadlocks are left. None after `work` moves of single states."""
    states, word = list(range(len(maps[0]))), []
    settled = 0  # So many states at the front are deadlocked with all the others, and stay so.
    while settled < len(states):
        own = ranks[states[settled]]
        closest = min(states[settled + 1 :], key=own.__getitem__, default=None)
        if closest is None or own[closest] == NEVER:
            settled += 1
            continue
        letters = _merging_word(maps, ranks, states[settled], closest)
        if (work := work - len(letters) * len(states)) < 0:
            return None
        for letter in letters:
            states = list(dict.fromkeys(map(maps[letter].__getitem__, states)))
        word += letters
    return word


def _merging_word(maps: Maps, ranks: Ranks, p: int, q: int) -> list[int]:
    letters = []
    while p != q:
        after = [ranks[step[p]][step[q]] for step in maps]
        if min(after) >= ranks[p][q]:
            raise InternalError(f"no color brings the states {p} and {q} closer together")
        letters.append(after.index(min(after)))
        p, q = maps[letters[-1]][p], maps[letters[-1]][q]
    return letters
