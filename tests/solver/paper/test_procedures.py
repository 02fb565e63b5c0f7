"""Each part of the solver alone, since loops, bunches and Lemma 10 hide the others."""

from itertools import product

from hypothesis import assume, given
from hypothesis import strategies as st

import oracles
from hard_families import HARD, knotted_ring, toothed_ring
from roadcolor import maximal_tree, rounds, solve, twins
from roadcolor.deadlocks import Pairs
from roadcolor.feasibility import find_sinks
from roadcolor.flips import break_the_tie, flip_to_one_maximal_tree
from roadcolor.quotient import Automaton, lift, smallest_congruence
from roadcolor.spanning import forest_of
from roadcolor.stable_pairs import stable_pair_at_root, two_bunches
from roadcolor.steps import Flipped, Log, Merged, Spanned, TwoCycles
from roadcolor.two_cycles import one_maximal_tree_from_two_cycles
from roadverify import families, strategies

connected = strategies.agw_graphs(min_size=2) | strategies.periodic_graphs(min_degree=2)


def test_forests_of_all_small_maps():
    for chosen in map(list, product(range(5), repeat=5)):
        forest = forest_of(chosen)
        assert {forest.root[v] for v in forest.deepest} == oracles.maximal_roots(chosen)
        cyclic = {v for v in range(5) if v in oracles.reachable([[t] for t in chosen], chosen[v])}
        assert forest.on_cycles == len(cyclic)
        assert forest.slack == 5 - len(cyclic) - max(forest.level)
        for v, t in enumerate(chosen):
            assert forest.level[v] == (0 if v in cyclic else forest.level[t] + 1)


@given(strategies.automata(max_size=7))
def test_pairs_agree_with_the_subset_search(rows):
    pairs = Pairs(rows)
    assert pairs.rank == oracles.rank(rows)
    for p, q in oracles.all_pairs(len(rows)):
        assert pairs.is_deadlock(p, q) == (oracles.rank(rows, {p, q}) == 2)
        assert pairs.is_stable(p, q) == oracles.is_stable(rows, p, q)
        assert pairs.is_f_clique({p, q}) == (pairs.rank == 2 and pairs.is_deadlock(p, q))


@given(strategies.graphs())
def test_sinks_agree_with_reachability(rows):
    found = [sink.vertices for sink in find_sinks(rows)]
    assert found == sorted(map(sorted, oracles.sinks(rows)))


@given(connected)
def test_flips_end_in_a_stable_pair_and_never_raise_the_slack(rows):
    assume(not two_bunches(rows, Log()) and any(len(set(row)) > 1 for row in rows))
    log = Log(full=True, steps=[])
    forest = flip_to_one_maximal_tree(rows, [row[0] for row in rows], log)
    slacks = [step.forest.slack for step in log.steps if isinstance(step, Spanned | Flipped)]
    assert slacks == sorted(slacks, reverse=True)
    assert len(set(slacks[:-1])) == len(slacks[:-1])
    automaton = Automaton(rows)
    automaton.paint(forest.chosen)
    pair = stable_pair_at_root(automaton.rows, forest, log)
    assert oracles.is_stable(automaton.rows, *pair)
    automaton.merge(smallest_congruence(automaton.rows, pair))
    assert forest_of([row[0] for row in automaton.rows]).slack <= forest.slack


@given(connected, st.data())
def test_two_cycles_give_one_maximal_tree(rows, data):
    forest = one_maximal_tree_from_two_cycles(rows, data.draw(st.integers(0, len(rows) - 1)), Log())
    assert forest is None or len(oracles.maximal_roots(forest.chosen)) == 1


def test_two_cycles_look_everywhere_for_a_path_and_at_every_edge_for_a_branch():
    for near in range(6):
        assert one_maximal_tree_from_two_cycles(families.flower(6), near, Log())
    assert one_maximal_tree_from_two_cycles([[1, 2, 3], [2] * 3, [0] * 3, [0] * 3], 0, Log())
    assert one_maximal_tree_from_two_cycles([[1, 1], [0, 0]], 0, Log()) is None


@given(strategies.automata(min_size=2, max_size=7))
def test_the_congruence_is_the_smallest(rows):
    joined = [set(pair) for pair in oracles.images(rows, {0, 1})]
    classes = [{v} for v in range(len(rows))]
    for pair in joined:
        union = set().union(*(classes[v] for v in pair))
        classes = [union if v in union else old for v, old in enumerate(classes)]
    assert smallest_congruence(rows, (0, 1)) == list(map(min, classes))


@given(strategies.automata(max_size=7))
def test_twins_are_merged_until_none_is_left_and_the_rank_lifts(rows):
    automaton = Automaton(rows)
    class_of = twins.merge_twins(automaton)
    assert (class_of is None) == (len({tuple(sorted(row)) for row in rows}) == len(rows))
    assert len({tuple(sorted(row)) for row in automaton.rows}) == len(automaton.rows)
    lifted = lift(rows, range(len(rows) * len(rows[0])), automaton.edge_colors())
    assert oracles.rank(lifted) == oracles.rank(automaton.rows)


def test_equal_fingerprints_alone_do_not_make_twins():
    rows = [[0, 1, 2, 1, 1], [0, 1, 2, 0, 2], [0, 0, 0, 0, 0]]
    assert twins.merge_twins(Automaton(rows)) is None


def test_after_n_flips_only_the_papers_steps_are_taken(monkeypatch):
    finder = maximal_tree.MaximalTreeFinder
    monkeypatch.setattr(rounds, "MaximalTreeFinder", lambda size, log: finder(0, log))
    for rows in (families.flower(12), families.kautz(12), toothed_ring(30), knotted_ring(30)):
        record = []
        assert solve(rows, checks="full", steps=record).rank == 1
        assert not any(isinstance(step, TwoCycles) for step in record)
        assert not any(step.twins for step in record if isinstance(step, Merged))


def test_the_finder_gives_up_its_freedom_after_n_flips():
    log = Log()
    log.flips = 5
    finder = maximal_tree.MaximalTreeFinder(2, log)
    freedom = []
    for _ in range(3):
        freedom.append(finder.may_recolor)
        log.add(Flipped("a", {}, forest_of([0])))
    assert freedom == [True, True, False]


def test_flips_stop_at_their_allowance():
    rows, log = families.circulant(5), Log()
    assert flip_to_one_maximal_tree(rows, [1, 2, 3, 4, 0], log, at_most=1)
    assert flip_to_one_maximal_tree(rows, [1, 2, 3, 4, 0], log, at_most=0) is None


def test_a_flip_that_only_lengthens_the_cycles_is_recorded():
    stubborn = [break_the_tie(r, forest_of([row[0] for row in r])) for r in tied_graphs()]
    for graph, flip in zip(tied_graphs(), stubborn, strict=True):
        assert (
            flip.kind
            and forest_of([row[0] for row in graph]).flipped(flip.new_edges) == flip.forest
        )
    assert not all(flip.forest.has_one_maximal_tree for flip in stubborn)


def tied_graphs():
    for seed in range(10):
        rows = find_sinks(families.shuffled(knotted_ring(200), seed))[0].rows
        if not forest_of([row[0] for row in rows]).has_one_maximal_tree:
            yield rows


def starts_of_flips(finder_size, rows):
    log = Log(steps=[])
    maximal_tree.MaximalTreeFinder(finder_size, log).find(rows)
    return [step.forest.chosen for step in log.steps if isinstance(step, Spanned)]


def test_flips_start_from_color_0_and_afresh_only_while_they_may(monkeypatch):
    monkeypatch.setattr(maximal_tree, "_FLIPS_FROM_ONE_START", 0)
    rows = toothed_ring(10)
    color_0 = [row[0] for row in rows]
    assert starts_of_flips(0, rows) == [color_0]
    first, second, *_ = starts_of_flips(10, rows)
    assert first == color_0 != second


def test_two_cycles_are_looked_for_in_changing_places():
    log = Log(steps=[])
    finder = maximal_tree.MaximalTreeFinder(100, log)
    for _ in range(60):
        finder.find(HARD["ring"](101))
    places = [step.path[0] for step in log.steps if isinstance(step, TwoCycles)]
    assert 10 < len(set(places)) < 30


def test_twins_are_found_after_a_false_alarm():
    rows = [[0, 1, 2, 1, 1], [0, 1, 2, 0, 2], [0] * 5, [0] * 5]
    assert twins.merge_twins(Automaton(rows)) == [0, 1, 2, 2]


def test_the_worklist_goes_on_past_vertices_that_were_merged_meanwhile():
    for seed in range(100):
        automaton = Automaton(families.shuffled(families.de_bruijn(16), seed))
        assert twins.merge_twins(automaton) == [0] * 16
