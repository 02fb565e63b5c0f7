"""The searches in numpy agree with plain ones."""

from random import Random

import pytest

from roadverify import families
from roadverify.search import many_sets, shortest
from roadverify.search.arrays import maps_of
from roadverify.search.state_sets import Budget, set_map


def sets(random, count, size, most):
    return list(
        {
            sum(1 << v for v in random.sample(range(size), random.randint(1, most)))
            for _ in range(count)
        }
    )


@pytest.mark.parametrize(("size", "times"), [(20, 1), (70, 1), (70, 2), (130, 3)])
def test_contained(monkeypatch, size, times):
    monkeypatch.setattr(many_sets, "_FEW_OUTER", 20)
    monkeypatch.setattr(many_sets, "_FEW_INNER", 7)
    random = Random(size)
    inner, outer = sets(random, 300, size, 14), sets(random, 300, size, size // 2)
    found = sorted(many_sets.contained(inner, outer, size, Budget.of(600, 100, size), times))
    assert found == [i for i, a in enumerate(inner) if sum(a & b == a for b in outer) >= times]
    assert 0 < len(found) < len(inner)


def test_moved():
    random = Random(0)
    singles, some = [random.getrandbits(75) for _ in range(75)], sets(random, 50, 75, 9)
    assert many_sets.moved(some, singles) == list(map(set_map(singles), some))


@pytest.mark.parametrize("goal", [None, 0])
@pytest.mark.parametrize("seed", range(8))
def test_pruning_and_the_beam_keep_the_shortest_length(monkeypatch, seed, goal):
    maps = maps_of(families.loopless(40, seed=seed))
    plain = shortest.shortest_word(maps, [0] * 99, 600, 2000, goal)
    monkeypatch.setattr(shortest, "_MANY", 4)
    monkeypatch.setattr(shortest, "_BEAM_FROM", 1)
    monkeypatch.setattr(shortest, "_BEAM_WORK", 40 * 99 * 3)
    found = shortest.shortest_word(maps, [0] * 99, 600, 2000, goal)
    assert (len(found.word), found.lower) == (len(plain.word), plain.lower)
