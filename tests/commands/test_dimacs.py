"""A refutation in DIMACS and LRAT, checked by programs that share nothing with the kernel."""

import copy
import re
import shutil
import subprocess
from functools import cache

import pytest

import roadcolor
from certificate_samples import samples
from roadverify import InputError, dimacs_and_lrat, families, recheck
from roadverify.kernel.rules.tokens import color_takes

NAMES = ["best-coloring", "best-padding", "wielandt", "random", "idle-hints"]
NAMES += ["given-word", "given-word-padded"]


@cache
def certificate(name):
    if name == "wielandt":
        return roadcolor.solve(families.wielandt(6), prove_shortest=True).certificate
    if name == "random":
        return roadcolor.solve(families.loopless(40), prove_shortest=True).certificate
    if name == "idle-hints":
        found = copy.deepcopy(certificate("wielandt"))
        for hints in found["proof"]["refutation"]["lemmas"]["hints"]:
            hints += [0, *hints]
        return found
    return samples()[name]


def is_refuted(cnf, lrat):
    """A strict checker of LRAT: each hint but the last is a unit, and the last is false."""
    lines = [line for line in cnf.splitlines() if line[0] not in "cp"]
    clauses = {k: set(map(int, line.split()[:-1])) for k, line in enumerate(lines, 1)}
    for line in lrat.splitlines():
        number, *rest = map(int, line.split())
        lemma, (*units, conflict) = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        true = {-literal for literal in lemma}
        for hint in units:
            left = {x for x in clauses.get(hint, ()) if -x not in true}
            if len(left) != 1 or left & true:
                return False
            true |= left
        if number in clauses or any(-x not in true for x in clauses.get(conflict, [0])):
            return False
        clauses[number] = set(lemma)
    return set() in clauses.values()


@pytest.mark.parametrize("name", NAMES)
def test_the_proof_refutes_the_clauses(name):
    cnf, lrat = dimacs_and_lrat(certificate(name))
    assert is_refuted(cnf, lrat)
    assert not is_refuted(cnf, lrat.rstrip().rpartition("\n")[0])
    assert not is_refuted(re.sub(r"(?m)^(\d+) 0$", r"-\1 0", cnf), lrat)


@pytest.mark.skipif(not shutil.which("cadical"), reason="it needs Debian's cadical")
@pytest.mark.parametrize("name", NAMES)
def test_cadical_finds_them_unsatisfiable(name):
    cnf, _ = dimacs_and_lrat(certificate(name))
    assert (
        subprocess.run(["cadical", "-q"], input=cnf.encode(), capture_output=True).returncode == 20
    )


def test_each_variable_is_explained():
    cnf, _ = dimacs_and_lrat(certificate("random"))
    explained = dict(re.findall(r"(?m)^c (\d+): (.*)", cnf))
    assert set(re.findall(r"\d+", cnf.partition("p cnf")[2].partition("\n")[2])) == {
        "0",
        *explained,
    }
    assert explained["2"] == "after 0 letters, the next is color 0"
    tokens = {f"after {s} letters, a token is at state {v}": 3 * (40 * s + v) + 1 for s in range(20) for v in range(40)}  # fmt: skip
    assert {tokens[said] == int(x) for x, said in explained.items() if "token" in said} == {True}
    meanings = {f"at state {v}, color {c} takes edge {e}": color_takes(2, v, c, e) + 1 for v in range(40) for c in (0, 1) for e in (0, 1)}  # fmt: skip
    assert {meanings[said] == int(x) for x, said in explained.items() if "edge" in said} == {True}


def test_the_command(run, save, tmp_path):
    flags = ("--dimacs", "f.cnf", "--lrat", "f.lrat")
    found = run("roadverify", "recheck", save(samples()["word"]), *flags)
    assert found.code == 2 and "no refutation" in found.err and not (tmp_path / "f.cnf").exists()
    path = save(certificate("wielandt"))
    assert run("roadverify", "recheck", path, "--dimacs", "x", "--lrat", "x").code == 2
    assert run("roadverify", "recheck", path, *flags).code == 0
    assert is_refuted((tmp_path / "f.cnf").read_text(), (tmp_path / "f.lrat").read_text())


@pytest.mark.parametrize("lender", ["best-coloring", "best-padding"])
@pytest.mark.parametrize("flags", [{}, {"pad": True}])
def test_a_refutation_that_the_statement_does_not_rest_on_is_not_written(lender, flags):
    own = roadcolor.solve([[0, 1], [0, 2], [0, 0]], prove_shortest=True, **flags).certificate
    borrowed = own | {"proof": samples()[lender]["proof"] | own["proof"]}
    if "padding" in borrowed["proof"]:
        borrowed |= {"format": "road-certificate/4", "claim": "all-answers"}
    assert "refutation" not in own["proof"] and recheck(borrowed)
    with pytest.raises(InputError, match="no refutation of what it states"):
        dimacs_and_lrat(borrowed)
