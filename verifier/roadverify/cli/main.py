"""`roadverify`. Its menu lists the commands by purpose, and loads only the one that is called."""

from collections.abc import Mapping
from inspect import cleandoc
from pkgutil import resolve_name
from typing import Any

import click

from roadverify.cli.options import version_option

Sections = Mapping[str, Mapping[str, str]]

CHECKING = {
    "recheck": "roadverify.cli.certificates:recheck",
    "kernel": "roadverify.cli.certificates:write_kernel",
    "impossible": "roadverify.cli.graphs:impossible",
    "program": "roadverify.cli.program:program",
}
STUDYING = {
    "word": "roadverify.cli.word:word",
    "analyze": "roadverify.cli.analyze:analyze",
    "count": "roadverify.cli.graphs:count",
    "census": "roadverify.cli.graphs:census",
    "graphs": "roadverify.cli.graphs:graphs",
    "colorings": "roadverify.cli.graphs:colorings",
}
FAMILY = {"family": "roadverify.cli.graphs:family"}
VERIFY = "roadverify.cli.check:check"

_SECTIONS = {
    "Check an answer or a program": {"check": VERIFY, **CHECKING},
    "Study automata and graphs": STUDYING | FAMILY,
}


class Menu(click.Group):
    """`sections` give, under each heading, the name of each command and where it is defined."""

    def __init__(self, *given: Any, sections: Sections, aliases: Mapping[str, str], **more: Any):
        super().__init__(*given, **more)
        self._sections = sections
        self._places = {name: place for each in sections.values() for name, place in each.items()}
        self._places |= {alias: self._places[name] for alias, name in aliases.items()}

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._places)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        place = self._places.get(cmd_name)
        return resolve_name(place) if place else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List each command with the whole first line of its help."""
        width = max(map(len, self._places))
        for heading, commands in self._sections.items():
            helps = {name: cleandoc(resolve_name(place).help) for name, place in commands.items()}
            with formatter.section(heading):
                formatter.write_dl([(x.ljust(width), y.split("\n")[0]) for x, y in helps.items()])


@click.group(cls=Menu, sections=_SECTIONS, aliases={"verify": "check"})
@version_option
def main() -> None:
    """Judge road colorings, and the programs that find them."""
