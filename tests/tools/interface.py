"""Print the public interface of the installed release as JSON, for tests/released/interface-*.json."""

import inspect
import json
import pkgutil
import re
from importlib import import_module
from importlib.util import find_spec

import click

FACES = [
    "roadcolor",
    "roadcolor.steps",
    "roadcolor.lemmas",
    "roadverify",
    "roadverify.files",
    "roadverify.kernel",
    "roadverify.solutions",
]
# The manual names the public functions of these modules.
IN_THE_MANUAL = [
    "roadcolor.tracing",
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


def public_names(name):
    module = import_module(name)
    if name in FACES and hasattr(module, "__all__"):
        return module.__all__
    own = {name} if name in IN_THE_MANUAL else {f"{name}.{each}" for each in vars(module)}
    return [
        key
        for key, value in vars(module).items()
        if not key.startswith("_") and getattr(value, "__module__", None) in own
    ]


def python_names():
    """Each public name, and each public member of a class of ours, with its parameters."""
    found = {}
    for module in filter(find_spec, FACES + IN_THE_MANUAL):
        for name in public_names(module):
            value = getattr(import_module(module), name)
            is_ours = getattr(value, "__module__", "").startswith("road")
            found[f"{module}:{name}"] = parameters_of(value) if is_ours else []
            for owner in value.__mro__ if is_ours and inspect.isclass(value) else ():
                for key, member in vars(owner).items():
                    if owner.__module__.startswith("road") and not key.startswith("_"):
                        is_method = inspect.isfunction(member)
                        listed = parameters_of(member) if is_method else []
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
            for option in command.params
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
