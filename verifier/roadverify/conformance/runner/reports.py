"""A failure in words, as the terminal, JUnit and an `AssertionError` all show it."""

import reprlib

from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.outcomes import Failure
from roadverify.conformance.judges.roles import ROLES, can_be_colored
from roadverify.files import Json, Rows
from roadverify.flags import flag
from roadverify.text import counted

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
    return found | {
        "case": case.name,
        "exposes": case.exposes or ANY_MISTAKE,
        "found_by": _origin(case),
    }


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
