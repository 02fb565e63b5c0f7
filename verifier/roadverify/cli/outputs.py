"""The files that a command writes: each is checked before any is touched."""

import json
import os
import stat
from array import array
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from roadverify.api import needs_more_work
from roadverify.cli.terminal import tell
from roadverify.errors import InputError
from roadverify.files import Document, Json, deliver, render, stream_named


def require_output(
    output: str | None, flag: str, *others: str | None, printing: bool = False
) -> None:
    """Refuse an output that cannot be written, or that would replace one of the `others`.

    With `printing`, the command also prints its result, so that must go to another file.
    """
    if output in (None, "-"):
        return
    if not output:
        raise InputError(f"{flag} needs the name of a file")
    try:
        mode = os.stat(output).st_mode
    except FileNotFoundError:
        mode = stat.S_IFREG
    except OSError as error:
        raise InputError(f"{output}: cannot be written: {error.strerror}") from None
    folder = Path(output).resolve().parent
    if stat.S_ISDIR(mode) or output.endswith(os.sep):
        raise InputError(f"{output}: cannot be written: it is a folder")
    if stat.S_ISREG(mode) and stream_named(output) is None:
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise InputError(f"{output}: cannot be written: its folder is missing or read-only")
        with suppress(OSError):
            if printing and os.path.samestat(os.stat(output), os.fstat(1)):
                raise InputError(
                    f"{flag} {output} would overwrite what is printed; name another file"
                )
    for other in others:
        if other in (None, "-"):
            continue
        first, second = Path(output), Path(other or "")
        if first.is_file() and second.exists():
            same = first.samefile(second)
        else:
            same = not first.exists() and os.path.realpath(first) == os.path.realpath(second)
        if same:
            raise InputError(f"{flag} {output} would overwrite {other}; name another file")


def save(documents: Sequence[Document], name: str, output: str | None) -> None:
    """Write the documents in the format of this name, and say what it could not hold."""
    text, losses = render(documents, name)
    deliver(text, output)
    tell(output or "output", losses)


def save_certificate(certificate: Json, path: str) -> None:
    """Write a certificate, whose long rows may be packed in arrays."""
    deliver(json.dumps(certificate, default=array.tolist, separators=(",", ":")) + "\n", path)
    if needs_more_work(certificate):
        tell(path, ["its word is so long that `recheck` needs --max-work"])
