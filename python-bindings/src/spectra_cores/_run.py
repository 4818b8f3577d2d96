"""One analysis, on a thread of its own.

The caller waits in Python, where Ctrl-C can reach it, and no exception ever has to
cross the library's frames.
"""

import json
import logging
import queue
import threading
import weakref
from collections.abc import Callable, Generator
from ctypes import c_uint32

from ._errors import RequestError
from ._native import EventCallback, Handle, Json, LogCallback, Text, call, decode, sized

_LOGGER = logging.getLogger(__package__)
# The library's levels, from 1.
_LEVELS = (logging.ERROR, logging.WARNING, logging.INFO, logging.DEBUG, 5)
# On Windows, Ctrl-C does not interrupt a wait.
_POLL_SECONDS = 0.05

_Message = Json | tuple[int, str] | Handle | BaseException
# From a request, an observer and a cancellation to the report.
_Analyze = Callable[[Handle, Handle, Handle], Handle]


def run(
    analyze: _Analyze, request: Json, event: str | None, cancel: threading.Event | None
) -> Generator[Json, None, Json]:
    """Yields the events of one name, and returns the report."""
    analysis = _Analysis(analyze, _encode(request), event)
    try:
        # With the loop in this block, Python 3.11 can let Ctrl-C skip the `finally`.
        return (yield from analysis.follow(cancel))
    finally:
        analysis.stop()


def _encode(request: Json) -> Handle:
    try:
        encoded = json.dumps(request, allow_nan=False).encode()
    except (TypeError, ValueError) as error:
        raise RequestError(f"an option has an unfit value: {error}") from None
    return Handle("request", "request_from_json", *sized(encoded))


class _Analysis:
    def __init__(self, analyze: _Analyze, request: Handle, event: str | None) -> None:
        self._messages: queue.SimpleQueue[_Message] = queue.SimpleQueue()
        self._cancellation = Handle("cancellation", "cancellation_new")
        self._thread = threading.Thread(
            target=_analyze,
            args=(analyze, request, event, self._cancellation, self._messages),
            name="spectra-cores",
            daemon=True,
        )
        # This runs at exit too, so that no callback meets a dying interpreter.
        self.stop = weakref.finalize(self, _stop, self._cancellation, self._thread)

    def follow(self, cancel: threading.Event | None) -> Generator[Json, None, Json]:
        self._thread.start()
        while True:
            if cancel is not None and cancel.is_set():
                call("cancellation_cancel", self._cancellation)
            try:
                message = self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            match message:
                case Handle():
                    return message.value()
                case BaseException():
                    raise message
                case (level, text):
                    _LOGGER.log(level, "%s", text)
                case dict():
                    yield message


def _stop(cancellation: Handle, thread: threading.Thread) -> None:
    call("cancellation_cancel", cancellation)
    # The garbage collector may call this from a callback.
    if thread.is_alive() and thread is not threading.current_thread():
        thread.join()


def _analyze(
    analyze: _Analyze,
    request: Handle,
    event: str | None,
    cancellation: Handle,
    messages: "queue.SimpleQueue[_Message]",
) -> None:
    def send_event(_userdata: int, value: int) -> bool:
        try:
            messages.put(decode(value))
        except Exception as error:  # noqa: BLE001 (the caller raises it)
            messages.put(error)
        return True

    def send_log(_userdata: int, level: int, text: Text) -> bool:
        messages.put((_LEVELS[level - 1], str(text)))
        return True

    on_event, on_log = EventCallback(send_event), LogCallback(send_log)
    most_detail = c_uint32(sum(map(_LOGGER.isEnabledFor, _LEVELS)))
    try:
        observer = Handle("observer", "observer_new")
        call("observer_on_log", observer, most_detail, on_log, None)
        if event is not None:
            call("observer_on_event", observer, event.encode(), on_event, None)
        messages.put(analyze(request, observer, cancellation))
    except Exception as error:  # noqa: BLE001 (the caller raises it)
        messages.put(error)
