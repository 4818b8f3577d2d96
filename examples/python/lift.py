"""Prints every core of a module through ctypes: `lift.py LIBRARY MODULE_JSON`."""

import json
import sys
from contextlib import ExitStack
from ctypes import (
    CDLL,
    Structure,
    byref,
    c_char_p,
    c_size_t,
    c_void_p,
    string_at,
)
from pathlib import Path
from typing import Any

ABI_VERSION = 1


class Str(Structure):
    """spectra_cores_str."""

    _fields_ = (("data", c_void_p), ("length", c_size_t))


class SpectraCoresError(Exception):
    """The library refused a call."""


def analyze(library: CDLL, module_json: bytes, **options: object) -> dict[str, Any]:
    """Returns the report for a request with these options."""
    if library.spectra_cores_abi_version() != ABI_VERSION:
        raise SpectraCoresError("the library has another ABI version")
    library.spectra_cores_last_error.restype = c_char_p
    library.spectra_cores_report_value.restype = c_void_p

    def call(name: str, *arguments: object) -> None:
        if library[f"spectra_cores_{name}"](*arguments) != 0:
            raise SpectraCoresError(library.spectra_cores_last_error().decode())

    with ExitStack() as handles:

        def make(kind: str, name: str, *arguments: object) -> c_void_p:
            handle = c_void_p()
            call(name, *arguments, byref(handle))
            handles.callback(library[f"spectra_cores_{kind}_free"], handle)
            return handle

        def parse(kind: str, text: bytes) -> c_void_p:
            return make(kind, f"{kind}_from_json", text, c_size_t(len(text)))

        module = parse("module", module_json)
        request = parse("request", json.dumps(options).encode())
        report = make("report", "analyze", module, request, None, None)
        value, text = c_void_p(library.spectra_cores_report_value(report)), Str()
        call("value_to_json", value, byref(text))
        return dict(json.loads(string_at(text.data, text.length)))


def main() -> None:
    """Prints the cores, then their intersection."""
    if len(sys.argv) != 3:
        sys.exit("usage: lift.py LIBRARY MODULE_JSON")
    try:
        module = Path(sys.argv[2]).read_bytes()
        report = analyze(CDLL(sys.argv[1]), module, analysis="all")
    except (OSError, SpectraCoresError) as error:
        sys.exit(f"error: {error}")
    for core in report["cores"]:
        print("core:", *core)
    if not report["complete"]:
        sys.exit(f"cut short: {report['stopped_by']}")
    print("intersection:", *report.get("intersection", []))


if __name__ == "__main__":
    main()
