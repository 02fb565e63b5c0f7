"""Text without a signature: integer tables, or a sheet of cells in one of the layouts."""

import re
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.ambiguity import NeedsItsGraph, refusal_alone
from roadverify.files.document import Document
from roadverify.files.formats import is_our_csv
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.layouts import read_sheet
from roadverify.files.meaning.sheets import sheet_of
from roadverify.files.syntax.tables import integers
from roadverify.files.syntax.tables.sheet import split

_PLAIN_ANSWERS = re.compile(r"(?ai)\s*+(?:(?:\d++|none)(?:\s++|\Z))*+")
_SIZES_ALONE = re.compile(r"\s*\d+[ \t]+\d+[ \t]*\n")


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """The graph of the text, or its integer tables, or what a program answers in plain integers."""
    is_plain = not options.format and _PLAIN_ANSWERS.fullmatch(text)
    if is_plain and "none" in text.lower():
        for part in filter(str.strip, re.split("(none)", text.lower())):
            yield from [refusal_alone()] if part == "none" else integers.read(part, options)
        return
    try:
        yield from _tables_or_sheet(text, options)
    except InputError as error:
        if not is_plain:
            raise
        targets = [int(word[:19]) - options.first_state for word in text.split()]
        raise NeedsItsGraph(str(error), Document([targets])) from None


def _tables_or_sheet(text: str, options: ReadOptions) -> list[Document]:
    tables, damage = [], None
    flags = (options.format, options.columns, options.ignore_columns, options.unweighted)
    if not any(flags) and options.delimiter in (None, " ") and integers.starts(text):
        try:
            tables = list(integers.read(text, options))
        except InputError as error:
            damage = error
    if len(tables) == 1 and _SIZES_ALONE.match(text):
        return tables
    delimiter = options.delimiter or ("," if is_our_csv(text) else None)
    if options.format == "tsv" and "\t" in text:
        delimiter = delimiter or "\t"
    comments, rows = split(text, delimiter)
    return read_sheet(sheet_of(comments, rows, options, tables, damage))
