"""A true certificate is rejected if it answers another question than the user's."""

import json
from pathlib import Path

import networkx
import pytest

import oracles
import roadcolor
from roadverify import InputError, check, families, find_word, recheck
from roadverify.kernel import command
from roadverify.kernel.decoding import MAX_NUMBER
from roadverify.kernel.kinds import REQUIRABLE
from roadverify.kernel.rules import questions

FAR_GOAL = [[1, 1], [0, 1], [0, 0]]
MORE_COLORS_HELP = [[4], [2, 4], [0, 3], [1, 4], [0, 1]]
WIELANDT = families.wielandt(4)
RING = [[1], [0]]


@pytest.fixture
def codes(run, save, monkeypatch):
    """The exit code of `recheck` for each line of flags. The kernel's own command must agree."""
    monkeypatch.setattr(command.gc, "disable", lambda: None)

    def ask(certificate, graph, *lines):
        files = [save(certificate, "c.json"), "--graph", save({"successors": graph}, "g.json")]
        asked = [[*map(str, files), *line.split()] for line in lines]
        found = [run("roadverify", "recheck", *flags).code for flags in asked]
        assert list(map(command.main, asked)) == found
        return found

    return ask


def best(graph, **flags):
    return roadcolor.solve(graph, prove_shortest=True, **flags).certificate


def test_the_rules_number_what_can_be_required_as_the_table_does():
    numbers = {name: n for name, n in vars(questions).items() if name.isupper()}
    assert numbers and all(REQUIRABLE[n] == name.lower().replace("_", "-") for name, n in numbers.items())  # fmt: skip


@pytest.mark.parametrize("what", ["shortest", "best-coloring"])
def test_a_proof_about_one_goal_needs_that_goal(codes, what):
    assert oracles.best_length(FAR_GOAL) < oracles.best_length(FAR_GOAL, 0)
    lines = [f"--require {what} {goal}" for goal in ("", "--goal 0", "--goal 1", "--goal 3")]
    assert codes(best(FAR_GOAL, goal=0), FAR_GOAL, *lines) == [1, 0, 1, 2]
    assert codes(best(FAR_GOAL), FAR_GOAL, *lines) == [0, 1, 0, 2]


def test_a_word_to_a_goal_still_shows_that_the_table_synchronizes(codes):
    assert codes(best(FAR_GOAL, goal=0), FAR_GOAL, "--require synchronizing") == [0]


def test_the_user_says_how_many_colors_there_are(codes):
    two = best(MORE_COLORS_HELP, pad=True)
    three = best([[4, 4, 4], *MORE_COLORS_HELP[1:]], pad=True)
    assert len(three["word"]) < len(two["word"])
    lines = [f"--pad --require best-coloring {x}" for x in ("", "--colors 2", "--colors 3")]
    assert codes(two, MORE_COLORS_HELP, *lines) == [0, 0, 1]
    assert codes(three, MORE_COLORS_HELP, "--pad --colors 3", "--pad --colors 2") == [0, 1]


def test_with_loops_the_best_coloring_is_about_every_number_of_colors(codes):
    lines = ["--wait --require best-coloring", "--wait --require best-coloring --colors 2"]
    by_distances = best(RING, wait=True)
    assert "distances" in by_distances["proof"] and codes(by_distances, RING, *lines) == [0, 0]
    by_refutation = best(WIELANDT)
    assert "distances" not in by_refutation["proof"]
    assert codes(by_refutation, WIELANDT, *lines) == [1, 0]


def test_a_wrong_graph_passes_only_if_that_is_required(codes):
    certificate = check([[0], [0]], RING).certificate
    assert certificate["verdict"] == "wrong-graph" and recheck(certificate)
    assert codes(certificate, RING, "", "--require wrong-graph") == [1, 0]
    assert codes(certificate, [[0], [0]], "", "--require wrong-graph") == [1, 1]


@pytest.mark.parametrize(("min_rank", "what"), [(False, "impossible"), (True, "minimal-rank")])
def test_a_period_proves_nothing_where_loops_may_be_added(codes, min_rank, what):
    certificate = roadcolor.solve(RING, min_rank=min_rank).certificate
    assert codes(certificate, RING, f"--require {what}", f"--require {what} --wait") == [0, 1]


def test_the_graph_in_a_certificate_does_not_stand_in_for_the_users(codes):
    """The same table answers a graph with more freedom, on which a shorter word exists."""
    certificate, graph = best(FAR_GOAL, pad=True), [[1], [0, 1], [0]]
    assert len(best(graph, pad=True, wait=True)["word"]) < len(certificate["word"])
    lines = ["--pad --wait --colors 2", "--pad --wait --colors 2 --require best-coloring"]
    assert codes(certificate, graph, *lines) == [0, 1]


def test_a_rejection_says_what_was_proved_but_gives_no_claim_as_data():
    found = recheck(best(FAR_GOAL, goal=0), FAR_GOAL, require="best-coloring")
    assert "--goal" in found.message and "It proves only that the given word" in found.message
    assert not (found or found.best_coloring or found.shortest or found.certificate)


def test_the_goal_and_the_sentence_use_the_users_names():
    graph = networkx.MultiDiGraph([((0, 0), "home"), ("home", "home")])
    certificate = best(graph, goal="home")
    assert "to state home," in recheck(certificate, graph, goal="home").statement
    assert recheck(certificate, graph, goal=(0, 0)).exit_code == 1
    assert "did you mean 'home'" in recheck(certificate, graph, goal="hone").message
    stuck = check({"vertices": ["a", "b c"], "transitions": RING}).certificate
    assert 'the states a and "b c",' in recheck(stuck).statement


def test_a_table_without_names_is_matched_by_place_or_takes_those_of_the_graph(save):
    certificate = find_word({"vertices": ["p", "q"], "transitions": [[1], [1]]}, goal="q").certificate  # fmt: skip
    assert "state 1" in recheck(certificate, table=[[1], [1]], goal=1).statement
    graph = {"vertices": ["q", "p"], "successors": [[0], [0]]}
    assert recheck(certificate, graph, table=[[0], [0]], goal="q")
    assert recheck(certificate, graph, table=[[1], [1]]).part == "transitions[1]"
    assert recheck(Path(save(json.dumps(certificate))), table=[[0]]).part == "vertices"


def test_colors_must_be_a_number_of_colors():
    certificate = check([[0]]).certificate
    assert [recheck(certificate, colors=d).exit_code for d in (0, 1, 2, MAX_NUMBER + 1)] == [2, 0, 1, 2]  # fmt: skip
    for wrong in (True, "1", ["red"]):
        with pytest.raises(InputError, match="number of colors"):
            recheck(certificate, colors=wrong)
