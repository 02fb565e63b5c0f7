"""The one loop over a stream of inputs. A command is a function from one input to one result.

The loop keeps these rules for all commands: no input is overwritten, each input gets its line,
the exit code is the highest, and a stop keeps what is finished.
"""

import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from itertools import chain, islice

from roadverify import Document, InputError, ReadOptions, Undecided
from roadverify.cli.guard import SIGNALS, STOPPED
from roadverify.cli.outputs import Certificate, require_output, save, save_beside
from roadverify.cli.terminal import STYLES, line, progress, tell
from roadverify.errors import is_for_lack_of_memory
from roadverify.files import WRITERS, as_input, label
from roadverify.files.reading import Item, Stream
from roadverify.files.saving import is_a_file, is_same_file
from roadverify.text import counted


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
    verdict: str = ""
    message: str = ""
    """With the `verdict`, the line of a result among several."""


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
    counts_verdicts: bool = False
    """Whether several results are shown as one line each, and then counted."""

    @property
    def is_printed(self) -> bool:
        """Whether the results go to standard output."""
        return self.path in (None, "-")

    @property
    def is_json(self) -> bool:
        return self.format in ("json", "jsonl")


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
    results = _Results(output)
    code = taken = 0
    try:
        for given in each:
            taken += 1
            with progress(f"{doing} {given.name}"):
                result = _result_of(command, given)
            results.add(given, result)
            code = max(code, result.code)
            if code == STOPPED:
                break
    except KeyboardInterrupt:
        code = STOPPED
    except Exception:
        results.finish(is_whole=False)
        raise
    left = inputs.not_reached(taken - results.count) if code == STOPPED else ""
    results.finish(is_whole=not left)
    if left:
        tell("interrupted", [f"{results.count:,} finished; not reached: {left}"])
    return code


def _require_harmless(paths: Sequence[str], output: Output) -> None:
    if paths.count("-") > 1:
        raise InputError("standard input can be read only once")
    is_printed = output.is_printed
    answers = [] if is_printed else [output.path]
    require_output(output.path, "-o", *paths)
    require_output(output.certificate, "--certificate", *paths, *answers, printing=is_printed)
    if is_printed and any(is_same_file(1, path) for path in paths):
        raise InputError("standard output would overwrite the input; name another file")


def _result_of(command: Command, given: Input) -> Result:
    try:
        return command(given)
    except InputError as error:
        return Result(2, error=str(error), verdict="unreadable")
    except Undecided as limit:
        return Result(3, error=str(limit), verdict="undecided")
    except Exception as error:
        if is_for_lack_of_memory(error):
            return Result(3, error="the memory ran out", verdict="undecided")
        raise


class _Results:
    """Writes the results. Standard output gets each at once, and a file gets all at the end.

    Only the first result may have to wait, since it matters whether another one follows.
    """

    def __init__(self, output: Output) -> None:
        self.count = self._errors = 0
        self._output = output
        self._first_name, self._first = "", Result(0)
        self._unwritten: list[str] = []
        self._verdicts: Counter[str] = Counter()

    def add(self, given: Input, result: Result) -> None:
        output, texts = self._output, result.texts
        holds_several = WRITERS[output.format or "json"].holds_several
        if not self.count:
            self._first_name, self._first = given.name, result
        elif not holds_several:
            self._unwritten.clear()
            raise InputError(f"a {output.format} file holds one graph, and there are several")
        self.count += 1
        if result.error is not None:
            self._errors += 1
            tell(given.name, [result.error])
            texts = [_error_line(given, result, output.blank)] if output.is_json else []

        # An answer is printed only after its certificate is saved.
        must_wait = output.certificate or not holds_several or self._is_a_lone_error()
        if output.is_printed and not must_wait:
            sys.stdout.writelines(chain(self._unwritten, texts))
            sys.stdout.flush()
            self._unwritten.clear()
        else:
            self._unwritten += texts
        self._show(given, result)

    def _show(self, given: Input, result: Result) -> None:
        """The remarks on a lone result come after what it shows, so those of the first one wait."""
        output = self._output
        if self.count == 2 and self._first.show_if_alone:
            tell(self._first_name, self._first.remarks)
        if self.count > 1 or not result.show_if_alone:
            tell(given.name, result.remarks)
        if output.counts_verdicts and self.count > 1:
            if self.count == 2:
                self._show_briefly(self._first_name, self._first)
            self._show_briefly(given.name, result)
        elif result.show and not (output.certificate or output.counts_verdicts):
            result.show()

    def _show_briefly(self, name: str, result: Result) -> None:
        self._verdicts[result.verdict] += 1
        line(
            f"{name}: ",
            (result.verdict, STYLES[result.code]),
            f": {result.error or result.message}",
        )

    def _is_a_lone_error(self) -> bool:
        return self.count == self._errors == 1 and not self._output.lone_errors

    def finish(self, is_whole: bool) -> None:
        """Write the rest. An older file is replaced only by a whole output with a good result."""
        output, first = self._output, self._first
        path, certificate, text = output.path, output.certificate, "".join(self._unwritten)
        if self._is_a_lone_error():
            text, is_whole = "", False
        if self._errors and not output.is_json:  # Only JSON has a line for an error.
            is_whole = False
        has_older = is_a_file(path) and os.path.exists(str(path))
        with nullcontext() if output.is_printed else SIGNALS.ignored():
            if has_older and not (is_whole and self._errors < self.count):
                save_beside(str(path), text, first.certificate, certificate)
            else:
                save([(text, path)] if text or is_whole else [], first.certificate, certificate)
        self._show_the_rest()

    def _show_the_rest(self) -> None:
        output, first, certificate = self._output, self._first, self._output.certificate
        if certificate and self.count and not first.certificate:
            tell(certificate, ["not written, because this result has no certificate"])
        if self._verdicts:
            counts = (f"{count:,} {verdict}" for verdict, count in self._verdicts.most_common())
            line((f"{self.count:,} inputs: {', '.join(counts)}", "bold"))
        elif first.show and (certificate or output.counts_verdicts):
            first.show()
        if self.count == 1 and first.show_if_alone:
            with suppress(OSError):  # As in `tell`, the stream fails again when the command ends.
                first.show_if_alone()
            tell(self._first_name, first.remarks)


def _error_line(given: Input, result: Result, blank: Mapping[str, None]) -> str:
    """The one shape of an error. It has all keys of `verify --json`, so one reader serves both."""
    kind, key = ("limit", "limit") if result.code == 3 else ("error", "message")
    value = {
        "error": result.error,
        "file": given.file,
        "number": given.number,
        "input": as_input(given.item),
        "verdict": result.verdict,
        "message": result.error,
        "evidence": {"kind": kind, key: result.error},
        "notes": given.item.notes if isinstance(given.item, Document) else [],
        "uncertified": [],
    }
    return as_line(value | dict.fromkeys(("states", "colors", "method", *blank)))


def as_line(value: Mapping[str, object]) -> str:
    return json.dumps(value) + "\n"
