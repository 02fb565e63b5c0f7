"""The counterexamples of errata.md have the fewest vertices among AGW graphs with d = 2."""

import pytest

import oracles
from roadcolor.paper.graph import incoming, is_bunch
from roadcolor.paper.spanning import find_parameters
from roadverify.research.census.enumeration import agw_graphs

pytestmark = pytest.mark.slow


def cycle_through(chosen, start):
    cycle = [start]
    while chosen[cycle[-1]] not in cycle:
        cycle.append(chosen[cycle[-1]])
    return cycle if chosen[cycle[-1]] == start else []


def lemma_10_fails(repair):
    """Color 0 and the subgraph with color 1 at one vertex, with all repairs but one."""

    def fails(rows):
        first = [row[0] for row in rows]
        for fork, row in enumerate(rows):
            cut = (first, [*first[:fork], row[1], *first[fork + 1 :]])
            cycles = [cycle_through(chosen, chosen[fork]) for chosen in cut]
            if not all(fork in cycle for cycle in cycles):
                continue
            path = [vertex for vertex in cycles[0] if vertex in cycles[1]]
            holds = {
                "parallel": row[0] != row[1],
                "third cycle": all(
                    find_parameters(c).on_cycles == len(y) for c, y in zip(cut, cycles, strict=True)
                ),
                "bunches": all(is_bunch(rows[v]) for v in path[:-1])
                and all(is_bunch(incoming(rows)[v]) for v in path[1:]),
            }
            root = fork if repair == "root" else path[0]
            if all(holds[key] for key in holds if key != repair) and {root} not in map(
                oracles.maximal_roots, cut
            ):
                return True
        return False

    return fails


def any_child_fails(rows):
    forest = find_parameters([row[0] for row in rows])
    if not forest.has_one_maximal_tree:
        return False
    root = forest.root[forest.deepest[0]]
    children = [v for v, row in enumerate(rows) if row[0] == root]
    return not all(oracles.is_stable(rows, v, forest.cycle_predecessor(root)) for v in children)


def a_tie_fails(rows):
    forest = find_parameters([row[0] for row in rows])
    pairs = [
        (forest.last_before_root(p), forest.cycle_predecessor(forest.root[p]))
        for p in forest.deepest
    ]
    return not all(oracles.is_stable(rows, *pair) for pair in pairs)


def flip_b_closes_no_cycle(rows):
    forest = find_parameters([row[0] for row in rows])
    for b in map(forest.last_before_root, [] if forest.has_one_maximal_tree else forest.deepest):
        v = rows[b][1]
        if (
            forest.level[v]
            and forest.root[v] == forest.root[b]
            and forest.flipped({b: v}).on_cycles == forest.on_cycles
        ):
            return True
    return False


def first_counterexample(fails):
    for n in range(1, 6):
        for graph in agw_graphs((), n, 2):
            for rows in filter(fails, oracles.colorings(graph)):
                return rows
    return None


@pytest.mark.parametrize(
    "fails",
    [
        *map(lemma_10_fails, ["root", "third cycle", "parallel", "bunches"]),
        any_child_fails,
        a_tie_fails,
        flip_b_closes_no_cycle,
    ],
)
def test_the_notes_give_the_first_counterexample(fails):
    rows = first_counterexample(fails)
    assert f"`{rows}`" in (oracles.ROOT / "proofs_notes" / "errata.md").read_text()


def test_with_all_repairs_there_is_none():
    assert first_counterexample(lemma_10_fails(None)) is None
