"""A small certificate of each kind, with each form of proof; ways to damage one; and an oracle."""

import copy
from collections import Counter
from functools import cache
from unittest import mock

import oracles
import roadcolor
from roadverify import analyze, check, families, find_word
from roadverify.search import decide, pairs, powers
from roadverify.search.arrays import filled, maps_of
from roadverify.verdicts.certificates import Subject, as_json_data

RANK_3 = [[1, 1], [3, 0], [0, 3], [0, 2]]
SWAP = [[1, 1], [0, 0]]
CERNY = families.cerny(3)
PARTIAL = {"transitions": [[1, 2, None], [2, None, 0], [2, None, None]]}


def by_collapse(answer):
    """The report as it would be if the automaton were large."""
    with (
        mock.patch.object(pairs, "is_quick", return_value=False),
        mock.patch.object(decide, "_WORD_FIRST", 0),
    ):
        return check(answer, ask_z3=False)


def by_powers(rows):
    found = powers.settle(maps_of(rows), filled(0, len(rows)), 1)
    return as_json_data(Subject(rows).certificate("synchronizing", found.proof))


def by_pair_ranks(rows):
    with mock.patch.object(pairs, "_WORD_WORK", 0):
        return check(rows).certificate


def by_marks(rows):
    with mock.patch.object(pairs, "_PAIRS_LISTED", 0):
        return check(rows).certificate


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
        "minimal-rank-pairs": check({"transitions": [[1, 2], [0, 0], [0, 0]], "rank": 2}).certificate,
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


def left_by(rows, word):
    states = set(range(len(rows)))
    for letter in word:
        states = {rows[v][letter] if letter < len(rows[0]) else None for v in states}
        if not states <= set(range(len(rows))):
            return set()
    return states


def colors_its_graph(c, rows):
    graph = c["graph"]
    names = c.get("vertices") or list(map(str, range(len(rows))))
    own = graph.get("vertices") or list(map(str, range(len(graph["successors"]))))
    if sorted(names) != sorted(own) or any(
        t >= len(own) for row in graph["successors"] for t in row
    ):
        return False
    for name, row in zip(own, graph["successors"], strict=True):
        v = names.index(name)
        wanted, found = Counter(names.index(own[t]) for t in row), Counter(rows[v])
        extra = [t for t in found - wanted if not (graph.get("padded") and t in wanted)]
        if wanted - found or any(t != v or not graph.get("waiting") for t in extra):
            return False
    return True


def reason_is_true(rows, reason):
    parts, flat = reason["parts"], [v for part in reason["parts"] for v in part]
    if len(parts) < 2 or not all(parts) or len(set(flat)) < len(flat) or max(flat) >= len(rows):
        return False
    return reason.get("period", len(parts)) == len(parts) and all(
        set(rows[v]) <= set(parts[(i + reason["cyclic"]) % len(parts)])
        for i, part in enumerate(parts)
        for v in part
    )


def is_true(c):
    """Whether the statement of a well-formed certificate is true, by brute force."""
    rows, kind = c.get("transitions", c.get("successors")), c.get("claim") or c["verdict"]
    if "graph" in c and colors_its_graph(c, rows) == (kind == "wrong-graph"):
        return False
    if kind in ("colors-graph", "wrong-graph"):
        return True
    rank, ends = c.get("rank", 1), {c["end"]} if "end" in c else None

    def leaves(word):
        return len(left := left_by(rows, word)) == rank > 0 and ends in (None, left)

    if kind == "not-carefully-synchronizing":
        return oracles.shortest_careful(rows) is None
    if kind == "carefully-synchronizing":
        return leaves(c["word"])
    if (
        not rows
        or not rows[0]
        or any(len(row) != len(rows[0]) or max(row) >= len(rows) for row in rows)
    ):
        return False
    if "word" in c and "claim" not in c and not leaves(c["word"]):
        return False
    structure = c.get("structure")
    return {
        "synchronizing": lambda: oracles.rank(rows) == 1 and ("word" in c or not ends),
        "not-synchronizing": lambda: len(c["pair"]) == oracles.rank(rows, c["pair"]) == 2,
        "impossible": lambda: (oracles.least_rank(rows) == 1) if "claim" in c else oracles.least_rank(rows) > 1 and reason_is_true(rows, c["reason"]),
        "minimal-rank": lambda: oracles.rank(rows) == oracles.least_rank(rows) == rank,
        "word": lambda: not leaves(c["word"]),
        "rank": lambda: not oracles.rank(rows) == oracles.least_rank(rows) == rank,
        "reason": lambda: not reason_is_true(rows, c["reason"]),
        "shortest": lambda: any(len(s) == rank and k < len(c["word"]) for s, k in oracles.images(rows).items()),
        "unreachable": lambda: not oracles.can_lead_all_to(rows, c["end"]),
        "analysis": lambda: oracles.rank(rows) == rank
        and all(not s or oracles.rank(rows, s) == len(s) for s in structure["deadlocked"])
        and all(oracles.is_stable(rows, p, q) for p, q in oracles.all_pairs(len(rows)) if structure["classes"][p] == structure["classes"][q])
        and all(structure["classes"][t] == structure["quotient"][a][structure["classes"][v]] for v, row in enumerate(rows) for a, t in enumerate(row)),
    }[kind]()  # fmt: skip
