"""What is said of lengths and bounds is no more than what was checked."""

import re
from collections import Counter
from itertools import product
from random import Random

import pytest

import roadverify
from roadverify import families

CERNY = {"transitions": families.cerny(4)}
ANSWER = {"transitions": [[0, 1], [0, 2], [1, 3], [2, 3]], "word": [0, 0, 0]}


@pytest.mark.parametrize(
    ("keys", "claim"),
    [({"length": 1, "lower_bound": 99}, "length"), ({"length": 4}, "length"), ({"length": 3, "lower_bound": 4}, "lower_bound")],
)  # fmt: skip
@pytest.mark.parametrize("flags", [[], ["--careful"], ["--word", "0 0 0 0"]])
def test_a_length_that_is_false_on_its_face_is_a_wrong_claim(run, keys, claim, flags):
    found = run("verify", "-", "--json", *flags, stdin=ANSWER | keys)
    assert (found.code, found.json["verdict"], found.json["evidence"]["claim"]) == (1, "wrong-claim", claim)  # fmt: skip


def test_a_bound_that_cannot_be_checked_is_named(run):
    found = run("verify", "-", "--json", stdin=ANSWER | {"length": 3, "lower_bound": 3})
    assert (found.code, found.json["uncertified"]) == (0, ["lower_bound"])
    assert '"lower_bound" of 3 is unchecked' in run("verify", "-", stdin=ANSWER | {"lower_bound": 3}).out  # fmt: skip
    assert roadverify.check(CERNY | {"length": 9}).uncertified == ("length",)
    assert roadverify.check(ANSWER | {"length": 3}).uncertified == ()
    assert roadverify.check(ANSWER | {"lower_bound": "3"}).verdict == "unreadable"


def test_convert_keeps_the_lengths(run):
    keys = {"length": 3, "lower_bound": 2}
    assert run("roadcolor", "convert", "-", stdin=ANSWER | keys).json.items() >= keys.items()


def test_under_wait_a_rank_must_hold_however_loops_are_added():
    swap = {"transitions": [[1], [0]], "rank": 2}
    assert roadverify.check(swap, [[1], [0]]).verdict == "minimal-rank"
    report = roadverify.check(swap, [[1], [0]], wait=True)
    assert (report.verdict, report.evidence["least"]) == ("wrong-claim", 1)
    assert roadverify.check({"transitions": [[0], [1]], "rank": 2}, wait=True).ok


@pytest.mark.parametrize("flag", ["--shortest", "--prove-shortest"])
def test_a_word_to_a_goal_is_shortest_only_among_those(run, flag):
    among = "among the words that end at '0'"
    found = run("roadverify", "word", "-", "--goal", 0, flag, stdin=CERNY)
    assert f"a shortest reset word {among}, of 12 letters" in found.err
    assert among in run("roadverify", "word", "-", "--goal", 0, flag, "--json", stdin=CERNY).json["message"]  # fmt: skip
    assert "among" not in run("roadverify", "word", "-", flag, stdin=CERNY).err


def test_recheck_can_require_what_is_proved(run):
    def codes(*wanted):
        return [run("roadverify", "recheck", "c.json", "--require", x).code for x in wanted]

    graph = {"successors": families.loopless(300)}
    run("roadcolor", "solve", "-", "--prove-shortest", "--timeout", 0.01, "--certificate", "c.json", stdin=graph)  # fmt: skip
    assert codes("synchronizing", "shortest", "best-coloring", "impossible", "best") == [0, 1, 1, 1, 2]  # fmt: skip
    run("roadverify", "word", "-", "--prove-shortest", "--goal", 2, "--certificate", "c.json", stdin=CERNY)  # fmt: skip
    assert codes("synchronizing", "shortest", "best-coloring") == [0, 1, 1]
    assert run("roadverify", "recheck", "c.json", "--require", "shortest", "--goal", 2).code == 0
    assert run("roadverify", "recheck", "c.json", "--json").json["end"] == 2
    run("verify", "-", "--certificate", "c.json", stdin={"transitions": [[1], [0]]})
    assert codes("not-synchronizing", "synchronizing") == [0, 1]
    assert run("roadverify", "recheck", "c.json", "--json").json["end"] is None


@pytest.mark.parametrize("rows", [[[0]], [[0, 1], [0, 0]], families.wielandt(6), families.loopless(30)])  # fmt: skip
@pytest.mark.parametrize("flags", ["--word", "--goal 0 --wait", "--shortest", "--prove-shortest --pad"])  # fmt: skip
def test_no_sentence_is_empty_or_badly_counted(run, rows, flags):
    found = run("roadcolor", "solve", "-", *flags.split(), "--certificate", "c.json", stdin={"successors": rows})  # fmt: skip
    said = " ".join((found.err + run("roadverify", "recheck", "c.json").out).split())
    assert not re.search(r"fewer than 0|\b1 (steps|letters|colors)|\b(\d+) to \2 ", said)
    if flags == "--shortest":
        assert set(re.findall(r"fewer than (\d+) step", said)) <= {str(found.json["length"])}


@pytest.mark.parametrize("flags", [[], ["--method", "pairs"], ["--careful"]])
def test_a_bound_is_held_against_the_word_that_was_found(run, flags):
    letters = len(run("verify", "-", "--json", *flags, stdin=CERNY).json["evidence"]["word"])
    found = run("verify", "-", "--json", *flags, stdin=CERNY | {"lower_bound": letters + 1})
    assert (found.code, found.json["evidence"]["length"]) == (1, letters)
    assert run("verify", "-", *flags, stdin=CERNY | {"lower_bound": 9}).code == 0


def test_so_is_a_word_of_powers_a_careful_word_and_a_word_that_is_given():
    long = roadverify.check({"transitions": families.cerny(3000), "lower_bound": 10**12})
    assert (long.verdict, long.evidence["length"] >= 2999**2) == ("wrong-claim", True)
    assert not roadverify.check(
        {"transitions": [[0, None], [0, 1]], "lower_bound": 2}, careful=True
    )
    for method in ("auto", "pairs"):
        bounded = {"transitions": ANSWER["transitions"], "lower_bound": 4}
        assert not roadverify.check(bounded, word="0 0 0", method=method)
        assert roadverify.check(bounded | {"lower_bound": 2}, word="0 0 0").uncertified == ("lower_bound",)  # fmt: skip


def test_a_bound_beside_a_word_speaks_of_other_words_only_with_a_goal():
    stored = ANSWER | {"word": [0] * 5, "lower_bound": 5}
    assert roadverify.check(stored, word="0 0 0", method="pairs")
    assert not roadverify.check(stored | {"goal": 0}, word="0 0 0")
    assert roadverify.check(stored | {"goal": 0}, word="1 1 1")


def end_of_all(table, word):
    states = set(range(len(table)))
    for letter in word:
        states = {None if state is None else table[state][letter] for state in states}
    return states.pop() if len(states) == 1 else None


@pytest.mark.parametrize("careful", [False, True])
def test_claims_about_a_goal_agree_with_brute_force(careful):
    random, verdicts = Random(5), Counter()
    words = [list(word) for length in range(6) for word in product((0, 1), repeat=length)]
    for _ in range(150):
        table = [[random.randrange(4) for _ in "ab"] for _ in range(4)]
        if careful:
            table[0][1] = None
        ends = [(word, end_of_all(table, word)) for word in words]
        if not (resets := [(word, end) for word, end in ends if end is not None]):
            continue
        (word, end), goal = random.choice(resets), random.choice([-1, 4, *range(4)])
        for claimed in (goal, end):
            answer = {"transitions": table, "word": word, "goal": claimed, "shortest": True}
            report = roadverify.check(answer, careful=careful)
            least = min(len(other) for other, there in resets if there == end)
            wrong = "goal" if claimed != end else "shortest" if least < len(word) else None
            assert (report.ok, report.evidence.get("claim")) == (not wrong, wrong)
            verdicts[wrong] += 1
    assert min(verdicts[claim] for claim in ("goal", "shortest", None)) > 5


@pytest.mark.parametrize("claim", [{"goal": 0}, {"shortest": True}])
@pytest.mark.parametrize("answer", [CERNY, {"successors": [[1], [0]], "impossible": True}])
def test_a_claim_about_no_word_is_not_overlooked(answer, claim):
    assert "the file gives none" in roadverify.check(answer | claim).message


@pytest.mark.parametrize("flags", [[], ["--shortest"]])
def test_solve_writes_the_goal_that_its_bound_is_about(run, flags):
    graph = {"vertices": ["p", "q", "r"], "successors": [[1, 2], [2, 2], [0, 1]]}
    answer = run("roadcolor", "solve", "-", "--goal", "q", *flags, stdin=graph).json
    assert answer["goal"] == 1 and roadverify.check(answer)
    assert roadverify.check(answer | {"goal": 0}).evidence == {"kind": "claim", "claim": "goal", "end": 1}  # fmt: skip
    assert "goal" not in run("roadcolor", "solve", "-", "--word", *flags, stdin=graph).json
    from_one = {"transitions": [[2], [2]], "word": [0], "goal": 2}
    assert run("verify", "-", "--first-state", 1, stdin=from_one).code == 0
