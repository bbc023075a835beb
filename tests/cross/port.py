"""The library built for one target as docs/install.md says, and C programs built and run against it."""

import functools
import shlex
import shutil
import tempfile
from pathlib import Path

from targets import HERE, NATIVE
from tools import ROOT, TARGET_DIR, TOOLS, VERSION, attempt, run

HOSTS = ROOT / "tests/host/c"
EXAMPLES = sorted(path.stem for path in (ROOT / "c_examples").glob("*.c"))
C_FLAGS = ["-O2", "-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE", f"-I{ROOT}/include"]
# Apart from the machine's own builds, since another compiler makes these.
CROSS_DIR = TARGET_DIR / "cross"
# A prefix that was made before Debian's wine32 was installed no longer works after.
WINE_BITS = "32-64" if Path("/usr/lib/wine/wine").exists() else "64"
VARIABLES = {
    "ZIG_GLOBAL_CACHE_DIR": TOOLS / "zig",
    "ZIG_LOCAL_CACHE_DIR": TOOLS / "zig",
    "WINEPREFIX": TOOLS / f"wine-{WINE_BITS}",
    "WINEDEBUG": "-all",
    # Or Wine would offer to download these two.
    "WINEDLLOVERRIDES": "mscoree,mshtml=",
    # As in tests/host/hosts: each thread's stack is then allocated and freed.
    "GLIBC_TUNABLES": "glibc.pthread.stack_cache_size=0",
}


class Port:
    def __init__(self, target, folder):
        self.target = target
        self.folder = folder
        self.shared = None
        self.archive = None
        # Cargo takes a linker of one word. It rebuilds if that word changes, so the path must stay.
        self.compiler = CROSS_DIR / f"{target.name}-cc"
        CROSS_DIR.mkdir(parents=True, exist_ok=True)
        self.compiler.write_text(f'#!/bin/sh\nexec {target.compiler} "$@"\n')
        self.compiler.chmod(0o755)

    def cargo_variables(self, toolchain):
        cross = {"CARGO_TARGET_DIR": CROSS_DIR, "CARGO_BUILD_TARGET": self.target.triple}
        return VARIABLES | toolchain.variables | cross

    def build_library(self, toolchain, checkout=ROOT):
        variables = self.cargo_variables(toolchain)
        if checkout != ROOT:
            variables["CARGO_TARGET_DIR"] = self.folder / "target"
        release = variables["CARGO_TARGET_DIR"] / self.target.triple / "release"
        cargo = ["cargo", "rustc", "--lib", "--release", "--no-default-features", "--crate-type"]
        if self.target.is_linux:
            settings = {
                "CC": self.compiler,
                "LDFLAGS": shlex.join(self.target.unwinder),
                "PREFIX": self.folder,
            }
            run("make", "install", cwd=checkout, **variables, **settings)
            self.shared = self.folder / "lib/libdispersion.so"
            self.archive = self.folder / "lib/libdispersion.a"
        elif "windows" in self.target.triple:
            run(*cargo, "cdylib,staticlib", cwd=checkout, **variables)
            shutil.copy(release / "dispersion.dll", self.folder)
            self.shared = release / "libdispersion.dll.a"
            self.archive = release / "libdispersion.a"
            self.compile("bcryptprimitives.dll", "-shared", HERE / "bcryptprimitives.c")
        else:
            run(*cargo, "staticlib", cwd=checkout, **variables)
            self.archive = release / "libdispersion.a"

    def compile(self, name, *arguments):
        if "windows" in self.target.triple and not Path(name).suffix:
            name += ".exe"
        run(self.compiler, *C_FLAGS, *arguments, "-o", self.folder / name, **VARIABLES)
        return self.folder / name

    def link(self, name, library, *arguments):
        rpath = [f"-Wl,-rpath,{library.parent}"] if library.suffix == ".so" else []
        return self.compile(name, *arguments, library, *rpath, *self.target.libraries, *self.target.unwinder)

    def attempt(self, program, *arguments, given=""):
        return attempt(*self.target.runner, program, *arguments, given=given, **VARIABLES)

    def output_of(self, program, *arguments):
        result = self.attempt(program, *arguments)
        assert result.returncode == 0, f"{program.name}: {result.returncode}\n{result.stderr}"
        # No program writes there unless it fails, so it would be the library. Wine has its own to say.
        assert result.stderr == "" or "wine" in self.target.runner
        return result.stdout

    def run_host(self, name, *flags):
        """Runs a program that uses the harness, and returns what it printed."""
        sources = [HOSTS / f"{name}.c", *sorted(HOSTS.glob("harness/*.c")), *flags]
        if self.target.is_linux:
            program = self.compile(name, *sources, "-rdynamic", *self.target.libraries)
            return self.output_of(program, self.shared)
        return self.output_of(self.link(name, self.shared or self.archive, "-DLINKED", *sources))

    def check_example(self, program):
        # Only from_file takes the argument and the input.
        result = self.attempt(program, "3", given=(ROOT / "c_examples/positions.txt").read_text())
        assert result.returncode == 0, result.stderr
        assert result.stdout == (ROOT / f"tests/c_programs/expected/{program.stem}.txt").read_text()

    def digests(self, *flags):
        _simd_level, *lines = self.run_host("answers", *flags).splitlines()
        assert lines
        return lines


@functools.cache
def native_digests():
    with tempfile.TemporaryDirectory() as folder:
        port = Port(NATIVE, Path(folder))
        port.shared = TARGET_DIR / f"dist/libdispersion.so.{VERSION}"
        return port.digests()
