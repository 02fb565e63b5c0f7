"""The quick bounds of `make prove`."""

from dataclasses import replace

import pytest
import z3

from bounded import enumerated, theorems

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", theorems.STATEMENTS)
@pytest.mark.parametrize(("size", "degree"), [(2, 2), (3, 2), (4, 2), (3, 3)])
def test_statement_holds(name, size, degree):
    statement = theorems.STATEMENTS[name](size, degree)
    assert not theorems.satisfiable([*statement.hypotheses, statement.essential, statement.denial])


@pytest.mark.parametrize("name", theorems.STATEMENTS)
def test_twins(name):
    statement = theorems.STATEMENTS[name](4, 2)
    assert theorems.satisfiable([*statement.hypotheses, statement.essential])
    assert theorems.satisfiable([*statement.hypotheses, statement.denial])


@pytest.mark.parametrize(
    ("part", "value", "message"),
    [
        ("essential", True, "counterexample"),
        ("essential", False, "cannot be met"),
        ("denial", False, "even without"),
    ],
)
def test_a_false_or_empty_statement_fails(monkeypatch, part, value, message):
    spoiled = replace(theorems.two_bunches_are_stable(3, 2), **{part: z3.BoolVal(value)})
    monkeypatch.setitem(theorems.STATEMENTS, "spoiled", lambda size, degree: spoiled)
    with pytest.raises(AssertionError, match=message):
        theorems.prove("spoiled", 3, 2, with_twins=True)


@pytest.mark.parametrize(("size", "degree"), [(4, 2), (3, 3)])
def test_enumeration_meets_every_lemma(size, degree):
    assert set(enumerated.check_lemmas(size, degree)) >= {f"Lemma {k}" for k in (1, 2, 6, 7, 10)}
    assert size == 3 or enumerated.check_lemmas(size, degree)["Lemma 8"]
