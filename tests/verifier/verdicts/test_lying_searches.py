"""Whatever a search returns, no false verdict comes out."""

import json
from contextlib import suppress
from importlib.resources import files
from random import Random
from unittest import mock

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from certificate_samples import by_collapse, damaged, is_true, samples
from roadverify import check, families, kernel, recheck, strategies
from roadverify.conformance.vectors import times_parity
from roadverify.errors import InternalError
from roadverify.search import collapse, decide, pairs, powers, stability, structure
from roadverify.search.arrays import maps_of, row
from roadverify.search.findings import by_word

automata = strategies.automata(max_size=5, max_degree=2) | strategies.automata(max_size=3).map(
    times_parity
)
answers = st.builds(
    lambda rows, claim: {"transitions": rows} | claim,
    automata,
    st.sampled_from([{}, {}, {"rank": 1}, {"rank": 2}, {"rank": 3}, {"impossible": True}]),
)
SEARCHES = [
    (pairs, "settle"), (powers, "settle"), (decide, "reset_word"), (decide, "collapse"),
    (collapse, "one_tree"), (collapse, "congruence"), (collapse, "equal_rows"),
    (collapse, "quotient_by"), (structure, "breadth_first"), (stability, "breadth_first"),
]  # fmt: skip


def about_another_automaton(search, random):
    """The search, but with one number of its first row or map changed behind its back."""

    def changed(values):
        values = values[:]
        if len(values):
            values[random.randrange(len(values))] = random.choice(values)
        return values

    def lying(first, *others):
        if isinstance(first, int):
            return search(first, others[0], changed(others[1]), *others[2:])
        if isinstance(first, collapse.Chain):
            return search(
                collapse.Chain(
                    list(map(changed, first.maps)), first.states, first.phase, first.period
                ),
                *others,
            )
        return search(list(map(changed, first)), *others)

    return lying


@given(answer=answers, seed=st.integers(0, 99), large=st.booleans())
def test_a_lying_search_gives_a_true_verdict_or_none(answer, seed, large):
    truth = check(answer, ask_z3=False)
    assert is_true(truth.certificate)
    for module, name in SEARCHES:
        with (
            mock.patch.object(
                module, name, about_another_automaton(getattr(module, name), Random(seed))
            ),
            mock.patch.object(powers, "_WORK", 100),
            mock.patch.object(collapse, "_EXTRA_WORK", 0),
            suppress(InternalError, LookupError, StopIteration, ValueError, ZeroDivisionError),
        ):
            report = by_collapse(answer) if large else check(answer, ask_z3=False)
            assert report.verdict in (truth.verdict, "undecided")
            assert (
                "pair" not in report.evidence
                or oracles.rank(answer["transitions"], report.evidence["pair"]) == 2
            )


def test_a_search_that_forgets_that_it_guessed_is_caught(monkeypatch):
    def forgetful(chain):
        return chain, chain.then(stability.congruence(chain.maps, 0, 1), {}).conclude(by_word([]))

    monkeypatch.setattr(decide, "collapse", forgetful)
    with pytest.raises(InternalError, match="does not prove"):
        check(families.circulant(1000))


def test_a_search_that_drops_a_round_is_caught(monkeypatch):
    def hasty(chain):
        chain, found = collapse.collapse(chain)
        return chain, found._replace(proof=found.proof | {"rounds": found.proof["rounds"][1:]})

    monkeypatch.setattr(decide, "collapse", hasty)
    with pytest.raises(InternalError, match="does not prove"):
        by_collapse(families.flower(900))


def test_a_wrong_sink_is_caught():
    maps = maps_of([[1], [1], [2]])
    proof = {"descent": structure.find_sinks(maps, [row([1])]).proof([by_word([]).as_proof()])}
    head = {"format": kernel.FORMAT, "verdict": "synchronizing", "proof": proof}
    assert recheck(head | {"transitions": [[1], [1], [2]]}).exit_code == 1


@given(answers, st.booleans(), st.integers(0, 10**6))
def test_every_verdict_has_a_true_certificate_and_no_damage_makes_it_false(answer, large, seed):
    report = by_collapse(answer) if large else check(answer, ask_z3=False)
    assert recheck(json.dumps(report.certificate)).verdict == report.verdict
    assert is_true(report.certificate)
    for other in Random(seed).sample(list(oracles.all_automata(2, 2)), 1):
        key = "transitions" if "transitions" in report.certificate else "successors"
        rows = [*report.certificate[key]]
        rows[seed % len(rows)] = [other[0][c % 2] % len(rows) for c in range(len(rows[0]))]
        assert not recheck(moved := report.certificate | {key: rows}) or is_true(moved)


def test_what_is_written_today_is_accepted_and_true():
    assert all(recheck(sample) and is_true(sample) for sample in samples().values())
    assert not all(map(recheck, damaged(samples()["solver"])))


@pytest.mark.parametrize("name", samples())
def test_the_schema_and_the_decoder_agree(name):
    schema = files("roadverify.formats") / "road-certificate-1.schema.json"
    validator = jsonschema.Draft202012Validator(json.loads(schema.read_text()))
    for each in [samples()[name], *list(damaged(samples()[name]))[::9]]:
        if "must name each vertex" not in (found := recheck(each)).message:
            assert validator.is_valid(each) == (found.exit_code != 2), each
