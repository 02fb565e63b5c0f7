"""From a stream of bytes to text."""

import io
import json
import re
from typing import IO

from roadverify.errors import InputError
from roadverify.files.detecting import refuse_known_bytes
from roadverify.files.limits import MAX_BYTES
from roadverify.flags import flag

_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.:-]+)""")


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
        raise InputError(
            f"it is damaged, cut short, or in another encoding, which {flag('--encoding')} names: "
            f"{error}"
        ) from None
    if "\0" in text:
        raise InputError("this is not a text file (a spreadsheet must be saved as CSV)")
    return text.lstrip("\ufeff").rstrip("\x1a"), encoding


def _encoding_of(data: bytes) -> str:
    """What a byte order mark or XML declares, and otherwise UTF-8.

    Spreadsheets write Windows-1252 without a mark. That is taken if no part of the file is UTF-8,
    not even a character that the end has cut off.
    """
    marked = json.detect_encoding(data)
    if marked != "utf-8" or data.isascii():
        return marked
    if declaration := _XML_DECLARATION.match(data):
        return declaration[1].decode()
    has_utf_8 = not data.decode(errors="ignore").isascii()
    is_cut = data.decode(errors="replace")[:-1].isascii() and data[-1] > 127
    return "utf-8" if has_utf_8 or is_cut else "windows-1252"


def bounded(file: IO[bytes] | io.BufferedIOBase) -> bytes:
    """All bytes of a stream, which may be endless."""
    chunks: list[bytes] = []
    size = 0
    while chunk := file.read(2**24):
        size += len(chunk)
        require_bytes(size)
        if not chunks and not chunk[:4096].strip(b"\0"):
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
    """Refuse a file past the limit."""
    if size > MAX_BYTES:
        raise InputError(f"the input is past the limit of {MAX_BYTES:,} bytes")
