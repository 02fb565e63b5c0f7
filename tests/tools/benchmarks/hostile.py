"""`make hostile`: search for families of graphs on which `solve` grows faster than linearly.

A family is a shape and a small random gadget. Its growth is that of the time and of the
certificate, from 4,000 to 16,000 vertices. The search ends when so many families in a row have not
entered the list of the worst. Usage: python -m benchmarks.hostile [PATIENCE] [SEED]
"""

import json
import signal
import sys
from array import array
from random import Random
from time import process_time

import roadcolor
from hard_families import SHAPES

SIZES = (4000, 16_000)
LISTED = 6
SECONDS = 20


def cost(rows):
    """Seconds, and bytes of the certificate for each edge. A run that is cut off costs much."""
    started = process_time()
    signal.alarm(SECONDS)
    try:
        certificate = roadcolor.solve(rows, min_rank=True).certificate
    except TimeoutError:
        return SECONDS, 10**4
    finally:
        signal.alarm(0)
    seconds = process_time() - started
    text = json.dumps(certificate, default=array.tolist, separators=(",", ":"))
    return seconds, len(text) / len(rows) / len(rows[0])


def gadget_of(random):
    width, degree = random.randint(1, 6), random.choice([2, 2, 3, 3, 4])
    low, high = random.choice([(-width, 2 * width), (-1, 2 * width), (0, 2 * width)])
    forward = range(width, 2 * width)
    return [
        [
            random.choice(forward if random.random() < 0.5 else range(low, high))
            for _ in range(degree)
        ]
        for _ in range(width)
    ]


def main(patience=150, seed=0):
    def cut_off(*_):
        raise TimeoutError

    signal.signal(signal.SIGALRM, cut_off)
    random, worst, tried, last_news = Random(seed), [], 0, 0
    cost(SHAPES["ring"](1000, [[1, 2]]))  # The first run loads the libraries.
    while tried - last_news < patience:
        tried += 1
        shape, gadget = random.choice(list(SHAPES)), gadget_of(random)
        (quick, small), (slow, large) = (cost(SHAPES[shape](n, gadget)) for n in SIZES)
        # Growth is 1 if it is linear. A tenth of a second is noise.
        growth = max(slow / (4 * quick + 0.1), large / small)
        found = round(growth, 2), round(slow, 2), round(large), shape, gadget
        worst = sorted([*worst, found], reverse=True)[:LISTED]
        if found in worst and growth > 1.5:
            last_news = tried
            print(*found, flush=True)
    print(f"{tried} families. The worst, by growth, seconds, and bytes for each edge:")
    for found in worst:
        print(*found)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
