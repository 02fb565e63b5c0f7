"""Which of three columns without a header hold the source, the target and the color."""

from roadverify.errors import InputError
from roadverify.files.ambiguity import COMPLETE, NEITHER, Ambiguous, fit_of

ORDERS = {"csv-edges": (0, 1, 2), "csv-triples": (0, 2, 1)}
MEANINGS = {"csv-edges": "source, target, color", "csv-triples": "state, letter, state"}

_COLOR_FIRST = (1, 2, 0)
_NEEDS_A_HEADER = "the first column may hold the colors; add a header such as color,source,target"


def order_of(rows: list[list[str]]) -> str:
    """The one of ORDERS that the rows must be in. Edges are taken unless a rival fits as well."""
    whole = [row for row in rows if len(row) == 3]
    edges, triples, color_first = (_fit(whole, order) for order in (*ORDERS.values(), _COLOR_FIRST))
    if color_first > max(edges, triples):
        raise InputError(_NEEDS_A_HEADER)
    if not triples or edges > triples:
        return "csv-edges"
    if not edges:
        return "csv-triples"
    raise Ambiguous("the rows", {f"--from {name}": meaning for name, meaning in MEANINGS.items()})


def may_be_triples(rows: list[list[str]]) -> bool:
    """Whether the rows, as state, letter and state, give no move twice and lead nowhere else."""
    return _fit(rows, ORDERS["csv-triples"]) > (True, NEITHER)


def refuse_colors_first(rows: list[list[str]]) -> None:
    """Refuse rows that are a whole automaton as color, source and target. No flag reads those."""
    if len(rows[0]) == 3 and _fit(rows, _COLOR_FIRST) == (True, COMPLETE):
        raise InputError(f"{_NEEDS_A_HEADER}, or name another reading with --from")


def _fit(rows: list[list[str]], order: tuple[int, int, int]) -> tuple[int, ...]:
    """Whether all targets are sources, and how near a coloring it is. Empty if no target is."""
    source, target, color = order
    sources, targets = {row[source] for row in rows}, {row[target] for row in rows}
    if sources.isdisjoint(targets):
        return ()
    return targets <= sources, fit_of((row[source], row[color], row[target]) for row in rows)
