"""Tables and figures, which a notebook shows and `save` writes."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from . import _native
from ._arguments import PathLike
from ._errors import InputError
from ._rows import Row, parse_rows


def _save(files: Mapping[str, bytes], path: PathLike) -> None:
    name = os.fsdecode(path)
    ending = Path(name).suffix.lower()
    if ending not in files:
        raise InputError(f"{name} must end in one of {', '.join(files)}")
    _native.save_bytes(files[ending], name)


class Table(list[Row]):
    """A list of dictionaries with every measure. A notebook shows the table for readers."""

    markdown: str
    """The table for readers, with its caption."""
    latex: str
    """The same for LaTeX."""

    def __init__(self, csv: str, html: str, markdown: str, latex: str) -> None:
        super().__init__(parse_rows(csv.encode()))
        self._csv = csv
        self._html = html
        self.markdown = markdown
        self.latex = latex

    def save(self, path: PathLike) -> None:
        """Writes a .csv, .md or .tex file."""
        texts = {".csv": self._csv, ".md": self.markdown, ".tex": self.latex}
        _save({ending: text.encode() for ending, text in texts.items()}, path)

    def _repr_html_(self) -> str:
        return self._html


class Figure:
    """A figure, which a notebook shows."""

    points: list[Row]
    """What is drawn, as in the CSV file that `toral plot` writes."""
    findings: list[str]
    """The fitted exponents, or the best settings, in words."""

    def __init__(self, files: list[bytes], findings: list[str]) -> None:
        self._files = dict(zip([".pdf", ".svg", ".png", ".csv"], files, strict=True))
        self.points = parse_rows(self._files[".csv"])
        self.findings = findings

    def save(self, path: PathLike) -> None:
        """Writes a .pdf, .svg or .png file, or the points as .csv."""
        _save(self._files, path)

    def _repr_svg_(self) -> str:
        return self._files[".svg"].decode()

    def _repr_png_(self) -> bytes:
        return self._files[".png"]

    def __repr__(self) -> str:
        return f"<figure of {len(self.points)} points>"
