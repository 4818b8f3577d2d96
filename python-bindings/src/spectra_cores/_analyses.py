"""The questions about guarantees, for any host's own kind of element."""

from __future__ import annotations

import json
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Generic, Literal, TypedDict, TypeVar

from ._edits import fix_of, span_of
from ._native import Handle, Json
from ._results import (
    A,
    Abandoned,
    Core,
    Decisive,
    E,
    Failure,
    Finding,
    Notice,
    Part,
    Play,
    Report,
    Selection,
    Statistics,
    Step,
    Value,
)
from ._run import Subject, run
from ._search import Search

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

Moves = Iterable[Mapping[str, Value]]

_ANSWERS = {"realizable": True, "unrealizable": False}


class Options(TypedDict, total=False):
    """The keywords of every analysis, as in docs/analyses.md.

    Setting the event `cancel` ends the analysis with what it has found. In `only` and
    `without`, an integer is a line.
    """

    algorithm: str
    engine: Literal["compact", "cudd"]
    verify: bool
    no_shortcuts: bool
    no_vacuity_check: bool
    threads: int
    timeout_seconds: float
    memory_mib: int
    max_cores: int
    cancel: threading.Event
    only: str | Sequence[str | int]
    without: str | Sequence[str | int]


class Analyses(ABC, Generic[E, A]):
    """A specification that answers in elements `E` and suggests assumptions `A`.

    It never changes, and any number of threads may analyze it at once.
    """

    _module: Handle
    _session: Handle | None = None

    def analyze(self, analysis: str, **options: object) -> Report[E, A]:
        """Any of `ANALYSES` by its name, with options as they are in JSON."""
        return self._search(analysis, options, None, dict).finish()

    def check(self, **options: Unpack[Options]) -> Report[E, A]:
        """Whether it is realizable. The report is true only if it is."""
        return self.analyze("check", **options)

    def core(self, **options: Unpack[Options]) -> Report[E, A]:
        """One minimal conflict among the guarantees."""
        return self.analyze("core", **options)

    def all_cores(self, **options: Unpack[Options]) -> Report[E, A]:
        """Every core, and their intersection."""
        return self.analyze("all", **options)

    def iter_cores(self, **options: Unpack[Options]) -> Search[Core[E], Report[E, A]]:
        """Every core, as it is found."""

        def convert(event: Json) -> Core[E]:
            return self._core(event["ids"], event.get("failure"), event.get("parts"))

        return self._search("all", options, "core", convert)

    def intersection(self, **options: Unpack[Options]) -> Report[E, A]:
        """The guarantees that are in every core."""
        return self.analyze("intersection", **options)

    def smallest(self, **options: Unpack[Options]) -> Report[E, A]:
        """A core of minimum size."""
        return self.analyze("smallest", **options)

    def repairs(self, **options: Unpack[Options]) -> Report[E, A]:
        """Every minimal set of guarantees without which it is realizable."""
        return self.analyze("repairs", **options)

    def iter_repairs(
        self, **options: Unpack[Options]
    ) -> Search[tuple[E, ...], Report[E, A]]:
        """Every repair, as it is found."""
        return self._search(
            "repairs", options, "repair", lambda event: self._elements(event["ids"])
        )

    def max_realizable(self, **options: Unpack[Options]) -> Report[E, A]:
        """A realizable set of guarantees to which none can be added."""
        return self.analyze("max-realizable", **options)

    def verify(
        self, core: Iterable[E | int | str] | None = None, **options: Unpack[Options]
    ) -> Report[E, A]:
        """Whether these elements, IDs or names, or those of `only`, are a core."""
        ids = None if core is None else self._ids(core)
        return self.analyze("verify", ids=ids, **options)

    def explain(
        self,
        core: Iterable[E | int | str] | None = None,
        moves: Moves | None = None,
        **options: Unpack[Options],
    ) -> Report[E, A]:
        """A play in which the environment beats a core, or these guarantees.

        `moves` are some or all of the system's outputs in the first steps.
        """
        ids = None if core is None else self._ids(core)
        steps = None if moves is None else self._moves(moves)
        return self.analyze("explain", ids=ids, moves=steps, **options)

    def suggest(self, **options: Unpack[Options]) -> Report[E, A]:
        """Sets of assumptions, best first, each of which makes it realizable."""
        return self.analyze("suggest", **options)

    @abstractmethod
    def _elements(self, ids: Iterable[int]) -> tuple[E, ...]: ...

    @abstractmethod
    def _id(self, element: E) -> int: ...

    @abstractmethod
    def _suggestion(self, assumptions: list[Json]) -> tuple[A, ...]: ...

    def _moves(self, moves: Moves) -> list[Json]:
        return [dict(step) for step in moves]

    def _failure(self, failure: Json) -> Failure:
        return Failure(failure["kind"], failure.get("steps"))

    def _notices(self, warnings: list[Json]) -> tuple[Notice[E], ...]:
        def notice(warning: Json) -> Notice[E]:
            element = warning["element"]
            ids = warning.get("ids", [] if element is None else [element])
            return Notice(
                warning["message"],
                self._elements(ids),
                warning.get("kind"),
                span_of(warning["span"]) if "span" in warning else None,
                tuple(map(fix_of, warning.get("fixes", []))),
                warning.get("caveat"),
            )

        return tuple(map(notice, warnings))

    def _finding(self, fields: Json) -> Finding[E]:
        related = fields.get("related", [])
        return Finding(
            kind=fields["kind"],
            headline=fields["headline"],
            severity=fields["severity"],
            title=fields.get("title", ""),
            notes=tuple(fields.get("notes", [])),
            elements=self._elements(fields.get("ids", [])),
            variables=tuple(fields.get("variables", [])),
            lint=fields.get("lint"),
            span=span_of(fields["span"]) if "span" in fields else None,
            related=tuple((span_of(it["span"]), it["label"]) for it in related),
            fixes=tuple(map(fix_of, fields.get("fixes", []))),
        )

    def _named(self, name: str) -> Iterable[E]:
        """The library names them before it starts to work."""
        report = self.analyze("check", only=name, timeout_seconds=0)
        return (report.selection or Selection()).only or ()

    def _ids(self, elements: Iterable[E | int | str]) -> list[int]:
        ids: list[int] = []
        for it in [elements] if isinstance(elements, str) else elements:
            if isinstance(it, str):
                ids += map(self._id, self._named(it))
            else:
                ids.append(it if isinstance(it, int) else self._id(it))
        return ids

    def _search(
        self,
        analysis: str,
        options: Mapping[str, object],
        event: str | None,
        convert: Callable[[Json], T],
    ) -> Search[T, Report[E, A]]:
        request: Json = {**options, "analysis": analysis}
        cancel = request.pop("cancel", None)
        for option in ("only", "without"):
            items = request.get(option)
            if isinstance(items, Iterable) and not isinstance(items, str):
                request[option] = ",".join(map(str, items))

        def results() -> Generator[T, None, Report[E, A]]:
            subject = Subject(self._module, self._session)
            with Search(run(subject, request, event, cancel)) as events:
                for found in events:
                    yield convert(found)
            return self._report(events.report)

        return Search(results())

    def _set(self, fields: Json, name: str) -> tuple[E, ...] | None:
        return self._elements(fields[name]) if name in fields else None

    def _single(self, fields: Json, name: str) -> E | None:
        return self._elements([fields[name]])[0] if name in fields else None

    def _suggested(self, event: Json) -> tuple[A, ...]:
        return self._suggestion(event["assumptions"])

    def _core(
        self, ids: list[int], failure: Json | None, parts: Json | None
    ) -> Core[E]:
        return Core(
            self._elements(ids),
            self._failure(failure) if failure else None,
            tuple(
                self._part(id_, it)
                for id_ in ids
                for it in (parts or {}).get(str(id_), [])
            ),
        )

    def _part(self, id_: int, part: Json) -> Part[E]:
        bindings = tuple((name, value) for name, value in part.get("bindings", []))
        return Part(
            self._elements([id_])[0], span_of(part), bindings, part.get("implied")
        )

    def _report(self, fields: Json) -> Report[E, A]:
        sets = fields.get("cores", [])
        failures, parts = (
            fields.get(it, [None] * len(sets)) for it in ("failures", "parts")
        )
        cores = tuple(map(self._core, sets, failures, parts))
        work, changed = fields["statistics"], fields.get("changed")
        return Report(
            analysis=fields["analysis"],
            verdict=fields["verdict"],
            passes=fields["passes"],
            complete=fields["complete"],
            statistics=Statistics(
                work["checks_asked"], work["checks_run"], work["seconds"]
            ),
            stopped_by=fields.get("stopped_by"),
            memory_refused=fields.get("memory_refused", False),
            cores=cores,
            intersection=self._set(fields, "intersection"),
            lower_bound=fields.get("lower_bound"),
            repairs=tuple(map(self._elements, fields.get("repairs", []))),
            realizable=_ANSWERS.get(fields["verdict"])
            if fields["analysis"] == "check"
            else self._set(fields, "realizable"),
            dropped=self._set(fields, "dropped"),
            variables=tuple(fields["variables"]) if "variables" in fields else None,
            plays=tuple(map(self._play, fields.get("plays", []))),
            suggestions=tuple(map(self._suggestion, fields.get("suggestions", []))),
            fixes=tuple(map(fix_of, fields.get("fixes", []))),
            hopeless=fields.get("hopeless"),
            obstacles=self._elements(fields.get("obstacles", [])),
            selection=self._selection(fields.get("selection")),
            is_core=fields.get("is_core"),
            why_not=fields.get("why_not"),
            unneeded=self._single(fields, "unneeded"),
            verified=fields.get("verified"),
            warnings=self._notices(fields["warnings"]),
            not_examined=tuple(fields.get("not_examined", [])),
            changed=None if changed is None else tuple(map(span_of, changed)),
            removed=tuple(fields.get("removed", [])),
            findings=tuple(map(self._finding, fields["findings"])),
            json=json.dumps(fields),
        )

    def _selection(self, named: Json | None) -> Selection[E] | None:
        if named is None:
            return None
        return Selection(*(self._set(named, it) for it in ("only", "without", "ids")))

    def _play(self, play: Json) -> Play[E]:
        won = play.get("decisive")
        return Play(
            steps=tuple(map(Step, play["steps"])),
            shown=tuple(play["shown"]),
            labels=tuple(play.get("labels", {}).get(it, it) for it in play["shown"]),
            sentence=play["sentence"],
            stuck=self._set(play, "stuck"),
            forbidden=self._set(play, "forbidden"),
            loop_start=play.get("loop_start"),
            starved=self._single(play, "starved"),
            decisive=Decisive(won["step"], tuple(won["inputs"])) if won else None,
            missed=play.get("missed"),
            defines=tuple(map(Step, play.get("defines", []))),
            abandoned=tuple(
                Abandoned(it["step"], element)
                for it in play.get("abandoned", [])
                for element in self._elements([it["id"]])
            ),
            notes=tuple(play.get("notes", [])),
            breaks=self._single(play, "breaks"),
            guarantees=self._set(play, "guarantees"),
            alternatives=tuple(map(self._play, play.get("alternatives", []))),
        )
