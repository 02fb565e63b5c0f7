"""What a run leaves on disk: failing graphs, a JUnit report, exported cases."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

from roadverify.api import check
from roadverify.conformance.outcomes import Failure
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.vectors import Case
from roadverify.formats.writing import deliver
from roadverify.formats.xml_tree import serialized
from roadverify.phrases import printable


def save_failure(folder: Path, failure: Failure, protocol: Protocol) -> Path:
    """Write the graph as JSON, under a name that no other graph has."""
    text = replace(protocol, format="json").question(failure.graph)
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
            entry.text = printable(f"graph {failure.graph}, answer {failure.answer}")
    suite.set("tests", str(len(suite)))
    suite.set("failures", str(len(suite.findall("testcase[failure]"))))
    return serialized(suite)


def export(folder: Path, cases: Sequence[Case], protocol: Protocol) -> None:
    """The questions in both formats, and for each line whether the right answer is yes."""
    folder.mkdir(parents=True, exist_ok=True)
    for suffix, speaker in (
        ("jsonl", Protocol(protocol.role)),
        ("txt", Protocol(protocol.role, "text")),
    ):
        text = "".join(speaker.question(case.rows) for case in cases)
        deliver(text, str(folder / f"{protocol.role}.{suffix}"))
    index = io.StringIO()
    writer = csv.writer(index, lineterminator="\n")
    is_solver = protocol.role == "solver"
    writer.writerow(["line", "name", "exposes", "colorable" if is_solver else "synchronizing"])
    for number, case in enumerate(cases, 1):
        if is_solver:
            expected = not check({"impossible": True}, case.rows, ask_z3=False).ok
        else:
            expected = check(case.rows).ok
        writer.writerow([number, case.name, case.exposes, str(expected).lower()])
    deliver(index.getvalue(), str(folder / f"{protocol.role}-expected.csv"))
