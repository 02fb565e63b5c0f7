"""Clauses that cannot all be true, as a chain of lemmas shows. Nothing here knows of graphs.

A clause is two rows of variables. It says: if all of the first row are true, then one of the
second row is. So it fails only if the first row is all true, and the second all false.
"""

from collections.abc import Sequence
from functools import reduce

from .records import Clause, Lemmas, Row


def with_forced(known: Clause, clause: Clause) -> Clause:
    """Some variables are `known` to be true, and some to be false. The clause may add one."""
    premises = [x for x in clause[0] if x not in known[0]]
    conclusions = [x for x in clause[1] if x not in known[1]]
    return (
        [[*known[0], conclusions[0]], known[1]]
        if len(premises) == 0 and len(conclusions) == 1
        else [known[0], [*known[1], premises[0]]]
        if len(premises) == 1 and len(conclusions) == 0
        else known
    )


def fails_under(known: Clause, clause: Clause) -> bool:
    """All premises of the clause are known to be true, and all conclusions to be false."""
    return all(x in known[0] for x in clause[0]) and all(x in known[1] for x in clause[1])


def follows(clauses: Sequence[Clause], number: int, hints: Row, conflict: int) -> bool:
    """If this clause failed, earlier ones would force variables in turn, until one failed."""
    return (
        conflict < number
        and all(hint < number for hint in hints)
        and fails_under(
            reduce(with_forced, [clauses[hint] for hint in hints], clauses[number]),
            clauses[conflict],
        )
    )


def all_clauses(facts: Sequence[Clause], lemmas: Lemmas) -> Sequence[Clause]:
    """The facts and then the lemmas, as hints number them."""
    derived = [[lemmas.premises[i], lemmas.conclusions[i]] for i in range(len(lemmas.hints))]
    return [clause for part in [facts, derived] for clause in part]


def are_refuted(facts: Sequence[Clause], lemmas: Lemmas) -> bool:
    """Each lemma follows from the clauses before it, and some clause has no variable at all."""
    clauses = all_clauses(facts, lemmas)
    return all(
        follows(clauses, len(facts) + i, lemmas.hints[i], lemmas.conflict[i])
        for i in range(len(lemmas.hints))
    ) and any(len(clause[0]) == 0 and len(clause[1]) == 0 for clause in clauses)
