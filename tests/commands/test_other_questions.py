"""A solver or a search that truly answers another question never makes a command succeed."""

import pytest

from certificate_samples import gives_up
from roadcolor.directions.question import Question
from roadcolor.pipeline import planning, theorem
from roadverify import families, pairs
from roadverify.kernel.rules.records import Word
from roadverify.research import analysis, short_words, words
from roadverify.search import decide
from roadverify.search.arrays import maps_of
from roadverify.smt import query
from roadverify.verdicts import colorings, refusals

PERIODIC = {"successors": [[1, 1], [0, 0]]}
SWAP = {"transitions": [[1, 1], [0, 0]]}
CERNY = {"transitions": families.cerny(4)}
GRAPH = {"successors": families.flower(6)}
PARTIAL = {"transitions": [[1, 1], [0, 1], [0, None]]}
OTHER = maps_of([[1, 1], [0, 0]])


def with_the_other_flag(solver):
    return lambda rows, min_rank, *more: solver(rows, not min_rank, *more)


def on_a_periodic_graph(solver):
    return lambda rows, *more: solver([[1, 1], [0, 0], *[[0, 0]] * (len(rows) - 2)], *more)


def to_another_goal(question_of):
    return lambda edges, rows, goal: question_of(edges, rows, goal + 1)


def for_the_least_rank(_):
    return lambda subject, *more: decide.decide_least_rank(subject.maps(), "auto")


def for_a_refusal(search):
    return lambda maps, *more: search(OTHER, *more)


def for_any_end(search):
    return lambda table, goal, *more: search(table, None, *more)


def for_any_word(search):
    def padded(maps, goal, best, budget):
        yield from search(maps, goal, best, budget)
        best.value = Word([], [0, 1, *best.value.letters])

    return padded


def with_loops(ask):
    return lambda rows, *more: ask([[0, 1], [0, 1]], *more)


PLANTED = [
    ("roadcolor solve - --method paper", PERIODIC, theorem, "run_paper", with_the_other_flag),
    ("roadcolor solve - --method fast", PERIODIC, theorem, "run_fast", with_the_other_flag),
    ("roadcolor solve - --word", PERIODIC, theorem, "run_paper", with_the_other_flag),
    ("roadcolor solve - --min-rank", PERIODIC, theorem, "run_paper", with_the_other_flag),
    ("roadcolor solve - --min-rank --method fast", PERIODIC, theorem, "run_fast", with_the_other_flag),
    ("roadcolor solve -", GRAPH, theorem, "run_paper", on_a_periodic_graph),
    ("roadcolor solve - --goal 1", GRAPH, Question, "of", to_another_goal),
    ("roadcolor solve - --goal 1 --shortest", GRAPH, Question, "of", to_another_goal),
    ("roadcolor solve - --goal 3", CERNY, words, "WordSearch", for_any_end),
    ("roadcolor explain -", PERIODIC, theorem, "run_paper", with_the_other_flag),
    ("roadcolor explain - --min-rank", PERIODIC, theorem, "run_paper", with_the_other_flag),
    ("verify -", SWAP, colorings, "find_proof", for_the_least_rank),
    ("verify -", CERNY, pairs, "decide", lambda search: lambda table: search(SWAP["transitions"])),
    ("verify -", GRAPH | {"impossible": True}, refusals, "find_obstacle", for_a_refusal),
    ("roadverify analyze -", SWAP, analysis, "find_proof", for_the_least_rank),
    ("roadverify word -", CERNY, words, "deciding", for_a_refusal),
    ("roadverify word - --goal 3", CERNY, words, "WordSearch", for_any_end),
    ("roadverify word - --prove-shortest", CERNY, short_words, "shortest_word", for_any_word),
    ("roadverify word - --careful --goal 0", PARTIAL, words, "WordSearch", for_any_end),
    ("roadverify impossible -", PERIODIC, query, "ask", with_loops),
]  # fmt: skip


@pytest.mark.parametrize(("command", "given", "owner", "name", "fault"), PLANTED)
def test_it_ends_as_an_internal_error(run, monkeypatch, command, given, owner, name, fault):
    assert run(*command.split(), stdin=given).code in (0, 1)
    monkeypatch.setattr(owner, name, fault(getattr(owner, name)))
    if owner is Question:  # The theorem's coloring would otherwise compete, with the right goal.
        monkeypatch.setattr(planning.Planner, "_other_colorings", gives_up)
        monkeypatch.setattr(planning.Planner, "_all_colorings", gives_up)
    found = run(*command.split(), stdin=given)
    assert (found.code, found.out) == (70, "")
    assert "InternalError" in found.err or "LemmaViolation" in found.err
