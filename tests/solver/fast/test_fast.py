"""The fast solver on small graphs, where brute force and the paper's solver can judge it."""

import json
from unittest import mock

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
from certificate_samples import finished
from hard_families import HARD, HOSTILE
from roadcolor.directions import steering
from roadcolor.fast import congruence, funnels, main, maximal_tree
from roadcolor.fast.maximal_tree import Subgraph, best_flip
from roadcolor.pipeline import theorem
from roadverify import families, strategies
from roadverify.kernel.rules.records import Word
from roadverify.search.findings import NO_PROOF


@given(strategies.graphs(max_size=20, max_degree=4), st.booleans())
def test_both_solvers_agree_on_all_but_the_choice_of_colors(rows, min_rank):
    paper, fast = (
        roadcolor.solve(rows, method=m, min_rank=min_rank, checks="full") for m in ("paper", "fast")
    )
    assert paper == fast if isinstance(paper, roadcolor.Refusal) else paper.rank == fast.rank
    assert fast == roadcolor.solve(rows, method="fast", min_rank=min_rank, checks="linear")


@given(strategies.automata(min_size=2, max_size=30), st.sampled_from([1, 2, 4, 1000]))
def test_sweeps_and_the_plain_loop_find_the_smallest_congruence(rows, wide):
    with mock.patch.object(congruence, "_FEWEST_FOR_A_SWEEP", wide):
        joins = congruence.smallest_congruence(main.as_table(rows), (0, 1))
    classes = [{v} for v in range(len(rows))]
    for pair in oracles.images(rows, {0, 1}):
        union = set().union(*(classes[v] for v in pair))
        classes = [union if v in union else old for v, old in enumerate(classes)]
    class_of, members = congruence.classes_of(len(rows), joins)
    assert [set(numpy.flatnonzero(class_of == own)) for own in class_of] == classes
    assert len(joins.left) + len(members) == len(rows)
    for i in range(1, len(joins.left)):
        cause, color = joins.cause[i], joins.color[i]
        assert cause < i
        assert (joins.left[i], joins.right[i]) == (
            rows[joins.left[cause]][color],
            rows[joins.right[cause]][color],
        )


@given(st.integers(1, 8).flatmap(lambda n: st.lists(st.integers(0, n - 1), min_size=n, max_size=n)))
def test_a_subgraph_gives_a_pair_exactly_if_one_tree_is_maximal(chosen):
    pair = Subgraph.of(numpy.array(chosen, dtype=numpy.int32)).pair
    roots = oracles.maximal_roots(chosen)
    assert {chosen[v] for v in pair} == roots if pair else len(roots) != 1


@given(strategies.automata(max_size=7))
def test_twins_are_found_exactly_if_there_are_any_and_are_stable(rows):
    found = congruence.merge_twins(main.as_table(rows))
    assert (found is None) == (len({tuple(sorted(row)) for row in rows}) == len(rows))
    for pair in zip(found[1].left, found[1].right, strict=True) if found else ():
        assert oracles.is_stable(found[0].tolist(), *pair)


def test_equal_checksums_alone_do_not_make_twins(monkeypatch):
    monkeypatch.setattr(congruence, "_may_have_twins", lambda table: numpy.arange(len(table)))
    assert congruence.merge_twins(main.as_table(families.circulant(5))) is None


@pytest.mark.parametrize("name", [*HARD, *families.FAMILIES])
@pytest.mark.parametrize("seed", [None, 1])
def test_families_take_few_passes(name, seed):
    rows = (HARD | families.FAMILIES)[name](2000)
    answer = roadcolor.solve(
        rows if seed is None else families.shuffled(rows, seed), min_rank=True, rounds=True
    )
    rounds = [
        each for sink in answer.certificate["proof"]["descent"]["sinks"] for each in sink["rounds"]
    ]
    assert sum(len(each["classes"]) for each in rounds) <= 8 * len(rows)


@pytest.mark.parametrize("flips", [0, 1])
@given(strategies.agw_graphs(max_size=14))
def test_when_chance_fails_and_after_n_flips_the_papers_steps_are_taken(flips, rows):
    with (
        mock.patch.object(maximal_tree, "_FLIPS_IN_A_TRY", 0),
        mock.patch.object(maximal_tree, "_TRIES", 0),
        mock.patch.object(main, "TreeFinder", lambda size: maximal_tree.TreeFinder(flips)),
    ):
        for graph in (rows, families.flower(8), families.circulant(5)):
            assert oracles.rank(roadcolor.solve(graph, method="fast", rounds=True).transitions) == 1


def test_a_try_that_ends_in_a_tie_gives_way_to_the_next(monkeypatch):
    monkeypatch.setattr(maximal_tree, "_FLIPS_IN_A_TRY", 0)
    assert roadcolor.solve(HARD["toothed-ring"](60), method="fast", rounds=True).rank == 1


def test_a_few_twins_make_a_round_if_no_tree_is_found_by_chance(monkeypatch):
    monkeypatch.setattr(maximal_tree, "_TRIES", 0)
    monkeypatch.setattr(main, "_TWINS_WORTH_A_ROUND", 0)
    answer = roadcolor.solve([[2, 1], [2, 2], [3, 0], [2, 1]], method="fast", rounds=True)
    assert oracles.rank(answer.transitions) == 1
    assert set(answer.rounds[0]["pair"]) == {0, 3}


def test_many_colors():
    assert roadcolor.solve(families.loopless(40, 30), method="fast", rounds=True).rank == 1
    assert (
        theorem.Solver("auto", "auto", False, None, False).method_for([[0] * 10_000] * 40) == "fast"
    )


@pytest.mark.parametrize("spoil", ["lifting", "classes"])
def test_a_mistake_of_the_fast_solver_does_not_get_past_the_kernel(monkeypatch, spoil):
    color_sink = main.color_sink

    def spoiled(sink, passes):
        coloring, rounds = color_sink(sink)
        if spoil == "classes":
            rounds[0].classes[0] = len(sink.table)
        return sink.table if spoil == "lifting" else coloring, rounds

    monkeypatch.setattr(main, "color_sink", spoiled)
    with pytest.raises(roadcolor.LemmaViolation, match="The kernel"):
        roadcolor.solve(families.circulant(1000), rounds=True)


def test_one_flip_opens_a_union_of_cycles():
    table = numpy.array(families.circulant(5), dtype=numpy.int32)
    cycle = Subgraph.of(table[:, 0].copy())
    assert (cycle.height, cycle.pair) == (0, None)
    assert best_flip(table, cycle).pair is not None


def test_a_cycle_of_bunches_has_no_flip():
    table = numpy.array([[1, 1], [2, 2], [0, 0]], dtype=numpy.int32)
    cycle = Subgraph.of(table[:, 0].copy())
    assert best_flip(table, cycle) is cycle


@pytest.mark.parametrize("name", HOSTILE)
def test_certificates_grow_linearly_on_hostile_families(name):
    sizes = []
    for rows in (HOSTILE[name](2000), HOSTILE[name](8000)):
        certificate = roadcolor.solve(rows, min_rank=True).certificate
        sizes.append(len(json.dumps(certificate)) / len(rows) / len(rows[0]))
    assert sizes[1] < max(1.5 * sizes[0], 100)


def test_where_no_guess_is_proved_the_rounds_run_to_their_end():
    solution = main.main(HOSTILE["five-gadget-petals"](600), False, lambda maps, patiently: None)
    assert solution.proof is None and len(solution.sinks[0].rounds) > 20
    assert oracles.rank(solution.transitions, [0, 1]) == 1


def test_a_wrong_proof_of_a_guess_does_not_get_past_the_kernel(monkeypatch):
    monkeypatch.setattr(theorem, "quick_proof", lambda *_: NO_PROOF._replace(word=[Word([], [])]))
    with pytest.raises(roadcolor.LemmaViolation, match="The kernel"):
        roadcolor.solve(families.loopless(1000))


@given(strategies.automata(min_size=2, max_size=8), st.booleans())
def test_the_blind_search_merges_two_tokens_if_any_word_does(rows, with_cost):
    table, cost = main.as_table(rows), numpy.arange(len(rows)) if with_cost else None
    word = finished(steering.merging_word(table, [0, 1], 20_000, cost))
    assert (word is not None) == (oracles.rank(rows, [0, 1]) == 1)
    assert word is None or len(steering.image(table, [0, 1], word)) == 1


def test_short_cycles():
    found = list(funnels.on_short_cycles(main.as_table([[1], [2], [0], [3]])))
    assert [each.tolist() for each in found[:3]] == [[3], [3], [0, 1, 2, 3]]
    assert len(list(funnels.on_short_cycles(main.as_table(families.cerny(5)), 20))) == 2
