"""The cases of a run, smallest first."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from random import Random
from typing import Literal

from roadverify import families
from roadverify.conformance import random_graphs, shapes
from roadverify.conformance.axes import AXES, WORD_LENGTH, Axis, Effort, line_length
from roadverify.conformance.outcomes import Lifting, Pair, Question
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.random_graphs import cover, in_a_hard_order, of_any_kind, renumbered
from roadverify.conformance.roles import ROLES, is_agw
from roadverify.conformance.steps import quotient_of, smallest_congruence
from roadverify.conformance.vectors import AUTOMATA, FEW_COLORINGS, GRAPHS, Case, searched
from roadverify.errors import InputError
from roadverify.files import Rows
from roadverify.search.arrays import maps_of

_SMALL = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
_HIGHER_DEGREES = (3, 4, 5, 6, 9, 17, 33, 65)
_MOST_EDGES_AT_ONE_DEGREE = 300_000
_MOST_EDGES_IN_ALL_FORMS = (
    (150, 1200),
    (300, 2200),
    (20_000, 20_000),
)  # Elsewhere, and just above.
_NEED_THEIR_DEGREE = ("degree", "parallel-edges", "successors", "line-length")


@dataclass(frozen=True)
class Scope:
    """What a program claims to handle."""

    agw_only: bool = False
    degree: int | None = None
    max_n: int | None = None
    role: str = "solver"
    max_degree: int | None = None
    format: Literal["json", "text"] = "json"

    def has_room_for(self, rows: Rows) -> bool:
        """Whether the graph is within the limits on vertices and on the degree."""
        size, degree = len(rows), len(rows[0])
        most = self.degree or self.max_degree or degree
        return size <= (self.max_n or size) and degree <= min(most, self.max_degree or most)

    def admits(self, rows: Rows) -> bool:
        """Whether the program must handle this graph."""
        if not self.has_room_for(rows) or self.degree not in (None, len(rows[0])):
            return False
        return ROLES[self.role].takes(rows) and (not self.agw_only or is_agw(rows))

    def questions(self, rows: Rows) -> Iterator[Question]:
        """Some questions that can be asked of these rows."""
        if self.role not in ("quotient", "lift"):
            return iter([Question(rows)])
        pairs = combinations(range(min(len(rows), 8)), 2)
        return (self.question(rows, pair, Random(0)) for pair in pairs)

    def question(self, rows: Rows, pair: Pair, random: Random) -> Question:
        """The question of the role `quotient` or `lift` about the congruence of this pair."""
        if self.role == "quotient":
            return Question(rows, pair)
        classes = list(smallest_congruence(maps_of(rows), pair))
        recolored = [random.sample(row, len(row)) for row in quotient_of(rows, classes)]
        return Question(rows, lifting=Lifting(classes, recolored))


def cases_for(scope: Scope, seed: int, quick: bool, thorough: bool = False) -> list[Case]:
    """Every family of cases has a generator of its own, so a longer run only adds cases."""
    effort = Effort.THOROUGH if thorough else Effort.QUICK if quick else Effort.DEFAULT
    maker = _Maker(scope, seed, effort)
    small = maker.graphs() if ROLES[scope.role].given == "successors" else maker.automata()
    cases = [case for case in (*small, *maker.along_the_axes()) if scope.admits(case.rows)]
    if scope.role in ("quotient", "lift"):
        cases = [maker.with_a_pair(case) for case in cases]
    if not cases:
        raise InputError("the options leave no case to run")
    is_large = ROLES[scope.role].is_large
    cases = [
        replace(case, large=True) if case.axis and is_large(case.rows) else case for case in cases
    ]
    return sorted(cases, key=lambda case: (case.large, len(case.rows) * len(case.rows[0])))


@dataclass(frozen=True)
class _Maker:
    scope: Scope
    seed: int
    effort: Effort

    def random(self, *name: object) -> Random:
        return Random(repr((self.seed, *name)))

    def several(
        self, name: str, hard_for: str, counts: tuple[int, int], make: Callable[[Random], Rows]
    ) -> Iterator[Case]:
        """`counts` are for a quick and a default run. A thorough one has five times as many."""
        random = self.random(name, hard_for)
        for _ in range((*counts, 5 * counts[1])[self.effort]):
            yield Case(name, hard_for, self.at_the_degree(make(random), random))

    def degree(self, random: Random, *usual: int) -> int:
        return self.scope.degree or random.choice(usual)

    def at_the_degree(self, rows: Rows, random: Random) -> Rows:
        """A program that takes only one degree gets the graphs of lower degrees widened."""
        degree = self.scope.degree or 0
        if degree <= len(rows[0]) or degree * len(rows) > _MOST_EDGES_AT_ONE_DEGREE:
            return rows
        return random_graphs.widened_somehow(rows, degree, random)

    def variants(self, vectors: list[Case], counts: tuple[int, int]) -> Iterator[Case]:
        """Each vector as it is, under other numbers, and at higher degrees."""
        for number, case in enumerate(vectors):
            random = self.random("vector", number, case.name)
            yield replace(case, rows=self.at_the_degree(case.rows, random))
            for _ in range((*counts, 5 * counts[1])[self.effort]):
                yield replace(case, rows=self.at_the_degree(renumbered(case.rows, random), random))
                degree = max(self.degree(random, *_HIGHER_DEGREES), len(case.rows[0]))
                wide = random_graphs.widened_somehow(case.rows, degree, random)
                yield replace(case, rows=renumbered(wide, random))

    def graphs(self) -> Iterator[Case]:
        yield from self.variants([*GRAPHS, *searched(quick=True)], (1, 3))
        if self.effort > Effort.QUICK:
            yield from (case for case in searched(quick=False) if case.name == "rare-tie")
        for size, colors in _SMALL if self.effort == Effort.QUICK else [*_SMALL, (3, 3), (4, 2)]:
            random = self.random("all", size, colors)
            for rows in random_graphs.up_to_renumbering(size, colors):
                rows = in_a_hard_order(renumbered(rows, random), random)
                yield Case(f"all-{size}-{colors}", "", rows)
        for case in searched(quick=True):
            if case.name == "forced-flip":
                yield from self.in_any_order(case, (16, 60))
        few = next(case for case in GRAPHS if case.rows == FEW_COLORINGS)
        yield from self.in_any_order(few, (10, 3000 if self.scope.role == "solver" else 100))
        more = 10 if self.scope.role in ("tree", "stable-pair") else 1
        yield from self.covers(more)
        yield from self.several(
            "tied",
            "a tie between maximal trees (Lemma 8)",
            (40, 100 * more),
            lambda random: random_graphs.tied(self.degree(random, 2, 2, 3), random),
        )
        yield from self.several(
            "fuzz",
            "",
            (40, 150),
            lambda random: in_a_hard_order(
                of_any_kind(self.degree(random, 1, 2, 2, 2, 3, 4), random), random
            ),
        )

    def automata(self) -> Iterator[Case]:
        yield from self.variants([*AUTOMATA, *(replace(c, exposes="") for c in GRAPHS)], (1, 3))
        for size, colors in _SMALL:
            tables = list(product(product(range(size), repeat=colors), repeat=size))
            self.random("all", size, colors).shuffle(tables)
            for table in tables[:20] if self.effort == Effort.QUICK else tables:
                yield Case(f"all-{size}-{colors}", "", list(map(list, table)))
        yield from self.covers(2)
        yield from self.several(
            "fuzz",
            "",
            (60, 600),
            lambda random: of_any_kind(self.degree(random, 1, 2, 3, 4), random),
        )

    def in_any_order(self, case: Case, counts: tuple[int, int]) -> Iterator[Case]:
        """Whichever edges a program starts from, some of these copies give it the hard ones."""
        random = self.random(case.rows)
        for _ in range((*counts, 5 * counts[1])[self.effort]):
            rows = families.shuffled(case.rows, random.getrandbits(32))
            yield replace(case, rows=self.at_the_degree(rows, random))

    def covers(self, more: int) -> Iterator[Case]:
        hard_for = "pairs that merge and yet are not stable"
        yield from self.several(
            "cover",
            hard_for,
            (40, 200 * more),
            lambda random: cover(self.degree(random, 2, 2, 2, 3), random),
        )
        yield from self.several(
            "wide-cover",
            f"{hard_for}, and rows that are nearly bunches",
            (40, 200),
            lambda random: random_graphs.widened_somehow(
                cover(2, random), max(self.degree(random, *_HIGHER_DEGREES), 2), random
            ),
        )

    def along_the_axes(self) -> Iterator[Case]:
        role, speaker = ROLES[self.scope.role], Protocol(self.scope.role, self.scope.format)
        axes = [*AXES]
        if self.scope.role not in ("quotient", "lift"):
            axes.append(line_length(lambda rows: len(speaker.question(Question(rows)))))
        if self.scope.role in ("checker", "word", "shortest"):
            axes.append(WORD_LENGTH)
        for axis in axes:
            if self.scope.degree and axis.name in _NEED_THEIR_DEGREE:
                continue
            for number in range(len(axis.shapes)):
                for case in self.along(axis, number):
                    if len(case.rows) <= role.largest:
                        yield case

    def along(self, axis: Axis, number: int) -> Iterator[Case]:
        """One shape at rising values, until it outgrows the scope."""
        steps = {value: efforts[number] for value, efforts in axis.steps()}
        claimed = {"vertices": self.scope.max_n, "degree": self.scope.max_degree}.get(axis.name)
        if claimed and 4 <= claimed <= max(k for k in steps if steps[k] == Effort.QUICK):
            steps[claimed] = Effort.QUICK
        elif claimed and 4 <= claimed <= max(steps):
            steps[claimed] = min(steps.get(claimed, Effort.DEFAULT), Effort.DEFAULT)
        for value in sorted(value for value in steps if steps[value] <= self.effort):
            random = self.random(axis.name, number, value)
            rows = axis.shapes[number](value, random)
            if not self.scope.has_room_for(rows) or len(rows) > ROLES[self.scope.role].largest:
                return
            case = Case(f"{axis.name}-{value}", axis.meaning.format(f"{value:,}"), rows)
            for variant in self.forms(rows, axis.doubled and number == 0, value, random):
                yield replace(
                    case, rows=self.at_the_degree(variant, random), axis=(axis.name, value)
                )

    def forms(self, rows: Rows, doubled: bool, value: int, random: Random) -> Iterator[Rows]:
        """A program may start from its last color or vertex, so a graph also comes mirrored."""
        yield rows
        is_above = value % 4 == 1
        if len(rows) * len(rows[0]) > _MOST_EDGES_IN_ALL_FORMS[self.effort][is_above]:
            return
        yield renumbered([row[::-1] for row in rows], random)
        if doubled:
            yield shapes.doubled(rows)
        if self.scope.role in ("checker", "word", "shortest"):
            # With its colors exchanged at one vertex, such an automaton mostly synchronizes.
            yield [rows[0][::-1], *rows[1:]]

    def with_a_pair(self, case: Case) -> Case:
        """On an axis, a pair that a color merges makes the classes that the shape is built for."""
        random, rows = self.random(case.name, case.rows[:20]), case.rows
        p, q = random.sample(range(len(rows)), 2)
        first: dict[int, int] = {}
        for v, row in enumerate(rows if case.axis else []):
            if first.setdefault(row[0], v) != v:
                p, q = first[row[0]], v
                break
        asked = self.scope.question(rows, (p, q), random)
        return replace(case, pair=asked.pair, lifting=asked.lifting)
