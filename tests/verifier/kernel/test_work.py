"""The limit on the moves that the words of a certificate may ask for, wherever they stand."""

import json
from copy import deepcopy

import pytest

from certificate_samples import samples
from roadverify.kernel import command, work
from roadverify.kernel.asking import judge
from roadverify.kernel.decoding import NoCertificate, decode
from roadverify.kernel.kinds import FORMAT, KINDS
from roadverify.kernel.statements import accept
from roadverify.kernel.work import require_little_work

SIZE = 100
TURN = [(v + 1) % SIZE for v in range(SIZE)]
HALVE = [v // 2 for v in range(SIZE)]
LETTERS = [0] * 1000
MOVES = SIZE * len(LETTERS)
WORD = {"products": [], "letters": LETTERS}
BROKEN = {"products": [[9, 9]], "letters": LETTERS}


def about(step, **keys):
    head = {"format": FORMAT, "verdict": "synchronizing", "proof": {}}
    return head | {"transitions": [[t] for t in step]} | keys


def in_a_sink(first, quotients=(), trees=(), word=None):
    """A certificate about one state, whose sink has these maps. Only its words are of interest."""
    descent = deepcopy(samples()["solver-rounds"]["proof"]["descent"])
    (sink,) = descent["sinks"]
    bare = {key: sink["rounds"][0][key] for key in ("classes", "links")}
    sink |= {"maps": [first], "word": word or {"products": [], "letters": []}}
    sink["rounds"] = [bare | {"quotient": [step]} for step in quotients]
    for step, letters in zip(sink["rounds"], trees, strict=False):
        step["tree"] = {"word": letters, "level": [], "entry": [], "deepest": 0}
    return about([0], proof={"descent": descent})


def is_within(certificate, limit):
    try:
        require_little_work(decode(certificate), limit)
    except NoCertificate as error:
        assert "--max-work raises it" in str(error)
        return False
    return True


NEEDS = {
    "the stated word": (lambda: about(TURN, word=LETTERS), MOVES),
    "a shorter word": (lambda: about(TURN, proof={"shorter": LETTERS}), MOVES),
    "the proof's word": (lambda: about(TURN, proof={"word": WORD}), MOVES),
    "a word of products": (lambda: about(TURN, proof={"word": {"products": [[0, 0]], "letters": [1] * 1000}}), MOVES),
    "two words": (lambda: about(TURN, word=LETTERS, proof={"shorter": LETTERS}), 2 * MOVES),
    "a word and its shortcut": (lambda: about(TURN, word=LETTERS, proof={"word": WORD}), MOVES),
    "a sink's word": (lambda: in_a_sink(TURN, word=WORD), MOVES),
    "a word on the last quotient": (lambda: in_a_sink([0], [[0], TURN], word=WORD), MOVES),
    "a tree, whose map is of all states": (lambda: in_a_sink(HALVE, [[0]], [LETTERS]), MOVES),
    "a tree on a quotient": (lambda: in_a_sink([0], [HALVE, [0]], [[], LETTERS]), MOVES),
    "a word before a broken one": (lambda: about(TURN, word=LETTERS, proof={"word": BROKEN}), MOVES),
    "a word after a broken one": (lambda: about(TURN, word=[9] * 1000, proof={"shorter": LETTERS}), MOVES),
}  # fmt: skip


@pytest.mark.parametrize(("certificate", "moves"), NEEDS.values(), ids=NEEDS)
def test_the_moves_of_each_word_count(certificate, moves):
    assert is_within(certificate(), moves)
    assert not is_within(certificate(), moves - 1)


@pytest.mark.parametrize(
    "certificate",
    [
        lambda: about(HALVE, word=LETTERS),
        lambda: about([None, *HALVE[1:]], word=LETTERS, verdict="carefully-synchronizing"),
        lambda: about(HALVE, proof={"word": {"products": [[0, 0]], "letters": [1] * 1000}}),
        lambda: in_a_sink(HALVE, word=WORD),
    ],
    ids=["complete", "partial", "products", "sink"],
)
def test_an_image_that_shrinks_at_once_costs_little(certificate):
    assert is_within(certificate(), MOVES // 5)


def test_the_estimate_spends_a_hundredth_of_the_limit():
    line = [max(v - 1, 0) for v in range(SIZE)]
    # Of 50,000 moves, it may spend 500. That is six letters, which leave 94 states.
    assert work.moves_of([[t] for t in line], None, [], LETTERS, 50_000) == 585 + 94 * 994


def test_the_default_grows_with_the_table_and_the_letters(monkeypatch):
    monkeypatch.setattr(work, "MOVES_PER_NUMBER", 10)
    for spare in (0, -1):
        monkeypatch.setattr(work, "FREE_MOVES", MOVES - 10 * (SIZE + len(LETTERS)) + spare)
        assert is_within(about(TURN, word=LETTERS), None) == (spare == 0)


def test_only_a_certificate_from_elsewhere_is_limited(monkeypatch):
    monkeypatch.setattr(work, "MOVES_PER_NUMBER", 0)
    monkeypatch.setattr(work, "FREE_MOVES", 0)
    assert KINDS[accept(about(HALVE, word=LETTERS)).kind].verdict == "synchronizing"
    with pytest.raises(NoCertificate, match="limit of 0 moves"):
        judge(about(HALVE, word=LETTERS))


@pytest.mark.parametrize(
    ("flags", "code", "said"),
    [
        (f"FILE --max-work {MOVES}", 1, "rejected"),
        (f"FILE --max-work {MOVES - 1}", 2, "limit of 99,999 moves"),
        (f"--max-work {MOVES - 1} --json FILE", 2, "limit of 99,999 moves"),
        (f"--max-work {'9' * 50} FILE", 1, "rejected"),
    ],
    ids=range(4),
)
def test_the_program_takes_the_limit(tmp_path, capfd, monkeypatch, flags, code, said):
    monkeypatch.setattr(command.gc, "disable", lambda: None)
    (path := tmp_path / "c.json").write_text(json.dumps(about(TURN, word=LETTERS)))
    assert command.main([str(path) if flag == "FILE" else flag for flag in flags.split()]) == code
    assert said in capfd.readouterr().out
