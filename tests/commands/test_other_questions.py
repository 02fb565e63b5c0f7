"""A solver or a search that truly answers another question never makes a command succeed."""

import pytest

from roadcolor.directions.question import Question
from roadcolor.pipeline import planning, proposing
from roadverify import families
from roadverify.search import decide
from roadverify.search.arrays import maps_of
from roadverify.smt import query
from roadverify.verdicts import analysis, colorings, partial, refusals, words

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
    return lambda maps, *more: (decide.decide_least_rank(maps, "auto")[0], "collapse")


def for_a_refusal(search):
    return lambda maps, *more: search(OTHER, *more)


def without_the_goal(led_to):
    return lambda maps, word, end, goal: led_to(maps, word, end, None)


def for_any_end(search):
    return lambda table, goal, *more: search(table, None, *more)


def for_any_word(search):
    return lambda table, goal: [0, 1, *search(table, goal)]


def with_loops(ask):
    return lambda rows, *more: ask([[0, 1], [0, 1]], *more)


PLANTED = [
    ("roadcolor solve - --method paper", PERIODIC, proposing, "run_paper", with_the_other_flag),
    ("roadcolor solve - --method fast", PERIODIC, proposing, "run_fast", with_the_other_flag),
    ("roadcolor solve - --word", PERIODIC, proposing, "run_paper", with_the_other_flag),
    ("roadcolor solve - --min-rank", PERIODIC, proposing, "run_paper", with_the_other_flag),
    ("roadcolor solve - --min-rank --method fast", PERIODIC, proposing, "run_fast", with_the_other_flag),
    ("roadcolor solve -", GRAPH, proposing, "run_paper", on_a_periodic_graph),
    ("roadcolor solve - --goal 1", GRAPH, Question, "of", to_another_goal),
    ("roadcolor solve - --goal 1 --shortest", GRAPH, Question, "of", to_another_goal),
    ("roadcolor solve - --goal 3", CERNY, words, "led_to", without_the_goal),
    ("roadcolor explain -", PERIODIC, proposing, "run_paper", with_the_other_flag),
    ("roadcolor explain - --min-rank", PERIODIC, proposing, "run_paper", with_the_other_flag),
    ("verify -", SWAP, colorings, "decide", for_the_least_rank),
    ("verify -", CERNY, colorings, "decide", for_a_refusal),
    ("verify -", GRAPH | {"impossible": True}, refusals, "find_obstacle", for_a_refusal),
    ("roadverify analyze -", SWAP, analysis, "decide", for_the_least_rank),
    ("roadverify word -", SWAP, colorings, "decide", for_the_least_rank),
    ("roadverify word - --goal 3", CERNY, words, "led_to", without_the_goal),
    ("roadverify word - --prove-shortest", CERNY, words, "shortest_of_few", for_any_word),
    ("roadverify word - --careful --goal 0", PARTIAL, partial, "careful_search", for_any_end),
    ("roadverify impossible -", PERIODIC, query, "ask", with_loops),
]  # fmt: skip


@pytest.mark.parametrize(("command", "given", "owner", "name", "fault"), PLANTED)
def test_it_ends_as_an_internal_error(run, monkeypatch, command, given, owner, name, fault):
    assert run(*command.split(), stdin=given).code in (0, 1)
    monkeypatch.setattr(owner, name, fault(getattr(owner, name)))
    if owner is Question:  # The theorem's coloring would otherwise compete, with the right goal.
        monkeypatch.setattr(planning.Planning, "_offer", lambda *_: None)
    found = run(*command.split(), stdin=given)
    assert (found.code, found.out) == (70, "")
    assert "InternalError" in found.err or "LemmaViolation" in found.err
