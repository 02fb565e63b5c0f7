"""The paper's Main: merge stable pairs round by round, then lift the colors back."""

from array import array

from roadcolor import lemmas
from roadcolor.deadlocks import Pairs
from roadcolor.feasibility import Sink
from roadcolor.graph import Rows, paths_to, predecessors
from roadcolor.maximal_tree import MaximalTreeFinder
from roadcolor.quotient import Automaton, lift, smallest_congruence
from roadcolor.spanning import forest_of
from roadcolor.stable_pairs import stable_pair_at_root, two_bunches
from roadcolor.steps import Lifted, Log, LoopColored, Merged, RoundStarted, SinkEntered
from roadcolor.twins import merge_twins


def color_sink(sink: Sink, log: Log) -> list[int]:
    """The color of each edge of the sink, row by row, in a coloring whose rank is the period."""
    log.add(SinkEntered(sink))
    automaton = Automaton(sink.rows)
    history: list[tuple[Rows, array[int]]] = []
    finder = MaximalTreeFinder(len(sink.rows), log)
    twins_may_exist = False

    while (size := len(automaton.rows)) > sink.period:
        if log.full or log.steps is not None:
            history.append((automaton.rows.copy(), automaton.edges[:]))
            log.add(RoundStarted(history[-1][0]))
        if color_by_loop(automaton, log):
            break
        if twins_may_exist and finder.may_recolor and (class_of := merge_twins(automaton)):
            log.add(Merged(class_of, automaton.rows.copy(), twins=True))
            twins_may_exist = False
        else:
            class_of = merge_a_stable_pair(automaton, finder, log)
            twins_may_exist = True
        finder.follow(class_of)
        log.add(lemmas.theorem_1_quotient(size, sink.period, automaton.rows))

    colors = automaton.edge_colors()
    for number, (rows, edges) in reversed(list(enumerate(history))):
        lifted = lift(rows, edges, colors)
        log.add(Lifted(number, lifted))
        if log.full:
            log.add(lemmas.theorem_1_lifting(Pairs(lifted), sink.period))
    return colors


def color_by_loop(automaton: Automaton, log: Log) -> bool:
    """FindLoopColoring: if some vertex has a loop, let color 0 lead every vertex there."""
    for vertex, row in enumerate(automaton.rows):
        if vertex in row:
            forest = forest_of(paths_to(predecessors(automaton.rows), vertex))
            automaton.paint(forest.chosen)
            log.add(LoopColored(vertex, forest))
            return True
    return False


def merge_a_stable_pair(automaton: Automaton, finder: MaximalTreeFinder, log: Log) -> list[int]:
    """Find a stable pair by two bunches, or else at a single maximal tree; take the quotient."""
    rows = automaton.rows
    pair = two_bunches(rows, log)
    if pair is None:
        forest = finder.find(rows)
        automaton.paint(forest.chosen)
        pair = stable_pair_at_root(rows, forest, log)

    class_of = automaton.merge(smallest_congruence(rows, pair))
    log.add(Merged(class_of, automaton.rows.copy(), twins=False))
    log.add(lemmas.theorem_1_congruence(rows, class_of, automaton.rows))
    if log.full:
        log.add(lemmas.theorem_1_stability(Pairs(rows), class_of))
    return class_of
