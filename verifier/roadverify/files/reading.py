"""From text to documents: recognize its format, and call that format's reader."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.formats import format_of
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.ambiguity import summary


def read_text(
    text: str, options: ReadOptions, encoding: str = "utf-8"
) -> Iterator[Document | InputError]:
    """Each document, or the error that stands in its place. There is at least one of the two."""
    lines: list[str] = []
    for item in _items(text, options, encoding):
        if isinstance(item, InputError) and (at := re.search(r"\bline (\d{1,9})\b", str(item))):
            lines = lines or text.split("\n")
            shown = "".join(lines[int(at[1]) - 1 : int(at[1])]).strip()
            if 0 < len(shown) < 100:
                item.args = (f"{item} (line {at[1]} is {shown!r})",)
        yield item


def _items(text: str, options: ReadOptions, encoding: str) -> Iterator[Document | InputError]:
    try:
        if fenced := re.match(r"```\w*(\n.*\n)```\s*\Z", text, re.DOTALL):  # A block of Markdown.
            text = fenced[1]
        if not text or text.isspace():
            raise InputError("the input is empty")
        item = None
        reader = import_module(f"roadverify.files.syntax.{format_of(text, options.format).reader}")
        for item in reader.read(text, options):
            yield _finished(item, options, encoding) if isinstance(item, Document) else item
        if item is None:
            raise InputError("there is no graph in it")
    except InputError as error:
        yield error


def _finished(document: Document, options: ReadOptions, encoding: str) -> Document:
    """Apply the flags that hold for every format, and say what was read."""
    is_answer = not document.reading and (document.colored or document.impossible)
    if options.label_key == "none" and not is_answer:
        machine = replace(document.machine, outputs={})
        document = replace(document, colored=False, labels=None, colors=None, machine=machine)
    document = document.two_way() if options.two_way and not is_answer else document
    in_encoding = "" if codecs.lookup(encoding).name.startswith("utf-8") else f" in {encoding}"
    if document.reading or in_encoding:
        said = f"read as {document.reading or 'JSON'}{in_encoding}: {summary(document)}"
        document = replace(document, notes=(said, *document.notes))
    return document.completed(options.complete) if options.complete else document
