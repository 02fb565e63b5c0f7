"""The one index of which sets lie inside which. A set is an integer, with a bit for each state."""

import numpy as np
from numpy.typing import NDArray

from roadverify.budget import Search

Packed = NDArray[np.uint8]
Places = NDArray[np.intp]

_SETS_SAMPLED = 64
# With fewer sets than these, comparing all with all costs less than splitting further.
_FEW_OUTER = 2048
_FEW_INNER = 200
_PAIRS_PER_PIECE = 2**23
_STATES_PER_PASS = 5


def find_supersets(inner: list[int], outer: list[int], size: int) -> Search[list[int]]:
    """For each inner set, the place of the first outer set that holds it, or -1.

    The inner sets that hold some state need only be tried on the outer sets that hold it too. So
    both families are split by a state that many inner sets hold, and few outer ones.
    """
    small, large = _packed(inner, size), _packed(outer, size)
    holders = np.full(len(inner), -1)
    waiting = [(np.arange(len(inner)), np.arange(len(outer)))]
    while waiting:
        some, others = waiting.pop()
        if not len(some) or not len(others):
            continue
        if len(others) > _FEW_OUTER and len(some) > _FEW_INNER:
            gain = _shares(small, some) * (1 - _shares(large, others))
            byte, bit = divmod(int(gain.argmax()), 8)
            if gain.max() > 0.02:
                holds = (small[some, byte] >> bit & 1).astype(bool)
                fitting = others[(large[others, byte] >> bit & 1).astype(bool)]
                waiting += [(some[~holds], others), (some[holds], fitting)]
                continue
        step = min(max(_FEW_INNER, _PAIRS_PER_PIECE // len(others)), _PAIRS_PER_PIECE // size + 1)
        for start in range(0, len(some), step):
            block = some[start : start + step]
            yield len(block) * (20 + len(others) // 200)  # The index has one bit for each set.
            places = _candidates(small[block], large[others])
            is_inside = ~(small[block] & ~large[others[places]]).any(axis=1)
            holders[block[is_inside]] = others[places[is_inside]]
    found: list[int] = holders.tolist()
    return found


def _packed(sets: list[int], size: int) -> Packed:
    width = (size + 7) // 8
    data = b"".join([states.to_bytes(width, "little") for states in sets])
    return np.frombuffer(data, np.uint8).reshape(len(sets), width)


def _shares(sets: Packed, places: Places) -> NDArray[np.float64]:
    sample = sets[places[:: max(1, len(places) // _SETS_SAMPLED)]]
    shares: NDArray[np.float64] = np.unpackbits(sample, axis=1, bitorder="little").mean(axis=0)
    return shares


def _candidates(small: Packed, large: Packed) -> Places:
    """For each small set, the first large one that holds it. If none does, any large one.

    Large sets are ruled out state by state, the rarest first, until at most one is left.
    """
    bits = np.zeros((large.shape[1] * 8, (len(large) + 63) // 64 * 64), np.uint8)
    bits[:, : len(large)] = np.unpackbits(np.ascontiguousarray(large.T), axis=0, bitorder="little")
    holding = np.packbits(bits, axis=1, bitorder="little").view(np.uint64)
    order = np.argsort(np.bitwise_count(holding).sum(axis=1))
    holding = holding[order]  # For each state, a bit for each large set that holds it.
    members = np.unpackbits(small, axis=1, bitorder="little").take(order, axis=1)
    owners, states = np.divmod(np.flatnonzero(members.view(bool)), len(order))
    left, found = np.arange(len(small)), np.zeros(len(small), np.intp)
    at, last = np.searchsorted(owners, left), np.searchsorted(owners, left, side="right") - 1
    common = holding[states[at]]
    while len(left):
        for _ in range(_STATES_PER_PASS):
            at = np.minimum(at + 1, last)
            common &= holding[states[at]]
        count = np.bitwise_count(common).sum(axis=1)
        is_open = (count > 1) & (at < last)
        done = np.flatnonzero(~is_open & (count > 0))
        block = (common[done] != 0).argmax(axis=1)
        first = common[done, block]
        found[left[done]] = 64 * block + np.bitwise_count((first - 1) & ~first)
        left, at, last, common = left[is_open], at[is_open], last[is_open], common[is_open]
    return found
