"""`make bench`, or `make bench PARTS="peers z3"`. Prints the tables of docs/performance.md."""

import json
import shutil
import sys
from itertools import pairwise

import faulty_solvers
from benchmarks.measure import WORK, heading, made, measure, met, peer, row
from oracles import BIN

SIZES = (10**4, 10**5, 10**6)
FAMILIES = ("random", "loopless", "cerny", "wielandt", "circulant", "kautz", "flower")
HARD = ("braided-flower", "toothed-ring")
ANSWER = WORK / "answer.json"


def solve(path):
    return measure("roadcolor", "solve", path, "-o", ANSWER)


def peers():
    heading("Against peers", "work", "ours", "against", "theirs", "ratio", "target", "")
    for n in SIZES[1:]:
        path = made("loopless", n, shuffled=True, colored=False)
        ours, theirs = solve(path), peer("networkx", path)
        time, memory = ours.seconds / theirs.seconds, ours.megabytes / theirs.megabytes
        ratio = f"{time:.2f} time, {memory:.2f} memory"
        row(
            f"solve, {n:,}",
            ours,
            "networkx",
            theirs,
            ratio,
            "0.5, 0.5",
            met(max(time, memory) <= 0.5),
        )
    for name, path in [
        ("random", made("random", 10**6)),
        ("Černý", made("cerny", 10**6)),
        ("our answer above", ANSWER),
    ]:
        ours, theirs = measure("verify", path), peer("load", path)
        ratio = ours.seconds / theirs.seconds
        row(
            f"verify, 1,000,000, {name}",
            ours,
            "json.load",
            theirs,
            f"{ratio:.1f}",
            "15; 1.5 GB",
            met(ratio <= 15 and ours.megabytes < 1500),
        )
    path = made("random", 1000)
    ours, theirs = measure("verify", path), peer("symbolic_dynamics", path)
    ratio = theirs.seconds / ours.seconds
    row(
        "verify, random 1,000",
        ours,
        "symbolic-dynamics",
        theirs,
        f"{ratio:.0f} times faster",
        50,
        met(ratio >= 50),
    )
    for family in ("random", "cerny"):
        path = made(family, 5000)
        ours, theirs = measure("verify", path, "--method", "pairs"), peer("plain_pairs", path)
        ratio = theirs.seconds / ours.seconds
        row(
            f"verify --method pairs, {family} 5,000",
            ours,
            "plain Python",
            theirs,
            f"{ratio:.1f} times faster",
            "3; 1.5 GB",
            met(ratio >= 3 and ours.megabytes < 1500),
        )
    wide, narrow = (
        (solve(made("loopless", 10**5 // d, d, True, colored=False)), measure("verify", ANSWER))
        for d in (50, 2)
    )
    for name, ours, theirs in zip(("solve", "verify"), wide, narrow, strict=True):
        ratio = ours.seconds / theirs.seconds
        row(
            f"{name}, 100,000 edges, d = 50",
            ours,
            "d = 2",
            theirs,
            f"{ratio:.2f}",
            1,
            met(ratio <= 1),
        )
    ours, theirs = (
        measure("verify", made("cerny", 8)),
        measure("python", "-c", "import rich.console"),
    )
    ratio = ours.seconds / theirs.seconds
    row("verify, 8 states", ours, "import rich.console", theirs, f"{ratio:.1f}", 3, met(ratio <= 3))


def steps(costs):
    time = max(b.seconds / a.seconds for a, b in pairwise(costs))
    memory = max(b.megabytes / a.megabytes for a, b in pairwise(costs))
    return costs[-1], f"{time:.1f}, {memory:.1f}", met(time <= 20 and memory <= 12)


def scaling():
    columns = ("worst step: time, memory", "20, 12")
    heading(
        "From 10⁴ to 10⁶ vertices",
        "family",
        "solve at 10⁶",
        *columns,
        "verify at 10⁶",
        *columns,
        "to json.load",
        "15",
    )
    curves = {}
    for family, shuffled in [(f, s) for f in FAMILIES + HARD for s in (False, True)]:
        if (family, shuffled) in (("random", True), ("loopless", False)):
            continue
        paths = [made(family, n, shuffled=shuffled, colored=False) for n in SIZES]
        solves, verifies = zip(
            *((solve(path), measure("verify", ANSWER)) for path in paths), strict=True
        )
        ratio = verifies[-1].seconds / peer("load", ANSWER).seconds
        name = family + ", shuffled" * shuffled
        row(
            name,
            *steps(solves),
            *steps(verifies),
            f"{ratio:.1f}",
            met(ratio <= 15 and verifies[-1].megabytes < 1500),
        )
        curves[name] = [[cost.seconds for cost in costs] for costs in (solves, verifies)]
    (WORK / "curves.json").write_text(json.dumps({"sizes": SIZES, "curves": curves}))
    measure("python", "-m", "benchmarks.plot", WORK / "curves.json", WORK / "scaling.svg")


def failing():
    heading(
        "Colorings that do not synchronize",
        "coloring",
        "verify at 10⁶",
        "worst step: time, memory",
        "20, 12",
    )
    for family in ("periodic", "two-sinks", "permutations", "random-times-parity"):
        row(family, *steps([measure("verify", made(family, n), codes=(1,)) for n in SIZES]))


def formats():
    heading("Reading each format", "format", "10⁴ edges", "10⁵ edges", "time, memory")
    for name in ("json", "node-link", "dot", "jflap", "graphml", "kiss2", "table", "csv"):
        costs = []
        for n in (5000, 50_000):
            measure(
                "python", "-m", "benchmarks.rewrite", made("loopless", n), name, WORK / "sample"
            )
            costs.append(measure("roadcolor", "convert", WORK / "sample", "--to", "json"))
        row(name, *costs, steps(costs)[1])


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


PARTS = {part.__name__: part for part in (peers, scaling, failing, formats, z3, research)}

if __name__ == "__main__":
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    for chosen in sys.argv[1:] or PARTS:
        PARTS[chosen]()
