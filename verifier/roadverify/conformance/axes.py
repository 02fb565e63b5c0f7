"""The quantities that a program may store, loop over or assume small, and the values we try."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain
from random import Random

from roadverify.conformance import shapes
from roadverify.files import Rows

Shape = Callable[[int, Random], Rows]

_BOUNDARIES = (8, 16, 32, 64, 128, 256, 1024, 4096, 32768, 65536)
_QUICK_UP_TO = 256
_RECURSION = 2**18  # A call for each vertex of such a path fills a stack of 8 MB.


class Effort(IntEnum):
    """Each kind of run has all cases of the one before it, under the same seed."""

    QUICK = 0
    DEFAULT = 1
    THOROUGH = 2


@dataclass(frozen=True)
class Axis:
    """One quantity. `meaning` has a place for its value.

    A default run tries all `shapes` just below, at and above each boundary up to `dense`. At the
    `far` values it tries the first `far_shapes` of them. A thorough run is dense up to `top`.
    A quick run goes just above each boundary up to `quick`, and tries the first shape at
    `quick_far`. `fixed` values take the place of boundaries. With `doubled`, the first shape also
    comes in a form that cannot be colored.
    """

    name: str
    meaning: str
    shapes: tuple[Shape, ...]
    dense: int = 256
    far: tuple[int, ...] = (1025, 4097)
    far_shapes: int = 1
    top: int = 65536
    quick: int = _QUICK_UP_TO
    quick_far: int = 0
    doubled: bool = False
    fixed: tuple[tuple[int, Effort], ...] = ()

    def steps(self) -> Iterator[tuple[int, list[Effort]]]:
        """Each value in rising order, and for each shape the first kind of run that has it."""
        if self.fixed:
            yield from ((value, [effort] * len(self.shapes)) for value, effort in self.fixed)
            return
        near = {b + by: b for b in _BOUNDARIES if b <= self.top for by in (-1, 0, 1)}
        for value in sorted({*near, *self.far, *([self.top + 1] * (self.top == _RECURSION))}):
            boundary = near.get(value, value)
            if boundary <= self.quick and value > boundary:
                yield value, [Effort.QUICK] * len(self.shapes)
            else:
                far = self.far_shapes if value in self.far else 0
                usual = len(self.shapes) if boundary <= self.dense else far
                rest = len(self.shapes) - usual
                efforts = [Effort.DEFAULT] * usual + [Effort.THOROUGH] * rest
                yield value, [Effort.QUICK, *efforts[1:]] if value == self.quick_far else efforts


_WORD = (1025, 4097, 65537)

# fmt: off
AXES = [
    Axis("vertices", "{} vertices", (shapes.eulerian, shapes.three_layers),
         dense=1024, far=(4097, 65537), quick=1024),
    Axis("degree", "{} edges out of each vertex", (shapes.many_colors, shapes.last_color_merges),
         doubled=True),
    Axis("parallel-edges", "{} parallel edges",
         (lambda k, random: shapes.last_color_counts(k + 1, random),), doubled=True),
    Axis("successors", "{} different targets in one row", (shapes.complete,),
         dense=64, far=(129, 257), top=256, quick=32, doubled=True),
    Axis("in-degree", "{} edges into one vertex", (shapes.star,), doubled=True),
    Axis("predecessors", "{} vertices with an edge into one", (shapes.many_sources, shapes.funnel),
         far=_WORD, quick_far=1025),
    Axis("depth", "a search that goes {} edges deep",
         (shapes.long_way_round, shapes.two_way_path, shapes.lasso),
         far=_WORD, far_shapes=2, top=_RECURSION, quick=1024, quick_far=65537),
    Axis("components", "{} strongly connected components outside the sink", (shapes.long_tail,),
         doubled=True),
    Axis("sinks", "{} sinks", (shapes.many_sinks,), far=_WORD),
    Axis("period", "a component of period {}",
         (shapes.ring, shapes.ring_above_a_sink, shapes.plain_cycle), far=_WORD),
    Axis("height", "trees of height {} in one color",
         (shapes.tied_paths, shapes.nearly_tied_paths, shapes.long_detour),
         far=(1025,), far_shapes=3, doubled=True),
    Axis("maximal-trees", "{} maximal trees in one color", (shapes.many_ties,), doubled=True),
    Axis("cycles", "{} cycles in one color", (shapes.many_cycles,), doubled=True),
    Axis("cycle-length", "a cycle of {} edges in one color", (shapes.long_cycle,), doubled=True),
    Axis("lcm", "cycles in one color whose lengths have the lcm {}", (shapes.prime_cycles,),
         doubled=True, fixed=tuple((k, Effort.QUICK) for k in shapes.PRIMORIALS[2:])),
    Axis("flips", "{} flips in one round", (shapes.many_flips,), far=(), top=1024, quick=128),
    Axis("rounds", "{} rounds", (shapes.zipper,), dense=64, far=(129, 257), top=256, quick=64),
    Axis("class-size", "stable classes of {} vertices", (shapes.large_classes,), far=(1025,)),
    Axis("classes", "a quotient of {} vertices", (shapes.many_classes,), far=(1025,)),
]
WORD_LENGTH = Axis(
    "word-length", "a shortest reset word of {} letters", (shapes.slow_to_reset,),
    fixed=(
        *((k * k, Effort.QUICK) for k in (4, 6, 8, 9, 11, 12, 15, 16, 17)),
        *((k * k, Effort.DEFAULT) for k in (32, 33, 64, 65, 129)),
        *((k * k, Effort.THOROUGH) for k in (182, 255, 256, 257)),
    ),
)
# fmt: on


def line_length(length_of: Callable[[Rows], int]) -> Axis:
    """The axis of the bytes in a question, which depend on its role and its format."""
    efforts = (Effort.DEFAULT, Effort.DEFAULT, Effort.QUICK)
    sizes = (512, 1024, 2048, 4096, 8192, 16384, 32768, 65536)
    values = [(size - 1 + by, effort) for size in sizes for by, effort in enumerate(efforts)]
    values += [(2**20 + by, Effort.THOROUGH) for by in (-1, 0, 1)]
    # A buffer that loses only the closing brackets does no harm, so these lines are well above.
    values += [(2**16 + 2**13, Effort.QUICK), (2**20 + 2**17, Effort.DEFAULT)]
    shape = (lambda k, random: shapes.of_length(k, length_of, random),)
    return Axis("line-length", "a line of {} bytes", shape, fixed=tuple(sorted(values)))


def measured(rows: Rows) -> dict[str, int]:
    """The axes whose values are counted in every case. The others are known by construction."""
    return {
        "vertices": len(rows),
        "degree": len(rows[0]),
        "edges": len(rows) * len(rows[0]),
        "in-degree": max(Counter(chain.from_iterable(rows)).values()),
    }
