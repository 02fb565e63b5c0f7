"""Evidence that follows from the definition of synchronization in a line or two."""

from array import array
from collections.abc import Sequence

from .evidence import (
    Columns,
    Deadlock,
    Evidence,
    Finding,
    Pair,
    PairRanks,
    Parts,
    Permutations,
    Rejected,
    Word,
    require,
    require_indices,
)


def judge(columns: Columns, evidence: Evidence) -> Finding:
    """Check the evidence, and say what it shows."""
    match evidence:
        case Word(letters):
            ends = image(columns, letters)
            require(len(ends) == 1, f"the word leaves {len(ends)} states")
            return Finding(evidence, end=min(ends))
        case PairRanks(ranks):
            _check_ranks(columns, ranks)
            return Finding(evidence)
        case Deadlock(pair):
            _check_deadlock(columns, pair)
            return Finding(evidence, apart=pair)
        case Parts(parts, cyclic):
            _check_parts(columns, parts, cyclic)
            return Finding(evidence, apart=(parts[0][0], parts[1][0]))
        case Permutations():
            size = len(columns[0])
            require(size > 1, "one state is always synchronized")
            require(all(len(set(c)) == size for c in columns), "a color is not a permutation")
            return Finding(evidence, apart=(0, 1))


def image(columns: Columns, letters: Sequence[int]) -> set[int]:
    """Where the word leads from all states."""
    require_indices(letters, len(columns), "color")
    states = set(range(len(columns[0])))
    for letter in letters:
        states = set(map(columns[letter].__getitem__, states))
    return states


def _check_ranks(columns: Columns, ranks: Sequence[Sequence[int]]) -> None:
    size = len(columns[0])
    require(len(ranks) == size and set(map(len, ranks)) == {size}, "not one rank for each pair")
    for p, rank in enumerate(ranks):
        stuck: Sequence[int] = range(p)
        for column in columns:
            s = column[p]
            stuck = [
                q
                for q in stuck
                if (ranks[s][t] if (t := column[q]) < s else ranks[t][s]) >= rank[q]
            ]
        require(not stuck, "no color lowers the rank of some pair")


def _check_deadlock(columns: Columns, pair: Pair) -> None:
    size = len(columns[0])
    require_indices(pair, size, "state")
    seen = bytearray(size * size)
    pending = array("q", pair)
    while pending:
        p, q = pending.pop(), pending.pop()
        require(p != q, "some word merges the pair")
        if not seen[p * size + q]:
            seen[p * size + q] = seen[q * size + p] = True
            for column in columns:
                pending.extend((column[p], column[q]))


def _check_parts(columns: Columns, parts: Sequence[Sequence[int]], cyclic: bool) -> None:
    require(len(parts) > 1 and all(parts), "it takes two or more parts, none of them empty")
    part_of = {state: index for index, part in enumerate(parts) for state in part}
    require_indices(part_of, len(columns[0]), "vertex")
    require(len(part_of) == sum(map(len, parts)), "a vertex is listed twice")
    for state, index in part_of.items():
        expected = (index + 1) % len(parts) if cyclic else index
        for column in columns:
            if part_of.get(column[state]) != expected:
                edge = f"the edge from index {state} to index {column[state]}"
                raise Rejected(f"{edge} does not end in part {expected}")
