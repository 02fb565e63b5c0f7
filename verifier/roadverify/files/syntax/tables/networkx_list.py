"""What `networkx.write_edgelist` writes: a source, a target and a dict on each line."""

import re
from ast import literal_eval
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.attributes import add_edges
from roadverify.files.meaning.builder import Builder


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    edges = []
    for number, line in enumerate(text.rstrip().split("\n"), 1):
        found = re.fullmatch(r"(\S+) (\S+) (\{.*\})", line)
        try:
            data = literal_eval(found[3]) if found and found[3] != "{}" else {}
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            data = None
        if not found or not isinstance(data, dict):
            raise InputError(f"line {number}: expected a source, a target and a dict")
        edges.append((found[1], found[2], {str(k): str(v) for k, v in data.items()}))
    builder = Builder(options)
    add_edges(builder, edges)
    yield builder.finish("networkx's list of edges")
