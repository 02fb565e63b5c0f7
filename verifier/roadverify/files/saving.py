"""Write files so that none is left half written, and no input is replaced."""

import os
import re
import shutil
import stat
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from roadverify.errors import InputError


def write_atomically(content: str | bytes, path: str | None) -> None:
    """Write to standard output, or replace the file in one step once the new one is complete."""
    write_all_atomically([(content, path)])


def write_all_atomically(outputs: Sequence[tuple[str | bytes, str | None]]) -> None:
    """Write each content beside its path. Then replace the files in order, each by one rename."""
    with ExitStack() as cleanup:
        drafts, streams = {}, []
        for content, path in outputs:
            if isinstance(content, str):
                content = content.encode(errors="backslashreplace")
            if path is None or not is_a_file(path):
                streams.append((content, path or "-"))
                continue
            require_writable(path)
            name = f".roadcolor-{os.urandom(8).hex()}.partial"
            drafts[path] = Path(os.path.realpath(path)).with_name(name)
            with _blaming(path), drafts[path].open("xb") as draft_file:
                cleanup.callback(drafts[path].unlink, missing_ok=True)
                with suppress(FileNotFoundError):
                    shutil.copymode(path, drafts[path])
                draft_file.write(content)
                draft_file.flush()
                os.fsync(draft_file.fileno())
        for data, path in streams:
            _write_to_a_stream(data, path)
        for path, draft in drafts.items():
            with _blaming(path):
                draft.replace(os.path.realpath(path))


def require_writable(path: str) -> None:
    """Refuse a file that is read-only. A rename would replace it all the same."""
    if os.path.isfile(path) and not (os.stat(path).st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"{path}: cannot be written: it is read-only")


def is_a_file(path: str | None) -> bool:
    """Whether writing to this path makes or replaces a regular file. If not, it is a stream."""
    if path is None or path == "-" or stream_named(path) is not None:
        return False
    return os.path.isfile(path) or not os.path.exists(path)


def _write_to_a_stream(data: bytes, path: str) -> None:
    sys.stdout.flush()
    if path == "-":
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    descriptor = stream_named(path)
    target = path if descriptor is None else descriptor
    with _blaming(path), open(target, "wb", closefd=descriptor is None) as stream:
        stream.write(data)


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def require_other_file(output: object, flag: str, *others: object) -> None:
    """Refuse an output that would replace a file which the same call reads or writes.

    Anything but a path is passed over. Among the `others`, "-" is standard input.
    """
    if isinstance(output, str | os.PathLike) and output != "-":
        for other in others:
            if isinstance(other, str | os.PathLike) and is_same_file(output, other):
                name = "standard input" if other == "-" else other
                raise InputError(f"{flag} {output} would overwrite {name}; name another file")


def is_same_file(output: str | os.PathLike[str] | int, other: str | os.PathLike[str]) -> bool:
    """Whether both are one regular file, under any spelling or link, or would be once written."""
    try:
        first = os.stat(output)
        second = os.stat(0 if other == "-" else other)
    except OSError:
        if isinstance(output, int) or other == "-":
            return False
        return os.path.realpath(output) == os.path.realpath(other)
    return stat.S_ISREG(first.st_mode) and os.path.samestat(first, second)


def stream_named(path: str) -> int | None:
    """The open descriptor that a name such as /dev/stdout stands for, if any."""
    names = {"/dev/stdout": "/dev/fd/1", "/dev/stderr": "/dev/fd/2"}
    for _ in range(8):
        path = os.path.abspath(path)
        if found := re.fullmatch(r"(/dev|/proc/self)/fd/(\d{1,6})", names.get(path, path)):
            return int(found[2])
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return None
