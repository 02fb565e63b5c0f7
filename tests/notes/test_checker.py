"""The checker that is extracted from Coq, against the kernel. `make coq` builds it and runs this."""

import json
import os
import re
import shutil
import subprocess
from random import Random

import pytest

from certificate_samples import damaged, reshaped, samples
from oracles import EXAMPLES, ROOT
from roadverify import recheck

pytestmark = pytest.mark.skipif(
    not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
)
WORD = '{"format": "road-certificate/1", "verdict": "synchronizing", "transitions": [[0]], "word": [0], "proof": {}}'


def check(text, *flags):
    command = [ROOT / "build" / "road-check", *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, env={"PATH": ""})


def assert_agrees(text):
    ours, kernels = check(text), recheck(text.encode())
    assert ours.returncode == kernels.exit_code, (text, ours, kernels.message)
    if kernels:
        assert f"It is proved that {re.sub(r'(?<=[0-9]),(?=[0-9])', '', kernels.statement)}." in ours.stdout  # fmt: skip
    return ours.returncode


def test_it_accepts_every_example_and_every_stored_certificate():
    texts = [path.read_text() for path in (EXAMPLES / "certificates").iterdir()]
    for path in (ROOT / "tests" / "released").glob("road-certificate-?.jsonl"):
        texts += path.read_text().splitlines()
    assert len(texts) > 80 and set(map(assert_agrees, texts)) == {0}


@pytest.mark.parametrize("name", samples())
def test_it_agrees_with_the_kernel_on_altered_certificates(name):
    sample, random = samples()[name], Random(name)
    assert assert_agrees(json.dumps(sample)) == 0
    altered = list(damaged(sample))
    altered = random.sample(altered, min(len(altered), 150))
    altered += [reshaped(sample, random) for _ in range(50)]
    assert {assert_agrees(json.dumps(each)) for each in altered} >= {1, 2}


@pytest.mark.parametrize(
    "text",
    [
        *(WORD.replace('"word": [0]', f'"word": [{x}]') for x in ("0.0", "-1", "0e0", "true", 2**32, 2**64)),
        WORD.replace('"proof"', '"word": [0], "proof"'),
        WORD.replace("{}", '{"walks": {"length": 0, "layers": []}}'),
        WORD.replace("/1", "/2"),
        WORD + WORD,
        "",
        "[" * 10**6,
    ],
    ids=lambda text: text[-40:],
)  # fmt: skip
def test_what_is_no_certificate(text):
    assert assert_agrees(text) == 2


def test_a_sum_that_overflows_gives_no_verdict():
    doubling = {"products": [[k, k] for k in range(70)], "letters": [70]}
    found = check(json.dumps(json.loads(WORD) | {"proof": {"word": doubling}}))
    assert found.returncode == 3 and "2^62" in found.stderr


def test_it_prints_its_table_on_request():
    assert check(json.dumps(samples()["careful"]), "--show").stdout.endswith("1: 2 - 0\n2: 2 - -\n")


@pytest.mark.parametrize(
    ("right", "wrong", "name"),
    [
        ("(a : int) b = a <= b", "(a : int) b = a < b", "at_most"),
        ("Array.of_list (Array.fold_right add xs [])", "xs", "undup"),
        ("if a > max_int - b then raise Overflow else a + b", "a + b", "add"),
    ],
)
def test_a_wrong_directive_fails_the_build(tmp_path, right, wrong, name):
    folder = shutil.copytree(ROOT / "proofs_notes" / "checker", tmp_path / "checker")
    (folder / "prelude.ml").write_text((folder / "prelude.ml").read_text().replace(right, wrong))
    out = tmp_path / "out"
    command = [
        "make",
        "-C",
        folder,
        f"COQ={ROOT}/build/coq",
        f"OUT={out}",
        out / "directives.tested",
    ]
    assert f"this directive is wrong: {name}" in subprocess.run(command, capture_output=True, text=True).stderr  # fmt: skip
