"""Read bytes as a command reads a file."""

import tempfile
from pathlib import Path

from roadverify.files.reading import read_file


def read_bytes(data, options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input").write_bytes(data)
        return list(read_file(str(Path(folder, "input")), options))
