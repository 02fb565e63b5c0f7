"""Give each lemma of a SAT solver the clauses that force it, so that its check needs no search.

The solver's log lists lemmas, each of which follows by unit propagation. That is done again here,
with two watched literals in each clause, and the clauses that took part are the lemma's hints.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from roadcolor.directions import costs
from roadcolor.directions.question import Search

Clause = list[int]  # One of these literals is true. The negation of a literal x is -x.
Lemmas = dict[str, list[Any]]  # These are the `lemmas` of a certificate.

_MOST_HINTS = 100  # The kernel's work on a lemma grows with the square of its hints.


class _Refuted(Exception):
    """The last lemma is the empty clause."""


class Derivation:
    """Facts, and the lemmas that follow from them. Both are numbered in one row.

    The first facts are `unnamed`. The kernel always makes those, so they keep their numbers.
    """

    def __init__(self, facts: list[Clause], unnamed: int) -> None:
        self._facts, self._unnamed = facts, unnamed
        self._clauses: list[Clause] = []
        self._hints: dict[int, list[int]] = {}  # A lemma's conflict comes last.
        self._dropped: set[int] = set()
        # These lists have a place for each literal, and negative ones count from the end.
        places = 2 * max(abs(x) for clause in facts for x in clause) + 1
        self._is_true = [False] * places
        self._reason = [-1] * places
        self._watching: list[list[int]] = [[] for _ in range(places)]
        self._trail: list[int] = []  # The true literals, in the order in which they became so.

    def by_the_log(self, lines: Iterable[str]) -> Search[tuple[list[int], Lemmas]]:
        """The facts that the refutation uses, with all unnamed ones, and its lemmas."""
        self._clauses = list(map(list.copy, self._facts))
        numbers: dict[frozenset[int], int] = {}
        with suppress(_Refuted):
            for number in range(len(self._facts)):
                yield costs.CLAUSE
                self._put_to_use(number)
            for line in lines:
                yield costs.LEMMA
                clause = list(map(int, line.removeprefix("d").split()[:-1]))
                if line.startswith("d"):
                    self._dropped.add(numbers.pop(frozenset(clause), -1))
                elif not any(self._is_true[x] for x in clause):
                    numbers[frozenset(clause)] = self._add(clause, self._hints_for(clause))
                    self._put_to_use(len(self._clauses) - 1)
            raise AssertionError("the log of the SAT solver does not end in a contradiction")
        return self._what_is_needed()

    def _add(self, lemma: Clause, hints: list[int]) -> int:
        self._hints[len(self._clauses)] = hints
        self._clauses.append(lemma)
        return len(self._clauses) - 1

    def _put_to_use(self, number: int) -> None:
        """Watch a clause. Each literal that it forces for good becomes a lemma of its own."""
        clause, start = self._clauses[number], len(self._trail)
        if any(self._is_true[x] for x in clause):
            return
        clause.sort(key=lambda x: self._is_true[-x])
        unknown = sum(not self._is_true[-x] for x in clause)
        if unknown > 1:
            self._watching[clause[0]].append(number)
            self._watching[clause[1]].append(number)
            return
        conflict: int | None = number
        if unknown:
            self._assign(clause[0], number)
            conflict = self._propagate(start)
        for literal in self._trail[start:]:
            reason = self._reason[literal]
            if len(self._clauses[reason]) > 1:
                self._reason[literal] = self._add([literal], self._by_units(reason, literal))
        if conflict is not None:
            self._add([], self._by_units(conflict, 0))
            raise _Refuted

    def _by_units(self, number: int, but: int) -> list[int]:
        """The hints where all literals of a clause but one are false for good."""
        return [self._reason[-x] for x in self._clauses[number] if x != but] + [number]

    def _assign(self, literal: int, reason: int) -> None:
        self._is_true[literal] = True
        self._reason[literal] = reason
        self._trail.append(literal)

    def _propagate(self, done: int) -> int | None:
        """Draw the consequences of the trail from this place on. Returns a clause that fails."""
        is_true, watching, trail = self._is_true, self._watching, self._trail
        while done < len(trail):
            false, done = -trail[done], done + 1
            watchers, watching[false] = watching[false], []
            for place, number in enumerate(watchers):
                if number in self._dropped:
                    continue
                clause = self._clauses[number]
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if not is_true[clause[0]]:
                    self._find_another_watch(clause)
                watching[clause[1]].append(number)
                if clause[1] != false or is_true[clause[0]]:
                    continue
                if is_true[-clause[0]]:
                    watching[false] += watchers[place + 1 :]
                    return number
                self._assign(clause[0], number)
        return None

    def _find_another_watch(self, clause: Clause) -> None:
        """Move a literal that is not false to the second place, if there is one behind it."""
        for place in range(2, len(clause)):
            if not self._is_true[-clause[place]]:
                clause[1], clause[place] = clause[place], clause[1]
                return

    def _hints_for(self, lemma: Clause) -> list[int]:
        """Suppose that the lemma fails, and trace the conflict back to that."""
        start = len(self._trail)
        for literal in lemma:
            if not self._is_true[-literal]:
                self._assign(-literal, -1)
        conflict = self._propagate(start)
        if conflict is None:
            raise AssertionError("a lemma of the SAT solver does not follow by propagation")
        supposed = self._trail[start:]
        del self._trail[start:]
        for literal in supposed:
            self._is_true[literal] = False
        return self._traced_back(conflict, supposed)

    def _traced_back(self, conflict: int, supposed: list[int]) -> list[int]:
        """The literals that are `needed` cannot all be true. Replace each by its reason in turn.

        Once there are many hints, that statement becomes a lemma, which is the conflict from there.
        """
        needed, hints = {-x for x in self._clauses[conflict]}, [conflict]
        for literal in reversed(supposed):
            if literal not in needed or self._reason[literal] < 0:
                continue
            if len(hints) > _MOST_HINTS + len(needed):
                lemma = [-x for x in sorted(needed) if not self._is_true[x]]
                hints = [self._add(lemma, self._after_units(needed, hints))]
                needed = {-x for x in lemma}
            hints.append(self._reason[literal])
            needed.remove(literal)
            needed.update(-x for x in self._clauses[hints[-1]] if x != literal)
        return self._after_units(needed, hints)

    def _after_units(self, needed: set[int], backwards: list[int]) -> list[int]:
        """The hints in the kernel's order, after those for the literals that are true for good."""
        return sorted(self._reason[x] for x in needed if self._is_true[x]) + backwards[::-1]

    def _what_is_needed(self) -> tuple[list[int], Lemmas]:
        """Keep what the empty clause rests on, and number it anew."""
        needed = {*range(self._unnamed), len(self._clauses) - 1}
        for number in reversed(self._hints):
            if number in needed:
                needed.update(self._hints[number])
        new = {number: place for place, number in enumerate(sorted(needed))}
        lemmas: Lemmas = {"premises": [], "conclusions": [], "hints": [], "conflict": []}
        for number in filter(new.__contains__, self._hints):
            *hints, conflict = self._hints[number]
            lemmas["premises"].append([-x - 1 for x in self._clauses[number] if x < 0])
            lemmas["conclusions"].append([x - 1 for x in self._clauses[number] if x > 0])
            lemmas["hints"].append([new[hint] for hint in hints])
            lemmas["conflict"].append(new[conflict])
        return [number for number in new if number < len(self._facts)], lemmas
