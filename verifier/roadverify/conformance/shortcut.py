"""Accept the usual right answer of a solver cheaply. The kernel still has the last word.

No report is made here. Whatever is not accepted goes on to the verifier, which explains it.
"""

from math import gcd
from random import Random
from typing import Any

from roadverify import kernel
from roadverify.files import Json, Rows
from roadverify.search.arrays import Maps, joined, maps_of
from roadverify.search.collapse import Chain, collapse
from roadverify.search.findings import Merges
from roadverify.search.powers import power_of_one_color
from roadverify.search.structure import find_sinks, sink_anchors
from roadverify.verdicts.certificates import Subject

_SMALL = 32
_LETTERS = Random(0).choices(range(2**16), k=400)


def is_plainly_right(rows: Rows, answer: Any) -> bool:
    """Whether the answer is a bare refusal or a bare table, and the kernel accepts it."""
    if type(answer) is not dict or len(answer) != 1:
        return False
    try:
        if answer.get("impossible") is True:
            kernel.judge(
                Subject(rows).certificate("impossible", {}, "successors", reason=_reason(rows))
            )
        else:
            table = answer["transitions"]
            certificate = Subject(table).certificate("synchronizing", _proof(maps_of(table)))
            kernel.judge(certificate | {"graph": {"successors": rows}})
    except (
        kernel.Rejected,
        kernel.NoCertificate,
        LookupError,
        OverflowError,
        TypeError,
        ValueError,
    ):
        return False
    return True


def _reason(rows: Rows) -> Json:
    """Two sinks, or the cyclic classes of the only one."""
    sinks = []
    for anchor in sink_anchors(len(rows), joined(maps_of(rows)))[:2]:
        depth, queue, period = {anchor: 0}, [anchor], 0
        for v in queue:
            for target in rows[v]:
                if target not in depth:
                    depth[target] = depth[v] + 1
                    queue.append(target)
                period = gcd(period, depth[v] + 1 - depth[target])
        sinks.append(queue)
    if len(sinks) > 1:
        return {"parts": sinks, "cyclic": False}
    classes: Rows = [[] for _ in range(period)]
    for v, steps in depth.items():
        classes[steps % period].append(v)
    return {"parts": classes, "cyclic": True}


def _proof(maps: Maps) -> Json:
    size = len(maps[0])
    if max(map(max, maps)) >= size:
        return {}
    if size <= _SMALL and (letters := _random_reset_word(maps)) is not None:
        return {"word": {"products": [], "letters": letters}}
    if word := power_of_one_color(maps, 0):
        return {"word": word}
    descent = find_sinks(maps)
    found = (
        None if descent.obstacle() else collapse(Chain.start(descent.sinks[0]), size <= _SMALL)[1]
    )
    return {"descent": descent.proof([found.proof])} if isinstance(found, Merges) else {}


def _random_reset_word(maps: Maps) -> list[int] | None:
    states, letters = set(range(len(maps[0]))), []
    for number in _LETTERS:
        letters.append(number % len(maps))
        states = set(map(maps[letters[-1]].__getitem__, states))
        if len(states) == 1:
            return letters
    return None
