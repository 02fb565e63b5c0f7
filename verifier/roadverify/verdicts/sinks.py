"""The sinks of a graph and their periods, as the kernel has accepted them."""

from dataclasses import dataclass

from roadverify.files import Reason, Rows
from roadverify.kernel.rules.records import Descent, Parts
from roadverify.search.findings import NO_PROOF
from roadverify.search.structure import find_sinks, from_the_least
from roadverify.verdicts.certificates import Subject, proved


@dataclass(frozen=True)
class Sinks:
    """`classes` are the cyclic classes of each sink. `descent` and `parts` are their proof."""

    classes: list[Rows]
    descent: Descent
    parts: Parts

    @property
    def least_rank(self) -> int:
        """The least rank of any coloring of the graph, which is the sum of the periods."""
        return sum(map(len, self.classes))

    def states(self) -> Rows:
        """The states of each sink."""
        return [sorted(v for members in classes for v in members) for classes in self.classes]

    def obstacle(self) -> Reason | None:
        """What keeps every coloring from synchronizing, if anything does."""
        if len(self.classes) > 1:
            return Reason(sorted(self.states()), cyclic=False)
        return Reason(from_the_least(self.classes[0]), True) if self.least_rank > 1 else None


def certified_sinks(subject: Subject) -> Sinks:
    """Find the sinks, and have the kernel accept the least rank that they give."""
    descent = find_sinks(subject.maps()).descent()
    classes = classes_in(descent)
    found = Sinks(classes, descent, parts_of(classes))
    proof = NO_PROOF._replace(descent=[descent], parts=[found.parts])
    proved(
        Subject(subject.rows).certificate("least-rank", proof, "successors", rank=found.least_rank)
    )
    return found


def classes_in(descent: Descent) -> list[Rows]:
    """The cyclic classes of each sink of a certificate's `descent`, in their order."""
    found = []
    for sink in descent.sinks:
        period = sink.rank
        classes: Rows = [[] for _ in range(period)]
        for state, steps in zip(sink.states, sink.outward.distance, strict=True):
            classes[steps % period].append(state)
        found.append(list(map(sorted, classes)))
    return found


def parts_of(sinks: list[Rows]) -> Parts:
    """A certificate's `parts`, from the cyclic classes of each sink."""
    members: Rows = []
    following = []
    for classes in sinks:
        following += [len(members) + (i + 1) % len(classes) for i in range(len(classes))]
        members += map(list.copy, classes)
    return Parts(members, following)
