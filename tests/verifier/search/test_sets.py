"""The index of containment, and the pruning that rests on it, agree with plain searches."""

from random import Random

import pytest

import oracles
from certificate_samples import finished
from roadverify import families, find_word, recheck
from roadverify.research import containment, shortest
from roadverify.search import costs


def sets(random, count, size, most):
    members = (random.sample(range(size), random.randint(1, most)) for _ in range(count))
    return [sum(1 << v for v in each) for each in members]


@pytest.mark.parametrize("size", [20, 70, 130])
def test_first_holders(monkeypatch, size):
    monkeypatch.setattr(containment, "_FEW_OUTER", 20)
    monkeypatch.setattr(containment, "_FEW_INNER", 7)
    random = Random(size)
    inner, outer = sets(random, 300, size, 14), sets(random, 300, size, size // 2)
    found = finished(containment.find_supersets(inner, outer, size))
    assert found == [next((k for k, b in enumerate(outer) if a & b == a), -1) for a in inner]
    assert -1 in found and max(found) > 64


@pytest.mark.parametrize("goal", [None, 0])
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("by_the_index", [False, True])
def test_pruning_keeps_the_shortest_length_and_its_proof(monkeypatch, seed, goal, by_the_index):
    monkeypatch.setattr(shortest, "_WORTH_PRUNING", 0)
    monkeypatch.setattr(costs, "IMPORTING_NUMPY", 0 if by_the_index else 10**9)
    found = find_word(rows := families.loopless(18, seed=seed), goal=goal, prove_shortest=True)
    assert found.length == oracles.shortest_careful(rows, goal)
    assert not found or recheck(found.certificate).shortest
