"""The kernel on the samples of each released format, and on every small damage to each of them."""

import hashlib
import json

import pytest

from certificate_samples import damaged
from oracles import EXAMPLES, ROOT
from roadverify.kernel.asking import judge
from roadverify.kernel.decoding import NoCertificate
from roadverify.kernel.kinds import KINDS
from roadverify.kernel.statements import Rejected
from sentences import is_true

RELEASED = ROOT / "tests" / "released"
SAMPLES = list(map(json.loads, (RELEASED / "road-certificate-1.jsonl").read_text().splitlines()))
SAMPLES_2 = list(map(json.loads, (RELEASED / "road-certificate-2.jsonl").read_text().splitlines()))
SAMPLES_3 = list(map(json.loads, (RELEASED / "road-certificate-3.jsonl").read_text().splitlines()))
SAMPLES_4 = list(map(json.loads, (RELEASED / "road-certificate-4.jsonl").read_text().splitlines()))
SAMPLES_5 = list(map(json.loads, (RELEASED / "road-certificate-5.jsonl").read_text().splitlines()))
ALL_SAMPLES = SAMPLES + SAMPLES_2 + SAMPLES_3 + SAMPLES_4 + SAMPLES_5
# For each sample, the damaged copies that version 0.2 accepted although their shape was wrong.
WRONGLY_ACCEPTED = json.loads((RELEASED / "road-certificate-1.wrongly-accepted.json").read_text())


def exit_code(certificate):
    try:
        judge(certificate)
    except Rejected:
        return 1
    except NoCertificate:
        return 2
    return 0


@pytest.mark.parametrize("number", range(len(SAMPLES)))
@pytest.mark.slow
def test_each_damage_is_judged_as_at_the_release_unless_its_sentence_was_false(number):
    recorded = (RELEASED / "road-certificate-1.outcomes.jsonl").read_text().splitlines()
    statement, counts, digest = json.loads(recorded[number])
    proved = judge(SAMPLES[number])
    assert proved.verdict == SAMPLES[number]["verdict"] and proved.statement.startswith(statement)
    copies = list(damaged(SAMPLES[number]))
    codes = list(map(exit_code, copies))
    for place in WRONGLY_ACCEPTED.get(str(number), []):
        assert codes[place] == 1 and not is_true(copies[place])
        codes[place] = 0
    assert [codes.count(code) for code in range(3)] == counts
    assert hashlib.sha256("".join(map(str, codes)).encode()).hexdigest()[:12] == digest


@pytest.mark.parametrize("sample", ALL_SAMPLES, ids=lambda sample: sample["verdict"])
@pytest.mark.slow
def test_no_damage_makes_the_kernel_accept_a_false_statement(sample):
    assert is_true(sample)
    codes = [(exit_code(each), each) for each in damaged(sample)]
    assert [each for code, each in codes if code == 0 and not is_true(each)] == []
    assert {code for code, _ in codes} >= {1, 2}


def test_the_samples_and_the_examples_have_every_kind():
    examples = [json.loads(path.read_text()) for path in (EXAMPLES / "certificates").iterdir()]
    for found in (ALL_SAMPLES, examples):
        assert {(c["verdict"], c.get("claim", "")) for c in found} == {kind[:2] for kind in KINDS}
        assert set(map(exit_code, found)) == {0}
