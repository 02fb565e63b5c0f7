"""On which shape a program is slowest, and how its time grows there."""

from dataclasses import dataclass, field
from math import inf, log

from roadverify.conformance.cases.vectors import Case

# The sizes on an axis grow fourfold, and closer times would show only noise.
_SIZES_APART = 3.5
_MODEST_SIZE = 1000  # On a far smaller graph, one pause of the system outweighs the work.
_ABOVE_THE_OVERHEAD = 5


@dataclass
class Times:
    """The longest time for an answer, by shape and number of vertices."""

    longest: dict[str, dict[int, float]] = field(default_factory=dict)
    overhead: float = inf
    """The shortest time of any answer."""

    def add(self, case: Case, seconds: float) -> None:
        """Note the time of one answer."""
        self.overhead = min(self.overhead, seconds)
        if case.shape:
            by_size = self.longest.setdefault(case.shape, {})
            by_size[len(case.rows)] = max(by_size.get(len(case.rows), 0), seconds)

    def slowest(self) -> str | None:
        """The shape that takes most time for each vertex, at the largest size that it was asked."""
        last = {shape: max(by_size.items()) for shape, by_size in self.longest.items()}
        largest = max((size for size, _ in last.values()), default=0)
        cost = {
            shape: (seconds - self.overhead) / size
            for shape, (size, seconds) in last.items()
            if size >= min(_MODEST_SIZE, largest / 4)
        }
        return max(cost, key=cost.__getitem__, default=None)

    def seconds(self) -> dict[int, float]:
        """The times of the slowest shape, at sizes that are well apart."""
        by_size = self.longest.get(self.slowest() or "", {})
        sizes: list[int] = []
        for size in sorted(by_size, reverse=True):
            if not sizes or size * _SIZES_APART <= sizes[-1]:
                sizes.append(size)
        return {size: round(by_size[size], 6) for size in reversed(sizes)}

    def growth(self) -> float | None:
        """The exponent with which its time grows between the last two of these sizes.

        It is None unless both times stand well above what even a tiny question costs, and
        the exponent is at least 1.
        """
        times = list(self.seconds().items())[-2:]
        if len(times) < 2 or min(took for _, took in times) <= _ABOVE_THE_OVERHEAD * self.overhead:
            return None
        (small, short), (large, long) = times
        ratio = (long - self.overhead) / (short - self.overhead)
        exponent = round(log(ratio) / log(large / small), 1)
        return exponent if exponent >= 1 else None  # Reading alone is linear, so less is noise.
