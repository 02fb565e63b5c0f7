"""A fault, with the path of the part that has it, and the checks that many parts share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from roadverify.kernel.rules.records import Maps, Row

Part = TypeVar("Part")


class Fault(Exception):
    """`part` is a path such as `proof.descent.sinks[0].rounds[2].links`."""

    def __init__(self, why: str, part: str = "") -> None:
        super().__init__(why)
        self.why, self.part = why, part


@contextmanager
def inside(name: str, title: str = "") -> Iterator[None]:
    """The faults in this block are faults of the part with this name."""
    try:
        yield
    except Fault as fault:
        part = f"{name}.{fault.part}" if fault.part else name
        raise Fault(f"{title}: {fault.why}" if title else fault.why, part) from None
    except (IndexError, ValueError, ZeroDivisionError):
        raise Fault("one of its lists is empty, or too short for an index into it", name) from None


def need(holds: bool, why: str, part: str = "") -> None:
    """Raise the fault unless the condition holds."""
    if not holds:
        raise Fault(why, part)


def the(maybe: Sequence[Part], name: str) -> Part:
    """A part that must be there."""
    need(len(maybe) > 0, "this part is needed, and is missing", name)
    return maybe[0]


def one_of(checks: Sequence[Callable[[], None]], missing: Fault) -> None:
    """One of the checks must pass. Otherwise the fault is that of the first."""
    faults = []
    for check in checks:
        try:
            return check()
        except Fault as fault:
            faults.append(fault)
    raise (faults or [missing])[0]


def check_map(row: Row, size: int, bound: int, name: str) -> None:
    """The row has `size` entries, all below `bound`."""
    need(len(row) == size, f"its length is {len(row):,}, and must be {size:,}", name)
    if max(row, default=0) >= bound:
        raise Fault(f"it holds {max(row)}, and its entries must be below {bound}", name)


def check_automaton(maps: Maps, name: str) -> None:
    """Each row is a map of the states."""
    need(len(maps) > 0 and len(maps[0]) > 0, "it has no color or no state", name)
    for color, row in enumerate(maps):
        check_map(row, len(maps[0]), len(maps[0]), f"{name}[{color}]")


def check_homomorphism(source: Maps, image: Row, target: Maps, names: tuple[str, str]) -> None:
    """`image` takes each edge to one of the same color. `names` are its name and the target's."""
    need(len(source) == len(target), "it has another number of colors", names[1])
    check_map(image, len(source[0]), len(target[0]), names[0])
    check_edges(source, image, target, names)


def check_edges(source: Maps, image: Row, target: Maps, names: tuple[str, str]) -> None:
    """The same for the edges alone. A state whose image is no state is left out."""
    for color, step in enumerate(source):
        for v, t in enumerate(step):
            if image[v] < len(target[0]) and image[t] != target[color][image[v]]:
                for u, s in enumerate(step):
                    if image[u] == image[v] and image[s] != image[t]:
                        raise Fault(
                            f"color {color} leads states {min(u, v)} and {max(u, v)} of one class "
                            "into different classes",
                            names[0],
                        )
                raise Fault(
                    f"color {color} leads state {v} to {t}, which `{names[0]}` take to {image[v]} "
                    f"and {image[t]}; but there it leads {image[v]} to {target[color][image[v]]}",
                    names[1],
                )


def check_quotient(maps: Maps, classes: Row, quotient: Maps) -> None:
    """The states of the quotient are just the classes."""
    check_automaton(quotient, "quotient")
    check_homomorphism(maps, classes, quotient, ("classes", "quotient"))
    if unused := set(range(len(quotient[0]))).difference(classes):
        raise Fault(f"its state {min(unused)} is the class of no state", "quotient")
