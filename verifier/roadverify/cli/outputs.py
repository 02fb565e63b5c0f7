"""The files that a command writes: each is checked before any is touched."""

import json
from array import array
from collections.abc import Sequence
from pathlib import Path

from roadverify.cli.terminal import tell
from roadverify.errors import InputError
from roadverify.files import Document, Json, deliver, render


def require_other_file(output: str | None, flag: str, *others: str | None) -> None:
    """Refuse an output that would replace a file which the same command reads or writes."""
    for other in others:
        if output in (None, "-") or other in (None, "-"):
            continue
        first, second = Path(output or ""), Path(other or "")
        if first.is_file() and second.exists():
            same = first.samefile(second)
        else:
            same = not first.exists() and first.resolve() == second.resolve()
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
