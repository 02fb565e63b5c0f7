"""How time and memory grow with the input."""

import json
from itertools import pairwise

from benchmarks.measure import ANSWER, WORK, heading, made, measure, met, peer, row, solve
from hard_families import HARD
from roadverify.families import FAMILIES

SIZES = (10**4, 10**5, 10**6)
STEP = "worst step"


def worst_step(costs):
    time = max(b.seconds / a.seconds for a, b in pairwise(costs))
    memory = max(b.megabytes / a.megabytes for a, b in pairwise(costs))
    return f"{time:.1f}, {memory:.1f}" + missed(time <= 20 and memory <= 12)


def missed(condition):
    return "" if condition else f" {met(condition)}"


def scaling():
    title = "From 10⁴ to 10⁶ vertices"
    heading(title, "family", "solve at 10⁶", STEP, "verify at 10⁶", STEP, "to json.load")
    curves = {}
    for family in [*FAMILIES, *HARD]:
        if family == "periodic":
            continue
        for shuffled in (False,) if family == "random" else (False, True):
            paths = [made(family, n, shuffled=shuffled, colored=False) for n in SIZES]
            costs = [(solve(path), measure("verify", ANSWER)) for path in paths]
            solves, verifies = zip(*costs, strict=True)
            ratio = verifies[-1].seconds / peer("load", ANSWER).seconds
            name = family + ", shuffled" * shuffled
            row(
                name,
                solves[-1],
                worst_step(solves),
                verifies[-1],
                worst_step(verifies),
                f"{ratio:.1f}" + missed(ratio <= 15 and verifies[-1].megabytes < 1500),
            )
            curves[name] = [[cost.seconds for cost in costs] for costs in (solves, verifies)]
    (WORK / "curves.json").write_text(json.dumps({"sizes": SIZES, "curves": curves}))
    measure("python", "-m", "benchmarks.plot", WORK / "curves.json", WORK / "scaling.svg")


def failing():
    heading("Colorings that do not synchronize", "coloring", "verify at 10⁶", STEP)
    for family in ("periodic", "two-sinks", "permutations", "random-times-parity"):
        costs = [measure("verify", made(family, n), codes=(1,)) for n in SIZES]
        row(family, costs[-1], worst_step(costs))


def formats():
    heading("Reading each format", "format", "10⁴ edges", "10⁵ edges", "step")
    for name in ("json", "node-link", "dot", "jflap", "graphml", "kiss2", "table", "csv"):
        costs = [reading(name, n) for n in (5000, 50_000)]
        row(name, *costs, worst_step(costs))
    # digraph6 holds a bit for every pair of vertices, so its step is taken in bytes.
    costs = [reading("digraph6", n) for n in (5000, 15_811)]
    row("digraph6, 4 MB and 42 MB", *costs, worst_step(costs))


def reading(name, n):
    sample = WORK / "sample"
    measure("python", "-m", "benchmarks.rewrite", made("loopless", n), name, sample)
    return measure("roadcolor", "convert", sample, "--to", "json")
