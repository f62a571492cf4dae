"""Other threads and Ctrl-C, during calls that would take far longer than the tests do."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import toral
from toral import Algebra


def ctrl_c_when(is_ready):
    """The signal comes from another Python thread, which needs the GIL for that."""

    def watch():
        while not is_ready():
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=watch, daemon=True).start()


def ctrl_c_soon():
    start = time.monotonic()
    ctrl_c_when(lambda: time.monotonic() > start + 0.5)


def assert_idle():
    """No thread goes on with the work."""
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.3)
        if time.process_time() - before < 0.01:
            return
    pytest.fail("the work goes on")


@pytest.mark.parametrize(
    "call",
    [
        lambda algebra: algebra.search("paper"),
        lambda algebra: algebra.recognise(),
        lambda algebra: algebra.isomorphism(algebra),
        lambda algebra: Algebra.chevalley("E8", "5^27").on_random_basis(),
        lambda algebra: Algebra.from_products(2, 3, iter(lambda: (1, 2, 3, 1), None)),
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    algebra = Algebra.chevalley("A24sc", "5^27")
    ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt):
        call(algebra)
    assert_idle()
    assert Algebra.chevalley("G2", "5^27").search().dim == 2


def test_ctrl_c_stops_a_wait_for_a_pipe(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt):
        Algebra.load(tmp_path / "pipe")


def test_an_interrupted_save_leaves_no_file(tmp_path):
    algebra = Algebra.chevalley("E7sc", "3^40").on_random_basis()
    ctrl_c_when(lambda: any(tmp_path.iterdir()))
    with pytest.raises(KeyboardInterrupt):
        algebra.save(tmp_path / "L.g")
    assert_idle()
    assert list(tmp_path.iterdir()) == []


def test_an_interrupted_run_keeps_its_rows_and_goes_on(config, tmp_path):
    slow = "\n[[experiment]]\nname = 'slow'\nroot_data = 'E8'\nfields = '5^27'\ntrials = 1"
    quick = "root_data = 'B3ad'; fields = 4; trials = 30"
    trials = tmp_path / "results/c/trials.csv"
    ctrl_c_when(lambda: trials.exists() and trials.read_text().count("\n") == 31)
    with pytest.raises(KeyboardInterrupt):
        toral.run_config(config(quick + slow), tmp_path, threads=2)
    assert_idle()
    assert trials.with_name("summary.csv").read_text().count("\n") == 2
    assert not trials.with_name("writer").exists()
    run = toral.run_config(config(quick.replace("30", "40")), tmp_path)
    assert (run.trials, run.successes) == (40, 40)


def name_of(algebra):
    return algebra.recognise().root_datum


def test_threads_and_processes_share_algebras():
    names = ["G2", "F4", "B3sc", "GL3"] * 2
    algebras = [Algebra.chevalley(name, 4).on_random_basis() for name in names]
    expected = list(map(name_of, algebras))
    assert expected[:2] == ["G2", "F4"]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(name_of, algebras)) == expected
    for method in ["fork", "spawn"]:
        with multiprocessing.get_context(method).Pool(2) as processes:
            assert processes.map(Algebra.recognise, algebras)[1].root_datum == "F4"


def test_a_limit_on_memory_gives_an_exception():
    script = """
import resource, toral
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
for call in [toral.Algebra.on_random_basis, toral.Algebra.search, toral.Algebra.recognise]:
    try:
        call(toral.Algebra.chevalley("A40sc", "3^40"))
    except MemoryError:
        print("refused")
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout == "refused\n" * 3
