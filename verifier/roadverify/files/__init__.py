"""Reads files and Python values into a `Document`, and writes one. This is the package's face.

Bytes come in, and are decoded. Their format is detected, its module in `syntax/` gives cells or
attributed edges, and `meaning/` makes a graph of those. Read `document.py` and then `reading.py`.
"""

from roadverify.files.carrying import added_edges, carried_over
from roadverify.files.coloring import NO_COLOR, NotAColoring
from roadverify.files.document import Document, Impossible, Json, Reason, Rows
from roadverify.files.formats import READERS, WRITERS, format_for
from roadverify.files.limits import ReadOptions, require_size
from roadverify.files.meaning.label_styles import STYLES as LABELS
from roadverify.files.objects import answer_document, as_names, graph_document
from roadverify.files.saving import (
    deliver,
    deliver_together,
    is_a_file,
    is_same_file,
    require_other_file,
    require_writable,
)
from roadverify.files.streams import Item, Stream, as_input, label, read_all, read_file, read_one
from roadverify.files.syntax.dot.graphviz import new_digraph, quiet
from roadverify.files.syntax.json.extras import EXTRAS, with_extras
from roadverify.files.syntax.json.extras import as_json as extras_as_json
from roadverify.files.writing import render

__all__ = [
    "EXTRAS",
    "LABELS",
    "NO_COLOR",
    "READERS",
    "WRITERS",
    "Document",
    "Impossible",
    "Item",
    "Json",
    "NotAColoring",
    "ReadOptions",
    "Reason",
    "Rows",
    "Stream",
    "added_edges",
    "answer_document",
    "as_input",
    "as_names",
    "carried_over",
    "deliver",
    "deliver_together",
    "extras_as_json",
    "format_for",
    "graph_document",
    "is_a_file",
    "is_same_file",
    "label",
    "new_digraph",
    "quiet",
    "read_all",
    "read_file",
    "read_one",
    "render",
    "require_other_file",
    "require_size",
    "require_writable",
    "with_extras",
]  # fmt: skip
