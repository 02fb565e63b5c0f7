"""A run as a JUnit report."""

import reprlib
from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from roadverify.conformance.running import Run
from roadverify.text import printable


def junit(run: Run, seed: int) -> str:
    """One test for each failure, each axis that ended early, and each other name of cases."""
    suite = Element("testsuite", name=f"roadverify program, seed {seed}")
    figures = {f"reached.{axis}": value for axis, value in run.reached().items()}
    times = {f"seconds.{size}": took for size, took in run.seconds().items()}
    properties = SubElement(suite, "properties")
    for name, value in (figures | times | {"growth": run.growth()}).items():
        if value is not None:
            SubElement(properties, "property", name=name, value=str(value))

    def test(name: str, seconds: float = 0) -> Element:
        return SubElement(
            suite, "testcase", classname="roadverify", name=name, time=f"{seconds:.6f}"
        )

    failing: Counter[str] = Counter()
    for case, failure in run.failed:
        failing[case.name] += 1
        name = case.name if failing[case.name] == 1 else f"{case.name} ({failing[case.name]})"
        entry = SubElement(
            test(name), "failure", type=failure.kind, message=printable(failure.message)
        )
        graph = failure.question.rows
        shown = str(graph) if len(graph) * len(graph[0]) <= 1000 else reprlib.repr(graph)
        lines = [f"graph {shown}, answer {str(failure.answer)[:10_000]}", *failure.stderr]
        entry.text = "\n".join(map(printable, lines))
    for case, why in run.ended.values():
        failing[case.name] += 1
        SubElement(test(case.name), "skipped", message=f"{why} on {case.exposes}")
    passing: dict[str, float] = {}
    for case, took in run.passed:
        passing[case.name] = passing.get(case.name, 0) + (took or 0)
    for name in sorted(passing.keys() - failing.keys()):
        test(name, passing[name])
    suite.set("tests", str(len(suite.findall("testcase"))))
    suite.set("failures", str(len(run.failed)))
    suite.set("errors", "0")
    suite.set("skipped", str(len(run.ended)))
    suite.set("time", f"{sum(passing.values()):.6f}")
    indent(suite)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(suite, encoding="unicode")}\n'
