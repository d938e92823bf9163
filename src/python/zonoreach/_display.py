"""How a result shows itself in a notebook."""

from __future__ import annotations

import base64
import io
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result

_MOST_STATES = 4
_MOST_ROWS = 6


def page(result: Result) -> str:
    """The verdict and its conditions, the tubes if possible, and the hulls."""
    sentences = [
        *filter(None, [result.json.get("reason")]),
        *(f"Assumes: {text}" for text in result.assumptions),
        *result.diagnostics.get("notes", []),
        *result.diagnostics.get("advice", []),
    ]
    items = "".join(f"<li>{escape(text)}</li>" for text in sentences)
    return (
        f"<div><p><strong>{escape(result._headline())}</strong></p>"
        f"<ul>{items}</ul>{_picture(result)}{_table(result)}</div>"
    )


def _picture(result: Result) -> str:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        return ""
    from ._plot import figure_size

    count = min(len(result.states), _MOST_STATES)
    figure = Figure(figure_size(count), constrained_layout=True)
    result.plot(ax=figure.subplots(count, sharex=True, squeeze=False))
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=90)
    source = base64.b64encode(png.getvalue()).decode("ascii")
    return f'<img alt="The sets" src="data:image/png;base64,{source}"/>'


def _table(result: Result) -> str:
    names = result.states[:_MOST_STATES]
    more = ["…"] if len(result.states) > len(names) else []
    last = len(result.lower) - 1
    steps = {round(last * i / (_MOST_ROWS - 1)) for i in range(_MOST_ROWS)}
    rows = [_row("th", ["step", *names, *more])]
    for k in sorted(steps):
        bounds = zip(result.lower[k, : len(names)], result.upper[k])
        cells = [
            f"[{_digits(lower, ROUND_FLOOR)}, {_digits(upper, ROUND_CEILING)}]"
            for lower, upper in bounds
        ]
        rows.append(_row("td", [str(k), *cells, *more]))
    return f"<table>{''.join(rows)}</table>"


def _row(tag: str, cells: list[str]) -> str:
    inner = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells)
    return f"<tr>{inner}</tr>"


def _digits(bound: float, outwards: str) -> str:
    return f"{Context(6, outwards).create_decimal(repr(float(bound))):g}"
