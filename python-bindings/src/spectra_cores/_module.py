"""A lowered module: from Spectra source, from JSON, or from a `Builder`."""

from __future__ import annotations

import json
import logging
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, TypeVar

from ._analyses import Analyses, Moves, Options
from ._edits import Fix, fix_of
from ._elements import Assumption, Constraint, Diagnostic, Element, Location
from ._errors import RequestError, SourceError
from ._native import Handle, Json, sized, text_of
from ._records import each, record
from ._results import Report
from ._search import Search

if TYPE_CHECKING:
    from typing_extensions import Unpack

ModuleReport = Report[Element, Assumption]
FilePath = str | os.PathLike[str]
K = TypeVar("K", bound=FilePath)


class Module(Analyses[Element, Assumption]):
    """A specification. `read`, `parse`, `from_json` and `Builder.build` make one."""

    def __init__(self, module: Handle, source: Json | None = None) -> None:
        self._module = module
        self._source = source or {"elements": {}, "warnings": []}

    @classmethod
    def from_json(cls, document: str | bytes) -> Module:
        """Reads the format of docs/module-format.md, or raises `ModuleError`."""
        data = document.encode() if isinstance(document, str) else document
        return cls(Handle("module", "module_from_json", *sized(data)))

    def to_json(self) -> str:
        """Writes that format, which the command reads too."""
        return text_of("module_to_json", self._module)

    @cached_property
    def elements(self) -> Mapping[int, Element]:
        """Every element by its ID."""
        elements = map(self._element, json.loads(self.to_json())["elements"])
        return MappingProxyType({element.id: element for element in elements})

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """What the reader accepted, but takes for a slip."""
        return tuple(map(_diagnostic, self._source["warnings"]))

    def variables(self, **options: Unpack[Options]) -> ModuleReport:
        """One core, and a minimal set of the system's variables that it needs."""
        return self.analyze("variables", **options)

    def assumptions(self, **options: Unpack[Options]) -> ModuleReport:
        """One minimal set of assumptions that keeps it realizable."""
        return self.analyze("assumptions", **options)

    def all_assumptions(self, **options: Unpack[Options]) -> ModuleReport:
        """Every such set."""
        return self.analyze("all-assumptions", **options)

    def ask(
        self, claim: str | Iterable[Constraint], **options: Unpack[Options]
    ) -> ModuleReport:
        """Whether a claim holds of the correct runs. The report is true only if so.

        It is what may follow `gar`, or `can` and a condition, or constraints.
        """
        given = claim if isinstance(claim, str) else [asdict(it) for it in claim]
        return self.analyze("ask", claim=given, **options)

    def simulate(
        self,
        moves: Moves | None = None,
        seed: int | None = None,
        steps: int | None = None,
        **options: Unpack[Options],
    ) -> ModuleReport:
        """A run of one controller. Inputs that `moves` does not give are drawn."""
        given = None if moves is None else self._moves(moves)
        return self.analyze("simulate", moves=given, seed=seed, steps=steps, **options)

    def iter_suggestions(
        self, **options: Unpack[Options]
    ) -> Search[tuple[Assumption, ...], ModuleReport]:
        """The suggestions, as they are found."""
        return self._search("suggest", options, "suggestion", self._suggested)

    def fix(self, since: str | None = None, **options: Unpack[Options]) -> ModuleReport:
        """One core, and edits of the source, best first, that make it realizable.

        `since` is the text of an earlier version. What has changed is preferred.
        """
        return self.analyze("fix", since=since, **options)

    def iter_fixes(
        self, since: str | None = None, **options: Unpack[Options]
    ) -> Search[Fix, ModuleReport]:
        """The fixes, as they are found."""
        request = {**options, "since": since}
        return self._search("fix", request, "fix", lambda event: fix_of(event["fix"]))

    def _element(self, fields: Json) -> Element:
        place = self._source["elements"].get(str(fields["id"]))
        file = fields.get("file")
        recorded = Location(file, fields.get("line"), imported=file is not None)
        location = record(Location, place) if place else recorded
        return Element(fields["id"], fields["kind"], fields.get("text", ""), location)

    def _elements(self, ids: Iterable[int]) -> tuple[Element, ...]:
        return tuple(self.elements[it] for it in ids)

    def _id(self, element: Element) -> int:
        if not isinstance(element, Element):
            raise RequestError(f"{element!r} is no element, ID or name")
        return element.id

    def _suggestion(self, assumptions: list[Json]) -> tuple[Assumption, ...]:
        constraints = each(lambda it: Constraint(**it))
        return tuple(
            record(Assumption, it, constraints=constraints) for it in assumptions
        )


def read(path: FilePath, unsaved: Mapping[K, str] | None = None) -> Module:
    """Reads a module if the name ends in .json, and else Spectra with its imports.

    `unsaved` has the text of Spectra files that are not to be read from disk. Raises
    `OSError` if the file cannot be opened, and `SourceError` or `ModuleError` if it
    has errors.
    """
    texts = {_name(file): text for file, text in (unsaved or {}).items()}
    if os.path.realpath(path) not in map(os.path.realpath, texts):
        # To open a pipe could wait forever.
        if os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)):
            raise OSError(f"{_name(path)} is not a regular file")
        with open(path, "rb") as file:
            if Path(path).suffix.lower() == ".json":
                return Module.from_json(file.read())
    overlay = sized(json.dumps(texts, ensure_ascii=False).encode())
    source = Handle("source", "source_from_unsaved", _name(path).encode(), *overlay)
    description = source.value()
    if "errors" in description:
        raise SourceError(tuple(map(_diagnostic, description["errors"])))
    module = Module(Handle("module", "source_module", source), description)
    for warning in module.warnings:
        logging.getLogger(__package__).warning("%s", warning)
    return module


def parse(text: str, path: FilePath = "<text>") -> Module:
    """Reads Spectra as if it were the file at `path`, whose folder has the imports."""
    return read(path, {path: text})


def _name(path: FilePath) -> str:
    name = os.fspath(path)
    if "\0" in name:
        raise ValueError(f"the path {name!r} has a null character")
    return name


def _diagnostic(fields: Json) -> Diagnostic:
    at = fields["location"]
    location = record(Location, at) if at else Location(fields["file"])
    return Diagnostic(fields["message"], fields["help"], location, fields["rendered"])
