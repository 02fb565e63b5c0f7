"""The kernel as a program of its own.

It exits 0 if the certificate is true and answers the question, 1 if not, and 2 for bad input.
"""

import gc
import json
import os
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from .asking import Asked, Given, NoQuestion, Unanswered, judge
from .decoding import NoCertificate, parse, read_certificate
from .kinds import REQUIRABLE
from .own_json import given_in
from .statements import Rejected


def read_given(path: str | None, is_table: bool) -> Given | None:
    try:
        return None if path is None else given_in(parse(read_certificate(path)), is_table)
    except NoCertificate as error:
        raise NoQuestion(
            f"{path!r} is no {'table' if is_table else 'graph'} in road-coloring/1, the JSON that "
            f"`roadverify convert` writes: {error}"
        ) from None


def outcome(flags: Namespace) -> tuple[int, str, dict[str, object]]:
    """The exit code, the text and the JSON."""
    try:
        graph, table = read_given(flags.graph, False), read_given(flags.table, True)
        others = flags.pad, flags.wait, flags.goal, flags.colors, flags.with_word
        asked = Asked(flags.require, graph, table, *others)
        data = read_certificate(flags.certificate)
        proved = judge(parse(data), flags.max_work, asked)
    except NoCertificate as error:
        return 2, f"not a certificate: {error}", {"accepted": False, "message": str(error)}
    except NoQuestion as error:
        return 2, str(error), {"accepted": False, "message": str(error)}
    except (Rejected, Unanswered) as error:
        return 1, f"rejected: {error}", {"accepted": False, "message": str(error)}
    found = {"accepted": True, **proved._asdict(), "bytes": len(data)}
    return 0, f"{proved}\nThe certificate has {len(data):,} bytes.", found


def flags_in(arguments: list[str]) -> Namespace:
    """A request for help exits 2, as any other line does that checks nothing."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("certificate", metavar="CERTIFICATE")
    parser.add_argument("--require", metavar="WHAT", choices=REQUIRABLE)
    for name in ("--graph", "--table", "--goal", "--with-word"):
        parser.add_argument(name)
    for name in ("--colors", "--max-work"):
        parser.add_argument(name, type=int)
    for name in ("--pad", "--wait", "--json"):
        parser.add_argument(name, action="store_true")
    return parser.parse_args(arguments)


def main(arguments: list[str]) -> int:
    """A failure of any other kind must not look like a verdict."""
    gc.disable()
    flags = flags_in(arguments)
    try:
        code, text, found = outcome(flags)
        text = json.dumps(found) if flags.json else text
        data = f"{text}\n".encode(errors="backslashreplace")
        while data:
            data = data[os.write(1, data) :]
    except Exception as error:
        with suppress(OSError):
            os.write(2, f"no verdict: {error!a}\n".encode())
        codes = {BrokenPipeError: 141, OSError: 2, MemoryError: 3}
        return next((code for kind, code in codes.items() if isinstance(error, kind)), 70)
    return code
