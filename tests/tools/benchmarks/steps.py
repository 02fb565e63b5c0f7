"""Are the costs right? The time of a step in each strategy, and the longest time without a pause."""

import time
from collections import Counter, defaultdict
from unittest import mock

from benchmarks.leave_one_out import inputs
from benchmarks.measure import heading, row
from roadverify.budget import Budget
from roadverify.stages import listening

ENOUGH_SECONDS = 0.03  # A shorter time is mostly noise.


def measured(ask, rows):
    """For each strategy, its steps and its seconds. And the longest time between two pauses."""
    steps, seconds, pauses, run = Counter(), Counter(), [], Budget.run

    def timed(own, search):
        piece = 0
        while True:
            pauses.append((started := time.perf_counter(), None))
            try:
                following = next(search)
            except StopIteration as end:
                return end.value
            finally:
                steps[own.stage] += piece
                seconds[own.stage] += time.perf_counter() - started
                pauses.append((time.perf_counter(), own.stage))
            yield (piece := following)

    with (
        mock.patch.object(Budget, "run", lambda own, search, **named: run(own, timed(own, search), **named)),
        listening(lambda stage: pauses.append((time.perf_counter(), stage))),
    ):  # fmt: skip
        ask(rows)
    gaps = [(end - start, stage) for (start, _), (end, stage) in zip(pauses, pauses[1:], strict=False) if stage]  # noqa: RUF007  # fmt: skip
    return steps, seconds, max(gaps, default=(0, ""))


def steps():
    heading("The time of a step", "strategy", "least", "most", "longest without a pause")
    rates, longest = defaultdict(list), defaultdict(lambda: (0, ""))
    for ask, named in inputs():
        for name, rows in named.items():
            count, seconds, (gap, stage) = measured(ask, rows)
            longest[stage] = max(longest[stage], (gap, name))
            for stage in count:
                if count[stage] and seconds[stage] > ENOUGH_SECONDS:
                    rates[stage].append((1e9 * seconds[stage] / count[stage], name))
    for stage, found in rates.items():
        shown = "{:.0f} ns, {}".format
        row(stage, shown(*min(found)), shown(*max(found)), "{:.2f} s, {}".format(*longest[stage]))
