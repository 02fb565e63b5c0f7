"""Hold each part of a report against brute force. They raise nothing but `AssertionError`."""

import re
from functools import wraps

import oracles
from sentences import is_quotient, is_true, left_by, reason_is_true


def strictly(check):
    """A report that cannot even be read is a wrong one."""

    @wraps(check)
    def checked(*arguments):
        try:
            check(*arguments)
        except (LookupError, ValueError) as error:
            raise AssertionError(arguments) from error

    return checked


def map_of_powers(rows, text):
    """The map of a word such as `(1 0^2)^2 0`."""
    stack = [list(range(len(rows)))]
    for token, exponent in re.findall(r"(\d+|\(|\))(?:\^(\d+))?", text):
        if token == "(":
            stack.append(list(range(len(rows))))
            continue
        step = stack.pop() if token == ")" else [row[int(token)] for row in rows]
        for bit in reversed(f"{int(exponent or 1):b}"):
            stack[-1] = [step[v] for v in stack[-1]] if bit == "1" else stack[-1]
            step = [step[v] for v in step]
    return stack[0]


def cyclic_classes(rows):
    """Two states of a sink are in one class if walks of equal length lead them together."""
    found = set()
    for sink in oracles.sinks(rows):
        states = frozenset([min(sink)])
        for step in range(2 * len(rows) ** 2):
            states = frozenset(t for v in states for t in rows[v])
            found |= {states} if step >= len(rows) ** 2 else set()
    return found


def as_sets(parts):
    return set(map(frozenset, parts))


@strictly
def assert_report(answer, report):
    rows, evidence, certificate = answer["transitions"], report.evidence, report.certificate
    if report.verdict == "undecided":
        return
    assert certificate.get("transitions", certificate.get("successors")) == rows
    assert is_true(certificate)
    rank, claimed = oracles.rank(rows), answer.get("rank", 1)
    if answer.get("impossible"):
        assert report.ok == (oracles.least_rank(rows) > 1)
    elif "word" in answer:
        assert report.ok == (len(left_by(rows, answer["word"])) == 1)
    else:
        assert report.ok == (rank == claimed == oracles.least_rank(rows))
    assert certificate.get("rank", claimed) == claimed
    if "pair" in evidence:
        assert oracles.rank(rows, evidence["pair"]) == 2
        assert "Vertices '{}' and '{}' never".format(*evidence["pair"]) in report.message
    if "end" in evidence:
        assert left_by(rows, evidence["word"]) == {evidence["end"]}
        assert report.message.endswith(" ".join(map(str, evidence["word"][-20:])))
    if evidence["kind"] == "powers":
        assert len(set(map_of_powers(rows, report.message.partition(": ")[2]))) == 1
    if evidence["kind"] == "collapse" and report.ok:
        assert evidence["rounds"] == len(certificate["proof"]["descent"]["sinks"][0]["rounds"])
    if evidence["kind"] == "several-sinks":
        assert as_sets(evidence["sinks"]) == oracles.sinks(rows)
    if evidence["kind"] == "periodic":
        assert reason_is_true(rows, {"parts": evidence["classes"], "cyclic": True})
        assert evidence["period"] == len(evidence["classes"]) == oracles.least_rank(rows)
    if evidence["kind"] == "rank":
        assert as_sets(c for s in evidence["sinks"] for c in s["classes"]) == cyclic_classes(rows)
        assert len(evidence["sinks"]) == len(oracles.sinks(rows))
    if "least" in evidence:
        assert evidence["least"] == oracles.least_rank(rows)
    if "left" in evidence:
        assert evidence["left"] == len(left_by(rows, answer["word"]))


@strictly
def assert_word(rows, goal, found):
    if found.verdict == "undecided":
        return
    assert found.certificate["transitions"] == rows and is_true(found.certificate)
    assert found.ok == (oracles.shortest_careful(rows, goal) is not None)
    if found.ok:
        left = (
            map_of_powers(rows, found.powers) if found.word is None else left_by(rows, found.word)
        )
        assert set(left) == {goal} == {found.end}
    if found.proved_shortest:
        assert found.length == found.lower_bound == oracles.shortest_careful(rows, goal)
    if found.evidence["kind"] == "closed-set":
        assert as_sets([found.evidence["states"]]) == oracles.sinks(rows)


@strictly
def assert_analysis(rows, found):
    assert found.certificate["transitions"] == rows and is_true(found.certificate)
    assert (found.rank, found.least_rank) == (oracles.rank(rows), oracles.least_rank(rows))
    assert found.word is None or len(left_by(rows, found.word)) == found.rank
    assert found.powers is None or len(set(map_of_powers(rows, found.powers))) == found.rank
    assert all(oracles.rank(rows, pair) == 2 for pair in found.deadlocks)
    assert all(clique in oracles.f_cliques(rows) for clique in found.f_cliques)
    assert all(
        oracles.is_stable(rows, group[0], v) for group in found.stable_classes for v in group
    )
    number = {v: k for k, group in enumerate(found.stable_classes) for v in group}
    classes = [number[v] for v in range(len(rows))]
    assert is_quotient(rows, {"classes": classes, "quotient": oracles.columns(found.quotient)})
    assert as_sets(sink["states"] for sink in found.sinks) == oracles.sinks(rows)
    assert as_sets(c for sink in found.sinks for c in sink["classes"]) == cyclic_classes(rows)
