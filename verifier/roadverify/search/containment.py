"""Which sets of one large family lie inside sets of another. A set has one bit a state."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from roadverify.search.state_sets import Budget

Packed = NDArray[np.uint8]
Places = NDArray[np.intp]

_SAMPLE = 64
_FEW_OUTER = 1024
_FEW_INNER = 48
_BLOCK = 2**21


def contained(
    inner: list[int], outer: list[int], size: int, budget: Budget, times: int = 1
) -> Iterator[int]:
    """The places of the sets of `inner` that lie inside at least `times` sets of `outer`.

    The inner sets that hold some state need only be tried on the outer sets that hold it too. So
    both families are split by a state that many inner sets hold, and few outer ones.
    """
    small, large = _packed(inner, size), _packed(outer, size)
    waiting = [(np.arange(len(inner)), np.arange(len(outer)))]
    while waiting:
        budget.spend(0)
        some, others = waiting.pop()
        if not len(some) or len(others) < times:
            continue
        if len(others) > _FEW_OUTER and len(some) > _FEW_INNER:
            gain = _shares(small, some) * (1 - _shares(large, others))
            byte, bit = divmod(int(gain.argmax()), 8)
            if gain.max() > 0.02:
                holds = (small[some, byte] >> bit & 1).astype(bool)
                fitting = others[(large[others, byte] >> bit & 1).astype(bool)]
                waiting += [(some[~holds], others), (some[holds], fitting)]
                continue
        step = max(1, _BLOCK // len(others))
        for start in range(0, len(some), step):
            budget.spend(0)
            block = some[start : start + step]
            yield from block[_counts(small[block], large[others]) >= times].tolist()


def _packed(sets: list[int], size: int) -> Packed:
    width = (size + 63) // 64 * 8
    data = b"".join([states.to_bytes(width, "little") for states in sets])
    return np.frombuffer(data, np.uint8).reshape(len(sets), width)


def _shares(sets: Packed, places: Places) -> NDArray[np.float64]:
    sample = sets[places[:: max(1, len(places) // _SAMPLE)]]
    shares: NDArray[np.float64] = np.unpackbits(sample, axis=1, bitorder="little").mean(axis=0)
    return shares


def _counts(small: Packed, large: Packed) -> Places:
    """For each small set, the number of large sets that hold it."""
    members = np.unpackbits(small, axis=1, bitorder="little")
    bits = np.zeros((members.shape[1], (len(large) + 63) // 64 * 64), np.uint8)
    bits[:, : len(large)] = np.unpackbits(large, axis=1, bitorder="little").T
    holding = np.packbits(bits, axis=1).view(np.uint64)  # A bit for each large set, by state.
    owners, states = np.nonzero(members)
    starts = np.searchsorted(owners, np.arange(len(small)))
    common = np.bitwise_and.reduceat(holding[states], starts, axis=0)
    counts: Places = np.bitwise_count(common).sum(axis=1, dtype=np.intp)
    return counts
