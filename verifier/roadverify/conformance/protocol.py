"""What is sent to a program, and how its answers are read."""

import json
from dataclasses import dataclass
from itertools import chain
from typing import Literal

from roadverify.conformance.outcomes import Failure, judge_opinion, judge_solution
from roadverify.document import Rows
from roadverify.formats.json_text import without_duplicates

_SHOWN = 200


@dataclass(frozen=True)
class Protocol:
    """A solver gets graphs and a checker gets automata, as JSON or as plain integers."""

    role: Literal["solver", "checker"] = "solver"
    format: Literal["json", "text"] = "json"

    def question(self, rows: Rows) -> str:
        """One line."""
        if self.format == "text":
            return " ".join(map(str, chain([len(rows[0]), len(rows)], *rows))) + "\n"
        return json.dumps({"successors" if self.role == "solver" else "transitions": rows}) + "\n"

    def is_complete(self, rows: Rows, output: bytes) -> bool:
        """An answer is one line, but a table of integers may go on until all its rows are there."""
        if b"\n" not in output.lstrip():
            return False
        words = output[: output.rindex(b"\n")].split()
        return not self._has_header(rows, words) or len(words) >= 2 + len(rows) * len(rows[0])

    def judge(self, rows: Rows, output: bytes) -> Failure | None:
        """None if the output is one right answer."""
        text = output.decode(errors="replace").strip()
        try:
            if self.role == "checker":
                return judge_opinion(rows, _truth(text))
            if self.format == "text":
                return judge_solution(rows, self._from_text(rows, output.split()))
            return judge_solution(rows, _from_json(text))
        except (ValueError, RecursionError) as error:
            if (lines := text.count("\n") + 1) > 100 + len(rows):
                return Failure("flood", rows, f"{lines:,} lines came as one answer.", text[:_SHOWN])
            return Failure("garbage", rows, f"This is not one answer: {error}.", text[:_SHOWN])

    def _has_header(self, rows: Rows, words: list[bytes]) -> bool:
        return self.format == "text" and words[:2] == [b"%d" % len(rows[0]), b"%d" % len(rows)]

    def _from_text(self, rows: Rows, words: list[bytes]) -> object:
        if [word.lower() for word in words] == [b"none"]:
            return {"impossible": True}
        degree = len(rows[0])
        words = words[2:] if self._has_header(rows, words) else words
        if len(words) != degree * len(rows) or not all(word.isdigit() for word in words):
            raise ValueError(f"expected `none`, or `d n` and {degree * len(rows)} targets")
        targets = list(map(int, words))
        return {"transitions": [targets[i : i + degree] for i in range(0, len(targets), degree)]}


def _truth(text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise ValueError("expected true or false")
    return text.lower() == "true"


def _from_json(text: str) -> object:
    value = json.loads(text, object_pairs_hook=without_duplicates, parse_constant=str)
    if not isinstance(value, dict) or not value.keys() & {"transitions", "impossible", "edges"}:
        raise ValueError('expected {"transitions": ...} or {"impossible": true}')
    return value
