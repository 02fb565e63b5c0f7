"""`make vectors`: search for the graphs on which the derived solvers go wrong.

It rewrites conformance/searched.jsonl and known.json. The vectors are first chosen with a third of
the mistakes held out, to measure how many unseen mistakes they catch. Only then are vectors added
for the held-out solvers that got through.
"""

import json
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from hashlib import sha256
from pathlib import Path
from random import Random

import oracles
import roadcolor
from faults import derive, pools, ties
from roadcolor import steps
from roadcolor.paper.flips import break_the_tie
from roadcolor.paper.spanning import find_parameters
from roadverify.conformance.cases import vectors
from roadverify.conformance.cases.fixed import up_to_renumbering
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES, needs_a_tree
from roadverify.conformance.questions import Question
from roadverify.research.census.enumeration import agw_graphs
from roadverify.search.arrays import maps_of
from roadverify.search.scores import synchronizes
from roadverify.text import counted

SEARCHED = Path(vectors.__file__).with_name("searched.jsonl")
KNOWN = Path(__file__).with_name("known.json")
LEVELS = ("rounds", "final")
WITNESSES = 3
RARE_KEPT = 150


def rare_ties():
    """Colorings of 5 and 6 vertices that do not synchronize, and in which flip a does not help."""
    for size in (5, 6):
        for graph in agw_graphs((), size, 2):
            if any(v in row for v, row in enumerate(graph)) or not needs_a_tree(graph):
                continue
            for rows in map(json.loads, sorted(set(map(json.dumps, oracles.colorings(graph))))):
                forest = find_parameters([row[0] for row in rows])
                if (
                    forest.height
                    and not forest.has_one_maximal_tree
                    and not synchronizes(maps_of(rows))
                ):
                    kind = break_the_tie(rows, forest)[0]
                    if kind != "a":
                        yield kind, rows


def pool_of(rare):
    random = Random(0)
    plain = [rows for size in (1, 2, 3) for rows in up_to_renumbering(size, 2)]
    plain += [pools.of_any_kind(random.choice([2, 2, 3]), random) for _ in range(120)]
    hard = [pools.cover(random.choice([2, 2, 3]), random) for _ in range(250)]
    hard += [pools.tied(random.choice([2, 2, 3]), random) for _ in range(250)]
    hard += [pools.renumbered(rows, random) for _, rows in random.choices(rare, k=400)]
    hard += [[row[::-1] for row in rows] for rows in hard[250:]]
    return sorted((rows for rows in plain + hard if len(rows) <= 10), key=len)


@cache
def is_wrong(rows_text, answer_text):
    return (
        ROLES["solver"].failure(Question(json.loads(rows_text)), json.loads(answer_text))
        is not None
    )


def wrong_at(solve, rows):
    """The levels at which the solver is seen to be wrong on this graph."""
    answer, text = solve(rows), json.dumps(rows)
    if not is_wrong(text, json.dumps(answer)):
        return ()
    return LEVELS if is_wrong(text, json.dumps(derive.without_rounds(answer))) else LEVELS[:1]


def witnesses(name, pool):
    solve, found = derive.solver(name), {level: [] for level in LEVELS}
    for rows in pool:
        for level in wrong_at(solve, rows):
            found[level] += [rows] if len(found[level]) < WITNESSES else []
        if len(found["final"]) == WITNESSES:
            break
    return found


def exposed_by(name, graphs):
    solve = derive.solver(name)
    return [wrong_at(solve, rows) for rows in graphs]


def mistake_of(name):
    return name.rpartition(" (")[0]


def is_held_out(name):
    return sha256(mistake_of(name).encode()).digest()[0] % 3 == 0


def hard_for(rows):
    """What the paper's algorithm has to do on this graph, in the paper's terms."""
    taken = []
    if isinstance(refusal := roadcolor.solve(rows, steps=taken), roadcolor.Refusal):
        return "a second sink" if refusal.sinks else f"the period {refusal.period} (Theorem 3)"
    names = {steps.LoopColored: "a loop", steps.TwoBunches: "Lemma 3", steps.TwoCycles: "Lemma 10", steps.PairAtRoot: "Lemma 9"}  # fmt: skip
    needed = [
        names.get(type(step))
        or ("Lemma 7" if step.kind == "open" else f"Lemma 8's flip {step.kind}")
        for step in taken
        if isinstance(step, (*names, steps.Flipped))
    ]
    rounds = counted(sum(isinstance(step, steps.Merged) for step in taken), "quotient")
    return f"a run through {rounds} that uses {', '.join(dict.fromkeys(needed)) or 'no lemma'}"


def vector(name, rows, exposes=None, quick=True):
    return {"name": name, "exposes": exposes or hard_for(rows), "rows": rows, "quick": quick}


def forced_flips():
    return [
        vector(
            "forced-flip", rows, f"a tie that only Lemma 8's flip {kind} ends, whatever is chosen"
        )
        for kind, found in ties.forced(6).items()
        for _, _, rows in found
    ]


def cover(wanted, exposes):
    """Greedily, the graphs that expose the most of what is still wanted."""
    wanted, chosen = set(wanted), []
    while wanted:
        text = max(exposes, key=lambda text: (len(exposes[text] & wanted), -len(text)))
        chosen.append(vector("searched", json.loads(text)))
        wanted -= exposes[text]
    return chosen


def main():
    rare, names = list(rare_ties()), derive.faults()
    pool = pool_of(rare)
    kept = Random(0).sample(rare, min(len(rare), RARE_KEPT))
    fixed = forced_flips() + [
        vector("rare-tie", rows, f"a tie that needs Lemma 8's flip {kind}", quick=False)
        for kind, rows in kept
    ]
    with ProcessPoolExecutor() as workers:
        found = dict(
            zip(
                names, workers.map(witnesses, names, [pool] * len(names), chunksize=16), strict=True
            )
        )
        known = {
            name: [level for level in LEVELS if found[name][level]]
            for name in names
            if found[name]["rounds"]
        }

        def exposures(graphs, among):
            texts = sorted(set(map(json.dumps, graphs)))
            results = workers.map(
                exposed_by, among, [list(map(json.loads, texts))] * len(among), chunksize=16
            )
            exposes = {text: set() for text in texts}
            for name, result in zip(among, results, strict=True):
                for text, levels in zip(texts, result, strict=True):
                    exposes[text].update((name, level) for level in levels)
            return exposes

        def vectors_for(wanted):
            among = sorted({name for name, _ in wanted})
            return cover(
                wanted,
                exposures([rows for name, level in wanted for rows in found[name][level]], among),
            )

        def write(chosen):
            SEARCHED.write_text("".join(json.dumps(vector) + "\n" for vector in chosen + fixed))

        goals = [(name, level) for name in known for level in known[name]]
        unseen = {goal for goal in goals if is_held_out(goal[0])}
        held_out = sorted({name for name, _ in unseen})
        chosen = vectors_for([goal for goal in goals if goal not in unseen])
        write(chosen)
        by_vectors = set().union(
            *exposures([vector["rows"] for vector in chosen], held_out).values()
        )
        quick = [case.rows for case in cases_for(Scope(max_n=10), 0, quick=True)]
        by_a_quick_run = set().union(
            *exposures(quick, sorted({name for name, _ in unseen - by_vectors})).values()
        )
        added = vectors_for(unseen - by_vectors)
    write(chosen + added)
    mistakes = sorted(set(map(mistake_of, known)))
    by_choices = {
        m: "".join(" RF"[len(known.get(f"{m} ({c})", ()))] for c in derive.CHOICES)
        for m in mistakes
    }
    KNOWN.write_text(json.dumps(by_choices, indent=0) + "\n")

    print(
        f"{len(names)} solvers from {len(derive.mistakes())} changes, tried on {len(pool)} graphs"
    )
    print(f"{len(known)} solvers with {len(mistakes)} mistakes are known to be wrong")
    for level in LEVELS:
        wanted = {goal for goal in unseen if goal[1] == level}
        print(
            f"by {level}: {sum(level in levels for levels in known.values())} are wrong; of {len(wanted)} held out, the vectors "
            f"catch {len(wanted & by_vectors)}, and a quick run {len(wanted & (by_vectors | by_a_quick_run))}"
        )
    print(
        f"{len(chosen)} vectors, {len(added)} more for the held-out solvers, and {len(kept)} of {len(rare)} rare ties"
    )


if __name__ == "__main__":
    main()
