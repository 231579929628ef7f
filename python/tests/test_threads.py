"""The lock and Ctrl-C. Nothing is timed: with a long switch interval, a thread runs only when the lock is let go."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest

import faultline
from faultline import _core


def test_threads_search_at_once_and_agree(survey, result):
    both_inside = threading.Barrier(2, timeout=60)
    with ThreadPoolExecutor(2) as pool:
        searches = [
            pool.submit(faultline.detect_faults, *survey, threads=threads, progress=lambda done: both_inside.wait())
            for threads in (1, 2)
        ]
    for search in searches:
        assert search.result().__geo_interface__ == result.__geo_interface__


@pytest.mark.parametrize("progress", ["None", "float"])
def test_python_exits_while_a_daemon_thread_is_searching(progress):
    script = f"""
import threading, numpy, faultline
sites = numpy.random.default_rng(1).random((2000, 2))
begun = threading.Event()
def search():
    while faultline.detect_faults(sites, sites[:, 0] > 0.5, progress={progress}):
        begun.set()
threading.Thread(target=search, daemon=True).start()
begun.wait()
"""
    assert subprocess.run([sys.executable, "-B", "-c", script], check=False).returncode == 0


@pytest.fixture(scope="module")
def long_calls(survey, result):
    """Each takes seconds if it is not stopped. They go to _core, as NumPy would let the lock go while it converts."""
    sites = np.random.default_rng(3).uniform(0, 100, (3_000_000, 2))
    values = np.sin(sites[:, 0]) + (sites[:, 1] > 50)
    surface = faultline.Surface(*survey, result, threads=1)._native
    searching = {**faultline.detect_faults.__kwdefaults__, "threads": 1, "field_names": []}
    found = {"status": "ok", "faults": [], "flags": np.empty(0, np.uint8), "aspect": None, "gaps": "high"}
    return {
        "detect": partial(_core.detect_faults, sites, values.reshape(-1, 1), searching),
        "fit": partial(_core.fit_surface, sites, values, found, [], faultline.Surface.__init__.__kwdefaults__),
        "values": partial(surface.values, sites),
        "gradients": partial(surface.gradients, sites),
        "grid": partial(surface.grid, _core.make_grid(np.zeros(2), np.full(2, 0.02), {"columns": 5000, "rows": 5000})),
    }


@pytest.mark.parametrize("name", ["detect", "fit", "values", "gradients", "grid"])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work(long_calls, name):
    go = threading.Event()
    user = threading.Thread(target=lambda: go.wait() and signal.raise_signal(signal.SIGINT))
    finished = []
    handler, interval = signal.signal(signal.SIGINT, signal.default_int_handler), sys.getswitchinterval()
    user.start()
    sys.setswitchinterval(1000)
    try:
        go.set()
        with pytest.raises(KeyboardInterrupt):
            # No bytecode runs between the call and the append, so a signal that was only noticed afterwards shows.
            finished.extend(map(partial.__call__, [long_calls[name]]))
    finally:
        sys.setswitchinterval(interval)
        user.join()
        signal.signal(signal.SIGINT, handler)
    assert len(finished) == 0
