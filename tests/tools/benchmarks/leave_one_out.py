"""Does each strategy earn its place? Leave it out, and show the input that suffers most."""

import time
from unittest import mock

import roadcolor
import roadverify
from benchmarks.directions import in_the_sink, streets
from benchmarks.measure import heading, row
from certificate_samples import gives_up
from hard_families import HARD, bit_words, doubled, permutations_only, product_of
from roadverify import families
from roadverify.budget import Budget
from roadverify.conformance.cases.vectors import times_parity

SECONDS = 8
N = 24_000


def verdict(rows):
    return 1 if roadverify.check(rows).verdict != "undecided" else None


def word(rows):
    return roadverify.find_word(rows).length


def directions(rows):
    try:
        return len(roadcolor.solve(rows, goal=in_the_sink(rows), pad=True).word)
    except roadverify.Undecided:
        return None


def inputs():
    solved = {name: roadcolor.solve(HARD[name](N)).transitions for name in list(HARD)[::3]}
    yield verdict, solved | {
        "random": families.random(10 * N),
        "random, small": families.random(2000),
        "cerny": families.cerny(N),
        "cerny, small": families.cerny(30),
        "two cernys": product_of(families.cerny(154), families.cerny(155)),
        "periodic": families.periodic(N),
        "permutations": permutations_only(N),
        "random times parity": times_parity(families.random(N // 2)),
        "cerny times parity": times_parity(families.cerny(N // 2)),
        "doubled": doubled(families.loopless(N // 2)),
        "bit words": bit_words(14),
    }  # fmt: skip
    yield word, {
        "random": families.random(1000),
        "random, large": families.random(N),
        "cerny": families.cerny(2000),
        "wielandt": families.wielandt(100),
        "tree": [[v // 2, (v + 1) % N] for v in range(N)],
        "path": [[max(v - 1, 0), (v + 1) % N] for v in range(N)],
    }  # fmt: skip
    yield directions, {
        "streets": streets(30, 5),
        "kautz": families.shuffled(families.kautz(384), 1),
        "random": families.loopless(30),
        "tiny": families.wielandt(5),
        "circulant": families.circulant(1000),
        "wielandt": families.wielandt(100),
    }  # fmt: skip


def cost(ask, rows, left_out, seen):
    """The seconds, and the length of the word. It is None if there is no answer in time."""
    take_turns, run = Budget.take_turns, Budget.run

    def without(budget, strategies, *more, **named):
        seen.update(dict.fromkeys(strategies))
        kept = {k: gives_up() if k == left_out else v for k, v in strategies.items()}
        return take_turns(budget, kept, *more, **named)

    def in_time(budget, *more, **named):
        budget.seconds = SECONDS
        return run(budget, *more, **named)

    with mock.patch.multiple(Budget, take_turns=without, run=in_time):
        started = time.perf_counter()
        length = ask(rows)
        return time.perf_counter() - started, length


def harm(before, after):
    if after[1] is None:
        return 1000
    return max((after[0] + 0.2) / (before[0] + 0.2), after[1] / before[1])


def leave_one_out():
    heading("Each strategy left out", "question", "strategy", "suffers most", "with it", "without")
    for ask, named in inputs():
        seen = {}
        before = {name: cost(ask, rows, None, seen) for name, rows in named.items()}
        for strategy in list(seen):
            after = {name: cost(ask, rows, strategy, {}) for name, rows in named.items()}
            worst = max(named, key=lambda name: harm(before[name], after[name]))
            shown = "{:.2f} s, {}".format
            row(ask.__name__, strategy, worst, shown(*before[worst]), shown(*after[worst]))
