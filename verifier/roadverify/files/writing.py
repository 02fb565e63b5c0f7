"""From documents to text, and from text to a file that is never left half written."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.flags import flag

WRITERS = {
    "json": "json.text",
    "jsonl": "json.text",
    "dot": "dot.writing",
    "jflap": "xml.jflap",
    "table": "tables.integers",
    "graphml": "xml.graphml",
    "csv": "tables.csv_writing",
    "geojson": "json.geojson",
}

_SUFFIXES = {
    ".dot": "dot",
    ".gv": "dot",
    ".jff": "jflap",
    ".txt": "table",
    ".table": "table",
    ".graphml": "graphml",
    ".csv": "csv",
    ".geojson": "geojson",
}
_HOLDS = {
    "dot": ("start states", "accepting states", "outputs", "outputs of states", "positions"),
    "jflap": ("start states", "accepting states", "positions"),
    "graphml": ("positions",),
    "geojson": ("names of edges", "positions"),
    "csv": ("names of edges",),
}
_NOT_WRITTEN = (".svg", ".png", ".pdf", ".html", ".tsv", ".kiss2", ".jflap", ".d6", ".xlsx")


def format_for(path: str | None, chosen: str | None) -> str:
    """The format that was asked for, or else the one that the suffix names, or else JSON."""
    suffix = Path(path or "").suffix.lower()
    if chosen is None and suffix in _NOT_WRITTEN:
        raise InputError(f"{path}: this cannot write {suffix} files; {flag('--to')} names a format")
    return chosen or _SUFFIXES.get(suffix, "json")


def render(documents: Sequence[Document], name: str) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that the format cannot hold."""
    if len(documents) > 1 and name in ("jflap", "graphml", "csv", "geojson"):
        raise InputError(f"a {name} file holds one graph, and there are {len(documents)}")
    writer = import_module(f"roadverify.files.syntax.{WRITERS[name]}")
    texts, losses = [], []
    for document in documents:
        text, lost = writer.write(document)
        texts.append(text)
        losses += lost
        if WRITERS[name] != "json.text":
            claims = {"word": document.word, "rank": document.rank, "refusal": document.impossible}
            losses += [f"only JSON can hold the {k}" for k, v in claims.items() if v is not None]
            held = _HOLDS.get(name, ())
            more = {"names of edges": document.edge_names, "positions": document.positions}
            parts = document.machine.features() + [part for part in more if more[part]]
            losses += [
                f"the {part} were dropped; JSON holds them" for part in parts if part not in held
            ]
            used = {color for _, _, color in document.edges()} if document.labels else None
            if used is not None and not used.issuperset(range(document.color_count)):
                losses.append("only JSON can hold a color that no edge has")
    return "".join(texts), list(dict.fromkeys(losses))


def deliver(content: str | bytes, path: str | None) -> None:
    """Write to standard output, or replace the file in one step once the new one is complete."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if path is None or path == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    try:
        if (descriptor := stream_named(path)) is not None:
            sys.stdout.flush()
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
        elif os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)
        else:
            with suppress(FileNotFoundError):
                os.stat(path)  # It fails on a loop of links.
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def require_other_file(output: str | None, flag: str, *others: str | None) -> None:
    """Refuse an output that would replace a file which the same command reads or writes."""
    for other in others:
        if output is None or other is None or "-" in (output, other):
            continue
        first, second = Path(output), Path(other)
        if first.is_file() and second.exists():
            is_same = first.samefile(second)
        else:
            is_same = not first.exists() and os.path.realpath(first) == os.path.realpath(second)
        if is_same:
            raise InputError(f"{flag} {output} would overwrite {other}; name another file")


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


def _replace(target: Path, data: bytes) -> None:
    partial = target.with_name(f".roadcolor-{os.urandom(8).hex()}.partial")
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        with suppress(FileNotFoundError):
            partial.chmod(0o600)  # Windows does not delete a file that is read-only.
            partial.unlink()
