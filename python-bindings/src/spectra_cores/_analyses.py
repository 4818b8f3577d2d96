"""The questions about guarantees, for any host's own kind of element."""

from __future__ import annotations

import json
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Generic, Literal, TypedDict, TypeVar

from ._edits import fix_of, span_of
from ._native import Handle, Json
from ._records import each, record
from ._results import (
    A,
    Abandoned,
    Claim,
    Core,
    Decisive,
    E,
    Failure,
    Finding,
    Fold,
    Notice,
    Part,
    Play,
    Report,
    Selection,
    Statistics,
    Step,
    Value,
)
from ._run import run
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
    warn: str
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
        return record(Failure, failure)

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
            with Search(run(self._call, request, event, cancel)) as events:
                for found in events:
                    yield convert(found)
            return self._report(events.report)

        return Search(results())

    def _call(self, *arguments: Handle) -> Handle:
        arguments = (self._module, *arguments)
        if self._session is None:
            return Handle("report", "analyze", *arguments)
        return Handle("report", "session_analyze", self._session, *arguments)

    def _single(self, id_: int) -> E:
        return self._elements([id_])[0]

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
        return record(
            Part, {**part, "element": self._single(id_), "span": span_of(part)}
        )

    def _report(self, fields: Json) -> Report[E, A]:
        sets = fields.get("cores", [])
        failures, parts = (
            fields.get(it, [None] * len(sets)) for it in ("failures", "parts")
        )
        cores = tuple(map(self._core, sets, failures, parts))
        report = record(
            Report,
            {**fields, "cores": cores, "json": json.dumps(fields)},
            statistics=partial(record, Statistics),
            selection=self._selection,
            intersection=self._elements,
            repairs=each(self._elements),
            realizable=self._elements,
            dropped=self._elements,
            plays=each(self._play),
            suggestions=each(self._suggestion),
            fixes=each(fix_of),
            obstacles=self._elements,
            claim=partial(record, Claim),
            because=self._elements,
            unneeded=self._single,
            warnings=each(partial(self._remark, Notice)),
            changed=each(span_of),
            findings=each(partial(self._remark, Finding)),
        )
        if report.analysis == "check":
            return replace(report, realizable=_ANSWERS.get(report.verdict))
        return report

    def _selection(self, named: Json) -> Selection[E]:
        return record(Selection, named, **dict.fromkeys(named, self._elements))

    def _remark(self, kind: type[T], fields: Json) -> T:
        """A warning or a finding."""
        element = fields.get("element")
        ids = fields.get("ids", [] if element is None else [element])
        return record(
            kind,
            {**fields, "elements": self._elements(ids)},
            span=span_of,
            because=self._elements,
            play=self._play,
            related=each(lambda it: (span_of(it["span"]), it["label"])),
            fixes=each(fix_of),
        )

    def _play(self, play: Json) -> Play[E]:
        labels = [play.get("labels", {}).get(it, it) for it in play["shown"]]
        return record(
            Play,
            {**play, "labels": labels},
            steps=each(Step),
            stuck=self._elements,
            forbidden=self._elements,
            starved=self._single,
            decisive=partial(record, Decisive),
            defines=each(Step),
            abandoned=each(lambda it: Abandoned(it["step"], self._single(it["id"]))),
            folds=each(partial(record, Fold)),
            breaks=self._single,
            guarantees=self._elements,
            alternatives=each(self._play),
        )
