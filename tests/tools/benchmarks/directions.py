"""The length of directions, against the least length that walks allow. `python -m` runs one case."""

import json
import os
import shutil
import sys
from collections import Counter
from itertools import product
from random import Random

import numpy
from playwright.sync_api import sync_playwright

import roadcolor
import roadverify
from benchmarks.measure import ANSWER, WORK, heading, measure, row
from roadverify import families

CHAIN = 20


def streets(side, diagonals=0, one_way=False, seed=0):
    """A grid. With `one_way`, the inner streets have alternating directions."""
    random, rows = Random(seed), [[] for _ in range(side * side)]
    for v in range(side * side):
        y, x = divmod(v, side)
        for w, line, exists in ((v + 1, y, x + 1 < side), (v + side, x, y + 1 < side)):
            both = not one_way or line in (0, side - 1)
            if exists and (both or line % 2):
                rows[v].append(w)
            if exists and (both or not line % 2):
                rows[w].append(v)
    for _ in range(diagonals):
        v = random.randrange(side - 1) * side + random.randrange(side - 1)
        if v + side + 1 not in rows[v]:
            rows[v].append(v + side + 1)
            rows[v + side + 1].append(v)
    return rows


def generated_map(side, seed=0):
    """A grid of named streets with a diagonal, a little askew, at 52 degrees north."""
    random, rows = Random(seed), streets(side, 1, seed=seed)
    corners = [divmod(v, side) for v in range(side * side)]
    positions = [[13 + (x + random.random() / 4) / 600, 52 + (y + random.random() / 4) / 1000] for y, x in corners]  # fmt: skip

    def name(here, there):
        return f"Street {here[0]}" if here[0] == there[0] else f"Lane {min(here[1], there[1])}"

    names = [[name(corners[v], corners[t]) for t in row] for v, row in enumerate(rows)]
    return {"successors": rows, "edge_names": names, "positions": positions}


def with_dead_ends(side, corners):
    """A map on which no street leaves these corners."""
    town = generated_map(side)
    for v in corners:
        town["successors"][v], town["edge_names"][v] = [], []
    return town


def ring_with_chords(n, seed=0):
    """A one-way ring with three random chords, and one that skips a vertex."""
    random, rows = Random(seed), [[(v + 1) % n] * 2 for v in range(n)]
    for v in random.sample(range(1, n), 3):
        rows[v][1] = random.randrange(n)
    rows[0][1] = 2
    return rows


def corridor(n):
    return [[u for u in (v + 1, v - 1) if 0 <= u < n] for v in range(n)]


def walks_allow(table, goal):
    """The least L such that every vertex has a walk of exactly L edges to the goal."""
    table, length = numpy.array(table), 0
    inside = numpy.arange(len(table)) == goal
    while not inside.all():
        inside, length = inside[table].any(axis=1), length + 1
    return length


def in_the_sink(rows):
    vertex = 0
    for _ in range(200):
        vertex = rows[vertex][0]
    return vertex


CASES = {
    "30 x 30 streets, 5 diagonals": lambda seed: (streets(30, 5, seed=seed), {"pad": True}),
    "70 x 70 streets, 12 diagonals": lambda seed: (streets(70, 12, seed=seed), {"pad": True}),
    "70 x 70 one-way streets": lambda seed: (streets(70, 12, True, seed), {"pad": True}),
    "150 x 150 streets, waiting": lambda seed: (streets(150), {"wait": True}),
    "random, 1,000": lambda seed: (families.loopless(1000, seed=seed), {}),
    "random, 10,000": lambda seed: (families.loopless(10_000, seed=seed), {}),
    "random, 100,000": lambda seed: (families.loopless(100_000, seed=seed), {}),
    "Kautz, 384": lambda seed: (families.shuffled(families.kautz(384), seed), {}),
    "de Bruijn, 1,024": lambda seed: (families.shuffled(families.de_bruijn(1024), seed), {}),
    "circulant, 300": lambda seed: (families.shuffled(families.circulant(300), seed), {}),
}


def case(name, seed):
    rows, flags = CASES[name](seed)
    goal = Random(seed).randrange(len(rows)) * bool(seed) if flags else in_the_sink(rows)
    answer = roadcolor.solve(rows, goal=goal, **flags)
    return len(answer.word), walks_allow(answer.transitions, goal)


def directions():
    heading("Directions, at the seeds 0 to 2", "graph", "letters / what walks allow", "slowest")
    for name in CASES:
        costs, found = [], []
        for seed in range(3):
            costs.append(measure("python", "-m", "benchmarks.directions", name, seed))
            found.append("{} / {}".format(*costs[-1].json))
        row(name, ", ".join(found), max(costs, key=lambda cost: cost.seconds))
    city = WORK / "city.json"
    city.write_text(json.dumps({"successors": streets(300, 50)}))
    plain = measure("roadcolor", "solve", city, "--pad", "-o", ANSWER)
    guided = measure("roadcolor", "solve", city, "--pad", "--goal", 31_000, "-o", ANSWER)
    answer = guided.output.with_name(ANSWER.name).read_text()
    word, table = (json.loads(answer)[key] for key in ("word", "transitions"))
    ratio = f"{guided}: {guided.seconds / plain.seconds:.2f} times plain solve"
    row("300 x 300 streets, 50 diagonals", f"{len(word)} / {walks_allow(table, 31_000)}", ratio)


def saved(name, rows):
    (path := WORK / f"{name}.json").write_text(json.dumps({"successors": rows}))
    return path


def best():
    """If EARLIER names the `roadcolor` of another version, its `--shortest` is timed too."""
    heading("The best coloring", "graph", "letters", "--shortest", "--prove-shortest", "one-file kernel", "bytes")  # fmt: skip
    kernel, certificate = WORK / "kernel.py", WORK / "certificate.json"
    kernel.write_text(roadverify.kernel_source())
    graphs = {f"random, 200, seed {seed}": families.loopless(200, seed=seed) for seed in range(5)}
    for name, rows in {"Wielandt, 20": families.wielandt(20), **graphs}.items():
        solve = ["solve", saved("graph", rows), "-o", ANSWER]
        search = measure("roadcolor", *solve, "--shortest")
        if earlier := os.environ.get("EARLIER"):
            share = search.seconds / measure(earlier, *solve, "--shortest", codes=(0, 3)).seconds
            search = f"{search}: {share:.2f} of the earlier time"
        proof = measure("roadcolor", *solve, "--prove-shortest", "--certificate", certificate)
        check = measure("python", "-I", "-S", kernel, certificate, "--json")
        assert check.json["best_coloring"]
        row(name, check.json["lower_bound"], search, proof, check, f"{check.json['bytes']:,}")


def given_word():
    heading("A given word of 30 letters, on 1,000 vertices, at the seeds 0 to 4", "graph", "goal", "answers", "times plain solve")  # fmt: skip
    graphs = {
        "random": lambda seed: families.loopless(1000, seed=seed),
        "random, degree 3": lambda seed: families.loopless(1000, 3, seed),
        "de Bruijn": lambda seed: families.shuffled(families.de_bruijn(1000), seed),
        "circulant": lambda seed: families.shuffled(families.circulant(1000), seed),
        "random, with two chains": with_two_chains,
    }
    for (name, graph), has_a_goal in product(graphs.items(), (True, False)):
        answers, ratios = Counter(), []
        for seed in range(5):
            rows, word = graph(seed), " ".join(Random(seed).choices("01", k=30))
            solve = ["solve", saved("graph", rows), "--certificate", WORK / "certificate.json"]
            plain = measure("roadcolor", *solve)
            (WORK / "certificate.json").unlink()
            goal = ["--goal", in_the_sink(rows)] if has_a_goal else []
            cost = measure(
                "roadcolor", *solve, "--with-word", word, *goal, "--timeout", 20, codes=(0, 1, 3)
            )
            answers[kind_of_answer(WORK / "certificate.json")] += 1
            ratios.append(cost.seconds / plain.seconds)
        row(name, has_a_goal, dict(answers), f"{min(ratios):.1f} to {max(ratios):.1f}")


def kind_of_answer(path):
    if not path.exists():
        return "undecided in 20 s"
    certificate = json.loads(path.read_text())
    if certificate["verdict"] == "synchronizing":
        return "colored"
    return "too short" if "length" in certificate else "refuted"


def with_two_chains(seed):
    """Two paths of bunches use up some letters on their way into a random graph."""
    rows = families.loopless(1000 - 2 * CHAIN, seed=seed)
    for entry in Random(seed).sample(range(len(rows)), 2):
        for place in range(CHAIN):
            rows.append([len(rows) - 1 if place else entry] * 2)
    return rows


def long_words():
    heading("Long words", "graph", "command", "cost", "times plain solve")
    for name, rows, flags in (
        ("corridor, 100,000", corridor(10**5), ["--wait"]),
        ("ring with chords, 10,000", ring_with_chords(10**4), []),
    ):
        solve = ["solve", saved("graph", rows), *flags, "-o", ANSWER]
        plain = measure("roadcolor", *solve)
        costs = {"solve --goal 0": measure("roadcolor", *solve, "--goal", 0, codes=(0, 3))}
        if "word" in json.loads(ANSWER.read_text()):
            costs["verify"] = measure("verify", ANSWER)
        for command, cost in costs.items():
            row(name, command, cost, f"{cost.seconds / plain.seconds:.1f}")


def maps():
    heading("A map of 10,000 corners", "command", "cost", "times solve")
    (town := WORK / "map.json").write_text(json.dumps(generated_map(100)))
    solve = measure("roadcolor", "solve", town, "--pad", "--goal", 5050, "-o", ANSWER)
    row("solve --pad --goal", solve, "")
    for suffix in ("svg", "html", "png"):
        cost = measure("roadcolor", "draw", ANSWER, "-o", WORK / f"map.{suffix}")
        row(f"draw, {suffix}", cost, f"{cost.seconds / solve.seconds:.1f}")
    if chromium := shutil.which("chromium"):
        heading("A pan on its page", "pixels for a point", "milliseconds", "times an idle frame")
        pans(chromium, WORK / "map.html")


FRAMES = """async (keys) => {
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    await frame();
    const start = performance.now();
    for (const key of keys) {
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        await frame();
    }
    return (performance.now() - start) / keys.length;
}"""


def pans(chromium, path):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.goto(path.as_uri())
        idle = page.evaluate(FRAMES, ["x"] * 40)
        for _ in range(5):
            page.evaluate(FRAMES, ["+", "+"])
            pan = page.evaluate(FRAMES, (["ArrowLeft"] * 5 + ["ArrowRight"] * 5) * 4)
            row(f"{page.evaluate('view.scale'):.2f}", round(pan), f"{pan / idle:.1f}")


def optima():
    heading(
        "The longest best word of an AGW graph of degree 2", "n", "letters", "the graphs", "cost"
    )
    for n in range(2, 8):
        graphs = measure("roadverify", "graphs", n, 2).output.rename(WORK / "graphs.jsonl")
        cost = measure("roadcolor", "solve", graphs, "--shortest")
        with cost.output.open() as lines:
            found = [(x["length"], x["input"]["successors"]) for x in map(json.loads, lines)]
        longest = max(found)[0]
        row(n, longest, [rows for length, rows in found if length == longest], cost)


if __name__ == "__main__":
    print(json.dumps(case(sys.argv[1], int(sys.argv[2]))))
