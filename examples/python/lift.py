"""Prints every core of a module through ctypes: `lift.py LIBRARY MODULE_JSON`."""

import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from ctypes import (
    CDLL,
    CFUNCTYPE,
    Structure,
    byref,
    c_bool,
    c_char_p,
    c_double,
    c_int64,
    c_size_t,
    c_void_p,
    string_at,
)
from pathlib import Path
from typing import Any

ABI_VERSION = 1
ABSENT, BOOL, INT, DOUBLE, STRING, LIST, OBJECT = range(7)
EventCallback = CFUNCTYPE(c_bool, c_void_p, c_void_p)

Fields = dict[str, Any]
Option = bool | int | float | str | Sequence[int]


class Str(Structure):
    """spectra_cores_str."""

    _fields_ = (("data", c_void_p), ("length", c_size_t))


class SpectraCoresError(Exception):
    """The library refused a call."""


class Library:
    """Sets options and reads fields by name, so it serves every analysis."""

    def __init__(self, path: str) -> None:
        self.c = CDLL(path)
        if self.c.spectra_cores_abi_version() != ABI_VERSION:
            raise SpectraCoresError("the library has another ABI version")
        self.c.spectra_cores_last_error.restype = c_char_p
        self.c.spectra_cores_report_value.restype = c_void_p
        self.c.spectra_cores_value_count.restype = c_size_t
        self.c.spectra_cores_value_item.restype = c_void_p
        self.c.spectra_cores_value_key.restype = c_char_p

    def analyze(
        self,
        module_json: bytes,
        analysis: str,
        on_event: Callable[[Fields], object] = lambda _: None,
        **options: Option,
    ) -> Fields:
        """Returns the report. What `on_event` raises ends the analysis."""
        raised: list[BaseException] = []

        def relay(_userdata: int, event: int) -> bool:
            try:
                on_event(self._fields(c_void_p(event)))
            except BaseException as error:  # noqa: BLE001 (raised again past C)
                raised.append(error)
            return not raised

        with ExitStack() as handles:

            def make(kind: str, name: str, *arguments: object) -> c_void_p:
                handle = c_void_p()
                self._call(name, *arguments, byref(handle))
                handles.callback(self.c[f"spectra_cores_{kind}_free"], handle)
                return handle

            length = c_size_t(len(module_json))
            module = make("module", "module_from_json", module_json, length)
            request = make("request", "request_new", analysis.encode())
            for name, value in options.items():
                self._set(request, name.encode(), value)
            observer, callback = make("observer", "observer_new"), EventCallback(relay)
            self._call("observer_on_event", observer, None, callback, None)
            try:
                report = make("report", "analyze", module, request, observer, None)
            except SpectraCoresError as error:
                raise (raised[0] if raised else error) from None
            return self._fields(c_void_p(self.c.spectra_cores_report_value(report)))

    def _call(self, name: str, *arguments: object) -> None:
        if self.c[f"spectra_cores_{name}"](*arguments) != 0:
            raise SpectraCoresError(self.c.spectra_cores_last_error().decode())

    def _set(self, request: c_void_p, name: bytes, value: Option) -> None:
        if isinstance(value, bool):
            self._call("request_set_bool", request, name, c_bool(value))
        elif isinstance(value, int):
            self._call("request_set_int", request, name, c_int64(value))
        elif isinstance(value, float):
            self._call("request_set_double", request, name, c_double(value))
        elif isinstance(value, str):
            self._call("request_set_string", request, name, value.encode())
        else:
            ids = (c_int64 * len(value))(*value)
            self._call("request_set_ids", request, name, ids, c_size_t(len(ids)))

    def _items(self, value: c_void_p) -> list[object]:
        item = self.c.spectra_cores_value_item
        count = self.c.spectra_cores_value_count(value)
        return [self._read(c_void_p(item(value, c_size_t(i)))) for i in range(count)]

    def _fields(self, value: c_void_p) -> Fields:
        key = self.c.spectra_cores_value_key
        items = enumerate(self._items(value))
        return {key(value, c_size_t(i)).decode(): item for i, item in items}

    def _read(self, value: c_void_p) -> object:
        kind = self.c.spectra_cores_value_kind(value)
        if kind == LIST:
            return self._items(value)
        if kind == OBJECT:
            return self._fields(value)
        if kind == STRING:
            text = Str()
            self._call("value_as_string", value, byref(text))
            return string_at(text.data, text.length).decode()
        scalars: dict[int, tuple[str, c_bool | c_int64 | c_double]] = {
            BOOL: ("bool", c_bool()),
            INT: ("int", c_int64()),
            DOUBLE: ("double", c_double()),
        }
        if kind not in scalars:
            return None
        name, out = scalars[kind]
        self._call(f"value_as_{name}", value, byref(out))
        return out.value


def print_core(event: Fields) -> None:
    """Prints a core as soon as it is found."""
    if event["event"] == "core":
        print("core:", *event["ids"])


def main() -> None:
    """Prints the cores, then their intersection."""
    if len(sys.argv) != 3:
        sys.exit("usage: lift.py LIBRARY MODULE_JSON")
    try:
        module = Path(sys.argv[2]).read_bytes()
        report = Library(sys.argv[1]).analyze(module, "all", print_core)
    except (OSError, SpectraCoresError) as error:
        sys.exit(f"error: {error}")
    if not report["complete"]:
        sys.exit(f"cut short: {report['stopped_by']}")
    print("intersection:", *report["intersection"])


if __name__ == "__main__":
    main()
