"""One tracer for each thread, and none once its block has ended."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

import roadcolor
from roadcolor import lemmas
from roadcolor.paper.main import main
from roadcolor.tracing import full_checks, trace, tracing
from roadverify import families


def test_threads_in_lockstep_get_their_own_steps_and_their_own_checks():
    runs = [(families.circulant(7), True), (families.flower(8), False)]
    together = Barrier(2, timeout=60)

    def steps_of(rows, full, wait=lambda: None):
        taken = []
        with tracing(taken.append, full):
            wait()
            main(rows, False)
            wait()
        return taken

    with ThreadPoolExecutor(2) as pool:
        both = [pool.submit(steps_of, *run, together.wait) for run in runs]
    assert [each.result() for each in both] == [steps_of(*run) for run in runs]
    assert both[0].result() != both[1].result()


def test_an_error_leaves_no_tracer_behind():
    taken = []
    with pytest.raises(KeyError), tracing(taken.append, full=True):
        trace("inside")
        raise KeyError
    trace("outside")
    assert (taken, full_checks()) == (["inside"], False)


def test_the_edges_are_checked_also_when_nobody_asks_for_steps(monkeypatch):
    seen = []
    monkeypatch.setattr(lemmas, "theorem_2_edges", lambda *tables: seen.append(tables))
    rows = families.circulant(5)
    answer = roadcolor.solve(rows, method="paper")
    assert seen == [(rows, answer.transitions)]
