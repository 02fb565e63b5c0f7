"""Each command on each family, at sizes that grow by half. A cliff is a size that is out of line."""

import json
import os
from itertools import pairwise

from benchmarks.measure import ANSWER, heading, made, measure, row

SIZES = [round(60 * 1.5**k) for k in range(13)] + [10_000]
GOAL = ("roadcolor", "solve", "--goal", 0, "-o", ANSWER)
COMMANDS = {
    "verify": (("verify",), True),
    "word": (("roadverify", "word", "--json"), True),
    "word --careful --timeout 1": (("roadverify", "word", "--json", "--careful", "--timeout", 1), True),
    "analyze": (("roadverify", "analyze", "--json"), True),
    "solve": (("roadcolor", "solve", "-o", ANSWER), False),
    "solve --goal": (GOAL, False),
}  # fmt: skip
FAMILIES = ("cerny", "wielandt", "circulant", "flower", "loopless", "torus", "board")


def sweep(command, family, sizes=SIZES):
    """For each size: the seconds, and the length of the word if there is one."""
    arguments, colored = COMMANDS[command]
    for size in sizes:
        cost = measure(*arguments, made(family, size, colored=colored), codes=(0, 1, 3), runs=1)
        length = None
        if command.startswith("word"):
            length = cost.json["length"]
        elif arguments is GOAL:
            length = len(json.loads(ANSWER.read_text()).get("word", ())) or None
        yield cost.seconds, length


def sweeps():
    """ONLY may name one command, or one family."""
    heading(f"Sweeps from {SIZES[0]} to {SIZES[-1]:,} vertices", "command", "family", "seconds (letters)", "worst against a larger size", "worst against the size before")  # fmt: skip
    for command in COMMANDS:
        for family in FAMILIES:
            if os.environ.get("ONLY") in (None, command, family):
                found = list(sweep(command, family))
                times = [seconds for seconds, _ in found]
                dip = max(own / min(times[k + 1 :]) for k, own in enumerate(times[:-1]))
                jump = max(after / before for before, after in pairwise(times))
                cells = (f"{s:.2g}" + (f" ({n:,})" if n else "") for s, n in found)
                row(command, family, " ".join(cells), f"{dip:.1f}", f"{jump:.1f}")
