"""Shift registers are reset by a short word, and other automata are given up."""

from roadverify import check, families
from roadverify.search.arrays import maps_of
from roadverify.search.words import word_by_halving


def test_a_large_shift_register_gets_a_short_word():
    report = check(families.de_bruijn(2**15))
    assert (report.method, len(report.evidence["word"])) == ("word", 15)


def test_others_are_given_up():
    for rows in (families.cerny(100), families.random(1000), [[0], [1]]):
        assert word_by_halving(maps_of(rows)) is None
