"""Every different table that colors a graph, one after another, in constant memory."""

from collections.abc import Iterator

Rows = list[list[int]]


def colorings_of(rows: Rows) -> Iterator[Rows]:
    """The tables in lexicographic order. The rows turn like the wheels of an odometer."""
    table = list(map(sorted, rows))
    while True:
        yield list(map(list.copy, table))
        if not any(map(_advance, reversed(table))):
            return


def _advance(row: list[int]) -> bool:
    """Put the row into its next order. After the last one it is sorted, and this is false."""
    rising = [i for i in range(len(row) - 1) if row[i] < row[i + 1]]
    if not rising:
        row.reverse()
        return False
    place = rising[-1]
    other = max(i for i in range(place, len(row)) if row[i] > row[place])
    row[place], row[other] = row[other], row[place]
    row[place + 1 :] = row[:place:-1]
    return True
