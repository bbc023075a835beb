"""The table that drives `make test-cross`. docs/install.md has a row for each target."""

import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ZIG = f"{sys.executable} -m ziglang cc"

# The programs of tests/host/c, with their flags, that each kind of system runs besides those that all run.
POSIX = ("broken_promise", "float_modes", "fork", "many_threads", "paged_input", "thread_state")
MEMORY = ("address_limit", "allocation_failure", "huge_pages", "memory -DQUICK")
GLIBC = (*POSIX, *MEMORY, "reload", "small_stack")
# qemu ignores a limit on the address space. It is slow, so the dearest hosts leave out the large inputs.
SMALL_INPUTS = "-DMAX_POINTS=5000"
EMULATED = (
    *(f"{name} {SMALL_INPUTS}" for name in ["broken_promise", "float_modes", "many_threads", "reload"]),
    "paged_input",
    "small_stack",
    "thread_state",
)
WINDOWS = ("broken_promise", "float_modes", "windows_allocation_failure")
WINDOWS_LIBRARIES = ("-lws2_32", "-luserenv", "-lntdll")


@dataclass(frozen=True)
class Target:
    name: str
    triple: str
    # The C compiler's command. Without one, the target gets only `cargo check`.
    compiler: str = ""
    # The words to put before a program, to run it here.
    runner: tuple[str, ...] = ()
    hosts: tuple[str, ...] = ()
    # What the library needs from the system, beyond what the compiler adds.
    libraries: tuple[str, ...] = ("-lpthread", "-ldl", "-lm")
    # The flag for the unwinder, where the compiler does not add one.
    unwinder: tuple[str, ...] = ()
    # Whether -ffast-math makes a program flush subnormals.
    flushes: bool = False
    catches_panics: bool = True
    runs_rust_tests: bool = False

    @property
    def is_linux(self):
        return "-linux-" in self.triple


def qemu(cpu):
    return (f"qemu-{cpu}", "-L", f"/usr/{cpu}-linux-gnu")


NATIVE = Target("native", "x86_64-unknown-linux-gnu", "cc")

TARGETS = [
    Target(
        "i686",
        "i686-unknown-linux-gnu",
        # Without SSE2 the hosts would round their own input differently. The CPU runs these programs itself,
        # given the cross compiler's loader and libraries.
        "i686-linux-gnu-gcc -msse2 -mfpmath=sse -Wl,--dynamic-linker=/usr/i686-linux-gnu/lib/ld-linux.so.2"
        " -Wl,--disable-new-dtags,-rpath,/usr/i686-linux-gnu/lib",
        hosts=GLIBC,
        flushes=True,
        runs_rust_tests=True,
    ),
    Target(
        "aarch64",
        "aarch64-unknown-linux-gnu",
        "aarch64-linux-gnu-gcc",
        qemu("aarch64"),
        EMULATED,
        flushes=True,
    ),
    Target("s390x", "s390x-unknown-linux-gnu", "s390x-linux-gnu-gcc", qemu("s390x"), EMULATED),
    Target(
        "musl",
        "x86_64-unknown-linux-musl",
        f"{ZIG} -target x86_64-linux-musl -dynamic",
        hosts=POSIX,
        unwinder=("-lunwind",),
    ),
    Target(
        "windows",
        "x86_64-pc-windows-gnu",
        "x86_64-w64-mingw32-gcc",
        ("wine",),
        WINDOWS,
        libraries=WINDOWS_LIBRARIES,
        flushes=True,
    ),
    Target(
        "windows-32",
        "i686-pc-windows-gnu",
        "i686-w64-mingw32-gcc -msse2 -mfpmath=sse -static-libgcc",
        ("wine",),
        (*WINDOWS, "aligned_to_4"),
        libraries=WINDOWS_LIBRARIES,
    ),
    Target(
        "wasi",
        "wasm32-wasip1",
        f"{ZIG} -target wasm32-wasi",
        # Node's fast calls into WASI can crash it.
        ("node", "--no-warnings", "--no-turbo-fast-api-calls", str(HERE / "wasi.mjs")),
        ("broken_promise",),
        libraries=(),
        catches_panics=False,
    ),
    # `make test-packages` does more with these two.
    Target("macos", "aarch64-apple-darwin"),
    Target("msvc", "x86_64-pc-windows-msvc"),
    Target("msvc-32", "i686-pc-windows-msvc"),
]
