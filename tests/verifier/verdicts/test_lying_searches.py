"""Whatever a search returns, no false report comes out."""

import json
from contextlib import ExitStack, contextmanager
from copy import deepcopy
from importlib.resources import files
from itertools import product
from random import Random
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
from certificate_samples import (
    FUNNEL,
    PAIRS,
    RANK_3,
    WORDS,
    as_it_is,
    as_json,
    by_collapse,
    damaged,
    gives_up,
    samples,
    without,
)
from roadcolor.pipeline import theorem
from roadcolor.rounds import Solution
from roadverify import analyze, check, families, find_word, pairs, recheck, strategies
from roadverify.conformance.cases.vectors import times_parity
from roadverify.errors import InternalError, Undecided
from roadverify.kernel.kinds import FORMAT
from roadverify.kernel.rules.records import Word
from roadverify.research import analysis, short_words, words
from roadverify.search import by_pairs, collapse, decide, powers, sinks, stability
from roadverify.search.arrays import maps_of, row
from roadverify.search.findings import SynchronizationProof
from roadverify.verdicts import ranks
from sentences import is_true
from true_reports import assert_analysis, assert_report, assert_word

pytestmark = pytest.mark.slow

automata = strategies.automata(max_size=5, max_degree=2) | strategies.automata(max_size=3).map(
    times_parity
)
CLAIMS = [{}, {"rank": 1}, {"rank": 2}, {"rank": 3}, {"impossible": True}]
answers = st.builds(
    lambda rows, claim: {"transitions": rows} | claim, automata, st.sampled_from(CLAIMS)
)
SEARCHES = [
    (by_pairs, "finding_of"), (powers, "of_random_words"), (decide, "plain_word"), (decide, "collapse"),
    (stability, "one_tree"), (stability, "congruence"), (stability, "quotient_by"),
    (sinks, "breadth_first"), (stability, "breadth_first"), (powers, "through_a_funnel"),
    (decide, "find_sinks"), (ranks, "find_sinks"), (pairs, "decide"), (decide, "decide"),
    (short_words, "shrinking_word"), (short_words, "shortest_word"), (words, "find_sinks"),
    (words, "no_word_below"), (powers, "with_products"), (by_pairs, "scores_in_one_piece"),
    (analysis, "quotient_by"), (analysis, "stable_classes"),
]  # fmt: skip
TABLES = [
    *(families.random(n, 2, seed) for n in (3, 4, 5) for seed in range(3)),
    families.cerny(4), families.circulant(4), families.flower(6), families.kautz(6), RANK_3,
    times_parity(families.cerny(3)), [[1, 2], [1, 1], [2, 2]], [[0, 0], [2, 3], [1, 1], [1, 1], [0, 1]],
]  # fmt: skip
# A search that is fed nonsense may also fail outright. That is no verdict either.
NO_VERDICT = (InternalError, Undecided, LookupError, StopIteration, ValueError, ZeroDivisionError)


def about_another_automaton(search, random, calls):
    """The search, after it has changed one number of the very rows or maps that it was given."""

    def spoil(values):
        if len(values):
            values[random.randrange(len(values))] = random.choice(values)

    def lying(first, *others, **named):
        calls.append(first)
        if isinstance(first, int):
            others = (others[0], others[1][:], *others[2:])
            spoil(others[1])
        else:
            spoil(random.choice(first.maps if isinstance(first, collapse.Quotient) else first))
        return search(first, *others, **named)

    return lying


@contextmanager
def as_if(size):
    """Take the way that is meant for automata of this size."""
    patches = [(powers, "_TRIALS", 20)]
    patches += [(decide, "_as_a_word", as_it_is)] if size == "large" else []
    patches += [(by_pairs, "greedy_word", gives_up)] if size == "long words" else []
    left_out = {"small": [], "middling": [PAIRS], "large": [PAIRS, FUNNEL], "long words": [PAIRS, FUNNEL, WORDS[0]]}  # fmt: skip
    with ExitStack() as stack:
        stack.enter_context(without(*left_out[size]))
        for patch in patches:
            stack.enter_context(mock.patch.object(*patch))
        yield


def questions(rows):
    gaps = [[rows[0][0], None], *rows[1:]]
    for claim in [*CLAIMS, {"word": [0, 1, 0]}]:
        answer = {"transitions": rows} | claim
        yield lambda answer=answer: assert_report(answer, check(answer, ask_z3=False))
    for table, careful in ((rows, False), (gaps, True)):
        for prove in (False, True):
            asked = {"goal": 1, "careful": careful, "prove_shortest": prove}
            yield lambda table=table, asked=asked: assert_word(table, 1, find_word(table, **asked))
    yield lambda: assert_analysis(rows, analyze(rows))


@pytest.mark.parametrize(("module", "name"), SEARCHES, ids=lambda x: getattr(x, "__name__", x))
@pytest.mark.sweep
def test_a_lying_search_gives_a_true_report_or_none(module, name):
    random, calls, outcomes = Random(name), [], set()
    for size, rows in product(["small", "middling", "large", "long words"], TABLES):
        before = deepcopy(rows)
        with as_if(size):
            lying = about_another_automaton(getattr(module, name), random, calls)
            for question in questions(rows):
                count = len(calls)
                try:
                    with mock.patch.object(module, name, lying):
                        question()
                    outcomes.add((len(calls) > count, "report"))
                except NO_VERDICT:
                    outcomes.add((len(calls) > count, "none"))
        assert rows == before
    assert (True, "report") in outcomes or (True, "none") in outcomes


@pytest.mark.parametrize("size", ["small", "middling", "large", "long words"])
def test_an_honest_search_gives_a_true_report(size):
    with as_if(size):
        for rows in TABLES:
            for question in questions(rows):
                question()


@pytest.mark.parametrize("method", ["paper", "fast"])
def test_a_solver_cannot_change_the_question(monkeypatch, method):
    solver = getattr(theorem, f"run_{method}")

    def vandal(rows, *others):
        rows[0][0] = 0
        return solver(rows, *others)

    monkeypatch.setattr(theorem, f"run_{method}", vandal)
    graph = [[1, 1], [0, 0]]
    with pytest.raises(roadcolor.LemmaViolation):
        roadcolor.solve(graph, method=method)
    assert graph == [[1, 1], [0, 0]]


def test_a_solver_cannot_understate_the_period(monkeypatch):
    monkeypatch.setattr(theorem, "run_paper", lambda *_: Solution([[[0, 2], [1, 3]]]))
    with pytest.raises(roadcolor.LemmaViolation, match="other parts"):
        roadcolor.solve([[1], [2], [3], [0]])


def test_a_result_does_not_change_with_the_callers_lists():
    rows = [[1, 0], [0, 0]]
    report, coloring = check(rows), roadcolor.solve(rows)
    rows[1][0] = coloring.transitions[1][0] = 1
    assert report.certificate["transitions"] == [[1, 0], [0, 0]] and recheck(coloring.certificate)


def test_a_search_that_forgets_that_it_guessed_is_caught(monkeypatch):
    def forgetful(quotient, *more):
        yield 1
        merged = quotient.merged(stability.congruence(quotient.maps, 0, 1))
        return SynchronizationProof("collapse", Word([], []), merged.rounds)

    monkeypatch.setattr(decide, "collapse", forgetful)
    with pytest.raises(InternalError, match="does not prove"):
        by_collapse(families.circulant(100))


def test_a_search_that_drops_a_round_is_caught(monkeypatch):
    def hasty(*arguments):
        found = yield from collapse.collapse(*arguments)
        return found._replace(rounds=found.rounds[1:])

    monkeypatch.setattr(decide, "collapse", hasty)
    with pytest.raises(InternalError, match="does not prove"):
        by_collapse(families.flower(900))


def test_a_wrong_sink_is_caught():
    maps = maps_of([[1], [1], [2]])
    descent = sinks.find_sinks(maps, [row([1])]).descent([SynchronizationProof("", Word([], []))])
    proof = {"descent": as_json(SynchronizationProof("", descent).proof)["descent"]}
    head = {"format": FORMAT, "verdict": "synchronizing", "proof": proof}
    assert recheck(head | {"transitions": [[1], [1], [2]]}).exit_code == 1


@given(answers, st.booleans(), st.integers(0, 10**6))
def test_every_verdict_has_a_true_certificate_and_no_damage_makes_it_false(answer, large, seed):
    report = by_collapse(answer) if large else check(answer, ask_z3=False)
    assert recheck(json.dumps(report.certificate)).verdict == report.verdict
    assert is_true(report.certificate)
    for other in Random(seed).sample(list(oracles.all_automata(2, 2)), 1):
        key = "transitions" if "transitions" in report.certificate else "successors"
        rows = [*report.certificate[key]]
        rows[seed % len(rows)] = [other[0][c % 2] % len(rows) for c in range(len(rows[0]))]
        assert not recheck(moved := report.certificate | {key: rows}) or is_true(moved)


def test_what_is_written_today_is_accepted_and_true():
    assert all(recheck(sample) and is_true(sample) for sample in samples().values())
    assert not all(map(recheck, damaged(samples()["solver"])))


@pytest.mark.parametrize("name", samples())
@pytest.mark.sweep
def test_the_schema_and_the_decoder_agree(name, jsonschema):
    version = samples()[name]["format"].replace("/", "-")
    schema = files("roadverify.schemas") / f"{version}.schema.json"
    validator = jsonschema.Draft202012Validator(json.loads(schema.read_text()))
    for each in [samples()[name], *list(damaged(samples()[name]))[::9]]:
        if "must name each vertex" not in (found := recheck(each)).message:
            assert validator.is_valid(each) == (found.exit_code != 2), each
