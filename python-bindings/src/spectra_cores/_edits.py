"""Stretches of Spectra source, and changes to them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ._display import Block, Displayed, Table
from ._native import Json


@dataclass(frozen=True, order=True)
class Position:
    """A line, and a column in characters. Both count from 1."""

    line: int
    column: int


@dataclass(frozen=True)
class Span:
    """Text up to just before `end`. It has a `file` if it lies in an import."""

    start: Position
    end: Position
    file: str | None = None


@dataclass(frozen=True)
class Edit:
    """Text to put in the place of a span, with the file's own line ends."""

    span: Span
    text: str


@dataclass(frozen=True)
class Fix(Displayed):
    """Edits to make together. They do not overlap."""

    kind: Literal["change", "assume", "reclassify", "revert", "remove", "combined"]
    title: str
    edits: tuple[Edit, ...]

    def _blocks(self) -> list[Block]:
        rows = [[_place(it.span), it.text or "(deleted)"] for it in self.edits]
        return [self.title, Table(rows)]


def _place(span: Span) -> str:
    start, end = (f"{it.line}:{it.column}" for it in (span.start, span.end))
    return f"{span.file}:{start}-{end}" if span.file else f"{start}-{end}"


def span_of(fields: Json) -> Span:
    start, end = (Position(**fields[it]) for it in ("start", "end"))
    return Span(start, end, fields.get("file"))


def fix_of(fields: Json) -> Fix:
    edits = tuple(Edit(span_of(it), it["text"]) for it in fields["edits"])
    return Fix(fields["kind"], fields["title"], edits)
