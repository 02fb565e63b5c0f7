"""The commands that search: z3, reset words, the census and conformance."""

import timeit
from functools import partial

import oracles
import roadcolor
import roadverify
from benchmarks.measure import WORK, heading, made, measure, row
from faults.c_mistakes import built
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question


def z3():
    heading("roadverify impossible", "periodic graph", "time")
    for n, d in ((24, 2), (32, 2), (12, 3)):
        cost = measure("roadverify", "impossible", made("periodic", n, d, True))
        row(f"n = {n}, d = {d}", cost)


def plain_search(rows):
    """The length of a shortest reset word, by a breadth-first search of sets."""
    start = frozenset(range(len(rows)))
    length, queue = {start: 0}, [start]
    for states in queue:
        if len(states) == 1:
            return length[states]
        for color in range(len(rows[0])):
            if (after := frozenset(rows[v][color] for v in states)) not in length:
                length[after] = length[states] + 1
                queue.append(after)
    return None


def small():
    heading("Shortest words of 1,000 random automata of 6 states", "search", "seconds", "ratio")
    automata = [roadverify.families.random(6, seed=seed) for seed in range(1000)]
    searches = {
        "plain, until one state is left": plain_search,
        "plain, through all sets": oracles.images,
        "find_word": partial(roadverify.find_word, shortest=True),
    }
    runs = {name: lambda f=search: list(map(f, automata)) for name, search in searches.items()}
    seconds = {name: min(timeit.repeat(run, number=1, repeat=7)) for name, run in runs.items()}
    for name, own in seconds.items():
        row(name, f"{own:.3f}", f"find_word takes {seconds['find_word'] / own:.1f} times that")


def research():
    heading("Words and a census", "command", "result", "slowest")
    for family, n, flags in (
        ("random", 1000, []),
        ("random", 64, ["--shortest"]),
        ("cerny", 50, ["--shortest"]),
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
        )
    cost = measure("roadverify", "census", 6, 2, "--json", "--jobs", 2)
    row(
        "census 6 2",
        f"{cost.json['graphs']:,} graphs",
        f"{cost.seconds:.2g} s",
    )
    path = made("random-times-parity", 3000)
    ours = measure("roadverify", "analyze", path, "--json")
    theirs = measure("verify", path, "--method", "pairs", codes=(1,))
    row(
        "analyze, 3,000 states of rank 2",
        f"{ours.seconds / theirs.seconds:.1f} pair searches",
        ours,
    )


def shortest(sizes=(250,), seeds=5):
    heading("Shortest words of random automata, in 60 s", "states", "seed", "bounds", "cost")
    for n, seed in ((n, seed) for n in sizes for seed in range(seeds)):
        flags = ("--shortest", "--timeout", 60, "--json")
        cost = measure("roadverify", "word", made("random", n, seed=seed), *flags, codes=(0, 3))
        row(n, seed, f"{cost.json['lower_bound']} to {cost.json['length']}", cost)


def shortest_300():
    shortest((300,), 3)


def harness():
    heading("The harness on the C solver", "run", "cost")
    program, in_c = ("program", "--json", "--seed", 1, "--save", WORK / "failures"), built(WORK)

    runs = [[*flags, "--", in_c, *rounds] for flags in ([], ["--quick"], ["--max-n", 29]) for rounds in ([], ["--rounds"])]  # fmt: skip
    for arguments in [*runs, ["--quick", "--for", "30s", "--", in_c]]:
        cost = measure("roadverify", *program, *arguments)
        cases = cost.json["cases"]
        name = " ".join("solver" if each == in_c else str(each) for each in arguments)
        row(name, f"{cases:,} cases, {cost}, {cases / cost.seconds:,.0f} a second")

    heading("Judging one right answer", "vertices", "the harness", "`check`", "ratio")
    for size in (6, 12, 24):
        rows = roadverify.families.loopless(size)
        answer = {"transitions": roadcolor.solve(rows).transitions}
        calls = partial(ROLES["solver"].failure, Question(rows), answer), partial(roadverify.check, answer, rows)  # fmt: skip
        short, usual = (min(timeit.repeat(call, number=1000, repeat=3)) for call in calls)
        row(size, f"{short:.2f} ms", f"{usual:.2f} ms", f"{short / usual:.2f}")


def census():
    heading("A larger census", "run", "result", "time")
    cost = measure("roadverify", "census", 7, 2, "--json", "--jobs", 2)
    found = cost.json
    result = f"{found['graphs']:,} graphs, {found['totally_synchronizing']:,} totally synchronizing"
    row("census 7 2", result, f"{cost.seconds:.0f} s")
    found = measure("python", "-m", "benchmarks.census_sample", 9, 2).json
    each = f"{1000 * found['seconds'] / found['graphs']:.2f} ms a graph, on one core"
    row("n = 9: up to 500 graphs from each of 60 shards", f"{found['graphs']:,} graphs", each)
