import io
import json
import os
import sys
import sysconfig
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from roadverify.cli.guard import exit_code_of

shared = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=150, derandomize=True, **shared)
settings.register_profile("few", max_examples=15, derandomize=True, **shared)
settings.register_profile("long", max_examples=5000, derandomize=False, print_blob=True, **shared)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

ENTRIES = {
    "verify": ("roadverify.cli.check", "check"),
    "roadverify": ("roadverify.cli.main", "main"),
    "roadcolor": ("roadcolor.cli.main", "main"),
}


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def run(capfd, monkeypatch, tmp_path):
    """Run one of our commands in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)

    def command(program, *arguments, stdin=""):
        text = stdin if isinstance(stdin, str) else json.dumps(stdin)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        code = exit_code_of(program, *ENTRIES[program], list(map(str, arguments)))
        return Result(code, *capfd.readouterr())

    return command


@pytest.fixture
def save(tmp_path):
    """Write text, or a value as JSON, into a file of the test's folder."""

    def file(content, name="input.json"):
        path = tmp_path / name
        path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        return path

    return file


@pytest.fixture(scope="session")
def jsonschema():
    reason = "jsonschema does not load here, as under Wine 8, which lacks a library that it needs"
    return pytest.importorskip("jsonschema", reason=reason, exc_type=ImportError)
