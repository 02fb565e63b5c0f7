"""Does an automaton synchronize? The search of the pair automaton.

`table[v][c]` is the state to which letter `c` leads from state `v`. A word *merges* two states if
it leads both to the same state, and two states that no word merges are a *deadlock*. An automaton
synchronizes exactly if it has no deadlock, since its states can then be merged two at a time.

The states of the *pair automaton* are the pairs of states, and a letter moves both at once. A pair
can be merged exactly if it has a path to the *diagonal*, which is the set of all pairs (v, v). One
breadth-first search, backwards from the diagonal, finds those pairs.

With n states and d letters, the search takes O(n²d) steps, and the reset word O(n⁴) more. The word
is that of D. Eppstein, "Reset sequences for monotonic automata", SIAM J. Comput. 19 (1990).

This file is translated to Coq, and proofs_notes/coq/PairsTheorem.v proves it right. So it uses only
the Python that the translator takes. `verify` runs it on small tables, and else uses search/.

>>> decide([[1, 1], [2, 1], [0, 2]])
Decision(word=[1, 0, 0, 1], deadlocks=[])
>>> decide([[1, 0], [0, 1]])
Decision(word=[], deadlocks=[(0, 1)])
"""

from collections import deque
from dataclasses import dataclass

Table = list[list[int]]
Pair = tuple[int, int]


@dataclass(frozen=True)
class Decision:
    """A reset word, or else all deadlocks."""

    word: list[int]
    deadlocks: list[Pair]

    @property
    def synchronizes(self) -> bool:
        """Whether `word` leads from every state to one state."""
        return not self.deadlocks


@dataclass(frozen=True)
class MergeTable:
    """How each pair of states is merged. A deadlock has no entry."""

    distance: list[dict[int, int]]
    """`distance[p][q]` is the length of a shortest word that merges `p` and `q`."""
    first_letter: list[dict[int, int]]
    """`first_letter[p][q]` is the first letter of such a word, if `p` and `q` differ."""


def decide(table: Table) -> Decision:
    """Find a reset word, or the pairs of states that no word merges."""
    merges = search_pairs(table)
    states = list(range(len(table)))
    deadlocks = [(p, q) for p, q in pairs_of(states) if q not in merges.distance[p]]
    if deadlocks:
        return Decision([], deadlocks)
    return Decision(reset_word(table, merges), [])


def search_pairs(table: Table) -> MergeTable:
    """Search the pair automaton breadth first, backwards from the diagonal."""
    first_row = table[0]
    sources = [sources_by(table, letter) for letter in range(len(first_row))]
    distance = [{v: 0} for v in range(len(table))]
    first_letter: list[dict[int, int]] = [{} for v in range(len(table))]
    queue = deque([(v, v) for v in range(len(table))])
    while queue:
        p, q = queue.popleft()
        length = distance[p][q] + 1
        for letter, into in enumerate(sources):
            for s in into[p]:
                for t in into[q]:
                    # The letter leads from the pair (s, t) to the pair (p, q).
                    if t not in distance[s]:
                        distance[s][t] = length
                        distance[t][s] = length
                        first_letter[s][t] = letter
                        first_letter[t][s] = letter
                        queue.append((s, t))
    return MergeTable(distance, first_letter)


def reset_word(table: Table, merges: MergeTable) -> list[int]:
    """Merge two of the occupied states, until only one is left. There must be no deadlock."""
    word: list[int] = []
    occupied = list(range(len(table)))
    while len(occupied) > 1:
        p, q = closest_pair(occupied, merges)
        for letter in merging_word(table, merges, p, q):
            word.append(letter)
            occupied = [table[v][letter] for v in occupied]
        # Some of them are now the same state, so list each state once.
        occupied = [v for v in range(len(table)) if v in occupied]
    return word


def merging_word(table: Table, merges: MergeTable, p: int, q: int) -> list[int]:
    """A shortest word that merges `p` and `q`. Each letter takes them closer to the diagonal."""
    word: list[int] = []
    while p != q:
        letter = merges.first_letter[p][q]
        word.append(letter)
        p, q = table[p][letter], table[q][letter]
    return word


def closest_pair(states: list[int], merges: MergeTable) -> Pair:
    """The two states with the shortest merging word. In a tie, the lower first letter wins."""
    distance, first_letter = merges.distance, merges.first_letter
    p, q = states[0], states[1]
    for s, t in pairs_of(states):
        is_closer = distance[s][t] < distance[p][q]
        is_tied = distance[s][t] == distance[p][q]
        if is_closer or (is_tied and first_letter[s][t] < first_letter[p][q]):
            p, q = s, t
    return p, q


def sources_by(table: Table, letter: int) -> list[list[int]]:
    """For each state, the states from which this letter leads to it."""
    states = list(range(len(table)))
    return [[s for s in states if table[s][letter] == v] for v in states]


def pairs_of(states: list[int]) -> list[Pair]:
    """Each pair of two different states, with the lower one first."""
    return [(p, q) for p in states for q in states if p < q]
