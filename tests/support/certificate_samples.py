"""A small certificate of each kind, with each form of proof, and ways to damage one."""

import copy
from contextlib import contextmanager, nullcontext
from functools import cache
from unittest import mock

import roadcolor
from roadverify import analyze, check, families, find_word
from roadverify.budget import Budget
from roadverify.kernel.kinds import kind_named
from roadverify.search import by_pairs, decide, powers
from roadverify.search.arrays import maps_of
from roadverify.search.findings import NO_PROOF
from roadverify.search.powers import as_products
from roadverify.solutions.words import bound_by_walks
from roadverify.text import as_json_data
from roadverify.verdicts import colorings
from roadverify.verdicts.certificates import Subject, record_as_json
from roadverify.verdicts.ranks import certified_sinks

RANK_3 = [[1, 1], [3, 0], [0, 3], [0, 2]]
SWAP = [[1, 1], [0, 0]]
CERNY = families.cerny(3)
WIELANDT = families.wielandt(3)
UNEVEN = [[1], [2, 0], [0, 1, 2]]
NEEDS_A_REFUTATION = [[1], [2], [0, 1]]
PARTIAL = {"transitions": [[1, 2, None], [2, None, 0], [2, None, None]]}


def gives_up(*arguments):
    """A strategy that finds nothing."""
    yield 1


def finished(search):
    return Budget().run(search)


def as_json(proof):
    return as_json_data(record_as_json(proof))


PAIRS, FUNNEL = "searching all pairs of states", "trying powers of a color"
WORDS = "looking for a plain word", "trying powers of words"


def as_if_large():
    """In this block, even a small table goes to search/."""
    return mock.patch.object(colorings, "_MOST_STATES_FOR_PAIRS", 0)


@contextmanager
def without(*names):
    """In this block, no table has the strategies of these names."""
    take_turns = Budget.take_turns

    def fewer(budget, strategies, *more, **named):
        return take_turns(budget, {k: v for k, v in strategies.items() if k not in names}, *more, **named)  # fmt: skip

    pairs_first = dict.fromkeys(["auto", "cheapest"], 0) if PAIRS in names else {}
    with (
        mock.patch.object(Budget, "take_turns", fewer),
        mock.patch.dict(decide._STEPS_FOR_PAIRS, pairs_first),
        as_if_large() if PAIRS in names else nullcontext(),
    ):
        yield


def as_it_is(maps, found, budget):
    yield 1
    return found


def by_collapse(answer):
    """The report as it would be if the automaton were large, and its words too long to find."""
    with without(PAIRS, FUNNEL), mock.patch.object(decide, "_as_a_word", as_it_is):
        return check(answer, ask_z3=False)


def by_powers(rows):
    found = finished(powers.of_random_words(maps_of(rows), powers.any_two, Budget()))
    return Subject(rows).prove("synchronizing", found.proof).as_json()


def by_pair_ranks(answer):
    with as_if_large(), mock.patch.object(by_pairs, "greedy_word", gives_up):
        return check(answer).certificate


def by_marks(rows):
    with as_if_large(), mock.patch.object(by_pairs, "follow_a_pair", gives_up):
        return check(rows).certificate


def least_rank(rows):
    sinks = certified_sinks(subject := Subject(rows))
    proof = NO_PROOF._replace(descent=[sinks.descent], parts=[sinks.parts])
    return subject.prove("least-rank", proof, "successors", rank=sinks.least_rank).as_json()


def bound_alone(rows, goal, length, proof, claim="all-colorings"):
    proof = proof if isinstance(proof, dict) else as_json(proof)
    keys = {"claim": claim or None, "length": length, "end": goal}
    kind = kind_named("lower-bound", claim)
    head = {"format": kind.format, "verdict": "lower-bound", "successors": rows, "proof": proof}
    return as_json_data(head | {key: value for key, value in keys.items() if value is not None})


def by_distances(rows, goal):
    waiting = roadcolor.solve(rows, goal=goal, word=True, wait=True).certificate
    return bound_alone(rows, goal, waiting["length"], waiting["proof"], claim="")


def with_a_shortcut(certificate):
    return certificate | {"proof": {"word": as_products(certificate["word"], 2, 9)._asdict()}}


def no_coloring(graph, word, **flags):
    try:
        roadcolor.solve(graph, with_word=word, **flags)
    except roadcolor.NoColoringForWord as refusal:
        return refusal.certificate
    raise AssertionError("the word resets a coloring")


@cache
def samples():
    named = {"vertices": ["a", "b"], "transitions": [[0, 1], [0, 0]]}
    graph = {"b": ["a"], "a": ["a", "b"]}
    colors = check(named, graph, pad=True).certificate
    colors = {k: v for k, v in colors.items() if k not in ("word", "end")}
    false_reason = {"reason": "periodic", "period": 2, "classes": [[0, 1], [2]]}
    return {
        "word": check(CERNY).certificate,
        "powers": by_powers(CERNY),
        "pair-ranks": by_pair_ranks(CERNY),
        "collapse": by_collapse(families.cerny(4)).certificate,
        "solver": roadcolor.solve(RANK_3).certificate,
        "solver-twins": roadcolor.solve(families.flower(8), method="fast").certificate,
        "solver-rounds": roadcolor.solve([[1, 2], [0, 2], [3, 4], [0, 2], [1, 2]]).certificate,
        "deadlock": check(RANK_3).certificate,
        "deadlock-marked": by_marks(RANK_3),
        "deadlock-quotient": by_collapse(RANK_3).certificate,
        "periodic": check({"impossible": True}, SWAP, ask_z3=False).certificate,
        "several-sinks": roadcolor.solve([[1, 2], [1, 1], [2, 2]]).certificate,
        "minimal-rank": roadcolor.solve([[0, 0], [2, 3], [1, 1], [1, 1], [0, 1]], min_rank=True).certificate,
        "minimal-rank-word": check({"transitions": [[1], [0], [0]], "rank": 2, "word": [0]}).certificate,
        "minimal-rank-pairs": by_pair_ranks({"transitions": [[1, 2], [0, 0], [0, 0]], "rank": 2}),
        "wrong-word": check({"transitions": CERNY, "word": [1, 0]}).certificate,
        "wrong-rank-low": check({"transitions": [[1], [2], [0]], "rank": 2}).certificate,
        "wrong-rank-high": check({"transitions": RANK_3, "rank": 3}).certificate,
        "wrong-rank-missed": check({"transitions": [[2, 3], [3, 2], [0, 1], [1, 0]], "rank": 2}).certificate,
        "wrong-refusal": check({"successors": RANK_3, "impossible": True}, ask_z3=False).certificate,
        "wrong-reason": check({"successors": CERNY, "impossible": false_reason}, ask_z3=False).certificate,
        "wrong-shortest": check({"transitions": CERNY, "word": [0, 1, 0, 0, 1], "shortest": True}).certificate,
        "analysis": analyze(RANK_3).certificate,
        "unreachable": find_word([[1], [1]], goal=0).certificate,
        "colors-graph": colors | {"verdict": "colors-graph"},
        "wrong-graph": check(named, {"b": ["a", "b"], "a": ["a", "b"]}).certificate,
        "careful": check(PARTIAL, careful=True).certificate,
        "not-careful": check({"transitions": [[1, 0], [0, None]]}, careful=True).certificate,
        "careful-graph": check(PARTIAL, [[1, 2], [0, 2], [2]], careful=True).certificate,
        "waiting-sinks": roadcolor.solve([[1, 2], [1], [2]], wait=True).certificate,
        "waiting-wrong-refusal": check({"impossible": True}, [[1], [0]], wait=True, ask_z3=False).certificate,
        "shortest": find_word(CERNY, prove_shortest=True).certificate,
        "shortest-to-a-goal": find_word(CERNY, goal=0, prove_shortest=True).certificate,
        "shortest-careful": find_word(PARTIAL, careful=True, prove_shortest=True).certificate,
        "least-rank": least_rank([[0, 0], [2, 3], [1, 1], [1, 1], [0, 1]]),
        "lower-bound": by_distances(families.cerny(4), None),
        "lower-bound-to-a-goal": by_distances(CERNY, 0),
        "wrong-careful-word": check(PARTIAL | {"word": [0, 1]}, careful=True).certificate,
        "wrong-careful-shortest": check(PARTIAL | {"word": [0, 0, 0], "shortest": True}, careful=True).certificate,
        "careful-unreachable": find_word(PARTIAL, goal=0, careful=True).certificate,
        "shortcut": with_a_shortcut(check({"transitions": [[0, 1], [0, 2], [1, 3], [2, 3]], "word": [0] * 5}).certificate),
        "walks": bound_alone(WIELANDT, 0, *bound_by_walks(WIELANDT, 0)),
        "best-coloring": roadcolor.solve(WIELANDT, prove_shortest=True).certificate,
        "best-coloring-to-a-goal": roadcolor.solve(WIELANDT, goal=0, prove_shortest=True).certificate,
        "best-padding": roadcolor.solve(NEEDS_A_REFUTATION, pad=True, prove_shortest=True).certificate,
        "padded-walks": roadcolor.solve(UNEVEN, goal=0, pad=True).certificate,
        "padded-without-choice": roadcolor.solve(WIELANDT, pad=True, prove_shortest=True).certificate,
        "waiting": roadcolor.solve({"a": ["b"], "b": ["c", "a"], "c": ["a"]}, goal="c", pad=True, wait=True).certificate,
        "given-word": no_coloring(WIELANDT, "0 0 0"),
        "given-word-too-short": no_coloring(WIELANDT, "0", goal=0),
        "given-word-padded": no_coloring(UNEVEN, "0 0", goal=0, pad=True),
        "given-word-waiting": no_coloring([[1], [2], [0]], "0", wait=True),
    }  # fmt: skip


def places(value, path=()):
    """The path of every number, list and key below a value."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from places(value[key], (*path, key))


def changed(certificate, path, change):
    """A copy in which `change(parent, key)` has been applied at the path."""
    parent = copied = copy.deepcopy(certificate)
    for key in path[:-1]:
        parent = parent[key]
    change(parent, path[-1])
    return copied


def damaged(certificate):
    """Each number changed in several ways, each item or key dropped, and each item doubled."""
    for path in places(certificate):
        value = certificate
        for key in path:
            value = value[key]
        yield changed(certificate, path, lambda parent, key: parent.pop(key))
        if isinstance(path[-1], int):
            yield changed(certificate, path, lambda parent, key: parent.insert(key, parent[key]))
        if isinstance(value, bool):
            others = [not value]
        elif isinstance(value, int) or value is None:
            others = sorted({0, (value or 0) + 1, max((value or 0) - 1, 0), 9} - {value})
        else:
            others = [[]] if isinstance(value, list) and value else []
        for other in others:
            yield changed(
                certificate, path, lambda parent, key, new=other: parent.__setitem__(key, new)
            )


def reshaped(certificate, random):
    """A copy in which some lists are cut, emptied or made longer, and perhaps a number changed."""
    for _ in range(random.randint(1, 3)):
        # The statement's own lists are few, and are chosen as often as all those of the proof.
        paths = [path for path in places(certificate) if path[0] != "proof"]
        paths = random.choice([paths, list(places(certificate))])

        def change(parent, key):
            value = parent[key]
            if isinstance(value, list):
                more = copy.deepcopy(random.choice(value)) if value else 0
                more = random.randrange(4) if isinstance(more, int) else more
                parent[key] = random.choice([[], value[:-1], value[1:], value[:1], [*value, more]])
            elif isinstance(value, int | None) and not isinstance(value, bool):
                parent[key] = random.choice([0, 1, 2, 3, 4, None])

        certificate = changed(certificate, random.choice(paths), change)
    return certificate
