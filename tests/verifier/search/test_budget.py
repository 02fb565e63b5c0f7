"""The driver gives fair turns. Time and a signal stop the run, and memory and steps one strategy."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count
from unittest import mock

import pytest

import roadcolor
import roadverify
from hard_families import doubled, torus
from roadverify import Undecided, families
from roadverify.budget import Budget, Stop, at_most
from roadverify.stages import listening


def counting(log, name, result=None, steps=None):
    for done in count():
        if done == steps:
            return result
        yield 1
        log.append(name)


def holding(own, megabytes, search):
    yield 1
    own.require_memory(megabytes * 10**6, f"a table of {megabytes}")
    return (yield from search)


def raising(error):
    yield 1
    raise error


def test_the_cheapest_strategy_wins_within_a_few_times_its_own_cost():
    log, own = [], Budget()
    table = {"slow": counting(log, "slow"), "quick": counting(log, "quick", "found", 1000)}
    assert own.finish(own.take_turns(table, 10)) == "found"
    assert log.count("quick") == 1000 and 500 <= log.count("slow") <= 2000


def test_one_piece_waits_for_its_share_and_is_not_counted_twice():
    log, own = [], Budget()
    table = {"a": own.as_one_piece(1000, counting(log, "a", 1, 1000)), "b": counting([], "b", 2, 99)}  # fmt: skip
    assert own.finish(own.take_turns(table, 10)) == 2 and not log
    assert list(Budget().as_one_piece(5, counting([], "a", 1, 7))) == [5, 1, 1]


def test_the_time_limit_holds_within_one_piece():
    def late():
        own._deadline = 0
        yield from counting(log, "a", "found", 100)

    log, own = [], Budget()
    assert own.run(own.as_one_piece(100, late())) is None
    assert (own.stop, log) == (Stop.TIME, [])


def test_no_strategy_passes_its_steps():
    log, own = [], Budget()
    assert own.run(at_most(5, counting(log, "a", "found", 10))) is None
    assert own.run(own.take_turns({"b": counting(log, "b", "found", 10)}, 2, lambda: 7)) is None
    assert (log.count("a"), log.count("b"), own.stop) == (5, 7, None)


def test_a_part_of_a_strategy_that_lacks_memory_ends_only_itself():
    def with_a_second_way():
        yield from at_most(100, holding(own, 2, counting([], "a", "first", 1)))
        return (yield from holding(own, 1, counting([], "b", "second", 1)))

    own = Budget(megabytes=1)
    assert own.run(with_a_second_way()) == "second"


def test_the_turns_end_when_the_work_is_done():
    log, own = [], Budget()
    own.run(own.take_turns({name: counting(log, name) for name in "ab"}, 2, is_done=lambda: len(log) == 9))  # fmt: skip
    assert len(log) == 9


@pytest.mark.parametrize("is_real", [False, True])
def test_a_strategy_without_memory_drops_out_and_is_named_if_all_fail(is_real):
    def hungry():
        return raising(MemoryError) if is_real else holding(own, 2, counting([], "a"))

    own = Budget(megabytes=1)
    assert own.finish(own.take_turns({"a": hungry(), "b": counting([], "b", 1, 9)}, 1)) == 1
    assert own.stop is None
    with pytest.raises(Undecided, match="ran out" if is_real else "a table of 2 would pass the memory limit of 1 MB"):  # fmt: skip
        own.finish(own.take_turns({"a": hungry()}, 1))


@pytest.mark.parametrize(("first_ends_after", "winner"), [(0, "second"), (50, None)])
def test_strategies_share_the_memory_until_they_end(first_ends_after, winner):
    own = Budget(megabytes=10)
    table = {
        "first": holding(own, 6, counting([], "", None, first_ends_after)),
        "second": holding(own, 6, counting([], "", "second", 1)),
    }
    assert own.run(own.take_turns(table, 5)) == winner
    assert own.run(holding(own, 10, counting([], "", "later", 1))) == "later"


@pytest.mark.parametrize(("search", "stop"), [(raising(KeyboardInterrupt), Stop.SIGNAL), (counting([], "a"), Stop.TIME)])  # fmt: skip
def test_a_stop_ends_all_strategies(search, stop):
    own = Budget(seconds=0.2)
    assert own.run(own.take_turns({"a": search, "b": counting([], "b")}, 5)) is None
    assert own.stop is stop


@pytest.mark.parametrize("in_a_thread", [False, True])
def test_work_that_cannot_be_paused_is_stopped_too(in_a_thread):
    def endless():
        while True:
            pass

    own = Budget(seconds=0.05)
    with ThreadPoolExecutor() as threads:
        assert (threads.submit(own.call, endless).result() if in_a_thread else own.call(endless)) is None  # fmt: skip
    assert own.stop is Stop.TIME and own.call(lambda: "too late") is None
    assert Budget().call(lambda: "done") == "done"


def test_the_listener_hears_each_strategy():
    heard, own = [], Budget()
    with listening(heard.append):
        own.run(own.take_turns({name: counting([], name, None, 5) for name in "ab"}, 2))
    assert set(heard) >= {"a", "b"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "ask",
    [
        lambda: roadverify.check(doubled(families.loopless(1000))),
        lambda: roadverify.check(families.cerny(500), method="pairs"),
        lambda: roadverify.analyze(doubled(families.cerny(30))),
        lambda: roadverify.find_word(families.random(70), prove_shortest=True),
        lambda: roadverify.find_word([[1, None], [0, 0]], careful=True, goal=0, shortest=True),
        lambda: roadcolor.solve(families.loopless(30), prove_shortest=True),
        lambda: roadcolor.solve(families.wielandt(4), prove_shortest=True),
        lambda: roadcolor.solve(torus(100), goal=0),
    ],
)
def test_every_piece_has_a_cost(ask):
    pieces, run, as_one_piece = [], Budget.run, Budget.as_one_piece

    def watched(search):
        while True:
            try:
                pieces.append(next(search))
            except StopIteration as end:
                return end.value
            yield pieces[-1]

    with mock.patch.multiple(
        Budget,
        run=lambda own, search, **named: run(own, watched(search), **named),
        as_one_piece=lambda own, steps, search: as_one_piece(own, steps, watched(search)),
    ):
        ask()
    assert min(pieces) > 0
