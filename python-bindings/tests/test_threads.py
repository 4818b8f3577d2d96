"""An analysis that would never end leaves Python in control."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import spectra_cores
from spectra_cores import Module, SpectraCoresError

# Each link of the chain is there twice, which makes 2^40 cores.
ENDLESS = "spec A sys boolean[41] a; gar a[0]; gar !a[40];" + 2 * "".join(
    f"gar a[{link}] -> a[{link + 1}];" for link in range(40)
)


def python(code: str) -> subprocess.Popen[str]:
    prelude = f"import spectra_cores; module = spectra_cores.parse({ENDLESS!r})\n"
    return subprocess.Popen(
        [sys.executable, "-u", "-c", prelude + code],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def is_analyzing() -> bool:
    return any(thread.name == "spectra-cores" for thread in threading.enumerate())


def test_cores_come_before_the_end_and_leaving_stops_the_search() -> None:
    module = spectra_cores.parse(ENDLESS)
    with module.iter_cores() as cores:
        assert len(next(cores)) == 42
        assert is_analyzing()
    assert not is_analyzing()
    with pytest.raises(SpectraCoresError, match="end"):
        _ = cores.report
    for _ in module.iter_cores():
        break
    assert not is_analyzing()


def test_another_thread_runs_and_can_cancel(crossing: Module) -> None:
    cancel = threading.Event()
    with ThreadPoolExecutor() as pool:
        endless = pool.submit(spectra_cores.parse(ENDLESS).all_cores, cancel=cancel)
        reports = list(pool.map(lambda _: crossing.all_cores(), range(8)))
        assert not endless.done()
        cancel.set()
    assert {len(report.cores) for report in reports} == {3}
    assert endless.result().stopped_by == "cancelled"


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_ctrl_c_stops_the_analysis_and_python_goes_on() -> None:
    process = python("""
import logging, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
logging.basicConfig(level=logging.INFO, stream=sys.stdout)
try:
    module.all_cores()
except KeyboardInterrupt:
    print("threads:", threading.active_count(), module.check().verdict, file=sys.stderr)
""")
    try:
        assert process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1] == "threads: 1 unrealizable\n"
    finally:
        process.kill()


def test_python_exits_cleanly_in_the_middle_of_a_search() -> None:
    process = python("cores = module.iter_cores(); next(cores)")
    try:
        assert process.communicate(timeout=60) == ("", "")
        assert process.returncode == 0
    finally:
        process.kill()
