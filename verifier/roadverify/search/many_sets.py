"""Large families of sets of states, in numpy: their images, and which lie inside which."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from roadverify.search.state_sets import Budget

Packed = NDArray[np.uint8]
Places = NDArray[np.intp]

# So many sets are enough to pick a state that splits the others about evenly.
_SAMPLE = 64
# With fewer sets than these, comparing all with all costs less than splitting further.
_FEW_OUTER = 2048
_FEW_INNER = 200
# So many pairs of sets are compared at once, which bounds the memory.
_BLOCK = 2**23
# So many states are tested in one pass, before the sets that are ruled out are dropped.
_STATES_AT_ONCE = 5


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
        step = min(max(_FEW_INNER, _BLOCK // len(others)), 4 * _BLOCK // size + 1)
        for start in range(0, len(some), step):
            budget.spend(0)
            block = some[start : start + step]
            yield from block[_inside(small[block], large[others], times)].tolist()


def _packed(sets: list[int], size: int) -> Packed:
    width = (size + 63) // 64 * 8
    data = b"".join([states.to_bytes(width, "little") for states in sets])
    return np.frombuffer(data, np.uint8).reshape(len(sets), width)


def _shares(sets: Packed, places: Places) -> NDArray[np.float64]:
    sample = sets[places[:: max(1, len(places) // _SAMPLE)]]
    shares: NDArray[np.float64] = np.unpackbits(sample, axis=1, bitorder="little").mean(axis=0)
    return shares


def _inside(small: Packed, large: Packed, times: int) -> Places:
    """The small sets inside `times` large ones. The rarest states are tried first."""
    bits = np.zeros((large.shape[1] * 8, (len(large) + 63) // 64 * 64), np.uint8)
    bits[:, : len(large)] = np.unpackbits(np.ascontiguousarray(large.T), axis=0, bitorder="little")
    holding = np.packbits(bits, axis=1).view(np.uint64)  # A bit for each large set, by state.
    order = np.argsort(np.bitwise_count(holding).sum(axis=1))
    holding = holding[order]
    members = np.unpackbits(small, axis=1, bitorder="little").take(order, axis=1)
    owners, states = np.divmod(np.flatnonzero(members.view(bool)), len(order))
    left = np.arange(len(small))
    at, last = np.searchsorted(owners, left), np.searchsorted(owners, left, side="right") - 1
    common = holding[states[at]]
    while True:
        for _ in range(_STATES_AT_ONCE):
            at = np.minimum(at + 1, last)
            common &= holding[states[at]]
        alive = np.bitwise_count(common).sum(axis=1) >= times
        left, at, last, common = left[alive], at[alive], last[alive], common[alive]
        if (at == last).all():
            return np.asarray(left, np.intp)


def moved(sets: list[int], singles: list[int]) -> list[int]:
    """The image of each set, where state `v` becomes the set `singles[v]`."""
    packed, images = _packed(sets, len(singles)), _packed(singles, len(singles)).view(np.uint64)
    after = np.zeros((len(sets), images.shape[1]), np.uint64)
    for byte in range((len(singles) + 7) // 8):
        table = np.zeros((1, images.shape[1]), np.uint64)
        for image in images[8 * byte : 8 * byte + 8]:
            table = np.concatenate([table, table | image])
        after |= table.take(packed[:, byte], axis=0)
    data, width = after.tobytes(), packed.shape[1]
    return [int.from_bytes(data[at : at + width], "little") for at in range(0, len(data), width)]
