"""The cases of a run: the small ones, the large ones, and some small ones again."""

from dataclasses import replace

from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.derived import plain_random, varied
from roadverify.conformance.cases.large import along_the_axes
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.small import once_more, small_automata, small_graphs
from roadverify.conformance.cases.source import Source
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Pair
from roadverify.errors import InputError
from roadverify.files import Rows


def cases_for(
    scope: Scope, seed: int, quick: bool, thorough: bool = False, only: str | None = None
) -> list[Case]:
    """The cases that a program of this scope must pass, in the order in which they are asked."""
    source = Source(scope, seed, _effort(quick, thorough))
    role = ROLES[scope.role]
    small = small_graphs(source) if role.given == "successors" else small_automata(source)
    larger = [*along_the_axes(source), *plain_random(source)]
    larger += varied(source, larger.copy())
    larger = [replace(case, large=role.is_large(case.rows)) for case in larger]
    cases = [case for case in (*small, *larger) if scope.admits(case.rows)]
    if not cases:
        raise InputError("the options leave no case to run")
    cases.sort(key=lambda case: (case.large, len(case.rows) * len(case.rows[0])))
    if cases[-1].large:
        cases += [case for case in once_more(source) if scope.admits(case.rows)]
    if only:
        cases = _of_the_group(cases, only)
    if scope.needs_a_pair:
        return [_with_a_pair(source, case) for case in cases]
    return cases


def _of_the_group(cases: list[Case], name: str) -> list[Case]:
    chosen = [case for case in cases if name in (case.group, case.name)]
    if not chosen:
        groups = {case.group for case in cases if not case.group.endswith("-again")}
        raise InputError(f"no case is named {name!r}; this run has {', '.join(sorted(groups))}")
    return chosen


def _effort(quick: bool, thorough: bool) -> Effort:
    if thorough:
        return Effort.THOROUGH
    return Effort.QUICK if quick else Effort.DEFAULT


def _with_a_pair(source: Source, case: Case) -> Case:
    """On an axis, a pair that a color merges makes the classes that the shape is built for."""
    random = source.random(case.name, case.rows[:20])
    p, q = random.sample(range(len(case.rows)), 2)
    merged = _merged_by_color_0(case.rows) if case.axis else None
    asked = source.scope.question(case.rows, merged or (p, q), random)
    return replace(case, pair=asked.pair, lifting=asked.lifting)


def _merged_by_color_0(rows: Rows) -> Pair | None:
    first_into: dict[int, int] = {}
    for vertex, row in enumerate(rows):
        if row[0] in first_into:
            return first_into[row[0]], vertex
        first_into[row[0]] = vertex
    return None
