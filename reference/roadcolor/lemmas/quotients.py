"""Theorem 1, part by part."""

from roadcolor.lemmas.checking import Check, Checked
from roadcolor.lemmas.cliques import trivial_at_rank_1
from roadcolor.lemmas.deadlocks import Pairs
from roadcolor.lemmas.definitions import Pair, Rows, is_strongly_connected, period_at


def theorem_1_congruence(rows: Rows, pair: Pair, class_of: list[int], quotient: Rows) -> Checked:
    """The pair is in one class, and each color maps classes into classes, as `quotient` says."""
    check = Check("Theorem 1", rows=rows, pair=pair, class_of=class_of, quotient=quotient)
    p, q = pair
    check.require(p != q and class_of[p] == class_of[q], "the pair was not merged")
    check.require(_maps_onto(rows, class_of, quotient), "the classes are not a congruence")
    alone = "there is one class" if len(quotient) == 1 else None
    return check.passed("the classes are a congruence", alone)


def theorem_1_stability(pairs: Pairs, class_of: list[int]) -> Checked:
    """The congruence that a stable pair generates joins only stable pairs."""
    check = Check("Theorem 1", rows=pairs.rows, class_of=class_of)
    first: dict[int, int] = {}
    stable = all(pairs.is_stable(v, first.setdefault(k, v)) for v, k in enumerate(class_of))
    check.require(stable, "a class holds a pair that is not stable")
    return check.passed(
        "the vertices of each class are stable with each other", trivial_at_rank_1(pairs)
    )


def theorem_1_quotient(rows: Rows, quotient: Rows) -> Checked:
    """The quotient is strongly connected, and of the same period."""
    check = Check("Theorem 1", rows=rows, quotient=quotient)
    check.require(is_strongly_connected(quotient), "the quotient is not strongly connected")
    check.require(period_at(quotient, 0) == period_at(rows, 0), "the period changed")
    alone = "the quotient has one vertex" if len(quotient) == 1 else None
    return check.passed("the quotient is strongly connected, with the same period", alone)


def theorem_1_lifting(rows: Rows, class_of: list[int], colored: Rows, lifted: Rows) -> Checked:
    """The colors were permuted alike within each class, so that the quotient is now `colored`."""
    check = Check("Theorem 1", rows=rows, class_of=class_of, colored=colored, lifted=lifted)
    check.require(_maps_onto(lifted, class_of, colored), "the lifted coloring has another quotient")
    classes: Rows = [[] for _ in colored]
    for v, k in enumerate(class_of):
        classes[k].append(v)

    def columns(table: Rows, members: list[int]) -> list[tuple[int, ...]]:
        return sorted(zip(*[table[v] for v in members], strict=True))

    alike = all(columns(rows, members) == columns(lifted, members) for members in classes)
    check.require(alike, "the vertices of a class were not recolored alike")
    return check.passed("the vertices of each class were recolored alike", told=False)


def theorem_1_rank(lifted: Pairs, rank: int) -> Checked:
    """A coloring lifted from the quotient has the quotient's rank."""
    check = Check("Theorem 1", rows=lifted.rows, rank=rank)
    check.require(lifted.rank == rank, "the lifted coloring has another rank")
    return check.passed(f"the lifted coloring has rank {rank}")


def _maps_onto(rows: Rows, class_of: list[int], quotient: Rows) -> bool:
    return set(class_of) == set(range(len(quotient))) and all(
        [class_of[target] for target in row] == quotient[k]
        for row, k in zip(rows, class_of, strict=True)
    )
