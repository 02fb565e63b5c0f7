"""Write one benchmark input. Usage: python -m benchmarks.inputs FILE SETTINGS"""

import json
import sys
from inspect import signature
from pathlib import Path
from random import Random

from hard_families import HARD, HOSTILE
from roadverify import families
from roadverify.conformance.cases.vectors import times_parity


def permutations(n):
    return list(zip(*(Random(seed).sample(range(n), n) for seed in (1, 2)), strict=True))


def two_sinks(n):
    half = families.loopless(n // 2)
    return half + [[target + len(half) for target in row] for row in half]


def board(n):
    """Four letters that mix the squares of a board well, and merge only slowly."""
    k = round(n**0.5)
    swap = {0: 1, 1: 0}
    squares = [divmod(v, k) for v in range(k * k)]
    return [
        [(x + 1) % k * k + y, y * k + x, swap.get(x, x) * k + y, (x + y) % k] for x, y in squares
    ]


BUILDERS = (
    families.FAMILIES
    | HARD
    | HOSTILE
    | {
        "board": board,
        "permutations": permutations,
        "two-sinks": two_sinks,
        "random-times-parity": lambda n: times_parity(families.random(n // 2)),
    }
)

if __name__ == "__main__":
    family, n, d, shuffled, seed, colored = json.loads(sys.argv[2])
    build = BUILDERS[family]
    rows = build(
        n, **{k: v for k, v in {"d": d, "seed": seed}.items() if k in signature(build).parameters}
    )
    rows = families.shuffled(rows) if shuffled else rows
    Path(sys.argv[1]).write_text(json.dumps({"transitions" if colored else "successors": rows}))
