"""`make bench`, or `make bench PARTS="peers z3"`. Prints the figures of docs/performance.md."""

import compileall
import shutil
import sys

from benchmarks.against_peers import certificates, peers
from benchmarks.checker import checker
from benchmarks.directions import best, directions, given_word, long_words, maps, optima
from benchmarks.growth import costly_files, failing, formats, hostile, paper, scaling
from benchmarks.leave_one_out import leave_one_out
from benchmarks.measure import WORK
from benchmarks.searches import census, harness, research, shortest, shortest_300, small, z3
from benchmarks.steps import steps
from benchmarks.sweeps import sweeps
from oracles import ROOT

USUAL = (
    peers,
    certificates,
    harness,
    scaling,
    hostile,
    paper,
    failing,
    formats,
    costly_files,
    z3,
    research,
    small,
    directions,
    best,
    given_word,
    long_words,
    maps,
)
PARTS = {
    part.__name__: part
    for part in (
        *USUAL,
        shortest,
        shortest_300,
        census,
        optima,
        sweeps,
        checker,
        leave_one_out,
        steps,
    )
}

if __name__ == "__main__":
    if unknown := [name for name in sys.argv[1:] if name not in PARTS]:
        sys.exit(f"no such part: {' '.join(unknown)}; the parts are {' '.join(PARTS)}")
    # An installed package has its bytecode, as the peers do.
    for package in ("reference", "verifier"):
        compileall.compile_dir(ROOT / package, quiet=1)
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    for chosen in sys.argv[1:] or [part.__name__ for part in USUAL]:
        PARTS[chosen]()
