"""The driver gives fair turns, and the budget says why it stopped."""

from itertools import count

import pytest

from roadverify import Undecided, budget
from roadverify.budget import Budget, Cause, at_most


def counting(log, name, result=None, steps=None):
    for done in count():
        if done == steps:
            return result
        log.append(name)
        yield 1


def test_the_cheapest_strategy_wins_within_a_few_times_its_own_cost():
    log, own = [], Budget()
    table = {"slow": counting(log, "slow"), "quick": counting(log, "quick", "found", 1000)}
    assert own.finish(own.take_turns(table, 10)) == "found"
    assert log.count("quick") == 1000 and 500 <= log.count("slow") <= 2000


def test_announced_work_waits_for_its_share():
    def heavy():
        yield 10**6
        raise AssertionError("it was started")

    own = Budget()
    assert own.finish(own.take_turns({"a": heavy(), "b": counting([], "b", 1, 99)}, 10)) == 1


def test_a_paused_search_resumes():
    search = counting(log := [], "a", "found", 10)
    assert Budget().run(at_most(5, search)) is None
    assert Budget().run(search) == "found" and len(log) == 10


def test_a_strategy_without_memory_drops_out_and_is_named_if_all_fail():
    def greedy():
        own.require_memory(2 * 10**6, "this")
        yield 0

    own = Budget(megabytes=1)
    assert own.finish(own.take_turns({"a": greedy(), "b": counting([], "b", 1, 9)}, 1)) == 1
    with pytest.raises(Undecided, match="this would pass the memory limit of 1 MB"):
        own.finish(own.take_turns({"a": greedy()}, 1))


@pytest.mark.parametrize(("error", "cause"), [(KeyboardInterrupt, Cause.SIGNAL), (MemoryError, Cause.MEMORY), (None, Cause.TIME)])  # fmt: skip
def test_the_reason_for_a_stop_is_a_type(error, cause):
    def search():
        if error:
            raise error
        yield from counting([], "a")

    own = Budget(seconds=0)
    assert own.run(search()) is None and own.stop.cause is cause


def test_the_listener_hears_each_strategy():
    heard, own = [], Budget()
    with budget.listening(heard.append):
        own.run(own.take_turns({name: counting([], name, None, 5) for name in "ab"}, 2))
    assert set(heard) >= {"a", "b"}
