"""A run as a JUnit report."""

from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from roadverify.conformance.runner.reports import as_text
from roadverify.conformance.runner.running import Run
from roadverify.files import Json
from roadverify.text import counted, printable


def junit(run: Run, failures: list[Json], reached: dict[str, int], seed: int) -> str:
    """One test for each failure, each case without a verdict, and each other name of cases."""
    suite = Element("testsuite", name=f"roadverify program, seed {seed}")
    figures = {f"reached.{axis}": value for axis, value in reached.items()}
    times = {f"seconds.{size}": took for size, took in run.times.seconds().items()}
    properties = SubElement(suite, "properties")
    slowest = {"growth": run.times.growth(), "slowest": run.times.slowest()}
    for name, value in (figures | times | slowest).items():
        if value is not None:
            SubElement(properties, "property", name=name, value=str(value))

    def test(name: str, seconds: float = 0) -> Element:
        return SubElement(
            suite, "testcase", classname="roadverify", name=name, time=f"{seconds:.6f}"
        )

    failing: Counter[str] = Counter()
    for found in failures:
        name = found["case"]
        failing[name] += 1
        if failing[name] > 1:
            name += f" ({failing[name]})"
        message = printable(found["message"])
        entry = SubElement(test(name), "failure", type=found["kind"], message=message)
        entry.text = "\n".join(map(printable, as_text(found).split("\n")))
    for case, why in run.unjudged:
        failing[case.name] += 1
        entry = SubElement(test(case.name), "error", type="undecided", message=why)
        entry.text = run.why_undecided()
    not_run = {name: count for name, count in run.skipped.items() if name not in failing}
    for name, count in not_run.items():
        failing[name] += 1
        message = f"{counted(count, 'case')} not judged, because the run was cut short"
        SubElement(test(name), "skipped", message=message)
    for name in sorted(run.passed.keys() - failing.keys()):
        test(name, run.passed[name])
    suite.set("tests", str(len(suite.findall("testcase"))))
    suite.set("failures", str(len(run.failed)))
    suite.set("errors", str(len(run.unjudged)))
    suite.set("skipped", str(len(not_run)))
    suite.set("time", f"{sum(run.passed.values()):.6f}")
    indent(suite)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(suite, encoding="unicode")}\n'
