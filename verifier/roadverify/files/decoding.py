"""From a stream of bytes to text."""

import io
import json
import re
from typing import IO

from roadverify.errors import InputError
from roadverify.files.formats import refuse_known_bytes
from roadverify.files.limits import MAX_BYTES
from roadverify.flags import flag

_DECLARATION = re.compile(
    rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.:-]+)"""  # In XML.
    rb"""|\s*(?:strict\s+)?(?:di)?graph\b(?s:.*?)\bcharset\s*=\s*"?([\w-]+)"""  # In DOT.
)


def decoded(data: bytes, chosen: str | None) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding."""
    data = _unpacked(data)
    encoding = chosen or _encoding_of(data)
    try:
        text = io.TextIOWrapper(io.BytesIO(data), encoding).read()
    except LookupError:
        raise InputError(
            f"there is no encoding {encoding!r}; {flag('--encoding')} names one"
        ) from None
    except UnicodeError as error:
        raise InputError(_why_it_is_no_text(error, encoding)) from None
    if "\0" in text:
        raise InputError("this is not a text file (a spreadsheet must be saved as CSV)")
    return text.lstrip("\ufeff").rstrip("\x1a"), encoding


def _encoding_of(data: bytes) -> str:
    """What a byte order mark or a declaration says, and otherwise UTF-8. Nothing is guessed."""
    marked = json.detect_encoding(data)
    declaration = marked == "utf-8" and _DECLARATION.match(data[:2000])
    return (declaration[1] or declaration[2]).decode() if declaration else marked


def _why_it_is_no_text(error: UnicodeError, encoding: str) -> str:
    place = "it"
    if isinstance(error, UnicodeDecodeError):
        if b"\0" in error.object[:1000] and encoding == "utf-8":
            return "this is not a text file (a spreadsheet must be saved as CSV)"
        above = re.split(r"\r\n?|\n", error.object[: error.start].decode(encoding, "replace"))
        rest = error.object[error.start :][:60].decode(encoding, "replace").splitlines()[0]
        place = f"line {len(above)}, {above[-1][-60:] + rest!r},"
    return (
        f"{place} is not valid {encoding.upper()}: the file is damaged, cut short, or in another "
        f"encoding. For a Western spreadsheet, say {flag('--encoding', 'windows-1252')}, or save "
        'it again as "CSV UTF-8"'
    )


def bounded(file: IO[bytes] | io.BufferedIOBase, head: bytes = b"") -> bytes:
    """All bytes of a stream, which may be endless. `head` has been read from it already."""
    chunks, size = [head], len(head)
    while chunk := file.read(2**24):
        size += len(chunk)
        require_bytes(size)
        if chunk.startswith(bytes(4096)):
            raise InputError("this is not a text file")
        chunks.append(chunk)
    return b"".join(chunks)


def _unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        try:
            data = bounded(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"not a valid gzip file: {error}") from None
    refuse_known_bytes(data)
    return data


def require_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the input is past the limit of {MAX_BYTES:,} bytes")
