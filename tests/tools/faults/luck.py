"""`make luck`: how often the strategies catch lazy solvers, and how lucky the large cases are."""

import re
import sys
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from random import Random

from hypothesis import HealthCheck, Phase, given, seed, settings

from faults import lazy_solvers
from oracles import ROOT
from roadverify import strategies
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES, can_be_colored
from roadverify.testing import assert_right

SOLVERS = lazy_solvers.SEEN | lazy_solvers.HELD_OUT
STRATEGIES = {"graphs()": strategies.graphs(), "graphs(max_size=40)": strategies.graphs(max_size=40)}  # fmt: skip
EXAMPLES = int(re.search(r"max_examples=(\d+)", (ROOT / "README.md").read_text())[1])
RUNS = 20
COLORINGS_TRIED = 8


def is_caught(solver, strategy, number, examples=EXAMPLES):
    """Whether the manual's test fails at this seed."""

    @seed(number)
    @settings(
        max_examples=examples,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def test_fuzz(rows):
        assert_right(solver, rows)

    try:
        test_fuzz()
    except (AssertionError, ExceptionGroup):
        return True
    return False


def runs_caught(name):
    return [
        sum(is_caught(SOLVERS[name], strategy, number) for number in range(RUNS))
        for strategy in STRATEGIES.values()
    ]


def failing_share(case):
    random = Random(case.name)
    tables = (lazy_solvers.shuffled(case.rows, random) for _ in range(COLORINGS_TRIED))
    failures = (ROLES["solver"].failure(case.question, {"transitions": t}) for t in tables)
    return sum(map(bool, failures)) / COLORINGS_TRIED


def report_on_solvers(workers, groups):
    print(f"runs of {RUNS} that fail within {EXAMPLES} examples, under {' and '.join(STRATEGIES)}")
    for group, names in groups.items():
        counts = list(workers.map(runs_caught, names))
        for name, count in zip(names, counts, strict=True):
            print(f"  {name}: {count}")
        print(f"{group}: {list(map(sum, zip(*counts, strict=True)))} of {RUNS * len(names)}")


def report_on_cases(workers):
    large = [c for c in cases_for(Scope(), 1, quick=False) if ROLES["solver"].is_large(c.rows)]
    cases = [case for case in large if can_be_colored(case.rows)]
    groups = defaultdict(list)
    for case, share in zip(cases, workers.map(failing_share, cases), strict=True):
        groups[case.group].append(share)
        for limit in (0, 600, 10_000):
            if len(case.rows) > limit:
                groups[f"above {limit:,} vertices"].append(share)
    print(f"the share of {COLORINGS_TRIED} random colorings that fails, on the large cases")
    for name, shares in sorted(groups.items()):
        print(f"  {name}: {sum(shares) / len(shares):.0%} on {len(shares)} cases")


if __name__ == "__main__":
    with ProcessPoolExecutor() as workers:
        if sys.argv[1:] == ["all"]:
            report_on_solvers(
                workers, {"seen": lazy_solvers.SEEN, "held out": lazy_solvers.HELD_OUT}
            )
            report_on_cases(workers)
        else:
            report_on_solvers(workers, {"seen": lazy_solvers.SEEN})
