"""Tables and paragraphs for a terminal or a notebook, in which text stays text."""

import html
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

# Notebooks typeset whatever lies between dollar signs, unless it has these classes.
_NO_MATH = "tex2jax_ignore mathjax_ignore"
_CELL = 'style="text-align:left"'


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[str]]
    head: Sequence[str] = ()


Block = Table | str


class Displayed:
    """Prints, and shows in a notebook, as its blocks."""

    def _blocks(self) -> list[Block]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n".join(map(_as_text, self._blocks()))

    def _repr_html_(self) -> str:
        blocks = "".join(map(_as_html, self._blocks()))
        return f'<div class="{_NO_MATH}">{blocks}</div>'


def _inert(text: str) -> str:
    """One line, without what could steer a terminal or reorder the line."""
    return "".join(
        "\N{REPLACEMENT CHARACTER}" if unicodedata.category(it)[0] == "C" else it
        for it in " ".join(text.split())
    )


def _as_text(block: Block) -> str:
    if isinstance(block, str):
        return _inert(block)
    rows = [[_inert(it) for it in row] for row in (block.head, *block.rows) if row]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _as_html(block: Block) -> str:
    if isinstance(block, str):
        return f"<p>{html.escape(_inert(block))}</p>"

    def row(tag: str, cells: Sequence[str]) -> str:
        escaped = (html.escape(_inert(cell)) for cell in cells)
        inner = "".join(f"<{tag} {_CELL}><code>{it}</code></{tag}>" for it in escaped)
        return f"<tr>{inner}</tr>"

    head = f"<thead>{row('th', block.head)}</thead>" if block.head else ""
    body = "".join(row("td", cells) for cells in block.rows)
    return f"<table>{head}<tbody>{body}</tbody></table>"
