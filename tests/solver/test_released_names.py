"""Every name that version 0.1 offered in its manual or in an `__all__`."""

import dataclasses
import inspect
import json
import pkgutil
from importlib.resources import files

import pytest

import roadcolor
from roadcolor import steps

OFFERED = {
    "roadcolor": "Coloring InvalidGraph LemmaViolation Refusal RoadColorError solve",
    "roadverify": "Report Verdict check",
    "roadverify.testing": "assert_solves",
    "roadverify.strategies": "agw_graphs periodic_graphs graphs automata",
    "roadverify.families": "cerny wielandt kautz de_bruijn circulant flower random loopless periodic shuffled",
    "roadcolor.steps.Forest": "height has_one_maximal_tree slack last_before_root cycle_predecessor flipped",
    "roadcolor.steps": "Step Log",
    "roadcolor.steps.Sink": "period",
    "roadcolor.Refusal": "period _repr_svg_",
    "roadverify.Report": "ok as_json",
}
# A class's fields or a function's parameters begin with these, in this order.
FIRST = {
    "roadcolor.solve": "graph checks pad min_rank steps",
    "roadverify.check": "answer graph method ask_z3",
    "roadverify.testing.assert_solves": "solver agw_only degree max_n seed quick",
    "roadcolor.Coloring": "transitions rank vertices",
    "roadcolor.Refusal": "successors reason classes sinks vertices",
    "roadverify.Report": "verdict message evidence method states colors notes",
    "roadcolor.steps.Checked": "lemma claim",
    "roadcolor.steps.SinkEntered": "sink",
    "roadcolor.steps.RoundStarted": "rows",
    "roadcolor.steps.LoopColored": "vertex forest",
    "roadcolor.steps.TwoBunches": "pair target",
    "roadcolor.steps.TwoCycles": "path cycles forest",
    "roadcolor.steps.Spanned": "forest",
    "roadcolor.steps.Flipped": "kind new_edges forest",
    "roadcolor.steps.PairAtRoot": "pair forest",
    "roadcolor.steps.Merged": "class_of quotient twins",
    "roadcolor.steps.Lifted": "round rows",
    "roadcolor.steps.Forest": "chosen level root deepest on_cycles",
    "roadcolor.steps.Sink": "vertices rows classes",
}


@pytest.mark.parametrize("owner", OFFERED)
def test_names(owner):
    assert [
        name for name in OFFERED[owner].split() if not hasattr(pkgutil.resolve_name(owner), name)
    ] == []


@pytest.mark.parametrize("owner", FIRST)
def test_fields_and_parameters(owner):
    released = FIRST[owner].split()
    parameters = inspect.signature(pkgutil.resolve_name(owner)).parameters
    assert list(parameters)[: len(released)] == released
    assert all(
        parameters[name].default is not inspect.Parameter.empty
        for name in parameters
        if name not in released
    )


def test_an_answer_is_still_plain_data_and_the_schema_is_where_it_was():
    plain = json.loads(json.dumps(dataclasses.asdict(roadcolor.solve([[0]]))))
    assert list(plain.items())[:3] == [("transitions", [[0]]), ("rank", 1), ("vertices", None)]
    assert "$schema" in (files("roadverify.formats") / "road-certificate-1.schema.json").read_text()
    assert (files("roadverify.formats") / "road-coloring-1.schema.json").is_file()


def test_the_log_still_collects():
    flip = steps.Flipped("a", {}, None)
    kept, silent = steps.Log(steps=[]), steps.Log()
    for log in (kept, silent):
        log.add(flip)
    assert (kept.steps, kept.flips, silent.steps) == ([flip], 1, None)
