"""Modules from Python values, in the terms of docs/module-format.md."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Literal

from ._elements import Constraint, ElementKind, Player, Tense
from ._errors import ModuleError
from ._module import Module
from ._native import Json

Domain = type[bool] | range | Sequence[str]
Owner = Literal["env", "sys", "aux"]

KINDS: dict[Player, ElementKind] = {"env": "assumption", "sys": "guarantee"}
_TENSES: dict[Tense, str] = {"initial": "ini", "safety": "G", "justice": "GF"}


def quote_variable(name: str) -> str:
    """Writes any name of a variable for an expression."""
    return _quote(name, '"')


def quote_value(name: str) -> str:
    """Writes any name of an enum value for an expression."""
    return _quote(name, "'")


def _quote(name: str, mark: str) -> str:
    return mark + name.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark


class Builder:
    """Collects variables and elements. `build` checks them."""

    def __init__(self, name: str | None = None) -> None:
        self._name = name
        self._variables: list[Json] = []
        self._labels: dict[str, str] = {}
        self._elements: list[Json] = []
        self._next_id = 0

    def variable(
        self,
        owner: Owner,
        name: str,
        domain: Domain = bool,
        *,
        label: str | None = None,
        generated: bool | None = None,
    ) -> None:
        """Adds a Boolean, an integer in a `range`, or an enum with these values.

        `generated` says whether a lowering made it. By default that holds of an "aux"
        one, and of one with a `label`, which says what it tracks.
        """
        fields = {"name": name, "owner": owner, "generated": generated}
        self._variables.append({**fields, "type": _encode(name, domain)})
        if label is not None:
            self._labels[name] = label

    def assume(self, *, initial: str = "", safety: str = "", justice: str = "") -> int:
        """Adds an assumption made of these expressions, and returns its ID."""
        return self._require("env", initial, safety, justice)

    def guarantee(
        self, *, initial: str = "", safety: str = "", justice: str = ""
    ) -> int:
        """Adds a guarantee made of these expressions, and returns its ID."""
        return self._require("sys", initial, safety, justice)

    def element(
        self,
        kind: ElementKind,
        constraints: Iterable[Constraint],
        *,
        id: int | None = None,
        text: str | None = None,
        line: int | None = None,
        file: str | None = None,
        name: str | None = None,
    ) -> int:
        """Adds any element, and returns its ID: by default, one above all others."""
        id = self._next_id if id is None else id
        self._next_id = max(self._next_id, id + 1)
        place = {"text": text, "line": line, "file": file, "name": name}
        rules = [asdict(constraint) for constraint in constraints]
        self._elements.append({"id": id, "kind": kind, **place, "constraints": rules})
        return id

    def build(self) -> Module:
        """Returns the module, or raises `ModuleError`. The builder stays usable."""
        document = {
            "format": "gr1-module",
            "version": 1,
            "name": self._name,
            "variables": self._variables,
            "generated": self._labels,
            "elements": self._elements,
        }
        return Module.from_json(json.dumps(document))

    def _require(self, player: Player, *exprs: str) -> int:
        keyword = "asm" if player == "env" else "gar"
        tenses = zip(_TENSES, exprs, strict=True)
        given = [Constraint(player, tense, expr) for tense, expr in tenses if expr]
        text = " ".join(f"{keyword} {_TENSES[it.type]} {it.expr};" for it in given)
        return self.element(KINDS[player], given, text=text)


def _encode(name: str, domain: Domain) -> str | Json:
    if domain is bool:
        return "boolean"
    match domain:
        case range(step=1):
            return {"range": [domain.start, domain.stop - 1]}
        case [*values] if all(isinstance(value, str) for value in values):
            return {"values": values}
    raise ModuleError(
        f"the domain of {name!r} is {domain!r}; "
        "expected bool, a range in steps of 1, or a list of names"
    )
