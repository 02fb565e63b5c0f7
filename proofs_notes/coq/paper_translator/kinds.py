"""The types of values. Several are the same `seq` in Coq, so only this can tell them apart."""

Type = tuple[str, "tuple[Type, ...]"]

INT: Type = ("int", ())
BOOL: Type = ("bool", ())
STR: Type = ("str", ())
NOTHING: Type = ("nothing", ())
"""The type of the items of an empty list or dict. It fits any other."""


def list_of(item: Type) -> Type:
    """The type of a list."""
    return "list", (item,)


def pair_of(first: Type, second: Type) -> Type:
    """The type of a pair."""
    return "tuple", (first, second)


def part(kind: Type, place: int = 0) -> Type:
    """The type of what a list, a dict, an option or a pair holds."""
    return kind[1][place]


def common(first: Type, second: Type) -> Type | None:
    """The type that both are, if there is one."""
    if NOTHING in (first, second):
        return second if first == NOTHING else first
    if first[0] != second[0]:
        return None
    parts = [common(*both) for both in zip(first[1], second[1], strict=True)]
    return None if None in parts else (first[0], tuple(filter(None, parts)))


def is_whole(kind: Type) -> bool:
    """Whether all of the type is known."""
    return kind != NOTHING and all(map(is_whole, kind[1]))


def shown(kind: Type) -> str:
    """The type as a message names it."""
    return f"{kind[0]}[{', '.join(map(shown, kind[1]))}]" if kind[1] else kind[0]
