"""What is sent to a program, and how its answers are read."""

import json
import re
from codecs import BOM_UTF8
from dataclasses import dataclass
from typing import Any

from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Format, Question
from roadverify.conformance.runner.process import Misbehaved
from roadverify.files import Json
from roadverify.files.json_text import without_duplicates

# No answer may be longer than the longest certificate that the kernel reads.
_MOST_BYTES = 10**9
# This leaves room for any indentation, and for a word on a small graph.
_SPARE_BYTES = 100_000
_SPARE_LINES = 100  # An answer may also have a line for each row.
_CHARACTERS_BEFORE_A_FAULT = 60


@dataclass(frozen=True)
class Protocol:
    """A role, spoken as JSON or as plain integers."""

    role: str = "solver"
    format: Format = "json"

    def question(self, asked: Question) -> str:
        return asked.as_line(ROLES[self.role].given, self.format)

    def limit(self, asked: Question, once: int) -> int:
        """The most bytes of an answer to a question of `once` bytes. Rounds and words are long."""
        size = len(asked.rows)
        usual = _SPARE_BYTES + 100 * once
        if self.role == "solver" and self.format == "json":
            return usual + min(4 * size * once, _MOST_BYTES)
        if "word" in ROLES[self.role].keys:
            return usual + min(size**3, _MOST_BYTES)
        return usual

    def is_complete(self, asked: Question, output: bytes) -> bool:
        """An answer may take several lines. It ends with the line on which it becomes whole."""
        lines = output[: output.rfind(b"\n") + 1].removeprefix(BOM_UTF8).strip()
        if not lines:
            return False
        if self.role == "checker":
            return True
        if self.format == "json":
            is_open = lines.startswith(b"{") and lines.count(b"{") > lines.count(b"}")
            return not is_open or _is_broken(lines)
        words = self._without_header(asked, lines.split())
        return not all(word.isdigit() for word in words) or len(words) >= self._count(asked, words)

    def answer(self, asked: Question, output: bytes) -> Any:
        """The answer as JSON data. Raises `Misbehaved` if the output is not one answer."""
        output = output.removeprefix(BOM_UTF8)
        text = output.decode(errors="replace").strip()
        try:
            if self.role == "checker":
                return _truth(text)
            if self.format == "text":
                return self._from_text(asked, output)
            return self._from_json(text)
        except (ValueError, RecursionError) as error:
            lines = text.count("\n") + 1
            if lines > _SPARE_LINES + len(asked.rows):
                message = f"{lines:,} lines came as one answer."
                raise Misbehaved("flood", message, output.strip()) from None
            message = f"This is not one answer: {error}."
            raise Misbehaved("garbage", message, self._from_the_fault(text, error)) from None

    def _from_the_fault(self, text: str, error: Exception) -> bytes:
        """The output, from a little before the place where it stops being an answer."""
        place = error.pos if isinstance(error, json.JSONDecodeError) else 0
        if self.format == "text" and (stray := re.search(r"[^0-9\s]", text)):
            place = stray.start()
        start = max(place - _CHARACTERS_BEFORE_A_FAULT, 0)
        return (f"... {text[start:]}" if start else text).encode()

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
        targets = len(asked.rows) * len(asked.rows[0])
        return targets + 2 if self.role == "stable-pair" else targets

    def _expected_text(self, asked: Question) -> str:
        table = f"`d n` and {len(asked.rows) * len(asked.rows[0])} targets"
        if self.role in ("word", "shortest"):
            return "`none`, or a length and then so many colors"
        return {
            "solver": f"`none`, or {table}",
            "quotient": "the class of each vertex",
            "stable-pair": f"{table}, and then the pair",
        }.get(self.role, table)

    def _from_text(self, asked: Question, output: bytes) -> Json:
        words = self._without_header(asked, output.split())
        keys = ROLES[self.role].keys
        says_none = [word.lower() for word in words] == [b"none"]
        if says_none and self.role == "solver":
            return {"impossible": True}
        if says_none and "word" in keys:
            return {"word": None}
        if len(words) != self._count(asked, words) or not all(word.isdigit() for word in words):
            raise ValueError(f"expected {self._expected_text(asked)}")
        numbers = list(map(int, words))
        if "word" in keys:
            return {"word": numbers[1:]}
        if "classes" in keys:
            return {"classes": numbers}
        degree = len(asked.rows[0])
        rows = [numbers[v * degree : (v + 1) * degree] for v in range(len(asked.rows))]
        if "pair" in keys:
            return {"transitions": rows, "pair": numbers[-2:]}
        return {"transitions": rows}

    def _from_json(self, text: str) -> Json:
        value = json.loads(text, object_pairs_hook=without_duplicates, parse_constant=str)
        found = set(value) if isinstance(value, dict) else set()
        keys = ROLES[self.role].keys
        if not found >= set(keys):
            raise ValueError(f"expected an object with {' and '.join(map(json.dumps, keys))}")
        if not keys and not found & {"transitions", "impossible", "edges"}:
            raise ValueError('expected {"transitions": ...} or {"impossible": true}')
        return dict(value)


def _is_broken(lines: bytes) -> bool:
    """Whether no further line can make JSON of these."""
    text = lines.decode(errors="replace")
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        return error.pos < len(text)
    except (ValueError, RecursionError):
        pass
    return True


def _truth(text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise ValueError("expected true or false")
    return text.lower() == "true"
