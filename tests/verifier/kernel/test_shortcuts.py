"""A long word is applied by products that spell it. That changes the time, and no verdict."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import roadcolor
import roadverify
from benchmarks.directions import corridor
from roadverify.kernel.kinds import FORMAT
from roadverify.kernel.rules import powers
from roadverify.kernel.rules.records import Word
from roadverify.search.powers import as_products

BLOCKS = st.lists(
    st.tuples(st.lists(st.integers(0, 2), max_size=5), st.integers(0, 40)), max_size=4
)


@given(BLOCKS)
def test_the_products_spell_the_word_and_no_other(blocks):
    word = [letter for block, times in blocks for letter in block * times]
    shortcut = Word(**as_products(word, 3, 5000)._asdict())
    assert powers.spells(3, shortcut, word)
    assert not powers.spells(3, shortcut, [*word, 0])
    assert not word or not powers.spells(3, shortcut, [*word[:-1], (word[-1] + 1) % 3])


@pytest.mark.parametrize("block", [[0], [0, 1], [0, 1, 1], [2, 0, 1, 1, 0, 2, 2]])
def test_a_repeated_block_takes_few_symbols(block):
    shortcut = as_products(block * 10**4, 3, 5000)._asdict()
    assert len(shortcut["products"]) + len(shortcut["letters"]) <= 20 * len(block)


def test_a_shortcut_for_another_word_proves_nothing():
    certificate = {"format": FORMAT, "verdict": "synchronizing", "word": [1, 1]}
    certificate |= {"transitions": [[0, 1], [0, 0]], "proof": {"word": {"products": [[0, 0]], "letters": [2]}}}  # fmt: skip
    assert not roadverify.recheck(certificate)
    assert roadverify.recheck(certificate | {"word": [0, 0]})


def test_products_of_enormous_length_are_not_written_out():
    squares = [[symbol, symbol] for symbol in range(200)]
    assert not powers.spells(1, Word(squares, [0]), [0])


def test_a_long_corridor():
    found = roadcolor.solve(corridor(10_000), goal=0, wait=True)
    assert found.word == found.certificate["word"] == [0] * 9999
    assert roadverify.recheck(found.certificate, max_work=10**6)
    assert "word" in roadverify.check(found).certificate["proof"]
    wrong = roadverify.check({"transitions": found.transitions, "word": found.word[1:]})
    assert wrong.evidence["left"] == 2 and roadverify.recheck(wrong.certificate, max_work=10**6)


@pytest.mark.slow
def test_the_certificate_of_a_very_long_word_states_it_with_its_goal():
    found = roadcolor.solve(corridor(30_000), goal=0, wait=True)
    checked = roadverify.recheck(found.certificate)
    assert (checked.best_coloring, checked.lower_bound, checked.end) == (True, 29_999, 0)
