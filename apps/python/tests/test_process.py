import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import almin
from almin import _server

EVENT = (100, 410, 20, 150, -210, -300, -200, 280, 100)
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they use fork, signals and /proc")


def mt2(mass):
    return almin.mt2(*EVENT, mass)


def python(code, **environment):
    package = str(Path(almin.__file__).parents[1])
    return subprocess.run(
        [sys.executable, "-c", code],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": package} | environment,
    )


@pytest.fixture
def ctrl_c():
    """A build that a shell started in the background ignores Ctrl-C, and so would its tests."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_interrupts_and_the_next_call_works(ctrl_c):
    expected = mt2(100)
    threading.Timer(0.3, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        mt2(np.broadcast_to(1.0, 10**8))
    assert mt2(100) == expected


def test_ctrl_c_leaves_a_readable_partial_file(ctrl_c, card, tops, tmp_path):
    output, partial = tmp_path / "m2.parquet", tmp_path / "m2.parquet.partial"
    events = {name: np.tile(tops[name], 3000) for name in tops.dtype.names}

    def interrupt():
        while not partial.exists():
            time.sleep(0.05)
        time.sleep(1)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        card.compute(events, solver="optimass", keep=["met_x"], output=output)
    assert not output.exists()
    assert partial.read_bytes()[-4:] == b"PAR1"
    assert partial.stat().st_size > len(b"PAR1")


def test_java_starts_in_a_batch_slot_or_the_exception_says_why():
    call = "import almin; print(almin.mt2(*[1] * 10))"
    assert python(call, JAVA_TOOL_OPTIONS="-XX:+UseParallelGC").returncode == 0
    capped = "import almin, resource; resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2); "
    assert python(capped + call).returncode == 0
    assert "heap" in python(call, ALMIN_OPTS="-Xmx1k").stderr.split("RuntimeError:")[-1]


def test_a_call_works_after_java_has_died():
    expected = mt2(100)
    _server._pool.servers[0]._process.kill()
    assert mt2(100) == expected


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_threads_and_forks_get_their_own_answers(card, tops):
    masses = [0, 10, 20, 30]
    with ThreadPoolExecutor(4) as threads, multiprocessing.get_context("fork").Pool(1) as forks:
        assert list(threads.map(mt2, masses)) == forks.map(mt2, masses) == list(mt2(masses))
        copy = pickle.loads(pickle.dumps(card))
        assert np.array_equal(forks.apply(copy.compute, [tops])["m2cc_b"], card.compute(tops)["m2cc_b"])


def test_java_ends_when_python_is_killed():
    run = python(
        "import almin, os; almin.mt2(*[1] * 10); "
        "print(almin._server._pool.servers[0]._process.pid, flush=True); os.kill(os.getpid(), 9)"
    )
    # The output ends only when Java has let go of stderr.
    state = Path("/proc", run.stdout.strip(), "stat")
    deadline = time.monotonic() + 30
    while state.exists() and ") Z" not in state.read_text() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert run.stdout.strip().isdigit()
    assert not state.exists() or ") Z" in state.read_text()


def test_without_java_one_line_says_what_to_install():
    run = python("import almin; almin.mt2(*[1] * 10)", PATH="", JAVA_HOME="")
    assert "needs Java 17" in run.stderr.splitlines()[-1]


def test_a_plug_in_is_found(examples):
    classes = examples / "hooke-jeeves" / "target" / "classes"
    if not (classes / "META-INF" / "services").exists():
        pytest.skip("the example plug-in has not been built")
    run = python(
        f"import almin; almin.load_plugins({str(classes)!r}); "
        "print(almin.minimize(lambda x: (x[0] - 2) ** 2, [0], solver='hooke-jeeves').x[0])"
    )
    assert float(run.stdout) == pytest.approx(2, abs=1e-2)
