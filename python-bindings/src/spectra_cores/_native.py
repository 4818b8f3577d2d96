"""The C ABI through ctypes, which releases the interpreter's lock during each call."""

import ctypes
import json
import sys
import weakref
from ctypes import POINTER, byref, c_bool, c_int64, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any

from ._errors import ModuleError, RequestError, SpectraCoresError

Json = dict[str, Any]

_ABI_VERSION = 1
_INVALID_MODULE, _INVALID_REQUEST = 5, 6
_FILES = {"win32": "spectra_cores.dll", "darwin": "libspectra_cores.dylib"}


class Text(ctypes.Structure):
    """spectra_cores_str."""

    _fields_ = (("data", c_void_p), ("length", c_size_t))

    def __str__(self) -> str:
        return ctypes.string_at(self.data, self.length).decode()


EventCallback = ctypes.CFUNCTYPE(c_bool, c_void_p, c_void_p)
LogCallback = ctypes.CFUNCTYPE(c_bool, c_void_p, c_uint32, Text)


def _load() -> ctypes.CDLL:
    path = Path(__file__).with_name(_FILES.get(sys.platform, "libspectra_cores.so"))
    try:
        library = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"cannot load {path}: {error}") from error
    if library.spectra_cores_abi_version() != _ABI_VERSION:
        raise ImportError(f"{path} has another ABI version than {_ABI_VERSION}")
    library.spectra_cores_last_error.restype = ctypes.c_char_p
    library.spectra_cores_last_error_reason.restype = ctypes.c_char_p
    library.spectra_cores_last_error_element.restype = c_bool
    library.spectra_cores_last_error_element.argtypes = (POINTER(c_int64),)
    library.spectra_cores_capabilities.restype = c_void_p
    library.spectra_cores_report_value.restype = c_void_p
    library.spectra_cores_source_value.restype = c_void_p
    return library


_library = _load()


def call(function: str, *arguments: object) -> None:
    """Calls a function that returns a result code, and raises its failure."""
    code = getattr(_library, f"spectra_cores_{function}")(*arguments)
    if code == 0:
        return
    message = _library.spectra_cores_last_error().decode()
    if code == _INVALID_MODULE:
        element = c_int64()
        has_element = _library.spectra_cores_last_error_element(byref(element))
        reason = _library.spectra_cores_last_error_reason().decode()
        raise ModuleError(message, element.value if has_element else None, reason)
    raise (RequestError if code == _INVALID_REQUEST else SpectraCoresError)(message)


class Handle:
    """An object of the library's, which is freed when this one goes."""

    def __init__(self, kind: str, function: str, *arguments: object) -> None:
        self._kind = kind
        self._as_parameter_ = c_void_p()
        call(function, *arguments, byref(self._as_parameter_))
        free = getattr(_library, f"spectra_cores_{kind}_free")
        # At exit, another thread may still be using it.
        weakref.finalize(self, free, self._as_parameter_).atexit = False

    def value(self) -> Json:
        """The content of a report or a source."""
        return decode(getattr(_library, f"spectra_cores_{self._kind}_value")(self))


def sized(data: bytes) -> tuple[bytes, c_size_t]:
    """The two arguments in which bytes are passed."""
    return data, c_size_t(len(data))


def text_of(function: str, owner: object) -> str:
    """Copies the text that a function lends out."""
    text = Text()
    call(function, owner, byref(text))
    return str(text)


def decode(value: int) -> Json:
    """Copies the spectra_cores_value at this address."""
    fields: Json = json.loads(text_of("value_to_json", c_void_p(value)))
    return fields


_OFFER = decode(_library.spectra_cores_capabilities())
VERSION: str = _OFFER["version"]
ANALYSES: dict[str, str] = {it["name"]: it["about"] for it in _OFFER["descriptions"]}
