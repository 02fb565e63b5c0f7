"""Short and shortest words, goals, and careful words."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from hard_families import almost_permutations
from roadverify import check, families, find_word, strategies
from sentences import is_true

KISS2 = ".i 2\n.o 1\n00 A B 0\n00 B C 0\n00 C C 0\n01 A C 0\n10 B A 0\n11 C A 0\n"


@st.composite
def partial_tables(draw):
    rows = draw(strategies.automata(max_size=6))
    return [[None if draw(st.integers(0, 7)) == 0 else target for target in row] for row in rows]


@given(strategies.automata(max_size=9), st.none() | st.integers(0, 8))
def test_shortest_words_to_anywhere_or_to_a_goal(rows, goal):
    goal = goal and goal % len(rows)
    length = oracles.shortest_careful(rows, goal)
    short, shortest = find_word(rows, goal=goal), find_word(rows, goal=goal, shortest=True)
    assert (short.ok, shortest.length, shortest.shortest) == (
        length is not None,
        length,
        length is not None,
    )
    assert goal is None or not short or short.end == shortest.end == goal
    assert is_true(short.certificate) and is_true(shortest.certificate)


@given(partial_tables(), st.none() | st.integers(0, 5))
def test_careful_words(rows, goal):
    goal = goal and goal % len(rows)
    length = oracles.shortest_careful(rows, goal)
    found = find_word(rows, goal=goal, careful=True, shortest=True)
    assert found.length == length
    assert find_word(rows, goal=goal, careful=True).ok == (length is not None)
    assert is_true(found.certificate) if found.certificate else "no certificate" in found.message
    assert check(rows, careful=True).ok == (oracles.shortest_careful(rows) is not None)


def test_a_partial_machine(run):
    assert run("roadverify", "word", "-", "--careful", "--shortest", stdin=KISS2).out == "00 00\n"
    assert run("verify", "-", "--careful", "--word", "00 00", stdin=KISS2).code == 0
    wrong = run("verify", "-", "--careful", "--word", "11 10", stdin=KISS2)
    assert wrong.code == 1 and "'11' is not given at 'A'" in wrong.out
    advice = run("verify", "-", stdin=KISS2).out
    assert 0 < advice.index("--careful") < advice.index("--complete")
    for how in ("loop", "sink"):
        assert (
            "invented"
            in run(
                "roadverify",
                "word",
                "-",
                "--complete",
                how,
                stdin=KISS2.replace("00 C C", "00 C A"),
            ).err
        )
    assert (
        "invented"
        not in run("verify", "-", "--complete", "loop", "--word", "00 00", stdin=KISS2).err
    )
    assert run("verify", "-", "--careful", "--complete", "loop", stdin=KISS2).code == 2


def test_no_careful_word_comes_with_the_closed_family_or_with_a_limit(run):
    found = run(
        "roadverify", "word", "-", "--careful", "--json", stdin={"transitions": [[1, 0], [0, None]]}
    )
    assert (found.code, found.json["evidence"]["sets"]) == (1, [[0, 1]])
    hard = {"transitions": [[*row, None] for row in families.shuffled(families.periodic(600))]}
    assert run("roadverify", "word", "-", "--careful", "--memory", 1, stdin=hard).code == 3


def test_a_goal_outside_the_sink_is_refused_with_the_reason(run):
    table = {"vertices": ["gate", "yard"], "transitions": [[1], [1]]}
    found = run("roadverify", "word", "-", "--goal", "gate", stdin=table)
    assert found.code == 1 and "no edge leaves the set of 'yard'" in found.out
    assert (
        "did you mean 'gate'" in run("roadverify", "word", "-", "--goal", "gates", stdin=table).err
    )


@pytest.mark.parametrize(
    ("rows", "length"),
    [
        (oracles.EIGHT, 7),
        (oracles.KARI, 25),
        (oracles.FIVE_STATES, 16),
        (families.cerny(50), 49**2),
        (families.wielandt(20), 20**2 - 3 * 20 + 3),
    ],
)
@pytest.mark.slow
def test_known_shortest_words(run, rows, length):
    found = run("roadverify", "word", "-", "--shortest", "--json", stdin={"transitions": rows})
    assert (found.code, found.json["length"]) == (0, length)
    claimed = {"transitions": rows, "word": found.json["word"], "shortest": True}
    assert check(claimed).ok
    longer = check(claimed | {"word": [0, *claimed["word"]]})
    assert (longer.verdict, longer.evidence["claim"]) == ("wrong-claim", "shortest")


def test_short_words_of_random_automata():
    assert find_word(families.random(1000)).length <= 150


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("size", [300, 1000])
def test_a_poor_word_is_worth_the_pair_search(size, seed):
    rows = almost_permutations(size, seed)
    assert find_word(rows).length < 5 * size if check(rows) else not find_word(rows)


@pytest.mark.slow
@pytest.mark.parametrize(("size", "colors"), [(60, 1500), (20, 5000), (200, 20)])
def test_the_memory_limit_holds_for_any_number_of_letters(size, colors):
    rows = families.random(size, colors)
    tracemalloc.start()
    try:
        found = find_word(rows, shortest=True, memory=10)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found.word and "memory limit of 10 MB" in found.limit
    assert peak < 10**7 + 100 * size * colors


def test_the_remark_on_a_shortest_word_keeps_the_name_of_its_last_letter():
    claim = {"colors": ["etc."], "transitions": [[1], [1]], "word": [0], "shortest": True}
    assert ": etc.. A search found no shorter word;" in check(claim).message
