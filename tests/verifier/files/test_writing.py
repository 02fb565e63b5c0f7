import csv
import io
import json
import os
import sys
from dataclasses import replace
from importlib.resources import files

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
from reading import read_bytes
from roadverify import strategies
from roadverify.errors import InputError
from roadverify.files import read_all, render, write_atomically
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.judging import judge_document

SCHEMA = json.loads((files("roadverify.schemas") / "road-coloring-1.schema.json").read_text())
AWKWARD = ["", " ", "a b", "a,b", "a/b", 'q"', "\\", "\\n", "<b>x</b>", "&amp;", "%1", "=1+1", "-", "'",
           "a\nb", "\x1b[2J", "__start0", "node", "source", "0", "1", "007", "v0", "é", "#", "a;b"]  # fmt: skip
names = st.sampled_from(AWKWARD) | st.text(max_size=4)


@st.composite
def documents(draw):
    rows = draw(strategies.automata(max_size=4))

    def some_names(count):
        return draw(
            st.none() | st.lists(names, min_size=count, max_size=count, unique=True).map(tuple)
        )

    graph = Document(rows, vertices=some_names(len(rows)))
    return (
        replace(graph, colored=True, colors=some_names(len(rows[0])))
        if draw(st.booleans())
        else graph
    )


def test_an_integer_table_needs_a_complete_automaton():
    with pytest.raises(InputError, match="exactly one edge"):
        render([Document([[0, 0], []], True, [[1, -1], []], colors=("a", "b"))], "table")


@given(documents())
def test_no_cell_is_a_formula(document):
    document = replace(document, vertices=("=A1", "+1", "@x", "\t-2")[: document.size], colors=None)
    cells = [cell for row in csv.reader(io.StringIO(render([document], "csv")[0])) for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@", "\t")) for cell in cells)


@given(documents(), st.booleans())
def test_what_we_write_fits_the_schema(jsonschema, document, min_rank):
    answer = roadcolor.solve(document, min_rank=min_rank, recolor=True).as_document()
    for written in (document, answer):
        assert jsonschema.validate(json.loads(render([written], "json")[0]), SCHEMA) is None


@pytest.mark.parametrize(
    ("value", "fits"),
    [
        ({"edges": [["a", 1, "x"], [1, "a", None]]}, True),
        ({"transitions": [[0, None]], "word": [0], "rank": 1, "impossible": False}, True),
        ({"successors": [[0]], "impossible": {"reason": "several-sinks", "sinks": [[0]]}}, True),
        ({}, False),
        ({"successors": []}, False),
        ({"successors": [[-1]]}, False),
        ({"successors": [[None]]}, False),
        ({"successors": [[0]], "edges": []}, False),
        ({"edges": [["a"]]}, False),
        ({"transitions": [[0]], "wrod": []}, False),
        ({"transitions": [[0]], "format": "road-coloring/2"}, False),
        ({"successors": [[0]], "impossible": {"reason": "periodic"}}, False),
    ],
)
def test_the_schema_and_the_reader_agree(value, fits, jsonschema):
    (item,) = read_bytes(json.dumps(value).encode(), ReadOptions())
    assert (
        jsonschema.Draft202012Validator(SCHEMA).is_valid(value)
        == fits
        == isinstance(item, Document)
    )


def test_files_of_format_1_still_open():
    released = read_all(
        str(oracles.ROOT / "tests" / "released" / "road-coloring-1.jsonl"), ReadOptions()
    )
    verdicts = [judge_document(document).verdict for document in released]
    assert verdicts == ["synchronizing", "impossible", "impossible", "minimal-rank"]


def test_an_answer_of_version_0_5_keeps_its_verdict_though_its_bound_is_about_a_goal():
    path = oracles.ROOT / "tests" / "released" / "road-coloring-1.to-a-goal.json"
    (stored,) = read_all(str(path), ReadOptions())
    shorter = roadcolor.solve(stored, shortest=True).word
    assert len(shorter) < stored.lower_bound and stored.goal is None
    assert judge_document(stored) and judge_document(stored, method="pairs")


def test_dot_of_version_0_5_still_opens_whole():
    (found,) = read_all(str(oracles.ROOT / "tests" / "released" / "machine-0.5.dot"), ReadOptions())
    assert set(found.colors) == {"a b", "a", "x,y"} and found.vertices == ("p", "q\\")
    assert sorted(found.machine.outputs.values()) == ["in:out", "ok"]


def test_a_failed_write_harms_nothing(tmp_path, monkeypatch):
    target = tmp_path / "kept.json"
    target.write_text("old")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space"):
        write_atomically("new", str(target))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes, and guards links")
def test_a_write_keeps_links_and_modes(tmp_path):
    target, link = tmp_path / "file", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomically("new", str(link))
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )
