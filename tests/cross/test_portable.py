"""What `make portable` has built needs only glibc 2.17, and works on Debian 11."""

import platform
import re
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import old_system
import pytest
from port import EXAMPLES, VARIABLES
from stand_in import CALLER, write_stand_in
from tools import (
    FUNCTIONS,
    MINIMAL_OUTPUT,
    PROGRAMS,
    ROOT,
    SYSTEM_PATH,
    TARGET_DIR,
    TOOLS,
    VERSION,
    files,
    make,
    needed,
    newest_glibc,
    run,
    symbols,
)

DIST = TARGET_DIR / "dist"


@pytest.fixture(scope="module")
def home():
    """A folder in the old system, with the examples and both packages unpacked."""
    old_system.fetch()
    with tempfile.TemporaryDirectory(dir=old_system.FOLDER / "tmp") as name:
        folder = Path(name)
        shutil.copytree(ROOT / "c_examples", folder, dirs_exist_ok=True)
        unpack_tarball(DIST, VERSION, folder / "prefix")
        with zipfile.ZipFile(wheel()) as archive:
            archive.extractall(folder / "wheel")
        yield folder


def unpack_tarball(dist, version, folder):
    (tarball,) = dist.glob(f"dispersion-{version}-*-linux-glibc2.17.tar.gz")
    folder.mkdir()
    run("tar", "-xzf", tarball, "--strip-components=1", cwd=folder)


def wheel():
    (found,) = DIST.glob(f"line_dispersion-{VERSION}-py3-none-*manylinux_2_17_*.whl")
    return found


def on_debian_11(home, script, prefix="prefix"):
    inside = f"/{home.relative_to(old_system.FOLDER)}"
    lib = f"{inside}/{prefix}/lib"
    return old_system.shell(f"cd {inside}; {script}", PKG_CONFIG_PATH=f"{lib}/pkgconfig", LD_LIBRARY_PATH=lib)


# Ways to link SOURCE in the old system. With eval, a prefix may hold spaces.
LINK_LINES = {
    "shared": 'eval "gcc SOURCE $(pkg-config --cflags --libs dispersion) -lm"',
    "archive": 'eval "gcc SOURCE $(pkg-config --cflags --libs-only-L dispersion) -l:libdispersion.a'
    ' -lpthread -ldl -lm"',
    "static": 'eval "gcc -static SOURCE $(pkg-config --static --cflags --libs dispersion)"',
}


def test_the_old_system_is_debian_11(home):
    assert on_debian_11(home, "getconf GNU_LIBC_VERSION; pkg-config --version") == "glibc 2.31\n0.29.2\n"


def test_the_tarball_is_laid_out_as_an_installation(home, tmp_path):
    make("install", PREFIX=tmp_path)
    assert files(home / "prefix") == files(tmp_path)
    assert "soname: [libdispersion.so.0]" in run("readelf", "-d", home / "prefix/lib/libdispersion.so")


def test_the_wheel_has_its_licence_where_pep_639_puts_it(home):
    metadata = home / f"wheel/line_dispersion-{VERSION}.dist-info"
    assert "License-File: LICENSE\n" in (metadata / "METADATA").read_text()
    assert (metadata / "licenses/LICENSE").read_text() == (ROOT / "LICENSE").read_text()


@pytest.mark.parametrize("path", ["prefix/lib", "wheel/line_dispersion"])
def test_each_shared_library_needs_only_glibc_2_17(home, path):
    library = home / path / "libdispersion.so"
    assert newest_glibc(library) <= (2, 17)
    assert all(re.match(r"ld-|lib(c|m|dl|pthread)\.so", name) for name in needed(library))
    assert symbols(library, "--defined-only", "-D") == FUNCTIONS
    assert re.search(r"GNU_STACK.* RW ", run("readelf", "-lW", library))


def test_the_archive_links_with_glibc_2_17(home, tmp_path):
    zig = [sys.executable, "-m", "ziglang", "cc", "-target", f"{platform.machine()}-linux-gnu.2.17"]
    # Nothing is left out, and any symbol that this glibc lacks is an error.
    whole = ["-Wl,--whole-archive", home / "prefix/lib/libdispersion.a", "-Wl,--no-whole-archive"]
    flags = ["-shared", "-Wl,--no-gc-sections,-z,defs", "-lunwind", "-lpthread", "-ldl", "-lm"]
    run(*zig, *whole, *flags, "-o", tmp_path / "whole.so", **VARIABLES)
    assert symbols(tmp_path / "whole.so", "--defined-only", "-D") >= FUNCTIONS


@pytest.mark.parametrize("linkage", LINK_LINES)
@pytest.mark.parametrize("name", EXAMPLES)
def test_example(home, name, linkage):
    # Only from_file takes the argument and the input.
    output = on_debian_11(
        home, LINK_LINES[linkage].replace("SOURCE", f"{name}.c") + "; ./a.out 3 <positions.txt"
    )
    assert output == (ROOT / f"tests/c_programs/expected/{name}.txt").read_text()
    assert ("libdispersion.so.0" in needed(home / "a.out")) == (linkage == "shared")


@pytest.mark.parametrize("path", ["prefix/lib", "wheel/line_dispersion"])
def test_a_host_survives_bad_input_fork_no_memory_and_dlclose(home, path):
    shutil.copy(PROGRAMS / "host.c", home)
    script = f"gcc -Iprefix/include host.c -pthread -ldl; ./a.out ./{path}/libdispersion.so"
    assert on_debian_11(home, script) == "ok\n"


def test_pkg_config_0_29_finds_a_prefix_with_spaces(home):
    unpack_tarball(DIST, VERSION, home / "my tools")
    script = LINK_LINES["shared"].replace("SOURCE", "minimal.c") + "; ./a.out"
    assert on_debian_11(home, script, prefix="my tools") == MINIMAL_OUTPUT


def test_a_panic_is_still_caught(home, tmp_path):
    checkout = write_stand_in(tmp_path)
    settings = [f"TOOLS={TOOLS}", f"--old-file={TOOLS}/python/installed"]
    run("make", "portable", *settings, cwd=checkout, CARGO_TARGET_DIR="target")
    unpack_tarball(checkout / "target/dist", "*", home / "stand_in")
    shutil.copy(CALLER, home)
    for line in LINK_LINES.values():
        script = line.replace("SOURCE", CALLER.name) + "; ./a.out"
        assert on_debian_11(home, script, prefix="stand_in") == "caught\n"


def test_the_wheel_installs_and_works_without_rust(tmp_path):
    run(sys.executable, "-m", "venv", tmp_path)
    run(tmp_path / "bin/pip", "install", "--no-compile", "--only-binary=:all:", wheel(), PATH=SYSTEM_PATH)
    script = "import line_dispersion as ld; print(ld.solve([9, 0, 4, 1], 3).gap)"
    assert run(tmp_path / "bin/python", "-c", script, PATH=SYSTEM_PATH) == "4\n"
