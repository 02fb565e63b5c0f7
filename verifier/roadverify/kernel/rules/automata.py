"""Automata, the maps between them, words, and walks."""

from functools import reduce

from .records import Arrivals, Maps, Routes, Row, Table, Word


def no_repeats(row: Row) -> bool:
    """No number occurs twice."""
    return len(set(row)) == len(row)


def is_map(row: Row, size: int, bound: int) -> bool:
    """The row sends each of `size` states to a number below `bound`."""
    return len(row) == size and max(row) < bound


def is_complete(table: Table) -> bool:
    """There is a state and a color, and each color leads from each state to a state."""
    size = len(table)
    colors = len(table[0])
    return colors > 0 and all(len(row) == colors and max(row) < size for row in table)


def maps_of(table: Table) -> Maps:
    """The columns of a table."""
    return [[row[c] for row in table] for c in range(len(table[0]))]


def is_automaton(maps: Maps) -> bool:
    """There is a state, and each color is a map of the states."""
    return len(maps[0]) > 0 and all(is_map(row, len(maps[0]), len(maps[0])) for row in maps)


def is_homomorphism(source: Maps, image: Row, target: Maps) -> bool:
    """`image` takes each edge of `source` to an edge of the same color in `target`."""
    size = len(source[0])
    return (
        len(source) == len(target)
        and is_map(image, size, len(target[0]))
        and all(
            image[source[c][v]] == target[c][image[v]]
            for c in range(len(source))
            for v in range(size)
        )
    )


def then(first: Row, second: Row) -> Row:
    """One map after the other."""
    return [second[v] for v in first]


def image_of(states: Row, step: Row) -> Row:
    """The states to which a map takes these."""
    return sorted({step[v] for v in states})


def states_of(maps: Maps) -> Row:
    """All states, in order."""
    return range(len(maps[0]))


def states_left(maps: Maps, letters: Row) -> Row:
    """The states in which these letters can end."""
    return reduce(image_of, [maps[c] for c in letters], states_of(maps))


def is_image(left: Row, rank: int, ends: Row) -> bool:
    """There are `rank` states left, and if an end is named, each of them is that end."""
    return len(left) == rank and all(v == end for end in ends for v in left)


def word_leaves(maps: Maps, letters: Row, rank: int, ends: Row) -> bool:
    """The letters are colors, and they leave exactly `rank` states, which are all `ends`."""
    return all(c < len(maps) for c in letters) and is_image(states_left(maps, letters), rank, ends)


def with_product(known: Maps, factors: Row) -> Maps:
    """The known maps, and then the product of two of them."""
    return [*known, then(known[factors[0]], known[factors[1]])]


def product_leaves(maps: Maps, word: Word, rank: int) -> bool:
    """A word of colors, and of products of earlier maps, leaves at most `rank` states."""
    return (
        all(max(word.products[i]) < len(maps) + i for i in range(len(word.products)))
        and all(c < len(maps) + len(word.products) for c in word.letters)
        and len(states_left(reduce(with_product, word.products, maps), word.letters)) <= rank
    )


def all_reach(maps: Maps, goals: Row, routes: Routes) -> bool:
    """Every state reaches a goal, because the edge of its `color` leads one step closer."""
    ends = set(goals)
    distance = routes.distance
    color = routes.color
    return all(
        v in ends
        if distance[v] == 0
        else color[v] < len(maps) and distance[v] == distance[maps[color[v]][v]] + 1
        for v in states_of(maps)
    )


def all_reached(maps: Maps, arrivals: Arrivals) -> bool:
    """State 0 reaches every state, because an edge enters it from a `source` one step closer."""
    distance = arrivals.distance
    color = arrivals.color
    source = arrivals.source
    return (
        max(color) < len(maps)
        and max(source) < len(maps[0])
        and all(
            v == 0
            if distance[v] == 0
            else maps[color[v]][source[v]] == v and distance[v] == distance[source[v]] + 1
            for v in states_of(maps)
        )
    )
