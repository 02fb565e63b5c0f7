"""Any small program is refused, or does the same in CPython and in Coq. `make coq` runs this."""

import os

import pytest

from programs.comparing import tried

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
    ),
]


@pytest.mark.parametrize("subset", ["kernel", "paper"])
def test_no_program_tells_the_languages_apart(subset):
    counts, differing = tried(subset, range(300))
    assert differing == []
    assert counts["same"] > 120
    assert counts["refused by the translator"] + counts["refused by Coq"] > 20


@pytest.mark.parametrize(
    ("subset", "right", "wrong"),
    [
        ("kernel", "(undup ", "(id "),
        ("kernel", " %% ", " %/ "),
        ("kernel", "(every ", "(some "),
        ("paper", "get_last ", "ohead "),
        ("paper", "minus ", "(fun a b => Some (a - b)) "),
        ("paper", "(rcons ", "((fun s x => x :: s) "),
        ("paper", "(take ", "(drop "),
    ],
)
def test_a_planted_mistranslation_is_found(subset, right, wrong):
    _, differing = tried(subset, range(300), lambda text: text.replace(right, wrong))
    assert differing
