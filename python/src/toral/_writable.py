"""Writing an algebra or an answer."""

from __future__ import annotations

import os
from pathlib import Path

from . import _native
from ._arguments import PathLike, instance
from ._errors import InputError

_FORMATS = ("json", "gap", "magma")


def _checked(format: str) -> str:
    name = instance("format", format, str).strip().lower()
    if name not in _FORMATS:
        raise InputError(f"unknown format `{format}`; the formats are {', '.join(_FORMATS)}")
    return name


class Writable:
    """What has a file format."""

    _handle: _native.Algebra | _native.Torus | _native.ChevalleyBasis | _native.Isomorphism

    def to_text(self, format: str = "json") -> str:
        """The text of its file, in the syntax "json", "gap" or "magma"."""
        return _native.text(self._handle, _checked(format)).decode()

    def save(self, path: PathLike, format: str | None = None) -> None:
        """Writes its file. By default the syntax is GAP for .g, Magma for .m and otherwise JSON."""
        name = os.fsdecode(path)
        syntax = Path(name).suffix[1:] if format is None else _checked(format)
        _native.save(self._handle, name, syntax)
