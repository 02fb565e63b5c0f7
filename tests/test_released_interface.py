"""Each call that the manual of a release showed is still allowed, and has the same defaults."""

import json
import pkgutil

import pytest

import interface
from oracles import ROOT

RELEASES = {
    path.stem: json.loads(path.read_text())
    for path in sorted((ROOT / "tests" / "released").glob("interface-*.json"))
}


def breaks(released, today):
    """What keeps a call that suited the released parameters from suiting today's."""
    old, new = ([each.split(" ", 2) for each in listed] for listed in (released, today))
    by_name = {name: (place, kind, default) for place, (kind, name, default) in enumerate(new)}
    found = []
    for place, (kind, name, default) in enumerate(old):
        if name not in by_name:
            found.append(f"{name} is gone")
            continue
        new_place, new_kind, new_default = by_name[name]
        if kind.startswith("POSITIONAL") and (new_place, new_kind) != (place, kind):
            found.append(f"{name} has moved")
        if default not in ("required", "()", new_default):
            found.append(f"{name} has another default")
    known = {name for _, name, _ in old}
    for kind, name, default in new:
        if name not in known and default == "required" and not kind.startswith("VAR"):
            found.append(f"{name} is new, and required")
    return found


@pytest.mark.parametrize("release", RELEASES)
def test_python(release):
    broken = {}
    for name, released in RELEASES[release]["python"].items():
        try:
            value = pkgutil.resolve_name(name)
        except AttributeError:
            owner, _, field = name.rpartition(".")
            if ":" not in owner or field not in pkgutil.resolve_name(owner).__dataclass_fields__:
                broken[name] = ["it is gone"]
            continue
        if released and (found := breaks(released, interface.parameters_of(value))):
            broken[name] = found
    assert broken == {}


@pytest.mark.parametrize("release", RELEASES)
def test_flags(release):
    today = interface.flags()
    for command, flags in RELEASES[release]["flags"].items():
        assert set(flags) <= set(today[command]), command


@pytest.mark.parametrize(
    ("today", "said"),
    [
        (["POSITIONAL_OR_KEYWORD a required"], "b is gone"),
        (["POSITIONAL_OR_KEYWORD b 1", "KEYWORD_ONLY a required"], "a has moved"),
        (["POSITIONAL_OR_KEYWORD a required", "KEYWORD_ONLY b 2"], "b has another default"),
        (["POSITIONAL_OR_KEYWORD a required", "KEYWORD_ONLY b 1", "KEYWORD_ONLY c required"], "c is new, and required"),
    ],
)  # fmt: skip
def test_a_break_is_noticed(today, said):
    assert breaks(["POSITIONAL_OR_KEYWORD a required", "KEYWORD_ONLY b 1"], today) == [said]
