"""The project's CSV files as lists of dictionaries."""

from __future__ import annotations

import csv
import html
import io
from collections.abc import Callable
from typing import Any, TypeAlias

Row: TypeAlias = dict[str, Any]

_MOST_SHOWN = 30
_TEXT_COLUMNS = {
    "algorithm",
    "baseline",
    "basis",
    "counters",
    "disabled_cases",
    "error_output",
    "experiment",
    "failed_attempts",
    "family",
    "field",
    "instance",
    "isogeny",
    "label",
    "outcome",
    "pooled",
    "reason",
    "root_datum",
    "standing",
    "stop_reason",
    "study",
    "task",
    "tries_per_level",
    "verdict",
}
_FLAG_COLUMNS = {"fit_is_bent", "paired"}
_FLOAT_ENDINGS = ("_s", "_rate", "_low", "_high", "_ratio", "_difference", "_success", "_slow")
_FLOAT_COLUMNS = {"fit_exponent", "fit_factor"}


def _converter(column: str) -> Callable[[str], object]:
    if column in _TEXT_COLUMNS:
        # The files guard text that a spreadsheet would run with an apostrophe.
        return lambda text: text.removeprefix("'")
    if column in _FLAG_COLUMNS:
        return lambda text: text == "true" if text else None
    if column.endswith(_FLOAT_ENDINGS) or column in _FLOAT_COLUMNS:
        return lambda text: float(text or "nan")
    return lambda text: int(text) if text else None


def _fields(line: str) -> list[str]:
    # `csv` limits the length of a field, and the record of a trial's attempts may pass that.
    plain = line.rfind('"') + 1
    if not plain:
        return line.split(",")
    return next(csv.reader([line[:plain]])) + line[plain:].split(",")[1:]


def parse_rows(text: bytes) -> list[Row]:
    lines = (_fields(line.decode().removesuffix("\n")) for line in io.BytesIO(text))
    columns = [(name, _converter(name)) for name in next(lines)]
    return [
        {name: convert(field) for (name, convert), field in zip(columns, fields, strict=True)}
        for fields in lines
    ]


class Rows(list[Row]):
    """A list of dictionaries, whose first rows a notebook shows as a table."""

    def _repr_html_(self) -> str:
        def line(tag: str, values: list[object]) -> str:
            cells = "".join(f"<{tag}>{html.escape(str(value))}</{tag}>" for value in values)
            return f"<tr>{cells}</tr>"

        header = line("th", list(self[0])) if self else ""
        body = "".join(line("td", list(row.values())) for row in self[:_MOST_SHOWN])
        return (
            f"<table>{header}{body}</table><p>{min(len(self), _MOST_SHOWN)} of {len(self)} rows</p>"
        )
