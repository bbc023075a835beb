"""Tools that compile, link and read programs for macOS, which cannot run here."""

import re
import sys
from pathlib import Path

import ziglang
from toolchain import conda_install, llvm_tools
from tools import TOOLS, run

ZIG = [sys.executable, "-m", "ziglang"]
ZIG_LIBC = Path(ziglang.__path__[0]) / "lib/libc"


def objdump(file, *options):
    return run(llvm_tools() / "llvm-objdump", "--macho", *options, file)


def exports(file):
    """The global symbols that an archive or a library defines, by their names in C."""
    listing = run(llvm_tools() / "llvm-nm", "--extern-only", "--defined-only", file)
    return set(re.findall(r"(?m)^[0-9a-f]+ \w _(.*)", listing))


def dependencies(file):
    return re.findall(r"cmd LC_(?:LOAD|LOAD_WEAK|REEXPORT)_DYLIB\n.*\n +name (\S+)", objdump(file, "-p"))


def oldest_version(file):
    (version,) = re.findall(r"(?:LC_VERSION_MIN_MACOSX\n.*\n +version|minos) (\S+)", objdump(file, "-p"))
    return version


def apples_lipo():
    """Debian's llvm-lipo cannot read the bitcode in Rust's archives."""
    folder = TOOLS / "cctools"
    if not (folder / "bin").exists():
        conda_install(folder, "--no-deps", "cctools_impl_osx-arm64")
    (lipo,) = folder.glob("bin/*-lipo")
    return lipo


def write_toolchain(folder):
    """Writes a clang with the headers and the libSystem of macOS, and returns CMake's settings for it."""
    sdk = folder / "sdk"
    (sdk / "usr/lib").mkdir(parents=True)
    (sdk / "usr/include").symlink_to(ZIG_LIBC / "include/any-darwin-any")
    # LLVM's linker refuses a list that names a CPU which it does not know.
    symbols = (ZIG_LIBC / "darwin/libSystem.tbd").read_text().replace("arm64e.x1", "arm64e")
    for name in ["System", "m"]:
        (sdk / f"usr/lib/lib{name}.tbd").write_text(symbols)
    # For a universal binary, clang and our CMake script both run this.
    (folder / "lipo").symlink_to(apples_lipo())
    compiler = folder / "apple-clang"
    compiler.write_text(
        f'#!/bin/sh\nexec clang --target=x86_64-apple-darwin -B "{folder}" -B "{llvm_tools()}/gcc-ld" '
        '-fuse-ld=lld -mlinker-version=900 -Qunused-arguments "$@"\n'
    )
    compiler.chmod(0o755)
    system = {"CMAKE_SYSTEM_NAME": "Darwin", "CMAKE_SYSTEM_VERSION": "20.0"}
    # CMake sets this only if sw_vers gives it a version, and without it would not use @rpath.
    (folder / "rpath.cmake").write_text('set(CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG "-Wl,-rpath,")\n')
    system["CMAKE_PROJECT_INCLUDE"] = folder / "rpath.cmake"
    return system | {"CMAKE_C_COMPILER": compiler, "CMAKE_OSX_SYSROOT": sdk}
