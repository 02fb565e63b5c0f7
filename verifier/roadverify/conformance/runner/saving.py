"""Cases on disk: failures that are saved and read again, and the export of all cases."""

import csv
import io
import json
from collections.abc import Sequence
from functools import partial
from hashlib import sha256
from pathlib import Path

from roadverify.api.checking import check
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges import steps
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Failure, Lifting, Question, Wrong
from roadverify.conformance.runner.protocol import Protocol
from roadverify.errors import InputError
from roadverify.files import Document, Json, ReadOptions, read_all
from roadverify.files.saving import require_other_file, write_atomically
from roadverify.flags import flag
from roadverify.research.words import find_word
from roadverify.search.arrays import maps_of
from roadverify.search.sinks import find_sinks

SUFFIXES = (".json", ".jsonl")

_EXPECTED = {
    "checker": "synchronizing",
    "word": "synchronizing",
    "shortest": "length",
    "quotient": "classes",
    "lift": "quotient",
    "min-rank": "rank",
}
_EXTRAS = {"quotient": '"pair"', "lift": '"classes" that are a congruence, and their "quotient"'}


def save_failure(folder: Path, failure: Failure, protocol: Protocol) -> Path:
    """Write the questions that lead to the failure, one a line, under a name made from them."""
    text = _as_lines([*failure.before, failure.question], protocol.role)
    path = folder / f"{failure.kind}-{_digest(text)}.json"
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(text, str(path))
    return path


def export(folder: Path, cases: Sequence[Case], protocol: Protocol) -> None:
    """The questions in both formats, and for each line what a right answer must have."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in (f"{protocol.role}.jsonl", f"{protocol.role}.txt"):
        require_other_file(folder / name, flag("--export"), *{case.file for case in cases})
    for suffix, speaker in (
        ("jsonl", Protocol(protocol.role)),
        ("txt", Protocol(protocol.role, "text")),
    ):
        text = "".join(speaker.question(case.question) for case in cases)
        write_atomically(text, str(folder / f"{protocol.role}.{suffix}"))
    index = io.StringIO()
    writer = csv.writer(index, lineterminator="\n")
    writer.writerow(["line", "name", "exposes", _EXPECTED.get(protocol.role, "colorable")])
    for number, case in enumerate(cases, 1):
        writer.writerow([number, case.name, case.exposes, _expected(protocol.role, case)])
    write_atomically(index.getvalue(), str(folder / f"{protocol.role}-expected.csv"))


def replayed(path: str, role: str) -> list[Case]:
    """The questions of a file, or of the JSON files in a folder, such as saved failures."""
    if Path(path).is_dir():
        files = sorted(file for file in Path(path).iterdir() if file.suffix in SUFFIXES)
        return [case for file in files for case in replayed(str(file), role)]
    if role in _EXTRAS:
        questions = _with_extras(path, role)
    else:
        questions = [Question(d.table() or d.even_rows()) for d in read_all(path, ReadOptions())]
    if not all(ROLES[role].takes(asked.rows) for asked in questions):
        raise InputError(f"{path}: it holds a graph that is no question for the role {role}")
    is_ours = Path(path).stem.endswith(_digest(_as_lines(questions, role)))
    origin = partial(Case, "replay", "", shape="replay", file=path, is_shrunk=is_ours)
    return [origin(*asked, starts_afresh=not number) for number, asked in enumerate(questions)]


def _as_lines(questions: list[Question], role: str) -> str:
    return "".join(map(Protocol(role).question, questions))


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:10]


def _with_extras(path: str, role: str) -> list[Question]:
    try:
        text = Path(path).read_text(encoding="utf-8-sig").strip()
        lines = text.splitlines() if "}\n{" in text else [text]
        return [_question(json.loads(line), role) for line in lines]
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except (ValueError, LookupError, TypeError, Wrong):
        needed = f'JSON with "transitions" and {_EXTRAS[role]}'
        raise InputError(f"{path}: the role {role} needs {needed}") from None


def _question(value: Json, role: str) -> Question:
    table = value["transitions"]
    rows = [steps.as_numbers(row, "a row", len(table[0]), len(table)) for row in table]
    if not rows[0]:
        raise ValueError("there is no color")
    if role == "quotient":
        p, q = steps.as_numbers(value["pair"], '"pair"', 2, len(rows))
        return Question(rows, (p, q))
    classes = steps.as_numbers(value["classes"], '"classes"', len(rows))
    steps.judge_congruence(rows, (0, 0), classes)
    quotient = steps.as_coloring(value["quotient"], steps.quotient_of(rows, classes))
    return Question(rows, lifting=Lifting(classes, quotient))


def _expected(role: str, case: Case) -> str:
    automaton = Document(case.rows, colored=True)
    if role == "quotient":
        classes = steps.smallest_congruence(maps_of(case.rows), case.pair or (0, 0))
        return " ".join(map(str, classes))
    if case.lifting:
        return " ".join(str(target) for row in case.lifting.quotient for target in row)
    if role == "shortest":
        return str(find_word(automaton, shortest=True).length).lower()
    if role in ("checker", "word"):
        return str(check(automaton).ok).lower()
    least = find_sinks(maps_of(case.rows)).least_rank
    return str(least if role == "min-rank" else least == 1).lower()
