"""The commands whose targets are plain times: z3, reset words, the census and conformance."""

import sys

import faulty_solvers
from benchmarks.measure import WORK, heading, made, measure, met, row
from oracles import BIN


def z3():
    heading("roadverify impossible", "periodic graph", "slowest of 3 seeds", "target", "")
    for n, d, limit in ((24, 2, 10), (32, 2, 60), (12, 3, 10)):
        paths = [made("periodic", n, d, True, seed) for seed in range(3)]
        cost = max(
            (measure("roadverify", "impossible", path) for path in paths), key=lambda c: c.seconds
        )
        row(f"n = {n}, d = {d}", cost, f"{limit} s", met(cost.seconds <= limit))


def research():
    heading("Words, census and conformance", "command", "result", "slowest", "target", "")
    for family, n, flags, limit, longest in (
        ("random", 1000, [], 3, 150),
        ("random", 64, ["--shortest"], 10, 64),
        ("cerny", 50, ["--shortest"], 10, 49**2),
    ):
        lengths, slowest = [], 0
        for seed in range(10 if family == "random" else 1):
            cost = measure("roadverify", "word", made(family, n, seed=seed), "--json", *flags)
            lengths.append(cost.json["length"])
            slowest = max(slowest, cost.seconds)
        result = (
            f"{min(lengths)} to {max(lengths)} letters, 10 seeds"
            if len(lengths) > 1
            else f"{lengths[0]} letters"
        )
        row(
            f"{' '.join(['word', *flags])}, {family} {n:,}",
            result,
            f"{slowest:.2g} s",
            f"{limit} s",
            met(slowest <= limit and max(lengths) <= longest),
        )
    cost = measure("roadverify", "census", 6, 2, "--json", "--jobs", 2)
    row(
        "census 6 2",
        f"{cost.json['graphs']:,} graphs",
        f"{cost.seconds:.2g} s",
        "60 s",
        met(cost.seconds <= 60),
    )
    ours = (BIN / "roadcolor", "solve", "-", "--lines")
    program = ("roadverify", "program", "--json", "--seed", 1, "--save", WORK / "failures", "--")
    cost = measure(*program, *ours)
    row(
        "program, our solver",
        f"{cost.json['cases']:,} cases",
        f"{cost.seconds:.2g} s",
        "30 s",
        met(cost.seconds <= 30),
    )
    faults = faulty_solvers.LOGICAL + faulty_solvers.OF_SIZE
    slowest = max(
        measure(*program, sys.executable, faulty_solvers.__file__, f, codes=(1,)).seconds
        for f in faults
    )
    row(
        "program, faulty solvers",
        f"all {len(faults)} caught",
        f"{slowest:.2g} s",
        "30 s",
        met(slowest <= 30),
    )


def census():
    heading("A larger census", "run", "result", "time")
    cost = measure("roadverify", "census", 7, 2, "--json", "--jobs", 2)
    found = cost.json
    result = f"{found['graphs']:,} graphs, {found['totally_synchronizing']:,} totally synchronizing"
    row("census 7 2", result, f"{cost.seconds:.0f} s")
    found = measure("python", "-m", "benchmarks.census_sample", 9, 2).json
    each = f"{1000 * found['seconds'] / found['graphs']:.2f} ms a graph, on one core"
    row("n = 9: up to 500 graphs from each of 60 shards", f"{found['graphs']:,} graphs", each)
