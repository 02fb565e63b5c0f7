"""What `solve` writes and says of one graph."""

import json
from typing import Any, NamedTuple

import roadcolor
from roadcolor import Coloring, NoWordFound, Refusal, UnreachableGoal
from roadverify import Document, InputError
from roadverify.cli.terminal import about, tell
from roadverify.errors import Interrupted
from roadverify.files import Json, as_input, render
from roadverify.text import between

Flags = dict[str, Any]  # These are the keywords of `roadcolor.solve`.

INTERRUPTED = 130  # A shell gives this exit code to a program that Ctrl-C has ended.


class Outcome(NamedTuple):
    """There is no `answer` if the question cannot be used, or if its goal cannot be reached."""

    question: Document | InputError
    where: str
    answer: Coloring | Refusal | None
    code: int
    certificate: Json | None
    remark: str | None = None


def searches(flags: Flags) -> bool:
    """Whether the best of all colorings is asked for."""
    return bool(flags["shortest"] or flags["prove_shortest"])


def outcome_of(question: Document, where: str, flags: Flags) -> Outcome:
    """Solve. A search that is stopped gives its best result."""
    answer: Coloring | Refusal
    try:
        with about(where, question.notes):
            answer = roadcolor.solve(question, **flags)
        code, remark = _said_of(answer)
    except UnreachableGoal as reason:
        return Outcome(question, where, None, 1, reason.certificate, str(reason))
    except NoWordFound as limit:
        answer, code, remark = limit.coloring, 3, f"no word was added: {limit}"
    except Interrupted as interrupt:
        answer, code, remark = interrupt.best, INTERRUPTED, _said_of(interrupt.best)[1]
    return Outcome(question, where, answer, code, answer.certificate, remark)


def _said_of(answer: Coloring | Refusal) -> tuple[int, str | None]:
    if isinstance(answer, Refusal):
        hint = " --wait allows staying put." if answer.classes else ""
        return 1, f"{answer} --min-rank finds the best coloring that it has.{hint}"
    if not answer.limit:
        return 0, None
    length = len(answer.word or [])
    letters = between(answer.lower_bound or 0, length, "letter")
    return 3, f"{answer.limit}; the shortest word of all has {letters}"


def report(outcome: Outcome, flags: Flags) -> None:
    """Say on standard error what was found."""
    answer = outcome.answer
    if isinstance(answer, Coloring) and answer.word is not None:
        from roadcolor.cli.directions import print_directions

        print_directions(answer, flags["goal"], flags["pad"] or flags["wait"])
    tell(outcome.where, [outcome.remark] if outcome.remark else [])
    tell(outcome.where, () if answer is None else answer.notes)


def as_line(outcome: Outcome, flags: Flags) -> str:
    """One line of JSON: the answer, with the keys that the flags add, or else an "error"."""
    answer = outcome.answer
    more: Json = {}
    if answer is None:
        more["error"] = "the goal cannot be reached" if outcome.code == 1 else outcome.remark
    if isinstance(answer, Coloring) and answer.rounds:
        more["rounds"] = answer.rounds
    if searches(flags) and isinstance(answer, Coloring) and answer.word is not None:
        more |= {"length": len(answer.word), "lower_bound": answer.lower_bound}
    if searches(flags):
        more["input"] = as_input(outcome.question)
    text = "{}" if answer is None else render([answer.as_document()], "json")[0]
    return json.dumps(json.loads(text) | more) + "\n" if more else text
