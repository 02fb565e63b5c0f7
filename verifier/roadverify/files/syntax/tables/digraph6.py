"""nauty's digraph6: one graph a line, as an adjacency matrix in groups of six bits."""

import re
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.document import Document, Rows
from roadverify.files.limits import ReadOptions, require_size

HEADER = ">>digraph6<<"

_LINE = re.compile(r"&(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    for number, line in enumerate(text.split("\n"), 1):
        if line := line.strip().removeprefix(HEADER):
            try:
                yield Document(_rows(line), reading="digraph6")
            except InputError as error:
                yield InputError(f"line {number}: {error}")


def _rows(line: str) -> Rows:
    parts = _LINE.fullmatch(line)
    if not parts:
        raise InputError("not digraph6, which is '&' and then characters from '?' to '~'")
    size = 0
    for character in parts[1] or parts[2] or parts[3]:
        size = 64 * size + ord(character) - 63
    require_size(size, 0)
    matrix, needed = parts[4], (size * size + 5) // 6
    if not size or len(matrix) != needed:
        raise InputError(f"{size} vertices take {needed} characters, but {len(matrix)} follow")
    require_size(size, sum(matrix.count(chr(63 + b)) * b.bit_count() for b in range(1, 64)))
    rows: Rows = [[] for _ in range(size)]
    for group in re.finditer(r"[^?]", matrix):
        for bit in range(6):
            if (ord(group[0]) - 63) & (32 >> bit):
                source, target = divmod(6 * group.start() + bit, size)
                if source == size:
                    raise InputError("the bits after the matrix are not zero")
                rows[source].append(target)
    return rows
