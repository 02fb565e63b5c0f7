"""What is said of lengths and bounds is no more than what was checked."""

import re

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
    assert codes("synchronizing", "shortest", "best-coloring") == [0, 0, 1]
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
