"""The installed package: its contents, its types, its example, and its manners with threads."""

import ctypes
import importlib.metadata
import re
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import line_dispersion as ld
from line_dispersion import _native

EXAMPLE = Path(__file__).parents[1] / "examples" / "stations.py"


def python(*arguments, cwd=None):
    return subprocess.run([sys.executable, *arguments], cwd=cwd, capture_output=True, text=True)


def test_the_library_is_inside_a_platform_wheel():
    distribution = importlib.metadata.distribution("line-dispersion")
    assert f"line_dispersion/{_native.PATH.name}" in map(str, distribution.files)
    assert re.search(r"Tag: py3-none-(?!any)", distribution.read_text("WHEEL"))
    assert ld.__version__ == distribution.version


@pytest.mark.parametrize(
    "name", ["stations", "peaks", "camera_traps_pandas", "camera_traps_polars", "spans", "sessions", "even"]
)
def test_an_example_prints_what_its_comments_say(name):
    example = EXAMPLE.with_stem(name)
    assert python(example).stdout.splitlines() == re.findall(r"  # (.*)", example.read_text())


def test_a_type_checker_sees_the_annotations(tmp_path):
    (tmp_path / "user.py").write_text(EXAMPLE.read_text() + "ld.solve(km, 2.5)\n")
    errors = re.findall(r"error: (.*)", python("-m", "mypy", "--strict", "user.py", cwd=tmp_path).stdout)
    assert len(errors) == 1
    assert errors[0].startswith('Argument 2 to "solve" has incompatible type "float"')


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on the address space")
def test_running_out_of_memory_raises():
    script = """
import pathlib, resource
import numpy as np
import line_dispersion as ld

x = np.random.default_rng(1).random(4_000_000)
ld.curve(x[:9], [2])  # Lets NumPy import what it needs.
used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + x.nbytes // 8,) * 2)
ld.curve(x, [2_000_000])
"""
    assert python("-c", script).stderr.endswith("MemoryError: out of memory\n")


def another_thread_runs_during_calls(most_calls):
    x = np.random.default_rng(1).random(50_000)
    start, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: start.wait() and ran.set())
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # The GIL now changes hands only where it is released.
    try:
        other.start()
        start.set()
        for _ in range(most_calls):
            ld.solve(x, 100)
            if ran.is_set():
                return True
        return False
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_the_gil_is_released(monkeypatch):
    assert another_thread_runs_during_calls(most_calls=10_000)
    # The control: with a library that holds the GIL, nothing else in a call lets it go.
    monkeypatch.setattr(_native, "library", _native.declare(ctypes.PyDLL(str(_native.PATH))))
    assert not another_thread_runs_during_calls(most_calls=50)
