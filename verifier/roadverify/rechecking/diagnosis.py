"""Why the kernel rejected a certificate. None of this is trusted, and it cannot give a verdict.

Each function of the rules is a statement, and its docstring says it in words. So the rule is run
again under Python's profiler, and the innermost statement that turns out false is the reason.
"""

import sys
from collections.abc import Iterator
from traceback import walk_tb
from types import FrameType
from typing import Any, NamedTuple

from roadverify.kernel import rules
from roadverify.kernel.asking import Asked, Given, question_of
from roadverify.kernel.decoding import decode, fields_of
from roadverify.kernel.kinds import KINDS
from roadverify.kernel.rules.questions import renumbered
from roadverify.kernel.rules.records import Certificate
from roadverify.kernel.statements import name_of


class Fault(NamedTuple):
    """`part` is a path such as `proof.descent.sinks[0].rounds[2].links`."""

    part: str
    why: str


class _Call(NamedTuple):
    """A function of the rules, or a loop within one, at the moment when it failed."""

    sentence: str
    values: dict[str, Any]
    names_used: tuple[str, ...]
    built_nothing: bool = False


def first_difference(value: dict[str, Any], asked: Asked) -> Fault:
    """Where the user's table differs from that of a certificate."""
    own = Given(decode(value).table, value.get("vertices"))
    question, order = question_of(asked, own)
    rows = question.table[0]
    place = renumbered(order, range(len(rows)))
    if sorted(place) != list(range(len(own.rows))):
        return Fault("vertices", "They do not have the same states.")
    given = {place[v]: renumbered(order, row) for v, row in enumerate(rows)}
    state = next((v for v in place if given[v] != list(own.rows[v])), 0)
    name = name_of(state, own.names)
    return Fault(f"{_table_key(value)}[{state}]", f"They differ at the state {name}.")


def _table_key(value: dict[str, Any]) -> str:
    return "transitions" if "transitions" in value else "successors"


def first_fault(value: dict[str, Any], certificate: Certificate) -> Fault | None:
    """The first fault of the record that the kernel made of this value, and rejected."""
    try:
        calls, outcome = _failed_calls(certificate), "This is false"
    except (IndexError, ValueError, ZeroDivisionError) as error:
        frames = (frame for frame, _ in walk_tb(error.__traceback__) if _is_a_rule(frame))
        calls, outcome = list(map(_call_of, frames)), "A list is empty or too short for this"
    if not calls:
        return None
    paths = dict([*_paths(certificate, ""), *_paths(certificate.table, _table_key(value))])
    start = max(place for place, call in enumerate(calls) if call.sentence)
    values = {name: each for call in calls[start:] for name, each in call.values.items()}
    shown = [f"{name} = {paths[id(x)]}" for name, x in values.items() if paths.get(id(x))]
    shown += [f"{name} = {x}" for name, x in values.items() if type(x) is int]
    why = f'"{calls[start].sentence}" {outcome}' + (f" for {', '.join(shown)}" if shown else "")
    parts = [paths.get(id(x), "") for call in reversed(calls) for x in call.values.values()]
    part = max(parts, key=lambda path: path.count(".") + path.count("[") + bool(path))
    missing = [name for name in calls[-1].names_used if getattr(certificate.proof, name, 1) == []]
    if missing and "." not in part:
        return Fault(f"proof.{missing[0]}", f"{why}, since this part is missing")
    return Fault(part or "verdict", why)


def _failed_calls(certificate: Certificate) -> list[_Call]:
    """The rule's call, the call that made it fail, and so on. Of several ways, the longest."""
    causes: dict[FrameType | None, list[_Call]] = {}

    def watch(frame: FrameType, event: str, result: object) -> None:
        if event != "return" or result is None or not _is_a_rule(frame):
            return
        inner, others = causes.pop(frame, []), causes.get(frame.f_back, [])
        if result is False or (inner and result == []):
            own = _call_of(frame)._replace(built_nothing=result is not False)
            causes[frame.f_back] = max(others, [own, *inner], key=len)
        elif result is True and others and not others[0].built_nothing:
            del causes[frame.f_back]  # Another way has succeeded.

    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        KINDS[certificate.kind].rule(certificate)
    finally:
        sys.setprofile(earlier)
    return causes.get(sys._getframe(), [])


def _is_a_rule(frame: FrameType) -> bool:
    return bool(frame.f_globals["__package__"] == rules.__name__)


def _call_of(frame: FrameType) -> _Call:
    function = frame.f_globals.get(frame.f_code.co_name)
    sentence = (function.__doc__ or "").partition("\n")[0] if function else ""
    values = {name: value for name, value in frame.f_locals.items() if name.isidentifier()}
    return _Call(sentence, values, frame.f_code.co_names)


def _paths(part: Any, path: str) -> Iterator[tuple[int, str]]:
    """The identity and the path of each record and each list in a decoded certificate."""
    if isinstance(part, int):
        return
    yield id(part), path
    if isinstance(part, tuple):
        required = fields_of(part.__class__)[1]
        for name, field in zip(part._fields, part, strict=True):  # type: ignore[attr-defined]
            for each in [field] if name in required else field:
                yield from _paths(each, f"{path}.{name}".lstrip("."))
    elif len(part) > 0 and not isinstance(part[0], int):
        for place, each in enumerate(part):
            yield from _paths(each, f"{path}[{place}]")
