"""Whole processes: wall time and peak memory. This process stays small, as children inherit its peak."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from oracles import BIN, ROOT

WORK = ROOT / "build" / "bench"
ANSWER = WORK / "answer.json"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: Path

    def __str__(self):
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"

    @property
    def json(self):
        return json.loads(self.output.read_text())


def measure(program, *arguments, codes=(0,), runs=3):
    """The best of three runs of a short command, or one run of a long one."""
    costs = []
    while len(costs) < (runs if not costs or costs[0].seconds < 0.7 else 1):
        output = WORK / "stdout"
        with output.open("w") as out, (WORK / "stderr").open("w") as err:
            started = time.perf_counter()
            child = subprocess.Popen([BIN / program, *map(str, arguments)], stdout=out, stderr=err)
            _, status, usage = os.wait4(child.pid, 0)
            costs.append(Cost(time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6, output))
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in codes:
            sys.exit(
                f"{program} {arguments} exited {child.returncode}: {(WORK / 'stderr').read_text()}"
            )
    return min(costs, key=lambda cost: cost.seconds)


def solve(path):
    return measure("roadcolor", "solve", path, "-o", ANSWER)


def peer(name, path):
    return measure("python", "-m", "benchmarks.peers", name, path)


@cache
def yardstick():
    """networkx finds a graph of 10⁶ vertices strongly connected and aperiodic."""
    return peer("networkx", made("loopless", 10**6, shuffled=True, colored=False))


def made(family, n, d=2, shuffled=False, seed=0, colored=True):
    """The file of one input."""
    path = WORK / f"{family}-{n}-{d}-{int(shuffled)}-{seed}-{int(colored)}.json"
    if not path.exists():
        subprocess.run(
            [
                sys.executable,
                "-m",
                "benchmarks.inputs",
                path,
                json.dumps([family, n, d, shuffled, seed, colored]),
            ],
            check=True,
        )
    return path


def heading(title, *columns):
    print(f"\n### {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
