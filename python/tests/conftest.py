import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def inputs():
    return ROOT / "tests/data/inputs"


@pytest.fixture
def program():
    """Runs the binary that TORAL names."""

    def run(*arguments):
        binary = os.environ.get("TORAL", ROOT / "target/debug/toral")
        command = [binary, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    return run


@pytest.fixture
def config(tmp_path):
    """Writes c.toml with one experiment."""

    def write(settings, name="e"):
        path = tmp_path / "c.toml"
        path.write_text(f"[[experiment]]\nname = '{name}'\n" + settings.replace("; ", "\n"))
        return path

    return write
