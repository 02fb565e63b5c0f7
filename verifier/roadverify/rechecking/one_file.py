"""The kernel as one file: its modules in a row, without the imports among them.

The modules then share their names, so a name that two of them bind could replace a proved rule.
This file needs only the standard library. `python one_file.py KERNEL` prints the result.
"""

import ast
import builtins
import sys
from collections.abc import Iterator
from pathlib import Path
from symtable import SymbolTable, symtable

KERNEL = Path(__file__).parent.parent / "kernel"

_MODULES = (
    "rules/records", "rules/automata", "rules/stability", "rules/ranks", "rules/graphs",
    "rules/partial", "rules/powers", "rules/clauses", "rules/tokens", "rules/lengths",
    "rules/answers", "rules/given_word", "rules/claims", "rules/verdicts", "rules/questions",
    "kinds", "decoding", "statements", "work", "spelling", "asking", "own_json", "command",
)  # fmt: skip
_HEAD = '''"""The kernel of roadcolor. It checks a certificate, and searches for nothing.

Usage: python -I -S FILE.py CERTIFICATE [FLAGS], where --help lists the flags.

The parts named rules/ are proved sound in Coq. The others read the files and print the result.
"""
'''
_TAIL = '\n\nif __name__ == "__main__":\n    sys.exit(main(sys.argv[1:]))\n'


class Unfaithful(Exception):
    """As one file, the kernel would not do what its modules do."""


def kernel_source(folder: Path = KERNEL) -> str:
    """The text of the file."""
    parts = [_HEAD]
    owners = dict.fromkeys(dir(builtins), "Python itself")
    for name in _MODULES:
        path = folder / f"{name}.py"
        text = path.read_text(encoding="utf-8")
        if path.with_suffix("").exists():
            raise Unfaithful(f"{path}:1: a package of the same name shadows this module")
        if ast.dump(tree := ast.parse(text)) != ast.dump(ast.parse(path.read_bytes())):
            raise Unfaithful(f"{path}:1: the encoding that it declares changes what it means")
        for bound, owner in _bindings(path, tree):
            if owners.setdefault(bound, owner) != owner:
                raise Unfaithful(f"{path}: the name {bound!r} is taken already, by {owners[bound]}")
        lines = text.splitlines(keepends=True)
        for node in reversed(tree.body):
            if isinstance(node, ast.ImportFrom) and node.level:
                del lines[node.lineno - 1 : node.end_lineno]
        parts.append(f"\n\n# ---- {name}.py ----\n\n{''.join(lines)}")
    return "".join(parts) + _TAIL


def _bindings(path: Path, tree: ast.Module) -> Iterator[tuple[str, str]]:
    """Each global name that a module binds in the one file, with where its value comes from."""
    others = []
    for node in tree.body:
        if not isinstance(node, ast.Import | ast.ImportFrom):
            others.append(node)
            continue
        for each in node.names:
            if each.asname or each.name == "*":
                raise Unfaithful(f"{path}:{node.lineno}: an import must give a name as it is")
            if isinstance(node, ast.Import):
                yield each.name.partition(".")[0], "an import"
            elif not node.level:
                yield each.name, f"an import from {node.module}"
    scope = symtable("\n".join(map(ast.unparse, others)), str(path), "exec")
    yield from ((name, path.name) for name in _globals_bound(scope))


def _globals_bound(scope: SymbolTable) -> Iterator[str]:
    for symbol in scope.get_symbols():
        is_global = scope.get_type() == "module" or symbol.is_declared_global()
        if is_global and (symbol.is_assigned() or symbol.is_imported()):
            yield symbol.get_name()
    for inner in scope.get_children():
        yield from _globals_bound(inner)


if __name__ == "__main__":
    try:
        sys.stdout.write(kernel_source(Path(sys.argv[1])))
    except Unfaithful as fault:
        sys.exit(str(fault))
