"""The one loop over a stream of inputs. A command is a function from one input to one result.

The loop keeps these rules for all commands: no input is overwritten, each input gets its line,
the exit code is the highest, and a stop keeps what is finished.
"""

import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from itertools import chain, islice

from roadverify import Document, InputError, ReadOptions, Undecided
from roadverify.cli.outputs import Certificate, require_output, save, save_beside
from roadverify.cli.signals import SIGNALS, STOPPED
from roadverify.cli.terminal import progress, tell
from roadverify.errors import is_for_lack_of_memory
from roadverify.files import WRITERS, Item, Stream, as_input, is_a_file, is_same_file, label
from roadverify.text import counted

_VERDICTS = {1: "unreachable", 2: "unreadable", 3: "undecided"}


@dataclass(frozen=True)
class Input:
    """The `number`th item of a file."""

    file: str
    number: int
    item: Item

    @property
    def name(self) -> str:
        """What to call it in a message."""
        return label(self.file) + (f" #{self.number}" if self.number > 1 else "")

    @property
    def document(self) -> Document:
        """The item. If it could not be read, this raises its error."""
        if isinstance(self.item, InputError):
            raise self.item
        return self.item


@dataclass(frozen=True)
class Result:
    """`texts` go to the output, and `remarks` to standard error. An `error` replaces the texts."""

    code: int
    texts: Iterable[str] = ()
    remarks: Sequence[str] = ()
    error: str | None = None
    certificate: Certificate = None
    show: Callable[[], None] | None = None
    """Prints the result for people."""
    show_if_alone: Callable[[], None] | None = None
    """Prints what would be too much for each line of a stream."""


@dataclass(frozen=True)
class Output:
    """Where the results go. `format` is None if they are only shown to people."""

    format: str | None
    path: str | None = None
    certificate: str | None = None
    lone_errors: bool = False
    """Whether an error gets its line even if there is no other input."""
    blank: Mapping[str, None] = field(default_factory=dict)
    """The keys that every line of this command has, beside those of an error."""


Command = Callable[[Input], Result]


class Inputs:
    """The items of several files. `also` names other files that the command reads.

    If `expected` is more than 1, each file must hold that many items.
    """

    def __init__(
        self,
        files: Sequence[str],
        options: ReadOptions,
        *,
        also: str | None = None,
        by_lines: bool = False,
        expected: int = 0,
    ) -> None:
        self.paths = [*files, also] if also else list(files)
        self._waiting = [(file, Stream(file, options, by_lines)) for file in files]
        self._by_lines, self._expected = by_lines, expected

    def __iter__(self) -> Iterator[Input]:
        while self._waiting:
            yield from self._of_a_file(*self._waiting[0])
            del self._waiting[0]

    def _of_a_file(self, file: str, stream: Stream) -> Iterator[Input]:
        number, expected = 0, self._expected
        try:
            with progress(f"reading {label(file)}"):
                first = list(islice(items := iter(stream), 1))
            for number, item in enumerate(chain(first, items), 1):
                if 1 < expected < number:
                    item = InputError(f"there are more answers than the {expected} graphs")
                yield Input(file, number, item)
            if number < expected:
                raise InputError(f"there are {expected} graphs, and only {number} answers")
        except InputError as error:
            if self._by_lines:
                raise InputError(f"{label(file)}: {error}") from None
            yield Input(file, number + 1, error)

    def not_reached(self, begun: int) -> str:
        """What is left after a stop, or "" if nothing is. `begun` inputs were cut off."""
        count, is_all = self._waiting[0][1].count_the_rest() if self._waiting else (0, True)
        inputs, files = counted(count + begun, "input"), self._waiting[1:]
        if files:
            inputs += f" and {counted(len(files), 'further file')}"
        if not is_all:
            return f"{inputs} and all that had not arrived yet"
        return inputs if count or begun or files else ""


def run(command: Command, doing: str, inputs: Inputs, output: Output) -> int:
    """Answer each input, and return the exit code. `doing` names the work in a progress bar."""
    _require_harmless(inputs.paths, output)
    each = iter(inputs)
    if output.certificate:
        first = list(islice(each, 2))
        if len(first) != 1:
            raise InputError(
                "--certificate takes one input, since a certificate is about one table"
            )
        each = iter(first)
    lines = _Lines(output)
    code = taken = 0
    try:
        for given in each:
            taken += 1
            with progress(f"{doing} {given.name}"):
                result = _result_of(command, given)
            lines.add(given, result)
            code = max(code, result.code)
            if code == STOPPED:
                break
    except KeyboardInterrupt:
        code = STOPPED
    except Exception:
        lines.finish(is_whole=False)
        raise
    left = inputs.not_reached(taken - lines.count) if code == STOPPED else ""
    lines.finish(is_whole=not left)
    if left:
        tell("interrupted", [f"{lines.count:,} finished; not reached: {left}"])
    return code


def _require_harmless(paths: Sequence[str], output: Output) -> None:
    if paths.count("-") > 1:
        raise InputError("standard input can be read only once")
    is_printed = output.path in (None, "-")
    answers = [] if is_printed else [output.path]
    require_output(output.path, "-o", *paths)
    require_output(output.certificate, "--certificate", *paths, *answers, printing=is_printed)
    if is_printed and any(is_same_file(1, path) for path in paths):
        raise InputError("standard output would overwrite the input; name another file")


def _result_of(command: Command, given: Input) -> Result:
    try:
        return command(given)
    except InputError as error:
        return Result(2, error=str(error))
    except Undecided as limit:
        return Result(3, error=str(limit))
    except Exception as error:
        if is_for_lack_of_memory(error):
            return Result(3, error="the memory ran out")
        raise


class _Lines:
    """The results so far. Standard output gets each at once, and a file gets them at the end."""

    def __init__(self, output: Output) -> None:
        self.count = 0
        self._output = output
        self._is_printed = output.path in (None, "-")
        self._texts: list[str] = []
        self._first = Result(0)
        self._has_gaps = self._has_a_good_result = False
        self._remarks: tuple[str, Sequence[str]] = "", ()

    def add(self, given: Input, result: Result) -> None:
        """Take the result of the next input."""
        output = self._output
        if self.count and not WRITERS[output.format or "json"].holds_several:
            self._texts = []
            raise InputError(f"a {output.format} file holds one graph, and there are several")
        texts = result.texts
        if result.error is not None:
            tell(given.name, [result.error])
            is_json = output.format in ("json", "jsonl")
            texts = [_error_line(given, result, output.blank)] if is_json else []
            self._has_gaps |= not is_json
        self._has_a_good_result |= result.error is None
        if not self.count:
            self._first = result
        is_held = not self.count and (self._is_a_lone_error() or not self._may_print_at_once())
        self.count += 1
        if is_held or not self._is_printed:
            self._texts += texts
        else:
            sys.stdout.writelines(self._texts)
            self._texts = []
            sys.stdout.writelines(texts)
            sys.stdout.flush()
        self._tell_the_remarks()
        self._remarks = given.name, result.remarks
        if self.count > 1 or not result.show_if_alone:  # What may be shown alone comes first.
            self._tell_the_remarks()
        if result.show and not output.certificate:
            result.show()

    def _tell_the_remarks(self) -> None:
        tell(*self._remarks)
        self._remarks = "", ()

    def _is_a_lone_error(self) -> bool:
        is_an_error = self._first.error is not None
        return is_an_error and self.count <= 1 and not self._output.lone_errors

    def _may_print_at_once(self) -> bool:
        """Not before a certificate is safe, nor in a format that a second input would refuse."""
        return not self._output.certificate and WRITERS[self._output.format or "json"].holds_several

    def finish(self, is_whole: bool) -> None:
        """Write what is not written yet."""
        output, first = self._output, self._first
        text = "" if self._is_a_lone_error() else "".join(self._texts)
        path, certificate = output.path, output.certificate
        is_whole = is_whole and not self._has_gaps and not self._is_a_lone_error()
        has_older = is_a_file(path) and os.path.exists(str(path))
        with nullcontext() if self._is_printed else SIGNALS.ignored():
            if has_older and not (is_whole and self._has_a_good_result):
                save_beside(str(path), text, first.certificate, certificate)
            else:
                save([(text, path)] if text or is_whole else [], first.certificate, certificate)
        if certificate and self.count and not first.certificate:
            tell(certificate, ["not written, because this result has no certificate"])
        if certificate and first.show:
            first.show()
        if self.count == 1 and first.show_if_alone:
            with suppress(OSError):  # As in `tell`, the stream fails again when the command ends.
                first.show_if_alone()
        self._tell_the_remarks()


def _error_line(given: Input, result: Result, blank: Mapping[str, None]) -> str:
    """The one shape of an error. It has all keys of `verify --json`, so one reader serves both."""
    kind, key = ("limit", "limit") if result.code == 3 else ("error", "message")
    value = {
        "error": result.error,
        "file": given.file,
        "number": given.number,
        "input": as_input(given.item),
        "verdict": _VERDICTS[result.code],
        "message": result.error,
        "evidence": {"kind": kind, key: result.error},
        "notes": given.item.notes if isinstance(given.item, Document) else [],
        "uncertified": [],
    }
    return as_line(value | dict.fromkeys(("states", "colors", "method", *blank)))


def as_line(value: Mapping[str, object]) -> str:
    """One line of JSON."""
    return json.dumps(value) + "\n"
