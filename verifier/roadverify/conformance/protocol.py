"""What is sent to a program, and how its answers are read."""

import json
from dataclasses import dataclass
from itertools import chain
from typing import Any, Literal

from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.roles import ROLES, shows_a_step
from roadverify.files import Json
from roadverify.files.json.text import without_duplicates

_SHOWN = 200
_MOST_BYTES = 10**9


@dataclass
class Protocol:
    """A role, spoken as JSON or as plain integers. It counts the answers that showed a step."""

    role: str = "solver"
    format: Literal["json", "text"] = "json"
    with_rounds: int = 0

    def question(self, asked: Question) -> str:
        """One line."""
        rows, pair, lifting = asked
        if self.format == "json":
            return json.dumps({ROLES[self.role].given: rows} | asked.extras()) + "\n"
        more = chain(lifting.classes, [len(lifting.quotient)], *lifting.quotient) if lifting else ()
        return " ".join(map(str, chain([len(rows[0]), len(rows)], *rows, pair or (), more))) + "\n"

    def limit(self, asked: Question, once: int) -> int:
        """The most bytes of an answer to a question of `once` bytes. Rounds and words are long."""
        size = len(asked.rows)
        if self.role == "solver" and self.format == "json":
            return 100_000 + 100 * once + min(4 * size * once, _MOST_BYTES)
        return 100_000 + 100 * once + min(size**3, _MOST_BYTES) * ("word" in ROLES[self.role].keys)

    def is_complete(self, asked: Question, output: bytes) -> bool:
        """An answer may take several lines. It ends with the line on which it becomes whole."""
        lines = output[: output.rfind(b"\n") + 1].strip()
        if not lines or self.role == "checker":
            return bool(lines)
        if self.format == "json":
            if not lines.startswith(b"{") or lines.count(b"{") > lines.count(b"}"):
                return not lines.startswith(b"{") or _is_broken(lines)
            return True
        words = self._without_header(asked, lines.split())
        return not all(word.isdigit() for word in words) or len(words) >= self._count(asked, words)

    def judge(self, asked: Question, output: bytes) -> Failure | None:
        """None if the output is one right answer."""
        text = output.decode(errors="replace").strip()
        try:
            if self.role == "checker":
                answer: Any = _truth(text)
            else:
                answer = (
                    self._from_text(asked, output)
                    if self.format == "text"
                    else self._from_json(text)
                )
        except (ValueError, RecursionError) as error:
            if (lines := text.count("\n") + 1) > 100 + len(asked.rows):
                return Failure(
                    "flood", asked, f"{lines:,} lines came as one answer.", text[:_SHOWN]
                )
            return Failure("garbage", asked, f"This is not one answer: {error}.", text[:_SHOWN])
        self.with_rounds += self.role == "solver" and shows_a_step(answer)
        return ROLES[self.role].failure(asked, answer)

    def _without_header(self, asked: Question, words: list[bytes]) -> list[bytes]:
        """A table may begin with `d n`, which are not both targets."""
        header = [b"%d" % len(asked.rows[0]), b"%d" % len(asked.rows)]
        has_table = self.role == "solver" or "transitions" in ROLES[self.role].keys
        return words[2:] if has_table and words[:2] == header else words

    def _count(self, asked: Question, words: list[bytes]) -> int:
        """How many integers the answer has."""
        if self.role in ("word", "shortest"):
            return 1 + int(words[0][:12]) if words and words[0].isdigit() else 1
        if self.role == "quotient":
            return len(asked.rows)
        return len(asked.rows) * len(asked.rows[0]) + (2 if self.role == "stable-pair" else 0)

    def _from_text(self, asked: Question, output: bytes) -> Json:
        words, keys = self._without_header(asked, output.split()), ROLES[self.role].keys
        may_refuse = self.role == "solver" or "word" in keys
        if may_refuse and [word.lower() for word in words] == [b"none"]:
            return {"word": None} if "word" in keys else {"impossible": True}
        if len(words) != self._count(asked, words) or not all(word.isdigit() for word in words):
            form = {
                "word": "a length and then so many colors",
                "classes": "the class of each vertex",
            }
            targets = f"`d n` and {len(asked.rows) * len(asked.rows[0])} targets"
            table = f"{targets}, and then the pair" if "pair" in keys else targets
            expected = next((form[key] for key in keys if key in form), table)
            raise ValueError(
                f"expected `none`, or {expected}" if may_refuse else f"expected {expected}"
            )
        numbers, degree = list(map(int, words)), len(asked.rows[0])
        if "word" in keys or "classes" in keys:
            return {"word": numbers[1:]} if "word" in keys else {"classes": numbers}
        rows = [numbers[v * degree : (v + 1) * degree] for v in range(len(asked.rows))]
        return {"transitions": rows} | ({"pair": numbers[-2:]} if "pair" in keys else {})

    def _from_json(self, text: str) -> Json:
        value = json.loads(text, object_pairs_hook=without_duplicates, parse_constant=str)
        if keys := ROLES[self.role].keys:
            if not isinstance(value, dict) or not value.keys() >= set(keys):
                raise ValueError(f"expected an object with {' and '.join(map(json.dumps, keys))}")
        elif not isinstance(value, dict) or not value.keys() & {
            "transitions",
            "impossible",
            "edges",
        }:
            raise ValueError('expected {"transitions": ...} or {"impossible": true}')
        return value


def _is_broken(lines: bytes) -> bool:
    """Whether no further line can make JSON of these."""
    try:
        json.loads(text := lines.decode(errors="replace"))
    except json.JSONDecodeError as error:
        return error.pos < len(text)
    except (ValueError, RecursionError):
        pass
    return True


def _truth(text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise ValueError("expected true or false")
    return text.lower() == "true"
