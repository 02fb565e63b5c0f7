"""The kernel as a program of its own: python -I -S FILE.py CERTIFICATE [--json] [--max-work N].

It exits 0 if the certificate proves its statement, 1 if it does not, and 2 if it is none.
"""

import gc
import json
import os
import sys
from contextlib import nullcontext, suppress

from .decoding import MAX_BYTES, NoCertificate, parse, require
from .statements import Rejected, judge


def read_certificate(path: str) -> bytes:
    """The bytes of a file, or of standard input for "-"."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            size = 0 if path == "-" else os.fstat(file.fileno()).st_size
            require(size <= MAX_BYTES, f"it is past the limit of {MAX_BYTES:,} bytes")
            chunks: list[bytes] = []  # One read would ask for a buffer as large as the limit.
            while len(chunks) * 2**20 <= MAX_BYTES and (chunk := file.read(2**20)):
                chunks.append(chunk)
            return b"".join(chunks)
    except (OSError, AttributeError) as error:
        raise NoCertificate(f"it cannot be read: {error}") from None


def outcome(path: str, max_work: int | None) -> tuple[int, str, dict[str, object]]:
    """The exit code, the text and the JSON for one file."""
    try:
        data = read_certificate(path)
        proved = judge(parse(data), True, max_work)
    except NoCertificate as error:
        return 2, f"not a certificate: {error}", {"accepted": False, "message": str(error)}
    except Rejected as error:
        return 1, f"rejected: {error}", {"accepted": False, "message": str(error)}
    found = {"accepted": True, **proved._asdict(), "bytes": len(data)}
    return 0, f"{proved}\nThe certificate has {len(data):,} bytes.", found


def main(arguments: list[str]) -> int:
    """A failure of any other kind must not look like a verdict."""
    gc.disable()
    paths, max_work = [argument for argument in arguments if argument != "--json"], None
    if "--max-work" in paths[:-1] and paths[at := paths.index("--max-work") + 1].isdecimal():
        max_work, paths = int(paths[at][:30]), paths[: at - 1] + paths[at + 1 :]
    try:
        code, text, found = 2, "usage: python FILE.py CERTIFICATE [--json] [--max-work N]", None
        if len(paths) == 1 and paths[0] not in ("-h", "--help"):
            code, text, found = outcome(paths[0], max_work)
        text = json.dumps(found) if found and "--json" in arguments else text
        data = f"{text}\n".encode("ascii", "backslashreplace")
        while data:
            data = data[os.write(1, data) :]
    except Exception as error:
        with suppress(OSError):
            os.write(2, f"no verdict: {error!a}\n".encode())
        codes = {BrokenPipeError: 141, OSError: 2, MemoryError: 3}
        return next((code for kind, code in codes.items() if isinstance(error, kind)), 70)
    return code
