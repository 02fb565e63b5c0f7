"""The checker that is extracted from Coq, against `recheck`. `make checker` comes first."""

from benchmarks.measure import ANSWER, WORK, heading, made, measure, row
from oracles import ROOT

SOLVE = ("roadcolor", "solve", "-o", ANSWER)
CERTIFICATES = {
    "the best coloring, 200 vertices": ((*SOLVE, "--prove-shortest"), "loopless", 200),
    "the same for Wielandt's graph on 20": ((*SOLVE, "--prove-shortest"), "wielandt", 20),
    "a shortest word, 100 states": (("roadverify", "word", "--prove-shortest"), "random", 100),
    "a coloring of 20,000 vertices": (SOLVE, "loopless", 20_000),
    "a coloring of a million": (SOLVE, "loopless", 10**6),
}


def checker():
    heading("road-check", "certificate", "road-check", "recheck", "ratio")
    path = WORK / "certificate.json"
    for name, (command, family, size) in CERTIFICATES.items():
        measure(*command, made(family, size, colored="word" in command), "--certificate", path)
        ours = measure(ROOT / "build" / "road-check", path)
        theirs = measure("roadverify", "recheck", path)
        row(name, ours, theirs, f"{ours.seconds / theirs.seconds:.2f}")
