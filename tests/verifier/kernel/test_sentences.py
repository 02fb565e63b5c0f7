"""What is printed of an accepted certificate is true, whatever the shape of its lists."""

import re
from random import Random

import pytest

from certificate_samples import damaged, reshaped, samples
from oracles import ROOT
from roadverify import recheck
from roadverify.kernel.decoding import decode
from roadverify.kernel.kinds import FORMAT, KINDS
from roadverify.rechecking.diagnosis import first_fault
from sentences import is_true

HEAD = {"format": FORMAT, "proof": {}}
RAGGED = HEAD | {
    "verdict": "not-carefully-synchronizing",
    "transitions": [[1], [1, 2], [2, 2]],
    "proof": {"family": {"sets": [[1, 2]], "following": [[0]]}},
}
CAREFUL = HEAD | {"verdict": "carefully-synchronizing", "word": [0]}
PERIODIC = HEAD | {"verdict": "impossible", "successors": [[1], [0]], "reason": {"parts": [[0], [1]], "cyclic": True}}  # fmt: skip


def with_an_extra_class():
    sample = samples()["analysis"]
    quotient = [[*row, 0] for row in sample["structure"]["quotient"]]
    return sample | {"structure": sample["structure"] | {"quotient": quotient}}


@pytest.mark.parametrize(
    ("certificate", "part"),
    [
        (RAGGED, "transitions[1]"),
        (CAREFUL | {"transitions": [[0], [0, 1]]}, "transitions[1]"),
        (CAREFUL | {"transitions": [[0, 2], [0, 1]]}, "transitions[0]"),
        (CAREFUL | {"transitions": [[0, 7], [0, 1]]}, "transitions[0]"),
        (CAREFUL | {"transitions": [[]], "word": []}, "transitions"),
        (HEAD | {"verdict": "unreachable", "transitions": [[0]], "end": 1, "proof": {"states": [0]}}, "proof.states"),
        (HEAD | {"verdict": "colors-graph", "transitions": [[0], [0, 1]], "graph": {"successors": [[0], [0, 1]]}}, "transitions[1]"),
        (HEAD | {"verdict": "wrong-graph", "transitions": [[5]], "graph": {"successors": [[5]]}}, "transitions[0]"),
        (PERIODIC | {"graph": {"successors": [[1], [0]], "waiting": True}}, "reason"),
        (with_an_extra_class(), "structure"),
    ],
)  # fmt: skip
def test_a_shape_that_the_sentence_presumes_is_demanded(certificate, part):
    assert not is_true(certificate)
    found = recheck(certificate)
    assert (found.exit_code, found.part) == (1, part)


@pytest.mark.parametrize("name", samples())
@pytest.mark.sweep
def test_no_alteration_gets_a_false_sentence_printed_and_each_rejection_names_a_part(name):
    sample, random, codes = samples()[name], Random(name), set()
    assert is_true(sample, recheck(sample).message)
    for each in [*damaged(sample), *(reshaped(sample, random) for _ in range(400))]:
        found = recheck(each)
        codes.add(found.exit_code)
        if found:
            assert is_true(each, found.message), each
            assert first_fault(each, decode(each)) is None, each
        assert bool(found.part) == (found.exit_code == 1), each
    assert codes == {0, 1, 2}


def test_the_judge_of_sentences_refuses_a_false_size_and_a_clause_that_it_does_not_know():
    sample = samples()["word"]
    text = recheck(sample).message
    assert not is_true(sample, text.replace("colors: 2", "colors: 3"))
    assert not is_true(sample, text.replace("state 1", "state 2"))
    assert not is_true(sample, text.replace("some word", "every word"))


@pytest.mark.slow
def test_a_rejection_says_which_round_fails_and_why():
    sample = samples()["solver-rounds"]
    messages = {found.part: found.message for found in map(recheck, damaged(sample))}
    assert "proof.descent.sinks[0].rounds[1].links.partner" in messages
    why = r"takes each edge .* image = proof.descent.sinks.0..rounds.1..classes, .* c = \d"
    assert any(re.search(why, recheck(each).message) for each in damaged(sample))


def test_the_samples_have_every_kind():
    kinds = {(c["verdict"], c.get("claim", "")) for c in samples().values()}
    assert kinds == {kind[:2] for kind in KINDS}


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.theorem)
def test_the_theorem_of_each_row_is_about_its_rule_and_is_audited(kind):
    coq = ROOT / "proofs_notes" / "coq"
    assert f"Theorem {kind.theorem} : py_{kind.rule.__name__} c ->" in (coq / "Main.v").read_text()
    assert f"Print Assumptions {kind.theorem}." in (coq / "Audit.v").read_text()
