"""The files that a command writes: each is checked before any is touched."""

import os
import shutil
import stat
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from roadverify.cli.terminal import tell
from roadverify.errors import InputError
from roadverify.files import require_other_file
from roadverify.files.saving import is_a_file, require_writable, write_all_atomically
from roadverify.text import as_text

Certificate = Mapping[str, Any] | None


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
    if stat.S_ISDIR(mode) or output.endswith((os.sep, "/")):
        raise InputError(f"{output}: cannot be written: it is a folder")
    if is_a_file(output):
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise InputError(f"{output}: cannot be written: its folder is missing or read-only")
        require_writable(output)
        with suppress(OSError):
            if printing and os.path.samestat(os.stat(output), os.fstat(1)):
                raise InputError(
                    f"{flag} {output} would overwrite what is printed; name another file"
                )
    require_other_file(output, flag, *others)


def save_beside(older: str, text: str, certificate: Certificate, path: str | None) -> None:
    """Leave the older file alone, and write what is finished to partial files."""
    if certificate and is_a_file(path):
        path = _new_partial_file(str(path), like=older)
    outputs = [(text, _new_partial_file(older, like=older))] if text else []
    save(outputs, certificate, path)
    tell(older, ["left as it was, because results are missing"])
    for _, partial in outputs:
        tell(partial, ["it holds what is finished"])
    if certificate and path:
        tell(path, ["it holds the certificate"])


def _new_partial_file(path: str, like: str) -> str:
    """Make an empty PATH.partial, or PATH.partial.2 and so on, with the permissions of `like`."""
    name, number = f"{path}.partial", 1
    while os.path.lexists(name):
        number += 1
        name = f"{path}.partial.{number}"
    try:
        Path(name).touch(exist_ok=False)
        shutil.copymode(like, name)
    except OSError as error:
        raise InputError(f"{name}: cannot be written: {error.strerror}") from None
    return name


def save(
    outputs: Sequence[tuple[str, str | None]], certificate: Certificate, path: str | None
) -> None:
    """Write these texts to their paths. The certificate goes first, so no new answer lacks it."""
    if not (path and certificate):
        write_all_atomically(outputs)
        return
    from roadverify.api.certificates import needs_more_work

    write_all_atomically([(as_text(certificate), path), *outputs])
    if needs_more_work(certificate):
        tell(path, ["it takes so long to check that `recheck` needs --max-work"])
