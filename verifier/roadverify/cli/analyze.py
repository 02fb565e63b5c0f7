"""`roadverify analyze`."""

from collections.abc import Iterable, Sequence

import click

import roadverify
from roadverify import Analysis, Document, InputError, ReadOptions
from roadverify.cli.options import ReadsFiles, certificate_option, json_option
from roadverify.cli.outputs import require_output, save
from roadverify.cli.terminal import about, console, line, print_json, progress, safe_text, tell
from roadverify.defaults import CLIQUES, PAIRS
from roadverify.files import WRITERS, format_for, label, read_one, render
from roadverify.text import counted, some

# Each part of the report fits on a screen. With --json, nothing is left out.
_LETTERS_SHOWN = 60
_ROWS_SHOWN = 20
_COLORS_SHOWN = 8


@click.command(cls=ReadsFiles)
@click.argument("file")
@click.option(
    "--cliques",
    type=click.IntRange(0),
    default=CLIQUES,
    show_default=True,
    help="List at most this many F-cliques.",
)
@click.option(
    "--pairs",
    type=click.IntRange(0),
    default=PAIRS,
    show_default=True,
    help="List at most this many deadlocks.",
)
@click.option(
    "-o",
    "--output",
    "--quotient",
    metavar="FILE",
    help="Also write the quotient by the stable classes.",
)
@click.option(
    "--to", type=click.Choice(list(WRITERS)), help="The quotient's format. Default: by suffix."
)
@certificate_option
@json_option
def analyze(
    file: str,
    cliques: int,
    pairs: int,
    output: str | None,
    to: str | None,
    certificate: str | None,
    as_json: bool,
    options: ReadOptions,
) -> int:
    """Show what keeps an automaton from synchronizing.

    That is its rank, deadlocks, F-cliques, stable classes and sinks.
    With --to and no FILE to write, only the quotient is printed.
    """
    name = format_for(output, to)
    only_quotient = output == "-" or (to is not None and output is None)
    if only_quotient and as_json:
        raise InputError("the quotient and --json cannot both go to standard output; give -o FILE")
    require_output(output, "-o", file, printing=True)
    require_output(certificate, "--certificate", file, output, printing=True)
    document = read_one(file, options)
    with about(label(file), document.notes), progress(f"analyzing {label(file)}"):
        found = roadverify.analyze(document, cliques=cliques, pairs=pairs)
    tell(label(file), found.notes[len(document.notes) :])
    quotient = found.as_document()
    text, losses = render([quotient], name) if output or to else ("", [])
    save([(text, output)], found.accepted.written, certificate)
    if output or to:
        losses += [f"a quotient has no {part}" for part in document.machine.features()]
    tell(output or "output", losses)
    if as_json:
        print_json(found.as_json())
    elif not only_quotient:
        _show(document, quotient, found, label(file))
    return 0


def _show(document: Document, quotient: Document, found: Analysis, name: str) -> None:
    def named(states: Iterable[int]) -> str:
        return "{" + some(map(document.shown, states)) + "}"

    size = f"{counted(found.states, 'state')}, {counted(found.colors, 'color')}"
    line(f"{name}: ", (f"rank {found.rank:,}", "bold"), (f" ({size})", "dim"))
    letters = some(map(document.color, found.word or ()), _LETTERS_SHOWN, " ") or "the empty word"
    word = found.powers if found.word is None else letters
    line(f"  A word that leaves {counted(found.rank, 'state')}: {word or 'too long to write out'}")
    line(f"  The best coloring of its graph has rank {found.least_rank:,}.")
    listed = some((named(pair) for pair in found.deadlocks[:_ROWS_SHOWN]), _ROWS_SHOWN)
    more = ", ..." if found.deadlock_count > min(len(found.deadlocks), _ROWS_SHOWN) else ""
    line(
        f"  Pairs that never merge: {found.deadlock_count:,}", f": {listed}{more}" if listed else ""
    )

    amount = "all" if found.f_cliques_complete else "not all:"
    cliques = [[named(clique)] for clique in found.f_cliques]
    _table(f"F-cliques ({amount} {len(cliques):,})", ["states"], cliques)
    colors = range(min(found.colors, _COLORS_SHOWN))
    _table(
        "Stable classes, and the quotient",
        ["class", "states", *(f"on {document.color(c)}" for c in colors)],
        [
            [
                quotient.vertex(k),
                named(group),
                *(quotient.vertex(found.quotient[k][c]) for c in colors),
            ]
            for k, group in enumerate(found.stable_classes)
        ],
    )
    _table(
        "Sinks", ["states", "period"], [[named(s["states"]), str(s["period"])] for s in found.sinks]
    )
    line((f"These parts have no certificate: {'; '.join(found.uncertified)}.", "dim"))


def _table(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    from rich.table import Table

    line((title, "bold"))
    table = Table()
    for heading in headings:
        table.add_column(safe_text(heading), overflow="fold")
    for cells in rows[:_ROWS_SHOWN]:
        table.add_row(*map(safe_text, cells))
    console().print(table)
    if len(rows) > _ROWS_SHOWN:
        line(f"  and {len(rows) - _ROWS_SHOWN:,} more, which --json lists")
