"""The kernel as one file: its modules in a row, without the imports among them."""

import ast
from importlib.resources import files

_MODULES = (
    "rules/records", "rules/automata", "rules/stability", "rules/ranks", "rules/graphs",
    "rules/partial", "rules/verdicts", "decoding", "statements", "command",
)  # fmt: skip
_HEAD = '''"""The kernel of roadcolor. It checks a road-certificate/1, and searches for nothing.

Usage: python -I -S FILE.py CERTIFICATE [--json]

The parts named rules/ are proved sound in Coq. The others read the file and print the result.
"""
'''
_TAIL = '\n\nif __name__ == "__main__":\n    sys.exit(main(sys.argv[1:]))\n'


def kernel_source() -> str:
    """The text of the file."""
    parts = [_HEAD]
    for name in _MODULES:
        text = files("roadverify.kernel").joinpath(f"{name}.py").read_text(encoding="utf-8")
        lines = text.splitlines(keepends=True)
        for node in reversed(ast.parse(text).body):
            if isinstance(node, ast.ImportFrom) and node.level:
                del lines[node.lineno - 1 : node.end_lineno]
        parts.append(f"\n\n# ---- {name}.py ----\n\n{''.join(lines)}")
    return "".join(parts) + _TAIL
