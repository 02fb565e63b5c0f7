"""A failure in words, for the terminal and an `AssertionError`, and a run as a JUnit report."""

import reprlib
from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES, can_be_colored
from roadverify.conformance.questions import Failure
from roadverify.conformance.runner.running import Run
from roadverify.files import Json, Rows
from roadverify.flags import flag
from roadverify.text import counted, printable

ANY_MISTAKE = "any mistake"

_MOST_EDGES_SHOWN = 1000  # Such a graph fits on a screen, and can be copied from there.


def described(failure: Failure, role: str, case: Case | None = None) -> Json:
    """The failure as `roadverify program --json` lists it. `case` is the one that found it."""
    rows = failure.question.rows
    found = failure.as_json()
    if ROLES[role].given == "successors":
        found["colorable"] = can_be_colored(rows)
    found["summary"] = _summary(found)
    if case is None:
        return found
    if found.get("colorable") is False and found["verdict"] == "not-synchronizing":
        only = flag("--agw-only", True)
        found["message"] += f" The right answer is a refusal; {only} leaves such graphs out."
    exposes = case.exposes or ANY_MISTAKE
    return found | {"case": case.name, "exposes": exposes, "found_by": _origin(case)}


def as_text(found: Json) -> str:
    """A described failure on a few lines."""
    rows = found["graph"]
    shown = str if len(rows) * len(rows[0]) <= _MOST_EDGES_SHOWN else reprlib.repr
    lines = [f"{found['summary']}: {shown(rows)}"]
    for key in ("pair", "classes", "quotient"):
        if key in found:
            lines.append(f"{key}: {shown(found[key])}")
    if found["answer"] is not None:
        lines.append(f"answer: {shown(found['answer'])[: 10 * _MOST_EDGES_SHOWN]}")
    lines += [found["message"], *found["stderr"]]
    if "found_by" in found:
        lines.append(f"found by: {found['found_by']}")
    if "replay" in found:
        lines.append(f"replay: {found['replay']}")
    return "\n".join(lines)


def example_line(rows: Rows) -> str:
    """A line to paste above a test under `@given`, so that it tries this graph in every run."""
    if len(rows) * len(rows[0]) > 10 * _MOST_EDGES_SHOWN:
        return "This graph is too large for an @example; `roadverify program` saves it in a file."
    return f"To keep this graph in a hypothesis test, add:\n@example({rows})"


def _summary(found: Json) -> str:
    what = found["kind"]
    if found["verdict"] != found["kind"]:
        what += f" ({found['verdict']})"
    size = counted(len(found["graph"]), "vertex", "vertices")
    if "colorable" not in found:
        return f"{what} on an automaton of {size}"
    can = "can" if found["colorable"] else "cannot"
    return f"{what} on a graph of {size} that {can} be colored"


def _origin(case: Case) -> str:
    """The case without its size, which the shrunk graph no longer has."""
    if case.axis:
        return f"a case on the axis {case.axis[0]}"
    if case.number is not None:
        return f"the composed case {case.number} ({case.exposes})"
    if case.exposes:
        return f"{case.name}, which was chosen for {case.exposes}"
    return case.name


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
        time = f"{seconds:.6f}"
        return SubElement(suite, "testcase", classname="roadverify", name=name, time=time)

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
