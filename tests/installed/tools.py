"""Runs make and the compilers as a user would. A missing tool fails the test."""

import os
import re
import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET_DIR = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
TOOLS = TARGET_DIR / "tools"
PROGRAMS = Path(__file__).resolve().parent / "programs"
MINIMAL = ROOT / "c_examples/minimal.c"
MINIMAL_OUTPUT = "gap 4: 0, 4, 9\n"
FORTRAN_OUTPUT = "4.0 2 3 1\n2 3 5 1\n4 3 5\n"
HEADER = (ROOT / "include/dispersion.h").read_text()
FUNCTIONS = set(re.findall(r"\b(dispersion_\w+)\((?:const|void|disp)", HEADER))
VERSION = ".".join(re.findall(r"#define DISPERSION_VERSION_\w+ (\d+)", HEADER))
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
SYSTEM_PATH = "/usr/bin:/bin"

# What an outer make or the user set must not redirect an installation, or supply another copy.
DROPPED = {"MAKEFLAGS", "MAKELEVEL", "MFLAGS", "PREFIX", "LIBDIR", "DESTDIR", "RELOCATABLE"}
DROPPED |= {"LD_LIBRARY_PATH", "PKG_CONFIG_PATH", "CMAKE_PREFIX_PATH"}
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in DROPPED}
ENVIRONMENT |= {"LDCONFIG": "", "LC_ALL": "C"}


def attempt(*command, cwd=None, given="", **variables):
    """`given` is the standard input, and the `variables` are added to the environment."""
    return subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=ENVIRONMENT | {name: str(value) for name, value in variables.items()},
        input=given,
        capture_output=True,
        text=True,
        timeout=3600,
        check=False,
    )


def run(*command, **settings):
    result = attempt(*command, **settings)
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result.stdout


def make(goal, **variables):
    settings = [f"{name}={value}" for name, value in variables.items()]
    return run("make", "-s", goal, *settings, cwd=ROOT)


def pkg_config(libdir, *options, **variables):
    folder = libdir / "pkgconfig"
    return shlex.split(run("pkg-config", *options, "dispersion", PKG_CONFIG_LIBDIR=folder, **variables))


def static_flags(prefix):
    archive = prefix / "lib/libdispersion.a"
    return [f"-I{prefix}/include", archive, "-lpthread", "-ldl", "-lm"]


def build(compiler, *arguments, cwd):
    run(compiler, *STRICT, *arguments, "-o", "program", cwd=cwd)
    return cwd / "program"


def cmake_build(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, *options)
    run("cmake", "--build", folder)


def symbols(path, *options):
    lines = run("nm", "--portability", *options, path).splitlines()
    return {line.split()[0] for line in lines if line and not line.endswith(":")}


def needed(path):
    return set(re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "-d", path)))


def newest_glibc(path):
    """The newest symbol version that a file needs, such as (2, 34)."""
    versions = re.findall(r"GLIBC_([\d.]+)", run("readelf", "-V", path))
    return max(tuple(map(int, version.split("."))) for version in versions)


def files(folder):
    paths = (path for path in folder.rglob("*") if not path.is_dir())
    return {str(path.relative_to(folder)) for path in paths}


def commands(page, heading):
    """The blocks of commands under a heading of the manual, up to the next heading of that level or above."""
    text = (ROOT / "docs" / page).read_text()
    start = re.search(rf"\n(#+) {re.escape(heading)}\n", text)
    section = re.split(rf"\n#{{2,{len(start[1])}}} ", text[start.end() :])[0]
    return re.findall(r"(?s)```(?:sh|bat)\n(.*?)```", section)
