"""The kernel on the samples of format 1, and on every small damage to each of them."""

import hashlib
import json

import pytest

from certificate_samples import damaged, is_true
from oracles import EXAMPLES, ROOT
from roadverify import kernel
from roadverify.kernel.decoding import KINDS

RELEASED = ROOT / "tests" / "released"
SAMPLES = list(map(json.loads, (RELEASED / "road-certificate-1.jsonl").read_text().splitlines()))


def exit_code(certificate):
    try:
        kernel.judge(certificate)
    except kernel.Rejected:
        return 1
    except kernel.NoCertificate:
        return 2
    return 0


def outcomes(sample):
    codes = "".join(str(exit_code(each)) for each in damaged(sample))
    digest = hashlib.sha256(codes.encode()).hexdigest()[:12]
    return [kernel.judge(sample).statement, [codes.count(code) for code in "012"], digest]


@pytest.mark.parametrize("number", range(len(SAMPLES)))
def test_each_damage_is_judged_as_it_was_when_the_format_was_released(number):
    recorded = (RELEASED / "road-certificate-1.outcomes.jsonl").read_text().splitlines()
    assert kernel.judge(SAMPLES[number]).verdict == SAMPLES[number]["verdict"]
    assert outcomes(SAMPLES[number]) == json.loads(recorded[number])


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["verdict"])
def test_no_damage_makes_the_kernel_accept_a_false_statement(sample):
    assert is_true(sample)
    codes = [(exit_code(each), each) for each in damaged(sample)]
    assert [each for code, each in codes if code == 0 and not is_true(each)] == []
    assert {code for code, _ in codes} >= {1, 2}


def test_the_samples_and_the_examples_have_every_kind():
    examples = [json.loads(path.read_text()) for path in (EXAMPLES / "certificates").iterdir()]
    for found in (SAMPLES, examples):
        assert {(c["verdict"], c.get("claim", "")) for c in found} == {kind[:2] for kind in KINDS}
        assert set(map(exit_code, found)) == {0}
