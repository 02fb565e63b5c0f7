"""What a run leaves on disk: failing graphs, a JUnit report, exported cases."""

import csv
import io
import json
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from roadverify.api import check, find_word
from roadverify.conformance.outcomes import Failure
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.roles import ROLES
from roadverify.conformance.steps import as_numbers, smallest_congruence
from roadverify.conformance.vectors import Case
from roadverify.errors import InputError
from roadverify.files import Document, ReadOptions, read_all
from roadverify.files.writing import deliver
from roadverify.search.arrays import maps_of
from roadverify.search.structure import find_sinks
from roadverify.text import printable

_EXPECTED = {
    "checker": "synchronizing",
    "word": "synchronizing",
    "shortest": "length",
    "quotient": "classes",
    "min-rank": "rank",
}


def save_failure(folder: Path, failure: Failure, protocol: Protocol) -> Path:
    """Write the graph as JSON, under a name that no other graph has."""
    text = Protocol(protocol.role).question(failure.question)
    path = folder / f"{failure.kind}-{sha256(text.encode()).hexdigest()[:10]}.json"
    folder.mkdir(parents=True, exist_ok=True)
    deliver(text, str(path))
    return path


def junit(results: Sequence[tuple[Case, Failure | None]], seed: int) -> str:
    """One test for each name of cases that ran."""
    suite = Element("testsuite", name=f"roadverify program, seed {seed}")
    ordered = sorted(results, key=lambda result: result[0].name)
    for name, group in groupby(ordered, key=lambda result: result[0].name):
        test = SubElement(suite, "testcase", classname="roadverify", name=name)
        for failure in filter(None, (failure for _, failure in group)):
            entry = SubElement(
                test, "failure", type=failure.kind, message=printable(failure.message)
            )
            entry.text = printable(f"graph {failure.question.rows}, answer {failure.answer}")
    suite.set("tests", str(len(suite)))
    suite.set("failures", str(len(suite.findall("testcase[failure]"))))
    suite.set("errors", "0")
    suite.set("skipped", "0")
    indent(suite)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(suite, encoding="unicode")}\n'


def export(folder: Path, cases: Sequence[Case], protocol: Protocol) -> None:
    """The questions in both formats, and for each line what a right answer must have."""
    folder.mkdir(parents=True, exist_ok=True)
    for suffix, speaker in (
        ("jsonl", Protocol(protocol.role)),
        ("txt", Protocol(protocol.role, "text")),
    ):
        text = "".join(speaker.question(case.question) for case in cases)
        deliver(text, str(folder / f"{protocol.role}.{suffix}"))
    index = io.StringIO()
    writer = csv.writer(index, lineterminator="\n")
    writer.writerow(["line", "name", "exposes", _EXPECTED.get(protocol.role, "colorable")])
    for number, case in enumerate(cases, 1):
        writer.writerow([number, case.name, case.exposes, _expected(protocol.role, case)])
    deliver(index.getvalue(), str(folder / f"{protocol.role}-expected.csv"))


def replayed(path: str, role: str) -> list[Case]:
    """The questions of a file, such as one in which a failure was saved."""
    documents = read_all(path, ReadOptions())
    cases = [Case("replay", "", d.table() or d.even_rows()) for d in documents]
    if not all(ROLES[role].takes(case.rows) for case in cases):
        raise InputError(f"{path}: it holds a graph that is no question for the role {role}")
    if role != "quotient":
        return cases
    try:
        lines = Path(path).read_text(encoding="utf-8-sig").strip()
        values = (
            [json.loads(lines)] if len(cases) == 1 else list(map(json.loads, lines.splitlines()))
        )
        pairs = [
            as_numbers(v["pair"], '"pair"', 2, len(c.rows))
            for v, c in zip(values, cases, strict=True)
        ]
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            f'{path}: the role quotient needs JSON with "transitions" and "pair"'
        ) from None
    return [replace(case, pair=(p, q)) for case, (p, q) in zip(cases, pairs, strict=True)]


def _expected(role: str, case: Case) -> str:
    automaton = Document(case.rows, colored=True)
    if role == "quotient":
        return " ".join(map(str, smallest_congruence(maps_of(case.rows), case.pair or (0, 0))))
    if role == "shortest":
        return str(find_word(automaton, shortest=True).length).lower()
    if role in ("checker", "word"):
        return str(check(automaton).ok).lower()
    least = find_sinks(maps_of(case.rows)).least_rank
    return str(least if role == "min-rank" else least == 1).lower()
