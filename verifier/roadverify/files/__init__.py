"""Reads files and Python values into a `Document`, and writes one. This is the package's face.

Bytes come in, and are decoded. Their format is detected, its module in `syntax/` gives cells or
attributed edges, and `meaning/` makes a graph of those. Read `document.py` and then `reading.py`.
"""

from roadverify.files.carrying import carried_over
from roadverify.files.coloring import NO_COLOR, NotAColoring, edge_difference
from roadverify.files.detecting import READERS
from roadverify.files.document import Document, Impossible, Json, Machine, Reason, Rows
from roadverify.files.limits import LABELS, MAX_BYTES, ReadOptions, require_size
from roadverify.files.objects import answer_document, as_names, graph_document
from roadverify.files.reading import (
    label,
    read_all,
    read_bytes,
    read_file,
    read_one,
    read_text,
)
from roadverify.files.streams import as_input, read_stream
from roadverify.files.syntax.dot.graphviz import new_digraph, quiet
from roadverify.files.syntax.json.extras import as_json as extras_as_json
from roadverify.files.syntax.json.extras import with_extras
from roadverify.files.writing import (
    WRITERS,
    deliver,
    format_for,
    render,
    require_other_file,
    stream_named,
)

__all__ = [
    "LABELS",
    "MAX_BYTES",
    "NO_COLOR",
    "READERS",
    "WRITERS",
    "Document",
    "Impossible",
    "Json",
    "Machine",
    "NotAColoring",
    "ReadOptions",
    "Reason",
    "Rows",
    "answer_document",
    "as_input",
    "as_names",
    "carried_over",
    "deliver",
    "edge_difference",
    "extras_as_json",
    "format_for",
    "graph_document",
    "label",
    "new_digraph",
    "quiet",
    "read_all",
    "read_bytes",
    "read_file",
    "read_one",
    "read_stream",
    "read_text",
    "render",
    "require_other_file",
    "require_size",
    "stream_named",
    "with_extras",
]  # fmt: skip
