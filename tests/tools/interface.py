"""Print what the manual shows of the installed release, for tests/released/interface-*.json.

Run it in that release's checkout.
"""

import inspect
import json
import pkgutil
import re
from importlib import import_module
from pathlib import Path

import click

MODULES = [
    "roadcolor",
    "roadcolor.steps",
    "roadverify",
    "roadverify.errors",
    "roadverify.families",
    "roadverify.strategies",
    "roadverify.testing",
]
PROGRAMS = {
    "roadcolor": "roadcolor.cli.main:main",
    "roadverify": "roadverify.cli.main:main",
    "verify": "roadverify.cli.check:check",
}


def shown(default):
    """A default that is no plain value is known by the name of its type."""
    if default is inspect.Parameter.empty:
        return "required"
    return re.sub(r"^(\w+)\(.*|^<.*", r"\1()", repr(default))


def parameters_of(value):
    try:
        found = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return []
    return [f"{each.kind.name} {each.name} {shown(each.default)}" for each in found]


def words_of_the_manual():
    """The names that stand in its code, whether in a line of text or in a block."""
    pages = [Path("README.md"), *Path("docs").glob("*.md")]
    text = "".join(page.read_text("utf-8") for page in pages if page.name != "development.md")
    code = re.findall(r"```.*?```|`.*?`", text, re.DOTALL)
    code += [example.read_text("utf-8") for example in Path("examples").glob("*.py")]
    return set(re.findall(r"\w+", " ".join(code)))


def public_names(name):
    module = import_module(name)
    if hasattr(module, "__all__"):
        return module.__all__
    return [
        key for key, value in vars(module).items() if getattr(value, "__module__", None) == name
    ]


def python_names():
    """Each name that the manual shows, and each such member of a class, with its parameters."""
    found, shown_names = {}, words_of_the_manual()
    for module in MODULES:
        for name in shown_names.intersection(public_names(module)):
            value = getattr(import_module(module), name)
            is_ours = getattr(value, "__module__", "").startswith("road")
            is_called = is_ours and (inspect.isfunction(value) or name == "Program")
            found[f"{module}:{name}"] = parameters_of(value) if is_called else []
            for owner in value.__mro__ if is_ours and inspect.isclass(value) else ():
                for key, member in vars(owner).items():
                    if owner.__module__.startswith("road") and key in shown_names:
                        listed = parameters_of(member) if inspect.isfunction(member) else []
                        found.setdefault(f"{module}:{name}.{key}", listed)
    return found


def flags():
    """The flags of each command, each with its default."""
    commands = {name: pkgutil.resolve_name(place) for name, place in PROGRAMS.items()}
    for name, group in list(commands.items()):
        if isinstance(group, click.Group):
            context = click.Context(group)
            for each in group.list_commands(context):
                commands[f"{name} {each}"] = group.get_command(context, each)
    return {
        name: sorted(
            f"{flag} {shown(option.default)}"
            for option in command.get_params(click.Context(command, help_option_names=[]))
            if isinstance(option, click.Option)
            for flag in option.opts + option.secondary_opts
        )
        for name, command in commands.items()
    }


if __name__ == "__main__":
    sections = []
    for name, section in (("python", python_names()), ("flags", flags())):
        lines = [
            f"{json.dumps(key)}: {json.dumps(value)}" for key, value in sorted(section.items())
        ]
        sections.append(f'"{name}": {{\n' + ",\n".join(lines) + "\n}")
    print("{" + ",\n".join(sections) + "}")
