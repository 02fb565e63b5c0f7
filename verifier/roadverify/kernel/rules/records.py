"""The parts of a certificate. States and colors are numbered from 0."""

from collections.abc import Sequence
from typing import NamedTuple

Row = Sequence[int]
Table = Sequence[Row]  # table[v][c] is where color c leads from state v.
Maps = Sequence[Row]  # maps[c][v] is the same, with one row for each color.
Clause = Sequence[Row]  # Two rows of variables: the premises, and the conclusions.
Maybe = list  # A part that may be left out is a list of one item or none.


class Word(NamedTuple):
    """A word that may be far too long to write out. With d colors, symbols below d are colors."""

    products: Table
    """Symbol `d + i` is the earlier symbol `products[i][0]`, followed by `products[i][1]`."""
    letters: Row
    """The symbols of the word, in order."""


class PairOrder(NamedTuple):
    """Evidence that any two states of one class can be merged."""

    classes: Row
    """The class of each state."""
    ranks: Table
    """For `q < p` in one class, `ranks[p][q]` is the pair's score. Its remainder by the number of
    colors is a color that merges the pair, or leads it to a pair of lower score."""


class Tree(NamedTuple):
    """Evidence that the map of a word has only one maximal tree, as Lemma 9 requires."""

    word: Row
    """The colors whose map is meant."""
    level: Row
    """The number of steps that each state needs to reach a cycle. It arrives at its root."""
    entry: Row
    """The last state before the root. For a state on a cycle, it is the one before it there."""
    deepest: int
    """A state of the highest level."""


class Links(NamedTuple):
    """Evidence that classes are stable. Each state that is not its own partner carries a link."""

    partner: Row
    """The state of the same class to which each state is linked. One state of a class has none,
    and names itself."""
    depth: Row
    """A number that is lower at the partner, so that following the links comes to an end."""
    time: Row
    """The order in which the links are shown to be stable. A link may rest on earlier ones."""
    source: Row
    """If the link is the image of an earlier one, the state that carries that one."""
    color: Row
    """If the link is the image of an earlier one, the color that takes that one to it."""


class Recoloring(NamedTuple):
    """Another coloring of the same graph, which permutes the colors alike within each class."""

    orders: Table
    """Permutations of the colors. Under `order`, the new color `c` is the old color `order[c]`."""
    order_of: Row
    """For each class, the number of its permutation."""


class Round(NamedTuple):
    """One quotient by stable classes, which keeps the rank (Theorem 1)."""

    classes: Row
    """For each state, the state of the quotient that it becomes."""
    quotient: Maps
    """The automaton of the classes, in the coloring from before any `recoloring`."""
    recoloring: Maybe[Recoloring]
    """The coloring that `tree` and `links` speak of, if it is another one."""
    tree: Maybe[Tree]
    """The tree whose pair of Lemma 9 may serve as a link."""
    links: Links
    """Why the classes are stable."""


class Routes(NamedTuple):
    """A walk from each state to a goal."""

    distance: Row
    """The length of the walk from each state. It is 0 at goals only."""
    color: Row
    """The color of the walk's first edge."""


class Arrivals(NamedTuple):
    """A walk from state 0 to each state."""

    distance: Row
    """The length of the walk to each state. It is 0 at state 0 only."""
    color: Row
    """The color of the walk's last edge."""
    source: Row
    """The state that the last edge leaves."""


class Sink(NamedTuple):
    """A strongly connected part that no edge leaves, as an automaton of its own."""

    states: Row
    """Its state `i` is state `states[i]` of the whole table."""
    maps: Maps
    """Its edges, in its own numbers."""
    inward: Routes
    """Walks from its states to its state 0."""
    outward: Arrivals
    """Walks from its state 0 to its states."""
    rank: int
    """The bound that is claimed for its rank, or for that of its best coloring."""
    rounds: Sequence[Round]
    """Quotients, each of the one before it."""
    word: Maybe[Word]
    """A word that leaves at most `rank` states of the last quotient."""
    pairs: Maybe[PairOrder]
    """Or else at most `rank` classes of the last quotient, within which all pairs merge."""


class Descent(NamedTuple):
    """Evidence that every state can reach one of some sinks."""

    routes: Routes
    """Walks from all states of the table. The goals are the first states of the sinks."""
    sinks: Sequence[Sink]
    """The sinks."""


class PairList(NamedTuple):
    """Pairs of states, in which the order of the two does not matter."""

    left: Row
    """One state of each pair."""
    right: Row
    """The other state of each pair."""


class Deadlocks(NamedTuple):
    """Evidence that states never merge, because their classes never merge in a quotient."""

    classes: Row
    """The class of each state. A number that is no state of the quotient leaves the state out."""
    quotient: Maps
    """The automaton of the classes. If each color permutes it, nothing more is needed."""
    listed: Maybe[PairList]
    """Pairs of different classes, such that each color leads each pair to a listed pair."""
    marked: Maybe[Table]
    """Or else the same as a square table, in which those pairs have a positive entry."""


class Parts(NamedTuple):
    """Sets of vertices that stay occupied in every coloring."""

    members: Table
    """The vertices of each part. The parts are disjoint, and none is empty."""
    following: Row
    """The part in which all edges from each part end. No two parts have the same one."""


class Family(NamedTuple):
    """Sets of states, such that the image of every careful word holds one of them."""

    sets: Table
    """The sets."""
    following: Table
    """The image of set `i` under color `c` holds set `following[i][c]`, unless `c` is missing at
    one of its states."""


class Preimages(NamedTuple):
    """Sets of states, such that whatever a word of k letters merges lies in one of level <= k."""

    sets: Table
    """The sets. The first ones hold the states at which a word may end, one each, in order."""
    level: Row
    """The level of each set. Those first sets have level 0."""
    following: Table
    """Set `following[i][c]` holds each state that color `c` leads into set `i`, and is at most
    one level higher."""


class Walks(NamedTuple):
    """Evidence that some state has no walk of one length to an end, so that no word has it."""

    length: int
    """The length."""
    layers: Table
    """With m layers, `layers[r][v]` is a lower bound on the walks from that state to `v` whose
    length has the remainder `r` modulo m. The state itself has 0 in layer 0."""


class Facts(NamedTuple):
    """Names of clauses. In tokens.py, the function of each field makes the clauses of its names."""

    some_edge: Table
    """A state and a color."""
    one_color: Table
    """A state, one of its edges, and two colors, the lower one first."""
    some_letter: Row
    """A time."""
    start: Row
    """A state."""
    move: Table
    """A time, a state, a color and an edge."""
    some_move: Table
    """A time and a state."""
    one_end: Table
    """Two states, the lower one first."""
    no_other_end: Row
    """A state that is not the end."""


class Lemmas(NamedTuple):
    """Clauses that follow from earlier ones. All are numbered: first the facts, then the lemmas."""

    premises: Table
    """The premises of each lemma. It says that if they are all true, some conclusion is."""
    conclusions: Table
    """The conclusions of each lemma."""
    hints: Table
    """For each lemma, the clauses that would each force a variable in turn, if it failed."""
    conflict: Row
    """For each lemma, the clause that would then fail."""


class Refutation(NamedTuple):
    """Evidence that no coloring has a reset word of one length, or is reset by one given word."""

    length: int
    """The length."""
    facts: Facts
    """Clauses that such a coloring and its word would make true."""
    lemmas: Lemmas
    """What follows from them. One lemma has no variable, and so is false."""


class Padding(NamedTuple):
    """What a refutation needs if it is about every way to repeat the edges of the graph."""

    edges: Table
    """The graph's own edges at each state of the table. Facts number them by their places here."""
    some_color: Table
    """Names of further facts: a state and one of its edges."""
    one_edge: Table
    """Names of further facts: a state, a color, and two edges, the lower one first."""


class Proof(NamedTuple):
    """The evidence. Each kind of statement reads the parts that it needs, and ignores the rest."""

    word: Maybe[Word]
    """A word that leaves few states. If it spells the statement's word, it is applied instead."""
    pairs: Maybe[PairOrder]
    """Classes within which all pairs merge."""
    descent: Maybe[Descent]
    """The sinks, each with a bound on its rank."""
    parts: Maybe[Parts]
    """A lower bound on the rank of every coloring."""
    deadlocks: Maybe[Deadlocks]
    """Why some states never merge."""
    states: Maybe[Row]
    """A set that no edge leaves; or, against a rank, two states of one part that never merge."""
    shorter: Maybe[Row]
    """A word that is shorter than one which is claimed to be shortest."""
    family: Maybe[Family]
    """Why no careful word does what is asked."""
    preimages: Maybe[Preimages]
    """Why no word is shorter."""
    distances: Maybe[Table]
    """Why no coloring has a short word. Each row is 0 at some state, and grows by at most 1 along
    each edge, so it is a lower bound on the length of a walk from that state."""
    walks: Maybe[Walks]
    """Or else a length that some state's walks do not have."""
    refutation: Maybe[Refutation]
    """Or else a length that no coloring's reset words have."""
    padding: Maybe[Padding]
    """With this, the refutation is about the graph's own edges, and not those of the table."""


class Graph(NamedTuple):
    """The graph whose edges the table must have."""

    successors: Table
    """The targets of the edges of each vertex, in any order."""
    place: Row
    """The state of the table that has the name of each vertex. The decoder works it out."""
    padded: bool
    """Whether the table may repeat edges of the graph."""
    waiting: bool
    """Whether the table may add loops."""


class Reason(NamedTuple):
    """Why no coloring synchronizes."""

    parts: Table
    """Two or more disjoint sets of vertices, none of them empty."""
    cyclic: bool
    """Whether each edge from a part enters the next part. Otherwise it stays in its own."""
    period: Maybe[int]
    """The number of parts, if the refusal named it."""


class Structure(NamedTuple):
    """What an analysis states, besides the rank."""

    deadlocked: Table
    """Sets of states, in each of which no two ever merge. One has as many states as the rank."""
    classes: Row
    """The class of each state. Two states of one class are stable."""
    quotient: Maps
    """The automaton of the classes."""


class Certificate(NamedTuple):
    """A statement about one table, and its proof."""

    kind: int
    """The row of the table of kinds that names its rule. No rule reads it."""
    table: Table
    """The automaton or graph. The entry `len(table)` stands for a missing transition."""
    graph: Maybe[Graph]
    """The graph that the table is said to color."""
    rank: int
    """The number of states that a word is said to leave. It is 1 unless another is given."""
    word: Maybe[Row]
    """The word, as a list of colors, that the statement is about."""
    end: Maybe[int]
    """The state at which a word is to end."""
    pair: Maybe[Row]
    """Two states that are said never to merge."""
    reason: Maybe[Reason]
    """The reason of a refusal."""
    structure: Maybe[Structure]
    """The findings of an analysis."""
    proof: Proof
    """The evidence."""
    length: Maybe[int]
    """A number of letters that no reset word of any coloring is below."""


class Question(NamedTuple):
    """What the user asks. States are numbered as in `table`, or else as in `graph`."""

    required: Maybe[int]
    """What must be proved, as one of the numbers of questions.py."""
    graph: Maybe[Table]
    """The graph that the answer must color."""
    place: Row
    """The state that has the name of each vertex of the graph."""
    table: Maybe[Table]
    """The automaton that the answer must be."""
    padded: bool
    """Whether an answer may repeat edges of the graph."""
    waiting: bool
    """Whether an answer may add loops."""
    goal: Maybe[int]
    """The state at which words must end."""
    colors: Maybe[int]
    """The number of colors."""
    word: Maybe[Row]
    """The word that is to reset an answer."""


class Offer(NamedTuple):
    """How a certificate meets a question."""

    shows: Row
    """What its kind of statement can show, in the numbers of `Question.required`."""
    order: Row
    """Its own number for each of the user's states. A state past the end keeps its number."""
